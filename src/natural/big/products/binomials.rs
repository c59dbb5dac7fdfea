//! Binomial coefficients. The primes of `k!` are cancelled from `n (n-1) ... (n-k+1)` before multiplying, so nothing
//! long is divided.

use num_bigint::BigUint;
use num_traits::{AsPrimitive, WrappingMul};

use super::Products;
use crate::base::cpu::{Cpu, on_cpu};
use crate::natural::big::{MAX_BITS, from_words, limbs};
use crate::{ErrorKind, Result, memory};

/// `C(n, k)`, which is 0 if `k > n`. The time depends on the smaller of `k` and `n - k`.
pub(crate) fn binomial(n: u64, k: u64) -> Result<BigUint> {
    Binomials::default().choose(n, k)
}

/// Makes one binomial after another, and keeps the tables that they share. After an error it is of no use.
pub(crate) struct Binomials {
    products: Products,
    /// The powers of odd primes up to `reach`, from the smallest up, each with its prime's inverse modulo 2^64.
    powers: Vec<(u32, u64)>,
    reach: u32,
}

impl Default for Binomials {
    fn default() -> Self {
        Self { products: Products::on(Cpu::detected()), powers: Vec::new(), reach: 2 }
    }
}

impl Binomials {
    /// As [`binomial`].
    pub(crate) fn choose(&mut self, n: u64, k: u64) -> Result<BigUint> {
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
        // Kummer: there is a factor 2 for each carry in adding k and n - k.
        let twos = 1u64 << (k.count_ones() + (n - k).count_ones() - n.count_ones());
        let k = k as u32;
        self.sieve(k)?;
        let mut product = if let Ok(n) = u32::try_from(n) {
            let mut factors = memory::filled(k as usize + 1, twos as u32)?;
            on_cpu!(Cpu::detected(), |_isa| for (factor, index) in factors[1..].iter_mut().zip(0u32..) {
                *factor = (n - index) >> (n - index).trailing_zeros();
            });
            self.cancel(n.into(), &mut factors[1..]);
            self.products.of_halves(&factors)?
        } else {
            let mut factors =
                memory::collect((0..u64::from(k)).map(|index| (n - index) >> (n - index).trailing_zeros()))?;
            self.cancel(n, &mut factors);
            memory::push(&mut factors, twos)?;
            self.products.of_words(factors)?
        };
        limbs::trim(&mut product);
        from_words(&product)
    }

    /// Makes `powers` reach `k`.
    fn sieve(&mut self, k: u32) -> Result<()> {
        if k <= self.reach {
            return Ok(());
        }
        let mut composite = memory::filled(k as usize + 1, false)?;
        self.powers.clear();
        for prime in (3..=k).step_by(2) {
            if composite[prime as usize] {
                continue;
            }
            composite.iter_mut().step_by(prime as usize).for_each(|multiple| *multiple = true);
            for power in std::iter::successors(Some(prime), |power| power.checked_mul(prime).filter(|&next| next <= k))
            {
                memory::push(&mut self.powers, (power, odd_inverse(prime.into()) as u64))?;
            }
        }
        crate::base::sort::by(&mut self.powers, Ord::cmp);
        self.reach = k;
        Ok(())
    }

    /// Divides the odd part of `k!` out of the k numbers from `n` down. It has `k / power` multiples of each power, and
    /// any k consecutive numbers have at least as many.
    fn cancel<T: WrappingMul + Copy + 'static>(&self, n: u64, factors: &mut [T])
    where
        u64: AsPrimitive<T>,
    {
        let k = factors.len() as u32;
        let mut count = k;
        for &(power, inverse) in self.powers.iter().take_while(|&&(power, _)| power <= k) {
            if u64::from(count) * u64::from(power) > k.into() {
                count = k / power;
            }
            let mut at = (n % u64::from(power)) as usize;
            for _ in 0..count {
                factors[at] = factors[at].wrapping_mul(&inverse.as_());
                at += power as usize;
            }
        }
    }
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
    use super::*;

    #[test]
    fn long_binomials_match_a_quotient_of_products() {
        let mut binomials = Binomials::default();
        for (n, k) in [(1 << 20, 700), (u32::MAX.into(), 15_000), (1 << 32, 3000), (9000, 4500), (1_000_000_000, 2187)]
        {
            let falling = |n: u64| (0..k).map(|index| n - index).product::<BigUint>();
            assert!(binomials.choose(n, k).unwrap() * falling(k) == falling(n), "{n} choose {k}");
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
