//! The C ABI: checks pointers, converts and calls. The doc comments here become `include/rankle.h`.
//!
//! Every export is `unsafe` for one reason, stated at the top of the header: a pointer that is not NULL must point to
//! a live handle of its type, or to as many elements as its length says.
#![allow(non_camel_case_types, clippy::missing_safety_doc, unsafe_op_in_unsafe_fn)]

// The header lists declarations in this order; the blank lines keep rustfmt from sorting it.
#[allow(dead_code, reason = "the constants exist for the header")]
mod status;

mod big;

#[allow(dead_code, reason = "the constants exist for the header")]
mod space;

mod tools;

mod graph;

mod boundary;
mod quiet;
