//! The rows of a text: its lines, but for a line break inside quotes.

use super::enclosed::quoted_length;
use crate::format::fields::{is_c_comment, is_separator, is_void};
use crate::format::input::Text;

/// The rows from which a text's shape is worked out.
pub(super) const SAMPLE: usize = 1000;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) raw: &'a [u8],
    /// Trimmed.
    pub(super) text: &'a [u8],
    pub(super) line: u64,
}

impl Row<'_> {
    /// Whether the row only tells a spreadsheet the separator, or rules off the titles.
    pub(super) fn is_ornament(self) -> bool {
        let is_rule = self.text.len() > 4 && self.text.iter().all(|byte| b"-=|:+ \t".contains(byte));
        is_rule || self.text.len() <= 5 && self.text.starts_with(b"sep=")
    }
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    text: Text<'a>,
    has_quotes: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: Text<'a>) -> Self {
        Self { text, has_quotes: memchr::memchr(b'"', text.bytes).is_some() }
    }

    /// Without blank rows, ornaments, and comments that start with `#` or `%`.
    pub(super) fn filled(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        self.clone().filter(|row| !is_void(row.text) && !row.is_ornament())
    }

    /// The first filled rows that cannot be comments.
    pub(super) fn sample(&self) -> Vec<Row<'a>> {
        self.filled().filter(|row| !is_c_comment(row.text)).take(SAMPLE).collect()
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    #[inline]
    fn next(&mut self) -> Option<Row<'a>> {
        let before = self.text;
        let (mut raw, line) = self.text.take_line()?;
        if self.has_quotes && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 && !is_void(raw.trim_ascii()) {
            raw = &before.bytes[..row_length(before.bytes)];
            self.text = before.after(raw.len() + 1);
        }
        Some(Row { raw, text: raw.trim_ascii(), line })
    }
}

/// The place of the first line break outside any cell that quotes enclose.
#[cold]
fn row_length(bytes: &[u8]) -> usize {
    let ends_cell = |byte: u8| is_separator(byte) || matches!(byte, b'|' | b'\n');
    let (mut at, mut starts_cell, mut spaces_separate) = (0, true, true);
    while bytes[at] != b'\n' {
        let length = if starts_cell { quoted_length(&bytes[at..]) } else { 0 };
        match bytes[at] {
            b' ' => starts_cell |= spaces_separate,
            b',' | b';' | b'\t' => (starts_cell, spaces_separate) = (true, false),
            byte => starts_cell = byte == b'|',
        }
        at += if length > 0 && bytes.get(at + length).copied().is_some_and(ends_cell) { length } else { 1 };
    }
    at
}
