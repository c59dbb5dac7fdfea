//! A graph as the searches read it: each vertex's distinct neighbours, whichever way the edges lead, without loops.

use std::borrow::Cow;
use std::ops::Range;

use crate::Result;
use crate::base::Budget;
use crate::graph::Graph;

/// In a directed graph, a link's kind is a union of these.
pub(super) const OUT: u32 = 1;
pub(super) const IN: u32 = 2;

/// A simple undirected graph is borrowed as it stands.
#[derive(Clone, Debug)]
pub(super) struct Net<'a> {
    pub(super) directed: bool,
    pub(super) starts: Cow<'a, [u32]>,
    pub(super) targets: Cow<'a, [u32]>,
    /// Beside `targets`: directions, or else the colours of a graph without parallel edges. Empty when all are 0.
    pub(super) kinds: Cow<'a, [u32]>,
    /// Empty when all are 0.
    pub(super) colors: Cow<'a, [u32]>,
    /// Each vertex's number in the graph; empty if that is its own.
    originals: Vec<u32>,
}

/// Whether the net's kinds leave out something about the edges between two vertices.
pub(super) fn hides_edges(graph: &Graph) -> bool {
    graph.has_parallel_edges || graph.directed && graph.has_edge_colors()
}

/// The kind of a directed link, as its other end sees it.
pub(super) fn reversed(kind: u32) -> u32 {
    (kind & OUT) << 1 | kind >> 1
}

impl<'a> Net<'a> {
    pub(super) fn of(graph: &'a Graph, budget: &Budget) -> Result<Self> {
        let mut net = Self {
            directed: graph.directed,
            starts: graph.starts[..].into(),
            targets: graph.targets[..].into(),
            kinds: graph.edge_colors[..].into(),
            colors: graph.vertex_colors[..].into(),
            originals: Vec::new(),
        };
        if graph.directed || graph.has_loops || graph.has_parallel_edges {
            net.merge_rows(graph, budget)?;
        }
        Ok(net)
    }

    fn merge_rows(&mut self, graph: &Graph, budget: &Budget) -> Result<()> {
        let (source_starts, sources) = if graph.directed { sources(graph, budget)? } else { Default::default() };
        let has_kinds = graph.directed || graph.has_edge_colors() && !graph.has_parallel_edges;
        let (mut starts, mut targets, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
        budget.room(&mut starts, graph.starts.len())?;
        budget.room(&mut targets, graph.targets.len() + sources.len())?;
        budget.room(&mut kinds, if has_kinds { targets.capacity() } else { 0 })?;
        starts.push(0);
        for vertex in 0..graph.vertex_count() {
            let (mut out, ends) = (graph.row(vertex), source_starts.get(vertex as usize..vertex as usize + 2));
            let mut back = ends.map_or(0..0, |ends| ends[0] as usize..ends[1] as usize);
            budget.spend(out.len() + back.len() + 1)?;
            let mut last = vertex;
            while !out.is_empty() || !back.is_empty() {
                let there = if out.is_empty() { u32::MAX } else { graph.targets[out.start] };
                let here = if back.is_empty() { u32::MAX } else { sources[back.start] };
                let (other, arrows) =
                    (there.min(here), (u32::from(there <= here) * OUT) | (u32::from(here <= there) * IN));
                if other != vertex && other != last {
                    targets.push(other);
                    if has_kinds {
                        kinds.push(if graph.directed { arrows } else { graph.edge_colors[out.start] });
                    }
                }
                out.start += usize::from(there <= here);
                back.start += usize::from(here <= there);
                last = other;
            }
            starts.push(targets.len() as u32);
        }
        (self.starts, self.targets, self.kinds) = (starts.into(), targets.into(), kinds.into());
        Ok(())
    }

    /// A copy whose vertices descend by degree. A search that goes only to later vertices is then soon past the hubs
    /// (Chiba and Nishizeki, 1985).
    pub(super) fn by_degree(&self, budget: &Budget) -> Result<Net<'static>> {
        let n = self.len();
        let most = (0..n).map(|vertex| self.degree(vertex)).max().unwrap_or(0);
        let mut firsts = budget.filled(most + 2, 0u32)?;
        (0..n).for_each(|vertex| firsts[most - self.degree(vertex) + 1] += 1);
        (0..=most).for_each(|at| firsts[at + 1] += firsts[at]);
        // Each vertex's new number, and the next free place in its row.
        let mut places = budget.filled(n as usize, [0u32; 2])?;
        let mut originals = budget.filled(n as usize, 0)?;
        for vertex in 0..n {
            let first = &mut firsts[most - self.degree(vertex)];
            originals[*first as usize] = vertex;
            *first += 1;
        }
        let mut starts = budget.filled(n as usize + 1, 0)?;
        let mut colors = budget.filled(self.colors.len(), 0)?;
        for (new, &old) in originals.iter().enumerate() {
            places[old as usize] = [new as u32, starts[new]];
            starts[new + 1] = starts[new] + self.degree(old) as u32;
        }
        self.colors.iter().zip(&places).for_each(|(&color, place)| colors[place[0] as usize] = color);
        let (mut targets, mut kinds) = (budget.filled(self.targets.len(), 0)?, budget.filled(self.kinds.len(), 0)?);
        // Each link is written at its other end, so that every row comes out sorted.
        for (new, &old) in (0..).zip(&originals) {
            budget.spend(self.degree(old) + 1)?;
            for at in self.row(old) {
                let place = &mut places[self.targets[at] as usize][1];
                targets[*place as usize] = new;
                if let Some(&kind) = self.kinds.get(at) {
                    kinds[*place as usize] = if self.directed { reversed(kind) } else { kind };
                }
                *place += 1;
            }
        }
        let (starts, targets, kinds, colors) = (starts.into(), targets.into(), kinds.into(), colors.into());
        Ok(Net { directed: self.directed, starts, targets, kinds, colors, originals })
    }

