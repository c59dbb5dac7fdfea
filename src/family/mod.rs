//! The families of objects: a folder or file for each, a file for each order, and the table of their facts.

mod automata;
mod combinations;
mod contents;
mod deals;
mod derangements;
mod digits;
mod dyck_words;
mod grammar;
mod hands;
mod heads;
mod multiset_combinations;
mod multiset_permutations;
mod necklaces;
mod padded_compositions;
mod partitions;
mod permutations;
mod reduced;
mod row;
mod set_partitions;
mod sets;
mod signed_permutations;
mod table;
mod tuples;

pub(crate) use contents::{Bounds, Contents};
pub(crate) use grammar::{Facts, Grammar, Trend};
pub use row::Meaning;
pub(crate) use row::{Family, Form, Stretch};
pub(crate) use sets::Sets;
pub(crate) use table::families_help;
pub(crate) use table::find;
