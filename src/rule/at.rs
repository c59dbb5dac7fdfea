//! `at(i,...) TEST` tests the element at each of those positions.

use std::fmt;
use std::sync::Arc;

use super::common::syntax::{Listed, bracketed};
use super::common::test::Test;
use super::definition::Rule;
use super::expression::{MAX_TERMS, Operator, Term};
use super::layout::Layout;
use crate::Result;
use crate::automaton::{Automaton, Classes, Values};
use crate::base::scan::Scanner;

/// As an automaton, its positions are in the order of reading.
struct At {
    /// Ascending.
    positions: Vec<u32>,
    test: Test,
}

impl At {
    fn new(mut positions: Vec<u32>, test: Test) -> Self {
        positions.sort_unstable();
        positions.dedup();
        Self { positions, test }
    }

    fn tests(&self, at: usize) -> bool {
        self.positions.binary_search(&(at as u32)).is_ok()
    }
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(At::new(bracketed(scanner, Scanner::number)?, Test::parse(scanner)?)))
}

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at({}){}", Listed(&self.positions), self.test)
    }
}

impl Rule for At {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        layout.require_positions("at")?;
        Ok(Box::new(Self { positions: layout.times(&self.positions)?, test: self.test }))
    }

    fn condition(&self, _: usize) -> Result<Option<Term>> {
        let terms = self.positions.iter().map(|&position| self.test.on(Term::Element(position.into())));
        (terms.len() <= MAX_TERMS).then(|| Term::joined(Operator::And, terms)).transpose()
    }

    fn tell_apart(&self, _: &Layout, classes: &mut Classes) -> Result<()> {
        classes.refine(|value| Ok(self.test.passes(value.into()).into()))
    }

    /// Its own automaton has no state, and narrows the values that are tried.
    fn is_joined(&self, _: &Layout) -> bool {
        false
    }
}

impl Automaton for At {
    fn bounds(&self, at: usize) -> Values {
        if self.tests(at) { self.test.values() } else { Values::ALL }
    }

    fn read(&self, at: usize, _: &mut [u64], value: u32) -> bool {
        self.test.passes(value.into()) || !self.tests(at)
    }

    fn is_settled(&self, at: usize, _: &[u64]) -> bool {
        self.positions.last().is_none_or(|&last| last as usize <= at)
    }
}
