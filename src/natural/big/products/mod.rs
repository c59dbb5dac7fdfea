//! Products of many words, by a tree: long multiplication at the bottom, and the number-theoretic transform above.

mod binomials;
#[cfg(target_arch = "x86_64")]
mod lanes;

use num_bigint::BigUint;

pub(crate) use self::binomials::{Binomials, binomial, odd_inverse};
use super::multiply::Multiplier;
use super::{from_words, limbs};
use crate::base::cpu::Cpu;
use crate::{Result, memory};

/// The most limbs in a leaf of a product tree: one short of a power of two, so that every node above, with the guard
/// limbs of its fraction, fits a transform tightly.
pub(super) const LEAF: usize = 31;

/// Multiplies the last factors, none of them 0, until they fill a leaf. Also says how many it took.
pub(super) fn leaf(factors: &[u64]) -> Result<(Vec<u64>, usize)> {
    let mut product = memory::with_capacity(LEAF.min(factors.len() + 1))?;
    product.push(1);
    let mut taken = 0;
    while taken < factors.len() && product.len() < LEAF {
        taken += 1;
        limbs::scale_up(&mut product, factors[factors.len() - taken], 0)?;
    }
    Ok((product, taken))
}

/// Combines neighbours, round after round, until one item is left. There is at least one.
pub(super) fn pair_up<T: Default>(mut items: Vec<T>, mut combine: impl FnMut(T, T) -> Result<T>) -> Result<T> {
    while items.len() > 1 {
        for i in (0..items.len()).step_by(2) {
            let first = std::mem::take(&mut items[i]);
            items[i / 2] = match items.get_mut(i + 1) {
                Some(second) => combine(first, std::mem::take(second))?,
                None => first,
            };
        }
        items.truncate(items.len().div_ceil(2));
    }
    Ok(items.pop().unwrap_or_default())
}

/// The product of all the factors.
pub(crate) fn product(factors: &[u64]) -> Result<BigUint> {
    match factors.iter().try_fold(1u64, |product, &factor| product.checked_mul(factor)) {
        Some(word) => Ok(word.into()),
        None if factors.contains(&0) => Ok(BigUint::ZERO),
        None => from_words(&Products::on(Cpu::detected()).of_words(memory::collect(factors.iter().copied())?)?),
    }
}

/// Tables and scratch memory for one product after another. No factor is 0. After an error it is of no use.
struct Products {
    cpu: Cpu,
    multiplier: Multiplier,
    #[cfg(target_arch = "x86_64")]
    lanes: Vec<std::arch::x86_64::__m512i>,
}

impl Products {
    fn on(cpu: Cpu) -> Self {
        Self {
            cpu,
            multiplier: Multiplier::default(),
            #[cfg(target_arch = "x86_64")]
            lanes: Vec::new(),
        }
    }

    /// There is at least one factor.
    fn of_words(&mut self, mut factors: Vec<u64>) -> Result<Vec<u64>> {
        let (mut leaves, mut last) = (Vec::new(), 0);
        for i in 1..factors.len() {
            let (both, overflow) = factors[last].overflowing_mul(factors[i]);
            last += usize::from(overflow);
            factors[last] = if overflow { factors[i] } else { both };
        }
        let mut rest = &factors[..=last];
        while !rest.is_empty() {
            let (product, taken) = leaf(rest)?;
            memory::push(&mut leaves, product)?;
            rest = &rest[..rest.len() - taken];
        }
        self.of_leaves(leaves)
    }

    /// There is at least one factor.
    fn of_halves(&mut self, factors: &[u32]) -> Result<Vec<u64>> {
        match self.cpu {
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx512(token) if factors.len() > lanes::MIN_FACTORS => {
                let leaves = lanes::leaves(token, factors, &mut self.lanes)?;
                self.of_leaves(leaves)
            }
            _ => self.of_words(memory::collect(factors.iter().map(|&factor| factor.into()))?),
        }
    }

    fn of_leaves(&mut self, leaves: Vec<Vec<u64>>) -> Result<Vec<u64>> {
        pair_up(leaves, |a, b| self.multiplier.product(&a, &b, None))
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{patterns, random};
    use super::*;

    #[test]
    fn products_match_a_plain_loop() {
        let small = [(1..3000).collect(), vec![1; 100]];
        for factors in [0, 1, 30, 31, 32, 63, 125, 1000, 9000].into_iter().flat_map(patterns).chain(small) {
            assert_eq!(product(&factors).unwrap(), factors.iter().product());
        }
    }

    #[test]
    fn halves_of_any_size_multiply_on_every_path() {
        let mut paths = Vec::from_iter(Cpu::available().map(Products::on));
        for len in [2048, 1, 161, 192, 193, 449, 9000] {
            let drawn = |shift: u32| random(7, len).iter().map(|&word| (word as u32 >> shift).max(1)).collect();
            // In these, one lane grows alone, or one end of each lane.
            let sparse =
                |is_large: &dyn Fn(usize) -> bool| (0..len).map(|i| if is_large(i) { !0 } else { 1 }).collect();
            let lopsided = [sparse(&|i| (i + i / 8) % 8 == 3), sparse(&|i| i < 2000), sparse(&|i| i + 2000 > len)];
            for factors in [drawn(0), drawn(14), drawn(30), vec![u32::MAX; len], vec![1; len]].iter().chain(&lopsided) {
                let expected: BigUint = factors.iter().product();
                for products in &mut paths {
                    assert!(from_words(&products.of_halves(factors).unwrap()).unwrap() == expected, "{len} factors");
                }
            }
        }
    }
}
