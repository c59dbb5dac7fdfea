//! Batches: a kernel for many objects does what it can from the front, then the one for single objects, and the rest
//! go to the ranking, which names any error.

use super::Enumeration;
use crate::base::element::{Lane, Packed, PackedMut, convert};
use crate::kernel::unpacked;
use crate::{ErrorKind, Result, memory};

/// Fewer objects than this go straight to the kernel for single ones.
const FEW: usize = 4;

impl Enumeration {
    #[inline]
    pub(crate) fn rank_packed<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> Result<()> {
        let (objects, tuned) = (&objects[..self.packed_len(ranks.len(), objects.len())?], &self.tuned);
        let done = match &tuned.single {
            Some(single) if ranks.len() < FEW => single.rank_few(E::packed(objects), ranks),
            _ => tuned
                .ranker
                .as_ref()
                .or(tuned.batch.as_ref())
                .map_or(0, |batch| batch.rank_packed(E::packed(objects), ranks)),
        };
        if done == ranks.len() { Ok(()) } else { self.rank_from(done, E::packed(objects), ranks) }
    }

    #[inline]
    pub(crate) fn unrank_packed<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> Result<()> {
        let objects = self.output(ranks.len(), objects)?;
        let done = match &self.tuned.single {
            Some(single) if ranks.len() < FEW => single.unrank_few(ranks, E::packed_mut(objects)),
            _ => self.tuned.batch.as_ref().map_or(0, |batch| batch.unrank_packed(ranks, E::packed_mut(objects))),
        };
        if done == ranks.len() { Ok(()) } else { self.unrank_from(done, ranks, E::packed_mut(objects)) }
    }

    #[inline(never)]
    fn rank_from(&self, mut done: usize, objects: Packed, ranks: &mut [u64]) -> Result<()> {
        let (width, count) = (self.width, ranks.len());
        if let Some(single) = self.tuned.single.as_ref().filter(|_| count >= FEW) {
            done += unpacked!(Packed(objects) => single.rank_few(Lane::packed(&objects[done * width..]), &mut ranks[done..]));
        }
        match objects {
            Packed::U8(objects) => self.each(done..count, |index, object| {
                convert(&objects[index * width..], object);
                self.rank(object).map(|rank| ranks[index] = rank)
            }),
            Packed::U32(objects) => (done..count).try_for_each(|index| {
                ranks[index] = self.rank(&objects[index * width..][..width]).map_err(|error| error.at_index(index))?;
                Ok(())
            }),
        }
    }

    #[inline(never)]
    fn unrank_from(&self, mut done: usize, ranks: &[u64], mut objects: PackedMut) -> Result<()> {
        let (width, count) = (self.width, ranks.len());
        if let Some(single) = self.tuned.single.as_ref().filter(|_| count >= FEW) {
            let objects = &mut objects;
            done += unpacked!(PackedMut(objects) => single.unrank_few(&ranks[done..], Lane::packed_mut(&mut objects[done * width..])));
        }
        match objects {
            PackedMut::U8(objects) => self.each(done..count, |index, object| {
                self.unrank(&ranks[index], object).map(|()| convert(object, &mut objects[index * width..]))
            }),
            PackedMut::U32(objects) => (done..count).try_for_each(|index| {
                self.unrank(&ranks[index], &mut objects[index * width..][..width])
                    .map_err(|error| error.at_index(index))
            }),
        }
    }

    /// Like [`Enumeration::rank_packed`] for a kernel's use: it says how many it did before a bad one.
    pub(crate) fn rank_some<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        self.rank_packed(objects, ranks).map_or_else(|error| error.index().unwrap_or(0), |()| ranks.len())
    }

    /// The same for [`Enumeration::unrank_packed`].
    pub(crate) fn unrank_some<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        self.unrank_packed(ranks, objects).map_or_else(|error| error.index().unwrap_or(0), |()| ranks.len())
    }

    /// Builds now any tables that a later batch would.
    pub(crate) fn prepare_batches(&self) {
        self.tuned.batch.iter().for_each(|batch| batch.prepare());
    }

    /// Runs `body` for each index, with room for one object.
    pub(crate) fn each(
        &self,
        mut indexes: std::ops::Range<usize>,
        mut body: impl FnMut(usize, &mut [u32]) -> Result<()>,
    ) -> Result<()> {
        if indexes.is_empty() {
            return Ok(());
        }
        memory::with_scratch(self.width, |object| {
            indexes.try_for_each(|index| body(index, object).map_err(|error| error.at_index(index)))
        })
    }

    /// The elements that `count` objects take, if a buffer of `len` has room for them.
    #[inline]
    fn packed_len(&self, count: usize, len: usize) -> Result<usize> {
        count.checked_mul(self.width).filter(|&needed| needed <= len).ok_or(ErrorKind::BadLength.into())
    }

    /// The part of `objects` that `count` objects will be written to.
    #[inline]
    pub(crate) fn output<'a, E: Lane>(&self, count: usize, objects: &'a mut [E]) -> Result<&'a mut [E]> {
        let len = self.packed_len(count, objects.len())?;
        if self.max_element > E::LARGEST { Err(ErrorKind::TooWide.into()) } else { Ok(&mut objects[..len]) }
    }
}
