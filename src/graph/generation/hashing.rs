//! Tells a small graph's vertices apart by hashing each with its neighbours, all vertices at once in vector lanes.
//!
//! Values never depend on how vertices are numbered, so vertices with different values are in different orbits. Equal
//! values prove nothing: they only suggest automorphisms, and each of those is checked.

use std::hint::black_box;

use super::permutation::Permutation;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::graph::bit_rows::{Rows, WIDTH, first, members};

/// A value for each vertex. Lanes past the last vertex mean nothing.
pub(super) type Values<const N: usize> = [u16; N];

/// For each byte, ones in the lanes of its bits.
static MASKS: [[u16; 8]; 256] = {
    let (mut masks, mut at) = ([[0; 8]; 256], 0);
    while at < 256 * 8 {
        masks[at / 8][at % 8] = if (at / 8) >> (at % 8) & 1 == 0 { 0 } else { u16::MAX };
        at += 1;
    }
    masks
};

#[inline(always)]
fn mix(value: u16) -> u16 {
    let value = value.wrapping_add(0x3c6f).wrapping_mul(0x88b5);
    let value = (value ^ value >> 7).wrapping_mul(0xdb2d);
    value ^ value >> 9
}

/// A lane for each vertex.
#[inline(always)]
fn lanes<const N: usize>(value: impl Fn(usize) -> u16) -> Values<N> {
    let mut values = [0; N];
    for (vertex, slot) in values.iter_mut().enumerate() {
        *slot = value(vertex);
    }
    values
}

/// Ones in the lanes from `first` on.
#[inline(always)]
pub(super) fn onward<const N: usize>(first: usize) -> &'static Values<N> {
    static STEP: [[u16; WIDTH]; 2] = [[0; WIDTH], [u16::MAX; WIDTH]];
    STEP.as_flattened()[WIDTH - first..].first_chunk().unwrap_or(&[0; N])
}

/// The set of the lanes whose values pass a test.
#[inline(always)]
pub(super) fn select<const N: usize>(values: &Values<N>, test: impl Fn(u16) -> bool) -> u32 {
    let mut set = 0;
    for (half, shift) in values.as_chunks::<16>().0.iter().zip([0, 16]) {
        let bits: Values<16> = lanes(|lane| if test(half[lane]) { 1 << lane } else { 0 });
        set |= u32::from(black_box(&bits).iter().fold(0, |set, bit| set | bit)) << shift;
    }
    set
}

/// A graph of at most `N` vertices, where `N` is 16 or 32.
pub(super) struct Matrix<'a, const N: usize> {
    pub(super) rows: &'a Rows,
    pub(super) count: usize,
    /// For each vertex, ones in the lanes of its neighbours.
    masks: [Values<N>; N],
    cpu: Cpu,
}

// Each `black_box` keeps the compiler from vectorising the short outer loop instead of the inner one.
impl<'a, const N: usize> Matrix<'a, N> {
    #[inline(always)]
    pub(super) fn new(rows: &'a Rows, count: usize, cpu: Cpu) -> Self {
        let mut matrix = Self { rows, count, masks: [[0; N]; N], cpu };
        for (mask, row) in matrix.masks[..count].iter_mut().zip(rows) {
            for (eight, byte) in mask.as_chunks_mut().0.iter_mut().zip(row.to_le_bytes()) {
                *eight = MASKS[usize::from(byte)];
            }
        }
        matrix
    }

    /// For each vertex, the sum of its neighbours' values.
    #[inline(always)]
    pub(super) fn sums(&self, values: &Values<N>) -> Values<N> {
        let mut sums = [0u16; N];
        for (mask, value) in self.masks[..self.count].iter().zip(values) {
            let value = *black_box(value);
            sums = lanes(|lane| sums[lane].wrapping_add(value & mask[lane]));
        }
        sums
    }

    #[inline(always)]
    pub(super) fn degrees(&self) -> Values<N> {
        self.sums(&black_box([1; N]))
    }

    #[inline(always)]
    pub(super) fn round(&self, values: &Values<N>) -> Values<N> {
        let sums = self.sums(values);
        lanes(|lane| mix(sums[lane].wrapping_add(values[lane].wrapping_mul(0x2d47))))
    }

    /// Values for rounds to start from.
    #[inline(always)]
    pub(super) fn start(keys: &Values<N>) -> Values<N> {
        lanes(|lane| mix(keys[lane]))
    }

