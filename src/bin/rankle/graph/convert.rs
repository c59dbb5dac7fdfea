//! `rankle convert`.

use std::path::PathBuf;

use rankle::graph::format::{self, Format};

use super::input::{GraphOptions, Source, is_standard_input};
use super::options::{CopyOptions, formats};
use crate::failure::Failure;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files of graphs; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    /// The format to write; in dot, the vertices of an orbit share a colour
    #[arg(long, value_parser = formats(|format| format.is_writable()), ignore_case = true, value_name = "FORMAT")]
    to: Format,
    #[command(flatten)]
    options: CopyOptions,
}

pub fn run(Arguments { files, to: format, options }: Arguments) -> Result<(), Failure> {
    let options = GraphOptions::from(options);
    let (mut solver, mut is_first) = (options.solver(), true);
    Output::with("graphs", files.iter().any(is_standard_input), |output| {
        for path in &files {
            let mut source = Source::open(path, &options)?;
            while let Some(graph) = source.read(output)? {
                let (names, text) = (source.reader.names(), &mut output.text);
                let written = match format {
                    Format::Dot => solver
                        .automorphisms(&graph)
                        .and_then(|group| format::write_dot(&graph, names, group.orbits(), text)),
                    _ if !is_first && !format.holds_several() => {
                        return Err(source.refuse(&format!("{format} holds only one graph")));
                    }
                    _ => format::write(&graph, format, names, text),
                };
                written.map_err(|error| match error.cause().contains("edge colours") {
                    true => source.refuse(&format!(
                        "{format} cannot hold weights or edge colours; --drop-weights leaves them out"
                    )),
                    false => source.blame(&error),
                })?;
                is_first = false;
                output.advance(1);
                output.flush_if_full()?;
            }
            source.warning_at_end().inspect(|warning| output.tell(warning));
        }
        Ok(())
    })
}
