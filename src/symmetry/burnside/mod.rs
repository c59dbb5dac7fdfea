//! Counting orbits by Burnside's lemma: their number is the mean number of objects that an element fixes.
//! Drawing orbits, too, starts from those objects.

mod chance;
mod classes;
mod fixed;
mod formulas;
mod heads;
mod sum;
mod types;
mod ways;
mod witness;

pub(super) use chance::Chance;
pub(super) use classes::Classes;
pub(super) use fixed::{Counter, Fixed};
pub(super) use sum::{count, count_multisets, multisets};
pub(super) use witness::draw_fixed;
