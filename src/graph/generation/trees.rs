//! Trees in constant amortised time: Wright, Richmond, Odlyzko and McKay, "Constant time generation of free trees".
//!
//! A tree hangs from its centre, and is written as the depths of its vertices in preorder, with greater subtrees first.
//! For 5 vertices: `01212 01211 01111`. These descend by the step of Beyer and Hedetniemi for rooted trees. The root is
//! the centre, or the chosen one of two, exactly when the first subtree is no greater than what is left without it.

use super::fence::Fence;
use super::lower::Lower;
use crate::Result;
use crate::base::Budget;
use crate::graph::bit_rows::WIDTH;

#[derive(Clone)]
pub(super) struct Trees {
    count: usize,
    most_degree: u8,
    depths: [u8; WIDTH],
    parents: [u8; WIDTH],
    /// For each vertex, its parent's degree without the later vertices.
    loads: [u8; WIDTH],
    /// Where the first subtree ends.
    second: usize,
    /// Changes after this vertex leave the first subtree no greater than the rest.
    decisive: usize,
    /// The next tree differs at this vertex or before it. `None` before the first tree.
    last: Option<usize>,
    /// The first vertex that has changed since the last tree which met the conditions.
    changed: usize,
}

impl Trees {
    /// For at least three vertices.
    pub(super) fn new(count: usize, most_degree: u8) -> Self {
        let depths = std::array::from_fn(|vertex| vertex as u8);
        let (parents, loads) = (depths.map(|vertex| vertex.saturating_sub(1)), depths.map(|vertex| vertex.min(2)));
        Self { count, most_degree, depths, parents, loads, second: count, decisive: count, last: None, changed: 0 }
    }

    /// Gives up the other trees that begin with the same `level` vertices as the last one that met the conditions.
    pub(super) fn leave(&mut self, level: usize) {
        if self.changed >= level {
            self.last = self.last.map(|last| last.min(level - 1));
        }
    }

    /// Moves to the next tree, if there is one, and writes its rows to `lower`.
    pub(super) fn next(&mut self, lower: &mut Lower, fence: &mut Fence, budget: &Budget) -> Result<bool> {
        while !fence.stops() {
            budget.spend(4)?;
            fence.steps += 2;
            let Some(from) = self.step(lower) else { break };
            self.changed = self.changed.min(from);
            self.last = self.fault(from);
            if self.last.is_some() {
                continue;
            }
            self.last = Some(self.count - 1);
            let changed = std::mem::replace(&mut self.changed, self.count);
            if changed < fence.level && !fence.admits_unit() {
                break;
            }
            if fence.skips {
                self.leave(fence.level);
            }
            if changed < fence.shard.level && !fence.shard.owns(&lower.rows) {
                self.leave(fence.shard.level);
            } else if !fence.skips {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the greatest rooted tree that may come next, and returns the first vertex that changed.
    #[inline(always)]
    fn step(&mut self, lower: &mut Lower) -> Option<usize> {
        let Some(last) = self.last else {
            (1..self.count).for_each(|vertex| lower.set(vertex, 1 << (vertex - 1)));
            self.second = self.count / 2 + 1;
            self.repeat(1, self.second, lower);
            return Some(0);
        };
        let from = self.depths[..=last].iter().rposition(|&depth| depth > 1)?;
        self.repeat(self.parents[from].into(), from, lower);
        if from < self.second {
            // The rest needs enough vertices to be deeper than the first subtree.
            let depth = (1..self.count).take_while(|&vertex| usize::from(self.depths[vertex]) == vertex).count();
            let latest = (self.count - depth).max(depth + 1);
            self.second = (from..latest).find(|&vertex| self.depths[vertex] == 1).unwrap_or(latest);
            if self.second == latest {
                self.repeat(1, latest, lower);
            }
        }
        Some(from)
    }

    /// Fills the tree from `from` on with copies of the subtree that starts at `model` and ends there.
    #[inline(always)]
    fn repeat(&mut self, model: usize, from: usize, lower: &mut Lower) {
        let (period, depth, parent) = (from - model, self.depths[model], self.parents[model]);
        for vertex in from..self.count {
            let (vertex, source) = (vertex % WIDTH, (vertex - period) % WIDTH);
            let is_top = self.depths[source] == depth;
            self.depths[vertex] = self.depths[source];
            self.parents[vertex] = if is_top { parent } else { self.parents[source] + period as u8 };
            self.loads[vertex] = self.loads[source] + u8::from(is_top);
            lower.set(vertex, 1 << self.parents[vertex]);
        }
    }

    /// If the tree is not wanted, a vertex at or before which the next must differ.
    #[inline(always)]
    fn fault(&mut self, from: usize) -> Option<usize> {
        if usize::from(self.most_degree) < self.count - 1
            && let Some(vertex) = (from..self.count).find(|&vertex| self.loads[vertex] > self.most_degree)
        {
            return Some(vertex);
        }
        if self.changed > self.decisive {
            return None;
        }
        let (subtree, rest) = (&self.depths[2..self.second], &self.depths[self.second..self.count]);
        let alike = subtree.iter().zip(rest).take_while(|&(&within, &without)| within - 1 == without).count();
        self.decisive = self.second + alike;
        (subtree.get(alike).map(|depth| depth - 1) > rest.get(alike).copied()).then_some(self.second - 1)
    }
}
