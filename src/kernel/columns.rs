//! Transposes a block between packed objects (rows) and one array for each position (columns).
//!
//! In columns, every object of a block goes through the same instructions, so plain loops over the lanes vectorise.
//! Four bytes of a row make a word, and up to four words make a tile, which one store puts in place.

use bytemuck::{Pod, cast_mut, cast_slice, cast_slice_mut};

use super::block::{LANES, Lanes};
use super::isa::Isa;
use crate::element::Lane;

/// How many columns the transposes touch for a width: whole tiles.
pub(super) fn padded<C>(width: usize) -> usize {
    width.next_multiple_of(16 / size_of::<C>())
}

#[repr(align(64))]
struct Aligned<T>(T);

#[inline(always)]
fn weave<T: Pod, const N: usize>(columns: &[Lanes<T>], woven: &mut [[T; N]]) {
    let (columns, woven) = (&columns[..N], &mut woven[..LANES]);
    for (lane, woven) in woven.iter_mut().enumerate() {
        *woven = std::array::from_fn(|column| columns[column][lane]);
    }
}

#[inline(always)]
fn unweave<T: Pod, const N: usize>(woven: &[[T; N]], columns: &mut [Lanes<T>]) {
    let (columns, woven) = (&mut columns[..N], &woven[..LANES]);
    for (lane, woven) in woven.iter().enumerate() {
        for (column, &value) in columns.iter_mut().zip(woven) {
            column[lane] = value;
        }
    }
}

/// Writes the rows for the first `width` of the [`padded`] columns, and spoils those. `rows` has a block's slack.
#[inline(always)]
pub(super) fn to_rows<I: Isa, C: Lane>(isa: I, columns: &mut [Lanes<C>], width: usize, rows: &mut [C]) {
    let (stride, rows): (_, &mut [u8]) = (width * size_of::<C>(), cast_slice_mut(rows));
    let words: &mut [Lanes<u32>] = cast_slice_mut(&mut columns[..padded::<C>(width)]);
    if size_of::<C>() == 1 {
        for word in &mut words[..width.div_ceil(4)] {
            let bytes = Aligned(*word);
            weave::<u8, 4>(cast_slice(&bytes.0), cast_slice_mut(word));
        }
    }
    // A short last tile spills into the next row's first, so it goes first.
    for tile in (0..stride.div_ceil(16)).rev() {
        let (words, rows) = (&mut words[4 * tile..][..4], &mut rows[16 * tile..]);
        match stride - 16 * tile {
            ..=4 => isa.place_tiles::<4>(cast_slice(&words[0]), stride, rows),
            5..=8 => place::<I, 2, 8>(isa, words, stride, rows),
            _ => place::<I, 4, 16>(isa, words, stride, rows),
        }
    }
}

#[inline(always)]
fn place<I: Isa, const WORDS: usize, const BYTES: usize>(isa: I, words: &[Lanes<u32>], stride: usize, rows: &mut [u8]) {
    let mut tiles = Aligned([[0; WORDS]; LANES]);
    weave(words, &mut tiles.0);
    isa.place_tiles::<BYTES>(cast_slice(&tiles.0), stride, rows);
}

/// The inverse of [`to_rows`].
#[inline(always)]
pub(super) fn from_rows<I: Isa, C: Lane>(isa: I, rows: &[C], width: usize, columns: &mut [Lanes<C>]) {
    let (stride, rows): (_, &[u8]) = (width * size_of::<C>(), cast_slice(rows));
    let words: &mut [Lanes<u32>] = cast_slice_mut(&mut columns[..padded::<C>(width)]);
    for tile in 0..stride.div_ceil(16) {
        let (words, rows) = (&mut words[4 * tile..][..4], &rows[16 * tile..]);
        match stride - 16 * tile {
            ..=4 => isa.fetch_tiles::<4>(rows, stride, cast_slice_mut(&mut words[0])),
            5..=8 => fetch::<I, 2, 8>(isa, rows, stride, words),
            _ => fetch::<I, 4, 16>(isa, rows, stride, words),
        }
    }
    if size_of::<C>() == 1 {
        for word in &mut words[..width.div_ceil(4)] {
            let woven = Aligned(*word);
            let bytes: &mut [Lanes<u8>; 4] = cast_mut(word);
            unweave::<u8, 4>(cast_slice(&woven.0), bytes);
        }
    }
}

#[inline(always)]
fn fetch<I: Isa, const WORDS: usize, const BYTES: usize>(isa: I, rows: &[u8], stride: usize, words: &mut [Lanes<u32>]) {
    let mut tiles = Aligned([[0; WORDS]; LANES]);
    isa.fetch_tiles::<BYTES>(rows, stride, cast_slice_mut(&mut tiles.0));
    unweave(&tiles.0, words);
}
