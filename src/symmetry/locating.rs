//! The number of an object's orbit, and in a sector its phase.

use super::flood::Flooded;
use super::index::ABSENT;
use super::least::Sink;
use super::lowering::Lowering;
use super::masks::MaskLayout;
use super::model::Symmetry;
use super::orbits::{Numbered, Orbits, Search};
use super::outside::{self, Outside};
use super::parts::{Batch, front, in_lanes, in_threads};
use super::sector::sign;
use crate::base::element::{Packed, convert};
use crate::kernel::sliced::{LANES, Plane};
use crate::space::Element;
use crate::{Error, ErrorKind, Limits, Result, memory};

/// The index of an object whose orbit has no state in the sector.
pub const NO_STATE: u64 = ABSENT;
/// The index of an object that is not in the space, under [`Outside::Mark`].
pub const OUTSIDE_SPACE: u64 = u64::MAX - 1;

/// Fewer objects than this go one by one, which takes no memory, unless planes would be quicker.
const FEW: usize = 32;
/// About the nanoseconds that ranking an object and looking it up take.
const LOOK_UP_COST: usize = 16;

/// Objects or masks, with room for what is found of each.
struct Places<'a, T> {
    items: &'a [T],
    /// The items of one object.
    width: usize,
    indexes: &'a mut [u64],
    phases: Option<&'a mut [u32]>,
}

impl<T: Sync> Batch for Places<'_, T> {
    fn len(&self) -> usize {
        self.indexes.len()
    }

    fn take(&mut self, count: usize) -> Self {
        Self {
            items: self.items.split_off(..count * self.width).unwrap_or_default(),
            width: self.width,
            indexes: front(&mut self.indexes, count),
            phases: self.phases.as_mut().map(|phases| front(phases, count)),
        }
    }
}

/// What tells batches of objects from batches of masks. Each takes up to one object for each lane.
struct Steps<'a, T> {
    rank: outside::Rank<'a, T>,
    refuse: &'a (dyn Fn(&[T]) -> Error + Sync),
    rank_least: RankLeast<'a, T>,
}

/// Writes the ranks of the least images and the phases, with room for a copy of the items. Returns the lanes outside.
type RankLeast<'a, T> = &'a (dyn Fn(&Symmetry, &mut Lowering, &mut Places<T>, &mut [T]) -> Result<Plane> + Sync);

impl Orbits {
    /// The index of the orbit that holds a rank, at the cost of a least image; or [`NO_STATE`]. `BadRank` if the space has
    /// no such rank.
    pub fn find(&self, rank: u64) -> Result<u64> {
        if let Search::Flood(flooded, ..) = &self.0.search {
            return Ok(flooded.index_of(rank).ok_or(ErrorKind::BadRank)?);
        }
        memory::with_scratch(self.0.space.width(), |object| {
            self.0.space.unrank_as(&rank, object)?;
            self.locate_one(object, false).map(|(index, _)| index)
        })
    }

    /// The index of an object's orbit, or [`NO_STATE`]; and its phase, in turns over [`Symmetry::denominator`].
    ///
    /// The phase is that of a symmetry which takes the representative to the object, with the sign of any fermions. It is
    /// 0 where there is no state, and outside a sector.
    pub fn locate(&self, object: &[u32]) -> Result<(u64, u32)> {
        self.locate_one(object, true)
    }

    fn locate_one(&self, object: &[u32], wants_phase: bool) -> Result<(u64, u32)> {
        let space = &self.0.space;
        if object.len() != space.width() {
            return Err(outside::refuse(space, object));
        }
        let (index, phase) = match &self.0.search {
            Search::Least(_, None) => {
                let (mut index, mut phase) = ([0], [0]);
                let phases = Some(&mut phase[..]).filter(|_| wants_phase);
                self.locate_objects(object, &mut index, phases, Outside::Mark, &Limits::new())?;
                (index[0], phase[0])
            }
            _ => self.0.locate_at_once(object, wants_phase)?,
        };
        if index == OUTSIDE_SPACE { Err(outside::refuse(space, object)) } else { Ok((index, phase)) }
    }

