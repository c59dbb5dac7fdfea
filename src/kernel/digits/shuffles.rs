//! Unranks one lex or colex permutation of up to 32 elements at a time.
//!
//! A few neighbouring Lehmer digits only rearrange the elements not yet placed, and leave the rest of them sorted. So
//! each group of digits picks a byte shuffle from a table, and the object is the composition of those.
//! Where shuffles are slow, all but the last digits are taken singly: such a shuffle is a rotation, and a comparison
//! does its work.

use crate::base::element::{Lane, convert};
use crate::kernel::UnrankOne;
use crate::kernel::isa::Isa;
use crate::natural::fraction::{Fraction, Reciprocal};
use crate::natural::radix::leading_product;
use crate::{Result, memory};

/// The most shuffles in one table.
const MAX_GROUP: u64 = 720;

pub(super) struct Shuffles<I, const N: usize> {
    isa: I,
    width: usize,
    last: u64,
    reciprocal: Reciprocal<u64>,
    /// Least significant first. For colex, the first table's shuffles also reverse the object, and rotations are
    /// reversed to match.
    tables: Vec<Picks<N>>,
}

/// The shuffles that a group of digits picks among. There is at least one.
struct Picks<const N: usize> {
    /// The product of the radices above the group.
    above: u64,
    shuffles: Box<[[u8; N]]>,
}

impl<const N: usize> Picks<N> {
    fn new(above: u64, shuffles: Vec<[u8; N]>) -> Self {
        assert!(!shuffles.is_empty());
        Self { above, shuffles: shuffles.into_boxed_slice() }
    }

    #[inline(always)]
    fn pick(&self, fraction: u64) -> &[u8; N] {
        let digit = Fraction(fraction.wrapping_mul(self.above)).take(self.shuffles.len() as u64);
        // SAFETY: a digit is below its radix, and there is a shuffle.
        unsafe { self.shuffles.get_unchecked(digit as usize) }
    }
}

/// [`Shuffles::tables`].
#[inline(never)]
fn tables<const N: usize>(radices: &[u32], mirrored: bool, shuffles_fast: bool) -> Result<Vec<Picks<N>>> {
    let (mut tables, mut end) = (Vec::new(), radices.len());
    while end > 0 {
        let rotates = !shuffles_fast && !tables.is_empty();
        let len = if rotates { 1 } else { leading_product(radices[..end].iter().rev(), MAX_GROUP).0 };
        let mut table = vec![std::array::from_fn(|index| index as u8)];
        for (position, &radix) in radices.iter().enumerate().take(end).skip(end - len) {
            let mut longer = memory::with_capacity(table.len() * radix as usize)?;
            for mut shuffle in table {
                // The next pick trades places with the one before it, which keeps the rest sorted.
                for pick in position..position + radix as usize {
                    <[u8]>::swap(&mut shuffle as &mut [u8; N], position, pick);
                    longer.push(shuffle);
                }
            }
            table = longer;
        }
        if rotates {
            table.iter_mut().for_each(|shuffle| *shuffle = rotation(end - 1, shuffle[end - 1]));
        }
        if mirrored && (rotates || tables.is_empty()) {
            table.iter_mut().for_each(|shuffle| shuffle[..radices.len()].reverse());
        }
        end -= len;
        tables.push(Picks::new(leading_product(&radices[..end], u64::MAX).1, table));
    }
    Ok(tables)
}

impl<I: Isa, const N: usize> Shuffles<I, N> {
    #[inline(never)]
    pub(super) fn new(isa: I, radices: &[u32], mirrored: bool, last: u64) -> Result<Self> {
        let tables = tables(radices, mirrored, I::SHUFFLES_FAST)?;
        Ok(Self { isa, width: radices.len(), last, reciprocal: Reciprocal::new(last + 1), tables })
    }
}

/// What [`rotate`] needs to put `pick` at `position`: the pick there, marked by the top bit, and a bound after it.
fn rotation<const N: usize>(position: usize, pick: u8) -> [u8; N] {
    std::array::from_fn(|index| if index == position { pick | 128 } else { u8::from(index > position) * (pick + 1) })
}

/// Places the pick, and lowers the later elements that do not exceed it.
#[inline(always)]
fn rotate<const N: usize>(rotation: &[u8; N], mut bytes: [u8; N]) -> [u8; N] {
    for (byte, &entry) in bytes.iter_mut().zip(rotation) {
        *byte = byte.wrapping_sub(byte.is_signed_less(entry).into()).max(entry.saturating_sub(128));
    }
    bytes
}

/// Widens `bytes` into `object`, which has at least `PIECE` elements, in pieces of which the last may overlap.
#[inline(always)]
fn widen<E: Lane, const PIECE: usize, const N: usize>(bytes: &[u8; N], object: &mut [E]) {
    let last = object.len().min(N) - PIECE;
    convert(&bytes[..PIECE], &mut object[..PIECE]);
    for start in [PIECE, 2 * PIECE] {
        if PIECE == 8 && start < last {
            convert(&bytes[start..][..PIECE], &mut object[start..][..PIECE]);
        }
    }
    convert(&bytes[last..][..PIECE], &mut object[last..][..PIECE]);
}

impl<I: Isa, const N: usize> UnrankOne for Shuffles<I, N> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let Some((first, rest)) = self.tables.split_first().filter(|_| rank <= self.last) else { return false };
        let fraction = self.reciprocal.fraction(rank).0;
        let mut bytes = *first.pick(fraction);
        for table in rest {
            let entry = table.pick(fraction);
            bytes = if I::SHUFFLES_FAST { self.isa.shuffle(entry, bytes) } else { rotate(entry, bytes) };
        }
        match object.len() {
            8.. => widen::<E, 8, N>(&bytes, object),
            4.. => widen::<E, 4, N>(&bytes, object),
            _ => convert(&bytes, object),
        }
        true
    }
}
