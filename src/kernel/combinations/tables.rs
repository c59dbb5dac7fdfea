//! The binomials that the combination kernels search, with a guide that makes each search one comparison.

use crate::base::cpu::Cpu;
use crate::{Result, memory};

/// The most entries in all of a space's tables: a few MiB.
const MAX_ENTRIES: usize = 1 << 21;

/// The orders of combinations, all of which settle one element at a time by its binomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Descent {
    Lex,
    Colex,
    RevolvingDoor,
    Homogeneous,
}

/// The levels that a rank descends, with all else that the kernels of one space share.
pub(super) struct Ladder {
    pub(super) cpu: Cpu,
    pub(super) n: u32,
    /// n - k.
    pub(super) spare: usize,
    pub(super) descent: Descent,
    pub(super) last: u64,
    /// One for each element, from the smallest up.
    pub(super) levels: Vec<Level>,
    pub(super) pascal: Vec<u64>,
    pub(super) weights: Vec<u64>,
    pub(super) stride: usize,
    pub(super) row_ends: Vec<u8>,
}

/// The search for the `j`th smallest element `v`, in terms of its *gap* `v - (j - 1)`, from 0 to n - k.
pub(super) struct Level {
    /// `C(gap + j - 1, j)` at `gap + 1`, for gaps from -1 to n - k + 1: how many ranks the smaller gaps take.
    starts: Vec<u64>,
    /// For each key, the gap of the smallest rank that has it. At most one more gap starts within a key.
    guide: Vec<u16>,
    precision: u32,
}

/// A rank as a floating-point number with `precision` bits after the first: keys are nearly equal steps in the
/// logarithm, as binomials are.
#[inline(always)]
fn key(rank: u64, precision: u32) -> usize {
    // Not `ilog2`: without `lzcnt` that is a bare `bsr`, which waits for whatever last wrote its register.
    let exponent = u64::BITS - (rank >> (precision + 1)).leading_zeros();
    ((u64::from(exponent) << precision) + (rank >> exponent)) as usize
}

/// The levels for j from 1 to k, unless they would be too large.
pub(super) fn levels(n: u32, k: u32) -> Result<Option<Vec<Level>>> {
    let (spare, mut room) = ((n - k) as usize, MAX_ENTRIES);
    let mut levels: Vec<Level> = Vec::new();
    if spare >= usize::from(u16::MAX) || (spare + 32).saturating_mul(k as usize) > room {
        return Ok(None);
    }
    for j in 1..=k {
        let mut starts = memory::filled(spare + 3, 0)?;
        for index in 2..starts.len() {
            starts[index] = starts[index - 1] + levels.last().map_or(1, |below| below.starts[index]);
        }
        let separates =
            |&precision: &u32| starts[2..].iter().rev().map(|&start| key(start, precision)).is_sorted_by(|a, b| a > b);
        let precision = if j == 1 { Some(0) } else { (0..20).find(separates) };
        let keys = precision.map_or(usize::MAX, |precision| key(starts[spare + 2], precision) + 1);
        let (Some(precision), Some(left)) = (precision, room.checked_sub(keys)) else { return Ok(None) };
        let mut guide = memory::with_capacity(keys)?;
        for (gap, &end) in starts[2..].iter().enumerate() {
            guide.resize(key(end, precision) + 1, gap as u16);
        }
        room = left;
        memory::push(&mut levels, Level { starts, guide, precision })?;
    }
    Ok(Some(levels))
}

impl Level {
    /// The ranks that gaps below `gap` take, for a gap up to n - k + 1.
    #[inline(always)]
    pub(super) fn start(&self, gap: usize) -> u64 {
        self.starts[gap + 1]
    }

    /// The starts of the gaps before `gap`, at it and after it.
    #[inline(always)]
    pub(super) fn around(&self, gap: usize) -> [u64; 3] {
        [self.starts[gap], self.starts[gap + 1], self.starts[gap + 2]]
    }

    #[inline(always)]
    pub(super) fn search(&self) -> Search<'_> {
        Search { starts: &self.starts, guide: &self.guide, precision: self.precision }
    }
}

/// A [`Level`] that a loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    starts: &'a [u64],
    guide: &'a [u16],
    precision: u32,
}

impl Search<'_> {
    /// The gap that holds `rank`, and [`Level::around`] it.
    ///
    /// # Safety
    /// The level is not the first, and `rank` is below the start of gap n - k + 1.
    #[inline(always)]
    pub(super) unsafe fn find(self, rank: u64) -> (usize, [u64; 3]) {
        // SAFETY: keys never fall as ranks rise, so the guide has this one. It holds gaps up to n - k, and the result
        // is at most that too.
        unsafe {
            let guess = usize::from(*self.guide.get_unchecked(key(rank, self.precision)));
            let gap = guess + usize::from(*self.starts.get_unchecked(guess + 2) <= rank);
            (gap, self.starts.as_ptr().add(gap).cast::<[u64; 3]>().read())
        }
    }
}
