//! Cursors.

use super::{rankle_space, word_of};
use crate::ffi::big::rankle_big;
use crate::ffi::boundary::{free, give, guard, guard_counting, handle, output, slice_mut};
use crate::ffi::status::rankle_status;
use crate::natural::Natural;
use crate::space::{Cursor, Element};
use crate::{BigUint, ErrorKind, Result};

/// Walks a range of ranks. It belongs to one thread at a time.
pub struct rankle_cursor(pub(super) Cursor);

/// Makes a cursor over the whole space.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_new(space: *const rankle_space, out: *mut *mut rankle_cursor) -> rankle_status {
    guard(|| give(out, || handle(space)?.0.cursor().map(rankle_cursor)))
}

/// Frees a cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_free(cursor: *mut rankle_cursor) {
    free(cursor);
}

/// Walks the ranks from `start` up to but not including `end` from now on, at the cost of one unrank.
/// RANKLE_BAD_RANK unless start <= end <= count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_set_range(cursor: *mut rankle_cursor, start: u64, end: u64) -> rankle_status {
    guard(|| output(cursor)?.0.set_range(start.into()..end.into()))
}

/// Like rankle_cursor_set_range, for ranks of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_set_range_big(
    cursor: *mut rankle_cursor,
    start: *const rankle_big,
    end: *const rankle_big,
) -> rankle_status {
    guard(|| output(cursor)?.0.set_range(handle(start)?.0.try_clone()?..handle(end)?.0.try_clone()?))
}

/// Walks shard `index` of `shards` from now on: the ranks from index * count / shards, rounded down, to the start of
/// the next. Shards tile the whole space, and differ in size by at most 1. RANKLE_BAD_ARGUMENT unless index < shards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_set_shard(cursor: *mut rankle_cursor, index: u64, shards: u64) -> rankle_status {
    guard(|| {
        let cursor = &mut output(cursor)?.0;
        cursor.set_range(cursor.space().shard(index, shards)?)
    })
}

/// Moves to a rank and keeps the end, at the cost of one unrank. RANKLE_BAD_RANK if it is past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_seek(cursor: *mut rankle_cursor, rank: u64) -> rankle_status {
    guard(|| output(cursor)?.0.seek(rank.into()))
}

/// Like rankle_cursor_seek, for a rank of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_seek_big(cursor: *mut rankle_cursor, rank: *const rankle_big) -> rankle_status {
    guard(|| output(cursor)?.0.seek(handle(rank)?.0.try_clone()?))
}

unsafe fn read<T>(
    cursor: *const rankle_cursor,
    out: *mut T,
    value: impl FnOnce(&Cursor) -> Result<T>,
) -> rankle_status {
    guard(|| {
        let (cursor, out) = (handle(cursor)?, output(out)?);
        *out = value(&cursor.0)?;
        Ok(())
    })
}

fn next_rank(cursor: &Cursor) -> Result<BigUint> {
    cursor.end().probe(3)?;
    Ok(cursor.rank())
}

/// The rank of the next object, or the end of the range if there is none; RANKLE_OVERFLOW if it is 2^64 or more.
/// Store it to stop a job, and seek to it to resume.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_rank(cursor: *const rankle_cursor, rank: *mut u64) -> rankle_status {
    read(cursor, rank, |cursor| word_of(&next_rank(cursor)?))
}

/// Like rankle_cursor_rank, for a rank of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_rank_big(cursor: *const rankle_cursor, rank: *mut rankle_big) -> rankle_status {
    read(cursor, rank, |cursor| next_rank(cursor).map(rankle_big))
}

/// The rank at which the cursor stops, which it does not deliver; RANKLE_OVERFLOW if it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_end(cursor: *const rankle_cursor, end: *mut u64) -> rankle_status {
    read(cursor, end, |cursor| word_of(cursor.end()))
}

/// Like rankle_cursor_end, for a rank of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_end_big(cursor: *const rankle_cursor, end: *mut rankle_big) -> rankle_status {
    read(cursor, end, |cursor| cursor.end().try_clone().map(rankle_big))
}

unsafe fn fill<E: Element>(
    cursor: *mut rankle_cursor,
    count: usize,
    objects: *mut E,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || output(cursor)?.0.fill(count, slice_mut(objects, len)?))
}

/// Writes the next `count` objects, packed end to end. `done` (may be NULL) receives how many there were: fewer only at
/// the end of the range, and 0 after it, with RANKLE_OK. Takes constant amortised time beyond writing the elements, and
/// allocates nothing unless the space has several threads, or is or holds a shuffle or hands and has a count past 2^128.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_fill_u8(
    cursor: *mut rankle_cursor,
    count: usize,
    objects: *mut u8,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    fill(cursor, count, objects, len, done)
}

/// Like rankle_cursor_fill_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_fill_u32(
    cursor: *mut rankle_cursor,
    count: usize,
    objects: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    fill(cursor, count, objects, len, done)
}

/// Like rankle_cursor_fill_u32, but writes the step that leads to each object, as two numbers, in constant amortised
/// time whatever the width. `len` is at least 2 * count. The first object of a range has no step: fetch it with a fill,
/// or this call skips it. RANKLE_UNSUPPORTED unless rankle_space_has_changes.
///
/// - Gray and Gray colex: a position and its new value.
/// - Revolving door and homogeneous: the element that leaves and the one that enters.
/// - Plain changes: the two positions swapped, the lower first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_cursor_fill_changes(
    cursor: *mut rankle_cursor,
    count: usize,
    changes: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (cursor, (changes, _)) = (output(cursor)?, slice_mut(changes, len)?.as_chunks_mut());
        cursor.0.fill_changes(changes.get_mut(..count).ok_or(ErrorKind::BadLength)?)
    })
}
