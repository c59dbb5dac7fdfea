//! A row for each edge: two names, and perhaps a label. `edge_table/` reads such rows as other programs lay them out.

use crate::format::edge_table;
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec {
    labels: Labels::Columns,
    write: Some(write),
    holds_several: false,
    // Rows are an edge list if they are nothing else, so there is nothing to guess.
    ..Codec::new(Reading::Rows { read: edge_table::read, guess: |_, _, _| Ok(None) })
};

fn write(graph: &Graph, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    if graph.has_vertex_labels() { Err(cannot_hold("vertex colours")) } else { names.check_listable(graph) }?;
    // Names could pass for titles, comments or another format, and gaps or a loop could make the first row pass for
    // counts.
    put_directive(graph, "# rankle: edge-list", !names.is_numbering() || graph.has_loops(), out)?;
    graph.edges().try_for_each(|edge| names.write_edge(graph, edge, b' ', out).and_then(|()| put(out, b"\n")))
}
