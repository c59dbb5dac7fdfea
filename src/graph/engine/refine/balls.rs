//! Counting the vertices within two arcs, where only the group is wanted.
//!
//! Refinement sees nothing in a sparse regular graph, and the search would try every vertex. But nearly every such
//! graph has a few triangles or squares, and the vertices on those have smaller balls than the rest.

use crate::Result;
use crate::base::Budget;
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::{Arcs, NONE};
use crate::graph::engine::switches::Switch;

/// The highest degree, and the fewest vertices for each cell, at which balls are counted.
const MOST_DEGREE: u32 = 32;
const VERTICES_PER_CELL: usize = 32;

#[derive(Default)]
pub(in crate::graph::engine) struct Balls {
    /// By vertex: how many are within two arcs of it.
    pub(in crate::graph::engine) sizes: Vec<u32>,
    /// By vertex: the centre of the last ball that had it.
    centers: Vec<u32>,
}

impl Balls {
    /// Counts the balls, if that seems worth it beside a search in these `cells`, and says whether their sizes differ
    /// within any.
    pub(in crate::graph::engine) fn count(&mut self, arcs: Arcs, cells: &Cells, budget: &Budget) -> Result<bool> {
        let n = arcs.vertex_count();
        let is_sparse =
            || arcs.degrees().max().is_some_and(|most| most <= MOST_DEGREE && most.pow(2) as usize <= n / 2);
        if !(cells.trail.len() < n / VERTICES_PER_CELL
            && arcs.targets.len() > 2 * n
            && is_sparse()
            && Switch::Balls.is_on())
        {
            return Ok(false);
        }
        budget.fill(&mut self.centers, n, NONE)?;
        budget.room(&mut self.sizes, n)?;
        let centers = &mut self.centers[..];
        for center in 0..n as u32 {
            let (row, mut size) = (arcs.row(center), 0);
            row.iter().for_each(|&near| centers[near as usize] = center);
            for far in row.iter().map(|&near| arcs.row(near)) {
                far.iter().for_each(|&far| {
                    size += u32::from(std::mem::replace(&mut centers[far as usize], center) != center)
                });
            }
            self.sizes.push(size + row.len() as u32);
            budget.spend(size as usize + row.len() + 1)?;
        }
        let size = |vertex: u32| self.sizes[vertex as usize];
        Ok((0..).zip(&cells.cell_of).any(|(vertex, &cell)| size(vertex) != size(cells.order[cell as usize])))
    }
}
