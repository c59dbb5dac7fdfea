//! Ranks tuples of a few large digits on AVX2, as they lie: a rank is the dot product of an object with its digits'
//! worths. Its portable twin is [`super::words`].

use std::arch::x86_64::*;

use bytemuck::cast;

use crate::base::cpu::{Avx2, Cpu, Token};
use crate::base::element::{Packed, PackedMut};
use crate::kernel::{DynBatch, Fewest};
use crate::natural::radix::leading_product;

/// The digits that are read at once from each object, and the objects that are done together.
const TILE: usize = 4;
const GROUP: usize = 4;

/// The objects between looks at whether all were good.
const CHECKED: usize = 256;

/// For four neighbouring digits, twice over. A place past the object, or in the tile before, is worth 0.
#[derive(Clone, Copy)]
struct Tile {
    start: usize,
    tops: __m256i,
    /// The low halves of the worths of the even digits and of the odd ones, and the high halves of all.
    even: __m256i,
    odd: __m256i,
    high: __m256i,
}

/// `IS_WIDE` if some digit is worth 2^32 or more.
struct Dots<const TILES: usize, const IS_WIDE: bool>([Tile; TILES]);

/// For one tile of digits that fit 15 bits, where one multiplication joins each pair. All is repeated for a group.
struct Pairs {
    tops: __m256i,
    /// What each digit is worth within its pair, and what each pair is worth.
    weights: __m256i,
    worths: [__m256i; 2],
}

/// `None` for more than eight digits, and without AVX2. Radices come most significant first.
pub(super) fn ranker(radices: &[u32], mirrored: bool) -> Option<Box<dyn DynBatch>> {
    let (Cpu::Avx2(isa), width @ ..=8) = (Cpu::detected().without_avx512(), radices.len()) else { return None };
    let digit = |position: usize| if mirrored { width - 1 - position } else { position };
    // A worth is cut short only where the radix is 1, and the digit 0.
    let worth = |position: usize| leading_product(&radices[digit(position) + 1..], u64::MAX).1;
    let tile = |start: usize, first: usize| {
        let (mut tops, mut worths) = ([u32::MAX; TILE], [0; TILE]);
        for position in first..width.min(start + TILE) {
            (tops[position - start], worths[position - start]) = (radices[digit(position)] - 1, worth(position));
        }
        let [a, b, c, d] = worths;
        let high = worths.map(|worth| (worth >> 32) as u32);
        Tile { start, tops: cast([tops; 2]), even: cast([a, c, a, c]), odd: cast([b, d, b, d]), high: cast([high; 2]) }
    };
    let tiles = [tile(0, 0), tile(width.saturating_sub(TILE), TILE)];
    fn boxed(isa: Avx2, width: usize, groups: impl Groups) -> Box<dyn DynBatch> {
        Box::new(Ranker { isa, width, groups })
    }
    if width <= TILE && radices.iter().all(|&radix| radix <= i16::MAX as u32) {
        let (mut tops, mut weights) = ([u16::MAX; TILE], [0; TILE]);
        let worths = [0, 2].map(|first| (first..width.min(first + 2)).map(worth).min().unwrap_or(0));
        for position in 0..width {
            tops[position] = (radices[digit(position)] - 1) as u16;
            weights[position] = (worth(position) / worths[position / 2]) as u16;
        }
        let worths = worths.map(|worth| cast([worth; GROUP]));
        return Some(boxed(isa, width, Pairs { tops: cast([tops; GROUP]), weights: cast([weights; GROUP]), worths }));
    }
    Some(match (width > TILE, (0..width).any(|position| worth(position) >> 32 > 0)) {
        (false, false) => boxed(isa, width, Dots::<1, false>([tiles[0]])),
        (false, true) => boxed(isa, width, Dots::<1, true>([tiles[0]])),
        (true, false) => boxed(isa, width, Dots::<2, false>(tiles)),
        (true, true) => boxed(isa, width, Dots::<2, true>(tiles)),
    })
}

trait Groups: Send + Sync + 'static {
    /// Ranks whole groups, and says whether all were good.
    ///
    /// # Safety
    /// AVX2 is enabled. There is an object for each rank, and a whole tile from the start of the last.
    unsafe fn rank(&self, objects: *const u32, width: usize, ranks: &mut [[u64; GROUP]]) -> bool;
}

