//! Polynomials that count graphs by their edges.

use num_bigint::BigUint;

use crate::Result;
use crate::base::Budget;

/// The number of graphs with each number of edges.
pub(super) type Series = Vec<BigUint>;

/// What one sum or product of counts is, in a budget's steps.
const STEPS_PER_TERM: usize = 8;

pub(super) fn add(sum: &mut Series, series: &[BigUint], times: u128) {
    sum.resize(sum.len().max(series.len()), BigUint::ZERO);
    sum.iter_mut().zip(series).for_each(|(sum, count)| *sum += count * times);
}

/// No count of `series` is above that of `from`.
pub(super) fn subtract(from: &mut Series, series: &[BigUint]) {
    from.iter_mut().zip(series).for_each(|(from, count)| *from -= count);
}

pub(super) fn divide(series: &mut Series, divisor: u128) {
    series.iter_mut().for_each(|count| *count /= divisor);
}

pub(super) struct Ring<'a> {
    /// Graphs with more edges are left out. With `None`, edges are not told apart, and a series has one term.
    pub(super) most_edges: Option<usize>,
    pub(super) budget: &'a Budget,
}

impl Ring<'_> {
    fn length(&self, terms: usize) -> usize {
        terms.min(self.most_edges.unwrap_or(0) + 1)
    }

    /// So many graphs, each with so many edges.
    pub(super) fn term(&self, count: u128, edges: usize) -> Series {
        let mut series = vec![BigUint::ZERO; self.most_edges.map_or(0, |_| edges)];
        series.push(count.into());
        series.truncate(self.length(series.len()));
        series
    }

    /// Multiplies by the choice of whether each of `cycles` sets of `edges` edges is there.
    pub(super) fn choose(&self, series: &mut Series, edges: usize, cycles: usize) -> Result<()> {
        if self.most_edges.is_none() {
            series[0] <<= cycles;
            return self.budget.spend(STEPS_PER_TERM);
        }
        for _ in 0..cycles {
            series.resize(self.length(series.len() + edges), BigUint::ZERO);
            self.budget.spend(STEPS_PER_TERM * series.len())?;
            for power in (edges..series.len()).rev() {
                let (lower, upper) = series.split_at_mut(power);
                upper[0] += &lower[power - edges];
            }
        }
        Ok(())
    }

    /// The graphs that are `copies` copies of one of these.
    pub(super) fn stretched(&self, series: &[BigUint], copies: usize) -> Series {
        let mut stretched = vec![BigUint::ZERO; self.length(series.len() * copies)];
        stretched.iter_mut().step_by(copies).zip(series).for_each(|(to, from)| to.clone_from(from));
        stretched
    }

    /// The sum of `left[k] * right[size - k]`, for every k from 1 that `left` has.
    fn convolve(&self, left: &[Series], right: &[Series], size: usize) -> Result<Series> {
        let mut sum = Series::new();
        for (left, right) in left[1..].iter().zip(right[..size].iter().rev()) {
            sum.resize(sum.len().max(self.length(left.len() + right.len())), BigUint::ZERO);
            for (power, factor) in left.iter().enumerate() {
                self.budget.spend(STEPS_PER_TERM * right.len())?;
                sum[power..].iter_mut().zip(right).for_each(|(sum, other)| *sum += factor * other);
            }
        }
        Ok(sum)
    }

    /// The graphs of `size` vertices that are copies of one of `parts`, each counted once for each vertex of the part.
    fn powers(&self, parts: &[Series], size: usize) -> Series {
        let mut sum = Series::new();
        for part in (1..parts.len().min(size + 1)).filter(|&part| size.is_multiple_of(part)) {
            add(&mut sum, &self.stretched(&parts[part], size / part), part as u128);
        }
        sum
    }

    /// By their vertices, the multisets of `parts`: Euler's transform.
    pub(super) fn multisets(&self, parts: &[Series]) -> Result<Vec<Series>> {
        let (mut powers, mut all) = (vec![Series::new()], vec![self.term(1, 0)]);
        for size in 1..parts.len() {
            powers.push(self.powers(parts, size));
            all.push(self.convolve(&powers, &all, size)?);
            divide(&mut all[size], size as u128);
        }
        Ok(all)
    }

    /// By their vertices, the parts whose multisets are `all`.
    pub(super) fn parts(&self, all: &[Series]) -> Result<Vec<Series>> {
        let (mut powers, mut parts) = (vec![Series::new()], vec![Series::new()]);
        for size in 1..all.len() {
            let mut series = Series::new();
            add(&mut series, &all[size], size as u128);
            subtract(&mut series, &self.convolve(&powers, all, size)?);
            powers.push(series.clone());
            subtract(&mut series, &self.powers(&parts, size));
            divide(&mut series, size as u128);
            parts.push(series);
        }
        Ok(parts)
    }
}
