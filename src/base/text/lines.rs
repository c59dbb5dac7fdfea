//! Splits a stream into lines.

use std::io::Read;
use std::ops::Range;

use super::source::{Decoding, Source};
use crate::{Error, ErrorKind, Result};

/// The longest line, in bytes of UTF-8: 1 GiB.
pub const MAX_LINE: usize = 1 << 30;

const FIRST_BUFFER: usize = 1 << 10;
/// While reads fill the buffer it grows to this size. Past it, only a long line makes it grow.
const USUAL_BUFFER: usize = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// How files that are not text begin, and what they are.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"\x1f\x8b", "gzip"),
    (b"\xfd7zXZ\0", "xz"),
    (b"\x28\xb5\x2f\xfd", "zstd"),
    (b"PK\x03\x04", "zip"),
    (b"BZh91AY&SY", "bzip2"),
];

/// Reads lines from a stream, holding only the longest line's worth of memory. It buffers for itself, and never waits
/// for input beyond the line that it returns.
pub struct Lines<R> {
    source: Source<R>,
    decoding: Option<Decoding>,
    buffer: Vec<u8>,
    /// The part of `buffer` that is read but not yet returned.
    rest: Range<usize>,
    line: Range<usize>,
    number: u64,
    limit: usize,
    after_carriage_return: bool,
    started: bool,
    ended: bool,
}

impl<R: Read> Lines<R> {
    /// Reads nothing yet.
    pub fn new(source: R) -> Self {
        Self {
            source: Source::Plain(source),
            decoding: None,
            buffer: Vec::new(),
            rest: 0..0,
            line: 0..0,
            number: 0,
            limit: MAX_LINE,
            after_carriage_return: false,
            started: false,
            ended: false,
        }
    }

    /// The next line without its ending, or `None` after the last. Blank lines are returned too.
    #[inline]
    pub fn next_line(&mut self) -> Result<Option<&[u8]>> {
        Ok(self.advance()?.then(|| self.line()))
    }

    /// Moves to the next line, and tells whether there was one.
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        let mut searched = 0;
        let end = loop {
            if self.after_carriage_return && !self.rest.is_empty() {
                self.rest.start += usize::from(self.buffer[self.rest.start] == b'\n');
                self.after_carriage_return = false;
            }
            let from = self.rest.start + searched;
            if let Some(offset) = find_line_end(&self.buffer[from..self.rest.end]) {
                self.after_carriage_return = self.buffer[from + offset] == b'\r';
                break from + offset;
            }
            searched = self.rest.len();
            if !self.refill().map_err(|error| error.at(self.number + 1, 0))? {
                if self.rest.is_empty() {
                    self.line = 0..0;
                    return Ok(false);
                }
                break self.rest.end;
            }
        };
        self.line = self.rest.start..end;
        self.rest.start = self.rest.end.min(end + 1);
        self.number += 1;
        while self.line().starts_with(BYTE_ORDER_MARK) {
            self.line.start += BYTE_ORDER_MARK.len();
        }
        Ok(true)
    }

    /// The line that was last moved to.
    #[inline]
    pub fn line(&self) -> &[u8] {
        &self.buffer[self.line.clone()]
    }

    /// That line's number, from 1.
    #[inline]
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Whether the next line may have to wait for the stream. A filter flushes its output first, so that it can be
    /// driven a line at a time.
    #[inline]
    pub fn may_wait(&self) -> bool {
        let rest = &self.buffer[self.rest.clone()];
        let rest = if self.after_carriage_return { rest.strip_prefix(b"\n").unwrap_or(rest) } else { rest };
        !self.ended && find_line_end(rest).is_none()
    }

    /// Reads more, and tells whether there was any.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        self.make_room()?;
        if !self.started {
            self.started = true;
            self.start()?;
            if self.ended || !self.rest.is_empty() {
                return Ok(!self.rest.is_empty());
            }
        }
        let room = &mut self.buffer[self.rest.end..];
        let count = match &mut self.decoding {
            Some(decoding) => decoding.read(&mut self.source, room)?,
            None => self.source.read(room)?,
        };
        self.rest.end += count;
        self.ended = count == 0;
        Ok(count > 0)
    }

    /// Moves the unfinished line to the front, and leaves room for at least one character after it.
    fn make_room(&mut self) -> Result<()> {
        let (held, size) = (self.rest.len(), self.buffer.len());
        if held > self.limit {
            return Err(Error::new(ErrorKind::TooLarge, format!("the line is longer than {} bytes", self.limit)));
        }
        let was_full = self.rest.end + 4 > size;
        if self.rest.start > 0 {
            self.buffer.copy_within(self.rest.clone(), 0);
        }
        (self.rest, self.line) = (0..held, 0..0);
        if held + 4 > size || was_full && size < USUAL_BUFFER {
            let larger = (2 * size).max(FIRST_BUFFER).min(self.limit + 4);
            self.buffer.try_reserve_exact(larger - size)?;
            self.buffer.resize(larger, 0);
        }
        Ok(())
    }

    /// Reads the first bytes, and recognises the compression and the encoding.
    fn start(&mut self) -> Result<()> {
        while !self.ended && self.rest.end < 4 {
            let head = &self.buffer[self.rest.clone()];
            if head.last() == Some(&b'\n') && !head.contains(&0) && head[0] < 0xfe {
                break;
            }
            let count = self.source.read(&mut self.buffer[self.rest.end..])?;
            self.rest.end += count;
            self.ended = count == 0;
        }
        let head = &self.buffer[self.rest.clone()];
        if self.source.unpack(head) {
            (self.rest, self.ended) = (0..0, false);
            return self.start();
        }
        if let Some((_, name)) = NOT_TEXT.iter().find(|(magic, _)| head.starts_with(magic)) {
            return Err(Error::new(ErrorKind::Syntax, format!("this is {name} data, not text; unpack it first")));
        }
        self.decoding = Decoding::after_mark(head)?.filter(|_| !head.starts_with(b"\xff\xfe\0\0"));
        if self.decoding.is_some() {
            (self.rest, self.ended) = (0..0, false);
        } else if head[..head.len().min(4)].contains(&0) {
            let cause = "this is binary data, UTF-32, or UTF-16 without a byte-order mark; save it as UTF-8 text";
            return Err(Error::new(ErrorKind::Syntax, cause));
        }
        Ok(())
    }
}

