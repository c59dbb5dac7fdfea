//! Sums and differences of convolutions, which need only one transform back.

use super::modular::Quad;
use super::passes::{Step, Term};
use super::primes::PRIMES;
use super::{Spectrum, Transform};
use crate::{Result, memory};

/// A factor, transformed to meet a [`Spectrum`].
pub(in crate::natural::big) struct Image(Vec<Quad>);

impl<'a> Term<'a> {
    pub(in crate::natural::big) fn new(spectrum: &'a Spectrum, image: &'a Image, is_negative: bool) -> Self {
        Self { factors: [&spectrum.0, &image.0], is_negative }
    }
}

impl Transform {
    /// Like [`Transform::prepare`], for the other factor.
    pub(in crate::natural::big) fn forward(&mut self, limbs: &[u64], len: usize) -> Result<Image> {
        self.transformed(limbs, len, Step::Keep).map(Image)
    }

    /// The sum of one to three products of up to `len` limbs, in `len + 1` limbs of two's complement. No coefficient
    /// may reach a quarter of the product of the primes.
    pub(in crate::natural::big) fn combine(&mut self, terms: &[Term], len: usize) -> Result<Vec<u64>> {
        let quads = terms[0].factors[0].len() / 3;
        let digits = self.digits_of(None, Step::Combine(terms), 3 * quads)?;
        let digits = [0, 1, 2].map(|prime| &digits[prime * quads..][..quads]);
        let [p0, p1, p2] = [0, 1, 2].map(|prime| PRIMES[prime].value);
        let (both, mut carry) = (i128::from(p0) * i128::from(p1), 0);
        let mut sum = memory::with_capacity(len + 1)?;
        sum.extend((0..len).map(|index| {
            let at = index.wrapping_neg() & (4 * quads - 1);
            let [d0, d1, d2] = digits.map(|digits| digits[at / 4].0[at % 4] as i64);
            let d2 = i128::from(if d2 > p2 / 2 { d2 - p2 } else { d2 });
            let low = i128::from(d0) + i128::from(d1) * i128::from(p0) + d2 * i128::from(both as u64) + carry;
            carry = (low >> 64) + d2 * (both >> 64);
            low as u64
        }));
        sum.push(carry as u64);
        Ok(sum)
    }
}
