//! Reading ahead of the queue, in a net too large for the caches.
//!
//! A small splitter is a chain of loads that each wait for the last: cell, vertex, row, neighbour, neighbour's cell.
//! Taking a batch of splitters through that chain a link at a time lets the misses overlap. Nothing is changed.

use std::hint::black_box;

use super::Refiner;
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::Arcs;

/// Nets with fewer vertices mostly stay in cache.
pub(super) const LARGE: usize = 1 << 15;
const BATCH: usize = 32;
/// The most vertices of a splitter, and the most in all at any link, that are read ahead.
const MEMBERS: usize = 8;
const WIDTH: usize = 512;

impl Refiner {
    /// Warms what the next splitters will read, unless that has been done. Call it before each is taken.
    pub(super) fn warm(&mut self, arcs: Arcs, cells: &Cells) {
        let which = usize::from(self.singles.is_empty());
        let queue = [&self.singles, &self.others][which];
        if self.warmed[which] == 0 && queue.len() > 2 {
            self.warmed[which] = queue.len().min(BATCH);
            let (mut first, mut second) = ([0; WIDTH], [0; WIDTH]);
            let splitters = queue.iter().take(BATCH).copied();
            touch(splitters.clone().map(|cell| cells.size(cell) ^ cells.order[cell as usize]));
            let members =
                list(&mut first, splitters.map(|cell| cells.members(cell)).filter(|all| all.len() <= MEMBERS));
            touch(members.iter().map(|&vertex| arcs.starts[vertex as usize]));
            touch(members.iter().filter_map(|&vertex| arcs.row(vertex).first().copied()));
            let targets = list(&mut second, members.iter().map(|&vertex| arcs.row(vertex)));
            let targets = targets.iter().map(|&target| target as usize);
            touch(targets.clone().map(|at| cells.cell_of[at] ^ cells.place[at] ^ self.counts[at * which]));
            touch(targets.map(|at| {
                let cell = cells.cell_of[at];
                cells.size(cell) ^ self.tallies[cell as usize].hits ^ cells.order[cells.place[at] as usize]
            }));
        }
        self.warmed[which] = self.warmed[which].saturating_sub(1);
    }
}

fn touch(loads: impl Iterator<Item = u32>) {
    black_box(loads.fold(0, |all, load| all ^ load));
}

/// As much of `parts` as fits in `room`.
fn list<'a, 'b>(room: &'a mut [u32; WIDTH], parts: impl Iterator<Item = &'b [u32]>) -> &'a [u32] {
    let mut len = 0;
    for part in parts {
        len += room[len..].iter_mut().zip(part).map(|(slot, &item)| *slot = item).count();
    }
    &room[..len]
}
