//! Looking along a level before going down it.
//!
//! When a child beats the best path, a sibling may beat it in turn, and all work below the first would be lost. So the
//! siblings' traces are compared first, until a few ties suggest that the rest are alike. This changes only the order
//! in which children are visited.

use super::path::Path;
use super::{Scene, Search};
use crate::Result;
use crate::graph::engine::trace::{Rule, Verdict};

const TIES: usize = 3;

impl Search {
    /// Moves from the child in hand, which has just become the best, to the best that a look along its level finds.
    pub(super) fn scout(&mut self, scene: &mut Scene, path: &mut Path) -> Result<()> {
        let level = self.levels[self.levels.len() - 1];
        let (mut best, mut ties, mut tied) = (level.vertex, [0; TIES], 0);
        while tied < TIES {
            scene.cells.undo(level.mark);
            let Some(at) = self.next_listed(scene)? else { break };
            match self.visit(scene, path, 0, self.listed(at), Rule::Improve)? {
                Verdict::Better => (best, tied, self.uneven) = (self.listed(at), 0, true),
                Verdict::Equal => (ties[tied], tied) = (at, tied + 1),
                Verdict::Worse(_) => self.uneven = true,
            }
        }
        ties[..tied].iter().for_each(|&at| self.give_back(at));
        scene.cells.undo(level.mark);
        self.visit(scene, path, 0, best, Rule::Improve).map(drop)
    }
}
