//! The words and numbers on a line, and the messages that quote them.

use crate::graph::{label, limits};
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
    let append = |sum: u64, &it: &u8| it.is_ascii_digit().then(|| sum.wrapping_mul(10).wrapping_add((it & 15).into()));
    let value = word.iter().try_fold(0, append).filter(|_| !word.is_empty())?;
    Some(if word.len() < 20 { value } else { String::from_utf8_lossy(word).parse().unwrap_or(u64::MAX) })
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

/// A syntax error on a line, with a formatted cause.
macro_rules! refusal {
    ($line:expr, $($cause:tt)*) => { $crate::format::fields::malformed(format!($($cause)*)).at($line, 0) };
}
pub(super) use refusal;

#[cold]
pub(super) fn expected(what: &str, found: Option<&[u8]>) -> Error {
    malformed(format!("expected {what}, found {}", found.map_or_else(|| "nothing".into(), described)))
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
#[inline(always)]
pub(super) fn vertex_from_one(word: Option<&[u8]>, count: u32) -> Result<u32> {
    match number(word, "a vertex number")? {
        vertex if (1..=u64::from(count)).contains(&vertex) => Ok(vertex as u32 - 1),
        vertex => Err(malformed(format!("vertex {vertex} is not between 1 and {count}"))),
    }
}

/// Whether numbers count from 0 or from 1.
pub(super) fn count_up(numbers: impl Iterator<Item = Option<u64>> + Clone) -> bool {
    (0..2).any(|base| numbers.clone().zip(base..).all(|(number, count)| number == Some(count)))
}

/// What `true`, `false`, `1` or `0` says.
pub(super) fn truth(word: &[u8]) -> Option<bool> {
    ["false", "true", "0", "1"].iter().position(|known| is_any(word, &[known])).map(|place| place % 2 == 1)
}

/// What `directed` or `undirected` says.
pub(super) fn says_directed(word: &[u8]) -> Option<bool> {
    ["undirected", "directed"].iter().position(|known| is_any(word, &[known])).map(|place| place == 1)
}

/// Whether a word is one of `known`, in any case.
pub(super) fn is_any(word: &[u8], known: &[&str]) -> bool {
    known.iter().any(|known| word.eq_ignore_ascii_case(known.as_bytes()))
}

/// What a cell says of the program that wrote it, if it is a spreadsheet's error or a mark for a missing value.
pub(super) fn slip(cell: &[u8]) -> Option<&'static str> {
    let is_error = matches!(cell, b"#N/A" | [b'#', b'A'..=b'Z', .., b'!' | b'?']);
    let is_missing = is_any(cell, &["na", "n/a", "nan", "<na>", "null", "none"]);
    is_error.then_some("a spreadsheet's error").or(is_missing.then_some("a missing value"))
}

/// Whether a cell is a number with its thousands set apart, as in `1,234.5`, `1.234,5` or `1 234`.
pub(super) fn has_thousands(cell: &[u8]) -> bool {
    let text = str::from_utf8(cell).unwrap_or_default().trim_start_matches('-');
    let is_digits = |text: &str| digits(text.as_bytes()).is_some();
    let marks = [(',', '.'), ('.', ','), (' ', ','), (' ', '.'), ('\u{a0}', ','), ('\u{202f}', ','), ('\'', '.')];
    marks.into_iter().any(|(mark, point)| {
        let (whole, fraction) = text.split_once(point).unwrap_or((text, "0"));
        whole.split_once(mark).is_some_and(|(head, rest)| {
            let groups_fit = rest.split(mark).all(|group| group.len() == 3 && is_digits(group));
            head.len() <= 3 && is_digits(head) && !head.starts_with('0') && groups_fit && is_digits(fraction)
        })
    }) && real(cell).is_none()
}

/// A bad cell for a message, with the likely cause if one shows.
#[cold]
pub(super) fn described(cell: &[u8]) -> String {
    let cause = slip(cell).or(has_thousands(cell).then_some("a number with a thousands separator or decimal comma"));
    cause.map_or_else(|| quoted(cell), |cause| format!("{}, which looks like {cause}", quoted(cell)))
}

#[cold]
pub(super) fn ambiguous(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Ambiguous, cause)
}

/// Whether a spreadsheet would run this text, once any apostrophes before it are gone.
pub(super) fn is_formula(text: &[u8]) -> bool {
    let rest = &text[text.iter().take_while(|&&byte| byte == b'\'').count()..];
    matches!(rest.trim_ascii_start(), [b'=' | b'+' | b'-' | b'@', _, ..]) && !label::is_number(text) && text != b"-inf"
}
