//! The path from a node to a leaf that other nodes are compared with.

use std::cmp::Ordering;

use super::node::Node;
use super::stack::Level;
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::net::Arcs;
use crate::graph::engine::trace::{Policy, Trace};

/// One level of a path.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) cell: u32,
    pub(super) len: u32,
    /// Where the level's trace ends.
    pub(super) end: usize,
}

#[derive(Default)]
pub(super) struct Path {
    /// The level of the stack at which the steps start.
    first_level: usize,
    pub(super) steps: Vec<Step>,
    pub(super) words: Vec<u64>,
    /// Whether the steps reach a leaf, whose partition is `order`, `place` and `trail`. As cells only ever split in
    /// place, the leaf also tells which vertices each cell had at every level.
    pub(super) complete: bool,
    pub(super) order: Vec<u32>,
    pub(super) place: Vec<u32>,
    pub(super) trail: Vec<[u32; 2]>,
    /// How many leaves it has had, which tells this one from all earlier.
    pub(super) leaves: u64,
    rows: [Vec<u64>; 2],
}

impl Path {
    /// Starts again from the node at `first_level` of the stack.
    pub(super) fn restart(&mut self, first_level: usize) {
        self.steps.clear();
        self.words.clear();
        (self.first_level, self.complete) = (first_level, false);
    }

    pub(super) fn step(&self, level: usize) -> Step {
        self.steps[level - self.first_level]
    }

    /// The members, in the node in hand, of the path's target at `level`. A node that lacks it is no image of the
    /// path's.
    pub(super) fn target_in<'a>(&self, node: &'a Node, level: usize) -> Option<&'a [u32]> {
        let (Step { cell, len, .. }, cells) = (self.step(level), &*node.cells);
        (cells.cell_of[cells.order[cell as usize] as usize] == cell && cells.size(cell) == len)
            .then(|| cells.members(cell))
    }

    /// The vertex that the complete path singles out at `level`.
    pub(super) fn vertex(&self, level: usize) -> u32 {
        let Step { cell, len, .. } = self.step(level);
        self.order[(cell + len - 1) as usize]
    }

    /// All those vertices, from the top down.
    pub(super) fn vertices(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        (0..self.steps.len()).map(|at| self.vertex(self.first_level + at))
    }

    /// A trace that is held against the path's at `level`.
    pub(super) fn trace(&mut self, level: usize, policy: Policy) -> Trace<'_> {
        Trace::new(&mut self.words, self.steps[..level - self.first_level].last().map_or(0, |step| step.end), policy)
    }

    /// Replaces the steps from `level` on with the one whose trace has just been recorded.
    pub(super) fn turn(&mut self, level: usize, &Level { cell, len, .. }: &Level, budget: &Budget) -> Result<()> {
        self.complete = false;
        self.steps.truncate(level - self.first_level);
        budget.push(&mut self.steps, Step { cell, len, end: self.words.len() })
    }

    /// Takes the leaf in hand as the path's.
    pub(super) fn end_at(&mut self, node: &Node) -> Result<()> {
        (self.complete, self.leaves) = (true, self.leaves + 1);
        node.budget.copy(&mut self.trail, &node.cells.trail)?;
        node.budget.copy(&mut self.order, &node.cells.order)?;
        node.budget.copy(&mut self.place, &node.cells.place)?;
        node.budget.spend(self.order.len() / 8)
    }

    /// Compares the net, as the leaf in hand numbers it, with `own` as this path's leaf does, row by row.
    pub(super) fn compare(&mut self, own: Arcs, node: &Node) -> Result<Ordering> {
        let (arcs, cells, budget) = (node.arcs, &*node.cells, node.budget);
        let [theirs, ours] = &mut self.rows;
        for (&their_vertex, &our_vertex) in cells.order.iter().zip(&self.order) {
            theirs.clear();
            ours.clear();
            arcs.spell(their_vertex, &cells.place, theirs, budget)?;
            own.spell(our_vertex, &self.place, ours, budget)?;
            if theirs != ours {
                return Ok(theirs.cmp(&ours));
            }
        }
        Ok(Ordering::Equal)
    }
}
