//! GML: lists of keys and values. Himsolt, *GML: a portable graph file format*.
//!
//! Vertices are called by their `label` or `name` if each has its own, and otherwise by their `id`.

use crate::format::syntax::markup::{check_depth, without_references};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec =
    Codec { opens, interrupts: opens, labels: Labels::Attributes, ..Codec::new(Reading::Document(read)) };

const NODE: [&str; 3] = ["id", "label", "name"];
const EDGE: [&str; 3] = ["source", "target", "directed"];

/// A key, and its value unless that is a list, whose entries come next.
type Entry<'a> = (&'a [u8], Option<Cell<'a>>);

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
        let Text { bytes, line } = self.text.without_comments();
        let length = match bytes {
            [] => return Ok(bytes),
            [b'[' | b']', ..] => 1,
            [b'"', rest @ ..] => 2 + memchr::memchr(b'"', rest).ok_or_else(|| refusal!(line, "a string never ends"))?,
            _ => bytes.iter().take_while(|byte| !byte.is_ascii_whitespace() && !b"[]\"".contains(byte)).count(),
        };
        (self.line, self.text) = (line, Text { bytes, line }.after(length));
        Ok(&bytes[..length])
    }

    /// The next entry of the present list, or `None` at its `]`.
    fn next(&mut self) -> Result<Option<Entry<'a>>> {
        let key = match self.token()? {
            b"]" => return Ok(None),
            key @ [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => key,
            [] => return Err(refusal!(self.line, "expected \"]\", but the file ends, so it may be cut short")),
            other => return Err(expected("a key", Some(other)).at(self.line, 0)),
        };
        let value = match self.token()? {
            b"[" => None,
            [b'"', string @ .., b'"'] => Some(without_references(string)?),
            [] | b"]" => return Err(refusal!(self.line, "expected a value for {}, found nothing", quoted(key))),
            word if is_any(word, &["inf", "-inf", "nan"]) => Some(word.to_ascii_lowercase().into()),
            word => Some(if word == b"+INF" { b"inf" } else { word }.into()),
        };
        Ok(Some((key, value)))
    }

    /// Passes over the list of this key, which is `depth` deep, unless it holds a part of a graph.
    fn skip_list(&mut self, key: &[u8], depth: usize) -> Result<()> {
        check_depth(depth, self.line)?;
        if is_any(key, &["node", "edge", "nodes", "edges"]) {
            return Err(refusal!(self.line, "{} is not understood here, and may hold vertices or edges", quoted(key)));
        }
        while let Some((key, value)) = self.next()? {
            value.map_or_else(|| self.skip_list(key, depth + 1), |_| Ok(()))?;
        }
        Ok(())
    }

    /// Passes `graph [`, and at most `most` entries before it.
    fn find_graph(&mut self, most: usize) -> Result<()> {
        match self.next()?.filter(|_| most > 0) {
            Some((b"graph", None)) => Ok(()),
            Some((key, None)) => self.skip_list(key, 1).and_then(|()| self.find_graph(most - 1)),
            Some(_) => self.find_graph(most - 1),
            None => Err(refusal!(self.line, "expected \"graph [\"")),
        }
    }

    /// Reads a node or an edge, and returns the values of `keys` and its label.
    fn item(&mut self, keys: [&str; 3], attributes: &mut Attributes) -> Result<([Option<Cell<'a>>; 3], Mark)> {
        let (mut values, mut counts, mut mark) = ([const { None }; 3], [0; 3], Mark::NONE);
        while let Some((key, value)) = self.next()? {
            let Some(value) = value else {
                attributes.offer_compound(key, self.line).and_then(|_| self.skip_list(key, 3))?;
                continue;
            };
            let is_attribute = key == b"directed" && digits(&value).is_none();
            let place = keys.iter().position(|known| key == known.as_bytes() && !is_attribute);
            if place.is_none() || keys == NODE {
                let offered = attributes.offer(key, &value, self.line)?;
                // NetworkX writes a list as a key that comes again.
                mark =
                    if mark.rivals(offered) { attributes.offer_compound(key, self.line)? } else { mark.then(offered) };
            }
            let Some(place) = place else { continue };
            counts[place] += 1;
            values[place] = (counts[place] == 1).then_some(value);
            if counts[place] > 1 && !matches!(key, b"label" | b"name") {
                return Err(refusal!(self.line, "{} comes twice", quoted(key)));
            }
        }
        Ok((values, mark))
    }
}

fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let mut entries = Entries { text: *text, line: text.line };
    entries.find_graph(100)?;
    // For each direction, the first line on which an edge claims it.
    let (mut network, mut claims) = (Network::new(settings, &["weight", "value"], entries.line), [None; 2]);
    while let Some((key, value)) = entries.next()? {
        let line = entries.line;
        match (key, value) {
            (b"node", None) => {
                let ([id, label, name], mark) = entries.item(NODE, &mut network.vertex_attributes)?;
                // A node that no edge meets needs no id.
                let spare = || format!("node {}", network.is_declared.len() + 1).into_bytes().into();
                let vertex = network.declare(&id.or(label.clone()).unwrap_or_else(spare), line)?;
                network.caption_title = if label.is_some() { b"label" } else { b"name" };
                network.caption(vertex, &label.or(name).unwrap_or_default(), line)?;
                network.mark(vertex, mark, line)?;
            }
            (b"edge", None) => {
                let ([source, target, directed], mark) = entries.item(EDGE, &mut network.edge_attributes)?;
                let directed = directed.map(|flag| *flag != *b"0");
                directed.inspect(|&directed| _ = claims[usize::from(directed)].get_or_insert(line));
                let ends = network.ends([source, target], line)?;
                network.edge(ends, mark, directed, line)?;
            }
            (b"directed" | b"Directed", Some(flag)) => {
                let refusal = || expected("0 or 1 for \"directed\"", Some(&flag)).at(line, 0);
                network.draft.directed = Some(digits(&flag).ok_or_else(refusal)? > 0);
            }
            (_, value) => value.map_or_else(|| entries.skip_list(key, 2), |_| Ok(()))?,
        }
    }
    if let Some(line) = claims[usize::from(network.draft.directed != Some(true))].filter(|_| !settings.says_direction())
    {
        let cause = "this edge's \"directed\" differs from the graph's; say --directed or --undirected";
        return Err(ambiguous(cause).at(line, 0));
    }
    // Cytoscape puts a `Title` after the graph.
    *text = entries.text;
    while entries.token().is_ok_and(|key| is_any(key, &["title", "creator", "version"])) && entries.token().is_ok() {
        *text = entries.text;
    }
    Ok(vec![network.finish()?])
}
