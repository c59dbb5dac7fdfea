//! Puts to the solver's engine the few questions that hashing leaves open.

use super::permutation::Permutation;
use crate::Result;
use crate::base::Budget;
use crate::graph::Graph;
use crate::graph::bit_rows::members;
use crate::graph::engine::Engine;

/// An engine of its own, since the invariants of a caller's solver would change which graphs are kept.
#[derive(Default)]
pub(super) struct Exact(Engine);

impl Exact {
    /// Generators of the automorphisms that keep `colors`.
    #[cold]
    pub(super) fn group(&mut self, rows: &[u32], colors: &[u32], budget: &Budget) -> Result<Vec<Permutation>> {
        let group = budget.scoped(|| self.0.group(&Graph::from_rows(rows, None)?, Some(colors), budget))?;
        let dense = |moves: &[[u32; 2]]| {
            let mut permutation = Permutation::default();
            moves.iter().for_each(|&[vertex, image]| permutation.send(vertex as usize, image as usize));
            permutation
        };
        crate::memory::collect(group.generators().map(dense))
    }

    /// Whether `vertex` is in the orbit of the one among `tied` that has the lowest canonical label.
    #[cold]
    pub(super) fn is_first(&mut self, rows: &[u32], vertex: usize, tied: u32, budget: &Budget) -> Result<bool> {
        budget.scoped(|| {
            let graph = Graph::from_rows(rows, None)?;
            let labels = self.0.labeling(&graph, None, budget)?;
            let chosen = members(tied).min_by_key(|&other| labels[other]).unwrap_or(vertex);
            let group = self.0.group(&graph, None, budget)?;
            Ok(group.orbits()[chosen] == group.orbits()[vertex])
        })
    }
}
