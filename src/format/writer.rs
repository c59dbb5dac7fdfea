//! Writes graphs as text. A format that cannot hold a graph is an error, never a lossy write.

use super::codecs::{Format, dot, six};
use super::names::Names;
use crate::graph::{Graph, Solver};
use crate::{Error, ErrorKind, Result};

/// Appends a graph in `format`, with a final newline, or fails and leaves `out` as it was.
///
/// Edge lists, CSV, GraphML and DOT use `names`; the other formats number the vertices in their own way.
pub fn write(graph: &Graph, format: Format, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    let unwritten = || Err(Error::new(ErrorKind::Unsupported, "can be read but not written"));
    or_nothing(format, out, |out| format.codec().write.map_or_else(unwritten, |write| write(graph, names, out)))
}

/// Appends a graph in DOT with a fill colour for each class of vertices, such as a group's
/// [orbits](crate::graph::Group::orbits). `classes` has an entry for each vertex.
pub fn write_dot(graph: &Graph, names: &Names, classes: &[u32], out: &mut Vec<u8>) -> Result<()> {
    or_nothing(Format::Dot, out, |out| dot::write(graph, names, Some(classes), out))
}

/// Appends the canonical graph as one line, which is equal for two graphs exactly when they are isomorphic, and which
/// a [`Reader`](super::Reader) reads back.
///
/// The encoding depends on the graph alone: graph6, sparse6 or digraph6 where one serves, or else the certificate.
#[inline]
pub fn write_canonical(graph: &Graph, solver: &mut Solver, out: &mut Vec<u8>) -> Result<()> {
    let length = out.len();
    six::write_canonical(graph, solver, out).inspect_err(|_| out.truncate(length))
}

/// Takes back what was written before a failure, and puts the format's name before a refusal.
fn or_nothing(format: Format, out: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<()> {
    let length = out.len();
    write(out).inspect_err(|_| out.truncate(length)).map_err(|error| match error.kind() {
        ErrorKind::Unsupported => Error::new(ErrorKind::Unsupported, format!("{format} {}", error.cause())),
        _ => error,
    })
}
