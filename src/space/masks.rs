//! Sets as bit masks, in and out. An order with no kernel for masks goes through batches of bytes.

use std::ops::Range;

use super::{Cursor, Meaning, Recipe, Space};
use crate::base::scan::brief;
use crate::family::Sets;
use crate::kernel::masks::{Kernel, Masks, Numbering, Spelling};
use crate::kernel::scratch::Scratch;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The objects that go through bytes at a time, and the room for them.
const CHUNK: usize = 256;
const ROOM: usize = 64 * CHUNK + Spelling::SLACK;

impl Space {
    /// The family's sets, with the numbering that is left after any rules, reverses and shuffles.
    fn sets(&self) -> Option<(Sets, Meaning)> {
        let renumbered = |source: &Self, change: &dyn Fn(Numbering) -> Option<Numbering>| {
            let (sets, meaning) = source.sets()?;
            Some((Sets { numbering: sets.numbering.and_then(change), ..sets }, meaning))
        };
        match self.recipe() {
            Recipe::Family(family, parameters, order) => Some((family.sets?(parameters, *order), family.meaning)),
            Recipe::Product(..) => None,
            Recipe::Ruled(source, rules) => {
                let size = rules.ones(self.width()).and_then(|ones| u32::try_from(ones).ok());
                renumbered(source, &|all| all.of_size(size.filter(|_| *self.count() > BigUint::ZERO)?))
            }
            Recipe::Reverse(source) => {
                renumbered(source, &|numbering| Some(Numbering { backward: !numbering.backward, ..numbering }))
            }
            Recipe::Shuffle(source, _) => renumbered(source, &|_| None),
        }
    }

    pub(crate) fn masks(&self) -> Result<&Masks> {
        let make = || {
            let Some((Sets { points: points @ ..=64, numbering }, meaning)) = self.sets() else {
                let cause = format!("masks are for subsets and combinations of up to 64 points, not {}", brief(self));
                return Err(Error::new(ErrorKind::Unsupported, cause));
            };
            let spelling = Spelling { points, width: self.width(), as_flags: meaning == Meaning::Flag };
            Ok(Box::new(Masks { spelling, kernel: numbering.map(|numbering| Kernel::new(points, numbering)) }))
        };
        memory::get_or_try(&self.enumeration.masks, make).map(Box::as_ref)
    }

    /// Ranks one mask for each entry of `ranks`. Bit i of a mask is set when element i is in the set.
    ///
    /// `Unsupported` unless the space holds subsets or combinations of up to 64 points. On any other failure,
    /// [`crate::Error::index`] names the first bad mask.
    ///
    /// ```
    /// use rankle::space::Space;
    ///
    /// let spins: Space = "subsets:4:colex:sum=2".parse()?;
    /// let mut ranks = [0; 2];
    /// spins.rank_masks(&[0b0011, 0b1010], &mut ranks)?;
    /// assert_eq!(ranks, [0, 4]);
    /// # Ok::<(), rankle::Error>(())
    /// ```
    pub fn rank_masks(&self, masks: &[u64], ranks: &mut [u64]) -> Result<()> {
        let Masks { spelling, kernel } = self.masks()?;
        let masks = masks.get(..ranks.len()).ok_or(ErrorKind::BadLength)?;
        if self.may_share(ranks.len()) {
            let alone = self.alone();
            return self.in_parts(masks.len(), ranks, 1, &|part, ranks| alone.rank_masks(&masks[part], ranks));
        }
        let done = kernel.as_ref().map_or(Ok(0), |kernel| kernel.rank(masks, ranks))?;
        in_chunks(done..masks.len(), |chunk, objects| {
            let (masks, ranks) = (&masks[chunk.clone()], &mut ranks[chunk]);
            let good = if *self.count() == BigUint::ZERO { 0 } else { spelling.to_objects(masks, objects) };
            self.rank_batch(objects, &mut ranks[..good])?;
            masks.get(good).map_or(Ok(()), |&mask| Err(self.refuse_mask(*spelling, mask).at_index(good)))
        })
    }

