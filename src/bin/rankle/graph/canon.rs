//! `rankle canon` and `rankle uniq`.

use std::path::PathBuf;

use rankle::graph::format::{self, Format, Names};
use rankle::graph::{Graph, Solver};

use super::input::GraphOptions;
use super::options::CopyOptions;
use super::pipeline;
use super::seen::{Seen, lines};
use crate::failure::Failure;
use crate::jobs::Jobs;

#[derive(clap::Args)]
pub struct Arguments<Options: clap::Args = GraphOptions> {
    /// Files of graphs; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: Options,
}

pub fn canon(arguments: Arguments) -> Result<(), Failure> {
    let jobs = arguments.jobs.threads()?;
    let work: pipeline::Work = |graph, _, solver, out| format::write_canonical(graph, solver, out);
    pipeline::run(arguments.files, arguments.options, jobs, work, |lines, output| {
        output.text = lines;
        Ok(())
    })
}

pub fn uniq(arguments: Arguments<CopyOptions>) -> Result<(), Failure> {
    let jobs = arguments.jobs.threads()?;
    let mut seen = Seen::default();
    pipeline::run(arguments.files, arguments.options.into(), jobs, class_and_graph, |text, output| {
        let mut lines = lines(&text);
        let keep = |graph: &[u8]| output.text.try_reserve(graph.len()).map(|()| output.text.extend_from_slice(graph));
        Ok(seen.add_all(std::iter::from_fn(|| lines.next().zip(lines.next())), keep)?)
    })
}

/// Appends two lines: the canonical one, and the one to print if that is new.
fn class_and_graph(graph: &Graph, line: Option<&[u8]>, solver: &mut Solver, out: &mut Vec<u8>) -> rankle::Result<()> {
    let start = out.len();
    format::write_canonical(graph, solver, out)?;
    // The graph itself is written as its canonical line is.
    let encoding = match &out[start..] {
        [b':', ..] => Some(Format::Sparse6),
        [b'&', ..] => Some(Format::Digraph6),
        canonical => (!canonical.starts_with(b"rankle:")).then_some(Format::Graph6),
    };
    match (line, encoding) {
        (Some(line), _) => {
            out.try_reserve(line.len() + 1)?;
            out.extend_from_slice(line);
            out.push(b'\n');
        }
        (None, Some(format)) => format::write(graph, format, &Names::default(), out)?,
        (None, None) => {
            out.try_reserve(out.len() - start)?;
            out.extend_from_within(start..);
        }
    }
    Ok(())
}
