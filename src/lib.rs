//! Ranks combinatorial objects and finds graph isomorphisms, exactly and fast.
#![cfg_attr(test, allow(dead_code, unused_imports, reason = "the unit tests leave out the C exports"))]

mod automaton;
mod base;
mod enumeration;
mod family;
mod ffi;
mod format;
pub mod graph;
mod group;
mod kernel;
mod natural;
mod rule;
pub mod space;
mod symmetry;

pub use base::budget::limits::Limits;
pub use base::cpu::cpu_path;
pub use base::error::{Error, ErrorKind, Result};
#[doc(hidden)]
pub use base::{text, threads};
pub use num_bigint::BigUint;

/// A group acting on a space: its orbits.
pub mod orbit {
    pub use crate::symmetry::*;
}

/// What needs no space: Gray codes, the forms of a set, comparing sequences, and decimal text.
pub mod tools {
    pub use crate::base::sets::{
        elements_to_flags, elements_to_mask, flags_to_elements, flags_to_mask, mask_to_elements, mask_to_flags,
    };
    pub use crate::enumeration::compare::compare;
    pub use crate::natural::big::{parse_decimal, to_decimal};
    pub use crate::natural::gray::{gray_decode, gray_decode_big, gray_encode, gray_encode_big, ruler, ruler_big};
}

use base::memory;
