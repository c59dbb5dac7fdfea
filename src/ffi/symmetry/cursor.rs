//! Cursors over the representatives of orbits.

use super::limits::limited;
use super::model::{optional, rankle_symmetry};
use crate::ffi::big::rankle_big;
use crate::ffi::boundary::{free, give, guard, guard_counting, guard_with_detail, handle, output, report, slice_mut};
use crate::ffi::graph::solver::rankle_solver;
use crate::ffi::status::{rankle_error, rankle_status};
use crate::natural::Natural;
use crate::space::Element;
use crate::symmetry::Representatives;

/// Walks the lowest-ranked object of each orbit, in order. It belongs to one thread at a time.
///
/// A call that is cancelled or passes a limit loses nothing: `done` says how many objects it wrote, and the next call
/// goes on from there.
pub struct rankle_representatives(Representatives);

/// Makes a cursor over all the representatives. In lex and colex orders its memory is mostly constant, and its time
/// follows the orbits. In other orders, for set partitions and signed permutations, and where that is quicker, it visits
/// every object first and keeps 4.2 bytes for each. Past 2^36 of them, in lex and colex orders it tries every element on
/// each object in turn; RANKLE_TOO_LARGE in other orders, or if the elements are too many. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_new(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_representatives,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || limited(solver, |limits| handle(symmetry)?.0.representatives(limits)).map(rankle_representatives))
    })
}

/// Frees a cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_free(cursor: *mut rankle_representatives) {
    free(cursor);
}

/// Walks shard `index` of `shards` from now on. Shards join in order to the whole listing, and hold about as many orbits
/// each. They are the same on every machine, but may change between versions. RANKLE_BAD_ARGUMENT unless index < shards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_set_shard(
    cursor: *mut rankle_representatives,
    solver: *mut rankle_solver,
    index: u64,
    shards: u64,
) -> rankle_status {
    guard(|| limited(solver, |limits| output(cursor)?.0.set_shard(index, shards, limits)).map(drop))
}

/// Moves to the shard's first representative whose rank in the space is at least `rank`. A job resumes from
/// one more than the rank of the last that it finished. RANKLE_BAD_RANK if it is past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_seek(cursor: *mut rankle_representatives, rank: u64) -> rankle_status {
    guard(|| output(cursor)?.0.seek(rank.into()))
}

/// Like rankle_representatives_seek, for a rank of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_seek_big(
    cursor: *mut rankle_representatives,
    rank: *const rankle_big,
) -> rankle_status {
    guard(|| output(cursor)?.0.seek(handle(rank)?.0.try_clone()?))
}

/// Passes over up to `count` representatives, which takes nearly as long as listing them. `done` (may be NULL) receives
/// how many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_skip(
    cursor: *mut rankle_representatives,
    solver: *mut rankle_solver,
    count: u64,
    done: *mut u64,
) -> rankle_status {
    let mut skipped = 0;
    let status =
        guard_counting(&mut skipped, || Ok(limited(solver, |limits| output(cursor)?.0.skip(count, limits))? as usize));
    report(done, skipped as u64);
    status
}

unsafe fn fill<E: Element>(
    cursor: *mut rankle_representatives,
    solver: *mut rankle_solver,
    count: usize,
    objects: *mut E,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (cursor, objects, sizes) = (&mut output(cursor)?.0, slice_mut(objects, len)?, optional(sizes, count)?);
        limited(solver, |limits| cursor.fill(count, objects, sizes, limits))
    })
}

/// Writes the next `count` representatives, packed end to end. `sizes` (may be NULL) receives the size of each one's
/// orbit; RANKLE_OVERFLOW before one of 2^64 or more. `done` (may be NULL) receives how many there were: fewer only at
/// the end, and 0 after it, with RANKLE_OK.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_fill_u8(
    cursor: *mut rankle_representatives,
    solver: *mut rankle_solver,
    count: usize,
    objects: *mut u8,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    fill(cursor, solver, count, objects, len, sizes, done)
}

/// Like rankle_representatives_fill_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_fill_u32(
    cursor: *mut rankle_representatives,
    solver: *mut rankle_solver,
    count: usize,
    objects: *mut u32,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    fill(cursor, solver, count, objects, len, sizes, done)
}

/// Like rankle_representatives_fill_u8, as bit masks. RANKLE_UNSUPPORTED unless rankle_symmetry_mask_words is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_fill_masks(
    cursor: *mut rankle_representatives,
    solver: *mut rankle_solver,
    count: usize,
    masks: *mut u64,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (cursor, masks, sizes) = (&mut output(cursor)?.0, slice_mut(masks, count)?, optional(sizes, count)?);
        limited(solver, |limits| cursor.fill_masks(masks, sizes, limits))
    })
}

/// Like rankle_representatives_fill_u8, as bit masks of rankle_symmetry_mask_words each. `len` counts words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_representatives_fill_wide_masks(
    cursor: *mut rankle_representatives,
    solver: *mut rankle_solver,
    count: usize,
    masks: *mut u64,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (cursor, masks, sizes) = (&mut output(cursor)?.0, slice_mut(masks, len)?, optional(sizes, count)?);
        limited(solver, |limits| cursor.fill_wide_masks(count, masks, sizes, limits))
    })
}
