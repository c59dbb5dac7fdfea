//! The cursor over generated graphs.

use std::fmt;

use num_bigint::BigUint;

use super::fence::{Fence, Shard};
use super::judge::Judge;
use super::lower::line_length;
use super::walk::Walk;
use super::{Conditions, polya, stream};
use crate::base::Budget;
use crate::graph::Graph;
use crate::{Error, ErrorKind, Limits, Result};

/// Shards part at the first level that has this many nodes for each, or `MOST_NODES` in all.
const NODES_PER_SHARD: u64 = 1 << 11;
const MOST_NODES: u64 = 1 << 22;

/// A cursor over one graph of each isomorphism class that meets some [`Conditions`].
///
/// Its memory does not grow with the number of graphs. Their order, their labelling and the shards are the same on every
/// run and machine, but may change between versions. After a call that its [`Limits`]
/// stopped, the next goes on from the same place.
///
/// ```
/// use rankle::Limits;
/// use rankle::graph::{Conditions, Generator};
///
/// let (mut cubic, limits) = (Generator::new(Conditions::new(8).degrees(3..=3).connected(true))?, Limits::new());
/// assert_eq!(cubic.count(&limits)?, 5u32.into());
/// while let Some(graph) = cubic.next_graph(&limits)? {
///     assert_eq!(graph.edge_count(), 12);
/// }
/// # Ok::<(), rankle::Error>(())
/// ```
pub struct Generator {
    wanted: Conditions,
    shard: Shard,
    /// `None` until the shards' level is known.
    walk: Option<Walk>,
    /// Counts the nodes of a level at which shards might part.
    probe: Option<Walk>,
    judge: Judge,
}

impl fmt::Debug for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generator").field("wanted", &self.wanted).field("shard", &self.shard).finish_non_exhaustive()
    }
}

impl Generator {
    /// A cursor before the first graph. It refuses an empty range, and more than
    /// [`MAX_GENERATED_VERTICES`](super::MAX_GENERATED_VERTICES).
    pub fn new(conditions: Conditions) -> Result<Self> {
        let shard = Shard { index: 0, count: 1, level: 0 };
        Ok(Self { wanted: conditions.settled()?, shard, walk: None, probe: None, judge: Judge::default() })
    }

    /// Starts again, on part `index` of `count`. The parts are disjoint, of about equal size, and together hold every graph.
    pub fn set_shard(&mut self, index: u64, count: u64) -> Result<()> {
        if index >= count {
            let cause = format!("there is no shard {index} of {count}: they count from 0");
            return Err(Error::new(ErrorKind::BadArgument, cause));
        }
        (self.shard, self.walk, self.probe) = (Shard { index, count, level: 0 }, None, None);
        Ok(())
    }

    /// The next graph, or `None` after the last.
    pub fn next_graph(&mut self, limits: &Limits) -> Result<Option<Graph>> {
        let budget = limits.budget()?;
        let (walk, judge) = self.started(&budget)?;
        walk.next(judge, &budget)?.then(|| walk.lower.graph()).transpose()
    }

    /// The bytes in each graph's line of graph6, with its newline.
    pub fn graph6_length(&self) -> usize {
        line_length(self.wanted.vertices as usize)
    }

    /// Writes the next graphs as lines of graph6, as many as fit, and returns how many: fewer only at the end. If the
    /// call is stopped, [`Error::index`] says how many it wrote.
    pub fn fill_graph6(&mut self, text: &mut [u8], limits: &Limits) -> Result<usize> {
        if text.len() < self.graph6_length() {
            let cause = format!("a line takes {} bytes, and there is room for {}", self.graph6_length(), text.len());
            return Err(Error::new(ErrorKind::BadLength, cause));
        }
        let budget = limits.budget()?;
        let (walk, judge) = self.started(&budget)?;
        walk.fill(text, judge, &budget)
    }

