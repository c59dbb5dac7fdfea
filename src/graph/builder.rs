//! Making a graph from a list of edges.

use super::model::Given;
use super::{Graph, limits};
use crate::base::Budget;
use crate::{Error, ErrorKind, Result, memory};

/// The options of a graph that is being made; see [`Graph::builder`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct GraphBuilder<'a> {
    vertex_count: u32,
    edges: &'a [[u32; 2]],
    vertex_colors: Option<&'a [u32]>,
    edge_colors: Option<&'a [u32]>,
    directed: bool,
    merge_repeats: bool,
}

impl Graph {
    /// An undirected graph without colours. A repeated edge is a parallel edge.
    pub fn new(vertex_count: u32, edges: &[[u32; 2]]) -> Result<Self> {
        Self::builder(vertex_count, edges).build()
    }

    /// Starts a graph that may also have direction and colours.
    pub fn builder(vertex_count: u32, edges: &[[u32; 2]]) -> GraphBuilder<'_> {
        GraphBuilder::new(vertex_count, edges)
    }

    /// The disjoint union with a graph of the same direction, less vertex colours. `other`'s vertices come second.
    pub(crate) fn beside(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (n, count) = (self.vertex_count(), self.edge_count + other.edge_count);
        let (mut edges, mut colors) = (Vec::new(), Vec::new());
        budget.room(&mut edges, count)?;
        budget.room(&mut colors, count)?;
        for (graph, shift) in [(self, 0), (other, n)] {
            for edge in graph.edges() {
                budget.spend(1)?;
                edges.push([edge.from + shift, edge.to + shift]);
                colors.push(edge.color);
            }
        }
        budget.claim(self.bytes() + other.bytes())?;
        Self::builder(n + other.vertex_count(), &edges)
            .directed(self.directed)
            .edge_colors(&colors[..])
            .build_paced(|steps| budget.spend(steps))
    }
}

impl<'a> GraphBuilder<'a> {
    fn new(vertex_count: u32, edges: &'a [[u32; 2]]) -> Self {
        Self { vertex_count, edges, vertex_colors: None, edge_colors: None, directed: false, merge_repeats: false }
    }

    /// Whether each edge leads from its first vertex to its second.
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// Whether edges with the same ends, direction and colour count as one.
    pub fn merge_repeats(self, merge_repeats: bool) -> Self {
        Self { merge_repeats, ..self }
    }

    /// A colour for each vertex, or `None`.
    pub fn vertex_colors(self, colors: impl Into<Option<&'a [u32]>>) -> Self {
        Self { vertex_colors: colors.into(), ..self }
    }

    /// A colour for each edge, or `None`.
    pub fn edge_colors(self, colors: impl Into<Option<&'a [u32]>>) -> Self {
        Self { edge_colors: colors.into(), ..self }
    }

    /// Makes the graph, in O(n + m log degree) and without solving anything. If an edge names a vertex that the graph
    /// lacks, [`Error::index`] says which edge.
    pub fn build(self) -> Result<Graph> {
        self.build_paced(|_| Ok(()))
    }

    /// Makes the graph, telling `spend` of the work as it goes.
    pub(crate) fn build_paced(self, spend: impl Fn(usize) -> Result<()>) -> Result<Graph> {
        let n = self.vertex_count as usize;
        limits::check(n as u64, self.edges.len() as u64)?;
        let vertex_colors = colors_in_use(self.vertex_colors, n, "vertices")?;
        let edge_colors = colors_in_use(self.edge_colors, self.edges.len(), "edges")?;

        // Row `v` is counted at `v + 2` and then filled through `v + 1`, which leaves its start at `v`.
        let mut starts = memory::filled(n + 2, 0u32)?;
        let mut has_loops = false;
        for (edge, &[from, to]) in self.edges.iter().enumerate() {
            if from.max(to) >= self.vertex_count {
                let cause =
                    format!("edge {edge} ({from}, {to}) names vertex {} in a graph of {n} vertices", from.max(to));
                return Err(Error::new(ErrorKind::BadArgument, cause).at_index(edge));
            }
            spend(1)?;
            has_loops |= from == to;
            starts[from as usize + 2] += 1;
            starts[to as usize + 2] += u32::from(!self.directed && from != to);
        }
        for v in 0..n {
            starts[v + 2] += starts[v + 1];
        }
        let mut targets = memory::filled(starts[n + 1] as usize, 0)?;
        let mut colors = memory::filled(if edge_colors.is_empty() { 0 } else { targets.len() }, 0)?;
        for (edge, &[from, to]) in self.edges.iter().enumerate() {
            let mut add = |from: u32, to| {
                let at = &mut starts[from as usize + 1];
                targets[*at as usize] = to;
                if let Some(&color) = edge_colors.get(edge) {
                    colors[*at as usize] = color;
                }
                *at += 1;
            };
            spend(1)?;
            add(from, to);
            if !self.directed && from != to {
                add(to, from);
            }
        }
        starts.pop();

        let mut graph = Graph {
            directed: self.directed,
            has_loops,
            has_parallel_edges: false,
            edge_count: self.edges.len(),
            starts,
            targets,
            edge_colors: colors,
            vertex_colors: memory::collect(vertex_colors.iter().copied())?,
            legend: None,
            given: Given { vertex_colors: self.vertex_colors.is_some(), edge_colors: self.edge_colors.is_some() },
        };
        if !rows_ascend(&graph) {
            graph.sort_rows(spend)?;
            if self.merge_repeats {
                merge(&mut graph);
            }
            graph.has_parallel_edges = !rows_ascend(&graph);
        }
        Ok(graph)
    }
}

/// The colours, or nothing if all are 0.
fn colors_in_use<'a>(colors: Option<&'a [u32]>, count: usize, what: &str) -> Result<&'a [u32]> {
    match colors {
        Some(colors) if colors.len() != count => {
            Err(Error::new(ErrorKind::BadLength, format!("{} colours for {count} {what}", colors.len())))
        }
        Some(colors) if colors.iter().any(|&color| color != 0) => Ok(colors),
        _ => Ok(&[]),
    }
}

fn rows_ascend(graph: &Graph) -> bool {
    (0..graph.vertex_count()).all(|vertex| graph.neighbors(vertex).is_sorted_by(|a, b| a < b))
}

/// Drops repeats from sorted rows.
fn merge(graph: &mut Graph) {
    let (mut read, mut write) = (0, 0);
    for vertex in 0..graph.vertex_count() {
        let mut last = None;
        while read < graph.starts[vertex as usize + 1] as usize {
            let (target, color) = (graph.targets[read], graph.edge_colors.get(read).copied());
            read += 1;
            if last.replace((target, color)) == Some((target, color)) {
                graph.edge_count -= usize::from(graph.directed || vertex <= target);
                continue;
            }
            graph.targets[write] = target;
            if let Some(color) = color {
                graph.edge_colors[write] = color;
            }
            write += 1;
        }
        graph.starts[vertex as usize + 1] = write as u32;
    }
    graph.targets.truncate(write);
    graph.edge_colors.truncate(write);
}
