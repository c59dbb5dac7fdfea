//! What a family or a rule is to the engine: a deterministic automaton that reads an object one element at a time.

use super::limit::Limit;
use crate::Result;

/// The values from `low` to `high`; none if `low` is the larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Values {
    pub(crate) low: u32,
    pub(crate) high: u32,
}

impl Values {
    pub(crate) const ALL: Self = Self { low: 0, high: u32::MAX };
    pub(crate) const NONE: Self = Self { low: u32::MAX, high: 0 };

    /// As much of `low..=high` as elements can take.
    pub(crate) fn new(low: impl Into<i64>, high: impl Into<i64>) -> Self {
        let (low, high) = (low.into().max(0), high.into().min(u32::MAX.into()));
        if low > high { Self::NONE } else { Self { low: low as u32, high: high as u32 } }
    }

    pub(crate) fn below(bound: u32) -> Self {
        Self::new(0, i64::from(bound) - 1)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(crate) fn contains(self, value: u32) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub(crate) fn meet(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    /// The least range that holds both.
    pub(crate) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

/// A state is a few words, all zero at the start. The fewer states an automaton tells apart, and the sooner it gives
/// up on a prefix, the smaller its tables; but only [`Automaton::accepts`] need be exact.
///
/// `at` says how much has been read: the number of elements or, where objects are padded, their sum. Padding is never
/// read.
pub(crate) trait Automaton {
    /// The words of a state.
    fn state_len(&self) -> usize {
        0
    }

    /// The values that may be read, whatever the state. No others are offered to [`Automaton::read`].
    fn bounds(&self, _at: usize) -> Values {
        Values::ALL
    }

    /// Like [`Automaton::bounds`], and as much narrower as the state allows.
    fn values(&self, at: usize, _state: &[u64]) -> Values {
        self.bounds(at)
    }

    /// Moves to the next state, or gives `false` if no accepted object goes on so.
    fn read(&self, _at: usize, _state: &mut [u64], _value: u32) -> bool {
        true
    }

    /// The values that may follow this one. A sorted object says so here rather than keep its last element in the
    /// state, so that all such states share one row of the table. At one position, only one end may depend on `value`.
    fn followers(&self, _at: usize, _value: u32) -> Values {
        Values::ALL
    }

    /// Whether an object may end in this state.
    fn accepts(&self, _state: &[u64]) -> bool {
        true
    }

    /// Whether it is known to accept all that can follow, in the state that the reading at `at` left.
    fn is_settled(&self, _at: usize, _state: &[u64]) -> bool {
        false
    }

    /// Whether it makes its states as it reads, and so has something to [`Automaton::charge`].
    fn grows(&self) -> bool {
        false
    }

    /// Takes from the limit what it has spent since the last call. A reading that fails gives `false`, and its error here.
    fn charge(&self, _limit: &mut Limit) -> Result<()> {
        Ok(())
    }

    /// About how much memory it holds, where that is more than a few words for each position.
    fn bytes(&self) -> usize {
        0
    }

    /// About how many steps one [`Automaton::read`] takes, beyond the few that all do.
    fn cost(&self) -> usize {
        0
    }
}

/// Small numbers packed in a state, one for each index.
#[derive(Clone, Copy)]
pub(crate) struct Counters {
    /// A power of two.
    bits: usize,
}

impl Counters {
    pub(crate) fn up_to(largest: u32) -> Self {
        Self { bits: (largest.max(1).ilog2() as usize + 1).next_power_of_two() }
    }

    pub(crate) fn state_len(self, count: usize) -> usize {
        (count * self.bits).div_ceil(64)
    }

    #[inline]
    pub(crate) fn get(self, state: &[u64], index: u32) -> u32 {
        let bit = index as usize * self.bits;
        (state[bit / 64] >> (bit % 64) & ((1 << self.bits) - 1)) as u32
    }

    /// Each index whose number is not 0, with that number.
    pub(crate) fn above_zero(self, state: &[u64]) -> impl Iterator<Item = (u32, u32)> {
        let (mut index, mut rest) = (0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                (rest, index) = (*state.get(index)?, index + 1);
            }
            let shift = rest.trailing_zeros() as usize & !(self.bits - 1);
            let count = rest >> shift & ((1 << self.bits) - 1);
            rest ^= count << shift;
            Some((((64 * (index - 1) + shift) >> self.bits.trailing_zeros()) as u32, count as u32))
        })
    }

    #[inline]
    pub(crate) fn set(self, state: &mut [u64], index: u32, count: u32) {
        let bit = index as usize * self.bits;
        state[bit / 64] ^= u64::from(self.get(state, index) ^ count) << (bit % 64);
    }
}
