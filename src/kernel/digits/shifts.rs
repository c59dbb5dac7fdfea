//! Ranks one lex or colex permutation of 8 to 16 elements on AVX2, with an element in each byte. Its portable twin is in
//! [`super::shuffles`].
//!
//! Shifting the object by each distance in turn brings every element beside each one before it. A vector holds the
//! object twice, and so serves two distances.

use std::arch::x86_64::*;

use bytemuck::{cast, cast_slice, pod_read_unaligned};

use crate::base::cpu::{Avx2, Token};
use crate::base::element::{Lane, Packed};
use crate::kernel::{Single, rank_each, rank_status, unpacked};
use crate::natural::radix::leading_product;

/// An object is read as its first so many elements and its last so many, which may overlap.
const HALF: usize = 8;

/// For objects of up to `2 * TURNS + 1` elements.
pub(super) struct Shifts<const TURNS: usize> {
    isa: Avx2,
    width: usize,
    n: __m256i,
    /// The shuffles that put elements in the order of their digits, and that shift them too. Other bytes are 0.
    order: __m256i,
    shifts: [__m256i; TURNS],
    /// What each digit is worth within its pair, each pair within its four, the first and third four within
    /// their eights, and the first eight.
    pairs: __m128i,
    fours: __m128i,
    eights: __m128i,
    first_eight: u64,
}

impl<const TURNS: usize> Shifts<TURNS> {
    /// For up to 16 of up to 32 elements.
    pub(super) fn new(isa: Avx2, radices: &[u32], mirrored: bool) -> Self {
        let width = radices.len();
        assert!((HALF..=2 * HALF).contains(&width) && width <= 2 * TURNS + 1);
        let shuffle = |distances: [usize; 2]| {
            let mut sources = [[u8::MAX; 2 * HALF]; 2];
            for (sources, distance) in sources.iter_mut().zip(distances) {
                for (digit, source) in sources[..width].iter_mut().skip(distance).enumerate() {
                    let position = if mirrored { width - 1 - digit } else { digit };
                    *source = if position < HALF { position } else { position + 2 * HALF - width } as u8;
                }
            }
            cast(sources)
        };
        // What a run of so many digits is worth within one of `whole`. Digits past the last are worth nothing.
        let worth = |index: usize, len: usize, whole: usize| {
            let (start, end) = (index * len, (index * len / whole * whole + whole).min(width));
            if start < width { leading_product(&radices[(start + len).min(end)..end], u64::MAX).1 } else { 0 }
        };
        Self {
            isa,
            width,
            n: cast([radices[0] as u8; 32]),
            order: shuffle([0, 0]),
            shifts: std::array::from_fn(|turn| shuffle([2 * turn + 1, 2 * turn + 2])),
            pairs: cast(std::array::from_fn::<_, 16, _>(|digit| worth(digit, 1, 2) as u8)),
            fours: cast(std::array::from_fn::<_, 8, _>(|pair| worth(pair, 2, 4) as u16)),
            eights: cast([worth(0, 4, 8), worth(2, 4, 8)]),
            first_eight: worth(0, 8, 16),
        }
    }

    /// Call it with the instruction set enabled.
    #[inline(always)]
    fn count<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let (first, last): (&[u8], &[u8]) =
            (cast_slice(object.first_chunk::<HALF>()?), cast_slice(object.last_chunk::<HALF>()?));
        // SAFETY: there is a token.
        unsafe {
            let bytes = if size_of::<E>() == 1 {
                let (first, last) = (pod_read_unaligned(first), pod_read_unaligned(last));
                _mm256_unpacklo_epi64(_mm256_set1_epi64x(first), _mm256_set1_epi64x(last))
            } else {
                let most = _mm256_set1_epi32(u8::MAX.into());
                let (first, last) = (pod_read_unaligned(first), pod_read_unaligned(last));
                let words = _mm256_packus_epi32(_mm256_min_epu32(first, most), _mm256_min_epu32(last, most));
                _mm256_permutevar8x32_epi32(
                    _mm256_packus_epi16(words, words),
                    _mm256_setr_epi32(0, 4, 1, 5, 0, 4, 1, 5),
                )
            };
            // Counting down from n makes a bad element 0, and the zeros that shifts bring in larger than any good one.
            let (depths, zero) = (_mm256_subs_epu8(self.n, bytes), _mm256_setzero_si256());
            let own = _mm256_shuffle_epi8(depths, self.order);
            let (mut faults, mut negated) = (_mm256_cmpeq_epi8(own, zero), zero);
            for shift in self.shifts {
                let earlier = _mm256_shuffle_epi8(depths, shift);
                faults = _mm256_or_si256(faults, _mm256_cmpeq_epi8(earlier, own));
                negated = _mm256_add_epi8(negated, _mm256_cmpgt_epi8(earlier, own));
            }
            if _mm256_movemask_epi8(_mm256_andnot_si256(self.order, faults)) != 0 {
                return None;
            }
            let negated = _mm_add_epi8(_mm256_castsi256_si128(negated), _mm256_extracti128_si256(negated, 1));
            let digits = _mm_add_epi8(_mm256_castsi256_si128(_mm256_sub_epi8(self.n, own)), negated);
            let fours = _mm_madd_epi16(_mm_maddubs_epi16(digits, self.pairs), self.fours);
            let [first, second]: [u64; 2] =
                cast(_mm_add_epi64(_mm_mul_epu32(fours, self.eights), _mm_srli_epi64(fours, 32)));
            Some(first * self.first_eight + second)
        }
    }
}

/// It only ranks.
impl<const TURNS: usize> Single for Shifts<TURNS> {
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
            |this, object, rank| {
                rank_status(
                    rank,
                    #[inline(always)]
                    || this.count(object),
                )
            },
        )
    }

    #[inline(always)]
    fn rank_few(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        unpacked!(Packed(objects) => self.isa.enable_with(
            self,
            objects,
            ranks,
            #[inline(always)]
            |this, objects, ranks| rank_each(objects, this.width, ranks, #[inline(always)] |object| this.count(object)),
        ))
    }

    fn unrank(&self, _: u64, _: &mut [u32]) -> bool {
        false
    }
}
