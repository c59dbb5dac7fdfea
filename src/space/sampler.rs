//! Random objects: uniform, with or without repeats, or weighted.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher};

use super::random::Random;
use super::sharing::Rest;
use super::weights::Odds;
use super::{Element, Space};
use crate::enumeration::Tier;
use crate::enumeration::wide::put_words;
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result, memory};

/// The words of the ranks that are drawn at a time: on one thread, and by each of several.
const FEW_WORDS: usize = 256;
const MANY_WORDS: usize = 1 << 15;

/// Draws random objects. The sequence depends only on the space, the seed and any weights, not on how it is split into
/// calls, the threads, the platform or the version.
pub struct Sampler {
    space: Space,
    random: Random,
    decks: Option<Decks>,
    odds: Option<Odds>,
}

/// Only the deck of the space's rank type is used.
#[derive(Default)]
struct Decks(Deck<u64>, Deck<u128>, Deck<BigUint>);

/// A Fisher-Yates shuffle of all ranks that stores only the entries it has moved.
#[derive(Default)]
struct Deck<R> {
    dealt: u64,
    moved: HashMap<R, R, BuildHasherDefault<DefaultHasher>>,
}

impl<R: Natural> Deck<R> {
    /// Takes a random one of the entries left, and moves the last of them into its place.
    fn deal(&mut self, random: &mut Random, last: &R) -> Result<R> {
        self.moved.try_reserve(1)?;
        if let Some(last) = last.as_big() {
            // Each draw keeps two numbers, in blocks too small to probe singly, so ask ahead for a stretch of draws.
            let each = 2 * (last.bits() as usize / 8 + 32);
            let stretch = (1usize << 16).div_ceil(each);
            if self.dealt.is_multiple_of(stretch as u64) {
                memory::probe((4 * stretch * each).max(1 << 19))?;
            }
        }
        let top = last.try_clone()?.minus(&self.dealt.into());
        let place = random.draw(&top)?;
        self.dealt += 1;
        let is_top = place == top;
        let replacement = self.moved.remove(&top).unwrap_or(top);
        Ok(if is_top { replacement } else { self.moved.insert(place.try_clone()?, replacement).unwrap_or(place) })
    }
}

impl Space {
    /// A sampler whose draws are independent.
    pub fn sampler(&self, seed: u64) -> Sampler {
        Sampler { space: self.clone(), random: Random::new(seed), decks: None, odds: None }
    }

    /// A sampler that never repeats an object. Its memory grows with the number drawn; [`Space::shuffle`] needs none.
    pub fn distinct_sampler(&self, seed: u64) -> Sampler {
        Sampler { decks: Some(Decks::default()), ..self.sampler(seed) }
    }

    /// A sampler whose draws are independent, with probabilities exactly proportional to the product of each object's
    /// weights. These are laid out as the costs of [`Space::best`], and are finite and not negative.
    pub fn weighted_sampler(&self, weights: &[f64], value_count: u32, seed: u64) -> Result<Sampler> {
        Ok(Sampler { odds: Odds::new(self, weights, value_count)?, ..self.sampler(seed) })
    }
}

impl Sampler {
    /// Writes `count` objects and returns how many it wrote, which is fewer only when the space has no more to give.
    ///
    /// The space's threads take turns to draw ranks, and unrank them side by side. Weighted draws use one thread.
    pub fn fill<E: Element>(&mut self, count: usize, objects: &mut [E]) -> Result<usize> {
        let objects = self.space.enumeration.output(count, objects)?;
        if let Some(odds) = &self.odds {
            return odds.fill(&mut self.random, objects).map(|()| count);
        }
        let count = self.at_most(count);
        // With one object and nothing to write, no buffer bounds the count.
        if self.space.width() > 0 || self.decks.is_some() {
            if self.space.may_share(count) {
                self.fill_in_threads(count, objects)
            } else {
                self.fill_alone(count, objects)
            }?;
        }
        Ok(count)
    }

