//! Lists objects by combining the rows of a template with one base object.

use crate::element::Lane;

/// The widest object that can be stamped.
pub(crate) const MAX_WIDTH: usize = 128;

/// The most names that a template can use.
pub(crate) const MAX_NAMES: usize = 63;

/// What the bytes of a template stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pattern {
    /// Amounts to add to the base.
    Offsets,
    /// This many names of elements, which are below 256.
    Names(usize),
}

impl Pattern {
    /// The byte for a position that does not move.
    pub(crate) fn still(self) -> u8 {
        if self == Self::Offsets { 0 } else { u8::MAX }
    }
}

/// Turns a template's rows into objects.
pub(crate) struct Stamp {
    pattern: Pattern,
    width: usize,
    base: [u32; MAX_WIDTH],
    names: [u8; MAX_NAMES + 1],
}

impl Stamp {
    pub(crate) fn new(width: usize) -> Self {
        Self { pattern: Pattern::Offsets, width, base: [0; MAX_WIDTH], names: [0; MAX_NAMES + 1] }
    }

    /// Makes the row `first` stand for `object`, then moves `object` to what the row `last` stands for.
    pub(crate) fn aim(&mut self, pattern: Pattern, first: &[u8], last: &[u8], object: &mut [u32]) {
        self.pattern = pattern;
        for ((base, &element), &byte) in self.base.iter_mut().zip(&*object).zip(first) {
            *base = match (pattern, self.names.get_mut(usize::from(byte))) {
                (Pattern::Offsets, _) => element.wrapping_sub(byte.into()),
                (_, None) => element,
                (_, Some(name)) => {
                    *name = element as u8;
                    0
                }
            };
        }
        self.write(last, object);
    }

    /// Writes the objects for whole rows.
    pub(crate) fn write<E: Lane>(&self, rows: &[u8], out: &mut [E]) {
        for ((out, &byte), &base) in out.iter_mut().zip(rows).zip(self.base[..self.width].iter().cycle()) {
            let byte = if self.pattern == Pattern::Offsets { byte } else { self.names[usize::from(byte) & MAX_NAMES] };
            *out = E::narrow(base).plus(byte.into());
        }
    }
}

/// Writes a template's changes, each moved by `shift`.
pub(crate) fn write_changes(changes: &[[u8; 2]], shift: [u32; 2], out: &mut [[u32; 2]]) {
    for (out, change) in out.iter_mut().zip(changes) {
        *out = [shift[0] + u32::from(change[0]), shift[1] + u32::from(change[1])];
    }
}
