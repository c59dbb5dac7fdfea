//! `rankle motifs`.

use std::io::Write;
use std::path::PathBuf;

use rankle::graph::format;

use crate::failure::Failure;
use crate::graph::{GraphOptions, Source, is_standard_input};
use crate::jobs::Jobs;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of one graph; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    file: PathBuf,
    /// The number of vertices in a motif
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = clap::value_parser!(u32).range(1..))]
    size: u32,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: GraphOptions,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let threads = arguments.jobs.threads()?;
    Output::with("subgraphs", is_standard_input(&arguments.file), |output| {
        let mut source = Source::open(&arguments.file, &arguments.options)?;
        let (graph, _) = source.require(output)?;
        source.require_end(output)?;
        let (mut solver, mut limits) = (arguments.options.solver(), arguments.options.limits(threads)?);
        output.watch(&mut limits);
        for motif in graph.motifs(arguments.size, &limits)? {
            format::write_canonical(&motif.graph, &mut solver, &mut output.text)?;
            output.text.pop();
            write!(output.text, "\t{}", motif.count)?;
            output.end_line()?;
        }
        Ok(())
    })
}