    #[cold]
    fn refuse_mask(&self, Spelling { points, width, .. }: Spelling, mask: u64) -> Error {
        let objection = match mask.checked_ilog2() {
            _ if *self.count() == BigUint::ZERO => "which has no objects".into(),
            Some(bit) if bit >= points => format!("which has {points} points, but bit {bit} is set"),
            _ => format!("whose sets have {width} elements, but it has {}", mask.count_ones()),
        };
        Error::from(ErrorKind::BadObject).explained(format!("the mask is not in {}, {objection}", brief(self)))
    }

    /// Writes the mask of each rank. `masks` may be longer than they need; the rest is left alone.
    ///
    /// It fails as [`Space::rank_masks`] does.
    pub fn unrank_masks(&self, ranks: &[u64], masks: &mut [u64]) -> Result<()> {
        let Masks { spelling, kernel } = self.masks()?;
        let masks = masks.get_mut(..ranks.len()).ok_or(ErrorKind::BadLength)?;
        if let (true, Some(&rank)) = (*self.count() == BigUint::ZERO, ranks.first()) {
            return Err(self.explain_rank(ErrorKind::BadRank.into(), &rank.into()).at_index(0));
        }
        if self.may_share(ranks.len()) {
            let alone = self.alone();
            return self.in_parts(ranks.len(), masks, 1, &|part, masks| alone.unrank_masks(&ranks[part], masks));
        }
        let done = kernel.as_ref().map_or(Ok(0), |kernel| kernel.unrank(ranks, masks))?;
        in_chunks(done..ranks.len(), |chunk, objects| {
            let outcome = self.unrank_batch(&ranks[chunk.clone()], objects);
            let good = outcome.as_ref().map_or_else(|error| error.index().unwrap_or(0), |()| chunk.len());
            spelling.to_masks(objects, &mut masks[chunk][..good]);
            outcome
        })
    }
}

/// Runs `body` on each chunk of a batch, with room for its objects, and places a failure in the whole batch.
fn in_chunks(indexes: Range<usize>, mut body: impl FnMut(Range<usize>, &mut [u8]) -> Result<()>) -> Result<()> {
    if indexes.is_empty() {
        return Ok(());
    }
    let (mut objects, end) = (Scratch::<ROOM>::new(), indexes.end);
    let objects = objects.zeroed(ROOM.min(64 * indexes.len() + Spelling::SLACK));
    indexes
        .step_by(CHUNK)
        .try_for_each(|start| body(start..end.min(start + CHUNK), objects).map_err(|error| error.after(start)))
}

impl Cursor {
    /// Writes the next objects as masks and returns how many it wrote, which is fewer than `masks` holds only at the
    /// end of the range. `Unsupported` as for [`Space::rank_masks`].
    ///
    /// It may be mixed with the other fills, at the cost of one seek for each change back to those.
    pub fn fill_masks(&mut self, masks: &mut [u64]) -> Result<usize> {
        self.in_parts(masks.len(), masks, 1, |cursor, count, masks| cursor.fill_masks_alone(&mut masks[..count]))
    }

    fn fill_masks_alone(&mut self, masks: &mut [u64]) -> Result<usize> {
        let (count, Masks { spelling, kernel }) = (self.at_most(masks.len()), self.space().masks()?);
        match (kernel, *spelling) {
            _ if count == 0 => {}
            (Some(kernel), _) => {
                kernel.list(self.word_rank(), &mut masks[..count])?;
                self.pass(count);
            }
            (None, spelling) => in_chunks(0..count, |chunk, objects| {
                self.fill_alone(chunk.len(), objects).map(|_| spelling.to_masks(objects, &mut masks[chunk]))
            })?,
        }
        Ok(count)
    }
}
