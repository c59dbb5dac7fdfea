//! Stripping trees before any refinement, where only the group is wanted (after Aho, Hopcroft and Ullman, 1974).
//!
//! In each round every leaf folds into its neighbour, unless that is a leaf too. A vertex's *shape* is a number for its
//! colour and the shapes that it has taken in. All vertices take those in the same order, so equal shapes are equal
//! trees with bundles that pair off. The numbers depend on labels, which is why a canonical order cannot use them.

use super::output::Output;
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::ahead::{self, BATCH};
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::{Arcs, NONE, Net};
use crate::graph::engine::switches::Switch;

/// Copying what is left pays if this fraction of the vertices are leaves, and the mean degree is no higher than this.
const LEAVES_DIVISOR: usize = 6;
const MOST_DEGREE: usize = 3;

#[derive(Clone, Copy)]
struct Vertex {
    /// How many neighbours it has left, or `NONE` once it is folded; and the exclusive or of them.
    degree: u32,
    neighbors: u32,
    shape: u32,
    /// The last vertex that it took in.
    last: u32,
}

#[derive(Clone, Copy)]
struct Shape {
    /// The last shape that it took in, and how many of that.
    taken: u32,
    rank: u32,
    /// The shape that it last became, by taking in one more.
    next: u32,
    /// How many leaves of a round have it, and then where they go in the sorted round.
    leaves: u32,
}

const BARE: Shape = Shape { taken: NONE, rank: 0, next: 0, leaves: 0 };

/// What is left of a net without its trees.
#[derive(Default)]
pub(super) struct Trunk {
    pub(super) net: Net,
    /// Each vertex's number in the graph that was given, and its shape.
    pub(super) names: Vec<u32>,
    pub(super) shapes: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Leaves {
    vertices: Vec<Vertex>,
    shapes: Vec<Shape>,
    /// The leaves of a round, as they came and by shape; and their shapes.
    round: Vec<u32>,
    sorted: Vec<u32>,
    present: Vec<u32>,
}

impl Leaves {
    /// Folds the trees of a net that is coloured by `cells`, and writes the rest. False if that would not pay.
    pub(super) fn strip(
        &mut self,
        arcs: Arcs,
        cells: &Cells,
        trunk: &mut Trunk,
        out: &mut Output,
        budget: &Budget,
    ) -> Result<bool> {
        if !arcs.is_plain() || arcs.targets.len() > MOST_DEGREE * arcs.vertex_count() {
            return Ok(false);
        }
        let leaves = arcs.degrees().map(|degree| u32::from(degree == 1)).sum::<u32>() as usize;
        if !(leaves > arcs.vertex_count() / LEAVES_DIVISOR && Switch::Leaves.is_on()) {
            return Ok(false);
        }
        self.load(arcs, cells, budget)?;
        let mut len = leaves;
        while len > 0 {
            self.sort_round(len, budget)?;
            len = self.fold_round(ahead::pays(arcs), out, budget)?;
        }
        self.write(arcs, trunk, budget).map(|()| true)
    }

    fn load(&mut self, arcs: Arcs, cells: &Cells, budget: &Budget) -> Result<()> {
        let (n, sums) = (arcs.vertex_count(), &mut self.sorted);
        // One loop over all arcs has no ends of rows to mispredict.
        budget.fill(sums, arcs.targets.len() + 1, 0)?;
        let mut sum = 0;
        sums[1..].iter_mut().zip(arcs.targets).for_each(|(slot, &target)| (sum, *slot) = (sum ^ target, sum ^ target));
        budget.room(&mut self.vertices, n)?;
        self.vertices.extend(arcs.starts.windows(2).map(|ends| {
            let neighbors = sums[ends[0] as usize] ^ sums[ends[1] as usize];
            Vertex { degree: ends[1] - ends[0], neighbors, shape: 0, last: NONE }
        }));
        budget.fill(&mut self.shapes, cells.trail.len() + 1, BARE)?;
        for (shape, cell) in (0..).zip(cells.all()).skip(1) {
            cells.members(cell).iter().for_each(|&vertex| self.vertices[vertex as usize].shape = shape);
        }
        budget.fill(&mut self.round, n + 1, 0)?;
        let (round, mut len) = (&mut self.round[..], 0);
        for (vertex, degree) in (0..).zip(arcs.degrees()) {
            (round[len], len) = (vertex, len + usize::from(degree == 1));
        }
        budget.spend(n)
    }

