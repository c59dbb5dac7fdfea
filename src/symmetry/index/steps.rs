//! Finds the last of some ascending numbers that is not above a given one.

use crate::base::Budget;
use crate::{ErrorKind, Result};

/// The searches that advance together, so that their cache misses overlap.
pub(super) const TOGETHER: usize = 32;

pub(super) struct Steps {
    /// At least one.
    pub(super) starts: Vec<u64>,
    /// For each value of a number's leading bits, the step of the least such number. One more entry ends the last.
    guide: Vec<u32>,
    shift: u32,
}

impl Steps {
    pub(super) fn new(starts: Vec<u64>, budget: &Budget) -> Result<Self> {
        let len = u32::try_from(starts.len()).map_err(|_| ErrorKind::OutOfMemory)?;
        let last = *starts.last().ok_or(ErrorKind::Internal)?;
        let shift = (u64::BITS - last.leading_zeros()).saturating_sub(len.ilog2() + 1);
        let (mut guide, mut step) = (budget.filled((last >> shift) as usize + 2, len - 1)?, 0);
        for (entry, leading) in guide.iter_mut().zip(0..=last >> shift) {
            step += starts[step + 1..].iter().take_while(|&&start| start <= leading << shift).count();
            *entry = step as u32;
        }
        Ok(Self { starts, guide, shift })
    }

    /// The first and the last step that a number's leading bits allow.
    #[inline(always)]
    fn bounds(&self, number: u64) -> (usize, usize) {
        let at = (number >> self.shift).min(self.guide.len() as u64 - 2) as usize;
        (self.guide[at] as usize, self.guide[at + 1] as usize)
    }

    /// The index of the last start that is at most `number`, or else 0.
    #[inline(always)]
    pub(super) fn find(&self, number: u64) -> usize {
        let (first, last) = self.bounds(number);
        first + self.starts[first + 1..=last].partition_point(|&start| start <= number)
    }

    /// [`Steps::find`] for up to [`TOGETHER`] numbers, with no branch that depends on one of them.
    #[inline(always)]
    pub(super) fn find_together(&self, numbers: &[u64]) -> [usize; TOGETHER] {
        let (mut steps, mut len) = ([0; TOGETHER], 1);
        for (step, &number) in steps.iter_mut().zip(numbers) {
            let (first, last) = self.bounds(number);
            (*step, len) = (first, len.max(last - first + 1));
        }
        while len > 1 {
            let half = len / 2;
            for (step, &number) in steps.iter_mut().zip(numbers) {
                let middle = (*step + half).min(self.starts.len() - 1);
                *step = std::hint::select_unpredictable(self.starts[middle] <= number, middle, *step);
            }
            len -= half;
        }
        steps
    }
}
