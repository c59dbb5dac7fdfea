//! Writing a graph with names that came from no file.

use std::ffi::c_char;

use super::labels::texts;
use super::options::format_of;
use crate::ErrorKind;
use crate::ffi::boundary::{copy_text, guard_with_detail, handle};
use crate::ffi::graph::model::rankle_graph;
use crate::ffi::status::{rankle_error, rankle_status};
use crate::format::{self, Names};

/// Like rankle_graph_write_named, with a NUL-terminated name of the caller's for each vertex. Formats that only number
/// their vertices, such as graph6 and DIMACS, leave the names out. RANKLE_BAD_LENGTH unless there is one for each
/// vertex, and RANKLE_BAD_ARGUMENT if two are equal. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_write_with_names(
    graph: *const rankle_graph,
    names: *const *const c_char,
    names_len: usize,
    format: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (graph, mut written) = (&handle(graph)?.0, Vec::new());
        if names_len != graph.vertex_count() as usize {
            return Err(ErrorKind::BadLength.into());
        }
        format::write(graph, format_of(format)?, &Names::new(&texts(names, names_len)?)?, &mut written)?;
        copy_text(&written, text, len, needed)
    })
}
