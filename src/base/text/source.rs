//! A stream of bytes, unpacked if it is compressed and decoded if it is marked as UTF-16.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

#[cfg(feature = "all-formats")]
use super::gzip::Gzip;
use crate::{Error, ErrorKind, Result, memory};

pub(super) enum Source<R> {
    Plain(R),
    /// `None` only while the stream moves here from `Plain`.
    #[cfg(feature = "all-formats")]
    Gzip(Option<Box<Gzip<R>>>),
}

impl<R: Read> Source<R> {
    /// Starts again from `head`, the bytes read so far, if they begin a compressed stream that can be unpacked.
    #[cfg(feature = "all-formats")]
    pub(super) fn unpack(&mut self, head: &[u8]) -> bool {
        let is_packed = matches!(self, Self::Plain(_)) && head.starts_with(b"\x1f\x8b");
        if is_packed && let Self::Plain(stream) = std::mem::replace(self, Self::Gzip(None)) {
            *self = Self::Gzip(Some(Box::new(Gzip::new(head, stream))));
        }
        is_packed
    }

    #[cfg(not(feature = "all-formats"))]
    pub(super) fn unpack(&mut self, _head: &[u8]) -> bool {
        false
    }

    /// Reads at least one byte, or none at the end.
    pub(super) fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        loop {
            let outcome = match self {
                Self::Plain(stream) => stream.read(buffer),
                #[cfg(feature = "all-formats")]
                Self::Gzip(gzip) => gzip.as_mut().map_or(Ok(Ok(0)), |gzip| gzip.read(buffer))?,
            };
            match outcome {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return outcome.map_err(|error| Error::new(ErrorKind::Io, format!("cannot read: {error}"))),
            }
        }
    }
}

/// Feeds a source to `encoding_rs`. Its own adapter would wait for three bytes of a first line that has two, and would
/// replace broken text, so that two names could become one.
pub(super) struct Decoding {
    decoder: Decoder,
    /// Bytes that are read but not yet decoded.
    raw: Vec<u8>,
    /// The decoder has met the end, or else broken text.
    outcome: Option<Result<usize>>,
}

impl Decoding {
    const CHUNK: usize = 1 << 12;

    /// `None` unless `head`, the bytes read so far, starts with the mark of another encoding than UTF-8.
    pub(super) fn after_mark(head: &[u8]) -> Result<Option<Self>> {
        let Some((encoding, _)) = Encoding::for_bom(head).filter(|&(encoding, _)| encoding != UTF_8) else {
            return Ok(None);
        };
        let mut raw = memory::with_capacity(Self::CHUNK.max(head.len()))?;
        raw.extend_from_slice(head);
        Ok(Some(Self { decoder: encoding.new_decoder(), raw, outcome: None }))
    }

    /// Writes UTF-8 into `out`, which has room for any character, and returns its length: 0 at the end.
    pub(super) fn read(&mut self, source: &mut Source<impl Read>, out: &mut [u8]) -> Result<usize> {
        loop {
            if let Some(outcome) = &self.outcome {
                return outcome.clone();
            } else if self.raw.is_empty() {
                self.raw.resize(Self::CHUNK, 0);
                let count = source.read(&mut self.raw)?;
                self.raw.truncate(count);
            }
            let is_last = self.raw.is_empty();
            let (result, taken, written) = self.decoder.decode_to_utf8_without_replacement(&self.raw, out, is_last);
            self.raw.drain(..taken);
            self.outcome = match result {
                DecoderResult::Malformed(..) => Some(Err(Error::new(ErrorKind::Syntax, "broken UTF-16 text"))),
                _ => is_last.then_some(Ok(0)),
            };
            if written > 0 {
                return Ok(written);
            }
        }
    }
}
