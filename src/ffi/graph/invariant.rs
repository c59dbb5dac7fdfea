//! Vertex invariants, and the partitions that they induce.

use std::ffi::c_void;
use std::ops::ControlFlow;

use super::model::rankle_graph;
use super::solver::{State, ask, claim, rankle_solver};
use crate::ffi::boundary::exactly;
use crate::ffi::boundary::{guard, handle, output, report};
use crate::ffi::status::rankle_status;
use crate::graph::{Graph, Invariant};
use crate::{ErrorKind, Result, memory};

/// Invariant: the number of edge ends at the vertex; with direction, out-degree and then in-degree. O(n + m).
pub const RANKLE_INVARIANT_DEGREE: u32 = 1;
/// Invariant: the histogram of the neighbours' degrees. O(m log degree).
pub const RANKLE_INVARIANT_NEIGHBOR_DEGREES: u32 = 2;
/// Invariant: the number of triangles at the vertex, ignoring direction, loops and repeats. O(m^1.5).
pub const RANKLE_INVARIANT_TRIANGLES: u32 = 3;
/// Invariant: how many vertices lie at each distance, following direction. O(n (n + m)).
pub const RANKLE_INVARIANT_DISTANCES: u32 = 4;
/// Invariant: the coarsest equitable partition within the cells so far. Only it sees edge colours. O(m log n).
pub const RANKLE_INVARIANT_EQUITABLE: u32 = 5;

/// A caller's invariant. It writes a value for each of the `len` vertices over the zeros in `values`, and returns true;
/// false ends the question with RANKLE_CANCELLED. For a graph with no vertices, `values` is NULL.
///
/// It runs on the thread that asked, once for each graph in the question, and `graph` is that graph's handle. Values
/// that depend on how vertices are numbered act as extra colours. It must return: no longjmp, and no exception.
pub type rankle_invariant_callback = Option<
    unsafe extern "C" fn(user_data: *mut c_void, graph: *const rankle_graph, values: *mut u64, len: usize) -> bool,
>;

// A handle holds its graph and nothing else, so the graph's address is the handle's.
const _: () = assert!(size_of::<rankle_graph>() == size_of::<Graph>());

fn add(state: &mut State, invariant: Invariant) -> Result<()> {
    state.invariants.try_reserve(1)?;
    let all = memory::collect(state.invariants.iter().chain([&invariant]).cloned())?;
    state.invariants.push(invariant);
    state.solver.set_invariants(all);
    Ok(())
}

/// Appends a RANKLE_INVARIANT_ constant to the solver's list; RANKLE_BAD_ARGUMENT for any other number.
///
/// The list defines rankle_graph_partition, and every search starts from that partition. Groups and isomorphism stay
/// the same, but canonical forms are comparable only between solvers with the same list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_add_invariant(solver: *mut rankle_solver, invariant: u32) -> rankle_status {
    guard(|| {
        let mut state = claim(solver)?;
        let invariant = match invariant {
            RANKLE_INVARIANT_DEGREE => Invariant::Degree,
            RANKLE_INVARIANT_NEIGHBOR_DEGREES => Invariant::NeighborDegrees,
            RANKLE_INVARIANT_TRIANGLES => Invariant::Triangles,
            RANKLE_INVARIANT_DISTANCES => Invariant::Distances,
            RANKLE_INVARIANT_EQUITABLE => Invariant::Equitable,
            _ => return Err(ErrorKind::BadArgument.into()),
        };
        add(&mut state, invariant)
    })
}

/// Appends the caller's own invariant to the solver's list. `user_data` (may be NULL) stays the caller's, and must last
/// while the solver can use it: until the list is cleared or the solver freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_add_custom_invariant(
    solver: *mut rankle_solver,
    callback: rankle_invariant_callback,
    user_data: *mut c_void,
) -> rankle_status {
    guard(|| {
        let (mut state, callback) = (claim(solver)?, callback.ok_or(ErrorKind::Null)?);
        // As a number it may cross threads with the solver, which is the caller's to arrange.
        let address = user_data.expose_provenance();
        let values = move |graph: &Graph, values: &mut [u64]| {
            let (user_data, graph) = (std::ptr::with_exposed_provenance_mut(address), std::ptr::from_ref(graph).cast());
            let start = if values.is_empty() { std::ptr::null_mut() } else { values.as_mut_ptr() };
            match callback(user_data, graph, start, values.len()) {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        };
        add(&mut state, Invariant::custom(values))
    })
}

/// Empties the solver's list of invariants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_clear_invariants(solver: *mut rankle_solver) -> rankle_status {
    guard(|| {
        let mut state = claim(solver)?;
        state.invariants.clear();
        state.solver.set_invariants(Vec::new());
        Ok(())
    })
}

/// Splits the vertices by colour and then by each of the solver's invariants in turn. `cells[v]` is the index of v's
/// cell, in an order that does not depend on how vertices are numbered. `cell_count` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_partition(
    graph: *const rankle_graph,
    solver: *mut rankle_solver,
    cells: *mut u32,
    len: usize,
    cell_count: *mut u32,
) -> rankle_status {
    guard(|| {
        let graph = &handle(graph)?.0;
        let cells = exactly(graph.vertex_count() as usize, cells, len)?;
        let partition = ask(solver, |state| state.solver.partition(graph, &state.invariants))?;
        cells.copy_from_slice(partition.cell_indices());
        report(cell_count, partition.cell_count());
        Ok(())
    })
}

/// Tells whether two graphs' partitions have cells of the same sizes, colours and invariant values. If not, the graphs
/// are not isomorphic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_partitions_match(
    first: *const rankle_graph,
    second: *const rankle_graph,
    solver: *mut rankle_solver,
    matching: *mut bool,
) -> rankle_status {
    guard(|| {
        let (first, second, matching) = (&handle(first)?.0, &handle(second)?.0, output(matching)?);
        *matching = ask(solver, |state| state.solver.partitions_match(first, second, &state.invariants))?;
        Ok(())
    })
}
