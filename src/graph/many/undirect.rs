//! Undirected graphs whose edges are listed from both ends.

use crate::base::Budget;
use crate::graph::{Edge, Graph};
use crate::{Error, ErrorKind, Result, memory};

/// What an edge and its reverse, of the same colour, mean in an undirected graph. A loop is always listed once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reverses {
    /// They are two parallel edges.
    Apart,
    /// They are one edge, and so is an edge that has no reverse.
    Paired,
    /// They are one edge, and an edge that has no reverse is an error. PyTorch Geometric lists edges so.
    Required,
}

/// The undirected graph of a directed one, with each arc and its reverse as one edge. Without `reverses`, such a pair is
/// refused.
pub(super) fn undirect(arcs: Graph, reverses: Option<Reverses>, budget: &Budget) -> Result<Graph> {
    budget.spend(arcs.edge_count)?;
    if reverses.is_some() && is_symmetric(&arcs)? {
        let loops = if arcs.has_loops { arcs.edges().filter(|edge| edge.from == edge.to).count() } else { 0 };
        return Ok(Graph { directed: false, edge_count: (arcs.edge_count + loops) / 2, ..arcs });
    }
    let ends = |arc: &Edge| ([arc.from.min(arc.to), arc.from.max(arc.to)], arc.color);
    budget.claim(arcs.edge_count * 2 * size_of::<Edge>() + arcs.bytes())?;
    let mut sorted = memory::collect(arcs.edges())?;
    budget.sort_by(&mut sorted, |a, b| (ends(a), a.from).cmp(&(ends(b), b.from)))?;
    let (mut edges, mut colors) = (memory::with_capacity(sorted.len())?, memory::with_capacity(sorted.len())?);
    for alike in sorted.chunk_by(|a, b| ends(a) == ends(b)) {
        let (up, down) = alike.split_at(alike.partition_point(|arc| arc.from < arc.to));
        let more = if up.len() > down.len() { up } else { down };
        let Edge { from, to, color } = more[0];
        let fault = match reverses {
            None if more.len() < alike.len() => Some("is listed both ways; say whether reverses are paired or apart"),
            Some(Reverses::Required) if up.len() != down.len() && from != to => Some("has no reverse; is it directed?"),
            _ => None,
        };
        if let Some(fault) = fault {
            let colored = if arcs.has_edge_colors() { format!(" of colour {color}") } else { String::new() };
            let cause = format!("the edge{colored} from its vertex {from} to {to} {fault}");
            return Err(Error::new(ErrorKind::Ambiguous, cause));
        }
        edges.extend(more.iter().map(|arc| [arc.from, arc.to]));
        colors.extend(more.iter().map(|arc| arc.color));
    }
    let builder = Graph::builder(arcs.vertex_count(), &edges).vertex_colors(arcs.vertex_colors());
    builder.edge_colors(&colors[..]).build_paced(|steps| budget.spend(steps))
}

/// Rows are sorted, so reading them in turn meets the reverses in the order of each row.
fn is_symmetric(graph: &Graph) -> Result<bool> {
    let mut next = memory::collect(graph.starts.iter().copied())?;
    for from in 0..graph.vertex_count() {
        for at in graph.row(from) {
            let to = graph.targets[at] as usize;
            let back = next[to] as usize;
            next[to] += 1;
            if next[to] > graph.starts[to + 1]
                || graph.targets[back] != from
                || graph.edge_colors.get(back) != graph.edge_colors.get(at)
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
