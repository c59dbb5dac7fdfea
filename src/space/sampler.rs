//! Random objects: uniform, with or without repeats, or weighted.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher};

use super::random::Random;
use super::weights::Odds;
use super::{Element, Space};
use crate::base::element::convert;
use crate::enumeration::Tier;
use crate::natural::Natural;
use crate::{BigUint, Result, memory};

/// Draws random objects. The sequence depends only on the space, the seed and any weights, not on how it is split into
/// calls, the platform or the version.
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
    pub fn fill<E: Element>(&mut self, count: usize, objects: &mut [E]) -> Result<usize> {
        let (space, random) = (&self.space, &mut self.random);
        let objects = space.enumeration.output(count, objects)?;
        if let Some(odds) = &self.odds {
            return odds.fill(random, objects).map(|()| count);
        }
        let dealt = self.decks.as_ref().map(|decks| decks.0.dealt + decks.1.dealt + decks.2.dealt);
        let left = dealt.zip(u64::try_from(space.count()).ok()).map(|(dealt, all)| all - dealt);
        let count = left.map_or(count, |left| left.min(count as u64) as usize);
        let decks = self.decks.as_mut();
        match &space.enumeration.tier {
            Tier::Empty => return Ok(0),
            // There is one object and nothing to write, and no buffer bounds the count.
            _ if space.width() == 0 && decks.is_none() => Ok(()),
            Tier::Word(last, _) => fill_by_batch(space, random, decks.map(|decks| &mut decks.0), *last, count, objects),
            Tier::Wide(last, _) => fill_singly(space, random, decks.map(|decks| &mut decks.1), last, count, objects),
            Tier::Big(last, _) => fill_singly(space, random, decks.map(|decks| &mut decks.2), last, count, objects),
        }?;
        Ok(count)
    }
}

fn fill_by_batch<E: Element>(
    space: &Space,
    random: &mut Random,
    mut deck: Option<&mut Deck<u64>>,
    last: u64,
    count: usize,
    objects: &mut [E],
) -> Result<()> {
    let mut buffer = [0; 256];
    for start in (0..count).step_by(buffer.len()) {
        let ranks = &mut buffer[..(count - start).min(256)];
        match &mut deck {
            Some(deck) => ranks.iter_mut().try_for_each(|rank| deck.deal(random, &last).map(|dealt| *rank = dealt)),
            None => {
                random.fill(last, ranks);
                Ok(())
            }
        }
        .and_then(|()| space.enumeration.unrank_packed(ranks, &mut objects[start * space.width()..]))
        .map_err(|error| error.at_index(start))?;
    }
    Ok(())
}

fn fill_singly<R: Natural, E: Element>(
    space: &Space,
    random: &mut Random,
    mut deck: Option<&mut Deck<R>>,
    last: &R,
    count: usize,
    objects: &mut [E],
) -> Result<()> {
    space.enumeration.each(0..count, |index, object| {
        let rank = match &mut deck {
            Some(deck) => deck.deal(random, last),
            None => random.draw(last),
        };
        space.enumeration.unrank(&rank?, object)?;
        convert(object, &mut objects[index * space.width()..]);
        Ok(())
    })
}
