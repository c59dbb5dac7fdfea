//! Batches of objects as lines of text, by the quickest method that their spelling allows.

use rankle::space::Element;
use rankle::{BigUint, tools};

use super::batch::BATCH;
use super::decimal;
use super::notation::Notation;
use super::symbols::Symbols;
use crate::failure::Failure;
use crate::output::Output;

/// Larger tables take longer to make, and to read from cache, than digits take to compute.
const MAX_TABLE: u32 = 1 << 14;

pub struct Printer<'a> {
    notation: &'a Notation,
    method: Method,
}

enum Method {
    /// Each element is one digit: this character plus its value.
    Digits(u8),
    /// Elements are so short that an entry of the second table holds two.
    Pairs(Table<8>, Table<8>),
    Short(Table<8>),
    Long(Table<32>),
    /// Numbers from this base.
    Numbers(u64),
    /// The plain symbols and the named ones, where each position has one or the other.
    Mixed([Table<8>; 2]),
    Words,
}

/// Each element's text and a space, padded to a size that one move copies, with their length in the last byte.
struct Table<const SIZE: usize> {
    entries: Vec<[u8; SIZE]>,
    longest: usize,
}

impl<const SIZE: usize> Table<SIZE> {
    fn new(symbols: &Symbols) -> Option<Self> {
        if symbols.max_element() >= MAX_TABLE {
            return None;
        }
        let (mut entries, mut longest, mut text) = (vec![[0; SIZE]; symbols.max_element() as usize + 1], 0, Vec::new());
        for (entry, element) in entries.iter_mut().zip(0..) {
            text.clear();
            symbols.append(element, &mut text);
            entry[..SIZE - 1].get_mut(..text.len())?.copy_from_slice(&text);
            (entry[SIZE - 1], longest) = (text.len() as u8, longest.max(text.len()));
        }
        Some(Self { entries, longest })
    }

    /// The table in which `first * entries + second` spells two elements, if they fit.
    fn pairs(&self) -> Option<Self> {
        let join = |first: &[u8; SIZE], second: &[u8; SIZE]| {
            let (mut pair, len) = (*first, first[SIZE - 1] as usize);
            pair[len..].copy_from_slice(&second[..SIZE - len]);
            pair[SIZE - 1] = first[SIZE - 1] + second[SIZE - 1];
            pair
        };
        let entries = self.entries.iter().flat_map(|first| self.entries.iter().map(move |second| join(first, second)));
        let fits = 2 * self.longest < SIZE && self.entries.len() <= MAX_TABLE.isqrt() as usize;
        fits.then(|| Self { entries: entries.collect(), longest: 2 * self.longest })
    }

    fn append<E: Element>(&self, rows: Rows<E>, text: &mut Vec<u8>) {
        let entries = &self.entries[..];
        rows.append(self.longest, SIZE, text, |row, room, at| {
            row.iter().fold(at, |at, &element| put(&entries[element.into() as usize], room, at))
        });
    }

    fn append_in_pairs<E: Element>(&self, pairs: &Self, rows: Rows<E>, text: &mut Vec<u8>) {
        let (entries, pairs, index) = (&self.entries[..], &pairs.entries[..], |element: E| element.into() as usize);
        rows.append(self.longest, SIZE, text, |row, room, at| {
            let (twos, odd) = row.as_chunks();
            let at = twos.iter().fold(at, |at, &[a, b]| put(&pairs[index(a) * entries.len() + index(b)], room, at));
            odd.first().map_or(at, |&last| put(&entries[index(last)], room, at))
        });
    }
}

/// Copies an entry of a table, and returns where its text ends.
#[inline(always)]
fn put<const SIZE: usize>(entry: &[u8; SIZE], room: &mut [u8], at: usize) -> usize {
    room[at..at + SIZE].copy_from_slice(entry);
    at + usize::from(entry[SIZE - 1])
}

/// Whole rows of a width that is not 0, and the character that ends each.
struct Rows<'a, E> {
    elements: &'a [E],
    width: usize,
    /// The position in its object of a row's first element.
    start: usize,
    end: u8,
}

impl<E: Element> Rows<'_, E> {
    /// `spell` writes a row at an offset, and returns where it ends. An element and its space take at most `longest`
    /// bytes, and writing them touches at most `touched`.
    #[inline(always)]
    fn append(
        &self,
        longest: usize,
        touched: usize,
        text: &mut Vec<u8>,
        spell: impl Fn(&[E], &mut [u8], usize) -> usize,
    ) {
        let mut at = text.len();
        text.resize(at + longest * self.elements.len() + touched, 0);
        let room = &mut text[..];
        for row in self.elements.chunks_exact(self.width) {
            at = spell(row, room, at);
            room[at - 1] = self.end;
        }
        text.truncate(at);
    }

    fn append_digits(&self, zero: u8, text: &mut Vec<u8>) {
        let start = text.len();
        text.resize(start + 2 * self.elements.len(), 0);
        let (pairs, _) = text[start..].as_chunks_mut();
        for (pair, &element) in pairs.iter_mut().zip(self.elements) {
            *pair = (u16::from_le_bytes([zero, b' ']) + element.into() as u16).to_le_bytes();
        }
        pairs.chunks_exact_mut(self.width).for_each(|row| row[self.width - 1][1] = self.end);
    }
}

