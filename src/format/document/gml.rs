//! GML: lists of keys and values. Himsolt, *GML: a portable graph file format*.
//!
//! Vertices are called by their `label` or `name` if each has its own, and otherwise by their `id`.

use std::borrow::Cow;

use super::syntax::{check_depth, without_references};
use crate::Result;
use crate::format::draft::{Draft, Mark, Network};
use crate::format::fields::{digits, expected, is_any, malformed, quoted};
use crate::format::input::Text;
use crate::format::settings::Settings;

enum Value<'a> {
    Plain(Cow<'a, [u8]>),
    /// Its entries come next.
    List,
}

/// Reads keys and values.
struct Entries<'a> {
    text: Text<'a>,
    /// Of the latest token.
    line: u64,
}

/// Whether a text starts with `graph [`, perhaps after the likes of `Creator "igraph"`.
pub(crate) fn begins_graph(text: Text) -> bool {
    let mut entries = Entries { text, line: 0 };
    entries.find_graph(8).is_ok() && matches!(entries.token(), Ok([b']'] | [b'a'..=b'z' | b'A'..=b'Z', ..]))
}

impl<'a> Entries<'a> {
    /// The next token, with any quotes; empty at the end.
    fn token(&mut self) -> Result<&'a [u8]> {
        loop {
            self.text = self.text.after(self.text.bytes.len() - self.text.bytes.trim_ascii_start().len());
            if !self.text.bytes.starts_with(b"#") || self.text.take_line().is_none() {
                break;
            }
        }
        let bytes = self.text.bytes;
        let length = match bytes {
            [] => return Ok(bytes),
            [b'[' | b']', ..] => 1,
            [b'"', rest @ ..] => {
                2 + memchr::memchr(b'"', rest)
                    .ok_or_else(|| malformed("this string never ends").at(self.text.line, 0))?
            }
            _ => bytes.iter().take_while(|byte| !byte.is_ascii_whitespace() && !b"[]\"".contains(byte)).count(),
        };
        (self.line, self.text) = (self.text.line, self.text.after(length));
        Ok(&bytes[..length])
    }

    /// The next entry of the present list, or `None` at its `]`.
    fn next(&mut self) -> Result<Option<(&'a [u8], Value<'a>)>> {
        let key = match self.token()? {
            b"]" => return Ok(None),
            key @ [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => key,
            [] => return Err(malformed("expected \"]\", but the file ends, so it may be cut short").at(self.line, 0)),
            other => return Err(expected("a key", Some(other)).at(self.line, 0)),
        };
        let value = match self.token()? {
            b"[" => Value::List,
            [b'"', string @ .., b'"'] => Value::Plain(without_references(string)?),
            [] | b"]" => return Err(expected(&format!("a value for {}", quoted(key)), None).at(self.line, 0)),
            b"+INF" | b"INF" | b"Inf" => Value::Plain(b"inf".into()),
            b"-INF" | b"-Inf" => Value::Plain(b"-inf".into()),
            b"NAN" | b"NaN" => Value::Plain(b"nan".into()),
            word => Value::Plain(word.into()),
        };
        Ok(Some((key, value)))
    }

    /// Passes over the rest of a list that is `depth` deep.
    fn skip_list(&mut self, depth: usize) -> Result<()> {
        let mut open = 1;
        while open > 0 {
            check_depth(depth + open - 1, self.line)?;
            match self.next()? {
                Some((_, Value::List)) => open += 1,
                Some(_) => {}
                None => open -= 1,
            }
        }
        Ok(())
    }

    /// Passes `graph [`, and at most `most` entries before it.
    fn find_graph(&mut self, most: usize) -> Result<()> {
        for _ in 0..most {
            match self.next()? {
                Some((b"graph", Value::List)) => return Ok(()),
                Some((_, Value::List)) => self.skip_list(1)?,
                Some(_) => {}
                None => break,
            }
        }
        Err(malformed("expected \"graph [\"").at(self.line, 0))
    }
}

pub(super) fn read(text: &mut Text, settings: &Settings) -> Result<Draft> {
    let mut entries = Entries { text: *text, line: text.line };
    entries.find_graph(usize::MAX)?;
    let mut network = Network::new(settings, &["weight", "value"], entries.line);
    while let Some((key, value)) = entries.next()? {
        match (key, value) {
            (b"node", Value::List) => read_node(&mut entries, &mut network)?,
            (b"edge", Value::List) => read_edge(&mut entries, &mut network)?,
            (b"directed", Value::Plain(flag)) => {
                let flag = digits(&flag).ok_or_else(|| expected("0 or 1", Some(&flag)).at(entries.line, 0))?;
                network.directed = Some(flag > 0);
            }
            (_, Value::List) => entries.skip_list(2)?,
            _ => {}
        }
    }
    *text = entries.text;
    network.finish()
}

type Values<'a, const N: usize> = [Option<Cow<'a, [u8]>>; N];

/// Reads a node or an edge, and returns the values of `keys` and its label.
fn read_item<'a, const N: usize>(
    entries: &mut Entries<'a>,
    keys: [&str; N],
    is_node: bool,
    network: &mut Network,
) -> Result<(Values<'a, N>, Mark)> {
    let attributes = if is_node { &mut network.vertex_attributes } else { &mut network.edge_attributes };
    let (mut values, mut mark) = ([const { None }; N], Mark::NONE);
    while let Some((key, value)) = entries.next()? {
        let Value::Plain(value) = value else {
            attributes.offer_compound(key, entries.line)?;
            entries.skip_list(3)?;
            continue;
        };
        let place = keys.iter().position(|known| is_any(key, &[known]));
        if place.is_none() || is_node {
            let offered = attributes.offer(key, &value, entries.line)?;
            // NetworkX writes a list as a key that comes again.
            if mark.rivals(offered) {
                attributes.offer_compound(key, entries.line)?;
            }
            mark = mark.then(offered);
        }
        if let Some(place) = place
            && values[place].replace(value).is_some()
        {
            return Err(malformed(format!("{} comes twice", quoted(key))).at(entries.line, 0));
        }
    }
    Ok((values, mark))
}

fn read_node(entries: &mut Entries, network: &mut Network) -> Result<()> {
    let line = entries.line;
    let ([id, label, name], mark) = read_item(entries, ["id", "label", "name"], true, network)?;
    let id = id.as_ref().or(label.as_ref()).ok_or_else(|| malformed("this node has no id").at(line, 0))?;
    let vertex = network.declare(id, line)?;
    if let Some(caption) = label.as_ref().or(name.as_ref()) {
        network.caption_title = if label.is_some() { b"label" } else { b"name" };
        network.caption(vertex, caption, line)?;
    }
    network.mark(vertex, mark, line)
}

fn read_edge(entries: &mut Entries, network: &mut Network) -> Result<()> {
    let line = entries.line;
    let ([Some(source), Some(target), directed], mark) =
        read_item(entries, ["source", "target", "directed"], false, network)?
    else {
        return Err(malformed("this edge lacks its source or its target").at(line, 0));
    };
    let ends = [network.vertex(&source, line)?.0, network.vertex(&target, line)?.0];
    network.edge(ends, mark, directed.map(|flag| *flag != *b"0"), line).map(drop)
}
