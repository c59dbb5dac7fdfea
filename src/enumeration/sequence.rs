//! The sequence in which the positions of an object are read.

use std::ops::Range;

use crate::base::element::{Lane, Packed, PackedMut};
use crate::kernel::gather::gather;
use crate::{Result, memory};

/// From the left, with some stretches read from the right; or scattered in any way.
#[derive(Clone, Default)]
pub(crate) struct Sequence {
    /// In ascending order. There are none if it is scattered.
    flipped: Vec<Range<usize>>,
    /// The positions as they are read, and for each position how many are read before it. Empty unless it is scattered.
    positions: Vec<u32>,
    times: Vec<u32>,
    /// They take an object as stored to the object as read.
    swaps: Vec<[u32; 2]>,
}

impl Sequence {
    pub(crate) fn flipping(stretch: Range<usize>) -> Self {
        Self { flipped: Some(stretch).filter(|stretch| stretch.len() > 1).into_iter().collect(), ..Self::default() }
    }

    /// `positions` has each position once.
    pub(crate) fn scattered(positions: Vec<u32>) -> Result<Self> {
        if positions.is_sorted() {
            return Ok(Self::default());
        }
        let (mut times, mut swaps) = (memory::filled(positions.len(), u32::MAX)?, Vec::new());
        for start in 0..positions.len() as u32 {
            let mut at = start;
            while times[positions[at as usize] as usize] == u32::MAX {
                let position = positions[at as usize];
                times[position as usize] = at;
                if position != start {
                    memory::push(&mut swaps, [at, position])?;
                }
                at = position;
            }
        }
        Ok(Self { flipped: Vec::new(), positions, times, swaps })
    }

    /// Goes on, after `len` positions, to read `more` others as `next` does.
    pub(crate) fn append(&mut self, len: usize, next: &Self, more: usize) -> Result<()> {
        if self.is_scattered() || next.is_scattered() {
            let later = (0..more).map(|at| len + next.position(at));
            let all = (0..len).map(|at| self.position(at)).chain(later).map(|position| position as u32);
            return Self::scattered(memory::collect(all)?).map(|all| *self = all);
        }
        next.flipped.iter().try_for_each(|Range { start, end }| memory::push(&mut self.flipped, len + start..len + end))
    }

    pub(crate) fn is_scattered(&self) -> bool {
        !self.positions.is_empty()
    }

    pub(crate) fn flipped(&self) -> &[Range<usize>] {
        &self.flipped
    }

    /// The flipped stretch that holds a position.
    pub(crate) fn stretch_at(&self, at: usize) -> Option<&Range<usize>> {
        let stretches = &self.flipped;
        stretches.get(stretches.partition_point(|stretch| stretch.end <= at)).filter(|stretch| stretch.contains(&at))
    }

    fn mapped(&self, table: &[u32], index: usize) -> usize {
        let mirrored = || self.stretch_at(index).map_or(index, |stretch| stretch.start + (stretch.end - 1 - index));
        table.get(index).map_or_else(mirrored, |&image| image as usize)
    }

    /// The position that is read after `at` others.
    pub(crate) fn position(&self, at: usize) -> usize {
        self.mapped(&self.positions, at)
    }

    /// How many positions are read before this one.
    pub(crate) fn time(&self, position: usize) -> usize {
        self.mapped(&self.times, position)
    }

    /// Puts the elements of an object in the order of reading.
    #[inline]
    pub(crate) fn read<T>(&self, object: &mut [T]) {
        self.flipped.iter().for_each(|stretch| object[stretch.clone()].reverse());
        self.swaps.iter().for_each(|&[a, b]| object.swap(a as usize, b as usize));
    }

    /// The reverse of [`Sequence::read`].
    #[inline]
    pub(crate) fn store<T>(&self, object: &mut [T]) {
        self.flipped.iter().for_each(|stretch| object[stretch.clone()].reverse());
        self.swaps.iter().rev().for_each(|&[a, b]| object.swap(a as usize, b as usize));
    }

    /// Copies packed objects, in the order of reading, or with `is_back` from that order to the stored one.
    pub(crate) fn copy<E: Lane>(&self, width: usize, is_back: bool, from: &[E], to: &mut [E]) {
        if !self.is_scattered() {
            to.copy_from_slice(from);
            return to.chunks_exact_mut(width).for_each(|object| self.read(object));
        }
        let sources = if is_back { &self.times } else { &self.positions };
        let done = match (E::packed(from), E::packed_mut(to)) {
            (Packed::U8(from), PackedMut::U8(to)) => gather(sources, from, to) * width,
            _ => 0,
        };
        for (from, to) in from[done..].chunks_exact(width).zip(to[done..].chunks_exact_mut(width)) {
            to.iter_mut().zip(sources).for_each(|(element, &source)| *element = from[source as usize]);
        }
    }
}
