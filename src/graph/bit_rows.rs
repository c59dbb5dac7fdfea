//! Simple undirected graphs of up to 32 vertices, with a word for each vertex's neighbours.

use super::Graph;
use crate::Result;

/// The most vertices that rows hold.
pub(super) const WIDTH: usize = u32::BITS as usize;

/// Bit `u` of row `v` says whether `u` and `v` are neighbours.
pub(super) type Rows = [u32; WIDTH];

/// The vertices of a set, ascending.
#[inline(always)]
pub(super) fn members(set: u32) -> Members {
    Members(set)
}

pub(super) struct Members(u32);

impl Iterator for Members {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let vertex = self.0.trailing_zeros() as usize;
        self.0 &= self.0 - 1;
        Some(vertex)
    }
}

/// The set of the vertices below `count`.
#[inline(always)]
pub(super) fn first(count: usize) -> u32 {
    ((1u64 << count) - 1) as u32
}

impl Graph {
    /// The graph of symmetric rows without loops. It takes over the memory of `spare`.
    #[inline(always)]
    pub(super) fn from_rows(rows: &[u32], spare: Option<Self>) -> Result<Self> {
        let (mut starts, mut targets) = spare.map(|graph| (graph.starts, graph.targets)).unwrap_or_default();
        let arcs = rows.iter().map(|row| row.count_ones() as usize).sum::<usize>();
        starts.clear();
        starts.try_reserve(rows.len() + 1)?;
        starts.push(0);
        // A row writes eight neighbours at a time and keeps as many as it has, which spares a branch on its degree.
        targets.try_reserve((arcs + 8).saturating_sub(targets.len()))?;
        targets.resize(arcs + 8, 0);
        let mut end = 0;
        for &row in rows {
            let (mut rest, start) = (row, end);
            end += row.count_ones() as usize;
            for at in (start..end).step_by(8) {
                for target in &mut targets[at..at + 8] {
                    (*target, rest) = (rest.trailing_zeros(), rest & rest.wrapping_sub(1));
                }
            }
            starts.push(end as u32);
        }
        targets.truncate(end);
        Ok(Self {
            directed: false,
            has_loops: false,
            has_parallel_edges: false,
            edge_count: end / 2,
            starts,
            targets,
            edge_colors: Vec::new(),
            vertex_colors: Vec::new(),
            legend: None,
            given: Default::default(),
        })
    }
}
