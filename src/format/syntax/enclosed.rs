//! Text in quotes, as CSV has it, and in brackets, as Python prints it.

use std::borrow::Cow;

use crate::{Result, memory};

/// The length of the quoted text that `text` starts with, or 0. Two quotes in a row stand for one.
#[inline]
pub(crate) fn quoted_length(text: &[u8]) -> usize {
    let mut length = 0;
    while text.get(length) == Some(&b'"') {
        match memchr::memchr(b'"', &text[length + 1..]) {
            Some(inside) => length += inside + 2,
            None => return text.len(),
        }
    }
    length
}

/// The length of the string that `text` starts with, in which a backslash guards the next byte.
pub(crate) fn string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

pub(crate) fn is_opening(byte: u8) -> bool {
    matches!(byte, b'(' | b'[' | b'{')
}

/// The length of the first token of Python: a string, a group in brackets, or else one byte. `None` if it never ends.
pub(crate) fn token_length(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (0, 0usize);
    loop {
        match *text.get(at)? {
            b'\'' | b'"' if at == 0 || !text[at - 1].is_ascii_alphanumeric() => at += string_length(&text[at..])? - 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            byte => depth += usize::from(is_opening(byte)),
        }
        at += 1;
        if depth == 0 {
            return Some(at);
        }
    }
}

/// What is between the brackets, if one pair encloses all of `text`.
pub(crate) fn inside(text: &[u8]) -> Option<&[u8]> {
    (is_opening(*text.first()?) && token_length(text)? == text.len()).then(|| text[1..text.len() - 1].trim_ascii())
}

/// Splits at the first of the `separators` outside strings and brackets.
fn split_once<'a>(text: &'a [u8], separators: &[u8]) -> Option<(&'a [u8], &'a [u8])> {
    let mut places = std::iter::successors(Some(0), |&at| Some(at + token_length(&text[at..])?));
    let at = places.find(|&at| text.get(at).is_some_and(|byte| separators.contains(byte)))?;
    Some((text[..at].trim_ascii(), text[at + 1..].trim_ascii_start()))
}

fn split<'a>(mut list: &'a [u8], separators: &'a [u8]) -> impl Iterator<Item = &'a [u8]> + Clone {
    std::iter::from_fn(move || {
        let (item, rest) = split_once(list, separators).unwrap_or((list.trim_ascii(), &[]));
        (!std::mem::replace(&mut list, rest).is_empty()).then_some(item)
    })
}

/// The items of a list, between commas or, as NumPy prints them, between spaces.
pub(crate) fn items(list: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    split(list, if split_once(list, b",").is_some() { b"," } else { b" \t\n" })
}

/// The keys and values of a dictionary, given what is between its braces. An item without a key has an empty one.
pub(crate) fn entries(list: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> + Clone {
    split(list, b",").map(|item| split_once(item, b":").unwrap_or((&[], item)))
}

/// What a Python value says, without its quotes or NumPy's `np.float64(...)`.
pub(crate) fn value(text: &[u8]) -> Result<Cow<'_, [u8]>> {
    let argument = text.iter().position(|&byte| byte == b'(').filter(|_| text.starts_with(b"np."));
    match argument.and_then(|at| inside(&text[at..])).unwrap_or(text) {
        [first @ (b'\'' | b'"'), string @ .., last] if first == last => Ok(unescaped(string, b"\\'\"")?.into()),
        other => Ok(other.into()),
    }
}

/// Drops the backslash before each of the `guarded` bytes, among which `n` is a line break.
pub(crate) fn unescaped(text: &[u8], guarded: &[u8]) -> Result<Vec<u8>> {
    let (mut bytes, meaning) = (text.iter().copied().peekable(), |byte| if byte == b'n' { b'\n' } else { byte });
    memory::collect(std::iter::from_fn(|| match bytes.next()? {
        b'\\' => Some(bytes.next_if(|next| guarded.contains(next)).map_or(b'\\', meaning)),
        byte => Some(byte),
    }))
}
