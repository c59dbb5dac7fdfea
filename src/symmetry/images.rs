//! Least images: which orbit an object is in.

use super::flood::walk;
use super::least::{Listed, Sink};
use super::lowering::Lowering;
use super::masks::MaskLayout;
use super::model::Symmetry;
use super::outside::{self, Outside};
use super::parts::{Batch, front, in_lanes, in_threads};
use crate::base::Budget;
use crate::base::element::convert;
use crate::kernel::sliced::{LANES, Plane};
use crate::space::Element;
use crate::{BigUint, Error, ErrorKind, Limits, Result, memory};

/// About the nanoseconds that it takes to check an object.
const CHECK_COST: usize = 8;
/// A batch of so few objects may go one by one, or else has its ranks on a smaller stack.
const FEW: usize = 16;

/// Objects or masks that are replaced in place, with what is wanted of each.
struct Images<'a, T> {
    count: usize,
    items: &'a mut [T],
    /// The items of one object.
    width: usize,
    sizes: Option<&'a mut [u64]>,
    elements: Option<&'a mut [u32]>,
    degree: usize,
}

impl<T: Send> Batch for Images<'_, T> {
    fn len(&self) -> usize {
        self.count
    }

    fn take(&mut self, count: usize) -> Self {
        self.count -= count;
        Self {
            count,
            items: front(&mut self.items, count * self.width),
            sizes: self.sizes.as_mut().map(|sizes| front(sizes, count)),
            elements: self.elements.as_mut().map(|elements| front(elements, count * self.degree)),
            ..*self
        }
    }
}

/// What tells batches of objects from batches of masks. Each takes up to one object for each lane.
struct Steps<'a, T> {
    rank: outside::Rank<'a, T>,
    refuse: &'a (dyn Fn(&[T]) -> Error + Sync),
    lower: Lower<'a, T>,
}

/// Lowers all but the objects that are skipped.
type Lower<'a, T> =
    &'a (dyn Fn(&mut Lowering, &mut [T], Skipped, Option<&mut [u64]>, Option<Sink>) -> Result<()> + Sync);

/// The number of objects, and those of them that are outside the space.
type Skipped = (usize, Plane);

impl Symmetry {
    /// Replaces an object by the representative of its orbit, and returns the size of the orbit. `element`, if given,
    /// receives the images of the points under a member of the group that takes the object to the representative.
    pub fn least(&self, object: &mut [u32], element: Option<&mut [u32]>, limits: &Limits) -> Result<BigUint> {
        self.space().check(object)?;
        if element.as_ref().is_some_and(|element| element.len() != self.plan().degree) {
            return Err(ErrorKind::BadLength.into());
        }
        self.least_within(object, element, &limits.budget()?)
    }

    /// [`Symmetry::least`] of an object that is known to be in the space.
    pub(super) fn least_within(
        &self,
        object: &mut [u32],
        element: Option<&mut [u32]>,
        budget: &Budget,
    ) -> Result<BigUint> {
        if let Some(finder) = self.finder(budget)? {
            return finder.least(object, element, budget);
        }
        if element.is_none() && self.is_flooded() {
            let table = self.flooded(budget)?;
            let orbit = table.index_of(self.space().rank(object)?).and_then(|index| table.get(index));
            let orbit = orbit.ok_or(ErrorKind::Internal)?;
            return self.space().unrank(orbit.lowest_rank, object).map(|()| orbit.size.into());
        }
        let mut images = element.as_ref().map(|element| memory::collect(0..element.len() as u32)).transpose()?;
        let generators = self.group().sparse_generators();
        let size =
            budget.scoped(|| walk(self.space(), self.plan(), generators, object, images.as_deref_mut(), budget))?;
        element.into_iter().zip(images).for_each(|(element, images)| element.copy_from_slice(&images));
        Ok(size)
    }

    /// Replaces `count` objects, packed end to end, by their representatives, and if asked writes the sizes of their
    /// orbits. On failure, [`Error::index`] says how many at the front were replaced.
    ///
    /// `TooWide` if `E` cannot hold every element. `Overflow` at an orbit whose size is asked for and is 2^64 or more.
    pub fn least_batch<E: Element>(
        &self,
        count: usize,
        objects: &mut [E],
        sizes: Option<&mut [u64]>,
        limits: &Limits,
    ) -> Result<()> {
        self.reduce_batch(count, objects, sizes, None, Outside::Refuse, limits)
    }

