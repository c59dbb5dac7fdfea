//! The orbits, numbered.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::action::{Action, Plan};
use super::count::CHEAP;
use super::cursor::unplaced;
use super::flood::{Flooded, MAX_OBJECTS, Orbit};
use super::index::{self, Numberer, Numbering, Subject};
use super::least::Listed;
use super::masks::MaskLayout;
use super::method::FEW_OBJECTS;
use super::model::Symmetry;
use super::parts::lanes;
use crate::base::Budget;
use crate::group::{Generators, Group};
use crate::kernel::sliced::LANES;
use crate::space::{Element, Space};
use crate::{BigUint, Error, ErrorKind, Limits, Result, memory};

/// The elements in a batch of representatives.
const BATCH: usize = 1 << 14;

/// The orbits of a space, or the states of a sector, indexed from 0 in the order of their lowest ranks.
///
/// Where those ranks lie close together, as they mostly do, an orbit takes less than a byte. Where every object has to
/// be visited, or there are at most 2^16, each object takes 4.2 bytes besides, or 8.2 in a space of 2^32 or more.
pub struct Orbits(pub(super) AssertUnwindSafe<Numbered>);

pub(super) struct Numbered {
    pub(super) space: Space,
    pub(super) table: Numbering,
    pub(super) search: Search,
    masks: OnceLock<MaskLayout>,
}

/// How an object's orbit is found.
pub(super) enum Search {
    /// Its rank is looked up among all ranks. That needs no more of the group than generators.
    Flood(Arc<Flooded>, Plan, Generators),
    /// Its least image is looked up among the representatives.
    Least(Symmetry, Option<Arc<Listed>>),
}

fn too_many(orbits: &BigUint) -> Result<()> {
    let cause = "there are more than 2^36 orbits, the limit for numbering them; counting and listing need no table";
    if *orbits > MAX_OBJECTS.into() { Err(Error::new(ErrorKind::TooLarge, cause)) } else { Ok(()) }
}

/// Flooding needs only generators, and little memory for a large group, so it may answer where listing cannot.
fn may_flood(space: &Space, error: &Error) -> bool {
    *space.count() <= MAX_OBJECTS.into() && matches!(error.kind(), ErrorKind::TooLarge | ErrorKind::MemoryLimit)
}

impl Symmetry {
    /// Numbers the orbits, by listing them. `TooLarge` past [`MAX_OBJECTS`] of them, or if a rank does not fit 64 bits.
    pub fn orbits(&self, limits: &Limits) -> Result<Orbits> {
        self.orbits_within(&limits.budget()?)
    }

    pub(super) fn orbits_within(&self, budget: &Budget) -> Result<Orbits> {
        let is_sector = self.character().is_some();
        if is_sector || !self.is_small() && self.lister(budget)?.is_some() {
            match budget.scoped(|| self.number(budget)) {
                Err(error) if !is_sector && may_flood(self.space(), &error) => {}
                table => return self.with_table(table?, budget),
            }
        }
        Orbits::of_flood(self.space(), self.flooded(budget)?, self.plan(), self.group().sparse_generators(), budget)
    }

    /// Reads the table that [`Orbits::save`] wrote, in place of listing the orbits again.
    ///
    /// `BadArgument` if it is of another space, action, group or sector; the group may have other generators. `Syntax` if
    /// the file is damaged or is no such table, and `Unsupported` if a later version wrote it.
    pub fn open_orbits(&self, path: impl AsRef<Path>, limits: &Limits) -> Result<Orbits> {
        let budget = limits.budget()?;
        self.with_table(index::open(&self.subject(), self.group(), path.as_ref(), &budget)?, &budget)
    }

