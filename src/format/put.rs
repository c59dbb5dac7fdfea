//! Appends text, fallibly.

use crate::Result;
use crate::graph::{Edge, Graph};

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

/// The characters of UTF-8 text, in which a stray byte is taken as Latin-1.
pub(super) fn characters(text: &[u8]) -> impl Iterator<Item = char> {
    text.utf8_chunks().flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| byte.into())))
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
