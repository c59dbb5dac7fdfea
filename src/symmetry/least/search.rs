//! Least images under a group too large to list: a search down its stabilizer chain.
//!
//! Linton, *Finding the smallest image of a set* (2004). A level settles the key's bits up to the next level's base.
//! The candidates are the images that are least so far, each standing for its orbit under the level's group.

use std::cmp::Ordering;
use std::sync::Arc;

use super::key::Key;
use crate::base::Budget;
use crate::group::{Chain, Level};
use crate::symmetry::effort::Effort;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The most numbers that the candidates may hold.
const MAX_HELD: usize = 1 << 26;
/// With more candidates than this, it pays to bring together those that are images of each other.
const CROWD: usize = 16;
/// The bits of a long key that are compared before the rest is mapped.
const GLIMPSE: usize = 64;

pub(in crate::symmetry) struct Search {
    pub(super) key: Arc<Key>,
    /// Of the group on the key's bits and the points.
    pub(super) chain: Chain,
}

pub(super) struct Candidate {
    pub(super) ones: Vec<u32>,
    /// How many cosets of the level's group lead here. At the end, it is the order of the stabilizer.
    pub(super) weight: BigUint,
    /// The images of the points under one element that leads here, if they are wanted.
    pub(super) points: Vec<u32>,
}

impl Candidate {
    fn has(&self, bit: u32) -> bool {
        self.ones.binary_search(&bit).is_ok()
    }

    /// Moves `source` to the level's base.
    fn pull(&mut self, level: Level, source: u32) {
        level.pull(source, &mut self.ones);
        level.pull(source, &mut self.points);
        self.ones.sort_unstable();
    }
}

impl Search {
    pub(in crate::symmetry) fn depth(&self) -> usize {
        self.chain.levels().len()
    }

    /// The bits that would put a 0 of the key at the level's base.
    fn zeros<'a>(&self, level: Level<'a>, candidate: &'a Candidate) -> impl Iterator<Item = u32> + use<'a> {
        let is_flipped = self.key.flips[level.base() as usize];
        let pool = if is_flipped { &candidate.ones[..] } else { level.orbit() };
        pool.iter().copied().filter(move |&bit| if is_flipped { level.reaches(bit) } else { !candidate.has(bit) })
    }

    /// The least image of a key, with a permutation of the points that gives it if `wants_element`.
    ///
    /// With `Some(end)` in `rival`, it only asks whether the key is least on the bits below `end`: it returns `None` as
    /// soon as it is not, and a weight that means nothing unless those are all the bits.
    pub(super) fn least(
        &self,
        ones: &[u32],
        rival: Option<u32>,
        wants_element: bool,
        budget: &Budget,
    ) -> Result<Option<Candidate>> {
        self.descend(ones, rival, wants_element, &Effort::endless(budget))
    }

    /// Spends what an object's least image would.
    pub(in crate::symmetry) fn rehearse(&self, object: &[u32], effort: &Effort) -> Result<()> {
        self.descend(&self.key.ones(object)?, None, false, effort).map(drop)
    }

    /// Whether moving `source` to the level's base makes a key greater than `best` within a few bits. The two agree
    /// before the base. It spares a long key from being mapped whole.
    fn soon_loses(&self, level: Level, source: u32, candidate: &Candidate, best: &[u32], end: u32) -> bool {
        let (base, mut sources) = (level.base(), [0; GLIMPSE]);
        let sources = &mut sources[..GLIMPSE.min((end - base) as usize)];
        sources.iter_mut().zip(base..).for_each(|(source, bit)| *source = bit);
        level.push(source, sources);
        let mut bits = (base..).zip(sources).map(|(bit, source)| (bit, candidate.has(*source)));
        let differing = bits.find(|(bit, is_one)| *is_one != best.binary_search(bit).is_ok());
        differing.is_some_and(|(bit, is_one)| is_one != self.key.flips[bit as usize])
    }

