//! One isomorphism, or all of them.

use super::model::rankle_graph;
use super::solver::{ask, rankle_solver};
use crate::ffi::big::{rankle_big, set_big, set_word};
use crate::ffi::boundary::exactly;
use crate::ffi::boundary::{free, give, guard, handle, output};
use crate::ffi::status::rankle_status;
use crate::graph::Isomorphisms;

/// A cursor over all isomorphisms from one graph to another. One thread at a time may use it.
pub struct rankle_isomorphisms {
    all: Isomorphisms,
    vertex_count: usize,
}

/// Tells whether two graphs are isomorphic. A directed graph never is to an undirected one.
///
/// If they are, vertex v of `from` is `mapping[v]` of `to`; if not, `mapping` is left alone. `len` is the number of
/// vertices of `from`, or 0 when no mapping is wanted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_isomorphism(
    from: *const rankle_graph,
    to: *const rankle_graph,
    solver: *mut rankle_solver,
    mapping: *mut u32,
    len: usize,
    isomorphic: *mut bool,
) -> rankle_status {
    guard(|| {
        let (from, to, isomorphic) = (&handle(from)?.0, &handle(to)?.0, output(isomorphic)?);
        let mapping = exactly(if len == 0 { 0 } else { from.vertex_count() as usize }, mapping, len)?;
        let found = ask(solver, |state| state.solver.isomorphism(from, to))?;
        *isomorphic = found.inspect(|found| mapping.copy_from_slice(&found[..len])).is_some();
        Ok(())
    })
}

/// Makes a cursor over all isomorphisms from one graph to another, of which there may be none. All searching is done
/// here; the mappings themselves are made on demand, so their number does not matter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_isomorphisms(
    from: *const rankle_graph,
    to: *const rankle_graph,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_isomorphisms,
) -> rankle_status {
    guard(|| {
        give(out, || {
            let (from, to) = (&handle(from)?.0, &handle(to)?.0);
            let all = ask(solver, |state| state.solver.isomorphisms(from, to))?;
            Ok(rankle_isomorphisms { all, vertex_count: from.vertex_count() as usize })
        })
    })
}

/// Frees a cursor over isomorphisms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_isomorphisms_free(isomorphisms: *mut rankle_isomorphisms) {
    free(isomorphisms);
}

/// The number of isomorphisms in all, wherever the cursor stands. RANKLE_OVERFLOW if it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_isomorphisms_count(
    isomorphisms: *const rankle_isomorphisms,
    count: *mut u64,
) -> rankle_status {
    guard(|| set_word(handle(isomorphisms)?.all.count(), count))
}

/// The number of isomorphisms in all, however large.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_isomorphisms_count_big(
    isomorphisms: *const rankle_isomorphisms,
    count: *mut rankle_big,
) -> rankle_status {
    guard(|| set_big(handle(isomorphisms)?.all.count(), count))
}

/// Writes the next isomorphism, as rankle_graph_isomorphism does. Each comes once; RANKLE_END after the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_isomorphisms_next(
    isomorphisms: *mut rankle_isomorphisms,
    mapping: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| {
        let isomorphisms = output(isomorphisms)?;
        let mapping = exactly(isomorphisms.vertex_count, mapping, len)?;
        Ok(isomorphisms.all.next_mapping()?.inspect(|found| mapping.copy_from_slice(found)).is_some())
    })
}
