//! GML: lists of keys and values. Himsolt, *GML: a portable graph file format*.
//!
//! Vertices are called by their `label` or `name` if each has its own, and otherwise by their `id`.

use crate::format::syntax::markup::{check_depth, without_references};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec =
    Codec { opens, interrupts: opens, labels: Labels::Attributes, ..Codec::new(Reading::Document(read)) };

enum Value<'a> {
    Plain(Cow<'a, [u8]>),
    /// Its entries come next.
    List,
}

/// Reads keys and values.
#[derive(Clone, Copy)]
struct Entries<'a> {
    text: Text<'a>,
    /// Of the latest token.
    line: u64,
}

/// Whether a text starts with `graph [`, perhaps after the likes of `Creator "igraph"`.
fn opens(text: Text) -> bool {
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

    /// Passes over the rest of a list that is `depth` deep, unless it holds a part of a graph.
    fn skip_list(&mut self, depth: usize) -> Result<()> {
        let mut open = 1;
        while open > 0 {
            check_depth(depth + open - 1, self.line)?;
            match self.next()? {
                Some((key, Value::List)) => open += self.refuse_part(key).map(|()| 1)?,
                Some(_) => {}
                None => open -= 1,
            }
        }
        Ok(())
    }

    fn refuse_part(&self, key: &[u8]) -> Result<()> {
        let cause = || format!("{} is not understood here, and may hold vertices or edges", quoted(key));
        if is_any(key, &["node", "edge", "nodes", "edges"]) { Err(malformed(cause()).at(self.line, 0)) } else { Ok(()) }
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

fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let mut entries = Entries { text: *text, line: text.line };
    entries.find_graph(usize::MAX)?;
    let mut network = Network::new(settings, &["weight", "value"], entries.line);
    // The first lines on which an edge calls itself undirected, and directed.
    let mut own_directions = [None; 2];
    while let Some((key, value)) = entries.next()? {
        let line = entries.line;
        match (key, value) {
            (b"node", Value::List) => read_node(&mut entries, &mut network)?,
            (b"edge", Value::List) => {
                let directed = read_edge(&mut entries, &mut network)?;
                directed.inspect(|&directed| _ = own_directions[usize::from(directed)].get_or_insert(line));
            }
            (b"directed" | b"Directed", Value::Plain(flag)) => {
                let flag = digits(&flag).ok_or_else(|| expected("0 or 1 for \"directed\"", Some(&flag)).at(line, 0))?;
                network.draft.directed = Some(flag > 0);
            }
            (_, Value::List) => entries.refuse_part(key).and_then(|()| entries.skip_list(2))?,
            _ => {}
        }
    }
    let against = own_directions[usize::from(network.draft.directed != Some(true))];
    if let Some(line) = against.filter(|_| !settings.says_direction()) {
        let cause = "this edge's \"directed\" differs from the graph's, and may be a mere attribute; say --directed or --undirected";
        return Err(ambiguous(cause).at(line, 0));
    }
    // Cytoscape puts a `Title` after the graph.
    *text = entries.text;
    while entries.token().is_ok_and(|key| matches!(key, b"Title" | b"Creator" | b"Version")) && entries.token().is_ok()
    {
        *text = entries.text;
    }
    Ok(vec![network.finish()?])
}

type Values<'a> = [Option<Cow<'a, [u8]>>; 3];

/// Reads a node or an edge, and returns the values of `keys` and its label.
fn read_item<'a>(
    entries: &mut Entries<'a>,
    keys: [&str; 3],
    attributes: &mut Attributes,
) -> Result<(Values<'a>, Mark)> {
    let (mut values, mut is_list, mut mark) = (Values::default(), [false; 3], Mark::NONE);
    while let Some((key, value)) = entries.next()? {
        let Value::Plain(value) = value else {
            attributes.offer_compound(key, entries.line)?;
            entries.skip_list(3)?;
            continue;
        };
        let is_attribute = key == b"directed" && digits(&value).is_none();
        let place = keys.iter().position(|known| key == known.as_bytes() && !is_attribute);
        if place.is_none() || keys[0] == "id" {
            let offered = attributes.offer(key, &value, entries.line)?;
            // NetworkX writes a list as a key that comes again.
            if mark.rivals(offered) {
                attributes.offer_compound(key, entries.line)?;
            }
            mark = mark.then(offered);
        }
        if let Some(place) = place {
            is_list[place] |= values[place].replace(value).is_some();
            if is_list[place] && !matches!(key, b"label" | b"name") {
                return Err(malformed(format!("{} comes twice", quoted(key))).at(entries.line, 0));
            }
        }
    }
    Ok(([0, 1, 2].map(|at| values[at].take().filter(|_| !is_list[at])), mark))
}

fn read_node(entries: &mut Entries, network: &mut Network) -> Result<()> {
    let (line, place) = (entries.line, network.declared());
    let ([id, label, name], mark) = read_item(entries, ["id", "label", "name"], &mut network.vertex_attributes)?;
    // A node that no edge meets needs no id.
    let id = id.or(label.clone()).unwrap_or_else(|| format!("node {}", place + 1).into_bytes().into());
    let vertex = network.declare(&id, line)?;
    if let Some(caption) = label.as_ref().or(name.as_ref()) {
        network.caption_title = if label.is_some() { b"label" } else { b"name" };
        network.caption(vertex, caption, line)?;
    }
    network.mark(vertex, mark, line)
}

/// Returns what the edge says of its own direction.
fn read_edge(entries: &mut Entries, network: &mut Network) -> Result<Option<bool>> {
    let line = entries.line;
    let (values, mark) = read_item(entries, ["source", "target", "directed"], &mut network.edge_attributes)?;
    let [Some(source), Some(target), directed] = values else {
        return Err(malformed("this edge lacks its source or its target").at(line, 0));
    };
    let directed = directed.map(|flag| *flag != *b"0");
    let ends = [network.vertex(&source, line)?.0, network.vertex(&target, line)?.0];
    network.edge(ends, mark, directed, line).map(|()| directed)
}
