//! XML as a series of elements. No entity but XML's own five is expanded, and no other file is opened.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::syntax::{check_depth, malformed_by, reference};
use crate::format::fields::{malformed, quoted};
use crate::format::input::Text;
use crate::format::put::{characters, put, put_character};
use crate::{Error, Result};

/// The text as UTF-8. It may be Latin-1 if it says so.
pub(super) fn decode(text: Text<'_>) -> Result<Cow<'_, str>> {
    let head = text.bytes[..text.bytes.len().min(100)].to_ascii_lowercase();
    let is_latin = ["iso-8859-1", "latin1", "latin-1", "windows-1252"]
        .iter()
        .any(|name| memchr::memmem::find(&head, name.as_bytes()).is_some());
    match str::from_utf8(text.bytes) {
        Ok(decoded) => Ok(decoded.into()),
        Err(_) if is_latin => {
            let mut decoded = String::new();
            decoded.try_reserve(2 * text.bytes.len())?;
            decoded.extend(characters(text.bytes));
            Ok(decoded.into())
        }
        Err(error) => {
            Err(malformed("this is not UTF-8, nor declared to be ISO-8859-1")
                .at(text.after(error.valid_up_to()).line, 0))
        }
    }
}

pub(super) struct Element<'a> {
    start: BytesStart<'a>,
    pub(super) line: u64,
}

impl Element<'_> {
    pub(super) fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// The values of the attributes with these names.
    pub(super) fn attributes<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        // The parser's own check for repeats takes quadratic time.
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| fault(&error, self.line))?;
            if let Some(place) = names.iter().position(|&name| name == attribute.key.into_inner()) {
                let value =
                    attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| fault(&error, self.line))?;
                if values[place].replace(value).is_some() {
                    return Err(malformed(format!("the attribute {} comes twice", names[place])).at(self.line, 0));
                }
            }
        }
        Ok(values)
    }
}

#[cold]
fn fault(error: &impl ToString, line: u64) -> Error {
    malformed_by("XML", &error.to_string()).at(line, 0)
}

pub(super) struct Elements<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    /// The text from the latest event on.
    pub(super) here: Text<'a>,
    length: usize,
    depth: usize,
}

impl<'a> Elements<'a> {
    pub(super) fn new(text: &'a str, line: u64) -> Self {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, here: Text { bytes: text.as_bytes(), line }, length: text.len(), depth: 0 }
    }

    fn event(&mut self) -> Result<Event<'a>> {
        let left = self.length - self.reader.buffer_position() as usize;
        self.here = self.here.after(self.here.bytes.len().saturating_sub(left));
        let event = self.reader.read_event().map_err(|error| fault(&error, self.here.line))?;
        match event {
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth -= 1,
            Event::Eof if self.depth > 0 => {
                return Err(malformed("the file ends within an element, so it may be cut short")
                    .at(self.here.line.max(2) - 1, 0));
            }
            _ => {}
        }
        check_depth(self.depth, self.here.line).map(|()| event)
    }

    /// Enters the next child of the present element, or leaves that element. Outside all, stray text is the end.
    pub(super) fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            match self.event()? {
                Event::Start(start) => return Ok(Some(Element { start, line: self.here.line })),
                Event::End(_) | Event::Eof => return Ok(None),
                Event::Text(text) if self.depth == 0 && !text.trim_ascii().is_empty() => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the present element, and appends its text to `out`, if there is one. Tells whether it has children.
    pub(super) fn finish(&mut self, mut out: Option<&mut Vec<u8>>) -> Result<bool> {
        let (depth, mut has_children) = (self.depth, false);
        while self.depth >= depth {
            match (self.event()?, &mut out) {
                (Event::Start(_), _) => has_children = true,
                (Event::Text(text), Some(out)) => put(out, text.as_bytes())?,
                (Event::CData(text), Some(out)) => put(out, text.as_bytes())?,
                (Event::GeneralRef(name), Some(out)) => {
                    let refusal = || {
                        malformed(format!(
                            "the entity {} is not XML's own, and is never expanded",
                            quoted(name.as_bytes())
                        ))
                    };
                    put_character(out, reference(name.as_bytes()).ok_or_else(|| refusal().at(self.here.line, 0))?)?;
                }
                _ => {}
            }
        }
        Ok(has_children)
    }
}
