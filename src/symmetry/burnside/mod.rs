//! Counting orbits by Burnside's lemma: their number is the mean number of objects that an element fixes.

mod classes;
mod fixed;
mod formulas;
mod sum;
mod ways;

pub(super) use classes::{cost, for_each_class, for_each_element};
pub(super) use fixed::Fixed;
pub(super) use sum::{by_multisets, count};
