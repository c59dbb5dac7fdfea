//! Takes the graphs of the line formats from a stream, a line at a time.

use super::decode::{LineDecoder, is_bare_digraph6, is_whole_graph6, without_header};
use crate::Result;
use crate::format::fields::{is_c_comment, on_line};
use crate::format::input::Stream;
use crate::format::put::put;

#[derive(Default)]
pub(crate) struct LineStream {
    /// The latest graph, which the next line may amend.
    pub(crate) latest: Vec<u8>,
    pub(crate) decoder: LineDecoder,
    /// digraph6 is named, so it may lack its `&`.
    expects_digraphs: bool,
    /// A line has lacked it. On two vertices graph6 has the same length, and only this tells them apart.
    has_bare_digraphs: bool,
}

impl LineStream {
    pub(crate) fn new(expects_digraphs: bool) -> Self {
        Self { expects_digraphs, ..Self::default() }
    }

    /// Leaves the next graph in `latest`, and returns its line.
    #[inline]
    pub(crate) fn advance(&mut self, input: &mut impl Stream) -> Result<Option<u64>> {
        while let Some((line, at)) = input.next()? {
            let line = without_header(line);
            match line {
                [] | [b'#' | b'%', ..] => continue,
                // A lone `C` after a graph is no comment, but a graph of 4 vertices that is cut short.
                _ if is_c_comment(line) && (line != b"C" || self.latest.is_empty()) => continue,
                [b';', ..] => self.decoder.amend(&mut self.latest, line).map_err(on_line(at))?,
                _ => {
                    self.latest.clear();
                    if self.expects_digraphs && self.lacks_prefix(line) {
                        put(&mut self.latest, b"&")?;
                    }
                    put(&mut self.latest, line)?;
                }
            }
            return Ok(Some(at));
        }
        Ok(None)
    }

    fn lacks_prefix(&mut self, line: &[u8]) -> bool {
        let may_be_graph6 = !self.has_bare_digraphs && is_whole_graph6(line) && self.decoder.read(line).is_ok();
        let lacks = is_bare_digraph6(line) && !may_be_graph6;
        self.has_bare_digraphs |= lacks;
        lacks
    }
}
