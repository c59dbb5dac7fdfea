//! How long the parts of a line are, and which encoding holds which graph.

use crate::graph::Graph;

pub(super) const CERTIFICATE_PREFIX: &[u8] = b"rankle:";

/// The bits in which sparse6 writes a vertex.
pub(super) fn vertex_bits(vertex_count: u32) -> u32 {
    u32::BITS - vertex_count.saturating_sub(1).leading_zeros()
}

/// The entries above the diagonal of a square matrix.
pub(super) fn triangle(side: u64) -> u64 {
    side * side.saturating_sub(1) / 2
}

/// An upper bound on the bits of a graph's sparse6: a step for each edge, and at most one jump before each.
pub(crate) fn sparse6_bits(graph: &Graph) -> u64 {
    let (vertices, edges) = (u64::from(graph.vertex_count()), graph.edge_count() as u64);
    (edges + edges.min(vertices / 2)) * u64::from(vertex_bits(graph.vertex_count()) + 1)
}

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Graph6,
    Sparse6,
    Digraph6,
}

impl Encoding {
    /// That of a graph's canonical line, or `None` for the certificate. Stored lines rely on this choice, so it is part
    /// of the scheme.
    #[inline]
    pub(super) fn of(graph: &Graph) -> Option<Self> {
        let holds = |encoding: Self| encoding.obstacle(graph).is_none();
        let (vertices, edges) = (u64::from(graph.vertex_count()), graph.edge_count() as u64);
        if holds(Self::Graph6) && (vertices <= 62 || triangle(vertices) <= sparse6_bits(graph)) {
            Some(Self::Graph6)
        } else if holds(Self::Digraph6) && (vertices <= 1024 || vertices * vertices <= 64 * edges) {
            Some(Self::Digraph6)
        } else {
            holds(Self::Sparse6).then_some(Self::Sparse6)
        }
    }

    /// What the graph has that the encoding lacks.
    #[inline]
    pub(super) fn obstacle(self, graph: &Graph) -> Option<&'static str> {
        match self {
            Self::Graph6 | Self::Sparse6 if graph.is_directed() => Some("a directed graph"),
            Self::Digraph6 if !graph.is_directed() => Some("an undirected graph"),
            _ if graph.has_vertex_labels() => Some("vertex colours"),
            _ if graph.has_edge_labels() => Some("edge colours"),
            Self::Graph6 | Self::Digraph6 if graph.has_parallel_edges() => Some("parallel edges"),
            Self::Graph6 if graph.has_loops() => Some("loops"),
            _ => None,
        }
    }
}
