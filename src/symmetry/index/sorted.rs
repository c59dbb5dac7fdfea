//! A set of numbers that tells each member's place among them, and the member in each place.
//!
//! Neighbouring members share a block of 512 bits, which holds their offsets from the first of them. How many they are
//! says how: over 512 are consecutive and need no bits; over 32 have a bit for each offset; and up to 32, 16 or 8 have
//! 16, 32 or 64 bits each, with all ones after the last. Saved tables have this layout, so it must stay readable.

use super::steps::{Steps, TOGETHER};
use crate::Result;
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_narrow_cpu};

/// The place of a number that is not a member.
pub(in crate::symmetry) const ABSENT: u64 = u64::MAX;
const WORDS: usize = 8;
const BITS: usize = 64 * WORDS;

type Block = [u64; WORDS];

pub(super) struct Sorted {
    /// Each block's first member. An empty set has one empty block.
    firsts: Steps,
    /// How many members come before each block, and last how many there are.
    places: Steps,
    blocks: Vec<u64>,
}

/// The bits of each offset in a block of so many members, which are at most 32.
fn offset_bits(len: u64) -> usize {
    BITS / len.max(8).next_power_of_two() as usize
}

/// How many of some offsets are below one, and whether one is equal.
#[inline(always)]
fn tally<T: Copy + Ord + TryFrom<u64>>(offsets: &[T], offset: u64) -> (u64, bool) {
    let Ok(offset) = T::try_from(offset) else { return (0, false) };
    let below = offsets.iter().map(|&other| u8::from(other < offset)).fold(0, u8::wrapping_add);
    (below.into(), offsets.iter().fold(false, |is_found, &other| is_found | (other == offset)))
}

impl Sorted {
    /// The set that has these [parts](Self::parts). `None` if they do not fit together.
    pub(super) fn from_parts([firsts, places, blocks]: [Vec<u64>; 3], budget: &Budget) -> Result<Option<Self>> {
        let is_whole = !firsts.is_empty() && places.len() == firsts.len() + 1 && blocks.len() == firsts.len() * WORDS;
        if !is_whole || places[0] != 0 || !firsts.is_sorted() || !places.is_sorted() {
            return Ok(None);
        }
        Ok(Some(Self { firsts: Steps::new(firsts, budget)?, places: Steps::new(places, budget)?, blocks }))
    }

    pub(super) fn parts(&self) -> [&[u64]; 3] {
        [&self.firsts.starts, &self.places.starts, &self.blocks]
    }

    pub(super) fn len(&self) -> u64 {
        self.places.starts[self.firsts.starts.len()]
    }

    /// A block, with the members before it and in it.
    #[inline(always)]
    fn block(&self, index: usize) -> (&Block, u64, u64) {
        let places = &self.places.starts[index..index + 2];
        (&self.blocks.as_chunks().0[index], places[0], places[1] - places[0])
    }

    #[inline(always)]
    fn place_in(&self, index: usize, number: u64) -> u64 {
        let (block, before, len) = self.block(index);
        let offset = number.wrapping_sub(self.firsts.starts[index]);
        let (within, is_member) = match len {
            513.. => (offset, true),
            33.. => {
                let (at, bit) = (offset as usize / 64 % WORDS, offset % 64);
                let whole = block.iter().enumerate().map(|(word, bits)| bits.count_ones() * u32::from(word < at));
                let within = whole.sum::<u32>() + (block[at] & !(u64::MAX << bit)).count_ones();
                (within.into(), (offset < BITS as u64) & (block[at] >> bit & 1 == 1))
            }
            17.. => tally::<u16>(bytemuck::cast_ref::<_, [u16; 32]>(block), offset),
            9.. => tally::<u32>(bytemuck::cast_ref::<_, [u32; 16]>(block), offset),
            _ => tally::<u64>(block, offset),
        };
        std::hint::select_unpredictable(is_member & (within < len), before.wrapping_add(within), ABSENT)
    }

    /// A number's place among the members, or [`ABSENT`].
    #[inline]
    pub(super) fn place(&self, number: u64) -> u64 {
        on_narrow_cpu!(Cpu::detected(), self.place_in(self.firsts.find(number), number))
    }

    /// Replaces numbers by their places.
    pub(super) fn place_all(&self, numbers: &mut [u64]) {
        on_narrow_cpu!(
            Cpu::detected(),
            for numbers in numbers.chunks_mut(TOGETHER) {
                let indexes = self.firsts.find_together(numbers);
                // Reading each block once, before any branch depends on one, overlaps their cache misses too.
                let touch = |&index: &usize| self.places.starts[index] ^ self.blocks[index * WORDS + WORDS - 1];
                std::hint::black_box(indexes[..numbers.len()].iter().map(touch).fold(0, |all, word| all ^ word));
                for (number, index) in numbers.iter_mut().zip(indexes) {
                    *number = self.place_in(index, *number);
                }
            }
        )
    }

    /// The member in a place, which is below their number.
    #[inline]
    pub(super) fn member(&self, place: u64) -> u64 {
        let index = self.places.find(place);
        let (block, before, len) = self.block(index);
        let within = place - before;
        let offset = match len {
            513.. => within,
            33.. => on_narrow_cpu!(Cpu::detected(), select(block, within as u32)),
            _ => {
                let (bits, at) = (offset_bits(len), within as usize * offset_bits(len));
                block[at / 64] >> (at % 64) & u64::MAX >> (64 - bits)
            }
        };
        self.firsts.starts[index].wrapping_add(offset)
    }
}

