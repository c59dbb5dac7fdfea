//! Quick tries for an automorphism before a careful search.
//!
//! In a very symmetric graph nearly any way down from a sibling of the path ends in an automorphism, and most of
//! refinement only confirms that nothing more splits. So a hunt replays just the splitters that mattered on the path.
//! Where the careful search would have to choose many target cells, a second hunt refines with more care but copies the
//! path's. What they find is checked like any guess; if they find nothing, the sibling is searched as if they had not
//! been. Each kind of hunt stops when it keeps failing.

use super::path::Path;
use super::{Aim, Scene, Search};
use crate::Result;

/// How many more failures than successes each kind of hunt may have, at first and at most.
pub(super) const FIRST_CREDIT: [u32; 2] = [2; 2];
const MOST_CREDIT: u32 = 4;
/// How many levels make a search long.
const LONG: usize = 6;

impl Search {
    /// Whether `child` of the deepest node, which is on the path, is found to be an image of the path's child.
    pub(super) fn hunt(&mut self, scene: &mut Scene, path: &mut Path, child: u32, aim: Aim) -> Result<bool> {
        let long = path.steps.len() > self.levels.len() + LONG;
        let kinds = if long && aim != Aim::Group { 2 } else { 1 };
        for kind in 0..kinds {
            if self.credit[kind] == 0 {
                continue;
            }
            let limit = scene.refiner.work + (1 + 2 * kind as u64) * self.odds.path + 1;
            if self.seek(scene, path, Aim::Image { base: 0, child, limit, hasty: kind == 0 })? {
                self.credit[kind] = MOST_CREDIT.min(self.credit[kind] + 1);
                return Ok(true);
            }
            self.credit[kind] -= 1;
        }
        Ok(false)
    }

    /// Gives hunts another chance if a long, careful search from `fork` has just found an automorphism.
    pub(super) fn encourage(&mut self, fork: usize) {
        if self.levels.len() > fork + LONG {
            self.credit[1] = self.credit[1].max(1);
        }
    }
}
