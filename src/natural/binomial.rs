//! The binomials that ranks of combinations are sums of.

use super::{Natural, big};
use crate::{ErrorKind, Result};

/// `C(v, j)` for `j <= k` and `v - j <= n - k`, none of which is larger than `C(n, k)`.
pub(crate) fn choose<R: Natural>(v: u32, j: u32) -> Result<R> {
    R::from_big(big::binomial(v.into(), j.into())?).ok_or(ErrorKind::Internal.into())
}

/// The largest `v` below `bound` with `C(v, j) <= rank`.
pub(crate) fn largest_within<R: Natural>(rank: &R, j: u32, bound: u32) -> Result<u32> {
    let (mut low, mut high) = (j - 1, bound);
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        if choose::<R>(middle, j)? <= *rank { low = middle } else { high = middle }
    }
    Ok(low)
}