    /// Like [`Symmetry::least_batch`], for bit masks. `Unsupported` unless a [mask](Symmetry::mask_words) is one word.
    pub fn least_masks(&self, masks: &mut [u64], sizes: Option<&mut [u64]>, limits: &Limits) -> Result<()> {
        self.mask_layout()?.narrow()?;
        self.reduce_masks(masks.len(), masks, sizes, None, Outside::Refuse, limits)
    }

    /// Like [`Symmetry::least_batch`]. `elements`, if given, receives for each object the images of the points under a
    /// member of the group that takes it to its representative.
    ///
    /// With [`Outside::Mark`], an object that is not in the space stays as it is, and gets the size 0 and the identity.
    /// That needs `sizes`, or it is `BadArgument`.
    pub fn reduce_batch<E: Element>(
        &self,
        count: usize,
        objects: &mut [E],
        mut sizes: Option<&mut [u64]>,
        elements: Option<&mut [u32]>,
        outside: Outside,
        limits: &Limits,
    ) -> Result<()> {
        let (space, degree) = (self.space(), self.plan().degree);
        let (items, width) = (space.enumeration().output(count, objects)?, space.width());
        if count <= FEW
            && elements.is_none()
            && outside == Outside::Refuse
            && sizes.as_ref().is_none_or(|sizes| sizes.len() >= count)
        {
            let budget = limits.budget()?;
            let listed = self.finder(&budget)?.and_then(|finder| finder.listed());
            if let Some(listed) = listed.filter(|listed| !listed.suits_planes(count, false)) {
                budget.spend(count * listed.single_cost())?;
                return self.least_each(listed, count, items, sizes);
            }
        }
        let steps = Steps::<E> {
            rank: &|objects, ranks| outside::rank_objects(space, objects, ranks),
            refuse: &|object| outside::refuse(space, object),
            lower: &|lowering, objects, (count, skipped), sizes, sink| {
                lowering.objects(objects, Plane::first(count) & !skipped, sizes, sink)
            },
        };
        let batch = Images { count, items, width, sizes: sizes.as_deref_mut(), elements, degree };
        self.reduce(batch, &steps, outside, limits)?;
        let Some(sizes) = sizes.filter(|_| outside == Outside::Mark) else { return Ok(()) };
        outside::refuse_disorder(space, self.plan(), objects, &mut (0..count).filter(|&at| sizes[at] == 0))
    }

    /// Takes a few objects in turn, with nothing set up.
    fn least_each<E: Element>(
        &self,
        listed: &Listed,
        count: usize,
        objects: &mut [E],
        mut sizes: Option<&mut [u64]>,
    ) -> Result<()> {
        let space = self.space();
        space.enumeration().each(0..count, |index, wide| {
            let object = &mut objects[index * wide.len()..][..wide.len()];
            convert(object, wide);
            space.check(wide)?;
            let (ties, _) = listed.least(wide, object)?;
            sizes.iter_mut().for_each(|sizes| sizes[index] = (listed.order() as u32 / ties).into());
            Ok(())
        })
    }

    /// Like [`Symmetry::reduce_batch`], for `count` masks of [`Symmetry::mask_words`] each.
    pub fn reduce_masks(
        &self,
        count: usize,
        masks: &mut [u64],
        sizes: Option<&mut [u64]>,
        elements: Option<&mut [u32]>,
        outside: Outside,
        limits: &Limits,
    ) -> Result<()> {
        let (space, layout, degree) = (self.space(), self.mask_layout()?, self.plan().degree);
        let steps = Steps::<u64> {
            rank: &|masks, ranks| outside::rank_masks(space, layout, masks, ranks),
            refuse: &|mask| layout.refuse(space, mask),
            lower: &|lowering, masks, skipped, sizes, sink| lower_masks(lowering, layout, masks, skipped, sizes, sink),
        };
        let batch = Images { count, items: masks, width: layout.words, sizes, elements, degree };
        self.reduce(batch, &steps, outside, limits)
    }

