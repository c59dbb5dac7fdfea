//! The orbits of edges.

use super::group::rankle_group;
use super::model::rankle_graph;
use crate::ffi::boundary::exactly;
use crate::ffi::boundary::{guard, handle};
use crate::ffi::status::rankle_status;

/// Writes, for each edge in the order of rankle_graph_edges, the index of the first edge of its orbit. Parallel edges
/// of one colour share an orbit. O(log m) for each edge at a vertex that a generator moves. RANKLE_BAD_ARGUMENT if the
/// group does not keep the graph's edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_edge_orbits(
    graph: *const rankle_graph,
    group: *const rankle_group,
    orbits: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| {
        let (graph, group) = (&handle(graph)?.0, &handle(group)?.0);
        exactly(graph.edge_count(), orbits, len)?.copy_from_slice(&graph.edge_orbits(group)?);
        Ok(())
    })
}
