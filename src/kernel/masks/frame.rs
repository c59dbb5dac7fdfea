//! How an order of sets lies against a plain sequence of masks.

use crate::base::cpu::Cpu;
use crate::kernel::all_within;
use crate::kernel::pascal::choose;

/// The masks that are worked on at a time.
pub(super) const BLOCK: usize = 256;

/// A numbering of the sets of at most 64 points.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) cpu: Cpu,
    pub(super) points: u32,
    pub(super) mirrored: bool,
    pub(super) backward: bool,
    pub(super) last: u64,
}

/// The lowest `count` bits.
#[inline(always)]
pub(super) fn low_bits(count: u32) -> u64 {
    u64::MAX.unbounded_shr(64 - count)
}

impl Frame {
    /// Between a rank and a place in the sequence, either way.
    #[inline(always)]
    pub(super) fn turn(&self, rank: u64) -> u64 {
        if self.backward { self.last.wrapping_sub(rank) } else { rank }
    }

    /// Between a set's mask and the sequence's, either way.
    #[inline(always)]
    pub(super) fn reflect(&self, mask: u64) -> u64 {
        if self.mirrored { mask.reverse_bits() >> ((64 - self.points) % 64) } else { mask }
    }

    /// What a point adds to the rank of a set of fixed size, if so many are set below it and so many above. It wraps.
    pub(super) fn weight(&self, point: u32, below: u32, above: u32) -> u64 {
        let weight = if self.mirrored { choose(self.points - 1 - point, above + 1) } else { choose(point, below + 1) };
        if self.backward { weight.wrapping_neg() } else { weight }
    }

    /// Converts whole blocks while no input passes `last`, and says how many items that was.
    #[inline(always)]
    pub(super) fn by_blocks(&self, from: &[u64], to: &mut [u64], mut convert: impl FnMut(&[u64], &mut [u64])) -> usize {
        let mut done = 0;
        for (from, to) in from.chunks(BLOCK).zip(to.chunks_mut(BLOCK)) {
            if !all_within(from, self.last) {
                break;
            }
            convert(from, to);
            done += from.len();
        }
        done
    }
}
