//! Splits a row of a table into cells.
//!
//! A table's own separator comes first. In a row without it, two numbers at the start are split at any spaces, tabs,
//! commas and semicolons. Any other row is split at its tabs, else its semicolons, else its commas, so that names may
//! hold spaces; and at spaces if it has none of them.

use super::enclosed::{is_opening, quoted_length, token_length};
use super::records::Row;
use crate::format::fields::{is_separator, slip};
use crate::{Result, memory};

/// The separators that a table may have besides spaces, strongest first. A set of them has a bit for each.
const SEPARATORS: [u8; 4] = *b"\t;,|";
const BAR: u8 = 8;

/// How the rows of one table are split.
#[derive(Clone, Copy, Default)]
pub(super) struct Dialect {
    pub(super) separator: Option<u8>,
    /// The number of columns that have titles, if the first row is known to be titles.
    pub(super) width: usize,
    /// Brackets are characters like any other.
    pub(super) is_plain: bool,
}

impl Dialect {
    /// The dialect whose separator is the strongest that all of `rows` have.
    pub(super) fn of(rows: &[Row]) -> Self {
        let common = rows.iter().fold(u8::MAX, |common, row| common & separators_in(row.text, true));
        // Between spaces, bars are more likely within the names.
        let is_barred = |row: &Row| !row.text.contains(&b' ') || row.text.windows(2).any(|pair| pair == b" |");
        let common = if common & BAR != 0 && rows.iter().any(is_barred) { common } else { common & !BAR };
        Self { separator: strongest(common), ..Self::default() }
    }

    /// Replaces `cells` with the row's. Most rows are plain words with one separator between each two.
    #[inline]
    pub(super) fn split<'a>(self, row: Row<'a>, cells: &mut Vec<&'a [u8]>) -> Result<()> {
        let (separator, mut start) = (self.separator.unwrap_or(b' '), 0);
        cells.clear();
        for (at, &byte) in row.raw.iter().enumerate() {
            if byte == separator && at > start && at + 1 < row.raw.len() {
                memory::push(cells, &row.raw[start..at])?;
                start = at + 1;
            } else if !(byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_' | b'-' | b'+' | 0x80..)) {
                cells.clear();
                return self.cells(row).try_for_each(|cell| memory::push(cells, cell));
            }
        }
        memory::push(cells, &row.raw[start..])
    }

    #[inline]
    pub(super) fn cells(self, row: Row<'_>) -> Cells<'_> {
        let end = row.text.iter().rposition(|&byte| !is_separator(byte)).map_or(0, |last| last + 1);
        let text = &row.text[..end];
        let mut cells =
            Cells { rest: text, separator: b' ', taken: 0, sure: 2, has_groups: !self.is_plain, skips_tabs: true };
        let numbers = two_numbers(text);
        let is_own = |&separator: &u8| match numbers {
            _ if self.width > 0 => text.contains(&separator),
            Some((gap, after)) => gap.contains(&separator) && after.is_none_or(|after| after == separator),
            None => strongest(separators_in(text, true) & bit(separator)).is_some(),
        };
        match self.separator.filter(is_own) {
            Some(b'|') => {
                let inner = text.strip_prefix(b"|").and_then(|rest| rest.strip_suffix(b"|"));
                (cells.rest, cells.separator, cells.sure) = (inner.unwrap_or(text), b'|', self.width.max(2));
            }
            Some(separator) => (cells.separator, cells.sure) = (separator, self.width.max(2)),
            None if numbers.is_some() => {}
            None => cells.separator = strongest(separators_in(text, cells.has_groups) & !BAR).unwrap_or(b' '),
        }
        // Under titles, two tabs in a row enclose an empty cell, unless they are there to line the columns up.
        if cells.separator == b'\t'
            && self.width > 0
            && (row.raw[0] == b'\t' || text.windows(2).any(|two| two == b"\t\t"))
        {
            let exact = Cells { rest: row.raw.trim_ascii_end(), skips_tabs: false, ..cells };
            if exact.clone().count() <= self.width {
                return exact;
            }
        }
        cells
    }
}

