//! Rules that add up a term for each element, and test the total.
//!
//! The state is the total so far, or its remainder. Once no terms to come can change the verdict, the prefix is either
//! dropped or put in one settled state.

use std::sync::Arc;

use super::test::Test;
use crate::automaton::{Automaton, Values};
use crate::enumeration::{Enumeration, Order};
use crate::family::{self, Facts};
use crate::rule::layout::{Horizon, Layout};
use crate::{Error, ErrorKind, Result, memory};

/// No total may pass this, either way.
const MAX_TOTAL: i128 = 1 << 61;
const SETTLED: u64 = 1 << 63;

/// Up to this width, a table is small and has faster batches than the formula for a fixed number of ones.
const MAX_TABULATED_FLAGS: usize = 128;

pub(in crate::rule) trait Terms: Send + Sync + 'static {
    /// Not asked for a value past the bounds of its position.
    fn term(&self, at: usize, value: u32) -> i128;

    /// The least and the greatest term among these values, or wider bounds.
    fn extremes(&self, at: usize, values: Values) -> [i128; 2];

    /// The term of 1, if terms are in proportion to values.
    fn slope(&self, _at: usize) -> Option<i64> {
        None
    }
}

struct Total<T> {
    terms: T,
    test: Test,
    horizon: Horizon,
    /// The least and the most that up to 0 more elements add, up to 1, and so on; exactly so many unless padded.
    reach: Vec<[i64; 2]>,
    is_padded: bool,
}

pub(in crate::rule) fn total(terms: impl Terms, test: Test, layout: &Layout) -> Result<Box<dyn Automaton>> {
    let (mut reach, mut sums, mut size) = (memory::with_capacity(layout.len + 1)?, [0; 2], 0);
    reach.push([0; 2]);
    for at in (0..layout.len).rev() {
        let bounds = layout.bounds[if layout.is_padded { 0 } else { at }];
        let [least, most] = if bounds.is_empty() { [0; 2] } else { terms.extremes(at, bounds) };
        let is_optional = layout.is_padded && reach.len() > 1;
        sums = if is_optional {
            [sums[0] + least.min(0), sums[1] + most.max(0)]
        } else {
            [sums[0] + least, sums[1] + most]
        };
        size += least.abs().max(most.abs());
        if size > MAX_TOTAL {
            return Err(Error::new(ErrorKind::TooLarge, "the total could pass 2^61; use smaller weights or costs"));
        }
        reach.push(sums.map(|sum| sum as i64));
    }
    Ok(Box::new(Total { terms, test, horizon: layout.horizon(), reach, is_padded: layout.is_padded }))
}

impl<T: Terms> Automaton for Total<T> {
    fn state_len(&self) -> usize {
        1
    }

    fn values(&self, at: usize, state: &[u64]) -> Values {
        let (Some(slope), Some(range)) = (self.terms.slope(at), self.test.range()) else { return Values::ALL };
        if slope == 0 || state[0] == SETTLED || self.is_padded {
            return Values::ALL;
        }
        let [least, most] = self.reach[self.horizon.left(at, 0)].map(|more| more + state[0] as i64);
        let [low, high] = [range[0].saturating_sub(most), range[1].saturating_sub(least)];
        let [low, high] = if slope > 0 { [low, high] } else { [high.saturating_neg(), low.saturating_neg()] };
        Values::new(low / slope.abs(), high.div_euclid(slope.abs()))
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        if state[0] == SETTLED {
            return true;
        }
        let total = state[0] as i64 + self.terms.term(at, value) as i64;
        let [least, most] = self.reach[self.horizon.left(at, value)];
        let verdict = self.test.verdict(total + least, total + most);
        let kept = self.test.modulus.map_or(total, |modulus| total.rem_euclid(modulus));
        state[0] = if verdict.is_some() { SETTLED } else { kept as u64 };
        verdict != Some(false)
    }

    fn accepts(&self, state: &[u64]) -> bool {
        state[0] == SETTLED || self.test.passes(state[0] as i64)
    }

    fn is_settled(&self, _: usize, state: &[u64]) -> bool {
        state[0] == SETTLED
    }
}

/// Long words of flags with so many ones, which are the arrangements of a multiset.
pub(in crate::rule) fn with_ones(
    base: &Arc<Enumeration>,
    facts: &Facts,
    ones: Option<i64>,
) -> Result<Option<Enumeration>> {
    let width = base.width as i64;
    let Some(ones) = ones.filter(|_| facts.alphabet == Some(2) && base.width > MAX_TABULATED_FLAGS) else {
        return Ok(None);
    };
    if !(0..=width).contains(&ones) {
        return Ok(Some(Enumeration::empty(base.width)));
    }
    family::find("multiset-permutations")?.enumerate(&[(width - ones) as u32, ones as u32], Order::Lex).map(Some)
}
