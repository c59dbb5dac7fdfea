//! Samplers.

use super::rankle_space;
use crate::ErrorKind;
use crate::ffi::boundary::{free, give, guard, guard_counting, handle, output, slice_mut};
use crate::ffi::status::rankle_status;
use crate::space::{Element, Sampler};

/// Draws random objects, with no bias at any size. The sequence depends only on the space, the seed, and the flags or
/// weights: not on how it is split into calls, the threads, the platform or the version. It belongs to one thread at a time.
pub struct rankle_sampler(pub(super) Sampler);

/// A sampler flag: never repeat an object. Memory then grows with the number drawn; a shuffle needs none.
pub const RANKLE_SAMPLE_DISTINCT: u32 = 1;

/// Makes a sampler. Its draws are uniform, and with flags 0 independent. It is not cryptographic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_sampler_new(
    space: *const rankle_space,
    seed: u64,
    flags: u32,
    out: *mut *mut rankle_sampler,
) -> rankle_status {
    guard(|| {
        give(out, || match (&handle(space)?.0, flags) {
            (space, 0) => Ok(rankle_sampler(space.sampler(seed))),
            (space, RANKLE_SAMPLE_DISTINCT) => Ok(rankle_sampler(space.distinct_sampler(seed))),
            _ => Err(ErrorKind::BadArgument.into()),
        })
    })
}

/// Frees a sampler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_sampler_free(sampler: *mut rankle_sampler) {
    free(sampler);
}

unsafe fn fill<E: Element>(
    sampler: *mut rankle_sampler,
    count: usize,
    objects: *mut E,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    guard_counting(done, || output(sampler)?.0.fill(count, slice_mut(objects, len)?))
}

/// Writes `count` random objects, packed end to end, at the cost of unranking them. `done` (may be NULL) receives how
/// many there were: fewer only if the space is empty or a distinct sampler has drawn all of it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_sampler_fill_u8(
    sampler: *mut rankle_sampler,
    count: usize,
    objects: *mut u8,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    fill(sampler, count, objects, len, done)
}

/// Like rankle_sampler_fill_u8, for elements of any size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_sampler_fill_u32(
    sampler: *mut rankle_sampler,
    count: usize,
    objects: *mut u32,
    len: usize,
    done: *mut usize,
) -> rankle_status {
    fill(sampler, count, objects, len, done)
}
