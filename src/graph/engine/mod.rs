//! The engine behind the solver: load a graph, refine it, reduce it, and search what is left.

mod ahead;
mod cells;
mod goal;
mod load;
mod net;
mod reduce;
mod refine;
mod scheme;
mod search;
mod switches;
#[cfg(test)]
mod tests;
mod tiny;
mod trace;

use self::cells::Cells;
use self::goal::Numbering;
use self::load::Loader;
use self::reduce::Reducer;
use self::refine::Refiner;
pub use self::scheme::SCHEME;
use self::trace::{Policy, Trace, Trust, Verdict};
use super::model::Graph;
use crate::Result;
use crate::base::Budget;
use crate::group::Group;

/// A graph as a net, with its equitable partition.
#[derive(Default)]
struct Root {
    loader: Loader,
    cells: Cells,
}

/// All scratch memory. Each call resets what it uses, so one that failed leaves no mark on the next.
#[derive(Default)]
pub(super) struct Engine {
    roots: [Root; 2],
    refiner: Refiner,
    reducer: Reducer,
    words: Vec<u64>,
    labels: Vec<u32>,
    free_labels: Vec<u32>,
}

/// In each method, `colors` stands in for the graph's vertex colours.
impl Engine {
    /// For each vertex, a number that orders the cells of the coarsest equitable partition.
    pub(super) fn equitable(&mut self, graph: &Graph, colors: &[u32], budget: &Budget) -> Result<&[u32]> {
        self.prepare(0, graph, Some(colors), Policy::Ignore, budget)?;
        Ok(&self.roots[0].cells.cell_of)
    }

    pub(super) fn labeling(&mut self, graph: &Graph, colors: Option<&[u32]>, budget: &Budget) -> Result<&[u32]> {
        let n = graph.vertex_count() as usize;
        let uncolored = colors.is_none() && graph.vertex_colors().is_none();
        let tiny = load::as_net(graph).filter(|_| uncolored && n <= scheme::TINY_VERTICES);
        if let Some(labels) = tiny.and_then(tiny::label) {
            budget.room(&mut self.labels, n)?;
            self.labels.extend(labels[..n].iter().map(|&label| u32::from(label)));
            return Ok(&self.labels);
        }
        self.prepare(0, graph, colors, Policy::Ignore, budget)?;
        self.label(0, graph, Numbering::Canonical, budget)?;
        Ok(&self.labels)
    }

    pub(super) fn group(&mut self, graph: &Graph, colors: Option<&[u32]>, budget: &Budget) -> Result<Group> {
        self.color(0, graph, colors, budget)?;
        let Root { loader, cells } = &mut self.roots[0];
        let count = self.reducer.find_group(loader.arcs(graph), cells, &mut self.refiner, budget)?;
        let mut generators = std::mem::take(&mut self.reducer.out.generators);
        generators.sort(graph.vertex_count() as usize, budget)?;
        Group::within_cells(graph.vertex_count(), generators, &self.reducer.out.factors, count, budget)
    }

    /// Maps between graphs of the same size and direction. `colors` has those of `from` and then those of `to`.
    pub(super) fn isomorphism(
        &mut self,
        from: &Graph,
        to: &Graph,
        colors: Option<&[u32]>,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        let n = from.vertex_count() as usize;
        self.words.clear();
        self.prepare(0, from, colors.map(|colors| &colors[..n]), Policy::Improve, budget)?;
        if self.prepare(1, to, colors.map(|colors| &colors[n..]), Policy::matching(Trust::Nothing), budget)?
            != Verdict::Equal
        {
            return Ok(None);
        }
        self.label(0, from, Numbering::Lead, budget)?;
        let mut mapping = Vec::new();
        budget.copy(&mut mapping, &self.labels)?;
        if !self.label(1, to, Numbering::Follow, budget)? {
            return Ok(None);
        }
        let labeled = &mut self.free_labels;
        budget.fill(labeled, n, 0)?;
        (0..).zip(&self.labels).for_each(|(vertex, &label)| labeled[label as usize] = vertex);
        mapping.iter_mut().for_each(|label| *label = labeled[*label as usize]);
        let kept =
            |colors: &[u32]| mapping.iter().zip(colors).all(|(&image, &color)| colors[n + image as usize] == color);
        let found = colors.is_none_or(kept) && self.maps(from, to, &mapping, budget)?;
        Ok(found.then_some(mapping))
    }

    /// Checks a mapping against the graphs as they were given.
    fn maps(&mut self, from: &Graph, to: &Graph, mapping: &[u32], budget: &Budget) -> Result<bool> {
        for (vertex, &image) in (0..).zip(mapping) {
            budget.room(&mut self.words, from.neighbors(vertex).len())?;
            self.words.extend(from.edges_from(vertex).map(|edge| net::pair(mapping[edge.to as usize], edge.color)));
            budget.sort_by(&mut self.words, u64::cmp)?;
            let row = to.edges_from(image).map(|edge| net::pair(edge.to, edge.color));
            if from.vertex_color(vertex) != to.vertex_color(image) || !row.eq(self.words.iter().copied()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Loads a graph into a root and refines it, with its trace held against `words`.
    fn prepare(
        &mut self,
        root: usize,
        graph: &Graph,
        colors: Option<&[u32]>,
        policy: Policy,
        budget: &Budget,
    ) -> Result<Verdict> {
        self.color(root, graph, colors, budget)?;
        let Root { loader, cells } = &mut self.roots[root];
        let mut trace = Trace::new(&mut self.words, 0, policy);
        self.refiner.refine_all(loader.arcs(graph), cells, &mut trace, budget)?;
        Ok(trace.verdict)
    }

    /// Loads a graph into a root, with a cell for each colour and bunch of loops.
    fn color(&mut self, root: usize, graph: &Graph, colors: Option<&[u32]>, budget: &Budget) -> Result<()> {
        let Root { loader, cells } = &mut self.roots[root];
        loader.load(graph, budget)?;
        cells.reset(graph.vertex_count() as usize, budget)?;
        self.refiner.reset(graph.vertex_count() as usize, budget)?;
        for keys in [colors.unwrap_or(&graph.vertex_colors), &loader.loops] {
            if !keys.is_empty() {
                self.refiner.split_by(cells, |vertex| keys[vertex as usize], budget)?;
            }
        }
        Ok(())
    }

    /// Labels a prepared root: cell by cell, and within a cell in `order`. False if there is no such order.
    fn label(&mut self, root: usize, graph: &Graph, order: Numbering, budget: &Budget) -> Result<bool> {
        let Root { loader, cells } = &mut self.roots[root];
        budget.copy(&mut self.labels, &cells.cell_of)?;
        if cells.is_discrete() {
            return Ok(true);
        }
        if !self.reducer.find_order(loader.arcs(graph), cells, &mut self.refiner, order, budget)? {
            return Ok(false);
        }
        budget.identity(&mut self.free_labels, self.labels.len())?;
        for batch in self.reducer.out.order.chunks(ahead::BATCH) {
            budget.spend(batch.len())?;
            if ahead::pays(loader.arcs(graph)) {
                ahead::entries(batch, &self.labels, |label| ahead::fetch(&self.free_labels, label));
            }
            for &vertex in batch {
                let label = &mut self.labels[vertex as usize];
                let free = &mut self.free_labels[*label as usize];
                *label = *free;
                *free += 1;
            }
        }
        Ok(true)
    }
}
