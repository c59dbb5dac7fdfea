//! Remembering how the children of the first path failed.
//!
//! An automorphism from a node of the path to another node pairs off their children, and keeps how each compares
//! with the path. So once all children of the path's node are known, a node with a child that fails in a new way is
//! not its image, and its other children need no look (Junttila and Kaski, 2011).

use crate::Result;
use crate::graph::Budget;

/// How a child fails whose trace is right but which has no leaf like the path's.
pub(super) const DEEP: u64 = 0;

#[derive(Default)]
pub(super) struct Failures {
    /// Level by level from the deepest, each level sorted.
    digests: Vec<u64>,
    /// Where the digests of each finished level end.
    ends: Vec<usize>,
}

impl Failures {
    pub(super) fn reset(&mut self, levels: usize, budget: &Budget) -> Result<()> {
        self.digests.clear();
        budget.fill(&mut self.ends, levels + 1, 0)
    }

    /// Whether every cell on the path was one orbit.
    pub(super) fn is_empty(&self) -> bool {
        self.digests.is_empty()
    }

    /// Notes a failure at the deepest level that is not finished.
    pub(super) fn record(&mut self, digest: u64, budget: &Budget) -> Result<()> {
        budget.push(&mut self.digests, digest)
    }

    pub(super) fn finish(&mut self, level: usize, budget: &Budget) -> Result<()> {
        self.ends[level] = self.digests.len();
        budget.sort_by(&mut self.digests[self.ends[level + 1]..], u64::cmp)
    }

    /// Whether a child of the path failed like this at a finished level.
    pub(super) fn contains(&self, level: usize, digest: u64) -> bool {
        self.digests[self.ends[level + 1]..self.ends[level]].binary_search(&digest).is_ok()
    }
}
