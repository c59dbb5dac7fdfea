//! A group acting on a space, and its orbits.

// The header lists declarations in this order; the blank lines keep rustfmt from sorting it.
mod orbits;

mod model;

mod batches;

mod cursor;

mod sectors;

mod index;

mod draws;

mod limits;
