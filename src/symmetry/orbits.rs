//! The orbits, numbered.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::action::{Action, Plan};
use super::flood::{Flooded, MAX_OBJECTS, Orbit};
use super::images::done_of;
use super::least::Masks;
use super::method::FEW_OBJECTS;
use super::model::Symmetry;
use super::numbered::Numbered;
use crate::Limits;
use crate::base::Budget;
use crate::group::{self, Generators, Group};
use crate::kernel::sliced::LANES;
use crate::space::{Element, Space};
use crate::{Error, ErrorKind, Result, memory};

/// The orbits of a space, indexed from 0 in the order of their lowest ranks.
///
/// They take 9 bytes each. Where every object has to be visited, or there are at most 2^16, they take 4.2 bytes for
/// each object instead, or 8.2 in a space of 2^32 objects or more.
pub struct Orbits(AssertUnwindSafe<Store>);

enum Store {
    Flooded(Space, Arc<Flooded>),
    Numbered(Numbered),
}

impl Symmetry {
    /// Numbers the orbits, by listing them. `TooLarge` past [`MAX_OBJECTS`] of them, or if a rank does not fit 64 bits.
    pub fn orbits(&self, limits: &Limits) -> Result<Orbits> {
        self.orbits_within(&limits.budget()?)
    }

    fn orbits_within(&self, budget: &Budget) -> Result<Orbits> {
        if !self.is_small() && self.lister(budget)?.is_some() {
            match budget.scoped(|| Numbered::new(self, budget)) {
                Err(error) if may_flood(self.space(), &error) => {}
                table => return table.map(|table| Orbits(AssertUnwindSafe(Store::Numbered(table)))),
            }
        }
        Ok(Orbits(AssertUnwindSafe(Store::Flooded(self.space().clone(), self.flooded(budget)?.clone()))))
    }
}

/// Flooding needs only generators, and little memory for a large group, so it may answer where listing cannot.
fn may_flood(space: &Space, error: &Error) -> bool {
    *space.count() <= MAX_OBJECTS.into() && matches!(error.kind(), ErrorKind::TooLarge | ErrorKind::MemoryLimit)
}

impl Orbits {
    /// Short for [`Symmetry::new`] and then [`Symmetry::orbits`].
    pub fn new(space: &Space, action: Action, group: &Group, limits: &Limits) -> Result<Self> {
        let budget = limits.budget()?;
        Symmetry::within(space, action, group, &budget)?.orbits_within(&budget)
    }

    /// Like [`Orbits::new`], under the group that some permutations of `degree` points generate. They lie end to end in
    /// `generators`, each as the images of the points in order. `BadArgument` if one is not a permutation.
    pub fn from_generators(
        space: &Space,
        action: Action,
        degree: u32,
        generators: &[u32],
        limits: &Limits,
    ) -> Result<Self> {
        let budget = limits.budget()?;
        let generators = Generators::from_images(degree, generators, &budget)?;
        let plan = Plan::new(space, action, degree, &generators, &budget)?;
        // A small space is flooded in any case, and then it would be a waste to prove the group's order.
        if *space.count() > FEW_OBJECTS.into() {
            match budget.scoped(|| Group::generate(degree, generators.clone(), &budget)) {
                Err(error) if may_flood(space, &error) => {}
                group => return Symmetry::within(space, action, &group?, &budget)?.orbits_within(&budget),
            }
        }
        let table = Arc::new(Flooded::new(space, &plan, &generators, &budget)?);
        Ok(Self(AssertUnwindSafe(Store::Flooded(space.clone(), table))))
    }

    /// The number of orbits.
    pub fn count(&self) -> u64 {
        match &*self.0 {
            Store::Flooded(_, table) => table.count(),
            Store::Numbered(table) => table.count(),
        }
    }

    /// The index of the orbit that holds a rank, at the cost of a least image. `BadRank` if the space has no such rank.
    pub fn find(&self, rank: u64) -> Result<u64> {
        let table = match &*self.0 {
            Store::Flooded(_, table) => return Ok(table.index_of(rank).ok_or(ErrorKind::BadRank)?),
            Store::Numbered(table) => table,
        };
        let space = table.symmetry.space();
        memory::with_scratch(space.width(), |object| {
            space.unrank_as(&rank, object)?;
            table.symmetry.least_within(object, None, &group::unlimited()?)?;
            let mut found = [space.rank(object)?];
            table.look_up(&mut found);
            Ok(found[0])
        })
    }