    /// Writes the index of the orbit of one object for each entry of `indexes`, or [`NO_STATE`]. The objects are packed
    /// end to end. On failure, [`Error::index`] names the first bad one.
    pub fn find_batch<E: Element>(&self, objects: &[E], indexes: &mut [u64]) -> Result<()> {
        self.locate_batch(objects, indexes, None, Outside::Refuse, &Limits::new())
    }

    /// Like [`Orbits::find_batch`], for as many bit masks as there are `indexes`. `Unsupported` unless a
    /// [mask](Symmetry::mask_words) is one word.
    pub fn find_masks(&self, masks: &[u64], indexes: &mut [u64]) -> Result<()> {
        if masks.len() != indexes.len() {
            return Err(ErrorKind::BadLength.into());
        }
        self.0.mask_layout()?.narrow()?;
        self.locate_masks(masks, indexes, None, Outside::Refuse, &Limits::new())
    }

    /// Like [`Orbits::find_batch`], and if asked writes each object's phase, as [`Orbits::locate`] gives it. With
    /// [`Outside::Mark`], an object that is not in the space gets the index [`OUTSIDE_SPACE`] and the phase 0.
    pub fn locate_batch<E: Element>(
        &self,
        objects: &[E],
        indexes: &mut [u64],
        phases: Option<&mut [u32]>,
        outside: Outside,
        limits: &Limits,
    ) -> Result<()> {
        self.locate_objects(objects, indexes, phases, outside, limits)?;
        if outside == Outside::Refuse {
            return Ok(());
        }
        let plan = match &self.0.search {
            Search::Flood(_, plan, _) => plan,
            Search::Least(symmetry, _) => symmetry.plan(),
        };
        let marked = &mut (0..indexes.len()).filter(|&at| indexes[at] == OUTSIDE_SPACE);
        outside::refuse_disorder(&self.0.space, plan, objects, marked)
    }

    #[inline]
    fn locate_objects<E: Element>(
        &self,
        objects: &[E],
        indexes: &mut [u64],
        phases: Option<&mut [u32]>,
        outside: Outside,
        limits: &Limits,
    ) -> Result<()> {
        let (space, width) = (&self.0.space, self.0.space.width());
        let batch = Places::new(objects, width, indexes, phases)?;
        let is_few = match &self.0.search {
            Search::Flood(..) => true,
            Search::Least(_, listed) => listed.as_ref().is_some_and(|listed| !listed.suits_planes(batch.len(), false)),
        };
        if is_few && (1..FEW).contains(&batch.len()) {
            limits.check_cancel()?;
            return match E::packed(batch.items) {
                Packed::U32(objects) => self.0.locate_each(objects, batch.indexes, batch.phases, outside),
                Packed::U8(objects) => memory::with_scratch(objects.len(), |wide| {
                    convert(objects, wide);
                    self.0.locate_each(wide, batch.indexes, batch.phases, outside)
                }),
            };
        }
        if space.max_element() > E::LARGEST {
            let wide = memory::collect(batch.items.iter().map(|&element| Into::<u32>::into(element)))?;
            return self.locate_objects(&wide, batch.indexes, batch.phases, outside, limits);
        }
        let steps = Steps::<E> {
            rank: &|objects, ranks| outside::rank_objects(space, objects, ranks),
            refuse: &|object| outside::refuse(space, object),
            rank_least: &rank_least_objects,
        };
        self.0.locate(batch, &steps, outside, limits)
    }

    /// Like [`Orbits::locate_batch`], for masks of [`Symmetry::mask_words`] each.
    pub fn locate_masks(
        &self,
        masks: &[u64],
        indexes: &mut [u64],
        phases: Option<&mut [u32]>,
        outside: Outside,
        limits: &Limits,
    ) -> Result<()> {
        let (space, layout) = (&self.0.space, self.0.mask_layout()?);
        let steps = Steps::<u64> {
            rank: &|masks, ranks| outside::rank_masks(space, layout, masks, ranks),
            refuse: &|mask| layout.refuse(space, mask),
            rank_least: &|symmetry, lowering, part, copies| rank_least_masks(symmetry, lowering, layout, part, copies),
        };
        self.0.locate(Places::new(masks, layout.words, indexes, phases)?, &steps, outside, limits)
    }
}

