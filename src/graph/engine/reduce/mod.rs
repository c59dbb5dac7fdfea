//! Reductions: taking a graph apart until only connected cores without twins or trees are left to search.
//!
//! Every step is decided by the equitable partition alone, so it does not depend on labels.

mod components;
mod cycle;
mod extract;
mod leaves;
mod output;
mod pendants;
mod piece;
mod quotient;
mod twins;

use self::components::Components;
use self::cycle::Cycle;
use self::extract::Extractor;
use self::leaves::{Leaves, Trunk};
use self::output::Output;
use self::pendants::Pendants;
use self::piece::Piece;
use self::quotient::Quotient;
use self::twins::Twins;
use super::ahead;
use super::cells::Cells;
use super::goal::{Goal, Numbering};
use super::net::{Arcs, NONE};
use super::refine::{Balls, Refiner};
use super::search::{MESH_DEGREE, Node, Search};
use super::trace::{Policy, Trace};
use crate::Result;
use crate::base::Budget;

const LONGEST_CYCLE_WITH_TWINS: usize = 4;
/// Where cells are smaller than this on average, numbering them one by one has already put neighbours close.
const LARGE_CELL: usize = 64;
/// A net with no more cells than this, by colour and degree, is nearly regular.
const FEW_CELLS: usize = 3;

#[derive(Default)]
pub(super) struct Reducer {
    pub(super) out: Output,
    /// The piece in hand, and room to write the next.
    piece: Piece,
    spare: Piece,
    leaves: Leaves,
    trunk: Trunk,
    balls: Balls,
    quotient: Quotient,
    extractor: Extractor,
    pendants: Pendants,
    twins: Twins,
    /// The pieces whose components are being solved, outermost first; beyond `depth`, spare memory.
    stack: Vec<Components>,
    depth: usize,
    index: Vec<u32>,
    renumbered: Vec<u32>,
    cycle: Cycle,
    search: Search,
    matrix: Vec<u8>,
}

impl Reducer {
    /// Orders a net with an equitable partition, but for its cells of one vertex. False if the order is to follow a
    /// lead and that cannot be done.
    pub(super) fn find_order(
        &mut self,
        arcs: Arcs,
        cells: &mut Cells,
        refiner: &mut Refiner,
        order: Numbering,
        budget: &Budget,
    ) -> Result<bool> {
        self.begin(arcs, Goal { group: false, order }, budget)?;
        self.solve(arcs, &[], cells, refiner, budget)
    }

    /// Finds the group of a net that is coloured by `cells`, and a number of orbits that it has at least. No order is
    /// wanted, so steps that depend on labels can go ahead of refinement.
    pub(super) fn find_group(
        &mut self,
        arcs: Arcs,
        cells: &mut Cells,
        refiner: &mut Refiner,
        budget: &Budget,
    ) -> Result<usize> {
        self.begin(arcs, Goal { group: true, order: Numbering::Any }, budget)?;
        let mut trunk = std::mem::take(&mut self.trunk);
        let is_stripped = self.leaves.strip(arcs, cells, &mut trunk, &mut self.out, budget)?;
        let (arcs, names) = if is_stripped { (trunk.net.arcs(), &trunk.names[..]) } else { (arcs, &[][..]) };
        if is_stripped {
            cells.reset(names.len(), budget)?;
            refiner.split_by(cells, |vertex| trunk.shapes[vertex as usize], budget)?;
        }
        refiner.split_by_degree(arcs, cells, budget)?;
        let is_regular = is_nearly_regular(arcs, cells);
        let is_scripted = is_regular && !is_stripped && {
            let node = Node { arcs: arcs.with_matrix(&mut self.matrix, budget)?, cells, refiner, budget };
            self.search.try_script(node, &mut self.out.generators, &mut self.out.factors)?
        };
        if !is_scripted {
            refiner.refine_regular(arcs, cells, &mut Trace::new(&mut Vec::new(), 0, Policy::Ignore), budget)?;
            if is_regular && self.balls.count(arcs, cells, budget)? {
                refiner.split_by(cells, |vertex| self.balls.sizes[vertex as usize], budget)?;
                refiner.refine_untraced(arcs, cells, budget)?;
            }
        }
        let count = cells.trail.len() + 1;
        if !is_scripted && !cells.is_discrete() {
            self.solve(arcs, names, cells, refiner, budget)?;
        }
        self.trunk = trunk;
        Ok(count)
    }

