//! Refinement to the coarsest equitable partition.
//!
//! A splitter cell splits every cell by how many arcs of each kind its vertices get from it. Only the splitter's
//! neighbours are touched, and the largest piece of a cell that is not waiting need never split others (Hopcroft), so
//! the work is O(m log n). Counts are exact. Cells are split in order of place and pieces stand in order of count, so
//! the result does not depend on labels.

use std::collections::VecDeque;

use super::cells::Cells;
use super::net::{Arcs, mix, pair, unpair};
use super::trace::Trace;
use crate::Result;
use crate::graph::Budget;

/// What one splitter does to one cell.
#[derive(Clone, Copy)]
struct Tally {
    /// How many of its vertices are touched.
    hits: u32,
    least: u32,
    most: u32,
}

const UNTOUCHED: Tally = Tally { hits: 0, least: u32::MAX, most: 0 };

#[derive(Default)]
pub(super) struct Refiner {
    /// Arcs followed so far: a repeatable measure of time.
    pub(super) work: u64,
    /// Waiting splitters; those with one vertex go first.
    singles: VecDeque<u32>,
    others: VecDeque<u32>,
    waiting: Vec<bool>,
    counts: Vec<u32>,
    tallies: Vec<Tally>,
    touched: Vec<u32>,
    /// The cells that are touched; then those that split, each paired with its hits.
    splitting: Vec<u64>,
    sorted: Vec<u64>,
    buckets: Vec<u32>,
    by_kind: Vec<u64>,
}

