//! Rules: conditions on an object. Each is one file that knows no family, and a line in `table.rs`.

mod all;
mod any;
mod apart;
mod at;
mod avoid;
mod before;
mod by;
mod common;
mod cost;
mod count;
mod custom;
mod cycles;
mod definition;
mod distinct;
mod each;
mod expression;
mod in_group;
mod layout;
mod list;
mod not;
mod ordering;
mod parity;
mod parts;
mod shape;
mod sizes;
mod subject;
mod sum;
mod table;
mod test;

pub(crate) use expression::{Literal, Named, named_condition};
pub(crate) use list::{Rules, is_rule_name};
pub(crate) use ordering::Prospect;
pub(crate) use subject::Subject;
pub(crate) use table::rule_names;
pub(crate) use table::rules_help;
