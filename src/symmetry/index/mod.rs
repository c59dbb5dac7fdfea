//! The table that numbers orbits, and its file.

mod file;
mod numbering;
mod sorted;
mod steps;

pub(super) use file::{Subject, open, save};
pub(super) use numbering::{Numberer, Numbering};
pub(super) use sorted::ABSENT;
