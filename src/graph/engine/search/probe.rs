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
    path: u64,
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
        let floor = self.levels.len();
        let level = self.levels[floor - 1];
        let mut path = std::mem::take(&mut self.side_path);
        scene.cells.undo(level.mark);
        self.enter(scene, level.cell)?;
        path.clear();
        self.visit(scene, &mut path, floor, level.costly, Rule::Improve)?;
        self.descend(scene, &mut path, floor)?;
        self.leave_to(floor);
        scene.cells.undo(level.mark);

        // The node stands on the stack a second time, with this one child.
        self.enter(scene, level.cell)?;
        let limit = scene.refiner.work + 2 * self.odds.path + level.cost / 16;
        let found = self.explore(scene, &mut path, Aim::Probe { floor, child: level.vertex, limit })?;
        self.leave_to(floor);
        scene.cells.undo(level.mark);
        self.side_path = path;
        let Odds { path, threshold } = self.odds;
        self.odds.threshold = if found { (threshold / 2).max(2 * path) } else { threshold + threshold / 4 };
        if !found {
            self.levels[floor - 1].costly = NONE;
        }
        Ok(found)
    }
}
