//! The graph solver against brute force, published numbers and its own laws.

mod brute;
mod cases;
mod classes;
#[path = "../cpu_paths/mod.rs"]
mod cpu_paths;
mod golden;
mod graphs;
mod hard;
mod invariants;
mod large;
mod laws;
mod limits;
mod model;
mod structured;

use graphs::{families, sketch};
use rankle::graph::Graph;

/// The long tests. Only two loops of the solver depend on the CPU, and the golden forms would show a difference.
const ON_ONE_PATH: &[&str] =
    &["brute::", "classes::", "hard::", "invariants::", "large::", "laws::", "limits::", "structured::"];
