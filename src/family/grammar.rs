//! How rules read a family's objects.

use crate::automaton::{Automaton, Values};

/// Which way the elements run, in the order of reading.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trend {
    Rising,
    Falling,
}

/// What rules may take for granted. The default is nothing, as in a product.
#[derive(Clone, Copy, Default)]
pub(crate) struct Facts {
    /// Whether the whole object is sorted, so that equal values are neighbours.
    pub(crate) trend: Option<Trend>,
    /// Whether the elements are the parts of a sum.
    pub(crate) has_parts: bool,
    /// If the objects are all the ways to divide the positions into blocks, how many blocks there may be.
    pub(crate) blocks: Option<Values>,
    /// If the objects are all the words over some values, how many values.
    pub(crate) alphabet: Option<u32>,
    /// If the objects are all the ways to line up distinct values, how many values.
    pub(crate) distinct: Option<u32>,
    /// Whether each object is a permutation of its positions.
    pub(crate) is_permutation: bool,
    /// Whether each such permutation is an object.
    pub(crate) has_all_permutations: bool,
}

/// An automaton whose lex order is the family's order.
pub(crate) struct Grammar {
    pub(crate) automaton: Box<dyn Automaton>,
    pub(crate) facts: Facts,
    /// How often each value appears, if that is the same in every object and not always once.
    pub(crate) copies: Vec<u32>,
    /// It reads the elements from this position on from the right, after the others.
    pub(crate) flipped_from: Option<usize>,
}

impl Grammar {
    pub(super) fn new(automaton: impl Automaton + 'static, facts: Facts) -> Self {
        Self { automaton: Box::new(automaton), facts, copies: Vec::new(), flipped_from: None }
    }

    /// For colex, with an automaton that reads from the right.
    pub(super) fn flipped_if(self, is_flipped: bool) -> Self {
        Self { flipped_from: is_flipped.then_some(0), ..self }
    }
}

impl Trend {
    /// The values that lie at least `gap` past `value`.
    pub(crate) fn beyond(self, value: u32, gap: i64) -> Values {
        match self {
            Self::Rising => Values::new(i64::from(value) + gap, u32::MAX),
            Self::Falling => Values::new(0, i64::from(value) - gap),
        }
    }
}
