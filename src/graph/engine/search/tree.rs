//! Moving about the search tree: the few operations that every pass and technique is made of.
//!
//! To *visit* a child of the deepest node on the stack is to make it the node in hand. To *enter* the node in hand is
//! to put it on the stack, so that its own children come next.

use super::automorphisms::Automorphisms;
use super::children::Children;
use super::guess::Guess;
use super::memo::Memo;
use super::node::Node;
use super::path::Path;
use super::stack::{Level, Stack};
use super::target::Target;
use crate::Result;
use crate::graph::engine::net::NONE;
use crate::graph::engine::trace::{Policy, Trust, Verdict};

/// A target with more vertices than this has its children compared breadth first, and their splitters trusted.
pub(super) const LARGE_CELL: u32 = 8;

#[derive(Default)]
pub(super) struct Tree {
    pub(super) stack: Stack,
    pub(super) automorphisms: Automorphisms,
    /// Whether any two leaves are known not to be alike.
    pub(super) uneven: bool,
    /// The work of the first path, by which techniques measure what they may spend.
    pub(super) path_work: u64,
    pub(super) guess: Guess,
    children: Children,
    pub(super) target: Target,
    /// The shape of the node whose target was last chosen by a survey.
    surveyed: u64,
    memo: Memo,
}

impl Tree {
    /// Makes the node in hand the root of a new tree.
    pub(super) fn plant(&mut self, node: &Node) -> Result<()> {
        (self.stack.root, self.uneven) = (node.cells.trail.len(), false);
        self.guess.reset(node.arcs.vertex_count(), node.budget)?;
        self.target.reset(node.arcs.vertex_count(), node.budget)
    }

    /// Goes back to the root, with an empty stack and no automorphisms.
    pub(super) fn forget(&mut self, node: &mut Node) -> Result<()> {
        node.cells.undo(self.stack.root);
        self.stack.clear();
        self.stack.spine = 0;
        self.children.reset(node.arcs.vertex_count());
        self.automorphisms.reset(node.arcs.vertex_count(), node.budget)
    }

    /// Enters with the target `cell`.
    pub(super) fn enter(&mut self, node: &Node, cell: u32) -> Result<()> {
        let (mark, len) = (node.cells.trail.len(), node.cells.size(cell));
        let level = Level {
            mark,
            cell,
            len,
            shape: self.memo.new_shape(),
            child: NONE,
            since: 0,
            abandoned: None,
            failures: 0,
        };
        self.children.enter(node.budget)?;
        node.budget.push(&mut self.stack, level)
    }

    /// Enters with the target that the scheme chooses.
    pub(super) fn enter_target(&mut self, node: &Node) -> Result<()> {
        let (shape, cell) = match self.memo.recall(node, &self.stack, self.target.most_work)? {
            Some(known) => known,
            None => {
                let parent = self.stack.last().filter(|parent| parent.shape == self.surveyed);
                let cell = self.target.choose(node, parent.map(|parent| parent.mark))?;
                self.surveyed = self.memo.remember(node, &self.stack, cell)?;
                (self.surveyed, cell)
            }
        };
        self.enter(node, cell)?;
        self.stack.deepest_mut().shape = shape;
        Ok(())
    }

    /// Enters with the target that `path` has at this level, if the node has it.
    pub(super) fn enter_like(&mut self, node: &Node, path: &Path) -> Result<bool> {
        let alike = path.target_in(node, self.stack.len()).is_some();
        if alike {
            self.enter(node, path.step(self.stack.len()).cell)?;
        }
        Ok(alike)
    }

    /// Makes the deepest node the one in hand.
    pub(super) fn go_back(&self, node: &mut Node) {
        node.cells.undo(self.stack.deepest().mark);
    }

    /// Takes the deepest node off the stack.
    pub(super) fn leave(&mut self) {
        self.leave_to(self.stack.top());
    }

    /// Leaves all but `depth` nodes.
    pub(super) fn leave_to(&mut self, depth: usize) {
        self.children.leave_to(depth);
        self.stack.truncate(depth);
    }

    /// Leaves a node that was searched in vain, and tells its parent what that cost.
    pub(super) fn abandon(&mut self, node: &Node) {
        self.uneven = true;
        self.leave();
        let parent = self.stack.deepest_mut();
        parent.abandoned = Some((parent.child, node.work() - parent.since));
    }

