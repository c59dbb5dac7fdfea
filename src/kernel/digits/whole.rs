//! Lehmer digits of permutations of all n elements, on columns of bytes, in a quarter of the comparisons.
//!
//! A digit is the number of smaller elements after its own, and so also its element less the number of smaller ones
//! before it: each position counts on its shorter side. Repeats show as a value that is missing, which look-ups find.

use crate::base::element::Lane as _;
use crate::kernel::columns::{all_if, is_zero};
use crate::kernel::isa::Isa;

/// A bit for each of eight values, and none for the others.
const BITS: [u8; 64] = {
    let (mut bits, mut value) = ([0; 64], 0);
    while value < 8 {
        bits[value] = 1 << value;
        value += 1;
    }
    bits
};

/// Whether every lane has each value below the number of columns.
#[inline(always)]
pub(super) fn are_permutations<I: Isa, const N: usize>(isa: I, columns: &[[u8; N]]) -> bool {
    let mut missing = [0; N];
    for lowest in (0..columns.len()).step_by(8) {
        let mut seen = [u8::MAX.unbounded_shl((columns.len() - lowest) as u32); N];
        for column in columns {
            let mut places = *column;
            places.iter_mut().for_each(|place| *place = place.wrapping_sub(lowest as u8).min(8));
            seen.iter_mut().zip(&isa.look_up(&BITS, 9, &places)).for_each(|(seen, bit)| *seen |= bit);
        }
        missing.iter_mut().zip(&seen).for_each(|(missing, seen)| *missing |= !seen);
    }
    is_zero(&missing)
}

/// The digits at a position, from the columns on its shorter side.
#[inline(always)]
pub(super) fn digits<const N: usize>(columns: &[[u8; N]], position: usize) -> [u8; N] {
    let (elements, is_early) = (columns[position], 2 * position < columns.len());
    let mut negated = [0u8; N];
    for others in if is_early { &columns[..position] } else { &columns[position + 1..] } {
        for lane in 0..N {
            negated[lane] = negated[lane].wrapping_add(all_if(others[lane].is_signed_less(elements[lane])));
        }
    }
    if is_early {
        negated.iter_mut().zip(&elements).for_each(|(digit, element)| *digit = digit.wrapping_add(*element));
    } else {
        negated.iter_mut().for_each(|digit| *digit = digit.wrapping_neg());
    }
    negated
}

/// Turns elements into digits, from the middle outwards, so that no position needs one that is done.
#[inline(always)]
pub(super) fn encode<const N: usize>(columns: &mut [[u8; N]]) {
    let middle = columns.len().div_ceil(2);
    for step in 0..columns.len() {
        let position = if step < middle { middle - 1 - step } else { step };
        columns[position] = digits(columns, position);
    }
}
