//! Counting orbits by Burnside's lemma: their number is the mean number of objects that an element fixes.

mod classes;
mod fixed;
mod formulas;
mod sum;
mod ways;

pub(super) use classes::cost;
pub(super) use sum::{by_multisets, count};
