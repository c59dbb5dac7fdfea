//! Burnside's lemma: the classes are as many as the graphs that a permutation of the vertices fixes, on average.
//!
//! That number depends only on the lengths of the permutation's cycles. Those are added one at a time, so permutations
//! of all sizes share the work on the cycles that they have in common.

use num_integer::{gcd, lcm};

use super::series::{self, Ring, Series};
use crate::Result;

/// Which permutations, and which graphs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symmetry {
    Any,
    /// Edges join two sides of any sizes, and each side is permuted by itself.
    KeepingSides,
    /// Edges join two sides of one size, which change places.
    SwappingSides,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Cycle {
    length: usize,
    side: u8,
}

struct Sum<'a> {
    symmetry: Symmetry,
    ring: &'a Ring<'a>,
    cycles: Vec<Cycle>,
    /// By the number of vertices.
    totals: Vec<Series>,
}

/// For each number of vertices up to `n`, the average number of graphs that a permutation fixes.
pub(super) fn fixed_graphs(symmetry: Symmetry, n: usize, ring: &Ring) -> Result<Vec<Series>> {
    // Every permutation's share of this is a whole number, and 34! fits.
    let whole = (1..=n as u128).product();
    let mut sum = Sum { symmetry, ring, cycles: Vec::new(), totals: vec![Series::new(); n + 1] };
    sum.visit(0, whole, &ring.term(1, 0))?;
    sum.totals.iter_mut().for_each(|total| series::divide(total, whole));
    Ok(sum.totals)
}

impl Sum<'_> {
    /// Adds the permutations that have the cycles so far, and those with further cycles that are no shorter.
    fn visit(&mut self, vertices: usize, share: u128, fixed: &Series) -> Result<()> {
        series::add(&mut self.totals[vertices], fixed, share);
        // A cycle that swaps the sides has its length on each.
        let (laps, sides) = match self.symmetry {
            Symmetry::Any => (1, 1),
            Symmetry::KeepingSides => (1, 2),
            Symmetry::SwappingSides => (2, 1),
        };
        for length in 1..=(self.totals.len() - 1 - vertices) / laps {
            for cycle in (0..sides).map(|side| Cycle { length, side }) {
                if self.cycles.last().is_some_and(|&last| cycle < last) {
                    continue;
                }
                let grown = self.with_cycle(fixed, cycle, laps)?;
                self.cycles.push(cycle);
                let alike = self.cycles.iter().filter(|&&other| other == cycle).count();
                self.visit(vertices + laps * length, share / (length * alike) as u128, &grown)?;
                self.cycles.pop();
            }
        }
        Ok(())
    }

    /// Chooses the edges at a new cycle. They fall into cycles of their own, each wholly there or not.
    fn with_cycle(&self, fixed: &Series, Cycle { length, side }: Cycle, laps: usize) -> Result<Series> {
        let (ring, mut fixed) = (self.ring, fixed.clone());
        for run in self.cycles.chunk_by(Cycle::eq) {
            if self.symmetry != Symmetry::KeepingSides || run[0].side != side {
                ring.choose(&mut fixed, laps * lcm(length, run[0].length), run.len() * gcd(length, run[0].length))?;
            }
        }
        let within = match self.symmetry {
            Symmetry::Any => [(length, (length - 1) / 2), (length / 2, 1 - length % 2)],
            Symmetry::KeepingSides => return Ok(fixed),
            Symmetry::SwappingSides => [(2 * length, length / 2), (length, length % 2)],
        };
        within.into_iter().try_for_each(|(edges, cycles)| ring.choose(&mut fixed, edges, cycles))?;
        Ok(fixed)
    }
}