    /// Sorts those of the first `len` of the round that have a neighbour to fold into.
    fn sort_round(&mut self, len: usize, budget: &Budget) -> Result<()> {
        let (vertices, shapes, round, mut kept) = (&self.vertices[..], &mut self.shapes[..], &mut self.round[..len], 0);
        self.present.clear();
        for at in 0..len {
            let Vertex { degree, neighbors, shape, .. } = vertices[round[at] as usize];
            if degree == 1 && vertices[neighbors as usize].degree > 1 {
                if shapes[shape as usize].leaves == 0 {
                    budget.push(&mut self.present, shape)?;
                }
                shapes[shape as usize].leaves += 1;
                (round[kept], kept) = (round[at], kept + 1);
            }
        }
        let mut end = 0;
        for &shape in &self.present {
            end += std::mem::replace(&mut shapes[shape as usize].leaves, end);
        }
        budget.fill(&mut self.sorted, kept, 0)?;
        for &leaf in &round[..kept] {
            let place = &mut shapes[vertices[leaf as usize].shape as usize].leaves;
            (self.sorted[*place as usize], *place) = (leaf, *place + 1);
        }
        budget.spend(len)
    }

    /// Folds the sorted leaves, and counts those of the next round.
    fn fold_round(&mut self, is_large: bool, out: &mut Output, budget: &Budget) -> Result<usize> {
        let (vertices, shapes, round, mut len) = (&mut self.vertices[..], &mut self.shapes, &mut self.round[..], 0);
        for batch in self.sorted.chunks(BATCH) {
            budget.spend(batch.len())?;
            for &leaf in batch.iter().filter(|_| is_large) {
                let owner = vertices[leaf as usize].neighbors;
                ahead::fetch(vertices, owner);
                _ = (out.fetch(leaf), out.fetch(owner));
            }
            for &leaf in batch {
                let Vertex { neighbors: name, shape: taken, .. } = vertices[leaf as usize];
                vertices[leaf as usize].degree = NONE;
                let owner = &mut vertices[name as usize];
                let old = shapes[owner.shape as usize];
                let rank = if old.taken == taken { old.rank + 1 } else { 1 };
                // Shape 0 is bare, and so is never taken for a next one.
                if shapes[old.next as usize].taken != taken {
                    shapes[owner.shape as usize].next = shapes.len() as u32;
                    budget.push(shapes, Shape { taken, rank, ..BARE })?;
                }
                if rank > 1 {
                    out.interchange(owner.last, leaf, rank, budget)?;
                }
                out.fold(name, leaf);
                let shape = shapes[owner.shape as usize].next;
                *owner = Vertex { degree: owner.degree - 1, neighbors: owner.neighbors ^ leaf, shape, last: leaf };
                (round[len], len) = (name, len + usize::from(owner.degree == 1));
            }
        }
        Ok(len)
    }

    fn write(&mut self, arcs: Arcs, trunk: &mut Trunk, budget: &Budget) -> Result<()> {
        let (index, mut arc_count) = (&mut self.round[..], 0);
        trunk.names.clear();
        trunk.shapes.clear();
        for (name, (vertex, new)) in (0..).zip(self.vertices.iter().zip(&mut *index)) {
            *new = NONE;
            if vertex.degree != NONE {
                (*new, arc_count) = (trunk.names.len() as u32, arc_count + vertex.degree as usize);
                budget.push(&mut trunk.names, name)?;
                budget.push(&mut trunk.shapes, vertex.shape)?;
            }
        }
        trunk.net.begin(trunk.names.len(), arc_count + 1, true, budget)?;
        trunk.net.targets.resize(arc_count + 1, 0);
        let (targets, mut len) = (&mut trunk.net.targets[..], 0);
        for &name in &trunk.names {
            budget.spend(arcs.row(name).len() + 1)?;
            for new in arcs.row(name).iter().map(|&target| index[target as usize]) {
                (targets[len], len) = (new, len + usize::from(new != NONE));
            }
            trunk.net.starts.push(len as u32);
        }
        trunk.net.targets.pop();
        Ok(())
    }
}