impl Refiner {
    /// Makes room for nets of up to `n` vertices.
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        for queue in [&mut self.singles, &mut self.others] {
            queue.clear();
            let mut items = Vec::from(std::mem::take(queue));
            budget.room(&mut items, n)?;
            *queue = items.into();
        }
        budget.fill(&mut self.waiting, n, false)?;
        budget.fill(&mut self.counts, n, 0)?;
        budget.fill(&mut self.tallies, n, UNTOUCHED)?;
        budget.fill(&mut self.touched, n + 1, 0)?;
        budget.fill(&mut self.splitting, n + 1, 0)
    }

    /// Splits every cell by `key`.
    pub(super) fn split_by(&mut self, cells: &mut Cells, key: impl Fn(u32) -> u32, budget: &Budget) -> Result<()> {
        let mut from = 0;
        while let Some(cell) = cells.next_wide(from) {
            let mut tally = Tally { hits: cells.size(cell), ..UNTOUCHED };
            for &vertex in cells.members(cell) {
                let key = key(vertex);
                self.counts[vertex as usize] = key;
                (tally.least, tally.most) = (tally.least.min(key), tally.most.max(key));
            }
            budget.spend(tally.hits as usize)?;
            from = cell + tally.hits;
            if tally.least != tally.most {
                self.cut_by_count(cells, cell, tally, budget)?;
            }
        }
        self.counts[..cells.order.len()].fill(0);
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
        self.split_by(cells, |vertex| arcs.row(vertex).len() as u32, budget)?;
        budget.room(&mut self.sorted, cells.trail.len() + 1)?;
        self.sorted.extend(cells.all().map(|cell| pair(cells.size(cell), cell)));
        budget.sort_by(&mut self.sorted, u64::cmp)?;
        // Degrees are counts from all cells together, which make one of them redundant.
        for at in 0..self.sorted.len().saturating_sub(usize::from(arcs.is_plain())) {
            let (size, cell) = unpair(self.sorted[at]);
            self.enqueue(cell, size);
        }
        self.refine(arcs, cells, trace, budget)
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
        if !trace.see(pair(cell, cells.size(cell)), budget)? {
            return budget.spend(1);
        }
        let last = cell + cells.size(cell) - 1;
        cells.put(vertex, last);
        cells.cut(cell, last);
        self.enqueue(last, 1);
        self.refine(arcs, cells, trace, budget)
    }

    fn refine(&mut self, arcs: Arcs, cells: &mut Cells, trace: &mut Trace, budget: &Budget) -> Result<()> {
        let mut going = true;
        while let Some(splitter) = self.singles.pop_front().or_else(|| self.others.pop_front()) {
            self.waiting[splitter as usize] = false;
            if !going || cells.is_discrete() {
                continue;
            }
            let row = arcs.row(cells.order[splitter as usize]);
            let work = (row.len() + 4) * cells.size(splitter) as usize;
            self.work += work as u64;
            going = if !arcs.is_plain() {
                self.split_by_kinds(splitter, arcs, cells, trace, budget)?
            } else if cells.size(splitter) == 1 {
                budget.spend(work)?;
                self.split_by_row(row, cells, trace, budget)?
            } else {
                let touched = self.count(cells.members(splitter), arcs, work, budget)?;
                self.split_by_counts(touched, cells, trace, budget)?
            };
        }
        if going {
            trace.see(cells.trail.len() as u64, budget)?;
        }
        Ok(())
    }

    #[inline]
    fn enqueue(&mut self, cell: u32, size: u32) {
        self.waiting[cell as usize] = true;
        if size == 1 { self.singles.push_back(cell) } else { self.others.push_back(cell) }
    }

    /// Counts the arcs from `members` to each vertex, lists the vertices that get any, and says how many do.
    fn count(&mut self, members: &[u32], arcs: Arcs, work: usize, budget: &Budget) -> Result<usize> {
        let (counts, list) = (&mut self.counts[..arcs.vertex_count()], &mut self.touched[..]);
        let mut touched = 0;
        if work > 2 * counts.len() {
            for &member in members {
                budget.spend(arcs.row(member).len() + 1)?;
                arcs.row(member).iter().for_each(|&target| counts[target as usize] += 1);
            }
            for (vertex, &count) in (0..).zip(&*counts) {
                list[touched] = vertex;
                touched += usize::from(count != 0);
            }
            return Ok(touched);
        }
        for chunk in members.chunks(1024) {
            budget.spend(work.min(1 << 20))?;
            for &target in chunk.iter().flat_map(|&member| arcs.row(member)) {
                list[touched] = target;
                touched += usize::from(counts[target as usize] == 0);
                counts[target as usize] += 1;
            }
        }
        Ok(touched)
    }

    /// Splits by the arcs of each kind in turn.
    fn split_by_kinds(
        &mut self,
        splitter: u32,
        arcs: Arcs,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<bool> {
        self.by_kind.clear();
        for &member in cells.members(splitter) {
            budget.spend(arcs.row(member).len() + 1)?;
            budget.grow(&mut self.by_kind, arcs.row(member).len())?;
            self.by_kind.extend(arcs.from(member).map(|(target, kind)| pair(kind, target)));
        }
        budget.sort_by(&mut self.by_kind, |a, b| (a >> 32).cmp(&(b >> 32)))?;
        let mut done = 0;
        while let Some(&first) = self.by_kind.get(done) {
            let mut touched = 0;
            for &arc in self.by_kind[done..].iter().take_while(|&&arc| arc >> 32 == first >> 32) {
                let target = unpair(arc).1;
                self.touched[touched] = target;
                touched += usize::from(self.counts[target as usize] == 0);
                self.counts[target as usize] += 1;
                done += 1;
            }
            if !self.split_by_counts(touched, cells, trace, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Splits each cell into the vertices that are not in `row` and those that are.
    #[inline]
    fn split_by_row(&mut self, row: &[u32], cells: &mut Cells, trace: &mut Trace, budget: &Budget) -> Result<bool> {
        let (tallies, splitting) = (&mut self.tallies[..], &mut self.splitting[..]);
        let mut reached = 0;
        for &target in row {
            let cell = cells.cell_of[target as usize];
            let hits = &mut tallies[cell as usize].hits;
            splitting[reached] = u64::from(cell);
            reached += usize::from(*hits == 0);
            *hits += 1;
        }
        let (mut digest, mut splits) = (0u64, 0);
        for at in 0..reached {
            let cell = splitting[at] as u32;
            let hits = &mut tallies[cell as usize].hits;
            let whole = *hits == cells.size(cell);
            splitting[splits] = pair(cell, *hits);
            digest = digest.wrapping_add(mix(splitting[splits]));
            splits += usize::from(!whole);
            *hits = if whole { 0 } else { *hits };
        }
        if !trace.see(word(splits, digest), budget)? {
            splitting[..splits].iter().for_each(|&split| tallies[unpair(split).0 as usize].hits = 0);
            return Ok(false);
        }
        if splits == 0 {
            return Ok(true);
        }
        gather(row, tallies, cells);
        sort(&mut splitting[..splits], budget)?;
        for at in 0..splits {
            let (cell, hits) = unpair(self.splitting[at]);
            self.cut_in_two(cells, cell, hits);
        }
        Ok(true)
    }

    /// Splits each cell by the counts of the first `touched` listed vertices, and clears the counts.
    fn split_by_counts(
        &mut self,
        touched: usize,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<bool> {
        let (tallies, splitting) = (&mut self.tallies[..], &mut self.splitting[..]);
        let (mut digest, mut reached, mut splits) = (0u64, 0, 0);
        for &vertex in &self.touched[..touched] {
            let (cell, count) = (cells.cell_of[vertex as usize], self.counts[vertex as usize]);
            let tally = &mut tallies[cell as usize];
            digest = digest.wrapping_add(mix(pair(cell, count)));
            splitting[reached] = u64::from(cell);
            reached += usize::from(tally.hits == 0);
            *tally = Tally { hits: tally.hits + 1, least: tally.least.min(count), most: tally.most.max(count) };
        }
        budget.spend(touched)?;
        for at in 0..reached {
            let cell = splitting[at] as u32;
            let tally = &mut tallies[cell as usize];
            if tally.hits == cells.size(cell) && tally.least == tally.most {
                *tally = UNTOUCHED;
                continue;
            }
            splitting[splits] = pair(cell, tally.hits);
            splits += 1;
            if tally.hits == cells.size(cell) {
                tally.hits = 0;
            }
        }
        let going = trace.see(word(splits, digest), budget)?;
        if going && splits > 0 {
            gather(&self.touched[..touched], tallies, cells);
            sort(&mut splitting[..splits], budget)?;
        }
        for at in 0..splits {
            let (cell, hits) = unpair(self.splitting[at]);
            let tally = Tally { hits, ..std::mem::replace(&mut self.tallies[cell as usize], UNTOUCHED) };
            if going && tally.least == tally.most {
                self.cut_in_two(cells, cell, hits);
            } else if going {
                let mark = cells.trail.len();
                self.cut_by_count(cells, cell, tally, budget)?;
                self.enqueue_pieces(cells, cell, mark);
            }
        }
        self.touched[..touched].iter().for_each(|&vertex| self.counts[vertex as usize] = 0);
        Ok(going)
    }

    /// Cuts off the last `hits` vertices of `cell`.
    #[inline]
    fn cut_in_two(&mut self, cells: &mut Cells, cell: u32, hits: u32) {
        let rest = cells.size(cell) - hits;
        cells.cut(cell, cell + rest);
        if self.waiting[cell as usize] || hits <= rest {
            self.enqueue(cell + rest, hits)
        } else {
            self.enqueue(cell, rest)
        }
    }

    /// Sorts the last `tally.hits` vertices of `cell` by count, and cuts wherever the count changes.
    fn cut_by_count(&mut self, cells: &mut Cells, cell: u32, tally: Tally, budget: &Budget) -> Result<()> {
        let start = cell + cells.size(cell) - tally.hits;
        let members = &mut cells.order[start as usize..][..tally.hits as usize];
        let keyed = members.iter().map(|&vertex| pair(self.counts[vertex as usize], vertex));
        budget.room(&mut self.sorted, members.len())?;
        budget.spend(members.len())?;
        if members.len() > 8 && tally.most - tally.least < 2 * tally.hits {
            budget.fill(&mut self.buckets, (tally.most - tally.least) as usize + 2, 0)?;
            let bucket = |key| (unpair(key).0 - tally.least) as usize;
            keyed.clone().for_each(|key| self.buckets[bucket(key) + 1] += 1);
            (1..self.buckets.len()).for_each(|at| self.buckets[at] += self.buckets[at - 1]);
            self.sorted.resize(members.len(), 0);
            for key in keyed {
                let slot = &mut self.buckets[bucket(key)];
                self.sorted[*slot as usize] = key;
                *slot += 1;
            }
        } else {
            self.sorted.extend(keyed);
            sort(&mut self.sorted, budget)?;
        }
        for ((place, slot), &key) in (start..).zip(members).zip(&self.sorted) {
            *slot = unpair(key).1;
            cells.place[*slot as usize] = place;
        }
        for at in (1..self.sorted.len()).rev().filter(|&at| self.sorted[at] >> 32 != self.sorted[at - 1] >> 32) {
            cells.cut(cell, start + at as u32);
        }
        if start != cell {
            cells.cut(cell, start);
        }
        Ok(())
    }

    /// Queues `cell` and the pieces cut from it since `mark`, but for the largest if `cell` was not waiting.
    fn enqueue_pieces(&mut self, cells: &Cells, cell: u32, mark: usize) {
        let pieces = cells.trail[mark..].iter().map(|&[piece, _]| piece).chain([cell]);
        let largest = pieces.clone().max_by_key(|&piece| cells.size(piece)).unwrap_or(cell);
        let spared = if self.waiting[cell as usize] { cell } else { largest };
        pieces.filter(|&piece| piece != spared).for_each(|piece| self.enqueue(piece, cells.size(piece)));
    }
}

/// Moves the vertices of `touched` to the ends of those cells that have hits, which it counts down to 0.
#[inline]
fn gather(touched: &[u32], tallies: &mut [Tally], cells: &mut Cells) {
    for &vertex in touched {
        let cell = cells.cell_of[vertex as usize];
        let hits = &mut tallies[cell as usize].hits;
        if *hits != 0 {
            cells.put(vertex, cell + cells.size(cell) - *hits);
            *hits -= 1;
        }
    }
}

#[inline]
fn sort(keys: &mut [u64], budget: &Budget) -> Result<()> {
    match keys {
        [] | [_] => {}
        [a, b] => (*a, *b) = (*a.min(b), *a.max(b)),
        _ => budget.sort_by(keys, u64::cmp)?,
    }
    Ok(())
}

/// A splitter's word of the trace. More splits make it greater, so the search prefers nodes that are soon told apart.
#[inline]
fn word(splits: usize, digest: u64) -> u64 {
    1 << 63 | (splits.min(0x7fff) as u64) << 48 | digest >> 16
}
