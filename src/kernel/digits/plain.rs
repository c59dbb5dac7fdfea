//! One tuple or subset at a time, in lex or colex order. No position waits for another.

use crate::base::element::{Lane, Packed, PackedMut};
use crate::kernel::{Single, rank_each, unpacked, unrank_each};
use crate::natural::fraction::{Fraction, Reciprocal};
use crate::{Result, memory};

/// The lists are by position.
pub(super) struct Plain {
    radices: Vec<u32>,
    /// The products of the less significant radices, and of the more significant.
    below: Vec<u64>,
    above: Vec<u64>,
    last: u64,
    /// With 2^64 objects, a rank is its own fraction.
    reciprocal: Option<Reciprocal<u64>>,
}

impl Plain {
    /// Radices come most significant first.
    pub(super) fn new(radices: &[u32], mirrored: bool, last: u64) -> Result<Self> {
        // A product wraps only where the radix is 1, and the digit 0.
        let before =
            |product: &mut u64, &radix: &u32| Some(std::mem::replace(product, product.wrapping_mul(radix.into())));
        let mut below = memory::collect(radices.iter().rev().scan(1, before))?;
        let mut above = memory::collect(radices.iter().scan(1, before))?;
        let mut radices = memory::collect(radices.iter().copied())?;
        if mirrored {
            radices.reverse();
            above.reverse();
        } else {
            below.reverse();
        }
        Ok(Self { radices, below, above, last, reciprocal: last.checked_add(1).map(Reciprocal::new) })
    }

    #[inline(always)]
    fn join<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let mut rank = 0u64;
        for ((&digit, &radix), &below) in object.iter().zip(&self.radices).zip(&self.below) {
            if digit.into() >= radix {
                return None;
            }
            rank = rank.wrapping_add(below.wrapping_mul(digit.into().into()));
        }
        Some(rank)
    }

    #[inline(always)]
    fn split<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        if rank > self.last {
            return false;
        }
        let fraction = self.reciprocal.map_or(rank, |reciprocal| reciprocal.fraction(rank).0);
        for ((digit, &radix), &above) in object.iter_mut().zip(&self.radices).zip(&self.above) {
            *digit = E::narrow(Fraction(fraction.wrapping_mul(above)).take(radix.into()) as u32);
        }
        true
    }
}

impl Single for Plain {
    #[inline(always)]
    fn rank(&self, object: &[u32]) -> Option<u64> {
        self.join(object)
    }

    #[inline(always)]
    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool {
        self.split(rank, object)
    }

    fn rank_few(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        unpacked!(Packed(objects) => rank_each(objects, self.radices.len(), ranks, |object| self.join(object)))
    }

    fn unrank_few(&self, ranks: &[u64], objects: PackedMut) -> usize {
        let width = self.radices.len();
        unpacked!(PackedMut(objects) => unrank_each(ranks, objects, width, |rank, object| self.split(rank, object)))
    }
}
