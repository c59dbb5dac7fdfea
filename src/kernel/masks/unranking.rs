//! Unranks masks of k bits in colex order, eight bits at a time from the top, and then the lowest bits at once.

use super::frame::BLOCK;
use crate::kernel::pascal::choose;
use crate::kernel::scratch::Scratch;
use crate::{Result, memory};

/// The most bits that are looked up at once.
const MAX_LOW: u32 = 16;

const GUIDE: usize = 1024;

/// The search for eight bits, given how many are set among them and below.
struct Row {
    /// The first rank of each value of the bits, and twice the end.
    starts: [u64; 258],
    /// The value at each multiple of `2^shift`.
    guide: [u8; GUIDE],
    shift: u32,
}

impl Row {
    /// For `set` bits among these and the `under` bits below them.
    fn new(under: u32, set: u32) -> Self {
        let mut starts = [0; 258];
        for bits in 0..256usize {
            starts[bits + 1] = starts[bits] + set.checked_sub(bits.count_ones()).map_or(0, |rest| choose(under, rest));
        }
        starts[257] = starts[256];
        let (shift, mut bits) = ((starts[256] / GUIDE as u64).checked_ilog2().map_or(0, |log| log + 1), 0);
        let guide = std::array::from_fn(|index| {
            while bits < 255 && starts[bits + 1] <= (index as u64) << shift {
                bits += 1;
            }
            bits as u8
        });
        Self { starts, guide, shift }
    }

    /// The value that holds a rank. More than one seldom starts between two entries of the guide.
    #[inline(always)]
    fn find(&self, rank: u64) -> u8 {
        let guess = usize::from(self.guide[(rank >> self.shift) as usize % GUIDE]);
        let bits = guess + usize::from(self.starts[guess + 1] <= rank);
        if self.starts[bits + 1] <= rank { self.bisect(rank) } else { bits as u8 }
    }

    #[cold]
    #[inline(never)]
    fn bisect(&self, rank: u64) -> u8 {
        self.starts[1..256].partition_point(|&start| start <= rank) as u8
    }
}

pub(super) struct Pieces {
    /// From the top down, a row for each number of bits set above.
    rows: Vec<Vec<Row>>,
    low: u32,
    /// The values of the lowest bits by the number set above them, then ascending, and where each number's start.
    lowest: Vec<u16>,
    firsts: [u32; 256],
}

impl Pieces {
    #[inline(never)]
    pub(super) fn new(points: u32, k: u32) -> Result<Self> {
        let count = points.saturating_sub(MAX_LOW).div_ceil(8);
        let (low, mut rows) = (points - 8 * count, Vec::new());
        for piece in 0..count {
            let row = |above| Row::new(points - 8 * (piece + 1), k - above);
            rows.push(memory::collect((0..k.min(8 * piece) + 1).map(row))?);
        }
        let mut firsts = [0; 256];
        (0..=k).for_each(|above| firsts[above as usize + 1] = firsts[above as usize] + choose(low, k - above) as u32);
        let (mut lowest, mut ends) = (memory::filled(firsts[k as usize + 1] as usize, 0)?, firsts);
        for bits in 0..1u32 << low {
            if let Some(above) = k.checked_sub(bits.count_ones()) {
                lowest[ends[above as usize] as usize] = bits as u16;
                ends[above as usize] += 1;
            }
        }
        Ok(Self { rows, low, lowest, firsts })
    }

    /// Replaces up to a block of ranks by their masks. All go through one piece at a time, so their searches overlap.
    #[inline(always)]
    pub(super) fn unrank(&self, ranks: &mut [u64]) {
        let mut highs = Scratch::<{ 8 * BLOCK }>::new();
        let highs = highs.zeroed::<u64>(ranks.len());
        if let Some([top]) = self.rows.first().map(Vec::as_slice) {
            for (rank, high) in ranks.iter_mut().zip(&mut *highs) {
                let bits = top.find(*rank);
                (*rank, *high) = (*rank - top.starts[usize::from(bits)], bits.into());
            }
        }
        for rows in self.rows.iter().skip(1).map(Vec::as_slice) {
            for (rank, high) in ranks.iter_mut().zip(&mut *highs) {
                let row = &rows[high.count_ones() as usize];
                let bits = row.find(*rank);
                (*rank, *high) = (*rank - row.starts[usize::from(bits)], *high << 8 | u64::from(bits));
            }
        }
        let (lowest, low) = (&self.lowest[..], self.low);
        for (rank, high) in ranks.iter_mut().zip(&*highs) {
            let first = self.firsts[high.count_ones() as usize];
            *rank = high << low | u64::from(lowest[first as usize + *rank as usize]);
        }
    }
}
