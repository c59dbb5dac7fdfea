//! Cursors: listing a range of ranks into the caller's buffers.

use std::ops::Range;

use super::runs::{Runs, Track};
use super::sharing::{FEWEST_PARTS, Rest};
use super::{Element, Space};
use crate::base::element::convert;
use crate::enumeration::{Position, Template, Tier};
use crate::kernel::wide::{WIDE_CHUNK, WideRoom};
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result, memory};

/// A thread lists no fewer objects than this by stepping, since each part costs a seek.
const SHORTEST_WALK: usize = 1 << 14;

/// Walks a range of ranks, at first the whole space. Filling takes constant amortised time beyond writing the
/// elements, and allocates nothing. The exceptions are shuffles and hands with ranks past 2^128, those spaces under
/// rules that a formula ranks in place of a table, and spaces with several threads.
///
/// ```
/// use rankle::space::{Order, Space};
///
/// let mut cursor = Space::permutations(3, 3, Order::PlainChanges)?.cursor()?;
/// let mut objects = [0u8; 9];
/// assert_eq!(cursor.fill(3, &mut objects)?, 3);
/// assert_eq!(objects, [0, 1, 2, 0, 2, 1, 2, 0, 1]);
/// # Ok::<(), rankle::Error>(())
/// ```
pub struct Cursor {
    space: Space,
    range: Range<BigUint>,
    /// How many ranks of the range have been delivered, and how many are left as far as 128 bits can tell.
    taken: u128,
    left: u128,
    /// The object delivered last, or the first to deliver while `taken` is 0; with `runs`, the end of its run.
    object: Vec<u32>,
    state: Vec<u32>,
    runs: Option<Box<Runs>>,
    /// Whether objects have been delivered without the three above.
    is_behind: bool,
}

impl Space {
    /// A cursor over the whole space.
    pub fn cursor(&self) -> Result<Cursor> {
        self.cursor_over(BigUint::ZERO..self.count().try_clone()?)
    }

    fn cursor_over(&self, ranks: Range<BigUint>) -> Result<Cursor> {
        let runs = (!self.record_templates()?.is_empty()).then(|| Box::new(Runs::new(self.width())));
        if runs.is_none() && (self.enumeration.walk.is_none() || self.enumeration.tuned.lists_by_rank) {
            self.prepare_batches();
        }
        let range = BigUint::ZERO..BigUint::ZERO;
        let mut cursor = Cursor {
            space: self.clone(),
            range,
            taken: 0,
            left: 0,
            object: Vec::new(),
            state: Vec::new(),
            runs,
            is_behind: false,
        };
        cursor.set_range(ranks)?;
        Ok(cursor)
    }

    fn record_templates(&self) -> Result<&[Template]> {
        if let Some(templates) = self.enumeration.templates.get() {
            return Ok(templates);
        }
        let walk = self.enumeration.walk.as_ref().filter(|_| (1..=Template::MAX_WIDTH).contains(&self.width()));
        let templates = walk.map(|walk| walk.templates()).transpose()?;
        Ok(self.enumeration.templates.get_or_init(|| templates.unwrap_or_default()))
    }
}

/// Writes up to so many objects, in some form, on the calling thread.
type Fill<T> = fn(&mut Cursor, usize, &mut [T]) -> Result<usize>;

/// The walk of a space at a cursor's position, if it has one.
fn track<'a>(space: &'a Space, object: &'a mut [u32], state: &'a mut [u32]) -> Option<Track<'a>> {
    let (walk, templates) = (space.enumeration.walk.as_deref()?, space.enumeration.templates.get()?);
    Some(Track { walk, templates, at: Position { object, state, backward: false } })
}

impl Cursor {
    /// The space that the cursor walks.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// The rank of the next object, or the end of the range if there is none. A job resumes from it.
    pub fn rank(&self) -> BigUint {
        &self.range.start + self.taken
    }

    /// The rank at which the cursor stops, which it does not deliver.
    pub fn end(&self) -> &BigUint {
        &self.range.end
    }

