//! Mixed-radix digits without division.
//!
//! A rank becomes a binary fraction inside `[rank / count, (rank + 1) / count)`. Multiplying that by the most
//! significant radix lifts the digit above the point, and leaves a fraction of the same kind for the other digits.

use std::ops::{Shl, Shr};

use super::Natural;

/// `u64` or `u128`.
pub(crate) trait Word: Natural + Copy + Shl<u32, Output = Self> + Shr<u32, Output = Self> {
    const MAX: Self;
    /// The high and low halves of the product.
    fn wide_mul(self, other: Self) -> (Self, Self);
    fn wrapping_add(self, other: Self) -> Self;
    fn low_bits(self) -> u64;
}

impl Word for u64 {
    const MAX: Self = Self::MAX;
    #[inline(always)]
    fn wide_mul(self, other: Self) -> (Self, Self) {
        let product = u128::from(self) * u128::from(other);
        ((product >> 64) as u64, product as u64)
    }
    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn low_bits(self) -> u64 {
        self
    }
}

impl Word for u128 {
    const MAX: Self = Self::MAX;
    #[inline(always)]
    fn wide_mul(self, other: Self) -> (Self, Self) {
        let halves = |value: u128| (value >> 64, u128::from(value as u64));
        let ((a1, a0), (b1, b0)) = (halves(self), halves(other));
        let (carry, middle) = halves(a1 * b0 + ((a0 * b0) >> 64));
        (a1 * b1 + carry + ((a0 * b1 + middle) >> 64), self.wrapping_mul(other))
    }
    #[inline(always)]
    fn wrapping_add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn low_bits(self) -> u64 {
        self as u64
    }
}

/// Turns ranks below one count into fractions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reciprocal<W> {
    count: W,
    /// `(2^(2 * bits) - 1) / count`, rounded down, in two words.
    high: W,
    low: W,
}

impl<W: Word> Reciprocal<W> {
    /// For a count of at least 1.
    pub(crate) fn new(count: W) -> Self {
        let divisor = count.to_wide().unwrap_or(1);
        let all_ones = W::MAX.to_wide().unwrap_or(0);
        let (high, mut rest) = (all_ones / divisor, all_ones % divisor);
        let mut low = 0;
        if all_ones == u128::MAX {
            for _ in 0..128 {
                let fits = rest >= divisor - rest - 1;
                rest = (rest << 1 | 1).wrapping_sub(if fits { divisor } else { 0 });
                low = low << 1 | u128::from(fits);
            }
        } else {
            low = (rest << 64 | all_ones) / divisor;
        }
        let word = |value| W::from_wide(value).unwrap_or(W::MAX);
        Self { count, high: word(high), low: word(low) }
    }

    /// The fraction for `rank`.
    #[inline(always)]
    pub(crate) fn fraction(&self, rank: W) -> Fraction<W> {
        // The estimate is less than 2 below `rank * 2^bits / count`, and below it unless the rank is 0.
        let estimate = rank.wide_mul(self.high).1.wrapping_add(rank.wide_mul(self.low).0);
        if self.count <= W::MAX >> 1 {
            // The rank's interval is at least 2 wide.
            return Fraction(estimate.wrapping_add(W::from(2)));
        }
        let next = estimate.wrapping_add(W::from(1));
        Fraction(next.wrapping_add(W::from(u64::from(next.wide_mul(self.count).0 != rank))))
    }
}

/// The digits of a rank that have not been taken yet.
#[derive(Clone, Copy)]
pub(crate) struct Fraction<W>(pub(crate) W);

impl<W: Word> Fraction<W> {
    /// Takes the most significant digit.
    #[inline(always)]
    pub(crate) fn take(&mut self, radix: W) -> W {
        let digit;
        (digit, self.0) = self.0.wide_mul(radix);
        digit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gives_back_every_edge<W: Word>(count: u128) {
        let word = |value| W::from_wide(value).unwrap();
        let reciprocal = Reciprocal::new(word(count));
        let spread = (1..200).map(|i| count / 200 * i + i);
        for rank in (0..40).chain(count.saturating_sub(40)..count).chain(spread).filter(|&rank| rank < count) {
            assert_eq!(reciprocal.fraction(word(rank)).take(word(count)), word(rank), "of {count}");
        }
    }

    #[test]
    fn a_fraction_lies_in_its_ranks_interval() {
        let near_powers = (0..128).flat_map(|bit| [0, 1, 2, 3].map(|less| (u128::MAX >> bit).saturating_sub(less)));
        let others = (0..81).map(|power| 3u128.pow(power)).chain((0..128).flat_map(|bit| [1 << bit, (1 << bit) + 1]));
        for count in near_powers.chain(others).filter(|&count| count > 0) {
            gives_back_every_edge::<u128>(count);
            if count <= u64::MAX.into() {
                gives_back_every_edge::<u64>(count);
            }
        }
    }
}
