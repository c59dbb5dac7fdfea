//! Ranks batches of short objects on AVX-512, an object in each 32-bit lane, where the rank is a sum of [`Term`]s that fit
//! registers: hands of cards, and lottery tickets. Its portable twin is in [`super::sums`].

use std::arch::x86_64::*;

use bytemuck::cast;

use crate::base::cpu::Cpu;
use crate::kernel::Term;
use crate::kernel::registers::{Weights, widen};

/// The objects in a group, which fill at most two vectors.
const LANES: usize = 16;
const MAX_WIDTH: usize = 8;

/// Only made where the CPU has AVX-512.
pub(super) struct Lanes {
    weights: Vec<Weights>,
    is_long: bool,
    /// For the elements of a group: the largest that each may be, a bit for each, and one for each that the next must exceed.
    largest: [__m512i; 2],
    present: [u64; 2],
    rising: [u64; 2],
}

impl Lanes {
    /// Whether it serves objects of so many elements below `n`, with this last rank.
    pub(super) fn serve(width: usize, n: usize, last: u64) -> bool {
        matches!(Cpu::detected(), Cpu::Avx512(_)) && width <= MAX_WIDTH && n <= Weights::LEN && last >> 32 == 0
    }

    pub(super) fn new(terms: &[Term], last: u64) -> Option<Self> {
        let (width, n) = (terms.len(), terms.iter().map(|term| term.weights.len()).max()?);
        let bits = |is_set: fn(&Term) -> bool| {
            let bits = (0..LANES * width).fold(0u128, |bits, at| bits | u128::from(is_set(&terms[at % width])) << at);
            [bits as u64, (bits >> 64) as u64]
        };
        let weights = |term: &Term| Weights::new(|element| term.weights.get(element).copied().unwrap_or(0));
        Self::serve(width, n, last).then(|| Self {
            weights: terms.iter().map(weights).collect(),
            is_long: n > 32,
            largest: cast(std::array::from_fn::<_, 128, _>(|at| (terms[at % width].weights.len() - 1) as u8)),
            present: bits(|_| true),
            rising: bits(|term| term.is_below_next),
        })
    }

    /// Ranks whole pairs of groups, and says whether all objects were good.
    pub(super) fn rank(&self, objects: &[u8], ranks: &mut [u64]) -> bool {
        // SAFETY: `new` saw the token.
        unsafe { if self.is_long { self.sum::<true>(objects, ranks) } else { self.sum::<false>(objects, ranks) } }
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn sum<const IS_LONG: bool>(&self, objects: &[u8], ranks: &mut [u64]) -> bool {
        let (width, zero) = (self.weights.len(), _mm512_setzero_si512());
        assert!(ranks.len() * width <= objects.len());
        let firsts = _mm512_mullo_epi32(
            cast(std::array::from_fn::<_, LANES, _>(|lane| lane as u32)),
            _mm512_set1_epi32(width as i32),
        );
        let (mut group, mut faults) = (objects.as_ptr(), 0);
        for ranks in ranks.as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0 {
            let mut rows = [[zero; 2]; 2];
            for rows in &mut rows {
                for (half, row) in rows.iter_mut().enumerate() {
                    let start = group.wrapping_add(64 * half);
                    // SAFETY: the masks keep both loads within a group, since nothing must exceed its last element.
                    let nexts = unsafe {
                        *row = _mm512_maskz_loadu_epi8(self.present[half], start.cast());
                        _mm512_maskz_loadu_epi8(self.rising[half], start.wrapping_add(1).cast())
                    };
                    faults |= _mm512_cmpgt_epu8_mask(*row, self.largest[half])
                        | _mm512_mask_cmpge_epu8_mask(self.rising[half], *row, nexts);
                }
                group = group.wrapping_add(LANES * width);
            }
            let (mut sums, mut places) = ([zero; 2], firsts);
            for weights in &self.weights {
                for (sum, [low, high]) in sums.iter_mut().zip(rows) {
                    // Only the lowest byte of each lane counts.
                    *sum = _mm512_add_epi32(*sum, weights.get::<IS_LONG>(_mm512_permutex2var_epi8(low, places, high)));
                }
                places = _mm512_add_epi32(places, _mm512_set1_epi32(1));
            }
            *ranks = [widen(sums[0]), widen(sums[1])];
        }
        faults == 0
    }
}
