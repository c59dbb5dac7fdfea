//! Automata for the rules that test how often each value appears.

use std::cell::RefCell;
use std::sync::Arc;

use crate::automaton::{Automaton, Counters};
use crate::rule::definition::SizeTest;
use crate::rule::layout::{Horizon, Layout};
use crate::{Result, memory};

/// Keeps sizes small: it takes a size that has gone round its test's cycle back to the start.
#[derive(Clone, Copy)]
pub(in crate::rule) struct Fold {
    from: u64,
    end: u64,
}

impl Fold {
    pub(in crate::rule) fn new([from, period]: [u64; 2]) -> Self {
        Self { from, end: from.saturating_add(period) }
    }

    /// The least size that the test cannot tell from this one.
    pub(in crate::rule) fn of(self, size: u32) -> u32 {
        let past = u64::from(size).checked_sub(self.end);
        past.map_or(size, |past| (self.from + past % (self.end - self.from)) as u32)
    }

    pub(super) fn grown(self, size: u32) -> u32 {
        if u64::from(size) + 1 == self.end { self.from as u32 } else { size + 1 }
    }
}

struct Repeats {
    test: Arc<dyn SizeTest>,
    fold: Fold,
    horizon: Horizon,
    /// The largest size, and the most sizes that are kept at once.
    largest: u32,
    most: usize,
    room: RefCell<Vec<u32>>,
}

pub(in crate::rule) fn repeats(test: Arc<dyn SizeTest>, layout: &Layout) -> Result<Box<dyn Automaton>> {
    let (fold, values) = (Fold::new(test.cycle()), layout.value_count());
    let largest = (fold.end - 1).min(layout.len as u64) as u32;
    let most = values.min(layout.len);
    let repeats =
        Repeats { room: memory::filled(most, 0)?.into(), test, fold, horizon: layout.horizon(), largest, most };
    Ok(if layout.facts.trend.is_some() { Box::new(Runs(repeats)) } else { Box::new(Scattered(repeats, values)) })
}

impl Repeats {
    fn may_pass(&self, sizes: impl Iterator<Item = u32>, left: usize) -> bool {
        let room = &mut self.room.borrow_mut()[..];
        let len = room.iter_mut().zip(sizes).map(|(place, size)| *place = size).count();
        room[..len].sort_unstable();
        self.test.may_pass(&room[..len], left)
    }
}

/// The state has the size of each of so many values.
struct Scattered(Repeats, usize);

impl Scattered {
    fn may_pass(&self, state: &[u64], left: usize) -> bool {
        self.0.may_pass(Counters::up_to(self.0.largest).above_zero(state).map(|(_, size)| size), left)
    }
}

impl Automaton for Scattered {
    fn state_len(&self) -> usize {
        Counters::up_to(self.0.largest).state_len(self.1)
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let sizes = Counters::up_to(self.0.largest);
        sizes.set(state, value, self.0.fold.grown(sizes.get(state, value)));
        self.may_pass(state, self.0.horizon.left(at, value))
    }

    fn accepts(&self, state: &[u64]) -> bool {
        self.may_pass(state, 0)
    }

    fn cost(&self) -> usize {
        16 + 6 * self.0.most
    }
}

/// For sorted objects. The state is the last value plus 1 and its size; then, unless the test takes sizes one at a
/// time, how many earlier values had each size.
struct Runs(Repeats);

impl Runs {
    fn earlier(&self) -> Counters {
        Counters::up_to(self.0.most as u32)
    }

    fn may_pass(&self, state: &[u64], left: usize) -> bool {
        let earlier = self
            .earlier()
            .above_zero(&state[2..])
            .flat_map(|(size, values)| std::iter::repeat_n(size, values as usize));
        self.0.may_pass(earlier.chain((state[1] > 0).then_some(state[1] as u32)), left)
    }
}

impl Automaton for Runs {
    fn state_len(&self) -> usize {
        2 + if self.0.test.is_separate() { 0 } else { self.earlier().state_len(self.0.largest as usize + 1) }
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let (last, size) = (u64::from(value) + 1, state[1] as u32);
        if state[0] != last && size > 0 {
            if !self.0.test.is_separate() {
                let values = self.earlier().get(&state[2..], size);
                self.earlier().set(&mut state[2..], size, values + 1);
            } else if !self.0.test.may_pass(&[size], 0) {
                return false;
            }
        }
        (state[0], state[1]) = (last, self.0.fold.grown(if state[0] == last { size } else { 0 }).into());
        self.may_pass(state, self.0.horizon.left(at, value))
    }

    fn accepts(&self, state: &[u64]) -> bool {
        self.may_pass(state, 0)
    }

    fn cost(&self) -> usize {
        16 + if self.0.test.is_separate() { self.0.most / 16 } else { 4 * self.0.most }
    }
}
