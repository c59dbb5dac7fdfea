//! Sectors: a phase for each element of the group, and the signs of fermions.

mod character;
mod count;
mod relation;
pub(super) mod sign;
mod states;

pub(super) use character::Character;
pub use states::Particles;
