//! Python's expressions on exact integers: their text, what is left of one as elements become known, and the automaton
//! that follows many of them at once.

mod fields;
mod likeness;
mod lowering;
mod network;
mod operand;
mod parse;
mod ranges;
mod residues;
mod term;

pub(super) use likeness::tell_apart;
pub(super) use network::network;
pub(crate) use operand::{Literal, Named};
pub(super) use parse::expression;
pub(crate) use parse::named_condition;
pub(super) use term::{MAX_TERMS, Operator, Term};
