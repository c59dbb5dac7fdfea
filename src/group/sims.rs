//! The Schreier-Sims method: random elements fill a chain quickly, and then it is proved to be complete.

use super::chain::{Chain, MAX_IMAGES, too_large};
use super::permutation::{apply, identity, moves};
use super::point_orbits::PointOrbits;
use super::random::RandomElements;
use crate::base::Budget;
use crate::{BigUint, Result, memory};

/// The most steps, of about a nanosecond each, for filling a chain and for proving it.
const MAX_FILLING: usize = 1 << 32;
const MAX_PROVING: usize = 1 << 34;
/// So many random elements in a row must be members before a proof is tried.
const STREAK: usize = 16;

/// What is known of a group's order beforehand. A chain that reaches either number needs no further proof.
#[derive(Clone, Copy)]
pub(crate) enum Known<'a> {
    Order(&'a BigUint),
    AtMost(&'a BigUint),
}

/// Refuses generators that would take more room than a chain may.
pub(crate) fn check_room(degree: usize, generators: usize) -> Result<()> {
    if degree.saturating_mul(2 * generators) > MAX_IMAGES { Err(too_large()) } else { Ok(()) }
}

impl Chain {
    /// The chain of the group that some permutations of `degree` points generate.
    pub(crate) fn generate(degree: usize, generators: &[Vec<u32>], known: Known, budget: &Budget) -> Result<Self> {
        let (mut chain, mut spent) = (Self::trivial(degree), 0usize);
        let spend = &mut |steps: usize| {
            spent = spent.saturating_add(steps);
            if spent > MAX_FILLING { Err(too_large()) } else { budget.spend(steps) }
        };
        for generator in generators {
            chain.absorb(generator, spend)?;
        }
        let (Known::Order(bound) | Known::AtMost(bound)) = known;
        let (mut random, mut streak) = (None, 0);
        while chain.order()? != *bound {
            if streak < STREAK || matches!(known, Known::Order(_)) {
                let random = match &mut random {
                    Some(random) => random,
                    None => random.insert(RandomElements::new(degree, generators)?),
                };
                streak = if chain.absorb(random.draw(), spend)? { 0 } else { streak + 1 };
            } else if let Some(missing) = chain.find_missing(budget)? {
                chain.absorb(&missing, spend)?;
                streak = 0;
            } else {
                break;
            }
        }
        Ok(chain)
    }

    /// An element of the group that the chain lacks. By Schreier's lemma there is none if, at every level, a
    /// transversal element followed by a generator always sifts.
    fn find_missing(&self, budget: &Budget) -> Result<Option<Vec<u32>>> {
        let (mut orbits, mut witnesses, mut cost, mut depths) = (PointOrbits::default(), Vec::new(), 0usize, 1);
        orbits.reset(self.degree(), budget)?;
        for (index, level) in self.levels().enumerate().rev() {
            let points = self.witnesses(index, &mut orbits, budget)?;
            depths += level.depth();
            let products = level.orbit().len() * self.generators_from(level.base()).count();
            cost = cost.saturating_add(products.saturating_mul(points.len() * depths));
            if cost > MAX_PROVING {
                return Err(too_large());
            }
            memory::push(&mut witnesses, (index, points, depths))?;
        }
        for (index, points, depths) in witnesses {
            let level = self.level(index);
            let (mut moved, mut images) = (memory::filled(points.len(), 0)?, memory::filled(points.len(), 0)?);
            for &point in level.orbit() {
                moved.copy_from_slice(&points);
                level.push(point, &mut moved);
                for generator in self.generators_from(level.base()) {
                    budget.spend(points.len() * depths)?;
                    images.copy_from_slice(&moved);
                    apply(generator, &mut images);
                    if !self.sift_from(index, &mut images) || images != points {
                        let mut missing = identity(self.degree())?;
                        level.push(point, &mut missing);
                        apply(generator, &mut missing);
                        return Ok(Some(missing));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Sifts the images of some points, of which the first are the bases from level `index` on.
    fn sift_from(&self, index: usize, images: &mut [u32]) -> bool {
        self.levels().skip(index).enumerate().all(|(at, level)| {
            let is_reached = level.reaches(images[at]);
            if is_reached {
                level.pull(images[at], images);
            }
            is_reached
        })
    }

    /// Points on which it is enough to test level `index`, once the levels after it are proved. `orbits` come as those
    /// of the next level's group, and are left as those of this one's.
    ///
    /// They are the bases B, their images under the generators, a point of each orbit, and whatever the next level's
    /// group takes those to. If every product sifts on them, whatever fixes B fixes them all. It fixes B's images, so
    /// it is a normal subgroup; and one that fixes a point of each orbit is trivial. With a short base they are few.
    fn witnesses(&self, index: usize, orbits: &mut PointOrbits, budget: &Budget) -> Result<Vec<u32>> {
        let mut points = memory::collect(self.levels().skip(index).map(|level| level.base()))?;
        let below = memory::collect((0..self.degree() as u32).map(|point| orbits.find(point)))?;
        let mut is_wanted = memory::filled(self.degree(), false)?;
        for generator in self.generators_from(points[0]) {
            budget.spend(self.degree())?;
            points.iter().for_each(|&base| is_wanted[below[generator[base as usize] as usize] as usize] = true);
            moves(generator).for_each(|[point, image]| orbits.join(point, image));
        }
        points.iter().for_each(|&base| is_wanted[below[base as usize] as usize] = true);
        for point in 0..self.degree() as u32 {
            is_wanted[point as usize] |= orbits.find(point) == point && orbits.size(point) > 1;
        }
        let bases = points.len();
        for point in 0..self.degree() as u32 {
            if is_wanted[below[point as usize] as usize] && points[..bases].binary_search(&point).is_err() {
                memory::push(&mut points, point)?;
            }
        }
        Ok(points)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::budget::Canceller;

    /// Random elements leave the proof little to find, so here it works alone.
    #[test]
    fn the_proof_alone_completes_a_chain() {
        let budget = Budget::start(&Canceller::default(), None, None).unwrap();
        let mathieu = [
            vec![1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0, 11],
            vec![0, 1, 6, 9, 5, 3, 10, 2, 8, 4, 7, 11],
            vec![11, 10, 5, 7, 8, 2, 9, 3, 4, 6, 1, 0],
        ];
        let two_cycles = [vec![1, 0, 3, 4, 5, 6, 2, 8, 9, 7]];
        let ring = [(1..=50).map(|point| point % 50).collect(), (0..50).map(|point| point * 3 % 50).collect()];
        for (generators, order) in [(&mathieu[..], 95_040u32), (&two_cycles, 30), (&ring, 1000)] {
            let mut chain = Chain::trivial(generators[0].len());
            generators.iter().for_each(|images| assert!(chain.absorb(images, &mut |_| Ok(())).unwrap()));
            while let Some(missing) = chain.find_missing(&budget).unwrap() {
                assert!(chain.absorb(&missing, &mut |_| Ok(())).unwrap());
            }
            assert_eq!(chain.order().unwrap(), order.into());
        }
    }
}
