//! `before(a,b,...)`: no value of the list comes after a later one of the list.

use std::fmt;
use std::sync::Arc;

use super::common::precedence::precedence;
use super::common::reader::{Plain, reader};
use super::common::syntax::{Listed, bracketed};
use super::definition::Rule;
use super::layout::Layout;
use crate::automaton::{Automaton, Classes};
use crate::base::scan::Scanner;
use crate::base::sort;
use crate::{Result, memory};

/// As a plain automaton, its state is the latest index in the list of a value so far.
struct Before {
    list: Vec<u32>,
    /// Each value with its index, by ascending value. One that is listed twice has none, as it cannot appear at all.
    indexes: Vec<(u32, Option<u32>)>,
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let list = bracketed(scanner, Scanner::number)?;
    let mut indexes = memory::collect(list.iter().copied().zip((0..).map(Some)))?;
    sort::by(&mut indexes, Ord::cmp);
    indexes.dedup_by(|again, first| (again.0 == first.0).then(|| first.1 = None).is_some());
    Ok(Arc::new(Before { list, indexes }))
}

impl Before {
    fn find(&self, value: u32) -> Option<Option<u32>> {
        self.indexes.binary_search_by_key(&value, |&(value, _)| value).ok().map(|found| self.indexes[found].1)
    }
}

impl fmt::Display for Before {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "before({})", Listed(&self.list))
    }
}

impl Rule for Before {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        if layout.knows_copies() { precedence(&[&self.list], layout) } else { reader(self, layout) }
    }

    fn chain(&self) -> Option<&[u32]> {
        Some(&self.list)
    }

    fn tell_apart(&self, _: &Layout, classes: &mut Classes) -> Result<()> {
        classes.refine(|value| Ok(self.find(value).map_or(-1, |_| value.into())))
    }
}

impl Plain for Before {
    fn state_count(&self) -> u32 {
        self.list.len().max(1) as u32
    }

    fn start(&self) -> u32 {
        0
    }

    fn next(&self, latest: u32, value: u32) -> Option<u32> {
        self.find(value).map_or(Some(latest), |index| index.filter(|&index| index >= latest))
    }

    fn is_accepting(&self, _: u32) -> bool {
        true
    }
}
