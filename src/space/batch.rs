//! Ranking and unranking many objects, packed end to end. The public calls explain a failure; the others cost no memory.

use super::sharing::FEWEST_PARTS;
use super::{Element, Recipe, Space};
use crate::enumeration::Enumeration;
use crate::natural::big;
use crate::{Error, ErrorKind, Result};

impl Space {
    /// Visits the enumeration, and those to which it hands its batches.
    fn each_batching(&self, visit: &dyn Fn(&Enumeration)) {
        visit(&self.enumeration);
        if !matches!(self.recipe(), Recipe::Ruled(..)) {
            self.recipe().sources().iter().for_each(|source| source.each_batching(visit));
        }
    }

    /// Builds now any tables that a later batch would, for a cursor that lists by batches and must not allocate.
    pub(super) fn prepare_batches(&self) {
        self.each_batching(&|enumeration| {
            enumeration.prepare_batches();
            enumeration.wide.iter().for_each(|kernel| kernel.expect(usize::MAX));
        });
    }

    /// Builds now any tables that a batch of so many would, so that its threads do not each build their own.
    pub(super) fn expect_batch(&self, count: usize) {
        self.each_batching(&|enumeration| enumeration.expect_batch(count));
    }

    /// Ranks one object for each entry of `ranks`. `objects` may be longer than they need.
    ///
    /// On failure, [`Error::index`] names the first bad object.
    pub fn rank_batch<E: Element>(&self, objects: &[E], ranks: &mut [u64]) -> Result<()> {
        self.rank_packed(objects, ranks).map_err(|error| self.explain_objects(error, objects))
    }

    /// Writes the object of each rank. `objects` may be longer than they need; the rest is left alone.
    ///
    /// On failure, [`Error::index`] names the first bad rank. `TooWide` if `E` cannot hold [`Space::max_element`].
    pub fn unrank_batch<E: Element>(&self, ranks: &[u64], objects: &mut [E]) -> Result<()> {
        self.unrank_packed(ranks, objects).map_err(|error| self.explain_ranks(error, ranks, 1))
    }

    /// Like [`Space::rank_batch`], for ranks of any size. Each takes `words` entries of `ranks`, least significant first.
    ///
    /// `Overflow` at the first rank that needs more; [`Space::words_per_rank`] is always enough. `BadArgument` if `words`
    /// is 0, and `BadLength` unless the two slices hold exactly as many ranks as objects.
    ///
    /// ```
    /// use rankle::space::Space;
    ///
    /// let (tours, mut tour, mut rank) = ("permutations:25".parse::<Space>()?, [0u8; 25], [0; 2]);
    /// tours.unrank_words(&[5, 1], 2, &mut tour)?;
    /// tours.rank_words(&tour, &mut rank, 2)?;
    /// assert_eq!(rank, [5, 1]); // 2^64 + 5
    /// # Ok::<(), rankle::Error>(())
    /// ```
    pub fn rank_words<E: Element>(&self, objects: &[E], ranks: &mut [u64], words: usize) -> Result<()> {
        self.rank_in_words(objects, ranks, words).map_err(|error| self.explain_objects(error, objects))
    }

    /// Like [`Space::unrank_batch`], for ranks as [`Space::rank_words`] writes them.
    pub fn unrank_words<E: Element>(&self, ranks: &[u64], words: usize, objects: &mut [E]) -> Result<()> {
        self.unrank_in_words(ranks, words, objects).map_err(|error| self.explain_ranks(error, ranks, words))
    }

    /// Whether neither threads nor a kernel for two words could serve a batch of so many.
    #[inline(always)]
    fn is_plain(&self, count: usize) -> bool {
        count < FEWEST_PARTS || self.threads == 1 && self.enumeration.wide.is_none()
    }

    #[inline]
    pub(crate) fn rank_packed<E: Element>(&self, objects: &[E], ranks: &mut [u64]) -> Result<()> {
        match self.is_plain(ranks.len()) {
            true => self.enumeration.rank_packed(objects, ranks),
            false => self.rank_in_parts(objects, ranks, 1, ranks.len()),
        }
    }

    #[inline]
    pub(crate) fn unrank_packed<E: Element>(&self, ranks: &[u64], objects: &mut [E]) -> Result<()> {
        match self.is_plain(ranks.len()) {
            true => self.enumeration.unrank_packed(ranks, objects),
            false => self.unrank_in_parts(ranks, 1, ranks.len(), objects),
        }
    }

    pub(crate) fn rank_in_words<E: Element>(&self, objects: &[E], ranks: &mut [u64], words: usize) -> Result<()> {
        self.rank_in_parts(objects, ranks, words, self.count_in_both(ranks.len(), words, objects.len())?)
    }

    pub(crate) fn unrank_in_words<E: Element>(&self, ranks: &[u64], words: usize, objects: &mut [E]) -> Result<()> {
        self.unrank_in_parts(ranks, words, self.count_in_both(ranks.len(), words, objects.len())?, objects)
    }

    /// How many ranks of `words` each are in `len`, if there are as many objects in `elements`.
    fn count_in_both(&self, len: usize, words: usize, elements: usize) -> Result<usize> {
        let count = len.checked_div(words).ok_or(ErrorKind::BadArgument)?;
        let is_exact = count * words == len && count.checked_mul(self.width()) == Some(elements);
        if is_exact { Ok(count) } else { Err(ErrorKind::BadLength.into()) }
    }

    #[inline(never)]
    fn rank_in_parts<E: Element>(&self, objects: &[E], ranks: &mut [u64], words: usize, count: usize) -> Result<()> {
        let width = self.width();
        let objects = objects.get(..count.saturating_mul(width)).ok_or(ErrorKind::BadLength)?;
        self.in_parts(count, ranks, words, &|part, ranks| {
            self.enumeration.rank_in_words(&objects[part.start * width..], ranks, words)
        })
    }

    #[inline(never)]
    fn unrank_in_parts<E: Element>(&self, ranks: &[u64], words: usize, count: usize, objects: &mut [E]) -> Result<()> {
        self.in_parts(count, self.enumeration.output(count, objects)?, self.width(), &|part, objects| {
            self.enumeration.unrank_in_words(&ranks[part.start * words..part.end * words], words, objects)
        })
    }

    #[cold]
    fn explain_objects<E: Element>(&self, error: Error, objects: &[E]) -> Error {
        match error.index() {
            Some(index) => self.explain_object(error, &objects[index * self.width()..][..self.width()]),
            None => error,
        }
    }

    #[cold]
    fn explain_ranks(&self, error: Error, ranks: &[u64], words: usize) -> Error {
        match error.index().map(|index| big::from_words(&ranks[index * words..][..words])) {
            Some(Ok(rank)) => self.explain_rank(error, &rank),
            _ => error,
        }
    }
}
