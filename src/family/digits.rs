//! Orders whose objects are a code for the rank's mixed-radix digits: tuples and permutations.

use std::sync::Arc;

use crate::enumeration::{Enumeration, Ranking, Tier, Walk};
use crate::kernel;
use crate::natural::Natural;
use crate::natural::radix::{Base, MixedRadix};
use crate::{BigUint, Result, memory};

/// A bijection, in place, between digits (most significant first) and objects.
pub(super) trait Code: Send + Sync + 'static {
    /// The kernel that does the same for batches.
    const KERNEL: kernel::digits::Code;

    fn decode(radices: &[u32], digits: &mut [u32]) -> Result<()>;

    /// Fails with `BadObject` for an object outside the space.
    fn encode(radices: &[u32], object: &mut [u32]) -> Result<()>;
}

/// The digits of a space.
#[derive(Clone)]
pub(super) struct Digits {
    /// At least 1 each, most significant first.
    pub(super) radices: Arc<Vec<u32>>,
    /// Whether objects are written from right to left, as the colex orders are.
    pub(super) mirrored: bool,
}

impl Digits {
    pub(super) fn new(radices: impl ExactSizeIterator<Item = u32>, mirrored: bool) -> Result<Self> {
        Enumeration::check_width(radices.len() as u64)?;
        Ok(Self { radices: Arc::new(memory::collect(radices)?), mirrored })
    }

    pub(super) fn width(&self) -> usize {
        self.radices.len()
    }

    /// Where the element for a digit is; also the reverse.
    #[inline(always)]
    pub(super) fn position(&self, digit: usize) -> usize {
        if self.mirrored { self.width() - 1 - digit } else { digit }
    }

    /// The enumeration that ranks by `C`, and steps by the walk that `walk` makes once the size is known to be fine.
    pub(super) fn enumerate<C: Code, W: Walk + 'static>(
        self,
        walk: impl FnOnce(Self) -> Result<W>,
    ) -> Result<Enumeration> {
        let (count, tier) = self.tier(C::decode, C::encode)?;
        let max_element = self.radices.iter().max().map_or(0, |radix| radix - 1);
        Enumeration::new(self.width(), max_element, count, tier, walk(self.clone())?)?
            .with_wide(|last| kernel::digits::wide::Wide::new(C::KERNEL, &self.radices, self.mirrored, last))
            .with_kernels(|last| kernel::digits::tuned(C::KERNEL, &self.radices, self.mirrored, last))
    }

    /// The count and the ranking. The code's two directions are values, so that this is compiled once for all codes.
    #[inline(never)]
    fn tier(&self, decode: Direction, encode: Direction) -> Result<(BigUint, Tier)> {
        let (base, count) = MixedRadix::new(&self.radices)?;
        let last = count.try_clone()? - 1u32;
        let low_words = last.iter_u64_digits().take(2).rev().fold(0, |low, word| low << 64 | u128::from(word));
        let digits = self.clone();
        let tier = match base {
            MixedRadix::Word(base) => Tier::Word(low_words as u64, Box::new(Coded { digits, base, decode, encode })),
            MixedRadix::Wide(base) => Tier::Wide(low_words, Box::new(Coded { digits, base, decode, encode })),
            MixedRadix::Big(base) => Tier::Big(last, Box::new(Coded { digits, base, decode, encode })),
        };
        Ok((count, tier))
    }
}

/// [`Code::decode`] or [`Code::encode`].
type Direction = fn(&[u32], &mut [u32]) -> Result<()>;

struct Coded<B> {
    digits: Digits,
    base: B,
    decode: Direction,
    encode: Direction,
}

impl<B: Base> Ranking<B::Rank> for Coded<B> {
    fn rank(&self, object: &[u32]) -> Result<B::Rank> {
        memory::with_scratch(object.len(), |digits| {
            digits.copy_from_slice(object);
            if self.digits.mirrored {
                digits.reverse();
            }
            (self.encode)(&self.digits.radices, digits)?;
            self.base.join(&self.digits.radices, digits)
        })
    }

    fn unrank(&self, rank: &B::Rank, object: &mut [u32]) -> Result<()> {
        self.base.split(&self.digits.radices, rank, object)?;
        (self.decode)(&self.digits.radices, object)?;
        if self.digits.mirrored {
            object.reverse();
        }
        Ok(())
    }
}
