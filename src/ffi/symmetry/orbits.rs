//! The orbits of a space under a group.

use super::limits::limited;
use crate::ffi::boundary::{free, give, guard, guard_counting, handle, output, report, slice, slice_mut};
use crate::ffi::graph::group::rankle_group;
use crate::ffi::graph::solver::rankle_solver;
use crate::ffi::space::rankle_space;
use crate::ffi::status::rankle_status;
use crate::space::Element;
use crate::symmetry::{Action, Orbits};
use crate::{ErrorKind, Result};

/// The orbits of a whole space under a group, or the states of a sector, indexed from 0 in the order of their lowest
/// ranks. Most take less than a byte each; where every object has to be visited, each object takes 4.2 besides. They never
/// change, so threads may share them.
pub struct rankle_orbits(pub(super) Orbits);

/// Action: the elements are vertices, and each is replaced by its image, as in sets, tuples and arrangements of
/// vertices. Combinations are sorted again. The space's largest element must be the last vertex.
pub const RANKLE_ACTION_VALUES: u32 = 1;
/// Action: the positions are vertices, and each element moves to its position's image, as in subsets, colourings and
/// set partitions of the vertices. The space must have a position for each vertex, or else each of its factors must.
pub const RANKLE_ACTION_POSITIONS: u32 = 2;
/// Action: a point is a position with a value, numbered position * q + value where elements are below q, so that an
/// element moves and changes at once. A generator must send all the cells of a position to one position.
pub const RANKLE_ACTION_CELLS: u32 = 3;

pub(super) fn action_of(action: u32) -> Result<Action, ErrorKind> {
    match action {
        RANKLE_ACTION_VALUES => Ok(Action::Values),
        RANKLE_ACTION_POSITIONS => Ok(Action::Positions),
        RANKLE_ACTION_CELLS => Ok(Action::Cells),
        _ => Err(ErrorKind::BadArgument),
    }
}

/// Finds and numbers the orbits of a space under a group, within the solver's limits and cancel.
///
/// `action` is a RANKLE_ACTION_ constant. RANKLE_BAD_ACTION if the space does not fit the group's vertices, or the
/// group takes some object out of it; RANKLE_TOO_LARGE past 2^36 orbits, or objects where each has to be visited.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_new(
    space: *const rankle_space,
    action: u32,
    group: *const rankle_group,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_orbits,
) -> rankle_status {
    guard(|| {
        give(out, || {
            let (space, group, action) = (&handle(space)?.0, &handle(group)?.0, action_of(action)?);
            limited(solver, |limits| Orbits::new(space, action, group, limits)).map(rankle_orbits)
        })
    })
}

/// Like rankle_orbits_new, under the group that `generator_count` permutations of `degree` points generate.
/// `generators` holds them end to end, each as the images of the points in order. RANKLE_BAD_ARGUMENT if one is not a
/// permutation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_from_generators(
    space: *const rankle_space,
    action: u32,
    degree: u32,
    generators: *const u32,
    generator_count: usize,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_orbits,
) -> rankle_status {
    guard(|| {
        give(out, || {
            let (space, action) = (&handle(space)?.0, action_of(action)?);
            let generators = slice(generators, generator_count.saturating_mul(degree as usize))?;
            limited(solver, |limits| Orbits::from_generators(space, action, degree, generators, limits))
                .map(rankle_orbits)
        })
    })
}

/// Frees orbits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_free(orbits: *mut rankle_orbits) {
    free(orbits);
}

/// The number of orbits; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_count(orbits: *const rankle_orbits) -> u64 {
    handle(orbits).map_or(0, |orbits| orbits.0.count())
}

/// The index of the orbit that holds a rank, at the cost of a least image; or RANKLE_NO_STATE. RANKLE_BAD_RANK if the
/// space has no such rank.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_find(orbits: *const rankle_orbits, rank: u64, index: *mut u64) -> rankle_status {
    guard(|| {
        let (orbits, index) = (handle(orbits)?, output(index)?);
        *index = orbits.0.find(rank)?;
        Ok(())
    })
}

unsafe fn find_batch<E: Element>(
    orbits: *const rankle_orbits,
    objects: *const E,
    len: usize,
    indexes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        handle(orbits)?.0.find_batch(slice(objects, len)?, slice_mut(indexes, count)?).map(|()| count)
    })
}

/// Writes the index of the orbit of each of `count` objects, packed end to end. `done` (may be NULL) says how many
/// succeeded. In a sector, an object with no state gets RANKLE_NO_STATE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_find_batch_u8(
    orbits: *const rankle_orbits,
    objects: *const u8,
    len: usize,
    indexes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    find_batch(orbits, objects, len, indexes, count, done)
}

/// Like rankle_orbits_find_batch_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_find_batch_u32(
    orbits: *const rankle_orbits,
    objects: *const u32,
    len: usize,
    indexes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    find_batch(orbits, objects, len, indexes, count, done)
}

/// Like rankle_orbits_find_batch_u8, for bit masks. RANKLE_UNSUPPORTED unless rankle_symmetry_mask_words is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_find_masks(
    orbits: *const rankle_orbits,
    masks: *const u64,
    indexes: *mut u64,
    count: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        handle(orbits)?.0.find_masks(slice(masks, count)?, slice_mut(indexes, count)?).map(|()| count)
    })
}

/// An orbit's lowest rank and its number of objects; either may be NULL. O(log objects). RANKLE_BAD_ARGUMENT if there
/// is no such index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_get(
    orbits: *const rankle_orbits,
    index: u64,
    lowest_rank: *mut u64,
    size: *mut u64,
) -> rankle_status {
    guard(|| {
        let orbit = handle(orbits)?.0.get(index).ok_or(ErrorKind::BadArgument)?;
        report(lowest_rank, orbit.lowest_rank);
        report(size, orbit.size);
        Ok(())
    })
}
