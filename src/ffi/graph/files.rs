//! Graph files, from and to memory.

use std::ffi::c_char;
use std::io::{Cursor, Read};

use super::check_flags;
use super::model::{give_graph, rankle_graph};
use crate::ffi::boundary::{copy_text, free, give, guard, guard_with_detail, handle, output, slice};
use crate::ffi::status::{RANKLE_OK, rankle_error, rankle_status};
use crate::graph::Graph;
use crate::graph::format::{self, FirstLine, Format, Names, ReadOptions, Reader, Warning};
use crate::{Error, ErrorKind, Result, memory};

/// Reads the graphs in a text one after another, and keeps the names and warnings of the latest. It has its own copy of
/// the text. One thread at a time may use it.
pub struct rankle_reader {
    reader: Reader<Cursor<Vec<u8>>>,
    /// Of the latest graph.
    vertex_count: u32,
}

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
/// Format, for reading: a square Matrix Market matrix in coordinate form.
pub const RANKLE_FORMAT_MATRIX_MARKET: u32 = 6;
/// Format, for writing: Graphviz's DOT.
pub const RANKLE_FORMAT_DOT: u32 = 7;

/// Flag: DIMACS files and edge lists are directed. The other formats state their own direction.
pub const RANKLE_READ_DIRECTED: u32 = 1;
/// Flag: every listed edge counts, so that repeats are parallel edges. No reading flag is 2, so that
/// RANKLE_GRAPH_MERGE_REPEATS, its opposite, is refused.
pub const RANKLE_READ_MULTIGRAPH: u32 = 4;
/// Flag: the third column is the edge's colour.
pub const RANKLE_READ_EDGE_COLORS: u32 = 8;
/// Flag: an edge list's first line is an edge. It excludes the next two; with none, the line is worked out if it can
/// be.
pub const RANKLE_READ_FIRST_LINE_EDGE: u32 = 16;
/// Flag: an edge list's first line is the number of vertices, and perhaps of edges.
pub const RANKLE_READ_FIRST_LINE_COUNTS: u32 = 32;
/// Flag: an edge list's first line is column titles, or anything else to pass over.
pub const RANKLE_READ_FIRST_LINE_TITLES: u32 = 64;

fn format_of(format: u32) -> Result<Format> {
    Ok(match format {
        RANKLE_FORMAT_GRAPH6 => Format::Graph6,
        RANKLE_FORMAT_SPARSE6 => Format::Sparse6,
        RANKLE_FORMAT_DIGRAPH6 => Format::Digraph6,
        RANKLE_FORMAT_DIMACS => Format::Dimacs,
        RANKLE_FORMAT_EDGE_LIST => Format::EdgeList,
        RANKLE_FORMAT_MATRIX_MARKET => Format::MatrixMarket,
        RANKLE_FORMAT_DOT => Format::Dot,
        _ => return Err(Error::new(ErrorKind::BadArgument, "unknown format")),
    })
}

fn options_of(format: u32, flags: u32) -> Result<ReadOptions> {
    let first_lines = RANKLE_READ_FIRST_LINE_EDGE | RANKLE_READ_FIRST_LINE_COUNTS | RANKLE_READ_FIRST_LINE_TITLES;
    check_flags(flags, RANKLE_READ_DIRECTED | RANKLE_READ_MULTIGRAPH | RANKLE_READ_EDGE_COLORS | first_lines)?;
    Ok(ReadOptions {
        format: (format != RANKLE_FORMAT_AUTO).then(|| format_of(format)).transpose()?,
        directed: flags & RANKLE_READ_DIRECTED != 0,
        multigraph: flags & RANKLE_READ_MULTIGRAPH != 0,
        edge_colors: flags & RANKLE_READ_EDGE_COLORS != 0,
        first_line: match flags & first_lines {
            0 => None,
            RANKLE_READ_FIRST_LINE_EDGE => Some(FirstLine::Edge),
            RANKLE_READ_FIRST_LINE_COUNTS => Some(FirstLine::Counts),
            RANKLE_READ_FIRST_LINE_TITLES => Some(FirstLine::Titles),
            _ => return Err(Error::new(ErrorKind::BadArgument, "the flags for the first line exclude each other")),
        },
    })
}

fn as_error(warning: &Warning) -> Error {
    Error::new(ErrorKind::Ambiguous, warning.message.clone()).at(warning.line, 0)
}

