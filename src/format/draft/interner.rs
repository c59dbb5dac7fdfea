//! Numbers texts in the order in which they first come.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use hashbrown::HashMap;

use crate::format::fields::{malformed, quoted, vertex_count};
use crate::graph::label;
use crate::{Error, ErrorKind, Result, memory};

/// Each text's number, and the line where it first stands.
#[derive(Default)]
pub(super) struct Interner(HashMap<Key, (u32, u32)>);

/// Most texts are short enough to lie in the table itself, which saves a miss in the cache at each use.
#[derive(PartialEq, Eq)]
enum Key {
    Short(u8, [u8; 15]),
    Long(Vec<u8>),
}

impl Key {
    fn new(bytes: &[u8]) -> Result<Self> {
        let mut short = [0; 15];
        let Some(used) = short.get_mut(..bytes.len()) else {
            return memory::collect(bytes.iter().copied()).map(Self::Long);
        };
        used.copy_from_slice(bytes);
        Ok(Self::Short(bytes.len() as u8, short))
    }
}

impl Deref for Key {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Short(length, bytes) => &bytes[..usize::from(*length)],
            Self::Long(bytes) => bytes,
        }
    }
}

impl Borrow<[u8]> for Key {
    fn borrow(&self) -> &[u8] {
        self
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (**self).hash(hasher);
    }
}

impl Interner {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) fn identify(&mut self, text: &[u8], line: u64) -> Result<u32> {
        match self.0.get(text) {
            Some(&(number, _)) => Ok(number),
            None => self.insert(text, line),
        }
    }

    fn insert(&mut self, text: &[u8], line: u64) -> Result<u32> {
        if text.len() > label::MAX_LENGTH {
            let cause = format!("{} is longer than 1 MiB, the limit for a name or a label", quoted(text));
            return Err(Error::new(ErrorKind::TooLarge, cause).at(line, 0));
        }
        if !text.iter().all(|&byte| label::is_allowed(byte)) {
            return Err(malformed(format!("{} holds a control character", quoted(text))).at(line, 0));
        }
        let number = vertex_count(self.len() as u64 + 1)? - 1;
        self.0.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        self.0.insert(Key::new(text)?, (number, line.try_into().unwrap_or(u32::MAX)));
        Ok(number)
    }

    /// The line where a text first stands.
    pub(super) fn line_of(&self, text: &[u8]) -> Option<u64> {
        self.0.get(text).map(|&(_, line)| line.into())
    }

    /// The texts in no fixed order.
    pub(super) fn texts(&self) -> impl Iterator<Item = &[u8]> {
        self.0.keys().map(|key| &key[..])
    }

    /// The texts by number, each with its line.
    pub(super) fn entries(&self) -> Result<Vec<(&[u8], u64)>> {
        let mut entries = memory::filled(self.len(), (&[][..], 0))?;
        self.0.iter().for_each(|(key, &(number, line))| entries[number as usize] = (key, line.into()));
        Ok(entries)
    }
}
