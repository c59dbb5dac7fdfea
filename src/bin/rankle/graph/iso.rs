//! `rankle iso`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use rankle::BigUint;
use rankle::graph::Graph;
use rankle::graph::format::Names;
use rankle::tools::to_decimal;

use super::input::{GraphOptions, Source, is_standard_input};
use crate::failure::Failure;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of one graph; - is standard input
    #[arg(value_name = "FILE")]
    first: PathBuf,
    /// A file of the graph to map it to; if both are -, standard input holds the two
    #[arg(value_name = "FILE")]
    second: PathBuf,
    /// Print every isomorphism, as each is made
    #[arg(long)]
    all: bool,
    /// Print only the number of isomorphisms
    #[arg(long, conflicts_with_all = ["all", "pairs"])]
    count: bool,
    /// Print each image after its vertex, as in "0->2", whatever the vertices are called
    #[arg(long)]
    pairs: bool,
    #[command(flatten)]
    options: GraphOptions,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let unit = if arguments.all { "mappings" } else { "" };
    Output::with(unit, is_standard_input(&arguments.first) || is_standard_input(&arguments.second), |output| {
        let [(from, from_names), (to, to_names)] = read_both(&arguments, output)?;
        let vertices = (arguments.pairs || !from_names.is_numbering()).then_some(&from_names);
        let mut solver = arguments.options.solver();
        let isomorphic = if arguments.all || arguments.count {
            let mut all = solver.isomorphisms(&from, &to)?;
            if arguments.count {
                writeln!(output.text, "{}", to_decimal(all.count())?)?;
            }
            while arguments.all
                && let Some(mapping) = all.next_mapping()?
            {
                print(mapping, vertices, &to_names, output)?;
            }
            *all.count() != BigUint::ZERO
        } else {
            let mapping = solver.isomorphism(&from, &to)?;
            mapping.map(|mapping| print(&mapping, vertices, &to_names, output)).transpose()?.is_some()
        };
        if from.is_directed() != to.is_directed() {
            output.tell("not isomorphic: only one of the graphs is directed");
        } else if !isomorphic && !arguments.count {
            output.tell("not isomorphic");
        }
        Ok(ExitCode::from(u8::from(!isomorphic)))
    })
}

fn read_both(arguments: &Arguments, output: &mut Output) -> Result<[(Graph, Names); 2], Failure> {
    let mut source = Source::open(&arguments.first, &arguments.options)?;
    let first = source.require(output)?;
    if !(is_standard_input(&arguments.first) && is_standard_input(&arguments.second)) {
        source.require_end(output)?;
        source = Source::open(&arguments.second, &arguments.options)?;
    }
    let second = source.require(output)?;
    source.require_end(output)?;
    Ok([first, second])
}

fn print(mapping: &[u32], vertices: Option<&Names>, images: &Names, output: &mut Output) -> Result<(), Failure> {
    write_mapping(mapping, vertices, images, &mut output.text)?;
    output.advance(1);
    output.end_line()
}

/// Appends the images, each after its vertex if those have names.
pub fn write_mapping(
    mapping: &[u32],
    vertices: Option<&Names>,
    images: &Names,
    text: &mut Vec<u8>,
) -> rankle::Result<()> {
    for (vertex, &image) in (0..).zip(mapping) {
        if vertex > 0 {
            text.push(b' ');
        }
        if let Some(vertices) = vertices {
            vertices.write_quoted(vertex, text)?;
            text.extend_from_slice(b"->");
        }
        images.write_quoted(image, text)?;
    }
    Ok(())
}
