//! Appends text, fallibly.

use crate::graph::{Edge, Graph};
use crate::{Error, ErrorKind, Result};

#[inline]
pub(super) fn put(out: &mut Vec<u8>, bytes: &[u8]) -> Result<()> {
    out.try_reserve(bytes.len())?;
    out.extend_from_slice(bytes);
    Ok(())
}

#[inline]
pub(super) fn put_number(out: &mut Vec<u8>, number: u64) -> Result<()> {
    put(out, itoa::Buffer::new().format(number).as_bytes())
}

pub(super) fn put_character(out: &mut Vec<u8>, character: char) -> Result<()> {
    put(out, character.encode_utf8(&mut [0; 4]).as_bytes())
}

/// Appends text as it is inside the quotes of CSV, where a quote is doubled.
pub(super) fn put_doubling_quotes(out: &mut Vec<u8>, text: &[u8]) -> Result<()> {
    text.iter().try_for_each(|&byte| put(out, &[byte; 2][..1 + usize::from(byte == b'"')]))
}

/// Appends a name or a label, in double quotes if it could otherwise be taken for punctuation or a comment.
pub(super) fn put_word(out: &mut Vec<u8>, word: &[u8]) -> Result<()> {
    let is_special = |byte: &u8| byte.is_ascii_control() || b" ,;\"#%(){>".contains(byte);
    if !word.is_empty() && !word.iter().any(is_special) && !word.starts_with("\u{feff}".as_bytes()) {
        return put(out, word);
    }
    put(out, b"\"")?;
    put_doubling_quotes(out, word)?;
    put(out, b"\"")
}

/// A name or a label, for a format that declares its text to be UTF-8.
pub(super) fn as_utf8(text: &[u8]) -> Result<&str> {
    str::from_utf8(text).map_err(|_| cannot_hold("text that is not UTF-8"))
}

/// A writer's refusal. The format's name is put before it later.
#[cold]
pub(super) fn cannot_hold(what: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("cannot hold {what}; DIMACS holds every graph"))
}

/// Appends a comment that starts with `opening`, if the lines after it would not otherwise be read back as this graph.
pub(super) fn put_directive(graph: &Graph, opening: &str, needed: bool, out: &mut Vec<u8>) -> Result<()> {
    let traits = [
        (graph.is_directed(), " directed"),
        (graph.has_parallel_edges(), " multigraph"),
        (graph.has_edge_labels(), " edge-colors"),
        (graph.legend.is_some(), " labels"),
    ];
    let words: String = traits.iter().filter(|(has, _)| *has).map(|(_, word)| *word).collect();
    if needed || !words.is_empty() { put(out, format!("{opening}{words}\n").as_bytes()) } else { Ok(()) }
}

/// Spells the labels of a graph's vertices and edges, be they words or plain colours.
pub(super) struct Labeller<'a> {
    graph: &'a Graph,
    digits: itoa::Buffer,
}

impl<'a> Labeller<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self { graph, digits: itoa::Buffer::new() }
    }

    pub(super) fn of_vertex(&mut self, vertex: u32) -> &[u8] {
        let color = self.graph.vertex_color(vertex);
        self.graph.vertex_color_label(color).unwrap_or_else(|| self.digits.format(color).as_bytes())
    }

    pub(super) fn of_edge(&mut self, edge: Edge) -> &[u8] {
        self.graph.edge_color_label(edge.color).unwrap_or_else(|| self.digits.format(edge.color).as_bytes())
    }
}
