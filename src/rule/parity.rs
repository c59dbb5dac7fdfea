//! `parity=even` and `parity=odd`, for permutations.
//!
//! In lex order, ranks 2r and 2r + 1 differ by a swap of the last two elements, so exactly one of them has the parity
//! and takes rank r.

use std::fmt;
use std::sync::Arc;

use super::definition::Rule;
use super::layout::Layout;
use crate::automaton::Automaton;
use crate::base::element::Lane;
use crate::base::scan::Scanner;
use crate::enumeration::{Change, Enumeration, Position, Ranking, Walk, require, tier};
use crate::group::permutation::take_cycles;
use crate::kernel::scratch::Scratch;
use crate::kernel::wide::{WideBatch, WideRoom};
use crate::kernel::{Batch, Tuned, all_within};
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result, memory};

struct Parity {
    is_odd: bool,
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    scanner.expect("=", "\"=even\" or \"=odd\"")?;
    let mut before = *scanner;
    match scanner.word("even or odd")?.0.to_ascii_lowercase().as_str() {
        word @ ("even" | "odd") => Ok(Arc::new(Parity { is_odd: word == "odd" })),
        _ => Err(before.expected("even or odd")),
    }
}

impl fmt::Display for Parity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "parity={}", if self.is_odd { "odd" } else { "even" })
    }
}

impl Rule for Parity {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        layout.require_permutations("parity")?;
        Ok(Box::new(Inversions { len: layout.len, is_odd: self.is_odd }))
    }

    fn formula(&self, base: &Arc<Enumeration>, Layout { facts, .. }: &Layout) -> Result<Option<Enumeration>> {
        let Some(walk) = base.walk.clone().filter(|_| facts.has_all_permutations && base.width >= 2) else {
            return Ok(None);
        };
        let (half, count) = (Half { whole: base.clone(), walk, is_odd: self.is_odd }, base.count.try_clone()? >> 1u8);
        let tier = tier!(&count, |_last: R| half.clone());
        let has_batch = base.tuned.batch.is_some();
        let tuned = |_| {
            Ok(Tuned {
                batch: has_batch.then(|| Box::new(half.clone()) as _),
                lists_by_rank: has_batch,
                ..Tuned::default()
            })
        };
        Enumeration::new(base.width, base.max_element, count, tier, half.clone())?
            .with_wide(|_| base.wide.is_some().then(|| half.clone()))
            .with_kernels(tuned)
            .map(Some)
    }
}

/// The state is the parity of the inversions so far, then a flag for each value that is used.
struct Inversions {
    len: usize,
    is_odd: bool,
}

impl Automaton for Inversions {
    fn state_len(&self) -> usize {
        1 + self.len.div_ceil(64)
    }

    fn read(&self, _: usize, state: &mut [u64], value: u32) -> bool {
        let word = 1 + value as usize / 64;
        let larger = state[word + 1..].iter().fold(state[word] >> (value % 64), |flags, more| flags ^ more);
        state[0] ^= u64::from(larger.count_ones() % 2);
        state[word] |= 1 << (value % 64);
        true
    }

    fn accepts(&self, state: &[u64]) -> bool {
        (state[0] == 1) == self.is_odd
    }
}

/// The permutations of one parity.
#[derive(Clone)]
struct Half {
    whole: Arc<Enumeration>,
    walk: Arc<dyn Walk>,
    is_odd: bool,
}

impl Half {
    /// For a permutation.
    fn has_parity(&self, object: &[u32]) -> Result<bool> {
        memory::with_scratch(object.len(), |images| {
            let mut is_odd = false;
            images.copy_from_slice(object);
            take_cycles(images, |_, length| is_odd ^= length % 2 == 0);
            Ok(is_odd == self.is_odd)
        })
    }

    /// Like [`Half::has_parity`], for up to 64 elements.
    #[inline(always)]
    fn short_has_parity<E: Lane>(&self, object: &[E]) -> bool {
        let read =
            |(used, larger): (u64, u64), &element: &E| (used | 1 << element.into(), larger ^ used >> element.into());
        (object.iter().fold((0, 0), read).1.count_ones() % 2 == 1) == self.is_odd
    }

