//! The binomials that the combination kernels search, with a guide that makes each search one comparison.

use crate::{Result, memory};

/// The most entries in all of a space's tables: a few MiB.
const MAX_ENTRIES: usize = 1 << 21;

/// The search for the `j`th smallest element `v`, in terms of its *gap* `v - (j - 1)`, from 0 to n - k.
pub(super) struct Level {
    /// `C(gap + j - 1, j)` at `gap + 1`, for gaps from -1 to n - k + 1: how many ranks the smaller gaps take.
    starts: Vec<u64>,
    /// For each key, the gap of the smallest rank that has it. At most one more gap starts within a key.
    guide: Vec<u16>,
    shift: u32,
}

/// The top bits of a rank as a floating-point number: equal steps in its logarithm, as binomials nearly are.
#[inline(always)]
fn key(rank: u64, shift: u32) -> usize {
    ((((rank >> 1) as i64 + 1) as f64).to_bits().wrapping_sub(1f64.to_bits()) >> shift) as usize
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
        let separates = |&shift: &u32| starts[2..].is_sorted_by(|&a, &b| key(a, shift) < key(b, shift));
        let shift = if j == 1 { Some(63) } else { (32..=52).rev().find(separates) };
        let keys = shift.map_or(usize::MAX, |shift| key(starts[spare + 2], shift) + 1);
        let (Some(shift), Some(left)) = (shift, room.checked_sub(keys)) else { return Ok(None) };
        let mut guide = memory::with_capacity(keys)?;
        for (gap, &end) in starts[2..].iter().enumerate() {
            guide.resize(key(end, shift) + 1, gap as u16);
        }
        room = left;
        memory::push(&mut levels, Level { starts, guide, shift })?;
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

    /// The gap that holds `rank`, and [`Level::around`] it.
    ///
    /// # Safety
    /// The level is not the first, and `rank` is below the start of gap n - k + 1.
    #[inline(always)]
    pub(super) unsafe fn search(&self, rank: u64) -> (usize, [u64; 3]) {
        // SAFETY: keys never fall as ranks rise, so the guide has this one; it holds gaps up to n - k, and the result
        // is at most that too.
        unsafe {
            let guess = usize::from(*self.guide.get_unchecked(key(rank, self.shift)));
            let gap = guess + usize::from(*self.starts.get_unchecked(guess + 2) <= rank);
            (gap, [0, 1, 2].map(|offset| *self.starts.get_unchecked(gap + offset)))
        }
    }
}