    #[inline]
    pub(super) fn len(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    #[inline]
    pub(super) fn row(&self, vertex: u32) -> Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    /// The part of a vertex's row that leads to `least` and later vertices.
    #[inline]
    pub(super) fn row_from(&self, vertex: u32, least: u32) -> Range<usize> {
        let row = self.row(vertex);
        if least == 0 {
            return row;
        }
        row.start + self.targets[row.clone()].partition_point(|&other| other < least)..row.end
    }

    #[inline]
    pub(super) fn neighbors(&self, vertex: u32) -> &[u32] {
        &self.targets[self.row(vertex)]
    }

    #[inline]
    pub(super) fn degree(&self, vertex: u32) -> usize {
        (self.starts[vertex as usize + 1] - self.starts[vertex as usize]) as usize
    }

    #[inline]
    pub(super) fn kind(&self, at: usize) -> u32 {
        self.kinds.get(at).copied().unwrap_or(0)
    }

    /// Which ways a link leads. An undirected one counts as [`OUT`].
    #[inline]
    pub(super) fn arrows(&self, at: usize) -> u32 {
        if self.directed { self.kinds[at] } else { OUT }
    }

    #[inline]
    pub(super) fn color(&self, vertex: u32) -> u32 {
        self.colors.get(vertex as usize).copied().unwrap_or(0)
    }

    #[inline]
    pub(super) fn original(&self, vertex: u32) -> u32 {
        self.originals.get(vertex as usize).copied().unwrap_or(vertex)
    }

    /// Where the link between two vertices is in the row of the first.
    #[inline]
    pub(super) fn link(&self, from: u32, to: u32) -> Option<usize> {
        let row = self.row(from);
        self.targets[row.clone()].binary_search(&to).ok().map(|at| row.start + at)
    }
}

/// The rows of the graph with every edge turned round: their starts and their entries.
fn sources(graph: &Graph, budget: &Budget) -> Result<(Vec<u32>, Vec<u32>)> {
    let mut starts = budget.filled(graph.starts.len() + 1, 0u32)?;
    let mut sources = budget.filled(graph.targets.len(), 0)?;
    for &target in &graph.targets {
        budget.spend(1)?;
        starts[target as usize + 2] += 1;
    }
    (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    for source in 0..graph.vertex_count() {
        budget.spend(graph.row(source).len() + 1)?;
        for &target in graph.neighbors(source) {
            let place = &mut starts[target as usize + 1];
            sources[*place as usize] = source;
            *place += 1;
        }
    }
    Ok((starts, sources))
}

/// The colours of the edges from one vertex of a graph to another, ascending.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bunch<'a> {
    pub(super) len: usize,
    /// Empty when all are 0.
    colors: &'a [u32],
}

impl<'a> Bunch<'a> {
    pub(super) fn between(graph: &'a Graph, from: u32, to: u32) -> Self {
        let (row, others) = (graph.row(from), graph.neighbors(from));
        let skipped = others.partition_point(|&other| other < to);
        let (start, len) = (row.start + skipped, others[skipped..].partition_point(|&other| other == to));
        Self { len, colors: graph.edge_colors.get(start..start + len).unwrap_or_default() }
    }

    /// Each colour, and how many edges have it.
    pub(super) fn runs(self) -> impl Iterator<Item = (u32, usize)> {
        let plain = (self.colors.len() < self.len).then_some((0, self.len));
        self.colors.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).chain(plain)
    }

    pub(super) fn count(self, color: u32) -> usize {
        match self.colors {
            [] if color == 0 => self.len,
            colors => colors.partition_point(|&other| other <= color) - colors.partition_point(|&other| other < color),
        }
    }
}
