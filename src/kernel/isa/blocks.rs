//! The operations of [`super::Isa`] on whole blocks, for any [`Vectors`].
//!
//! Lane `l` of a vector always serves the `l`th run of objects that fills 16 bytes of a column, so nothing ever crosses a lane.

use bytemuck::{Zeroable, bytes_of, bytes_of_mut, cast_slice, cast_slice_mut, pod_read_unaligned};

use super::vector::Vectors;
use crate::base::element::Lane;
use crate::kernel::fractions::Group;
use crate::kernel::rows::copy_in_pieces;

/// The methods of [`super::Isa`] that this file implements, for a token that has [`Vectors`].
macro_rules! block_operations {
    () => {
        #[inline(always)]
        fn to_rows<C: Lane, const N: usize>(self, columns: &mut [[C; N]], width: usize, rows: &mut [C]) {
            blocks::to_rows(self, columns, width, rows);
        }

        #[inline(always)]
        fn to_columns<C: Lane, const N: usize>(self, rows: &[C], width: usize, columns: &mut [[C; N]]) {
            blocks::to_columns(self, rows, width, columns);
        }

        #[inline(always)]
        fn take_digits<const N: usize>(
            self,
            fractions: &mut [u64; N],
            groups: &[Group],
            tops: &[u8],
            columns: &mut [[u8; N]],
        ) {
            blocks::take_digits(self, fractions, groups, tops, columns);
        }
    };
}
pub(super) use block_operations;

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

/// One perfect shuffle of the elements of `R` vectors. Its powers transpose in both directions.
#[inline(always)]
fn riffle<V: Vectors, C, const R: usize>(isa: V, vectors: &mut [V::Vector; R]) {
    let old = *vectors;
    unrolled!(index in R => {
        let (a, b) = (old[index / 2], old[index / 2 + R / 2]);
        vectors[index] = match (size_of::<C>(), index % 2) {
            (1, 0) => isa.zip_low_8(a, b),
            (1, _) => isa.zip_high_8(a, b),
            (_, 0) => isa.zip_low_32(a, b),
            _ => isa.zip_high_32(a, b),
        };
    });
}

