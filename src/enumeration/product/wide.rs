//! Batches of a product whose ranks take two words: each factor does its share of many objects at a time.

use bytemuck::cast_slice_mut;

use super::Factor;
use crate::base::element::Lane;
use crate::kernel::rows::copy_rows;
use crate::kernel::scratch::Scratch;
use crate::kernel::wide::{WideBatch, WideRoom};
use crate::natural::fraction::{Reciprocal, Word};

/// The elements of one factor that are done at a time.
const ROOM: usize = 4096;

/// Each level of nesting puts that room on the stack.
const MAX_DEPTH: usize = 3;

/// Fewer objects than this are cheaper one at a time than a factor at a time.
const FEWEST: usize = 4;

pub(super) struct Wide {
    /// Most significant first, each with its count.
    factors: Vec<(Factor, u128)>,
    width: usize,
    widest: usize,
    /// The objects done at a time.
    chunk: usize,
    /// With 2^128 objects there is none, and a rank is its own fraction.
    reciprocal: Option<Reciprocal<u128>>,
}

impl Wide {
    pub(super) fn new(factors: &[Factor], width: usize, last: u128) -> Option<Self> {
        let widest = factors.iter().map(|factor| factor.span.len()).max().filter(|&widest| widest <= ROOM / 32)?;
        let counted = |factor: &Factor| {
            let count = u128::try_from(&factor.source.count).ok()?;
            (factor.source.depth < MAX_DEPTH).then(|| (factor.clone(), count))
        };
        let (chunk, reciprocal) = (ROOM / widest.next_power_of_two(), last.checked_add(1).map(Reciprocal::new));
        Some(Self { factors: factors.iter().map(counted).collect::<Option<_>>()?, width, widest, chunk, reciprocal })
    }
}

impl WideBatch for Wide {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        let (mut parts, mut digits, mut done) = (Scratch::<{ 4 * ROOM }>::new(), WideRoom::new(), 0);
        let most = self.chunk.min(ranks.len());
        let (parts, digits) = (parts.zeroed::<E>(most * self.widest), digits.zeroed(most));
        for ranks in ranks.chunks_mut(self.chunk).take_while(|ranks| ranks.len() >= FEWEST) {
            let (objects, digits) = (&objects[done * self.width..], &mut digits[..ranks.len()]);
            ranks.fill(0);
            for (Factor { source, span }, count) in &self.factors {
                copy_rows((&objects[span.start..], self.width), (parts, span.len()), span.len(), ranks.len());
                let outcome = match u64::try_from(*count) {
                    Ok(count) => {
                        let digits = &mut cast_slice_mut(digits)[..ranks.len()];
                        source.rank_packed(parts, digits).map(|()| append(ranks, count, digits))
                    }
                    Err(_) => source.rank_wide(parts, digits).map(|()| append(ranks, *count, digits)),
                };
                if outcome.is_err() {
                    return done;
                }
            }
            done += ranks.len();
        }
        done
    }

    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        let (mut parts, mut fractions, mut digits) = (Scratch::<{ 4 * ROOM }>::new(), WideRoom::new(), WideRoom::new());
        let (most, mut done) = (self.chunk.min(ranks.len()), 0);
        let (parts, fractions, digits) =
            (parts.zeroed::<E>(most * self.widest), fractions.zeroed(most), digits.zeroed(most));
        for ranks in ranks.chunks(self.chunk).take_while(|ranks| ranks.len() >= FEWEST) {
            let (objects, digits) = (&mut objects[done * self.width..], &mut digits[..ranks.len()]);
            for (fraction, &rank) in fractions.iter_mut().zip(ranks) {
                *fraction = self.reciprocal.map_or(rank, |reciprocal| reciprocal.fraction(rank).0);
            }
            for (Factor { source, span }, count) in &self.factors {
                let outcome = match u64::try_from(*count) {
                    Ok(count) => {
                        let digits = &mut cast_slice_mut(digits)[..ranks.len()];
                        take(fractions, count.into(), digits, |digit| digit as u64);
                        source.unrank_packed(digits, parts)
                    }
                    Err(_) => {
                        take(fractions, *count, digits, |digit| digit);
                        source.unrank_wide(digits, parts)
                    }
                };
                if outcome.is_err() {
                    return done;
                }
                copy_rows((parts, span.len()), (&mut objects[span.start..], self.width), span.len(), ranks.len());
            }
            done += ranks.len();
        }
        done
    }
}

/// Appends a least significant digit to each rank.
#[inline(always)]
fn append<D: Copy + Into<u128>>(ranks: &mut [u128], radix: D, digits: &[D]) {
    ranks.iter_mut().zip(digits).for_each(|(rank, &digit)| *rank = *rank * radix.into() + digit.into());
}

/// Takes the most significant digit of each fraction.
#[inline(always)]
fn take<D>(fractions: &mut [u128], radix: u128, digits: &mut [D], narrow: impl Fn(u128) -> D) {
    for (digit, fraction) in digits.iter_mut().zip(fractions) {
        let whole;
        (whole, *fraction) = fraction.wide_mul(radix);
        *digit = narrow(whole);
    }
}
