//! Ranks blocks of derangements, with one look-up for each position in tables that fit the first-level cache.
//!
//! A position's share of the rank depends only on its Lehmer digit, on how many unused values are below the position,
//! and on whether its own value is unused. Together those fit a byte, which is worked out for all objects at once.

use super::whole;
use crate::base::cpu::Cpu;
use crate::kernel::block::{Block, blocks};
use crate::kernel::columns::{self, Weights, all_if, is_zero};
use crate::kernel::isa::{self, Isa};
use crate::kernel::{DynBatch, Fewest};
use crate::{Result, memory};

/// The most elements whose derangements have word ranks.
const MOST: usize = 20;

/// For each position but the last, which adds nothing.
struct Derangements(Vec<Weights>);

/// The kernel that ranks derangements of `n`, if the instruction set suits it. `ways(later, tied)` gives the ways to
/// fill so many later positions after a value below the position and after one above it, if `tied` unused ones are above.
pub(crate) fn ranker(n: usize, ways: &dyn Fn(usize, usize) -> [u64; 2]) -> Result<Option<Box<dyn DynBatch>>> {
    let cpu = Cpu::detected();
    if !(2..=MOST).contains(&n) || isa::narrow(cpu).is_none() {
        return Ok(None);
    }
    let mut weights: Vec<Weights> = memory::filled(n - 1, [0; _])?;
    for (position, weights) in weights.iter_mut().enumerate() {
        let left = n - position;
        for (row, shares) in weights.chunks_exact_mut(left).enumerate() {
            let (loose, own) = (row / 2, row % 2);
            let Some(tied) = left.checked_sub(loose + own).filter(|&tied| tied < left) else { continue };
            let [after_loose, after_tied] = ways(left - 1, tied);
            for (digit, share) in shares.iter_mut().enumerate() {
                let below = [digit.min(loose), digit.saturating_sub(loose + own)].map(|count| count as u64);
                *share = below[0].wrapping_mul(after_loose).wrapping_add(below[1].wrapping_mul(after_tied));
            }
        }
    }
    Ok(Some(blocks(Derangements(weights), cpu, Fewest::new(4, 0))))
}

impl Block for Derangements {
    type Element = u8;
    const GAINS_FROM_AVX512: bool = false;

    fn width(&self) -> usize {
        self.0.len() + 1
    }

    /// The elements, then the indexes of their weights.
    fn columns(&self) -> usize {
        columns::padded::<u8>(self.width()) + self.0.len()
    }

    #[inline(always)]
    fn rank<I: Isa, const N: usize>(&self, isa: I, rows: &[u8], columns: &mut [[u8; N]], ranks: &mut [u64; N]) -> bool {
        if const { !I::SHUFFLES_FAST } {
            return false;
        }
        let n = self.width();
        isa.to_columns(rows, n, columns);
        let (columns, indexes) = columns.split_at_mut(columns::padded::<u8>(n));
        let (columns, mut looses, mut fixed) = (&columns[..n], [0u8; N], [0u8; N]);
        for (position, indexes) in indexes[..n - 1].iter_mut().enumerate() {
            let (own, left, is_early) = (position as u8, (n - position) as u8, 2 * position < n);
            // All ones if the position's own value comes later.
            let mut is_unused = [all_if::<u8>(is_early); N];
            for others in if is_early { &columns[..position] } else { &columns[position + 1..] } {
                is_unused.iter_mut().zip(others).for_each(|(flag, &other)| *flag ^= all_if::<u8>(other == own));
            }
            let (elements, digits) = (columns[position], whole::digits(columns, position));
            for lane in 0..N {
                let row = looses[lane].wrapping_add(looses[lane]).wrapping_sub(is_unused[lane]);
                indexes[lane] = row.wrapping_mul(left).wrapping_add(digits[lane]);
                looses[lane] = looses[lane].wrapping_sub(is_unused[lane]).wrapping_add(all_if(elements[lane] < own));
                fixed[lane] |= all_if::<u8>(elements[lane] == own);
            }
        }
        fixed.iter_mut().zip(&columns[n - 1]).for_each(|(flag, &last)| *flag |= all_if::<u8>(last == n as u8 - 1));
        columns::weigh(&self.0, indexes, ranks);
        is_zero(&fixed) && whole::are_permutations(isa, columns)
    }
}
