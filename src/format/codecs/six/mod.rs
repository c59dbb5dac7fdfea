//! The formats that take a line for each graph, six bits to a character: McKay's graph6, sparse6 and digraph6, GAP's
//! disparse6, and our certificates.
//!
//! A character is its six bits plus 63, and the first bit is the highest. A prefix tells the formats apart: none for
//! graph6, `:` for sparse6, `;` for changes to the graph before, `&` for digraph6, `.` for disparse6, and `rankle:`
//! for a certificate.

mod bits;
mod decode;
mod encode;
mod size;
mod small;
mod stream;

pub use decode::LineDecoder;
pub(crate) use decode::is_whole_graph6;
pub(crate) use encode::write_canonical;
pub(crate) use stream::LineStream;

use crate::format::codec::{Codec, Reading};
use decode::opens;
use encode::write;
use size::Encoding::{Digraph6, Graph6, Sparse6};

/// They may be mixed in a stream, so the first recognises them all.
pub(super) const GRAPH6: Codec = Codec { opens, write: Some(|graph, _, out| write(graph, Graph6, out)), ..DISPARSE6 };
pub(super) const SPARSE6: Codec = Codec { write: Some(|graph, _, out| write(graph, Sparse6, out)), ..DISPARSE6 };
pub(super) const DIGRAPH6: Codec = Codec { write: Some(|graph, _, out| write(graph, Digraph6, out)), ..DISPARSE6 };
pub(super) const DISPARSE6: Codec = Codec::new(Reading::Line);
