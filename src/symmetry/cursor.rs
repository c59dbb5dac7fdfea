//! A cursor over the representatives of the orbits.

use std::fmt;
use std::ops::Range;

use super::listing::{Listing, Ready};
use super::model::Symmetry;
use crate::Limits;
use crate::base::Budget;
use crate::base::element::{Packed, convert};
use crate::space::Element;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// Walks the lowest-ranked object of each orbit, in order; at first all of them. In a sector it leaves out the orbits
/// that do not survive.
///
/// A call that is cancelled or passes a limit loses nothing: [`Error::index`] says how many objects it wrote, and the
/// next call goes on from there.
///
/// ```
/// use rankle::Limits;
/// use rankle::graph::Group;
/// use rankle::orbit::{Action, Symmetry};
///
/// let limits = Limits::new();
/// let pairs = Symmetry::new(&"combinations:6,2".parse()?, Action::Values, &Group::dihedral(6)?, &limits)?;
/// let (mut objects, mut sizes) = ([0u8; 8], [0; 4]);
/// assert_eq!(pairs.representatives(&limits)?.fill(4, &mut objects, Some(&mut sizes), &limits)?, 3);
/// assert_eq!((&objects[..6], &sizes[..3]), (&[0, 1, 0, 2, 0, 3][..], &[6, 6, 3][..]));
/// # Ok::<(), rankle::Error>(())
/// ```
pub struct Representatives {
    symmetry: Symmetry,
    listing: Box<dyn Listing>,
    ready: Ready,
    ranks: Range<BigUint>,
    /// Whether rank 0 is known to be the only representative.
    is_alone: bool,
}

impl Symmetry {
    /// A cursor over all the representatives. `TooLarge` if no method could list even the first.
    pub fn representatives(&self, limits: &Limits) -> Result<Representatives> {
        self.representatives_within(&limits.budget()?)
    }

    pub(super) fn representatives_within(&self, budget: &Budget) -> Result<Representatives> {
        let (listing, ready, is_alone) = (self.listing(budget)?, Ready::new(self.space()), self.has_one_orbit(budget)?);
        let ranks = BigUint::ZERO..self.space().count().clone();
        let mut cursor = Representatives { symmetry: self.clone(), listing, ready, ranks, is_alone };
        cursor.seek(BigUint::ZERO).map(|()| cursor)
    }

    /// Whether a large group has only one orbit, in which case a search for others would be long.
    fn has_one_orbit(&self, budget: &Budget) -> Result<bool> {
        let Some(finder) = self.lister(budget)?.filter(|finder| finder.listed().is_none()) else { return Ok(false) };
        let mut first = budget.filled(self.space().width(), 0u32)?;
        self.space().unrank_big(&BigUint::ZERO, &mut first)?;
        Ok(finder.least(&mut first, None, budget)? == *self.space().count())
    }
}

impl Representatives {
    /// The symmetry whose orbits it lists.
    pub fn symmetry(&self) -> &Symmetry {
        &self.symmetry
    }

    /// Walks the representatives whose ranks are in a range from now on. `BadRank` unless
    /// `start <= end <= count`.
    pub fn set_range(&mut self, ranks: Range<BigUint>) -> Result<()> {
        self.walk(&ranks)?;
        self.ranks = ranks;
        Ok(())
    }

    fn walk(&mut self, ranks: &Range<BigUint>) -> Result<()> {
        if ranks.start > ranks.end || ranks.end > *self.symmetry.space().count() {
            return Err(ErrorKind::BadRank.into());
        }
        let clamped = |rank: &BigUint| if self.is_alone { rank.clone().min(BigUint::ONE) } else { rank.clone() };
        self.listing.set_range(clamped(&ranks.start)..clamped(&ranks.end))?;
        self.ready.clear();
        Ok(())
    }

    /// Moves to the first representative of its range or shard whose rank is at least this. A job resumes from one more
    /// than the rank of the last that it finished. `BadRank` if it is past the end.
    pub fn seek(&mut self, rank: BigUint) -> Result<()> {
        self.walk(&(rank.max(self.ranks.start.clone())..self.ranks.end.clone()))
    }

    /// Walks shard `index` of `shards` from now on, and returns its ranks. Shards join in order to the whole listing,
    /// and hold about as many orbits each. They are the same on every machine, but may change between versions.
    pub fn set_shard(&mut self, index: u64, shards: u64, limits: &Limits) -> Result<Range<BigUint>> {
        let budget = limits.budget()?;
        let mut ranks = self.symmetry.space().shard(index, shards)?;
        if shards > 1 && !self.is_alone {
            ranks = self.symmetry.listing(&budget)?.shard(index, shards, &budget)?;
        }
        self.set_range(ranks.clone()).map(|()| ranks)
    }

    /// Passes over the next orbits without listing them, and returns the range of ranks that holds them, or `None` at the
    /// end. Give it to [`Self::set_range`] on another thread's cursor. A range is a few milliseconds' work, and its ends
    /// may differ between versions.
    pub fn split_off(&mut self, limits: &Limits) -> Result<Option<Range<BigUint>>> {
        if !self.ready.sizes().is_empty() {
            let (space, mut next) = (self.symmetry.space(), memory::filled(self.symmetry.space().width(), 0)?);
            self.ready.peek(&mut next);
            self.seek(space.rank_big(&next)?)?;
        }
        self.listing.split_off(&limits.budget()?)
    }

