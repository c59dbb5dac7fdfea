//! Runs a plain automaton, which reads from the left, over objects that are read in another sequence.
//!
//! Within a flipped stretch the state also says, for each of the plain states, where the elements read so far would take
//! it. Where the stretch ends the object, it says only whether they would be accepted. In a scattered
//! sequence, the state keeps each element until all those on its left are known.

use std::ops::Range;
use std::sync::Arc;

use crate::automaton::{Automaton, Counters};
use crate::enumeration::Sequence;
use crate::rule::layout::Layout;
use crate::{Result, memory};

/// An automaton with numbered states that does not count positions.
pub(in crate::rule) trait Plain: Send + Sync + 'static {
    fn state_count(&self) -> u32;
    fn start(&self) -> u32;
    fn next(&self, state: u32, value: u32) -> Option<u32>;
    fn is_accepting(&self, state: u32) -> bool;
}

/// In place of a plain state, once a flipped stretch has ended the object well.
const ACCEPTED: u64 = u64::MAX;

/// The state's first word is the plain state, xor the start. The others hold a plain state plus 1, or 0, for each.
struct Reader<P> {
    plain: Arc<P>,
    sequence: Sequence,
    len: usize,
}

pub(in crate::rule) fn reader(plain: Arc<impl Plain>, layout: &Layout) -> Result<Box<dyn Automaton>> {
    let (sequence, len) = (&layout.sequence, layout.len);
    if !sequence.is_scattered() {
        return Ok(Box::new(Reader { plain, sequence: sequence.clone(), len }));
    }
    let mut known = 0;
    let step = |at| {
        let start = known;
        known = (start..len).find(|&position| sequence.time(position) > at).unwrap_or(len);
        (sequence.position(at) as u32, start as u32..known as u32)
    };
    let elements = Counters::up_to(layout.value_count().saturating_sub(1) as u32);
    Ok(Box::new(Waiting { plain, steps: memory::collect((0..len).map(step))?, elements }))
}

impl<P: Plain> Reader<P> {
    fn outcomes(&self) -> (Counters, u32) {
        let count = if self.sequence.flipped().is_empty() { 0 } else { self.plain.state_count() };
        (
            Counters::up_to(if self.sequence.flipped().iter().all(|stretch| stretch.end == self.len) {
                1
            } else {
                count
            }),
            count,
        )
    }

    fn current(&self, state: &[u64]) -> u32 {
        state[0] as u32 ^ self.plain.start()
    }

    fn read_flipped(&self, stretch: &Range<usize>, at: usize, state: &mut [u64], value: u32) -> bool {
        let ((outcomes, count), current, is_final) = (self.outcomes(), self.current(state), stretch.end == self.len);
        // The old outcomes are set aside in the second half of the words, which is otherwise zero.
        let (head, words) = state.split_at_mut(1);
        let (new, old) = words.split_at_mut(words.len() / 2);
        old.swap_with_slice(new);
        let outcome = |plain: u32| {
            self.plain.next(plain, value).map_or(0, |next| match (at == stretch.start, is_final) {
                (true, true) => self.plain.is_accepting(next).into(),
                (true, false) => next + 1,
                (false, _) => outcomes.get(old, next),
            })
        };
        let is_alive = if at + 1 < stretch.end {
            (0..count).for_each(|plain| outcomes.set(new, plain, outcome(plain)));
            new.iter().any(|&word| word != 0)
        } else {
            let reached = outcome(current).checked_sub(1);
            head[0] = if is_final { ACCEPTED } else { (reached.unwrap_or(0) ^ self.plain.start()).into() };
            reached.is_some()
        };
        old.fill(0);
        is_alive
    }
}

impl<P: Plain> Automaton for Reader<P> {
    fn state_len(&self) -> usize {
        let (outcomes, count) = self.outcomes();
        1 + 2 * outcomes.state_len(count as usize)
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        if let Some(stretch) = self.sequence.stretch_at(at) {
            return self.read_flipped(stretch, at, state, value);
        }
        self.plain.next(self.current(state), value).map(|next| state[0] = (next ^ self.plain.start()).into()).is_some()
    }

    fn accepts(&self, state: &[u64]) -> bool {
        state[0] == ACCEPTED || self.plain.is_accepting(self.current(state))
    }

    fn cost(&self) -> usize {
        self.sequence.flipped().len() + 8 * self.outcomes().1 as usize
    }
}

/// The state's first word is the plain state, xor the start. The others hold the elements that wait.
struct Waiting<P> {
    plain: Arc<P>,
    /// For each reading, its position, and the positions that the plain automaton can then go through.
    steps: Vec<(u32, Range<u32>)>,
    elements: Counters,
}

impl<P: Plain> Automaton for Waiting<P> {
    fn state_len(&self) -> usize {
        1 + self.elements.state_len(self.steps.len())
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let ((position, ready), (head, waiting)) = (&self.steps[at], state.split_at_mut(1));
        self.elements.set(waiting, *position, value);
        let reached = ready.clone().try_fold(head[0] as u32 ^ self.plain.start(), |plain, position| {
            let value = self.elements.get(waiting, position);
            self.elements.set(waiting, position, 0);
            self.plain.next(plain, value)
        });
        reached.map(|plain| head[0] = (plain ^ self.plain.start()).into()).is_some()
    }

    fn accepts(&self, state: &[u64]) -> bool {
        self.plain.is_accepting(state[0] as u32 ^ self.plain.start())
    }

    fn cost(&self) -> usize {
        16
    }
}
