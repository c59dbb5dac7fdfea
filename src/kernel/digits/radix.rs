//! Mixed-radix conversion of a block, by multiplication alone (see [`crate::natural::fraction`]).
//!
//! Byte digits leave the 64-bit fraction in groups. Each group becomes a 16-bit fraction, so that most of the
//! multiplications work on four times as many lanes.

use std::ops::Range;

use crate::element::Lane;
use crate::kernel::block::{LANES, Lanes};
use crate::natural::fraction::Reciprocal;
use crate::natural::radix::leading_product;

/// A group's fraction is up to `1 + product / 2^16` too large, which must stay within `2^16 / product`.
const MAX_GROUP: u64 = 40503;

/// How a rank becomes a fraction.
enum Scale {
    /// The count is a power of two.
    Shift(u32),
    /// The count is below 2^32, so one word of its reciprocal, rounded up, is enough.
    Word(u64),
    Wide(Reciprocal<u64>),
}

pub(super) struct Radix<C> {
    /// The largest value of each digit.
    pub(super) tops: Vec<C>,
    /// The digits of each group, and the product of their radices.
    groups: Vec<(Range<usize>, u32)>,
    scale: Scale,
    last: u64,
}

impl<C: Lane> Radix<C> {
    const IS_BYTES: bool = size_of::<C>() == 1;

    pub(super) fn new(radices: &[u32], last: u64) -> Self {
        // Grouping from the least significant end packs the small radices of a permutation best.
        let (mut groups, mut end) = (Vec::new(), radices.len());
        while end > 0 {
            let (len, product) = leading_product(radices[..end].iter().rev(), MAX_GROUP);
            let (len, product) = if Self::IS_BYTES { (len, product as u32) } else { (1, radices[end - 1]) };
            groups.insert(0, (end - len..end, product));
            end -= len;
        }
        let scale = match last {
            _ if last & last.wrapping_add(1) == 0 => Scale::Shift(last.leading_zeros() % 64),
            ..0xffff_ffff => Scale::Word(u64::MAX / (last + 1) + 1),
            _ => Scale::Wide(Reciprocal::new(last + 1)),
        };
        Self { tops: radices.iter().map(|radix| C::narrow(radix - 1)).collect(), groups, scale, last }
    }

    /// Writes the digits, and says whether every rank is in range.
    #[inline(always)]
    pub(super) fn split(&self, ranks: &Lanes<u64>, columns: &mut [Lanes<C>]) -> bool {
        let mut fractions = [0; LANES];
        let lanes = fractions.iter_mut().zip(ranks);
        match &self.scale {
            Scale::Shift(shift) => lanes.for_each(|(fraction, rank)| *fraction = rank << shift),
            Scale::Word(factor) => {
                lanes.for_each(|(fraction, &rank)| *fraction = u64::from(rank as u32).wrapping_mul(*factor))
            }
            Scale::Wide(reciprocal) => lanes.for_each(|(fraction, &rank)| *fraction = reciprocal.fraction(rank).0),
        }
        for (digits, product) in &self.groups {
            let columns = &mut columns[digits.clone()];
            if !Self::IS_BYTES {
                take(&mut fractions, *product, &mut columns[0], C::narrow);
                continue;
            }
            let mut group = [0; LANES];
            take(&mut fractions, *product, &mut group, |digit| digit as u16);
            let reciprocal = (1u64 << 32).div_ceil((*product).into());
            for value in &mut group {
                *value = value
                    .wrapping_mul((reciprocal >> 16) as u16)
                    .wrapping_add(high_half(*value, reciprocal as u16) + 1);
            }
            for (column, &top) in columns.iter_mut().zip(&self.tops[digits.clone()]) {
                let radix = top.into() as u16 + 1;
                for (digit, fraction) in column.iter_mut().zip(&mut group) {
                    *digit = C::narrow(high_half(*fraction, radix).into());
                    *fraction = fraction.wrapping_mul(radix);
                }
            }
        }
        ranks.iter().fold(true, |all, &rank| all & (rank <= self.last))
    }

    /// Writes the ranks, and says whether every digit is in range.
    #[inline(always)]
    pub(super) fn join(&self, columns: &[Lanes<C>], out: &mut Lanes<u64>) -> bool {
        let (mut ranks, mut excess) = ([0u64; LANES], [C::default(); LANES]);
        for (digits, product) in &self.groups {
            let mut group = [0u16; LANES];
            for (column, &top) in columns[digits.clone()].iter().zip(&self.tops[digits.clone()]) {
                let radix = (top.into() as u16).wrapping_add(1);
                for ((value, excess), &digit) in group.iter_mut().zip(&mut excess).zip(column) {
                    *excess = *excess | digit.max(top).minus(top);
                    *value = value.wrapping_mul(radix).wrapping_add(digit.into() as u16);
                }
            }
            for ((rank, &value), &digit) in ranks.iter_mut().zip(&group).zip(&columns[digits.start]) {
                let value = if Self::IS_BYTES { value.into() } else { digit.into() };
                *rank = rank.wrapping_mul((*product).into()).wrapping_add(u64::from(value));
            }
        }
        *out = ranks;
        excess == [C::default(); LANES]
    }
}

#[inline(always)]
fn high_half(a: u16, b: u16) -> u16 {
    ((u32::from(a) * u32::from(b)) >> 16) as u16
}

/// Takes the most significant digit of each fraction.
#[inline(always)]
fn take<T>(fractions: &mut Lanes<u64>, radix: u32, digits: &mut Lanes<T>, narrow: impl Fn(u32) -> T) {
    let lanes = fractions.iter_mut().zip(digits);
    if radix.is_power_of_two() {
        let bits = radix.trailing_zeros();
        return lanes.for_each(|(fraction, digit)| {
            *digit = narrow((*fraction >> 1 >> (63 - bits)) as u32);
            *fraction <<= bits;
        });
    }
    lanes.for_each(|(fraction, digit)| {
        let low = (*fraction & 0xffff_ffff) * u64::from(radix);
        let high = (*fraction >> 32) * u64::from(radix) + (low >> 32);
        *digit = narrow((high >> 32) as u32);
        *fraction = high << 32 | low & 0xffff_ffff;
    });
}
