//! An ordered partition of the vertices that can be split and then restored.

use crate::Result;
use crate::graph::Budget;

/// A cell is a range of `order`, and is known by where it starts. The order within a cell means nothing.
#[derive(Default)]
pub(super) struct Cells {
    pub(super) order: Vec<u32>,
    /// The inverse of `order`.
    pub(super) place: Vec<u32>,
    pub(super) cell_of: Vec<u32>,
    /// The size of the cell that starts at each place.
    pub(super) len: Vec<u32>,
    /// Every cell but the first, oldest first, each with the cell that it was cut from.
    pub(super) trail: Vec<[u32; 2]>,
    /// A bit at the start of each cell with more than one vertex.
    wide: Vec<u64>,
}

impl Cells {
    /// Puts `n` vertices in one cell.
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        budget.identity(&mut self.order, n)?;
        budget.identity(&mut self.place, n)?;
        budget.fill(&mut self.cell_of, n, 0)?;
        budget.fill(&mut self.len, n, 0)?;
        budget.fill(&mut self.wide, n.div_ceil(64), 0)?;
        budget.room(&mut self.trail, n)?;
        if n > 0 {
            self.resize(0, n as u32);
        }
        Ok(())
    }

    /// Makes a cell of each run of vertices with one colour.
    pub(super) fn load(&mut self, colors: &[u32], budget: &Budget) -> Result<()> {
        self.reset(colors.len(), budget)?;
        for start in (1..colors.len()).rev().filter(|&start| colors[start] != colors[start - 1]) {
            self.cut(0, start as u32);
        }
        Ok(())
    }

    pub(super) fn is_discrete(&self) -> bool {
        self.trail.len() + 1 >= self.order.len()
    }

    #[inline]
    pub(super) fn size(&self, cell: u32) -> u32 {
        self.len[cell as usize]
    }

    #[inline]
    pub(super) fn members(&self, cell: u32) -> &[u32] {
        &self.order[cell as usize..][..self.size(cell) as usize]
    }

    /// The cell that follows `cell`, if any.
    pub(super) fn after(&self, cell: u32) -> Option<u32> {
        Some(cell + self.size(cell)).filter(|&next| (next as usize) < self.order.len())
    }

    /// All cells, in order.
    pub(super) fn all(&self) -> impl Iterator<Item = u32> {
        std::iter::successors((!self.order.is_empty()).then_some(0), |&cell| self.after(cell))
    }

    /// The first cell with more than one vertex that starts at `from` or later.
    #[inline]
    pub(super) fn next_wide(&self, from: u32) -> Option<u32> {
        let mut word = from as usize / 64;
        let mut bits = self.wide.get(word)? & u64::MAX << (from % 64);
        while bits == 0 {
            word += 1;
            bits = *self.wide.get(word)?;
        }
        Some(word as u32 * 64 + bits.trailing_zeros())
    }

    /// The cells with more than one vertex, from `from` on.
    pub(super) fn wide_from(&self, from: u32) -> impl Iterator<Item = u32> + Clone {
        std::iter::successors(self.next_wide(from), |&cell| self.next_wide(cell + 1))
    }

    /// Swaps `vertex` with whichever is at `place`.
    #[inline]
    pub(super) fn put(&mut self, vertex: u32, place: u32) {
        let other = std::mem::replace(&mut self.order[place as usize], vertex);
        let old = self.place[vertex as usize];
        self.order[old as usize] = other;
        self.place[other as usize] = old;
        self.order[place as usize] = vertex;
        self.place[vertex as usize] = place;
    }

    /// Makes a new cell of the part of `cell` from `start` on, in time linear in that part.
    #[inline]
    pub(super) fn cut(&mut self, cell: u32, start: u32) {
        let end = cell + self.size(cell);
        for &vertex in &self.order[start as usize..end as usize] {
            self.cell_of[vertex as usize] = start;
        }
        self.resize(cell, start - cell);
        self.resize(start, end - start);
        self.trail.push([start, cell]);
    }

    /// Joins cells again until the trail is `mark` long.
    pub(super) fn undo(&mut self, mark: usize) {
        while self.trail.len() > mark {
            let Some([start, cell]) = self.trail.pop() else { break };
            let len = self.size(start);
            for &vertex in &self.order[start as usize..][..len as usize] {
                self.cell_of[vertex as usize] = cell;
            }
            self.len[cell as usize] += len;
            self.wide[start as usize / 64] &= !(1 << (start % 64));
            self.wide[cell as usize / 64] |= 1 << (cell % 64);
        }
    }

    #[inline]
    fn resize(&mut self, cell: u32, len: u32) {
        self.len[cell as usize] = len;
        let word = &mut self.wide[cell as usize / 64];
        *word = *word & !(1 << (cell % 64)) | u64::from(len > 1) << (cell % 64);
    }
}
