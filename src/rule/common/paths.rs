//! Permutations whose cycles have given lengths, ranked by formula.
//!
//! The completions of a prefix depend only on the lengths of its open paths: one path either closes, or joins one of
//! the others. So a table needs a count for each multiset of lengths, and lengths that fare alike are one.

use super::repeats::Fold;
use crate::automaton::{Limit, Tally};
use crate::base::interner::Interner;
use crate::enumeration::{Enumeration, Order, Ranking, tier};
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result, family, memory};

/// For each folded length from 1, how many paths have it. It does not end in 0.
type Profile = Vec<u32>;

struct Paths {
    /// For each length up to the width, whether a cycle may have it.
    passing: Vec<bool>,
    fold: Fold,
    /// The longest cycle, unless lengths are folded. A path of that length must close, and is in no profile.
    longest: u32,
    profiles: Interner<u32>,
    /// The completions of each profile or, where there is only one cycle, of each number of paths.
    ways: Vec<BigUint>,
    is_tour: bool,
}

/// `passing` is for each length up to the width. Fails with a bare `TooLarge` past the limit.
pub(in crate::rule) fn enumerate(passing: Vec<bool>, modulus: Option<i64>, mut limit: Limit) -> Result<Enumeration> {
    let width = passing.len() - 1;
    limit.take(0, width.saturating_mul(width))?;
    // A length is of no use unless others make up the rest.
    let mut is_sum = memory::filled(width + 1, true)?;
    (1..=width).for_each(|sum| is_sum[sum] = (1..=sum).any(|len| passing[len] && is_sum[sum - len]));
    let useful = memory::collect((1..=width).filter(|&len| passing[len] && is_sum[width - len]))?;
    let Some(&longest) = useful.last() else { return Ok(Enumeration::empty(width)) };
    for (name, shortest) in [("permutations", 1), ("derangements", 2)] {
        if (1..=width).all(|len| passing[len] == (len >= shortest)) {
            return family::find(name)?.enumerate(&[width as u32], Order::Lex);
        }
    }
    let fold_by = |period: usize| {
        let last_odd = (1..passing.len().saturating_sub(period)).rfind(|&len| passing[len] != passing[len + period]);
        [last_odd.unwrap_or(0) + 1, period]
    };
    let periods = [1, modulus.map_or(1, |modulus| modulus.min(width as i64) as usize)];
    let [from, period] =
        periods.map(fold_by).into_iter().min_by_key(|[from, period]| from + period).unwrap_or([width, 1]);
    // Folding hides that a path is too long, so it is one or the other: whichever leaves fewer lengths.
    let is_tour = useful == [width];
    let ([from, period], longest) =
        if longest <= from + period { ([width + 1, 1], longest as u32) } else { ([from, period], u32::MAX) };
    let (fold, profiles) = (Fold::new([from as u64, period as u64]), Interner::default());
    let mut paths = Paths { passing, fold, longest, profiles, ways: Vec::new(), is_tour };
    let kinds = (from + period - 1).min(longest as usize - 1).min(width);
    if is_tour {
        paths.count_tours(width, &mut limit)?
    } else {
        paths.count(width, kinds, &mut limit)?
    }
    let mut start = Profile::new();
    paths.add(&mut start, 1, width as u32);
    let count = paths.ways_of(&start).try_clone()?;
    let tier = tier!(&count, |_last: R| paths);
    let (max_element, table_bytes) = (width as u32 - 1, limit.used());
    Enumeration { max_element, count, tier, table_bytes, ..Enumeration::empty(width) }.within_limits()
}

impl Paths {
    /// Adds paths of a length that is folded, and no more than the longest.
    fn add(&self, profile: &mut Profile, len: u32, count: u32) {
        if len < self.longest {
            profile.resize(profile.len().max(len as usize), 0);
            profile[len as usize - 1] += count;
        }
    }

