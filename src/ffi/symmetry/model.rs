//! A space with a group acting on it: counts and least images.

use super::limits::limited;
use super::orbits::{action_of, rankle_orbits};
use crate::ffi::big::rankle_big;
use crate::ffi::boundary::{free, give, guard, guard_counting, guard_with_detail, handle, output, slice, slice_mut};
use crate::ffi::graph::group::rankle_group;
use crate::ffi::graph::solver::rankle_solver;
use crate::ffi::space::rankle_space;
use crate::ffi::status::{rankle_error, rankle_status};
use crate::space::Element;
use crate::symmetry::Symmetry;
use crate::{ErrorKind, Result};

/// A space with a group that acts on it and keeps it. An orbit's representative is its lowest-ranked object. A symmetry
/// never changes, so threads may share it, each with its own solver or NULL. One that is a sector has only some orbits.
pub struct rankle_symmetry(pub(super) Symmetry);

/// An output that may be NULL.
pub(super) unsafe fn optional<'a, T>(pointer: *mut T, len: usize) -> Result<Option<&'a mut [T]>> {
    Ok(if pointer.is_null() { None } else { Some(slice_mut(pointer, len)?) })
}

/// The number of points of a group that acts on the whole width of a space, to pass to rankle_group_parse. It follows
/// the values that the space's families allow, whatever its rules leave of them. RANKLE_OVERFLOW if it is 2^32 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_space_degree(
    space: *const rankle_space,
    action: u32,
    degree: *mut u32,
) -> rankle_status {
    guard(|| {
        let points = action_of(action)?.degree(&handle(space)?.0);
        *output(degree)? = points.try_into().map_err(|_| ErrorKind::Overflow)?;
        Ok(())
    })
}

/// Lets a group act on a space. `action` is a RANKLE_ACTION_ constant. Tables are made only when they are first needed.
///
/// RANKLE_BAD_ACTION if the space does not fit the group's points, or the group takes some object out of it;
/// RANKLE_TOO_LARGE if it cannot be shown within the limits that the group keeps the space. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_new(
    space: *const rankle_space,
    action: u32,
    group: *const rankle_group,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_symmetry,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || {
            let (space, group, action) = (&handle(space)?.0, &handle(group)?.0, action_of(action)?);
            limited(solver, |limits| Symmetry::new(space, action, group, limits)).map(rankle_symmetry)
        })
    })
}

/// Frees a symmetry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_free(symmetry: *mut rankle_symmetry) {
    free(symmetry);
}

/// The number of orbits, by Burnside's lemma where that applies, and otherwise by listing them. RANKLE_OVERFLOW if it is
/// 2^64 or more; RANKLE_TOO_LARGE, at once, if no method could finish. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_count(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    count: *mut u64,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (symmetry, count) = (&handle(symmetry)?.0, output(count)?);
        crate::ffi::big::set_word(&limited(solver, |limits| symmetry.count(limits))?, count)
    })
}

/// Like rankle_symmetry_count, however many there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_count_big(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    count: *mut rankle_big,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (symmetry, count) = (&handle(symmetry)?.0, output(count)?);
        count.0 = limited(solver, |limits| symmetry.count(limits))?;
        Ok(())
    })
}

/// Replaces an object by the representative of its orbit. `element` (may be NULL) receives the images of the group's
/// points under a member that takes the object there, and `size` (may be NULL) the size of the orbit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_least(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    object: *mut u32,
    len: usize,
    element: *mut u32,
    element_len: usize,
    size: *mut rankle_big,
) -> rankle_status {
    guard(|| {
        let (symmetry, object, element) =
            (&handle(symmetry)?.0, slice_mut(object, len)?, optional(element, element_len)?);
        let found = limited(solver, |limits| symmetry.least(object, element, limits))?;
        size.as_mut().into_iter().zip([found]).for_each(|(size, found)| size.0 = found);
        Ok(())
    })
}

unsafe fn least_batch<E: Element>(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    objects: *mut E,
    len: usize,
    sizes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (symmetry, objects, sizes) = (&handle(symmetry)?.0, slice_mut(objects, len)?, optional(sizes, count)?);
        limited(solver, |limits| symmetry.least_batch(count, objects, sizes, limits)).map(|()| count)
    })
}

/// Replaces `count` objects, packed end to end, by their representatives. `sizes` (may be NULL) receives the size of
/// each one's orbit; RANKLE_OVERFLOW at one of 2^64 or more. `done` (may be NULL) says how many were replaced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_least_batch_u8(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    objects: *mut u8,
    len: usize,
    sizes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    least_batch(symmetry, solver, objects, len, sizes, count, done)
}

/// Like rankle_symmetry_least_batch_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_least_batch_u32(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    objects: *mut u32,
    len: usize,
    sizes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    least_batch(symmetry, solver, objects, len, sizes, count, done)
}

/// Like rankle_symmetry_least_batch_u8, for bit masks. RANKLE_UNSUPPORTED unless rankle_symmetry_mask_words is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_least_masks(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    masks: *mut u64,
    sizes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (symmetry, masks, sizes) = (&handle(symmetry)?.0, slice_mut(masks, count)?, optional(sizes, count)?);
        limited(solver, |limits| symmetry.least_masks(masks, sizes, limits)).map(|()| count)
    })
}

/// The subgroup that leaves an object as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_stabilizer(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    object: *const u32,
    len: usize,
    out: *mut *mut rankle_group,
) -> rankle_status {
    guard(|| {
        give(out, || {
            let (symmetry, object) = (&handle(symmetry)?.0, slice(object, len)?);
            limited(solver, |limits| symmetry.stabilizer(object, limits)).map(rankle_group)
        })
    })
}

/// Numbers the orbits, by listing them. RANKLE_TOO_LARGE past 2^36 of them, or if a rank does not fit 64 bits. `error`
/// may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_orbits(
    symmetry: *const rankle_symmetry,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_orbits,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || limited(solver, |limits| handle(symmetry)?.0.orbits(limits)).map(rankle_orbits))
    })
}