    fn subject(&self) -> Subject<'_> {
        let generators = self.group().sparse_generators();
        Subject { space: self.space(), plan: self.plan(), generators, character: self.character() }
    }

    fn with_table(&self, table: Numbering, budget: &Budget) -> Result<Orbits> {
        let listed = self.finder(budget)?.and_then(|finder| finder.listed()).cloned();
        Ok(Orbits::assemble(self.space(), table, Search::Least(self.clone(), listed)))
    }

    fn number(&self, budget: &Budget) -> Result<Numbering> {
        let (space, is_sector) = (self.space(), self.character().is_some());
        if !is_sector {
            too_many(&self.fewest_orbits()?)?;
        }
        if *space.count() > BigUint::ONE << 64u8 {
            let cause =
                "orbits are numbered only where ranks fit 64 bits; counting, listing and least images would work";
            return Err(Error::new(ErrorKind::TooLarge, cause));
        }
        if *space.count() > MAX_OBJECTS.into() {
            let count = if is_sector { self.count_states(budget)? } else { self.count_by_formula(CHEAP, budget)? };
            count.as_ref().map_or(Ok(()), too_many)?;
        }
        match u8::try_from(space.max_element()) {
            Ok(_) => self.gather::<u8>(budget),
            Err(_) => self.gather::<u32>(budget),
        }
        .map_err(unplaced)
    }

    fn gather<E: Element>(&self, budget: &Budget) -> Result<Numbering> {
        let (space, mut cursor) = (self.space(), self.representatives_within(budget)?);
        let batch = BATCH.div_ceil(space.width() + 8);
        let mut objects = budget.filled(batch * space.width(), E::default())?;
        let (mut ranks, mut sizes) = (budget.filled(batch, 0)?, budget.filled(batch, 0)?);
        let mut numberer = Numberer::new(self.group().order().try_into().unwrap_or(0));
        loop {
            let count = cursor.fill_within(batch, &mut objects, Some(&mut sizes), budget)?;
            space.rank_batch(&objects, &mut ranks[..count])?;
            numberer.extend(&ranks[..count], &sizes[..count], budget)?;
            if count < batch {
                return numberer.finish(budget);
            }
            too_many(&numberer.count().into())?;
        }
    }
}

impl Numbered {
    pub(super) fn mask_layout(&self) -> Result<&MaskLayout> {
        memory::get_or_try(&self.masks, || MaskLayout::new(&self.space))
    }
}

impl Orbits {
    fn assemble(space: &Space, table: Numbering, search: Search) -> Self {
        Self(AssertUnwindSafe(Numbered { space: space.clone(), table, search, masks: OnceLock::new() }))
    }

