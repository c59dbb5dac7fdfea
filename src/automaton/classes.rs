//! Permutations under rules that tell few values apart.
//!
//! Values that no rule tells apart form a *class*, and one of them stands for all while the table is built. A state
//! then says how many of each class are used, where it would say which.

use std::sync::Arc;

use hashbrown::HashMap;

use super::completions::unless_overflow;
use super::definition::{Automaton, Counters, Values};
use super::explore::{Reachable, explore};
use super::limit::Limit;
use super::product::Product;
use super::tally::Tally;
use crate::base::sort;
use crate::enumeration::{Enumeration, Ranking, require, tier};
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result, memory};

/// Classes must stand for so many values more than their number, or a table of values is as good and faster to use.
const FEWEST_SAVED: usize = 3;
/// The most values that may be looked at in finding the classes.
const MAX_LOOKS: usize = 1 << 22;

/// The values below some number, in classes that are numbered by their least values.
pub(crate) struct Classes {
    of: Vec<u32>,
    count: usize,
    looks: usize,
}

impl Classes {
    /// All in one class.
    pub(crate) fn new(values: u32) -> Result<Self> {
        let looks = values as usize;
        Ok(Self { of: memory::filled(if looks <= MAX_LOOKS { looks } else { 0 }, 0)?, count: 1, looks })
    }

    pub(crate) fn can_serve(&self) -> bool {
        self.count + FEWEST_SAVED <= self.of.len() && self.looks <= MAX_LOOKS
    }

    /// Tells all values apart.
    pub(crate) fn dissolve(&mut self) {
        self.count = self.of.len();
    }

    /// Tells apart the values that have different keys.
    pub(crate) fn refine(&mut self, mut key: impl FnMut(u32) -> Result<i64>) -> Result<()> {
        self.looks += self.of.len();
        if !self.can_serve() {
            return Ok(());
        }
        let mut numbers = HashMap::new();
        for (class, value) in self.of.iter_mut().zip(0..) {
            numbers.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            let next = numbers.len() as u32;
            *class = *numbers.entry((*class, key(value)?)).or_insert(next);
        }
        self.count = numbers.len();
        Ok(())
    }

    /// The product that reads `len` distinct values, each as the least of its class.
    pub(crate) fn into_product(self, len: usize) -> Result<(Product, Arc<Members>)> {
        let mut values = memory::collect(0..self.of.len() as u32)?;
        sort::by_key(&mut values, |&value| (self.of[value as usize], value));
        let start = |class| values.partition_point(|&value| self.of[value as usize] < class) as u32;
        let starts = memory::collect((0..=self.count as u32).map(start))?;
        let least = memory::collect(starts[..self.count].iter().map(|&start| values[start as usize]))?;
        let members = Arc::new(Members { of: self.of, values, starts, len });
        Ok((Product::of_family(Box::new(members.clone()), len, false).trying_only(least), members))
    }
}

/// As an automaton, its state says how many of each class are used.
pub(crate) struct Members {
    of: Vec<u32>,
    /// By class, and within a class ascending.
    values: Vec<u32>,
    /// Where each class starts among them, and where the last ends.
    starts: Vec<u32>,
    len: usize,
}

impl Members {
    fn class(&self, class: u32) -> &[u32] {
        &self.values[self.starts[class as usize] as usize..self.starts[class as usize + 1] as usize]
    }

    fn class_count(&self) -> usize {
        self.starts.len() - 1
    }

    fn used(&self) -> Counters {
        Counters::up_to(self.len as u32)
    }

    /// Where among all the values those of a class end that are below `value`.
    fn place(&self, class: u32, value: u32) -> u32 {
        self.starts[class as usize] + self.class(class).partition_point(|&member| member < value) as u32
    }
}

impl Automaton for Arc<Members> {
    fn state_len(&self) -> usize {
        self.used().state_len(self.class_count())
    }

    fn bounds(&self, _: usize) -> Values {
        Values::below(self.values.len() as u32)
    }

    fn read(&self, _: usize, state: &mut [u64], value: u32) -> bool {
        let class = self.of[value as usize];
        let used = self.used().get(state, class);
        self.used().set(state, class, used + 1);
        (used as usize) < self.class(class).len()
    }
}

/// The objects that a product made by [`Classes::into_product`] stands for, in lex order.
pub(crate) fn enumerate_classes(product: &Product, members: Arc<Members>, mut limit: Limit) -> Result<Enumeration> {
    let found = Arc::new(explore(product, &mut limit)?);
    let counted = choices(&found, &members, &mut limit).and_then(|choices| {
        let in_words = unless_overflow(Weighted::<u64>::enumerate(&found, &members, &choices, limit))?;
        in_words.map_or_else(|| Weighted::<BigUint>::enumerate(&found, &members, &choices, limit), Ok)
    });
    counted.map_err(|error| limit.refusal(error, || product.blame_counts()))
}