    /// The number of graphs in all, or in the shard, wherever the cursor stands. It comes from Pólya's theorem where that
    /// applies, and otherwise from generating them: on the limits' threads, unless there is a caller's test.
    pub fn count(&mut self, limits: &Limits) -> Result<BigUint> {
        let budget = limits.budget()?;
        if let Some(count) = self.formula(&budget)? {
            return Ok(count);
        }
        self.started(&budget)?;
        let mut total = 0;
        stream::run(self.beginning()?, self.threads(limits), false, &budget, &mut |count, _| {
            total += count;
            limits.watcher()(count);
            true
        })?;
        Ok(total.into())
    }

    /// Hands `take` the graphs that are left as whole lines of graph6, many at a time, until it returns false. They are
    /// generated on the limits' threads, in the same order on any number, and `take` runs on the calling one.
    pub fn for_each_graph6(mut self, limits: &Limits, mut take: impl FnMut(&[u8]) -> bool) -> Result<()> {
        let (budget, threads) = (limits.budget()?, self.threads(limits));
        stream::run(self.started(&budget)?.0.clone(), threads, true, &budget, &mut |_, lines| take(lines))
    }

    fn threads(&self, limits: &Limits) -> usize {
        if self.wanted.test.is_some() { 1 } else { limits.threads() }
    }

    /// Like [`count`](Self::count), but `None` where the graphs would have to be generated.
    pub fn count_if_quick(&self, limits: &Limits) -> Result<Option<BigUint>> {
        self.formula(&limits.budget()?)
    }

    fn formula(&self, budget: &Budget) -> Result<Option<BigUint>> {
        if self.shard.count > 1 { Ok(None) } else { polya::count(&self.wanted, budget) }
    }

    fn beginning(&self) -> Result<Walk> {
        Walk::new(&self.wanted, Fence { shard: self.shard, ..Fence::default() })
    }

    #[inline]
    fn started(&mut self, budget: &Budget) -> Result<(&mut Walk, &mut Judge)> {
        if self.walk.is_none() {
            self.shard.level = if self.shard.count > 1 { self.parting_level(budget)? } else { 0 };
            self.walk = Some(self.beginning()?);
        }
        Ok((self.walk.as_mut().ok_or(ErrorKind::Internal)?, &mut self.judge))
    }

    /// The first level with enough nodes to share out evenly, or else the last.
    fn parting_level(&mut self, budget: &Budget) -> Result<usize> {
        let units = self.shard.count.saturating_mul(NODES_PER_SHARD).min(MOST_NODES);
        let last = self.wanted.vertices as usize;
        for level in self.probe.as_ref().map_or(1, |probe| probe.fence.level)..last {
            let probe = match &mut self.probe {
                Some(probe) if probe.fence.level == level => probe,
                other => other.insert(Walk::new(&self.wanted, Fence { level, units, ..Fence::default() })?),
            };
            if probe.skip_units(&mut self.judge, budget)? {
                return Ok(level);
            }
        }
        Ok(last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(conditions: &Conditions, shard: (u64, u64), threads: usize) -> Vec<u8> {
        let (mut generator, mut limits, mut text) =
            (Generator::new(conditions.clone()).unwrap(), Limits::new(), Vec::new());
        generator.set_shard(shard.0, shard.1).and(limits.set_threads(threads)).unwrap();
        let take = |lines: &[u8]| {
            text.extend_from_slice(lines);
            true
        };
        generator.for_each_graph6(&limits, take).unwrap();
        text
    }

    #[test]
    fn jobs_that_are_cut_short_lose_and_repeat_nothing() {
        let cases = [
            (Conditions::new(7), 1044 * 6),
            (Conditions::new(12).degrees(3..=3), 94 * 13),
            (Conditions::new(14).trees(true), 3159 * 18),
            (Conditions::new(18).trees(true).degrees(..=3), 11020 * 28),
        ];
        for (conditions, bytes) in cases {
            assert_eq!(text(&conditions, (0, 1), 1).len(), bytes);
            for shard in [(0, 1), (1, 2)] {
                assert!(text(&conditions, shard, 3) == text(&conditions, shard, 1), "{conditions:?}");
            }
        }
    }
}