    /// Writes the index of the orbit of one object for each entry of `indexes`. The objects are packed end to end.
    /// On failure, [`Error::index`] names the first bad one.
    pub fn find_batch<E: Element>(&self, objects: &[E], indexes: &mut [u64]) -> Result<()> {
        let table = match &*self.0 {
            Store::Flooded(space, table) => {
                return Self::renumber(space.rank_batch(objects, indexes), indexes, |ranks| flood_up(table, ranks));
            }
            Store::Numbered(table) => table,
        };
        let (symmetry, budget) = (&table.symmetry, group::unlimited()?);
        let (space, width) = (symmetry.space(), symmetry.space().width());
        let objects =
            indexes.len().checked_mul(width).and_then(|len| objects.get(..len)).ok_or(ErrorKind::BadLength)?;
        if space.max_element() > E::LARGEST {
            return self
                .find_batch(&memory::collect(objects.iter().map(|&element| Into::<u32>::into(element)))?, indexes);
        }
        let mut copies = memory::filled(LANES.min(indexes.len()) * width, E::default())?;
        symmetry.in_lanes(indexes.len(), None, &budget, |lanes, bench, _| {
            let copies = &mut copies[..lanes.len() * width];
            copies.copy_from_slice(&objects[lanes.start * width..lanes.end * width]);
            let lowered = symmetry.lower(copies, lanes.len(), bench, None, &budget);
            let indexes = &mut indexes[lanes];
            Self::renumber(lowered, indexes, |ranks| space.rank_batch(copies, ranks).map(|()| table.look_up(ranks)))
        })
    }

    /// Like [`Orbits::find_batch`], for as many bit masks as there are `indexes`. `Unsupported` but for subsets and
    /// combinations of up to 64 points.
    pub fn find_masks(&self, masks: &[u64], indexes: &mut [u64]) -> Result<()> {
        if masks.len() != indexes.len() {
            return Err(ErrorKind::BadLength.into());
        }
        let table = match &*self.0 {
            Store::Flooded(space, table) => {
                return Self::renumber(space.rank_masks(masks, indexes), indexes, |ranks| flood_up(table, ranks));
            }
            Store::Numbered(table) => table,
        };
        let (symmetry, budget, mut copies) = (&table.symmetry, group::unlimited()?, [0; LANES]);
        let (space, form) = (symmetry.space(), Masks::new(symmetry.space())?);
        symmetry.in_lanes(masks.len(), None, &budget, |lanes, bench, _| {
            let copies = &mut copies[..lanes.len()];
            copies.copy_from_slice(&masks[lanes.clone()]);
            let lowered = symmetry.lower_masks(form, copies, bench, None, &budget);
            let finish =
                |ranks: &mut [u64]| space.rank_masks(&copies[..ranks.len()], ranks).map(|()| table.look_up(ranks));
            Self::renumber(lowered, &mut indexes[lanes], finish)
        })
    }

    /// Runs `finish` on the part of a batch that came before any failure.
    fn renumber(outcome: Result<()>, indexes: &mut [u64], finish: impl FnOnce(&mut [u64]) -> Result<()>) -> Result<()> {
        let done = done_of(&outcome, indexes.len());
        finish(&mut indexes[..done]).and(outcome)
    }

    /// The orbit with an index, in O(log objects) at most.
    pub fn get(&self, index: u64) -> Option<Orbit> {
        match &*self.0 {
            Store::Flooded(_, table) => table.get(index),
            Store::Numbered(table) => table.get(index),
        }
    }

    /// Every orbit, in order.
    pub fn iter(&self) -> impl Iterator<Item = Orbit> + '_ {
        let next = |&(index, orbit): &(u64, Orbit)| match &*self.0 {
            Store::Flooded(_, table) => table.first_from(orbit.lowest_rank + 1).map(|orbit| (index + 1, orbit)),
            Store::Numbered(table) => table.get(index + 1).map(|orbit| (index + 1, orbit)),
        };
        std::iter::successors(self.get(0).map(|orbit| (0, orbit)), next).map(|(_, orbit)| orbit)
    }
}

/// Replaces ranks by the indexes of their orbits.
fn flood_up(table: &Flooded, ranks: &mut [u64]) -> Result<()> {
    ranks
        .iter_mut()
        .try_for_each(|rank| Ok(table.index_of(*rank).map(|index| *rank = index).ok_or(ErrorKind::Internal)?))
}

impl fmt::Debug for Orbits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Orbits").field("count", &self.count()).finish_non_exhaustive()
    }
}
