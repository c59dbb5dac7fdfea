//! The search: individualisation and refinement, depth first (McKay and Piperno, 2014).
//!
//! A node is an equitable partition, and its children single out each vertex of its target cell. Neither that cell
//! nor the trace depends on labels, so automorphisms permute the leaves, and do so freely. The group is found by
//! looking for leaves like the first, from the bottom of its path up. The canonical order is that of the leaf with the
//! greatest trace and then the greatest graph.

mod children;
mod failures;
mod guess;
mod path;
mod probe;
mod scout;
mod target;

use self::children::{Brood, Children};
use self::failures::{DEEP, Failures};
use self::guess::Guess;
use self::path::{Path, Step};
use self::probe::Odds;
use self::target::Target;
use super::cells::Cells;
use super::net::{Arcs, Net};
use super::refine::Refiner;
use super::trace::{Rule, Trace, Verdict};
use super::{Generators, Goal, NONE, Orbits, Order};
use crate::Result;
use crate::graph::Budget;

/// How many words after the first difference go into the digest of a failure.
const GRACE: u32 = 1;

/// The net that is searched, with the partition of the node in hand.
pub(super) struct Scene<'a> {
    pub(super) arcs: Arcs<'a>,
    pub(super) cells: &'a mut Cells,
    pub(super) refiner: &'a mut Refiner,
    pub(super) budget: &'a Budget,
}

/// What a walk of the tree is for.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    /// Enough leaves like the path's to generate the group.
    Group,
    /// The greatest leaf.
    Best,
    /// One leaf like that of a path in another net.
    Follow,
    /// One leaf like that of a path from level `floor`, under `child`, before the work reaches `limit`.
    Probe { floor: usize, child: u32, limit: u64 },
}

/// A node on the way to the one in hand.
#[derive(Clone, Copy)]
struct Level {
    /// The length of the trail at this node.
    mark: usize,
    cell: u32,
    /// The child in hand, and the work when it was taken.
    vertex: u32,
    since: u64,
    /// A finished child that is worth a probe, or `NONE`, and what it cost.
    costly: u32,
    cost: u64,
    brood: Brood,
}

#[derive(Default)]
pub(super) struct Search {
    pub(super) generators: Generators,
    /// The size of the orbit at each level of the first path.
    pub(super) factors: Vec<u32>,
    levels: Vec<Level>,
    /// The highest level that has had a second child. All generators fix the vertices above it.
    spine: usize,
    orbits: Orbits,
    path: Path,
    side_path: Path,
    /// The net that `path` and `failures` belong to, kept for one that follows it; or nothing.
    lead: Net,
    children: Children,
    failures: Failures,
    guess: Guess,
    odds: Odds,
    target: Target,
}

impl Search {
    /// Starts on a new graph.
    pub(super) fn begin(&mut self, goal: Goal) {
        if goal.order != Order::Follow {
            self.lead.starts.clear();
        }
    }

    /// Searches from a partition that is equitable and not discrete. Gives the order that `goal` asks for, if any.
    pub(super) fn run(&mut self, mut scene: Scene, goal: Goal) -> Result<Option<&[u32]>> {
        let (n, budget, root) = (scene.arcs.vertex_count(), scene.budget, scene.cells.trail.len());
        self.generators.truncate(0);
        self.factors.clear();
        self.levels.clear();
        self.orbits.reset(n, budget)?;
        self.children.reset(n, budget)?;
        self.guess.reset(n, budget)?;
        self.target.reset(n, budget)?;
        let mut path = std::mem::take(&mut self.path);
        let mut found = true;
        if goal.order == Order::Follow {
            self.spine = 0;
            found = self.lead.starts.len() == n + 1
                && self.enter_like(&scene, path.steps[0])?
                && self.explore(&mut scene, &mut path, Aim::Follow)?;
            if found {
                path.end_at(scene.cells, budget)?;
            }
        } else if goal.order == Order::Canonical && !goal.group {
            self.first_path(&mut scene, &mut path)?;
            self.explore(&mut scene, &mut path, Aim::Best)?;
        } else {
            self.first_path(&mut scene, &mut path)?;
            self.failures.reset(self.levels.len(), budget)?;
            self.explore(&mut scene, &mut path, Aim::Group)?;
            if goal.order == Order::Lead {
                self.lead.copy(scene.arcs, budget)?;
            } else if goal.order == Order::Canonical && !self.failures.is_empty() {
                scene.cells.undo(root);
                self.first_path(&mut scene, &mut path)?;
                self.spine = 0;
                let count = self.generators.len();
                self.explore(&mut scene, &mut path, Aim::Best)?;
                self.generators.truncate(count);
            }
        }
        self.path = path;
        Ok(found.then_some(&self.path.order))
    }

