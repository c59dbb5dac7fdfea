//! The few operations that the compiler cannot vectorise from a plain loop. The defaults are the portable twins.

#[cfg(target_arch = "x86_64")]
mod x86;

use crate::cpu::{Portable, Token};

/// An instruction set. Call these only from within [`Token::enable`], or they are slow.
pub(crate) trait Isa: Token {
    /// `names[index]` for each index below `count`, and 0 for an index of 255. `names[63]` is 0.
    #[inline(always)]
    fn look_up(self, names: &[u8; 64], count: usize, indexes: &[u8; 64]) -> [u8; 64] {
        let mut found = [0; 64];
        if count > 16 {
            found.iter_mut().zip(indexes).for_each(|(found, &index)| *found = names[usize::from(index) % 64]);
            return found;
        }
        for (name, wanted) in names[..count].iter().zip(0..) {
            found.iter_mut().zip(indexes).for_each(|(found, &index)| *found |= if index == wanted { *name } else { 0 });
        }
        found
    }

    /// `bytes[index]` for each index, which is below `N`. `N` is 16 or 32.
    #[inline(always)]
    fn shuffle<const N: usize>(self, bytes: [u8; N], indexes: &[u8; N]) -> [u8; N] {
        indexes.map(|index| bytes[usize::from(index) % N])
    }

    /// Each bit as a byte, lowest first.
    #[inline(always)]
    fn spread_bits(self, bits: u32) -> [u8; 32] {
        let mut flags = [0; 32];
        for (flags, byte) in flags.as_chunks_mut().0.iter_mut().zip(bits.to_le_bytes()) {
            let isolated = (u64::from(byte) * 0x0101_0101_0101_0101) & 0x8040_2010_0804_0201;
            *flags = ((isolated + 0x7f7f_7f7f_7f7f_7f7f) >> 7 & 0x0101_0101_0101_0101).to_le_bytes();
        }
        flags
    }

    /// The inverse of [`Isa::spread_bits`], from the lowest bit of each byte.
    #[inline(always)]
    fn gather_bits(self, flags: &[u8; 32]) -> u32 {
        let byte = |flags| {
            ((u64::from_le_bytes(flags) & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
        };
        u32::from_le_bytes(std::array::from_fn(|index| byte(flags.as_chunks().0[index])))
    }

    /// Writes tile `i` at `rows[i * stride..]`, in order. Where tiles overlap, only the first `stride` bytes of each
    /// matter. The tiles fill whole vectors of 64 bytes. Up to 64 bytes past the last row may be overwritten, and must exist.
    #[inline(always)]
    fn place_tiles<const N: usize>(self, tiles: &[[u8; N]], stride: usize, rows: &mut [u8]) {
        place_tiles(tiles, stride, rows);
    }

    /// The inverse of [`Isa::place_tiles`]. A tile's bytes past `stride` are unspecified.
    #[inline(always)]
    fn fetch_tiles<const N: usize>(self, rows: &[u8], stride: usize, tiles: &mut [[u8; N]]) {
        fetch_tiles(rows, stride, tiles);
    }
}

impl Isa for Portable {}

#[inline(always)]
fn place_tiles<const N: usize>(tiles: &[[u8; N]], stride: usize, rows: &mut [u8]) {
    assert!(tiles.is_empty() || (tiles.len() - 1) * stride + N <= rows.len());
    for (index, tile) in tiles.iter().enumerate() {
        // SAFETY: the assertion covers the last tile.
        unsafe { rows.as_mut_ptr().add(index * stride).cast::<[u8; N]>().write(*tile) };
    }
}

#[inline(always)]
fn fetch_tiles<const N: usize>(rows: &[u8], stride: usize, tiles: &mut [[u8; N]]) {
    assert!(tiles.is_empty() || (tiles.len() - 1) * stride + N <= rows.len());
    for (index, tile) in tiles.iter_mut().enumerate() {
        // SAFETY: the assertion covers the last tile.
        *tile = unsafe { rows.as_ptr().add(index * stride).cast::<[u8; N]>().read() };
    }
}
