//! How long the parts of a line are.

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

pub(crate) fn graph6_bits(graph: &Graph) -> u64 {
    triangle(graph.vertex_count().into())
}
