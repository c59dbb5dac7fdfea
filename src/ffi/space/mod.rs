//! Spaces: the handle, its name and its size.

// The header lists declarations in this order; the blank lines keep rustfmt from sorting it.
mod constructors;

mod rules;

mod ranks;

mod words;

mod cursor;

mod masks;

mod sampler;

mod grid;

mod weights;

use std::ffi::c_char;

use super::big::rankle_big;
use super::boundary::{copy_text, free, give, guard, guard_with_detail, handle, output, slice_mut};
use super::status::{rankle_error, rankle_status};
use crate::natural::Natural;
use crate::space::{Order, Space};
use crate::{BigUint, ErrorKind, Result, memory};

/// The objects of a family in an order. An object is an array of a fixed width, and its rank counts from 0.
/// A space never changes, and may be shared between threads.
pub struct rankle_space(pub(super) Space);

/// An order in which objects are ranked. A family that lacks it gives RANKLE_BAD_ORDER.
pub type rankle_order = u32;

/// Compares objects from the left. Every family but hands has it.
pub const RANKLE_LEX: rankle_order = 0;
/// Compares objects from the right.
pub const RANKLE_COLEX: rankle_order = 1;
/// RANKLE_LEX reversed. Every family but hands has it.
pub const RANKLE_RELEX: rankle_order = 2;
/// The reflected Gray code on subsets and tuples, with the last digit fastest.
pub const RANKLE_GRAY: rankle_order = 3;
/// The reflected Gray code with the first digit fastest.
pub const RANKLE_GRAY_COLEX: rankle_order = 4;
/// Combinations where one element leaves and one enters at each step.
pub const RANKLE_REVOLVING_DOOR: rankle_order = 5;
/// Combinations where one entry of the array changes at each step.
pub const RANKLE_HOMOGENEOUS: rankle_order = 6;
/// Permutations ranked in linear time, as sequences of swaps.
pub const RANKLE_MYRVOLD_RUSKEY: rankle_order = 7;
/// Permutations of all n elements where two neighbours swap at each step.
pub const RANKLE_PLAIN_CHANGES: rankle_order = 8;
/// Hands in the numbering of Waugh's indexer, by how the cards fall among the suits. It is their only order.
pub const RANKLE_BY_SUIT: rankle_order = 9;

pub(super) fn order_of(order: rankle_order) -> Result<Order> {
    Ok(Order::ALL.get(order as usize).ok_or(ErrorKind::BadOrder)?.0)
}

pub(super) fn word_of(rank: &BigUint) -> Result<u64> {
    Ok(rank.try_into().map_err(|_| ErrorKind::Overflow)?)
}

/// Makes a space from its name, `family:parameters[:order][:rule...]`, such as "combinations:52,5:colex" or
/// "tuples:3^20:sum=20", where 3^20 is twenty 3s. "A*B" is a product and
/// "(A*B):colex" gives it an order; ":reverse" and ":shuffle=SEED" may follow a family or a parenthesis.
/// `error` (may be NULL) receives the column and the cause of a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_parse(
    text: *const c_char,
    out: *mut *mut rankle_space,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || give(out, || Ok(rankle_space(super::boundary::text(text)?.parse()?))))
}

/// Frees a space. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_free(space: *mut rankle_space) {
    free(space);
}

/// Makes a handle to the same space whose batches, cursors and samplers use up to `threads` threads, or one for each core
/// if that is 0. A space has one at first. The handles share their tables, so this costs little. RANKLE_BAD_ARGUMENT for
/// more threads than rankle_solver_set_threads takes.
///
/// Results, statuses and `done` never depend on it, nor does the name. A short call starts no thread, and no thread
/// outlives a call. Reverses, shuffles, rules and products keep the largest number that their sources have. Weighted draws,
/// changes and listings by cost use one thread, and calls that take a solver use the solver's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_with_threads(
    space: *const rankle_space,
    threads: usize,
    out: *mut *mut rankle_space,
) -> rankle_status {
    guard(|| give(out, || handle(space)?.0.with_threads(threads).map(rankle_space)))
}

/// Writes the space's name, which parses back to the same space in every later version. Lex is left unsaid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_name(
    space: *const rankle_space,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(memory::format(&handle(space)?.0)?.as_bytes(), text, len, needed))
}

/// The number of elements in each object; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_width(space: *const rankle_space) -> usize {
    handle(space).map_or(0, |space| space.0.width())
}

/// The largest element of any object; 0 if there is none, and for NULL. The _u8 calls that write objects need it to be
/// below 256, and otherwise give RANKLE_TOO_WIDE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_max_element(space: *const rankle_space) -> u32 {
    handle(space).map_or(0, |space| space.0.max_element())
}

/// What an element stands for. Later versions may add meanings.
pub type rankle_meaning = u32;

/// The number of an item, a digit or a block, for which any other name would do.
pub const RANKLE_MEANS_LABEL: rankle_meaning = 0;
/// 1 if the item at this position is chosen, and otherwise 0.
pub const RANKLE_MEANS_FLAG: rankle_meaning = 1;
/// An amount, such as a part of a sum.
pub const RANKLE_MEANS_SIZE: rankle_meaning = 2;

/// Writes what the element at each position stands for. `len` is the space's width.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_meanings(
    space: *const rankle_space,
    meanings: *mut rankle_meaning,
    len: usize,
) -> rankle_status {
    guard(|| {
        let (space, meanings) = (&handle(space)?.0, slice_mut(meanings, len)?);
        if len != space.width() {
            return Err(ErrorKind::BadLength.into());
        }
        space.stretches().for_each(|stretch| meanings[stretch.span].fill(stretch.meaning as u32));
        Ok(())
    })
}

/// Whether the order is a minimal-change one, for which rankle_cursor_fill_changes works; false for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_has_changes(space: *const rankle_space) -> bool {
    handle(space).is_ok_and(|space| space.0.has_changes())
}

/// The number of objects, in constant time. RANKLE_OVERFLOW if it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_count(space: *const rankle_space, count: *mut u64) -> rankle_status {
    guard(|| {
        let (space, count) = (handle(space)?, output(count)?);
        *count = word_of(space.0.count())?;
        Ok(())
    })
}

/// The number of objects, of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_count_big(space: *const rankle_space, count: *mut rankle_big) -> rankle_status {
    guard(|| {
        let (space, count) = (handle(space)?, output(count)?);
        count.0 = space.0.count().try_clone()?;
        Ok(())
    })
}
