//! What a file calls its vertices.

use super::writer::{put, put_number};
use crate::{Result, memory};

/// What a file calls each vertex: a number from 0 in the line formats, from 1 in DIMACS and Matrix Market, and any
/// label in an edge list. The default numbers them from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    /// The labels of the first vertices, ascending.
    pub(super) numbers: Vec<u64>,
    /// The labels of the vertices after those, ascending as bytes and end to end.
    words: Vec<u8>,
    word_ends: Vec<usize>,
    /// Any further vertex is called by its number plus this.
    base: u64,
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
        let is_special = |byte: &u8| byte.is_ascii_control() || b" ,;\"#%(){>".contains(byte);
        let needs_quotes = |word: &&[u8]| word.iter().any(is_special) || word.starts_with("\u{feff}".as_bytes());
        let Some(word) = self.word(vertex).filter(needs_quotes) else { return self.write(vertex, out) };
        put(out, b"\"")?;
        word.iter().try_for_each(|&byte| put(out, &[byte; 2][..1 + usize::from(byte == b'"')]))?;
        put(out, b"\"")
    }

    fn word(&self, vertex: u32) -> Option<&[u8]> {
        self.nth_word((vertex as usize).checked_sub(self.numbers.len())?)
    }

    pub(super) fn nth_word(&self, index: usize) -> Option<&[u8]> {
        let end = *self.word_ends.get(index)?;
        Some(&self.words[index.checked_sub(1).map_or(0, |before| self.word_ends[before])..end])
    }

    pub(super) fn word_count(&self) -> usize {
        self.word_ends.len()
    }

    pub(super) fn add_word(&mut self, word: &[u8]) -> Result<()> {
        put(&mut self.words, word)?;
        memory::push(&mut self.word_ends, self.words.len())
    }
}
