//! From objects to the numbers of their orbits and back, and the table as a file.

use std::ffi::{CStr, c_char};
use std::path::Path;

use super::batches::outside_of;
use super::limits::limited;
use super::model::{optional, rankle_symmetry};
use super::orbits::rankle_orbits;
use crate::Result;
use crate::ffi::boundary::{give, guard, guard_counting, guard_with_detail, handle, output, report, slice, slice_mut};
use crate::ffi::graph::solver::rankle_solver;
use crate::ffi::status::{rankle_error, rankle_status};
use crate::space::Element;

/// The index of an object whose orbit has no state in the sector.
pub const RANKLE_NO_STATE: u64 = 0xffff_ffff_ffff_ffff;
/// The index of an object that is not in the space, with RANKLE_MARK_OUTSIDE.
pub const RANKLE_OUTSIDE_SPACE: u64 = 0xffff_ffff_ffff_fffe;

const _: () =
    assert!(RANKLE_NO_STATE == crate::symmetry::NO_STATE && RANKLE_OUTSIDE_SPACE == crate::symmetry::OUTSIDE_SPACE);

/// The rankle_symmetry_denominator of the symmetry whose orbits these are. It is 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_denominator(orbits: *const rankle_orbits) -> u32 {
    handle(orbits).map_or(0, |orbits| orbits.0.denominator())
}

/// The index of an object's orbit, or RANKLE_NO_STATE. `phase` (may be NULL) receives the phase of a symmetry that takes
/// the representative to the object, with the sign of any fermions, in turns over rankle_orbits_denominator. It is 0
/// where there is no state, and outside a sector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_locate(
    orbits: *const rankle_orbits,
    object: *const u32,
    len: usize,
    index: *mut u64,
    phase: *mut u32,
) -> rankle_status {
    guard(|| {
        let (orbits, index) = (&handle(orbits)?.0, output(index)?);
        let found = orbits.locate(slice(object, len)?)?;
        *index = found.0;
        report(phase, found.1);
        Ok(())
    })
}

#[allow(clippy::too_many_arguments)]
unsafe fn locate_batch<E: Element>(
    orbits: *const rankle_orbits,
    solver: *mut rankle_solver,
    objects: *const E,
    len: usize,
    indexes: *mut u64,
    phases: *mut u32,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (orbits, objects, outside) = (&handle(orbits)?.0, slice(objects, len)?, outside_of(flags)?);
        let (indexes, phases) = (slice_mut(indexes, count)?, optional(phases, count)?);
        limited(solver, |limits| orbits.locate_batch(objects, indexes, phases, outside, limits)).map(|()| count)
    })
}

/// Locates `count` objects, packed end to end, as rankle_orbits_locate does. `phases` may be NULL. `flags` is 0 or
/// RANKLE_MARK_OUTSIDE, with which an object that is not in the space gets the index RANKLE_OUTSIDE_SPACE and the phase 0.
/// `done` (may be NULL) says how many succeeded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_locate_batch_u8(
    orbits: *const rankle_orbits,
    solver: *mut rankle_solver,
    objects: *const u8,
    len: usize,
    indexes: *mut u64,
    phases: *mut u32,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    locate_batch(orbits, solver, objects, len, indexes, phases, count, flags, done)
}

/// Like rankle_orbits_locate_batch_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_locate_batch_u32(
    orbits: *const rankle_orbits,
    solver: *mut rankle_solver,
    objects: *const u32,
    len: usize,
    indexes: *mut u64,
    phases: *mut u32,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    locate_batch(orbits, solver, objects, len, indexes, phases, count, flags, done)
}

/// Like rankle_orbits_locate_batch_u8, for bit masks of rankle_symmetry_mask_words each. `len` counts words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_locate_masks(
    orbits: *const rankle_orbits,
    solver: *mut rankle_solver,
    masks: *const u64,
    len: usize,
    indexes: *mut u64,
    phases: *mut u32,
    count: usize,
    flags: u32,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (orbits, masks, outside) = (&handle(orbits)?.0, slice(masks, len)?, outside_of(flags)?);
        let (indexes, phases) = (slice_mut(indexes, count)?, optional(phases, count)?);
        limited(solver, |limits| orbits.locate_masks(masks, indexes, phases, outside, limits)).map(|()| count)
    })
}

unsafe fn unrank_batch<E: Element>(
    orbits: *const rankle_orbits,
    indexes: *const u64,
    count: usize,
    objects: *mut E,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (orbits, indexes) = (&handle(orbits)?.0, slice(indexes, count)?);
        orbits.unrank_batch(indexes, slice_mut(objects, len)?, optional(sizes, count)?).map(|()| count)
    })
}

/// Writes the representative of the orbit with each of `count` indexes, packed end to end. `sizes` (may be NULL) receives
/// each orbit's size. RANKLE_BAD_RANK at an index that is not below the count. `done` (may be NULL) says how many
/// succeeded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_unrank_batch_u8(
    orbits: *const rankle_orbits,
    indexes: *const u64,
    count: usize,
    objects: *mut u8,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    unrank_batch(orbits, indexes, count, objects, len, sizes, done)
}

/// Like rankle_orbits_unrank_batch_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_unrank_batch_u32(
    orbits: *const rankle_orbits,
    indexes: *const u64,
    count: usize,
    objects: *mut u32,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    unrank_batch(orbits, indexes, count, objects, len, sizes, done)
}

/// Like rankle_orbits_unrank_batch_u8, as bit masks of rankle_symmetry_mask_words each. `len` counts words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_unrank_masks(
    orbits: *const rankle_orbits,
    indexes: *const u64,
    count: usize,
    masks: *mut u64,
    len: usize,
    sizes: *mut u64,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || {
        let (orbits, indexes) = (&handle(orbits)?.0, slice(indexes, count)?);
        orbits.unrank_masks(indexes, slice_mut(masks, len)?, optional(sizes, count)?).map(|()| count)
    })
}

/// A path: any bytes on Unix, and UTF-8 elsewhere.
unsafe fn path_of<'a>(path: *const c_char) -> Result<&'a Path> {
    #[cfg(unix)]
    let name: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(CStr::from_ptr(handle(path)?).to_bytes());
    #[cfg(not(unix))]
    let name = CStr::from_ptr(handle(path)?)
        .to_str()
        .map_err(|_| crate::Error::new(crate::ErrorKind::Io, "on this system a path must be UTF-8"))?;
    Ok(Path::new(name))
}

/// Writes the table to a file, with a version and a checksum. An old file is replaced only once the new one is whole.
/// RANKLE_IO if that fails. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_orbits_save(
    orbits: *const rankle_orbits,
    path: *const c_char,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || handle(orbits)?.0.save(path_of(path)?))
}

/// Like rankle_symmetry_orbits, from a file that rankle_orbits_save wrote, in this or any earlier version.
///
/// RANKLE_BAD_ARGUMENT if the table is of another space, action, group or sector; the group may have other generators.
/// RANKLE_SYNTAX if the file is damaged or is no such table, RANKLE_UNSUPPORTED if its format is a later one, and
/// RANKLE_IO if it cannot be read. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_open_orbits(
    symmetry: *const rankle_symmetry,
    path: *const c_char,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_orbits,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || {
            let (symmetry, path) = (&handle(symmetry)?.0, path_of(path)?);
            limited(solver, |limits| symmetry.open_orbits(path, limits)).map(rankle_orbits)
        })
    })
}