    fn reduce<T: Send>(&self, mut batch: Images<T>, steps: &Steps<T>, outside: Outside, limits: &Limits) -> Result<()> {
        let fits = |len: Option<usize>, each: usize| len.is_none_or(|len| batch.count.saturating_mul(each) <= len);
        if !fits(Some(batch.items.len()), batch.width)
            || !fits(batch.sizes.as_ref().map(|sizes| sizes.len()), 1)
            || !fits(batch.elements.as_ref().map(|elements| elements.len()), batch.degree)
        {
            return Err(ErrorKind::BadLength.into());
        }
        if outside == Outside::Mark && batch.sizes.is_none() {
            return Err(Error::new(ErrorKind::BadArgument, "objects outside the space are marked by their sizes"));
        }
        let (budget, threads) = (limits.budget()?, limits.threads());
        let cost = self.prepare(batch.count, batch.elements.is_some(), &budget)?;
        // With several threads, all are checked first, so that none after a bad one is replaced.
        let (is_checked, mut refusal) = (threads > 1 && outside == Outside::Refuse, Ok(()));
        if is_checked {
            let whole = Images { items: &mut *batch.items, sizes: None, elements: None, ..batch };
            refusal = in_threads(whole, threads, CHECK_COST, &budget, |part, budget| {
                in_lanes(part, |part| {
                    budget.spend(part.items.len())?;
                    part.outside(steps)?.lowest().map_or(Ok(()), |lane| Err(part.refuse(lane, steps)))
                })
            });
            match &refusal {
                Err(error) if error.kind() == ErrorKind::BadObject => batch = batch.take(error.index().unwrap_or(0)),
                Err(error) => return Err(error.clone().at_index(0)),
                Ok(()) => {}
            }
        }
        in_threads(batch, threads, cost, &budget, |part, budget| {
            let mut lowering = Lowering::new(self, budget)?;
            in_lanes(part, |mut part| {
                let skipped = if is_checked { Plane::NONE } else { part.outside(steps)? };
                let Some(lane) = skipped.lowest().filter(|_| outside == Outside::Refuse) else {
                    return part.lower(&mut lowering, skipped, steps);
                };
                let error = part.refuse(lane, steps);
                part.take(lane).lower(&mut lowering, Plane::NONE, steps).and(Err(error))
            })
        })?;
        refusal
    }
}

impl<T: Send> Images<'_, T> {
    fn outside(&self, steps: &Steps<T>) -> Result<Plane> {
        match self.count {
            count @ ..=FEW => (steps.rank)(self.items, &mut [0; FEW][..count]),
            count => (steps.rank)(self.items, &mut [0; LANES][..count]),
        }
    }

    fn refuse(&self, lane: usize, steps: &Steps<T>) -> Error {
        (steps.refuse)(&self.items[lane * self.width..][..self.width]).at_index(lane)
    }

    fn lower(mut self, lowering: &mut Lowering, skipped: Plane, steps: &Steps<T>) -> Result<()> {
        let degree = self.degree;
        let mut copy = self.elements.map(|elements| {
            skipped.for_each(|lane| elements[lane * degree..][..degree].iter_mut().zip(0..).for_each(|(a, b)| *a = b));
            move |lane: usize, _, images: &[u32]| {
                elements[lane * degree..][..degree].copy_from_slice(images);
                Ok(())
            }
        });
        let sink = copy.as_mut().map(|copy| copy as Sink);
        let outcome = (steps.lower)(lowering, self.items, (self.count, skipped), self.sizes.as_deref_mut(), sink);
        self.sizes.into_iter().for_each(|sizes| skipped.for_each(|lane| sizes[lane] = 0));
        outcome
    }
}

fn lower_masks(
    lowering: &mut Lowering,
    layout: &MaskLayout,
    masks: &mut [u64],
    (count, skipped): Skipped,
    sizes: Option<&mut [u64]>,
    sink: Option<Sink>,
) -> Result<()> {
    if skipped.count() == count {
        return Ok(());
    }
    if lowering.takes_masks(layout, count)? {
        return lowering.masks_in_planes(masks, skipped, sizes, sink);
    }
    let (mut objects, lanes) = (layout.room(count)?, Plane::first(count) & !skipped);
    layout.to_objects(masks, &mut objects);
    let outcome = lowering.objects(&mut objects[..count * layout.width], lanes, sizes, sink);
    lanes.for_each(|lane| {
        layout.to_masks(&objects[lane * layout.width..], &mut masks[lane * layout.words..][..layout.words]);
    });
    outcome
}
