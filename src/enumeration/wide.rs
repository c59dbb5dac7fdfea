//! Batches whose ranks take any number of words, least significant first. Up to two words they may have a kernel.

use super::{Enumeration, Tier};
use crate::base::element::{Lane, convert};
use crate::kernel::wide::{WIDE_CHUNK, WideBatch, WideRoom};
use crate::natural::{Natural, big};
use crate::{BigUint, Error, ErrorKind, Result};

/// Writes a rank as words, and says whether it fits.
#[inline(always)]
pub(crate) fn put_words<R: Natural>(rank: &R, words: &mut [u64]) -> bool {
    match (rank.as_big(), rank.to_wide().unwrap_or(0), words) {
        (None, rank, [low, high]) => {
            (*low, *high) = (rank as u64, (rank >> 64) as u64);
            true
        }
        (None, mut rest, words) => {
            words.iter_mut().for_each(|word| (*word, rest) = (rest as u64, rest >> 64));
            rest == 0
        }
        (Some(rank), _, words) => {
            let mut digits = rank.iter_u64_digits();
            words.fill_with(|| digits.next().unwrap_or(0));
            digits.len() == 0
        }
    }
}

impl Enumeration {
    /// Adds the kernel that `make` builds from the last rank, if ranks take two words.
    pub(crate) fn with_wide<B: WideBatch>(mut self, make: impl FnOnce(u128) -> Option<B>) -> Self {
        if let Tier::Wide(last, _) = self.tier {
            self.wide = make(last).map(|kernel| Box::new(kernel) as _);
        }
        self
    }

    /// Builds now any tables that a batch of so many objects would.
    pub(crate) fn expect_batch(&self, objects: usize) {
        self.tuned.batch.iter().for_each(|kernel| kernel.expect(objects));
        self.wide.iter().for_each(|kernel| kernel.expect(objects));
    }

    /// The words that the last rank takes, and at least one.
    pub(crate) fn words_per_rank(&self) -> usize {
        match &self.tier {
            Tier::Empty | Tier::Word(..) => 1,
            Tier::Wide(..) => 2,
            Tier::Big(last, _) => last.iter_u64_digits().len(),
        }
    }

    pub(crate) fn has_batch_kernel(&self) -> bool {
        self.tuned.batch.is_some() || self.wide.is_some()
    }

    /// Ranks an object for each `words` of `ranks`. `objects` has room for them.
    pub(crate) fn rank_in_words<E: Lane>(&self, objects: &[E], ranks: &mut [u64], words: usize) -> Result<()> {
        let (width, count) = (self.width, ranks.len() / words);
        match self.tier {
            Tier::Word(..) if words == 1 => self.rank_packed(objects, ranks),
            Tier::Word(..) | Tier::Wide(..) => {
                let mut room = WideRoom::new();
                let wide = room.zeroed(count.min(WIDE_CHUNK));
                (0..count).step_by(WIDE_CHUNK).try_for_each(|start| {
                    let wide = &mut wide[..WIDE_CHUNK.min(count - start)];
                    let outcome = self.rank_wide(&objects[start * width..], wide);
                    let done = outcome.as_ref().map_or_else(|error| error.index().unwrap_or(0), |()| wide.len());
                    let mut places = wide[..done].iter().zip(ranks[start * words..].chunks_exact_mut(words));
                    match places.position(|(rank, words)| !put_words(rank, words)) {
                        Some(index) => Err(Error::from(ErrorKind::Overflow).at_index(start + index)),
                        None => outcome.map_err(|error| error.after(start)),
                    }
                })
            }
            Tier::Empty | Tier::Big(..) => self.each(0..count, |index, object| {
                convert(&objects[index * width..], object);
                let fits = put_words(&self.rank::<BigUint>(object)?, &mut ranks[index * words..][..words]);
                if fits { Ok(()) } else { Err(ErrorKind::Overflow.into()) }
            }),
        }
    }

