//! XML as a series of elements. No entity but XML's own five is expanded, and no other file is opened.

use encoding_rs::{Encoding, UTF_8};
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::markup::{check_depth, malformed_by, reference};
use crate::format::toolkit::*;

/// The text as UTF-8, from the encoding that it declares. UTF-16 has been decoded already, by its byte-order mark.
pub(crate) fn decode(text: Text<'_>) -> Result<Cow<'_, str>> {
    let first = quick_xml::Reader::from_reader(text.first_line()).read_event();
    let label = if let Ok(Event::Decl(declaration)) = &first { declaration.encoding() } else { None };
    let label = label.and_then(Result::ok).filter(|_| !text.bytes.is_ascii()).unwrap_or("UTF-8".into());
    let unknown = || refusal!(text.line, "the encoding {} is unknown", quoted(label.as_bytes()));
    let encoding = Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?.output_encoding();
    memory::probe(if encoding == UTF_8 { 0 } else { 4 * text.bytes.len() })?;
    encoding.decode_without_bom_handling_and_without_replacement(text.bytes).ok_or_else(|| {
        let line = text.after(Encoding::utf8_valid_up_to(text.bytes)).line;
        refusal!(line, "this is not {} text, and declares no other encoding", encoding.name())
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

    pub(crate) fn require(&self, name: &str) -> Result<Cow<'_, str>> {
        let [value] = self.attributes([name])?;
        value.ok_or_else(|| refusal!(self.line, "this element has no {name}"))
    }

    /// The values of the attributes with these names.
    pub(crate) fn attributes<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        // The parser's own check for repeats takes quadratic time.
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(fault(self.line))?;
            let Some(place) = names.iter().position(|&name| name == attribute.key.into_inner()) else { continue };
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(fault(self.line))?;
            if values[place].replace(value).is_some() {
                return Err(refusal!(self.line, "the attribute {} comes twice", names[place]));
            }
        }
        Ok(values)
    }
}

fn fault<E: ToString>(line: u64) -> impl Fn(E) -> Error {
    move |error| malformed_by("XML", &error.to_string()).at(line, 0)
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
        let event = self.reader.read_event().map_err(fault(self.here.line))?;
        if event == Event::Eof && self.depth > 0 {
            return Err(refusal!(self.here.line.max(2) - 1, "the file ends within an element, so it may be cut short"));
        }
        self.depth += usize::from(matches!(event, Event::Start(_)));
        self.depth -= usize::from(matches!(event, Event::End(_)));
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
        let attributes = start.contains("xmlns").then(|| start.attributes().with_checks(false).clone());
        for attribute in attributes.into_iter().flatten().flatten() {
            let Some(prefix) = attribute.key.into_inner().strip_prefix("xmlns") else { continue };
            self.bindings.push((prefix.trim_start_matches(':').into(), attribute.value.into(), self.depth));
            check_depth(self.bindings.len(), self.here.line)?;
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
                    let unknown =
                        || refusal!(self.here.line, "the entity {} is never expanded", quoted(name.as_bytes()));
                    put(out, reference(name.as_bytes()).ok_or_else(unknown)?.encode_utf8(&mut [0; 4]).as_bytes())?;
                }
                _ => {}
            }
        }
        Ok(has_children)
    }
}
