//! Writing graphs.

use std::ffi::c_char;

use super::options::format_of;
use super::reading::rankle_reader;
use crate::ffi::boundary::{copy_text, guard, guard_with_detail, handle, slice};
use crate::ffi::graph::model::rankle_graph;
use crate::ffi::status::{rankle_error, rankle_status};
use crate::format::{self, Names};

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
    rankle_graph_write_named(graph, std::ptr::null(), format, text, len, needed, std::ptr::null_mut())
}

/// Like rankle_graph_write, with the names that `reader` has for the vertices and labels of its latest graph, in the
/// formats that hold names. If `reader` is NULL, vertices count from 0. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_write_named(
    graph: *const rankle_graph,
    reader: *const rankle_reader,
    format: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (graph, numbers, mut written) = (&handle(graph)?.0, Names::default(), Vec::new());
        let names = handle(reader).map_or(Ok(&numbers), |reader| reader.names_for(graph))?;
        format::write(graph, format_of(format)?, names, &mut written)?;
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