    fn first_path(&mut self, scene: &mut Scene, path: &mut Path) -> Result<()> {
        let before = scene.refiner.work;
        let cell = self.target.choose(scene, 0)?;
        self.enter(scene, cell)?;
        self.descend(scene, path, 0, NONE)?;
        self.spine = self.levels.len();
        self.odds = Odds::new(scene.refiner.work - before);
        Ok(())
    }

    /// Draws a new path from the node just entered, at level `floor`, through `child` or else any.
    fn descend(&mut self, scene: &mut Scene, path: &mut Path, floor: usize, mut child: u32) -> Result<()> {
        path.clear();
        loop {
            if child == NONE {
                child = self.next_child(scene, path, floor)?.unwrap_or(NONE);
            }
            self.visit(scene, path, floor, std::mem::replace(&mut child, NONE), Rule::Improve)?;
            if scene.cells.is_discrete() {
                return path.end_at(scene.cells, scene.budget);
            }
            self.enter_target(scene)?;
        }
    }

    /// Walks the rest of the tree, and says whether it stopped at the one leaf that it aimed for.
    fn explore(&mut self, scene: &mut Scene, path: &mut Path, aim: Aim) -> Result<bool> {
        let (floor, rule) = match aim {
            Aim::Best => (0, Rule::Improve),
            Aim::Group | Aim::Follow => (0, Rule::Match(GRACE)),
            Aim::Probe { floor, .. } => (floor, Rule::Match(0)),
        };
        // The deepest node that the path and the node in hand have in common.
        let mut fork = self.levels.len();
        while self.levels.len() > floor {
            let top = self.levels.len() - 1;
            (fork, self.spine) = (fork.min(top), self.spine.min(top));
            scene.cells.undo(self.levels[top].mark);
            let child = match aim {
                Aim::Probe { limit, .. } if scene.refiner.work > limit => break,
                Aim::Probe { child, .. } if top == floor => (self.levels[top].vertex == NONE).then_some(child),
                _ => self.next_child(scene, path, floor)?,
            };
            let Some(child) = child else {
                self.leave(scene, path, aim, fork)?;
                continue;
            };
            match self.visit(scene, path, floor, child, rule)? {
                Verdict::Worse(digest) => {
                    self.fail(digest, aim, scene)?;
                    continue;
                }
                Verdict::Better if !scene.cells.is_discrete() => self.scout(scene, path)?,
                Verdict::Equal if path.complete && aim != Aim::Follow => {
                    let urgent = top == fork || scene.cells.is_discrete();
                    if self.guess.attempt(scene, path, self.levels[fork].mark, urgent, &mut self.generators)? {
                        self.generators.finish(self.levels[self.spine].brood.first(), scene.budget)?;
                        self.orbits.absorb(self.generators.get(self.generators.len() - 1));
                        if floor > 0 {
                            return Ok(true);
                        }
                        // The fork's child in hand is an image of the path's, which is finished.
                        self.leave_to(fork + 1);
                        continue;
                    }
                }
                _ => {}
            }
            if scene.cells.is_discrete() {
                match aim {
                    Aim::Best
                        if !path.complete
                            || path.compare(scene.arcs, scene.arcs, scene.cells, scene.budget)?.is_gt() =>
                    {
                        path.end_at(scene.cells, scene.budget)?;
                        fork = top;
                    }
                    Aim::Follow if path.compare(self.lead.arcs(), scene.arcs, scene.cells, scene.budget)?.is_eq() => {
                        return Ok(true);
                    }
                    _ => self.fail(DEEP, aim, scene)?,
                }
                continue;
            }
            let level = self.levels[top];
            if floor == 0 && level.costly != NONE && path.complete && self.odds.favor(level.cost) {
                if self.probe(scene)? {
                    continue;
                }
                self.visit(scene, path, floor, child, rule)?;
            }
            if aim == Aim::Best {
                self.enter_target(scene)?;
            } else if !self.enter_like(scene, path.steps[top + 1 - floor])? {
                self.fail(DEEP, aim, scene)?;
            }
        }
        Ok(false)
    }

