//! Writes graphs as text. A format that cannot hold a graph is an error, never a lossy write.

use super::six::encode;
use super::{Format, Names, dimacs, dot, edge_list};
use crate::graph::{Graph, Solver};
use crate::{Error, ErrorKind, Result, memory};

/// Appends a graph in `format`, with a final newline, or fails and leaves `out` as it was.
///
/// Edge lists and DOT use `names`; the other formats number the vertices in their own way.
pub fn write(graph: &Graph, format: Format, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    if let Some(obstacle) = obstacle(graph, format) {
        return Err(cannot_hold(format, obstacle));
    }
    or_nothing(out, |out| match format {
        Format::Graph6 | Format::Sparse6 | Format::Digraph6 => put_line(graph, format, |vertex| vertex, out),
        Format::Dimacs => dimacs::write(graph, out),
        Format::EdgeList => edge_list::write(graph, names, out),
        Format::Dot => dot::write(graph, names, None, out),
        Format::MatrixMarket => Err(Error::new(ErrorKind::Unsupported, "Matrix Market can be read but not written")),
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

/// The format in which [`write_canonical`] writes this graph, or `None` for the certificate. Stored lines rely on
/// this choice, so it is part of the scheme.
#[inline]
pub fn line_format(graph: &Graph) -> Option<Format> {
    let holds = |format| obstacle(graph, format).is_none();
    let (vertices, edges) = (u64::from(graph.vertex_count()), graph.edge_count() as u64);
    if holds(Format::Graph6) && (vertices <= 62 || encode::graph6_bits(graph) <= encode::sparse6_bits(graph)) {
        Some(Format::Graph6)
    } else if holds(Format::Digraph6) && (vertices <= 1024 || vertices * vertices <= 64 * edges) {
        Some(Format::Digraph6)
    } else {
        holds(Format::Sparse6).then_some(Format::Sparse6)
    }
}

/// What the graph has that the format lacks.
#[inline]
pub(super) fn obstacle(graph: &Graph, format: Format) -> Option<&'static str> {
    use Format::{Digraph6, EdgeList, Graph6, Sparse6};
    match format {
        Graph6 | Sparse6 if graph.is_directed() => Some("a directed graph"),
        Digraph6 if !graph.is_directed() => Some("an undirected graph"),
        Graph6 | Sparse6 | Digraph6 | EdgeList if graph.vertex_colors().is_some() => Some("vertex colours"),
        Graph6 | Sparse6 | Digraph6 if graph.has_edge_colors() => Some("edge colours"),
        Graph6 | Digraph6 if graph.has_parallel_edges() => Some("parallel edges"),
        Graph6 if graph.has_loops() => Some("loops"),
        EdgeList if graph.vertex_count() == 0 => Some("a graph without vertices"),
        _ => None,
    }
}

#[cold]
pub(super) fn cannot_hold(format: Format, what: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("{format} cannot hold {what}; DIMACS holds every graph"))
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

#[inline]
pub(super) fn put(out: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
    out.try_reserve(bytes.len())?;
    out.extend_from_slice(bytes);
    Ok(())
}

#[inline]
pub(super) fn put_number(out: &mut Vec<u8>, mut number: u64) -> Result<()> {
    let (mut digits, mut start) = ([0; 20], 20);
    while number > 0 || start == 20 {
        start -= 1;
        digits[start] = b'0' + (number % 10) as u8;
        number /= 10;
    }
    put(out, &digits[start..])
}

/// Writes a comment that starts with `opening`, if the lines after it would not otherwise be read back as this graph.
pub(super) fn put_directive(graph: &Graph, opening: &str, needed: bool, out: &mut Vec<u8>) -> Result<()> {
    let traits = [
        (graph.is_directed(), " directed"),
        (graph.has_parallel_edges(), " multigraph"),
        (graph.has_edge_colors(), " edge-colors"),
    ];
    let words: String = traits.iter().filter(|(has, _)| *has).map(|(_, word)| *word).collect();
    if needed || !words.is_empty() { put(out, format!("{opening}{words}\n").as_bytes()) } else { Ok(()) }
}

/// Writes a line for each edge: the prefix, the ends, and the colour if the graph has any.
pub(super) fn put_edges(graph: &Graph, prefix: &[u8], names: &Names, out: &mut Vec<u8>) -> Result<()> {
    graph.edges().try_for_each(|edge| {
        put(out, prefix)?;
        names.write_quoted(edge.from, out)?;
        put(out, b" ")?;
        names.write_quoted(edge.to, out)?;
        if graph.has_edge_colors() {
            put(out, b" ")?;
            put_number(out, edge.color.into())?;
        }
        put(out, b"\n")
    })
}
