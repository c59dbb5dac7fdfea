//! Formats and the flags for reading them.

#![allow(dead_code, reason = "the formats have their numbers in the table of formats, and these name them for C")]

use crate::ffi::boundary::check_flags;
use crate::format::{FirstLine, Format, ReadOptions};
use crate::{Error, ErrorKind, Result};

/// Format, for reading: recognise it by content.
pub const RANKLE_FORMAT_AUTO: u32 = 0;
/// Format: graph6, a line for each undirected graph without loops, parallel edges or colours. For reading, this and the
/// next two each accept any mix of the three, and certificates as text.
pub const RANKLE_FORMAT_GRAPH6: u32 = 1;
/// Format: sparse6, a line for each undirected graph without colours.
pub const RANKLE_FORMAT_SPARSE6: u32 = 2;
/// Format: digraph6, a line for each directed graph without parallel edges or colours.
pub const RANKLE_FORMAT_DIGRAPH6: u32 = 3;
/// Format: DIMACS, with vertices from 1. It holds every graph.
pub const RANKLE_FORMAT_DIMACS: u32 = 4;
/// Format: a line for each edge. It cannot be written with isolated vertices or vertex colours.
pub const RANKLE_FORMAT_EDGE_LIST: u32 = 5;
/// Format, for reading: a square Matrix Market matrix.
pub const RANKLE_FORMAT_MATRIX_MARKET: u32 = 6;
/// Format: Graphviz's DOT.
pub const RANKLE_FORMAT_DOT: u32 = 7;
/// Format: an edge list with commas and column titles. It cannot be written with isolated vertices.
pub const RANKLE_FORMAT_CSV: u32 = 16;
/// Format, for reading: a square table of numbers, with or without names.
pub const RANKLE_FORMAT_ADJACENCY_MATRIX: u32 = 17;
/// Format, for reading: a line for each vertex, with its neighbours after it.
pub const RANKLE_FORMAT_ADJACENCY_LIST: u32 = 18;
/// Format, for reading: METIS.
pub const RANKLE_FORMAT_METIS: u32 = 19;
/// Format, for reading: GML.
pub const RANKLE_FORMAT_GML: u32 = 20;
/// Format: GraphML. It holds every graph.
pub const RANKLE_FORMAT_GRAPHML: u32 = 21;
/// Format, for reading: Pajek.
pub const RANKLE_FORMAT_PAJEK: u32 = 22;
/// Format, for reading: JSON with lists of nodes and links.
pub const RANKLE_FORMAT_JSON: u32 = 23;
/// Format, for reading: GAP's disparse6, which may be mixed with the other line formats.
pub const RANKLE_FORMAT_DISPARSE6: u32 = 24;

/// Flag: the graph is directed, if its text does not say.
pub const RANKLE_READ_DIRECTED: u32 = 1;
/// Flag: every listed edge counts, so that repeats are parallel edges. No reading flag is 2, so that
/// RANKLE_GRAPH_MERGE_REPEATS, its opposite, is refused.
pub const RANKLE_READ_MULTIGRAPH: u32 = 4;
/// Flag: an edge's weight is its label: the column or attribute called weight, or else the third column.
pub const RANKLE_READ_EDGE_COLORS: u32 = 8;
/// Flag: an edge list's first line is an edge. It excludes the next two; with none, the line is worked out if it can
/// be.
pub const RANKLE_READ_FIRST_LINE_EDGE: u32 = 16;
/// Flag: an edge list's first line is the number of vertices, and perhaps of edges.
pub const RANKLE_READ_FIRST_LINE_COUNTS: u32 = 32;
/// Flag: an edge list's first line is column titles, or anything else to pass over.
pub const RANKLE_READ_FIRST_LINE_TITLES: u32 = 64;
/// Flag: edges have no direction, whatever the text says. It excludes RANKLE_READ_DIRECTED.
pub const RANKLE_READ_UNDIRECTED: u32 = 128;

pub(super) fn format_of(format: u32) -> Result<Format> {
    Format::numbered(format).ok_or_else(|| Error::new(ErrorKind::BadArgument, "unknown format"))
}

pub(super) fn options_of(format: u32, flags: u32) -> Result<ReadOptions> {
    let first_lines = RANKLE_READ_FIRST_LINE_EDGE | RANKLE_READ_FIRST_LINE_COUNTS | RANKLE_READ_FIRST_LINE_TITLES;
    let directions = RANKLE_READ_DIRECTED | RANKLE_READ_UNDIRECTED;
    check_flags(flags, directions | RANKLE_READ_MULTIGRAPH | RANKLE_READ_EDGE_COLORS | first_lines)?;
    if flags & directions == directions {
        return Err(Error::new(ErrorKind::BadArgument, "the flags for direction exclude each other"));
    }
    Ok(ReadOptions {
        format: (format != RANKLE_FORMAT_AUTO).then(|| format_of(format)).transpose()?,
        directed: flags & RANKLE_READ_DIRECTED != 0,
        undirected: flags & RANKLE_READ_UNDIRECTED != 0,
        multigraph: flags & RANKLE_READ_MULTIGRAPH != 0,
        edge_colors: flags & RANKLE_READ_EDGE_COLORS != 0,
        first_line: match flags & first_lines {
            0 => None,
            RANKLE_READ_FIRST_LINE_EDGE => Some(FirstLine::Edge),
            RANKLE_READ_FIRST_LINE_COUNTS => Some(FirstLine::Counts),
            RANKLE_READ_FIRST_LINE_TITLES => Some(FirstLine::Titles),
            _ => return Err(Error::new(ErrorKind::BadArgument, "the flags for the first line exclude each other")),
        },
        ..ReadOptions::default()
    })
}