#[inline]
fn find_line_end(bytes: &[u8]) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', bytes)
}

#[cfg(test)]
mod tests {
    use std::io;

    use super::*;

    /// Hands over at most `step` bytes a call.
    struct Trickle<'a>(&'a [u8], usize);

    impl Read for Trickle<'_> {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            let step = self.1.min(out.len());
            self.0.read(&mut out[..step])
        }
    }

    fn all(mut lines: Lines<impl Read>) -> Result<Vec<String>> {
        let mut found = Vec::new();
        while let Some(line) = lines.next_line()? {
            found.push(String::from_utf8(line.to_vec()).unwrap());
            assert_eq!(lines.number(), found.len() as u64);
        }
        Ok(found)
    }

    fn encodings(text: &str) -> [Vec<u8>; 3] {
        let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        [text.into(), units().flat_map(u16::to_le_bytes).collect(), units().flat_map(u16::to_be_bytes).collect()]
    }

    #[test]
    fn every_way_of_saving_gives_the_same_lines() {
        let long = "é😀x".repeat(3000);
        let expected = ["1 2", "", "", &long, "last"];
        for ending in ["\n", "\r\n", "\r"] {
            for (mark, last) in [("", ""), ("\u{feff}", ""), ("", ending), ("\u{feff}", ending)] {
                for bytes in encodings(&format!("{mark}{}{last}", expected.join(ending))) {
                    for step in [1, 3, 1 << 20] {
                        assert_eq!(all(Lines::new(Trickle(&bytes, step))).unwrap(), expected);
                    }
                }
            }
        }
    }

    #[test]
    fn short_inputs_and_joined_files() {
        let read = |bytes: &[u8]| all(Lines::new(bytes)).unwrap();
        assert!(read(b"").is_empty());
        assert_eq!(read(b"\n"), [""]);
        assert_eq!(read(b"7"), ["7"]);
        assert_eq!(read(b"\xff\xfe7\0"), ["7"]);
        assert_eq!(read("\u{feff}a\n\u{feff}b".as_bytes()), ["a", "b"]);
    }

    #[test]
    fn refusals_name_the_line_and_the_cause() {
        let refusal = |bytes: &[u8]| all(Lines { limit: 5000, ..Lines::new(bytes) }).unwrap_err().to_string();
        assert_eq!(refusal(b"PK\x03\x04"), "line 1: this is zip data, not text; unpack it first");
        for bytes in [&[0; 9][..], b"7\0\n\0", b"\xff\xfe\0\x007\0\0\0"] {
            assert!(refusal(bytes).starts_with("line 1: this is binary data, UTF-32, or UTF-16 without"));
        }
        assert_eq!(refusal(b"\xff\xfea\0\n\0b"), "line 2: broken UTF-16 text");
        assert_eq!(refusal(b"\xff\xfea\0\n\0\x00\xd8a\0"), "line 2: broken UTF-16 text");
        assert_eq!(refusal(&[b"a\n", &[b'x'; 9000][..]].concat()), "line 2: the line is longer than 5000 bytes");
    }

    #[test]
    fn a_whole_line_is_returned_without_waiting_for_more() {
        struct Never;
        impl Read for Never {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                panic!("waited");
            }
        }
        let mut lines = Lines::new(b"1\r\n2\r\n".chain(Never));
        assert_eq!(lines.next_line().unwrap().unwrap(), b"1");
        assert!(!lines.may_wait());
        assert_eq!(lines.next_line().unwrap().unwrap(), b"2");
        assert!(lines.may_wait());
        assert_eq!(Lines::new(b"1\n".chain(Never)).next_line().unwrap().unwrap(), b"1");
    }
}
