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
struct Dots<const TILES: usize, const IS_WIDE: bool> {
    isa: Avx2,
    width: usize,
    tiles: [Tile; TILES],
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
    Some(match (width > TILE, (0..width).any(|position| worth(position) >> 32 > 0)) {
        (false, false) => Box::new(Dots::<1, false> { isa, width, tiles: [tiles[0]] }),
        (false, true) => Box::new(Dots::<1, true> { isa, width, tiles: [tiles[0]] }),
        (true, false) => Box::new(Dots::<2, false> { isa, width, tiles }),
        (true, true) => Box::new(Dots::<2, true> { isa, width, tiles }),
    })
}

impl<const TILES: usize, const IS_WIDE: bool> Dots<TILES, IS_WIDE> {
    /// Ranks whole groups, and says whether all were good. Call it with the instruction set enabled.
    #[inline(always)]
    fn rank(&self, objects: &[u32], ranks: &mut [[u64; GROUP]]) -> bool {
        let (width, tiles, mut group) = (self.width, self.tiles, objects.as_ptr());
        assert!(ranks.len() * GROUP * width + TILE.saturating_sub(width) <= objects.len());
        // SAFETY: there is a token. A tile ends with its object or starts with it, so the assertion covers the loads.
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

impl<const TILES: usize, const IS_WIDE: bool> DynBatch for Dots<TILES, IS_WIDE> {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        let Packed::U32(objects) = objects else { return 0 };
        // A short object's tile reaches into those after it.
        let count = ranks.len().saturating_sub(TILE.saturating_sub(self.width));
        self.isa.enable(
            #[inline(always)]
            || {
                let mut done = 0;
                for ranks in ranks[..count].as_chunks_mut().0.chunks_mut(CHECKED / GROUP) {
                    if !self.rank(&objects[done * self.width..], ranks) {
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
