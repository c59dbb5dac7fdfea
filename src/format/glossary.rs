//! The names or labels of a file, numbered in the order in which they first come.

use super::toolkit::*;
use crate::base::interner::Interner;

#[derive(Default)]
pub(super) struct Glossary {
    texts: Interner<u8>,
    /// Where each text first stands.
    lines: Vec<u64>,
}

impl Glossary {
    #[inline]
    pub(super) fn identify(&mut self, text: &[u8], line: u64) -> Result<u32> {
        self.texts.find(text).map_or_else(|| self.insert(text, line), Ok)
    }

    fn insert(&mut self, text: &[u8], line: u64) -> Result<u32> {
        if text.len() > label::MAX_LENGTH {
            let cause = format!("{} is longer than 1 MiB, the limit for a name or a label", quoted(text));
            return Err(Error::new(ErrorKind::TooLarge, cause).at(line, 0));
        } else if !text.iter().all(|&byte| label::is_allowed(byte)) {
            return Err(malformed(format!("{} holds a control character", quoted(text))).at(line, 0));
        }
        vertex_count(u64::from(self.texts.len()) + 1)?;
        memory::push(&mut self.lines, line)?;
        Ok(self.texts.intern(text)?.0)
    }

    pub(super) fn find(&self, text: &[u8]) -> Option<u32> {
        self.texts.find(text)
    }

    /// The texts by number, each with its line.
    pub(super) fn entries(&self) -> impl ExactSizeIterator<Item = (&[u8], u64)> {
        self.lines.iter().enumerate().map(|(number, &line)| (self.texts.get(number as u32), line))
    }
}