    /// The first child of a node that has just been entered.
    pub(super) fn first_child(&mut self, node: &Node, path: &Path) -> u32 {
        self.children.first(node, &self.stack, path)
    }

    /// The next child of the deepest node that no known automorphism maps to an earlier one.
    pub(super) fn next_child(&mut self, node: &mut Node, path: &Path) -> Result<Option<u32>> {
        self.go_back(node);
        self.children.next(node, &self.stack, path, &mut self.automorphisms, self.uneven)
    }

    /// The same after the first, and always in random order.
    pub(super) fn next_listed_child(&mut self, node: &mut Node) -> Result<Option<u32>> {
        self.go_back(node);
        self.children.next_listed(node, &self.stack, &mut self.automorphisms)
    }

    /// Lets children that were `taken` since the last generator was found come again, and makes `first` the first.
    pub(super) fn give_back(&mut self, taken: &[u32], first: u32) {
        self.children.give_back(taken, first);
    }

    /// Whether the spine's child in hand is known to be an image of its first, which is finished.
    pub(super) fn is_spine_child_redundant(&mut self) -> bool {
        let (first, child) = (self.children.first_at(self.stack.spine), self.stack[self.stack.spine].child);
        first != child && self.automorphisms.orbits.find(first) == self.automorphisms.orbits.find(child)
    }

    /// Visits `child`, whose trace is held against the path's. If it is greater, the path now ends with this step.
    pub(super) fn visit(&mut self, node: &mut Node, path: &mut Path, child: u32, policy: Policy) -> Result<Verdict> {
        self.go_back(node);
        let (top, root) = (self.stack.top(), self.stack.root);
        let level = self.stack.deepest_mut();
        (level.child, level.since) = (child, node.work());
        let mut trace = path.trace(top, policy);
        node.step(child, level.mark == root, &mut trace)?;
        let verdict = trace.verdict;
        if matches!(verdict, Verdict::Better | Verdict::Longer) {
            if path.complete {
                self.children.favor(path, node.budget)?;
            }
            path.turn(top, level, node.budget)?;
        }
        Ok(verdict)
    }

    /// Draws the rest of `path`, from the node in hand to a leaf.
    pub(super) fn descend(&mut self, node: &mut Node, path: &mut Path) -> Result<()> {
        while !node.cells.is_discrete() {
            self.enter_target(node)?;
            let child = self.first_child(node, path);
            self.visit(node, path, child, Policy::Improve)?;
        }
        path.end_at(node)
    }

    /// Draws a new path from the root, through the vertices of the complete `path` where it can.
    pub(super) fn replace(&mut self, path: &mut Path, node: &mut Node) -> Result<()> {
        self.children.favor(path, node.budget)?;
        path.restart(0);
        self.descend(node, path)
    }

    /// Goes from the root down the complete `path` again.
    pub(super) fn retrace(&mut self, node: &mut Node, path: &mut Path) -> Result<()> {
        for level in 0..path.steps.len() {
            self.enter(node, path.step(level).cell)?;
            let child = self.first_child(node, path);
            self.visit(node, path, child, Policy::matching(Trust::Idle))?;
        }
        Ok(())
    }

    /// How far the children at a level are taken on trust, when only images of the path matter. A child that is wrongly
    /// let through costs a subtree, so the most trust goes to the many children of a large cell below the root.
    pub(super) fn trust(&self, level: usize) -> Trust {
        if level > 0 && self.stack[level].len > LARGE_CELL { Trust::Idle } else { Trust::Tail }
    }

    /// Keeps an automorphism from `path` to the node in hand, which left it at level `fork`, if a guess finds one.
    pub(super) fn find_automorphism(&mut self, node: &Node, path: &Path, fork: usize) -> Result<bool> {
        let is_due = fork == self.stack.top() || self.guess.is_due(node);
        let found =
            self.guess.attempt(node, path, self.stack[fork].mark, is_due, &mut self.automorphisms.generators)?;
        if found {
            self.finish_generator(node)?;
        }
        Ok(found)
    }

    /// Takes in the automorphism whose moves have just been written to the generators.
    pub(super) fn finish_generator(&mut self, node: &Node) -> Result<()> {
        self.automorphisms.finish(self.children.first_at(self.stack.spine), node.budget)
    }
}
