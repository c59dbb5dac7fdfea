//! The graph itself: sorted adjacency lists that never change.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use super::label::Legend;
use crate::{Error, ErrorKind, Result, memory};

/// A graph, undirected or directed, with loops, parallel edges, vertex colours and edge colours.
///
/// Vertices count from 0. Colours are values that an isomorphism keeps, and no colour is the same as colour 0. Two
/// graphs are equal when they have the same vertices, edges and colours, whatever order the edges were given in.
/// Memory is O(n + m).
///
/// Colours may stand for [labels](Self::vertex_color_label) that are words or real numbers, from a file or from
/// [`label_colors`](Self::label_colors). Then it is the labels that equality, isomorphisms and certificates keep.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graph {
    pub(crate) directed: bool,
    pub(crate) has_loops: bool,
    pub(crate) has_parallel_edges: bool,
    pub(crate) edge_count: usize,
    /// Where each vertex's row begins in `targets`, and then where the last one ends.
    pub(crate) starts: Vec<u32>,
    /// Rows sorted by target and colour. An undirected edge is in the rows of both ends, and a loop is there once.
    pub(crate) targets: Vec<u32>,
    /// Beside `targets`; empty when all are 0.
    pub(crate) edge_colors: Vec<u32>,
    /// Empty when all are 0.
    pub(crate) vertex_colors: Vec<u32>,
    /// What the colours stand for, unless all stand for themselves.
    pub(crate) legend: Option<Arc<Legend>>,
    pub(crate) given: Given,
}

/// Whether colours were given, even if all are 0. It tells a pattern of colour 0 from one whose colours were forgotten,
/// and plays no part in equality.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub(crate) struct Given {
    pub(crate) vertex_colors: bool,
    pub(crate) edge_colors: bool,
}

impl PartialEq for Given {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Given {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// One edge of a [`Graph`]. In an undirected graph `from <= to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// The vertex that the edge leaves.
    pub from: u32,
    /// The vertex that the edge reaches.
    pub to: u32,
    /// The edge's colour.
    pub color: u32,
}

/// The edges of a graph: what is left of the row in hand, and then the rows from `unread` on.
#[derive(Clone)]
struct Edges<'a> {
    graph: &'a Graph,
    unread: u32,
    row: Range<usize>,
}

impl Iterator for Edges<'_> {
    type Item = Edge;

    #[inline(always)]
    fn next(&mut self) -> Option<Edge> {
        let graph = self.graph;
        while self.row.is_empty() {
            let from = Some(self.unread).filter(|&from| from < graph.vertex_count())?;
            (self.row, self.unread) = (graph.row(from), from + 1);
            if !graph.directed {
                self.row.start += graph.neighbors(from).partition_point(|&to| to < from);
            }
        }
        self.row.next().map(|at| graph.edge_at(self.unread - 1, at))
    }
}

impl Graph {
    /// The number of vertices.
    pub fn vertex_count(&self) -> u32 {
        (self.starts.len() - 1) as u32
    }

    /// The number of edges, counting each loop and each parallel edge once.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Whether edges have direction.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether some edge joins a vertex to itself.
    pub fn has_loops(&self) -> bool {
        self.has_loops
    }

    /// Whether two edges, of any colours, have the same ends and direction.
    pub fn has_parallel_edges(&self) -> bool {
        self.has_parallel_edges
    }

    /// Whether some edge has a colour other than 0.
    pub fn has_edge_colors(&self) -> bool {
        !self.edge_colors.is_empty()
    }

    /// The colour of each vertex, or `None` when all are 0.
    pub fn vertex_colors(&self) -> Option<&[u32]> {
        (!self.vertex_colors.is_empty()).then_some(&self.vertex_colors)
    }

    /// The label that a vertex colour stands for, or `None` if colours are plain numbers.
    ///
    /// If some label is not a whole number below 2^32, the colours count the graph's distinct labels in the order of
    /// their bytes. So colours of two such graphs cannot be compared, and labels can.
    pub fn vertex_color_label(&self, color: u32) -> Option<&[u8]> {
        self.legend.as_ref()?.vertices.get(color as usize)
    }

    /// Like [`vertex_color_label`](Self::vertex_color_label), for the colour of an edge.
    pub fn edge_color_label(&self, color: u32) -> Option<&[u8]> {
        self.legend.as_ref()?.edges.get(color as usize)
    }

    /// Where the edges from `vertex` lead, ascending, once for each edge.
    ///
    /// # Panics
    /// If the graph has no such vertex.
    pub fn neighbors(&self, vertex: u32) -> &[u32] {
        &self.targets[self.row(vertex)]
    }

