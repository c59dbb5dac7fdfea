//! Lex order by counting completions: automata, their products and tables, and the one walk over counts.

mod batch;
mod classes;
mod completions;
mod counts;
mod definition;
mod explore;
mod limit;
mod listing;
mod prefixes;
mod product;
mod tails;
mod tally;
mod trellis;
mod walk;

pub(crate) use batch::{Deferred, accelerate};
pub(crate) use classes::{Classes, enumerate_classes};
pub(crate) use completions::{Completions, enumerate};
pub(crate) use counts::enumerate_product;
pub(crate) use definition::{Automaton, Counters, Values};
pub(crate) use limit::Limit;
pub(crate) use prefixes::each_prefix;
pub(crate) use product::{Label, Product};
pub(crate) use tails::{Listing, Tails, record_rows};
pub(crate) use tally::{Tally, check_work, table};
pub(crate) use trellis::Trellis;
