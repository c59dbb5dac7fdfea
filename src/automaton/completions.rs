//! Lex order by counting completions: an element's share of a rank is the number of objects that start the same way
//! and then have a smaller element. Wilf, A unified setting for sequencing, ranking and selection algorithms, 1977.

use std::sync::Arc;

use super::tally::Tally;
use crate::base::element::Lane;
use crate::enumeration::{Enumeration, Ranking, Tier, Walk};
use crate::kernel::{Batch, Fewest, Tuned};
use crate::natural::Natural;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The counts of one space, in one type. Making them fails with `Overflow` if the type is too narrow.
pub(crate) trait Completions: Send + Sync + 'static {
    type Rank: Tally;
    /// What matters about the elements so far.
    type Prefix: Clone;
    /// Whether it counts the objects with a larger element, so that ranks run from the last object.
    const FROM_END: bool = false;
    /// Whether [`Completions::choose`] is so free of branches that objects are best unranked side by side.
    const IS_STRAIGHT: bool = true;

    fn count(&self) -> Self::Rank;

    /// The prefix with no elements.
    fn start(&self) -> Self::Prefix;

    /// Extends the prefix by the element that `rest` falls under, and takes that element's share from `rest`.
    fn choose(&self, prefix: &mut Self::Prefix, rest: &mut Self::Rank) -> u32;

    /// Extends the prefix by an element that can follow it, and adds that element's share to `rank`.
    fn follow(&self, prefix: &mut Self::Prefix, element: u32, rank: &mut Self::Rank);

    /// Whether the prefix is known to have one completion, which [`Completions::finish`] can write.
    #[inline(always)]
    fn is_settled(&self, _prefix: &Self::Prefix) -> bool {
        false
    }

    fn finish<E: Lane>(&self, _prefix: &Self::Prefix, _tail: &mut [E]) {}

    /// Writes the first or the last object, if that is far quicker than counting. Listings start at one of them.
    fn write_end(&self, _is_last: bool, _object: &mut [u32]) -> bool {
        false
    }
}

/// A space that has an object, ranked by the first of three ways to count that does not overflow.
pub(crate) fn enumerate<A, B, C>(
    (width, max_element): (usize, u32),
    walk: impl Walk + 'static,
    word: impl FnOnce() -> Result<A>,
    wide: impl FnOnce() -> Result<B>,
    big: impl FnOnce() -> Result<C>,
) -> Result<Enumeration>
where
    A: Completions<Rank = u64>,
    B: Completions<Rank = u128>,
    C: Completions<Rank = BigUint>,
{
    let walk: Arc<dyn Walk> = Arc::new(walk);
    let (count, tier, tuned) = if let Some(counts) = unless_overflow(word())? {
        let counted = Counted::new(counts, width, &walk);
        let tuned = Tuned { batch: (width > 0).then(|| Box::new(counted.share()) as _), ..Tuned::default() };
        (counted.counts.count().into(), Tier::Word(counted.last, Box::new(counted)), tuned)
    } else if let Some(counts) = unless_overflow(wide())? {
        let counted = Counted::new(counts, width, &walk);
        (counted.counts.count().into(), Tier::Wide(counted.last, Box::new(counted)), Tuned::default())
    } else {
        let counted = Counted::new(big()?, width, &walk);
        (counted.counts.count(), Tier::Big(counted.last.clone(), Box::new(counted)), Tuned::default())
    };
    Enumeration { max_element, count, tier, walk: Some(walk), tuned, ..Enumeration::empty(width) }.within_limits()
}

pub(super) fn unless_overflow<T>(result: Result<T>) -> Result<Option<T>> {
    result.map(Some).or_else(|error: Error| if error.kind() == ErrorKind::Overflow { Ok(None) } else { Err(error) })
}

struct Counted<C: Completions> {
    counts: Arc<C>,
    last: C::Rank,
    width: usize,
    walk: Arc<dyn Walk>,
}

impl<C: Completions> Counted<C> {
    fn new(counts: C, width: usize, walk: &Arc<dyn Walk>) -> Self {
        let mut last = counts.count();
        last -= &1.into();
        Self { counts: Arc::new(counts), last, width, walk: walk.clone() }
    }

    fn share(&self) -> Self {
        Self { counts: self.counts.clone(), last: self.last.clone(), width: self.width, walk: self.walk.clone() }
    }

    /// Converts between ranks and sums of shares.
    #[inline(always)]
    fn oriented(&self, rank: C::Rank) -> C::Rank {
        if C::FROM_END { self.last.clone().minus(&rank) } else { rank }
    }

    /// Unranks `N` objects side by side, so that each one's waits overlap the others' work.
    #[inline(always)]
    fn unrank_group<const N: usize, E: Lane>(&self, ranks: [C::Rank; N], objects: &mut [E]) {
        let (counts, width) = (&*self.counts, self.width);
        let mut lanes = ranks.map(|rank| (counts.start(), self.oriented(rank)));
        for index in 0..width {
            if N == 1 && counts.is_settled(&lanes[0].0) {
                return counts.finish(&lanes[0].0, &mut objects[index..width]);
            }
            for (lane, (prefix, rest)) in lanes.iter_mut().enumerate() {
                objects[lane * width + index] = E::narrow(counts.choose(prefix, rest));
            }
        }
    }

    /// Makes sure of the memory that arithmetic on big ranks takes without asking.
    #[inline(always)]
    fn probe(&self) -> Result<()> {
        self.last.as_big().map_or(Ok(()), |last| memory::probe(2 * last.bits() as usize + 8 * self.width))
    }
}

impl<C: Completions> Ranking<C::Rank> for Counted<C> {
    fn rank(&self, object: &[u32]) -> Result<C::Rank> {
        self.walk.check(object)?;
        self.probe()?;
        let (counts, mut rank) = (&*self.counts, 0.into());
        let mut prefix = counts.start();
        for &element in object {
            if counts.is_settled(&prefix) {
                break;
            }
            counts.follow(&mut prefix, element, &mut rank);
        }
        Ok(self.oriented(rank))
    }

    fn unrank(&self, rank: &C::Rank, object: &mut [u32]) -> Result<()> {
        let is_last = *rank == self.last;
        if rank.as_big().is_some_and(|rank| is_last || rank.bits() == 0) && self.counts.write_end(is_last, object) {
            return Ok(());
        }
        self.probe()?;
        self.unrank_group([rank.clone()], object);
        Ok(())
    }
}

impl<C: Completions<Rank = u64>> Counted<C> {
    #[inline(always)]
    fn unrank_groups<const N: usize, E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let groups = ranks.as_chunks::<N>().0.iter().take_while(|ranks| ranks.iter().all(|&rank| rank <= self.last));
        let mut done = 0;
        for (&ranks, objects) in groups.zip(objects.chunks_exact_mut(N * self.width)) {
            self.unrank_group(ranks, objects);
            done += N;
        }
        done
    }
}

impl<C: Completions<Rank = u64>> Batch for Counted<C> {
    /// Declines: the shares of a rank do not wait for each other, so single calls are as fast.
    fn rank_batch<E: Lane>(&self, _: &[E], _: &mut [u64]) -> usize {
        0
    }

    fn fewest(&self) -> Fewest {
        Fewest::new(usize::MAX, 0)
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        match C::IS_STRAIGHT {
            true => self.unrank_groups::<4, E>(ranks, objects),
            false => self.unrank_groups::<1, E>(ranks, objects),
        }
    }
}
