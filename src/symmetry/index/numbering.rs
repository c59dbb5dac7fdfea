//! The lowest rank and the size of every orbit.

use super::sorted::{ABSENT, Sorted, Sorter};
use crate::Result;
use crate::base::Budget;
use crate::symmetry::flood::Orbit;

/// Nearly all orbits have as many objects as the group has elements, so only the others' sizes are stored.
pub(in crate::symmetry) struct Numbering {
    pub(super) ranks: Sorted,
    pub(super) usual_size: u64,
    /// The indexes of the orbits of any other size, and those sizes.
    pub(super) unusual: Sorted,
    pub(super) sizes: Vec<u64>,
}

impl Numbering {
    pub(in crate::symmetry) fn count(&self) -> u64 {
        self.ranks.len()
    }

    /// The index of the orbit whose lowest rank this is, or [`ABSENT`].
    #[inline]
    pub(in crate::symmetry) fn index(&self, rank: u64) -> u64 {
        self.ranks.place(rank)
    }

    /// Replaces ranks by their [indexes](Self::index).
    pub(in crate::symmetry) fn index_all(&self, ranks: &mut [u64]) {
        self.ranks.place_all(ranks);
    }

    /// The index is below the count.
    #[inline]
    pub(in crate::symmetry) fn lowest_rank(&self, index: u64) -> u64 {
        self.ranks.member(index)
    }

    #[inline]
    pub(in crate::symmetry) fn size(&self, index: u64) -> u64 {
        match self.unusual.place(index) {
            ABSENT => self.usual_size,
            place => self.sizes[place as usize],
        }
    }

    pub(in crate::symmetry) fn get(&self, index: u64) -> Option<Orbit> {
        (index < self.count()).then(|| Orbit { lowest_rank: self.lowest_rank(index), size: self.size(index) })
    }
}

/// Takes the orbits in order.
#[derive(Default)]
pub(in crate::symmetry) struct Numberer {
    ranks: Sorter,
    usual_size: u64,
    unusual: Sorter,
    sizes: Vec<u64>,
}

impl Numberer {
    pub(in crate::symmetry) fn new(usual_size: u64) -> Self {
        Self { usual_size, ..Self::default() }
    }

    pub(in crate::symmetry) fn count(&self) -> u64 {
        self.ranks.len()
    }

    pub(in crate::symmetry) fn extend(&mut self, ranks: &[u64], sizes: &[u64], budget: &Budget) -> Result<()> {
        budget.spend(ranks.len())?;
        for (index, &size) in (self.count()..).zip(sizes).filter(|&(_, &size)| size != self.usual_size) {
            self.unusual.extend(&[index], budget)?;
            budget.push(&mut self.sizes, size)?;
        }
        self.ranks.extend(ranks, budget)
    }

    pub(in crate::symmetry) fn finish(mut self, budget: &Budget) -> Result<Numbering> {
        self.sizes.shrink_to_fit();
        let (ranks, unusual) = (self.ranks.finish(budget)?, self.unusual.finish(budget)?);
        Ok(Numbering { ranks, usual_size: self.usual_size, unusual, sizes: self.sizes })
    }
}
