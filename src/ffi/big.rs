//! Big ranks.

use std::ffi::c_char;

use super::boundary::{copy_text, free, give, guard, handle, output, sized, slice};
use super::status::rankle_status;
use crate::natural::Natural;
use crate::natural::big::{self, MAX_BITS};
use crate::{BigUint, ErrorKind, Result, memory};

/// A natural number up to 2^(2^26), which holds every count; a larger result is RANKLE_TOO_LARGE. One call may take the
/// same big as an input and as its output. One thread at a time may change it.
pub struct rankle_big(pub(super) BigUint);

/// Stores a result. No reference to `out` exists while `value` runs, so it may also be an input.
pub(super) unsafe fn assign(out: *mut rankle_big, value: impl FnOnce() -> Result<BigUint>) -> rankle_status {
    guard(|| {
        handle(out)?;
        let value = value()?;
        if value.bits() > MAX_BITS && (value.bits(), value.trailing_zeros()) != (MAX_BITS + 1, Some(MAX_BITS)) {
            return Err(ErrorKind::TooLarge.into());
        }
        output(out)?.0 = value;
        Ok(())
    })
}

/// An operand, once there is memory for a copy of it that grows.
unsafe fn operand<'a>(big: *const rankle_big) -> Result<&'a BigUint> {
    let value = &handle(big)?.0;
    memory::probe(3 * (value.bits() as usize / 8))?;
    Ok(value)
}

/// Makes a big with the value 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_new(out: *mut *mut rankle_big) -> rankle_status {
    guard(|| give(out, || Ok(rankle_big(BigUint::ZERO))))
}

/// Frees a big.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_free(big: *mut rankle_big) {
    free(big);
}

/// Sets a big to a word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_set_u64(big: *mut rankle_big, value: u64) -> rankle_status {
    assign(big, || Ok(value.into()))
}

/// Reads a big as a word. RANKLE_OVERFLOW if it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_get_u64(big: *const rankle_big, value: *mut u64) -> rankle_status {
    guard(|| {
        let (big, value) = (handle(big)?, output(value)?);
        *value = u64::try_from(&big.0).map_err(|_| ErrorKind::Overflow)?;
        Ok(())
    })
}

/// Sets a big from NUL-terminated decimal digits, in less than quadratic time. Empty text, a sign or a space is
/// RANKLE_SYNTAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_set_text(big: *mut rankle_big, text: *const c_char) -> rankle_status {
    assign(big, || big::parse_decimal(super::boundary::text(text)?))
}

/// Writes a big in decimal, in less than quadratic time. Asking for the size costs as much; 20 bytes for each word and
/// 2 more are always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_get_text(
    big: *const rankle_big,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(big::to_decimal(&handle(big)?.0)?.as_bytes(), text, len, needed))
}

/// Sets a big from 64-bit words, least significant first, as GMP and Go hold them. No words make 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_set_words(big: *mut rankle_big, words: *const u64, len: usize) -> rankle_status {
    assign(big, || {
        let words = slice(words, len)?;
        let used = words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        if used as u64 > MAX_BITS / 64 + 1 { Err(ErrorKind::TooLarge.into()) } else { big::from_words(&words[..used]) }
    })
}

/// Writes a big as 64-bit words, least significant first. The last is not 0, so the value 0 takes none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_get_words(
    big: *const rankle_big,
    words: *mut u64,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let source = handle(big)?.0.iter_u64_digits();
        sized(source.len(), words, len, needed)?.iter_mut().zip(source).for_each(|(to, from)| *to = from);
        Ok(())
    })
}

/// Gives `copy` the value of `big`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_copy(big: *const rankle_big, copy: *mut rankle_big) -> rankle_status {
    assign(copy, || operand(big).cloned())
}

/// `sign` receives -1, 0 or 1 as a is less than, equal to or greater than b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_compare(
    a: *const rankle_big,
    b: *const rankle_big,
    sign: *mut i32,
) -> rankle_status {
    guard(|| {
        *output(sign)? = handle(a)?.0.cmp(&handle(b)?.0) as i32;
        Ok(())
    })
}

/// Computes a + b, in linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_add(
    a: *const rankle_big,
    b: *const rankle_big,
    sum: *mut rankle_big,
) -> rankle_status {
    assign(sum, || Ok(operand(a)? + operand(b)?))
}

/// Computes a - b, in linear time. RANKLE_OVERFLOW if that is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_subtract(
    a: *const rankle_big,
    b: *const rankle_big,
    difference: *mut rankle_big,
) -> rankle_status {
    assign(difference, || {
        let (a, b) = (operand(a)?, &handle(b)?.0);
        if a < b { Err(ErrorKind::Overflow.into()) } else { Ok(a - b) }
    })
}

pub(super) unsafe fn set_word(value: &BigUint, word: *mut u64) -> Result<()> {
    let word = output(word)?;
    *word = value.try_into().map_err(|_| ErrorKind::Overflow)?;
    Ok(())
}

pub(super) unsafe fn set_big(value: &BigUint, big: *mut rankle_big) -> Result<()> {
    output(big)?.0 = value.try_clone()?;
    Ok(())
}
