//! Handing out a node's children, one from each orbit.
//!
//! Automorphisms that fix every vertex singled out above a node map its children's subtrees onto each other, so one
//! child of an orbit is enough. At the spine, the highest node that has had a second child, all known automorphisms
//! qualify. Below it the orbits are worked out from those generators that do.

use super::path::Path;
use super::{Scene, Search};
use crate::Result;
use crate::graph::Budget;
use crate::graph::engine::{Generators, NONE, Orbits};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    Tried,
    /// In the orbit of a child that is open or tried.
    Covered,
}

/// The children of one node. They are listed only when the first one or two have not settled it.
#[derive(Clone, Copy)]
pub(super) struct Brood {
    unlisted: [u32; 2],
    /// Where the list starts, or would, and how far it has been handed out.
    start: usize,
    next: Option<usize>,
    /// How many generators there were when the orbits were last worked out.
    known: usize,
}

impl Brood {
    pub(super) fn first(&self) -> u32 {
        self.unlisted[0]
    }
}

/// One move of one generator, in a list for the vertex that it moves.
#[derive(Clone, Copy)]
struct Move {
    generator: u32,
    image: u32,
    next: usize,
}

#[derive(Default)]
pub(super) struct Children {
    lists: Vec<(u32, State)>,
    local: Orbits,
    /// By orbit, and by generator: the number of the last pruning that met it.
    met: Vec<u64>,
    barred: Vec<u64>,
    prunings: u64,
    last_move: Vec<usize>,
    moves: Vec<Move>,
}

impl Children {
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        self.lists.clear();
        self.barred.clear();
        self.moves.clear();
        self.last_move.clear();
        budget.fill(&mut self.met, n, 0)
    }

    pub(super) fn brood(&self) -> Brood {
        Brood { unlisted: [NONE; 2], start: self.lists.len(), next: None, known: 0 }
    }

    pub(super) fn release(&mut self, brood: &Brood) {
        self.lists.truncate(brood.start);
    }

    /// Lists the moves of new generators by vertex.
    fn index(&mut self, generators: &Generators, budget: &Budget) -> Result<()> {
        if self.last_move.is_empty() {
            budget.fill(&mut self.last_move, self.met.len(), usize::MAX)?;
            self.local.reset(self.met.len(), budget)?;
        }
        for generator in self.barred.len()..generators.len() {
            budget.push(&mut self.barred, 0)?;
            for &[vertex, image] in generators.get(generator) {
                let next = std::mem::replace(&mut self.last_move[vertex as usize], self.moves.len());
                budget.push(&mut self.moves, Move { generator: generator as u32, image, next })?;
            }
            budget.spend(generators.get(generator).len())?;
        }
        Ok(())
    }

    /// Works out the orbits on the list from `start`, under the generators that move none of `fixed`.
    fn find_orbits(&mut self, start: usize, fixed: impl Iterator<Item = u32>, budget: &Budget) -> Result<()> {
        let moves = |vertex: u32| {
            std::iter::successors(self.moves.get(self.last_move[vertex as usize]), |step| self.moves.get(step.next))
        };
        for step in fixed.flat_map(moves) {
            budget.spend(1)?;
            self.barred[step.generator as usize] = self.prunings;
        }
        self.lists[start..].iter().for_each(|&(vertex, _)| self.local.isolate(vertex));
        for &(vertex, _) in &self.lists[start..] {
            for step in moves(vertex) {
                budget.spend(1)?;
                if self.barred[step.generator as usize] != self.prunings {
                    self.local.join(vertex, step.image);
                }
            }
        }
        Ok(())
    }
}

impl Search {
    /// The first child of the deepest node, whose partition the scene holds. It is the path's own vertex where it can
    /// be, which keeps automorphisms sparse.
    pub(super) fn first_child(&mut self, scene: &Scene, path: &Path, floor: usize) -> u32 {
        self.first_child_like(scene, path.complete.then(|| path.vertex(self.levels.len() - 1 - floor)))
    }

