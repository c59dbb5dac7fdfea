//! One pass over a space's automaton: its objects by rising cost, weighted draws, and counts by position.

mod best;
mod cheapest;
mod counts;
mod odds;
mod table;

pub use best::Best;
pub(super) use odds::Odds;