impl<'a> Printer<'a> {
    pub fn new(notation: &'a Notation) -> Self {
        let symbols = notation.named();
        let method = match symbols.numbered_from() {
            _ if notation.cells().is_some() => Method::Words,
            _ if notation.is_mixed() => match (Table::new(notation.plain()), Table::new(symbols)) {
                (Some(plain), Some(named)) => Method::Mixed([plain, named]),
                _ => Method::Words,
            },
            Some(base) if base + u64::from(symbols.max_element()) <= 9 => Method::Digits(b'0' + base as u8),
            base => Table::new(symbols)
                .map(|table| match table.pairs() {
                    Some(pairs) => Method::Pairs(table, pairs),
                    None => Method::Short(table),
                })
                .or_else(|| base.map(Method::Numbers))
                .or_else(|| Table::new(symbols).map(Method::Long))
                .unwrap_or(Method::Words),
        };
        Self { notation, method }
    }

    /// Appends a line for each of the first `count` objects of a batch.
    pub fn spell<E: Element>(&self, batch: &[E], width: usize, count: usize, text: &mut Vec<u8>) {
        match width {
            0 => text.extend(std::iter::repeat_n(b'\n', count)),
            _ => self.append(Rows { elements: &batch[..count * width], width, start: 0, end: b'\n' }, text),
        }
    }

    /// Appends the line of one object, with a last column after a tab, or in CSV after a comma.
    pub fn spell_with<E: Element>(&self, object: &[E], last: &str, text: &mut Vec<u8>) {
        self.spell(object, object.len(), 1, text);
        text.pop();
        text.push(self.notation.cells().map_or(b'\t', |_| b','));
        text.extend(last.bytes().chain([b'\n']));
    }

    /// Prints the first `count` objects of a batch. A wide one goes out in pieces, so its text is never all in memory.
    pub fn print<E: Element>(
        &self,
        batch: &[E],
        width: usize,
        count: usize,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let elements = &batch[..count * width];
        match width {
            ..=BATCH => self.spell(batch, width, count, &mut output.text),
            _ => {
                for (index, piece) in elements.chunks(width).flat_map(|object| object.chunks(BATCH).enumerate()) {
                    let end =
                        if (index + 1) * BATCH >= width { b'\n' } else { self.notation.cells().map_or(b' ', |_| b',') };
                    self.append(
                        Rows { elements: piece, width: piece.len(), start: index * BATCH, end },
                        &mut output.text,
                    );
                    output.flush_if_full()?;
                }
            }
        }
        output.advance(count as u64);
        output.flush_if_full()
    }

    fn append<E: Element>(&self, rows: Rows<E>, text: &mut Vec<u8>) {
        match &self.method {
            Method::Digits(zero) => rows.append_digits(*zero, text),
            Method::Pairs(table, pairs) => table.append_in_pairs(pairs, rows, text),
            Method::Short(table) => table.append(rows, text),
            Method::Long(table) => table.append(rows, text),
            // A base and an element of 32 bits each make at most 10 digits.
            Method::Numbers(base) => rows.append(11, decimal::ROOM, text, |row, room, at| {
                row.iter().fold(at, |at, &element| {
                    let end = at + decimal::write(base + u64::from(element.into()), &mut room[at..]);
                    room[end] = b' ';
                    end + 1
                })
            }),
            Method::Mixed(tables) => rows.append(tables[0].longest.max(tables[1].longest), 8, text, |row, room, at| {
                row.iter().zip(rows.start..).fold(at, |at, (&element, position)| {
                    let table = &tables[usize::from(self.notation.is_named(position))];
                    put(&table.entries[element.into() as usize], room, at)
                })
            }),
            Method::Words => {
                for row in rows.elements.chunks_exact(rows.width) {
                    self.notation.append(row, rows.start, text);
                    text.pop();
                    text.push(rows.end);
                }
            }
        }
    }
}

/// Prints a number of any size on a line.
pub fn print_big(number: &BigUint, output: &mut Output) -> Result<(), Failure> {
    let digits = tools::to_decimal(number)?;
    output.text.try_reserve(digits.len() + 1)?;
    output.text.extend_from_slice(digits.as_bytes());
    output.end_line()
}
