//! Orbits of points, and their sizes, under a growing set of permutations.

use super::forest::Forest;
use crate::Result;
use crate::base::Budget;

/// Each orbit's root is its least vertex.
#[derive(Default)]
pub(crate) struct PointOrbits {
    forest: Forest,
    size: Vec<u32>,
}

impl PointOrbits {
    pub(crate) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        self.forest.reset(n, budget)?;
        budget.fill(&mut self.size, n, 1)
    }

    /// Makes `vertex` an orbit of its own. The rest of its orbit must follow.
    pub(crate) fn isolate(&mut self, vertex: u32) {
        self.forest.isolate(vertex);
        self.size[vertex as usize] = 1;
    }

    #[inline]
    pub(crate) fn find(&mut self, vertex: u32) -> u32 {
        self.forest.find(vertex)
    }

    pub(crate) fn size(&mut self, vertex: u32) -> u32 {
        let root = self.find(vertex);
        self.size[root as usize]
    }

    /// The size of each vertex's orbit.
    pub(crate) fn sizes(&mut self) -> impl Fn(u32) -> u32 {
        let (roots, size) = (self.forest.roots(), &self.size);
        move |vertex| size[roots[vertex as usize] as usize]
    }

    #[inline]
    pub(crate) fn join(&mut self, a: u32, b: u32) {
        if let Some([root, joined]) = self.forest.join(a, b) {
            self.size[root as usize] += self.size[joined as usize];
        }
    }

    pub(crate) fn absorb(&mut self, moves: &[[u32; 2]]) {
        moves.iter().for_each(|&[from, to]| self.join(from, to));
    }
}
