//! Ranks combinatorial objects and finds graph isomorphisms, exactly and fast.

mod error;
mod ffi;
pub mod graph;
mod memory;
pub mod orbit;
#[doc(hidden)]
pub mod text;

pub use error::{Error, ErrorKind, Result};
pub use num_bigint::BigUint;
