//! Chains of values that must come in order, where it is known how often each value appears.
//!
//! A value may come only once all the copies of those just before it have. A prefix that skips one is dropped at once, so
//! the states of a permutation are the ideals of the partial order, however many chains spell it.

use crate::automaton::{Automaton, Counters};
use crate::rule::layout::Layout;
use crate::{Result, memory};

/// The state counts the copies so far of each value that another waits for.
struct Precedence {
    /// Those values, ascending, each with its copies.
    awaited: Vec<[u32; 2]>,
    /// Each value that waits, with the index of one that it waits for; ascending.
    waits: Vec<[u32; 2]>,
    counters: Counters,
}

pub(in crate::rule) fn precedence(chains: &[&[u32]], layout: &Layout) -> Result<Box<dyn Automaton>> {
    let (copies, mut waits) = (|value: u32| layout.copies_of(value).unwrap_or(0), Vec::new());
    for chain in chains {
        let present = chain.iter().copied().filter(|&value| copies(value) > 0);
        present.clone().skip(1).zip(present).try_for_each(|(later, early)| memory::push(&mut waits, [later, early]))?;
    }
    let mut awaited = memory::collect(waits.iter().map(|&[_, early]| [early, copies(early)]))?;
    for pairs in [&mut awaited, &mut waits] {
        pairs.sort_unstable();
        pairs.dedup();
    }
    waits.iter_mut().for_each(|[_, early]| *early = awaited.partition_point(|pair| pair[0] < *early) as u32);
    let counters = Counters::up_to(awaited.iter().map(|&[_, copies]| copies).max().unwrap_or(0));
    Ok(Box::new(Precedence { awaited, waits, counters }))
}

impl Precedence {
    fn is_done(&self, state: &[u64], index: u32) -> bool {
        self.counters.get(state, index) == self.awaited[index as usize][1]
    }
}

impl Automaton for Precedence {
    fn state_len(&self) -> usize {
        self.counters.state_len(self.awaited.len())
    }

    fn read(&self, _: usize, state: &mut [u64], value: u32) -> bool {
        let waits = &self.waits[self.waits.partition_point(|pair| pair[0] < value)..];
        if !waits.iter().take_while(|pair| pair[0] == value).all(|&[_, early]| self.is_done(state, early)) {
            return false;
        }
        if let Ok(index) = self.awaited.binary_search_by_key(&value, |pair| pair[0]) {
            self.counters.set(state, index as u32, self.counters.get(state, index as u32) + 1);
        }
        true
    }

    fn is_settled(&self, _: usize, state: &[u64]) -> bool {
        (0..self.awaited.len() as u32).all(|index| self.is_done(state, index))
    }

    fn cost(&self) -> usize {
        8 + self.waits.len() / self.awaited.len().max(1)
    }
}
