//! Makes the graphs of a data set, one after another. Small simple ones pass through rows of bits and allocate nothing.

use std::ops::Range;

use super::data_set::{Edges, Source, in_graph, span};
use super::undirect::undirect;
use super::{DataSet, Reverses};
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::graph::bit_rows::{Rows, WIDTH};
use crate::graph::{Graph, limits};
use crate::{Error, ErrorKind, Result, memory};

/// One thread's memory.
#[derive(Default)]
pub(super) struct Loader {
    spare: Option<Graph>,
    edges: Vec<[u32; 2]>,
    colors: Vec<u32>,
}

/// The arcs of a small graph, by their sources and by their targets, and how many were listed.
#[derive(Default)]
struct Arcs {
    leaving: Rows,
    arriving: Rows,
    listed: usize,
}

impl Loader {
    /// Hands each of these graphs to `visit`.
    pub(super) fn each(
        &mut self,
        set: &DataSet,
        graphs: Range<usize>,
        budget: &Budget,
        visit: &mut dyn FnMut(&Graph) -> Result<()>,
    ) -> Result<()> {
        let mut unread = match set.source {
            Source::Edges(edges) => edges.start_of(graphs.start)..edges.start_of(graphs.end),
            _ => 0..0,
        };
        for index in graphs.clone() {
            let outcome = budget.scoped(|| {
                budget.spend(64)?;
                let graph = match &set.source {
                    Source::Graphs(graphs) => return visit(graphs[index]),
                    Source::Matrices { side, entries, .. } => self.matrix(set, index, *side, entries, budget)?,
                    Source::Edges(edges) => {
                        let end =
                            if index + 1 == graphs.end { unread.end } else { edges.end_of(index, unread.clone()) };
                        self.listed(set, index, edges, std::mem::replace(&mut unread.start, end)..end, budget)?
                    }
                };
                visit(self.spare.insert(graph))
            });
            outcome.map_err(|error| match (&set.source, error.kind()) {
                (_, ErrorKind::Cancelled | ErrorKind::TimeLimit) => error,
                // Where edges are out of place, any other fault may only follow from that.
                (Source::Edges(edges), _) => edges.misplaced().unwrap_or_else(|| in_graph(index, &error)),
                _ => in_graph(index, &error),
            })?;
        }
        Ok(())
    }

    fn listed(
        &mut self,
        set: &DataSet,
        index: usize,
        all: &Edges,
        own: Range<usize>,
        budget: &Budget,
    ) -> Result<Graph> {
        let vertices = span(all.vertex_offsets, index);
        let base = if all.edge_offsets.is_some() { 0 } else { vertices.start as i64 };
        let local = |end: i64| end.wrapping_sub(base) as u64;
        let pairs = all.sources[own.clone()].iter().zip(&all.targets[own.clone()]);
        if set.may_be_small(vertices.len()) {
            let small = on_narrow_cpu!(Cpu::detected(), {
                let (mut arcs, mut highest) = (Arcs { listed: own.len(), ..Arcs::default() }, 0);
                for (&from, &to) in pairs.clone() {
                    highest = highest.max(local(from).max(local(to)));
                    let (from, to) = (local(from) as usize % WIDTH, local(to) as usize % WIDTH);
                    arcs.leaving[from] |= 1 << to;
                    arcs.arriving[to] |= 1 << from;
                }
                if highest < vertices.len() as u64 { self.small(set, vertices.clone(), &arcs) } else { Ok(None) }
            });
            if let Some(graph) = small? {
                return Ok(graph);
            }
        }
        limits::check(0, own.len() as u64)?;
        budget.room(&mut self.edges, own.len())?;
        for (at, (&from, &to)) in own.clone().zip(pairs) {
            if local(from).max(local(to)) >= vertices.len() as u64 {
                let count = vertices.len();
                let cause =
                    format!("edge {at} ({from}, {to}) has an end outside its {count} vertices, which count from 0");
                return Err(Error::new(ErrorKind::BadArgument, cause));
            }
            self.edges.push([local(from) as u32, local(to) as u32]);
        }
        set.build(vertices, &self.edges, set.edge_colors.map(|colors| &colors[own]), budget)
    }

    fn matrix(&mut self, set: &DataSet, index: usize, side: usize, all: &[u8], budget: &Budget) -> Result<Graph> {
        let (vertices, own) = (index * side..(index + 1) * side, index * side * side..(index + 1) * side * side);
        let rows = (0..).zip(all[own.clone()].chunks_exact(side.max(1)));
        if set.may_be_small(side) {
            let small = on_narrow_cpu!(Cpu::detected(), {
                let mut arcs = Arcs::default();
                for (from, row) in rows.clone() {
                    let bits = row.iter().rev().fold(0, |bits, &entry| bits << 1 | u32::from(entry != 0));
                    arcs.leaving[from as usize % WIDTH] = bits;
                    for (to, arriving) in arcs.arriving.iter_mut().enumerate() {
                        *arriving |= (bits >> to & 1) << from;
                    }
                }
                arcs.listed = all[own.clone()].iter().map(|&entry| u32::from(entry)).sum::<u32>() as usize;
                self.small(set, vertices.clone(), &arcs)
            });
            if let Some(graph) = small? {
                return Ok(graph);
            }
        }
        let copies = |entry: u8| usize::from(if set.merge_repeats { entry.min(1) } else { entry });
        let count = all[own.clone()].iter().map(|&entry| copies(entry)).sum::<usize>();
        limits::check(0, count as u64)?;
        budget.room(&mut self.edges, count)?;
        budget.room(&mut self.colors, set.edge_colors.map_or(0, |_| count))?;
        for (from, row) in rows {
            budget.spend(side)?;
            for (to, &entry) in (0..).zip(row).filter(|&(_, &entry)| entry != 0) {
                self.edges.extend(std::iter::repeat_n([from, to], copies(entry)));
                if let Some(colors) = set.edge_colors {
                    self.colors.resize(self.edges.len(), colors[own.start + from as usize * side + to as usize]);
                }
            }
        }
        set.build(vertices, &self.edges, set.edge_colors.map(|_| &self.colors[..]), budget)
    }

