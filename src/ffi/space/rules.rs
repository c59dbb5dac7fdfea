//! Spaces with rules.

use std::ffi::c_char;

use super::rankle_space;
use crate::ffi::boundary::{give, guard_with_detail, handle, slice, text};
use crate::ffi::status::{rankle_error, rankle_status};

/// The objects of a space that obey more rules, in the same order. The rules are written as in a name, such as
/// "sum=20:avoid(2,2)". `error` (may be NULL) receives the column and the cause of a failure.
///
/// It builds a table with a row for each state of the rules, and gives RANKLE_TOO_LARGE as soon as that passes
/// 256 MiB, or work in proportion. The call cannot be cancelled. "table-mib=N" among the rules sets another limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_where(
    space: *const rankle_space,
    rules: *const c_char,
    out: *mut *mut rankle_space,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || give(out, || handle(space)?.0.with_rules(text(rules)?).map(rankle_space)))
}

/// The transition that rejects an object.
pub const RANKLE_REJECT: u32 = 0xffff_ffff;

/// Like rankle_space_where, with one rule: that a deterministic automaton, reading the object from the left, ends in one
/// of the `accepting` states. `transitions[state * value_count + value]` is the next state, or RANKLE_REJECT, and `len`
/// is the number of states times `value_count`, which is above every element. The space's name holds the automaton.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_where_automaton(
    space: *const rankle_space,
    transitions: *const u32,
    len: usize,
    value_count: u32,
    start: u32,
    accepting: *const u32,
    accepting_len: usize,
    out: *mut *mut rankle_space,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || {
            let (space, transitions, accepting) =
                (handle(space)?, slice(transitions, len)?, slice(accepting, accepting_len)?);
            space.0.with_automaton(transitions, value_count, start, accepting).map(rankle_space)
        })
    })
}
