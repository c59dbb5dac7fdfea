//! Experimental paths: quick tries for an automorphism before a careful search.
//!
//! In a very symmetric graph nearly any way down from a sibling of the path ends in an automorphism, and most of
//! refinement only confirms that nothing more splits. So in a sparse net, a *direct* try does without refinement
//! (`propagate`). A *hasty* try replays just the splitters that mattered on the path. Where the careful search would
//! have to choose many target cells, a *long* try refines with more care but copies the path's. What they find is
//! checked against the arcs; if they find nothing, the sibling is searched as if they had not been. Each kind stops
//! when it keeps failing.

use super::node::Node;
use super::path::Path;
use super::propagate::Propagator;
use super::tree::Tree;
use crate::Result;
use crate::graph::engine::switches::Switch;
use crate::graph::engine::trace::{Policy, Trust, Verdict};

/// How many more failures than successes a kind of try may have, at first and at most.
const FIRST_ATTEMPTS: u32 = 2;
const MOST_ATTEMPTS: u32 = 4;
/// How many levels make a search long.
const LONG_LEVELS: usize = 6;
/// The highest mean degree for a try without refinement.
const SPARSE_DEGREE: usize = 6;
/// A long try may have the work of so many paths, and a hasty one that of one.
const LONG_PATHS: u64 = 3;

/// How many more times a kind of try may fail.
struct Attempts(u32);

impl Default for Attempts {
    fn default() -> Self {
        Self(FIRST_ATTEMPTS)
    }
}

impl Attempts {
    fn remain(&self) -> bool {
        self.0 > 0
    }

    /// Counts a try, and passes on whether it `succeeded`.
    fn count(&mut self, succeeded: bool) -> bool {
        self.0 = if succeeded { MOST_ATTEMPTS.min(self.0 + 1) } else { self.0 - 1 };
        succeeded
    }
}

#[derive(Default)]
pub(super) struct Experiments {
    propagator: Propagator,
    direct: Attempts,
    hasty: Attempts,
    long: Attempts,
}

impl Experiments {
    pub(super) fn reset(&mut self) {
        (self.direct, self.hasty, self.long) = Default::default();
    }

    /// Whether a try finds `child` of the deepest node, which is on the path, to be an image of the path's child.
    pub(super) fn find_image(&mut self, tree: &mut Tree, node: &mut Node, path: &mut Path, child: u32) -> Result<bool> {
        let is_sparse = node.arcs.is_plain() && node.arcs.targets.len() <= SPARSE_DEGREE * node.arcs.vertex_count();
        if is_sparse && path.steps.len() > LONG_LEVELS && self.direct.remain() && Switch::Propagation.is_on() {
            let (own, out) = (path.vertex(tree.stack.top()), &mut tree.automorphisms.generators);
            if self.direct.count(self.propagator.attempt(node, path, own, child, out)?) {
                return tree.finish_generator(node).map(|()| true);
            }
        }
        if !self.hasty.remain() || !Switch::ExperimentalPaths.is_on() {
            return Ok(false);
        }
        Ok(self.hasty.count(seek(
            tree,
            node,
            path,
            Start { fork: tree.stack.top(), child },
            tree.path_work,
            Some(Trust::Idle),
        )?))
    }

    /// Whether a long try finds the same of the child in hand, whose trace is the path's. If not, it is still in hand.
    pub(super) fn find_image_below(&mut self, tree: &mut Tree, node: &mut Node, path: &mut Path) -> Result<bool> {
        let (fork, mark) = (tree.stack.top(), node.cells.trail.len());
        let is_long = path.steps.len() > fork + LONG_LEVELS && !node.cells.is_discrete();
        if !(is_long && self.long.remain() && Switch::ExperimentalPaths.is_on() && tree.enter_like(node, path)?) {
            return Ok(false);
        }
        let child = tree.first_child(node, path);
        let found = seek(tree, node, path, Start { fork, child }, LONG_PATHS * tree.path_work, None)?;
        node.cells.undo(mark);
        Ok(self.long.count(found))
    }

    /// Gives long tries another chance if a careful search has gone down so many `levels` to find an image.
    pub(super) fn note_image(&mut self, levels: usize) {
        if levels > LONG_LEVELS {
            self.long.0 = self.long.0.max(1);
        }
    }
}

/// Where a search for an image starts: at `child` of the deepest node, which left the path at level `fork`.
pub(super) struct Start {
    pub(super) fork: usize,
    pub(super) child: u32,
}

/// Looks for an image of the path's leaf, until it is back at the fork. In an uneven tree it gives up after so much
/// `work`. `trust` overrides that of each level. The stack is left at the fork, as that was.
pub(super) fn seek(
    tree: &mut Tree,
    node: &mut Node,
    path: &mut Path,
    Start { fork, child }: Start,
    work: u64,
    trust: Option<Trust>,
) -> Result<bool> {
    let (saved, deadline) = (tree.stack[fork], node.work() + work + 1);
    let mut next = Some(child);
    let found = loop {
        if let Some(child) = next {
            // Most children of an uneven root fail, and trust would only put that off.
            let trust = trust.filter(|_| tree.stack.top() > 0 || !tree.uneven);
            let policy = Policy::matching(trust.unwrap_or(tree.trust(tree.stack.top())));
            let alike = tree.visit(node, path, child, policy)? == Verdict::Equal;
            if alike && tree.find_automorphism(node, path, fork)? {
                break true;
            }
            tree.uneven |= !(alike && !node.cells.is_discrete() && tree.enter_like(node, path)?);
        } else {
            tree.abandon(node);
        }
        if tree.stack.top() == fork || tree.uneven && node.work() > deadline {
            break false;
        }
        next = tree.next_child(node, path)?;
    };
    tree.leave_to(fork + 1);
    tree.stack[fork] = saved;
    Ok(found)
}
