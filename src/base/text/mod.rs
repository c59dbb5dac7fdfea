//! Lines of text from files as people save them.
//!
//! gzip is unpacked, UTF-16 with a byte-order mark becomes UTF-8, and any other bytes pass unchanged. LF, CRLF and CR
//! each end a line, the last line needs no ending, and a byte-order mark is dropped from the start of any line, since
//! `cat` leaves them there.

#[cfg(feature = "all-formats")]
mod gzip;
mod lines;
mod list;
mod source;

pub use lines::{Lines, MAX_LINE};
pub(crate) use list::Texts;
