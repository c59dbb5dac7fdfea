//! Least images: which orbit an object is in.

use super::cursor::too_many_to_tell;
use super::flood::walk;
use super::least::{Bench, Masks};
use super::model::Symmetry;
use crate::Limits;
use crate::base::Budget;
use crate::base::element::convert;
use crate::kernel::masks::Spelling;
use crate::kernel::sliced::{LANES, Plane};
use crate::space::Element;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// Where orbits must be visited, a batch of so many objects floods a space of at most so many instead.
const FLOODING_BATCH: usize = 16;
const MAX_FLOODED: u64 = 1 << 22;

/// Moves the index of an error from a part of a batch to the whole.
fn from_index(first: usize) -> impl Fn(Error) -> Error {
    move |error| {
        let index = first + error.index().unwrap_or(0);
        error.at_index(index)
    }
}

/// How many of a batch of `count` came before any failure.
pub(super) fn done_of(outcome: &Result<()>, count: usize) -> usize {
    outcome.as_ref().map_or_else(|error| error.index().unwrap_or(0), |()| count)
}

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
    /// orbits. On failure, [`Error::index`] names the first that was left alone.
    ///
    /// `TooWide` if `E` cannot hold every element. `Overflow` at an orbit whose size is asked for and is 2^64 or more.
    pub fn least_batch<E: Element>(
        &self,
        count: usize,
        objects: &mut [E],
        sizes: Option<&mut [u64]>,
        limits: &Limits,
    ) -> Result<()> {
        let (budget, width) = (limits.budget()?, self.space().width());
        let objects = self.space().enumeration().output(count, objects)?;
        self.in_lanes(count, sizes, &budget, |lanes, bench, sizes| {
            self.lower(&mut objects[lanes.start * width..lanes.end * width], lanes.len(), bench, sizes, &budget)
        })
    }

    /// Like [`Symmetry::least_batch`], for bit masks. `Unsupported` but for subsets and combinations of up to 64 points.
    pub fn least_masks(&self, masks: &mut [u64], sizes: Option<&mut [u64]>, limits: &Limits) -> Result<()> {
        let (budget, form) = (limits.budget()?, Masks::new(self.space())?);
        self.in_lanes(masks.len(), sizes, &budget, |lanes, bench, sizes| {
            self.lower_masks(form, &mut masks[lanes], bench, sizes, &budget)
        })
    }

    /// Runs `work` on each part of a batch that fits the lanes, with a bench if planes would pay.
    pub(super) fn in_lanes(
        &self,
        count: usize,
        mut results: Option<&mut [u64]>,
        budget: &Budget,
        mut work: impl FnMut(std::ops::Range<usize>, Option<&mut Bench>, Option<&mut [u64]>) -> Result<()>,
    ) -> Result<()> {
        if results.as_ref().is_some_and(|results| results.len() < count) {
            return Err(ErrorKind::BadLength.into());
        }
        let finder = self.finder(budget)?;
        if finder.is_none() && count >= FLOODING_BATCH && *self.space().count() <= MAX_FLOODED.into() {
            self.flooded(budget)?;
        }
        let listed = finder.and_then(|finder| finder.listed()).filter(|listed| listed.suits_planes(count));
        let mut bench = listed.map(Bench::new).transpose()?;
        (0..count).step_by(LANES).try_for_each(|first| {
            let lanes = first..count.min(first + LANES);
            let results = results.as_mut().map(|results| &mut results[lanes.clone()]);
            work(lanes, bench.as_mut(), results).map_err(from_index(first))
        })
    }

    /// Checks up to [`LANES`] objects. Those that a batch cannot rank are checked one by one, since a rank may be big.
    fn check_all<E: Element>(&self, objects: &[E], count: usize) -> Result<()> {
        let (space, width) = (self.space(), self.space().width());
        (done_of(&space.rank_batch(objects, &mut [0; LANES][..count]), count)..count).try_for_each(|index| {
            let object = memory::collect(objects[index * width..][..width].iter().map(|&element| element.into()));
            object.and_then(|object: Vec<u32>| space.check(&object)).map_err(|error| error.at_index(index))
        })
    }

    /// Replaces up to [`LANES`] objects by their representatives, as far as they are in the space.
    pub(super) fn lower<E: Element>(
        &self,
        objects: &mut [E],
        count: usize,
        bench: Option<&mut Bench>,
        mut sizes: Option<&mut [u64]>,
        budget: &Budget,
    ) -> Result<()> {
        let outcome = self.check_all(objects, count);
        let (valid, width) = (done_of(&outcome, count), self.space().width());
        if let Some(bench) = bench {
            bench.least(&mut objects[..valid * width], budget)?;
            if let Some(sizes) = sizes {
                bench.write_sizes(Plane::first(valid), &mut sizes[..valid], |lane| lane);
            }
            return outcome;
        }
        memory::with_scratch(width, |wide| {
            for index in 0..valid {
                let object = &mut objects[index * width..][..width];
                convert(object, wide);
                let size = self.least_within(wide, None, budget).map_err(|error| error.at_index(index))?;
                if let Some(sizes) = &mut sizes {
                    sizes[index] = size.try_into().map_err(|_| too_many_to_tell().at_index(index))?;
                }
                convert(wide, object);
            }
            outcome
        })
    }

    /// Like [`Symmetry::lower`], for masks.
    pub(super) fn lower_masks(
        &self,
        form: Masks,
        masks: &mut [u64],
        bench: Option<&mut Bench>,
        sizes: Option<&mut [u64]>,
        budget: &Budget,
    ) -> Result<()> {
        let outcome = form.check(self.space(), masks);
        let valid = done_of(&outcome, masks.len());
        if let Some(bench) = bench.filter(|bench| form.suit(bench)) {
            form.least(bench, &mut masks[..valid], sizes, budget)?;
        } else if valid > 0 {
            let mut objects = memory::filled(valid * form.spelling.width + Spelling::SLACK, 0)?;
            form.spelling.to_objects(&masks[..valid], &mut objects);
            let lowered = self.lower(&mut objects, valid, None, sizes, budget);
            form.spelling.to_masks(&objects, &mut masks[..valid]);
            lowered?;
        }
        outcome
    }
}
