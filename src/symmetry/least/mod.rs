//! Least images, in the orders that compare objects element by element.
//!
//! An object is spelled as a key: a string of bits that compares as the object does, and that the group merely
//! permutes. Three methods find a key's least image, and none of them knows a family, a rule or an action.

mod bench;
mod bitsets;
mod columns;
mod finder;
mod key;
mod listed;
mod masks;
mod planes;
mod renaming;
mod search;

pub(super) use bench::{Bench, Sink};
pub(super) use finder::{Finder, Way};
pub(super) use key::Key;
pub(super) use listed::Listed;
pub(super) use masks::Wiring;
