//! Looking along a level before going down it.
//!
//! When a child beats the best path, a sibling may beat it in turn, and all work below the first would be lost. So the
//! siblings' traces are compared first, until a few ties suggest that the rest are alike. A new best is refined only
//! a little way, and further once a sibling ties with that much. All this changes only the order in which children are
//! visited.

use super::path::Path;
use super::{Scene, Search};
use crate::Result;
use crate::graph::engine::NONE;
use crate::graph::engine::trace::{Rule, Verdict};

/// How many ties end a look if they are common, and how many if they are rare.
pub(super) const TIES: usize = 3;
const MOST_TIES: usize = 16;

impl Search {
    /// Moves from the child in hand, which has just become the best, to the best that a look along its level finds.
    /// Until some sibling differs, `patience` ties are enough.
    pub(super) fn scout(&mut self, scene: &mut Scene, path: &mut Path, mut patience: usize) -> Result<()> {
        let level = self.levels[self.levels.len() - 1];
        let (mut best, mut ties, mut tied) = (level.vertex, [NONE; MOST_TIES], 0);
        let mut undecided = None;
        for tried in 1.. {
            scene.cells.undo(level.mark);
            if tied >= patience.max(tried / 8).min(MOST_TIES) {
                break;
            }
            let Some(child) = undecided.take().map_or_else(|| self.next_listed(scene), |child| Ok(Some(child)))? else {
                break;
            };
            let verdict = self.visit(scene, path, 0, child, Rule::Peek)?;
            if matches!(verdict, Verdict::Better | Verdict::Worse(_)) {
                (self.uneven, patience) = (true, TIES);
            }
            match verdict {
                Verdict::Better => (best, tied) = (child, 0),
                Verdict::Longer => undecided = Some(std::mem::replace(&mut best, child)),
                Verdict::Equal if patience == 1 => {
                    // The scene is at a child as good as the best, so they trade places.
                    self.give_back(&[best], child);
                    return Ok(());
                }
                Verdict::Equal => (ties[tied], tied) = (child, tied + 1),
                Verdict::Worse(_) => {}
            }
        }
        self.give_back(&ties[..tied], best);
        self.visit(scene, path, 0, best, Rule::Improve).map(drop)
    }
}
