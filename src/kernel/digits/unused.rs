//! Ranks one lex or colex permutation of up to 64 elements, with a bit for each that is not yet used.
//!
//! Counting the unused elements above each one gives the digits of the rank from the other end.

use crate::base::element::Lane;
use crate::kernel::RankOne;
use crate::natural::radix::leading_product;

/// For each nibble of a word, a 1 in every nibble below it.
const ONES_BELOW: [u64; 16] = {
    let (mut ones, mut nibble) = ([0; 16], 1);
    while nibble < 16 {
        ones[nibble] = ones[nibble - 1] << 4 | 1;
        nibble += 1;
    }
    ones
};

/// `IN_NIBBLES` is for up to 16 elements where counting bits is slow: nibble `e` then keeps the count for element `e`.
pub(super) struct Unused<const IN_NIBBLES: bool> {
    /// A bit for each of the n elements.
    all: u64,
    width: usize,
    /// n - k.
    spare: u32,
    /// What each digit is worth. More digits would have more than 2^64 objects.
    weights: [u64; 20],
    mirrored: bool,
    last: u64,
}

impl<const IN_NIBBLES: bool> Unused<IN_NIBBLES> {
    pub(super) fn new(radices: &[u32], mirrored: bool, last: u64) -> Self {
        let weights = std::array::from_fn(|digit| leading_product(radices.iter().skip(digit + 1), u64::MAX).1);
        let (all, width) = (u64::MAX >> (64 - radices[0]), radices.len());
        Self { all, width, spare: radices[width - 1] - 1, weights, mirrored, last }
    }

    #[inline(always)]
    fn count<E: Lane, const MIRRORED: bool>(&self, object: &[E]) -> Option<u64> {
        let (mut rank, mut unused, mut all_bits) = (self.last, self.all, 0);
        let mut counts = 0x0123_4567_89ab_cdef_u64.wrapping_shr(4 * self.all.leading_zeros());
        // Written out, since a loop's own instructions would be a third of the work.
        macro_rules! digits {
            ($($digit:literal)*) => {'object: {$(
                if $digit >= object.len() {
                    break 'object;
                }
                let element: u32 = object[if MIRRORED { object.len() - 1 - $digit } else { $digit }].into();
                unused &= !1u64.wrapping_shl(element);
                let above = if IN_NIBBLES {
                    counts = counts.wrapping_sub(ONES_BELOW[element as usize % 16]);
                    counts.wrapping_shr(element << 2) & 15
                } else {
                    unused.wrapping_shr(element).count_ones().into()
                };
                rank = rank.wrapping_sub(self.weights[$digit].wrapping_mul(above));
                all_bits |= element;
            )*}};
        }
        digits!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
        (all_bits < 64 && unused.count_ones() == self.spare).then_some(rank)
    }
}

impl<const IN_NIBBLES: bool> RankOne for Unused<IN_NIBBLES> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        if self.mirrored { self.count::<E, true>(object) } else { self.count::<E, false>(object) }
    }
}