    /// Moves the scene from the deepest node to its `child`, whose trace is held against the path's.
    fn visit(&mut self, scene: &mut Scene, path: &mut Path, floor: usize, child: u32, rule: Rule) -> Result<Verdict> {
        let top = self.levels.len() - 1;
        let level = &mut self.levels[top];
        (level.vertex, level.since) = (child, scene.refiner.work);
        let len = scene.cells.size(level.cell);
        let start = path.steps[..top - floor].last().map_or(0, |step| step.end);
        let mut trace = Trace::new(&mut path.words, start, rule);
        scene.refiner.single_out(child, scene.arcs, scene.cells, &mut trace, scene.budget)?;
        let verdict = trace.verdict;
        if verdict == Verdict::Better {
            path.complete = false;
            path.steps.truncate(top - floor);
            scene.budget.push(&mut path.steps, Step { cell: level.cell, len, end: path.words.len() })?;
        }
        Ok(verdict)
    }

    /// Puts the node in hand on the stack, with the target `cell`.
    fn enter(&mut self, scene: &Scene, cell: u32) -> Result<()> {
        let (mark, brood) = (scene.cells.trail.len(), self.children.brood());
        scene.budget.push(&mut self.levels, Level { mark, cell, vertex: NONE, since: 0, costly: NONE, cost: 0, brood })
    }

    fn enter_target(&mut self, scene: &Scene) -> Result<()> {
        let cell = self.target.choose(scene, self.levels[self.levels.len() - 1].cell)?;
        self.enter(scene, cell)
    }

    /// Enters with the target of the path's `step`. A node that lacks that cell is no image of the path's.
    fn enter_like(&mut self, scene: &Scene, step: Step) -> Result<bool> {
        let cells = &*scene.cells;
        let alike =
            cells.cell_of[cells.order[step.cell as usize] as usize] == step.cell && cells.size(step.cell) == step.len;
        if alike {
            self.enter(scene, step.cell)?;
        }
        Ok(alike)
    }

    /// Leaves the deepest node, which has no more children.
    fn leave(&mut self, scene: &Scene, path: &Path, aim: Aim, fork: usize) -> Result<()> {
        let top = self.levels.len() - 1;
        if top > fork || aim == Aim::Follow {
            self.abandon(scene);
            return self.fail(DEEP, aim, scene);
        }
        self.leave_to(top);
        if aim == Aim::Group {
            scene.budget.push(&mut self.factors, self.orbits.size(path.vertex(top)))?;
            self.failures.finish(top, scene.budget)?;
        }
        Ok(())
    }

    /// Leaves the deepest node, which is off the path, and tells its parent what it cost.
    fn abandon(&mut self, scene: &Scene) {
        self.leave_to(self.levels.len() - 1);
        if let Some(parent) = self.levels.last_mut() {
            (parent.costly, parent.cost) = (parent.vertex, scene.refiner.work - parent.since);
        }
    }

    fn leave_to(&mut self, depth: usize) {
        if let Some(level) = self.levels.get(depth) {
            self.children.release(&level.brood);
        }
        self.levels.truncate(depth);
    }

    /// Notes that the child in hand has no leaf like the path's, and leaves the nodes that this rules out.
    fn fail(&mut self, mut digest: u64, aim: Aim, scene: &Scene) -> Result<()> {
        while let (Some(top), Aim::Group | Aim::Follow) = (self.levels.len().checked_sub(1), aim) {
            if aim == Aim::Group && top == self.spine {
                return self.failures.record(digest, scene.budget);
            }
            if self.failures.contains(top, digest) {
                break;
            }
            self.abandon(scene);
            digest = DEEP;
        }
        Ok(())
    }
}
