//! Turns the names in a file into vertices: numbers first, ascending, then words in the order of their bytes. So a
//! graph and its names do not depend on the order of the rows.

use super::similar;
use crate::format::toolkit::*;

/// Numbers below this are their own identifiers, and are remembered in a bit set of at most 16 MiB.
const SMALL: u32 = 1 << 27;

/// The names seen so far. Each has an identifier, which [`Vertices::finish`] turns into a vertex.
#[derive(Default)]
pub(crate) struct Vertices {
    small: Vec<u64>,
    others: Glossary,
    /// A name is a number only if it would be printed the same, and a word among numbers is no slip.
    are_exact: bool,
}

/// The least and the greatest name, if all are numbers; and how many there are.
pub(crate) struct Survey {
    pub(crate) range: Option<(u64, u64)>,
    pub(crate) distinct: u64,
}

impl Survey {
    /// The number of the first vertex, if the names are numbers of `count` vertices from 0 or from 1.
    pub(crate) fn base(&self, count: u64) -> Option<u64> {
        let (least, most) = self.range?;
        let base = u64::from(least > 0 && self.distinct > 0);
        (self.distinct == 0 || most - base < count).then_some(base)
    }
}

/// A name that is a number and would be printed the same.
#[inline]
fn plain_number(name: &[u8]) -> Option<u64> {
    digits(name).filter(|_| name.len() == 1 || name[0] != b'0' && name.len() < 20)
}

/// A name that is a plain number, or one that a program has printed as a real: `12.0`, `1.2e+01`.
fn any_number(name: &[u8]) -> Option<u64> {
    plain_number(name).or_else(|| whole(name).filter(|_| name.contains(&b'.') || name.contains(&b'+')))
}

impl Vertices {
    pub(crate) fn new(are_exact: bool) -> Self {
        Self { are_exact, ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn identify(&mut self, name: &[u8], line: u64) -> Result<u32> {
        match plain_number(name) {
            Some(number) if number < SMALL.into() => self.mark(number).map(|()| number as u32),
            _ if name.is_empty() && !self.are_exact => Err(malformed("a vertex has an empty name").at(line, 0)),
            _ => Ok(SMALL + self.others.identify(name, line)?),
        }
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

    pub(crate) fn has(&self, name: &[u8]) -> bool {
        let is_marked =
            |number: u64| self.small.get((number / 64) as usize).is_some_and(|w| w >> (number % 64) & 1 == 1);
        plain_number(name).is_some_and(is_marked) || self.others.find(name).is_some()
    }

    pub(crate) fn are_all_words(&self) -> bool {
        self.small.is_empty() && self.others.entries().all(|(name, _)| any_number(name).is_none())
    }

    fn small_numbers(&self) -> impl Iterator<Item = u64> + '_ {
        let used = (0u64..).zip(&self.small).filter(|(_, word)| **word != 0);
        used.flat_map(|(at, &word)| (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * at + bit))
    }

    pub(crate) fn survey(&self) -> Survey {
        let mut numbers = self.others.entries().map(|(name, _)| any_number(name)).chain(self.small_numbers().map(Some));
        let range =
            numbers.try_fold((u64::MAX, 0), |(least, most), number| Some((least.min(number?), most.max(number?))));
        Survey { range, distinct: (self.small_numbers().count() + self.others.entries().len()) as u64 }
    }

    /// Renumbers the draft from identifiers to vertices, and gives it their names and their number. Returns the
    /// vertex of each identifier.
    pub(crate) fn finish(mut self, draft: &mut Draft) -> Result<impl Fn(u32) -> u32 + use<>> {
        let others = std::mem::take(&mut self.others);
        // Among words, `1.0` is a word too; it may stand beside `1.1`.
        let all_numbers = !self.are_exact && others.entries().all(|(name, _)| any_number(name).is_some());
        let value = |name: &[u8]| if all_numbers { any_number(name) } else { plain_number(name) };
        let (mut large, mut words) = (Vec::new(), Vec::new());
        for (name, line) in others.entries() {
            match value(name) {
                Some(number) if number < SMALL.into() => self.mark(number)?,
                Some(number) => memory::push(&mut large, number)?,
                None => memory::push(&mut words, (name, line))?,
            }
        }
        large.sort_unstable();
        large.dedup();
        let numbers = memory::collect(self.small_numbers().chain(large))?;
        warn(if self.are_exact { &[] } else { &words }, numbers.len() >= words.len(), &mut draft.warnings);
        similar::warn(&words, &mut draft.warnings)?;

        let place = |number| numbers.partition_point(|&other| other < number);
        let mut vertex_of = memory::collect(others.entries().map(|(name, _)| value(name).map_or(0, place) as u32))?;
        draft.vertex_count = vertex_count((numbers.len() + words.len()) as u64)?;
        words.sort_unstable();
        for (vertex, (word, _)) in (numbers.len() as u32..).zip(words) {
            draft.names.words.push(word)?;
            vertex_of[others.find(word).unwrap_or(0) as usize] = vertex;
        }
        draft.names.numbers = numbers;

        let totals = self.small.iter().scan(0, |sum, word| Some(std::mem::replace(sum, *sum + word.count_ones())));
        let before = memory::collect(totals)?;
        let rank = move |word: usize, bit: u32| before[word] + (self.small[word] & ((1 << bit) - 1)).count_ones();
        let other = move |identifier: u32| vertex_of[(identifier - SMALL) as usize];
        let vertex = move |id: u32| if id < SMALL { rank(id as usize / 64, id % 64) } else { other(id) };
        draft.renumber(&vertex);
        Ok(vertex)
    }
}

/// Warns of a word that may be a slip. `are_few` says that most names are numbers.
fn warn(words: &[(&[u8], u64)], are_few: bool, warnings: &mut Warnings) {
    let is_slip = |word: &[u8]| word == b"NA" || has_thousands(word) || word.starts_with(b"#") && slip(word).is_some();
    if let Some(&(word, line)) = words.iter().find(|(word, _)| are_few || is_slip(word)) {
        caution!(warnings, Doubt, line, "a word unlike the others was read as a vertex's name: {}", described(word));
    }
}
