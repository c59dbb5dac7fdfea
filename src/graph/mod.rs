//! Graphs: isomorphisms, canonical forms and automorphism groups.
//!
//! ```
//! use rankle::graph::{Graph, Solver};
//!
//! let path = Graph::new(3, &[[0, 1], [1, 2]])?;
//! let bent = Graph::new(3, &[[0, 1], [0, 2]])?;
//! let mut solver = Solver::new();
//! assert_eq!(solver.certificate(&path)?, solver.certificate(&bent)?);
//! assert_eq!(solver.automorphisms(&path)?.order().to_string(), "2");
//! # Ok::<(), rankle::Error>(())
//! ```

mod bit_rows;
pub(crate) mod builder;
pub(crate) mod certificate;
mod edge_orbits;
mod engine;
mod generation;
mod invariant;
mod isomorphisms;
pub(crate) mod label;
pub(crate) mod limits;
mod many;
mod matching;
pub(crate) mod model;
mod partition;
mod solver;

pub use builder::GraphBuilder;
pub use engine::SCHEME;
pub use generation::{Conditions, Generator, MAX_GENERATED_VERTICES};
pub use invariant::{CustomInvariant, Invariant};
pub use isomorphisms::Isomorphisms;
pub use limits::{MAX_EDGES, MAX_VERTICES};
pub use many::{Certificates, DataSet, Reverses};
pub use matching::{Matches, Motif, Pattern};
pub use model::{Edge, Graph};
pub use partition::Partition;
pub use solver::Solver;

pub use crate::base::budget::Canceller;
pub use crate::group::Group;

/// Graph files in every [`Format`](format::Format): a [`Reader`](format::Reader) recognises and reads them, and
/// [`write()`](format::write()) writes them.
///
/// ```
/// use rankle::graph::format::{self, Format, ReadOptions, Reader};
///
/// let mut reader = Reader::new("p edge 3 2\ne 1 2\ne 2 3\n".as_bytes(), ReadOptions::default());
/// let path = reader.read()?.expect("one graph");
/// let mut text = Vec::new();
/// format::write(&path, Format::Graph6, reader.names(), &mut text)?;
/// assert_eq!(text, b"Bg\n");
/// # Ok::<(), rankle::Error>(())
/// ```
pub mod format {
    pub use crate::format::*;
}
