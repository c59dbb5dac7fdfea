//! Splits a row of an edge list into cells.
//!
//! A row that starts with two numbers is split at any spaces, tabs, commas and semicolons. Any other row is split at
//! its tabs, else its semicolons, else its commas, so that names may hold spaces; and at spaces if it has none of them.

use std::borrow::Cow;

use crate::graph::format::fields::{is_separator, malformed, quoted};
use crate::{Result, memory};

/// The cells of a row, trimmed but still in their quotes, up to a comment after the second.
#[derive(Clone)]
pub(super) struct Cells<'a> {
    rest: &'a [u8],
    /// A space stands for every separator.
    separator: u8,
    taken: usize,
}

impl<'a> Cells<'a> {
    #[inline]
    pub(super) fn new(row: &'a [u8]) -> Self {
        let end = row.iter().rposition(|&byte| !is_separator(byte)).map_or(0, |last| last + 1);
        let row = &row[..end];
        Self { rest: row, separator: if starts_with_two_numbers(row) { b' ' } else { separator_of(row) }, taken: 0 }
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        let separator = self.separator;
        let ends_cell = |byte: u8| if separator == b' ' { is_separator(byte) } else { byte == separator };
        let is_blank = |byte: u8| if separator == b' ' { is_separator(byte) } else { byte == b' ' || byte == b'\t' };
        let rest = &self.rest[self.rest.iter().position(|&byte| !is_blank(byte))?..];
        if self.taken >= 2 && (matches!(rest[0], b'#' | b'%') || rest == b"{}") {
            return None;
        }
        let skipped = quoted_length(rest);
        let end = rest[skipped..].iter().position(|&byte| ends_cell(byte)).map_or(rest.len(), |at| skipped + at);
        let mut cell = &rest[..end];
        self.rest = rest.get(end + 1..).unwrap_or_default();
        if separator != b' '
            && self.taken > 0
            && let Some(at) = cell[skipped..].windows(3).position(|three| matches!(three, b" # " | b" % "))
        {
            (cell, self.rest) = (&cell[..skipped + at], &[]);
        }
        self.taken += 1;
        Some(cell.trim_ascii_end())
    }
}

#[inline]
fn starts_with_two_numbers(row: &[u8]) -> bool {
    let run = |text: &[u8], belongs: fn(u8) -> bool| text.iter().take_while(|&&byte| belongs(byte)).count();
    let first = run(row, |byte| byte.is_ascii_digit());
    let (gap, rest) = row[first..].split_at(run(&row[first..], is_separator));
    let second = run(rest, |byte| byte.is_ascii_digit());
    let has_empty_cell = gap.len() > 1 && gap.iter().filter(|byte| matches!(byte, b',' | b';')).count() > 1;
    first > 0 && second > 0 && !has_empty_cell && rest.get(second).is_none_or(|&byte| is_separator(byte))
}

/// The strongest separator outside quotes, before any comment or NetworkX's `{...}` of attributes.
fn separator_of(row: &[u8]) -> u8 {
    let strength = |byte: u8| b" ,;\t".iter().position(|&separator| separator == byte);
    let (mut best, mut at, mut gaps) = (b' ', quoted_length(row), 0);
    while let Some(&byte) = row.get(at) {
        at += 1;
        if is_separator(byte) {
            let gap = row[at..].iter().take_while(|&&byte| is_separator(byte)).count();
            let before_comment = gaps > 0 && matches!(row.get(at + gap), Some(b'#' | b'%' | b'{'));
            if before_comment {
                break;
            }
            best =
                row[at - 1..at + gap].iter().copied().chain([best]).max_by_key(|&byte| strength(byte)).unwrap_or(best);
            at += gap + quoted_length(&row[at + gap..]);
            gaps += 1;
        }
    }
    best
}

/// The length of the quoted text that `text` starts with, or 0. Two quotes in a row stand for one.
#[inline]
fn quoted_length(text: &[u8]) -> usize {
    let mut length = 0;
    while text.get(length) == Some(&b'"') {
        match text[length + 1..].iter().position(|&byte| byte == b'"') {
            Some(inside) => length += inside + 2,
            None => return text.len(),
        }
    }
    length
}

/// What a cell says, without its quotes.
#[inline]
pub(super) fn unquote(cell: &[u8]) -> Result<Cow<'_, [u8]>> {
    if cell.first() != Some(&b'"') {
        return Ok(cell.into());
    }
    let quotes = cell.iter().filter(|&&byte| byte == b'"').count();
    if quotes % 2 == 1 || quoted_length(cell) != cell.len() {
        return Err(malformed(format!("the quotes in {} do not enclose it", quoted(cell))));
    }
    let inside = &cell[1..cell.len() - 1];
    if quotes == 2 {
        return Ok(inside.into());
    }
    let mut skip = false;
    let kept = inside.iter().copied().filter(|&byte| {
        skip = byte == b'"' && !skip;
        !skip
    });
    Ok(memory::collect(kept)?.into())
}

/// A cell without the quotes around it, for reading a number or a title.
pub(super) fn bare(cell: &[u8]) -> &[u8] {
    cell.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")).unwrap_or(cell)
}
