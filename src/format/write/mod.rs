//! Writes graphs as text. A format that cannot hold a graph is an error, never a lossy write.

mod csv;
mod dot;
mod graphml;
mod lists;

use super::capacity::{cannot_hold, line_format, obstacle};
use super::names::Names;
use super::options::Format;
use super::put::put;
use super::six::encode;
use crate::graph::{Graph, Solver};
use crate::{Error, ErrorKind, Result, memory};

/// Appends a graph in `format`, with a final newline, or fails and leaves `out` as it was.
///
/// Edge lists, CSV, GraphML and DOT use `names`; the other formats number the vertices in their own way.
pub fn write(graph: &Graph, format: Format, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    if let Some(obstacle) = obstacle(graph, format) {
        return Err(cannot_hold(format, obstacle));
    }
    or_nothing(out, |out| match format {
        Format::Graph6 | Format::Sparse6 | Format::Digraph6 => put_line(graph, format, |vertex| vertex, out),
        Format::Dimacs => lists::dimacs(graph, out),
        Format::EdgeList => lists::edge_list(graph, names, out),
        Format::Dot => dot::write(graph, names, None, out),
        Format::Csv => csv::write(graph, names, out),
        Format::GraphMl => graphml::write(graph, names, out),
        _ => Err(Error::new(ErrorKind::Unsupported, format!("{format} can be read but not written"))),
    })
}

/// Appends a graph in DOT with a fill colour for each class of vertices, such as a group's
/// [orbits](crate::graph::Group::orbits). `classes` has an entry for each vertex.
pub fn write_dot(graph: &Graph, names: &Names, classes: &[u32], out: &mut Vec<u8>) -> Result<()> {
    or_nothing(out, |out| dot::write(graph, names, Some(classes), out))
}

/// Appends the canonical graph as one line, which is equal for two graphs exactly when they are isomorphic, and which
/// a [`Reader`](super::Reader) reads back.
///
/// The encoding depends on the graph alone: graph6, sparse6 or digraph6 where one serves, or else the certificate.
#[inline]
pub fn write_canonical(graph: &Graph, solver: &mut Solver, out: &mut Vec<u8>) -> Result<()> {
    or_nothing(out, |out| match line_format(graph) {
        Some(format) => {
            let labels = solver.canonical_labeling(graph)?;
            put_line(graph, format, |vertex| labels[vertex as usize], out)
        }
        None => {
            encode::certificate(&solver.certificate(graph)?, out)?;
            put(out, b"\n")
        }
    })
}

#[inline]
fn or_nothing(out: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<()> {
    let length = out.len();
    write(out).inspect_err(|_| out.truncate(length))
}

#[inline]
fn put_line(graph: &Graph, format: Format, label: impl Fn(u32) -> u32, out: &mut Vec<u8>) -> Result<()> {
    match format {
        Format::Graph6 => encode::graph6(graph, label, out)?,
        Format::Digraph6 => encode::digraph6(graph, label, out)?,
        _ => encode::sparse6(graph, label, out)?,
    }
    memory::push(out, b'\n')
}
