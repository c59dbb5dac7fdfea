//! Appends text, fallibly.

use std::borrow::Cow;

use crate::graph::{Edge, Graph};
use crate::{Error, ErrorKind, Result};

#[inline]
pub(super) fn put(out: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
    out.try_reserve(bytes.len()).map(|()| out.extend_from_slice(bytes)).map_err(Error::from)
}

#[inline]
pub(super) fn put_all(out: &mut Vec<u8>, parts: &[&[u8]]) -> Result<()> {
    parts.iter().try_for_each(|part| put(out, part))
}

#[inline]
pub(super) fn put_number(out: &mut Vec<u8>, before: &[u8], number: u64) -> Result<()> {
    put_all(out, &[before, itoa::Buffer::new().format(number).as_bytes()])
}

/// Appends text, with the second of a pair in place of each byte that is the first of one.
pub(super) fn put_escaped(out: &mut Vec<u8>, text: &[u8], escapes: &[(u8, &str)]) -> Result<()> {
    let escape = |byte| escapes.iter().find(|&&(special, _)| special == byte).map(|(_, escape)| escape.as_bytes());
    text.iter().try_for_each(|&byte| put(out, escape(byte).unwrap_or(&[byte])))
}

/// Appends text in the quotes of CSV, within which a quote is doubled.
pub(super) fn put_quoted(out: &mut Vec<u8>, opening: &[u8], text: &[u8]) -> Result<()> {
    put(out, opening).and_then(|()| put_escaped(out, text, &[(b'"', "\"\"")])).and_then(|()| put(out, b"\""))
}

/// Appends a name or a label, in double quotes if it could otherwise be taken for punctuation or a comment.
pub(super) fn put_word(out: &mut Vec<u8>, word: &[u8]) -> Result<()> {
    let is_special = |byte: &u8| byte.is_ascii_control() || b" ,;\"#%(){>".contains(byte);
    let is_plain = !word.is_empty() && !word.iter().any(is_special) && !word.starts_with("\u{feff}".as_bytes());
    if is_plain { put(out, word) } else { put_quoted(out, b"\"", word) }
}

/// A name or a label, for a format that declares its text to be UTF-8.
pub(super) fn as_utf8(text: &[u8]) -> Result<&str> {
    str::from_utf8(text).map_err(|_| cannot_hold("text that is not UTF-8"))
}

/// A writer's refusal. The format's name is put before it later.
pub(super) fn cannot_hold(what: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("cannot hold {what}; DIMACS holds every graph"))
}

/// Appends a comment that starts with `opening`, if the lines after it would not otherwise be read back as this graph.
pub(super) fn put_directive(graph: &Graph, opening: &str, needed: bool, out: &mut Vec<u8>) -> Result<()> {
    let traits = [graph.is_directed(), graph.has_parallel_edges(), graph.has_edge_labels(), graph.legend.is_some()];
    let words = [" directed", " multigraph", " edge-colors", " labels"].into_iter().zip(traits);
    let words: String = words.filter_map(|(word, has)| has.then_some(word)).collect();
    if needed || !words.is_empty() { put(out, format!("{opening}{words}\n").as_bytes()) } else { Ok(()) }
}

/// A vertex's label, be it a word or a plain colour; `None` if the graph's vertices have none.
pub(super) fn vertex_label(graph: &Graph, vertex: u32) -> Option<Cow<'_, [u8]>> {
    let color = graph.has_vertex_labels().then(|| graph.vertex_color(vertex))?;
    Some(graph.vertex_color_label(color).map_or_else(|| color.to_string().into_bytes().into(), Cow::from))
}

pub(super) fn edge_label(graph: &Graph, edge: Edge) -> Option<Cow<'_, [u8]>> {
    let color = graph.has_edge_labels().then_some(edge.color)?;
    Some(graph.edge_color_label(color).map_or_else(|| color.to_string().into_bytes().into(), Cow::from))
}
