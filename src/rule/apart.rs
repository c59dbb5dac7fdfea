//! `apart(i,j,...)`: the elements at those positions all differ.

use std::fmt;
use std::sync::Arc;

use super::common::syntax::{Listed, bracketed};
use super::definition::Rule;
use super::expression::{MAX_TERMS, Operator, Term};
use super::layout::Layout;
use crate::Result;
use crate::automaton::{Automaton, Counters, Values};
use crate::base::scan::Scanner;

/// Ascending. A position that comes twice never differs from itself.
struct Apart(Vec<u32>);

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let mut positions = bracketed(scanner, Scanner::number)?;
    positions.sort_unstable();
    Ok(Arc::new(Apart(positions)))
}

impl fmt::Display for Apart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "apart({})", Listed(&self.0))
    }
}

impl Rule for Apart {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        layout.require_positions("apart")?;
        let times = layout.times(&self.0)?;
        let values = times.iter().map(|&at| layout.bounds[at as usize].high as usize + 1).max().unwrap_or(0);
        Ok(Box::new(Taken { is_possible: times.len() == self.0.len() && times.len() <= values, times, values }))
    }

    fn condition(&self, _: usize) -> Result<Option<Term>> {
        let element = |index: usize| Term::Element(self.0[index].into());
        let pairs = (0..self.0.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let terms = pairs.map(|(earlier, later)| element(earlier).with(Operator::Unequal, element(later)));
        (self.0.len().pow(2) <= 2 * MAX_TERMS).then(|| Term::joined(Operator::And, terms)).transpose()
    }

    /// Pairs cannot tell that there are too few values, but by trying them all.
    fn is_joined(&self, layout: &Layout) -> bool {
        self.0.len() <= layout.largest.unwrap_or(0) as usize + 1
    }
}

/// The state flags which of so many values have been read at these times.
struct Taken {
    times: Vec<u32>,
    values: usize,
    is_possible: bool,
}

impl Automaton for Taken {
    fn state_len(&self) -> usize {
        Counters::up_to(1).state_len(self.values)
    }

    fn bounds(&self, _: usize) -> Values {
        if self.is_possible { Values::ALL } else { Values::NONE }
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let Ok(index) = self.times.binary_search(&(at as u32)) else { return true };
        let is_new = Counters::up_to(1).get(state, value) == 0;
        if index + 1 == self.times.len() {
            state.fill(0)
        } else {
            Counters::up_to(1).set(state, value, 1)
        }
        is_new
    }

    fn is_settled(&self, at: usize, _: &[u64]) -> bool {
        self.times.last().is_none_or(|&last| last as usize <= at)
    }
}
