//! Random walks that find automorphisms by meeting.
//!
//! Searching for the image of one given leaf takes about as many steps as there are kinds of leaves. Two random leaves
//! of one kind turn up in the square root of that (Anders and Schweitzer, 2021). So while a symmetric graph resists, a
//! share of the work goes to random walks from the spine. Two that leave the same trace are checked like any guess.
//! What they find serves only to prune.

use std::collections::HashMap;

use super::path::Path;
use super::stabilizers::Dice;
use super::{Aim, Scene, Search};
use crate::Result;
use crate::graph::engine::net::mix;
use crate::graph::engine::trace::{Rule, Trust, Verdict};

/// The work of so many paths goes into the search, then into walks, in turn.
const SEARCH_PATHS: u64 = 32;
const WALK_PATHS: u64 = 24;
/// So many random automorphisms generate nearly any group.
const ENOUGH: u32 = 5;
const MOST_WALKS: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Walks {
    /// By digest of a trace: where its walk starts in `vertices`.
    seen: HashMap<u64, usize>,
    vertices: Vec<u32>,
    /// The work when the search last took over.
    since: u64,
    found: u32,
    dice: Dice,
}

impl Walks {
    /// Starts again from a new spine.
    pub(super) fn reset(&mut self, work: u64) {
        self.seen.clear();
        self.vertices.clear();
        (self.since, self.found, self.dice) = (work, 0, Dice::default());
    }

    /// Takes no more walks from this spine.
    pub(super) fn stop(&mut self) {
        self.found = ENOUGH;
    }
}

impl Search {
    pub(super) fn should_wander(&self, scene: &Scene, aim: Aim) -> bool {
        scene.refiner.work - self.walks.since > SEARCH_PATHS * self.odds.path
            && self.levels.len() > self.spine + 1
            && (self.generators.len() > 0 || aim == Aim::Follow && self.lead_is_symmetric)
            && self.walks.found < ENOUGH
            && self.walks.seen.len() < MOST_WALKS
    }

    /// Walks for a while, and brings the scene back to the deepest node, as it was made beside the `main` path. Says
    /// whether the spine's child in hand has turned out to be like its first, which is finished.
    pub(super) fn wander(&mut self, scene: &mut Scene, main: &mut Path, aim: Aim) -> Result<bool> {
        let mut path = std::mem::take(&mut self.side_path);
        let limit = scene.refiner.work + WALK_PATHS * self.odds.path;
        while scene.refiner.work < limit && self.walks.found < ENOUGH {
            self.walk(scene, &mut path)?;
        }
        self.side_path = path;
        for at in self.spine..self.levels.len() - 1 {
            let rule =
                if matches!(aim, Aim::Best { .. }) { Rule::Ignore } else { Rule::Match(0, self.trust(scene, at)) };
            scene.step(self.levels[at].vertex, self.levels[at].mark == self.root, &mut main.trace(at, rule))?;
        }
        self.walks.since = scene.refiner.work;
        let (first, child) = (self.levels[self.spine].brood.first(), self.levels[self.spine].vertex);
        Ok(first != child && self.orbits.find(first) == self.orbits.find(child))
    }

    /// Takes one walk, and any earlier one with its trace. Leaves the scene at the spine.
    fn walk(&mut self, scene: &mut Scene, path: &mut Path) -> Result<()> {
        let (base, spine, start) = (self.levels.len(), self.levels[self.spine], self.walks.vertices.len());
        scene.cells.undo(spine.mark);
        path.clear();
        self.enter(scene, spine.cell)?;
        loop {
            let members = scene.cells.members(self.levels[self.levels.len() - 1].cell);
            let child = members[self.walks.dice.below(members.len())];
            scene.budget.push(&mut self.walks.vertices, child)?;
            self.visit(scene, path, base, child, Rule::Improve)?;
            if scene.cells.is_discrete() {
                break;
            }
            self.enter_target(scene)?;
        }
        if self.walks.seen.len() == self.walks.seen.capacity() {
            scene.budget.claim((self.walks.seen.len() + 4) * 3 * size_of::<(u64, usize)>())?;
            self.walks.seen.try_reserve(1)?;
        }
        let digest = path.words.iter().fold(0, |digest, &word| mix(digest) ^ word);
        if let Some(earlier) = self.walks.seen.insert(digest, start) {
            path.end_at(scene.cells, scene.budget)?;
            self.leave_to(base);
            scene.cells.undo(spine.mark);
            if self.retake(scene, path, earlier)? && self.recognize(scene, path, base)? {
                self.walks.found += 1;
            }
        }
        self.leave_to(base);
        scene.cells.undo(spine.mark);
        Ok(())
    }

    /// Whether the walk from `start` in the list has the trace of `path`, and ends elsewhere.
    fn retake(&mut self, scene: &mut Scene, path: &mut Path, start: usize) -> Result<bool> {
        let base = self.levels.len();
        for level in 0..path.steps.len() {
            let (step, child) = (path.steps[level], self.walks.vertices[start + level]);
            let alike = scene.cells.cell_of[child as usize] == step.cell && self.enter_like(scene, step)?;
            if !alike || self.visit(scene, path, base, child, Rule::Match(0, Trust::Idle))? != Verdict::Equal {
                return Ok(false);
            }
        }
        Ok(scene.cells.order != path.order)
    }
}
