//! The cursor over generated graphs.

use std::ffi::{c_char, c_void};
use std::ops::ControlFlow;

use super::model::{give_graph, rankle_graph};
use super::solver::{ask, rankle_solver};
use crate::ffi::big::{rankle_big, set_big, set_word};
use crate::ffi::boundary::{
    check_flags, free, give, guard, guard_counting, guard_with_detail, handle, output, slice_mut,
};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::graph::{Conditions, Generator, Graph};
use crate::{ErrorKind, Result};

/// A cursor over one simple undirected graph of each isomorphism class that meets some conditions.
///
/// Its memory does not grow with the number of graphs. Their order, their labelling and the shards are the same on every
/// run and machine, but may change between versions. Each rankle_generator_set_ call starts it again. A solver lends a
/// call its limits and its cancel; after a call that was stopped, the next goes on from the same place. One thread at a
/// time may use it; give each thread a shard of its own.
pub struct rankle_generator {
    generator: Generator,
    conditions: Conditions,
    shard: (u64, u64),
}

/// Flag: only connected graphs. The graph with no vertices counts as one.
pub const RANKLE_GENERATE_CONNECTED: u32 = 8192;
/// Flag: only bipartite graphs.
pub const RANKLE_GENERATE_BIPARTITE: u32 = 16384;
/// Flag: only trees.
pub const RANKLE_GENERATE_TREES: u32 = 32768;

/// A caller's test, for a property that deleting any vertex keeps and that does not depend on how vertices are numbered.
/// It sets `keep`, which starts false, and returns true; false ends the call with RANKLE_CANCELLED. A graph that is not
/// kept is dropped with all that would have grown from it.
///
/// It sees graphs of one vertex and more, each of which has passed without its last vertex. `graph` lasts until it
/// returns. It runs on the thread that asked, must not use the generator, and must return: no longjmp, and no exception.
pub type rankle_graph_test =
    Option<unsafe extern "C" fn(user_data: *mut c_void, graph: *const rankle_graph, keep: *mut bool) -> bool>;

impl rankle_generator {
    fn new(conditions: Conditions, shard: (u64, u64)) -> Result<Self> {
        let mut generator = Generator::new(conditions.clone())?;
        generator.set_shard(shard.0, shard.1)?;
        Ok(Self { generator, conditions, shard })
    }
}

unsafe fn change(
    generator: *mut rankle_generator,
    error: *mut rankle_error,
    edit: impl FnOnce(Conditions) -> Result<Conditions>,
) -> rankle_status {
    guard_with_detail(error, || {
        let old = output(generator)?;
        *old = rankle_generator::new(edit(old.conditions.clone())?, old.shard)?;
        Ok(())
    })
}

/// Makes a cursor over the graphs on `vertex_count` vertices. `flags` is 0 or a union of RANKLE_GENERATE_ flags.
/// RANKLE_TOO_LARGE past 32 vertices. `error` may be NULL, here and below.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_new(
    vertex_count: u32,
    flags: u32,
    out: *mut *mut rankle_generator,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || {
            check_flags(flags, RANKLE_GENERATE_CONNECTED | RANKLE_GENERATE_BIPARTITE | RANKLE_GENERATE_TREES)?;
            let conditions = Conditions::new(vertex_count)
                .connected(flags & RANKLE_GENERATE_CONNECTED != 0)
                .bipartite(flags & RANKLE_GENERATE_BIPARTITE != 0)
                .trees(flags & RANKLE_GENERATE_TREES != 0);
            rankle_generator::new(conditions, (0, 1))
        })
    })
}

/// Frees a generator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_free(generator: *mut rankle_generator) {
    free(generator);
}

/// Keeps the graphs with `least` to `most` edges, inclusive. RANKLE_BAD_ARGUMENT if `least` is the greater.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_set_edges(
    generator: *mut rankle_generator,
    least: u32,
    most: u32,
    error: *mut rankle_error,
) -> rankle_status {
    change(generator, error, |conditions| Ok(conditions.edges(least..=most)))
}

