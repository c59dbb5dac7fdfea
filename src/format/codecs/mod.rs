//! The table of formats.

mod adjacency_list;
mod adjacency_matrix;
mod csv;
mod dimacs;
pub(super) mod dot;
mod edge_list;
mod gml;
mod graphml;
mod json;
mod matrix_market;
mod metis;
mod pajek;
pub(super) mod six;

use std::fmt;

use super::codec::Codec;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident: $number:literal, $title:literal, $names:expr, $codec:expr;)*) => {
        /// A way to write graphs as text.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format { $($(#[$doc])* $variant,)* }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];
        }

        static ROWS: &[(u32, &str, &[&str], Codec)] = &[$(($number, $title, &$names, $codec)),*];
    };
}

// A row has the variant, its number in C, its name in messages, its names on the command line, and its codec.
// Recognition tries the rows in this order.
formats! {
    /// A line for each undirected graph without loops, parallel edges or colours.
    Graph6: 1, "graph6", ["graph6", "g6"], six::GRAPH6;
    /// A line for each undirected graph without colours.
    Sparse6: 2, "sparse6", ["sparse6", "s6"], six::SPARSE6;
    /// A line for each directed graph without parallel edges or colours.
    Digraph6: 3, "digraph6", ["digraph6", "d6"], six::DIGRAPH6;
    /// `p edge`, `n` and `e` lines. It holds every graph.
    Dimacs: 4, "DIMACS", ["dimacs"], dimacs::CODEC;
    /// A line for each edge. It holds one graph, without isolated vertices or vertex colours.
    EdgeList: 5, "an edge list", ["edge-list", "edgelist", "edges"], edge_list::CODEC;
    /// A square matrix with a `%%MatrixMarket` banner. For reading only.
    MatrixMarket: 6, "Matrix Market", ["matrix-market", "mtx"], matrix_market::CODEC;
    /// Graphviz's language.
    Dot: 7, "DOT", ["dot", "gv"], dot::CODEC;
    /// An edge list with commas and column titles. It holds one graph, without isolated vertices.
    Csv: 16, "a CSV edge table", ["csv"], csv::CODEC;
    /// A square table of numbers, with or without names. For reading only.
    AdjacencyMatrix: 17, "an adjacency matrix", ["adjacency-matrix", "matrix"], adjacency_matrix::CODEC;
    /// The counts, and then a line with the neighbours of each vertex from 1. For reading only.
    Metis: 19, "METIS", ["metis"], metis::CODEC;
    /// A line for each vertex, with its neighbours after it. For reading only.
    AdjacencyList: 18, "an adjacency list", ["adjacency-list", "adjlist"], adjacency_list::CODEC;
    /// The Graph Modelling Language. For reading only.
    Gml: 20, "GML", ["gml"], gml::CODEC;
    /// GraphML. It holds one graph of any kind. Reading it takes the feature `all-formats`.
    GraphMl: 21, "GraphML", ["graphml"], graphml::CODEC;
    /// Pajek's `*Vertices`, `*Edges` and `*Arcs`. For reading only.
    Pajek: 22, "Pajek", ["pajek", "net"], pajek::CODEC;
    /// JSON with lists of nodes and links. For reading only, which takes the feature `all-formats`.
    Json: 23, "node-link JSON", ["json", "node-link"], json::CODEC;
    /// A line for each directed graph without colours, as GAP writes it. For reading only.
    Disparse6: 24, "disparse6", ["disparse6", "ds6"], six::DISPARSE6;
}

impl Format {
    /// The format's name, such as `edge-list`, and then its other spellings.
    pub fn names(self) -> &'static [&'static str] {
        ROWS[self as usize].2
    }

    /// Whether [`write()`](super::write()) writes this format.
    pub fn is_writable(self) -> bool {
        self.codec().write.is_some()
    }

    /// Whether graphs that are written one after another make one valid file.
    pub fn holds_several(self) -> bool {
        self.codec().holds_several
    }

    /// The format that has this number in the C ABI.
    pub(crate) fn numbered(number: u32) -> Option<Self> {
        ROWS.iter().position(|row| row.0 == number).map(|at| Self::ALL[at])
    }

    pub(super) fn codec(self) -> &'static Codec {
        &ROWS[self as usize].3
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(ROWS[*self as usize].1)
    }
}
