//! Graph files: graph6, sparse6, digraph6, certificates, DIMACS, edge lists, Matrix Market and DOT.
//!
//! ```
//! use rankle::graph::format::{self, Format, ReadOptions, Reader};
//!
//! let mut reader = Reader::new("p edge 3 2\ne 1 2\ne 2 3\n".as_bytes(), ReadOptions::default());
//! let path = reader.read()?.expect("one graph");
//! let mut text = Vec::new();
//! format::write(&path, Format::Graph6, reader.names(), &mut text)?;
//! assert_eq!(text, b"Bg\n");
//! # Ok::<(), rankle::Error>(())
//! ```

mod detect;
mod dimacs;
mod dot;
mod draft;
mod edge_list;
mod fields;
mod matrix_market;
mod names;
mod reader;
mod six;
mod writer;

use std::fmt;

pub use names::Names;
pub use reader::Reader;
#[doc(hidden)]
pub use reader::Record;
#[doc(hidden)]
pub use six::LineDecoder;
#[doc(hidden)]
pub use writer::line_format;
pub use writer::{write, write_canonical, write_dot};

/// A way to write graphs as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A line for each undirected graph without loops, parallel edges or colours.
    Graph6,
    /// A line for each undirected graph without colours.
    Sparse6,
    /// A line for each directed graph without parallel edges or colours.
    Digraph6,
    /// `p edge`, `n` and `e` lines. It holds every graph.
    Dimacs,
    /// A line for each edge. It holds one graph, without isolated vertices or vertex colours.
    EdgeList,
    /// A square matrix in coordinate form. For reading only.
    MatrixMarket,
    /// Graphviz's language. For writing only.
    Dot,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Graph6 => "graph6",
            Self::Sparse6 => "sparse6",
            Self::Digraph6 => "digraph6",
            Self::Dimacs => "DIMACS",
            Self::EdgeList => "an edge list",
            Self::MatrixMarket => "Matrix Market",
            Self::Dot => "DOT",
        })
    }
}

/// What the first line of an edge list is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FirstLine {
    /// An edge like the others.
    Edge,
    /// The number of vertices, and perhaps of edges.
    Counts,
    /// Column titles, or anything else to pass over.
    Titles,
}

/// What a file cannot say for itself. The default recognises the format and reads simple undirected graphs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, if it is not to be recognised by content. The three line formats may be mixed, whichever is named.
    pub format: Option<Format>,
    /// DIMACS files and edge lists are directed. The other formats state their own direction.
    pub directed: bool,
    /// Every listed edge counts, so that repeats are parallel edges.
    pub multigraph: bool,
    /// The third column is the edge's colour.
    pub edge_colors: bool,
    /// What an edge list's first line is, if it is not to be worked out.
    pub first_line: Option<FirstLine>,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// The stated number of edges is not the number listed. Every listed edge was read.
    EdgeCount,
    /// An edge is listed twice the same way round. It was read once.
    RepeatedEdge,
    /// A third column was not read.
    ThirdColumn,
    /// Something else was not read.
    Ignored,
    /// Something was read in the likelier of two ways.
    Doubt,
}

/// Something that a file's author may not have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    /// The line where it shows, from 1.
    pub line: u64,
    /// What was found, and how it was read.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}
