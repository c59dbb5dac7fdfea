//! Statuses, error details and the version.

use std::ffi::c_char;

use crate::base::cpu::Cpu;
use crate::{Error, ErrorKind};

/// The major version of this header. Programs built against it work with every later library.
pub const RANKLE_VERSION_MAJOR: u32 = 1;
/// The minor version of this header.
pub const RANKLE_VERSION_MINOR: u32 = 2;
/// The patch version of this header.
pub const RANKLE_VERSION_PATCH: u32 = 0;

/// The outcome of a call. Numbers are never reused; later versions may add more.
pub type rankle_status = i32;

/// Success.
pub const RANKLE_OK: rankle_status = 0;
/// There is no further object, mapping or graph. Not a fault.
pub const RANKLE_END: rankle_status = 1;
/// A required pointer is NULL.
pub const RANKLE_NULL: rankle_status = 2;
/// A buffer's length does not match the object, the batch or the graph.
pub const RANKLE_BAD_LENGTH: rankle_status = 3;
/// A parameter, flag or constant is outside its domain.
pub const RANKLE_BAD_ARGUMENT: rankle_status = 4;
/// The order is unknown, or the family does not have it.
pub const RANKLE_BAD_ORDER: rankle_status = 5;
/// The rank is not below the count.
pub const RANKLE_BAD_RANK: rankle_status = 6;
/// The object is not in the space: an element repeats, is out of order or is too large.
pub const RANKLE_BAD_OBJECT: rankle_status = 7;
/// An element does not fit the type asked for.
pub const RANKLE_TOO_WIDE: rankle_status = 8;
/// The result does not fit in 64 bits, or would be negative.
pub const RANKLE_OVERFLOW: rankle_status = 9;
/// Text is malformed.
pub const RANKLE_SYNTAX: rankle_status = 10;
/// Text can be read in more than one way; the error's message says how to settle it.
pub const RANKLE_AMBIGUOUS: rankle_status = 11;
/// The result needs a larger buffer; `needed` says how large.
pub const RANKLE_BUFFER_TOO_SMALL: rankle_status = 12;
/// The space or the format cannot do what was asked.
pub const RANKLE_UNSUPPORTED: rankle_status = 13;
/// The request passes one of the library's documented limits.
pub const RANKLE_TOO_LARGE: rankle_status = 14;
/// The system refused memory.
pub const RANKLE_OUT_OF_MEMORY: rankle_status = 15;
/// The solver was cancelled, or a callback stopped the work.
pub const RANKLE_CANCELLED: rankle_status = 16;
/// The solver's time limit passed.
pub const RANKLE_TIME_LIMIT: rankle_status = 17;
/// The solver's memory limit was reached.
pub const RANKLE_MEMORY_LIMIT: rankle_status = 18;
/// The group maps some object out of the space.
pub const RANKLE_BAD_ACTION: rankle_status = 19;
/// Reading or writing a file failed.
pub const RANKLE_IO: rankle_status = 20;
/// A fault in the library. Please report it; handles that the call could change should only be freed.
pub const RANKLE_INTERNAL: rankle_status = 21;

/// Why a call failed. The caller owns it, usually on the stack; it is written only on failure.
#[repr(C)]
pub struct rankle_error {
    /// The status that the call returned.
    pub status: rankle_status,
    /// The line at fault, from 1; 0 if there is none.
    pub line: u64,
    /// The byte column at fault, from 1; 0 if there is none.
    pub column: u64,
    /// The cause, as NUL-terminated UTF-8, cut short if need be.
    pub message: [c_char; 256],
}

impl From<&Error> for rankle_error {
    fn from(error: &Error) -> Self {
        let mut message = [0; 256];
        let cause = error.cause();
        let end = (0..message.len()).rev().find(|&end| cause.is_char_boundary(end)).unwrap_or(0);
        for (to, &from) in message.iter_mut().zip(&cause.as_bytes()[..end]) {
            *to = if from == 0 { b'?' } else { from } as c_char;
        }
        let (line, column) = (error.line().unwrap_or(0), error.column().unwrap_or(0));
        Self { status: error.kind() as rankle_status, line, column, message }
    }
}

/// A short English description of any status. The text is static: never NULL, and never to be freed.
#[unsafe(no_mangle)]
pub extern "C" fn rankle_status_message(status: rankle_status) -> *const c_char {
    let kind = ErrorKind::ALL.iter().find(|&&kind| kind as rankle_status == status);
    match status {
        RANKLE_OK => c"success",
        RANKLE_END => c"no more",
        _ => kind.map_or(c"unknown status", |kind| kind.text()),
    }
    .as_ptr()
}

/// The version of the library in use, such as "1.0.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn rankle_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The instruction set that the kernels use: "portable", "avx2", "avx512" or "neon". The text is static. The
/// environment variable RANKLE_CPU, read once, caps it; results never depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn rankle_cpu_path() -> *const c_char {
    Cpu::detected().name().as_ptr()
}
