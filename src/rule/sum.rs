//! `sum TEST` tests the sum of the elements, and `sum(w0,w1,...) TEST` the sum of each element times its position's weight.

use std::fmt;
use std::sync::Arc;

use super::common::syntax::{Listed, bracketed};
use super::common::test::Test;
use super::common::total::{Terms, total, with_ones};
use super::definition::Rule;
use super::layout::{Layout, misfit};
use crate::automaton::{Automaton, Values};
use crate::base::scan::Scanner;
use crate::enumeration::Enumeration;
use crate::{Result, memory};

struct Sum {
    weights: Option<Vec<i64>>,
    test: Test,
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let weights = (scanner.peek() == Some('(')).then(|| bracketed(scanner, Scanner::integer)).transpose()?;
    Ok(Arc::new(Sum { weights, test: Test::parse(scanner)? }))
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.weights {
            Some(weights) => write!(f, "sum({}){}", Listed(weights), self.test),
            None => write!(f, "sum{}", self.test),
        }
    }
}

impl Rule for Sum {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        let Some(weights) = &self.weights else { return total(Weights(Vec::new()), self.test, layout) };
        layout.require_positions("a weight")?;
        if weights.len() != layout.len {
            let (width, given) = (layout.len, weights.len());
            return Err(misfit(format!("sum needs a weight for each of the {width} positions, but has {given}")));
        }
        total(
            Weights(memory::collect((0..layout.len).map(|at| weights[layout.sequence.position(at)]))?),
            self.test,
            layout,
        )
    }

    fn formula(&self, base: &Arc<Enumeration>, Layout { facts, .. }: &Layout) -> Result<Option<Enumeration>> {
        with_ones(base, facts, self.ones(base.width))
    }

    fn ones(&self, _: usize) -> Option<i64> {
        self.test.only().filter(|_| self.weights.is_none())
    }
}

/// In the order of reading; none if all are 1.
struct Weights(Vec<i64>);

impl Terms for Weights {
    fn term(&self, at: usize, value: u32) -> i128 {
        i128::from(self.0.get(at).copied().unwrap_or(1)) * i128::from(value)
    }

    fn extremes(&self, at: usize, values: Values) -> [i128; 2] {
        let [a, b] = [values.low, values.high].map(|value| self.term(at, value));
        [a.min(b), a.max(b)]
    }

    fn slope(&self, at: usize) -> Option<i64> {
        Some(self.term(at, 1) as i64)
    }
}
