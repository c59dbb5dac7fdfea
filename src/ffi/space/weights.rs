//! Objects by rising cost, weighted draws, and counts by position.

use super::rankle_space;
use super::sampler::rankle_sampler;
use crate::ErrorKind;
use crate::ffi::boundary::{exactly, free, give, guard_counting, guard_with_detail, handle, output, slice, slice_mut};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::space::{Best, Element};

/// Lists a space's objects by rising cost, and those of equal cost by rank. Its memory grows with the number listed. It
/// belongs to one thread at a time.
pub struct rankle_best(Best);

/// Starts a listing by cost. `costs[position * value_count + value]` is the cost of a value at a position, `len` is the
/// space's width times `value_count`, and an object's cost is the sum over its positions. Padding is the value 0.
/// Each cost stands for the shortest decimal that reads back as it, and sums are exact, so 0.1 + 0.2 ties with 0.3.
/// Infinity forbids a value. Entries that no object uses are not looked at, but a row with more values than the space
/// has without its rules is RANKLE_BAD_LENGTH. `error` may be NULL.
///
/// Like the other calls of this chapter, it makes one pass over a table of the whole space. That is RANKLE_TOO_LARGE where
/// the table would pass the limit of rankle_space_where, and RANKLE_UNSUPPORTED for a family that takes no rules.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_best_new(
    space: *const rankle_space,
    costs: *const f64,
    len: usize,
    value_count: u32,
    out: *mut *mut rankle_best,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || give(out, || handle(space)?.0.best(slice(costs, len)?, value_count).map(rankle_best)))
}

/// Frees a listing by cost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_best_free(best: *mut rankle_best) {
    free(best);
}

unsafe fn fill<E: Element>(
    best: *mut rankle_best,
    count: usize,
    objects: *mut E,
    len: usize,
    costs: *mut f64,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let costs = (!costs.is_null()).then(|| slice_mut(costs, count)).transpose()?;
        output(best)?.0.fill(count, slice_mut(objects, len)?, costs)
    })
}

/// Writes up to `count` objects, packed end to end. `costs` (may be NULL) has room for `count`, and receives the double
/// nearest to each cost. `done` (may be NULL) receives how many there were; 0 at the end.
///
/// In a Gray code, a shuffle or another order that compares no positions in turn, the objects of one cost are found
/// together and sorted. That is RANKLE_TOO_LARGE if they have more than 2^22 elements in all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_best_fill_u8(
    best: *mut rankle_best,
    count: usize,
    objects: *mut u8,
    len: usize,
    costs: *mut f64,
    done: *mut usize,
) -> rankle_status {
    fill(best, count, objects, len, costs, done)
}

/// Like rankle_best_fill_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_best_fill_u32(
    best: *mut rankle_best,
    count: usize,
    objects: *mut u32,
    len: usize,
    costs: *mut f64,
    done: *mut usize,
) -> rankle_status {
    fill(best, count, objects, len, costs, done)
}

/// Makes a sampler whose draws are independent, with probabilities exactly proportional to the product of each object's
/// weights. These are laid out as the costs of rankle_best_new, and are finite and not negative. RANKLE_BAD_ARGUMENT if
/// every object has the weight 0. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_sampler_new_weighted(
    space: *const rankle_space,
    weights: *const f64,
    len: usize,
    value_count: u32,
    seed: u64,
    out: *mut *mut rankle_sampler,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || handle(space)?.0.weighted_sampler(slice(weights, len)?, value_count, seed).map(rankle_sampler))
    })
}

/// Writes how many objects have each value at each position, laid out as the costs of rankle_best_new. `value_count` is
/// above every element. Each count takes `words` words, least significant first, so `len` is the space's width times
/// `value_count` times `words`. RANKLE_OVERFLOW if some count needs more; none needs more than the space's own.
/// `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_count_by_position(
    space: *const rankle_space,
    value_count: u32,
    words: usize,
    counts: *mut u64,
    len: usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let space = &handle(space)?.0;
        if value_count <= space.max_element() || words == 0 {
            return Err(ErrorKind::BadArgument.into());
        }
        let row_len = words.saturating_mul(value_count as usize);
        let (counts, rows) = (exactly(row_len.saturating_mul(space.width()), counts, len)?, space.count_by_position()?);
        if rows.iter().flatten().any(|count| count.iter_u64_digits().len() > words) {
            return Err(ErrorKind::Overflow.into());
        }
        counts.fill(0);
        for (count, room) in
            rows.iter().zip(counts.chunks_mut(row_len)).flat_map(|(row, room)| row.iter().zip(room.chunks_mut(words)))
        {
            room.iter_mut().zip(count.iter_u64_digits()).for_each(|(word, digits)| *word = digits);
        }
        Ok(())
    })
}
