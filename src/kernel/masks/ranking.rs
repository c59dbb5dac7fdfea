//! Ranks masks of k bits with one look-up for each piece of the word.
//!
//! A piece's share of the rank depends only on its own bits and on how many are set below it. That number is 0 for the
//! first piece and follows from k for the last, so with two pieces these are the tables of Lin (1990). Wide words are
//! cut into bytes, whose counts vectors find for many masks at once.

use super::bytes::{self, GROUP};
use super::frame::{Frame, low_bits};
use crate::base::cpu::on_narrow_cpu;
use crate::kernel::hints::opaque;
use crate::{Result, memory};

/// The bits in a piece. Wide pieces take fewer look-ups, but outgrow the cache if many rows are in use.
fn step(points: u32) -> usize {
    match points {
        ..=24 | 34..=36 => 12,
        25..=28 => 14,
        29..=33 => 11,
        _ => 8,
    }
}

fn pieces(points: u32, step: usize) -> usize {
    (points as usize).div_ceil(step).max(2)
}

/// Where a piece's rows start, in rows. Each but the first and the last has one for every number of bits below it.
const fn first_row(piece: usize, step: usize) -> usize {
    if piece == 0 { 0 } else { 1 + (piece - 1) + step * piece * (piece - 1) / 2 }
}

/// The tables, end to end, in the narrowest type that holds every rank. Shares wrap.
enum Entries {
    Narrow(Vec<u32>),
    Wide(Vec<u64>),
}

pub(super) struct Shares {
    frame: Frame,
    k: u32,
    table: Entries,
}

/// A share of a rank.
trait Share: Copy + Default + Into<u64> {
    fn narrow(share: u64) -> Self;
    fn plus(self, other: Self) -> Self;
}