    /// For each vertex, itself and its twins: those that have the same neighbours, apart from each other.
    #[inline(always)]
    pub(super) fn twins(&self) -> Rows {
        let mut twins = Rows::default();
        for (vertex, row) in self.rows[..self.count].iter().enumerate() {
            let (row, bit) = (*black_box(row), 1 << vertex);
            for (lane, (twins, other)) in twins[..N].iter_mut().zip(self.rows).enumerate() {
                *twins |= if (row ^ other) & !(bit | 1 << lane) == 0 { bit } else { 0 };
            }
        }
        twins
    }

    /// For each vertex, how many vertices are two steps away, and how many of its neighbours are among them. This tells
    /// the vertices of most regular graphs apart, which rounds cannot.
    #[inline(always)]
    pub(super) fn surroundings(&self) -> Values<N> {
        let mut reached = [0u32; N];
        for (vertex, row) in self.rows[..self.count].iter().enumerate() {
            let (row, bit) = (*black_box(row), 1 << vertex);
            for (reached, other) in reached.iter_mut().zip(self.rows) {
                *reached |= if other & bit == 0 { 0 } else { row };
            }
        }
        lanes(|lane| (reached[lane].count_ones() << 5 | (reached[lane] & self.rows[lane]).count_ones()) as u16)
    }

    /// The vertices that have this value.
    #[inline(always)]
    pub(super) fn cell(&self, values: &Values<N>, value: u16) -> u32 {
        select(values, |other| other == value) & first(self.count)
    }

    /// The vertices that have the value of a lower one.
    #[inline(always)]
    fn repeats(&self, values: &Values<N>) -> u32 {
        let mut repeats = [0u16; N];
        for (vertex, value) in values[..self.count].iter().enumerate() {
            let (value, higher) = (*black_box(value), onward::<N>(vertex + 1));
            repeats = lanes(|lane| repeats[lane] | higher[lane] & u16::from(values[lane] == value));
        }
        select(&repeats, |repeat| repeat != 0) & first(self.count)
    }

    /// Hashes until no more vertices part.
    #[inline(never)]
    pub(super) fn refine(&self, values: &Values<N>) -> Refined<N> {
        on_narrow_cpu!(self.cpu, {
            let mut values = self.round(values);
            let mut before = u32::MAX;
            loop {
                values = self.round(&values);
                let repeats = self.repeats(&values);
                if repeats == 0 || repeats.count_ones() >= before {
                    let unused = onward::<N>(self.count);
                    let sum = values.iter().zip(unused).map(|(value, unused)| u32::from(value & !unused)).sum();
                    break Refined { values, repeats, sum };
                }
                before = repeats.count_ones();
            }
        })
    }

    /// Sets one vertex apart, and refines.
    #[inline(always)]
    pub(super) fn pin(&self, refined: &Refined<N>, vertex: usize) -> Refined<N> {
        let (from, after) = (onward::<N>(vertex), onward::<N>(vertex + 1));
        self.refine(&lanes(|lane| refined.values[lane] ^ (from[lane] ^ after[lane]) & 0x5bd1))
    }

    /// An automorphism that takes the one set of values to the other, if pinning finds one without backtracking.
    #[inline(never)]
    pub(super) fn guess(&self, from: &Refined<N>, to: &Refined<N>) -> Option<Permutation> {
        on_narrow_cpu!(self.cpu, 'search: {
            let (mut from, mut to) = (*from, *to);
            for _ in 0..self.count {
                // Most automorphisms move only the vertices whose values differ.
                let moved = select::<N>(&lanes(|lane| from.values[lane] ^ to.values[lane]), |change| change != 0)
                    & first(self.count);
                let (mut guess, mut free) = (Permutation::default(), moved);
                for vertex in members(moved) {
                    let Some(image) = members(self.cell(&to.values, from.values[vertex]) & free).next() else {
                        break 'search None;
                    };
                    guess.send(vertex, image);
                    free ^= 1 << image;
                }
                if guess.keeps(self.rows) {
                    break 'search Some(guess);
                }
                let Some(vertex) = members(from.repeats & moved).chain(members(from.repeats)).next() else { break };
                let Some(image) = members(self.cell(&to.values, from.values[vertex])).last() else { break };
                (from, to) = (self.pin(&from, vertex), self.pin(&to, image));
            }
            None
        })
    }
}

/// Values that more rounds would not split.
#[derive(Clone, Copy)]
pub(super) struct Refined<const N: usize> {
    pub(super) values: Values<N>,
    /// The vertices that have the value of a lower one.
    pub(super) repeats: u32,
    /// Of all values, so it does not depend on their order.
    pub(super) sum: u32,
}
