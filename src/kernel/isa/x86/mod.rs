//! [`Isa`] on AVX2 and AVX-512.
//!
//! Every `unsafe` block here holds for one reason: the receiver is a token, so the machine has the instructions.

mod vectors;

use std::arch::x86_64::*;

use bytemuck::cast;

use super::Isa;
use super::blocks::{self, block_operations};
use crate::base::cpu::{Avx2, Avx512};
use crate::base::element::Lane;
use crate::kernel::fractions::Group;

#[inline(always)]
unsafe fn shuffle_16<const N: usize>(bytes: &[u8; N], indexes: [u8; N]) -> [u8; N] {
    unsafe { cast(_mm_shuffle_epi8(cast(*bytes), cast(indexes))) }
}

/// What is the same on both.
macro_rules! common {
    () => {
        #[inline(always)]
        fn gather_bits(self, flags: &[u8; 32]) -> u32 {
            unsafe { _mm256_movemask_epi8(_mm256_slli_epi16(cast(*flags), 7)) as u32 }
        }

        block_operations!();
    };
}

impl Isa for Avx2 {
    #[inline(always)]
    fn look_up<const N: usize>(self, names: &[u8; 64], count: usize, indexes: &[u8; N]) -> [u8; N] {
        unsafe {
            let (names, mut all): ([__m128i; 4], _) = (cast(*names), *indexes);
            for vector in all.as_chunks_mut::<32>().0 {
                let indexes = cast(*vector);
                // A blend reads the top bit of each byte, and a shuffle gives 0 for an index that has it.
                let (bit_4, bit_5) = (_mm256_slli_epi16(indexes, 3), _mm256_slli_epi16(indexes, 2));
                macro_rules! quarter {
                    ($index:literal) => {
                        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(names[$index]), indexes)
                    };
                }
                let mut found = quarter!(0);
                if count > 16 {
                    found = _mm256_blendv_epi8(found, quarter!(1), bit_4);
                }
                if count > 32 {
                    found = _mm256_blendv_epi8(found, _mm256_blendv_epi8(quarter!(2), quarter!(3), bit_4), bit_5);
                }
                *vector = cast(found);
            }
            all
        }
    }

    #[inline(always)]
    fn shuffle<const N: usize>(self, bytes: &[u8; N], indexes: [u8; N]) -> [u8; N] {
        unsafe {
            if N == 16 {
                return shuffle_16(bytes, indexes);
            }
            let (halves, indexes): ([__m128i; 2], __m256i) = (cast(*bytes), cast(indexes));
            let low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(halves[0]), indexes);
            let high = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(halves[1]), indexes);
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

    common!();
}

impl Isa for Avx512 {
    #[inline(always)]
    fn look_up<const N: usize>(self, names: &[u8; 64], _: usize, indexes: &[u8; N]) -> [u8; N] {
        let mut found = *indexes;
        for vector in found.as_chunks_mut::<64>().0 {
            *vector = cast(unsafe { _mm512_permutexvar_epi8(cast(*vector), cast(*names)) });
        }
        found
    }

    #[inline(always)]
    fn shuffle<const N: usize>(self, bytes: &[u8; N], indexes: [u8; N]) -> [u8; N] {
        unsafe {
            if N == 16 {
                shuffle_16(bytes, indexes)
            } else {
                cast(_mm256_permutexvar_epi8(cast(indexes), cast(*bytes)))
            }
        }
    }

    #[inline(always)]
    fn spread_bits(self, bits: u32) -> [u8; 32] {
        unsafe { cast(_mm256_maskz_set1_epi8(bits, 1)) }
    }

    common!();
}
