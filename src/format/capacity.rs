//! Which format can hold which graph.

use super::options::Format;
use super::six::size::{graph6_bits, sparse6_bits};
use crate::graph::Graph;
use crate::{Error, ErrorKind};

/// The format in which [`write_canonical`](super::write_canonical) writes this graph, or `None` for the certificate.
/// Stored lines rely on this choice, so it is part of the scheme.
#[inline]
pub fn line_format(graph: &Graph) -> Option<Format> {
    let holds = |format| obstacle(graph, format).is_none();
    let (vertices, edges) = (u64::from(graph.vertex_count()), graph.edge_count() as u64);
    if holds(Format::Graph6) && (vertices <= 62 || graph6_bits(graph) <= sparse6_bits(graph)) {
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
    use Format::{Csv, Digraph6, EdgeList, Graph6, Sparse6};
    match format {
        Graph6 | Sparse6 if graph.is_directed() => Some("a directed graph"),
        Digraph6 if !graph.is_directed() => Some("an undirected graph"),
        Graph6 | Sparse6 | Digraph6 | EdgeList if graph.has_vertex_labels() => Some("vertex colours"),
        Graph6 | Sparse6 | Digraph6 if graph.has_edge_labels() => Some("edge colours"),
        Graph6 | Digraph6 if graph.has_parallel_edges() => Some("parallel edges"),
        Graph6 if graph.has_loops() => Some("loops"),
        EdgeList | Csv if graph.vertex_count() == 0 => Some("a graph without vertices"),
        _ => None,
    }
}

#[cold]
pub(super) fn cannot_hold(format: Format, what: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("{format} cannot hold {what}; DIMACS holds every graph"))
}
