//! `cost(c0,c1,...) TEST` tests the sum of the elements' costs.

use std::fmt;
use std::sync::Arc;

use super::common::syntax::{Listed, bracketed};
use super::common::test::Test;
use super::common::total::{Terms, total};
use super::definition::Rule;
use super::layout::{Layout, misfit};
use crate::Result;
use crate::automaton::{Automaton, Classes, Values};
use crate::base::scan::Scanner;

struct Cost {
    costs: Vec<i64>,
    extremes: [i64; 2],
    test: Test,
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let costs = bracketed(scanner, Scanner::integer)?;
    let extremes = [costs.iter().min(), costs.iter().max()].map(|cost| cost.copied().unwrap_or(0));
    Ok(Arc::new(Cost { costs, extremes, test: Test::parse(scanner)? }))
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cost({}){}", Listed(&self.costs), self.test)
    }
}

impl Rule for Cost {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        let (given, test) = (self.costs.len(), self.test);
        match layout.largest {
            Some(largest) if given != largest as usize + 1 => {
                Err(misfit(format!("cost needs a cost for each value from 0 to {largest}, but has {given}")))
            }
            _ => total(self, test, layout),
        }
    }

    fn tell_apart(&self, _: &Layout, classes: &mut Classes) -> Result<()> {
        classes.refine(|value| Ok(self.costs.get(value as usize).copied().unwrap_or(0)))
    }
}

impl Terms for Arc<Cost> {
    /// A family's bounds may be loose, and a value past its largest is in no object.
    fn term(&self, _: usize, value: u32) -> i128 {
        self.costs.get(value as usize).copied().unwrap_or(self.extremes[0]).into()
    }

    fn extremes(&self, _: usize, _: Values) -> [i128; 2] {
        self.extremes.map(i128::from)
    }
}