/// Keeps the graphs whose degrees are all from `least` to `most`, inclusive. RANKLE_BAD_ARGUMENT if `least` is the greater.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_set_degrees(
    generator: *mut rankle_generator,
    least: u32,
    most: u32,
    error: *mut rankle_error,
) -> rankle_status {
    change(generator, error, |conditions| Ok(conditions.degrees(least..=most)))
}

/// Keeps the graphs with no cycle shorter than `girth`, so 4 means no triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_set_girth(generator: *mut rankle_generator, girth: u32) -> rankle_status {
    change(generator, std::ptr::null_mut(), |conditions| Ok(conditions.girth(girth)))
}

/// Keeps the graphs that pass the caller's test, in place of any test before. `user_data` (may be NULL) stays the
/// caller's, and must last while the generator is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_set_test(
    generator: *mut rankle_generator,
    test: rankle_graph_test,
    user_data: *mut c_void,
) -> rankle_status {
    // As a number it may cross threads with the generator, which is the caller's to arrange.
    let address = user_data.expose_provenance();
    change(generator, std::ptr::null_mut(), |conditions| {
        let test = test.ok_or(ErrorKind::Null)?;
        Ok(conditions.test(move |graph: &Graph| {
            let mut keep = false;
            match test(std::ptr::with_exposed_provenance_mut(address), std::ptr::from_ref(graph).cast(), &mut keep) {
                true => ControlFlow::Continue(keep),
                false => ControlFlow::Break(()),
            }
        }))
    })
}

/// Keeps part `index` of `count`. The parts are disjoint, of about equal size, and together hold every graph.
/// RANKLE_BAD_ARGUMENT unless `index` is below `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_set_shard(
    generator: *mut rankle_generator,
    index: u64,
    count: u64,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let generator = output(generator)?;
        generator.generator.set_shard(index, count).map(|()| generator.shard = (index, count))
    })
}

/// Makes the next graph. RANKLE_END after the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_next(
    generator: *mut rankle_generator,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_graph,
) -> rankle_status {
    guard(|| {
        let (generator, _) = (&mut output(generator)?.generator, output(out)?);
        let Some(graph) = ask(solver, |state| generator.next_graph(&state.solver))? else { return Ok(false) };
        give_graph(out, || Ok(graph)).map(|()| true)
    })
}

/// The bytes in each graph's line of graph6, with its newline; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_graph6_length(generator: *const rankle_generator) -> usize {
    handle(generator).map_or(0, |generator| generator.generator.graph6_length())
}

/// Writes the next graphs as lines of graph6, as many as fit in `len` bytes, with no NUL. `done` (may be NULL) receives
/// their number, even if the call is stopped; it is 0 at the end. RANKLE_BAD_LENGTH if no line fits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_fill_graph6(
    generator: *mut rankle_generator,
    solver: *mut rankle_solver,
    text: *mut c_char,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (generator, text) = (&mut output(generator)?.generator, slice_mut(text.cast(), len)?);
        ask(solver, |state| generator.fill_graph6(text, &state.solver))
    })
}

/// The number of graphs in all, or in the shard, wherever the cursor stands. It comes from Polya's theorem where that
/// applies, and otherwise from generating them: on the solver's threads, unless there is a caller's test.
/// RANKLE_OVERFLOW if it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_count(
    generator: *mut rankle_generator,
    solver: *mut rankle_solver,
    count: *mut u64,
) -> rankle_status {
    guard(|| {
        let (generator, _) = (&mut output(generator)?.generator, output(count)?);
        set_word(&ask(solver, |state| generator.count(&state.solver))?, count)
    })
}

/// Like rankle_generator_count, however large the number is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_generator_count_big(
    generator: *mut rankle_generator,
    solver: *mut rankle_solver,
    count: *mut rankle_big,
) -> rankle_status {
    guard(|| {
        let (generator, _) = (&mut output(generator)?.generator, output(count)?);
        set_big(&ask(solver, |state| generator.count(&state.solver))?, count)
    })
}
