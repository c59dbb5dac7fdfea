//! Cuts masks into bytes, and finds how many bits are set below each, for many masks at once.

use bytemuck::{cast_slice, cast_slice_mut};

use super::frame::{Frame, low_bits};
#[cfg(target_arch = "x86_64")]
use crate::base::cpu::Cpu;

/// The masks whose bytes are counted together.
pub(super) const GROUP: usize = 32;

/// For up to a group of masks, writes each byte below the number of bits set in the lower ones. Says whether all masks
/// are within the points and have `k` bits.
#[inline]
pub(super) fn index(frame: &Frame, k: u32, masks: &[u64], indexes: &mut [[u16; 8]; GROUP]) -> bool {
    let (outside, mut padded) = (!low_bits(frame.points), [0; GROUP]);
    let masks = masks.first_chunk().unwrap_or_else(|| {
        padded.iter_mut().zip(masks.iter().cycle()).for_each(|(word, mask)| *word = *mask);
        &padded
    });
    #[cfg(target_arch = "x86_64")]
    if let Cpu::Avx2(_) = frame.cpu.without_avx512() {
        // SAFETY: there is a token.
        return unsafe { index_on_avx2(outside, k, masks, indexes) };
    }
    index_anywhere(outside, k, masks, indexes)
}

#[inline(never)]
fn index_anywhere(outside: u64, k: u32, masks: &[u64; GROUP], indexes: &mut [[u16; 8]; GROUP]) -> bool {
    let (words, mut counts, mut faults) = (masks.map(u64::to_le), [0u64; GROUP], 0);
    let bytes: &[u8] = cast_slice(&words);
    for (count, byte) in cast_slice_mut::<_, u8>(&mut counts).iter_mut().zip(bytes) {
        *count = byte.count_ones() as u8;
    }
    for (counts, mask) in counts.iter_mut().zip(masks) {
        let sums = u64::from_le(*counts).wrapping_mul(u64::MAX / 255);
        faults |= (sums >> 56 ^ u64::from(k)) | (mask & outside);
        *counts = (sums << 8).to_le();
    }
    for ((index, &byte), &below) in indexes.as_flattened_mut().iter_mut().zip(bytes).zip(cast_slice::<_, u8>(&counts)) {
        *index = u16::from(below) << 8 | u16::from(byte);
    }
    faults == 0
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn index_on_avx2(outside: u64, k: u32, masks: &[u64; GROUP], indexes: &mut [[u16; 8]; GROUP]) -> bool {
    use std::arch::x86_64::*;

    use bytemuck::cast;

    let ones: __m256i = cast([[0u8, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4]; 2]);
    let (nibble, total) = (_mm256_set1_epi8(15), _mm256_set1_epi64x(i64::from(k) << 56));
    let (mut all, mut miscounts) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for (&[a, b, c, d], indexes) in masks.as_chunks().0.iter().zip(indexes.as_chunks_mut::<4>().0) {
        // Unpacking puts them back in order.
        let bytes: __m256i = cast([a, c, b, d]);
        let low = _mm256_shuffle_epi8(ones, _mm256_and_si256(bytes, nibble));
        let high = _mm256_shuffle_epi8(ones, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble));
        let mut sums = _mm256_add_epi8(low, high);
        sums = _mm256_add_epi8(sums, _mm256_slli_epi64::<8>(sums));
        sums = _mm256_add_epi8(sums, _mm256_slli_epi64::<16>(sums));
        sums = _mm256_add_epi8(sums, _mm256_slli_epi64::<32>(sums));
        (all, miscounts) = (_mm256_or_si256(all, bytes), _mm256_or_si256(miscounts, _mm256_xor_si256(sums, total)));
        let below = _mm256_slli_epi64::<8>(sums);
        *indexes = cast([_mm256_unpacklo_epi8(bytes, below), _mm256_unpackhi_epi8(bytes, below)]);
    }
    let faults = _mm256_or_si256(_mm256_and_si256(all, cast([outside; 4])), _mm256_srli_epi64::<56>(miscounts));
    _mm256_testz_si256(faults, faults) == 1
}
