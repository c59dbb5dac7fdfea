//! Small tools that need no space: Gray codes, the forms of a set, comparing sequences, and decimal text.

mod gray;
mod sets;

use std::cmp::Ordering;

pub use gray::{gray_decode, gray_decode_big, gray_encode, gray_encode_big, ruler, ruler_big};
pub use sets::{
    elements_to_flags, elements_to_mask, flags_to_elements, flags_to_mask, mask_to_elements, mask_to_flags,
};

use crate::natural::big;
use crate::space::Order;
use crate::{BigUint, ErrorKind, Result};

/// Compares two sequences of any lengths in lex, relex or colex; any other order is `BadOrder`.
///
/// A proper prefix comes first in lex and last in relex. A proper suffix comes first in colex.
///
/// ```
/// use rankle::{space::Order, tools::compare};
///
/// assert!(compare(&[0, 3], &[1, 2], Order::Lex)?.is_lt());
/// assert!(compare(&[0, 3], &[1, 2], Order::Colex)?.is_gt());
/// # Ok::<(), rankle::Error>(())
/// ```
pub fn compare(a: &[u32], b: &[u32], order: Order) -> Result<Ordering> {
    match order {
        Order::Lex => Ok(a.cmp(b)),
        Order::Relex => Ok(b.cmp(a)),
        Order::Colex => Ok(a.iter().rev().cmp(b.iter().rev())),
        _ => Err(ErrorKind::BadOrder.into()),
    }
}

/// Reads a number from decimal digits and nothing else, in less than quadratic time. `TooLarge` past the limit on ranks.
pub fn parse_decimal(text: &str) -> Result<BigUint> {
    big::parse_decimal(text)
}

/// Writes a number in decimal, in less than quadratic time. Unlike `to_string`, it reports a lack of memory.
pub fn to_decimal(value: &BigUint) -> Result<String> {
    big::to_decimal(value)
}
