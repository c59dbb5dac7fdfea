//! Splitting cells by what one splitter gives their vertices. The trace has its say before anything is moved.

use super::Refiner;
use crate::Result;
use crate::graph::Budget;
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::{mix, pair, unpair};
use crate::graph::engine::trace::{Trace, split_word};

/// What one splitter does to one cell.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    /// How many of its vertices are touched.
    pub(super) hits: u32,
    pub(super) least: u32,
    pub(super) most: u32,
}

pub(super) const UNTOUCHED: Tally = Tally { hits: 0, least: u32::MAX, most: 0 };

impl Refiner {
    /// Splits each cell into the vertices that are not in `row` and those that are.
    #[inline]
    pub(super) fn split_by_row(
        &mut self,
        row: &[u32],
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<bool> {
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
        if !trace.see(split_word(splits, digest), budget)? {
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
    pub(super) fn split_by_counts(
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
        let going = trace.see(split_word(splits, digest), budget)?;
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

    /// Splits each cell by counts that reach most vertices, which makes it quicker to go cell by cell. Clears the
    /// counts.
    pub(super) fn split_all(&mut self, cells: &mut Cells, trace: &mut Trace, budget: &Budget) -> Result<bool> {
        let (mut digest, mut splits) = (0u64, 0);
        for cell in cells.wide_from(0) {
            let (mut tally, mut sum) = (UNTOUCHED, u64::from(cell));
            for &vertex in cells.members(cell) {
                let count = self.counts[vertex as usize];
                (tally.least, tally.most) = (tally.least.min(count), tally.most.max(count));
                sum = sum.wrapping_add(mix(u64::from(count)));
            }
            budget.spend(cells.size(cell) as usize)?;
            digest = digest.wrapping_add(mix(sum));
            if tally.least != tally.most {
                (self.splitting[splits], self.tallies[cell as usize]) = (u64::from(cell), tally);
                splits += 1;
            }
        }
        let going = trace.see(split_word(splits, digest), budget)?;
        for at in 0..splits {
            let (cell, mark) = (self.splitting[at] as u32, cells.trail.len());
            let tally = std::mem::replace(&mut self.tallies[cell as usize], UNTOUCHED);
            if going {
                self.cut_by_count(cells, cell, Tally { hits: cells.size(cell), ..tally }, budget)?;
                self.enqueue_pieces(cells, cell, mark);
            }
        }
        self.counts[..cells.order.len()].fill(0);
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
    pub(super) fn cut_by_count(&mut self, cells: &mut Cells, cell: u32, tally: Tally, budget: &Budget) -> Result<()> {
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
