//! Which passes over the tree answer which question.
//!
//! If all leaves are alike, any one is canonical. Otherwise the canonical leaf is the greatest, in a tree whose root is
//! first split by the sizes of the orbits if its children differ in that but not in trace. That is a property of the
//! graph, so it does not matter which passes lead to it. A pass for the greatest leaf finds the whole group too, and is
//! all that a rigid graph needs; but a pass for the group alone prunes more, so an uneven, symmetric graph gets that
//! first.

use super::hunt::FIRST_CREDIT;
use super::path::Path;
use super::probe::Odds;
use super::{Aim, LARGE_CELL, Scene, Search};
use crate::Result;
use crate::graph::engine::trace::{Rule, Trace, Trust, Verdict};
use crate::graph::engine::{Goal, Order};

impl Search {
    /// Starts on a new graph.
    pub(in crate::graph::engine) fn begin(&mut self, goal: Goal) {
        if goal.order != Order::Follow {
            self.lead.starts.clear();
        }
    }

    /// Searches from a partition that is equitable and not discrete. Gives the order that `goal` asks for, if any.
    pub(in crate::graph::engine) fn run(&mut self, mut scene: Scene, goal: Goal) -> Result<Option<&[u32]>> {
        let (scene, mut path) = (&mut scene, std::mem::take(&mut self.path));
        self.guess.reset(scene.arcs.vertex_count(), scene.budget)?;
        self.target.reset(scene.arcs.vertex_count(), scene.budget)?;
        (self.root, self.uneven) = (scene.cells.trail.len(), false);
        let found = match goal.order {
            Order::Any => self.find_group(scene, &mut path),
            Order::Canonical => self.find_canonical(scene, &mut path, goal.group),
            Order::Lead => self.lead.copy(scene.arcs, scene.budget).and_then(|()| self.find_group(scene, &mut path)),
            Order::Follow => self.follow(scene, &mut path),
        };
        self.path = path;
        Ok(found?.then_some(&self.path.order))
    }

    fn find_group(&mut self, scene: &mut Scene, path: &mut Path) -> Result<bool> {
        self.forget(scene)?;
        self.first_path(scene, path)?;
        self.explore_group(scene, path)
    }

    fn explore_group(&mut self, scene: &mut Scene, path: &mut Path) -> Result<bool> {
        self.failures.reset(self.levels.len(), scene.budget)?;
        self.explore(scene, path, Aim::Group)
    }

    fn find_canonical(&mut self, scene: &mut Scene, path: &mut Path, with_group: bool) -> Result<bool> {
        self.forget(scene)?;
        self.first_path(scene, path)?;
        let settled = !with_group && self.explore(scene, path, Aim::Best { tentative: !self.uneven })?;
        if !settled && !with_group {
            self.forget(scene)?;
            self.retrace(scene, path)?;
            self.spine = self.levels.len();
        }
        if !settled {
            self.explore_group(scene, path)?;
        }
        if !self.uneven {
            return Ok(true);
        }
        let split = self.split_by_orbits(scene, path)?;
        if settled && !split {
            return Ok(true);
        }
        let count = self.generators.len();
        self.spine = 0;
        self.walks.stop();
        // The generators fix the vertices of the last path, so the next should keep to them.
        if split {
            self.children.favor(path, scene.budget)?;
            path.clear();
            self.descend(scene, path, 0)?;
        } else {
            self.retrace(scene, path)?;
        }
        self.explore(scene, path, Aim::Best { tentative: false })?;
        self.generators.truncate(count);
        Ok(true)
    }

    /// Goes from the root down the complete path again.
    fn retrace(&mut self, scene: &mut Scene, path: &mut Path) -> Result<()> {
        for level in 0..path.steps.len() {
            self.enter(scene, path.steps[level].cell)?;
            let child = self.first_child(scene, path, 0);
            self.visit(scene, path, 0, child, Rule::Match(0, Trust::Idle))?;
        }
        Ok(())
    }

    fn follow(&mut self, scene: &mut Scene, path: &mut Path) -> Result<bool> {
        self.lead_is_symmetric = self.generators.len() > 0;
        self.forget(scene)?;
        let found = self.lead.starts.len() == scene.arcs.starts.len()
            && self.enter_like(scene, path.steps[0])?
            && self.explore(scene, path, Aim::Follow)?;
        if found {
            path.end_at(scene.cells, scene.budget)?;
        }
        Ok(found)
    }

    /// Goes back to the root, knowing no automorphisms.
    fn forget(&mut self, scene: &mut Scene) -> Result<()> {
        scene.cells.undo(self.root);
        self.levels.clear();
        self.generators.truncate(0);
        self.factors.clear();
        self.walks.reset(scene.refiner.work);
        (self.spine, self.credit) = (0, FIRST_CREDIT);
        self.orbits.reset(scene.arcs.vertex_count(), scene.budget)?;
        self.children.reset(scene.arcs.vertex_count(), scene.budget)
    }

    /// Draws a path from the root. The greater its first step, the sooner the root's other children are told from it.
    fn first_path(&mut self, scene: &mut Scene, path: &mut Path) -> Result<()> {
        path.clear();
        self.enter_target(scene)?;
        let (child, many) = (self.first_child(scene, path, 0), scene.cells.size(self.levels[0].cell) > LARGE_CELL);
        self.visit(scene, path, 0, child, if many { Rule::Peek } else { Rule::Improve })?;
        if many {
            self.scout(scene, path, 1)?;
        }
        // The work of the path starts with its last visit to the first level.
        let before = self.levels[0].since;
        self.descend(scene, path, 0)?;
        self.spine = self.levels.len();
        self.odds = Odds::new(scene.refiner.work - before);
        Ok(())
    }

    /// Goes back to the root and splits it by the sizes of the orbits, if its children differ in that but not in trace.
    fn split_by_orbits(&mut self, scene: &mut Scene, path: &mut Path) -> Result<bool> {
        scene.cells.undo(self.root);
        let (cell, orbits) = (path.steps[0].cell, &mut self.orbits);
        let leaders = &mut self.leaders;
        scene.budget.room(leaders, scene.cells.size(cell) as usize)?;
        leaders.extend(scene.cells.members(cell).iter().filter(|&&vertex| orbits.find(vertex) == vertex));
        if leaders.iter().all(|&vertex| orbits.size(vertex) == orbits.size(leaders[0])) {
            return Ok(false);
        }
        self.enter(scene, cell)?;
        let mut alike = true;
        for at in 0..self.leaders.len() {
            alike = alike
                && self.visit(scene, path, 0, self.leaders[at], Rule::Match(0, Trust::Nothing))? == Verdict::Equal;
            scene.cells.undo(self.root);
        }
        self.leave_to(0);
        if !alike {
            return Ok(false);
        }
        let size = self.orbits.sizes();
        scene.refiner.split_by(scene.cells, size, scene.budget)?;
        scene.refiner.refine_all(
            scene.arcs,
            scene.cells,
            &mut Trace::new(&mut Vec::new(), 0, Rule::Ignore),
            scene.budget,
        )?;
        self.root = scene.cells.trail.len();
        Ok(true)
    }
}
