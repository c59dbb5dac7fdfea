//! Ranks and unranks the hands of any game. This is the definition; `kernel/hands/` is faster for the usual decks.

use std::cmp::Ordering;
use std::sync::Arc;

use super::colex::{choose, take_largest};
use super::game::{Game, MAX_CARDS};
use super::patterns::Patterns;
use crate::enumeration::{Ranking, require};
use crate::natural::{Natural, lehmer};
use crate::{BigUint, ErrorKind, Result, memory};

pub(super) struct BySuit<R> {
    patterns: Arc<Patterns>,
    starts: Vec<R>,
}

/// A card, which sorts by suit, then by round, then by value.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Card {
    suit: u32,
    round: u8,
    value: u32,
}

/// The cards of one suit, sorted, and their number.
struct Suit<'a, R> {
    cards: &'a [Card],
    number: R,
}

impl<R> Suit<'_, R> {
    fn shape(&self, rounds: usize) -> impl Iterator<Item = u8> {
        let until = |round: usize| self.cards.partition_point(|card| usize::from(card.round) < round);
        (0..rounds).map(move |round| (until(round + 1) - until(round)) as u8)
    }
}

/// Sorts the few cards or suits of a hand by insertion, which unlike the standard sort costs little to compile.
fn sort<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    for end in 1..items.len() {
        for index in (1..=end).rev() {
            if order(&items[index - 1], &items[index]).is_le() {
                break;
            }
            items.swap(index - 1, index);
        }
    }
}

impl<R: Natural> BySuit<R> {
    pub(super) fn new(patterns: Arc<Patterns>, starts: &[BigUint]) -> Result<Self> {
        let mut narrow = memory::with_capacity(starts.len())?;
        if let (true, Some(last)) = (std::mem::needs_drop::<R>(), starts.last()) {
            last.probe(2 * starts.len())?;
        }
        for start in starts {
            narrow.push(start.convert().ok_or(ErrorKind::Internal)?);
        }
        Ok(Self { patterns, starts: narrow })
    }

    /// Fails with `BadObject` if a card comes twice or is not in the deck.
    fn number(&self, cards: &[Card]) -> Result<R> {
        let values = self.patterns.game.values;
        memory::with_scratch(cards.len(), |digits| {
            digits.iter_mut().zip(cards).for_each(|(digit, card)| *digit = card.value);
            lehmer::encode(values, digits)?;
            let (mut number, mut start) = (R::from(0), cards.len());
            for round in cards.chunk_by(|a, b| a.round == b.round).rev() {
                start -= round.len();
                number = number.times(&choose(&(u64::from(values) - start as u64).into(), round.len())?)?;
                for (index, &digit) in digits[start..][..round.len()].iter().enumerate() {
                    number += &choose(&(u64::from(digit) + index as u64).into(), index + 1)?;
                }
            }
            Ok(number)
        })
    }

    /// Writes the cards of a suit at the next positions of their rounds.
    fn deal(&self, suit: u32, shape: &[u8], mut number: R, next: &mut [u8], object: &mut [u32]) -> Result<()> {
        let Game { values, suits, .. } = self.patterns.game;
        memory::with_scratch(shape.iter().map(|&cards| usize::from(cards)).sum(), |digits| {
            let mut start = 0;
            for cards in shape.iter().map(|&cards| usize::from(cards)) {
                let (mut bound, mut rank) = (R::from(u64::from(values) - start as u64), R::from(0));
                if cards > 0 {
                    (number, rank) = number.div_rem(&choose(&bound, cards)?)?;
                }
                for index in (0..cards).rev() {
                    bound = take_largest(&mut rank, index + 1, &bound)?;
                    digits[start + index] = bound.to_wide().unwrap_or(0) as u32 - index as u32;
                }
                start += cards;
            }
            lehmer::decode(values, digits)?;
            let rounds = shape.iter().enumerate().flat_map(|(round, &cards)| std::iter::repeat_n(round, cards.into()));
            for (round, value) in rounds.zip(digits) {
                object[usize::from(next[round])] = *value * suits + suit;
                next[round] += 1;
            }
            Ok(())
        })
    }

    /// The index of the pattern of these suits, which descend.
    fn find(&self, suits: &[Suit<R>]) -> usize {
        let rounds = self.patterns.game.rounds.len();
        let (mut low, mut high) = (0, self.starts.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            let shapes = suits.iter().flat_map(|suit| suit.shape(rounds));
            if self.patterns.shapes(middle).flatten().copied().lt(shapes) { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// The rank of a hand of at most `N` cards.
    fn rank_within<const N: usize>(&self, object: &[u32]) -> Result<R> {
        let game = &self.patterns.game;
        let (mut cards, sizes) = ([Card::default(); N], game.rounds.iter().enumerate());
        let rounds = sizes.flat_map(|(round, &size)| std::iter::repeat_n(round as u8, size.into()));
        for ((card, &element), round) in cards.iter_mut().zip(object).zip(rounds) {
            *card = Card { suit: element % game.suits, round, value: element / game.suits };
        }
        require(cards.iter().all(|card| card.value < game.values))?;
        sort(&mut cards[..game.width], Card::cmp);
        let mut suits: [_; N] = std::array::from_fn(|_| Suit { cards: &[], number: R::from(0) });
        let (suits, rounds) = (&mut suits[..game.suits_held()], game.rounds.len());
        for (suit, cards) in suits.iter_mut().zip(cards[..game.width].chunk_by(|a, b| a.suit == b.suit)) {
            *suit = Suit { cards, number: self.number(cards)? };
        }
        sort(suits, |a, b| b.shape(rounds).cmp(a.shape(rounds)).then_with(|| b.number.cmp(&a.number)));
        let pattern = self.find(suits);
        let (mut rank, mut weight, mut suits) = (self.starts[pattern].clone(), R::from(1), suits.iter());
        for (shape, alike) in self.patterns.groups(pattern) {
            for (below, suit) in (0..alike).rev().zip(&mut suits) {
                rank += &choose(&suit.number.clone().plus(&(below as u64).into()), below + 1)?.times(&weight)?;
            }
            weight = weight.times(&self.patterns.multisets(shape, alike)?)?;
        }
        Ok(rank)
    }
}

impl<R: Natural> Ranking<R> for BySuit<R> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        if object.len() <= 16 { self.rank_within::<16>(object) } else { self.rank_within::<MAX_CARDS>(object) }
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        let (patterns, mut next) = (&*self.patterns, [0; MAX_CARDS + 1]);
        patterns.game.rounds.iter().enumerate().for_each(|(round, size)| next[round + 1] = next[round] + size);
        let pattern = self.starts.partition_point(|start| start <= rank) - 1;
        let (mut rest, mut suit) = (rank.clone().minus(&self.starts[pattern]), 0);
        for (shape, alike) in patterns.groups(pattern) {
            let mut digit;
            (rest, digit) = rest.div_rem(&patterns.multisets(shape, alike)?)?;
            let mut bound = patterns.holdings::<R>(shape)?.plus(&(alike as u64 - 1).into());
            for below in (0..alike).rev() {
                bound = take_largest(&mut digit, below + 1, &bound)?;
                self.deal(suit, shape, bound.clone().minus(&(below as u64).into()), &mut next, object)?;
                suit += 1;
            }
        }
        for (&end, &size) in next.iter().zip(&patterns.game.rounds) {
            object[usize::from(end - size)..end.into()].sort_unstable();
        }
        Ok(())
    }
}
