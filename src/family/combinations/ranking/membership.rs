//! Dense combinations as choices, in or out, for each candidate from the largest down.
//!
//! Of the combinations of j below v, the share `j / v` holds `v - 1`. Those come last, unless the sublist is reversed.

use crate::kernel::combinations::Descent;
use crate::natural::big::coder::{self, Choices};
use crate::{BigUint, Result};

/// `j` elements are still to be chosen below `v`.
struct Candidates {
    v: u32,
    j: u32,
    descent: Descent,
    backward: bool,
    /// In the homogeneous order, the last candidate was taken, and leads a pair if this one is too.
    follows_leader: bool,
}

impl Candidates {
    fn new(n: u32, k: u32, descent: Descent) -> Self {
        Self { v: n, j: k, descent, backward: descent == Descent::Lex, follows_leader: false }
    }

    #[inline]
    fn weights(&self) -> Option<[u32; 2]> {
        let (inside, outside) = (self.j, self.v - self.j);
        let weights = std::hint::select_unpredictable(self.backward, [inside, outside], [outside, inside]);
        (inside > 0 && outside > 0).then_some(weights)
    }

    #[inline]
    fn pass(&mut self, is_in: bool) {
        (self.v, self.j) = (self.v - 1, self.j - u32::from(is_in));
        self.backward ^= match self.descent {
            Descent::Lex | Descent::Colex => false,
            Descent::RevolvingDoor => is_in,
            Descent::Homogeneous => self.follows_leader & !is_in,
        };
        self.follows_leader = is_in & !self.follows_leader;
    }
}

/// Tells `place` each candidate that might be the `j`th element; the last one told is.
struct Recorder<F> {
    candidates: Candidates,
    place: F,
}

impl<F: FnMut(u32, u32)> Choices for Recorder<F> {
    #[inline]
    fn weights(&self) -> Option<[u32; 2]> {
        self.candidates.weights()
    }

    #[inline]
    fn take(&mut self, second: bool) {
        (self.place)(self.candidates.j, self.candidates.v - 1);
        self.candidates.pass(second != self.candidates.backward);
    }
}

/// The rank of the combination whose `j`th element, from 1, is `element(j)`.
pub(super) fn rank(n: u32, k: u32, descent: Descent, count: &BigUint, element: impl Fn(u32) -> u32) -> Result<BigUint> {
    let mut candidates = Candidates::new(n, k, descent);
    let steps = std::iter::from_fn(|| {
        let weights = candidates.weights()?;
        let is_in = element(candidates.j) == candidates.v - 1;
        let second = is_in != candidates.backward;
        candidates.pass(is_in);
        Some((weights, second))
    });
    coder::encode(count, steps)
}

/// Calls `place(j, v)` to make `v` the `j`th element, from 1. A later call overrides an earlier one.
pub(super) fn unrank(
    n: u32,
    k: u32,
    descent: Descent,
    count: &BigUint,
    rank: &BigUint,
    place: impl FnMut(u32, u32),
) -> Result<()> {
    let mut recorder = Recorder { candidates: Candidates::new(n, k, descent), place };
    coder::decode(count, rank, &mut recorder)?;
    (1..=recorder.candidates.j).for_each(|j| (recorder.place)(j, j - 1));
    Ok(())
}
