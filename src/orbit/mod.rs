//! Orbits of a group acting on a space.