    /// Every edge once, in ascending order.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + Clone + '_ {
        Edges { graph: self, unread: 0, row: 0..0 }
    }

    /// The same graph with vertex `v` renamed `labels[v]`, which must be a permutation. O(n + m log degree).
    pub fn relabel(&self, labels: &[u32]) -> Result<Self> {
        self.relabel_paced(labels, |_| Ok(()))
    }

    /// Relabels, telling `spend` of the work as it goes.
    pub(crate) fn relabel_paced(&self, labels: &[u32], spend: impl Fn(usize) -> Result<()>) -> Result<Self> {
        let n = self.starts.len() - 1;
        if labels.len() != n {
            return Err(Error::new(ErrorKind::BadLength, format!("{} labels for {n} vertices", labels.len())));
        }
        let mut old_of = memory::filled(n, u32::MAX)?;
        for (old, &new) in labels.iter().enumerate() {
            spend(1)?;
            match old_of.get_mut(new as usize) {
                Some(slot) if *slot == u32::MAX => *slot = old as u32,
                _ => return Err(bad_label(labels, old)),
            }
        }
        // Row `v` is filled through `v + 1`, which leaves its end there.
        let (mut starts, mut end) = (memory::filled(n + 1, 0)?, 0);
        for (start, &old) in starts[1..].iter_mut().zip(&old_of) {
            spend(1)?;
            (*start, end) = (end, end + self.row(old).len() as u32);
        }
        let mut graph = Self {
            starts,
            targets: memory::filled(self.targets.len(), 0)?,
            edge_colors: memory::filled(self.edge_colors.len(), 0)?,
            vertex_colors: memory::filled(self.vertex_colors.len(), 0)?,
            legend: self.legend.clone(),
            ..*self
        };
        for (new, &old) in (0..).zip(&old_of) {
            spend(self.row(old).len() + 1)?;
            for at in self.row(old) {
                // An undirected edge is written at its other end, so that every row comes out sorted.
                let other = labels[self.targets[at] as usize];
                let (from, to) = if self.directed { (new, other) } else { (other, new) };
                let next = &mut graph.starts[from as usize + 1];
                graph.targets[*next as usize] = to;
                if let Some(&color) = self.edge_colors.get(at) {
                    graph.edge_colors[*next as usize] = color;
                }
                *next += 1;
            }
        }
        for (&color, &new) in self.vertex_colors.iter().zip(labels) {
            graph.vertex_colors[new as usize] = color;
        }
        if self.directed {
            graph.sort_rows(spend)?;
        }
        Ok(graph)
    }

    #[inline]
    pub(crate) fn row(&self, vertex: u32) -> Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn vertex_color(&self, vertex: u32) -> u32 {
        self.vertex_colors.get(vertex as usize).copied().unwrap_or(0)
    }

    pub(crate) fn with_legend(self, legend: Legend) -> Self {
        Self { legend: (legend != Legend::default()).then(|| Arc::new(legend)), ..self }
    }

    /// Whether some vertex has a label other than 0.
    pub(crate) fn has_vertex_labels(&self) -> bool {
        !self.vertex_colors.is_empty() || self.vertex_color_label(0).is_some()
    }

    pub(crate) fn has_edge_labels(&self) -> bool {
        self.has_edge_colors() || self.edge_color_label(0).is_some()
    }

    /// The row of `from`, in which `to` may be the smaller end.
    pub(crate) fn edges_from(&self, from: u32) -> impl Iterator<Item = Edge> + Clone + '_ {
        self.row(from).map(move |at| self.edge_at(from, at))
    }

    #[inline]
    fn edge_at(&self, from: u32, at: usize) -> Edge {
        Edge { from, to: self.targets[at], color: self.edge_colors.get(at).copied().unwrap_or(0) }
    }

    /// The bytes that a copy takes.
    pub(crate) fn bytes(&self) -> usize {
        4 * (self.starts.len() + self.targets.len() + self.edge_colors.len() + self.vertex_colors.len())
    }

    pub(crate) fn sort_rows(&mut self, spend: impl Fn(usize) -> Result<()>) -> Result<()> {
        let mut pairs = Vec::new();
        for vertex in 0..self.vertex_count() {
            let row = self.row(vertex);
            spend(row.len() + 1)?;
            if self.edge_colors.is_empty() {
                sort_targets(&mut self.targets[row], self.starts.len() - 1);
                continue;
            }
            pairs.clear();
            pairs.try_reserve(row.len())?;
            pairs.extend(row.clone().map(|at| (self.targets[at], self.edge_colors[at])));
            pairs.sort_unstable();
            for (at, &pair) in row.zip(&pairs) {
                (self.targets[at], self.edge_colors[at]) = pair;
            }
        }
        Ok(())
    }
}

/// Sorts a row of a graph with `n` vertices: by way of a word, if that can hold it.
#[inline]
fn sort_targets(row: &mut [u32], n: usize) {
    let (mut bits, mut repeats) = (0u64, u64::from(n > 64));
    if repeats == 0 {
        row.iter().for_each(|&target| (bits, repeats) = (bits | 1 << target, repeats | bits & 1 << target));
    }
    if repeats != 0 {
        return row.sort_unstable();
    }
    row.iter_mut().for_each(|target| (*target, bits) = (bits.trailing_zeros(), bits & (bits - 1)));
}

/// Why `labels[vertex]` keeps the labels from being a permutation.
#[cold]
fn bad_label(labels: &[u32], vertex: usize) -> Error {
    let label = labels[vertex];
    let fault = match labels[..vertex].iter().position(|&earlier| earlier == label) {
        Some(earlier) => format!("vertices {earlier} and {vertex} both have label {label}"),
        None => format!("vertex {vertex} has label {label} in a graph of {} vertices", labels.len()),
    };
    Error::new(ErrorKind::BadArgument, format!("the labels are not a permutation: {fault}")).at_index(vertex)
}