fn only_graph(mut reader: Reader<impl Read>) -> Result<Graph> {
    let graph = reader.read()?.ok_or_else(|| Error::new(ErrorKind::Syntax, "the text holds no graph"))?;
    if let Some(warning) = reader.warnings().first() {
        return Err(as_error(warning));
    }
    match reader.read()? {
        Some(_) => Err(Error::new(ErrorKind::Syntax, "the text holds more than one graph").at(reader.line(), 0)),
        None => Ok(graph),
    }
}

/// Reads the one graph in `len` bytes of text, which need no final NUL and may be UTF-16. O(len log len + n).
///
/// `format` is a RANKLE_FORMAT_ constant, `flags` is 0 or a union of RANKLE_READ_ flags, and `error` may be NULL.
/// RANKLE_SYNTAX if the text is malformed or holds another number of graphs. RANKLE_AMBIGUOUS if it can be read in two
/// ways, and for whatever a rankle_reader would only warn of, so that nothing is dropped in silence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_parse(
    text: *const c_char,
    len: usize,
    format: u32,
    flags: u32,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give_graph(out, || only_graph(Reader::new(slice(text.cast::<u8>(), len)?, options_of(format, flags)?)))
    })
}

/// Makes a reader of `len` bytes of text, with `format` and `flags` as for rankle_graph_parse. It reads nothing yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_new(
    text: *const c_char,
    len: usize,
    format: u32,
    flags: u32,
    out: *mut *mut rankle_reader,
) -> rankle_status {
    guard(|| {
        give(out, || {
            let (text, options) = (slice(text.cast::<u8>(), len)?, options_of(format, flags)?);
            let mut copy = memory::with_capacity(len)?;
            copy.extend_from_slice(text);
            Ok(rankle_reader { reader: Reader::new(Cursor::new(copy), options), vertex_count: 0 })
        })
    })
}

/// Frees a reader.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_free(reader: *mut rankle_reader) {
    free(reader);
}

/// Reads the next graph; RANKLE_END after the last. `error` may be NULL. Once the text has failed, every call repeats
/// that failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_next(
    reader: *mut rankle_reader,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (reader, out) = (output(reader)?, output(out)?);
        let Some(graph) = reader.reader.read()? else { return Ok(false) };
        reader.vertex_count = graph.vertex_count();
        give_graph(out, || Ok(graph)).map(|()| true)
    })
}

/// Describes a warning about the latest graph, such as a third column that was not read; its `status` is RANKLE_OK.
/// `index` counts from 0, and RANKLE_END says that there are no more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_warning(
    reader: *const rankle_reader,
    index: usize,
    warning: *mut rankle_error,
) -> rankle_status {
    guard(|| {
        let (found, warning) = (handle(reader)?.reader.warnings().get(index), output(warning)?);
        Ok(found.inspect(|found| *warning = rankle_error { status: RANKLE_OK, ..(&as_error(found)).into() }).is_some())
    })
}

/// Writes what the text calls a vertex of the latest graph: a number from 0 or from 1, or an edge list's label, whose
/// bytes need not be UTF-8. RANKLE_BAD_ARGUMENT if there is no such vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_vertex_name(
    reader: *const rankle_reader,
    vertex: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let (reader, mut name) = (handle(reader)?, Vec::new());
        if vertex >= reader.vertex_count {
            return Err(ErrorKind::BadArgument.into());
        }
        reader.reader.names().write(vertex, &mut name)?;
        copy_text(&name, text, len, needed)
    })
}

/// Writes a graph in a RANKLE_FORMAT_, with a final newline and NUL. O(n + m log m), or O(n^2) for graph6 and
/// digraph6. RANKLE_UNSUPPORTED if the format cannot hold all of the graph; RANKLE_TOO_LARGE for a line past 1 GiB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_write(
    graph: *const rankle_graph,
    format: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let mut written = Vec::new();
        format::write(&handle(graph)?.0, format_of(format)?, &Names::default(), &mut written)?;
        copy_text(&written, text, len, needed)
    })
}

/// Writes a graph in DOT with a fill colour for each class of vertices. `classes` has an entry for each vertex, such as
/// rankle_group_orbits or rankle_graph_partition writes. O(n log n + m).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_write_dot(
    graph: *const rankle_graph,
    classes: *const u32,
    classes_len: usize,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let mut written = Vec::new();
        format::write_dot(&handle(graph)?.0, &Names::default(), slice(classes, classes_len)?, &mut written)?;
        copy_text(&written, text, len, needed)
    })
}
