//! The table of orbits that a forest over all ranks becomes, in place.

use crate::Result;
use crate::base::Budget;
use crate::group::{Forest, Slot};

/// One orbit of a space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Orbit {
    /// The lowest rank in the orbit.
    pub lowest_rank: u64,
    /// The number of objects in the orbit.
    pub size: u64,
}

/// The orbits. Nothing is stored for each orbit, since there can be as many orbits as objects.
pub(super) struct Classes<S> {
    /// For the lowest rank of an orbit, the orbit's size; for any other, that lowest rank.
    slots: Vec<S>,
    /// A bit for each rank.
    is_lowest: Vec<u64>,
    /// For each word of `is_lowest`, the bits set in the words before it.
    before: Vec<S>,
    count: usize,
}

impl<S: Slot> Classes<S> {
    pub(super) fn new(forest: Forest<S>, budget: &Budget) -> Result<Self> {
        let slots = forest.into_parents();
        let blocks = budget.filled(slots.len().div_ceil(64), 0)?;
        let mut classes = Self { slots, is_lowest: blocks, before: Vec::new(), count: 0 };
        budget.room(&mut classes.before, classes.is_lowest.len())?;
        for rank in 0..classes.slots.len() {
            if rank % 64 == 0 {
                budget.spend(64)?;
                classes.before.push(S::new(classes.count));
            }
            // The parent is lower, so its slot is already in the final form.
            let parent = classes.slots[rank].get();
            if parent == rank {
                classes.is_lowest[rank / 64] |= 1 << (rank % 64);
                classes.slots[rank] = S::new(1);
                classes.count += 1;
            } else {
                let lowest = classes.lowest(parent);
                classes.slots[rank] = S::new(lowest);
                classes.slots[lowest] = S::new(classes.slots[lowest].get() + 1);
            }
        }
        Ok(classes)
    }

    #[inline]
    fn lowest(&self, rank: usize) -> usize {
        if self.is_lowest[rank / 64] >> (rank % 64) & 1 == 1 { rank } else { self.slots[rank].get() }
    }

    /// The orbit of the lowest bit of `bits`, which are from word `word` of `is_lowest`.
    fn orbit(&self, word: usize, bits: u64) -> Orbit {
        let lowest = 64 * word + bits.trailing_zeros() as usize;
        Orbit { lowest_rank: lowest as u64, size: self.slots[lowest].get() as u64 }
    }

    pub(super) fn count(&self) -> u64 {
        self.count as u64
    }

    pub(super) fn index_of(&self, rank: u64) -> Option<u64> {
        let lowest = self.lowest(usize::try_from(rank).ok().filter(|&rank| rank < self.slots.len())?);
        let within = (self.is_lowest[lowest / 64] & ((1 << (lowest % 64)) - 1)).count_ones();
        Some(self.before[lowest / 64].get() as u64 + u64::from(within))
    }

    pub(super) fn get(&self, index: u64) -> Option<Orbit> {
        let index = usize::try_from(index).ok().filter(|&index| index < self.count)?;
        let word = self.before.partition_point(|before| before.get() <= index) - 1;
        let bits = (self.before[word].get()..index).fold(self.is_lowest[word], |bits, _| bits & (bits - 1));
        Some(self.orbit(word, bits))
    }

    /// The number of orbits whose lowest rank is below `rank`.
    pub(super) fn count_below(&self, rank: u64) -> u64 {
        self.first_from(rank).and_then(|orbit| self.index_of(orbit.lowest_rank)).unwrap_or(self.count())
    }

    /// The first orbit whose lowest rank is at least `rank`.
    pub(super) fn first_from(&self, rank: u64) -> Option<Orbit> {
        let start = (rank / 64) as usize;
        let masks = std::iter::once(u64::MAX << (rank % 64)).chain(std::iter::repeat(u64::MAX));
        let mut words = (start..).zip(self.is_lowest.get(start..)?.iter().zip(masks).map(|(bits, mask)| bits & mask));
        words.find(|&(_, bits)| bits != 0).map(|(word, bits)| self.orbit(word, bits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    /// Only a space of 32 GiB reaches the wide table, so it is tested here, on residues modulo 70.
    #[test]
    fn wide_slots_hold_the_same_table() {
        let budget = Limits::new().budget().unwrap();
        let mut forest = Forest::<u64>::default();
        forest.reset(1000, &budget).unwrap();
        (70..1000).rev().for_each(|rank| assert!(forest.join(rank, rank - 70).is_some()));
        let classes = Classes::new(forest, &budget).unwrap();
        assert_eq!(classes.count(), 70);
        assert!((0..1000).all(|rank| classes.index_of(rank) == Some(rank % 70)));
        assert_eq!(classes.get(19), Some(Orbit { lowest_rank: 19, size: 15 }));
        assert_eq!(classes.get(69), Some(Orbit { lowest_rank: 69, size: 14 }));
        assert_eq!((classes.get(70), classes.first_from(70), classes.index_of(1000)), (None, None, None));
    }
}
