//! One graph of each isomorphism class.
//!
//! Graphs grow a vertex at a time (`augment`), trees have a step of their own (`trees`), and many kinds are counted
//! without being listed (`polya`).

mod augment;
mod conditions;
mod cursor;
mod exact;
mod fence;
mod hashing;
mod judge;
mod lower;
mod outlook;
mod parent;
mod permutation;
mod polya;
mod stream;
mod trees;
mod walk;

pub use conditions::{Conditions, MAX_GENERATED_VERTICES};
pub use cursor::Generator;
