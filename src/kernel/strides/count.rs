//! The types in which strides count.

use bytemuck::Pod;

use crate::kernel::all_within;
use crate::natural::fraction::Word;

/// `u64` or `u128`.
pub(crate) trait Count: Word + Pod {
    const BITS: u32 = 8 * size_of::<Self>() as u32;

    fn all_within(ranks: &[Self], last: Self) -> bool;

    #[inline(always)]
    fn checked_add(self, other: Self) -> Option<Self> {
        Some(self.wrapping_add(other)).filter(|&sum| sum >= self)
    }
}

impl Count for u64 {
    #[inline(always)]
    fn all_within(ranks: &[Self], last: Self) -> bool {
        all_within(ranks, last)
    }
}

impl Count for u128 {
    #[inline(always)]
    fn all_within(ranks: &[Self], last: Self) -> bool {
        ranks.iter().fold(true, |all, &rank| all & (rank <= last))
    }
}
