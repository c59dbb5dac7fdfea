//! Batches of ranks of any size.

use super::rankle_space;
use crate::ffi::boundary::{guard_counting, handle, slice, slice_mut};
use crate::ffi::status::rankle_status;
use crate::space::Element;

/// The number of 64-bit words that hold any rank of the space, which is at least 1; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_words_per_rank(space: *const rankle_space) -> usize {
    handle(space).map_or(0, |space| space.0.words_per_rank())
}

unsafe fn rank<E: Element>(
    space: *const rankle_space,
    objects: *const E,
    len: usize,
    ranks: *mut u64,
    count: usize,
    words: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (space, objects) = (&handle(space)?.0, slice(objects, len)?);
        space.rank_in_words(objects, slice_mut(ranks, count.saturating_mul(words))?, words).map(|()| count)
    })
}

unsafe fn unrank<E: Element>(
    space: *const rankle_space,
    ranks: *const u64,
    count: usize,
    words: usize,
    objects: *mut E,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (space, ranks) = (&handle(space)?.0, slice(ranks, count.saturating_mul(words))?);
        space.unrank_in_words(ranks, words, slice_mut(objects, len)?).map(|()| count)
    })
}

/// Like rankle_rank_batch_u8, for ranks of any size. Each takes `words` words, least significant first, so `ranks` has
/// count * words entries. RANKLE_OVERFLOW at the first rank that needs more, and RANKLE_BAD_ARGUMENT if `words` is 0.
/// rankle_space_words_per_rank is always enough. Past 2^128 objects, each costs what rankle_rank_big does.
///
/// In the _words calls, `len` is exactly `count` times the width, so that a count of words is not taken for one of ranks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_rank_words_u8(
    space: *const rankle_space,
    objects: *const u8,
    len: usize,
    ranks: *mut u64,
    count: usize,
    words: usize,
    done: *mut usize,
) -> rankle_status {
    rank(space, objects, len, ranks, count, words, done)
}

/// Like rankle_rank_words_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_rank_words_u32(
    space: *const rankle_space,
    objects: *const u32,
    len: usize,
    ranks: *mut u64,
    count: usize,
    words: usize,
    done: *mut usize,
) -> rankle_status {
    rank(space, objects, len, ranks, count, words, done)
}

/// Like rankle_unrank_batch_u8, for `count` ranks of `words` words each, least significant first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_unrank_words_u8(
    space: *const rankle_space,
    ranks: *const u64,
    count: usize,
    words: usize,
    objects: *mut u8,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    unrank(space, ranks, count, words, objects, len, done)
}

/// Like rankle_unrank_words_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_unrank_words_u32(
    space: *const rankle_space,
    ranks: *const u64,
    count: usize,
    words: usize,
    objects: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    unrank(space, ranks, count, words, objects, len, done)
}
