//! Orderly generation: the objects of the ranges that stay open are listed, and those that are least are kept.

use std::ops::Range;

use super::frontier::{Frontier, Span, is_leaf};
use super::judge::Judge;
use super::ready::Ready;
use crate::base::Budget;
use crate::kernel::sliced::Plane;
use crate::natural::Natural;
use crate::space::{Cursor, Element, Space};
use crate::{BigUint, ErrorKind, Result, memory};

/// The coarse ranges in a part for another thread.
const PART: usize = 6;
/// Ranks of more bits than this are vast.
const VAST_BITS: u64 = 128;
/// Objects of up to so many bytes are moved by copies of a fixed length, which may run past the last.
const SLACK: usize = 48;

pub(super) struct Orderly<R, E> {
    pub(super) frontier: Frontier<R, E>,
    /// Over the open ranks that are being listed.
    cursor: Cursor,
    candidates: Vec<E>,
    held: usize,
}

pub(super) fn ranks_of<R: Natural>([first, last]: &Span<R>) -> Result<Range<BigUint>> {
    let big = |rank: &R| rank.convert::<BigUint>().ok_or(ErrorKind::Internal);
    Ok(big(first)?..big(last)? + 1u8)
}

/// Packs the objects, of `len` bytes, that are in some lanes. It copies `span` bytes for each.
#[inline(always)]
fn compact(from: &[u8], lanes: Plane, len: usize, span: usize, to: &mut [u8]) {
    let mut end = 0;
    lanes.for_each(
        #[inline(always)]
        |lane| {
            to[end..][..span].copy_from_slice(&from[lane * len..][..span]);
            end += len;
        },
    );
}

impl<R: Natural, E: Element> Orderly<R, E> {
    pub(super) fn new(space: &Space, judge: Judge) -> Result<Self> {
        let candidates = memory::filled(judge.grain().lanes * space.width() + SLACK, E::default())?;
        let mut orderly = Self { frontier: Frontier::new(space, judge)?, cursor: space.cursor()?, candidates, held: 0 };
        orderly.set_range(BigUint::ZERO..BigUint::ZERO)?;
        Ok(orderly)
    }

    pub(super) fn set_range(&mut self, ranks: Range<BigUint>) -> Result<()> {
        self.cursor.set_range(BigUint::ZERO..BigUint::ZERO)?;
        self.frontier.spans.clear();
        self.held = 0;
        if !ranks.is_empty() {
            let rank = |rank: BigUint| R::from_big(rank).ok_or(ErrorKind::BadRank);
            // Halving a vast range would take long to reach its first ranks, so it starts in parts that grow by squaring.
            let (mut start, mut bits) = (ranks.start, 2);
            while ranks.end.bits() > VAST_BITS && (&ranks.end - &start).bits() > 2 * bits {
                let end = &start + (BigUint::ONE << bits);
                self.frontier.spans.push_back([rank(start)?, rank(&end - 1u8)?]);
                (start, bits) = (end, 2 * bits);
            }
            self.frontier.spans.push_back([rank(start)?, rank(ranks.end - 1u8)?]);
        }
        Ok(())
    }

    /// The leaves at the front, as one range, for as long as each `joins` the one before; and how many they are.
    fn front(&self, step: u64, joins: impl Fn(usize, &R, &R) -> bool) -> Result<(Range<BigUint>, usize)> {
        let spans = &self.frontier.spans;
        let follows = |&at: &usize| is_leaf(&spans[at], step) && joins(at, &spans[at - 1][1], &spans[at][0]);
        let len = 1 + (1..spans.len()).take_while(follows).count();
        Ok((ranks_of(&[spans[0][0].clone(), spans[len - 1][1].clone()])?, len))
    }

    pub(super) fn refill(&mut self, ready: &mut Ready, budget: &Budget) -> Result<bool> {
        let (grain, width) = (self.frontier.judge.grain(), self.frontier.space.width());
        loop {
            self.held += self.cursor.fill(grain.lanes - self.held, &mut self.candidates[self.held * width..])?;
            if self.held == grain.lanes || !self.frontier.descend(grain.step, budget)? {
                break;
            }
            let (ranks, len) = self.front(grain.step, |_, last, first| first.clone().minus(last) == R::from(1))?;
            self.cursor.set_range(ranks)?;
            self.frontier.spans.drain(..len);
        }
        if self.held == 0 {
            return Ok(false);
        }
        let kept = self.frontier.judge.keep(&self.candidates[..self.held * width], budget)?;
        let (objects, sizes) = ready.room::<E>(grain.lanes + SLACK / width)?;
        let (from, to) = (bytemuck::cast_slice(&self.candidates), bytemuck::cast_slice_mut(objects));
        match width * size_of::<E>() {
            len @ ..=16 => compact(from, kept, len, 16, to),
            len @ ..=SLACK => compact(from, kept, len, SLACK, to),
            len => compact(from, kept, len, len, to),
        }
        sizes.resize(kept.count(), 0);
        self.frontier.judge.write_sizes(kept, sizes);
        self.held = 0;
        Ok(true)
    }

    /// The offsets of the representatives in a leaf.
    pub(super) fn kept_in(&mut self, leaf: &Span<R>, budget: &Budget) -> Result<Plane> {
        self.cursor.set_range(ranks_of(leaf)?)?;
        let count = self.cursor.fill(self.frontier.judge.grain().lanes, &mut self.candidates)?;
        self.frontier.judge.keep(&self.candidates[..count * self.frontier.space.width()], budget)
    }

    pub(super) fn split_off(&mut self, budget: &Budget) -> Result<Option<Range<BigUint>>> {
        if self.cursor.rank() < *self.cursor.end() {
            let rest = self.cursor.rank()..self.cursor.end().clone();
            return self.cursor.seek(rest.end.clone()).map(|()| Some(rest));
        }
        let step = self.frontier.judge.grain().coarse_step;
        if !self.frontier.descend(step, budget)? {
            return Ok(None);
        }
        let (ranks, len) = self.front(step, |at, _, _| at < PART)?;
        self.frontier.spans.drain(..len);
        Ok(Some(ranks))
    }
}
