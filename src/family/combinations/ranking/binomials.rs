//! The binomials that ranks of combinations are sums of: from a table, from a formula, or from a neighbour.
//!
//! For k of n, these are `C(v, j)` with `j <= k` and `-1 <= v - j <= n - k`, none of which is larger than `C(n, k)`.

use crate::natural::{Natural, big};
use crate::{BigUint, ErrorKind, Result, memory};

/// A source of binomials.
pub(super) trait Binomials<R: Natural> {
    /// `C(v, j)`.
    fn choose(&mut self, v: u32, j: u32) -> Result<R>;

    /// The largest `v` below `bound` with `C(v, j) <= rank`, and that binomial. `j` is from 2 to `bound`.
    fn largest_within(&mut self, rank: &R, j: u32, bound: u32) -> Result<(u32, R)>;
}

/// [`Binomials::largest_within`], by stepping from a guess.
#[inline(always)]
fn settle<R: Natural>(source: &mut impl Binomials<R>, guess: u32, rank: &R, j: u32, bound: u32) -> Result<(u32, R)> {
    let mut v = guess.max(j - 1).min(bound - 1);
    let mut value = source.choose(v, j)?;
    let is_above = value > *rank;
    while value > *rank {
        v -= 1;
        value = source.choose(v, j)?;
    }
    while !is_above && v + 1 < bound {
        match source.choose(v + 1, j)? {
            next if next <= *rank => (v, value) = (v + 1, next),
            _ => break,
        }
    }
    Ok((v, value))
}

/// Every binomial for k of n.
pub(super) struct Triangle<R> {
    /// Row `j` starts at `C(j - 1, j)`.
    cells: Vec<R>,
    row_len: usize,
}

impl<R: Natural> Triangle<R> {
    /// How many binomials the table would hold.
    pub(super) fn size(n: u32, k: u32) -> u64 {
        (u64::from(k) + 1) * (u64::from(n - k) + 2)
    }

    pub(super) fn new(n: u32, k: u32) -> Result<Self> {
        let (size, row_len) = (Self::size(n, k) as usize, (n - k) as usize + 2);
        let mut cells = memory::with_capacity(size)?;
        if std::mem::needs_drop::<R>() {
            memory::probe(128 * size)?;
        }
        cells.extend((0..row_len).map(|column| R::from(u64::from(column > 0))));
        for _ in 0..k {
            cells.push(R::from(0));
            for _ in 1..row_len {
                cells.push(cells[cells.len() - 1].clone().plus(&cells[cells.len() - row_len]));
            }
        }
        Ok(Self { cells, row_len })
    }
}

impl<R: Natural> Binomials<R> for &Triangle<R> {
    #[inline]
    fn choose(&mut self, v: u32, j: u32) -> Result<R> {
        Ok(self.cells[j as usize * self.row_len + (v + 1 - j) as usize].clone())
    }

    #[inline]
    fn largest_within(&mut self, rank: &R, j: u32, bound: u32) -> Result<(u32, R)> {
        let row = &self.cells[j as usize * self.row_len..][..(bound - j) as usize + 1];
        let at = if row.len() <= 8 * j as usize {
            row.iter().rposition(|cell| cell <= rank).unwrap_or(0)
        } else {
            row[1..].partition_point(|cell| cell <= rank)
        };
        Ok((at as u32 + j - 1, row[at].clone()))
    }
}

/// Binomials that fit `u64` or `u128`, each in O(min(j, v - j)) multiplications and no division.
pub(super) struct Formula;

/// `j!` as a float, and as `2^twos * odd`.
#[derive(Clone, Copy)]
struct Factorial {
    value: f64,
    twos: u32,
    /// `1 / odd` modulo 2^128.
    inverse: u128,
}

/// `C(2j, j)` passes 2^128 before these run out.
const FACTORIALS: [Factorial; 67] = {
    let mut factorials = [Factorial { value: 1.0, twos: 0, inverse: 1 }; 67];
    let mut j = 1;
    while j < factorials.len() {
        let (Factorial { value, twos, inverse }, zeros) = (factorials[j - 1], j.trailing_zeros());
        let inverse = inverse.wrapping_mul(big::odd_inverse((j >> zeros) as u128));
        factorials[j] = Factorial { value: value * j as f64, twos: twos + zeros, inverse };
        j += 1;
    }
    factorials
};

