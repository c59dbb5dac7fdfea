//! The words and numbers on a line, and the messages that quote them.

use crate::graph::limits;
use crate::{Error, ErrorKind, Result};

/// Whether a trimmed line holds nothing to read: it is blank, a `#` or `%` comment, or a spreadsheet's empty row.
pub(super) fn is_void(line: &[u8]) -> bool {
    matches!(line.first(), Some(b'#' | b'%')) || line.iter().all(|&byte| is_separator(byte))
}

/// Whether a trimmed line has the shape of a DIMACS comment.
pub(super) fn is_c_comment(line: &[u8]) -> bool {
    matches!(line, [b'c' | b'C'] | [b'c' | b'C', b' ' | b'\t', ..])
}

#[inline]
pub(super) fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b',' | b';')
}

/// The words of a line between any separators, up to a comment.
#[derive(Clone)]
pub(super) struct Words<'a>(pub(super) &'a [u8]);

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        let rest = &self.0[self.0.iter().position(|&byte| !is_separator(byte))?..];
        let word;
        (word, self.0) = rest.split_at(rest.iter().position(|&byte| is_separator(byte)).unwrap_or(rest.len()));
        if matches!(word[0], b'#' | b'%') {
            self.0 = &[];
            return None;
        }
        Some(word)
    }
}

/// Plain decimal digits. A value past 2^64 becomes `u64::MAX`, which every limit refuses.
#[inline]
pub(super) fn digits(word: &[u8]) -> Option<u64> {
    let append = |value: u64, byte: &u8| {
        byte.is_ascii_digit().then(|| value.saturating_mul(10).saturating_add(u64::from(byte - b'0')))
    };
    word.iter().try_fold(0, append).filter(|_| !word.is_empty())
}

/// Any number, as programs print them.
pub(super) fn real(word: &[u8]) -> Option<f64> {
    std::str::from_utf8(word).ok()?.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A natural number, also as spreadsheets and numerical programs print it: `12.0` or `1.2e+01`.
#[inline]
pub(super) fn whole(word: &[u8]) -> Option<u64> {
    // Not `fract`: the optimiser calls that ahead of time, even when there is no value, and Valgrind objects.
    let is_exact = |&value: &f64| value < 1e15 && value as u64 as f64 == value;
    digits(word).or_else(|| real(word).filter(is_exact).map(|value| value as u64))
}

/// A piece of the input for a message: quoted, short, and harmless on a terminal.
#[cold]
pub(super) fn quoted(text: &[u8]) -> String {
    const SHOWN: usize = 32;
    let shown = String::from_utf8_lossy(&text[..text.len().min(SHOWN)]);
    format!("{:?}", if text.len() > SHOWN { format!("{shown}...") } else { shown.into_owned() })
}

#[cold]
pub(super) fn malformed(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Syntax, cause)
}

#[cold]
pub(super) fn expected(what: &str, found: Option<&[u8]>) -> Error {
    malformed(format!("expected {what}, found {}", found.map_or_else(|| "nothing".into(), quoted)))
}

/// Gives an error its line, unless it has one.
pub(super) fn on_line(line: u64) -> impl Fn(Error) -> Error {
    move |error| {
        let (line, column) = (error.line().unwrap_or(line), error.column().unwrap_or(0));
        error.at(line, column)
    }
}

#[inline]
pub(super) fn number(word: Option<&[u8]>, what: &str) -> Result<u64> {
    word.and_then(whole).ok_or_else(|| expected(what, word))
}

/// A stated number of vertices, refused before anything is allocated for it.
#[inline]
pub(super) fn vertex_count(count: u64) -> Result<u32> {
    limits::check(count, 0).map(|()| count as u32)
}

/// A vertex of a file that counts from 1.
#[inline]
pub(super) fn vertex_from_one(word: Option<&[u8]>, count: u32) -> Result<u32> {
    match number(word, "a vertex number")? {
        vertex if (1..=u64::from(count)).contains(&vertex) => Ok(vertex as u32 - 1),
        vertex => Err(malformed(format!("vertex {vertex} is not between 1 and {count}"))),
    }
}

pub(super) fn color(word: Option<&[u8]>) -> Result<u32> {
    let color = word.and_then(whole).and_then(|color| u32::try_from(color).ok());
    color.ok_or_else(|| expected("a colour, a whole number from 0 to 4294967295", word))
}