/// As many perfect shuffles as `size`, which is 4, 8 or 16, has halvings.
#[inline(always)]
fn transpose<V: Vectors, C, const R: usize>(isa: V, vectors: &mut [V::Vector; R], size: usize) {
    riffle::<V, C, R>(isa, vectors);
    riffle::<V, C, R>(isa, vectors);
    if size > 4 {
        riffle::<V, C, R>(isa, vectors);
    }
    if size > 8 {
        riffle::<V, C, R>(isa, vectors);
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
pub(super) fn to_rows<V: Vectors, C: Lane, const N: usize>(isa: V, columns: &[[C; N]], width: usize, rows: &mut [C]) {
    // A short last tile spills into the next row's first, so it goes first.
    for start in (0..width).step_by(16 / size_of::<C>()).rev() {
        let (columns, rows, stride) = (&columns[start..], cast_slice_mut(&mut rows[start..]), width * size_of::<C>());
        if size_of::<C>() > 1 || width <= 4 {
            place::<V, C, 4, N>(isa, columns, stride, rows);
        } else if width <= 8 {
            place::<V, C, 8, N>(isa, columns, stride, rows);
        } else if width - start <= 4 {
            // The last few columns are cheaper to pack tightly, and then to copy.
            let mut tiles = [[0; N]; 4];
            let tiles = tiles.as_flattened_mut();
            place::<V, C, 4, N>(isa, columns, 4, tiles);
            copy_in_pieces::<4>((tiles, 4), (rows, stride), 4, N);
        } else {
            place::<V, C, 16, N>(isa, columns, stride, rows);
        }
    }
}

/// Writes a tile of `R` elements for each row. A lane holds one tile, or all of several short rows.
#[inline(always)]
fn place<V: Vectors, C: Lane, const R: usize, const N: usize>(
    isa: V,
    columns: &[[C; N]],
    stride: usize,
    rows: &mut [u8],
) {
    let (tiles, packing) = (16 / size_of::<[C; R]>(), const { &repacking::<R>(true) }[stride.min(R) - 1]);
    let (columns, packing) = (&columns[..R], isa.join(|_| packing));
    assert!((N - tiles) * stride + 16 <= rows.len());
    let mut to = rows.as_mut_ptr();
    for start in (0..size_of::<[C; N]>()).step_by(V::BYTES) {
        let mut vectors = [V::Vector::zeroed(); R];
        unrolled!(index in R => vectors[index] = pod_read_unaligned(&bytes_of(&columns[index])[start..][..V::BYTES]));
        transpose::<V, C, R>(isa, &mut vectors, R);
        unrolled!(index in R => if tiles > 1 { vectors[index] = isa.shuffle_8(vectors[index], packing) });
        for lane in 0..V::BYTES / 16 {
            unrolled!(index in R => {
                // SAFETY: the assertion covers the last store.
                unsafe { to.cast::<[u8; 16]>().write(isa.lane(vectors[index], lane)) };
                to = to.wrapping_add(tiles * stride);
            });
        }
    }
}

#[inline(always)]
pub(super) fn to_columns<V: Vectors, C: Lane, const N: usize>(
    isa: V,
    rows: &[C],
    width: usize,
    columns: &mut [[C; N]],
) {
    for start in (0..width).step_by(16 / size_of::<C>()) {
        let (columns, rows, stride) = (&mut columns[start..], cast_slice(&rows[start..]), width * size_of::<C>());
        if size_of::<C>() > 1 || width <= 4 {
            fetch::<V, C, 4, N>(isa, rows, stride, columns);
        } else if width <= 8 {
            fetch::<V, C, 8, N>(isa, rows, stride, columns);
        } else if width - start <= 4 {
            let mut tiles = [[0; N]; 4];
            let tiles = tiles.as_flattened_mut();
            copy_in_pieces::<4>((rows, stride), (tiles, 4), 4, N);
            fetch::<V, C, 4, N>(isa, tiles, 4, columns);
        } else {
            fetch::<V, C, 16, N>(isa, rows, stride, columns);
        }
    }
}

/// The inverse of [`place`].
#[inline(always)]
fn fetch<V: Vectors, C: Lane, const R: usize, const N: usize>(
    isa: V,
    rows: &[u8],
    stride: usize,
    columns: &mut [[C; N]],
) {
    let (tiles, unpacking) = (16 / size_of::<[C; R]>(), const { &repacking::<R>(false) }[stride.min(R) - 1]);
    let (columns, unpacking) = (&mut columns[..R], isa.join(|_| unpacking));
    assert!((N - tiles) * stride + 16 <= rows.len());
    for start in (0..size_of::<[C; N]>()).step_by(V::BYTES) {
        let (mut vectors, first) = ([V::Vector::zeroed(); R], rows[start / size_of::<C>() * stride..].as_ptr());
        unrolled!(index in R => {
            // SAFETY: the assertion covers the last load.
            let lanes = isa.join(|lane| unsafe { first.add((lane * R + index) * tiles * stride).cast::<[u8; 16]>().read() });
            vectors[index] = if tiles > 1 { isa.shuffle_8(lanes, unpacking) } else { lanes };
        });
        transpose::<V, C, R>(isa, &mut vectors, R * tiles);
        unrolled!(index in R => bytes_of_mut(&mut columns[index])[start..][..V::BYTES].copy_from_slice(bytes_of(&vectors[index])));
    }
}

#[inline(always)]
pub(super) fn take_digits<V: Vectors, const N: usize>(
    isa: V,
    fractions: &[u64; N],
    groups: &[Group],
    tops: &[u8],
    columns: &mut [[u8; N]],
) {
    let pairs: &[[u8; 16]] = cast_slice(fractions);
    for start in (0..N).step_by(V::BYTES) {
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
