//! Orbits under a growing set of permutations, as a union-find forest.

use crate::Result;
use crate::graph::Budget;

/// Each orbit's root is its least vertex.
#[derive(Default)]
pub(crate) struct Orbits {
    parent: Vec<u32>,
}

impl Orbits {
    pub(crate) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        budget.room(&mut self.parent, n)?;
        self.parent.extend(0..n as u32);
        Ok(())
    }

    #[inline]
    pub(super) fn find(&mut self, mut vertex: u32) -> u32 {
        loop {
            let parent = self.parent[vertex as usize];
            let above = self.parent[parent as usize];
            if above == parent {
                return parent;
            }
            self.parent[vertex as usize] = above;
            vertex = above;
        }
    }

    pub(crate) fn absorb(&mut self, moves: &[[u32; 2]]) {
        for &[from, to] in moves {
            let (a, b) = (self.find(from), self.find(to));
            self.parent[a.max(b) as usize] = a.min(b);
        }
    }

    /// For each vertex, the least of its orbit.
    pub(crate) fn into_least(mut self) -> Vec<u32> {
        for vertex in 0..self.parent.len() {
            self.parent[vertex] = self.parent[self.parent[vertex] as usize];
        }
        self.parent
    }
}
