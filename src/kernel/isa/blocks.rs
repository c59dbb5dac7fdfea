//! The operations of [`super::Isa`] on whole blocks of bytes, for any [`Vectors`].
//!
//! Lane `l` of a vector always serves the 16 objects from `16 * l` on, so nothing ever crosses a lane.

use bytemuck::{Zeroable, bytes_of, cast_slice, pod_read_unaligned};

use super::vector::Vectors;
use crate::kernel::block::{LANES, Lanes};
use crate::kernel::digits::radix::Group;

/// Repeats `body` with a constant for each index below a count of at most 16, so that arrays stay in registers.
macro_rules! unrolled {
    ($index:ident in $count:expr => $body:expr) => {
        unrolled!($index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($index:ident, $count:expr, $body:expr, $($value:literal)*) => {{$(
        if const { $value < $count } {
            let $index: usize = std::convert::identity($value);
            $body;
        }
    )*}};
}

/// One perfect shuffle of the bytes of `R` vectors. Its powers transpose in both directions.
#[inline(always)]
fn riffle<V: Vectors, const R: usize>(isa: V, vectors: &mut [V::Vector; R]) {
    let old = *vectors;
    unrolled!(index in R => {
        let (a, b) = (old[index / 2], old[index / 2 + R / 2]);
        vectors[index] = if index % 2 == 0 { isa.zip_low_8(a, b) } else { isa.zip_high_8(a, b) };
    });
}

/// Two to four perfect shuffles.
#[inline(always)]
fn riffle_times<V: Vectors, const R: usize>(isa: V, vectors: &mut [V::Vector; R], times: u32) {
    riffle(isa, vectors);
    riffle(isa, vectors);
    if times > 2 {
        riffle(isa, vectors);
    }
    if times > 3 {
        riffle(isa, vectors);
    }
}

/// For each width, the shuffle that packs the tiles of `R` bytes in a lane into rows, or unpacks them.
const fn repacking<const R: usize>(packs: bool) -> [[u8; 16]; R] {
    let (mut shuffles, mut index) = ([[0; 16]; R], 0);
    while index < 16 * R {
        let (width, byte) = (index / 16 + 1, index % 16);
        shuffles[width - 1][byte] =
            if packs { byte / width * R + byte % width } else { byte / R * width + byte % R } as u8;
        index += 1;
    }
    shuffles
}

#[inline(always)]
pub(super) fn to_rows<V: Vectors>(isa: V, columns: &[Lanes<u8>], width: usize, rows: &mut [u8]) {
    match width {
        ..=4 => place::<V, 4>(isa, columns, width, rows),
        5..=8 => place::<V, 8>(isa, columns, width, rows),
        _ => {
            // A short last tile spills into the next row's first, so it goes first.
            for start in (0..width).step_by(16).rev() {
                place::<V, 16>(isa, &columns[start..], width, &mut rows[start..]);
            }
        }
    }
}

#[inline(always)]
fn place<V: Vectors, const R: usize>(isa: V, columns: &[Lanes<u8>], width: usize, rows: &mut [u8]) {
    let packing = const { &repacking::<R>(true) }[width.min(R) - 1];
    let (columns, packing) = (&columns[..R], isa.join(|_| packing));
    assert!((LANES - 16 / R) * width + 16 <= rows.len());
    let mut to = rows.as_mut_ptr();
    for start in (0..LANES).step_by(V::BYTES) {
        let mut vectors = [V::Vector::zeroed(); R];
        unrolled!(index in R => vectors[index] = pod_read_unaligned(&columns[index][start..][..V::BYTES]));
        riffle_times(isa, &mut vectors, R.ilog2());
        unrolled!(index in if R < 16 { R } else { 0 } => vectors[index] = isa.shuffle_8(vectors[index], packing));
        for lane in 0..V::BYTES / 16 {
            unrolled!(index in R => {
                // SAFETY: the assertion covers the last store.
                unsafe { to.cast::<[u8; 16]>().write(isa.lane(vectors[index], lane)) };
                to = to.wrapping_add(16 / R * width);
            });
        }
    }
}

#[inline(always)]
pub(super) fn to_columns<V: Vectors>(isa: V, rows: &[u8], width: usize, columns: &mut [Lanes<u8>]) {
    match width {
        ..=4 => fetch::<V, 4>(isa, rows, width, columns),
        5..=8 => fetch::<V, 8>(isa, rows, width, columns),
        _ => {
            for start in (0..width).step_by(16) {
                fetch::<V, 16>(isa, &rows[start..], width, &mut columns[start..]);
            }
        }
    }
}

#[inline(always)]
fn fetch<V: Vectors, const R: usize>(isa: V, rows: &[u8], width: usize, columns: &mut [Lanes<u8>]) {
    let unpacking = const { &repacking::<R>(false) }[width.min(R) - 1];
    let (columns, unpacking) = (&mut columns[..R], isa.join(|_| unpacking));
    assert!((LANES - 16 / R) * width + 16 <= rows.len());
    for start in (0..LANES).step_by(V::BYTES) {
        let mut vectors = [V::Vector::zeroed(); R];
        unrolled!(index in R => {
            let from = rows.as_ptr().wrapping_add((start + 16 / R * index) * width);
            // SAFETY: the assertion covers the last load.
            let tiles = isa.join(|lane| unsafe { from.add(16 * lane * width).cast::<[u8; 16]>().read() });
            vectors[index] = if R < 16 { isa.shuffle_8(tiles, unpacking) } else { tiles };
        });
        riffle_times(isa, &mut vectors, 4);
        unrolled!(index in R => columns[index][start..][..V::BYTES].copy_from_slice(bytes_of(&vectors[index])));
    }
}

#[inline(always)]
pub(super) fn take_digits<V: Vectors>(
    isa: V,
    fractions: &Lanes<u64>,
    groups: &[Group],
    tops: &[u8],
    columns: &mut [Lanes<u8>],
) {
    let pairs: &[[u8; 16]] = cast_slice(fractions);
    for start in (0..LANES).step_by(V::BYTES) {
        // Only the low 32 bits of each element count.
        let (mut low, mut high) = ([V::Vector::zeroed(); 8], [V::Vector::zeroed(); 8]);
        unrolled!(index in 8 => {
            low[index] = isa.join(|lane| pairs[start / 2 + 8 * lane + index]);
            high[index] = isa.high_32(low[index]);
        });
        for group in groups {
            let product = isa.splat_64(group.product.into());
            unrolled!(index in 8 => {
                low[index] = isa.mul_wide_32(low[index], product);
                high[index] = isa.add_64(isa.mul_wide_32(high[index], product), isa.high_32(low[index]));
            });
            let mut halves = [V::Vector::zeroed(); 2];
            unrolled!(half in 2 => {
                let high = &high[4 * half..];
                let values = isa.pack_32(isa.pack_high_32(high[0], high[1]), isa.pack_high_32(high[2], high[3]));
                let whole = isa.mul_low_16(values, isa.splat_16(group.reciprocal[1]));
                let part = isa.mul_high_16(values, isa.splat_16(group.reciprocal[0]));
                halves[half] = isa.add_16(isa.add_16(whole, isa.splat_16(1)), part);
            });
            for (column, &top) in columns[group.digits.clone()].iter_mut().zip(&tops[group.digits.clone()]) {
                let radix = isa.splat_16(u16::from(top) + 1);
                let digits = isa.pack_16(isa.mul_high_16(halves[0], radix), isa.mul_high_16(halves[1], radix));
                column[start..][..V::BYTES].copy_from_slice(bytes_of(&digits));
                halves = [isa.mul_low_16(halves[0], radix), isa.mul_low_16(halves[1], radix)];
            }
        }
    }
}
