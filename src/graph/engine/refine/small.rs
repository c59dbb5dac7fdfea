//! Splitting by a cell with few arcs in all, as in meshes and parity graphs.
//!
//! Most such splitters split something, so each vertex is moved to the end of its cell as it is counted. That does no
//! harm where nothing splits. The words and the cells are the same as from `halve` and `split`.

use super::cut::{Cutter, UNTOUCHED};
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::cells::{Cells, CellsMut};
use crate::graph::engine::net::{Arcs, pair};
use crate::graph::engine::scheme::{counted_term, single_term, splitter_word};
use crate::graph::engine::trace::Trace;

/// The most arcs of such a splitter. Its rows must be short too.
pub(super) const SMALL: usize = 64;

impl Cutter {
    /// Splits each cell by the arcs from `splitter`.
    #[inline(never)]
    pub(super) fn split_by_small(
        &mut self,
        splitter: u32,
        arcs: Arcs,
        cells: &mut Cells,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<bool> {
        self.cover(cells);
        let counts = &mut self.counts[..cells.order.len()];
        let (mut list, mut len, mut all) = ([0; SMALL], 0, 0);
        for row in cells.members(splitter).iter().map(|&member| arcs.row(member)) {
            all += row.len();
            for &target in row {
                let count = &mut counts[target as usize];
                list[len % SMALL] = target;
                len += usize::from(*count == 0);
                *count += 1;
            }
        }
        let touched = &list[..len];
        let (splits, digest) = match len == all {
            true => self.move_to_ends::<false>(touched, trace.is_kept(), &mut cells.borrow()),
            false => self.move_to_ends::<true>(touched, trace.is_kept(), &mut cells.borrow()),
        };
        let going = trace.see(splitter_word(splits, digest), budget)?;
        self.sort_splitting(splits, budget)?;
        if len < all {
            self.cut_all(splits, going, cells, budget)?;
            let counts = &mut self.counts[..];
            touched.iter().for_each(|&vertex| counts[vertex as usize] = 0);
        } else if going {
            self.halve_all(splits, &mut cells.borrow());
        }
        Ok(going)
    }

    /// Lists the cells that split, and gives their number and the digest. Unless `COUNTED`, all counts are 1, and are
    /// cleared.
    #[inline(always)]
    fn move_to_ends<const COUNTED: bool>(
        &mut self,
        touched: &[u32],
        is_traced: bool,
        cells: &mut CellsMut,
    ) -> (usize, u64) {
        let n = cells.order.len();
        let (counts, hits, bounds_of) = (&mut self.counts[..n], &mut self.hits[..n], &mut self.bounds_of[..n]);
        let (mut digest, mut reached, mut count, mut splits) = (0u64, [0; SMALL], 0, 0);
        for &vertex in touched {
            let cell = cells.cell_of[vertex as usize];
            let earlier = hits[cell as usize];
            hits[cell as usize] = earlier + 1;
            reached[count % SMALL] = cell;
            count += usize::from(earlier == 0);
            cells.swap(vertex, cell + cells.len[cell as usize] - 1 - earlier);
            if COUNTED {
                if is_traced {
                    digest = digest.wrapping_add(counted_term(cell, counts[vertex as usize]));
                }
                bounds_of[cell as usize] = bounds_of[cell as usize].with(counts[vertex as usize]);
            } else {
                counts[vertex as usize] = 0;
            }
        }
        let splitting = &mut self.splitting[..];
        for &cell in &reached[..count] {
            let hits = std::mem::take(&mut hits[cell as usize]);
            let mut stays = hits == cells.len[cell as usize];
            if COUNTED {
                let bounds = &mut bounds_of[cell as usize];
                stays &= bounds.least == bounds.most;
                *bounds = if stays { UNTOUCHED } else { *bounds };
            } else if is_traced {
                digest = digest.wrapping_add(single_term(cell).wrapping_mul(hits.into()));
            }
            splitting[splits] = pair(cell, hits);
            splits += usize::from(!stays);
        }
        (splits, digest)
    }
}
