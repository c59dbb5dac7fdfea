//! Ranks one lex or colex permutation of 4 to 20 elements on AVX2, with an element in each byte. Its portable twin is
//! [`super::unused`].
//!
//! Shifting the object by each distance in turn brings every element beside each one before it. A vector holds the
//! object two or four times, and so serves as many distances. Past 16 elements, the first four are a *head* that stays out of the vector.

use std::arch::x86_64::*;

use bytemuck::{cast, cast_slice, pod_read_unaligned as read};

use crate::base::cpu::Cpu;
use crate::base::element::Lane;
use crate::kernel::{RankOne, Ranks};
use crate::natural::radix::leading_product;

/// `None` without AVX2, and where an element may not fit a signed byte.
pub(super) fn ranks(radices: &[u32], mirrored: bool) -> Option<Ranks> {
    let (Cpu::Avx2(isa), ..128) = (Cpu::detected().without_avx512(), radices[0]) else { return None };
    Some(match radices.len() {
        4..=8 => Ranks::new(isa, Shifts::<4, 2, 0>::new(radices, mirrored)),
        9..=13 => Ranks::new(isa, Shifts::<8, 6, 0>::new(radices, mirrored)),
        14..=16 => Ranks::new(isa, Shifts::<8, 8, 0>::new(radices, mirrored)),
        17..=20 => Ranks::new(isa, Shifts::<8, 8, 4>::new(radices, mirrored)),
        _ => return None,
    })
}

/// After its head, an object is read as its first `HALF` elements and its last so many, which may overlap.
/// Only made where the CPU has AVX2.
struct Shifts<const HALF: usize, const TURNS: usize, const HEAD: usize> {
    width: usize,
    mirrored: bool,
    /// What the head's digits are worth.
    worths: [u64; HEAD],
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

impl<const HALF: usize, const TURNS: usize, const HEAD: usize> Shifts<HALF, TURNS, HEAD> {
    fn new(all: &[u32], mirrored: bool) -> Self {
        let (radices, width) = (&all[HEAD..], all.len() - HEAD);
        let shuffle = |distance: &dyn Fn(usize) -> usize| {
            let mut sources = [u8::MAX; 32];
            for (copy, sources) in sources.chunks_mut(2 * HALF).enumerate() {
                for (digit, source) in sources[..width].iter_mut().skip(distance(copy)).enumerate() {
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
            width: all.len(),
            mirrored,
            worths: std::array::from_fn(|digit| leading_product(&all[digit + 1..], u64::MAX).1),
            n: cast([all[0] as u8; 32]),
            order: shuffle(&|_| 0),
            shifts: std::array::from_fn(|turn| shuffle(&|copy| 16 / HALF * turn + copy + 1)),
            pairs: cast(std::array::from_fn::<_, 16, _>(|digit| worth(digit, 1, 2) as u8)),
            fours: cast(std::array::from_fn::<_, 8, _>(|pair| worth(pair, 2, 4) as u16)),
            eights: cast([worth(0, 4, 8), worth(2, 4, 8)]),
            first_eight: worth(0, 8, 16),
        }
    }

    /// The head's elements, a byte each, and its share of the rank. An object that has one has fewer than 32 to choose from.
    #[inline(always)]
    fn head<E: Lane>(&self, elements: &[E; HEAD]) -> Option<(u32, u64)> {
        let (mut bytes, mut seen, mut rank, flip) = (0, 0u32, 0u64, if self.mirrored { HEAD.max(1) - 1 } else { 0 });
        for (digit, worth) in self.worths.iter().enumerate() {
            let element: u32 = elements[digit ^ flip].into();
            let bit = 1u32.wrapping_shl(element);
            if element >= cast::<_, [u8; 32]>(self.n)[0].into() || seen & bit != 0 {
                return None;
            }
            rank += u64::from(element - (seen & (bit - 1)).count_ones()) * worth;
            (bytes, seen) = (bytes << 8 | element, seen | bit);
        }
        Some((bytes, rank))
    }
}

impl<const HALF: usize, const TURNS: usize, const HEAD: usize> RankOne for Shifts<HALF, TURNS, HEAD> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let (head, object) = match HEAD > 0 && self.mirrored {
            true => object.split_last_chunk().map(|(rest, head)| (head, rest))?,
            false => object.split_first_chunk()?,
        };
        let (head, share) = self.head(head)?;
        let (first, last): (&[u8], &[u8]) =
            (cast_slice(object.first_chunk::<HALF>()?), cast_slice(object.last_chunk::<HALF>()?));
        // SAFETY: `ranks` saw the token.
        unsafe {
            // Packing saturates, and so leaves a large element too large.
            let bytes = match (size_of::<E>(), HALF) {
                (1, 4) => _mm256_unpacklo_epi32(_mm256_set1_epi32(read(first)), _mm256_set1_epi32(read(last))),
                (1, _) => _mm256_unpacklo_epi64(_mm256_set1_epi64x(read(first)), _mm256_set1_epi64x(read(last))),
                (_, 4) => {
                    let words = _mm256_packs_epi32(
                        _mm256_broadcastsi128_si256(read(first)),
                        _mm256_broadcastsi128_si256(read(last)),
                    );
                    _mm256_packs_epi16(words, words)
                }
                _ => {
                    let words = _mm256_packs_epi32(read(first), read(last));
                    _mm256_permutevar8x32_epi32(
                        _mm256_packs_epi16(words, words),
                        _mm256_setr_epi32(0, 4, 1, 5, 0, 4, 1, 5),
                    )
                }
            };
            // Counting down from n makes a bad element 0, and the zeros that shifts bring in larger than any good one.
            let (depths, zero) = (_mm256_subs_epu8(self.n, bytes), _mm256_setzero_si256());
            let own = _mm256_shuffle_epi8(depths, self.order);
            let (mut faults, mut negated) = (_mm256_cmpeq_epi8(own, zero), zero);
            macro_rules! compare {
                ($earlier:expr) => {
                    let earlier = $earlier;
                    faults = _mm256_or_si256(faults, _mm256_cmpeq_epi8(earlier, own));
                    negated = _mm256_add_epi8(negated, _mm256_cmpgt_epi8(earlier, own));
                };
            }
            for shift in self.shifts {
                compare!(_mm256_shuffle_epi8(depths, shift));
            }
            let head = _mm256_subs_epu8(self.n, _mm256_set1_epi32(head as i32));
            for pair in 0..HEAD as u8 / 2 {
                compare!(_mm256_shuffle_epi8(head, cast([[2 * pair; 16], [2 * pair + 1; 16]])));
            }
            if _mm256_movemask_epi8(_mm256_andnot_si256(self.order, faults)) != 0 {
                return None;
            }
            let negated = _mm_add_epi8(_mm256_castsi256_si128(negated), _mm256_extracti128_si256(negated, 1));
            let negated = if HALF == 4 { _mm_add_epi8(negated, _mm_bsrli_si128::<8>(negated)) } else { negated };
            let digits = _mm_add_epi8(_mm256_castsi256_si128(_mm256_sub_epi8(self.n, own)), negated);
            let fours = _mm_madd_epi16(_mm_maddubs_epi16(digits, self.pairs), self.fours);
            let [first, second]: [u64; 2] =
                cast(_mm_add_epi64(_mm_mul_epu32(fours, self.eights), _mm_srli_epi64(fours, 32)));
            Some(if HALF == 4 { first } else { share + first * self.first_eight + second })
        }
    }
}
