//! Combinations in lex and colex order whose ranks take two words.
//!
//! A rank is a sum of binomials. To unrank, a guide indexed by the rest's logarithm finds each with one comparison.

use std::sync::OnceLock;

use super::Descent;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::base::element::Lane;
use crate::kernel::wide::{WideBatch, WideRoom};
use crate::{Result, memory};

/// The most binomials in the table. With the guides and the weights, each takes up to about 64 bytes.
const MAX_TABLE: u64 = 1 << 15;

/// So few objects do not pay for the table.
const FEWEST: usize = 16;

pub(crate) struct Wide {
    k: usize,
    /// n - k.
    spare: usize,
    /// Lex is colex in a mirror: the elements, their positions and the ranks all run from the other end.
    is_lex: bool,
    last: u128,
    tables: OnceLock<Tables>,
}

struct Tables {
    /// For each j from 1 to k, the `spare + 2` binomials from `C(j - 1, j)` up.
    binomials: Vec<u128>,
    /// For each j, the bits of a slot's mantissa, and for each slot the last binomial that is not above its numbers.
    guides: Vec<(u32, Vec<u16>)>,
    /// What an element adds to the rank, which may wrap, at `position * spare + element`.
    weights: Vec<u128>,
}

/// A number as a float with so many bits after its leading one.
#[inline(always)]
fn slot(number: u128, mantissa: u32) -> usize {
    let shift = (number | 1 << mantissa).ilog2() - mantissa;
    ((shift as usize) << mantissa) + (number >> shift) as usize
}

/// The least number in a slot.
fn lowest(slot: usize, mantissa: u32) -> u128 {
    let shift = (slot >> mantissa).saturating_sub(1);
    ((slot - (shift << mantissa)) as u128) << shift
}

impl Wide {
    pub(crate) fn new(n: u32, k: u32, descent: Descent, last: u128) -> Option<Self> {
        let is_served =
            matches!(descent, Descent::Lex | Descent::Colex) && u64::from(k) * u64::from(n - k + 2) <= MAX_TABLE;
        let (k, spare, is_lex) = (k as usize, (n - k) as usize, descent == Descent::Lex);
        is_served.then(|| Self { k, spare, is_lex, last, tables: OnceLock::new() })
    }

    /// They are built for the first batch that is long enough.
    fn tables(&self, count: usize) -> Option<&Tables> {
        if count < FEWEST { self.tables.get() } else { memory::get_or_try(&self.tables, || self.tabulate()).ok() }
    }

    #[cold]
    fn tabulate(&self) -> Result<Tables> {
        let len = self.spare + 2;
        let (mut binomials, mut guides) = (memory::filled(self.k * len, 0u128)?, memory::with_capacity(self.k)?);
        for (j, start) in (1..).zip((0..binomials.len()).step_by(len)) {
            for at in start + 1..start + len {
                binomials[at] = binomials[at - 1] + at.checked_sub(len).map_or(1, |above| binomials[above]);
            }
            // Each binomial is at least `1 + j / spare` times the one before, so no slot holds two.
            let (row, mantissa) = (&binomials[start..][..len], self.spare.div_ceil(j).next_power_of_two().ilog2());
            let mut at = 0;
            let guide = (0..=slot(row[len - 1] - 1, mantissa)).map(|slot| {
                at += usize::from(row[at + 1] <= lowest(slot, mantissa));
                at as u16
            });
            guides.push((mantissa, memory::collect(guide)?));
        }
        let weight = |(position, at): (usize, usize)| match self.is_lex {
            true => binomials[(self.k - 1 - position) * len + self.spare - at].wrapping_neg(),
            false => binomials[position * len + at],
        };
        let places = (0..self.k).flat_map(|position| (0..=self.spare).map(move |at| (position, at)));
        Ok(Tables { weights: memory::collect(places.map(weight))?, binomials, guides })
    }

    /// Whether every object is a combination.
    #[inline(always)]
    fn are_members<E: Lane>(&self, objects: &[E]) -> bool {
        // Counting the falls across all the objects takes whole vectors. Those between two objects are allowed.
        let falls: u32 = objects.iter().zip(&objects[1..]).map(|(before, after)| u32::from(before >= after)).sum();
        let (mut allowed, mut largest, mut before) = (0, E::default(), None);
        for object in objects.chunks_exact(self.k) {
            allowed += u32::from(before >= Some(object[0]));
            (before, largest) = (Some(object[self.k - 1]), largest.max(object[self.k - 1]));
        }
        falls == allowed && (largest.into() as usize) < self.k + self.spare
    }
}

impl WideBatch for Wide {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        let Some(Tables { weights, .. }) = self.tables(ranks.len()) else { return 0 };
        if ranks.is_empty() || !on_narrow_cpu!(Cpu::detected(), self.are_members(objects)) {
            return 0;
        }
        let first = if self.is_lex { self.last } else { 0 };
        for (object, rank) in objects.chunks_exact(self.k).zip(&mut *ranks) {
            // SAFETY: in a combination, an element is at most `spare` above its position, and each position has one more
            // weight than that.
            let weight = |(position, &element): (usize, &E)| unsafe {
                *weights.get_unchecked(position * self.spare + element.into() as usize)
            };
            *rank = object.iter().enumerate().map(weight).fold(first, u128::wrapping_add);
        }
        ranks.len()
    }

    /// All objects take each step before the next, so that their look-ups do not wait for each other.
    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        let Some(Tables { binomials, guides, .. }) = self.tables(ranks.len()) else { return 0 };
        let mut room = WideRoom::new();
        let rests = room.padded(ranks, ranks.len());
        if self.is_lex {
            rests.iter_mut().for_each(|rest| *rest = self.last - *rest);
        }
        for (below, (row, (mantissa, guide))) in binomials.chunks_exact(self.spare + 2).zip(guides).enumerate().rev() {
            // In lex, the element is `first - at`, which is `first + 1 + !at`.
            let (position, first, flip) = match self.is_lex {
                true => (self.k - 1 - below, (self.k + self.spare - below) as u32, u32::MAX),
                false => (below, below as u32, 0),
            };
            for (rest, object) in rests.iter_mut().zip(objects.chunks_exact_mut(self.k)) {
                let guess = usize::from(guide[slot(*rest, *mantissa % 16)]);
                let at = guess + usize::from(row[guess + 1] <= *rest);
                *rest -= row[at];
                object[position] = E::narrow(first.wrapping_add(at as u32 ^ flip));
            }
        }
        ranks.len()
    }

    fn expect(&self, objects: usize) {
        self.tables(objects);
    }
}
