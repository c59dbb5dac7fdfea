//! Spaces with rules.

mod conditions;
mod drawn;
mod known;
mod refusals;
mod tables;
