//! `cycles TEST` tests the length of every cycle of a permutation.
//!
//! A prefix joins the points into closed cycles and open *paths*. Each path starts at a value that is not yet used, and
//! ends at a position that is not yet read.

use std::fmt;
use std::sync::Arc;

use super::common::paths;
use super::common::repeats::Fold;
use super::common::test::Test;
use super::definition::Rule;
use super::layout::Layout;
use crate::automaton::{Automaton, Counters};
use crate::base::scan::Scanner;
use crate::enumeration::Enumeration;
use crate::{Result, memory};

/// Up to this width, a table is small and lists faster than the formula.
const MAX_TABULATED: usize = 7;

struct Cycles(Test);

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(Cycles(Test::parse(scanner)?)))
}

impl fmt::Display for Cycles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cycles{}", self.0)
    }
}

impl Rule for Cycles {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        layout.require_permutations("cycles")?;
        let long = self.0.range().filter(|&[_, high]| high >= layout.len as i64).map_or(i64::MAX, |[low, _]| low);
        let numbers = Counters::up_to(2 * layout.len as u32 + 1);
        Ok(Box::new(OpenPaths { test: self.0, fold: Fold::new(self.0.cycle()), long, len: layout.len as u32, numbers }))
    }

    fn formula(&self, base: &Arc<Enumeration>, layout: &Layout) -> Result<Option<Enumeration>> {
        if !layout.facts.is_permutation || base.width <= MAX_TABULATED {
            return Ok(None);
        }
        let shortest = if layout.facts.has_all_permutations { 1 } else { 2 };
        let passing = memory::collect((0..=base.width as i64).map(|len| len >= shortest && self.0.passes(len)))?;
        paths::enumerate(passing, self.0.modulus, layout.limit).map(Some)
    }
}

/// The state has two numbers for the path that ends at each position to come: its start xor that position, and its
/// folded length less 1.
struct OpenPaths {
    test: Test,
    fold: Fold,
    /// A path of this length is in a cycle that passes, so its start is forgotten. No value is then its start.
    long: i64,
    len: u32,
    numbers: Counters,
}

impl OpenPaths {
    fn start(&self, state: &[u64], end: u32) -> u32 {
        self.numbers.get(state, 2 * end) ^ end
    }

    fn length(&self, state: &[u64], end: u32) -> u32 {
        self.numbers.get(state, 2 * end + 1) + 1
    }

    fn put(&self, state: &mut [u64], end: u32, start: u32, length: u32) {
        self.numbers.set(state, 2 * end, start ^ end);
        self.numbers.set(state, 2 * end + 1, length - 1);
    }
}

impl Automaton for OpenPaths {
    fn state_len(&self) -> usize {
        self.numbers.state_len(2 * self.len as usize)
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let at = at as u32;
        let (start, length) = (self.start(state, at), self.length(state, at));
        self.put(state, at, at, 1);
        if value == start || self.long <= 1 {
            return self.test.passes(length.into());
        }
        let Some(end) = (at + 1..self.len).find(|&end| self.start(state, end) == value) else { return true };
        let joined = length + self.length(state, end);
        match i64::from(joined) >= self.long {
            true => self.put(state, end, self.len, self.long as u32),
            false => self.put(state, end, start, self.fold.of(joined)),
        }
        self.test
            .next_passing(joined.into())
            .is_some_and(|least| least <= self.len.into() || self.test.modulus.is_some())
    }

    fn cost(&self) -> usize {
        16 + 2 * self.len as usize
    }
}
