//! A short cut to the canonical order of most graphs of up to 16 vertices.
//!
//! A few rounds of hashing each vertex with its neighbours give values that do not depend on labels, with no branch to
//! mispredict. If the vertices with equal values are all twins, sorting by value is canonical, since twins can stand in
//! any order. Whether that is so does not depend on labels either; if not, the graph is solved in the usual way.

use std::hint::black_box;

use super::net::Arcs;

pub(super) const MOST_VERTICES: usize = 16;
const ROUNDS: usize = 3;

/// Labels a plain net of at most [`MOST_VERTICES`] vertices, all of one colour, if the short cut works.
pub(super) fn label(arcs: Arcs) -> Option<[u16; MOST_VERTICES]> {
    let n = arcs.vertex_count();
    let (mut rows, mut masks) = ([0u16; MOST_VERTICES], [[0u16; MOST_VERTICES]; MOST_VERTICES]);
    let bits: [u16; MOST_VERTICES] = std::array::from_fn(|vertex| 1 << vertex);
    // One loop over all arcs mispredicts once, where one for each row would do so each time.
    let mut before = [0u16; MOST_VERTICES * MOST_VERTICES];
    let mut all = 0;
    for (slot, &target) in before[1..].iter_mut().zip(arcs.targets) {
        all ^= bits[target as usize % MOST_VERTICES];
        *slot = all;
    }
    // Each `black_box` keeps the compiler from vectorising the short outer loop instead of the inner one.
    for (ends, (row, mask)) in arcs.starts.windows(2).zip(rows.iter_mut().zip(&mut masks)) {
        *row = black_box(before[ends[0] as usize] ^ before[ends[1] as usize]);
        *mask = bits.map(|bit| if *row & bit == 0 { 0 } else { u16::MAX });
    }
    let mut values = [1u16; MOST_VERTICES];
    for _ in 0..ROUNDS {
        let mut sums = values.map(|value| value.wrapping_mul(0x2545));
        for (mask, &value) in masks[..n].iter().zip(&values) {
            let value = black_box(value);
            sums.iter_mut().zip(mask).for_each(|(sum, mask)| *sum = sum.wrapping_add(value & mask));
        }
        values = sums.map(|sum| sum.wrapping_mul(0x9e37)).map(|sum| (sum ^ sum >> 7).wrapping_mul(0x85eb));
    }
    let (mut labels, mut unlike) = ([0u16; MOST_VERTICES], [0u16; MOST_VERTICES]);
    for ((&value, &row), &bit) in values[..n].iter().zip(&rows).zip(&bits) {
        let value = black_box(value);
        for other in 0..MOST_VERTICES {
            let tied = value == values[other];
            labels[other] += u16::from((value < values[other]) | tied & (bit < bits[other]));
            unlike[other] |= if tied { (row ^ rows[other]) & !(bit | bits[other]) } else { 0 };
        }
    }
    (unlike[..n].iter().fold(0, |any, &bits| any | bits) == 0).then_some(labels)
}
