//! Products of many words, and binomial coefficients.

use num_bigint::BigUint;

use super::multiply::Multiplier;
use super::{MAX_BITS, from_words, limbs};
use crate::{ErrorKind, Result, memory};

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

/// The product of all the factors, by a balanced tree.
pub(crate) fn product(factors: &[u64]) -> Result<BigUint> {
    match factors.iter().try_fold(1u64, |product, &factor| product.checked_mul(factor)) {
        Some(word) => Ok(word.into()),
        None if factors.contains(&0) => Ok(BigUint::ZERO),
        None => packed_product(memory::collect(factors.iter().copied())?),
    }
}

fn packed_product(mut factors: Vec<u64>) -> Result<BigUint> {
    let mut last = 0;
    for i in 1..factors.len() {
        let (both, overflow) = factors[last].overflowing_mul(factors[i]);
        last += usize::from(overflow);
        factors[last] = if overflow { factors[i] } else { both };
    }
    factors.truncate(last + 1);
    let mut leaves = Vec::new();
    while leaves.is_empty() || !factors.is_empty() {
        let (product, taken) = leaf(&factors)?;
        memory::push(&mut leaves, product)?;
        factors.truncate(factors.len() - taken);
    }
    let mut multiplier = Multiplier::default();
    from_words(&pair_up(leaves, |a, b| multiplier.product(&a, &b, None))?)
}

/// `C(n, k)`, which is 0 if `k > n`. The time depends on the smaller of `k` and `n - k`.
///
/// The primes of `k!` are cancelled from `n (n-1) ... (n-k+1)` before multiplying, so nothing long is divided.
pub(crate) fn binomial(n: u64, k: u64) -> Result<BigUint> {
    if k > n {
        return Ok(BigUint::ZERO);
    }
    let k = k.min(n - k);
    // The result is at least 2^(n H(k/n)) / (n + 1).
    let (chosen, left) = (k as f64, (n - k) as f64);
    let entropy = || chosen * (left / chosen).ln_1p() + left * (chosen / left).ln_1p();
    if k > MAX_BITS / 64 && entropy() > (MAX_BITS + 65) as f64 * 2f64.ln() {
        return Err(ErrorKind::TooLarge.into());
    }
    let mut factors = memory::collect((0..k).map(|i| n - i))?;
    let k = factors.len();
    let mut composite = memory::filled(k + 1, false)?;
    for prime in 2..=k {
        if composite[prime] {
            continue;
        }
        composite.iter_mut().step_by(prime).for_each(|multiple| *multiple = true);
        let (shift, inverse) = if prime == 2 { (1, 1) } else { (0, odd_inverse(prime as u128) as u64) };
        // `k!` has `k / power` multiples of each power, and any `k` consecutive numbers have at least as many.
        for power in std::iter::successors(Some(prime), |power| power.checked_mul(prime).filter(|&next| next <= k)) {
            let mut at = (n % power as u64) as usize;
            for _ in 0..k / power {
                factors[at] = (factors[at] >> shift).wrapping_mul(inverse);
                at += power;
            }
        }
    }
    packed_product(factors)
}

/// The inverse modulo 2^128, which divides multiples exactly.
#[inline]
pub(crate) const fn odd_inverse(odd: u128) -> u128 {
    let (mut inverse, mut correct_bits) = (odd.wrapping_mul(3) ^ 2, 5);
    while correct_bits < 128 {
        inverse = inverse.wrapping_mul(2u128.wrapping_sub(odd.wrapping_mul(inverse)));
        correct_bits *= 2;
    }
    inverse
}

#[cfg(test)]
mod tests {
    use super::super::samples::patterns;
    use super::*;

    #[test]
    fn products_match_a_plain_loop() {
        let small = [(1..3000).collect(), vec![1; 100]];
        for factors in [0, 1, 30, 31, 32, 63, 1000].into_iter().flat_map(patterns).chain(small) {
            assert_eq!(product(&factors).unwrap(), factors.iter().product());
        }
    }

    #[test]
    fn binomials_match_the_recurrence_along_a_row() {
        for n in (0..70).chain([1024, 2187, 1_000_000_000, u64::MAX]) {
            let mut expected = BigUint::ONE;
            for k in 0..=n.min(600) {
                assert_eq!(binomial(n, k).unwrap(), expected, "{n} choose {k}");
                assert_eq!(binomial(n, n - k).unwrap(), expected, "{n} choose all but {k}");
                expected = expected * (n - k) / (k + 1);
            }
        }
        assert_eq!(binomial(3, 5).unwrap(), BigUint::ZERO);
    }

    #[test]
    fn a_binomial_past_the_limit_is_refused() {
        assert_eq!(binomial(4_000_000_000, 2_000_000_000).unwrap_err().kind(), ErrorKind::TooLarge);
    }
}