/// The bit that is set after so many others.
#[inline(always)]
fn select(block: &Block, mut skipped: u32) -> u64 {
    let (mut at, mut total, wanted) = (0, 0, skipped);
    for (word, bits) in block[..WORDS - 1].iter().enumerate() {
        total += bits.count_ones();
        (at, skipped) =
            std::hint::select_unpredictable(total <= wanted, (word + 1, wanted.wrapping_sub(total)), (at, skipped));
    }
    let mut bit = 0;
    for half in [32, 16, 8, 4, 2, 1] {
        let low = (block[at] >> bit & !(u64::MAX << half)).count_ones();
        (bit, skipped) =
            std::hint::select_unpredictable(low <= skipped, (bit + half, skipped.wrapping_sub(low)), (bit, skipped));
    }
    64 * at as u64 + bit
}

/// Takes the members in ascending order, and gives each block as many as it can hold.
#[derive(Default)]
pub(super) struct Sorter {
    firsts: Vec<u64>,
    places: Vec<u64>,
    blocks: Vec<u64>,
    /// The members in the blocks, and those that wait for one.
    len: u64,
    waiting: Vec<u64>,
}

impl Sorter {
    pub(super) fn len(&self) -> u64 {
        self.len + self.waiting.len() as u64
    }

    pub(super) fn extend(&mut self, members: &[u64], budget: &Budget) -> Result<()> {
        budget.extend(&mut self.waiting, members)?;
        if self.waiting.len() > BITS { self.pack(BITS, budget) } else { Ok(()) }
    }

    /// Makes blocks until at most so many members wait.
    fn pack(&mut self, left: usize, budget: &Budget) -> Result<()> {
        let mut rest = &self.waiting[..];
        while rest.len() > left {
            let (first, mut block) = (rest[0], [0; WORDS]);
            let latest = self.firsts.last().zip(self.places.last()).map(|(&first, &place)| (first, self.len - place));
            let joins_run = latest.is_some_and(|(start, len)| len > BITS as u64 && first - start == len);
            let is_run = joins_run || rest.get(BITS).is_some_and(|&last| last - first == BITS as u64);
            let below = |most: usize, end: u64| rest[..most.min(rest.len())].partition_point(|&at| at - first < end);
            let len = match below(BITS, BITS as u64) {
                _ if is_run => rest.iter().zip(0..).take_while(|&(&member, at)| member - first == at).count(),
                len @ 33.. => {
                    let offsets = rest[..len].iter().map(|&member| (member - first) as usize);
                    offsets.for_each(|offset| block[offset / 64 % WORDS] |= 1 << (offset % 64));
                    len
                }
                _ => {
                    let len = below(32, 1 << 16).max(below(16, 1 << 32)).max(rest.len().min(8));
                    let bits = offset_bits(len as u64);
                    for (lane, at) in (0..BITS).step_by(bits).enumerate() {
                        let offset = if lane < len { rest[lane] - first } else { u64::MAX >> (64 - bits) };
                        block[at / 64] |= offset << (at % 64);
                    }
                    len
                }
            };
            if !joins_run {
                budget.push(&mut self.firsts, first)?;
                budget.push(&mut self.places, self.len)?;
                budget.extend(&mut self.blocks, &block)?;
            }
            (self.len, rest) = (self.len + len as u64, &rest[len..]);
        }
        self.waiting.drain(..self.waiting.len() - rest.len());
        Ok(())
    }

    pub(super) fn finish(mut self, budget: &Budget) -> Result<Sorted> {
        self.pack(0, budget)?;
        if self.len == 0 {
            (self.firsts, self.places, self.blocks) = (vec![0], vec![0], vec![0; WORDS]);
        }
        budget.push(&mut self.places, self.len)?;
        let mut parts = [self.firsts, self.places, self.blocks];
        parts.iter_mut().for_each(Vec::shrink_to_fit);
        Sorted::from_parts(parts, budget)?.ok_or(crate::ErrorKind::Internal.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small spaces never reach the wider offsets, or the highest rank.
    #[test]
    fn every_kind_of_block_agrees_with_a_binary_search() {
        let (budget, mut members) = (crate::Limits::new().budget().unwrap(), vec![5u64]);
        for (len, gap) in
            [(2000, 1), (700, 3), (513, 1), (100, 900), (50, 1 << 24), (30, 1 << 50), (40, 1), (3, 70_000)]
        {
            (0..len).for_each(|at| members.push(members[members.len() - 1] + 1 + at * at % 7 * (gap - 1) / 3));
        }
        members.push(u64::MAX);
        for len in [0, 1, 9, 33, 514, members.len()] {
            let (members, mut sorter) = (&members[members.len() - len..], Sorter::default());
            members.chunks(300).for_each(|members| sorter.extend(members, &budget).unwrap());
            let sorted = sorter.finish(&budget).unwrap();
            assert!((0..sorted.len()).map(|place| sorted.member(place)).eq(members.iter().copied()));
            let near = |&member: &u64| [0, 1, 0xffff, 0xffff_ffff, u64::MAX].map(|step| member.wrapping_add(step));
            let mut numbers: Vec<_> = members.iter().flat_map(near).chain([0, 7]).collect();
            let place = |number| members.binary_search(number).map_or(ABSENT, |place| place as u64);
            let expected: Vec<_> = numbers.iter().map(place).collect();
            assert!(numbers.iter().map(|&number| sorted.place(number)).eq(expected.iter().copied()));
            sorted.place_all(&mut numbers);
            assert_eq!(numbers, expected);
        }
    }
}
