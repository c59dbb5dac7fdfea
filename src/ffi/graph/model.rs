//! Making and inspecting graphs.

use std::ptr::null_mut;

use crate::ffi::boundary::{check_flags, exactly};
use crate::ffi::boundary::{free, give, guard, guard_with_detail, handle, output, sized, slice};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::graph::{Graph, limits};
use crate::{ErrorKind, Result};

/// A graph, undirected or directed, with loops, parallel edges, vertex colours and edge colours.
///
/// Vertices count from 0. Colours are values that an isomorphism keeps, and no colour is the same as colour 0. A graph
/// never changes, so threads may share it. It takes O(n + m) memory, for n vertices and m edges. Where a buffer has an
/// entry for each vertex or edge, `len` must be exact, or the status is RANKLE_BAD_LENGTH.
pub struct rankle_graph(pub(in crate::ffi) Graph);

/// Flag: each edge leads from its first vertex to its second.
pub const RANKLE_GRAPH_DIRECTED: u32 = 1;
/// Flag: edges with the same ends, direction and colour count as one, not as parallel edges.
pub const RANKLE_GRAPH_MERGE_REPEATS: u32 = 2;

/// Gives the caller a graph.
pub(in crate::ffi) unsafe fn give_graph(
    out: *mut *mut rankle_graph,
    make: impl FnOnce() -> Result<Graph>,
) -> Result<()> {
    give(out, || make().map(rankle_graph))
}

/// Makes a graph, in O(n + m log degree) and without solving anything.
///
/// `edges` holds 2 * `edge_count` ends. `vertex_colors` has an entry for each vertex and `edge_colors` for each edge;
/// either may be NULL. `flags` is 0 or a union of RANKLE_GRAPH_ flags. RANKLE_BAD_ARGUMENT for an unknown flag or an
/// end that is not below `vertex_count`; RANKLE_TOO_LARGE past 2^28 vertices or 2^30 edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_new(
    vertex_count: u32,
    edges: *const u32,
    edge_count: usize,
    vertex_colors: *const u32,
    edge_colors: *const u32,
    flags: u32,
    out: *mut *mut rankle_graph,
) -> rankle_status {
    rankle_graph_new_with_error(vertex_count, edges, edge_count, vertex_colors, edge_colors, flags, out, null_mut())
}

/// Like rankle_graph_new. `error` (may be NULL) receives the cause of a failure, such as which edge is out of range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_new_with_error(
    vertex_count: u32,
    edges: *const u32,
    edge_count: usize,
    vertex_colors: *const u32,
    edge_colors: *const u32,
    flags: u32,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give_graph(out, || {
            check_flags(flags, RANKLE_GRAPH_DIRECTED | RANKLE_GRAPH_MERGE_REPEATS)?;
            limits::check(vertex_count.into(), edge_count as u64)?;
            let optional = |colors: *const u32, len| (!colors.is_null()).then(|| slice(colors, len)).transpose();
            Graph::builder(vertex_count, slice(edges.cast(), edge_count)?)
                .directed(flags & RANKLE_GRAPH_DIRECTED != 0)
                .merge_repeats(flags & RANKLE_GRAPH_MERGE_REPEATS != 0)
                .vertex_colors(optional(vertex_colors, vertex_count as usize)?)
                .edge_colors(optional(edge_colors, edge_count)?)
                .build()
        })
    })
}

/// Frees a graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_free(graph: *mut rankle_graph) {
    free(graph);
}

/// The number of vertices; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_vertex_count(graph: *const rankle_graph) -> u32 {
    handle(graph).map_or(0, |graph| graph.0.vertex_count())
}

/// The number of edges, counting each loop and each parallel edge once; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_edge_count(graph: *const rankle_graph) -> usize {
    handle(graph).map_or(0, |graph| graph.0.edge_count())
}

/// Whether edges have direction; false for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_is_directed(graph: *const rankle_graph) -> bool {
    handle(graph).is_ok_and(|graph| graph.0.is_directed())
}

/// Writes the two ends of every edge, so `len` is twice the number of edges. Edges ascend by their ends and then their
/// colour, and an undirected edge has its lower end first. O(n + m).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_edges(graph: *const rankle_graph, edges: *mut u32, len: usize) -> rankle_status {
    guard(|| {
        let graph = &handle(graph)?.0;
        let (pairs, _) = exactly(2 * graph.edge_count(), edges, len)?.as_chunks_mut();
        pairs.iter_mut().zip(graph.edges()).for_each(|(pair, edge)| *pair = [edge.from, edge.to]);
        Ok(())
    })
}

/// Writes the colour of every edge, in the order of rankle_graph_edges. O(n + m).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_edge_colors(
    graph: *const rankle_graph,
    colors: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| {
        let graph = &handle(graph)?.0;
        let colors = exactly(graph.edge_count(), colors, len)?;
        colors.iter_mut().zip(graph.edges()).for_each(|(color, edge)| *color = edge.color);
        Ok(())
    })
}

/// Writes the colour of every vertex. O(n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_vertex_colors(
    graph: *const rankle_graph,
    colors: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| {
        let graph = &handle(graph)?.0;
        let colors = exactly(graph.vertex_count() as usize, colors, len)?;
        match graph.vertex_colors() {
            Some(given) => colors.copy_from_slice(given),
            None => colors.fill(0),
        }
        Ok(())
    })
}

/// Writes where the edges from `vertex` lead, ascending, once for each edge; so `needed` is the vertex's degree, with a
/// loop counted once. O(degree). RANKLE_BAD_ARGUMENT if there is no such vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_neighbors(
    graph: *const rankle_graph,
    vertex: u32,
    neighbors: *mut u32,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let graph = &handle(graph)?.0;
        if vertex >= graph.vertex_count() {
            return Err(ErrorKind::BadArgument.into());
        }
        let row = graph.neighbors(vertex);
        sized(row.len(), neighbors, len, needed)?.copy_from_slice(row);
        Ok(())
    })
}

/// Tells whether two graphs have the same vertices, edges and colours as they are numbered now. O(n + m).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_equal(
    first: *const rankle_graph,
    second: *const rankle_graph,
    equal: *mut bool,
) -> rankle_status {
    guard(|| {
        *output(equal)? = handle(first)?.0 == handle(second)?.0;
        Ok(())
    })
}

/// Makes the graph in which each vertex `v` is called `labels[v]`. O(n + m log degree). RANKLE_BAD_ARGUMENT unless the
/// labels are a permutation of the vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_relabel(
    graph: *const rankle_graph,
    labels: *const u32,
    len: usize,
    out: *mut *mut rankle_graph,
) -> rankle_status {
    rankle_graph_relabel_with_error(graph, labels, len, out, null_mut())
}

/// Like rankle_graph_relabel. `error` (may be NULL) receives the cause of a failure, such as which label repeats.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_relabel_with_error(
    graph: *const rankle_graph,
    labels: *const u32,
    len: usize,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || give_graph(out, || handle(graph)?.0.relabel(slice(labels, len)?)))
}
