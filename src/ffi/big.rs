//! Big ranks.

use std::ffi::c_char;

use super::boundary::{copy_text, free, give, guard, handle, output};
use super::status::rankle_status;
use crate::{BigUint, ErrorKind};

/// A natural number of any size. One thread at a time may change it.
pub struct rankle_big(pub(super) BigUint);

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

/// Reads a big as a word. RANKLE_OVERFLOW if it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_get_u64(big: *const rankle_big, value: *mut u64) -> rankle_status {
    guard(|| {
        let (big, value) = (handle(big)?, output(value)?);
        *value = u64::try_from(&big.0).map_err(|_| ErrorKind::Overflow)?;
        Ok(())
    })
}

/// Writes a big in decimal, in less than quadratic time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_big_get_text(
    big: *const rankle_big,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(handle(big)?.0.to_string().as_bytes(), text, len, needed))
}
