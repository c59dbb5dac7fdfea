//! The search: individualisation and refinement (McKay and Piperno, 2014). This file says which passes over the tree
//! answer which question, `passes` has their loops, and `docs/solver.md` explains the terms.
//!
//! If all leaves are alike, any one is canonical. Otherwise the canonical leaf is the greatest, in a tree whose root is
//! first split by the sizes of the orbits if its children differ in that but not in trace. That is a property of the
//! graph, so it does not matter which passes lead to it. A pass for the greatest leaf finds the whole group too, and is
//! all that a rigid graph needs; but a pass for the group alone prunes more, so the first may give way to it.

mod automorphisms;
mod bits;
mod breadth;
mod check;
mod children;
mod experimental;
mod failures;
mod fixers;
mod guess;
mod links;
mod memo;
mod node;
mod padded;
mod passes;
mod path;
mod probe;
mod propagate;
mod random;
mod schreier;
mod script;
mod scripted;
mod stabilizers;
mod stack;
mod target;
mod tree;
mod walks;

use num_integer::Integer;

use self::automorphisms::Automorphisms;
use self::breadth::FirstPath;
pub(super) use self::node::Node;
pub(super) use self::padded::BROAD as MESH_DEGREE;
use self::passes::{Lead, Passes, Patience};
use self::path::Path;
use self::scripted::Scripted;
use super::goal::{Goal, Numbering};
use super::net::{Arcs, Net};
use super::trace::{Policy, Trace, Trust, Verdict};
use crate::Result;
use crate::group::Generators;

/// From these mean degrees on, a dense net has no use for a script: the first for an order, and the second for a group.
/// Products along a path are then quicker than playing and checking a generator for each choice.
const DENSE_DEGREES: [usize; 2] = [32, 80];
/// An order needs a path besides, so a script pays only up to so many choices, and one more for so many vertices.
const FEW_CHOICES: usize = 13;
const VERTICES_PER_CHOICE: usize = 32;

#[derive(Default)]
pub(super) struct Search {
    passes: Passes,
    scripted: Scripted,
    /// The vertices of the last net on which a script has failed, or 0. The next of that size is likely the same.
    unscripted: usize,
    /// The first path, and then the best.
    path: Path,
    /// The size of the orbit at each level of the first path. Their product is the order of the group.
    factors: Vec<u32>,
    /// The net that `path` belongs to, kept for one that follows it; or nothing.
    lead: Net,
    is_lead_symmetric: bool,
    /// One child of the root from each orbit.
    representatives: Vec<u32>,
}

impl Search {
    /// Starts on a new graph.
    pub(super) fn begin(&mut self, goal: Goal) {
        self.unscripted = 0;
        if goal.order != Numbering::Follow {
            self.lead.starts.clear();
        }
    }

    /// Answers from a partition that is equitable and not discrete, if a script finds the group. One that does has
    /// shown that the net is connected.
    pub(super) fn run_script(&mut self, mut node: Node, goal: Goal) -> Result<bool> {
        let node = &mut node;
        if !self.is_scripted(node, goal.order)? {
            return Ok(false);
        }
        if goal.order == Numbering::Lead {
            return self.lead(node, true).map(|()| true);
        }
        if goal.order == Numbering::Canonical && !self.find_any_leaf(node)? {
            self.find_greatest_leaf(node)?;
        }
        let generators = &mut self.passes.tree.automorphisms.generators;
        generators.truncate(0);
        if goal.group {
            self.scripted.write_group(generators, &mut self.factors, node.budget)?;
        }
        Ok(true)
    }

    /// The same by the passes, for a net that is connected. False if it cannot follow the lead.
    pub(super) fn run(&mut self, mut node: Node, goal: Goal) -> Result<bool> {
        let node = &mut node;
        match goal.order {
            Numbering::Any => self.find_group(node)?,
            Numbering::Canonical => self.find_canonical(node, goal.group)?,
            Numbering::Lead => self.lead(node, false)?,
            Numbering::Follow => return self.follow(node),
        }
        Ok(true)
    }