impl<R: Natural> Binomials<R> for Formula {
    #[inline(always)]
    fn choose(&mut self, v: u32, j: u32) -> Result<R> {
        let top = u64::from(v);
        let j = match v.checked_sub(j).map(|others| others.min(j)) {
            None => return Ok(R::from(0)),
            Some(1) => return Ok(R::from(top)),
            Some(2) => return Ok(R::from(top * (top - 1) / 2)),
            Some(j) => j,
        };
        // The odd part of the result is known modulo the word, and fits it.
        let Factorial { twos, inverse, .. } = FACTORIALS[j as usize];
        if size_of::<R>() == size_of::<u64>() {
            let falling = (0..u64::from(j)).fold(1u128, |product, i| product.wrapping_mul((top - i).into()));
            return Ok(R::from(((falling >> (twos % 64)) as u64).wrapping_mul(inverse as u64)));
        }
        let (odd, zeros) = (0..j).map(|i| v - i).fold((inverse, 0), |(odd, zeros), factor| {
            (odd.wrapping_mul((factor >> factor.trailing_zeros()).into()), zeros + factor.trailing_zeros())
        });
        R::from_wide(odd << (zeros - twos)).ok_or_else(|| ErrorKind::Internal.into())
    }

    #[inline(always)]
    fn largest_within(&mut self, rank: &R, j: u32, bound: u32) -> Result<(u32, R)> {
        let wide = rank.to_wide().unwrap_or(0);
        let float = (wide >> 64) as u64 as f64 * u64::MAX as f64 + wide as u64 as f64;
        let guess = match j {
            2 => ((2.0 * float + 0.25).sqrt() + 0.5) as u32,
            _ if bound / 2 <= j => bound - 1,
            _ => ((float * FACTORIALS[j as usize].value).powf(1.0 / f64::from(j)) + f64::from(j - 1) / 2.0) as u32,
        };
        settle(self, guess, rank, j, bound)
    }
}

/// Big binomials. Each is computed afresh or, where that takes far fewer factors, scaled from the one before.
#[derive(Default)]
pub(super) struct Neighbours {
    /// `v`, `j` and `C(v, j)`, with `j <= v`.
    last: Option<(u32, u32, BigUint)>,
    fresh: big::Binomials,
}

impl<R: Natural> Binomials<R> for Neighbours {
    fn choose(&mut self, v: u32, j: u32) -> Result<R> {
        if v < j {
            return Ok(R::from(0));
        }
        let is_near = |&(old_v, old_j, _): &(u32, u32, BigUint)| {
            let distance = [(v, old_v), (j, old_j), (v - j, old_v - old_j)].map(|(a, b)| u64::from(a.abs_diff(b)));
            distance.iter().sum::<u64>() <= u64::from((j.min(v - j) / 8).min(128) + 2)
        };
        let value = match self.last.take().filter(is_near) {
            Some((old_v, old_j, value)) => {
                // The ratio of the two is that of three pairs of factorials.
                let pairs = [(v, old_v), (old_j, j), (old_v - old_j, v - j)];
                rescale(value, factors(pairs), factors(pairs.map(|(a, b)| (b, a))))?
            }
            None => self.fresh.choose(v.into(), j.into())?,
        };
        memory::probe(value.bits() as usize / 2)?;
        self.last = Some((v, j, value.clone()));
        R::from_big(value).ok_or_else(|| ErrorKind::Internal.into())
    }

    fn largest_within(&mut self, rank: &R, j: u32, bound: u32) -> Result<(u32, R)> {
        let Some(big_rank) = rank.as_big() else { return settle(self, 0, rank, j, bound) };
        let guess = estimate(big_rank, j, bound).max(j);
        // The next binomial is `(v + 1) / (v + 1 - j)` times this one, so the leading bits nearly always show that it
        // is too large.
        if guess < bound {
            let value: R = self.choose(guess, j)?;
            let shift = big_rank.bits().saturating_sub(64);
            let top = |value: &BigUint| u64::try_from(value >> shift).map_or(u128::MAX, u128::from);
            let is_below_next =
                |value| (top(big_rank) + 1) * u128::from(guess + 1 - j) <= top(value) * u128::from(guess + 1);
            if value <= *rank && value.as_big().is_some_and(is_below_next) {
                return Ok((guess, value));
            }
        }
        settle(self, guess, rank, j, bound)
    }
}

/// For each pair, the factors that the first one's factorial has beyond the second's.
fn factors(pairs: [(u32, u32); 3]) -> impl Iterator<Item = u64> + Clone {
    pairs.into_iter().flat_map(|(high, low)| u64::from(low) + 1..u64::from(high) + 1)
}

