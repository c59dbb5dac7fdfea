//! Choosing the cell whose vertices are a node's children.
//!
//! The choice is the cell that is partly joined to the most cells, since singling out one of its vertices splits them
//! all; then the smallest. In an equitable partition any vertex speaks for its cell, so labels play no part.

use super::Scene;
use crate::Result;
use crate::graph::Budget;

/// Cells are weighed, from the parent's target on and around, until this many arcs have been followed.
const EFFORT: usize = 1 << 13;

#[derive(Default)]
pub(super) struct Target {
    hits: Vec<u32>,
}

impl Target {
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        budget.fill(&mut self.hits, n, 0)
    }

    /// Chooses in a partition that is not discrete.
    pub(super) fn choose(&mut self, scene: &Scene, from: u32) -> Result<u32> {
        let cells = &*scene.cells;
        let (mut best, mut effort) = ((0, 0, 0), 0);
        for cell in cells.wide_from(from).chain(cells.wide_from(0).take_while(|&cell| cell < from)) {
            let row = scene.arcs.row(cells.order[cell as usize]);
            row.iter().for_each(|&target| self.hits[cells.cell_of[target as usize] as usize] += 1);
            let mut joins = 1;
            for other in row.iter().map(|&target| cells.cell_of[target as usize]) {
                let hits = std::mem::take(&mut self.hits[other as usize]);
                joins += u32::from(hits != 0 && hits + u32::from(other == cell) < cells.size(other));
            }
            if (joins, !cells.size(cell)) > (best.0, best.1) {
                best = (joins, !cells.size(cell), cell);
            }
            effort += row.len() + 4;
            if effort > EFFORT {
                break;
            }
        }
        scene.budget.spend(effort)?;
        Ok(best.2)
    }
}
