//! The formats that take a line for each graph, six bits to a character: McKay's graph6, sparse6 and digraph6, GAP's
//! disparse6, and our certificates.
//!
//! A character is its six bits plus 63, and the first bit is the highest. A prefix tells the formats apart: none for
//! graph6, `:` for sparse6, `;` for changes to the graph before, `&` for digraph6, `.` for disparse6, and `rankle:`
//! for a certificate.

mod bits;
mod decode;
pub(super) mod encode;
pub(super) mod size;
mod small;
mod stream;

pub use decode::LineDecoder;
pub(super) use decode::{is_line, is_whole_graph6};
pub(super) use stream::Stream;
