//! Tells a small graph's vertices apart by hashing each with its neighbours, all vertices at once in vector lanes.
//!
//! Values never depend on how vertices are numbered, so vertices with different values are in different orbits. Equal
//! values prove nothing: they only suggest automorphisms, and each of those is checked.

use std::hint::black_box;

use super::permutation::Permutation;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::graph::bit_rows::{Rows, first, members};

/// A value for each vertex. Lanes past the last vertex mean nothing.
pub(super) type Values<const N: usize> = [u16; N];

const BITS: [u16; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];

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

/// The set of the lanes that pass a test.
#[inline(always)]
pub(super) fn select<const N: usize>(test: impl Fn(usize) -> bool) -> u32 {
    let bits: Values<N> = black_box(lanes(|vertex| if test(vertex) { BITS[vertex % 16] } else { 0 }));
    let halves = bits.as_chunks::<16>().0.iter().map(|half| half.iter().fold(0, |set, bit| set | bit));
    halves.rev().fold(0, |set, half| set << 16 | u32::from(half))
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
        let bits = black_box(BITS);
        for (mask, row) in matrix.masks[..count].iter_mut().zip(rows) {
            let row = *black_box(row);
            *mask = lanes(|lane| if (row >> (lane / 16 * 16)) as u16 & bits[lane % 16] == 0 { 0 } else { u16::MAX });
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
        select::<N>(|lane| values[lane] == value) & first(self.count)
    }

    /// The vertices that have the value of a lower one.
    #[inline(always)]
    fn repeats(&self, values: &Values<N>) -> u32 {
        let mut repeats = [0u16; N];
        for (vertex, value) in (0..).zip(&values[..self.count]) {
            let value = *black_box(value);
            repeats =
                lanes(|lane| repeats[lane] | if (values[lane] == value) & (lane as i16 > vertex) { !0 } else { 0 });
        }
        select::<N>(|lane| repeats[lane] != 0) & first(self.count)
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
                    let sum = (0..N).map(|lane| if lane < self.count { u32::from(values[lane]) } else { 0 }).sum();
                    break Refined { values, repeats, sum };
                }
                before = repeats.count_ones();
            }
        })
    }

    /// Sets one vertex apart, and refines.
    #[inline(always)]
    pub(super) fn pin(&self, refined: &Refined<N>, vertex: usize) -> Refined<N> {
        let values = &refined.values;
        self.refine(&lanes(|lane| values[lane] ^ if lane as u16 == vertex as u16 { 0x5bd1 } else { 0 }))
    }

    /// An automorphism that takes the one set of values to the other, if pinning finds one without backtracking.
    #[inline(never)]
    pub(super) fn guess(&self, from: &Refined<N>, to: &Refined<N>) -> Option<Permutation> {
        on_narrow_cpu!(self.cpu, 'search: {
            let (mut from, mut to) = (*from, *to);
            for _ in 0..self.count {
                // Most automorphisms move only the vertices whose values differ.
                let moved = select::<N>(|lane| from.values[lane] != to.values[lane]) & first(self.count);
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
