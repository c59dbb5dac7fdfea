//! Grids of named parameters.

use std::ffi::c_char;

use super::rankle_space;
use crate::ffi::boundary::{copy_text, free, give, guard, guard_with_detail, handle, output, report, slice};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::space::{Grid, Parameter, Value};
use crate::{ErrorKind, Result, memory};

/// Named parameters under conditions. Its objects are those of a space that has a position for each parameter, whose
/// element is the index of a value. A grid never changes, and may be shared between threads.
pub struct rankle_grid(Grid);

/// The kind of a parameter's value. Later versions may add kinds.
pub type rankle_value_kind = u32;

/// A whole number, with which conditions can compute.
pub const RANKLE_VALUE_INTEGER: rankle_value_kind = 0;
/// Any other finite number.
pub const RANKLE_VALUE_REAL: rankle_value_kind = 1;
/// Text.
pub const RANKLE_VALUE_WORD: rankle_value_kind = 2;
/// True or false, which conditions take as 1 or 0.
pub const RANKLE_VALUE_BOOLEAN: rankle_value_kind = 3;

/// Makes a grid from `len` bytes of JSON, such as
/// {"parameters": {"block": [32, 64], "cache": ["on", "off"]}, "conditions": ["block > 32 or cache == 'on'"]}.
/// Ranks compare the parameters from the first to the last, unless "order" lists their names in another sequence, or is
/// "auto" to search for one that makes the table small. "table-mib" sets the limit on that table.
/// `error` (may be NULL) receives the line and the cause of a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_parse(
    json: *const c_char,
    len: usize,
    out: *mut *mut rankle_grid,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || give(out, || Grid::from_json(slice(json.cast::<u8>(), len)?).map(rankle_grid)))
}

/// Frees a grid. Whatever was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_free(grid: *mut rankle_grid) {
    free(grid);
}

/// The objects of a grid that meet one more condition, in the same order. It builds the table anew.
/// `error` (may be NULL) receives the column and the cause of a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_where(
    grid: *const rankle_grid,
    condition: *const c_char,
    out: *mut *mut rankle_grid,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || handle(grid)?.0.with_conditions(&[crate::ffi::boundary::text(condition)?]).map(rankle_grid))
    })
}

/// Writes JSON that gives the same grid, with the same ranks, in every later version. It spells out an order that was
/// searched for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_json(
    grid: *const rankle_grid,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(handle(grid)?.0.to_json()?.as_bytes(), text, len, needed))
}

/// The space that counts, ranks, lists and draws a grid's objects, in constant time. The caller frees it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_space(grid: *const rankle_grid, out: *mut *mut rankle_space) -> rankle_status {
    guard(|| give(out, || Ok(rankle_space(handle(grid)?.0.space().clone()))))
}

/// Like rankle_space_check, and names the condition that an object breaks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_check(
    grid: *const rankle_grid,
    object: *const u32,
    len: usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || handle(grid)?.0.check(slice(object, len)?))
}

unsafe fn parameter<'a>(grid: *const rankle_grid, position: usize) -> Result<&'a Parameter> {
    Ok(handle(grid)?.0.parameters().get(position).ok_or(ErrorKind::BadArgument)?)
}

unsafe fn value<'a>(grid: *const rankle_grid, position: usize, element: u32) -> Result<&'a Value> {
    Ok(parameter(grid, position)?.values.get(element as usize).ok_or(ErrorKind::BadArgument)?)
}

/// Writes the name of the parameter at a position.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_parameter_name(
    grid: *const rankle_grid,
    position: usize,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(parameter(grid, position)?.name.as_bytes(), text, len, needed))
}

/// The number of values of the parameter at a position; 0 past the last parameter, and for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_value_count(grid: *const rankle_grid, position: usize) -> u32 {
    parameter(grid, position).map_or(0, |parameter| parameter.values.len() as u32)
}

/// What an element stands for at a position. `integer` (may be NULL) receives an integer or a truth value, and otherwise
/// 0. `real` (may be NULL) receives the double nearest to any value but a word, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_value(
    grid: *const rankle_grid,
    position: usize,
    element: u32,
    kind: *mut rankle_value_kind,
    integer: *mut i64,
    real: *mut f64,
) -> rankle_status {
    guard(|| {
        let (found, whole, nearest) = match *value(grid, position, element)? {
            Value::Integer(number) => (RANKLE_VALUE_INTEGER, number, number as f64),
            Value::Real(number) => (RANKLE_VALUE_REAL, 0, number),
            Value::Word(_) => (RANKLE_VALUE_WORD, 0, 0.0),
            Value::Boolean(truth) => (RANKLE_VALUE_BOOLEAN, truth.into(), truth.into()),
        };
        *output(kind)? = found;
        report(integer, whole);
        report(real, nearest);
        Ok(())
    })
}

/// Writes what an element stands for at a position: a word as it is, and any other value as JSON has it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_grid_value_text(
    grid: *const rankle_grid,
    position: usize,
    element: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(memory::format(value(grid, position, element)?)?.as_bytes(), text, len, needed))
}
