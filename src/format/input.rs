//! The lines of a stream, with as much look-ahead as a format needs.

use std::io::Read;

use super::put::put_all;
use crate::Result;
use crate::base::text::Lines;

/// Whole lines in memory, each ended by LF.
#[derive(Clone, Copy, Default)]
pub(super) struct Text<'a> {
    pub(super) bytes: &'a [u8],
    /// The number of the first line.
    pub(super) line: u64,
}

impl<'a> Text<'a> {
    /// The text from byte `offset` on.
    pub(super) fn after(self, offset: usize) -> Self {
        let (before, bytes) = self.bytes.split_at(offset);
        Self { bytes, line: self.line + before.iter().filter(|&&byte| byte == b'\n').count() as u64 }
    }

    /// The text from `part` on, which must lie within it.
    pub(super) fn from(self, part: &[u8]) -> Self {
        self.after(part.as_ptr().addr().saturating_sub(self.bytes.as_ptr().addr()).min(self.bytes.len()))
    }

    /// The lines, trimmed, with their numbers.
    pub(super) fn lines(mut self) -> impl Iterator<Item = (&'a [u8], u64)> + Clone {
        std::iter::from_fn(move || self.take_line()).map(|(line, number)| (line.trim_ascii(), number))
    }

    /// The text from its first token on, past comments as C or the shell has them. One that never ends is left.
    pub(super) fn without_comments(mut self) -> Self {
        loop {
            self = self.after(self.bytes.len() - self.bytes.trim_ascii_start().len());
            let length = match self.bytes {
                [b'/', b'/', ..] | [b'#', ..] => memchr::memchr(b'\n', self.bytes),
                [b'/', b'*', rest @ ..] => memchr::memmem::find(rest, b"*/").map(|at| at + 4),
                _ => None,
            };
            let Some(length) = length else { return self };
            self = self.after(length);
        }
    }

    /// Trimmed.
    pub(super) fn first_line(self) -> &'a [u8] {
        self.lines().next().unwrap_or_default().0
    }

    /// Takes the first line, as it is, with its number.
    #[inline]
    pub(super) fn take_line(&mut self) -> Option<(&'a [u8], u64)> {
        let (line, rest) = self.bytes.split_at(memchr::memchr(b'\n', self.bytes)?);
        (self.bytes, self.line) = (&rest[1..], self.line + 1);
        Some((line, self.line - 1))
    }
}

/// Lines for a format that needs no look-ahead.
pub(super) trait Stream {
    /// Takes a line, trimmed, with its number.
    fn next(&mut self) -> Result<Option<(&[u8], u64)>>;

    /// Makes the line just taken come again.
    fn put_back(&mut self) -> Result<()>;
}

pub(super) struct Input<R> {
    lines: Lines<R>,
    /// Lines that have been looked at. Those from `start` on are yet to be taken.
    held: Vec<u8>,
    start: usize,
    /// The number of lines taken.
    taken: u64,
    /// Where the line last taken starts in `held`, if it is there.
    latest: Option<usize>,
}

impl<R: Read> Stream for Input<R> {
    #[inline]
    fn next(&mut self) -> Result<Option<(&[u8], u64)>> {
        self.latest = (self.start < self.held.len()).then_some(self.start);
        let line = match self.latest {
            Some(start) => Text { bytes: &self.held[start..], line: 0 }.take_line().map(|(line, _)| line),
            None => self.lines.next_line()?,
        };
        self.start += self.latest.and(line).map_or(0, |line| line.len() + 1);
        self.taken += u64::from(line.is_some());
        Ok(line.map(|line| (line.trim_ascii(), self.taken)))
    }

    fn put_back(&mut self) -> Result<()> {
        (self.taken, self.start) = (self.taken - 1, self.latest.unwrap_or(0));
        if self.latest.is_none() {
            self.held.clear();
            put_all(&mut self.held, &[self.lines.line(), b"\n"])?;
        }
        Ok(())
    }
}

impl<R: Read> Input<R> {
    pub(super) fn new(source: R) -> Self {
        Self { lines: Lines::new(source), held: Vec::new(), start: 0, taken: 0, latest: None }
    }

    /// The lines that have been looked at and not taken.
    pub(super) fn ahead(&self) -> Text<'_> {
        Text { bytes: &self.held[self.start..], line: self.taken + 1 }
    }

    /// Looks at one more line, and tells whether there was one.
    #[inline]
    pub(super) fn look_further(&mut self) -> Result<bool> {
        self.lines.next_line()?.map_or(Ok(false), |line| put_all(&mut self.held, &[line, b"\n"]).map(|()| true))
    }

    /// Looks at all the rest.
    pub(super) fn look_to_end(&mut self) -> Result<Text<'_>> {
        while self.look_further()? {}
        Ok(self.ahead())
    }

    /// Takes the first `bytes` of what has been looked at.
    pub(super) fn skip(&mut self, bytes: usize) {
        self.taken = self.ahead().after(bytes).line - 1;
        self.start += bytes;
        if self.start == self.held.len() {
            (self.held, self.start) = (Vec::new(), 0);
        }
    }

    /// Whether the next line may have to wait for the stream.
    pub(super) fn may_wait(&self) -> bool {
        self.ahead().bytes.trim_ascii().is_empty() && self.lines.may_wait()
    }
}
