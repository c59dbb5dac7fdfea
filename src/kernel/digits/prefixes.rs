//! Ranks one lex or colex permutation on AVX-512, with an element in each lane. Its portable twin is in
//! [`super::shuffles`].
//!
//! Each element becomes a bit, and a running union of those gives every lane the elements before it.

use std::arch::x86_64::*;

use bytemuck::cast;

use crate::base::cpu::{Avx512, Token};
use crate::kernel::{Single, rank_status};
use crate::natural::radix::leading_product;

const LANES: usize = 16;

pub(super) struct Prefixes {
    isa: Avx512,
    /// The position of each digit, and a bit for each.
    positions: __m512i,
    digits: __mmask16,
    n: u32,
    /// What the even digits are worth, and the odd ones.
    weights: [__m512i; 2],
}

impl Prefixes {
    /// For up to 16 of up to 32 elements.
    pub(super) fn new(isa: Avx512, radices: &[u32], mirrored: bool) -> Self {
        let k = radices.len();
        let position = |digit: usize| if mirrored && digit < k { k - 1 - digit } else { digit } as u32;
        let weight = |digit: usize| leading_product(radices.iter().skip(digit + 1), u64::MAX).1;
        Self {
            isa,
            positions: cast(std::array::from_fn::<_, LANES, _>(position)),
            digits: u16::MAX >> (LANES - k),
            n: radices[0],
            weights: [0, 1].map(|odd| cast(std::array::from_fn::<_, 8, _>(|pair| weight(2 * pair + odd)))),
        }
    }

    /// Call it with the instruction set enabled.
    #[inline(always)]
    fn count(&self, object: &[u32]) -> Option<u64> {
        if object.len() < self.digits.count_ones() as usize {
            return None;
        }
        // SAFETY: there is a token, and the load reads only the lanes of the digits.
        unsafe {
            let (zero, one) = (_mm512_setzero_si512(), _mm512_set1_epi32(1));
            let elements = _mm512_maskz_loadu_epi32(self.digits, object.as_ptr().cast());
            let elements = _mm512_permutexvar_epi32(self.positions, elements);
            let bits = _mm512_maskz_sllv_epi32(self.digits, one, elements);
            let mut before = _mm512_alignr_epi32::<15>(bits, zero);
            before = _mm512_or_si512(before, _mm512_alignr_epi32::<15>(before, zero));
            before = _mm512_or_si512(before, _mm512_alignr_epi32::<14>(before, zero));
            before = _mm512_or_si512(before, _mm512_alignr_epi32::<12>(before, zero));
            before = _mm512_or_si512(before, _mm512_alignr_epi32::<8>(before, zero));
            let is_large = _mm512_cmpge_epu32_mask(elements, _mm512_set1_epi32(self.n as i32));
            if is_large | _mm512_test_epi32_mask(before, bits) != 0 {
                return None;
            }
            let smaller = _mm512_popcnt_epi32(_mm512_and_si512(before, _mm512_sub_epi32(bits, one)));
            let digits = _mm512_maskz_sub_epi32(self.digits, elements, smaller);
            let even = _mm512_mullo_epi64(_mm512_maskz_mov_epi32(0x5555, digits), self.weights[0]);
            let odd = _mm512_mullo_epi64(_mm512_srli_epi64::<32>(digits), self.weights[1]);
            Some(_mm512_reduce_add_epi64(_mm512_add_epi64(even, odd)) as u64)
        }
    }
}

/// It only ranks.
impl Single for Prefixes {
    fn rank(&self, object: &[u32]) -> Option<u64> {
        let mut rank = 0;
        (self.rank_status(object, &mut rank) == 0).then_some(rank)
    }

    #[inline(always)]
    fn rank_status(&self, object: &[u32], rank: &mut u64) -> i32 {
        self.isa.enable_with(
            self,
            object,
            rank,
            #[inline(always)]
            |prefixes, object, rank| {
                rank_status(
                    rank,
                    #[inline(always)]
                    || prefixes.count(object),
                )
            },
        )
    }

    fn unrank(&self, _: u64, _: &mut [u32]) -> bool {
        false
    }
}
