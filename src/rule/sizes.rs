//! `sizes TEST` tests, for each value that appears, the number of times.

use std::fmt;
use std::sync::Arc;

use super::common::repeats::repeats;
use super::common::test::Test;
use super::definition::{Rule, SizeTest};
use super::layout::Layout;
use crate::Result;
use crate::automaton::Automaton;
use crate::base::scan::Scanner;
use crate::family::Facts;

pub(super) struct Sizes(pub(super) Test);

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(Sizes(Test::parse(scanner)?)))
}

impl fmt::Display for Sizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "sizes{}", self.0)
    }
}

impl Rule for Sizes {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        repeats(self, layout)
    }

    fn as_size_test(&self, _: &Facts) -> Option<&dyn SizeTest> {
        Some(self)
    }
}

impl SizeTest for Sizes {
    fn cycle(&self) -> [u64; 2] {
        self.0.cycle()
    }

    fn may_pass(&self, sizes: &[u32], left: usize) -> bool {
        let top_up = |left: u64, alike: &[u32]| {
            let size = i64::from(alike[0]);
            let lack = if self.0.passes(size) { 0 } else { self.0.next_passing(size)? - size };
            left.checked_sub((lack as u64).checked_mul(alike.len() as u64)?)
        };
        sizes.chunk_by(|a, b| a == b).try_fold(left as u64, top_up).is_some()
    }

    fn is_separate(&self) -> bool {
        true
    }
}
