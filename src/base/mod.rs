//! What everything else stands on: errors, limits and cancelling, fallible memory, CPU detection, threads and text.

pub(crate) mod budget;
pub(crate) mod cpu;
pub(crate) mod element;
pub(crate) mod error;
pub(crate) mod guard;
pub(crate) mod interner;
pub(crate) mod memory;
mod pages;
pub(crate) mod poll;
pub(crate) mod scan;
pub(crate) mod sets;
pub(crate) mod sort;
pub mod text;
pub mod threads;

pub(crate) use budget::Budget;
