//! The formats that take a line for each graph, six bits to a character: McKay's graph6, sparse6 and digraph6, and
//! our certificates.
//!
//! A character is its six bits plus 63, and the first bit is the highest. A prefix tells the formats apart: none for
//! graph6, `:` for sparse6, `;` for changes to the graph before, `&` for digraph6, and `rankle:` for a certificate.

mod bits;
mod decode;
pub(super) mod encode;
mod small;

pub use decode::LineDecoder;
pub(super) use decode::{is_whole_graph6, without_header};

const CERTIFICATE_PREFIX: &[u8] = b"rankle:";

/// The bits in which sparse6 writes a vertex.
fn vertex_bits(vertex_count: u32) -> u32 {
    u32::BITS - vertex_count.saturating_sub(1).leading_zeros()
}

/// The entries above the diagonal of a square matrix.
fn triangle(side: u64) -> u64 {
    side * side.saturating_sub(1) / 2
}
