//! A quick try for an automorphism before a careful one.
//!
//! In a very symmetric graph nearly any way down from a sibling of the path ends in an automorphism, and most of
//! refinement only confirms that nothing more splits. So a hunt takes the first child at every level and replays just
//! the splitters that mattered on the path. What it finds is checked like any guess; if it finds nothing, that proves
//! nothing, and the sibling is searched in full. Hunts stop when they keep failing.

use super::path::Path;
use super::{Scene, Search};
use crate::Result;
use crate::graph::engine::trace::{Rule, Verdict};

pub(super) const FIRST_CREDIT: u32 = 2;

impl Search {
    /// Whether `child` of the deepest node, which is on the path, is found to be an image of the path's child.
    pub(super) fn hunt(&mut self, scene: &mut Scene, path: &mut Path, mut child: u32) -> Result<bool> {
        if self.credit == 0 || !path.complete {
            return Ok(false);
        }
        let (fork, mut found) = (self.levels.len() - 1, false);
        while self.visit(scene, path, 0, child, Rule::Replay)? == Verdict::Equal {
            found = self.recognize(scene, path, fork)?;
            if found || scene.cells.is_discrete() || !self.enter_like(scene, path.steps[self.levels.len()])? {
                break;
            }
            child = self.first_child(scene, path, 0);
        }
        self.leave_to(fork + 1);
        scene.cells.undo(self.levels[fork].mark);
        self.credit = if found { self.credit + 1 } else { self.credit - 1 };
        Ok(found)
    }
}
