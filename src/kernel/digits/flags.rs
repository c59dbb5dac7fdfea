//! Subsets as flags: the rank's bits, or those of its Gray code, spread into bytes.

use super::codes::Code;
use crate::kernel::block::{Block, LANES};
use crate::kernel::isa::Isa;

pub(super) struct Flags {
    width: usize,
    is_gray: bool,
    /// Whether the first flag is the least significant.
    mirrored: bool,
}

impl Flags {
    /// Whether the digits are flags, and enough of them to beat the columns.
    pub(super) fn serve(radices: &[u32]) -> bool {
        radices.len() > 8 && radices.iter().all(|&radix| radix == 2)
    }

    pub(super) fn new(code: Code, width: usize, mirrored: bool) -> Self {
        Self { width, is_gray: code == Code::Reflected, mirrored }
    }

    fn last(&self) -> u64 {
        u64::MAX >> (64 - self.width)
    }

    /// Exchanges the order of significance for that of position.
    #[inline(always)]
    fn orient<const N: usize>(&self, words: &mut [u64; N]) {
        if !self.mirrored {
            words.iter_mut().for_each(|word| *word = word.reverse_bits() >> (64 - self.width));
        }
    }
}

impl Block for Flags {
    type Element = u8;
    /// Rows are done one by one, so a large block gains little, and at the end of a batch more must be copied.
    const MOST_IN_SMALL: usize = LANES + 7;

    fn width(&self) -> usize {
        self.width
    }

    fn columns(&self) -> usize {
        0
    }

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(&self, isa: I, ranks: &[u64; N], _: &mut [[u8; N]], rows: &mut [u8]) -> bool {
        let mut masks = *ranks;
        if self.is_gray {
            masks.iter_mut().for_each(|mask| *mask ^= *mask >> 1);
        }
        self.orient(&mut masks);
        let width = self.width;
        for (lane, mask) in masks.iter().enumerate() {
            let (halves, _) = rows[lane * width..][..64].as_chunks_mut();
            halves[0] = isa.spread_bits(*mask as u32);
            if width > 32 {
                halves[1] = isa.spread_bits((mask >> 32) as u32);
            }
        }
        ranks.iter().fold(0, |all, rank| all | rank) <= self.last()
    }

    #[inline(always)]
    fn rank<I: Isa, const N: usize>(&self, isa: I, rows: &[u8], _: &mut [[u8; N]], ranks: &mut [u64; N]) -> bool {
        let (width, last) = (self.width, self.last());
        for (lane, mask) in ranks.iter_mut().enumerate() {
            let (halves, _) = rows[lane * width..][..64].as_chunks();
            let high = if width > 32 { isa.gather_bits(&halves[1]) } else { 0 };
            *mask = (u64::from(high) << 32 | u64::from(isa.gather_bits(&halves[0]))) & last;
        }
        self.orient(ranks);
        if self.is_gray {
            ranks
                .iter_mut()
                .for_each(|rank| *rank = [1, 2, 4, 8, 16, 32].iter().fold(*rank, |rank, shift| rank ^ rank >> shift));
        }
        rows[..N * width].iter().fold(0, |all, flag| all | flag) <= 1
    }
}
