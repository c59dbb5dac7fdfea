//! Tables so small that AVX-512 looks up sixteen entries at once, by permuting registers.

use std::arch::x86_64::*;

/// Up to 64 weights, modulo 2^32.
pub(super) struct Weights([__m512i; 4]);

impl Weights {
    pub(super) const LEN: usize = 64;

    pub(super) fn new(weight: impl Fn(usize) -> u64) -> Self {
        Self(bytemuck::cast(std::array::from_fn::<_, { Self::LEN }, _>(|index| weight(index) as u32)))
    }

    /// The weight for each 32-bit index, modulo 64 if `IS_LONG` and else modulo 32.
    #[target_feature(enable = "avx512f")]
    #[inline]
    pub(super) fn get<const IS_LONG: bool>(&self, indexes: __m512i) -> __m512i {
        let [a, b, c, d] = self.0;
        let early = _mm512_permutex2var_epi32(a, indexes, b);
        if !IS_LONG {
            return early;
        }
        let is_late = _mm512_test_epi32_mask(indexes, _mm512_set1_epi32(32));
        _mm512_mask_mov_epi32(early, is_late, _mm512_permutex2var_epi32(c, indexes, d))
    }
}

/// Each 32-bit sum as a rank.
#[target_feature(enable = "avx512f")]
#[inline]
pub(super) fn widen(sums: __m512i) -> [u64; 16] {
    let halves = [_mm512_castsi512_si256(sums), _mm512_extracti64x4_epi64::<1>(sums)];
    bytemuck::cast([_mm512_cvtepu32_epi64(halves[0]), _mm512_cvtepu32_epi64(halves[1])])
}
