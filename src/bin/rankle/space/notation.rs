//! How objects are spelled. A base or words apply to labels; flags and sizes beside those stay plain numbers.

use rankle::graph::format::Names;
use rankle::space::{Element, Grid, Meaning, Space};

use super::batch::is_empty;
use super::cells::Cells;
use super::input::name_of;
use super::outline::Outline;
use super::symbols::Symbols;
use crate::failure::Failure;

pub struct Notation {
    named: Symbols,
    plain: Symbols,
    /// Whether each position takes the named symbols; empty if all do.
    is_named: Vec<bool>,
    first_position: u64,
    /// Only for a grid, whose objects are CSV.
    cells: Option<Cells>,
}

/// No limit applies to the width of an empty space, so only the start of one is looked at.
fn meanings(space: &Space) -> impl Iterator<Item = Meaning> {
    space.meanings().take(if is_empty(space) { 1 << 16 } else { usize::MAX })
}

fn has_labels(space: &Space) -> bool {
    meanings(space).any(|meaning| meaning == Meaning::Label)
}

fn is_mixed(space: &Space) -> bool {
    has_labels(space) && meanings(space).any(|meaning| meaning != Meaning::Label)
}

/// Whether an object is the flags of one set.
fn is_one_set(space: &Space) -> bool {
    space.width() > 0 && meanings(space).all(|meaning| meaning == Meaning::Flag) && !space.to_string().contains('*')
}

/// The largest element that needs a word. In a space without labels, words spell the flags or sizes.
fn largest_named(space: &Space) -> Result<u32, Failure> {
    if !is_mixed(space) {
        return Ok(space.max_element());
    }
    let families = Outline::new(&space.to_string()).families()?;
    let largest = families.iter().filter(|family| has_labels(family)).map(|family| match is_mixed(family) {
        // Signs reach 1, though one element does not.
        true if family.width() == 2 => 0,
        _ => family.max_element(),
    });
    Ok(largest.max().unwrap_or(0).min(space.max_element()))
}

impl Notation {
    pub fn new(base: u32, items: Option<&str>, space: &Space) -> Result<Self, Failure> {
        let named = match items {
            None if base > 0 && has_labels(space) => Symbols::numbers(base.into(), space.max_element()),
            None => Symbols::numbers(0, space.max_element()),
            Some(items) => Symbols::words(items, largest_named(space)?)?,
        };
        let (found, needed) = (named.items().len() as u64, u64::from(named.max_element()) + 1);
        if (1..needed).contains(&found) {
            return Err(format!("--items: {} needs {needed} words, but got {found}", name_of(space)).into());
        }
        // More words would be the names of the set's members, and the output would look like a list of them.
        if found > 2 && is_one_set(space) {
            let name = name_of(space);
            return Err(format!("--items: {name} takes 2 words for its flags, as in out,in, but got {found}").into());
        }
        Ok(Self { first_position: base.into(), ..Self::with(named, space) })
    }

    /// Elements as a graph's file calls its vertices.
    pub fn of_names(names: &Names, space: &Space) -> Result<Self, Failure> {
        Ok(Self::with(Symbols::of_names(names, largest_named(space)?)?, space))
    }

    pub fn of_grid(grid: Grid) -> Self {
        let numbers = Self::numbers(0, grid.space().max_element());
        Self { cells: Some(Cells::new(grid)), ..numbers }
    }

    /// Numbers from a base, at every position.
    pub fn numbers(base: u64, max_element: u32) -> Self {
        let (named, plain) = (Symbols::numbers(base, max_element), Symbols::numbers(0, max_element));
        Self { named, plain, is_named: Vec::new(), first_position: base, cells: None }
    }

    fn with(named: Symbols, space: &Space) -> Self {
        let mut notation = Self { named, ..Self::numbers(0, space.max_element()) };
        if notation.named.numbered_from() != Some(0) && is_mixed(space) {
            notation.is_named = meanings(space).map(|meaning| meaning == Meaning::Label).collect();
        }
        notation
    }

    pub fn cells(&self) -> Option<&Cells> {
        self.cells.as_ref()
    }

    /// Appends a grid's line of titles, with that of any last column.
    pub fn append_titles(&self, last: Option<&str>, text: &mut Vec<u8>) {
        self.cells.iter().for_each(|cells| cells.append_titles(last, text));
    }

    pub fn named(&self) -> &Symbols {
        &self.named
    }

    pub fn plain(&self) -> &Symbols {
        &self.plain
    }

    /// Whether some positions take the named symbols and others the plain ones.
    pub fn is_mixed(&self) -> bool {
        !self.is_named.is_empty()
    }

    #[inline]
    pub fn is_named(&self, position: usize) -> bool {
        self.is_named.get(position).is_none_or(|&is_named| is_named)
    }

    #[inline]
    pub fn at(&self, position: usize) -> &Symbols {
        if self.is_named(position) { &self.named } else { &self.plain }
    }

    /// Appends some elements of an object from position `start` on, each with a separator after it.
    #[inline]
    pub fn append<E: Element>(&self, elements: &[E], start: usize, text: &mut Vec<u8>) {
        match &self.cells {
            Some(cells) => cells.append(elements, start, text),
            None => elements.iter().zip(start..).for_each(|(&element, at)| self.at(at).append(element.into(), text)),
        }
    }

    /// The number by which a step calls position 0.
    pub fn first_position(&self) -> u64 {
        self.first_position
    }

    /// Reads a line of exactly `object.len()` numbers with one space or comma between them, and tells whether it was
    /// one. No branch depends on the lengths of the numbers, which a processor cannot predict.
    #[inline]
    pub fn parse_plain(&self, line: &[u8], object: &mut [u32]) -> bool {
        let Some(base) = self.named.numbered_from() else { return false };
        let (mut index, mut value, mut all_bits, mut is_plain, mut in_number) = (0, 0u64, 0, true, false);
        for &byte in line {
            let digit = byte.wrapping_sub(b'0');
            let is_digit = digit < 10;
            is_plain &= is_digit | (in_number & ((byte == b' ') | (byte == b',')));
            value = value.wrapping_mul(10).wrapping_add(digit.into()) & u64::from(is_digit).wrapping_neg();
            (index, all_bits, in_number) = (index + usize::from(!is_digit), all_bits | value, is_digit);
            let Some(element) = object.get_mut(index) else { return false };
            *element = value as u32;
        }
        let mut lower = |element: &mut u32, base: u64| {
            let number = u64::from(*element).wrapping_sub(base);
            is_plain &= number <= self.plain.max_element().into();
            *element = number as u32;
        };
        match self.is_mixed() {
            false => object.iter_mut().for_each(|element| lower(element, base)),
            true => {
                object.iter_mut().zip(&self.is_named).for_each(|(element, &is)| lower(element, base * u64::from(is)))
            }
        }
        is_plain && in_number && index + 1 == object.len() && all_bits <= u32::MAX.into()
    }
}
