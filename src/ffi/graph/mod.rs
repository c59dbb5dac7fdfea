//! Graphs, the solver and its answers, and graph files.

// The header lists declarations in this order; the blank lines keep rustfmt from sorting it.
pub(super) mod model;

pub(super) mod solver;

mod invariant;

mod canonical;

mod isomorphism;

mod matching;

pub(super) mod group;

mod edge_orbits;

mod files;

mod many;

mod generation;
