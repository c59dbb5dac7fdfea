//! Conversion between a rank and its mixed-radix digits, most significant first.

use super::Natural;
use super::big::{MAX_BITS, RadixTree};
use super::fraction::{Reciprocal, Word};
use crate::{BigUint, ErrorKind, Result, memory};

/// A conversion for one list of radices, which the caller keeps.
pub(crate) trait Base: Send + Sync + 'static {
    type Rank: Natural;
    fn split(&self, radices: &[u32], rank: &Self::Rank, digits: &mut [u32]) -> Result<()>;
    fn join(&self, radices: &[u32], digits: &[u32]) -> Result<Self::Rank>;
}

/// The conversion in the narrowest type that holds every rank.
pub(crate) enum MixedRadix {
    Word(WordBase<u64>),
    Wide(WordBase<u128>),
    Big(BigBase),
}

impl MixedRadix {
    /// The conversion for radices of at least 1, and their product.
    pub(crate) fn new(radices: &[u32]) -> Result<(Self, BigUint)> {
        let last = radices
            .iter()
            .try_fold(0u128, |last, &radix| last.checked_mul(radix.into())?.checked_add(u128::from(radix) - 1));
        let Some(last) = last else {
            let base = BigBase::new(radices)?;
            let count = base.tree.product().try_clone()?;
            return Ok((Self::Big(base), count));
        };
        let base = u64::try_from(last)
            .map_or_else(|_| Self::Wide(WordBase::new(last)), |last| Self::Word(WordBase::new(last)));
        Ok((base, BigUint::from(last) + 1u32))
    }
}

/// The conversion for ranks that fit a machine word.
pub(crate) enum WordBase<W> {
    /// Every radix is a power of two.
    Shifts,
    Multiplies(Reciprocal<W>),
}

impl<W: Word> WordBase<W> {
    fn new(last: W) -> Self {
        let count = last.wrapping_add(W::from(1));
        let is_power_of_two = count.to_wide().is_some_and(|count| count.count_ones() <= 1);
        if is_power_of_two { Self::Shifts } else { Self::Multiplies(Reciprocal::new(count)) }
    }
}

impl<W: Word> Base for WordBase<W> {
    type Rank = W;

    #[inline]
    fn split(&self, radices: &[u32], &rank: &W, digits: &mut [u32]) -> Result<()> {
        let places = digits.iter_mut().zip(radices);
        match self {
            Self::Shifts => {
                let mut rest = rank;
                for (digit, &radix) in places.rev() {
                    *digit = rest.low_bits() as u32 & (radix - 1);
                    rest = rest >> radix.trailing_zeros();
                }
            }
            Self::Multiplies(reciprocal) => {
                let mut fraction = reciprocal.fraction(rank);
                places.for_each(|(digit, &radix)| *digit = fraction.take(W::from(radix.into())).low_bits() as u32);
            }
        }
        Ok(())
    }

    #[inline]
    fn join(&self, radices: &[u32], digits: &[u32]) -> Result<W> {
        let word = |value: u32| W::from(value.into());
        let places = digits.iter().zip(radices);
        Ok(places.fold(word(0), |rank, (&digit, &radix)| rank.wide_mul(word(radix)).1.plus(&word(digit))))
    }
}

/// The conversion for big ranks: runs of digits share a word, and a product tree splits the rank into those words.
pub(crate) struct BigBase {
    /// How many digits each word holds, and its conversion.
    words: Vec<(usize, WordBase<u64>)>,
    tree: RadixTree,
}

impl BigBase {
    fn new(radices: &[u32]) -> Result<Self> {
        let (mut words, mut products, mut bits) = (Vec::new(), Vec::new(), 0.0);
        let mut rest = radices;
        while !rest.is_empty() {
            let (len, product) = leading_product(rest, u64::MAX);
            bits += (product as f64).log2();
            if bits > MAX_BITS as f64 + 1.0 {
                return Err(ErrorKind::TooLarge.into());
            }
            memory::push(&mut words, (len, WordBase::new(product - 1)))?;
            memory::push(&mut products, product)?;
            rest = &rest[len..];
        }
        Ok(Self { words, tree: RadixTree::new(&products)? })
    }

    fn spans(&self) -> impl Iterator<Item = (std::ops::Range<usize>, &WordBase<u64>)> {
        self.words.iter().scan(0, |start, (len, base)| {
            *start += len;
            Some((*start - len..*start, base))
        })
    }
}

impl Base for BigBase {
    type Rank = BigUint;

    fn split(&self, radices: &[u32], rank: &BigUint, digits: &mut [u32]) -> Result<()> {
        let mut words = memory::filled(self.words.len(), 0)?;
        self.tree.split(rank, &mut words)?;
        self.spans()
            .zip(&words)
            .try_for_each(|((span, base), word)| base.split(&radices[span.clone()], word, &mut digits[span]))
    }

    fn join(&self, radices: &[u32], digits: &[u32]) -> Result<BigUint> {
        let mut words = memory::with_capacity(self.words.len())?;
        for (span, base) in self.spans() {
            words.push(base.join(&radices[span.clone()], &digits[span])?);
        }
        self.tree.join(&words)
    }
}

/// How many radices from the front multiply to at most `limit`, and their product.
pub(crate) fn leading_product<'a>(radices: impl IntoIterator<Item = &'a u32>, limit: u64) -> (usize, u64) {
    let products = radices.into_iter().scan(1u64, |product, &radix| {
        *product = product.checked_mul(radix.into()).filter(|&product| product <= limit)?;
        Some(*product)
    });
    products.fold((0, 1), |(len, _), product| (len + 1, product))
}
