//! A walk through the wanted graphs, by whichever method suits them.

use super::Conditions;
use super::augment::Augmenter;
use super::fence::Fence;
use super::judge::Judge;
use super::lower::{Lower, line_length};
use super::trees::Trees;
use crate::Result;
use crate::base::Budget;

#[derive(Clone)]
enum Method {
    /// Nothing is left, or only the graph with no vertices.
    Lone {
        is_due: bool,
    },
    Trees(Trees),
    Graphs(Augmenter),
}

#[derive(Clone)]
pub(super) struct Walk {
    method: Method,
    pub(super) lower: Lower,
    pub(super) fence: Fence,
}

impl Walk {
    /// The conditions are settled.
    pub(super) fn new(wanted: &Conditions, fence: Fence) -> Result<Self> {
        let (count, is_possible) = (wanted.vertices as usize, wanted.edges.least <= wanted.edges.most);
        let method = if count == 0 || !is_possible {
            Method::Lone { is_due: is_possible && fence.shard.index == 0 }
        } else if wanted.connected && wanted.is_acyclic() && wanted.test.is_none() && count >= 3 {
            Method::Trees(Trees::new(count, wanted.degrees.most as u8))
        } else {
            Method::Graphs(Augmenter::new(wanted)?)
        };
        Ok(Self { method, lower: Lower::new(count), fence })
    }

    /// Moves to the next graph, if there is one before the fence. After an error it goes on from where it was.
    #[inline(always)]
    pub(super) fn next(&mut self, judge: &mut Judge, budget: &Budget) -> Result<bool> {
        match &mut self.method {
            Method::Lone { is_due } => Ok(std::mem::take(is_due)),
            Method::Trees(trees) => trees.next(&mut self.lower, &mut self.fence, budget),
            Method::Graphs(graphs) => graphs.next(&mut self.lower, &mut self.fence, judge, budget),
        }
    }

    /// Passes over the rest of the current unit and then the fence's number of units. False if there were fewer.
    pub(super) fn skip_units(&mut self, judge: &mut Judge, budget: &Budget) -> Result<bool> {
        match &mut self.method {
            Method::Lone { .. } => return Ok(false),
            Method::Trees(trees) => trees.leave(self.fence.level),
            Method::Graphs(graphs) => graphs.leave(self.fence.level),
        }
        self.fence.skips = true;
        self.next(judge, budget)?;
        Ok(self.fence.units == 0)
    }

    /// Passes over up to `limit` graphs, and returns how many there were.
    pub(super) fn pass(&mut self, limit: usize, judge: &mut Judge, budget: &Budget) -> Result<usize> {
        let mut count = 0;
        while count < limit && self.next(judge, budget)? {
            count += 1;
        }
        Ok(count)
    }

    /// Writes as many lines of graph6 as fit, and returns their number. An error has that number as its index.
    pub(super) fn fill(&mut self, text: &mut [u8], judge: &mut Judge, budget: &Budget) -> Result<usize> {
        let mut count = 0;
        for line in text.chunks_exact_mut(line_length(self.lower.count)) {
            if !self.next(judge, budget).map_err(|error| error.at_index(count))? {
                break;
            }
            self.lower.write_graph6(line);
            count += 1;
        }
        Ok(count)
    }
}
