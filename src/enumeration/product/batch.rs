//! Batches of a product: each factor's own kernel does its share of many objects at a time.

use super::Factor;
use super::single::Factors;
use crate::base::element::Lane;
use crate::kernel::combinations::Sums;
use crate::kernel::rows::copy_rows;
use crate::kernel::scratch::Scratch;
use crate::kernel::{Batch, Fewest, Term, Tuned, all_within};
use crate::natural::fraction::{Reciprocal, Word};

/// The objects done at a time, and the room for one factor's part of them.
const CHUNK: usize = 256;
const ROOM: usize = 4096;

/// Each level of nesting puts that room on the stack.
const MAX_DEPTH: usize = 3;

struct Product {
    factors: Factors,
    widest: usize,
    fewest: Fewest,
    chunk: usize,
    sums: Sums,
}

pub(super) fn tuned(factors: Vec<Factor>, width: usize, last: u64) -> Tuned {
    let widest = factors.iter().map(|factor| factor.span.len()).max().unwrap_or(1);
    let lists_by_rank = factors.iter().all(|factor| factor.source.tuned.batch.is_some());
    let factors = factors.into_iter().map(|factor| {
        let count = u64::try_from(&factor.source.count).ok()?;
        (factor.source.depth < MAX_DEPTH).then_some((factor, count))
    });
    match factors.collect() {
        Some(counted) if widest <= ROOM / 64 => {
            let chunk = (ROOM / widest.next_power_of_two()).min(CHUNK);
            let factors = Factors { counted, width, last, reciprocal: last.checked_add(1).map(Reciprocal::new) };
            let single = factors.single();
            let fewest =
                Fewest::new(if single.ranks.is_some() { 12 } else { 3 }, if single.unranks.is_some() { 10 } else { 3 });
            let product = Product { factors, widest, fewest, chunk, sums: Sums::new(width, last) };
            Tuned { single, batch: Some(Box::new(product)), lists_by_rank, ..Tuned::default() }
        }
        _ => Tuned::default(),
    }
}

impl Batch for Product {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let mut done = self.sums.rank(&|| Batch::terms(self), objects, ranks);
        if ranks.len() - done < self.fewest.to_rank {
            return done;
        }
        let (mut parts, mut digits) = (Scratch::<{ 4 * ROOM }>::new(), Scratch::<{ 8 * CHUNK }>::new());
        let most = self.chunk.min(ranks.len() - done);
        let (parts, digits) = (parts.zeroed::<E>(most * self.widest), digits.zeroed(most));
        for ranks in ranks[done..].chunks_mut(self.chunk) {
            let objects = &objects[done * self.factors.width..];
            ranks.fill(0);
            for (Factor { source, span }, count) in &self.factors.counted {
                copy_rows((&objects[span.start..], self.factors.width), (parts, span.len()), span.len(), ranks.len());
                if source.rank_packed(parts, &mut digits[..ranks.len()]).is_err() {
                    return done;
                }
                ranks.iter_mut().zip(&*digits).for_each(|(rank, digit)| *rank = *rank * count + digit);
            }
            done += ranks.len();
        }
        done
    }

    fn fewest(&self) -> Fewest {
        self.fewest
    }

    /// Those of the factors, each scaled by what a step of its rank is worth.
    fn terms(&self) -> Option<Vec<Term>> {
        let (mut terms, mut worth) = (Vec::new(), 1u64);
        if self.factors.width > ROOM / 64 {
            return None;
        }
        terms.resize_with(self.factors.width, || None);
        for (Factor { source, span }, count) in self.factors.counted.iter().rev() {
            for (slot, mut term) in terms[span.clone()].iter_mut().zip(source.tuned.batch.as_ref()?.terms()?) {
                term.weights.iter_mut().for_each(|weight| *weight = weight.wrapping_mul(worth));
                *slot = Some(term);
            }
            worth = worth.wrapping_mul(*count);
        }
        terms.into_iter().collect()
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let (mut parts, mut words) = (Scratch::<{ 4 * ROOM }>::new(), Scratch::<{ 16 * CHUNK }>::new());
        let (most, mut done) = (self.chunk.min(ranks.len()), 0);
        let (parts, (fractions, digits)) =
            (parts.zeroed::<E>(most * self.widest), words.zeroed(2 * most).split_at_mut(most));
        for ranks in ranks.chunks(self.chunk).take_while(|ranks| all_within(ranks, self.factors.last)) {
            let (objects, digits) = (&mut objects[done * self.factors.width..], &mut digits[..ranks.len()]);
            for (fraction, &rank) in fractions.iter_mut().zip(ranks) {
                *fraction = self.factors.fraction(rank);
            }
            for (Factor { source, span }, count) in &self.factors.counted {
                for (digit, fraction) in digits.iter_mut().zip(&mut *fractions) {
                    (*digit, *fraction) = fraction.wide_mul(*count);
                }
                if source.unrank_packed(digits, parts).is_err() {
                    return done;
                }
                copy_rows(
                    (parts, span.len()),
                    (&mut objects[span.start..], self.factors.width),
                    span.len(),
                    ranks.len(),
                );
            }
            done += ranks.len();
        }
        done
    }
}
