//! The labels of vertices and edges.

use std::ffi::{CStr, c_char};

use crate::ffi::boundary::{copy_text, guard, guard_with_detail, handle, slice};
use crate::ffi::graph::model::{give_graph, rankle_graph};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::graph::Graph;
use crate::{ErrorKind, Result, memory};

/// Makes the graph in which each vertex of colour c has the label `vertex_labels[c]`, and likewise each edge. A list of
/// length 0 leaves that kind as it is. O(n + m log degree), and sorting the labels.
///
/// The result is what reading a file with those labels gives, so "2" and "2.0" are one. A label is NUL-terminated, and
/// has at most 1 MiB. RANKLE_SYNTAX if it holds a control character but tab or newline; RANKLE_BAD_LENGTH if a colour
/// has no label. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_label_colors(
    graph: *const rankle_graph,
    vertex_labels: *const *const c_char,
    vertex_labels_len: usize,
    edge_labels: *const *const c_char,
    edge_labels_len: usize,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give_graph(out, || {
            let graph = &handle(graph)?.0;
            graph.label_colors(&texts(vertex_labels, vertex_labels_len)?, &texts(edge_labels, edge_labels_len)?)
        })
    })
}

/// Writes the label that a vertex colour stands for.
///
/// Vertices may have words or real numbers as labels. Then the colours count the graph's distinct labels in the
/// order of their bytes, and it is the labels that equality, isomorphisms and certificates keep; any other colour is
/// RANKLE_BAD_ARGUMENT. If every label is a whole number below 2^32, a colour stands for itself, and this writes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_vertex_color_label(
    graph: *const rankle_graph,
    color: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(&spell(&handle(graph)?.0, color, Graph::vertex_color_label)?, text, len, needed))
}

/// Like rankle_graph_vertex_color_label, for the colour of an edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_edge_color_label(
    graph: *const rankle_graph,
    color: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| copy_text(&spell(&handle(graph)?.0, color, Graph::edge_color_label)?, text, len, needed))
}

pub(super) unsafe fn texts<'a>(texts: *const *const c_char, len: usize) -> Result<Vec<&'a [u8]>> {
    let pointers = slice(texts, len)?;
    let mut texts = memory::with_capacity(len)?;
    for &text in pointers {
        texts.push(CStr::from_ptr(handle(text)?).to_bytes());
    }
    Ok(texts)
}

fn spell(graph: &Graph, color: u32, label: fn(&Graph, u32) -> Option<&[u8]>) -> Result<Vec<u8>> {
    match label(graph, color) {
        Some(label) => Ok(label.to_vec()),
        None if label(graph, 0).is_none() => Ok(color.to_string().into_bytes()),
        None => Err(ErrorKind::BadArgument.into()),
    }
}
