//! Ranks one tuple or subset of 4 to 32 digits on AVX2, as the dot product with its digits' worths. Its portable twin is
//! [`super::plain`].

use std::arch::x86_64::*;

use bytemuck::{cast, cast_slice, pod_read_unaligned};

use crate::base::cpu::Cpu;
use crate::base::element::Lane;
use crate::kernel::{RankOne, Ranks};
use crate::natural::radix::leading_product;

/// An object is read as its first `4 * VECTORS` digits and its last so many. Where those overlap, the last are worth 0.
/// Only made where the CPU has AVX2.
struct Dot<const VECTORS: usize> {
    width: usize,
    /// For each vector: the largest digits, and the worths of the even digits and of the odd ones.
    constants: [[__m256i; 3]; VECTORS],
}

/// `None` without AVX2, and if some digit is worth 2^32 or more. Radices come most significant first.
pub(super) fn ranks(radices: &[u32], mirrored: bool) -> Option<Ranks> {
    let Cpu::Avx2(isa) = Cpu::detected().without_avx512() else { return None };
    Some(match radices.len() {
        width if leading_product(&radices[1..], u32::MAX.into()).0 < width - 1 => return None,
        4..=8 => Ranks::new(isa, Dot::<1>::new(radices, mirrored)),
        9..=16 => Ranks::new(isa, Dot::<2>::new(radices, mirrored)),
        17..=32 => Ranks::new(isa, Dot::<4>::new(radices, mirrored)),
        _ => return None,
    })
}

impl<const VECTORS: usize> Dot<VECTORS> {
    const HALF: usize = 4 * VECTORS;

    fn new(radices: &[u32], mirrored: bool) -> Self {
        let width = radices.len();
        let place = |lane: usize| {
            let position = if lane < Self::HALF { lane } else { lane + width - 2 * Self::HALF };
            let digit = if mirrored { width - 1 - position } else { position };
            let is_repeat = lane >= Self::HALF && position < Self::HALF;
            (radices[digit] - 1, if is_repeat { 0 } else { leading_product(&radices[digit + 1..], u64::MAX).1 })
        };
        let constants = std::array::from_fn(|vector| {
            let (tops, [a, b, c, d, e, f, g, h]) = {
                let places: [_; 8] = std::array::from_fn(|lane| place(8 * vector + lane));
                (places.map(|(top, _)| top), places.map(|(_, worth)| worth))
            };
            [cast(tops), cast([a, c, e, g]), cast([b, d, f, h])]
        });
        Self { width, constants }
    }
}

impl<const VECTORS: usize> RankOne for Dot<VECTORS> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let last = object.len().checked_sub(Self::HALF)?;
        let halves: [&[u8]; 2] = [cast_slice(&object[..Self::HALF]), cast_slice(&object[last..])];
        // SAFETY: `ranks` saw the token.
        unsafe {
            let (mut sums, mut excess) = (_mm256_setzero_si256(), _mm256_setzero_si256());
            for (vector, &[tops, even, odd]) in self.constants.iter().enumerate() {
                let (half, start) = (halves[2 * vector / VECTORS], 8 * vector % Self::HALF * size_of::<E>());
                let digits = match (size_of::<E>(), VECTORS) {
                    (1, 1) => _mm256_cvtepu8_epi32(_mm_set_epi32(
                        0,
                        0,
                        pod_read_unaligned(halves[1]),
                        pod_read_unaligned(half),
                    )),
                    (1, _) => _mm256_cvtepu8_epi32(_mm_set_epi64x(0, pod_read_unaligned(&half[start..][..8]))),
                    (_, 1) => _mm256_set_m128i(pod_read_unaligned(halves[1]), pod_read_unaligned(half)),
                    _ => pod_read_unaligned(&half[start..][..32]),
                };
                excess = _mm256_or_si256(excess, _mm256_xor_si256(_mm256_max_epu32(digits, tops), tops));
                sums = _mm256_add_epi64(sums, _mm256_mul_epu32(digits, even));
                sums = _mm256_add_epi64(sums, _mm256_mul_epu32(_mm256_srli_epi64(digits, 32), odd));
            }
            let sums = _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
            let rank = _mm_cvtsi128_si64(_mm_add_epi64(sums, _mm_unpackhi_epi64(sums, sums)));
            (_mm256_testz_si256(excess, excess) == 1).then_some(rank as u64)
        }
    }
}
