//! Handing out a node's children, one from each orbit.
//!
//! Automorphisms that fix every vertex singled out above a node map its children's subtrees onto each other, so one
//! child of an orbit is enough. At the spine, the highest node that has had a second child, all known automorphisms
//! qualify. Below it the orbits are worked out from those generators that do.

use super::automorphisms::Automorphisms;
use super::fixers::Fixers;
use super::node::Node;
use super::path::Path;
use super::random::Random;
use super::stabilizers::Stabilizers;
use super::stack::Stack;
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::net::NONE;
use crate::graph::engine::switches::Switch;
use crate::group::{Generators, PointOrbits};

/// The highest degree that counts as sparse.
const SPARSE: usize = 8;
/// A node with no more children than this is not worth random products.
const FEW_CHILDREN: u32 = 3;
/// How many products serve for a stabilizer.
const PRODUCTS: usize = 6;
/// How many of their images are made in the time of one unit of work.
const IMAGES_PER_WORK: u64 = 2;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    Tried,
    /// In the orbit of a child that is open or tried.
    Covered,
}

/// How far one node's children have been handed out. They are listed only when the first two have not settled it.
#[derive(Clone, Copy)]
struct Progress {
    first: u32,
    second: u32,
    /// Where the list starts, or would, and how far it has been handed out.
    start: usize,
    next: Option<usize>,
    /// How many generators there were when the orbits were last worked out.
    known: usize,
    /// Whether random products of them had a part in that.
    thorough: bool,
}

#[derive(Default)]
pub(super) struct Children {
    /// For each node on the stack.
    progress: Vec<Progress>,
    lists: Vec<(u32, State)>,
    /// The orbits on the deepest node's children.
    local: PointOrbits,
    /// By orbit: the number of the last pruning that met it. Empty until there is one.
    met: Vec<u64>,
    prunings: u64,
    fixers: Fixers,
    stabilizers: Stabilizers,
    random: Random,
    /// By vertex: higher if singled out by a later best path, or sooner in it. Empty before there is one.
    favor: Vec<u64>,
    most_favor: u64,
}

impl Children {
    pub(super) fn reset(&mut self, n: usize) {
        self.progress.clear();
        self.lists.clear();
        self.fixers.reset(n);
        self.favor.clear();
        self.stabilizers.reset(n, PRODUCTS);
        self.random = Random::default();
        self.met.clear();
    }

    /// Starts on the children of a new deepest node.
    pub(super) fn enter(&mut self, budget: &Budget) -> Result<()> {
        let start = self.lists.len();
        let progress = Progress { first: NONE, second: NONE, start, next: None, known: 0, thorough: false };
        budget.push(&mut self.progress, progress)
    }

    pub(super) fn leave_to(&mut self, depth: usize) {
        if let Some(progress) = self.progress.get(depth) {
            self.lists.truncate(progress.start);
        }
        self.progress.truncate(depth);
    }

    pub(super) fn first_at(&self, level: usize) -> u32 {
        self.progress[level].first
    }

    /// Makes the vertices of a path that is about to be replaced the favourites. Where a graph has parts that barely
    /// affect each other, a better choice in one leaves the best choices in the others as they were.
    pub(super) fn favor(&mut self, path: &Path, budget: &Budget) -> Result<()> {
        if !Switch::Favorites.is_on() {
            return Ok(());
        }
        if self.favor.is_empty() {
            budget.fill(&mut self.favor, path.order.len(), 0)?;
        }
        for vertex in path.vertices().rev() {
            self.most_favor += 1;
            self.favor[vertex as usize] = self.most_favor;
        }
        budget.spend(path.steps.len())
    }

    /// The first child of the deepest node, which is in hand. It is the path's own vertex where it can be, which keeps
    /// automorphisms sparse; on a new path, the favourite.
    pub(super) fn first(&mut self, node: &Node, stack: &Stack, path: &Path) -> u32 {
        let (top, cell) = (stack.top(), stack.deepest().cell);
        let members = node.cells.members(cell);
        let choice = match path.complete {
            true => Some(path.vertex(top)).filter(|&own| node.cells.cell_of[own as usize] == cell),
            false if self.favor.is_empty() => None,
            false => members.iter().copied().max_by_key(|&vertex| self.favor[vertex as usize]),
        };
        self.progress[top].first = choice.unwrap_or(members[0]);
        self.progress[top].first
    }

    /// The next child of the deepest node, which is in hand.
    pub(super) fn next(
        &mut self,
        node: &Node,
        stack: &Stack,
        path: &Path,
        found: &mut Automorphisms,
        uneven: bool,
    ) -> Result<Option<u32>> {
        let (top, level) = (stack.top(), stack.deepest());
        let Progress { first, second, start, next, .. } = self.progress[top];
        if first == NONE {
            return Ok(Some(self.first(node, stack, path)));
        }
        if top == stack.spine && found.orbits.size(first) == level.len && Switch::OrbitPruning.is_on() {
            return Ok(None);
        }
        if top != stack.spine || second != NONE {
            return self.next_listed(node, stack, found);
        }
        let (orbit, row) = (found.orbits.find(first), node.arcs.row(first));
        let is_new =
            |&vertex: &u32| node.cells.cell_of[vertex as usize] == level.cell && found.orbits.find(vertex) != orbit;
        // If a graph's arcs are all alike, one step along an arc and the stabilizer generate its group.
        let near = if top == 0 && !uneven && row.len() <= SPARSE { row } else { &[] };
        let unlisted = if next.is_none() { node.cells.members(level.cell) } else { &[] };
        let Some(child) = near.iter().chain(unlisted).copied().find(is_new) else {
            return self.next_listed(node, stack, found);
        };
        self.progress[top].second = child;
        self.lists[start..].iter_mut().filter(|listed| listed.0 == child).for_each(|listed| listed.1 = State::Tried);
        Ok(Some(child))
    }

