//! Automorphisms of small graphs, and the orbits of sets of vertices under them.

use hashbrown::HashSet;

use crate::base::Budget;
use crate::graph::bit_rows::{WIDTH, members};
use crate::{ErrorKind, Result};

/// Up to this size, an orbit is searched from end to end instead of hashed.
const SHORT_ORBIT: usize = 32;

#[derive(Clone, Copy, Default)]
pub(super) struct Permutation {
    pub(super) moved: u32,
    /// Only the entries of moved vertices mean anything.
    images: [u8; WIDTH],
}

impl Permutation {
    #[inline(always)]
    pub(super) fn send(&mut self, vertex: usize, image: usize) {
        self.moved |= 1 << vertex;
        self.images[vertex] = image as u8;
    }

    #[inline(always)]
    pub(super) fn image(&self, set: u32) -> u32 {
        members(set & self.moved).fold(set & !self.moved, |image, vertex| image | 1 << (self.images[vertex] % 32))
    }

    #[inline(always)]
    pub(super) fn keeps(&self, rows: &[u32]) -> bool {
        members(self.moved).all(|vertex| self.image(rows[vertex]) == rows[usize::from(self.images[vertex])])
    }
}

/// All the vertices to which `generators` can take those of `set`.
#[inline(always)]
pub(super) fn closure(generators: &[Permutation], mut set: u32) -> u32 {
    loop {
        let grown = generators.iter().fold(set, |set, generator| set | generator.image(set));
        if grown == set {
            return set;
        }
        set = grown;
    }
}

/// Memory for following one orbit of sets.
#[derive(Default)]
pub(super) struct Orbit {
    found: Vec<u32>,
    hashed: HashSet<u32>,
}

impl Orbit {
    /// Whether no set in the orbit of this one is a smaller number.
    #[inline(always)]
    pub(super) fn is_least(&mut self, set: u32, generators: &[Permutation], budget: &Budget) -> Result<bool> {
        let mut is_fixed = true;
        for generator in generators {
            let image = generator.image(set);
            if image < set {
                return Ok(false);
            }
            is_fixed &= image == set;
        }
        if is_fixed { Ok(true) } else { self.follow(set, generators, budget) }
    }

    fn follow(&mut self, set: u32, generators: &[Permutation], budget: &Budget) -> Result<bool> {
        self.found.clear();
        self.hashed.clear();
        budget.push(&mut self.found, set)?;
        let mut at = 0;
        while let Some(&member) = self.found.get(at) {
            budget.spend(generators.len())?;
            for generator in generators {
                let image = generator.image(member);
                if image < set {
                    return Ok(false);
                }
                if image != member && self.is_new(image, budget)? {
                    budget.push(&mut self.found, image)?;
                }
            }
            at += 1;
        }
        Ok(true)
    }

    fn is_new(&mut self, set: u32, budget: &Budget) -> Result<bool> {
        let Some(short) = self.found.get(..SHORT_ORBIT) else { return Ok(!self.found.contains(&set)) };
        if self.hashed.len() == self.hashed.capacity() {
            budget.claim(12 * self.hashed.len())?;
            self.hashed.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        }
        Ok(!short.contains(&set) && self.hashed.insert(set))
    }
}
