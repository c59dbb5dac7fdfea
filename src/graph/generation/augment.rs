//! Canonical augmentation: McKay, "Isomorph-free exhaustive generation".
//!
//! A graph grows by a vertex, with one set of neighbours from each orbit of its group. The child is kept only if the new
//! vertex is, up to symmetry, the one that a canonical rule would delete. So no graph is stored or compared with another.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::Conditions;
use super::fence::Fence;
use super::judge::Judge;
use super::lower::Lower;
use super::outlook::Outlook;
use super::parent::{Choice, Parent, with_vertex};
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::graph::Graph;
use crate::graph::bit_rows::Rows;
use crate::{ErrorKind, Result, memory};

/// What trying one child is counted as, in a budget's steps.
const STEPS_PER_CHILD: usize = 16;

#[derive(Clone)]
pub(super) struct Augmenter {
    wanted: Conditions,
    outlook: Arc<Outlook>,
    /// The one at index k has k vertices. The first `depth` are being extended.
    parents: Vec<Parent>,
    depth: usize,
}

impl Augmenter {
    /// The conditions are settled, and ask for at least one vertex.
    pub(super) fn new(wanted: &Conditions) -> Result<Self> {
        let outlook = Arc::new(Outlook::new(wanted)?);
        let mut parents = memory::filled(wanted.vertices as usize, Parent::default())?;
        parents[0].open((&Rows::default(), 0), wanted, &outlook, Cpu::detected());
        Ok(Self { wanted: wanted.clone(), outlook, parents, depth: 1 })
    }

    /// Gives up what is left below the current node of this level.
    pub(super) fn leave(&mut self, level: usize) {
        self.depth = self.depth.min(level);
    }

    /// Moves to the next graph, if there is one, and writes its rows to `lower`. After an error it goes on
    /// from where it was.
    pub(super) fn next(
        &mut self,
        lower: &mut Lower,
        fence: &mut Fence,
        judge: &mut Judge,
        budget: &Budget,
    ) -> Result<bool> {
        on_narrow_cpu!(judge.cpu, {
            while self.depth > 0 && !fence.stops() {
                budget.spend(STEPS_PER_CHILD)?;
                let vertex = self.depth - 1;
                let Some(choice) = self.parents[vertex].next_choice() else {
                    self.depth = vertex;
                    continue;
                };
                fence.steps += 1;
                if !self
                    .admits(vertex, choice, judge, budget)
                    .inspect_err(|_| self.parents[vertex].held = Some(choice))?
                {
                    continue;
                }
                lower.set(vertex, choice.set);
                if self.depth == fence.level && (!fence.admits_unit() || fence.skips) {
                    continue;
                }
                if self.depth == fence.shard.level && !fence.shard.owns(&lower.rows) {
                    continue;
                }
                if self.depth == self.parents.len() {
                    return Ok(true);
                }
                let rows = with_vertex(&self.parents[vertex].rows, vertex, choice.set);
                self.parents[self.depth].open((&rows, self.depth), &self.wanted, &self.outlook, judge.cpu);
                (self.depth, fence.steps) = (self.depth + 1, fence.steps + 4);
            }
            Ok(false)
        })
    }

    #[inline(always)]
    fn admits(&mut self, vertex: usize, choice: Choice, judge: &mut Judge, budget: &Budget) -> Result<bool> {
        Ok(self.parents[vertex].keeps(choice, judge, budget)?
            && (self.wanted.test.is_none() || self.passes_test(vertex, choice.set, budget)?))
    }

    #[inline(never)]
    fn passes_test(&self, vertex: usize, neighbors: u32, budget: &Budget) -> Result<bool> {
        // A caller's test may take any time.
        budget.check()?;
        let child = Graph::from_rows(&with_vertex(&self.parents[vertex].rows, vertex, neighbors)[..=vertex], None)?;
        match self.wanted.test.as_ref().map_or(ControlFlow::Continue(true), |test| test(&child)) {
            ControlFlow::Continue(passes) => Ok(passes),
            ControlFlow::Break(()) => Err(ErrorKind::Cancelled.into()),
        }
    }
}
