//! A JSON value, from its parser's events. Numbers stay text, so that they keep every digit.

#![cfg_attr(not(feature = "all-formats"), allow(unused))]

use crate::format::toolkit::*;

/// What Python writes for numbers that JSON lacks, and the strings that stand in for them.
const NOT_FINITE: [(&str, &str); 3] = [("NaN", "\"nan\""), ("Infinity", "\"inf\""), ("-Infinity", "\"-inf\"")];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Null,
    /// A number, `true` or `false`.
    Bare,
    String,
    Array,
    Object,
}

pub(crate) struct Value<'a> {
    /// Its key, if it is in an object.
    pub(crate) key: Cow<'a, str>,
    pub(crate) kind: Kind,
    /// What it says, unless it is an array or an object.
    pub(crate) text: Cow<'a, str>,
    pub(crate) members: Vec<Self>,
    pub(crate) line: u64,
}

impl Value<'_> {
    pub(crate) fn is_compound(&self) -> bool {
        matches!(self.kind, Kind::Array | Kind::Object)
    }

    /// The member with the first of these keys that it has.
    pub(crate) fn get(&self, keys: &[&str]) -> Option<&Self> {
        keys.iter().find_map(|key| self.members.iter().find(|member| member.key == *key))
    }
}

#[cfg(not(feature = "all-formats"))]
pub(crate) fn take<'a>(text: &mut Text<'a>) -> Result<Value<'a>> {
    Err(super::markup::lacks_feature("JSON", text.line))
}

/// Takes the first value of a text.
#[cfg(feature = "all-formats")]
pub(crate) fn take<'a>(text: &mut Text<'a>) -> Result<Value<'a>> {
    use super::markup::{check_depth, malformed_by};
    use json_event_parser::{JsonEvent, LowLevelJsonParser};

    let (mut parser, mut open, mut key) = (LowLevelJsonParser::new(), Vec::<Value>::new(), Cow::default());
    loop {
        let step = parser.parse_next(text.bytes, true);
        let (mut event, mut length) = (step.event, step.consumed_bytes);
        if !matches!(event, Some(Ok(_))) {
            let gap = text.bytes.iter().take_while(|byte| b",: \t\n".contains(byte)).count();
            let word = NOT_FINITE.iter().find(|(word, _)| text.bytes[gap..].starts_with(word.as_bytes()));
            if let Some((word, string)) = word {
                (event, length) = (parser.parse_next(string.as_bytes(), false).event, gap + word.len());
            } else if gap == text.bytes.len() {
                event = None;
            }
        }
        let cut_short = || malformed("the JSON ends before its last bracket, so it may be cut short").at(text.line, 0);
        let event = event.ok_or_else(cut_short)?;
        *text = text.after(length);
        let (kind, said) = match event.map_err(|error| malformed_by("JSON", error.message()).at(text.line, 0))? {
            JsonEvent::ObjectKey(name) => {
                key = name;
                continue;
            }
            JsonEvent::Null => (Some(Kind::Null), Cow::default()),
            JsonEvent::Boolean(flag) => (Some(Kind::Bare), if flag { "true" } else { "false" }.into()),
            JsonEvent::Number(digits) => (Some(Kind::Bare), digits),
            JsonEvent::String(string) => (Some(Kind::String), string),
            JsonEvent::StartArray => (Some(Kind::Array), Cow::default()),
            JsonEvent::StartObject => (Some(Kind::Object), Cow::default()),
            _ => (None, Cow::default()),
        };
        if let Some(kind) = kind {
            open.push(Value { key: std::mem::take(&mut key), kind, text: said, members: Vec::new(), line: text.line });
        }
        if matches!(kind, Some(Kind::Array | Kind::Object)) {
            check_depth(open.len(), text.line)?;
        } else if let Some(value) = open.pop() {
            let Some(parent) = open.last_mut() else { return Ok(value) };
            memory::push(&mut parent.members, value)?;
        }
    }
}
