//! `rankle aut`.

use std::io::Write;
use std::path::PathBuf;

use rankle::graph::format::Names;
use rankle::tools::to_decimal;

use super::input::{GraphOptions, Source, is_standard_input};
use crate::failure::Failure;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of one or more graphs; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    options: GraphOptions,
}

pub fn run(Arguments { file, options }: Arguments) -> Result<(), Failure> {
    let (mut source, mut solver) = (Source::open(&file, &options)?, options.solver());
    Output::with("graphs", is_standard_input(&file), |output| {
        while let Some(graph) = source.read(output)? {
            let group = solver.automorphisms(&graph).map_err(|error| source.blame(&error))?;
            write!(output.text, "order {}\norbits {}", to_decimal(group.order())?, group.orbit_count())?;
            output.end_line()?;
            for moves in group.generators() {
                write_cycles(moves, source.reader.names(), &mut output.text)?;
                output.end_line()?;
            }
            output.advance(1);
        }
        if source.reader.line() == 0 { Err(Failure::Message(source.lack())) } else { Ok(()) }
    })
}

/// Writes `(0 1)(2 4 3)`: each cycle from its least vertex, in ascending order.
fn write_cycles(moves: &[[u32; 2]], names: &Names, out: &mut Vec<u8>) -> rankle::Result<()> {
    let mut written = Vec::new();
    written.try_reserve_exact(moves.len())?;
    written.resize(moves.len(), false);
    for start in 0..moves.len() {
        let mut at = start;
        while !std::mem::replace(&mut written[at], true) {
            let [vertex, image] = moves[at];
            out.push(if at == start { b'(' } else { b' ' });
            names.write_quoted(vertex, out)?;
            at = moves.partition_point(|&[other, _]| other < image);
            if at == start {
                out.push(b')');
            }
        }
    }
    Ok(())
}
