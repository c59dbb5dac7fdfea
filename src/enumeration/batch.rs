//! Batches: a kernel for many objects does what it can from the front, then the one for single objects, and the rest
//! go to the ranking, which names any error.

use super::Enumeration;
use crate::base::element::{Lane, Packed, PackedMut, convert};
use crate::kernel::{Ranks, Unranks};
use crate::{ErrorKind, Result, memory};

impl Enumeration {
    /// The kernel for single objects, if it is the one for `count` of them and `len` elements hold those.
    #[inline(always)]
    pub(crate) fn few_ranks(&self, count: usize, len: usize) -> Option<&Ranks> {
        self.tuned.single.ranks.as_ref().filter(|_| count < self.tuned.fewest.to_rank && count * self.width <= len)
    }

    /// The same for unranking into elements of type `E`.
    #[inline(always)]
    pub(crate) fn few_unranks<E: Lane>(&self, count: usize, len: usize) -> Option<&Unranks> {
        let is_few = count < self.tuned.fewest.to_unrank && self.max_element <= E::LARGEST;
        self.tuned.single.unranks.as_ref().filter(|_| is_few && count * self.width <= len)
    }

    #[inline]
    pub(crate) fn rank_packed<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> Result<()> {
        let (objects, tuned) = (&objects[..self.packed_len(ranks.len(), objects.len())?], &self.tuned);
        let batch = tuned.ranker().filter(|_| ranks.len() >= tuned.fewest.to_rank);
        let mut done = batch.map_or(0, |batch| batch.rank_packed(E::packed(objects), ranks));
        if let Some(single) = tuned.single.ranks.as_ref().filter(|_| done < ranks.len()) {
            done += single.few(&objects[done * self.width..], &mut ranks[done..]);
        }
        if done == ranks.len() { Ok(()) } else { self.rank_from(done, E::packed(objects), ranks) }
    }

    #[inline]
    pub(crate) fn unrank_packed<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> Result<()> {
        let (objects, tuned) = (self.output(ranks.len(), objects)?, &self.tuned);
        let batch = tuned.batch.as_ref().filter(|_| ranks.len() >= tuned.fewest.to_unrank);
        let mut done = batch.map_or(0, |batch| batch.unrank_packed(ranks, E::packed_mut(objects)));
        if let Some(single) = tuned.single.unranks.as_ref().filter(|_| done < ranks.len()) {
            done += single.few(&ranks[done..], &mut objects[done * self.width..]);
        }
        if done == ranks.len() { Ok(()) } else { self.unrank_from(done, ranks, E::packed_mut(objects)) }
    }

    #[inline]
    fn rank_from(&self, done: usize, objects: Packed, ranks: &mut [u64]) -> Result<()> {
        let (width, count) = (self.width, ranks.len());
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

    #[inline]
    fn unrank_from(&self, done: usize, ranks: &[u64], objects: PackedMut) -> Result<()> {
        let (width, count) = (self.width, ranks.len());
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
