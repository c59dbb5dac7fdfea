//! Turns the labels of an edge list into vertices: numbers first, ascending, then names in the order of their bytes.
//! So a graph and its names do not depend on the order of the rows.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use crate::graph::format::draft::Draft;
use crate::graph::format::fields::{digits, quoted, vertex_count, whole};
use crate::graph::format::{Names, WarningKind};
use crate::{Result, memory};

/// Numbers below this are their own identifiers, and are remembered in a bit set of at most 16 MiB.
const SMALL: u32 = 1 << 27;

/// The labels seen so far. Each has an identifier, which [`Labels::finish`] turns into a vertex.
#[derive(Default)]
pub(super) struct Labels {
    small: Vec<u64>,
    /// Every other label, with its identifier and the line where it first stands.
    others: HashMap<Label, (u32, u64)>,
}

/// A label as a key. Most are short enough to lie in the table itself, which saves a miss in the cache at each use.
#[derive(PartialEq, Eq)]
enum Label {
    Short(u8, [u8; 15]),
    Long(Vec<u8>),
}

impl Label {
    fn new(bytes: &[u8]) -> Result<Self> {
        let mut short = [0; 15];
        let Some(used) = short.get_mut(..bytes.len()) else {
            return memory::collect(bytes.iter().copied()).map(Self::Long);
        };
        used.copy_from_slice(bytes);
        Ok(Self::Short(bytes.len() as u8, short))
    }
}

impl Deref for Label {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Short(length, bytes) => &bytes[..usize::from(*length)],
            Self::Long(bytes) => bytes,
        }
    }
}

impl Borrow<[u8]> for Label {
    fn borrow(&self) -> &[u8] {
        self
    }
}

impl Hash for Label {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (**self).hash(hasher);
    }
}

/// The least and the greatest label, if all are numbers; and how many there are.
pub(super) struct Survey {
    pub(super) range: Option<(u64, u64)>,
    pub(super) distinct: u64,
}

/// A label that is a number and would be printed the same.
#[inline]
fn plain_number(label: &[u8]) -> Option<u64> {
    digits(label).filter(|_| label.len() == 1 || label[0] != b'0' && label.len() < 20)
}

/// A label that is a plain number, or one that a program has printed as a real: `12.0`, `1.2e+01`.
fn any_number(label: &[u8]) -> Option<u64> {
    plain_number(label).or_else(|| whole(label).filter(|_| label.contains(&b'.') || label.contains(&b'+')))
}

impl Labels {
    #[inline]
    pub(super) fn identify(&mut self, label: &[u8], line: u64) -> Result<u32> {
        if let Some(number) = plain_number(label).filter(|&number| number < SMALL.into()) {
            self.mark(number)?;
            return Ok(number as u32);
        }
        if let Some(&(identifier, _)) = self.others.get(label) {
            return Ok(identifier);
        }
        let identifier = SMALL + vertex_count(self.others.len() as u64 + 1)? - 1;
        self.others.try_reserve(1)?;
        self.others.insert(Label::new(label)?, (identifier, line));
        Ok(identifier)
    }

    #[inline]
    fn mark(&mut self, number: u64) -> Result<()> {
        let word = (number / 64) as usize;
        if word >= self.small.len() {
            self.small.try_reserve(word + 1 - self.small.len())?;
            self.small.resize(word + 1, 0);
        }
        self.small[word] |= 1 << (number % 64);
        Ok(())
    }

    pub(super) fn has(&self, label: &[u8]) -> bool {
        let is_marked =
            |number: u64| self.small.get((number / 64) as usize).is_some_and(|w| w >> (number % 64) & 1 == 1);
        plain_number(label).is_some_and(is_marked) || self.others.contains_key(label)
    }

    fn small_numbers(&self) -> impl Iterator<Item = u64> + '_ {
        let used = (0u64..).zip(&self.small).filter(|(_, word)| **word != 0);
        used.flat_map(|(at, &word)| (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * at + bit))
    }

    pub(super) fn survey(&self) -> Survey {
        let mut numbers = self.others.keys().map(|label| any_number(label)).chain(self.small_numbers().map(Some));
        let range =
            numbers.try_fold((u64::MAX, 0), |(least, most), number| Some((least.min(number?), most.max(number?))));
        let small: u64 = self.small.iter().map(|word| u64::from(word.count_ones())).sum();
        Survey { range, distinct: small + self.others.len() as u64 }
    }

    /// Renumbers the draft's edges from identifiers to vertices, and returns the vertices' names.
    pub(super) fn finish(mut self, draft: &mut Draft) -> Result<Names> {
        // Among names, `1.0` is a name too; it may stand beside `1.1`.
        let all_numbers = self.others.keys().all(|label| any_number(label).is_some());
        let value = |label: &[u8]| if all_numbers { any_number(label) } else { plain_number(label) };
        let mut others = memory::collect(std::mem::take(&mut self.others))?;
        others.sort_unstable_by(|(a, _), (b, _)| a[..].cmp(b));
        let mut large = Vec::new();
        for number in others.iter().filter_map(|(label, _)| value(label)) {
            if number < SMALL.into() { self.mark(number)? } else { memory::push(&mut large, number)? }
        }
        large.sort_unstable();
        large.dedup();
        let mut names = Names::default();
        names.numbers = memory::collect(self.small_numbers().chain(large))?;

        let mut vertex_of = memory::filled(others.len(), 0)?;
        let mut earliest_word = (u64::MAX, 0);
        for (label, (identifier, line)) in others {
            vertex_of[(identifier - SMALL) as usize] = match value(&label) {
                Some(number) => names.numbers.partition_point(|&other| other < number),
                None => {
                    earliest_word = earliest_word.min((line, names.word_count()));
                    names.add_word(&label)?;
                    names.numbers.len() + names.word_count() - 1
                }
            } as u32;
        }
        let (line, word) = earliest_word;
        if let Some(word) = names.nth_word(word).filter(|_| names.numbers.len() >= names.word_count()) {
            let message = || format!("{} was read as a vertex's name, though the others are numbers", quoted(word));
            draft.warn(WarningKind::Doubt, line, message);
        }

        let before = memory::collect(
            self.small.iter().scan(0, |total, word| Some(std::mem::replace(total, *total + word.count_ones()))),
        )?;
        draft.renumber(|identifier| match identifier.checked_sub(SMALL) {
            Some(other) => vertex_of[other as usize],
            None => {
                let word = identifier as usize / 64;
                before[word] + (self.small[word] & ((1 << (identifier % 64)) - 1)).count_ones()
            }
        });
        Ok(names)
    }
}
