//! Transposes a block between packed objects (rows) and one array for each position (columns).
//!
//! In columns, every object of a block goes through the same instructions, so plain loops over the lanes vectorise.

use bytemuck::{cast, cast_mut, cast_slice, cast_slice_mut, pod_read_unaligned};

use crate::base::element::Lane;

/// How many columns the transposes touch for a width: whole tiles.
pub(super) fn padded<C>(width: usize) -> usize {
    width.next_multiple_of(16 / size_of::<C>())
}

/// Whether every lane is 0.
#[inline(always)]
pub(super) fn is_zero<C: Lane, const N: usize>(column: &[C; N]) -> bool {
    column.iter().fold(C::default(), |all, &lane| all | lane) == C::default()
}

/// All ones if the condition holds, as a vector unit's comparisons give.
#[inline(always)]
pub(super) fn all_if<C: Lane>(condition: bool) -> C {
    C::default().minus(condition.into())
}

/// Writes the rows for the first `width` of the [`padded`] columns, and spoils those. `rows` has a block's slack.
///
/// In this portable form, four bytes of a row make a word, and four words a tile, which one store puts in place.
#[inline(always)]
pub(super) fn to_rows<C: Lane, const N: usize>(columns: &mut [[C; N]], width: usize, rows: &mut [C]) {
    let (stride, rows): (_, &mut [u8]) = (width * size_of::<C>(), cast_slice_mut(rows));
    let words: &mut [[u32; N]] = cast_slice_mut(&mut columns[..padded::<C>(width)]);
    if size_of::<C>() == 1 {
        for word in &mut words[..width.div_ceil(4)] {
            let bytes: [[u8; N]; 4] = cast(*word);
            for (lane, word) in word.iter_mut().enumerate() {
                *word = u32::from_ne_bytes([bytes[0][lane], bytes[1][lane], bytes[2][lane], bytes[3][lane]]);
            }
        }
    }
    // A short last tile spills into the next row's first, so it goes first.
    for (tile, words) in words.as_chunks::<4>().0.iter().enumerate().rev() {
        let rows = &mut rows[16 * tile..];
        for lane in 0..N {
            let tile = [words[0][lane], words[1][lane], words[2][lane], words[3][lane]];
            rows[lane * stride..][..16].copy_from_slice(cast_slice(&tile));
        }
    }
}

/// The inverse of [`to_rows`].
#[inline(always)]
pub(super) fn to_columns<C: Lane, const N: usize>(rows: &[C], width: usize, columns: &mut [[C; N]]) {
    let (stride, rows): (_, &[u8]) = (width * size_of::<C>(), cast_slice(rows));
    let words: &mut [[u32; N]] = cast_slice_mut(&mut columns[..padded::<C>(width)]);
    for (tile, words) in words.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let rows = &rows[16 * tile..];
        for lane in 0..N {
            [words[0][lane], words[1][lane], words[2][lane], words[3][lane]] =
                pod_read_unaligned(&rows[lane * stride..][..16]);
        }
    }
    if size_of::<C>() == 1 {
        for word in &mut words[..width.div_ceil(4)] {
            let (woven, bytes): (_, &mut [[u8; N]; 4]) = (*word, cast_mut(word));
            for (lane, word) in woven.iter().enumerate() {
                [bytes[0][lane], bytes[1][lane], bytes[2][lane], bytes[3][lane]] = word.to_ne_bytes();
            }
        }
    }
}

/// What a byte of a column adds to a rank. The few spare entries keep neighbouring columns in different sets of the cache.
pub(super) type Weights = [u64; 272];

/// Writes, for each lane, the wrapping sum of what its bytes weigh. There is a column for each set of weights.
#[inline(never)]
pub(super) fn weigh<const N: usize>(weights: &[Weights], columns: &[[u8; N]], ranks: &mut [u64; N]) {
    let first = (weights.len() - 1) % 4 + 1;
    match first {
        1 => add::<1, N>(weights, columns, true, ranks),
        2 => add::<2, N>(weights, columns, true, ranks),
        3 => add::<3, N>(weights, columns, true, ranks),
        _ => add::<4, N>(weights, columns, true, ranks),
    }
    for start in (first..weights.len()).step_by(4) {
        add::<4, N>(&weights[start..], &columns[start..], false, ranks);
    }
}

/// Adds the weights of `COUNT` columns, or starts with them.
#[inline(always)]
fn add<const COUNT: usize, const N: usize>(
    weights: &[Weights],
    columns: &[[u8; N]],
    is_first: bool,
    ranks: &mut [u64; N],
) {
    let (weights, columns) = (&weights[..COUNT], &columns[..COUNT]);
    for (lane, rank) in ranks.iter_mut().enumerate() {
        let start = if is_first { 0 } else { *rank };
        *rank =
            (0..COUNT).fold(start, |sum, index| sum.wrapping_add(weights[index][usize::from(columns[index][lane])]));
    }
}