    fn descend(
        &self,
        ones: &[u32],
        rival: Option<u32>,
        wants_element: bool,
        effort: &Effort,
    ) -> Result<Option<Candidate>> {
        let budget = effort.budget;
        let (len, copy) = (self.key.len() as u32, |numbers: &[u32]| memory::collect(numbers.iter().copied()));
        let points = memory::collect((len..self.chain.degree() as u32).filter(|_| wants_element))?;
        let mut candidates = vec![Candidate { ones: copy(ones)?, weight: BigUint::ONE, points }];
        let mut image = copy(ones)?;
        for (index, level) in self.chain.levels().enumerate() {
            if level.base() >= len {
                candidates[0].weight *= level.orbit().len();
                continue;
            }
            if rival.is_some_and(|end| level.base() >= end && end < len) {
                break;
            }
            let end = self.chain.levels().nth(index + 1).map_or(len, |next| next.base().min(len));
            let has_zero = candidates.iter().any(|candidate| self.zeros(level, candidate).next().is_some());
            let mut next: Vec<Candidate> = Vec::new();
            for candidate in &candidates {
                let (held, base) = (candidate.ones.len() + candidate.points.len() + 32, level.base());
                let settled = candidate.ones.partition_point(|&bit| bit < base);
                // With no ones left to move, every choice gives the same image.
                let alike = if settled == candidate.ones.len() { level.orbit().len() } else { 1 };
                let any = level.orbit().iter().copied().take(if has_zero { 0 } else { usize::MAX });
                for source in self.zeros(level, candidate).chain(any).step_by(alike) {
                    let best = next.first().map(|best| &best.ones[..]).or(rival.map(|_| ones));
                    let is_long = candidate.ones.len() > 4 * GLIMPSE;
                    if best.is_some_and(|best| is_long && self.soon_loses(level, source, candidate, best, end)) {
                        effort.spend(GLIMPSE * level.depth())?;
                        continue;
                    }
                    effort.spend(held * level.depth())?;
                    image.copy_from_slice(&candidate.ones);
                    level.pull(source, &mut image[settled..]);
                    image[settled..].sort_unstable();
                    match best.map_or(Ordering::Equal, |best| self.key.compare(&image, best, end)) {
                        Ordering::Greater => continue,
                        Ordering::Less if rival.is_some() => return Ok(None),
                        Ordering::Less => next.clear(),
                        Ordering::Equal => {}
                    }
                    // After the last level that moves bits, all candidates are one.
                    if let Some(kept) = next.first_mut().filter(|_| end == len) {
                        kept.weight += &candidate.weight * alike;
                        continue;
                    }
                    if next.len() * held > MAX_HELD {
                        let cause = "the search for a least image is past the limits; a smaller group would work";
                        return Err(Error::new(ErrorKind::TooLarge, cause));
                    }
                    budget.scoped(|| budget.claim(4 * held * next.len()))?;
                    let (weight, mut points) = (&candidate.weight * alike, copy(&candidate.points)?);
                    level.pull(source, &mut points);
                    memory::push(&mut next, Candidate { ones: copy(&image)?, weight, points })?;
                }
            }
            merge(&mut next);
            if next.len() > CROWD {
                next.iter_mut().try_for_each(|candidate| self.settle(candidate, index + 1, effort))?;
                merge(&mut next);
            }
            candidates = next;
        }
        Ok(candidates.pop())
    }

    /// Replaces a candidate by a small image under a level's group, greedily. Under a symmetric group that is the least.
    fn settle(&self, candidate: &mut Candidate, first: usize, effort: &Effort) -> Result<()> {
        for level in self.chain.levels().skip(first).take_while(|level| (level.base() as usize) < self.key.len()) {
            effort.spend(candidate.ones.len())?;
            if candidate.has(level.base()) != self.key.flips[level.base() as usize] {
                let source = self.zeros(level, candidate).min();
                source.inspect(|&source| candidate.pull(level, source));
            }
        }
        Ok(())
    }
}

fn merge(candidates: &mut Vec<Candidate>) {
    candidates.sort_unstable_by(|a, b| a.ones.cmp(&b.ones));
    candidates.dedup_by(|later, kept| {
        let is_same = later.ones == kept.ones;
        if is_same {
            kept.weight += &later.weight;
        }
        is_same
    });
}
