//! The grammars that formats stand on. None of them knows of graphs.

pub(super) mod dot_lexer;
pub(super) mod enclosed;
pub(super) mod json;
pub(super) mod markup;
pub(super) mod openings;
pub(super) mod python;
pub(super) mod separator;
pub(super) mod sheet;
#[cfg(feature = "all-formats")]
pub(super) mod xml;
