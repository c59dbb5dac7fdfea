//! Listing the least object of each orbit.

mod flooded;
mod frontier;
mod judge;
mod orderly;
mod ready;
mod scan;
mod shards;

pub(super) use flooded::from_table;
pub(super) use ready::{Listing, Ready};
pub(super) use scan::{needs_scanning, scanning};
pub(super) use shards::orderly;