    /// Takes the next open child from the deepest node's list.
    pub(super) fn next_listed(&mut self, node: &Node, stack: &Stack, found: &mut Automorphisms) -> Result<Option<u32>> {
        let Progress { first, second, start, next, known, thorough } = self.progress[stack.top()];
        if next.is_none() {
            let members = node.cells.members(stack.deepest().cell);
            let state = |vertex| if vertex == first || vertex == second { State::Tried } else { State::Open };
            node.budget.spend(members.len())?;
            node.budget.grow(&mut self.lists, members.len())?;
            self.lists.extend(members.iter().map(|&vertex| (vertex, state(vertex))));
            // The order in a cell is that of earlier refinements, in which like follows like and better follows worse.
            (1..members.len()).for_each(|at| self.lists.swap(start + at, start + self.random.below(at + 1)));
        }
        let next = next.unwrap_or(start);
        let first_open = |lists: &[(u32, State)]| (next..lists.len()).find(|&at| lists[at].1 == State::Open);
        let mut open = first_open(&self.lists);
        let stale = known < found.generators.len();
        let thorough = (stale || !thorough) && self.products_pay(node, stack, &found.generators);
        if open.is_some() && (stale || thorough) && Switch::OrbitPruning.is_on() {
            if self.met.is_empty() {
                self.local.reset(node.arcs.vertex_count(), node.budget)?;
                node.budget.fill(&mut self.met, node.arcs.vertex_count(), 0)?;
            }
            self.prune(stack, found, thorough, node.budget)?;
            open = first_open(&self.lists);
        }
        self.progress[stack.top()].next = Some(open.unwrap_or(self.lists.len()));
        Ok(open.map(|at| {
            self.lists[at].1 = State::Tried;
            self.lists[at].0
        }))
    }

    /// Reopens children of the deepest node that were `taken` since the last generator was found, and names its
    /// `first`.
    pub(super) fn give_back(&mut self, taken: &[u32], first: u32) {
        let Some(progress) = self.progress.last_mut() else { return };
        for (at, child) in self.lists.iter_mut().enumerate().skip(progress.start) {
            if taken.contains(&child.0) {
                (child.1, progress.next, progress.known) = (State::Open, progress.next.min(Some(at)), 0);
            }
        }
        progress.first = first;
    }

    /// Whether the deepest node has enough children, and has cost enough, for random products to be worth their price.
    fn products_pay(&self, node: &Node, stack: &Stack, generators: &Generators) -> bool {
        stack.top() > stack.spine
            && stack.deepest().len > FEW_CHILDREN
            && self.stabilizers.price(generators, stack.below_spine())
                < IMAGES_PER_WORK * (node.work() - stack[stack.top() - 1].since)
            && Switch::StabilizerPruning.is_on()
    }

    /// Leaves one child open in each orbit in which none was tried.
    fn prune(&mut self, stack: &Stack, found: &mut Automorphisms, thorough: bool, budget: &Budget) -> Result<()> {
        let (progress, at_spine) = (&mut self.progress[stack.top()], stack.top() == stack.spine);
        (progress.known, progress.thorough) = (found.generators.len(), thorough);
        let start = progress.start;
        self.prunings += 1;
        if !at_spine {
            self.fixers.fix(&found.generators, stack.below_spine(), budget)?;
            if !thorough && !self.fixers.may_have_any() {
                return Ok(());
            }
            self.find_orbits(start, stack, &found.generators, thorough, budget)?;
        }
        let orbits = if at_spine { &mut found.orbits } else { &mut self.local };
        for pass in [State::Tried, State::Open] {
            for (vertex, state) in self.lists[start..].iter_mut().filter(|child| child.1 == pass) {
                let met = std::mem::replace(&mut self.met[orbits.find(*vertex) as usize], self.prunings);
                if met == self.prunings && pass == State::Open {
                    *state = State::Covered;
                }
            }
        }
        budget.spend(self.lists.len() - start)
    }

    /// Works out the orbits on the list from `start`, under automorphisms that fix all that is singled out above it.
    fn find_orbits(
        &mut self,
        start: usize,
        stack: &Stack,
        generators: &Generators,
        thorough: bool,
        budget: &Budget,
    ) -> Result<()> {
        let members = self.lists[start..].iter().map(|&(vertex, _)| vertex);
        members.clone().for_each(|vertex| self.local.isolate(vertex));
        for vertex in members.clone() {
            for image in self.fixers.images(vertex) {
                budget.spend(1)?;
                let Some(image) = image else { continue };
                self.local.join(vertex, image);
                if self.local.size(vertex) as usize == members.len() {
                    return Ok(());
                }
            }
        }
        if thorough {
            for images in self.stabilizers.fix(generators, stack.below_spine(), budget)? {
                members.clone().for_each(|vertex| self.local.join(vertex, images[vertex as usize]));
            }
        }
        Ok(())
    }
}
