//! Tuples of a few large digits, one object at a time. Without wide vectors, that beats transposing them.

use crate::base::element::{Packed, PackedMut};
use crate::kernel::hints::keep_loop;
use crate::kernel::{DynBatch, Fewest};
use crate::natural::fraction::Reciprocal;

struct Words<const W: usize> {
    /// Most significant first.
    radices: [u64; W],
    mirrored: bool,
    last: u64,
    reciprocal: Reciprocal<u64>,
}

/// `None` for more than seven digits, or 2^64 objects.
pub(super) fn batch(radices: &[u32], mirrored: bool, last: u64) -> Option<Box<dyn DynBatch>> {
    let reciprocal = Reciprocal::new(last.checked_add(1)?);
    macro_rules! by_width {
        ($($width:literal)*) => {
            match radices.len() {
                $($width => {
                    let radices = std::array::from_fn(|digit| radices[digit].into());
                    Some(Box::new(Words::<$width> { radices, mirrored, last, reciprocal }))
                })*
                _ => None,
            }
        };
    }
    by_width!(1 2 3 4 5 6 7)
}

impl<const W: usize> Words<W> {
    #[inline(always)]
    fn join(&self, objects: &[u32], ranks: &mut [u64], position: impl Fn(usize) -> usize) -> usize {
        let radices = self.radices;
        let rank = |(object, rank): (&[u32; W], &mut u64)| {
            *rank = (0..W).try_fold(0, |rank, index| {
                let digit = u64::from(object[position(index)]);
                (digit < radices[index]).then(|| rank * radices[index] + digit)
            })?;
            Some(())
        };
        objects.as_chunks().0.iter().zip(ranks).map_while(rank).count()
    }

    #[inline(always)]
    fn split(&self, ranks: &[u64], objects: &mut [u32], position: impl Fn(usize) -> usize) -> usize {
        let Self { radices, last, reciprocal, .. } = *self;
        let unrank = |(&rank, object): (&u64, &mut [u32; W])| {
            keep_loop();
            let mut fraction = (rank <= last).then(|| reciprocal.fraction(rank))?;
            (0..W).for_each(|index| object[position(index)] = fraction.take(radices[index]) as u32);
            Some(())
        };
        ranks.iter().zip(objects.as_chunks_mut().0).map_while(unrank).count()
    }
}

impl<const W: usize> DynBatch for Words<W> {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        let Packed::U32(objects) = objects else { return 0 };
        match self.mirrored {
            true => self.join(objects, ranks, |index| W - 1 - index),
            false => self.join(objects, ranks, |index| index),
        }
    }

    fn unrank_packed(&self, ranks: &[u64], objects: PackedMut) -> usize {
        let PackedMut::U32(objects) = objects else { return 0 };
        match self.mirrored {
            true => self.split(ranks, objects, |index| W - 1 - index),
            false => self.split(ranks, objects, |index| index),
        }
    }

    fn fewest(&self) -> Fewest {
        Fewest::new(4, 4)
    }
}
