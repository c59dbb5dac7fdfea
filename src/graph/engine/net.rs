//! The one form of graph that the engine works on.
//!
//! There are no loops and no repeats, and every arc has an arc back. What else joins two vertices is the arc's
//! *kind*, and the kind of an arc decides the kind of the arc back. Rows are in no particular order.

use std::ops::{Range, RangeInclusive};

use super::switches::Switch;
use crate::Result;
use crate::base::Budget;

/// No vertex, cell or index.
pub(super) const NONE: u32 = u32::MAX;

/// The sizes of net that may get a matrix, and the bytes that it may take for each arc and besides.
const MATRIX_VERTICES: RangeInclusive<usize> = 32..=2048;
const MATRIX_BYTES_PER_ARC: usize = 12;
const MATRIX_BYTES: usize = 1 << 14;

/// Rows of a matrix are padded to a multiple of this, so that they can be added in vector registers.
pub(super) const LANES: usize = 64;

/// A borrowed net.
#[derive(Clone, Copy)]
pub(super) struct Arcs<'a> {
    pub(super) starts: &'a [u32],
    pub(super) targets: &'a [u32],
    /// Beside `targets`; empty if the net is plain, with all arcs of one kind.
    pub(super) kinds: &'a [u32],
    /// The adjacency matrix, a byte to each pair, if the net is plain and dense and has been given one; else empty.
    pub(super) matrix: &'a [u8],
    /// Whether neighbours are known to have numbers that are close.
    pub(super) is_local: bool,
}

impl<'a> Arcs<'a> {
    pub(super) fn vertex_count(self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn is_plain(self) -> bool {
        self.kinds.is_empty()
    }

    #[inline]
    fn range(self, vertex: u32) -> Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    #[inline]
    pub(super) fn row(self, vertex: u32) -> &'a [u32] {
        &self.targets[self.range(vertex)]
    }

    pub(super) fn degrees(self) -> impl Iterator<Item = u32> + 'a {
        self.starts[1..].iter().zip(self.starts).map(|(end, start)| end - start)
    }

    /// Beside the row of `vertex`, or empty.
    #[inline]
    pub(super) fn kinds_from(self, vertex: u32) -> &'a [u32] {
        self.kinds.get(self.range(vertex)).unwrap_or_default()
    }

    /// The target and kind of each arc from `vertex`.
    #[inline]
    pub(super) fn from(self, vertex: u32) -> impl ExactSizeIterator<Item = (u32, u32)> + 'a {
        let kinds = self.kinds_from(vertex);
        self.row(vertex).iter().enumerate().map(move |(at, &target)| (target, kinds.get(at).copied().unwrap_or(0)))
    }

    /// The same net, with its matrix written to `matrix` if that is small enough to be quicker than the rows.
    pub(super) fn with_matrix(self, matrix: &'a mut Vec<u8>, budget: &Budget) -> Result<Self> {
        let (n, width) = (self.vertex_count(), self.matrix_width());
        let pays = MATRIX_VERTICES.contains(&n) && n * n <= MATRIX_BYTES_PER_ARC * self.targets.len() + MATRIX_BYTES;
        if !(self.is_plain() && pays && Switch::Matrix.is_on()) {
            return Ok(self);
        }
        budget.fill(matrix, n * width, 0)?;
        for (vertex, row) in (0..).zip(matrix.chunks_mut(width)) {
            for_each_target(self.row(vertex), |target| row[target as usize] = 1);
        }
        Ok(Self { matrix, ..self })
    }

    #[inline]
    pub(super) fn matrix_row(self, vertex: u32) -> &'a [u8] {
        &self.matrix[vertex as usize * self.matrix_width()..][..self.matrix_width()]
    }

    pub(super) fn matrix_width(self) -> usize {
        self.vertex_count().next_multiple_of(LANES)
    }

    /// Appends the row of `vertex` with its targets renamed, in an order that depends only on the new names.
    pub(super) fn spell(self, vertex: u32, names: &[u32], out: &mut Vec<u64>, budget: &Budget) -> Result<()> {
        let start = out.len();
        budget.grow(out, self.row(vertex).len())?;
        out.extend(self.from(vertex).map(|(target, kind)| pair(names[target as usize], kind)));
        budget.sort_by(&mut out[start..], u64::cmp)
    }
}

/// A net that is written a row at a time.
#[derive(Default)]
pub(super) struct Net {
    pub(super) starts: Vec<u32>,
    pub(super) targets: Vec<u32>,
    pub(super) kinds: Vec<u32>,
}

impl Net {
    pub(super) fn arcs(&self) -> Arcs<'_> {
        Arcs { starts: &self.starts, targets: &self.targets, kinds: &self.kinds, matrix: &[], is_local: false }
    }

    /// Starts again, with room for so many vertices and arcs.
    pub(super) fn begin(&mut self, vertices: usize, arcs: usize, plain: bool, budget: &Budget) -> Result<()> {
        budget.room(&mut self.starts, vertices + 1)?;
        self.starts.push(0);
        budget.room(&mut self.targets, arcs)?;
        budget.room(&mut self.kinds, if plain { 0 } else { arcs })
    }

    #[inline]
    pub(super) fn push(&mut self, target: u32, kind: u32, plain: bool) {
        self.targets.push(target);
        if !plain {
            self.kinds.push(kind);
        }
    }

    pub(super) fn end_row(&mut self) {
        self.starts.push(self.targets.len() as u32);
    }

    /// Ends the net, which is plain if all its arcs have turned out to be of one kind.
    pub(super) fn end(&mut self) {
        if self.kinds.iter().all(|&kind| kind == self.kinds[0]) {
            self.kinds.clear();
        }
    }

    /// Becomes `arcs` with the vertices in the order of `old`, whose inverse is `new`.
    pub(super) fn renumber(&mut self, arcs: Arcs, old: &[u32], new: &[u32], budget: &Budget) -> Result<()> {
        self.begin(old.len(), arcs.targets.len(), arcs.is_plain(), budget)?;
        for &vertex in old {
            budget.spend(arcs.row(vertex).len() + 1)?;
            self.targets.extend(arcs.row(vertex).iter().map(|&target| new[target as usize]));
            if !arcs.is_plain() {
                self.kinds.extend_from_slice(arcs.kinds_from(vertex));
            }
            self.end_row();
        }
        Ok(())
    }

    pub(super) fn copy(&mut self, arcs: Arcs, budget: &Budget) -> Result<()> {
        budget.copy(&mut self.starts, arcs.starts)?;
        budget.copy(&mut self.targets, arcs.targets)?;
        budget.copy(&mut self.kinds, arcs.kinds)
    }
}

/// Goes through a row that may be long, four targets to a turn of the loop.
#[inline(always)]
pub(super) fn for_each_target(row: &[u32], mut visit: impl FnMut(u32)) {
    let (fours, rest) = row.as_chunks::<4>();
    fours.iter().for_each(|four| four.iter().for_each(|&target| visit(target)));
    rest.iter().for_each(|&target| visit(target));
}

/// Two numbers as one that sorts by `high` first.
#[inline]
pub(super) fn pair(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

#[inline]
pub(super) fn unpair(pair: u64) -> (u32, u32) {
    ((pair >> 32) as u32, pair as u32)
}
