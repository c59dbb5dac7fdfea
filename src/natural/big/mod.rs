//! Arithmetic on huge ranks.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::{Error, ErrorKind, Result, memory};

/// The most bits that a rank may have.
pub(crate) const MAX_BITS: u64 = 1 << 26;

fn probe(bits: u64) -> Result<()> {
    memory::probe(bits as usize)
}

/// `a * b`.
pub(crate) fn multiply(a: &BigUint, b: &BigUint) -> Result<BigUint> {
    probe(a.bits() + b.bits())?;
    Ok(a * b)
}

/// The quotient and the remainder. The divisor is not 0.
pub(crate) fn div_rem(dividend: &BigUint, divisor: &BigUint) -> Result<(BigUint, BigUint)> {
    probe(dividend.bits() + divisor.bits())?;
    Ok(dividend.div_rem(divisor))
}

/// The number with these words, least significant first.
pub(crate) fn from_words(words: &[u64]) -> Result<BigUint> {
    let halves = memory::collect(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]))?;
    memory::probe(8 * words.len())?;
    Ok(BigUint::from_slice(&halves))
}

/// The product of all the factors.
pub(crate) fn product(factors: &[u64]) -> Result<BigUint> {
    if factors.len() <= 16 {
        return Ok(factors.iter().product());
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    multiply(&product(left)?, &product(right)?)
}

/// `C(n, k)`, which is 0 if `k > n`.
pub(crate) fn binomial(n: u64, k: u64) -> Result<BigUint> {
    if k > n {
        return Ok(BigUint::ZERO);
    }
    let k = k.min(n - k);
    let above = product(&memory::collect((0..k).map(|i| n - i))?)?;
    Ok(div_rem(&above, &product(&memory::collect(1..=k)?)?)?.0)
}

/// Reads ASCII digits.
pub(crate) fn parse_decimal(text: &str) -> Result<BigUint> {
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::new(ErrorKind::Syntax, "expected a number in decimal digits"));
    }
    if text.trim_start_matches('0').len() as u64 > MAX_BITS * 30103 / 100_000 + 1 {
        return Err(ErrorKind::TooLarge.into());
    }
    probe(4 * text.len() as u64)?;
    Ok(BigUint::parse_bytes(text.as_bytes(), 10).unwrap_or_default())
}

/// Writes decimal digits.
pub(crate) fn to_decimal(value: &BigUint) -> Result<String> {
    probe(2 * value.bits())?;
    Ok(value.to_string())
}

/// Converts between a number and its digits in a mixed radix.
#[derive(Debug)]
pub(crate) struct RadixTree {
    radices: Vec<u64>,
    product: BigUint,
}

impl RadixTree {
    /// Each radix is at least 1, and the first is the most significant.
    pub(crate) fn new(radices: &[u64]) -> Result<Self> {
        Ok(Self { radices: memory::collect(radices.iter().copied())?, product: product(radices)? })
    }

    /// The product of the radices.
    pub(crate) fn product(&self) -> &BigUint {
        &self.product
    }

    /// Writes the digits of a rank below the product.
    pub(crate) fn split(&self, rank: &BigUint, digits: &mut [u64]) -> Result<()> {
        let mut rest = rank.clone();
        digits.fill(0);
        for (digit, &radix) in digits.iter_mut().zip(&self.radices).rev() {
            if rest.is_zero() {
                break;
            }
            let (quotient, remainder) = div_rem(&rest, &radix.into())?;
            (rest, *digit) = (quotient, remainder.to_u64().unwrap_or_default());
        }
        Ok(())
    }

    /// The number with these digits, each below its radix.
    pub(crate) fn join(&self, digits: &[u64]) -> Result<BigUint> {
        Ok(digits.iter().zip(&self.radices).fold(BigUint::ZERO, |rank, (&digit, &radix)| rank * radix + digit))
    }
}
