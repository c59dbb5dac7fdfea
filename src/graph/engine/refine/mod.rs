//! Refinement to the coarsest equitable partition.
//!
//! A splitter cell splits every cell by how many arcs of each kind its vertices get from it. Only the splitter's
//! neighbours are touched, and the largest fragment of a cell that is not waiting need never split others (Hopcroft),
//! so the work is O(m log n). Counts are exact. Cells are split in order of place and fragments stand in order of
//! count, so the result does not depend on labels.

mod balls;
mod count;
mod cut;
mod dense;
mod halve;
mod queue;
mod short;
mod small;
mod split;
mod touched;
mod triangles;
mod warm;

pub(super) use self::balls::Balls;
use self::cut::{Cutter, UNTOUCHED, lengthen};
use self::short::{SHORT, split_by_singles};
use self::small::SMALL;
use self::touched::Touched;
use self::triangles::Triangles;
use self::warm::Warmer;
use super::ahead;
use super::cells::Cells;
use super::net::{Arcs, pair, unpair};
use super::scheme::{NO_TRIANGLES, TRIANGLE_VERTICES, cell_word, end_word, is_broad, row_work};
use super::trace::{Policy, Skip, Trace};
use crate::Result;
use crate::base::Budget;

/// How many single vertices may split others between two looks at the budget.
const SINGLES_AT_ONCE: usize = 1 << 10;

#[derive(Default)]
pub(super) struct Refiner {
    /// Arcs followed so far: a repeatable measure of time.
    pub(super) work: u64,
    cutter: Cutter,
    warmer: Warmer,
    triangles: Triangles,
    /// The vertices that the splitter reaches.
    touched: Vec<u32>,
    keys: Vec<u64>,
}

