//! Tuned code for spaces whose ranks are words, compiled once for each instruction set and chosen at run time.
//!
//! A batch kernel is a short cut: whatever it declines is done one object at a time, which names any error.

mod block;
mod columns;
pub(crate) mod combinations;
pub(crate) mod deals;
pub(crate) mod digits;
mod fractions;
pub(crate) mod gather;
pub(crate) mod hands;
mod hints;
mod isa;
pub(crate) mod masks;
mod pascal;
mod race;
pub(crate) mod rows;
pub(crate) mod scratch;
pub(crate) mod sliced;
pub(crate) mod stamp;
pub(crate) mod strides;
pub(crate) mod wide;

pub(crate) use self::block::convert_checked;
use crate::ErrorKind;
use crate::base::element::{Lane, Packed, PackedMut};
use crate::base::guard::catch_panic;

/// Ranks and unranks one object, whose buffer has the space's width.
pub(crate) trait Single: Send + Sync {
    /// `None` for an object outside the space.
    fn rank(&self, object: &[u32]) -> Option<u64>;
    /// `false`, with nothing written, for a rank outside the space.
    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool;

    /// [`Single::rank`] as 0 or the number of an [`ErrorKind`], with any panic caught. Nothing is then left for an
    /// export to do, so it can jump here, which halves the cost of the shortest calls.
    fn rank_status(&self, object: &[u32], rank: &mut u64) -> i32 {
        rank_status(rank, || self.rank(object))
    }

    /// [`Single::unrank`] in the form of [`Single::rank_status`].
    fn unrank_status(&self, rank: u64, object: &mut [u32]) -> i32 {
        status(catch_panic(|| self.unrank(rank, object).then_some(()).ok_or(ErrorKind::BadRank)))
    }

    /// Like [`DynBatch::rank_packed`], for so few objects that nothing is worth setting up. The default declines.
    fn rank_few(&self, _objects: Packed, _ranks: &mut [u64]) -> usize {
        0
    }

    /// The same for [`DynBatch::unrank_packed`].
    fn unrank_few(&self, _ranks: &[u64], _objects: PackedMut) -> usize {
        0
    }
}

/// Evaluates `body` with the slice in a [`Packed`] or a [`PackedMut`], of either type.
macro_rules! unpacked {
    ($kind:ident($objects:ident) => $body:expr) => {
        match $objects {
            $kind::U8($objects) => $body,
            $kind::U32($objects) => $body,
        }
    };
}
pub(crate) use unpacked;

/// Ranks objects from the front as long as `rank` does, and says how many that was.
#[inline(always)]
fn rank_each<E>(mut objects: &[E], width: usize, ranks: &mut [u64], rank: impl Fn(&[E]) -> Option<u64>) -> usize {
    for (done, out) in ranks.iter_mut().enumerate() {
        let Some(object) = objects.split_off(..width) else { return done };
        let Some(found) = rank(object) else { return done };
        *out = found;
    }
    ranks.len()
}

/// The inverse of [`rank_each`].
#[inline(always)]
fn unrank_each<E>(ranks: &[u64], mut objects: &mut [E], width: usize, unrank: impl Fn(u64, &mut [E]) -> bool) -> usize {
    for (done, &rank) in ranks.iter().enumerate() {
        let Some(object) = objects.split_off_mut(..width) else { return done };
        if !unrank(rank, object) {
            return done;
        }
    }
    ranks.len()
}

#[inline(always)]
fn rank_status(rank: &mut u64, find: impl FnOnce() -> Option<u64>) -> i32 {
    status(catch_panic(
        #[inline(always)]
        || find().map(|found| *rank = found).ok_or(ErrorKind::BadObject),
    ))
}

#[inline(always)]
fn status(outcome: Result<(), ErrorKind>) -> i32 {
    outcome.map_or_else(|kind| kind as i32, |()| 0)
}

/// One position's share of a rank that is a wrapping sum.
pub(crate) struct Term {
    /// For each element up to the largest allowed.
    pub(crate) weights: Vec<u64>,
    /// Whether the next element must be larger.
    pub(crate) is_below_next: bool,
}

/// Ranks and unranks packed objects, one for each rank, in a type that holds every element if they are written.
///
/// Each call returns how many it did from the front. It may stop anywhere, and does stop before a bad one. Any
/// room after the last object may be read or overwritten.
pub(crate) trait Batch: Send + Sync {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize;
    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize;

    /// Builds now any tables that a later call would.
    fn prepare(&self) {}

    /// Builds now any tables that one call for so many objects would.
    fn expect(&self, _objects: usize) {}

    /// One for each position, if elements fit bytes, the rank is a sum, and the terms say which objects are members.
    fn terms(&self) -> Option<Vec<Term>> {
        None
    }
}

/// [`Batch`] in a form that `dyn` allows.
pub(crate) trait DynBatch: Send + Sync {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize;
    fn unrank_packed(&self, ranks: &[u64], objects: PackedMut) -> usize;
    fn prepare(&self);
    fn expect(&self, _objects: usize) {}

    fn terms(&self) -> Option<Vec<Term>> {
        None
    }
}

impl<B: Batch> DynBatch for B {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        unpacked!(Packed(objects) => self.rank_batch(objects, ranks))
    }

    fn unrank_packed(&self, ranks: &[u64], objects: PackedMut) -> usize {
        unpacked!(PackedMut(objects) => self.unrank_batch(ranks, objects))
    }

    fn prepare(&self) {
        Batch::prepare(self);
    }

    fn expect(&self, objects: usize) {
        Batch::expect(self, objects);
    }

    fn terms(&self) -> Option<Vec<Term>> {
        Batch::terms(self)
    }
}

/// The kernels of one space.
#[derive(Default)]
pub(crate) struct Tuned {
    pub(crate) single: Option<Box<dyn Single>>,
    pub(crate) batch: Option<Box<dyn DynBatch>>,
    /// Ranks batches in place of `batch`.
    pub(crate) ranker: Option<Box<dyn DynBatch>>,
    /// Whether unranking consecutive ranks is faster than stepping.
    pub(crate) lists_by_rank: bool,
}

/// Whether every rank is at most `last`.
#[inline(always)]
pub(crate) fn all_within(ranks: &[u64], last: u64) -> bool {
    if last >> 63 == 1 {
        return ranks.iter().fold(true, |all, &rank| all & (rank <= last));
    }
    // This needs no 64-bit comparison, which most vector units lack.
    ranks.iter().fold(0, |signs, &rank| signs | rank | last.wrapping_sub(rank)) >> 63 == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Faulty;

    impl Single for Faulty {
        fn rank(&self, object: &[u32]) -> Option<u64> {
            Some(object[1].into())
        }

        fn unrank(&self, _: u64, object: &mut [u32]) -> bool {
            object[1] == 0
        }
    }

    #[test]
    fn a_panic_in_a_single_call_is_a_status() {
        assert_eq!(Faulty.rank_status(&[0], &mut 0), ErrorKind::Internal as i32);
        assert_eq!(Faulty.unrank_status(0, &mut [0]), ErrorKind::Internal as i32);
    }
}
