//! JSON, a level at a time. Values stay text until they are wanted, so that numbers keep every digit.

use std::borrow::Cow;

use json_event_parser::{JsonEvent, SliceJsonParser};

use super::syntax::{check_depth, malformed_by};
use crate::format::fields::malformed;
use crate::format::input::Text;
use crate::format::put::put;
use crate::{Result, memory};

/// The members of an object, or the items of an array under empty keys.
pub(super) type Members<'a> = Vec<(Cow<'a, str>, Value<'a>)>;

/// The text of a value that is known to be well formed.
#[derive(Clone, Copy)]
pub(super) struct Value<'a>(pub(super) &'a str);

/// Takes the first object or array of a text, with the `NaN` and `Infinity` that Python writes made into strings.
pub(super) fn take(text: &mut Text) -> Result<String> {
    let (mut out, mut at, mut depth, mut line) = (Vec::new(), 0, 0, text.line);
    while depth > 0 || at == 0 {
        let rest = &text.bytes[at..];
        let (length, replacement): (_, &[u8]) = match rest {
            [] => {
                return Err(
                    malformed("the JSON ends before its last bracket, so it may be cut short").at(line.max(2) - 1, 0)
                );
            }
            [b'"', ..] => (string_length(rest), b""),
            [b'N', b'a', b'N', ..] => (3, b"\"nan\""),
            _ if rest.starts_with(b"Infinity") => (8, b"\"inf\""),
            _ if rest.starts_with(b"-Infinity") => (9, b"\"-inf\""),
            _ => (1, b""),
        };
        depth += isize::from(matches!(rest[0], b'{' | b'[')) - isize::from(matches!(rest[0], b'}' | b']'));
        check_depth(depth.max(0) as usize, line)?;
        put(&mut out, if replacement.is_empty() { &rest[..length] } else { replacement })?;
        (at, line) = (at + length, line + u64::from(rest[0] == b'\n'));
    }
    let start = std::mem::replace(text, text.after(at)).line;
    let json = String::from_utf8(out).map_err(|error| {
        let line = Text { bytes: error.as_bytes(), line: start }.after(error.utf8_error().valid_up_to()).line;
        malformed("this is not UTF-8, as JSON must be").at(line, 0)
    })?;
    if let Some(error) = SliceJsonParser::new(json.as_bytes()).find_map(Result::err) {
        return Err(malformed_by("JSON", error.message()).at(start + error.location().start.line, 0));
    }
    Ok(json)
}

/// Up to the closing quote, or else to the end of the line.
fn string_length(text: &[u8]) -> usize {
    let mut at = 1;
    while text.get(at).is_some_and(|byte| !b"\"\n".contains(byte)) {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    text.len().min(at + usize::from(text.get(at) == Some(&b'"')))
}

impl<'a> Value<'a> {
    pub(super) fn is_object(self) -> bool {
        self.0.starts_with('{')
    }

    pub(super) fn is_array(self) -> bool {
        self.0.starts_with('[')
    }

    /// Those of an object or an array; none for anything else.
    pub(super) fn members(self) -> Result<Members<'a>> {
        let mut members = Vec::new();
        let (bytes, mut at, mut start, mut depth, mut key) = (self.0.as_bytes(), 1, 1, 0, "");
        while at < bytes.len() && (self.is_object() || self.is_array()) {
            match bytes[at] {
                b'"' => at += string_length(&bytes[at..]) - 1,
                b'{' | b'[' => depth += 1,
                b'}' | b']' if depth > 0 => depth -= 1,
                b':' if depth == 0 => (key, start) = (self.0[start..at].trim_ascii(), at + 1),
                b',' | b'}' | b']' if depth == 0 && !self.0[start..at].trim_ascii().is_empty() => {
                    memory::push(&mut members, (Value(key).text()?, Value(self.0[start..at].trim_ascii())))?;
                    start = at + 1;
                }
                _ => {}
            }
            at += 1;
        }
        Ok(members)
    }

    /// What a string says, or else the value as it is written.
    pub(super) fn text(self) -> Result<Cow<'a, str>> {
        match self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inside) if inside.contains('\\') => match SliceJsonParser::new(self.0.as_bytes()).next() {
                Some(Ok(JsonEvent::String(text))) => Ok(text),
                _ => Err(malformed("a string has a broken escape")),
            },
            inside => Ok(inside.unwrap_or(self.0).into()),
        }
    }
}
