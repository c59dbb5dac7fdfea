//! Combinations: k increasing elements below n.
//!
//! Every order here settles the largest element first, lex as seen in a mirror. So the lowest j elements always go
//! through a *sublist*: all the combinations of j below some bound, in the same order or its reverse.
//!
//! An order's file has its step. All orders share one rank and unrank, in `ranking/`.

mod flags;
pub(super) mod homogeneous;
pub(super) mod lexical;
mod ranking;
pub(super) mod revolving_door;
mod sublists;

use crate::enumeration::{Enumeration, Walk, tier};
use crate::kernel::combinations::{self, Descent};
use crate::natural::big::{self, MAX_BITS};
use crate::{ErrorKind, Result};
use ranking::check;
use sublists::Sublists;

/// The enumeration that ranks by `descent`, and steps by the walk that `walk` makes.
fn enumerate<W: Walk + 'static>(n: u32, k: u32, descent: Descent, walk: fn(Sublists) -> W) -> Result<Enumeration> {
    if k > n {
        return Ok(Enumeration::empty(k as usize));
    }
    let width = Enumeration::check_width(k.into())?;
    let entropy = |part: u32| f64::from(part) * (f64::from(n) / f64::from(part.max(1))).log2();
    // The count has at least n * H(k / n) - log2(n + 1) bits.
    if entropy(k) + entropy(n - k) > (MAX_BITS + 64) as f64 {
        return Err(ErrorKind::TooLarge.into());
    }
    let count = big::binomial(n.into(), k.into())?;
    let tier = tier!(&count, |last: R| ranking::Descending::<R>::new(n, k, descent, last)?);
    Enumeration::new(width, n.saturating_sub(1), count, tier, walk(Sublists::new(n, k)))?
        .with_wide(|last| flags::ByFlags::new(n, k, descent, last))
        .with_kernels(|last| combinations::tuned(n, k, descent, last))
}
