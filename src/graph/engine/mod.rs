//! A plain search by individualisation and refinement.

mod generators;
mod orbits;

pub(super) use generators::Generators;
pub(super) use orbits::Orbits;

use super::{Budget, Graph, Group};
use crate::Result;

#[derive(Default)]
pub(super) struct Engine {
    labels: Vec<u32>,
}

fn refine(graphs: &[&Graph], mut cells: Vec<u32>, budget: &Budget) -> Result<Vec<u32>> {
    loop {
        let mut keys: Vec<_> = cells.iter().map(|&cell| (cell, Vec::new())).collect();
        let mut base = 0;
        for graph in graphs {
            budget.spend(graph.bytes())?;
            for edge in graph.edges() {
                let (a, b) = (base + edge.from as usize, base + edge.to as usize);
                keys[a].1.push((cells[b], edge.color, a == b, false));
                keys[b].1.push((cells[a], edge.color, a == b, graph.directed));
            }
            base += graph.vertex_count() as usize;
        }
        keys.iter_mut().for_each(|key| key.1.sort_unstable());
        let mut sorted: Vec<_> = keys.iter().collect();
        sorted.sort();
        let next: Vec<u32> = keys.iter().map(|key| sorted.partition_point(|&other| other < key) as u32).collect();
        if next == cells {
            return Ok(cells);
        }
        cells = next;
    }
}

impl Engine {
    fn search(&mut self, graph: &Graph, cells: Option<&[u32]>, budget: &Budget) -> Result<Group> {
        let n = graph.vertex_count();
        budget.claim(graph.bytes())?;
        let target = |cells: &[u32]| -> Vec<u32> {
            let shared = cells.iter().filter(|&a| cells.iter().filter(|&b| a == b).count() > 1).min();
            (0..n).filter(|&v| Some(&cells[v as usize]) == shared).collect()
        };
        let child = |cells: &[u32], v: u32| {
            refine(&[graph], (0..).zip(cells).map(|(u, cell)| 2 * cell + u32::from(u != v)).collect(), budget)
        };
        let colors = cells.map_or_else(|| (0..n).map(|v| graph.vertex_color(v)).collect(), <[u32]>::to_vec);
        let mut path = vec![refine(&[graph], colors, budget)?];
        while let Some(&v) = target(&path[path.len() - 1]).first() {
            path.push(child(&path[path.len() - 1], v)?);
        }
        let first = path.pop().unwrap_or_default();
        let form = graph.relabel(&first)?;
        let mut best: Vec<_> = form.edges().collect();
        self.labels.clone_from(&first);
        let (mut generators, mut orbits, mut factors) = (Generators::default(), Orbits::default(), Vec::new());
        orbits.reset(n as usize, budget)?;
        while let Some(node) = path.pop() {
            let cell = target(&node);
            for &v in &cell[1..] {
                let mut stack = if orbits.find(v) == v { vec![child(&node, v)?] } else { Vec::new() };
                while let Some(cells) = stack.pop() {
                    if !target(&cells).is_empty() {
                        target(&cells).into_iter().try_for_each(|u| child(&cells, u).map(|next| stack.push(next)))?;
                        continue;
                    }
                    let leaf = graph.relabel(&cells)?;
                    if leaf == form {
                        let image = |u: u32| cells.iter().position(|&c| c == first[u as usize]).unwrap_or(0) as u32;
                        let moves = (0..n).map(|u| [u, image(u)]).filter(|pair| pair[0] != pair[1]);
                        generators.add(cell[0], moves, budget)?;
                        orbits.absorb(generators.get(generators.len() - 1));
                        break;
                    } else if leaf.edges().gt(best.iter().copied()) {
                        (best, self.labels) = (leaf.edges().collect(), cells);
                    }
                }
            }
            factors.push(cell.iter().filter(|&&v| orbits.find(v) == cell[0]).count() as u32);
        }
        Group::new(n, generators, &factors, budget)
    }

    pub(super) fn equitable(&mut self, graphs: &[&Graph], cells: &[u32], budget: &Budget) -> Result<&[u32]> {
        self.labels = refine(graphs, cells.to_vec(), budget)?;
        Ok(&self.labels)
    }

    pub(super) fn labeling(&mut self, graph: &Graph, cells: Option<&[u32]>, budget: &Budget) -> Result<&[u32]> {
        self.search(graph, cells, budget)?;
        Ok(&self.labels)
    }

    pub(super) fn group(&mut self, graph: &Graph, cells: Option<&[u32]>, budget: &Budget) -> Result<Group> {
        self.search(graph, cells, budget)
    }

    pub(super) fn isomorphism(
        &mut self,
        from: &Graph,
        to: &Graph,
        cells: Option<&[u32]>,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        let n = from.vertex_count() as usize;
        let first = self.labeling(from, cells.map(|cells| &cells[..n]), budget)?.to_vec();
        let mut vertex_at = vec![0; n];
        (0..)
            .zip(self.labeling(to, cells.map(|cells| &cells[n..]), budget)?)
            .for_each(|(v, &l)| vertex_at[l as usize] = v);
        let mapping: Vec<u32> = first.iter().map(|&label| vertex_at[label as usize]).collect();
        Ok((from.relabel(&mapping)? == *to).then_some(mapping))
    }
}
