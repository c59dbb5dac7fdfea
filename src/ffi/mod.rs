//! The C ABI: checks pointers, converts and calls. The doc comments here become `include/rankle.h`.
//!
//! Every export is `unsafe` for one reason, stated at the top of the header: a pointer that is not NULL must point to
//! a live handle of its type, or to as many elements as its length says.
#![allow(non_camel_case_types, clippy::missing_safety_doc, unsafe_op_in_unsafe_fn)]

// tests/header.rs sorts these into the header's chapters. The unit tests leave the exports out, since each would make
// the compiler build all that it reaches, which is the whole library once more.
#[cfg(not(test))]
mod big;
mod boundary;
#[cfg(not(test))]
mod graph;
mod quiet;
#[allow(dead_code, reason = "the constants exist for the header")]
#[cfg(not(test))]
mod space;
#[allow(dead_code, reason = "the constants exist for the header")]
mod status;
#[cfg(not(test))]
mod symmetry;
#[cfg(test)]
mod tests;
#[cfg(not(test))]
mod tools;
