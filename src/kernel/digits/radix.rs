//! Mixed-radix conversion of a block, by multiplication alone (see [`crate::natural::fraction`]).
//!
//! Byte digits leave the 64-bit fraction in groups. Each group becomes a 16-bit fraction, so that most of the
//! multiplications work on four times as many lanes.

use bytemuck::{cast_slice, cast_slice_mut};

use crate::base::element::{Lane, convert};
use crate::kernel::all_within;
use crate::kernel::columns::is_zero;
use crate::kernel::fractions::{Group, take};
use crate::kernel::isa::Isa;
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
    /// The count is below 2^62, which leaves room to drop small products of halves: these are the three of
    /// `2^128 / count`, from the lowest up.
    Halves([u32; 3]),
    Wide(Reciprocal<u64>),
}

pub(super) struct Radix<C> {
    /// The largest value of each digit.
    pub(super) tops: Vec<C>,
    groups: Vec<Group>,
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
            let reciprocal = [0, 16].map(|shift| ((1u64 << 32).div_ceil(product.into()) >> shift) as u16);
            groups.insert(0, Group { digits: end - len..end, product, reciprocal });
            end -= len;
        }
        let scale = match last {
            _ if last & last.wrapping_add(1) == 0 => Scale::Shift(last.leading_zeros() % 64),
            ..0xffff_ffff => Scale::Word(u64::MAX / (last + 1) + 1),
            _ if last < 1 << 62 => {
                Scale::Halves([0, 32, 64].map(|shift| ((u128::MAX / u128::from(last + 1)) >> shift) as u32))
            }
            _ => Scale::Wide(Reciprocal::new(last + 1)),
        };
        Self { tops: radices.iter().map(|radix| C::narrow(radix - 1)).collect(), groups, scale, last }
    }

    /// Writes the digits, and says whether every rank is in range.
    #[inline(always)]
    pub(super) fn split<I: Isa, const N: usize>(&self, isa: I, ranks: &[u64; N], columns: &mut [[C; N]]) -> bool {
        let mut fractions = [0; N];
        let lanes = fractions.iter_mut().zip(ranks);
        match &self.scale {
            Scale::Shift(shift) => lanes.for_each(|(fraction, rank)| *fraction = rank << shift),
            Scale::Word(factor) => {
                lanes.for_each(|(fraction, &rank)| *fraction = u64::from(rank as u32).wrapping_mul(*factor))
            }
            Scale::Halves(halves) => lanes.for_each(|(fraction, &rank)| {
                let ([a, b, c], low, high) = (halves.map(u64::from), rank & 0xffff_ffff, rank >> 32);
                // Rounding drops less than 4, and the rank's interval is at least that wide.
                let small = ((high * a) >> 32) + ((low * b) >> 32) + 4;
                *fraction = ((high * c) << 32).wrapping_add(low * c).wrapping_add(high * b).wrapping_add(small);
            }),
            Scale::Wide(reciprocal) => lanes.for_each(|(fraction, &rank)| *fraction = reciprocal.fraction(rank).0),
        }
        if Self::IS_BYTES {
            isa.take_digits(&mut fractions, &self.groups, cast_slice(&self.tops), cast_slice_mut(columns));
        } else {
            for (group, column) in self.groups.iter().zip(columns) {
                take(&mut fractions, group.product, column, C::narrow);
            }
        }
        all_within(ranks, self.last)
    }

    /// Whether every digit is in range.
    #[inline(always)]
    pub(super) fn holds<const N: usize>(&self, columns: &[[C; N]]) -> bool {
        let mut excess = [C::default(); N];
        for (column, &top) in columns.iter().zip(&self.tops) {
            excess.iter_mut().zip(column).for_each(|(excess, &digit)| *excess = *excess | digit.max(top).minus(top));
        }
        is_zero(&excess)
    }

    /// Writes the ranks. Two groups of bytes share 32 bits first, since that takes half as many vectors as 64 do.
    #[inline(always)]
    pub(super) fn join<const N: usize>(&self, columns: &[[C; N]], ranks: &mut [u64; N]) {
        let mut above = 1u64;
        for groups in self.groups.rchunks(if Self::IS_BYTES { 2 } else { 1 }).rev() {
            let (mut words, mut product) = ([0u32; N], groups[0].product);
            if !Self::IS_BYTES {
                convert(&columns[groups[0].digits.start], &mut words);
            } else if let [high, low] = groups {
                let (highs, lows, radix) = (self.value(high, columns), self.value(low, columns), low.product as u16);
                for lane in 0..N {
                    words[lane] = u32::from(highs[lane]) * u32::from(radix) + u32::from(lows[lane]);
                }
                product *= low.product;
            } else {
                words.iter_mut().zip(&self.value(&groups[0], columns)).for_each(|(word, &value)| *word = value.into());
            }
            append(ranks, above, product, &words);
            above = above.saturating_mul(product.into());
        }
    }

    /// What the byte digits of a group spell.
    #[inline(always)]
    fn value<const N: usize>(&self, Group { digits, .. }: &Group, columns: &[[C; N]]) -> [u16; N] {
        let mut values = [0u16; N];
        values.iter_mut().zip(&columns[digits.start]).for_each(|(value, &digit)| *value = digit.into() as u16);
        for (column, &top) in columns[digits.start + 1..digits.end].iter().zip(&self.tops[digits.start + 1..]) {
            let radix = top.into() as u16 + 1;
            for (value, &digit) in values.iter_mut().zip(column) {
                *value = value.wrapping_mul(radix).wrapping_add(digit.into() as u16);
            }
        }
        values
    }
}

/// Appends a least significant digit to ranks that are below `above`.
#[inline(always)]
fn append<const N: usize>(ranks: &mut [u64; N], above: u64, radix: u32, digits: &[u32; N]) {
    let (lanes, radix) = (ranks.iter_mut().zip(digits.iter().map(|&digit| u64::from(digit))), u64::from(radix));
    match above {
        1 => lanes.for_each(|(rank, digit)| *rank = digit),
        ..=0x1_0000_0000 => lanes.for_each(|(rank, digit)| *rank = (*rank & 0xffff_ffff) * radix + digit),
        _ => lanes.for_each(|(rank, digit)| *rank = rank.wrapping_mul(radix).wrapping_add(digit)),
    }
}
