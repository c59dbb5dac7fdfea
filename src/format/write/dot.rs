//! DOT, for Graphviz to draw.

use crate::format::names::Names;
use crate::format::put::{Labeller, characters, put, put_character, put_number};
use crate::graph::Graph;
use crate::{ErrorKind, Result, memory};

/// Nodes are known by number, and names appear only inside escaped labels. Vertices of one class share a fill.
pub(super) fn write(graph: &Graph, names: &Names, classes: Option<&[u32]>, out: &mut Vec<u8>) -> Result<()> {
    if classes.is_some_and(|classes| classes.len() != graph.vertex_count() as usize) {
        return Err(ErrorKind::BadLength.into());
    }
    let mut distinct = memory::collect(classes.unwrap_or_default().iter().copied())?;
    distinct.sort_unstable();
    distinct.dedup();
    let mut labels = Labeller::new(graph);
    let mut name = Vec::new();
    put(out, if graph.is_directed() { b"digraph {\n" } else { b"graph {\n" })?;
    for vertex in 0..graph.vertex_count() {
        name.clear();
        names.write(vertex, &mut name)?;
        put(out, b"  ")?;
        put_number(out, vertex.into())?;
        put(out, b" [label=\"")?;
        put_escaped(out, &name)?;
        if graph.has_vertex_labels() {
            put(out, b"\", xlabel=\"")?;
            put_escaped(out, labels.of_vertex(vertex))?;
        }
        if let Some(classes) = classes {
            put(out, b"\", style=filled, fillcolor=\"")?;
            put(out, fill(distinct.partition_point(|&class| class < classes[vertex as usize])).as_bytes())?;
        }
        put(out, b"\"];\n")?;
    }
    for edge in graph.edges() {
        put(out, b"  ")?;
        put_number(out, edge.from.into())?;
        put(out, if graph.is_directed() { b" -> " } else { b" -- " })?;
        put_number(out, edge.to.into())?;
        if graph.has_edge_labels() {
            put(out, b" [label=\"")?;
            put_escaped(out, labels.of_edge(edge))?;
            put(out, b"\"]")?;
        }
        put(out, b";\n")?;
    }
    put(out, b"}\n")
}

/// A pale colour as hue, saturation and value. Steps of the golden ratio keep any number of hues well apart.
fn fill(index: usize) -> String {
    let hue = (580_000 + index as u64 * 618_033) % 1_000_000;
    format!("0.{hue:06} {} 1.0", ["0.40", "0.60", "0.25"][index / 5 % 3])
}

/// Graphviz gives meaning to quotes, backslashes and entities in a label. A control character becomes its picture.
fn put_escaped(out: &mut Vec<u8>, name: &[u8]) -> Result<()> {
    characters(name).try_for_each(|character| match character {
        '"' => put(out, b"\\\""),
        '\\' => put(out, b"\\\\"),
        '&' => put(out, b"&amp;"),
        '\n' => put(out, b"\\n"),
        '\0'..' ' => put(out, &[0xe2, 0x90, 0x80 + character as u8]),
        _ => put_character(out, if character.is_control() { char::REPLACEMENT_CHARACTER } else { character }),
    })
}
