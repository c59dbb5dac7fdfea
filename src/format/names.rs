//! What a file calls its vertices.

use super::put::{Labeller, put, put_number, put_word};
use crate::Result;
use crate::base::text::Texts;
use crate::graph::{Edge, Graph};

/// What a file calls each vertex: a number from 0 in the line formats, from 1 in DIMACS and Matrix Market, and any
/// name in a format that has names. The default numbers them from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    /// The names of the first vertices, ascending.
    pub(super) numbers: Vec<u64>,
    /// The names of the vertices after those, ascending as bytes.
    pub(super) words: Texts,
    /// Any further vertex is called by its number plus this.
    base: u64,
    /// The attribute that the vertices' labels came from, if it has a name.
    pub(super) vertex_attribute: Option<String>,
    /// Likewise for the edges.
    pub(super) edge_attribute: Option<String>,
}

impl Names {
    pub(super) fn from_base(base: u64) -> Self {
        Self { base, ..Self::default() }
    }

    /// Whether the names just count the vertices, from 0 or from 1.
    pub fn is_numbering(&self) -> bool {
        let counts_from = |base| self.numbers.iter().zip(base..).all(|(&number, count)| number == count);
        self.words.is_empty() && (counts_from(0) || counts_from(1))
    }

    /// Appends a vertex's name as it is. Its bytes are the file's, so they need not be UTF-8.
    pub fn write(&self, vertex: u32, out: &mut Vec<u8>) -> Result<()> {
        match self.word(vertex) {
            Some(word) => put(out, word),
            None => put_number(out, self.numbers.get(vertex as usize).map_or(self.base + u64::from(vertex), |&n| n)),
        }
    }

    /// Appends a vertex's name, in double quotes if it could otherwise be taken for punctuation or a comment. A quote
    /// within it is then doubled, as in CSV.
    pub fn write_quoted(&self, vertex: u32, out: &mut Vec<u8>) -> Result<()> {
        match self.word(vertex) {
            Some(word) => put_word(out, word),
            None => self.write(vertex, out),
        }
    }

    /// Appends an edge of `graph`: its ends, and its label if edges have any, with `separator` between them.
    #[doc(hidden)]
    pub fn write_edge(&self, graph: &Graph, edge: Edge, separator: u8, out: &mut Vec<u8>) -> Result<()> {
        self.write_quoted(edge.from, out)?;
        put(out, &[separator])?;
        self.write_quoted(edge.to, out)?;
        if graph.has_edge_labels() {
            put(out, &[separator])?;
            put_word(out, Labeller::new(graph).of_edge(edge))?;
        }
        Ok(())
    }

    pub(super) fn word(&self, vertex: u32) -> Option<&[u8]> {
        self.words.get((vertex as usize).checked_sub(self.numbers.len())?)
    }
}
