//! Ranking, unranking and stepping, for one object or a batch.

use std::ptr::null_mut;

use super::rankle_space;
use crate::ffi::big::rankle_big;
use crate::ffi::boundary::{
    guard, guard_counting, guard_with_detail, handle, is_buffer, output, report, slice, slice_mut,
};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::space::Element;

/// The rank of an object: RANKLE_BAD_OBJECT if it is not in the space, RANKLE_OVERFLOW if the rank is 2^64 or more.
/// Takes time near the width, plus arithmetic on the rank where the count is past 2^128.
#[unsafe(no_mangle)]
// Nothing unwinds from the exports of this kind, since all their callees catch panics. Plain "C" would add a landing pad,
// which turns the jumps into calls.
pub unsafe extern "C-unwind" fn rankle_rank(
    space: *const rankle_space,
    object: *const u32,
    len: usize,
    rank: *mut u64,
) -> rankle_status {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn general(
        space: *const rankle_space,
        object: *const u32,
        len: usize,
        rank: *mut u64,
    ) -> rankle_status {
        guard(|| {
            let (space, object, rank) = (handle(space)?, slice(object, len)?, output(rank)?);
            *rank = space.0.rank_as(object)?;
            Ok(())
        })
    }
    if let Some(found) = space.as_ref()
        && let Some(ranks) = &found.0.enumeration().tuned.single.ranks
        && len == found.0.width()
        && !object.is_null()
        && !rank.is_null()
    {
        return ranks.status(object, rank, 1, null_mut());
    }
    general(space, object, len, rank)
}

/// Writes the object of a rank, or gives RANKLE_BAD_RANK. Every order does so directly, at the cost of rankle_rank.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rankle_unrank(
    space: *const rankle_space,
    rank: u64,
    object: *mut u32,
    len: usize,
) -> rankle_status {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn general(space: *const rankle_space, rank: u64, object: *mut u32, len: usize) -> rankle_status {
        guard(|| handle(space)?.0.unrank_as(&rank, slice_mut(object, len)?))
    }
    if let Some(found) = space.as_ref()
        && let Some(unranks) = &found.0.enumeration().tuned.single.unranks
        && len == found.0.width()
        && !object.is_null()
    {
        return unranks.status(&rank, object, 1, null_mut());
    }
    general(space, rank, object, len)
}

/// Whether an array is an object of the space: RANKLE_OK, or else RANKLE_BAD_LENGTH or RANKLE_BAD_OBJECT, and `error`
/// (may be NULL) receives the reason. It explains any refusal of an object, also the one that a batch's `done` names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_check(
    space: *const rankle_space,
    object: *const u32,
    len: usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || handle(space)?.0.check(slice(object, len)?))
}

/// The rank of an object, of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_rank_big(
    space: *const rankle_space,
    object: *const u32,
    len: usize,
    rank: *mut rankle_big,
) -> rankle_status {
    guard(|| {
        let (space, object, rank) = (&handle(space)?.0, slice(object, len)?, output(rank)?);
        if space.has_big_ranks() {
            rank.0 = space.rank_as(object)?;
        } else {
            // This reuses the big's memory.
            let wide: u128 = space.rank_as(object)?;
            rank.0.assign_from_slice(&[0, 32, 64, 96].map(|shift| (wide >> shift) as u32));
        }
        Ok(())
    })
}

/// Writes the object of a rank of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_unrank_big(
    space: *const rankle_space,
    rank: *const rankle_big,
    object: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| handle(space)?.0.unrank_as(&handle(rank)?.0, slice_mut(object, len)?))
}

/// Replaces an object by the next; after the last it gives RANKLE_END and leaves it alone. Each call checks the whole
/// object, so a cursor lists much faster.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_next(space: *const rankle_space, object: *mut u32, len: usize) -> rankle_status {
    guard(|| handle(space)?.0.step(slice_mut(object, len)?, false))
}

/// Replaces an object by the one before; at the first it gives RANKLE_END and leaves it alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_previous(space: *const rankle_space, object: *mut u32, len: usize) -> rankle_status {
    guard(|| handle(space)?.0.step(slice_mut(object, len)?, true))
}

#[inline(always)]
unsafe fn rank_batch<E: Element>(
    space: *const rankle_space,
    objects: *const E,
    len: usize,
    ranks: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    #[inline(never)]
    unsafe extern "C" fn general<E: Element>(
        space: *const rankle_space,
        objects: *const E,
        len: usize,
        ranks: *mut u64,
        count: usize,
        done: *mut usize,
    ) -> rankle_status {
        guard_counting(done, || {
            handle(space)?.0.rank_packed(slice(objects, len)?, slice_mut(ranks, count)?).map(|()| count)
        })
    }
    if let Some(found) = space.as_ref()
        && let Some(single) = found.0.enumeration().few_ranks(count, len)
        && is_buffer(objects, len)
        && !ranks.is_null()
    {
        report(done, count);
        return single.status(objects, ranks, count, done);
    }
    general(space, objects, len, ranks, count, done)
}

#[inline(always)]
unsafe fn unrank_batch<E: Element>(
    space: *const rankle_space,
    ranks: *const u64,
    count: usize,
    objects: *mut E,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    #[inline(never)]
    unsafe extern "C" fn general<E: Element>(
        space: *const rankle_space,
        ranks: *const u64,
        count: usize,
        objects: *mut E,
        len: usize,
        done: *mut usize,
    ) -> rankle_status {
        guard_counting(done, || {
            handle(space)?.0.unrank_packed(slice(ranks, count)?, slice_mut(objects, len)?).map(|()| count)
        })
    }
    if let Some(found) = space.as_ref()
        && let Some(single) = found.0.enumeration().few_unranks::<E>(count, len)
        && is_buffer(objects, len)
        && !ranks.is_null()
    {
        report(done, count);
        return single.status(ranks, objects, count, done);
    }
    general(space, ranks, count, objects, len, done)
}

/// Ranks `count` objects, packed end to end, and checks each. `done` (may be NULL) receives how many succeeded, so it
/// also names the first bad one. Batches of a few hundred or more get the most from the vector kernels.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rankle_rank_batch_u8(
    space: *const rankle_space,
    objects: *const u8,
    len: usize,
    ranks: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    rank_batch(space, objects, len, ranks, count, done)
}

/// Like rankle_rank_batch_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rankle_rank_batch_u32(
    space: *const rankle_space,
    objects: *const u32,
    len: usize,
    ranks: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    rank_batch(space, objects, len, ranks, count, done)
}

/// Writes the objects of `count` ranks, packed end to end. `done` (may be NULL) receives how many succeeded, so it
/// also names the first bad rank.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rankle_unrank_batch_u8(
    space: *const rankle_space,
    ranks: *const u64,
    count: usize,
    objects: *mut u8,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    unrank_batch(space, ranks, count, objects, len, done)
}

/// Like rankle_unrank_batch_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rankle_unrank_batch_u32(
    space: *const rankle_space,
    ranks: *const u64,
    count: usize,
    objects: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    unrank_batch(space, ranks, count, objects, len, done)
}
