//! Dropping the arcs that an equitable partition makes redundant.
//!
//! Automorphisms keep the cells. So if two cells, or one with itself, are joined by arcs of one kind, those arcs may
//! be replaced by the ones that are missing, and the automorphisms stay the same. That is done where it leaves fewer:
//! complete joins vanish, and with them every cell of one vertex. One vertex speaks for its whole cell.

use crate::Result;
use crate::base::Budget;
use crate::graph::engine::ahead;
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::{Arcs, NONE};
use crate::graph::engine::scheme::is_complemented;

/// The arcs from each vertex of one cell to another cell, where some are left.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// An index into the classes.
    pub(super) to: u32,
    /// How many are left.
    pub(super) count: u32,
    /// `NONE` if there are several.
    pub(super) kind: u32,
    pub(super) complemented: bool,
}

/// A cell of more than one vertex.
#[derive(Clone, Copy)]
pub(super) struct Class {
    pub(super) cell: u32,
    /// The arcs left at each vertex, to cells that are not gone.
    pub(super) degree: u32,
    pub(super) gone: bool,
    links: [u32; 2],
}

/// What is noted about a cell.
#[derive(Clone, Copy)]
struct Tally {
    /// Its index among the classes, or `NONE`.
    class: u32,
    /// The arcs to it from one vertex.
    arcs: u32,
}

#[derive(Default)]
pub(super) struct Quotient {
    pub(super) classes: Vec<Class>,
    links: Vec<Link>,
    tallies: Vec<Tally>,
    /// By cell: the kind of the arcs to it from one vertex, unless the net is plain.
    kinds: Vec<u32>,
    /// The cells that one vertex has arcs to.
    reached: Vec<u32>,
}

impl Quotient {
    pub(super) fn links(&self, class: u32) -> &[Link] {
        let [start, end] = self.classes[class as usize].links;
        &self.links[start as usize..end as usize]
    }

    /// Finds how the cells are linked.
    pub(super) fn survey(&mut self, arcs: Arcs, cells: &Cells, budget: &Budget) -> Result<()> {
        self.classes.clear();
        self.links.clear();
        budget.fill(&mut self.tallies, cells.order.len(), Tally { class: NONE, arcs: 0 })?;
        budget.fill(&mut self.kinds, if arcs.is_plain() { 0 } else { cells.order.len() }, 0)?;
        for cell in cells.wide_from(0) {
            self.tallies[cell as usize].class = self.classes.len() as u32;
            budget.push(&mut self.classes, Class { cell, degree: 0, gone: false, links: [0, 0] })?;
        }
        for class in 0..self.classes.len() {
            if class % ahead::BATCH == 0 {
                ahead::rows_and(
                    arcs,
                    self.classes[class..].iter().map(|class| cells.order[class.cell as usize]),
                    &cells.cell_of,
                    |cell| ahead::fetch(&self.tallies, cell),
                );
            }
            self.link(class, arcs, cells, budget)?;
        }
        Ok(())
    }

    /// Finds the links of one class.
    fn link(&mut self, class: usize, arcs: Arcs, cells: &Cells, budget: &Budget) -> Result<()> {
        let (vertex, start) = (cells.order[self.classes[class].cell as usize], self.links.len());
        let (row, kinds, n) = (arcs.row(vertex), arcs.kinds_from(vertex), cells.order.len());
        budget.spend(row.len() + 1)?;
        budget.fill(&mut self.reached, row.len(), 0)?;
        let (cell_of, tallies, reached, mut count) =
            (&cells.cell_of[..n], &mut self.tallies[..n], &mut self.reached[..], 0);
        for &target in row {
            let cell = cell_of[target as usize];
            let arcs = &mut tallies[cell as usize].arcs;
            reached[count] = cell;
            count += usize::from(*arcs == 0);
            *arcs += 1;
        }
        if !kinds.is_empty() {
            let arcs = row.iter().map(|&target| cell_of[target as usize] as usize).zip(kinds);
            arcs.clone().for_each(|(cell, &kind)| self.kinds[cell] = kind);
            arcs.for_each(|(cell, &kind)| self.kinds[cell] = if self.kinds[cell] == kind { kind } else { NONE });
        }
        budget.grow(&mut self.links, count)?;
        self.links.resize(start + count, Link { to: NONE, count: 0, kind: 0, complemented: false });
        let (links, mut len, mut degree) = (&mut self.links[start..], 0, 0);
        for &cell in &reached[..count] {
            let (to, count) = (tallies[cell as usize].class, std::mem::take(&mut tallies[cell as usize].arcs));
            let kind = if kinds.is_empty() { 0 } else { self.kinds[cell as usize] };
            let possible = cells.size(cell) - u32::from(to as usize == class);
            let complemented = (kind != NONE) & is_complemented(count, possible);
            // A cell of one vertex is joined completely.
            let count = std::hint::select_unpredictable(complemented, possible - count, count);
            links[len] = Link { to, count, kind, complemented };
            (len, degree) = (len + usize::from(count > 0), degree + count);
        }
        self.links.truncate(start + len);
        (self.classes[class].degree, self.classes[class].links) = (degree, [start as u32, self.links.len() as u32]);
        Ok(())
    }

    /// Says of each cell that is left whether it may have twins. It has none if it has neighbours in another cell that
    /// are each joined to just one of its vertices.
    pub(super) fn suspect_twins(&self, cells: &Cells, suspects: &mut Vec<bool>, budget: &Budget) -> Result<()> {
        budget.room(suspects, self.classes.len())?;
        suspects.extend((0..).zip(&self.classes).filter(|(_, class)| !class.gone).map(|(index, class)| {
            !self.links(index).iter().any(|link| {
                let (other, arcs) =
                    (self.classes[link.to as usize], u64::from(link.count) * u64::from(cells.size(class.cell)));
                link.to != index && !other.gone && arcs == u64::from(cells.size(other.cell))
            })
        }));
        budget.spend(self.classes.len())
    }

    /// Whether extracting would drop no vertex and change no arc.
    pub(super) fn keeps_all(&self, arcs: Arcs, cells: &Cells) -> bool {
        let is_intact =
            |class: &Class| !class.gone && class.degree as usize == arcs.row(cells.order[class.cell as usize]).len();
        self.classes.len() == cells.trail.len() + 1
            && self.classes.iter().all(is_intact)
            && self.links.iter().all(|link| !link.complemented)
    }
}
