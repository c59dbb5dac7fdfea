//! One object of a product, by the factors' own kernels.

use super::Factor;
use crate::base::element::Lane;
use crate::kernel::{RankOne, Single, UnrankOne};
use crate::natural::fraction::{Reciprocal, Word};

/// A product whose ranks are words.
#[derive(Clone)]
pub(super) struct Factors {
    /// Most significant first, each with its count.
    pub(super) counted: Vec<(Factor, u64)>,
    pub(super) width: usize,
    pub(super) last: u64,
    /// With 2^64 objects there is none, and a rank is its own fraction.
    pub(super) reciprocal: Option<Reciprocal<u64>>,
}

impl Factors {
    pub(super) fn single(&self) -> Single {
        Single::over(self.counted.iter().map(|(factor, _)| &factor.source.tuned.single), || self.clone())
    }

    #[inline(always)]
    pub(super) fn fraction(&self, rank: u64) -> u64 {
        self.reciprocal.map_or(rank, |reciprocal| reciprocal.fraction(rank).0)
    }
}

impl RankOne for Factors {
    fn width(&self) -> usize {
        self.width
    }

    #[inline]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        self.counted.iter().try_fold(0, |rank, (Factor { source, span }, count)| {
            Some(rank * count + source.tuned.single.ranks.as_ref()?.one(&object[span.clone()])?)
        })
    }
}

impl UnrankOne for Factors {
    fn width(&self) -> usize {
        self.width
    }

    #[inline]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        if rank > self.last {
            return false;
        }
        let mut fraction = self.fraction(rank);
        self.counted.iter().all(|(Factor { source, span }, count)| {
            let digit;
            (digit, fraction) = fraction.wide_mul(*count);
            source.tuned.single.unranks.as_ref().is_some_and(|unranks| unranks.one(digit, &mut object[span.clone()]))
        })
    }
}
