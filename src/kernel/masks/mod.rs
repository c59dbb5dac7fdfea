//! Kernels for sets held as bit masks, with bit i for element i.
//!
//! In colex order masks simply ascend. The other orders here are that one seen in a mirror, or backwards, or both.

mod bytes;
mod forms;
mod frame;
#[cfg(target_arch = "x86_64")]
mod lanes;
mod listing;
mod ranking;
mod unranking;

use std::sync::OnceLock;

pub(crate) use self::forms::Spelling;
use self::frame::{BLOCK, Frame, low_bits};
use self::listing::Listing;
use self::ranking::Shares;
use self::unranking::Pieces;
use super::pascal::choose;
use crate::Result;
use crate::base::cpu::{Cpu, on_cpu};
use crate::memory::get_or_try;
use crate::natural::gray::{gray_decode, gray_encode};

/// A list of masks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sequence {
    /// All of them, ascending.
    Counting,
    /// All of them, in the reflected Gray code.
    Gray,
    /// Those with so many bits set, ascending. There is at least one.
    OfSize(u32),
}

/// An order of sets that has kernels.
#[derive(Clone, Copy)]
pub(crate) struct Numbering {
    pub(crate) sequence: Sequence,
    /// Whether element i is bit `points - 1 - i` of the sequence's masks.
    pub(crate) mirrored: bool,
    /// Whether ranks run from the end of the sequence.
    pub(crate) backward: bool,
}

impl Numbering {
    /// What is left when only the sets of one size are kept, if that has kernels.
    pub(crate) fn of_size(self, size: u32) -> Option<Self> {
        (self.sequence == Sequence::Counting).then_some(Self { sequence: Sequence::OfSize(size), ..self })
    }
}

/// How a space's objects are masks.
pub(crate) struct Masks {
    pub(crate) spelling: Spelling,
    pub(crate) kernel: Option<Kernel>,
}

/// Each job builds its tables when it is first asked for. As with a batch kernel, a call returns how many it did from
/// the front, and may stop anywhere before a bad one.
pub(crate) struct Kernel {
    frame: Frame,
    sequence: Sequence,
    #[cfg(target_arch = "x86_64")]
    lanes: OnceLock<Option<lanes::Lanes>>,
    shares: OnceLock<Shares>,
    pieces: OnceLock<Pieces>,
    listing: OnceLock<Listing>,
}

impl Kernel {
    pub(crate) fn new(points: u32, Numbering { sequence, mirrored, backward }: Numbering) -> Self {
        let last = if let Sequence::OfSize(k) = sequence { choose(points, k) - 1 } else { low_bits(points) };
        let frame = Frame { cpu: Cpu::detected(), points, mirrored, backward, last };
        Self {
            frame,
            sequence,
            #[cfg(target_arch = "x86_64")]
            lanes: OnceLock::new(),
            shares: OnceLock::new(),
            pieces: OnceLock::new(),
            listing: OnceLock::new(),
        }
    }

    pub(crate) fn rank(&self, masks: &[u64], ranks: &mut [u64]) -> Result<usize> {
        let frame = self.frame;
        if let Sequence::OfSize(k) = self.sequence {
            #[cfg(target_arch = "x86_64")]
            let done = self
                .lanes
                .get_or_init(|| lanes::Lanes::new(frame, k))
                .as_ref()
                .map_or(0, |lanes| lanes.rank(masks, ranks));
            #[cfg(not(target_arch = "x86_64"))]
            let done = 0;
            return Ok(
                done + get_or_try(&self.shares, || Shares::new(frame, k))?.rank(&masks[done..], &mut ranks[done..])
            );
        }
        let is_gray = self.sequence == Sequence::Gray;
        Ok(on_cpu!(frame.cpu, |_isa| frame.by_blocks(
            masks,
            ranks,
            #[inline(always)]
            |masks, ranks| {
                ranks.iter_mut().zip(masks).for_each(|(rank, &mask)| *rank = frame.reflect(mask));
                if is_gray {
                    ranks.iter_mut().for_each(|rank| *rank = gray_decode(*rank));
                }
                ranks.iter_mut().for_each(|rank| *rank = frame.turn(*rank));
            }
        )))
    }

    pub(crate) fn unrank(&self, ranks: &[u64], masks: &mut [u64]) -> Result<usize> {
        let frame = self.frame;
        let pieces = match self.sequence {
            Sequence::OfSize(k) => Some(get_or_try(&self.pieces, || Pieces::new(frame.points, k))?),
            _ => None,
        };
        Ok(on_cpu!(frame.cpu, |_isa| frame.by_blocks(
            ranks,
            masks,
            #[inline(always)]
            |ranks, masks| {
                masks.iter_mut().zip(ranks).for_each(|(mask, &rank)| *mask = frame.turn(rank));
                self.finish(pieces, masks);
            }
        )))
    }

    /// Writes the masks of consecutive ranks, all of which exist.
    pub(crate) fn list(&self, first: u64, masks: &mut [u64]) -> Result<()> {
        let frame = self.frame;
        if let Sequence::OfSize(k) = self.sequence {
            get_or_try(&self.listing, || Listing::new(frame, k))?.write(first, masks);
            return Ok(());
        }
        on_cpu!(frame.cpu, |_isa| for (block, masks) in masks.chunks_mut(BLOCK).enumerate() {
            let first = first + (block * BLOCK) as u64;
            masks.iter_mut().enumerate().for_each(|(index, mask)| *mask = frame.turn(first + index as u64));
            self.finish(None, masks);
        });
        Ok(())
    }

    /// Replaces a block of places in the sequence by their sets.
    #[inline(always)]
    fn finish(&self, pieces: Option<&Pieces>, masks: &mut [u64]) {
        let frame = self.frame;
        if let Some(pieces) = pieces {
            pieces.unrank(masks);
        } else if self.sequence == Sequence::Gray {
            masks.iter_mut().for_each(|mask| *mask = gray_encode(*mask));
        }
        if frame.mirrored {
            masks.iter_mut().for_each(|mask| *mask = frame.reflect(*mask));
        }
    }
}
