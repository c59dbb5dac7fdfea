//! Replaces up to one object for each lane by its least image: all at once in planes where that pays, or else one by one.

use std::sync::Arc;

use super::cursor::too_many_to_tell;
use super::least::{Bench, Listed, Sink, Wiring};
use super::masks::MaskLayout;
use super::model::Symmetry;
use crate::base::Budget;
use crate::base::element::convert;
use crate::kernel::sliced::Plane;
use crate::space::Element;
use crate::{Result, memory};

/// Where orbits must be visited, a batch of so many objects floods a space of at most so many instead.
const FLOODING_BATCH: usize = 16;
const MAX_FLOODED: u64 = 1 << 22;
/// About the nanoseconds of a least image under a group that is not listed.
const UNLISTED_COST: usize = 1 << 13;

/// One thread's room.
pub(super) struct Lowering<'a> {
    symmetry: &'a Symmetry,
    pub(super) budget: &'a Budget,
    pub(super) listed: Option<&'a Arc<Listed>>,
    bench: Option<Box<Bench>>,
    wiring: Option<Option<Wiring>>,
}

impl Symmetry {
    /// Makes the tables that a batch will need, and returns about how many nanoseconds an object will then take.
    pub(super) fn prepare(&self, count: usize, wants_elements: bool, budget: &Budget) -> Result<usize> {
        let finder = self.finder(budget)?;
        let may_flood = !wants_elements && count >= FLOODING_BATCH && *self.space().count() <= MAX_FLOODED.into();
        if finder.is_none() && may_flood {
            self.flooded(budget)?;
        }
        Ok(finder.and_then(|finder| finder.listed()).map_or(UNLISTED_COST, |listed| listed.bulk_cost()))
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn new(symmetry: &'a Symmetry, budget: &'a Budget) -> Result<Self> {
        let listed = symmetry.finder(budget)?.and_then(|finder| finder.listed());
        Ok(Self { symmetry, budget, listed, bench: None, wiring: None })
    }

    /// Lowers the objects in some lanes, and leaves the rest alone. Under a listed group, they need only be spelled by
    /// keys. The sizes of other lanes are not to be used.
    pub(super) fn objects<E: Element>(
        &mut self,
        objects: &mut [E],
        lanes: Plane,
        mut sizes: Option<&mut [u64]>,
        mut sink: Option<Sink>,
    ) -> Result<()> {
        let (width, budget) = (self.symmetry.space().width(), self.budget);
        let Some(listed) = self.listed else { return self.unlisted(objects, lanes, sizes, sink) };
        if listed.suits_planes(lanes.count(), false) {
            let bench = bench_in(&mut self.bench, listed)?;
            bench.least(objects, lanes, sink.is_some(), budget)?;
            return bench.report(lanes, sizes, sink, |lane| lane);
        }
        budget.spend(lanes.count() * listed.single_cost())?;
        memory::with_scratch(width, |wide| {
            lanes.try_for_each(|lane| {
                let object = &mut objects[lane * width..][..width];
                convert(object, wide);
                let (ties, row) = listed.least(wide, object)?;
                sizes.iter_mut().for_each(|sizes| sizes[lane] = (listed.order() as u32 / ties).into());
                sink.as_mut().map_or(Ok(()), |sink| sink(lane, Some(row), listed.element(row)?))
            })
        })
    }

    fn unlisted<E: Element>(
        &self,
        objects: &mut [E],
        lanes: Plane,
        mut sizes: Option<&mut [u64]>,
        mut sink: Option<Sink>,
    ) -> Result<()> {
        let (symmetry, width) = (self.symmetry, self.symmetry.space().width());
        let mut element = sink.is_some().then(|| memory::filled(symmetry.plan().degree, 0)).transpose()?;
        memory::with_scratch(width, |wide| {
            let mut lower = |lane: usize| {
                let object = &mut objects[lane * width..][..width];
                convert(object, wide);
                let size = symmetry.least_within(wide, element.as_deref_mut(), self.budget)?;
                if let Some(sizes) = &mut sizes {
                    sizes[lane] = size.try_into().map_err(|_| too_many_to_tell())?;
                }
                if let Some((sink, element)) = sink.as_mut().zip(element.as_ref()) {
                    sink(lane, None, element)?;
                }
                convert(wide, object);
                Ok(())
            };
            lanes.try_for_each(|lane| lower(lane).map_err(|error: crate::Error| error.at_index(lane)))
        })
    }

    /// Whether so many masks are lowered as they are, by [`Lowering::masks_in_planes`].
    pub(super) fn takes_masks(&mut self, layout: &MaskLayout, count: usize) -> Result<bool> {
        let Some(listed) = self.listed.filter(|listed| listed.suits_planes(count, true)) else { return Ok(false) };
        if self.wiring.is_none() {
            self.wiring = Some(Wiring::new(layout, &listed.key, self.symmetry.plan())?);
        }
        Ok(matches!(self.wiring, Some(Some(_))))
    }

    /// Like [`Lowering::objects`], for masks of any bits. One that is outside the space stays outside.
    pub(super) fn masks_in_planes(
        &mut self,
        masks: &mut [u64],
        skipped: Plane,
        sizes: Option<&mut [u64]>,
        sink: Option<Sink>,
    ) -> Result<()> {
        let (Some(listed), Some(Some(wiring))) = (self.listed, &self.wiring) else {
            return Err(crate::ErrorKind::Internal.into());
        };
        let bench = bench_in(&mut self.bench, listed)?;
        let lanes = wiring.least(bench, masks, skipped, sink.is_some(), self.budget)?;
        bench.report(lanes, sizes, sink, Wiring::index_of)
    }
}

fn bench_in<'a>(place: &'a mut Option<Box<Bench>>, listed: &Arc<Listed>) -> Result<&'a mut Bench> {
    Ok(match place {
        Some(bench) => bench,
        None => place.insert(Box::new(Bench::new(listed)?)),
    })
}
