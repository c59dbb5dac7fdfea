//! The automorphisms found so far.

use crate::Result;
use crate::base::Budget;
use crate::group::{Generators, PointOrbits};

#[derive(Default)]
pub(super) struct Automorphisms {
    pub(super) generators: Generators,
    pub(super) orbits: PointOrbits,
}

impl Automorphisms {
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        self.generators.truncate(0);
        self.orbits.reset(n, budget)
    }

    pub(super) fn any(&self) -> bool {
        self.generators.len() > 0
    }

    /// Takes in the generator whose moves have just been written. `base` is the path's child of the spine.
    pub(super) fn finish(&mut self, base: u32, budget: &Budget) -> Result<()> {
        self.generators.finish(base, budget)?;
        self.orbits.absorb(self.generators.get(self.generators.len() - 1));
        Ok(())
    }
}
