//! Data sets: many graphs in one call.

use super::model::{RANKLE_GRAPH_DIRECTED, RANKLE_GRAPH_MERGE_REPEATS, rankle_graph};
use super::solver::{ask, rankle_solver};
use crate::ffi::boundary::{check_flags, exactly, free, give, guard_with_detail, handle, output, sized, slice};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::graph::{Certificates, DataSet, Invariant, Reverses};
use crate::{Error, ErrorKind, Result, memory};

/// Many graphs, about which one call answers a question.
///
/// It copies nothing: the arrays or graphs that it was made from must stay unchanged until its last question has been
/// answered. One thread at a time may use it.
///
/// A question takes the threads of rankle_solver_set_threads, and its answers do not depend on how many. The
/// solver's invariants apply to each graph, and its limits to the whole call; a custom invariant keeps the work on the
/// calling thread. Edges are checked by each question. `error` (may be NULL) receives the cause of a failure, which
/// starts with the index of the first bad graph, as in "graph 17: ".
pub struct rankle_data_set {
    set: DataSet<'static>,
    /// Those that did not fit the caller's buffer, and the invariants that they were made with.
    certificates: Option<(Certificates, Vec<Invariant>)>,
}

/// Flag for a data set of undirected graphs: an edge and its reverse, of the same colour, are one edge. So is an edge
/// that has no reverse. A loop is listed once.
pub const RANKLE_DATA_SET_PAIR_REVERSES: u32 = 256;
/// Like RANKLE_DATA_SET_PAIR_REVERSES, but an edge that has no reverse is refused with RANKLE_AMBIGUOUS. PyTorch
/// Geometric lists the edges of undirected graphs so.
pub const RANKLE_DATA_SET_REQUIRE_REVERSES: u32 = 512;
/// Flag for a data set of undirected graphs: an edge and its reverse are two parallel edges.
pub const RANKLE_DATA_SET_KEEP_REVERSES_APART: u32 = 1024;

const GRAPH_FLAGS: u32 = RANKLE_GRAPH_DIRECTED | RANKLE_GRAPH_MERGE_REPEATS;
const REVERSE_FLAGS: u32 =
    RANKLE_DATA_SET_PAIR_REVERSES | RANKLE_DATA_SET_REQUIRE_REVERSES | RANKLE_DATA_SET_KEEP_REVERSES_APART;

unsafe fn give_set(
    out: *mut *mut rankle_data_set,
    error: *mut rankle_error,
    make: impl FnOnce() -> Result<DataSet<'static>>,
) -> rankle_status {
    guard_with_detail(error, || give(out, || Ok(rankle_data_set { set: make()?, certificates: None })))
}

unsafe fn described(
    mut set: DataSet<'static>,
    vertex_colors: *const u32,
    (edge_colors, len): (*const u32, usize),
    flags: u32,
) -> Result<DataSet<'static>> {
    if !vertex_colors.is_null() {
        let colors = slice(vertex_colors, set.vertex_count())?;
        set = set.vertex_colors(colors)?;
    }
    if !edge_colors.is_null() {
        set = set.edge_colors(slice(edge_colors, len)?)?;
    }
    Ok(set.directed(flags & RANKLE_GRAPH_DIRECTED != 0).merge_repeats(flags & RANKLE_GRAPH_MERGE_REPEATS != 0))
}

/// Makes a data set of all edges end to end, as PyTorch Geometric holds them. O(graph_count).
///
/// Graph g has the vertices from `vertex_offsets[g]` up to `vertex_offsets[g + 1]`, so there are `graph_count` + 1
/// offsets, starting at 0. `edge_offsets` marks out its edges in the same way, and then each graph numbers its own
/// vertices from 0. If that is NULL, vertices are numbered through the whole set, and edges must come graph by graph.
///
/// `sources` and `targets` have `edge_count` entries. `vertex_colors` has one for each vertex of each graph, and
/// `edge_colors` for each edge; either may be NULL. `flags` is 0 or a union of RANKLE_GRAPH_ flags and, without
/// direction, one RANKLE_DATA_SET_ flag. With no flag at all, an edge that is listed both ways is RANKLE_AMBIGUOUS.
/// Offsets that do not fit are refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_data_set_from_edges(
    graph_count: usize,
    vertex_offsets: *const i64,
    edge_offsets: *const i64,
    sources: *const i64,
    targets: *const i64,
    edge_count: usize,
    vertex_colors: *const u32,
    edge_colors: *const u32,
    flags: u32,
    out: *mut *mut rankle_data_set,
    error: *mut rankle_error,
) -> rankle_status {
    give_set(out, error, || {
        check_flags(flags, GRAPH_FLAGS | REVERSE_FLAGS)?;
        let reverses = match flags & !RANKLE_GRAPH_MERGE_REPEATS {
            0 | RANKLE_GRAPH_DIRECTED => None,
            RANKLE_DATA_SET_KEEP_REVERSES_APART => Some(Reverses::Apart),
            RANKLE_DATA_SET_PAIR_REVERSES => Some(Reverses::Paired),
            RANKLE_DATA_SET_REQUIRE_REVERSES => Some(Reverses::Required),
            _ => return Err(Error::new(ErrorKind::BadArgument, "the flags say two things of an edge's reverse")),
        };
        let offsets = |offsets| slice(offsets, graph_count.saturating_add(1));
        let edge_offsets = (!edge_offsets.is_null()).then(|| offsets(edge_offsets)).transpose()?;
        let (sources, targets) = (slice(sources, edge_count)?, slice(targets, edge_count)?);
        let set = DataSet::from_edges(offsets(vertex_offsets)?, edge_offsets, sources, targets)?;
        described(reverses.into_iter().fold(set, DataSet::reverses), vertex_colors, (edge_colors, edge_count), flags)
    })
}