impl Refiner {
    /// Makes room for nets of up to `n` vertices.
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        self.warmer = Warmer::default();
        self.cutter.reset(n, budget)?;
        budget.room(&mut self.touched, n + 1)
    }

    /// Splits every cell by `key`.
    pub(super) fn split_by(&mut self, cells: &mut Cells, key: impl Fn(u32) -> u32, budget: &Budget) -> Result<()> {
        let mut from = 0;
        while let Some(cell) = cells.next_wide(from) {
            let (size, mut bounds) = (cells.size(cell), UNTOUCHED);
            for &vertex in cells.members(cell) {
                self.cutter.counts[vertex as usize] = key(vertex);
                bounds = bounds.with(self.cutter.counts[vertex as usize]);
            }
            budget.spend(size as usize)?;
            from = cell + size;
            if bounds.least != bounds.most {
                self.cutter.cut_whole(cells, cell, bounds, budget)?;
            }
        }
        self.cutter.counts[..cells.order.len()].fill(0);
        Ok(())
    }

    /// Refines a partition of which nothing is known.
    pub(super) fn refine_all(
        &mut self,
        arcs: Arcs,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<()> {
        self.split_by_degree(arcs, cells, budget)?;
        self.refine_regular(arcs, cells, trace, budget)
    }

    pub(super) fn split_by_degree(&mut self, arcs: Arcs, cells: &mut Cells, budget: &Budget) -> Result<()> {
        if !cells.trail.is_empty() {
            return self.split_by(cells, |vertex| arcs.row(vertex).len() as u32, budget);
        }
        let (counts, mut bounds) = (&mut self.cutter.counts[..], UNTOUCHED);
        counts
            .iter_mut()
            .zip(arcs.degrees())
            .for_each(|(count, degree)| (*count, bounds) = (degree, bounds.with(degree)));
        if bounds.least < bounds.most {
            self.cutter.cut_whole(cells, 0, bounds, budget)?;
        }
        self.cutter.counts[..cells.order.len()].fill(0);
        Ok(())
    }

    /// Refines a partition in which each cell has one degree.
    pub(super) fn refine_regular(
        &mut self,
        arcs: Arcs,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<()> {
        budget.room(&mut self.keys, cells.trail.len() + 1)?;
        self.keys.extend(cells.all().map(|cell| pair(cells.size(cell), cell)));
        budget.sort_by(&mut self.keys, u64::cmp)?;
        // Degrees are counts from all cells together, which make one of them redundant.
        for at in 0..self.keys.len().saturating_sub(usize::from(arcs.is_plain())) {
            let (size, cell) = unpair(self.keys[at]);
            self.cutter.queue.push(cell, size);
        }
        self.refine(arcs, cells, trace, budget)
    }

    /// The same, where there is no trace to compare with.
    pub(super) fn refine_untraced(&mut self, arcs: Arcs, cells: &mut Cells, budget: &Budget) -> Result<()> {
        self.refine_all(arcs, cells, &mut Trace::new(&mut Vec::new(), 0, Policy::Ignore), budget)
    }

    /// Gives `vertex` a cell of its own, at the end of the one it is in, and refines the equitable partition again.
    pub(super) fn single_out(
        &mut self,
        vertex: u32,
        arcs: Arcs,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<()> {
        let cell = cells.cell_of[vertex as usize];
        if !trace.see(cell_word(cell, cells.size(cell)), budget)? {
            return budget.spend(1);
        }
        self.cutter.queue.push_single(cells.borrow().single_out(cell, vertex));
        self.refine(arcs, cells, trace, budget)
    }

    /// Splits one cell of an equitable partition by its triangles, if it seems worth it, and refines again.
    pub(super) fn split_by_triangles(
        &mut self,
        arcs: Arcs,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<()> {
        let chosen = triangles::choose(arcs, cells);
        if !trace.see(chosen.map_or(NO_TRIANGLES, |cell| cell_word(cell, cells.size(cell))), budget)? {
            return Ok(());
        }
        let Some(cell) = chosen else { return Ok(()) };
        if trace.skip() == Skip::Nothing {
            let mut copy = [0; TRIANGLE_VERTICES as usize];
            let members = &mut copy[..cells.size(cell) as usize];
            members.copy_from_slice(cells.members(cell));
            self.work += self.triangles.count(arcs, cells, cell, &mut self.cutter.counts, budget)? as u64;
            if !self.cutter.split_by_counts(Touched::new(members, arcs), cells, trace, budget)? {
                return Ok(());
            }
        }
        self.refine(arcs, cells, trace, budget)
    }

    fn refine(&mut self, arcs: Arcs, cells: &mut Cells, trace: &mut Trace, budget: &Budget) -> Result<()> {
        let (mut going, mut touched) = (true, std::mem::take(&mut self.touched));
        while going && !cells.is_discrete() {
            let most = if ahead::pays(arcs) { self.warmer.warm(&self.cutter, arcs, cells) } else { SINGLES_AT_ONCE };
            let queue = &mut self.cutter.queue;
            let is_short = |single| arcs.row(cells.order[single as usize]).len() <= SHORT;
            if arcs.is_plain() && queue.next_single().is_some_and(is_short) {
                let split = if trace.is_kept() { split_by_singles::<true> } else { split_by_singles::<false> };
                let work;
                (going, work) = split(most, queue, arcs, cells, trace, budget)?;
                self.work += work as u64;
                budget.spend(work)?;
                continue;
            }
            let Some((splitter, size)) = self.cutter.queue.pop(cells) else { break };
            match if arcs.is_plain() { trace.skip() } else { Skip::Nothing } {
                Skip::Nothing => {}
                Skip::One => continue,
                Skip::Rest => break,
            }
            let mut row = arcs.row(cells.order[splitter as usize]);
            let work = row_work(row.len()) * size;
            self.work += work as u64;
            if !arcs.is_plain() {
                lengthen(&mut touched, cells.order.len() + 1);
                going = self.split_by_kinds(splitter, &mut touched, arcs, cells, trace, budget)?;
                continue;
            }
            if size == 1 {
                budget.spend(work)?;
                if dense::pays(row.len(), arcs, cells) {
                    going = self.cutter.halve_densely(cells.order[splitter as usize], arcs, cells, trace, budget)?;
                    continue;
                }
            } else if is_broad(size, row.len(), arcs.vertex_count())
                && (trace.is_kept() || 2 * size * row.len() > arcs.vertex_count())
            {
                // The cells are the same either way, so without a trace the arcs themselves must be many.
                count::all(cells.members(splitter), &mut self.cutter.counts, arcs, budget)?;
                going = self.cutter.split_all(cells, trace, budget)?;
                continue;
            } else if row.len() <= SHORT && row.len() * size <= SMALL {
                budget.spend(work)?;
                going = self.cutter.split_by_small(splitter, arcs, cells, trace, budget)?;
                continue;
            } else {
                let all = row.len() * size;
                lengthen(&mut touched, all.min(cells.order.len()) + 1);
                row = count::listing(
                    cells.members(splitter),
                    &mut self.cutter.counts,
                    row.len(),
                    &mut touched,
                    arcs,
                    budget,
                )?;
                if row.len() < all {
                    going = self.cutter.split_by_counts(Touched::new(row, arcs), cells, trace, budget)?;
                    continue;
                }
                let counts = &mut self.cutter.counts[..];
                row.iter().for_each(|&vertex| counts[vertex as usize] = 0);
            }
            going = self.cutter.halve(Touched::new(row, arcs), cells, trace, budget)?;
        }
        self.touched = touched;
        self.cutter.queue.clear();
        self.warmer = Warmer::default();
        if going {
            trace.see(end_word(cells.trail.len()), budget)?;
        }
        Ok(())
    }

    /// Splits by the arcs of each kind in turn.
    fn split_by_kinds(
        &mut self,
        splitter: u32,
        list: &mut [u32],
        arcs: Arcs,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<bool> {
        self.keys.clear();
        for &member in cells.members(splitter) {
            budget.spend(arcs.row(member).len() + 1)?;
            budget.grow(&mut self.keys, arcs.row(member).len())?;
            self.keys.extend(arcs.from(member).map(|(target, kind)| pair(kind, target)));
        }
        budget.sort_by(&mut self.keys, |a, b| (a >> 32).cmp(&(b >> 32)))?;
        let mut done = 0;
        while let Some(&first) = self.keys.get(done) {
            let mut touched = 0;
            for &arc in self.keys[done..].iter().take_while(|&&arc| arc >> 32 == first >> 32) {
                let target = unpair(arc).1;
                list[touched] = target;
                touched += usize::from(self.cutter.counts[target as usize] == 0);
                self.cutter.counts[target as usize] += 1;
                done += 1;
            }
            if !self.cutter.split_by_counts(Touched::new(&list[..touched], arcs), cells, trace, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
