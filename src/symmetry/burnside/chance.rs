//! Uniform ways to make up totals from whole cycles. Seeds rest on the order of every choice here.

use hashbrown::HashMap;

use super::ways::{Cycles, fill_bins, gathered, make_total};
use crate::space::{Random, Space};
use crate::symmetry::effort::Effort;
use crate::{BigUint, ErrorKind, Result, memory};

/// The most numbers in the questions and answers that are remembered.
const MAX_REMEMBERED: usize = 1 << 20;

/// A source of random choices, with the counts that have weighed them so far.
pub(in crate::symmetry) struct Chance {
    pub(in crate::symmetry) random: Random,
    known: HashMap<Vec<u32>, BigUint>,
    remembered: usize,
    question: Vec<u32>,
}

/// The indexes of single cycles, in the order in which [`gathered`] leaves their kinds.
fn by_kind(cycles: &[Cycles], kinds: &[Cycles]) -> Result<Vec<usize>> {
    let mut order = memory::with_capacity(cycles.len())?;
    for kind in kinds {
        order.extend(
            (0..cycles.len()).filter(|&at| (cycles[at].length, cycles[at].supply) == (kind.length, kind.supply)),
        );
    }
    Ok(order)
}

fn take_first(kinds: &mut Vec<Cycles>) {
    kinds[0].times -= 1;
    kinds.retain(|kind| kind.times > 0);
}

impl Chance {
    pub(in crate::symmetry) fn new(seed: u64) -> Self {
        Self { random: Random::new(seed), known: HashMap::new(), remembered: 0, question: Vec::new() }
    }

    /// The ways to fill some bins, or with no bins to make a total.
    fn ways(&mut self, kinds: &[Cycles], bins: &[u32], total: u32, effort: &Effort) -> Result<BigUint> {
        effort.spend(64 + bins.len())?;
        self.question.clear();
        self.question.try_reserve(2 + 3 * kinds.len() + bins.len())?;
        self.question.extend([total, bins.len() as u32].iter().chain(bins));
        self.question.extend(kinds.iter().flat_map(|kind| [kind.length, kind.times, kind.supply]));
        if let Some(ways) = self.known.get(&self.question) {
            return Ok(ways.clone());
        }
        let kinds = memory::collect(kinds.iter().copied())?;
        let count = || if bins.is_empty() { make_total(kinds, total, effort) } else { fill_bins(kinds, bins, effort) };
        let ways = effort.budget.scoped(count)?;
        if self.remembered > MAX_REMEMBERED {
            (self.known, self.remembered) = Default::default();
        }
        self.remembered += self.question.len() + ways.bits() as usize / 32 + 16;
        self.known.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        self.known.insert(std::mem::take(&mut self.question), ways.clone());
        Ok(ways)
    }

    /// A bin for each of some single cycles, so that the bins are full. There is a way.
    pub(super) fn bins(&mut self, cycles: &[Cycles], bins: &[u32], effort: &Effort) -> Result<Vec<u32>> {
        let (mut kinds, mut rooms) = (gathered(memory::collect(cycles.iter().copied())?), bins.to_vec());
        let (order, mut chosen) = (by_kind(cycles, &kinds)?, memory::filled(cycles.len(), 0)?);
        let mut order = order.into_iter();
        if kinds.len() > 1 {
            let ways = self.ways(&kinds, &rooms, 0, effort)?;
            let mut left = self.random.below_big(&ways)?;
            while kinds.len() > 1
                && let Some(at) = order.next()
            {
                take_first(&mut kinds);
                for bin in 0..rooms.len() {
                    let Some(room) = rooms[bin].checked_sub(cycles[at].length) else { continue };
                    let before = std::mem::replace(&mut rooms[bin], room);
                    let ways = self.ways(&kinds, &rooms, 0, effort)?;
                    if left < ways {
                        chosen[at] = bin as u32;
                        break;
                    }
                    (left, rooms[bin]) = (left - ways, before);
                }
            }
        }
        // The cycles that remain are alike, so they are dealt from a shuffled deck.
        let (length, mut deck) = (kinds.first().map_or(1, |kind| kind.length), memory::with_capacity(order.len())?);
        rooms.iter().zip(0..).for_each(|(room, bin)| deck.resize(deck.len() + (room / length) as usize, bin));
        self.deal(&mut deck, order.len());
        order.zip(deck).for_each(|(at, bin)| chosen[at] = bin);
        Ok(chosen)
    }

    /// How many copies to take of each of some single cycles, so that their lengths sum to `total`. There is a way.
    pub(super) fn copies(&mut self, cycles: &[Cycles], mut total: u32, effort: &Effort) -> Result<Vec<u32>> {
        let mut kinds = gathered(memory::collect(cycles.iter().copied())?);
        let (order, mut chosen) = (by_kind(cycles, &kinds)?, memory::filled(cycles.len(), 0)?);
        let ways = self.ways(&kinds, &[], total, effort)?;
        let mut left = self.random.below_big(&ways)?;
        for at in order {
            take_first(&mut kinds);
            // The ways that take more copies come first. Bisection finds the most that are taken by over `left` ways.
            let Cycles { length, supply, .. } = cycles[at];
            let (mut low, mut high, mut passed) = (0, supply.min(total / length), BigUint::ZERO);
            while low < high {
                let least = if low == 0 { 1 } else { high - (high - low) / 2 };
                let supply = if supply == u32::MAX { supply } else { supply - least };
                kinds.push(Cycles { length, times: 1, supply });
                let ways = self.ways(&kinds, &[], total - least * length, effort)?;
                kinds.pop();
                if left < ways { low = least } else { (high, passed) = (least - 1, ways) }
            }
            (chosen[at], total, left) = (low, total - low * length, left - passed);
        }
        Ok(chosen)
    }

    /// Puts `count` uniform cards of a deck at its front, in a uniform order.
    pub(super) fn deal(&mut self, deck: &mut [u32], count: usize) {
        for at in 0..count {
            deck.swap(at, at + self.random.below((deck.len() - at) as u32) as usize);
        }
    }

    /// Writes a uniform object of a space.
    pub(in crate::symmetry) fn object(&mut self, space: &Space, object: &mut [u32]) -> Result<()> {
        space.unrank_big(&self.random.below_big(space.count())?, object)
    }
}
