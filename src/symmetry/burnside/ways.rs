//! The ways to make up totals from whole cycles.

use hashbrown::HashMap;
use num_integer::Integer;

use crate::base::sort;
use crate::natural::big;
use crate::symmetry::effort::Effort;
use crate::{BigUint, Result, memory};

/// Cycles that are alike.
#[derive(Clone, Copy)]
pub(super) struct Cycles {
    pub(super) length: u32,
    pub(super) times: u32,
    /// The most copies of each that may be taken.
    pub(super) supply: u32,
}

/// Joins cycles of one length and supply, and puts the most numerous last.
pub(super) fn gathered(mut cycles: Vec<Cycles>) -> Vec<Cycles> {
    sort::by_key(&mut cycles, |cycles| (cycles.length, cycles.supply));
    cycles.dedup_by(|later, kept| {
        let is_same = (later.length, later.supply) == (kept.length, kept.supply);
        kept.times += if is_same { later.times } else { 0 };
        is_same
    });
    sort::by_key(&mut cycles, |cycles| (cycles.times, cycles.length, cycles.supply));
    cycles
}

fn binomial(n: u64, k: u64, effort: &Effort) -> Result<BigUint> {
    effort.spend(64 * (1 + k.min(n.saturating_sub(k)) as usize))?;
    big::binomial(n, k)
}

/// The ways to put each cycle in one of some bins so that they are full. The bins hold as much as the cycles.
pub(super) fn fill_bins(cycles: Vec<Cycles>, bins: &[u32], effort: &Effort) -> Result<BigUint> {
    let mut cycles = gathered(cycles);
    let Some(last) = cycles.pop() else { return Ok(BigUint::ONE) };
    // The room left in each bin, and then how many cycles of the present length are yet to be placed.
    let mut states = HashMap::from([(memory::collect(bins.iter().copied().chain([0]))?, BigUint::ONE)]);
    for Cycles { length, times, .. } in cycles {
        for bin in 0..bins.len() {
            let mut next = HashMap::<Vec<u32>, BigUint>::new();
            for (state, ways) in states {
                let (left, is_last) = (if bin == 0 { times } else { state[bins.len()] }, bin + 1 == bins.len());
                let fewest = if is_last { left } else { 0 };
                let mut ways = ways;
                for taken in fewest..=left.min(state[bin] / length) {
                    effort.spend(256 + 4 * bins.len() + ways.bits() as usize / 8)?;
                    effort.budget.scoped(|| effort.budget.claim(next.len() * (96 + 4 * bins.len())))?;
                    let mut state = memory::collect(state.iter().copied())?;
                    (state[bin], state[bins.len()]) = (state[bin] - taken * length, left - taken);
                    if is_last {
                        state[..bins.len()].sort_unstable();
                    }
                    next.try_reserve(1).map_err(|_| crate::ErrorKind::OutOfMemory)?;
                    *next.entry(state).or_default() += &ways;
                    ways = ways * (left - taken) / (taken + 1);
                }
            }
            states = next;
        }
    }
    let mut total = BigUint::ZERO;
    for (state, mut ways) in states.into_iter().filter(|(state, _)| state.iter().all(|room| room % last.length == 0)) {
        let mut placed = 0;
        for taken in state.iter().map(|room| u64::from(room / last.length)) {
            placed += taken;
            ways = big::multiply(&ways, &binomial(placed, taken, effort)?)?;
        }
        total += ways;
    }
    Ok(total)
}

/// The ways to take copies of cycles, each within its supply, whose lengths sum to `total`.
pub(super) fn make_total(cycles: Vec<Cycles>, total: u32, effort: &Effort) -> Result<BigUint> {
    let (mut cycles, total) = (gathered(cycles), total as usize);
    cycles.retain(|cycles| cycles.supply > 0 && cycles.length as usize <= total);
    let is_endless = |cycles: &Cycles| cycles.supply as usize >= total / cycles.length as usize;
    let times = cycles.iter().map(|cycles| cycles.times).sum::<u32>();
    let period = cycles
        .iter()
        .try_fold(1, |period: u32, cycles| (period / period.gcd(&cycles.length)).checked_mul(cycles.length));
    let last = match period.filter(|&period| (period as usize * times as usize) < total) {
        // With no end of copies, each cycle's are some whole periods and a rest. Only the rests need a table.
        Some(length) if cycles.len() > 1 && cycles.iter().all(is_endless) => {
            cycles.iter_mut().for_each(|cycles| cycles.supply = length / cycles.length - 1);
            Some(Cycles { length, times, supply: u32::MAX })
        }
        _ => cycles.pop_if(|last| is_endless(last)),
    };
    let reach =
        |cycles: &Cycles| (cycles.length as usize * cycles.times as usize).saturating_mul(cycles.supply as usize);
    let len = 1 + cycles.iter().map(reach).fold(0, usize::saturating_add).min(total);
    effort.spend(len.saturating_mul(64 + 16 * cycles.iter().map(|cycles| cycles.times as usize).sum::<usize>()))?;
    let mut ways = effort.budget.filled(len, BigUint::ZERO)?;
    ways[0] = BigUint::ONE;
    for Cycles { length, times, supply } in cycles {
        // Multiplies by (1 - x^past) / (1 - x^length).
        let (length, past) = (length as usize, (length as usize).saturating_mul(supply as usize + 1));
        for _ in 0..times {
            effort.spend(len * (ways[len / 2].bits().max(ways[len - 1].bits()) as usize / 64))?;
            for sum in length..len {
                let (low, high) = ways.split_at_mut(sum);
                high[0] += &low[sum - length];
            }
            for sum in (past..len).rev() {
                let (low, high) = ways.split_at_mut(sum);
                high[0] -= &low[sum - past];
            }
        }
    }
    let Some(Cycles { length, times, .. }) = last else { return Ok(ways.get(total).cloned().unwrap_or_default()) };
    let mut found = BigUint::ZERO;
    for (sum, ways) in ways.iter().enumerate().skip(total % length as usize).step_by(length as usize) {
        let taken = ((total - sum) / length as usize) as u64;
        found += big::multiply(ways, &binomial(u64::from(times) + taken - 1, taken, effort)?)?;
    }
    Ok(found)
}
