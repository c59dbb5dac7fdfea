//! Codes for small motifs of a simple graph without labels: the bits of the adjacency matrix index a table of tallies.

use super::super::net::{IN, Net, OUT};
use super::codes::{Codes, Sketch};
use crate::Result;
use crate::base::Budget;
use crate::graph::Graph;

/// The most bits of a code, which holds 7 vertices, or 5 with directions.
const MOST_BITS: usize = 21;
/// A table with more bits than this is not worth clearing for a graph with few edges.
const CHEAP_BITS: usize = 15;

pub(super) struct Packed {
    /// The bits of a link.
    width: usize,
    size: usize,
    /// The bits of a signature at the last level.
    last: usize,
    tallies: Vec<u64>,
}

fn bits(directed: bool, size: usize) -> usize {
    (1 + usize::from(directed)).saturating_mul(size.saturating_mul(size - 1) / 2)
}

impl Packed {
    pub(super) fn holds(graph: &Graph, size: usize) -> bool {
        let is_plain = !(graph.has_vertex_labels() || graph.has_edge_labels());
        let most = if graph.edge_count < 64 { CHEAP_BITS } else { MOST_BITS };
        is_plain && !graph.has_loops && !graph.has_parallel_edges && bits(graph.directed, size) <= most
    }

    pub(super) fn new(directed: bool, size: usize, budget: &Budget) -> Result<Self> {
        let width = 1 + usize::from(directed);
        Ok(Self { width, size, last: width * (size - 1), tallies: budget.filled(1 << bits(directed, size), 0)? })
    }
}

impl Codes for Packed {
    const IS_TABLE: bool = true;

    fn blank(&self, _: &Net, _: u32) -> u32 {
        0
    }

    #[inline(always)]
    fn linked(&mut self, signature: u32, level: usize, net: &Net, place: usize, _: &Budget) -> Result<u32> {
        Ok(signature | net.arrows(place) << (self.width * level))
    }

    #[inline(always)]
    fn unlinked(&self, signature: u32, level: usize) -> u32 {
        signature & ((1 << (self.width * level)) - 1)
    }

    #[inline(always)]
    fn joined(&mut self, code: u32, level: usize, signature: u32, _: &Budget) -> Result<u32> {
        Ok(code << (self.width * level) | signature)
    }

    #[inline(always)]
    fn add(&mut self, code: u32, signature: u32, count: u64, _: &Budget) -> Result<()> {
        let tally = &mut self.tallies[(code << self.last | signature) as usize];
        *tally = tally.wrapping_add(count);
        Ok(())
    }

    fn read(&mut self, visit: &mut dyn FnMut(&Sketch, u64) -> Result<()>) -> Result<()> {
        let mut sketch = Sketch::default();
        for (mut code, &count) in self.tallies.iter().enumerate().filter(|&(_, &count)| count != 0) {
            sketch.clear();
            sketch.vertex_colors.resize(self.size, 0);
            for later in (1..self.size as u32).rev() {
                for earlier in 0..later {
                    let arrows = code as u32 & ((1 << self.width) - 1);
                    let arcs = [(OUT, [earlier, later]), (IN, [later, earlier])].into_iter();
                    arcs.filter(|(arrow, _)| arrows & arrow != 0).try_for_each(|(_, ends)| sketch.add_edge(ends, 0))?;
                    code >>= self.width;
                }
            }
            visit(&sketch, count)?;
        }
        Ok(())
    }
}
