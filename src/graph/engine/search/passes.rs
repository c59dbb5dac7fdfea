//! The passes over the tree: the first path, the group, the greatest leaf, and a leaf like that of another net.
//!
//! Neither target cells nor traces depend on labels, so automorphisms permute the leaves, and do so freely. Every
//! technique that is called from here only skips what is proved needless, or changes what is tried first.

use super::breadth::{self, FirstPath};
use super::experimental::Experiments;
use super::failures::{Failure, Failures};
use super::node::Node;
use super::path::Path;
use super::probe::Probes;
use super::schreier::Schreier;
use super::tree::{LARGE_CELL, Tree};
use super::walks::Walks;
use crate::Result;
use crate::graph::engine::net::Arcs;
use crate::graph::engine::switches::Switch;
use crate::graph::engine::trace::{Policy, Trust, Verdict};

/// Once a graph seems symmetric, an impatient pass may add this fraction to its work so far.
const OVERTIME_DIVISOR: u64 = 4;

/// How long the pass for the greatest leaf goes on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Patience {
    /// It goes on to the end.
    Endless,
    /// It gives up if the graph seems symmetric, turns out uneven, and has to be searched away from the path.
    Limited,
}

/// Another net, which the path belongs to.
#[derive(Clone, Copy)]
pub(super) struct Lead<'a> {
    pub(super) arcs: Arcs<'a>,
    pub(super) is_symmetric: bool,
}

/// What is known of a child, in a search for an image of the path's leaf.
enum Outcome {
    /// It leads to one.
    Image,
    /// It leads to none.
    Failed(Failure),
    /// It is like a sibling that is finished.
    Redundant,
    /// It is on the stack, and its own children will tell.
    Entered,
}

#[derive(Default)]
pub(super) struct Passes {
    pub(super) tree: Tree,
    experiments: Experiments,
    pub(super) failures: Failures,
    probes: Probes,
    schreier: Schreier,
    walks: Walks,
}

impl Passes {
    /// Draws a path from the root. The greater its first step, the sooner the root's other children are told from it.
    pub(super) fn first_path(&mut self, node: &mut Node, path: &mut Path, kind: FirstPath) -> Result<()> {
        loop {
            self.forget(node)?;
            path.restart(0);
            self.tree.enter_target(node)?;
            let is_rash = breadth::first_step(&mut self.tree, node, path, kind)?;
            let start = self.tree.stack[0].since;
            self.tree.descend(node, path)?;
            self.tree.path_work = node.work() - start;
            if !is_rash || self.seems_even(node, path)? {
                break;
            }
            self.tree.uneven = true;
        }
        self.tree.stack.spine = self.tree.stack.len();
        self.probes.reset(self.tree.path_work);
        Ok(())
    }

    /// Whether a sibling of the first path's leaf is found to be its image.
    fn seems_even(&mut self, node: &mut Node, path: &mut Path) -> Result<bool> {
        self.tree.stack.spine = self.tree.stack.top();
        let Some(child) = self.tree.next_child(node, path)? else { return Ok(true) };
        let verdict = self.tree.visit(node, path, child, Policy::matching(Trust::Idle))?;
        Ok(verdict == Verdict::Equal && self.tree.find_automorphism(node, path, self.tree.stack.top())?)
    }

    /// Forgets all automorphisms, and makes the complete `path` the first.
    pub(super) fn start_again(&mut self, node: &mut Node, path: &mut Path) -> Result<()> {
        self.forget(node)?;
        self.tree.retrace(node, path)
    }

    /// Finds the group from the bottom of the path up, and the size of the orbit of the path's child at each level.
    pub(super) fn group(&mut self, node: &mut Node, path: &mut Path, orbit_sizes: &mut Vec<u32>) -> Result<()> {
        node.budget.room(orbit_sizes, path.steps.len())?;
        self.failures.reset(path.steps.len(), node.budget)?;
        for level in (0..path.steps.len()).rev() {
            self.raise_spine(node, path)?;
            while let Some(child) = self.tree.next_child(node, path)? {
                if !self.experiments.find_image(&mut self.tree, node, path, child)?
                    && let Outcome::Failed(failure) = self.find_image(node, path, child, None)?
                {
                    self.failures.record(failure, node.budget)?;
                }
            }
            orbit_sizes.push(self.tree.automorphisms.orbits.size(path.vertex(level)));
            self.failures.finish(level, node.budget)?;
            self.tree.leave();
        }
        Ok(())
    }

