//! Uniform orbits, and a group's elements.

use super::limits::limited;
use super::model::rankle_symmetry;
use crate::ffi::boundary::{free, give, guard_counting, guard_with_detail, handle, output, slice_mut};
use crate::ffi::graph::group::rankle_group;
use crate::ffi::graph::solver::rankle_solver;
use crate::ffi::status::{rankle_error, rankle_status};
use crate::space::Element;
use crate::symmetry::{Elements, OrbitSampler};

/// Draws orbits, or the states of a sector, independently and each with exactly the same probability. The sequence
/// depends only on the space, the action, the group and the seed: not on the group's generators, how the draws are split
/// into calls, the platform or the version. It is not cryptographic. It belongs to one thread at a time.
pub struct rankle_orbit_sampler(OrbitSampler);

/// Gives elements of a group: all of them in order, or uniform ones without end. Which they are depends only on the group
/// and the seed, and not on the generators, the platform or the version. It belongs to one thread at a time.
pub struct rankle_elements(Elements);

/// Makes a sampler of orbits. Where Burnside's lemma counts them, it needs no listing. Elsewhere, and in a sector, it
/// numbers them first, which is RANKLE_TOO_LARGE if they are too many. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbit_sampler_new(
    symmetry: *const rankle_symmetry,
    seed: u64,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_orbit_sampler,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || limited(solver, |limits| handle(symmetry)?.0.sampler(seed, limits)).map(rankle_orbit_sampler))
    })
}

/// Frees a sampler of orbits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbit_sampler_free(sampler: *mut rankle_orbit_sampler) {
    free(sampler);
}

unsafe fn draw<E: Element>(
    (sampler, solver): (*mut rankle_orbit_sampler, *mut rankle_solver),
    count: usize,
    objects: *mut E,
    len: usize,
) -> crate::Result<usize> {
    let (sampler, objects) = (&mut output(sampler)?.0, slice_mut(objects, len)?);
    limited(solver, |limits| sampler.fill(count, objects, limits))
}

/// Writes the representatives of `count` more orbits, packed end to end. `done` (may be NULL) receives `count`, or 0 if
/// there is no orbit. If the call is cancelled or passes a limit, it says how many were written, and the next call goes
/// on from there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbit_sampler_fill_u8(
    sampler: *mut rankle_orbit_sampler,
    solver: *mut rankle_solver,
    count: usize,
    objects: *mut u8,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || draw((sampler, solver), count, objects, len))
}

/// Like rankle_orbit_sampler_fill_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbit_sampler_fill_u32(
    sampler: *mut rankle_orbit_sampler,
    solver: *mut rankle_solver,
    count: usize,
    objects: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || draw((sampler, solver), count, objects, len))
}

/// Lists a group's elements in the lexicographic order of their images, so the identity first. RANKLE_TOO_LARGE if the
/// group needs a stabilizer chain that is past the limits. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_elements(
    group: *const rankle_group,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_elements,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || limited(solver, |limits| handle(group)?.0.elements(limits)).map(rankle_elements))
    })
}

/// Like rankle_group_elements, for independent draws in which each element has exactly the same probability.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_sampler(
    group: *const rankle_group,
    seed: u64,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_elements,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || limited(solver, |limits| handle(group)?.0.sampler(seed, limits)).map(rankle_elements))
    })
}

/// Frees a listing or a sampler of elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_elements_free(elements: *mut rankle_elements) {
    free(elements);
}

/// Writes the next `count` elements end to end, each as the images of the points in order. `done` (may be NULL) receives
/// how many there were: fewer only at the end of a listing, or if the call is cancelled or passes a limit. The next call
/// goes on from there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_elements_fill(
    elements: *mut rankle_elements,
    solver: *mut rankle_solver,
    count: usize,
    images: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (elements, images) = (&mut output(elements)?.0, slice_mut(images, len)?);
        limited(solver, |limits| elements.fill(count, images, limits))
    })
}