impl<const TILES: usize, const IS_WIDE: bool> Groups for Dots<TILES, IS_WIDE> {
    #[inline(always)]
    unsafe fn rank(&self, mut group: *const u32, width: usize, ranks: &mut [[u64; GROUP]]) -> bool {
        let tiles = self.0;
        // SAFETY: passed on to the caller. A tile ends with its object or starts with it.
        unsafe {
            let mut largest = [_mm256_setzero_si256(); TILES];
            for ranks in ranks {
                // For objects 0 and 2, then for 1 and 3, each rank as two parts.
                let mut parts = [_mm256_setzero_si256(); 2];
                for (tile, largest) in tiles.iter().zip(&mut largest) {
                    for (object, parts) in parts.iter_mut().enumerate() {
                        let first = group.add(object * width + tile.start);
                        let digits = _mm256_loadu2_m128i(first.add(2 * width).cast(), first.cast());
                        *largest = _mm256_max_epu32(*largest, digits);
                        *parts = _mm256_add_epi64(*parts, _mm256_mul_epu32(digits, tile.even));
                        *parts = _mm256_add_epi64(*parts, _mm256_mul_epu32(_mm256_srli_epi64(digits, 32), tile.odd));
                        if IS_WIDE {
                            let high = _mm256_mullo_epi32(digits, tile.high);
                            let high = _mm256_add_epi32(high, _mm256_srli_epi64(high, 32));
                            *parts = _mm256_add_epi64(*parts, _mm256_slli_epi64(high, 32));
                        }
                    }
                }
                let [even, odd] = parts;
                *ranks = cast(_mm256_add_epi64(_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)));
                group = group.add(GROUP * width);
            }
            let mut excess = _mm256_setzero_si256();
            for (tile, largest) in tiles.iter().zip(largest) {
                excess = _mm256_or_si256(excess, _mm256_xor_si256(_mm256_max_epu32(largest, tile.tops), tile.tops));
            }
            _mm256_testz_si256(excess, excess) == 1
        }
    }
}

impl Groups for Pairs {
    #[inline(always)]
    unsafe fn rank(&self, mut group: *const u32, width: usize, ranks: &mut [[u64; GROUP]]) -> bool {
        // SAFETY: passed on to the caller.
        unsafe {
            let (mut largest, [even, odd]) = (_mm256_setzero_si256(), self.worths);
            for ranks in ranks {
                let two = |first: *const u32| _mm256_loadu2_m128i(first.add(2 * width).cast(), first.cast());
                // Packing saturates, and so leaves a large digit too large.
                let digits = _mm256_packs_epi32(two(group), two(group.add(width)));
                let pairs = _mm256_madd_epi16(digits, self.weights);
                largest = _mm256_max_epu16(largest, digits);
                *ranks = cast(_mm256_add_epi64(
                    _mm256_mul_epu32(pairs, even),
                    _mm256_mul_epu32(_mm256_srli_epi64(pairs, 32), odd),
                ));
                group = group.add(GROUP * width);
            }
            let excess = _mm256_subs_epu16(largest, self.tops);
            _mm256_testz_si256(excess, excess) == 1
        }
    }
}

struct Ranker<G> {
    isa: Avx2,
    width: usize,
    groups: G,
}

impl<G: Groups> DynBatch for Ranker<G> {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        let Packed::U32(objects) = objects else { return 0 };
        // A short object's tile reaches into those after it.
        let count = ranks.len().min(objects.len().saturating_sub(TILE.saturating_sub(self.width)) / self.width);
        self.isa.enable(
            #[inline(always)]
            || {
                let mut done = 0;
                for ranks in ranks[..count].as_chunks_mut().0.chunks_mut(CHECKED / GROUP) {
                    // SAFETY: there is a token, and `count` leaves room for the tiles.
                    if !unsafe { self.groups.rank(objects[done * self.width..].as_ptr(), self.width, ranks) } {
                        break;
                    }
                    done += GROUP * ranks.len();
                }
                done
            },
        )
    }

    fn unrank_packed(&self, _: &[u64], _: PackedMut) -> usize {
        0
    }

    fn fewest(&self) -> Fewest {
        Fewest::new(16, 0)
    }
}
