//! Sectors of a symmetry.

use super::limits::limited;
use super::model::rankle_symmetry;
use crate::ffi::boundary::{check_flags, give, guard_with_detail, handle, slice};
use crate::ffi::graph::solver::rankle_solver;
use crate::ffi::status::{rankle_error, rankle_status};
use crate::memory;
use crate::symmetry::Particles;

/// A flag for sectors: each pair of particles whose order a symmetry changes adds half a turn. The particles are the ones
/// among elements 0 and 1, or the elements of combinations.
pub const RANKLE_FERMIONS: u32 = 131072;

/// Makes the same symmetry in one sector. Each of the `count` generators, as it was given, has the phase
/// `numerators[i] / denominators[i]` of a turn. "cyclic:n" has the shift p -> p + 1; "dihedral:n" that and then p -> -p; and
/// a group on cells those of the positions and then those of the values. `flags` is 0 or RANKLE_FERMIONS, with
/// which no phases mean that each is 0. A generator with the phase t has the eigenvalue exp(2 pi i t).
///
/// An orbit survives if every symmetry that fixes its representative has the phase 0 in all. The sector counts, lists and
/// numbers only those. RANKLE_BAD_ARGUMENT, with the cause, if the phases are not one for each generator or are no
/// character of the group, if fermions are not sets that the group only moves, or if the symmetry is a sector already.
/// `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_sector(
    symmetry: *const rankle_symmetry,
    numerators: *const i64,
    denominators: *const u64,
    count: usize,
    flags: u32,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_symmetry,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give(out, || {
            check_flags(flags, RANKLE_FERMIONS)?;
            let (symmetry, particles) =
                (&handle(symmetry)?.0, if flags == 0 { Particles::Bosons } else { Particles::Fermions });
            let (numerators, denominators) = (slice(numerators, count)?, slice(denominators, count)?);
            let phases = memory::collect(numerators.iter().copied().zip(denominators.iter().copied()))?;
            limited(solver, |limits| symmetry.sector(&phases, particles, limits)).map(rankle_symmetry)
        })
    })
}

/// The number of equal parts of a turn that a sector's phases are counted in: the least common denominator of the
/// generators' phases in lowest terms, so 4 for 2/8, and of 1/2 if there are fermions. It is 1 for a symmetry that is no
/// sector, and 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_symmetry_denominator(symmetry: *const rankle_symmetry) -> u32 {
    handle(symmetry).map_or(0, |symmetry| symmetry.0.denominator())
}
