//! Reading ahead of the queue, a batch of small splitters at a time: cell, vertex, row, neighbour, neighbour's cell,
//! and whatever moves when that is cut.

use super::cut::Cutter;
use super::touched::moves;
use crate::graph::engine::ahead::{self, BATCH, WIDTH, fetch, list};
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::Arcs;

/// The most vertices of a splitter that is read ahead with others.
pub(super) const MEMBERS: usize = 16;

/// The fewest splitters that are worth reading ahead.
const FEWEST: usize = 3;

/// How far each line of the queue has been read ahead.
#[derive(Default)]
pub(super) struct Warmer([usize; 2]);

impl Warmer {
    /// Warms what the next splitters will read, unless that has been done, and says how many may be taken before the
    /// next call.
    #[inline]
    pub(super) fn warm(&mut self, cutter: &Cutter, arcs: Arcs, cells: &mut Cells) -> usize {
        let (which, taken, queue) = cutter.queue.front();
        if self.0[which] <= taken {
            let batch = &queue[..queue.len().min(if which == 0 { BATCH } else { BATCH / 4 })];
            if batch.len() < FEWEST {
                return FEWEST;
            }
            self.0[which] = taken + batch.len();
            Self::read_ahead(cutter, batch, which == 0, arcs, cells);
        }
        self.0[which] - taken
    }

    #[inline(never)]
    fn read_ahead(cutter: &Cutter, splitters: &[u32], singles: bool, arcs: Arcs, cells: &mut Cells) {
        let (mut first, mut second) = ([0; WIDTH], [0; WIDTH]);
        let size = |cell| if singles { 1 } else { cells.size(cell) as usize };
        for &cell in splitters {
            fetch(&cells.order, cell);
            if !singles {
                fetch(&cells.len, cell);
            }
        }
        let members = splitters.iter().map(|&cell| cell as usize..cell as usize + size(cell));
        let members = list(&mut first, &cells.order, members, MEMBERS);
        let targets = ahead::targets(arcs, members.iter().copied(), &mut second);
        for &target in targets {
            fetch(&cells.cell_of, target);
            if !singles {
                fetch(&cutter.counts, target);
            }
        }
        let mut movable = 0;
        for &target in targets {
            let cell = cells.cell_of[target as usize];
            first[movable % WIDTH] = target;
            movable += usize::from(cells.is_wide(cell));
            if !singles {
                fetch(&cells.len, cell);
                fetch(&cutter.hits, cell);
                fetch(&cutter.bounds_of, cell);
            }
        }
        let (movable, cells) = (&first[..movable], cells.borrow());
        moves(movable, &cells, |cell, earlier| (cell + cells.len[cell as usize] - 1).saturating_sub(earlier));
        if !singles {
            // Those that are left alone will split others before the next of the batch does.
            movable.iter().for_each(|&vertex| fetch(arcs.starts, vertex));
            movable.iter().for_each(|&vertex| fetch(arcs.targets, arcs.starts[vertex as usize]));
        }
    }
}
