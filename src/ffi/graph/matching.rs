//! Matches of a pattern in a target, and motifs.

use super::model::{give_graph, rankle_graph};
use super::solver::{ask, rankle_solver};
use crate::ffi::big::{rankle_big, set_big, set_word};
use crate::ffi::boundary::{check_flags, exactly, free, give, guard, guard_counting, guard_with_detail};
use crate::ffi::boundary::{handle, output, report, slice, slice_mut};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::graph::{Graph, Matches, Motif, Pattern, Solver};
use crate::{ErrorKind, Result, memory};

/// A cursor over the matches of a pattern in a target. One thread at a time may use it.
///
/// A call that is cancelled or passes a limit loses nothing: `done` says how many matches it wrote, and the next call
/// goes on from there.
pub struct rankle_matches(Matches);

/// A census of motifs: small connected graphs, each with how often it occurs. It never changes, and threads may share it.
pub struct rankle_motifs(Vec<Motif>);

/// Flag: a match must leave no other edge among its vertices.
pub const RANKLE_MATCH_INDUCED: u32 = 2048;
/// Flag: count and list only one match of each class under the pattern's automorphisms, so a triangle once and not six
/// times.
pub const RANKLE_MATCH_DISTINCT: u32 = 4096;

/// Puts a question about a pattern to a solver.
unsafe fn ask_about<T>(
    pattern: *const rankle_graph,
    solver: *mut rankle_solver,
    flags: u32,
    question: impl FnOnce(Pattern, &Solver) -> Result<T>,
) -> Result<T> {
    check_flags(flags, RANKLE_MATCH_INDUCED | RANKLE_MATCH_DISTINCT)?;
    let pattern = Pattern::new(&handle(pattern)?.0);
    let pattern = pattern.induced(flags & RANKLE_MATCH_INDUCED != 0).distinct(flags & RANKLE_MATCH_DISTINCT != 0);
    ask(solver, |state| question(pattern, &state.solver))
}

/// Tells whether `target` holds `pattern`. If it does, vertex v of the pattern is `mapping[v]` of the target; if not,
/// `mapping` is left alone. `len` is the number of the pattern's vertices, or 0 when no mapping is wanted.
///
/// A match maps the pattern's vertices to distinct vertices of the target. It keeps their colours or labels, and gives each
/// edge an edge of its own with the same direction and colour. Labels are compared by value. Time is exponential in the
/// pattern at worst, and memory is linear in the target.
///
/// `flags` is 0 or a union of RANKLE_MATCH_ flags. It takes the solver's threads, and answers do not depend on how many.
/// RANKLE_BAD_ARGUMENT if only one of the graphs is directed, or if one has colours of a kind that the other
/// was not given. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_match(
    pattern: *const rankle_graph,
    target: *const rankle_graph,
    solver: *mut rankle_solver,
    flags: u32,
    mapping: *mut u32,
    len: usize,
    found: *mut bool,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (width, target, found) = (handle(pattern)?.0.vertex_count(), &handle(target)?.0, output(found)?);
        let mapping = exactly(if len == 0 { 0 } else { width as usize }, mapping, len)?;
        let first = ask_about(pattern, solver, flags, |pattern, solver| pattern.find(target, solver))?;
        *found = first.inspect(|first| mapping.copy_from_slice(&first[..len])).is_some();
        Ok(())
    })
}

/// The number of matches, as rankle_graph_match defines them. Most are counted without being visited. RANKLE_OVERFLOW if
/// it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_match_count(
    pattern: *const rankle_graph,
    target: *const rankle_graph,
    solver: *mut rankle_solver,
    flags: u32,
    count: *mut u64,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (target, count) = (&handle(target)?.0, output(count)?);
        set_word(&ask_about(pattern, solver, flags, |pattern, solver| pattern.count(target, solver))?, count)
    })
}

/// The number of matches, however large.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_match_count_big(
    pattern: *const rankle_graph,
    target: *const rankle_graph,
    solver: *mut rankle_solver,
    flags: u32,
    count: *mut rankle_big,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (target, count) = (&handle(target)?.0, output(count)?);
        set_big(&ask_about(pattern, solver, flags, |pattern, solver| pattern.count(target, solver))?, count)
    })
}

