//! How large a graph may be.

use crate::{Error, ErrorKind, Result};

/// The most vertices that a graph may have: 2^28.
pub const MAX_VERTICES: u32 = 1 << 28;

/// The most edges that a graph may have: 2^30.
pub const MAX_EDGES: usize = 1 << 30;

/// Refuses a graph past either limit, before any memory is reserved for it.
pub(crate) fn check(vertices: u64, edges: u64) -> Result<()> {
    let refuse =
        |count, what, limit| Err(Error::new(ErrorKind::TooLarge, format!("{count} {what}; the limit is {limit}")));
    if vertices > u64::from(MAX_VERTICES) {
        return refuse(vertices, "vertices", u64::from(MAX_VERTICES));
    }
    if edges > MAX_EDGES as u64 {
        return refuse(edges, "edges", MAX_EDGES as u64);
    }
    Ok(())
}