    /// Looks for a leaf like that of `path`, which the pass for the group of `lead` has left, and ends the path there.
    pub(super) fn follow(&mut self, node: &mut Node, path: &mut Path, lead: Lead) -> Result<bool> {
        self.forget(node)?;
        if !self.tree.enter_like(node, path)? {
            return Ok(false);
        }
        while let Some(child) = self.tree.next_child(node, path)? {
            if let Outcome::Image = self.find_image(node, path, child, Some(lead))? {
                return path.end_at(node).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Searches depth first below a `child` of the deepest node, until it finds an image of the path's leaf.
    fn find_image(&mut self, node: &mut Node, path: &mut Path, child: u32, lead: Option<Lead>) -> Result<Outcome> {
        let depth = self.tree.stack.len();
        let mut outcome = self.match_child(node, path, child, lead)?;
        while self.tree.stack.len() > depth {
            let is_symmetric = self.tree.automorphisms.any() || lead.is_some_and(|lead| lead.is_symmetric);
            outcome = match outcome {
                Outcome::Image => break,
                Outcome::Failed(failure) if self.failures.rules_out(&mut self.tree.stack, failure) => {
                    self.abandon(node)
                }
                _ if is_symmetric && self.walks.prune_spine(&mut self.tree, node, Some(path))? => {
                    outcome = Outcome::Redundant;
                    break;
                }
                _ => match self.tree.next_child(node, path)? {
                    Some(child) => self.match_child(node, path, child, lead)?,
                    None => self.abandon(node),
                },
            };
        }
        self.tree.leave_to(depth);
        Ok(outcome)
    }

    /// Visits a `child` of the deepest node, and enters it unless it can be judged at once.
    fn match_child(&mut self, node: &mut Node, path: &mut Path, child: u32, lead: Option<Lead>) -> Result<Outcome> {
        let tree = &mut self.tree;
        let deviation = Failures::deviation(&tree.stack);
        let policy = Policy::Match { deviation: deviation.unwrap_or(0), trust: tree.trust(tree.stack.top()) };
        if let Verdict::Worse(digest) = tree.visit(node, path, child, policy)? {
            tree.uneven = true;
            return Ok(Outcome::Failed(deviation.map_or(Failure::Unknown, |_| Failure::Trace(digest))));
        }
        let is_image = match lead {
            None => tree.find_automorphism(node, path, tree.stack.spine)?,
            Some(lead) => node.cells.is_discrete() && path.compare(lead.arcs, node)?.is_eq(),
        };
        if is_image {
            return Ok(Outcome::Image);
        }
        if !node.cells.is_discrete() {
            if self.probes.prune(tree, node, path, policy)? {
                return Ok(Outcome::Redundant);
            }
            if tree.enter_like(node, path)? {
                return Ok(Outcome::Entered);
            }
        }
        tree.uneven = true;
        Ok(Outcome::Failed(Failure::Below))
    }

    /// Makes `path` that of the greatest leaf, by branch and bound on the trace. False if it runs out of `patience`.
    pub(super) fn greatest(&mut self, node: &mut Node, path: &mut Path, patience: Patience) -> Result<bool> {
        let (start, mut deadline) = (node.work(), None);
        // The deepest level that the path and the node in hand have in common.
        let mut fork = self.tree.stack.len();
        while let Some(top) = self.tree.stack.len().checked_sub(1) {
            if patience != Patience::Endless && (self.tree.automorphisms.any() || path.steps[0].len > LARGE_CELL) {
                let deadline = *deadline.get_or_insert(node.work() + (node.work() - start) / OVERTIME_DIVISOR);
                if node.work() > deadline
                    && self.tree.uneven
                    && top > fork
                    && path.complete
                    && Switch::GroupFirst.is_on()
                {
                    return Ok(false);
                }
            }
            fork = fork.min(top);
            if top < self.tree.stack.spine {
                self.raise_spine(node, path)?;
            }
            let Self { tree, experiments, probes, walks, .. } = self;
            if tree.automorphisms.any() && walks.prune_spine(tree, node, None)? {
                continue;
            }
            let Some(child) = tree.next_child(node, path)? else {
                if top > fork {
                    tree.abandon(node)
                } else {
                    tree.leave()
                }
                continue;
            };
            if top == fork && path.complete && experiments.find_image(tree, node, path, child)? {
                continue;
            }
            match tree.visit(node, path, child, Policy::Improve)? {
                Verdict::Worse(_) => {
                    tree.uneven = true;
                    continue;
                }
                Verdict::Better | Verdict::Longer => {
                    tree.uneven = true;
                    breadth::move_to_best_sibling(tree, node, path)?;
                }
                Verdict::Equal if path.complete && tree.find_automorphism(node, path, fork)? => {
                    // The fork's child in hand is an image of the path's, which is finished.
                    experiments.note_image(tree.stack.len() - fork);
                    tree.leave_to(fork + 1);
                    continue;
                }
                Verdict::Equal if top == fork && path.complete && experiments.find_image_below(tree, node, path)? => {
                    continue;
                }
                Verdict::Equal | Verdict::Undecided => {}
            }
            if node.cells.is_discrete() {
                tree.uneven = true;
                if !path.complete || path.compare(node.arcs, node)?.is_gt() {
                    path.end_at(node)?;
                    fork = top;
                }
            } else if !probes.prune(tree, node, path, Policy::Improve)? {
                tree.enter_target(node)?;
            }
        }
        Ok(true)
    }

    /// The same from the root, with the whole group to prune by. The group is left as it was.
    pub(super) fn greatest_with_group_known(&mut self, node: &mut Node, path: &mut Path, new_root: bool) -> Result<()> {
        let known = self.tree.automorphisms.generators.len();
        self.walks.stop();
        // The generators fix the vertices of the last path, so the next should keep to them.
        if new_root {
            self.tree.replace(path, node)?;
        } else {
            self.tree.retrace(node, path)?;
        }
        self.tree.stack.spine = 0;
        self.greatest(node, path, Patience::Endless)?;
        self.tree.automorphisms.generators.truncate(known);
        Ok(())
    }

    /// Goes back to the root, knowing no automorphisms.
    fn forget(&mut self, node: &mut Node) -> Result<()> {
        self.walks.reset(node.work());
        self.experiments.reset();
        self.schreier.reset(node);
        self.tree.forget(node)
    }

    /// Makes the deepest node, which is on the path, the spine.
    fn raise_spine(&mut self, node: &mut Node, path: &mut Path) -> Result<()> {
        self.tree.stack.spine = self.tree.stack.top();
        self.schreier.join_children(&mut self.tree, node, path)?;
        self.walks.reset(node.work());
        Ok(())
    }

    /// Leaves the deepest node, which has no image below it.
    fn abandon(&mut self, node: &Node) -> Outcome {
        self.tree.abandon(node);
        Outcome::Failed(Failure::Below)
    }
}
