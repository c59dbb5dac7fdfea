//! Least images with their elements, and wide masks.

use super::limits::limited;
use super::model::{optional, rankle_symmetry};
use crate::Result;
use crate::ffi::boundary::{check_flags, guard_counting, handle, slice_mut};
use crate::ffi::graph::solver::rankle_solver;
use crate::ffi::status::rankle_status;
use crate::space::Element;
use crate::symmetry::Outside;

/// A flag for batches: an object that is not in the space is marked in the results, and the batch goes on.
/// An object that only needs sorting, or its blocks numbered afresh, is still RANKLE_BAD_OBJECT.
pub const RANKLE_MARK_OUTSIDE: u32 = 65536;

pub(super) fn outside_of(flags: u32) -> Result<Outside> {
    check_flags(flags, RANKLE_MARK_OUTSIDE).map(|()| if flags == 0 { Outside::Refuse } else { Outside::Mark })
}

/// The 64-bit words in one bit mask, the lowest first; 0 for NULL, or if the objects are not masks. Subsets, combinations,
/// deals and their products are, up to 256 bits in all. An object's sets lie end to end from bit 0 up, each with a bit
/// for each of its points. The calls for masks that take no `len` need masks of one word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_mask_words(symmetry: *const rankle_symmetry) -> usize {
    handle(symmetry).map_or(0, |symmetry| symmetry.0.mask_words().unwrap_or(0))
}

#[allow(clippy::too_many_arguments)]
unsafe fn reduce_batch<E: Element>(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    objects: *mut E,
    len: usize,
    sizes: *mut u64,
    elements: *mut u32,
    elements_len: usize,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (symmetry, objects, outside) = (&handle(symmetry)?.0, slice_mut(objects, len)?, outside_of(flags)?);
        let (sizes, elements) = (optional(sizes, count)?, optional(elements, elements_len)?);
        limited(solver, |limits| symmetry.reduce_batch(count, objects, sizes, elements, outside, limits))
            .map(|()| count)
    })
}

/// Like rankle_symmetry_least_batch_u8. `elements` (may be NULL) receives for each object the images of the group's points
/// under a member that takes it to its representative.
///
/// `flags` is 0 or RANKLE_MARK_OUTSIDE. With that, an object that is not in the space stays as it is, and gets the size 0
/// and the identity; RANKLE_BAD_ARGUMENT if `sizes` is then NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_reduce_batch_u8(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    objects: *mut u8,
    len: usize,
    sizes: *mut u64,
    elements: *mut u32,
    elements_len: usize,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    reduce_batch(symmetry, solver, objects, len, sizes, elements, elements_len, count, flags, done)
}

/// Like rankle_symmetry_reduce_batch_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_reduce_batch_u32(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    objects: *mut u32,
    len: usize,
    sizes: *mut u64,
    elements: *mut u32,
    elements_len: usize,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    reduce_batch(symmetry, solver, objects, len, sizes, elements, elements_len, count, flags, done)
}

/// Like rankle_symmetry_reduce_batch_u8, for bit masks of rankle_symmetry_mask_words each. `len` counts words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_reduce_masks(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    masks: *mut u64,
    len: usize,
    sizes: *mut u64,
    elements: *mut u32,
    elements_len: usize,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (symmetry, masks, outside) = (&handle(symmetry)?.0, slice_mut(masks, len)?, outside_of(flags)?);
        let (sizes, elements) = (optional(sizes, count)?, optional(elements, elements_len)?);
        limited(solver, |limits| symmetry.reduce_masks(count, masks, sizes, elements, outside, limits)).map(|()| count)
    })
}
