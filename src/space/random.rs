//! Uniform ranks from a seed, the same on every platform. People store seeds, so nothing here may change.

use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256StarStar;

use crate::natural::{Natural, big};
use crate::{BigUint, ErrorKind, Result, memory};

/// xoshiro256**, seeded through SplitMix64.
///
/// A draw takes as many words as the last rank has, and at least one, least significant first. It keeps the bits
/// that the last rank has, and starts again if the result is larger.
#[derive(Clone, PartialEq)]
pub(crate) struct Random(Xoshiro256StarStar);

/// All ones up to the highest bit of `word`.
fn mask(word: u64) -> u64 {
    u64::MAX.checked_shr(word.leading_zeros()).unwrap_or(0)
}

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Xoshiro256StarStar::seed_from_u64(seed))
    }

    /// Draws each rank from 0 to `last`, without a branch that depends on chance.
    pub(super) fn fill(&mut self, last: u64, ranks: &mut [u64]) {
        let (mask, mut generator, mut done) = (mask(last), self.0.clone(), 0);
        while let Some(rank) = ranks.get_mut(done) {
            *rank = generator.next_u64() & mask;
            done += usize::from(*rank <= last);
        }
        self.0 = generator;
    }

    /// Like [`Random::fill`], for a `last` of two words.
    pub(super) fn fill_wide(&mut self, last: u128, ranks: &mut [[u64; 2]]) {
        let (mask, mut generator, mut done) = (mask((last >> 64) as u64), self.0.clone(), 0);
        while let Some(rank) = ranks.get_mut(done) {
            *rank = [generator.next_u64(), generator.next_u64() & mask];
            done += usize::from(u128::from(rank[1]) << 64 | u128::from(rank[0]) <= last);
        }
        self.0 = generator;
    }

    /// Draws one number below `bound`, which is not 0.
    #[inline]
    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        let mut rank = [0];
        self.fill((bound - 1).into(), &mut rank);
        rank[0] as u32
    }

    pub(crate) fn below_big(&mut self, bound: &BigUint) -> Result<BigUint> {
        self.draw(&(bound - 1u8))
    }

    /// Draws one rank from 0 to `last`.
    pub(crate) fn draw<R: Natural>(&mut self, last: &R) -> Result<R> {
        if let Some(last) = last.to_wide().and_then(u64::from_wide) {
            let mut rank = [0];
            self.fill(last, &mut rank);
            return Ok(rank[0].into());
        }
        loop {
            let rank = match (last.to_wide(), last.as_big()) {
                (Some(last), _) => {
                    let low = u128::from(self.0.next_u64());
                    R::from_wide(u128::from(self.0.next_u64() & mask((last >> 64) as u64)) << 64 | low)
                }
                (_, Some(last)) => {
                    let mut words = memory::collect(last.iter_u64_digits().map(|_| self.0.next_u64()))?;
                    let top = words.len() - 1;
                    words[top] &= u64::MAX >> (last.bits().wrapping_neg() % 64);
                    R::from_big(big::from_words(&words)?)
                }
                _ => None,
            };
            match rank.ok_or(ErrorKind::Internal)? {
                rank if rank <= *last => return Ok(rank),
                _ => {}
            }
        }
    }
}