    /// Walks these ranks from now on, at the cost of one unrank. `BadRank` unless `start <= end <= count`.
    pub fn set_range(&mut self, range: Range<BigUint>) -> Result<()> {
        if range.start > range.end || range.end > *self.space.count() {
            return Err(ErrorKind::BadRank.into());
        }
        range.end.probe(1)?;
        let left = u128::try_from(&range.end - &range.start).unwrap_or(u128::MAX);
        if let (Some(walk), false) = (&self.space.enumeration.walk, range.is_empty()) {
            let (mut object, mut state) =
                (memory::filled(self.space.width(), 0)?, memory::filled(walk.state_len(), 0)?);
            self.space.enumeration.unrank(&range.start, &mut object)?;
            if let Some(mut track) = track(&self.space, &mut object, &mut state) {
                walk.prepare(&mut track.at)?;
                self.runs.as_mut().map(|runs| runs.begin(&mut track, [0; 2])).transpose()?;
            }
            (self.object, self.state) = (object, state);
        }
        (self.taken, self.left, self.is_behind) = (0, left, false);
        self.range = range;
        Ok(())
    }

    /// Moves to a rank and keeps the end. `BadRank` if it is past the end.
    pub fn seek(&mut self, rank: BigUint) -> Result<()> {
        self.set_range(rank..self.range.end.try_clone()?)
    }

    /// Writes up to `count` objects and returns how many it wrote, which is fewer only at the end of the range.
    ///
    /// `objects` must have room for `count`. `TooWide` if `E` cannot hold [`Space::max_element`].
    pub fn fill<E: Element>(&mut self, count: usize, objects: &mut [E]) -> Result<usize> {
        let objects = self.space.enumeration.output(count, objects)?;
        self.in_parts(count, objects, self.space.width(), Self::fill_alone)
    }

    /// Lets `fill` write up to `count` objects, which take `width` of `out` each, on the space's threads.
    #[inline]
    pub(super) fn in_parts<T: Send>(
        &mut self,
        count: usize,
        out: &mut [T],
        width: usize,
        fill: Fill<T>,
    ) -> Result<usize> {
        match self.space.threads {
            1 => fill(self, count, out),
            _ => self.in_threads(self.at_most(count), out, width, fill),
        }
    }

    #[inline(never)]
    fn in_threads<T: Send>(&mut self, count: usize, out: &mut [T], width: usize, fill: Fill<T>) -> Result<usize> {
        let first = if self.space.enumeration.walk.is_some() { SHORTEST_WALK } else { self.space.shortest_part() };
        if count < FEWEST_PARTS * first {
            return fill(self, count, out);
        }
        let (head, out) = out.split_at_mut(first * width);
        let rest = Rest::after(self.space.threads, first..count, &mut || fill(self, first, head).map(drop))?;
        if rest.threads == 1 {
            return fill(self, count - first, out).map(|_| count).map_err(|error| error.after(first));
        }
        let (space, start, taken) = (&self.space, &self.range.start, self.taken - first as u128);
        let written = rest.write(out, width, usize::MAX, &mut |_, _| Ok(()), &|part, _, out| {
            start.probe(3)?;
            let [from, to] = [part.start, part.end].map(|index| start + (taken + index as u128));
            fill(&mut space.cursor_over(from..to)?, part.len(), out).map(drop)
        });
        written.map_err(|error| error.at_index(first))?;
        self.pass(count - first);
        Ok(count)
    }

    pub(super) fn fill_alone<E: Element>(&mut self, count: usize, objects: &mut [E]) -> Result<usize> {
        self.catch_up()?;
        let (space, width) = (&self.space, self.space.width());
        let count = self.at_most(count);
        let objects = &mut objects[..count * width];
        if !objects.is_empty() {
            match (track(space, &mut self.object, &mut self.state), &mut self.runs) {
                (Some(mut track), Some(runs)) => runs.fill(&mut track, count, objects)?,
                (Some(Track { walk, mut at, .. }), None) if !space.enumeration.tuned.lists_by_rank || count < 64 => {
                    let (first, rest) = objects.split_at_mut(if self.taken == 0 { width } else { 0 });
                    convert(at.object, first);
                    walk.fill(&mut at, E::packed_mut(rest));
                }
                (track, _) => {
                    unrank_consecutive(space, &self.range.start, self.taken, objects)?;
                    if let Some(Track { walk, mut at, .. }) = track {
                        convert(&objects[objects.len() - width..], at.object);
                        walk.prepare(&mut at)?;
                    }
                }
            }
        }
        self.advance(count);
        Ok(count)
    }

