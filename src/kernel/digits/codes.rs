//! Each [`Code`] on columns. Quadratic in the width, but an instruction serves up to 64 objects.
//!
//! `tops` has the largest value of each digit. Encoding finds repeats; any other bad element yields a digit past its
//! top.

use crate::base::element::Lane;
use crate::kernel::columns::{all_if, is_zero};

/// How an object follows from the digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    /// It is the digits.
    Plain,
    /// The reflected Gray code.
    Reflected,
    /// Each digit picks among the elements not yet used.
    Lehmer,
    /// Each digit is a swap of a shuffle.
    Swaps,
    /// Each digit of the reflected Gray code says where the next larger element is inserted.
    Insertions,
}

/// Turns digits into elements.
#[inline(always)]
pub(super) fn decode<C: Lane, const N: usize>(code: Code, tops: &[C], columns: &mut [[C; N]]) {
    let (columns, spare) = columns.split_at_mut(tops.len());
    if matches!(code, Code::Reflected | Code::Insertions) {
        reflect::<C, false, N>(tops, columns);
    }
    if code == Code::Insertions {
        columns.reverse();
    }
    if matches!(code, Code::Lehmer | Code::Insertions) {
        decode_lehmer(columns);
    }
    if code == Code::Insertions {
        invert_mirrored(columns, spare);
    }
    if code == Code::Swaps {
        // Going back over the earlier swaps, an entry that one of them wrote came from that swap's last place.
        for position in 0..columns.len() {
            let mut elements = columns[position];
            for (digits, &last) in columns.iter().zip(tops).skip(position + 1) {
                elements
                    .iter_mut()
                    .zip(digits)
                    .for_each(|(element, digit)| *element = if element == digit { last } else { *element });
            }
            columns[position] = elements;
        }
    }
}

/// Turns elements into digits, and says whether none repeats that must not.
#[inline(always)]
pub(super) fn encode<C: Lane, const N: usize>(code: Code, tops: &[C], columns: &mut [[C; N]]) -> bool {
    let (columns, spare) = columns.split_at_mut(tops.len());
    let mut is_distinct = true;
    if code == Code::Insertions {
        invert_mirrored(columns, spare);
    }
    if matches!(code, Code::Lehmer | Code::Insertions) {
        is_distinct = encode_lehmer(columns);
    }
    if code == Code::Insertions {
        columns.reverse();
    }
    if matches!(code, Code::Reflected | Code::Insertions) {
        reflect::<C, true, N>(tops, columns);
    }
    if code == Code::Swaps {
        let mut repeats = [C::default(); N];
        for position in (0..columns.len()).rev() {
            let mut places = columns[position];
            for (digits, &last) in columns.iter().zip(tops).skip(position + 1).rev() {
                for lane in 0..N {
                    repeats[lane] = repeats[lane] | all_if(places[lane] == digits[lane]);
                    places[lane] = if places[lane] == last { digits[lane] } else { places[lane] };
                }
            }
            columns[position] = places;
        }
        is_distinct = is_zero(&repeats);
    }
    is_distinct
}

/// Adds `LARGEST / 2 + more`. With `more` as 1, signed comparisons then order the values, and doing it again undoes it.
#[inline(always)]
fn biased<C: Lane, const N: usize>(mut values: [C; N], more: u8) -> [C; N] {
    values.iter_mut().for_each(|value| *value = value.plus(C::narrow(C::LARGEST / 2 + u32::from(more))));
    values
}

/// Going back over the earlier picks, an element steps over each one that it has reached.
#[inline(always)]
fn decode_lehmer<C: Lane, const N: usize>(columns: &mut [[C; N]]) {
    columns.iter_mut().for_each(|column| *column = biased(*column, 1));
    for position in (0..columns.len()).rev() {
        // Holding the elements 1 higher turns "at least" into "more than".
        let mut elements = columns[position];
        elements.iter_mut().for_each(|element| *element = element.plus(1.into()));
        for digits in columns[..position].iter().rev() {
            for (element, digit) in elements.iter_mut().zip(digits) {
                *element = element.plus(digit.is_signed_less(*element).into());
            }
        }
        columns[position] = biased(elements, 0);
    }
}

/// A digit is its element less the smaller ones before it. Says whether the elements are distinct.
#[inline(always)]
fn encode_lehmer<C: Lane, const N: usize>(columns: &mut [[C; N]]) -> bool {
    let mut repeats = [C::default(); N];
    columns.iter_mut().for_each(|column| *column = biased(*column, 1));
    for position in (0..columns.len()).rev() {
        let (elements, mut digits) = (columns[position], biased(columns[position], 1));
        for earlier in &columns[..position] {
            for lane in 0..N {
                digits[lane] = digits[lane].minus(earlier[lane].is_signed_less(elements[lane]).into());
                repeats[lane] = repeats[lane] | all_if(earlier[lane] == elements[lane]);
            }
        }
        columns[position] = digits;
    }
    is_zero(&repeats)
}

/// Reflects each digit whose Gray digits above have an odd sum. A value past its top stays past it.
#[inline(always)]
fn reflect<C: Lane, const IS_GRAY: bool, const N: usize>(tops: &[C], columns: &mut [[C; N]]) {
    let mut sums = [C::default(); N];
    for (column, &top) in columns.iter_mut().zip(tops) {
        for (digit, sum) in column.iter_mut().zip(&mut sums) {
            let reflected = if *sum & C::from(1) == C::default() { *digit } else { top.minus(*digit) };
            *sum = *sum ^ if IS_GRAY { *digit } else { reflected };
            *digit = reflected;
        }
    }
}

/// Inverts permutations with both their positions and their values mirrored. A value that is absent yields 255.
#[inline(always)]
fn invert_mirrored<C: Lane, const N: usize>(columns: &mut [[C; N]], spare: &mut [[C; N]]) {
    let source = &mut spare[..columns.len()];
    source.copy_from_slice(columns);
    for (column, value) in columns.iter_mut().rev().zip(0..) {
        let mut found = [C::from(u8::MAX); N];
        for (elements, position) in source.iter().rev().zip(0..) {
            for (found, &element) in found.iter_mut().zip(elements) {
                *found = if element == C::from(value as u8) { C::from(position as u8) } else { *found };
            }
        }
        *column = found;
    }
}
