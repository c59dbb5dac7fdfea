//! Ranks of combinations in every order, from the largest element down.
//!
//! The `C(v, j)` combinations of j whose largest element is below v come first, in all of these orders. They differ
//! only in which sublists run backwards. Knuth, TAOCP 4A, 7.2.1.3.
//!
//! This is the definition, for ranks of any size. `kernel/combinations/` gives the same ranks faster where they are words.

use std::sync::OnceLock;

use crate::enumeration::{Ranking, require};
use crate::kernel::combinations::Descent;
use crate::memory::get_or_try;
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result};

mod binomials;
mod membership;

use binomials::{Binomials, Formula, Neighbours, Triangle};

/// The most binomials in a table. None of them then reaches 2^360.
const MAX_TABLE: u64 = 1 << 15;

pub(super) fn check(n: u32, object: &[u32]) -> Result<()> {
    require(object.is_sorted_by(|a, b| a < b) && object.last().is_none_or(|&largest| largest < n))
}

pub(super) struct Descending<R> {
    n: u32,
    k: u32,
    descent: Descent,
    last: R,
    method: Method<R>,
}

enum Method<R> {
    /// Filled at once with words, and on first use with big numbers.
    Table(OnceLock<Triangle<R>>),
    Formula,
    Neighbours,
    /// Goes through every candidate, in time nearly linear in n. Holds the count.
    Membership(BigUint),
}

impl<R: Natural> Descending<R> {
    /// Keeps each method from being compiled for the rank types that never use it.
    const IS_BIG: bool = std::mem::needs_drop::<R>();

    pub(super) fn new(n: u32, k: u32, descent: Descent, last: &R) -> Result<Self> {
        let is_small = Triangle::<R>::size(n, k) <= MAX_TABLE;
        // What a candidate costs, in factors of a binomial.
        let candidate = u64::from(2 * n.max(1).ilog2()).saturating_sub(15).max(12);
        let method = match last.as_big() {
            None if is_small => Method::Table(Triangle::new(n, k)?.into()),
            None => Method::Formula,
            Some(_) if is_small => Method::Table(OnceLock::new()),
            // Here k binomials of min(k, n - k) factors each cost less than n candidates.
            Some(_) if u64::from(k) * u64::from(k.min(n - k) + 64) < candidate * u64::from(n) => Method::Neighbours,
            Some(last) => Method::Membership(last + 1u32),
        };
        Ok(Self { n, k, descent, last: last.clone(), method })
    }

    fn table<'a>(&self, cell: &'a OnceLock<Triangle<R>>) -> Result<&'a Triangle<R>> {
        get_or_try(cell, || Triangle::new(self.n, self.k))
    }

    /// Checks for the memory of the few big numbers that a descent holds.
    fn probe(&self) -> Result<()> {
        self.last.probe(8)
    }

    /// The `j`th smallest element, from 1, as the descent sees it.
    fn element(&self, object: &[u32], j: u32) -> u32 {
        if self.descent == Descent::Lex { self.n - 1 - object[(self.k - j) as usize] } else { object[j as usize - 1] }
    }

    /// The inverse of [`Self::element`].
    fn place(&self, object: &mut [u32], j: u32, v: u32) {
        if self.descent == Descent::Lex {
            object[(self.k - j) as usize] = self.n - 1 - v
        } else {
            object[j as usize - 1] = v
        }
    }

    #[inline(never)]
    fn rank_by(&self, mut binomials: impl Binomials<R>, object: &[u32]) -> Result<R> {
        let mut backward = self.descent == Descent::Lex;
        let mut rank = if backward { self.last.clone() } else { R::from(0) };
        let mut is_follower = false;
        for j in (0..self.k).rev().map(|below| below + 1) {
            let v = self.element(object, j);
            let mut skipped = binomials.choose(v, j)?;
            let reversed = match self.descent {
                Descent::RevolvingDoor => Some(binomials.choose(v, j - 1)?),
                Descent::Homogeneous => {
                    let is_leader = !is_follower && j > 1;
                    is_follower = is_leader && self.element(object, j - 1) + 1 == v;
                    (is_leader && !is_follower).then(|| binomials.choose(v - 1, j - 1)).transpose()?
                }
                _ => None,
            };
            if let Some(size) = &reversed {
                skipped = skipped.plus(size).minus(&R::from(1));
            }
            rank = if backward { rank.minus(&skipped) } else { rank.plus(&skipped) };
            backward ^= reversed.is_some();
        }
        Ok(rank)
    }

    #[inline(never)]
    fn unrank_by(&self, mut binomials: impl Binomials<R>, rank: &R, object: &mut [u32]) -> Result<()> {
        let is_lex = self.descent == Descent::Lex;
        let mut rank = if is_lex { self.last.clone().minus(rank) } else { rank.clone() };
        let (mut v, mut is_follower) = (self.n, false);
        for j in (1..self.k).rev().map(|below| below + 1) {
            let skipped;
            (v, skipped) = binomials.largest_within(&rank, j, v)?;
            rank -= &skipped;
            let reversed = match self.descent {
                Descent::RevolvingDoor => Some(binomials.choose(v, j - 1)?),
                Descent::Homogeneous if !std::mem::take(&mut is_follower) => {
                    let size = binomials.choose(v - 1, j - 1)?;
                    is_follower = rank >= size;
                    (!is_follower).then_some(size)
                }
                _ => None,
            };
            if let Some(size) = reversed {
                rank = size.minus(&rank).minus(&R::from(1));
            }
            self.place(object, j, v);
        }
        if self.k > 0 {
            self.place(object, 1, rank.to_wide().unwrap_or(0) as u32);
        }
        Ok(())
    }
}