    /// Writes the group of a net that has not been reduced, if a script finds it.
    pub(super) fn try_script(&mut self, node: Node, out: &mut Generators, factors: &mut Vec<u32>) -> Result<bool> {
        let is_found = self.is_scripted(&node, Numbering::Any)?;
        if is_found {
            self.scripted.write_group(out, factors, node.budget)?;
        }
        Ok(is_found)
    }

    /// The vertices in the order that the last run was asked for.
    pub(super) fn order(&self) -> &[u32] {
        &self.path.order
    }

    /// The group, if the last run was asked for it: its generators, and numbers whose product is its order.
    pub(super) fn group(&self) -> (&Generators, &[u32]) {
        (&self.passes.tree.automorphisms.generators, &self.factors)
    }

    /// Whether a script is worth a try, and finds the group.
    fn is_scripted(&mut self, node: &Node, order: Numbering) -> Result<bool> {
        let n = node.arcs.vertex_count();
        if n == self.unscripted || !wants_script(node.arcs, order) {
            return Ok(false);
        }
        let most_choices = if order == Numbering::Any { usize::MAX } else { FEW_CHOICES + n / VERTICES_PER_CHOICE };
        let is_found = self.scripted.solve(node, most_choices)?;
        if !is_found {
            self.unscripted = n;
        }
        Ok(is_found)
    }

    /// Goes to a leaf, and says whether the group that the script has found makes all leaves alike. That is so if its
    /// order is the product of the sizes of the targets on the way. If not, the root is in hand again.
    fn find_any_leaf(&mut self, node: &mut Node) -> Result<bool> {
        let (root, left) = (node.cells.trail.len(), &mut self.factors);
        node.budget.copy(left, &self.scripted.factors)?;
        let (target, mut mark) = (&mut self.passes.tree.target, None);
        target.reset(node.arcs.vertex_count(), node.budget)?;
        while !node.cells.is_discrete() {
            let cell = target.choose(node, mark.replace(node.cells.trail.len()))?;
            if !divide(left, node.cells.size(cell)) {
                node.cells.undo(root);
                return Ok(false);
            }
            let (child, from_root) = (node.cells.members(cell)[0], mark == Some(root));
            node.step(child, from_root, &mut Trace::new(&mut Vec::new(), 0, Policy::Ignore))?;
        }
        node.budget.copy(&mut self.path.order, &node.cells.order).map(|()| true)
    }

    /// Finds the canonical leaf of an uneven tree, with the script's group to prune by.
    fn find_greatest_leaf(&mut self, node: &mut Node) -> Result<()> {
        self.passes.tree.plant(node)?;
        self.passes.first_path(node, &mut self.path, FirstPath::Provisional)?;
        let tree = &mut self.passes.tree;
        tree.leave_to(0);
        tree.uneven = true;
        let Automorphisms { generators, orbits } = &mut tree.automorphisms;
        self.scripted.write_group(generators, &mut self.factors, node.budget)?;
        generators.iter().try_for_each(|moves| node.budget.spend(moves.len()).map(|()| orbits.absorb(moves)))?;
        let is_split = self.split_root_by_orbits(node)?;
        self.passes.greatest_with_group_known(node, &mut self.path, is_split)
    }

    fn find_group(&mut self, node: &mut Node) -> Result<()> {
        self.passes.tree.plant(node)?;
        self.passes.first_path(node, &mut self.path, FirstPath::Final)?;
        self.passes.group(node, &mut self.path, &mut self.factors)
    }

