//! A group acting on a space: counting, listing and numbering its orbits, and finding an object's.
//!
//! ```
//! use rankle::graph::{Graph, Solver};
//! use rankle::orbit::{Action, Orbits};
//!
//! let square = Graph::new(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
//! let mut solver = Solver::new();
//! let group = solver.automorphisms(&square)?;
//! let necklaces = Orbits::new(&"subsets:4".parse()?, Action::Positions, &group, &solver)?;
//! assert_eq!(necklaces.iter().map(|orbit| orbit.size).collect::<Vec<_>>(), [1, 4, 4, 2, 4, 1]);
//! # Ok::<(), rankle::Error>(())
//! ```

mod action;
mod burnside;
mod count;
mod cursor;
mod diagram;
mod draws;
mod effort;
mod factor;
mod flood;
mod forms;
mod giants;
mod images;
mod index;
mod keeping;
mod least;
mod listing;
mod locating;
mod lowering;
mod masks;
mod method;
mod model;
mod orbits;
mod outside;
mod parts;
mod sector;
mod stabilizer;
mod words;

pub use action::Action;
pub use cursor::Representatives;
pub use draws::{Elements, OrbitSampler};
pub use flood::{MAX_OBJECTS, Orbit};
pub use locating::{NO_STATE, OUTSIDE_SPACE};
#[doc(hidden)]
pub use method::Method;
pub use model::Symmetry;
pub use orbits::Orbits;
pub use outside::Outside;
pub use sector::Particles;
