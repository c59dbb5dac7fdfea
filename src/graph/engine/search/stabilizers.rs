//! Random automorphisms that fix the vertices singled out so far.
//!
//! Few generators fix those vertices, though many of their products do. So each level keeps some random products.
//! Following the orbit of the level's vertex back turns a random product into one that fixes that vertex too
//! (Schreier's lemma), and a few of those nearly always generate its stabilizer. They are products of checked
//! automorphisms and serve only to prune, so bad luck costs time and nothing else.

use super::random::Random;
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::net::NONE;
use crate::group::Generators;

/// The most images that the products of all levels may have together.
const MOST_IMAGES: usize = 1 << 22;

#[derive(Default)]
pub(super) struct Stabilizers {
    n: usize,
    /// How many products each level keeps.
    kept: usize,
    /// How many generators the products were made from.
    known: usize,
    fixed: Vec<u32>,
    /// `kept` permutations for the whole group, then for each vertex of `fixed`.
    products: Vec<u32>,
    /// By vertex of an orbit: which product first led to it, and from where.
    arrivals: Vec<[u32; 2]>,
    scratch: Vec<u32>,
    random: Random,
}

impl Stabilizers {
    pub(super) fn reset(&mut self, n: usize, kept: usize) {
        (self.n, self.kept, self.known, self.random) = (n, kept, 0, Random::default());
    }

    /// Whether the products for so many fixed vertices are within their share of memory.
    pub(super) fn has_room(&self, fixed: usize) -> bool {
        (fixed + 1).saturating_mul(self.kept * self.n) <= MOST_IMAGES
    }

    /// How many levels of products would serve for `fixed`, if any, without being made again.
    fn reusable(&self, generators: &Generators, fixed: impl Iterator<Item = u32>) -> usize {
        if self.known == generators.len() { 1 + fixed.zip(&self.fixed).take_while(|(a, b)| a == *b).count() } else { 0 }
    }

    /// About how many images would have to be made to [`fix`](Self::fix) these vertices.
    pub(super) fn price(&self, generators: &Generators, fixed: impl ExactSizeIterator<Item = u32>) -> u64 {
        if !self.has_room(fixed.len()) || generators.len() == 0 {
            return u64::MAX;
        }
        let (levels, reusable) = (fixed.len() + 1, self.reusable(generators, fixed));
        (self.kept * (self.n * (levels - reusable) + if reusable == 0 { generators.moves() / 2 } else { 0 })) as u64
    }

    /// Random elements of the stabilizer of `fixed`, each as all its images.
    pub(super) fn fix(
        &mut self,
        generators: &Generators,
        fixed: impl Iterator<Item = u32> + Clone,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = &[u32]>> {
        let (reusable, level) = (self.reusable(generators, fixed.clone()), self.kept * self.n);
        self.products.truncate(reusable * level);
        self.fixed.truncate(reusable.saturating_sub(1));
        budget.grow(&mut self.products, (fixed.clone().count() + 1 - reusable) * level)?;
        if reusable == 0 {
            self.mix_generators(generators, budget)?;
        }
        for vertex in fixed.skip(self.fixed.len()) {
            self.fix_next(vertex, budget)?;
            budget.push(&mut self.fixed, vertex)?;
        }
        Ok(self.products[self.fixed.len() * level..].chunks(self.n))
    }

    /// Makes the first level. Each generator goes into one product, and into each other at random.
    fn mix_generators(&mut self, generators: &Generators, budget: &Budget) -> Result<()> {
        self.known = generators.len();
        for kept in 0..self.kept {
            self.products.extend(0..self.n as u32);
            let product = &mut self.products[kept * self.n..];
            for (index, moves) in generators.iter().enumerate() {
                let is_own = index % self.kept == kept || kept >= generators.len();
                if !is_own && (generators.len() <= self.kept || self.random.below(2) == 0) {
                    continue;
                }
                budget.room(&mut self.scratch, moves.len())?;
                self.scratch.extend(moves.iter().map(|&[_, to]| product[to as usize]));
                moves.iter().zip(&self.scratch).for_each(|(&[from, _], &image)| product[from as usize] = image);
                budget.spend(moves.len())?;
            }
        }
        // Multiplying them by each other keeps their group, and makes none of them special.
        for turn in 0..self.kept {
            let [own, other] = [turn, (turn + 1 + self.random.below(self.kept - 1)) % self.kept].map(|at| at * self.n);
            if let Ok([own, other]) = self.products.get_disjoint_mut([own..own + self.n, other..other + self.n]) {
                follow_with(own, other);
            }
            budget.spend(self.n)?;
        }
        Ok(())
    }

    /// Adds a level of products that also fix `vertex`.
    fn fix_next(&mut self, vertex: u32, budget: &Budget) -> Result<()> {
        let (n, start) = (self.n, self.products.len() - self.kept * self.n);
        self.find_orbit(vertex, start, budget)?;
        self.products.extend_from_within(start..);
        let (above, below) = self.products[start..].split_at_mut(self.kept * n);
        budget.fill(&mut self.scratch, n, 0)?;
        for product in below.chunks_mut(n) {
            for _ in 0..=self.random.below(2) {
                follow_with(product, &above[self.random.below(self.kept) * n..][..n]);
            }
            // Steps that lead from `vertex` to the point that the product takes back to it go in front, last first.
            let mut point = product.iter().position(|&image| image == vertex).map_or(vertex, |at| at as u32);
            while point != vertex {
                let [kept, before] = self.arrivals[point as usize];
                self.scratch.copy_from_slice(&above[kept as usize * n..][..n]);
                follow_with(&mut self.scratch, product);
                product.copy_from_slice(&self.scratch);
                point = before;
                budget.spend(n)?;
            }
        }
        budget.spend(below.len())
    }

    /// Goes breadth first from `vertex`, by the level of products at `start`.
    fn find_orbit(&mut self, vertex: u32, start: usize, budget: &Budget) -> Result<()> {
        budget.fill(&mut self.arrivals, self.n, [NONE; 2])?;
        budget.fill(&mut self.scratch, self.n + 1, vertex)?;
        let (queue, arrivals, mut done, mut end) = (&mut self.scratch[..], &mut self.arrivals[..], 0, 1);
        arrivals[vertex as usize] = [0, vertex];
        while done < end {
            let layer = std::mem::replace(&mut done, end)..end;
            for (kept, product) in (0..).zip(self.products[start..].chunks(self.n)) {
                for at in layer.clone() {
                    let (point, image) = (queue[at], product[queue[at] as usize]);
                    let arrival = &mut arrivals[image as usize];
                    let is_new = arrival[0] == NONE;
                    (*arrival, queue[end]) = (if is_new { [kept, point] } else { *arrival }, image);
                    end += usize::from(is_new);
                }
            }
        }
        budget.spend(self.kept * end)
    }
}

/// Makes `first` the permutation that does `first` and then `second`.
fn follow_with(first: &mut [u32], second: &[u32]) {
    let (fours, rest) = first.as_chunks_mut::<4>();
    fours.iter_mut().for_each(|four| four.iter_mut().for_each(|image| *image = second[*image as usize]));
    rest.iter_mut().for_each(|image| *image = second[*image as usize]);
}
