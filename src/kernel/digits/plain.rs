//! One tuple or subset at a time, in lex or colex order or in the Gray code; and one short permutation of many elements.

use crate::base::element::Lane;
use crate::kernel::{RankOne, UnrankOne};
use crate::natural::fraction::{Fraction, Reciprocal};
use crate::{Result, memory};

/// No position waits for another. The lists are by position.
#[derive(Clone)]
pub(super) struct Plain {
    radices: Vec<u32>,
    /// The products of the less significant radices, and of the more significant.
    below: Vec<u64>,
    above: Vec<u64>,
    last: u64,
    /// With 2^64 objects, a rank is its own fraction.
    reciprocal: Option<Reciprocal<u64>>,
}

impl Plain {
    /// Radices come most significant first.
    pub(super) fn new(radices: &[u32], mirrored: bool, last: u64) -> Result<Self> {
        // A product wraps only where the radix is 1, and the digit 0.
        let before =
            |product: &mut u64, &radix: &u32| Some(std::mem::replace(product, product.wrapping_mul(radix.into())));
        let mut below = memory::collect(radices.iter().rev().scan(1, before))?;
        let mut above = memory::collect(radices.iter().scan(1, before))?;
        let mut radices = memory::collect(radices.iter().copied())?;
        if mirrored {
            radices.reverse();
            above.reverse();
        } else {
            below.reverse();
        }
        Ok(Self { radices, below, above, last, reciprocal: last.checked_add(1).map(Reciprocal::new) })
    }

    /// `None` for a rank outside the space.
    #[inline(always)]
    fn fraction(&self, rank: u64) -> Option<u64> {
        (rank <= self.last).then(|| self.reciprocal.map_or(rank, |reciprocal| reciprocal.fraction(rank).0))
    }
}

impl RankOne for Plain {
    fn width(&self) -> usize {
        self.radices.len()
    }

    #[inline(always)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let mut rank = 0u64;
        for ((&digit, &radix), &below) in object.iter().zip(&self.radices).zip(&self.below) {
            if digit.into() >= radix {
                return None;
            }
            rank = rank.wrapping_add(below.wrapping_mul(digit.into().into()));
        }
        Some(rank)
    }
}

impl UnrankOne for Plain {
    fn width(&self) -> usize {
        self.radices.len()
    }

    #[inline(always)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let Some(fraction) = self.fraction(rank) else { return false };
        for ((digit, &radix), &above) in object.iter_mut().zip(&self.radices).zip(&self.above) {
            *digit = E::narrow(Fraction(fraction.wrapping_mul(above)).take(radix.into()) as u32);
        }
        true
    }
}

/// The reflected Gray code on the digits of a [`Plain`] in lex order. A digit is reflected if the elements above it have
/// an odd sum.
#[derive(Clone)]
pub(super) struct Reflected {
    pub(super) plain: Plain,
    pub(super) mirrored: bool,
}

/// The digit for an element, or the reverse. `sum` is that of the elements above.
#[inline(always)]
fn reflect(value: u32, radix: u32, sum: u32) -> u32 {
    std::hint::select_unpredictable(sum % 2 == 1, (radix - 1).wrapping_sub(value), value)
}

impl RankOne for Reflected {
    fn width(&self) -> usize {
        self.plain.radices.len()
    }

    #[inline(always)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let (mut rank, mut sum) = (0u64, 0);
        let places = self.plain.radices.iter().zip(&self.plain.below);
        let mut add = |(&element, (&radix, &below)): (&E, (&u32, &u64))| {
            rank = rank.wrapping_add(below.wrapping_mul(reflect(element.into(), radix, sum).into()));
            sum ^= element.into();
            element.into() < radix
        };
        let elements = object.iter();
        if self.mirrored { elements.rev().zip(places).all(&mut add) } else { elements.zip(places).all(&mut add) }
            .then_some(rank)
    }
}

impl UnrankOne for Reflected {
    fn width(&self) -> usize {
        self.plain.radices.len()
    }

    #[inline(always)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let Some(fraction) = self.plain.fraction(rank) else { return false };
        let (mut fraction, mut sum, radices) = (Fraction(fraction), 0, &self.plain.radices);
        let write = |(element, &radix): (&mut E, &u32)| {
            let value = reflect(fraction.take(radix.into()) as u32, radix, sum);
            (*element, sum) = (E::narrow(value), sum ^ value);
        };
        let elements = object.iter_mut();
        if self.mirrored {
            elements.rev().zip(radices).for_each(write)
        } else {
            elements.zip(radices).for_each(write)
        }
        true
    }
}

/// Unranks a permutation whose Lehmer digits are those of a [`Plain`] in lex order. Quadratic in the width, which a word
/// keeps below 14 if there are more than 32 elements.
pub(super) struct Picks {
    pub(super) digits: Plain,
    pub(super) mirrored: bool,
}

impl UnrankOne for Picks {
    fn width(&self) -> usize {
        self.digits.radices.len()
    }

    /// Going back over the earlier picks, an element steps over each one that it has reached.
    #[inline(never)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let digits = &mut [0u32; 14][..object.len()];
        if !self.digits.unrank(rank, digits) {
            return false;
        }
        for (index, &digit) in digits.iter().enumerate() {
            let element = digits[..index].iter().rfold(digit, |element, &pick| element + u32::from(pick <= element));
            object[if self.mirrored { digits.len() - 1 - index } else { index }] = E::narrow(element);
        }
        true
    }
}
