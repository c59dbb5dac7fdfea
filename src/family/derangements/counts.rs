//! The ways to finish a derangement, from a table.
//!
//! An unused value is *loose* if it is below the current position, and *tied* if above: its own position is still to
//! come. With `D(m, t)` the ways to fill m positions of which t are barred from their own values, a loose value leaves
//! `D(m, t)` ways for the m later positions, and a tied one `D(m, t - 1)`.

use std::hint::select_unpredictable;

use crate::Result;
use crate::automaton::{Completions, Tally, table};

/// The most values whose set fits a word.
pub(super) const MOST: u32 = 63;

pub(super) struct Ways<W> {
    n: u32,
    count: W,
    /// `D(m, t)` at `m * (n + 1) + t + 1`, for m below n.
    ways: Vec<W>,
}

impl<W: Tally> Ways<W> {
    pub(super) fn new(n: u32) -> Result<Self> {
        let stride = n as usize + 1;
        let (mut ways, mut factorial) = (table((stride * stride) as u64, 5.0 * f64::from(n), 0)?, W::from(1));
        for m in 0..n as usize {
            factorial = W::from(0).plus_multiple(&factorial, m.max(1) as u32)?;
            ways.extend([W::from(0), factorial.clone()]);
            for _ in 0..m {
                ways.push(ways[ways.len() - 1].clone().minus(&ways[ways.len() - 1 - stride]));
            }
            ways.resize((m + 1) * stride, W::from(0));
        }
        // The first position takes one of n - 1 tied values.
        let count = if n == 0 { W::from(1) } else { W::from(0).plus_multiple(&ways[ways.len() - 2], n - 1)? };
        Ok(Self { n, count, ways })
    }

    /// The values that can come next, how many are loose, and the ways to finish after a loose and after a tied one.
    #[inline(always)]
    fn options(&self, prefix: &Prefix) -> (u64, u32, [&W; 2]) {
        let own = prefix.unused & 1 << prefix.len;
        let later = self.n - 1 - prefix.len;
        let tied = later + 1 - prefix.loose - u32::from(own != 0);
        (prefix.unused ^ own, prefix.loose, self.after(later as usize, tied as usize))
    }

    /// The ways to fill the later positions after a loose value and after a tied one, if so many are tied.
    #[inline(always)]
    pub(super) fn after(&self, later: usize, tied: usize) -> [&W; 2] {
        let index = later * (self.n as usize + 1) + tied;
        [&self.ways[index + 1], &self.ways[index]]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Prefix {
    unused: u64,
    len: u32,
    loose: u32,
}

impl Prefix {
    #[inline(always)]
    fn push(&mut self, value: u32) {
        self.loose = self.loose + (self.unused >> self.len & 1) as u32 - u32::from(value < self.len);
        self.unused ^= 1 << value;
        self.len += 1;
    }
}

/// For each byte, the positions of its ones, four bits each.
static ONES: [u32; 256] = {
    let (mut ones, mut byte) = ([0; 256], 1usize);
    while byte < 256 {
        ones[byte] = ones[byte & (byte - 1)] << 4 | byte.trailing_zeros();
        byte += 1;
    }
    ones
};

/// The position of the one that has `index` ones below it. Vigna, Broadword implementation of rank/select, 2008.
#[inline(always)]
fn select(word: u64, index: u32) -> u32 {
    const BYTES: u64 = u64::MAX / 255;
    let pairs = word - (word >> 1 & (0x55 * BYTES));
    let nibbles = (pairs & (0x33 * BYTES)) + (pairs >> 2 & (0x33 * BYTES));
    let sums = ((nibbles + (nibbles >> 4)) & (0x0f * BYTES)).wrapping_mul(BYTES);
    let shift = ((sums + u64::from(127 - index) * BYTES) & (0x80 * BYTES)).trailing_zeros() & 56;
    let within = index - u32::from((sums << 8 >> shift) as u8);
    shift + (ONES[usize::from((word >> shift) as u8)] >> (4 * within) & 7)
}

impl<W: Tally> Completions for Ways<W> {
    type Rank = W;
    type Prefix = Prefix;

    fn count(&self) -> W {
        self.count.clone()
    }

    #[inline(always)]
    fn start(&self) -> Prefix {
        Prefix { unused: (1 << self.n) - 1, len: 0, loose: 0 }
    }

    #[inline(always)]
    fn choose(&self, prefix: &mut Prefix, rest: &mut W) -> u32 {
        let (values, loose, [after_loose, after_tied]) = self.options(prefix);
        let mut all_loose = W::from(0);
        all_loose.add_units(after_loose, loose);
        let is_tied = *rest >= all_loose;
        let (passed, share, unit) =
            select_unpredictable(is_tied, (loose, all_loose, after_tied), (0, W::from(0), after_loose));
        *rest -= &share;
        let value = select(values, passed + rest.take_units(unit, u32::MAX));
        prefix.push(value);
        value
    }

    #[inline(always)]
    fn follow(&self, prefix: &mut Prefix, value: u32, rank: &mut W) {
        let (values, loose, [after_loose, after_tied]) = self.options(prefix);
        let below = (values & ((1 << value) - 1)).count_ones();
        rank.add_units(after_loose, below.min(loose));
        rank.add_units(after_tied, below.saturating_sub(loose));
        prefix.push(value);
    }
}
