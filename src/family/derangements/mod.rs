//! Derangements in lex order: permutations with no fixed point.
//!
//! For 3: `120 201`. A step is that of Knuth, TAOCP 4A, 7.2.1.2, Algorithm L, with fixed points swapped away.

mod counts;
mod members;
mod running;

use crate::Result;
use crate::automaton::{self, Listing, Tails};
use crate::enumeration::{Change, Enumeration, Position, Run, Template, Tier, Walk};
use crate::kernel::digits::derangements;
use crate::kernel::stamp::Pattern;
use counts::Ways;
use running::Running;

pub(super) fn build(n: u32) -> Result<Enumeration> {
    if n == 1 {
        return Ok(Enumeration::empty(1));
    }
    let size = (Enumeration::check_width(n.into())?, n.saturating_sub(1));
    let walk = Deranged { n, tails: Tails::default() };
    if n <= counts::MOST {
        let mut counted = automaton::enumerate(size, walk, || Ways::new(n), || Ways::new(n), || Ways::new(n))?;
        if let Ok(ways) = Ways::<u64>::new(n) {
            counted.tuned.ranker =
                derangements::ranker(size.0, &|later, tied| ways.after(later, tied).map(|ways| *ways))?;
            counted.tuned.settle();
        }
        return Ok(counted);
    }
    let running = Running::new(n)?;
    let count = running.count();
    Enumeration::new(size.0, size.1, count.clone(), Tier::Big(count - 1u32, Box::new(running)), walk)
}

/// The elements that a template permutes.
const TAIL: usize = 5;

struct Deranged {
    n: u32,
    /// By the set of the tail's positions whose own values are in the tail.
    tails: Tails,
}

/// Sorts by insertion, in linear time here, where no element is more than a few places from home.
#[inline(always)]
fn settle(elements: &mut [u32], flip: u32) {
    for end in 1..elements.len() {
        let mut index = end;
        while index > 0 && elements[index - 1] ^ flip > elements[index] ^ flip {
            elements.swap(index - 1, index);
            index -= 1;
        }
    }
}

/// The last position that can take a later value. Values compare after an xor with `flip`.
#[inline(always)]
fn find_pivot(object: &[u32], flip: u32) -> Option<usize> {
    let last = object.len().checked_sub(1)?;
    let (mut best, mut second) = (object[last] ^ flip, 0);
    (0..last).rfind(|&index| {
        let (key, own) = (object[index] ^ flip, index as u32 ^ flip);
        // Two or more positions can always be filled, but the last alone not with its own value.
        let rises = (if best == own { second } else { best }) > key && (index + 1 < last || key ^ flip != last as u32);
        (best, second) = (best.max(key), second.max(best.min(key)));
        rises
    })
}

impl Walk for Deranged {
    fn check(&self, object: &[u32]) -> Result<()> {
        members::check(self.n, object)
    }

    #[inline(always)]
    fn step(&self, at: &mut Position) -> Option<Change> {
        let (object, flip) = (&mut *at.object, if at.backward { u32::MAX } else { 0 });
        let (pivot, last) = (find_pivot(object, flip)?, object.len() - 1);
        object[pivot + 1..].reverse();
        settle(&mut object[pivot + 1..], flip);
        let can_rise_to = |element: u32| element ^ flip > object[pivot] ^ flip && element != pivot as u32;
        let successor = (pivot + 1..=last).find(|&index| can_rise_to(object[index]))?;
        object.swap(pivot, successor);
        settle(&mut object[pivot + 1..], flip);
        for index in pivot + 1..=last {
            if object[index] == index as u32 {
                object.swap(index, if index < last { index + 1 } else { index - 1 });
            }
        }
        Some([0; 2])
    }

    fn templates(&self) -> Result<Vec<Template>> {
        let list = |owned: usize| {
            // Values are named in order of size, and the tail's own are the largest.
            let own_name =
                |place: usize| (owned >> place & 1 == 1).then(|| TAIL as u32 - (owned >> place).count_ones());
            let step = |used: u32, name: u32| {
                (used >> name & 1 == 0 && own_name(used.count_ones() as usize) != Some(name)).then(|| used | 1 << name)
            };
            Listing::grow((TAIL, Pattern::Names(TAIL), u32::MAX.into()), (0, TAIL as u32), step)
        };
        self.tails.templates(self.n as usize, if self.n as usize > TAIL + 2 { 1 << TAIL } else { 0 }, list)
    }

    fn run(&self, at: &mut Position) -> Option<Run> {
        let tail = at.object.last_chunk::<TAIL>()?;
        let bit = |&element: &u32| (1 << TAIL >> (self.n - element).min(TAIL as u32 + 1)) as usize;
        let name = |element| tail.iter().filter(|&other| other < element).count() as u32;
        self.tails.run(tail.iter().map(bit).sum(), tail.iter().map(name), at.backward)
    }
}
