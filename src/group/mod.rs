//! Permutation groups: generators, stabilizer chains, orbits of points.

mod chain;
mod constructors;
mod forest;
mod generators;
mod giant;
mod grid;
mod lexical;
mod model;
mod order;
pub(crate) mod permutation;
mod point_orbits;
mod random;
mod sims;
mod text;

pub(crate) use chain::{Chain, Level};
pub(crate) use forest::{Forest, Slot};
pub(crate) use generators::Generators;
pub(crate) use grid::Grid;
pub(crate) use lexical::Lexical;
pub use model::Group;
pub(crate) use model::{Kind, unlimited};
pub(crate) use point_orbits::PointOrbits;
pub(crate) use random::RandomElements;
pub(crate) use sims::{Known, check_room};
