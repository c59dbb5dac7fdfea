//! One lex or colex permutation of up to 32 elements at a time.
//!
//! A few neighbouring Lehmer digits only rearrange the elements not yet placed, and leave the rest of them sorted. So
//! each group of digits picks a byte shuffle from a table, and the object is the composition of those.
//! Where shuffles are slow, all but the last digits are taken singly: such a shuffle is a rotation, and a comparison
//! does its work.

use crate::base::element::{Lane, Packed, PackedMut, convert};
use crate::kernel::isa::Isa;
use crate::kernel::{Single, rank_each, rank_status, unpacked, unrank_each};
use crate::natural::fraction::{Fraction, Reciprocal};
use crate::natural::radix::leading_product;
use crate::{Result, memory};

/// The most shuffles in one table.
const MAX_GROUP: u64 = 720;

/// For each nibble of a word, a 1 in every nibble below it.
const ONES_BELOW: [u64; 16] = {
    let (mut ones, mut nibble) = ([0; 16], 1);
    while nibble < 16 {
        ones[nibble] = ones[nibble - 1] << 4 | 1;
        nibble += 1;
    }
    ones
};

pub(super) struct Shuffles<I, const N: usize> {
    isa: I,
    /// A bit for each of the n elements.
    all: u64,
    width: usize,
    /// n - k.
    spare: u32,
    /// What each digit is worth. More digits would have more than 2^64 objects.
    weights: [u64; 20],
    mirrored: bool,
    last: u64,
    reciprocal: Reciprocal<u64>,
    /// Least significant first. If `mirrored`, the first table's shuffles also reverse the object, and rotations are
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
        let weights = std::array::from_fn(|digit| leading_product(radices.iter().skip(digit + 1), u64::MAX).1);
        let (all, spare) = ((1 << radices[0]) - 1, radices[radices.len() - 1] - 1);
        Ok(Self {
            isa,
            all,
            width: radices.len(),
            spare,
            weights,
            mirrored,
            last,
            reciprocal: Reciprocal::new(last + 1),
            tables,
        })
    }

    /// Counting the unused elements above each one gives the digits of the rank from the other end.
    #[inline(always)]
    fn rank_of<E: Lane, const MIRRORED: bool>(&self, object: &[E]) -> Option<u64> {
        let (mut rank, mut unused, mut all_bits) = (self.last, self.all, 0);
        // Where counting bits is slow, nibble `e` keeps the count for element `e`.
        let mut counts = 0x0123_4567_89ab_cdef_u64.wrapping_shr(4 * self.all.leading_zeros());
        // Written out, since a loop's own instructions would be a third of the work.
        macro_rules! digits {
            ($($digit:literal)*) => {'object: {$(
                if $digit >= object.len() {
                    break 'object;
                }
                let element: u32 = object[if MIRRORED { object.len() - 1 - $digit } else { $digit }].into();
                unused &= !1u64.wrapping_shl(element);
                let above = if I::SHUFFLES_FAST || N > 16 {
                    unused.wrapping_shr(element).count_ones().into()
                } else {
                    counts = counts.wrapping_sub(ONES_BELOW[element as usize % 16]);
                    counts.wrapping_shr(element << 2) & 15
                };
                rank = rank.wrapping_sub(self.weights[$digit].wrapping_mul(above));
                all_bits |= element;
            )*}};
        }
        digits!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
        (all_bits < 64 && unused.count_ones() == self.spare).then_some(rank)
    }

    #[inline(always)]
    fn count<E: Lane>(&self, object: &[E]) -> Option<u64> {
        if self.mirrored { self.rank_of::<E, true>(object) } else { self.rank_of::<E, false>(object) }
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

impl<I: Isa, const N: usize> Shuffles<I, N> {
    #[inline(always)]
    fn compose<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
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

impl<I: Isa, const N: usize> Single for Shuffles<I, N> {
    #[inline(always)]
    fn rank(&self, object: &[u32]) -> Option<u64> {
        let mut rank = 0;
        (self.rank_status(object, &mut rank) == 0).then_some(rank)
    }

    /// All of it is within the instruction set, so that this is only a jump.
    #[inline(never)]
    fn rank_status(&self, object: &[u32], rank: &mut u64) -> i32 {
        self.isa.enable_with(
            self,
            object,
            rank,
            #[inline(always)]
            |this, object, rank| {
                rank_status(
                    rank,
                    #[inline(always)]
                    || this.count(object),
                )
            },
        )
    }

    #[inline(always)]
    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool {
        self.isa.enable_with(
            self,
            rank,
            object,
            #[inline(always)]
            |this, rank, object| this.compose(rank, object),
        )
    }

    fn rank_few(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        unpacked!(Packed(objects) => self.isa.enable_with(
            self,
            objects,
            ranks,
            #[inline(always)]
            |this, objects, ranks| rank_each(objects, this.width, ranks, #[inline(always)] |object| this.count(object)),
        ))
    }

    fn unrank_few(&self, ranks: &[u64], objects: PackedMut) -> usize {
        unpacked!(PackedMut(objects) => self.isa.enable_with(
            self,
            ranks,
            objects,
            #[inline(always)]
            |this, ranks, objects| {
                unrank_each(ranks, objects, this.width, #[inline(always)] |rank, object| this.compose(rank, object))
            },
        ))
    }
}
