//! The part of a search that one walk makes.
//!
//! A search is a tree, whose nodes at level k have k vertices. A shard owns the nodes of one level that hash to it, with
//! all below them. A thread's job is a run of consecutive nodes at some level, which are called its units.

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shard {
    pub(super) index: u64,
    pub(super) count: u64,
    /// 0 if the search is not shared out.
    pub(super) level: usize,
}

impl Shard {
    /// `lower` has each vertex's lower neighbours, in a node of the shard's level or one below it.
    pub(super) fn owns(&self, lower: &[u32]) -> bool {
        let hash = lower[..self.level].iter().fold(0u64, |hash, &row| {
            let hash = (hash ^ u64::from(row)).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(32)
        });
        hash % self.count == self.index
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fence {
    pub(super) shard: Shard,
    /// The level of the units, or 0 to go on to the end.
    pub(super) level: usize,
    /// How many more units may be entered.
    pub(super) units: u64,
    /// Whether one more was met, which ends the walk.
    pub(super) is_passed: bool,
    /// Whether to pass over the units instead of searching below them.
    pub(super) skips: bool,
    /// The work done so far, in about the time of trying one child; and when to pause.
    pub(super) steps: u64,
    pub(super) most_steps: u64,
}

impl Default for Fence {
    fn default() -> Self {
        Self {
            shard: Shard::default(),
            level: 0,
            units: 0,
            is_passed: false,
            skips: false,
            steps: 0,
            most_steps: u64::MAX,
        }
    }
}

impl Fence {
    #[inline(always)]
    pub(super) fn stops(&self) -> bool {
        self.is_passed || self.skips && self.units == 0 || self.steps >= self.most_steps
    }

    /// Counts a unit, unless it is one too many.
    #[inline(always)]
    pub(super) fn admits_unit(&mut self) -> bool {
        (self.is_passed, self.units) = (self.units == 0, self.units.saturating_sub(1));
        !self.is_passed
    }
}
