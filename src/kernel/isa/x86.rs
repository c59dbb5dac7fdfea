//! [`Isa`] on AVX2 and AVX-512.
//!
//! Every `unsafe` block here holds for one reason: the receiver is a token, so the machine has the instructions.

use std::arch::x86_64::*;

use super::Isa;
use crate::cpu::{Avx2, Avx512};
use bytemuck::cast;

#[inline(always)]
unsafe fn shuffle_16<const N: usize>(bytes: [u8; N], indexes: &[u8; N]) -> [u8; N] {
    unsafe { cast(_mm_shuffle_epi8(cast(bytes), cast(*indexes))) }
}

#[inline(always)]
unsafe fn gather_bits(flags: &[u8; 32]) -> u32 {
    unsafe { _mm256_movemask_epi8(_mm256_slli_epi16(cast(*flags), 7)) as u32 }
}

impl Isa for Avx2 {
    #[inline(always)]
    fn look_up(self, names: &[u8; 64], count: usize, indexes: &[u8; 64]) -> [u8; 64] {
        unsafe {
            let (names, mut indexes): ([__m128i; 4], [__m256i; 2]) = (cast(*names), cast(*indexes));
            let mut found = [_mm256_setzero_si256(); 2];
            for names in &names[..count.div_ceil(16)] {
                for (found, indexes) in found.iter_mut().zip(&mut indexes) {
                    // An index of 16 or more gains the top bit, which selects 0.
                    let near = _mm256_adds_epu8(*indexes, _mm256_set1_epi8(0x70));
                    *found = _mm256_or_si256(*found, _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(*names), near));
                    *indexes = _mm256_sub_epi8(*indexes, _mm256_set1_epi8(16));
                }
            }
            cast(found)
        }
    }

    #[inline(always)]
    fn shuffle<const N: usize>(self, bytes: [u8; N], indexes: &[u8; N]) -> [u8; N] {
        unsafe {
            if N == 16 {
                return shuffle_16(bytes, indexes);
            }
            let (bytes, indexes): (__m256i, __m256i) = (cast(bytes), cast(*indexes));
            let low = _mm256_shuffle_epi8(_mm256_permute4x64_epi64(bytes, 0x44), indexes);
            let high = _mm256_shuffle_epi8(_mm256_permute4x64_epi64(bytes, 0xee), indexes);
            cast(_mm256_blendv_epi8(low, high, _mm256_slli_epi16(indexes, 3)))
        }
    }

    #[inline(always)]
    fn spread_bits(self, bits: u32) -> [u8; 32] {
        unsafe {
            let bytes = _mm256_shuffle_epi8(_mm256_set1_epi32(bits as i32), cast([[0u8; 8], [1; 8], [2; 8], [3; 8]]));
            cast(_mm256_min_epu8(_mm256_and_si256(bytes, cast([0x8040_2010_0804_0201u64; 4])), _mm256_set1_epi8(1)))
        }
    }

    #[inline(always)]
    fn gather_bits(self, flags: &[u8; 32]) -> u32 {
        unsafe { gather_bits(flags) }
    }
}

/// For each width up to 16, the byte permute that packs tiles of `N` bytes into rows of that width, or unpacks them.
const fn repacking<const N: usize>(packs: bool) -> [[u8; 64]; 17] {
    let mut permutes = [[0; 64]; 17];
    let mut index = 64;
    while index < 17 * 64 {
        let (width, byte) = (index / 64, index % 64);
        permutes[width][byte] = if packs { byte / width * N + byte % width } else { byte / N * width + byte % N } as u8;
        index += 1;
    }
    permutes
}

impl Isa for Avx512 {
    #[inline(always)]
    fn look_up(self, names: &[u8; 64], _: usize, indexes: &[u8; 64]) -> [u8; 64] {
        unsafe { cast(_mm512_permutexvar_epi8(cast(*indexes), cast(*names))) }
    }

    #[inline(always)]
    fn shuffle<const N: usize>(self, bytes: [u8; N], indexes: &[u8; N]) -> [u8; N] {
        unsafe {
            if N == 16 {
                shuffle_16(bytes, indexes)
            } else {
                cast(_mm256_permutexvar_epi8(cast(*indexes), cast(bytes)))
            }
        }
    }

    #[inline(always)]
    fn spread_bits(self, bits: u32) -> [u8; 32] {
        unsafe { cast(_mm256_maskz_set1_epi8(bits, 1)) }
    }

    #[inline(always)]
    fn gather_bits(self, flags: &[u8; 32]) -> u32 {
        unsafe { gather_bits(flags) }
    }

    #[inline(always)]
    fn place_tiles<const N: usize>(self, tiles: &[[u8; N]], stride: usize, rows: &mut [u8]) {
        if stride > N {
            return super::place_tiles(tiles, stride, rows);
        }
        let permute = const { &repacking::<N>(true) }[stride];
        let step = 64 / N * stride;
        for (index, vector) in tiles.as_flattened().as_chunks::<64>().0.iter().enumerate() {
            rows[index * step..][..64].copy_from_slice(&self.look_up(vector, 64, &permute));
        }
    }

    #[inline(always)]
    fn fetch_tiles<const N: usize>(self, rows: &[u8], stride: usize, tiles: &mut [[u8; N]]) {
        if stride > N {
            return super::fetch_tiles(rows, stride, tiles);
        }
        let permute = const { &repacking::<N>(false) }[stride];
        let step = 64 / N * stride;
        for (index, vector) in tiles.as_flattened_mut().as_chunks_mut::<64>().0.iter_mut().enumerate() {
            *vector = self.look_up(&rows[index * step..][..64].as_chunks().0[0], 64, &permute);
        }
    }
}
