//! Room in a state for what is needed only between two positions. Fields that are never needed at once share their bits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use crate::base::sort;
use crate::{Result, memory};

/// Bits within one word of a state, or whole words.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Field {
    start: usize,
    bits: usize,
}

impl Field {
    pub(super) fn words(self) -> usize {
        self.bits.div_ceil(64)
    }

    #[inline]
    pub(super) fn get(self, state: &[u64], word: usize) -> u64 {
        state[self.start / 64 + word] >> (self.start % 64) & u64::MAX >> 64usize.saturating_sub(self.bits)
    }

    #[inline]
    pub(super) fn set(self, state: &mut [u64], word: usize, bits: u64) {
        state[self.start / 64 + word] ^= (self.get(state, word) ^ bits) << (self.start % 64);
    }
}

/// So many bits, from the reading of one element to that of another.
pub(super) struct Need<'a> {
    pub(super) from: u32,
    pub(super) until: u32,
    pub(super) bits: usize,
    pub(super) field: &'a mut Field,
}

/// Gives each need its field, and says how many words they take.
pub(super) fn allot(mut needs: Vec<Need>) -> Result<usize> {
    sort::by_key(&mut needs, |need| (need.from, Reverse(need.bits), need.until));
    let (mut taken, mut free) = (BinaryHeap::<Reverse<(u32, Field)>>::new(), HashMap::<usize, Vec<usize>>::new());
    taken.try_reserve(needs.len())?;
    let mut end = 0usize;
    for need in needs {
        while let Some(&Reverse((_, field))) = taken.peek().filter(|Reverse((until, _))| *until < need.from) {
            memory::push(free.entry(field.bits).or_default(), field.start)?;
            taken.pop();
        }
        let bits = if need.bits > 64 { need.bits.next_multiple_of(64) } else { need.bits.next_power_of_two() };
        let start = free.get_mut(&bits).and_then(Vec::pop).unwrap_or_else(|| end.next_multiple_of(bits.min(64)));
        (*need.field, end) = (Field { start, bits }, end.max(start + bits));
        taken.push(Reverse((need.until, *need.field)));
    }
    Ok(end.div_ceil(64))
}
