//! Tuned code for spaces whose ranks are words, compiled once for each instruction set and chosen at run time.
//!
//! A kernel is a short cut: whatever it declines, the family's plain ranking handles, and that names any error.

mod block;
mod columns;
pub(crate) mod combinations;
pub(crate) mod digits;
mod isa;
pub(crate) mod rows;
pub(crate) mod stamp;

use crate::element::{Lane, Packed, PackedMut};

/// Ranks and unranks one object, whose buffer has the space's width.
pub(crate) trait Single: Send + Sync {
    /// `None` for an object outside the space.
    fn rank(&self, object: &[u32]) -> Option<u64>;
    /// `false`, with nothing written, for a rank outside the space.
    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool;
}

/// Ranks and unranks packed objects, one for each rank, in a type that holds every element if they are written.
///
/// Each call returns how many it did from the front. It may stop anywhere, and does stop before a bad one.
pub(crate) trait Batch: Send + Sync {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize;
    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize;
}

/// [`Batch`] in a form that `dyn` allows.
pub(crate) trait DynBatch: Send + Sync {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize;
    fn unrank_packed(&self, ranks: &[u64], objects: PackedMut) -> usize;
}

impl<B: Batch> DynBatch for B {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        match objects {
            Packed::U8(objects) => self.rank_batch(objects, ranks),
            Packed::U32(objects) => self.rank_batch(objects, ranks),
        }
    }

    fn unrank_packed(&self, ranks: &[u64], objects: PackedMut) -> usize {
        match objects {
            PackedMut::U8(objects) => self.unrank_batch(ranks, objects),
            PackedMut::U32(objects) => self.unrank_batch(ranks, objects),
        }
    }
}

/// The kernels of one space.
#[derive(Default)]
pub(crate) struct Tuned {
    pub(crate) single: Option<Box<dyn Single>>,
    pub(crate) batch: Option<Box<dyn DynBatch>>,
    /// Whether unranking consecutive ranks is faster than stepping.
    pub(crate) lists_by_rank: bool,
}

/// How many ranks from the front are at most `last`.
#[inline(always)]
pub(crate) fn count_within(ranks: &[u64], last: u64) -> usize {
    if ranks.iter().fold(true, |all, &rank| all & (rank <= last)) {
        return ranks.len();
    }
    ranks.iter().take_while(|&&rank| rank <= last).count()
}