/// The cells of a row, trimmed but still in their quotes, up to a comment.
#[derive(Clone)]
pub(super) struct Cells<'a> {
    rest: &'a [u8],
    /// A space stands for every separator.
    separator: u8,
    taken: usize,
    /// The number of cells that are there even if they start like a comment.
    sure: usize,
    /// Brackets keep a cell whole. It ends at one that is never closed.
    has_groups: bool,
    skips_tabs: bool,
}

impl<'a> Iterator for Cells<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        let (separator, skips_tabs) = (self.separator, self.skips_tabs);
        let ends_cell = |byte: u8| if separator == b' ' { is_separator(byte) } else { byte == separator };
        let is_blank =
            |byte: u8| if separator == b' ' { is_separator(byte) } else { byte == b' ' || byte == b'\t' && skips_tabs };
        let rest = &self.rest[self.rest.iter().position(|&byte| !is_blank(byte))?..];
        let is_error = || rest.split(|&byte| is_separator(byte)).next().and_then(slip).is_some();
        if self.taken >= self.sure && matches!(rest[0], b'#' | b'%') && !is_error() {
            return None;
        }
        let skipped = protected_length(rest, &mut self.has_groups);
        let end = rest[skipped..].iter().position(|&byte| ends_cell(byte)).map_or(rest.len(), |at| skipped + at);
        let mut cell = &rest[..end];
        self.rest = rest.get(end + 1..).unwrap_or_default();
        if separator != b' '
            && self.taken > 0
            && (self.taken + 1 >= self.sure || self.rest.is_empty())
            && let Some(at) = cell[skipped..].windows(3).position(|three| matches!(three, b" # " | b" % "))
        {
            (cell, self.rest) = (&cell[..skipped + at], &[]);
        }
        self.taken += 1;
        Some(cell.trim_ascii_end())
    }
}

/// The length of the quotes or brackets that `text` starts with, or 0.
#[inline]
fn protected_length(text: &[u8], has_groups: &mut bool) -> usize {
    if *has_groups && text.first().copied().is_some_and(is_opening) {
        let length = token_length(text);
        *has_groups = length.is_some();
        return length.unwrap_or(0);
    }
    quoted_length(text)
}

/// What parts the two numbers that a row starts with, and the byte after them.
#[inline]
fn two_numbers(row: &[u8]) -> Option<(&[u8], Option<u8>)> {
    let run = |text: &[u8], belongs: fn(u8) -> bool| text.iter().take_while(|&&byte| belongs(byte)).count();
    let first = run(row, |byte| byte.is_ascii_digit());
    let (gap, rest) = row[first..].split_at(run(&row[first..], is_separator));
    let second = run(rest, |byte| byte.is_ascii_digit());
    let has_empty_cell = gap.len() > 1 && gap.iter().filter(|byte| matches!(byte, b',' | b';')).count() > 1;
    let after = rest.get(second).copied();
    (first > 0 && second > 0 && !has_empty_cell && after.is_none_or(is_separator)).then_some((gap, after))
}

#[inline]
fn bit(byte: u8) -> u8 {
    match byte {
        b'\t' => 1,
        b';' => 2,
        b',' => 4,
        b'|' => BAR,
        _ => 0,
    }
}

fn strongest(set: u8) -> Option<u8> {
    SEPARATORS.get(set.trailing_zeros() as usize).copied()
}

/// The separators outside quotes and brackets, before any comment or NetworkX's `{...}` of attributes.
fn separators_in(row: &[u8], mut has_groups: bool) -> u8 {
    let (mut set, mut at, mut gaps) = (0, protected_length(row, &mut has_groups), 0);
    while let Some(&byte) = row.get(at) {
        if !is_separator(byte) {
            (set, at) = (set | bit(byte), at + 1);
            continue;
        }
        let gap = row[at..].iter().take_while(|&&byte| is_separator(byte)).count();
        if gaps > 0 && matches!(row.get(at + gap), Some(b'#' | b'%' | b'{')) {
            break;
        }
        set = row[at..at + gap].iter().fold(set, |set, &byte| set | bit(byte));
        at += gap + protected_length(&row[at + gap..], &mut has_groups);
        gaps += 1;
    }
    set
}