    fn begin(&mut self, arcs: Arcs, goal: Goal, budget: &Budget) -> Result<()> {
        self.search.begin(goal);
        self.depth = 0;
        self.out.reset(arcs.vertex_count(), goal, budget)
    }

    /// Solves a net with an equitable partition, whose vertices have these `names`, or their numbers if there are none.
    fn solve(
        &mut self,
        arcs: Arcs,
        names: &[u32],
        cells: &mut Cells,
        refiner: &mut Refiner,
        budget: &Budget,
    ) -> Result<bool> {
        let name = |vertex: u32| names.get(vertex as usize).copied().unwrap_or(vertex);
        self.quotient.survey(arcs, cells, budget)?;
        if !self.pendants.strip(&mut self.quotient, arcs, cells, name, &mut self.out, budget)? {
            return Ok(true);
        }
        self.quotient.suspect_twins(cells, &mut self.twins.suspects, budget)?;
        let mut again = self.extractor.extract(&self.quotient, arcs, cells, name, &mut self.piece, budget)?;
        loop {
            if self.shrink(again, cells, refiner, budget)? && !self.solve_piece(cells, refiner, budget)? {
                return Ok(false);
            }
            loop {
                let Some(top) = self.stack[..self.depth].last_mut() else { return Ok(true) };
                if top.advance(&mut self.piece, &mut self.index, &mut self.out, budget)? {
                    break;
                }
                self.depth -= 1;
            }
            again = true;
        }
    }

    /// Solves the piece in hand, which does not shrink, or puts it on the stack. False if it cannot follow the lead.
    fn solve_piece(&mut self, cells: &mut Cells, refiner: &mut Refiner, budget: &Budget) -> Result<bool> {
        if self.solve_cycle(budget)? {
            return Ok(true);
        }
        // A small mesh has no use for a matrix or for new numbers, and a script shows that it is connected.
        let (goal, arcs) = (self.out.goal, self.piece.net.arcs());
        let is_mesh =
            arcs.targets.len() <= MESH_DEGREE * arcs.vertex_count() && !ahead::may_renumber(arcs.vertex_count());
        if !(is_mesh && self.search.run_script(Node { arcs, cells, refiner, budget }, goal)?) {
            if self.separate(budget)? {
                return Ok(true);
            }
            let is_local = self.renumber(cells, budget)?;
            let arcs = Arcs { is_local, ..self.piece.net.arcs().with_matrix(&mut self.matrix, budget)? };
            if !(self.search.run_script(Node { arcs, cells, refiner, budget }, goal)?
                || self.search.run(Node { arcs, cells, refiner, budget }, goal)?)
            {
                return Ok(false);
            }
        }
        let names = &self.piece.names;
        let (generators, factors) = self.search.group();
        self.out.settle_all(self.search.order(), names, budget)?;
        self.out.lift(generators, factors, names, budget)?;
        Ok(true)
    }

    /// Numbers the piece in hand, just found to be connected, breadth first if that pays, and says whether it did.
    fn renumber(&mut self, cells: &mut Cells, budget: &Budget) -> Result<bool> {
        let has_large_cells = cells.trail.len() < self.piece.len() / LARGE_CELL;
        let Some(order) = self.stack[self.depth].local_order().filter(|_| has_large_cells) else { return Ok(false) };
        cells.renumber(order);
        budget.fill(&mut self.renumbered, order.len(), 0)?;
        (0..).zip(order).for_each(|(new, &old)| self.renumbered[old as usize] = new);
        self.spare.renumber(&self.piece, order, &self.renumbered, budget)?;
        std::mem::swap(&mut self.piece, &mut self.spare);
        Ok(true)
    }

