//! `count(v,...) TEST` tests the number of elements that are among those values.

use std::fmt;
use std::sync::Arc;

use super::common::syntax::{Listed, bracketed};
use super::common::test::Test;
use super::common::total::{Terms, total, with_ones};
use super::definition::Rule;
use super::layout::Layout;
use crate::Result;
use crate::automaton::{Automaton, Classes, Values};
use crate::base::scan::Scanner;
use crate::enumeration::Enumeration;

struct Count {
    /// Ascending.
    values: Vec<u32>,
    test: Test,
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let mut values = bracketed(scanner, Scanner::number)?;
    values.sort_unstable();
    values.dedup();
    Ok(Arc::new(Count { values, test: Test::parse(scanner)? }))
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "count({}){}", Listed(&self.values), self.test)
    }
}

impl Rule for Count {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        total(self.clone(), self.test, layout)
    }

    fn tell_apart(&self, _: &Layout, classes: &mut Classes) -> Result<()> {
        classes.refine(|value| Ok(self.values.binary_search(&value).is_ok().into()))
    }

    fn formula(&self, base: &Arc<Enumeration>, Layout { facts, .. }: &Layout) -> Result<Option<Enumeration>> {
        with_ones(base, facts, self.ones(base.width))
    }

    fn ones(&self, flags: usize) -> Option<i64> {
        self.test.only().and_then(|count| match self.values[..] {
            [0] => Some(flags as i64 - count),
            [1] => Some(count),
            _ => None,
        })
    }
}

impl Terms for Arc<Count> {
    fn term(&self, _: usize, value: u32) -> i128 {
        self.values.binary_search(&value).is_ok().into()
    }

    fn extremes(&self, _: usize, values: Values) -> [i128; 2] {
        let among = self.values.partition_point(|&value| value <= values.high)
            - self.values.partition_point(|&value| value < values.low);
        [among > (values.high - values.low) as usize, among > 0].map(i128::from)
    }
}
