//! An edge list with commas and column titles, for spreadsheets. It is read as any edge list is.

use super::edge_list;
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec { write: Some(write), ..edge_list::CODEC };

/// The columns are `source` and `target`, the edge's label, and the labels of its ends. Last come Gephi's `type` and our
/// `multigraph`, if the graph needs them.
fn write(graph: &Graph, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    names.check_listable(graph)?;
    put(out, b"source,target")?;
    let edge_title = names.edge_attribute.as_deref().unwrap_or("weight");
    if graph.has_edge_labels() {
        put_cell(out, b",", edge_title.as_bytes())?;
    }
    for end in ["source", "target"].into_iter().filter(|_| graph.has_vertex_labels()) {
        put_cell(out, b",", format!("{end}_{}", names.vertex_attribute.as_deref().unwrap_or("color")).as_bytes())?;
    }
    let direction = if edge_title.eq_ignore_ascii_case("type") { ",direction" } else { ",type" };
    let traits =
        [(graph.is_directed(), [direction, ",Directed"]), (graph.has_parallel_edges(), [",multigraph", ",true"])];
    let [titles, cells] =
        [0, 1].map(|row| String::from_iter(traits.iter().filter(|(has, _)| *has).map(|(_, words)| words[row])));
    put(out, titles.as_bytes())?;
    let (mut labels, mut name) = (Labeller::new(graph), Vec::new());
    for edge in graph.edges() {
        for (before, end) in [(b"\n", edge.from), (b",", edge.to)] {
            name.clear();
            names.write(end, &mut name)?;
            put_cell(out, before, &name)?;
        }
        if graph.has_edge_labels() {
            put_cell(out, b",", labels.of_edge(edge))?;
        }
        for end in [edge.from, edge.to].into_iter().filter(|_| graph.has_vertex_labels()) {
            put_cell(out, b",", labels.of_vertex(end))?;
        }
        put(out, cells.as_bytes())?;
    }
    put(out, b"\n")
}

/// A spreadsheet runs a formula even in quotes, so one gets an apostrophe first.
fn put_cell(out: &mut Vec<u8>, before: &[u8], text: &[u8]) -> Result<()> {
    put(out, before)?;
    if !is_formula(text) && !text.contains(&b'[') {
        return put_word(out, text);
    }
    put(out, if is_formula(text) { b"\"'" } else { b"\"" })?;
    put_doubling_quotes(out, text)?;
    put(out, b"\"")
}