    pub(super) fn first_child_like(&mut self, scene: &Scene, own: Option<u32>) -> u32 {
        let top = self.levels.len() - 1;
        let level = &mut self.levels[top];
        let own = own.filter(|&own| scene.cells.cell_of[own as usize] == level.cell);
        level.brood.unlisted[0] = own.unwrap_or(scene.cells.order[level.cell as usize]);
        level.brood.first()
    }

    /// The next child of the deepest node, whose partition the scene holds.
    pub(super) fn next_child(&mut self, scene: &Scene, path: &Path, floor: usize) -> Result<Option<u32>> {
        let top = self.levels.len() - 1;
        let level = &mut self.levels[top];
        let members = scene.cells.members(level.cell);
        let [first, second] = &mut level.brood.unlisted;
        if *first == NONE {
            return Ok(Some(self.first_child(scene, path, floor)));
        }
        if top == self.spine && self.orbits.size(*first) as usize == members.len() {
            return Ok(None);
        }
        if top == self.spine && *second == NONE && level.brood.next.is_none() {
            let orbit = self.orbits.find(*first);
            *second = members.iter().copied().find(|&vertex| self.orbits.find(vertex) != orbit).unwrap_or(NONE);
            return Ok(Some(*second));
        }
        Ok(self.next_listed(scene)?.map(|at| self.listed(at)))
    }

    /// Takes the next open child from the deepest node's list, and says where it stands there.
    pub(super) fn next_listed(&mut self, scene: &Scene) -> Result<Option<usize>> {
        let top = self.levels.len() - 1;
        let Brood { unlisted, start, next, known } = self.levels[top].brood;
        if next.is_none() {
            let members = scene.cells.members(self.levels[top].cell);
            let state = |vertex| if unlisted.contains(vertex) { State::Tried } else { State::Open };
            scene.budget.spend(members.len())?;
            scene.budget.grow(&mut self.children.lists, members.len())?;
            self.children.lists.extend(members.iter().map(|vertex| (*vertex, state(vertex))));
        }
        let next = next.unwrap_or(start);
        let first_open = |lists: &[(u32, State)]| (next..lists.len()).find(|&at| lists[at].1 == State::Open);
        let mut open = first_open(&self.children.lists);
        if open.is_some() && known < self.generators.len() {
            self.prune(scene.budget)?;
            open = first_open(&self.children.lists);
        }
        self.levels[top].brood.next = Some(open.unwrap_or(self.children.lists.len()));
        Ok(open.inspect(|&at| self.children.lists[at].1 = State::Tried))
    }

    pub(super) fn listed(&self, at: usize) -> u32 {
        self.children.lists[at].0
    }

    /// Gives back a child that was taken from the deepest node's list since the last generator was found.
    pub(super) fn give_back(&mut self, at: usize) {
        self.children.lists[at].1 = State::Open;
        let top = self.levels.len() - 1;
        self.levels[top].brood.next = self.levels[top].brood.next.min(Some(at));
    }

    /// Leaves one child open in each orbit in which none was tried.
    fn prune(&mut self, budget: &Budget) -> Result<()> {
        let (top, children) = (self.levels.len() - 1, &mut self.children);
        self.levels[top].brood.known = self.generators.len();
        let start = self.levels[top].brood.start;
        children.prunings += 1;
        if top != self.spine {
            children.index(&self.generators, budget)?;
            children.find_orbits(start, self.levels[self.spine..top].iter().map(|level| level.vertex), budget)?;
        }
        let orbits = if top == self.spine { &mut self.orbits } else { &mut children.local };
        for pass in [State::Tried, State::Open] {
            for (vertex, state) in children.lists[start..].iter_mut().filter(|child| child.1 == pass) {
                let met = std::mem::replace(&mut children.met[orbits.find(*vertex) as usize], children.prunings);
                if met == children.prunings && pass == State::Open {
                    *state = State::Covered;
                }
            }
        }
        budget.spend(children.lists.len() - start)
    }
}
