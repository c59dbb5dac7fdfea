//! What a rule may know of the objects that it reads.

use crate::automaton::{Limit, Values};
use crate::enumeration::Sequence;
use crate::family::Facts;
use crate::{Error, ErrorKind, Result, memory};

/// The objects that a rule reads.
#[derive(Default)]
pub(super) struct Layout {
    /// The width.
    pub(super) len: usize,
    /// If so, rules are told the sum of the elements so far in place of their number.
    pub(super) is_padded: bool,
    pub(super) sequence: Sequence,
    /// The values at each position, in the order of reading.
    pub(super) bounds: Vec<Values>,
    /// The largest element of any object before any rule, if there is one.
    pub(super) largest: Option<u32>,
    /// How often each value appears, if that is the same in every object and not always once.
    pub(super) copies: Vec<u32>,
    pub(super) facts: Facts,
    /// Whether one value is read in place of all those that no rule tells from it.
    pub(super) has_classes: bool,
    /// What an automaton that grows may take.
    pub(super) limit: Limit,
}

impl Layout {
    /// The position that a number stands for. A negative one counts from the right.
    pub(super) fn resolve(&self, position: i64) -> Result<usize> {
        let width = self.len as i64;
        let cause = || format!("there is no position {position}: positions count from 0, and the width is {width}");
        if (-width..width).contains(&position) { Ok(position.rem_euclid(width) as usize) } else { Err(misfit(cause())) }
    }

    /// How many positions are read before this one.
    pub(super) fn time(&self, position: i64) -> Result<usize> {
        self.resolve(position).map(|position| self.sequence.time(position))
    }

    /// [`Layout::time`] of some positions: ascending, and each once.
    pub(super) fn times(&self, positions: &[impl Copy + Into<i64>]) -> Result<Vec<u32>> {
        let mut times = memory::with_capacity(positions.len())?;
        for &position in positions.iter().rev() {
            times.push(self.time(position.into())? as u32);
        }
        times.sort_unstable();
        times.dedup();
        Ok(times)
    }

    pub(super) fn knows_copies(&self) -> bool {
        self.copies_of(0).is_some()
    }

    /// How often a value appears, if that is the same in every object.
    pub(super) fn copies_of(&self, value: u32) -> Option<u32> {
        match self.copies[..] {
            [] => self.facts.is_permutation.then_some(((value as usize) < self.len).into()),
            _ => Some(self.copies.get(value as usize).copied().unwrap_or(0)),
        }
    }

    /// A number above every value that is offered.
    pub(super) fn value_count(&self) -> usize {
        self.bounds.iter().map(|bounds| bounds.high as usize + 1).max().unwrap_or(0)
    }

    pub(super) fn horizon(&self) -> Horizon {
        Horizon { len: self.len, is_padded: self.is_padded }
    }

    /// Refuses a rule that names positions, where one could be padding.
    pub(super) fn require_positions(&self, rule: &str) -> Result<()> {
        let cause = || {
            format!("{rule} could see the zeros that pad these objects; give the number of parts, as in partitions:n,k")
        };
        if self.is_padded { Err(misfit(cause())) } else { Ok(()) }
    }

    pub(super) fn require_permutations(&self, rule: &str) -> Result<()> {
        let cause = || format!("{rule} applies only to permutations of all n elements, and to derangements");
        if self.facts.is_permutation { Ok(()) } else { Err(misfit(cause())) }
    }
}

/// How far an object goes.
#[derive(Clone, Copy)]
pub(super) struct Horizon {
    len: usize,
    is_padded: bool,
}

impl Horizon {
    /// The most elements that can follow `value`, and 0 only if none does.
    pub(super) fn left(self, at: usize, value: u32) -> usize {
        self.len - at - if self.is_padded { value as usize } else { 1 }
    }
}

/// A rule that does not suit the space.
pub(super) fn misfit(cause: String) -> Error {
    Error::new(ErrorKind::BadArgument, cause)
}