impl<'a, T> Places<'a, T> {
    fn new(items: &'a [T], width: usize, indexes: &'a mut [u64], phases: Option<&'a mut [u32]>) -> Result<Self> {
        let items = indexes.len().checked_mul(width).and_then(|len| items.get(..len)).ok_or(ErrorKind::BadLength)?;
        let phases = phases.map(|phases| phases.get_mut(..indexes.len()).ok_or(ErrorKind::BadLength)).transpose()?;
        Ok(Self { items, width, indexes, phases })
    }
}

impl Numbered {
    /// Locates an object of the right width, or gives [`OUTSIDE_SPACE`], where that takes no search.
    #[inline]
    fn locate_at_once(&self, object: &[u32], wants_phase: bool) -> Result<(u64, u32)> {
        let rank = |object: &[u32]| match self.space.enumeration().rank::<u64>(object) {
            Err(error) if error.kind() == ErrorKind::BadObject => Ok(None),
            rank => rank.map(Some),
        };
        let (symmetry, listed) = match &self.search {
            Search::Flood(flooded, ..) => {
                return Ok((rank(object)?.and_then(|rank| flooded.index_of(rank)).unwrap_or(OUTSIDE_SPACE), 0));
            }
            Search::Least(symmetry, listed) => (symmetry, listed.as_ref().ok_or(ErrorKind::Internal)?),
        };
        if !listed.key.spells(object) {
            return Ok((OUTSIDE_SPACE, 0));
        }
        memory::with_scratch(object.len(), |least| {
            let (_, row) = listed.least(object, least)?;
            let index = rank(least)?.map_or(OUTSIDE_SPACE, |rank| self.table.index(rank));
            let Some(character) = symmetry.character().filter(|_| wants_phase && index < OUTSIDE_SPACE) else {
                return Ok((index, 0));
            };
            let is_odd = character.has_fermions && sign::of_object(symmetry.plan(), listed.element(row)?, object)?;
            Ok((index, character.back(character.row_phases(listed)?[row as usize], is_odd)))
        })
    }

    #[inline]
    fn locate_each(
        &self,
        objects: &[u32],
        indexes: &mut [u64],
        mut phases: Option<&mut [u32]>,
        outside: Outside,
    ) -> Result<()> {
        let width = self.space.width();
        for (at, index) in indexes.iter_mut().enumerate() {
            let object = &objects[at * width..][..width];
            let (found, phase) = self.locate_at_once(object, phases.is_some()).map_err(|error| error.at_index(at))?;
            if found == OUTSIDE_SPACE && outside == Outside::Refuse {
                return Err(outside::refuse(&self.space, object).at_index(at));
            }
            *index = found;
            phases.iter_mut().for_each(|phases| phases[at] = phase);
        }
        Ok(())
    }

    fn locate<T>(&self, batch: Places<T>, steps: &Steps<T>, outside: Outside, limits: &Limits) -> Result<()>
    where
        T: Copy + Default + Sync,
    {
        let (budget, mut cost) = (limits.budget()?, LOOK_UP_COST);
        if let Search::Least(symmetry, _) = &self.search {
            cost += symmetry.prepare(batch.len(), batch.phases.is_some() && symmetry.character().is_some(), &budget)?;
        }
        in_threads(batch, limits.threads(), cost, &budget, |part, budget| {
            let finish = |mut part: Places<T>, skipped: Plane| {
                skipped.for_each(|lane| part.indexes[lane] = OUTSIDE_SPACE);
                if let Some(phases) = &mut part.phases {
                    phases
                        .iter_mut()
                        .zip(&*part.indexes)
                        .for_each(|(phase, &at)| *phase *= u32::from(at < OUTSIDE_SPACE));
                }
                let refused = skipped.lowest().filter(|_| outside == Outside::Refuse);
                refused
                    .map_or(Ok(()), |at| Err((steps.refuse)(&part.items[at * part.width..][..part.width]).at_index(at)))
            };
            match &self.search {
                Search::Flood(flooded, ..) => in_lanes(part, |mut part| {
                    budget.spend(part.items.len())?;
                    let skipped = (steps.rank)(part.items, part.indexes)?;
                    look_up(flooded, &mut part);
                    finish(part, skipped)
                }),
                Search::Least(symmetry, _) => {
                    let mut lowering = Lowering::new(symmetry, budget)?;
                    let mut copies = memory::filled(part.len().min(LANES) * part.width, T::default())?;
                    in_lanes(part, |mut part| {
                        let copies = &mut copies[..part.items.len()];
                        copies.copy_from_slice(part.items);
                        let skipped = (steps.rank_least)(symmetry, &mut lowering, &mut part, copies)
                            .map_err(|error| error.at_index(0))?;
                        self.table.index_all(part.indexes);
                        finish(part, skipped)
                    })
                }
            }
        })
    }
}

