//! Graph files, which users reach as `graph::format`.
//!
//! `codecs/` has a file for each format, and the table of them. A codec reads its text into a `Draft`, and the draft
//! makes the graph. `syntax/` has the grammars that codecs stand on.

mod codec;
mod codecs;
mod detect;
mod draft;
mod edge_table;
mod fields;
mod glossary;
mod grid;
mod header;
mod input;
mod names;
mod options;
mod put;
mod reader;
mod settings;
mod syntax;
mod toolkit;
mod warning;
mod writer;

pub use codecs::Format;
#[doc(hidden)]
pub use codecs::six::LineDecoder;
pub use names::Names;
pub use options::ReadOptions;
pub use reader::Reader;
#[doc(hidden)]
pub use reader::Record;
pub use settings::{FirstLine, Weights};
pub use warning::{Warning, WarningKind};
pub use writer::{write, write_canonical, write_dot};
