//! The wrapper that makes a status of any outcome, and the checks that turn C pointers into references.
//!
//! Each function here requires that a pointer which is not NULL is valid for its type and length, for the whole call.

use std::ffi::{CStr, c_char};

use super::status::{RANKLE_END, RANKLE_OK, rankle_error, rankle_status};
use crate::base::guard::catch_panic;
use crate::{Error, ErrorKind, Result};

/// What the body of an export yields when nothing failed.
pub(super) trait Outcome {
    fn status(self) -> rankle_status;
}

impl Outcome for () {
    fn status(self) -> rankle_status {
        RANKLE_OK
    }
}

/// Whether there was a further item.
impl Outcome for bool {
    fn status(self) -> rankle_status {
        if self { RANKLE_OK } else { RANKLE_END }
    }
}

/// Runs the body of an export, so that no panic unwinds into C.
#[inline(always)]
pub(super) fn guard<T: Outcome>(body: impl FnOnce() -> Result<T>) -> rankle_status {
    // SAFETY: NULL is never written to.
    unsafe { guard_with_detail(std::ptr::null_mut(), body) }
}

/// Like [`guard`], and describes a failure in `detail` unless that is NULL.
#[inline(always)]
pub(super) unsafe fn guard_with_detail<T: Outcome>(
    detail: *mut rankle_error,
    body: impl FnOnce() -> Result<T>,
) -> rankle_status {
    match catch_panic(body) {
        Ok(outcome) => outcome.status(),
        Err(error) => {
            if !detail.is_null() {
                detail.write((&error).into());
            }
            error.kind() as rankle_status
        }
    }
}

/// Like [`guard`] for a body that counts its results. `done` (may be NULL) receives the count, on failure too.
#[inline(always)]
pub(super) unsafe fn guard_counting(done: *mut usize, body: impl FnOnce() -> Result<usize>) -> rankle_status {
    report(done, 0);
    guard(|| {
        let outcome = body();
        report(done, outcome.as_ref().map_or_else(|error| error.index().unwrap_or(0), |&count| count));
        outcome.map(drop)
    })
}

/// A handle to read.
#[inline(always)]
pub(super) unsafe fn handle<'a, T>(pointer: *const T) -> Result<&'a T, ErrorKind> {
    pointer.as_ref().ok_or(ErrorKind::Null)
}

/// A handle to change, or a required output.
#[inline(always)]
pub(super) unsafe fn output<'a, T>(pointer: *mut T) -> Result<&'a mut T, ErrorKind> {
    pointer.as_mut().ok_or(ErrorKind::Null)
}

/// Writes an output that may be NULL.
#[inline(always)]
pub(super) unsafe fn report<T>(pointer: *mut T, value: T) {
    if !pointer.is_null() {
        pointer.write(value);
    }
}

/// The address to build a slice on. No real buffer has a length past `isize::MAX` bytes.
#[inline(always)]
fn start_of<T>(pointer: *mut T, len: usize) -> Result<*mut T, ErrorKind> {
    if pointer.is_null() {
        return if len == 0 { Ok(std::ptr::dangling_mut()) } else { Err(ErrorKind::Null) };
    }
    if len > isize::MAX as usize / size_of::<T>() { Err(ErrorKind::BadLength) } else { Ok(pointer) }
}

/// Whether a pointer is not NULL, and its length could be a buffer's.
#[inline(always)]
pub(super) fn is_buffer<T>(pointer: *const T, len: usize) -> bool {
    !pointer.is_null() && start_of(pointer.cast_mut(), len).is_ok()
}

/// A buffer to read.
#[inline(always)]
pub(super) unsafe fn slice<'a, T>(pointer: *const T, len: usize) -> Result<&'a [T], ErrorKind> {
    Ok(std::slice::from_raw_parts(start_of(pointer.cast_mut(), len)?, len))
}

/// A buffer to write.
#[inline(always)]
pub(super) unsafe fn slice_mut<'a, T>(pointer: *mut T, len: usize) -> Result<&'a mut [T], ErrorKind> {
    Ok(std::slice::from_raw_parts_mut(start_of(pointer, len)?, len))
}

/// A buffer to write, which must have exactly `expected` elements.
pub(super) unsafe fn exactly<'a, T>(expected: usize, buffer: *mut T, len: usize) -> Result<&'a mut [T]> {
    let buffer = slice_mut(buffer, len)?;
    if len == expected { Ok(buffer) } else { Err(ErrorKind::BadLength.into()) }
}

/// Refuses any flag that is not among `known`.
pub(super) fn check_flags(flags: u32, known: u32) -> Result<()> {
    if flags & !known == 0 { Ok(()) } else { Err(Error::new(ErrorKind::BadArgument, "unknown flag")) }
}

/// NUL-terminated UTF-8.
pub(super) unsafe fn text<'a>(pointer: *const c_char) -> Result<&'a str, ErrorKind> {
    CStr::from_ptr(handle(pointer)?).to_str().map_err(|_| ErrorKind::Syntax)
}

/// Makes a handle and gives it to the caller. `make` runs only if `out` is not NULL.
pub(super) unsafe fn give<T>(out: *mut *mut T, make: impl FnOnce() -> Result<T>) -> Result<()> {
    super::quiet::silence_panics();
    let out = output(out)?;
    *out = Box::into_raw(Box::new(make()?));
    Ok(())
}

/// Frees a handle that [`give`] made, or does nothing for NULL.
pub(super) unsafe fn free<T>(pointer: *mut T) {
    if !pointer.is_null() {
        drop(Box::from_raw(pointer));
    }
}

/// Reports the size of a result, and returns the part of the buffer that it takes.
pub(super) unsafe fn sized<'a, T>(size: usize, buffer: *mut T, len: usize, needed: *mut usize) -> Result<&'a mut [T]> {
    let buffer = slice_mut(buffer, len)?;
    report(needed, size);
    Ok(buffer.get_mut(..size).ok_or(ErrorKind::BufferTooSmall)?)
}

/// Copies out text of unknown size, with a final NUL.
pub(super) unsafe fn copy_text(text: &[u8], buffer: *mut c_char, len: usize, needed: *mut usize) -> Result<()> {
    let buffer = sized(text.len() + 1, buffer.cast::<u8>(), len, needed)?;
    buffer[..text.len()].copy_from_slice(text);
    buffer[text.len()] = 0;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::status::RANKLE_INTERNAL;
    use super::{give, guard};

    /// It runs itself in a process of its own, since the hook is global.
    #[test]
    fn a_panic_is_a_status_and_prints_nothing() {
        if std::env::var_os("RANKLE_TEST_PANIC").is_some() {
            // SAFETY: the output is a live local.
            let status = guard(|| unsafe { give::<u8>(&mut std::ptr::null_mut(), || panic!("a fault")) });
            std::process::exit(status);
        }
        let mut command = std::process::Command::new(std::env::args_os().next().unwrap());
        let output = command.args(["--nocapture", "ffi::boundary"]).env("RANKLE_TEST_PANIC", "1").output().unwrap();
        assert_eq!(output.status.code(), Some(RANKLE_INTERNAL));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }
}
