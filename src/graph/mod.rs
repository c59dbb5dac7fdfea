//! Graphs: isomorphisms, canonical forms and automorphism groups.

pub mod format;
