//! What a rule is.

use std::fmt::Display;
use std::sync::Arc;

use super::expression::{Term, tell_apart};
use super::layout::Layout;
use crate::Result;
use crate::automaton::{Automaton, Classes};
use crate::enumeration::Enumeration;
use crate::family::Facts;

/// It displays as the text that parses back to it.
pub(super) trait Rule: Display + Send + Sync {
    /// Fails if the rule could be misunderstood on such objects.
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>>;

    /// The rule as an expression on objects of this width, if it has a short one. It need not check that it suits them.
    fn condition(&self, _width: usize) -> Result<Option<Term>> {
        Ok(None)
    }

    /// Whether its condition should join those of the other rules in one automaton, in place of its own.
    fn is_joined(&self, _layout: &Layout) -> bool {
        true
    }

    /// The values that must come in that order, if that is all that it asks. Such rules too may share one automaton.
    fn chain(&self) -> Option<&[u32]> {
        None
    }

    /// Divides classes of values until, in a permutation, exchanging two of one class never matters to the rule.
    fn tell_apart(&self, layout: &Layout, classes: &mut Classes) -> Result<()> {
        match self.condition(layout.len)? {
            Some(term) => tell_apart(term, layout, classes)?,
            None => classes.dissolve(),
        }
        Ok(())
    }

    /// The objects of `base` that obey this rule alone, in the order of reading, if they need no table.
    fn formula(&self, _base: &Arc<Enumeration>, _layout: &Layout) -> Result<Option<Enumeration>> {
        Ok(None)
    }

    /// How many of so many flags must be 1, if that is all that the rule asks of flags.
    fn ones(&self, _flags: usize) -> Option<i64> {
        None
    }

    /// The rule as a test of the sizes, if nothing else matters to it.
    fn as_size_test(&self, _facts: &Facts) -> Option<&dyn SizeTest> {
        None
    }
}

/// A test of an object's *sizes*: for each value that appears, the number of times.
pub(super) trait SizeTest: Send + Sync {
    /// `[from, period]`: the test cannot tell a size of `from` or more from one that is `period` larger.
    fn cycle(&self) -> [u64; 2];

    /// Whether sizes, in ascending order, may yet pass with up to `left` more elements. It is exact for 0.
    fn may_pass(&self, sizes: &[u32], left: usize) -> bool;

    /// Whether it tests each size by itself.
    fn is_separate(&self) -> bool {
        false
    }
}
