//! DIMACS and edge lists.

use crate::format::capacity::cannot_hold;
use crate::format::names::Names;
use crate::format::options::Format;
use crate::format::put::{Labeller, put, put_number, put_word};
use crate::graph::Graph;
use crate::{Result, memory};

pub(super) fn dimacs(graph: &Graph, out: &mut Vec<u8>) -> Result<()> {
    put_directive(graph, "c rankle:", false, out)?;
    put(out, format!("p edge {} {}\n", graph.vertex_count(), graph.edge_count()).as_bytes())?;
    let mut labels = Labeller::new(graph);
    let mut put_line = |kind: &[u8], vertices: &[u32], label: Option<&[u8]>| {
        put(out, kind)?;
        vertices.iter().try_for_each(|&vertex| put(out, b" ").and_then(|()| put_number(out, u64::from(vertex) + 1)))?;
        label.map_or(Ok(()), |label| put(out, b" ").and_then(|()| put_on_one_line(out, label)))?;
        put(out, b"\n")
    };
    for vertex in (0..graph.vertex_count()).take_while(|_| graph.has_vertex_labels()) {
        match labels.of_vertex(vertex) {
            b"0" => {}
            label => put_line(b"n", &[vertex], Some(label))?,
        }
    }
    for edge in graph.edges() {
        put_line(b"e", &[edge.from, edge.to], graph.has_edge_labels().then_some(labels.of_edge(edge)))?;
    }
    Ok(())
}

/// Appends a label, with a backslash before any quote or backslash, and `\n` for a line break.
fn put_on_one_line(out: &mut Vec<u8>, label: &[u8]) -> Result<()> {
    if !label.iter().any(|byte| b"\n\\\"".contains(byte)) {
        return put_word(out, label);
    }
    put(out, b"\"")?;
    label.iter().try_for_each(|&byte| match byte {
        b'\n' => put(out, b"\\n"),
        b'\\' | b'"' => put(out, &[b'\\', byte]),
        _ => put(out, &[byte]),
    })?;
    put(out, b"\"")
}

pub(super) fn edge_list(graph: &Graph, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    refuse_isolated(graph, Format::EdgeList)?;
    // Names could pass for titles, comments or another format, and gaps or a loop could make the first row pass for
    // counts.
    put_directive(graph, "# rankle: edge-list", !names.is_numbering() || graph.has_loops(), out)?;
    graph.edges().try_for_each(|edge| names.write_edge(graph, edge, b' ', out).and_then(|()| put(out, b"\n")))
}

pub(super) fn refuse_isolated(graph: &Graph, format: Format) -> Result<()> {
    let mut touched = memory::filled(graph.vertex_count() as usize, false)?;
    graph.edges().flat_map(|edge| [edge.from, edge.to]).for_each(|vertex| touched[vertex as usize] = true);
    if touched.contains(&false) { Err(cannot_hold(format, "isolated vertices")) } else { Ok(()) }
}

/// Writes a comment that starts with `opening`, if the lines after it would not otherwise be read back as this graph.
fn put_directive(graph: &Graph, opening: &str, needed: bool, out: &mut Vec<u8>) -> Result<()> {
    let traits = [
        (graph.is_directed(), " directed"),
        (graph.has_parallel_edges(), " multigraph"),
        (graph.has_edge_labels(), " edge-colors"),
        (graph.legend.is_some(), " labels"),
    ];
    let words: String = traits.iter().filter(|(has, _)| *has).map(|(_, word)| *word).collect();
    if needed || !words.is_empty() { put(out, format!("{opening}{words}\n").as_bytes()) } else { Ok(()) }
}
