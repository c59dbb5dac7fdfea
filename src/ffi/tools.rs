//! Small tools that need no space.

use super::big::{assign, rankle_big};
use super::boundary::{guard, handle, output, sized, slice, slice_mut};
use super::space::{order_of, rankle_order};
use super::status::rankle_status;
use crate::{Result, tools};

unsafe fn store<T>(out: *mut T, value: impl FnOnce() -> Result<T>) -> rankle_status {
    guard(|| {
        let out = output(out)?;
        *out = value()?;
        Ok(())
    })
}

unsafe fn copy_elements(
    source: impl Iterator<Item = u32> + Clone,
    elements: *mut u32,
    len: usize,
    needed: *mut usize,
) -> Result<()> {
    sized(source.clone().count(), elements, len, needed)?.iter_mut().zip(source).for_each(|(to, from)| *to = from);
    Ok(())
}

/// The reflected binary Gray code of a rank: rank ^ (rank >> 1).
#[unsafe(no_mangle)]
pub extern "C" fn rankle_gray_encode(rank: u64) -> u64 {
    tools::gray_encode(rank)
}

/// The rank of a Gray code.
#[unsafe(no_mangle)]
pub extern "C" fn rankle_gray_decode(code: u64) -> u64 {
    tools::gray_decode(code)
}

/// Like rankle_gray_encode, in time linear in the bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_gray_encode_big(rank: *const rankle_big, code: *mut rankle_big) -> rankle_status {
    assign(code, || tools::gray_encode_big(&handle(rank)?.0))
}

/// Like rankle_gray_decode, in time linear in the bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_gray_decode_big(code: *const rankle_big, rank: *mut rankle_big) -> rankle_status {
    assign(rank, || tools::gray_decode_big(&handle(code)?.0))
}

/// The bit in which the Gray codes of step - 1 and step differ: 0 1 0 2 0 1 0 3 from step 1 on. Step 0 is
/// RANKLE_BAD_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_ruler(step: u64, bit: *mut u32) -> rankle_status {
    store(bit, || tools::ruler(step))
}

/// Like rankle_ruler, for a step of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_ruler_big(step: *const rankle_big, bit: *mut u32) -> rankle_status {
    store(bit, || tools::ruler_big(&handle(step)?.0))
}

/// A set has three forms: increasing elements, as in combinations; flags that are 0 or 1, as in subsets; and a mask,
/// in which element i weighs 2^i. Each conversion takes linear time. Elements that do not increase, a flag above 1 and
/// an element with no flag to hold it are RANKLE_BAD_OBJECT. This one writes every flag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_elements_to_flags(
    elements: *const u32,
    len: usize,
    flags: *mut u32,
    flags_len: usize,
) -> rankle_status {
    guard(|| tools::elements_to_flags(slice(elements, len)?, slice_mut(flags, flags_len)?))
}

/// The mask of a set. RANKLE_OVERFLOW if an element is 64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_elements_to_mask(elements: *const u32, len: usize, mask: *mut u64) -> rankle_status {
    store(mask, || tools::elements_to_mask(slice(elements, len)?))
}

/// Writes the elements whose flags are set, in increasing order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_flags_to_elements(
    flags: *const u32,
    flags_len: usize,
    elements: *mut u32,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_elements(tools::flags_to_elements(slice(flags, flags_len)?)?, elements, len, needed))
}

/// The mask of a set. RANKLE_OVERFLOW if a flag past the first 64 is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_flags_to_mask(flags: *const u32, flags_len: usize, mask: *mut u64) -> rankle_status {
    store(mask, || tools::flags_to_mask(slice(flags, flags_len)?))
}

/// Writes the elements of a mask, in increasing order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_mask_to_elements(
    mask: u64,
    elements: *mut u32,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_elements(tools::mask_to_elements(mask), elements, len, needed))
}

/// Writes every flag of a mask.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_mask_to_flags(mask: u64, flags: *mut u32, flags_len: usize) -> rankle_status {
    guard(|| tools::mask_to_flags(mask, slice_mut(flags, flags_len)?))
}

/// Compares two sequences of any lengths in RANKLE_LEX, RANKLE_RELEX or RANKLE_COLEX; any other is RANKLE_BAD_ORDER.
/// `sign` receives -1, 0 or 1 as a comes before, equals or comes after b. A proper prefix comes first in lex and last
/// in relex; a proper suffix comes first in colex. a and b may overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_compare(
    a: *const u32,
    a_len: usize,
    b: *const u32,
    b_len: usize,
    order: rankle_order,
    sign: *mut i32,
) -> rankle_status {
    store(sign, || Ok(tools::compare(slice(a, a_len)?, slice(b, b_len)?, order_of(order)?)? as i32))
}