    fn find_canonical(&mut self, node: &mut Node, with_group: bool) -> Result<()> {
        let Self { passes, path, factors, .. } = self;
        passes.tree.plant(node)?;
        passes.first_path(node, path, FirstPath::Provisional)?;
        // Whether the path ends at the greatest leaf of the tree, as its root now stands.
        let mut is_greatest = false;
        if with_group {
            passes.group(node, path, factors)?;
        } else {
            // Where the root's children already differ in trace, few of them are left for the group to prune.
            let patience = if passes.tree.uneven { Patience::Endless } else { Patience::Limited };
            is_greatest = passes.greatest(node, path, patience)?;
            if !is_greatest {
                passes.start_again(node, path)?;
                passes.group(node, path, factors)?;
            }
        }
        // Either way the whole group is now known. If all leaves are alike, the path's is canonical.
        if !passes.tree.uneven {
            return Ok(());
        }
        let is_split = self.split_root_by_orbits(node)?;
        if is_split || !is_greatest {
            self.passes.greatest_with_group_known(node, &mut self.path, is_split)?;
        }
        Ok(())
    }

    /// Draws a path, and learns how the children of its nodes fail. None does if a script shows all leaves alike.
    fn lead(&mut self, node: &mut Node, is_scripted: bool) -> Result<()> {
        self.lead.copy(node.arcs, node.budget)?;
        self.passes.tree.plant(node)?;
        self.passes.first_path(node, &mut self.path, FirstPath::Final)?;
        node.budget.copy(&mut self.factors, &self.scripted.factors)?;
        let is_even = is_scripted && self.path.steps.iter().all(|step| divide(&mut self.factors, step.len));
        if is_even {
            self.passes.failures.reset(self.path.steps.len(), node.budget)?;
        } else {
            self.passes.group(node, &mut self.path, &mut self.factors)?;
        }
        self.is_lead_symmetric = is_even || self.passes.tree.automorphisms.any();
        Ok(())
    }

    fn follow(&mut self, node: &mut Node) -> Result<bool> {
        self.passes.tree.plant(node)?;
        let is_symmetric = self.is_lead_symmetric;
        Ok(self.lead.starts.len() == node.arcs.starts.len()
            && self.passes.follow(node, &mut self.path, Lead { arcs: self.lead.arcs(), is_symmetric })?)
    }

    /// Goes back to the root and splits it by the sizes of the orbits, if its children differ in that but not in trace.
    fn split_root_by_orbits(&mut self, node: &mut Node) -> Result<bool> {
        let (tree, cell, children) = (&mut self.passes.tree, self.path.steps[0].cell, &mut self.representatives);
        node.cells.undo(tree.stack.root);
        let orbits = &mut tree.automorphisms.orbits;
        node.budget.room(children, node.cells.size(cell) as usize)?;
        children.extend(node.cells.members(cell).iter().filter(|&&vertex| orbits.find(vertex) == vertex));
        if children.iter().all(|&vertex| orbits.size(vertex) == orbits.size(children[0])) {
            return Ok(false);
        }
        tree.enter(node, cell)?;
        let mut alike = true;
        for &child in &*children {
            alike =
                alike && tree.visit(node, &mut self.path, child, Policy::matching(Trust::Nothing))? == Verdict::Equal;
        }
        tree.go_back(node);
        tree.leave();
        if alike {
            node.refiner.split_by(node.cells, tree.automorphisms.orbits.sizes(), node.budget)?;
            node.refiner.refine_untraced(node.arcs, node.cells, node.budget)?;
            tree.stack.root = node.cells.trail.len();
        }
        Ok(alike)
    }
}

/// Divides the product of `factors` by `divisor`, and says whether that left no remainder.
fn divide(factors: &mut [u32], mut divisor: u32) -> bool {
    for factor in factors {
        let common = divisor.gcd(factor);
        (*factor, divisor) = (*factor / common, divisor / common);
    }
    divisor == 1
}

fn wants_script(arcs: Arcs, order: Numbering) -> bool {
    let degree = DENSE_DEGREES[usize::from(order == Numbering::Any)];
    order != Numbering::Follow && (arcs.matrix.is_empty() || arcs.targets.len() < degree * arcs.vertex_count())
}
