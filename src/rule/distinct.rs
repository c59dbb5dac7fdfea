//! `distinct`: no value comes twice.

use std::fmt;
use std::sync::Arc;

use super::common::test::Test;
use super::definition::{Rule, SizeTest};
use super::layout::Layout;
use super::sizes::Sizes;
use crate::Result;
use crate::automaton::{Automaton, Counters, Values};
use crate::base::scan::Scanner;
use crate::enumeration::{Enumeration, Order};
use crate::family::{self, Facts, Trend};

struct Distinct;

pub(super) fn parse(_: &mut Scanner) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(Distinct))
}

impl fmt::Display for Distinct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("distinct")
    }
}

impl Rule for Distinct {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        Ok(match layout.facts.trend {
            Some(trend) => Box::new(Strict(trend)),
            None => Box::new(Unused(layout.value_count())),
        })
    }

    /// Words with no repeat are partial permutations.
    fn formula(&self, base: &Arc<Enumeration>, Layout { facts, .. }: &Layout) -> Result<Option<Enumeration>> {
        let arrangements = |values| family::find("permutations")?.enumerate(&[values, base.width as u32], Order::Lex);
        facts.alphabet.map(arrangements).transpose()
    }

    fn as_size_test(&self, _: &Facts) -> Option<&dyn SizeTest> {
        Some(&const { Sizes(Test::equal_to(1)) })
    }
}

/// In a sorted object, it is enough that neighbours differ.
struct Strict(Trend);

impl Automaton for Strict {
    fn followers(&self, _: usize, value: u32) -> Values {
        self.0.beyond(value, 1)
    }
}

/// The state flags which of so many values are used.
struct Unused(usize);

impl Automaton for Unused {
    fn state_len(&self) -> usize {
        Counters::up_to(1).state_len(self.0)
    }

    fn read(&self, _: usize, state: &mut [u64], value: u32) -> bool {
        let is_new = Counters::up_to(1).get(state, value) == 0;
        Counters::up_to(1).set(state, value, 1);
        is_new
    }
}
