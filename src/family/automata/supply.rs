//! Families that draw their elements from a limited supply of each value.

use crate::automaton::{Automaton, Counters, Values};
use crate::family::grammar::{Facts, Grammar, Trend};
use crate::{Result, memory};

/// The state counts the copies of each value that are used.
#[derive(Default)]
struct Supply {
    values: u32,
    /// Empty if there is one of each.
    copies: Vec<u32>,
    most: u32,
    is_deranged: bool,
    /// Where the groups end within which elements increase. Empty if they need not.
    group_ends: Vec<u64>,
    /// The positions from here on hold free signs.
    signs_from: Option<usize>,
}

impl Supply {
    fn one_of_each(values: u32) -> Self {
        Self { values, most: 1, ..Self::default() }
    }

    fn is_sign(&self, at: usize) -> bool {
        self.signs_from.is_some_and(|first| at >= first)
    }

    /// How many elements follow in the same group.
    fn later_in_group(&self, at: usize) -> u64 {
        let end = self.group_ends.get(self.group_ends.partition_point(|&end| end <= at as u64));
        end.map_or(0, |end| end - 1 - at as u64)
    }
}

pub(in crate::family) fn permutations(n: u32, k: u32) -> Result<Grammar> {
    let facts = Facts { distinct: Some(n), is_permutation: n == k, has_all_permutations: n == k, ..Facts::default() };
    Ok(Grammar::new(Supply::one_of_each(n), facts))
}

/// The signs are a colex subset, and so are read from the right.
pub(in crate::family) fn signed_permutations(n: u32) -> Result<Grammar> {
    let signs_from = Some(n as usize);
    Ok(Grammar {
        flipped_from: signs_from,
        ..Grammar::new(Supply { signs_from, ..Supply::one_of_each(n) }, Facts::default())
    })
}

pub(in crate::family) fn derangements(n: u32) -> Result<Grammar> {
    Ok(Grammar::new(
        Supply { is_deranged: true, ..Supply::one_of_each(n) },
        Facts { is_permutation: true, ..Facts::default() },
    ))
}

pub(in crate::family) fn multiset_permutations(copies: &[u32]) -> Result<Grammar> {
    let (values, most) = (copies.len() as u32, copies.iter().copied().max().unwrap_or(0));
    let supply = Supply { values, most, copies: memory::collect(copies.iter().copied())?, ..Supply::default() };
    Ok(Grammar { copies: memory::collect(copies.iter().copied())?, ..Grammar::new(supply, Facts::default()) })
}

/// With no value twice they are plain permutations, whose own kernel is the faster.
pub(in crate::family) fn multiset_transitions(copies: &[u32]) -> f64 {
    let states: f64 = copies.iter().map(|&copies| f64::from(copies) + 1.0).product();
    if copies.iter().all(|&copies| copies == 1) { f64::INFINITY } else { states * copies.len() as f64 }
}

pub(in crate::family) fn deals(n: u32, sizes: &[u32]) -> Result<Grammar> {
    let group_ends = memory::collect(sizes.iter().scan(0, |end, &size| {
        *end += u64::from(size);
        Some(*end)
    }))?;
    Ok(Grammar::new(Supply { group_ends, ..Supply::one_of_each(n) }, Facts::default()))
}

impl Automaton for Supply {
    fn state_len(&self) -> usize {
        Counters::up_to(self.most).state_len(self.values as usize)
    }

    fn bounds(&self, at: usize) -> Values {
        if self.is_sign(at) {
            Values::below(2)
        } else {
            Values::new(0, i64::from(self.values) - 1 - self.later_in_group(at) as i64)
        }
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        if self.is_sign(at) {
            return true;
        }
        let counters = Counters::up_to(self.most);
        let used = counters.get(state, value);
        let is_left = used < self.copies.get(value as usize).copied().unwrap_or(1);
        // The last group's elements increase, so none of them can be offered again.
        let is_forgotten = self.group_ends.last() == Some(&(at as u64 + 1 + self.later_in_group(at)));
        counters.set(state, value, used + u32::from(is_left && !is_forgotten));
        is_left && !(self.is_deranged && value as usize == at)
    }

    fn followers(&self, at: usize, value: u32) -> Values {
        if self.later_in_group(at) > 0 { Trend::Rising.beyond(value, 1) } else { Values::ALL }
    }
}

/// `k` values that never decrease. The state is the last value plus 1 and its run, unless its copies cannot run out.
struct SortedSupply {
    k: usize,
    copies: Vec<u32>,
}

pub(in crate::family) fn multiset_combinations(k: u32, copies: &[u32]) -> Result<Grammar> {
    let supply = SortedSupply { k: k as usize, copies: memory::collect(copies.iter().copied())? };
    Ok(Grammar::new(supply, Facts { trend: Some(Trend::Rising), ..Facts::default() }))
}

impl Automaton for SortedSupply {
    fn state_len(&self) -> usize {
        2
    }

    fn bounds(&self, _: usize) -> Values {
        Values::below(self.copies.len() as u32)
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let (last, copies) = (u64::from(value) + 1, u64::from(self.copies[value as usize]));
        let run = if state[0] == last { state[1] + 1 } else { 1 };
        let can_run_out = copies > 1 && run + (self.k - 1 - at) as u64 > copies;
        state.copy_from_slice(&if can_run_out { [last, run] } else { [0; 2] });
        run <= copies
    }

    fn followers(&self, _: usize, value: u32) -> Values {
        Trend::Rising.beyond(value, (self.copies[value as usize] == 1).into())
    }
}
