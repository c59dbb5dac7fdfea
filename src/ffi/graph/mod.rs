//! The C ABI for graphs and orbits.