    /// Swaps the last two elements of each short object that lacks the parity.
    #[inline(always)]
    fn give_parity<E: Lane>(&self, objects: &mut [E]) {
        let width = self.whole.width;
        for object in objects.chunks_exact_mut(width) {
            let swapped = usize::from(!self.short_has_parity(object));
            object.swap(width - 1 - swapped, width - 1);
        }
    }
}

fn swap_last<T>(object: &mut [T]) {
    object.swap(object.len() - 2, object.len() - 1);
}

impl<R: Natural> Ranking<R> for Half {
    fn rank(&self, object: &[u32]) -> Result<R> {
        let rank = match self.whole.count.bits() {
            ..=128 => R::from_wide(self.whole.rank::<u128>(object)? / 2),
            _ => R::from_big(self.whole.rank::<BigUint>(object)? >> 1u8),
        };
        require(self.has_parity(object)?)?;
        Ok(rank.ok_or(ErrorKind::Internal)?)
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        rank.probe(3)?;
        match rank.to_wide().and_then(|rank| rank.checked_mul(2)) {
            Some(doubled) => self.whole.unrank(&doubled, object)?,
            None => self.whole.unrank(&(rank.convert::<BigUint>().ok_or(ErrorKind::Internal)? << 1u8), object)?,
        }
        if !self.has_parity(object)? {
            swap_last(object);
        }
        Ok(())
    }
}

impl Batch for Half {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let ranked = self.whole.rank_some(objects, ranks);
        let done =
            objects.chunks(self.whole.width).take(ranked).take_while(|object| self.short_has_parity(object)).count();
        ranks[..done].iter_mut().for_each(|rank| *rank /= 2);
        done
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let (width, last) = (self.whole.width, u64::try_from(&self.whole.count).map_or(0, |count| count / 2 - 1));
        let (mut doubled, mut done) = (Scratch::<{ 8 * 512 }>::new(), 0);
        let doubled = doubled.zeroed(ranks.len().min(512));
        for ranks in ranks.chunks(512).take_while(|ranks| all_within(ranks, last)) {
            doubled.iter_mut().zip(ranks).for_each(|(doubled, rank)| *doubled = 2 * rank);
            let objects = &mut objects[done * width..][..ranks.len() * width];
            if self.whole.unrank_packed(&doubled[..ranks.len()], objects).is_err() {
                break;
            }
            self.give_parity(objects);
            done += ranks.len();
        }
        done
    }
}

impl WideBatch for Half {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        let ranked = self.whole.rank_wide(objects, ranks).map_or(0, |()| ranks.len());
        ranks.iter_mut().for_each(|rank| *rank /= 2);
        objects.chunks(self.whole.width).take(ranked).take_while(|object| self.short_has_parity(object)).count()
    }

    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        let mut room = WideRoom::new();
        let doubled = room.padded(ranks, ranks.len());
        doubled.iter_mut().for_each(|rank| *rank *= 2);
        self.whole.unrank_wide(doubled, objects).map(|()| self.give_parity(objects)).map_or(0, |()| ranks.len())
    }
}

impl Walk for Half {
    fn check(&self, object: &[u32]) -> Result<()> {
        self.walk.check(object)?;
        require(self.has_parity(object)?)
    }

    fn state_len(&self) -> usize {
        self.walk.state_len()
    }

    /// A step of lex order swaps two elements and reverses the tail, so the tail's length says if the parity changed.
    fn step(&self, at: &mut Position) -> Option<Change> {
        let (len, backward) = (at.object.len(), at.backward);
        let is_ahead = |pair: &[u32]| (pair[0] < pair[1]) != backward;
        let is_first_of_pair = is_ahead(&at.object[len - 2..]);
        if is_first_of_pair {
            swap_last(at.object);
        }
        let pivot = at.object.windows(2).rposition(is_ahead);
        let keeps_parity = match pivot {
            Some(pivot) => self.walk.step(at).map(|_| ((len - 1 - pivot) / 2 % 2 == 1) != is_first_of_pair)?,
            None => !is_first_of_pair,
        };
        if !keeps_parity {
            swap_last(at.object);
        }
        pivot.map(|_| [0; 2])
    }
}
