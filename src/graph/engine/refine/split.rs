//! Splitting cells by how many arcs one splitter gives their vertices. The trace has its say before anything is moved.

use super::cut::{Cutter, UNTOUCHED};
use super::touched::{Touched, gather};
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::ahead::{self, fetch};
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::{pair, unpair};
use crate::graph::engine::scheme::{broad_term, counted_term, mix, splitter_word};
use crate::graph::engine::trace::Trace;

impl Cutter {
    /// Splits each cell by the counts of the `touched` vertices, and clears the counts.
    #[inline(never)]
    pub(super) fn split_by_counts(
        &mut self,
        touched: Touched,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<bool> {
        self.cover(cells);
        let (n, is_traced) = (cells.order.len(), trace.is_kept());
        let (cell_of, len, counts) = (&cells.cell_of[..n], &cells.len[..n], &self.counts[..n]);
        let (hits, bounds_of, splitting) = (&mut self.hits[..n], &mut self.bounds_of[..n], &mut self.splitting[..]);
        let (mut digest, mut reached, mut splits) = (0u64, 0, 0);
        touched.in_parts(
            #[inline(always)]
            |part, is_cold| {
                if is_cold {
                    part.iter().for_each(|&vertex| fetch(counts, vertex));
                    ahead::entries(part, cell_of, |cell| {
                        _ = (fetch(hits, cell), fetch(len, cell), fetch(bounds_of, cell))
                    });
                }
                for &vertex in part {
                    let (cell, count) = (cell_of[vertex as usize], counts[vertex as usize]);
                    if is_traced {
                        digest = digest.wrapping_add(counted_term(cell, count));
                    }
                    splitting[reached] = u64::from(cell);
                    reached += usize::from(hits[cell as usize] == 0);
                    hits[cell as usize] += 1;
                    bounds_of[cell as usize] = bounds_of[cell as usize].with(count);
                }
            },
        );
        budget.spend(touched.vertices.len())?;
        for at in 0..reached {
            let cell = splitting[at] as usize;
            let whole = hits[cell] == len[cell];
            let stays = whole & (bounds_of[cell].least == bounds_of[cell].most);
            splitting[splits] = pair(cell as u32, hits[cell]);
            splits += usize::from(!stays);
            hits[cell] = if whole { 0 } else { hits[cell] };
            bounds_of[cell] = if stays { UNTOUCHED } else { bounds_of[cell] };
        }
        let going = trace.see(splitter_word(splits, digest), budget)?;
        if going && splits > 0 {
            gather(touched, hits, &mut cells.borrow());
            self.sort_splitting(splits, budget)?;
        }
        self.cut_all(splits, going, cells, budget)?;
        let counts = &mut self.counts[..];
        touched.vertices.iter().for_each(|&vertex| counts[vertex as usize] = 0);
        Ok(going)
    }

    /// Splits each cell by counts that reach most vertices, which makes it quicker to go cell by cell. Clears the
    /// counts.
    #[inline(never)]
    pub(super) fn split_all(&mut self, cells: &mut Cells, trace: &mut Trace, budget: &Budget) -> Result<bool> {
        self.cover(cells);
        let (mut digest, mut splits, counts) = (0u64, 0, &self.counts[..]);
        let (splitting, bounds_of) = (&mut self.splitting[..], &mut self.bounds_of[..]);
        budget.spend(cells.order.len())?;
        let (order, len) = (&cells.order[..], &cells.len[..]);
        cells.for_each_wide(
            #[inline(always)]
            |cell| {
                let members = &order[cell as usize..][..len[cell as usize] as usize];
                let first = counts[members[0] as usize];
                let alike = 1 + members[1..].iter().take_while(|&&vertex| counts[vertex as usize] == first).count();
                let mut sum = mix(first.into()).wrapping_mul(alike as u64);
                if alike < members.len() {
                    let mut bounds = UNTOUCHED.with(first);
                    for count in members[alike..].iter().map(|&vertex| counts[vertex as usize]) {
                        (bounds, sum) = (bounds.with(count), sum.wrapping_add(mix(count.into())));
                    }
                    (splitting[splits], bounds_of[cell as usize]) = (pair(cell, members.len() as u32), bounds);
                    splits += 1;
                }
                digest = digest.wrapping_add(broad_term(cell, sum));
            },
        );
        let going = trace.see(splitter_word(splits, digest), budget)?;
        self.cut_all(splits, going, cells, budget)?;
        self.counts[..cells.order.len()].fill(0);
        Ok(going)
    }

    /// Forgets the hits and bounds of the first `splits` of the cells that are splitting, and cuts them if `going`.
    #[inline(always)]
    pub(super) fn cut_all(&mut self, splits: usize, going: bool, cells: &mut Cells, budget: &Budget) -> Result<()> {
        for at in 0..splits {
            let (cell, hits) = unpair(self.splitting[at]);
            let bounds = std::mem::replace(&mut self.bounds_of[cell as usize], UNTOUCHED);
            if !going {
                self.hits[cell as usize] = 0;
            } else if bounds.least == bounds.most {
                self.queue.cut_in_two(&mut cells.borrow(), cell, hits);
            } else {
                let mark = cells.trail.len();
                if hits == cells.size(cell) {
                    self.cut_whole(cells, cell, bounds, budget)?;
                } else {
                    self.cut_by_count(cells, cell, hits, bounds, budget)?;
                }
                self.queue.push_fragments(cells, cell, mark);
            }
        }
        Ok(())
    }
}