    /// Like [`Sampler::fill`], but writes the objects' ranks, of [`Space::words_per_rank`] each, as many as fit.
    /// `Unsupported` for weighted draws.
    pub fn fill_ranks(&mut self, ranks: &mut [u64]) -> Result<usize> {
        if self.odds.is_some() {
            return Err(ErrorKind::Unsupported.into());
        }
        let words = self.space.words_per_rank();
        let count = self.at_most(ranks.len() / words);
        self.draw(&mut ranks[..count * words]).map(|()| count)
    }

    /// How many of `count` more objects there are to draw.
    fn at_most(&self, count: usize) -> usize {
        let dealt = self.decks.as_ref().map(|decks| decks.0.dealt + decks.1.dealt + decks.2.dealt);
        match (dealt, u64::try_from(self.space.count())) {
            (_, Ok(0)) => 0,
            (Some(dealt), Ok(all)) => (all - dealt).min(count as u64) as usize,
            _ => count,
        }
    }

    /// Draws as many ranks as there is room for.
    fn draw(&mut self, ranks: &mut [u64]) -> Result<()> {
        let (random, words) = (&mut self.random, self.space.words_per_rank());
        match (&self.space.enumeration.tier, &mut self.decks) {
            (Tier::Empty, _) => {}
            (Tier::Word(last, _), None) => random.fill(*last, ranks),
            (Tier::Wide(last, _), None) => random.fill_wide(*last, ranks.as_chunks_mut().0),
            (Tier::Big(last, _), None) => each(ranks, words, || random.draw(last))?,
            (Tier::Word(last, _), Some(decks)) => each(ranks, words, || decks.0.deal(random, last))?,
            (Tier::Wide(last, _), Some(decks)) => each(ranks, words, || decks.1.deal(random, last))?,
            (Tier::Big(last, _), Some(decks)) => each(ranks, words, || decks.2.deal(random, last))?,
        }
        Ok(())
    }

    fn fill_alone<E: Element>(&mut self, count: usize, objects: &mut [E]) -> Result<()> {
        let (words, width) = (self.space.words_per_rank(), self.space.width());
        let (mut few, mut one) = ([0; FEW_WORDS], if words > 2 { memory::filled(words, 0)? } else { Vec::new() });
        let (room, most) = if words > 2 { (&mut one[..], 1) } else { (&mut few[..], FEW_WORDS >> (words - 1)) };
        let mut start = 0;
        while start < count {
            let end = count.min(start + most);
            let ranks = &mut room[..(end - start) * words];
            self.draw(ranks)
                .and_then(|()| self.space.enumeration.unrank_in_words(ranks, words, &mut objects[start * width..]))
                .map_err(|error| error.at_index(start))?;
            start = end;
        }
        Ok(())
    }

    #[inline(never)]
    fn fill_in_threads<E: Element>(&mut self, count: usize, objects: &mut [E]) -> Result<()> {
        let space = self.space.clone();
        let (first, words, width) = (space.shortest_part(), space.words_per_rank(), space.width());
        let (head, objects) = objects.split_at_mut(first * width);
        let rest = Rest::after(space.threads, first..count, &mut || self.fill_alone(first, head))?;
        if rest.threads == 1 {
            return self.fill_alone(count - first, objects).map_err(|error| error.after(first));
        }
        space.expect_batch(count);
        let mut draw = |count: usize, ranks: &mut Vec<u64>| {
            ranks.try_reserve_exact((count * words).saturating_sub(ranks.len()))?;
            ranks.resize(count * words, 0);
            self.draw(ranks)
        };
        rest.write(objects, width, MANY_WORDS.div_ceil(words), &mut draw, &|_, ranks, objects| {
            space.enumeration.unrank_in_words(ranks, words, objects)
        })
    }
}

/// Writes a rank from `draw` to each `words` of `ranks`.
fn each<R: Natural>(ranks: &mut [u64], words: usize, mut draw: impl FnMut() -> Result<R>) -> Result<()> {
    for room in ranks.chunks_exact_mut(words) {
        put_words(&draw()?, room);
    }
    Ok(())
}
