//! Ranks masks of a few bits on AVX-512, a mask in each lane, where ranks fit 32 bits. Each step takes the highest bit
//! off every mask, and looks up its weight in registers. Its portable twin is [`super::ranking`].

use std::arch::x86_64::*;

use bytemuck::cast;

use super::frame::{Frame, low_bits};
use crate::base::cpu::Cpu;
use crate::kernel::registers::{Weights, widen};

/// A group is so many runs of 16 masks, enough that no step waits for the one before.
const RUNS: usize = 4;

/// With more bits set, look-ups in memory are faster: for up to 32 points, and for more.
const MAX_STEPS: [u32; 2] = [18, 10];

/// Only made where the CPU has AVX-512.
pub(super) struct Lanes {
    frame: Frame,
    /// For each step, by the number of leading zeros.
    weights: Vec<Weights>,
}

impl Lanes {
    pub(super) fn new(frame: Frame, k: u32) -> Option<Self> {
        let (is_long, top) = (frame.points > 32, if frame.points > 32 { 63u32 } else { 31 });
        let fits = matches!(frame.cpu, Cpu::Avx512(_)) && frame.last >> 32 == 0 && k <= MAX_STEPS[usize::from(is_long)];
        let step = |above: u32| {
            Weights::new(|zeros| {
                let point = top.checked_sub(zeros as u32).filter(|&point| point < frame.points);
                point.map_or(0, |point| frame.weight(point, k - 1 - above, above))
            })
        };
        fits.then(|| Self { frame, weights: (0..k).map(step).collect() })
    }

    /// Does whole groups from the front, up to one that has a bad mask.
    pub(super) fn rank(&self, masks: &[u64], ranks: &mut [u64]) -> usize {
        // SAFETY: `new` saw the token.
        unsafe { if self.frame.points > 32 { self.sum::<true>(masks, ranks) } else { self.sum::<false>(masks, ranks) } }
    }

    /// `IS_LONG` if masks need 64 bits.
    #[target_feature(enable = "avx512f,avx512cd,avx512vpopcntdq")]
    fn sum<const IS_LONG: bool>(&self, masks: &[u64], ranks: &mut [u64]) -> usize {
        let splat = |word: u64| _mm512_set1_epi64(word as i64);
        let (k, outside, mut done) = (splat(self.weights.len() as u64), splat(!low_bits(self.frame.points)), 0);
        let evens: __m512i = cast(std::array::from_fn::<_, 16, _>(|lane| 2 * lane as u32));
        let narrow = |[low, high]: [__m512i; 2]| _mm512_permutex2var_epi32(low, evens, high);
        let groups = masks.as_chunks::<16>().0.as_chunks::<RUNS>().0;
        for (masks, ranks) in groups.iter().zip(ranks.as_chunks_mut().0.as_chunks_mut::<RUNS>().0) {
            let (mut longs, mut shorts): ([[__m512i; 2]; RUNS], _) = (cast(*masks), [splat(0); RUNS]);
            let mut faults = splat(0);
            for (short, longs) in shorts.iter_mut().zip(longs) {
                for masks in longs {
                    let miscounts = _mm512_xor_si512(_mm512_popcnt_epi64(masks), k);
                    faults = _mm512_or_si512(faults, _mm512_or_si512(miscounts, _mm512_and_si512(masks, outside)));
                }
                *short = narrow(longs);
            }
            if _mm512_test_epi64_mask(faults, faults) != 0 {
                break;
            }
            let mut sums = [_mm512_set1_epi32(self.frame.turn(0) as i32); RUNS];
            for weights in &self.weights {
                for ((sum, short), longs) in sums.iter_mut().zip(&mut shorts).zip(&mut longs) {
                    let zeros = if IS_LONG {
                        let zeros = [_mm512_lzcnt_epi64(longs[0]), _mm512_lzcnt_epi64(longs[1])];
                        for (masks, zeros) in longs.iter_mut().zip(zeros) {
                            *masks = _mm512_xor_si512(*masks, _mm512_srlv_epi64(splat(1 << 63), zeros));
                        }
                        narrow(zeros)
                    } else {
                        let zeros = _mm512_lzcnt_epi32(*short);
                        *short = _mm512_xor_si512(*short, _mm512_srlv_epi32(_mm512_set1_epi32(i32::MIN), zeros));
                        zeros
                    };
                    *sum = _mm512_add_epi32(*sum, weights.get::<IS_LONG>(zeros));
                }
            }
            for (ranks, sum) in ranks.iter_mut().zip(sums) {
                *ranks = widen(sum);
            }
            done += 16 * RUNS;
        }
        done
    }
}
