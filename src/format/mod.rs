//! Graph files, which users reach as `graph::format`.

mod capacity;
mod detect;
mod dimacs;
mod document;
mod draft;
mod fields;
mod input;
mod matrix_market;
mod metis;
mod names;
mod options;
mod put;
mod reader;
mod rows;
mod settings;
mod signature;
mod six;
mod unused;
mod warning;
mod write;

#[doc(hidden)]
pub use capacity::line_format;
pub use names::Names;
pub use options::{FirstLine, Format, ReadOptions};
pub use reader::Reader;
#[doc(hidden)]
pub use reader::Record;
#[doc(hidden)]
pub use six::LineDecoder;
pub use warning::{Warning, WarningKind};
pub use write::{write, write_canonical, write_dot};