impl<R: Natural> Ranking<R> for Descending<R> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        check(self.n, object)?;
        match &self.method {
            Method::Table(cell) => self.rank_by(self.table(cell)?, object),
            Method::Formula if !Self::IS_BIG => self.rank_by(Formula, object),
            Method::Neighbours if Self::IS_BIG => {
                self.probe().and_then(|()| self.rank_by(Neighbours::default(), object))
            }
            Method::Membership(count) if Self::IS_BIG => {
                let rank = membership::rank(self.n, self.k, self.descent, count, |j| self.element(object, j))?;
                R::from_big(rank).ok_or_else(|| ErrorKind::Internal.into())
            }
            _ => Err(ErrorKind::Internal.into()),
        }
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        match &self.method {
            Method::Table(cell) => self.unrank_by(self.table(cell)?, rank, object),
            Method::Formula if !Self::IS_BIG => self.unrank_by(Formula, rank, object),
            Method::Neighbours if Self::IS_BIG => {
                self.probe().and_then(|()| self.unrank_by(Neighbours::default(), rank, object))
            }
            Method::Membership(count) if Self::IS_BIG => {
                let rank = rank.as_big().ok_or(ErrorKind::Internal)?;
                membership::unrank(self.n, self.k, self.descent, count, rank, |j, v| self.place(object, j, v))
            }
            _ => Err(ErrorKind::Internal.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::natural::big::{self, samples};

    const DESCENTS: [Descent; 4] = [Descent::Lex, Descent::Colex, Descent::RevolvingDoor, Descent::Homogeneous];

    fn using<R: Natural>(n: u32, k: u32, descent: Descent, method: Method<R>) -> Descending<R> {
        let last = R::from_big(big::binomial(n.into(), k.into()).unwrap() - 1u32).unwrap();
        Descending { n, k, descent, last, method }
    }

    /// Random ranks, the ends, and both sides of objects that end in a long forced run, which lie on the boundaries
    /// between branches.
    fn ranks(ranking: &Descending<BigUint>) -> Vec<BigUint> {
        let (count, k) = (&ranking.last + 1u32, ranking.k);
        let mut ranks = vec![BigUint::ZERO, BigUint::ONE, ranking.last.clone(), &count / 2u32];
        for seed in 0..6 {
            let rank = big::from_words(&samples::random(seed, count.bits() as usize / 64 + 2)).unwrap() % &count;
            let mut object = vec![0; k as usize];
            ranking.unrank(&rank, &mut object).unwrap();
            let forced = [k - 1, k * 9 / 10, k / 2][seed as usize % 3];
            let first = if seed < 3 { 0 } else { ranking.element(&object, forced + 1) - forced };
            (1..=forced).for_each(|j| ranking.place(&mut object, j, first + j - 1));
            let edge = ranking.rank(&object).unwrap();
            ranks.extend([&rank >> (count.bits() / 2), rank, &edge + &ranking.last, &edge + 1u32, edge]);
        }
        ranks.into_iter().map(|rank| rank % &count).collect()
    }

    fn agree<R: Natural>(oracle: &Descending<BigUint>, method: Method<R>, ranks: &[BigUint]) {
        let Descending { n, k, descent, .. } = *oracle;
        let ranking = using(n, k, descent, method);
        let (mut expected, mut got) = (vec![0; k as usize], vec![u32::MAX; k as usize]);
        for rank in ranks {
            oracle.unrank(rank, &mut expected).unwrap();
            let rank = rank.convert().unwrap();
            ranking.unrank(&rank, &mut got).unwrap();
            assert!(got == expected && ranking.rank(&got).unwrap() == rank, "{n},{k} {descent:?} at {rank:?}");
        }
    }

    fn membership(oracle: &Descending<BigUint>) -> Method<BigUint> {
        Method::Membership(&oracle.last + 1u32)
    }

    #[test]
    fn every_method_gives_the_tables_small_lists() {
        for descent in DESCENTS {
            for (n, k) in (0..10).flat_map(|n| (0..=n).map(move |k| (n, k))) {
                let oracle = using(n, k, descent, Method::Table(OnceLock::new()));
                let ranks: Vec<_> = (0..=u64::try_from(&oracle.last).unwrap()).map(BigUint::from).collect();
                agree::<u64>(&oracle, Method::Formula, &ranks);
                agree::<u128>(&oracle, Method::Formula, &ranks);
                agree::<BigUint>(&oracle, Method::Neighbours, &ranks);
                agree(&oracle, membership(&oracle), &ranks);
            }
        }
    }

    #[test]
    fn big_methods_agree_with_the_table() {
        for descent in DESCENTS {
            for (n, k) in [(140, 70), (600, 300), (3000, 30), (3000, 2970)] {
                let oracle = using(n, k, descent, Method::Table(OnceLock::new()));
                let ranks = ranks(&oracle);
                agree::<BigUint>(&oracle, Method::Neighbours, &ranks);
                agree(&oracle, membership(&oracle), &ranks);
            }
        }
    }

    #[test]
    fn membership_agrees_with_binomials_at_transform_sizes() {
        for (descent, (n, k)) in DESCENTS.into_iter().zip([(9000, 4500), (30_000, 300), (6000, 5000), (5000, 2000)]) {
            let oracle = using(n, k, descent, Method::Neighbours);
            agree(&oracle, membership(&oracle), &ranks(&oracle));
        }
    }
}