macro_rules! share {
    ($($type:ty)*) => {$(
        impl Share for $type {
            fn narrow(share: u64) -> Self {
                share as Self
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
        }
    )*};
}

share!(u32 u64);

fn table<S: Share>(frame: Frame, k: u32, step: usize, count: usize) -> Result<Vec<S>> {
    let mut table = memory::filled((first_row(count - 1, step) + 1) << step, S::default())?;
    for piece in 0..count {
        let (start, is_last) = ((piece * step) as u32, piece + 1 == count);
        let bits = (frame.points.saturating_sub(start)).min(step as u32);
        for row in 0..=if is_last { 0 } else { start.min(k) } {
            let shares = &mut table[(first_row(piece, step) + row as usize) << step..][..1 << bits];
            shares[0] = S::narrow(if piece == 0 { frame.turn(0) } else { 0 });
            // Each entry adds a bit to an earlier one, on the side where the number of set bits is not known.
            for index in 1..shares.len() {
                let (bit, others) =
                    (if is_last { index.trailing_zeros() } else { index.ilog2() }, index.count_ones() - 1);
                let Some(rest) = k.checked_sub(row + others + 1) else { continue };
                let (below, above) = if is_last { (rest, others) } else { (row + others, rest) };
                shares[index] = shares[index ^ 1 << bit].plus(S::narrow(frame.weight(start + bit, below, above)));
            }
        }
    }
    Ok(table)
}

impl Shares {
    #[inline(never)]
    pub(super) fn new(frame: Frame, k: u32) -> Result<Self> {
        let step = step(frame.points);
        let count = pieces(frame.points, step);
        let table = match u32::try_from(frame.last) {
            Ok(_) => Entries::Narrow(table(frame, k, step, count)?),
            Err(_) => Entries::Wide(table(frame, k, step, count)?),
        };
        Ok(Self { frame, k, table })
    }

    pub(super) fn rank(&self, masks: &[u64], ranks: &mut [u64]) -> usize {
        let step = step(self.frame.points);
        macro_rules! unrolled_for {
            ($($kind:ident: $(($step:literal, $count:literal))* bytes $($bytes:literal)*;)*) => {
                match (&self.table, step, pieces(self.frame.points, step)) {
                    $($((Entries::$kind(table), $step, $count) => self.sum::<_, $step, $count>(table, masks, ranks),)*)*
                    $($((Entries::$kind(table), 8, $bytes) => self.sum_bytes::<_, $bytes>(table, masks, ranks),)*)*
                    _ => 0,
                }
            };
        }
        unrolled_for! {
            Narrow: (12, 2) (14, 2) (11, 3) (12, 3) bytes 5 6 7 8;
            Wide: (12, 3) bytes 5 6 7 8;
        }
    }

    fn sum_bytes<S: Share, const COUNT: usize>(&self, table: &[S], masks: &[u64], ranks: &mut [u64]) -> usize {
        assert!(table.len() == (first_row(COUNT - 1, 8) + 1) << 8 && self.frame.points as usize <= 8 * COUNT);
        let (mut indexes, mut done) = ([[0; 8]; GROUP], 0);
        for (masks, ranks) in masks.chunks(GROUP).zip(ranks.chunks_mut(GROUP)) {
            if !bytes::index(&self.frame, self.k, masks, &mut indexes) {
                break;
            }
            for (rank, indexes) in ranks.iter_mut().zip(&indexes) {
                let mut sum = S::default();
                for (piece, &index) in indexes[..COUNT].iter().enumerate() {
                    let index = usize::from(if piece + 1 == COUNT { index % 256 } else { index });
                    // SAFETY: a piece has a row for every count of the bits below it, or is the last and has one.
                    sum = sum.plus(unsafe { *table.as_ptr().add(first_row(piece, 8) << 8).add(index) });
                }
                *rank = opaque(sum.into());
            }
            done += ranks.len();
        }
        done
    }

    fn sum<S: Share, const STEP: usize, const COUNT: usize>(
        &self,
        table: &[S],
        masks: &[u64],
        ranks: &mut [u64],
    ) -> usize {
        assert!(table.len() == (first_row(COUNT - 1, STEP) + 1) << STEP && self.frame.points as usize <= STEP * COUNT);
        on_narrow_cpu!(self.frame.cpu, {
            let (k, all, table, len) =
                (self.k, low_bits(self.frame.points), table.as_ptr(), masks.len().min(ranks.len()));
            let (masks, ranks) = (&masks[..len], &mut ranks[..len]);
            macro_rules! rank {
                ($mask:expr, $rank:expr, $done:expr) => {
                    if $mask > all || $mask.count_ones() != k {
                        return $done;
                    }
                    // SAFETY: both the table and the mask have been checked.
                    $rank = unsafe { add_up::<S, STEP, COUNT>(table, $mask) };
                };
            }
            for (index, (masks, ranks)) in masks.as_chunks::<4>().0.iter().zip(ranks.as_chunks_mut::<4>().0).enumerate()
            {
                rank!(masks[0], ranks[0], 4 * index);
                rank!(masks[1], ranks[1], 4 * index);
                rank!(masks[2], ranks[2], 4 * index);
                rank!(masks[3], ranks[3], 4 * index);
            }
            for index in len / 4 * 4..len {
                rank!(masks[index], ranks[index], index);
            }
            len
        })
    }
}

/// # Safety
/// The table is for `COUNT` pieces of `STEP` bits, and the mask is within those.
#[inline(always)]
unsafe fn add_up<S: Share, const STEP: usize, const COUNT: usize>(table: *const S, mask: u64) -> u64 {
    let mut sum = S::default();
    for piece in 0..COUNT {
        let (below, bits) = (mask & low_bits((piece * STEP) as u32), (mask >> (piece * STEP)) as usize);
        let index =
            if piece + 1 == COUNT { bits } else { (below.count_ones() as usize) << STEP | (bits % (1 << STEP)) };
        // SAFETY: a piece has a row for every count of the bits below it, and the last one's bits fit a row.
        sum = sum.plus(unsafe { *table.add(first_row(piece, STEP) << STEP).add(index) });
    }
    sum.into()
}
