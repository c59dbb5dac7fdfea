//! Guessing an automorphism before a leaf is reached, and checking it on the vertices that it moves.
//!
//! Where a node has the trace of the path's node at its level, the guess takes each of the path's single vertices to
//! the one in the same place, closes the chains that this leaves open, and fixes everything else (after Darga,
//! Sakallah and Markov, 2008). At a leaf that is the only candidate. Nothing is believed until the arcs agree.

use super::check::Checker;
use super::node::Node;
use super::path::Path;
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::switches::Switch;
use crate::group::Generators;

/// After a guess fails, refinement does so many times its work before the next.
const FAILURE_PRICE: u64 = 4;
/// With cuts for more than this fraction of the vertices, two leaves are quicker to pair off than the trail is to read.
const MANY_CUTS_DIVISOR: usize = 4;

#[derive(Default)]
pub(super) struct Guess {
    /// The identity, between guesses.
    image: Vec<u32>,
    moved: Vec<u32>,
    checker: Checker,
    /// The work at which the last guess that failed is paid for.
    due: u64,
}

impl Guess {
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        self.due = 0;
        budget.identity(&mut self.image, n)?;
        budget.room(&mut self.moved, n)?;
        self.checker.reset(n, budget)
    }

    /// Whether refinement has outspent the last guess that failed.
    pub(super) fn is_due(&self, node: &Node) -> bool {
        node.work() >= self.due
    }

    /// Looks for an automorphism from `path` to the node in hand, which left it when the trail was `mark` long. If
    /// there is one, writes its moves to `out`. Above a leaf, it looks only if the guess `is_due`.
    pub(super) fn attempt(
        &mut self,
        node: &Node,
        path: &Path,
        mark: usize,
        is_due: bool,
        out: &mut Generators,
    ) -> Result<bool> {
        if !(node.cells.is_discrete() || is_due && Switch::EarlyGuesses.is_on()) {
            return Ok(false);
        }
        let mut cost = 0;
        let is_proposed = self.propose(node, path, mark, &mut cost);
        let found = is_proposed && self.checker.check(node.arcs, &self.image, &self.moved, &mut cost, node.budget)?;
        let image = &mut self.image[..];
        if found {
            let moves =
                self.moved.iter().map(|&vertex| [vertex, std::mem::replace(&mut image[vertex as usize], vertex)]);
            out.extend(moves, node.budget)?;
        } else {
            self.moved.iter().for_each(|&vertex| image[vertex as usize] = vertex);
        }
        self.moved.clear();
        self.due = node.work() + if found { 0 } else { FAILURE_PRICE * cost as u64 };
        node.budget.spend(cost)?;
        Ok(found)
    }

    fn list_moved(&mut self) {
        self.moved.resize(self.image.len(), 0);
        let (moved, mut len) = (&mut self.moved[..], 0);
        for (from, &to) in (0..).zip(&self.image) {
            moved[len] = from;
            len += usize::from(from != to);
        }
        self.moved.truncate(len);
    }

    /// False if some new cell of several vertices differs from the path's.
    fn propose(&mut self, node: &Node, path: &Path, mark: usize, cost: &mut usize) -> bool {
        let cells = &*node.cells;
        if cells.is_discrete() && MANY_CUTS_DIVISOR * (cells.trail.len() - mark) > cells.order.len() {
            *cost += cells.order.len();
            let image = &mut self.image[..];
            path.order.iter().zip(&cells.order).for_each(|(&from, &to)| image[from as usize] = to);
            self.list_moved();
            return true;
        }
        for &[cell, parent] in cells.trail[mark..].iter().rev() {
            let members = cells.members(cell);
            *cost += members.len();
            let stays = |&vertex: &u32| path.place[vertex as usize].wrapping_sub(cell) < members.len() as u32;
            if members.len() > 1 && !members.iter().all(stays) {
                return false;
            }
            for single in [cell, parent].into_iter().filter(|&cell| cells.size(cell) == 1) {
                let (from, to) = (path.order[single as usize], cells.order[single as usize]);
                if self.image[from as usize] != to {
                    self.image[from as usize] = to;
                    self.moved.push(from);
                }
            }
        }
        for at in 0..self.moved.len() {
            let (mut start, end) = (self.moved[at], self.image[self.moved[at] as usize]);
            if self.image[end as usize] != end {
                continue;
            }
            loop {
                let before = path.order[cells.place[start as usize] as usize];
                if self.image[before as usize] != start {
                    break;
                }
                start = before;
            }
            self.image[end as usize] = start;
            self.moved.push(end);
        }
        true
    }
}