    fn remove(&self, profile: &mut Profile, len: u32) {
        if len < self.longest {
            profile[len as usize - 1] -= 1;
            profile.truncate(profile.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1));
        }
    }

    fn joined(&self, one: u32, other: u32) -> u32 {
        if self.is_tour { 1 } else { self.fold.of(one + other) }
    }

    fn ways_of(&self, profile: &[u32]) -> &BigUint {
        let index = if self.is_tour { profile.first().copied() } else { self.profiles.find(profile) };
        &self.ways[index.unwrap_or(0) as usize]
    }

    /// The completions once a path closes, or joins one of length `other`, if it can. `others` lacks the first path.
    fn ways_after(&self, others: &mut Profile, len: u32, other: Option<u32>) -> Option<&BigUint> {
        let Some(other) = other else {
            let may_close = if self.is_tour { others.is_empty() } else { self.passing[len as usize] };
            return may_close.then(|| self.ways_of(others));
        };
        let joined = Some(self.joined(len, other)).filter(|&joined| joined <= self.longest)?;
        self.remove(others, other);
        self.add(others, joined, 1);
        let ways = self.ways_of(others);
        self.remove(others, joined);
        self.add(others, other, 1);
        Some(ways)
    }

    fn keep(&mut self, ways: BigUint, key_len: usize, limit: &mut Limit) -> Result<()> {
        limit.take(BigUint::footprint(ways.bits() as f64) as usize + 32 + 6 * key_len, 0)?;
        // Each number is too small to probe for, so ask ahead for a stretch of them.
        if self.ways.len().is_multiple_of(256) {
            memory::probe(1024 * BigUint::footprint(ways.bits() as f64) as usize)?;
        }
        memory::push(&mut self.ways, ways)
    }

    fn count_tours(&mut self, width: usize, limit: &mut Limit) -> Result<()> {
        self.keep(BigUint::ONE, 0, limit)?;
        (0..width).try_for_each(|fewer| self.keep(&self.ways[fewer] * fewer.max(1), 0, limit))
    }

    /// Goes through the profiles by their number of paths. Each is an earlier one with a path that is no longer than any.
    fn count(&mut self, width: usize, kinds: usize, limit: &mut Limit) -> Result<()> {
        self.profiles.intern(&[])?;
        self.keep(BigUint::ONE, 0, limit)?;
        let (mut others, mut done) = (memory::with_capacity(width + 1)?, 0);
        while done < self.profiles.len() {
            others.clear();
            others.extend(self.profiles.get(done));
            let total: usize = others.iter().zip(1..).map(|(&count, len)| count as usize * len).sum();
            let shortest = others.iter().position(|&count| count > 0).map_or(kinds, |index| index + 1);
            for len in 1..=shortest.min(width - total) as u32 {
                let mut ways = self.ways_after(&mut others, len, None).cloned().unwrap_or_default();
                for other in 1..=others.len() as u32 {
                    let alike = others[other as usize - 1];
                    if let Some(more) = (alike > 0).then(|| self.ways_after(&mut others, len, Some(other))).flatten() {
                        limit.take(0, 160 + 2 * others.len() + more.bits() as usize / 32)?;
                        ways.add_units(more, alike);
                    }
                }
                self.add(&mut others, len, 1);
                self.profiles.intern(&others)?;
                self.keep(ways.clone(), others.len(), limit)?;
                self.remove(&mut others, len);
            }
            done += 1;
        }
        Ok(())
    }

    /// Follows a permutation from the left. At each position, `picks` is offered the values that can come next, in
    /// ascending order and each with its completions, until it takes one. Gives `BadObject` if it takes none.
    fn walk(&self, width: usize, mut picks: impl FnMut(usize, u32, &BigUint) -> bool) -> Result<()> {
        self.ways[self.ways.len() - 1].probe(8)?;
        // For each path by its start, its length or 0, and its end; and by its end, its start.
        let (mut lengths, mut ends) = (memory::filled(width, 1)?, memory::collect(0..width)?);
        let (mut starts, mut others) = (memory::collect(0..width)?, memory::with_capacity(width + 1)?);
        let mut known = memory::filled(width + 1, (usize::MAX, None))?;
        self.add(&mut others, 1, width as u32);
        for at in 0..width {
            let (start, len) = (starts[at], lengths[starts[at]]);
            self.remove(&mut others, len);
            let value = (0..width).filter(|&value| lengths[value] > 0).find(|&value| {
                let other = Some(lengths[value]).filter(|_| value != start);
                let known = &mut known[other.unwrap_or(0) as usize];
                if known.0 != at {
                    *known = (at, self.ways_after(&mut others, len, other));
                }
                known.1.is_some_and(|ways| picks(at, value as u32, ways))
            });
            let value = value.ok_or(ErrorKind::BadObject)?;
            let other = std::mem::take(&mut lengths[value]);
            if value != start {
                (lengths[start], ends[start], starts[ends[value]]) = (self.joined(len, other), ends[value], start);
                self.remove(&mut others, other);
                self.add(&mut others, lengths[start], 1);
            }
        }
        Ok(())
    }
}

impl<R: Natural> Ranking<R> for Paths {
    fn rank(&self, object: &[u32]) -> Result<R> {
        let mut rank = BigUint::ZERO;
        self.walk(object.len(), |at, value, ways| {
            if value < object[at] {
                rank += ways;
            }
            value == object[at]
        })?;
        Ok(R::from_big(rank).ok_or(ErrorKind::Internal)?)
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        rank.probe(2)?;
        let mut rest: BigUint = rank.convert().ok_or(ErrorKind::Internal)?;
        self.walk(object.len(), |at, value, ways| {
            let is_within = rest < *ways;
            if is_within {
                object[at] = value
            } else {
                rest -= ways
            }
            is_within
        })
    }
}
