//! Ranks combinatorial objects and finds graph isomorphisms, exactly and fast.

mod cpu;
mod element;
mod error;
mod family;
mod ffi;
pub mod graph;
mod kernel;
mod memory;
mod natural;
pub mod orbit;
pub mod space;
#[doc(hidden)]
pub mod text;
pub mod tools;

pub use cpu::cpu_path;
pub use error::{Error, ErrorKind, Result};
pub use num_bigint::BigUint;