    /// Writes the steps that lead to the next objects instead of the objects, and returns how many it wrote, which is
    /// fewer than `changes` holds only at the end of the range. `Unsupported` unless [`Space::has_changes`].
    ///
    /// Each step applies to the object before it, so the first object of a range has none: fetch it with
    /// [`Cursor::fill`], or this call skips it. A step is a position and its new value in the Gray orders, the
    /// elements out and in for combinations, and the two positions swapped for plain changes.
    pub fn fill_changes(&mut self, changes: &mut [[u32; 2]]) -> Result<usize> {
        if !self.space.has_changes() {
            return Err(ErrorKind::Unsupported.into());
        }
        self.catch_up()?;
        let skipped = usize::from(self.taken == 0 && self.left > 0 && !changes.is_empty());
        let count = (self.left - skipped as u128).min(changes.len() as u128) as usize;
        match (track(&self.space, &mut self.object, &mut self.state), &mut self.runs) {
            (Some(mut track), Some(runs)) => {
                runs.fill_changes(&mut track, &mut [[0; 2]][..skipped])?;
                runs.fill_changes(&mut track, &mut changes[..count])?;
            }
            (Some(Track { walk, mut at, .. }), None) => walk.fill_changes(&mut at, &mut changes[..count]),
            (None, _) => {}
        }
        self.advance(skipped + count);
        Ok(count)
    }

    /// How many of `count` more objects there are.
    pub(super) fn at_most(&self, count: usize) -> usize {
        self.left.min(count as u128) as usize
    }

    /// The rank of the next object, where there is one and ranks are words.
    pub(super) fn word_rank(&self) -> u64 {
        self.range.start.iter_u64_digits().next().unwrap_or(0) + self.taken as u64
    }

    /// Counts objects, at least one, that were found without the walk. The walk follows only if it is needed again.
    pub(super) fn pass(&mut self, count: usize) {
        self.advance(count);
        self.is_behind = true;
    }

    /// Brings the walk to the object delivered last.
    #[inline]
    fn catch_up(&mut self) -> Result<()> {
        if !self.is_behind {
            return Ok(());
        }
        self.seek(self.rank() - 1u32)?;
        memory::with_scratch(self.space.width(), |object| self.fill_alone(1, object).map(drop))
    }

    fn advance(&mut self, count: usize) {
        self.taken += count as u128;
        self.left -= count as u128;
    }
}

/// Fills `objects`, whose width is not 0, from rank `start + taken` on.
fn unrank_consecutive<E: Element>(space: &Space, start: &BigUint, taken: u128, objects: &mut [E]) -> Result<()> {
    let (width, enumeration) = (space.width(), space.enumeration());
    let small_start = u128::try_from(start).unwrap_or(0);
    if let Tier::Word(..) = enumeration.tier {
        let (mut ranks, mut next) = ([0; 256], (small_start + taken) as u64);
        return objects.chunks_mut(ranks.len() * width).try_for_each(|objects| {
            let ranks = &mut ranks[..objects.len() / width];
            ranks.iter_mut().zip(0..).for_each(|(rank, index)| *rank = next + index);
            next = next.wrapping_add(ranks.len() as u64);
            space.enumeration.unrank_packed(ranks, objects)
        });
    }
    if let Tier::Wide(..) = enumeration.tier {
        let (mut room, mut next) = (WideRoom::new(), small_start + taken);
        let ranks = room.zeroed(WIDE_CHUNK.min(objects.len() / width));
        return objects.chunks_mut(WIDE_CHUNK * width).try_for_each(|objects| {
            let ranks = &mut ranks[..objects.len() / width];
            ranks.iter_mut().zip(0..).for_each(|(rank, index)| *rank = next + index);
            next = next.wrapping_add(ranks.len() as u128);
            enumeration.unrank_wide(ranks, objects)
        });
    }
    enumeration.each(0..objects.len() / width, |index, object| {
        start.probe(3)?;
        enumeration.unrank(&(start + (taken + index as u128)), object)?;
        convert(object, &mut objects[index * width..]);
        Ok(())
    })
}
