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
#[cfg(target_arch = "x86_64")]
mod registers;
pub(crate) mod rows;
pub(crate) mod scratch;
mod single;
pub(crate) mod sliced;
pub(crate) mod stamp;
pub(crate) mod strides;
pub(crate) mod wide;

pub(crate) use self::block::convert_checked;
pub(crate) use self::single::{RankOne, Ranks, Single, UnrankOne, Unranks};
use crate::base::element::{Lane, Packed, PackedMut};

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

/// The fewest objects that a batch kernel does sooner than they are done one at a time.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fewest {
    pub(crate) to_rank: usize,
    pub(crate) to_unrank: usize,
}

impl Fewest {
    /// A longer batch is never a few objects, since threads may share it.
    pub(crate) const MOST: Self = Self::new(64, 64);

    pub(crate) const fn new(to_rank: usize, to_unrank: usize) -> Self {
        Self { to_rank, to_unrank }
    }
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

    fn fewest(&self) -> Fewest {
        Fewest::default()
    }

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

    fn fewest(&self) -> Fewest {
        Fewest::default()
    }

    fn prepare(&self) {}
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

    fn fewest(&self) -> Fewest {
        Batch::fewest(self)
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
    pub(crate) single: Single,
    pub(crate) batch: Option<Box<dyn DynBatch>>,
    /// Ranks batches in place of `batch`.
    pub(crate) ranker: Option<Box<dyn DynBatch>>,
    /// Whether unranking consecutive ranks is faster than stepping.
    pub(crate) lists_by_rank: bool,
    /// What [`Tuned::settle`] found. Fewer objects are not offered to the batch kernels.
    pub(crate) fewest: Fewest,
}

impl Tuned {
    /// The kernel that ranks batches.
    #[inline(always)]
    pub(crate) fn ranker(&self) -> Option<&dyn DynBatch> {
        self.ranker.as_deref().or(self.batch.as_deref())
    }

    /// Call it after changing the batch kernels.
    pub(crate) fn settle(&mut self) {
        let [ranker, unranker] =
            [self.ranker(), self.batch.as_deref()].map(|kernel| kernel.map_or(Fewest::MOST, DynBatch::fewest));
        self.fewest =
            Fewest::new(ranker.to_rank.min(Fewest::MOST.to_rank), unranker.to_unrank.min(Fewest::MOST.to_unrank));
    }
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
