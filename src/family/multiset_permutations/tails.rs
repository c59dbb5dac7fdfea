//! Templates for three or more values: the arrangements of the last few elements, by the pattern of their repeats.
//!
//! A template's key is the set of places in the sorted tail, after the first, where a larger value starts.

use super::multiset::Multiset;
use crate::Result;
use crate::automaton::{Listing, Tails};
use crate::enumeration::{Position, Run, Template};
use crate::kernel::stamp::Pattern;

/// The most elements in all the templates of one direction, so that they stay in the second-level cache.
const MAX_ELEMENTS: usize = 400_000;

const MAX_LEN: usize = 12;

pub(super) struct NamedTails {
    len: usize,
    /// The most copies of any value, the most of any other, and so on.
    supply: [u32; MAX_LEN],
    tails: Tails,
}

/// The copies of each value in a tail of this key.
fn copies_of(len: usize, key: usize) -> [u32; MAX_LEN] {
    let mut copies = [0; MAX_LEN];
    (0..len).for_each(|place| copies[(key & ((1 << place) - 1)).count_ones() as usize] += 1);
    copies
}

impl NamedTails {
    /// The longest tails whose templates fit, and are used more than a few times.
    pub(super) fn new(multiset: &Multiset) -> Self {
        let mut supply = multiset.copies.clone();
        supply.sort_unstable();
        supply.reverse();
        let supply = std::array::from_fn(|index| supply.get(index).copied().unwrap_or(0));
        let mut tails = Self { len: 0, supply, tails: Tails::default() };
        let rows = |len: usize| (0..1 << len >> 1).map(|key| tails.rows(len, key)).sum::<usize>();
        let lens = 5..=MAX_LEN.min(multiset.width.saturating_sub(2));
        tails.len = lens.take_while(|&len| rows(len) * multiset.width <= MAX_ELEMENTS).last().unwrap_or(0);
        tails
    }

    /// How many tails have a key: 0 if the multiset has too few copies.
    fn rows(&self, len: usize, key: usize) -> usize {
        let (mut copies, factorial) = (copies_of(len, key), |count: u32| (1..=count as usize).product::<usize>());
        copies.sort_unstable();
        copies.reverse();
        let is_supplied = copies.iter().zip(&self.supply).all(|(copies, supply)| copies <= supply);
        if is_supplied { factorial(len as u32) / copies.map(factorial).iter().product::<usize>() } else { 0 }
    }

    pub(super) fn templates(&self, width: usize) -> Result<Vec<Template>> {
        let list = |key: usize| {
            if self.rows(self.len, key) == 0 {
                return Ok(None);
            }
            // Four bits for the copies of each name.
            let copies = copies_of(self.len, key).iter().rfold(0, |all, &copies| all << 4 | u64::from(copies));
            let step = |copies: u64, name: u32| (copies >> (4 * name) & 15 > 0).then(|| copies - (1 << (4 * name)));
            let names = key.count_ones() + 1;
            Listing::grow((self.len, Pattern::Names(names as usize), u32::MAX.into()), (copies, names), step)
        };
        self.tails.templates(width, 1 << self.len >> 1, list)
    }

    pub(super) fn run(&self, at: &Position) -> Option<Run> {
        let tail = &at.object[at.object.len() - self.len..];
        // A step out of one run leaves the tail sorted in the direction of travel.
        let (mut key, mut is_sorted) = (0, true);
        for (pair, place) in tail.windows(2).zip(0..) {
            let (low, high, place) =
                if at.backward { (pair[1], pair[0], self.len - 2 - place) } else { (pair[0], pair[1], place) };
            (key, is_sorted) = (key | usize::from(low < high) << place, is_sorted & (low <= high));
        }
        if is_sorted {
            return self.tails.whole(key, at.backward);
        }
        let place_of = |element: &u32| tail.iter().filter(|&other| other < element).count();
        let starts = tail.iter().fold(0usize, |starts, element| starts | 1 << place_of(element));
        let names = tail.iter().map(|element| (starts & ((1 << place_of(element)) - 1)).count_ones());
        self.tails.run(starts / 2, names, at.backward)
    }
}