/// Makes a data set of a stack of adjacency matrices, each with `side` rows; so `len` is `graph_count` * `side` * `side`.
/// An entry is the number of edges from its row's vertex to its column's. O(1).
///
/// `vertex_colors` has an entry for each row, and `edge_colors` has `len`; either may be NULL. `flags` is 0 or a union of
/// RANKLE_GRAPH_ flags. Without direction, a matrix that is not symmetric is refused with RANKLE_AMBIGUOUS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_data_set_from_matrices(
    graph_count: usize,
    side: u32,
    entries: *const u8,
    len: usize,
    vertex_colors: *const u32,
    edge_colors: *const u32,
    flags: u32,
    out: *mut *mut rankle_data_set,
    error: *mut rankle_error,
) -> rankle_status {
    give_set(out, error, || {
        check_flags(flags, GRAPH_FLAGS)?;
        let set = DataSet::from_matrices(graph_count, side, slice(entries, len)?)?;
        described(set, vertex_colors, (edge_colors, len), flags)
    })
}

/// Makes a data set of graphs that are already made. It does not keep the array of their handles. O(graph_count).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_data_set_from_graphs(
    graphs: *const *const rankle_graph,
    graph_count: usize,
    out: *mut *mut rankle_data_set,
) -> rankle_status {
    give_set(out, std::ptr::null_mut(), || {
        let mut all = Vec::new();
        for &graph in slice(graphs, graph_count)? {
            memory::push(&mut all, &handle(graph)?.0)?;
        }
        DataSet::from_graphs(all)
    })
}

/// Frees a data set. What it was made from need not exist any more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_data_set_free(set: *mut rankle_data_set) {
    free(set);
}

/// Writes the number of each graph's isomorphism class, so `len` is the number of graphs. Classes count from 0, in the
/// order of their first graphs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_data_set_classes(
    set: *const rankle_data_set,
    solver: *mut rankle_solver,
    classes: *mut u64,
    len: usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let set = &handle(set)?.set;
        let classes = exactly(set.len(), classes, len)?;
        classes.copy_from_slice(&ask(solver, |state| set.classes(&state.solver))?);
        Ok(())
    })
}

/// Writes each graph's orbits of vertices, as rankle_group_orbits does, end to end; so `len` is the number of vertices in
/// all the graphs together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_data_set_orbits(
    set: *const rankle_data_set,
    solver: *mut rankle_solver,
    orbits: *mut u32,
    len: usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let set = &handle(set)?.set;
        let orbits = exactly(set.vertex_count(), orbits, len)?;
        orbits.copy_from_slice(&ask(solver, |state| set.orbits(&state.solver))?);
        Ok(())
    })
}

/// Writes each graph's certificate, as rankle_graph_certificate does, end to end. That of graph g is the bytes from
/// `offsets[g]` up to `offsets[g + 1]`, so `offset_count` is one more than the number of graphs.
///
/// After RANKLE_BUFFER_TOO_SMALL the data set keeps the certificates, and the next call with the same invariants copies
/// them without solving again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_data_set_certificates(
    set: *mut rankle_data_set,
    solver: *mut rankle_solver,
    offsets: *mut usize,
    offset_count: usize,
    bytes: *mut u8,
    len: usize,
    needed: *mut usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let rankle_data_set { set, certificates: kept } = output(set)?;
        let offsets = exactly(set.len().saturating_add(1), offsets, offset_count)?;
        let found = ask(solver, |state| match kept.take() {
            Some(found) if found.1 == state.invariants => Ok(found),
            _ => Ok((set.certificates(&state.solver)?, memory::collect(state.invariants.iter().cloned())?)),
        })?;
        let (certificates, _) = kept.insert(found);
        sized(certificates.bytes().len(), bytes, len, needed)?.copy_from_slice(certificates.bytes());
        offsets.copy_from_slice(certificates.offsets());
        *kept = None;
        Ok(())
    })
}
