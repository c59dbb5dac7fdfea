//! XML as a series of elements. No entity but XML's own five is expanded, and no other file is opened.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::markup::{check_depth, malformed_by, reference};
use crate::format::fields::{malformed, quoted};
use crate::format::input::Text;
use crate::format::put::{put, put_character};
use crate::{Error, Result, memory};

/// The text as UTF-8, from the encoding that it declares. UTF-16 has been decoded already, by its byte-order mark.
pub(crate) fn decode(text: Text<'_>) -> Result<Cow<'_, str>> {
    let label = match quick_xml::Reader::from_reader(text.first_line()).read_event() {
        Ok(Event::Decl(declaration)) if !text.bytes.is_ascii() => {
            declaration.encoding().and_then(Result::ok).map(String::from)
        }
        _ => None,
    };
    let unknown =
        |label: &str| malformed(format!("the encoding {} is unknown", quoted(label.as_bytes()))).at(text.line, 0);
    let encoding =
        label.map_or(Ok(UTF_8), |label| Encoding::for_label(label.as_bytes()).ok_or_else(|| unknown(&label)))?;
    let encoding = encoding.output_encoding();
    memory::probe(if encoding == UTF_8 { 0 } else { 4 * text.bytes.len() })?;
    encoding.decode_without_bom_handling_and_without_replacement(text.bytes).ok_or_else(|| {
        let line = text.after(Encoding::utf8_valid_up_to(text.bytes)).line;
        malformed(format!("this is not {} text, and declares no other encoding", encoding.name())).at(line, 0)
    })
}

pub(crate) struct Element<'a> {
    start: BytesStart<'a>,
    pub(crate) line: u64,
    /// It is in another namespace than the root, and so belongs to another language.
    is_foreign: bool,
}

impl Element<'_> {
    /// Without its prefix, or empty if it is foreign.
    pub(crate) fn name(&self) -> &str {
        if self.is_foreign { "" } else { self.start.local_name().into_inner() }
    }

    /// The values of the attributes with these names.
    pub(crate) fn attributes<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Cow<'_, str>>; N]> {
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

pub(crate) struct Elements<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    /// The text from the latest event on.
    pub(crate) here: Text<'a>,
    length: usize,
    depth: usize,
    /// The prefixes in force, each with its namespace and the depth at which it was bound.
    bindings: Vec<(String, String, usize)>,
    root_namespace: String,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(text: &'a str, line: u64) -> Self {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let here = Text { bytes: text.as_bytes(), line };
        Self { reader, here, length: text.len(), depth: 0, bindings: Vec::new(), root_namespace: String::new() }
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
    pub(crate) fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            match self.event()? {
                Event::Start(start) => return self.enter(start).map(Some),
                Event::End(_) | Event::Eof => return Ok(None),
                Event::Text(text) if self.depth == 0 && !text.trim_ascii().is_empty() => return Ok(None),
                _ => {}
            }
        }
    }

    fn enter(&mut self, start: BytesStart<'a>) -> Result<Element<'a>> {
        while self.bindings.pop_if(|(.., depth)| *depth >= self.depth).is_some() {}
        if start.contains("xmlns") {
            for attribute in start.attributes().with_checks(false).flatten() {
                if let Some(prefix) = attribute.key.into_inner().strip_prefix("xmlns") {
                    self.bindings.push((prefix.trim_start_matches(':').into(), attribute.value.into(), self.depth));
                    check_depth(self.bindings.len(), self.here.line)?;
                }
            }
        }
        let prefix = start.name().into_inner().split_once(':').map_or("", |(prefix, _)| prefix);
        let namespace = self.bindings.iter().rfind(|(bound, ..)| bound == prefix).map_or(prefix, |(_, name, _)| name);
        if self.depth == 1 {
            self.root_namespace = namespace.into();
        }
        let is_foreign = !namespace.is_empty() && namespace != self.root_namespace;
        Ok(Element { start, line: self.here.line, is_foreign })
    }

    /// Leaves the present element, and appends its text to `out`, if there is one. Tells whether it has children.
    pub(crate) fn finish(&mut self, mut out: Option<&mut Vec<u8>>) -> Result<bool> {
        let (depth, mut has_children) = (self.depth, false);
        while self.depth >= depth {
            match (self.event()?, &mut out) {
                (Event::Start(_), _) => has_children = true,
                (Event::Text(text), Some(out)) => put(out, text.as_bytes())?,
                (Event::CData(text), Some(out)) => put(out, text.as_bytes())?,
                (Event::GeneralRef(name), Some(out)) => {
                    let cause =
                        || format!("the entity {} is not XML's own, and is never expanded", quoted(name.as_bytes()));
                    put_character(
                        out,
                        reference(name.as_bytes()).ok_or_else(|| malformed(cause()).at(self.here.line, 0))?,
                    )?;
                }
                _ => {}
            }
        }
        Ok(has_children)
    }
}