/// `value` times the product of `up`, over that of `down`.
fn rescale<F: Iterator<Item = u64> + Clone>(value: BigUint, up: F, down: F) -> Result<BigUint> {
    if let [Some(up), Some(down)] = [&up, &down].map(|factors| factors.clone().try_fold(1, u64::checked_mul)) {
        return Ok(value * up / down);
    }
    let product = |factors: F| big::product(&memory::collect(factors)?);
    Ok(big::div_rem(&big::multiply(&value, &product(up)?)?, &product(down)?)?.0)
}

/// About the largest `v` below `bound` with `C(v, j) <= rank`.
fn estimate(rank: &BigUint, j: u32, bound: u32) -> u32 {
    let mut words = rank.iter_u64_digits();
    let top = words.by_ref().rev().take(2).fold(0.0, |top, word| top * u64::MAX as f64 + word as f64);
    let target = top.ln() + words.len() as f64 * (u64::MAX as f64).ln() + ln_falling(j, j);
    // The geometric mean of the factors is below their middle one, by less than `j^2 / v`.
    let middle = (target / f64::from(j)).exp() + f64::from(j - 1) / 2.0;
    let [mut low, mut high] =
        [0.0, f64::from(j).powi(2)].map(|gap| ((middle + gap / middle) as u32).max(j).min(bound - 1));
    while low < high {
        let middle = high - (high - low) / 2;
        if ln_falling(middle, j) <= target { low = middle } else { high = middle - 1 }
    }
    low
}

/// The logarithm of `v! / (v - j)!`, by Stirling's series for the gamma function.
fn ln_falling(v: u32, j: u32) -> f64 {
    let (high, low, j) = (f64::from(v) + 1.0, f64::from(v - j) + 1.0, f64::from(j));
    let tail = |x: f64| (1.0 - 1.0 / (30.0 * x * x)) / (12.0 * x);
    let low_tail = if low == 1.0 { 1.0 - std::f64::consts::TAU.ln() / 2.0 } else { tail(low) };
    (low - 0.5) * (j / low).ln_1p() + j * (high.ln() - 1.0) + tail(high) - low_tail
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Asks at, just below and between the binomials of each row, from the top down as unranking does.
    fn finds_every_edge<R: Natural>(mut source: impl Binomials<R>, n: u32, k: u32) {
        let exact = |v: u32, j: u32| big::binomial(v.into(), j.into()).unwrap();
        let narrow = |value: BigUint| R::from_big(value).unwrap();
        for j in (2..=k).rev().step_by(k as usize / 70 + 1) {
            let bound = n - (k - j);
            let offsets = [0, 1, 2, 3, j, (bound - j) / 3, (bound - j).saturating_sub(1), bound - j];
            for v in offsets.into_iter().map(|offset| j - 1 + offset).filter(|&v| v < bound) {
                let (value, next) = (exact(v, j), exact(v + 1, j));
                assert_eq!(source.choose(v, j - 1).unwrap(), narrow(exact(v, j - 1)), "{v} choose {j} - 1");
                for rank in [value.clone(), (&value + &next) / 2u32, next - 1u32] {
                    let found = source.largest_within(&narrow(rank), j, bound).unwrap();
                    assert_eq!(found, (v, narrow(value.clone())), "row {j} of {n} choose {k}");
                }
            }
        }
    }

    #[test]
    fn words_reach_their_limits() {
        for (n, k) in [(2, 2), (9, 4), (67, 33), (1000, 7), (1000, 993)] {
            finds_every_edge(&Triangle::<u64>::new(n, k).unwrap(), n, k);
            finds_every_edge::<u64>(Formula, n, k);
        }
        finds_every_edge::<u64>(Formula, u32::MAX, 2);
        finds_every_edge::<u64>(Formula, 4_801_280, 3);
        for (n, k) in [(131, 65), (u32::MAX, 4), (10_000, 11), (10_000, 9989)] {
            finds_every_edge::<u128>(Formula, n, k);
        }
    }

    #[test]
    fn big_binomials_are_found() {
        finds_every_edge(&Triangle::<BigUint>::new(200, 90).unwrap(), 200, 90);
        for (n, k) in [(5, 5), (200, 90), (2000, 1950), (100_000, 300), (u32::MAX, 50)] {
            finds_every_edge::<BigUint>(Neighbours::default(), n, k);
        }
    }
}
