//! `shape(s,...)`: the numbers of times that values appear are exactly these, in any order.

use std::fmt;
use std::sync::Arc;

use super::common::repeats::repeats;
use super::common::syntax::{Listed, bracketed};
use super::definition::{Rule, SizeTest};
use super::layout::Layout;
use crate::Result;
use crate::automaton::Automaton;
use crate::base::scan::Scanner;
use crate::family::Facts;

struct Shape {
    /// Ascending.
    sizes: Vec<u32>,
    total: u64,
}

fn total(sizes: &[u32]) -> u64 {
    sizes.iter().copied().map(u64::from).sum()
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let mut sizes = bracketed(scanner, Scanner::number)?;
    sizes.sort_unstable();
    Ok(Arc::new(Shape { total: total(&sizes), sizes }))
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "shape({})", Listed(&self.sizes))
    }
}

impl Rule for Shape {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        repeats(self, layout)
    }

    fn as_size_test(&self, _: &Facts) -> Option<&dyn SizeTest> {
        Some(self)
    }
}

impl SizeTest for Shape {
    fn cycle(&self) -> [u64; 2] {
        [self.sizes.last().map_or(1, |&largest| u64::from(largest) + 1), 1]
    }

    /// The largest must fit in the largest, the next in the next, and so on.
    fn may_pass(&self, sizes: &[u32], left: usize) -> bool {
        let fits = sizes.len() <= self.sizes.len()
            && sizes.iter().rev().zip(self.sizes.iter().rev()).all(|(size, room)| size <= room);
        if left == 0 { sizes == self.sizes } else { fits && self.total <= total(sizes) + left as u64 }
    }
}