/// Runs a question about many targets, and reports how many were answered.
unsafe fn each_target(
    targets: *const *const rankle_graph,
    count: usize,
    done: *mut usize,
    error: *mut rankle_error,
    question: impl FnOnce(&[&Graph]) -> Result<()>,
) -> rankle_status {
    report(done, 0);
    guard_with_detail(error, || {
        let targets = slice(targets, count)?;
        let mut graphs = memory::with_capacity(count)?;
        for &target in targets {
            graphs.push(&handle(target)?.0);
        }
        let outcome = question(&graphs);
        report(done, outcome.as_ref().map_or_else(|error| error.index().unwrap_or(0), |()| count));
        outcome
    })
}

/// Tells for each of `count` targets whether it holds the pattern, which is prepared only once. The solver's limits are for
/// the whole call. `done` (may be NULL) receives how many were answered, so it also names the first bad one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_match_many(
    pattern: *const rankle_graph,
    targets: *const *const rankle_graph,
    count: usize,
    solver: *mut rankle_solver,
    flags: u32,
    found: *mut bool,
    done: *mut usize,
    error: *mut rankle_error,
) -> rankle_status {
    each_target(targets, count, done, error, |targets| {
        let found = slice_mut(found, count)?;
        ask_about(pattern, solver, flags, |pattern, solver| pattern.find_many(targets, found, solver))
    })
}

/// Like rankle_graph_match_many, for the number of matches in each. RANKLE_OVERFLOW at one of 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_match_count_many(
    pattern: *const rankle_graph,
    targets: *const *const rankle_graph,
    count: usize,
    solver: *mut rankle_solver,
    flags: u32,
    counts: *mut u64,
    done: *mut usize,
    error: *mut rankle_error,
) -> rankle_status {
    each_target(targets, count, done, error, |targets| {
        let counts = slice_mut(counts, count)?;
        ask_about(pattern, solver, flags, |pattern, solver| pattern.count_many(targets, counts, solver))
    })
}

/// Makes a cursor over the matches, of which there may be none. It searches on one thread as they are asked for, and holds its own
/// copy of the graphs. Their order, and which one stands for a class, may change between versions. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_matches(
    pattern: *const rankle_graph,
    target: *const rankle_graph,
    solver: *mut rankle_solver,
    flags: u32,
    out: *mut *mut rankle_matches,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || {
            let target = &handle(target)?.0;
            ask_about(pattern, solver, flags, |pattern, solver| pattern.matches(target, solver)).map(rankle_matches)
        })
    })
}

/// Frees a cursor over matches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_matches_free(matches: *mut rankle_matches) {
    free(matches);
}

/// Writes the next `count` matches, packed end to end, each as rankle_graph_match does. `done` (may be NULL) receives how
/// many there were: fewer only at the end, and 0 after it, with RANKLE_OK.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_matches_fill(
    matches: *mut rankle_matches,
    solver: *mut rankle_solver,
    count: usize,
    mappings: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (matches, mappings) = (&mut output(matches)?.0, slice_mut(mappings, len)?);
        ask(solver, |state| matches.fill(count, mappings, &state.solver))
    })
}

/// Counts the connected graphs on `size` vertices that occur induced in a graph. Directions, colours, loops and parallel
/// edges all tell them apart, and connection ignores direction. The time follows the number of connected sets that are one
/// vertex smaller.
///
/// It takes the solver's threads. RANKLE_BAD_ARGUMENT if `size` is 0. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_motifs(
    graph: *const rankle_graph,
    solver: *mut rankle_solver,
    size: u32,
    out: *mut *mut rankle_motifs,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || {
            let graph = &handle(graph)?.0;
            ask(solver, |state| graph.motifs(size, &state.solver)).map(rankle_motifs)
        })
    })
}

/// Frees a census.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_motifs_free(motifs: *mut rankle_motifs) {
    free(motifs);
}

/// The number of different motifs that occur; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_motifs_len(motifs: *const rankle_motifs) -> usize {
    handle(motifs).map_or(0, |motifs| motifs.0.len())
}

/// Makes the motif at `index`, in the canonical form of a solver with no invariants, and writes how many sets of vertices
/// induce it. The commonest is first. RANKLE_BAD_ARGUMENT unless `index` is below rankle_motifs_len.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_motifs_get(
    motifs: *const rankle_motifs,
    index: usize,
    out: *mut *mut rankle_graph,
    count: *mut u64,
) -> rankle_status {
    guard(|| {
        let (motif, count) = (handle(motifs)?.0.get(index).ok_or(ErrorKind::BadArgument)?, output(count)?);
        give_graph(out, || Ok(motif.graph.clone())).map(|()| *count = motif.count)
    })
}
