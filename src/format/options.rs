//! The formats, and the options for reading them.

use std::fmt;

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
    /// A square matrix with a `%%MatrixMarket` banner. For reading only.
    MatrixMarket,
    /// Graphviz's language.
    Dot,
    /// An edge list with commas and column titles. It holds one graph, without isolated vertices.
    Csv,
    /// A square table of numbers, with or without names. For reading only.
    AdjacencyMatrix,
    /// A line for each vertex, with its neighbours after it. For reading only.
    AdjacencyList,
    /// The counts, and then a line with the neighbours of each vertex from 1. For reading only.
    Metis,
    /// The Graph Modelling Language. For reading only.
    Gml,
    /// GraphML. It holds one graph of any kind. Reading it takes the feature `all-formats`.
    GraphMl,
    /// Pajek's `*Vertices`, `*Edges` and `*Arcs`. For reading only.
    Pajek,
    /// JSON with lists of nodes and links. For reading only, which takes the feature `all-formats`.
    Json,
    /// A line for each directed graph without colours, as GAP writes it. For reading only.
    Disparse6,
}

impl Format {
    /// Whether a graph takes one line. Such formats may be mixed in a stream.
    pub(super) fn is_one_line(self) -> bool {
        matches!(self, Self::Graph6 | Self::Sparse6 | Self::Digraph6 | Self::Disparse6)
    }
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
            Self::Csv => "a CSV edge table",
            Self::AdjacencyMatrix => "an adjacency matrix",
            Self::AdjacencyList => "an adjacency list",
            Self::Metis => "METIS",
            Self::Gml => "GML",
            Self::GraphMl => "GraphML",
            Self::Pajek => "Pajek",
            Self::Json => "node-link JSON",
            Self::Disparse6 => "disparse6",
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
    /// The format, if it is not to be recognised by content. The line formats may be mixed, whichever is named.
    pub format: Option<Format>,
    /// The graph is directed, if its file does not say.
    pub directed: bool,
    /// Edges have no direction, whatever the file says. It excludes `directed`.
    pub undirected: bool,
    /// Every listed edge counts, so that repeats are parallel edges.
    pub multigraph: bool,
    /// An edge's weight is its label: the column or attribute called `weight`, or else the third column.
    pub edge_colors: bool,
    /// What an edge list's first line is, if it is not to be worked out.
    pub first_line: Option<FirstLine>,
}
