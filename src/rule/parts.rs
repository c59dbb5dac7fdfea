//! `parts TEST` tests the number of parts above 0, or of blocks.

use std::fmt;
use std::sync::Arc;

use super::common::test::Test;
use super::common::total::{Terms, total};
use super::definition::{Rule, SizeTest};
use super::layout::{Horizon, Layout, misfit};
use crate::Result;
use crate::automaton::{Automaton, Values};
use crate::base::scan::Scanner;
use crate::family::Facts;

#[derive(Clone, Copy)]
struct Parts(Test);

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(Parts(Test::parse(scanner)?)))
}

impl fmt::Display for Parts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "parts{}", self.0)
    }
}

impl Rule for Parts {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        match layout.facts {
            Facts { has_parts: true, .. } => total(*self, self.0, layout),
            Facts { blocks: Some(_), .. } => Ok(Box::new(Blocks(*self, layout.horizon()))),
            _ => Err(misfit("parts applies only to partitions, compositions and set partitions; try count(0)".into())),
        }
    }

    fn as_size_test(&self, facts: &Facts) -> Option<&dyn SizeTest> {
        facts.blocks.map(|_| self as _)
    }
}

impl Parts {
    fn may_reach(self, blocks: usize, left: usize) -> bool {
        self.0.next_passing(blocks as i64).is_some_and(|enough| enough <= (blocks + left) as i64)
    }
}

impl Terms for Parts {
    fn term(&self, _: usize, part: u32) -> i128 {
        (part > 0).into()
    }

    fn extremes(&self, at: usize, parts: Values) -> [i128; 2] {
        [parts.low, parts.high].map(|part| self.term(at, part))
    }
}

impl SizeTest for Parts {
    fn cycle(&self) -> [u64; 2] {
        [1, 1]
    }

    fn may_pass(&self, sizes: &[u32], left: usize) -> bool {
        self.may_reach(sizes.len(), left)
    }
}

/// The state is the number of blocks.
struct Blocks(Parts, Horizon);

impl Automaton for Blocks {
    fn state_len(&self) -> usize {
        1
    }

    fn read(&self, at: usize, state: &mut [u64], block: u32) -> bool {
        state[0] = state[0].max(u64::from(block) + 1);
        self.0.may_reach(state[0] as usize, self.1.left(at, block))
    }

    fn accepts(&self, state: &[u64]) -> bool {
        self.0.may_reach(state[0] as usize, 0)
    }
}