    /// The graph, if it is simple and sound.
    #[inline(always)]
    fn small(&mut self, set: &DataSet, vertices: Range<usize>, arcs: &Arcs) -> Result<Option<Graph>> {
        let (mut rows, mut distinct, mut loops, mut one_way, mut both_ways) = (Rows::default(), 0, 0, 0, 0);
        for (vertex, row) in rows.iter_mut().enumerate() {
            let (leaving, arriving) = (arcs.leaving[vertex], arcs.arriving[vertex]);
            (*row, distinct, loops) =
                (leaving | arriving, distinct + leaving.count_ones(), loops | leaving & 1 << vertex);
            (one_way, both_ways) = (one_way | leaving ^ arriving, both_ways | leaving & arriving);
        }
        let reverses = set.meaning().unwrap_or(Reverses::Apart);
        let repeats = distinct as usize != arcs.listed || reverses == Reverses::Apart && both_ways != 0;
        if loops != 0 || repeats && !set.merge_repeats || reverses == Reverses::Required && one_way != 0 {
            return Ok(None);
        }
        let mut graph = Graph::from_rows(&rows[..vertices.len()], self.spare.take())?;
        let colors = set.vertex_colors.map_or(&[][..], |colors| &colors[vertices]);
        if colors.iter().any(|&color| color != 0) {
            graph.vertex_colors = memory::collect(colors.iter().copied())?;
        }
        Ok(Some(graph))
    }
}

impl DataSet<'_> {
    #[inline(always)]
    fn may_be_small(&self, vertices: usize) -> bool {
        vertices <= WIDTH && !self.directed && self.edge_colors.is_none()
    }

    fn build(
        &self,
        vertices: Range<usize>,
        edges: &[[u32; 2]],
        colors: Option<&[u32]>,
        budget: &Budget,
    ) -> Result<Graph> {
        let pairs = self.meaning() != Some(Reverses::Apart);
        budget.claim(8 * vertices.len() + 2 * size_of_val(edges))?;
        let graph = Graph::builder(vertices.len() as u32, edges)
            .directed(self.directed || pairs)
            .merge_repeats(self.merge_repeats)
            .vertex_colors(self.vertex_colors.map(|colors| &colors[vertices]))
            .edge_colors(colors)
            .build_paced(|steps| budget.spend(steps))?;
        if pairs { undirect(graph, self.meaning(), budget) } else { Ok(graph) }
    }
}

impl Edges<'_> {
    /// Where a graph's edges start. Even if they are out of place, this ascends from the first edge to past the last.
    fn start_of(&self, index: usize) -> usize {
        match self.edge_offsets {
            Some(offsets) => offsets[index] as usize,
            None if index + 1 == self.vertex_offsets.len() => self.sources.len(),
            None if index == 0 => 0,
            None => {
                let (mut low, mut high) = (0, self.sources.len());
                while low < high {
                    let middle = low.midpoint(high);
                    let is_before = self.sources[middle] < self.vertex_offsets[index];
                    (low, high) = if is_before { (middle + 1, high) } else { (low, middle) };
                }
                low
            }
        }
    }

    /// Where a graph's edges end, if they are the first of `unread`.
    #[inline]
    fn end_of(&self, index: usize, unread: Range<usize>) -> usize {
        if let Some(offsets) = self.edge_offsets {
            return offsets[index + 1] as usize;
        }
        let (next, sources) = (self.vertex_offsets[index + 1], &self.sources[unread.clone()]);
        let whole = 8 * sources.chunks_exact(8).take_while(|eight| eight[7] < next).count();
        unread.start + whole + sources[whole..].iter().take(8).filter(|&&source| source < next).count()
    }

    /// With vertices numbered through the whole set, the first edge that is in no graph or comes too late.
    #[cold]
    fn misplaced(&self) -> Option<Error> {
        if self.edge_offsets.is_some() {
            return None;
        }
        let (offsets, mut last) = (self.vertex_offsets, 0);
        let owner = |end: i64| {
            offsets.partition_point(|&start| start <= end).checked_sub(1).filter(|&index| index + 1 < offsets.len())
        };
        for (at, (&from, &to)) in self.sources.iter().zip(self.targets).enumerate() {
            let (index, fault) = match (owner(from), owner(to)) {
                (Some(index), Some(other)) if index != other => (index, format!("leads into graph {other}")),
                (Some(index), Some(_)) if index < last => {
                    (index, format!("comes after an edge of graph {last}; edges must come graph by graph"))
                }
                (Some(index), Some(_)) => {
                    last = index;
                    continue;
                }
                (one, other) => {
                    let count = offsets[offsets.len() - 1];
                    (one.or(other).unwrap_or(last), format!("has an end outside the data set's {count} vertices"))
                }
            };
            return Some(in_graph(
                index,
                &Error::new(ErrorKind::BadArgument, format!("edge {at} ({from}, {to}) {fault}")),
            ));
        }
        None
    }
}
