//! The graph solver against brute force, published numbers and its own laws.

mod brute;
mod cases;
mod classes;
mod families;
mod golden;
mod hard;
mod invariants;
mod large;
mod laws;
mod limits;
mod model;
mod sketch;
mod structured;