    /// How many of the next `len` that wait are known to survive in the sector. If that is none, it has dropped one.
    fn survivors(&mut self, len: usize, budget: &Budget) -> Result<usize> {
        // Only the identity fixes an object of an orbit that is as large as the group.
        let order = u64::try_from(self.symmetry.group().order()).ok();
        let free = self.ready.sizes()[..len].iter().take_while(|&&size| Some(size) == order).count();
        if free > 0 {
            return Ok(free);
        }
        let survives = memory::with_scratch(self.symmetry.space().width(), |object| {
            self.ready.peek(object);
            self.symmetry.survives(object, budget)
        })?;
        self.ready.pass(usize::from(!survives));
        Ok(usize::from(survives))
    }

    /// Hands up to `count` representatives to `take` a batch at a time, each with how many came before it.
    pub(super) fn deliver(
        &mut self,
        count: usize,
        mut sizes: Option<&mut [u64]>,
        budget: &Budget,
        mut take: impl FnMut(Range<usize>, Packed),
    ) -> Result<usize> {
        if sizes.as_ref().is_some_and(|sizes| sizes.len() < count) {
            return Err(ErrorKind::BadLength.into());
        }
        let mut done = 0;
        while done < count {
            let waiting = self.ready.sizes();
            let mut len = waiting.len().min(count - done);
            if len == 0 && !self.listing.refill(&mut self.ready, budget).map_err(|error| error.at_index(done))? {
                break;
            }
            if len > 0 && self.symmetry.character().is_some() {
                len = self.survivors(len, budget).map_err(|error| error.at_index(done))?;
            }
            if let (Some(sizes), 1..) = (&mut sizes, len) {
                let waiting = &self.ready.sizes()[..len];
                len = waiting.iter().position(|&size| size == 0).unwrap_or(len);
                if len == 0 {
                    return Err(too_many_to_tell().at_index(done));
                }
                sizes[done..done + len].copy_from_slice(&waiting[..len]);
            }
            take(done..done + len, self.ready.rest());
            self.ready.pass(len);
            done += len;
        }
        Ok(done)
    }

    /// Writes up to `count` representatives, and if asked the sizes of their orbits. Returns how many it wrote, which
    /// is fewer only at the end.
    ///
    /// `TooWide` if `E` cannot hold every element. `Overflow` before an orbit whose size is asked for and is 2^64 or more.
    pub fn fill<E: Element>(
        &mut self,
        count: usize,
        objects: &mut [E],
        sizes: Option<&mut [u64]>,
        limits: &Limits,
    ) -> Result<usize> {
        self.fill_within(count, objects, sizes, &limits.budget()?)
    }

    pub(super) fn fill_within<E: Element>(
        &mut self,
        count: usize,
        objects: &mut [E],
        sizes: Option<&mut [u64]>,
        budget: &Budget,
    ) -> Result<usize> {
        let width = self.symmetry.space().width();
        let objects = self.symmetry.space().enumeration().output(count, objects)?;
        self.deliver(count, sizes, budget, |places, found| match found {
            Packed::U8(found) => convert(found, &mut objects[places.start * width..places.end * width]),
            Packed::U32(found) => convert(found, &mut objects[places.start * width..places.end * width]),
        })
    }

    /// Like [`Representatives::fill`], as bit masks. `Unsupported` unless a [mask](Symmetry::mask_words) is one word.
    pub fn fill_masks(&mut self, masks: &mut [u64], sizes: Option<&mut [u64]>, limits: &Limits) -> Result<usize> {
        self.symmetry.mask_layout()?.narrow()?;
        self.fill_wide_masks(masks.len(), masks, sizes, limits)
    }

    /// Like [`Representatives::fill`], as masks of [`Symmetry::mask_words`] each.
    pub fn fill_wide_masks(
        &mut self,
        count: usize,
        masks: &mut [u64],
        sizes: Option<&mut [u64]>,
        limits: &Limits,
    ) -> Result<usize> {
        let symmetry = self.symmetry.clone();
        let layout = symmetry.mask_layout()?;
        if masks.len() / layout.words < count {
            return Err(ErrorKind::BadLength.into());
        }
        self.deliver(count, sizes, &limits.budget()?, |places, found| {
            if let (Packed::U8(found), false) = (found, places.is_empty()) {
                layout.to_masks(found, &mut masks[places.start * layout.words..places.end * layout.words]);
            }
        })
    }

    /// Passes over up to `count` representatives, and returns how many. It takes nearly as long as listing them.
    pub fn skip(&mut self, count: u64, limits: &Limits) -> Result<u64> {
        self.skip_within(count, &limits.budget()?)
    }

    pub(super) fn skip_within(&mut self, count: u64, budget: &Budget) -> Result<u64> {
        Ok(self.deliver(count.try_into().unwrap_or(usize::MAX), None, budget, |_, _| {})? as u64)
    }
}

/// The error of a listing that the caller did not ask for, without its place in that.
pub(super) fn unplaced(error: Error) -> Error {
    let bare = Error::from(error.kind());
    if bare.cause() == error.cause() { bare } else { Error::new(error.kind(), error.cause()) }
}

pub(super) fn too_many_to_tell() -> Error {
    Error::new(ErrorKind::Overflow, "the orbit has 2^64 objects or more")
}

impl fmt::Debug for Representatives {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Representatives").field("symmetry", &self.symmetry).finish_non_exhaustive()
    }
}