    /// Solves the piece in hand if it is a cycle.
    fn solve_cycle(&mut self, budget: &Budget) -> Result<bool> {
        let is_cycle = self.cycle.solve(&self.piece, self.out.goal.group, budget)?;
        if is_cycle {
            self.out.settle_all(&self.cycle.order, &self.piece.names, budget)?;
            self.out.lift(&self.cycle.generators, &self.cycle.factors, &self.piece.names, budget)?;
        }
        Ok(is_cycle)
    }

    /// Reduces the piece in hand, whose colours are equitable, as far as it goes, and says whether anything is left.
    /// If so, `cells` holds its partition. `again` is false if the quotient is known to have no more to give.
    fn shrink(&mut self, mut again: bool, cells: &mut Cells, refiner: &mut Refiner, budget: &Budget) -> Result<bool> {
        cells.load(&self.piece.colors, budget)?;
        // Whether the cells are those of the piece's colours.
        let mut is_loaded = true;
        loop {
            while again {
                let (arcs, name) = (self.piece.net.arcs(), |vertex: u32| self.piece.names[vertex as usize]);
                for cell in cells.all().filter(|&cell| cells.size(cell) == 1) {
                    self.out.settle(name(cells.order[cell as usize]));
                }
                self.quotient.survey(arcs, cells, budget)?;
                if !self.pendants.strip(&mut self.quotient, arcs, cells, name, &mut self.out, budget)? {
                    return Ok(false);
                }
                self.quotient.suspect_twins(cells, &mut self.twins.suspects, budget)?;
                if is_loaded && self.quotient.keeps_all(arcs, cells) {
                    break;
                }
                is_loaded = true;
                again = self.extractor.extract(&self.quotient, arcs, cells, name, &mut self.spare, budget)?;
                std::mem::swap(&mut self.piece, &mut self.spare);
                cells.load(&self.piece.colors, budget)?;
            }
            if self.piece.len() > LONGEST_CYCLE_WITH_TWINS && self.solve_cycle(budget)? {
                return Ok(false);
            }
            if !self.twins.merge(&self.piece, &mut self.out, budget)? {
                return Ok(true);
            }
            let Twins { kept, classes, .. } = &self.twins;
            budget.fill(&mut self.renumbered, self.piece.len(), NONE)?;
            self.spare.induce(&self.piece, kept, &mut self.renumbered, budget)?;
            std::mem::swap(&mut self.piece, &mut self.spare);
            cells.load(&self.piece.colors, budget)?;
            for key in [0, 1] {
                refiner.split_by(cells, |vertex| classes[kept[vertex as usize] as usize][key], budget)?;
            }
            refiner.refine_untraced(self.piece.net.arcs(), cells, budget)?;
            (again, is_loaded) = (true, false);
        }
    }

    /// Puts the piece in hand on the stack if it has several components.
    fn separate(&mut self, budget: &Budget) -> Result<bool> {
        if self.depth == self.stack.len() {
            budget.push(&mut self.stack, Components::default())?;
        }
        let top = &mut self.stack[self.depth];
        if !top.find(&self.piece, self.out.goal, budget)? {
            return Ok(false);
        }
        std::mem::swap(&mut top.whole, &mut self.piece);
        if self.index.len() < self.out.n as usize {
            budget.fill(&mut self.index, self.out.n as usize, NONE)?;
        }
        self.depth += 1;
        Ok(true)
    }
}

/// Whether a net is a mesh, or has few degrees and is not dense. The reductions seldom make much less of it. Each of
/// its `cells` has one degree.
fn is_nearly_regular(arcs: Arcs, cells: &Cells) -> bool {
    let (n, mut degrees) = (arcs.vertex_count(), cells.all().map(|cell| arcs.row(cells.order[cell as usize]).len()));
    let most = if cells.trail.len() < FEW_CELLS { n / 2 } else { MESH_DEGREE };
    !cells.is_discrete() && arcs.targets.len() > 2 * n && degrees.all(|degree| (2..=most).contains(&degree))
}
