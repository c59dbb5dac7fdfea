//! An edge list with commas and column titles, for spreadsheets. It is read as any edge list is.

use super::edge_list;
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec { write: Some(write), ..edge_list::CODEC };

/// The columns are `source` and `target`, the edge's label, and the labels of its ends. Last come Gephi's `type` and our
/// `multigraph`, if the graph needs them.
fn write(graph: &Graph, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    names.check_listable(graph)?;
    let edge_title = graph.has_edge_labels().then(|| names.edge_attribute.as_deref().unwrap_or("weight"));
    let vertex_title = graph.has_vertex_labels().then(|| names.vertex_attribute.as_deref().unwrap_or("color"));
    let [from, to] = ["source", "target"].map(|end| vertex_title.map(|title| format!("{end}_{title}")));
    let direction = if is_any(edge_title.unwrap_or_default().as_bytes(), &["type"]) { "direction" } else { "type" };
    let [directed, parallel] = [graph.is_directed(), graph.has_parallel_edges()];
    let last = [directed.then_some(direction), parallel.then_some("multigraph")];
    let titles = [Some("source"), Some("target"), edge_title, from.as_deref(), to.as_deref()];
    put_row(out, titles.into_iter().chain(last).flatten())?;
    let last = [directed.then_some(Cell::from(b"Directed")), parallel.then_some(Cell::from(b"true"))];
    graph.edges().try_for_each(|edge| {
        let ends = [edge.from, edge.to].map(|end| Some(names.get(end)));
        let labels = [edge_label(graph, edge), vertex_label(graph, edge.from), vertex_label(graph, edge.to)];
        put_row(out, ends.iter().chain(&labels).chain(&last).flatten())
    })
}

/// A spreadsheet runs a formula even in quotes, so one gets an apostrophe first.
fn put_row(out: &mut Vec<u8>, cells: impl Iterator<Item = impl AsRef<[u8]>>) -> Result<()> {
    for (at, cell) in cells.enumerate() {
        put(out, if at > 0 { b"," } else { b"" })?;
        match cell.as_ref() {
            cell if is_formula(cell) => put_quoted(out, b"\"'", cell)?,
            cell if cell.contains(&b'[') => put_quoted(out, b"\"", cell)?,
            cell => put_word(out, cell)?,
        }
    }
    put(out, b"\n")
}