    fn of_flood(
        space: &Space,
        flooded: &Arc<Flooded>,
        plan: &Plan,
        generators: &Generators,
        budget: &Budget,
    ) -> Result<Self> {
        let orbits = || std::iter::successors(flooded.first_from(0), |orbit| flooded.first_from(orbit.lowest_rank + 1));
        let mut numberer = Numberer::new(orbits().map(|orbit| orbit.size).max().unwrap_or(0));
        orbits().try_for_each(|orbit| numberer.extend(&[orbit.lowest_rank], &[orbit.size], budget))?;
        let search = Search::Flood(flooded.clone(), plan.clone(), generators.clone());
        Ok(Self::assemble(space, numberer.finish(budget)?, search))
    }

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
        Self::of_flood(space, &Arc::new(Flooded::new(space, &plan, &generators, &budget)?), &plan, &generators, &budget)
    }

    /// Writes the table to a file, for [`Symmetry::open_orbits`]. An old file is replaced only once the new one is whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let subject = match &self.0.search {
            Search::Flood(_, plan, generators) => Subject { space: &self.0.space, plan, generators, character: None },
            Search::Least(symmetry, _) => symmetry.subject(),
        };
        index::save(&subject, &self.0.table, path.as_ref())
    }

    /// The number of orbits.
    pub fn count(&self) -> u64 {
        self.0.table.count()
    }

    /// The number of equal parts of a turn that its phases are counted in, as [`Symmetry::denominator`] gives it.
    pub fn denominator(&self) -> u32 {
        match &self.0.search {
            Search::Least(symmetry, _) => symmetry.denominator(),
            Search::Flood(..) => 1,
        }
    }

    /// The orbit with an index, in O(log orbits) at most.
    pub fn get(&self, index: u64) -> Option<Orbit> {
        self.0.table.get(index)
    }

    /// Every orbit, in order.
    pub fn iter(&self) -> impl Iterator<Item = Orbit> + '_ {
        (0..).map_while(|index| self.get(index))
    }

    /// Writes the representative of the orbit with each index, packed end to end, and if asked the orbit's size.
    ///
    /// `BadRank` at an index that is not below the count, which [`Error::index`] names. `TooWide` if `E` cannot hold every
    /// element.
    pub fn unrank_batch<E: Element>(
        &self,
        indexes: &[u64],
        objects: &mut [E],
        sizes: Option<&mut [u64]>,
    ) -> Result<()> {
        let (space, width) = (&self.0.space, self.0.space.width());
        let objects = space.enumeration().output(indexes.len(), objects)?;
        self.unrank(indexes, sizes, &mut |first, ranks| space.unrank_batch(ranks, &mut objects[first * width..]))
    }

    /// Like [`Orbits::unrank_batch`], as masks of [`Symmetry::mask_words`] each.
    pub fn unrank_masks(&self, indexes: &[u64], masks: &mut [u64], sizes: Option<&mut [u64]>) -> Result<()> {
        let (space, layout) = (&self.0.space, self.0.mask_layout()?);
        let masks = masks.get_mut(..indexes.len() * layout.words).ok_or(ErrorKind::BadLength)?;
        if layout.is_the_spaces_own {
            return self.unrank(indexes, sizes, &mut |first, ranks| space.unrank_masks(ranks, &mut masks[first..]));
        }
        let mut objects = layout.room(indexes.len().min(LANES))?;
        self.unrank(indexes, sizes, &mut |first, ranks| {
            space.unrank_batch(ranks, &mut objects)?;
            layout.to_masks(&objects, &mut masks[first * layout.words..][..ranks.len() * layout.words]);
            Ok(())
        })
    }

    /// Gives `write` the lowest ranks of some orbits at a time, and how many came before them.
    fn unrank(
        &self,
        indexes: &[u64],
        mut sizes: Option<&mut [u64]>,
        write: &mut dyn FnMut(usize, &[u64]) -> Result<()>,
    ) -> Result<()> {
        if sizes.as_ref().is_some_and(|sizes| sizes.len() < indexes.len()) {
            return Err(ErrorKind::BadLength.into());
        }
        let (table, count) = (&self.0.table, self.count());
        let valid = indexes.iter().position(|&index| index >= count).unwrap_or(indexes.len());
        let (mut few, mut many);
        let ranks: &mut [u64] = if valid <= 16 {
            few = [0; 16];
            &mut few
        } else {
            many = [0; LANES];
            &mut many
        };
        for part in lanes(valid) {
            let (indexes, ranks) = (&indexes[part.clone()], &mut ranks[..part.len()]);
            ranks.iter_mut().zip(indexes).for_each(|(rank, &index)| *rank = table.lowest_rank(index));
            write(part.start, ranks).map_err(|error| error.after(part.start))?;
            if let Some(sizes) = &mut sizes {
                sizes[part].iter_mut().zip(indexes).for_each(|(size, &index)| *size = table.size(index));
            }
        }
        indexes.get(valid).map_or(Ok(()), |index| {
            let cause = format!("there is no orbit {index}: they count from 0, and there are {count}");
            Err(Error::from(ErrorKind::BadRank).explained(cause).at_index(valid))
        })
    }
}

impl fmt::Debug for Orbits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Orbits").field("count", &self.count()).finish_non_exhaustive()
    }
}
