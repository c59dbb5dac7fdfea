//! Finding automorphisms away from the path.
//!
//! A subtree with no leaf like the path's yields no automorphisms, however symmetric it is. So when one child has cost
//! much, a path is drawn through it, and the next child gets a short search for a leaf like that one. Success proves
//! the two children alike; failure proves nothing, and raises the cost at which it is tried again.

use super::{Aim, Scene, Search};
use crate::Result;
use crate::graph::engine::NONE;
use crate::graph::engine::trace::Rule;

/// Decides when a probe is worth its price.
#[derive(Default)]
pub(super) struct Odds {
    /// The work of the first path.
    pub(super) path: u64,
    threshold: u64,
}

impl Odds {
    pub(super) fn new(path: u64) -> Self {
        Self { path, threshold: 2 * path }
    }

    pub(super) fn favor(&self, cost: u64) -> bool {
        cost > self.threshold
    }
}

impl Search {
    /// Whether the child in hand is found to be like the deepest node's costly child. Leaves the scene at that node.
    pub(super) fn probe(&mut self, scene: &mut Scene) -> Result<bool> {
        let base = self.levels.len() - 1;
        let level = self.levels[base];
        let mut path = std::mem::take(&mut self.side_path);
        path.clear();
        scene.cells.undo(level.mark);
        self.visit(scene, &mut path, base, level.costly, Rule::Improve)?;
        self.descend(scene, &mut path, base)?;
        self.leave_to(base + 1);
        self.levels[base] = level;
        let limit = scene.refiner.work + 2 * self.odds.path + level.cost / 16;
        let found = self.seek(scene, &mut path, Aim::Image { base, child: level.vertex, limit, hasty: false })?;
        self.side_path = path;
        let Odds { path, threshold } = self.odds;
        self.odds.threshold = if found { (threshold / 2).max(2 * path) } else { threshold + threshold / 4 };
        if !found {
            self.levels[base].costly = NONE;
        }
        Ok(found)
    }
}