fn look_up<T>(flooded: &Flooded, part: &mut Places<T>) {
    part.indexes.iter_mut().for_each(|rank| *rank = flooded.index_of(*rank).unwrap_or(OUTSIDE_SPACE));
    part.phases.iter_mut().for_each(|phases| phases.fill(0));
}

/// Runs `lower` with a sink that writes the phases, if there are any. `is_odd` tells the sign of an element in a lane.
fn with_phases(
    symmetry: &Symmetry,
    lowering: &mut Lowering,
    phases: Option<&mut [u32]>,
    is_odd: impl Fn(usize, &[u32]) -> Result<bool>,
    lower: impl FnOnce(&mut Lowering, Option<Sink>) -> Result<()>,
) -> Result<()> {
    let Some(phases) = phases else { return lower(lowering, None) };
    phases.fill(0);
    let Some(character) = symmetry.character() else { return lower(lowering, None) };
    let (rows, budget) = (lowering.listed.map_or(Ok(&[][..]), |listed| character.row_phases(listed))?, lowering.budget);
    let mut sink = |lane: usize, row: Option<u32>, images: &[u32]| {
        let phase = row.map_or_else(|| character.phase(images, budget), |row| Ok(rows[row as usize]))?;
        phases[lane] = character.back(phase, character.has_fermions && is_odd(lane, images)?);
        Ok(())
    };
    lower(lowering, Some(&mut sink))
}

/// The group keeps the space, so an object is outside it just when its least image is. Under a listed group, ranking that
/// is therefore the only check.
fn rank_least_objects<E: Element>(
    symmetry: &Symmetry,
    lowering: &mut Lowering,
    part: &mut Places<E>,
    copies: &mut [E],
) -> Result<Plane> {
    let (space, objects, width) = (symmetry.space(), part.items, part.width);
    let skipped = match lowering.listed {
        Some(listed) => listed.key.unspelled(objects),
        None => outside::rank_objects(space, objects, part.indexes)?,
    };
    let lanes = Plane::first(part.len()) & !skipped;
    let is_odd =
        |lane: usize, images: &[u32]| sign::of_object(symmetry.plan(), images, &objects[lane * width..][..width]);
    let lower = |lowering: &mut Lowering, sink: Option<Sink>| lowering.objects(copies, lanes, None, sink);
    with_phases(symmetry, lowering, part.phases.as_deref_mut(), is_odd, lower)?;
    outside::rank_objects(space, copies, part.indexes)
}

fn rank_least_masks(
    symmetry: &Symmetry,
    lowering: &mut Lowering,
    layout: &MaskLayout,
    part: &mut Places<u64>,
    copies: &mut [u64],
) -> Result<Plane> {
    let (masks, words, count) = (part.items, part.width, part.len());
    if !lowering.takes_masks(layout, count)? {
        let (mut room, len) = (layout.room(2 * count)?, count * layout.width);
        let unspelled = layout.to_objects(masks, &mut room);
        room.copy_within(..len, len);
        let (items, copies) = room.split_at_mut(len);
        let mut part = Places { items, width: layout.width, indexes: part.indexes, phases: part.phases.as_deref_mut() };
        return Ok(unspelled | rank_least_objects(symmetry, lowering, &mut part, &mut copies[..len])?);
    }
    let is_odd =
        |lane: usize, images: &[u32]| Ok(sign::of_mask(symmetry.plan(), images, &masks[lane * words..][..words]));
    let lower = |lowering: &mut Lowering, sink: Option<Sink>| lowering.masks_in_planes(copies, Plane::NONE, None, sink);
    with_phases(symmetry, lowering, part.phases.as_deref_mut(), is_odd, lower)?;
    outside::rank_masks(symmetry.space(), layout, copies, part.indexes)
}
