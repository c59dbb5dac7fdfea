//! Takes the graphs of the line formats from a stream, a line at a time.

use super::decode::{LineDecoder, has_length, is_whole_graph6, without_header};
use crate::format::toolkit::*;

#[derive(Default)]
pub(crate) struct LineStream {
    /// The latest graph, which the next line may amend.
    pub(crate) latest: Vec<u8>,
    pub(crate) decoder: LineDecoder,
    /// digraph6 is named, so it may lack its `&`.
    pub(crate) expects_digraphs: bool,
    /// A line has lacked it. On two vertices graph6 has the same length, and only this tells them apart.
    pub(crate) has_bare_digraphs: bool,
}

impl LineStream {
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
        let lacks = has_length(line, |side| side * side) && !may_be_graph6;
        self.has_bare_digraphs |= lacks;
        lacks
    }
}