/// For each edge in turn, the values of its class that are not yet used.
fn choices(found: &Reachable, members: &Arc<Members>, limit: &mut Limit) -> Result<Vec<u32>> {
    let (words, mut all) = (members.state_len(), Vec::new());
    let mut states = memory::filled(words, 0)?;
    for at in 0..members.len {
        let mut next = memory::filled(found.states(at + 1).len() * words, 0)?;
        for (state, used) in found.states(at).zip(states.chunks(words)) {
            limit.take(0, found.edges(state).len() * (8 + words))?;
            for &[value, target] in found.edges(state) {
                let (class, after) = (members.of[value as usize], &mut next[target as usize * words..][..words]);
                memory::push(&mut all, members.class(class).len() as u32 - members.used().get(used, class))?;
                after.copy_from_slice(used);
                members.read(at, after, value);
            }
        }
        states = next;
    }
    Ok(all)
}

struct Weighted<B> {
    found: Arc<Reachable>,
    members: Arc<Members>,
    /// For each state, its completions.
    ways: Vec<B>,
}

impl<B: Tally> Weighted<B> {
    fn enumerate(
        found: &Arc<Reachable>,
        members: &Arc<Members>,
        choices: &[u32],
        mut limit: Limit,
    ) -> Result<Enumeration> {
        let (width, mut ways) = (members.len, memory::filled(found.state_count(), B::from(0))?);
        ways[found.states(width)].fill(B::from(1));
        let (mut choices, mut max_element) = (choices.iter().rev(), 0);
        for at in (0..width).rev() {
            let later = found.states(at + 1).start;
            for state in found.states(at).rev() {
                for (&[value, target], &choices) in found.edges(state).iter().rev().zip(&mut choices) {
                    let more = &ways[later + target as usize];
                    if *more != B::from(0) {
                        let class = members.class(members.of[value as usize]);
                        max_element = max_element.max(class[class.len() - 1]);
                        limit.take(0, more.as_big().map_or(0, |more| 100 + more.bits() as usize / 16))?;
                        ways[state] = ways[state].plus_multiple(more, choices)?;
                    }
                }
                if let Some(bytes) = ways[state].as_big().map(|ways| B::footprint(ways.bits() as f64) as usize) {
                    limit.take(bytes, 0)?;
                    // Each number is too small to probe for, so ask ahead for a stretch of them.
                    memory::probe(if state % 256 == 0 { 1024 * bytes } else { 0 })?;
                }
            }
        }
        let count: BigUint = ways.first().and_then(B::convert).unwrap_or_default();
        let (found, members) = (found.clone(), members.clone());
        let tier = tier!(&count, |_last: R| Self { found, members, ways });
        Enumeration { max_element, count, tier, table_bytes: limit.used(), ..Enumeration::empty(width) }.within_limits()
    }

    /// Follows an object from the left. `choose` gives each element, and is told the share of a rank that a value has.
    fn walk(&self, mut choose: impl FnMut(usize, &dyn Fn(u32) -> B) -> u32) -> Result<()> {
        let members = &*self.members;
        self.ways[0].probe(8)?;
        memory::with_scratch(members.len, |used| {
            let mut state = 0;
            for at in 0..members.len {
                let (edges, later) = (self.found.edges(state), self.found.states(at + 1).start);
                // The places of the values so far are kept in ascending order.
                let used_below = |place: u32| used[..at].partition_point(|&other| other < place);
                let unused_below = |place: u32| place - used_below(place) as u32;
                let share = |value: u32| {
                    let mut share = B::from(0);
                    for &[least, target] in edges.iter().take_while(|edge| edge[0] < value) {
                        let class = members.of[least as usize];
                        let lower =
                            unused_below(members.place(class, value)) - unused_below(members.starts[class as usize]);
                        share.add_units(&self.ways[later + target as usize], lower);
                    }
                    share
                };
                let value = choose(at, &share);
                let class = *members.of.get(value as usize).ok_or(ErrorKind::BadObject)?;
                let edge = edges.iter().find(|edge| edge[0] == members.class(class)[0]).ok_or(ErrorKind::BadObject)?;
                let place = members.place(class, value);
                let index = used_below(place);
                require(used[..at].get(index) != Some(&place))?;
                used.copy_within(index..at, index + 1);
                (used[index], state) = (place, later + edge[1] as usize);
            }
            Ok(())
        })
    }
}

impl<B: Tally, R: Natural> Ranking<R> for Weighted<B> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        let mut rank = B::from(0);
        self.walk(|at, share| {
            rank += &share(object[at]);
            object[at]
        })?;
        Ok(rank.convert().ok_or(ErrorKind::Internal)?)
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        rank.probe(2)?;
        let mut rest: B = rank.convert().ok_or(ErrorKind::Internal)?;
        self.walk(|at, share| {
            let (mut low, mut high) = (0, self.members.values.len() as u32);
            while high - low > 1 {
                let middle = low.midpoint(high);
                if share(middle) <= rest { low = middle } else { high = middle }
            }
            rest -= &share(low);
            object[at] = low;
            low
        })
    }
}