    /// The inverse of [`Enumeration::rank_in_words`]. `E` holds every element.
    pub(crate) fn unrank_in_words<E: Lane>(&self, ranks: &[u64], words: usize, objects: &mut [E]) -> Result<()> {
        let (width, count) = (self.width, ranks.len() / words);
        match self.tier {
            Tier::Word(..) if words == 1 => self.unrank_packed(ranks, objects),
            Tier::Word(..) | Tier::Wide(..) => {
                let mut room = WideRoom::new();
                let wide = room.zeroed(count.min(WIDE_CHUNK));
                (0..count).step_by(WIDE_CHUNK).try_for_each(|start| {
                    let (given, len) = (&ranks[start * words..], WIDE_CHUNK.min(count - start));
                    let done = take_words(given, words, &mut wide[..len]);
                    self.unrank_wide(&wide[..done], &mut objects[start * width..])
                        .map_err(|error| error.after(start))?;
                    if done == len { Ok(()) } else { Err(Error::from(ErrorKind::BadRank).at_index(start + done)) }
                })
            }
            Tier::Empty | Tier::Big(..) => self.each(0..count, |index, object| {
                self.unrank(&big::from_words(&ranks[index * words..][..words])?, object)?;
                convert(object, &mut objects[index * width..]);
                Ok(())
            }),
        }
    }

    /// Ranks up to [`WIDE_CHUNK`] objects of a space whose ranks fit 128 bits.
    pub(crate) fn rank_wide<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> Result<()> {
        let objects = &objects[..ranks.len() * self.width];
        if let Tier::Word(..) = self.tier {
            let mut room = WideRoom::new();
            let narrow = room.zeroed(ranks.len());
            let outcome = self.rank_packed(objects, narrow);
            ranks.iter_mut().zip(narrow).for_each(|(rank, narrow)| *rank = (*narrow).into());
            return outcome;
        }
        let done = self.wide.as_ref().map_or(0, |kernel| kernel.rank_packed(E::packed(objects), ranks));
        self.each(done..ranks.len(), |index, object| {
            convert(&objects[index * self.width..], object);
            self.rank(object).map(|rank| ranks[index] = rank)
        })
    }

    /// The inverse of [`Enumeration::rank_wide`].
    pub(crate) fn unrank_wide<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> Result<()> {
        let objects = &mut objects[..ranks.len() * self.width];
        let is_within = |last: u128| ranks.iter().fold(true, |all, &rank| all & (rank <= last));
        let done = match (&self.tier, &self.wide) {
            (&Tier::Word(last, _), _) if is_within(last.into()) => {
                let mut room = WideRoom::new();
                let narrow = room.zeroed(ranks.len());
                narrow.iter_mut().zip(ranks).for_each(|(narrow, &rank)| *narrow = rank as u64);
                return self.unrank_packed(narrow, objects);
            }
            (&Tier::Wide(last, _), Some(kernel)) if is_within(last) => {
                kernel.unrank_packed(ranks, E::packed_mut(objects))
            }
            _ => 0,
        };
        self.each(done..ranks.len(), |index, object| {
            self.unrank(&ranks[index], object).map(|()| convert(object, &mut objects[index * self.width..]))
        })
    }
}

/// Reads ranks from the front as long as they fit, and says how many that was.
fn take_words(ranks: &[u64], words: usize, wide: &mut [u128]) -> usize {
    let join = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
    if words == 2 {
        wide.iter_mut().zip(ranks.as_chunks().0).for_each(|(wide, &[low, high])| *wide = join(low, high));
        return wide.len();
    }
    let fitting = ranks.chunks_exact(words).take_while(|rank| rank.iter().skip(2).all(|&word| word == 0));
    wide.iter_mut().zip(fitting).map(|(wide, rank)| *wide = join(rank[0], rank.get(1).copied().unwrap_or(0))).count()
}
