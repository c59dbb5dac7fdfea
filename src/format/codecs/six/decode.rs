//! From a line to its graph.

use super::bits::{BitReader, ZERO, is_six_bits};
use super::size::{CERTIFICATE_PREFIX, Encoding, triangle, vertex_bits};
use super::{encode, small};
use crate::format::toolkit::*;
use crate::graph::limits;

/// The line without any `>>graph6<<` before it.
#[inline]
pub(crate) fn without_header(mut line: &[u8]) -> &[u8] {
    let headers = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"].map(str::as_bytes);
    while let Some(rest) = headers.iter().take_while(|_| line.starts_with(b">")).find_map(|it| line.strip_prefix(*it)) {
        line = rest.trim_ascii_start();
    }
    line
}

/// Whether the line is a size and just as many `entries` as that takes, perhaps with a comment after them.
pub(super) fn has_length(line: &[u8], entries: fn(u64) -> u64) -> bool {
    let size = characters(line, 0).and_then(split_size);
    size.is_ok_and(|(count, matrix)| entries(count.into()).div_ceil(6) == matrix.len() as u64)
}

pub(crate) fn is_whole_graph6(line: &[u8]) -> bool {
    has_length(line, triangle)
}

/// Whether the first line is of one of these formats, by its prefix or by its length.
pub(super) fn opens(text: Text) -> bool {
    let line = text.first_line();
    match line {
        [b'>', b'>', ..] => true,
        [b':' | b';' | b'&' | b'+' | b'.', ..] => characters(line, 1).is_ok(),
        _ if line.starts_with(CERTIFICATE_PREFIX) => characters(line, CERTIFICATE_PREFIX.len()).is_ok(),
        _ => is_whole_graph6(line),
    }
}

/// Decodes lines, and keeps its scratch memory from one to the next.
#[derive(Default)]
pub struct LineDecoder {
    edges: Vec<[u32; 2]>,
    /// The graph that was last lent out.
    spare: Option<Graph>,
}

impl LineDecoder {
    /// The graph on a line that has no header. `number` places it in its file, for errors.
    #[inline]
    pub fn decode(&mut self, line: &[u8], number: u64) -> Result<&Graph> {
        let graph = self.read(line).map_err(on_line(number))?;
        Ok(self.spare.insert(graph))
    }

    #[inline]
    pub(crate) fn read(&mut self, line: &[u8]) -> Result<Graph> {
        self.edges.clear();
        match line.first() {
            Some(b':') => {
                let (count, pairs) = split_size(characters(line, 1)?)?;
                self.read_steps::<false>(count, pairs).and_then(|()| Graph::new(count, &self.edges))
            }
            Some(b'.') => {
                let (count, steps) = split_size(characters(line, 1)?)?;
                self.read_steps::<true>(count, steps)?;
                Graph::builder(count, &self.edges).directed(true).build()
            }
            // GAP's Digraphs package used to write `+` and then the matrix by columns.
            Some(&prefix @ (b'&' | b'+')) => {
                let (count, matrix) = split_size(characters(line, 1)?)?;
                self.read_matrix(true, count, matrix, prefix == b'+')?;
                Graph::builder(count, &self.edges).directed(true).build()
            }
            _ if line.starts_with(CERTIFICATE_PREFIX) => read_certificate(characters(line, CERTIFICATE_PREFIX.len())?),
            _ => {
                let (count, matrix) = split_size(characters(line, 0)?)?;
                if count <= small::MAX_VERTICES
                    && triangle(count.into()).div_ceil(6) == matrix.len() as u64
                    && let Some(graph) = small::decode(count, matrix, self.spare.take())?
                {
                    return Ok(graph);
                }
                self.read_matrix(false, count, matrix, true).and_then(|()| Graph::new(count, &self.edges))
            }
        }
    }

    /// Reads a square, or else the triangle below its diagonal. If it is turned, an edge leads to its row.
    #[inline]
    fn read_matrix(&mut self, is_square: bool, count: u32, matrix: &[u8], is_turned: bool) -> Result<()> {
        let (format, square) = (if is_square { "digraph6" } else { "graph6" }, u64::from(count).pow(2));
        let (needed, found) =
            (if is_square { square } else { triangle(count.into()) }.div_ceil(6), matrix.len() as u64);
        if needed != found {
            let plural = if needed == 1 { "" } else { "s" };
            let advice = "; if it is digraph6 without its \"&\", say --format digraph6";
            let cause = format!("{format} for {count} vertices has {needed} character{plural} of edges, not {found}");
            return Err(malformed(if square.div_ceil(6) == found { cause + advice } else { cause }));
        }
        let edge_count: u64 = matrix.iter().map(|character| u64::from((character - ZERO).count_ones())).sum();
        limits::check(count.into(), edge_count)?;
        self.edges.try_reserve(edge_count as usize)?;
        let mut bits = BitReader::new(matrix);
        for row in 0..count {
            let push = |column| self.edges.push(if is_turned { [column, row] } else { [row, column] });
            bits.for_each_one(if is_square { count } else { row }, push);
        }
        if self.edges.len() as u64 != edge_count {
            return Err(malformed(format!("the last character of this {format} has bits set beyond the matrix")));
        }
        Ok(())
    }

    /// Each step is a bit that moves on to the next vertex, then a vertex: a later one to jump to, or else a neighbour.
    ///
    /// disparse6 has two such lists: the arcs that lead down, then those that lead up or are loops. A step to vertex
    /// `count` parts them, so a vertex takes the bits of `count`.
    #[inline]
    fn read_steps<const DIRECTED: bool>(&mut self, count: u32, steps: &[u8]) -> Result<()> {
        let format = if DIRECTED { "disparse6" } else { "sparse6" };
        let width = if DIRECTED { vertex_bits(count + 1).max(1) } else { vertex_bits(count) };
        // Padding completes the last character, though some writers of sparse6 add whole ones, which are all ones too.
        let surplus = steps.iter().rev().take_while(|&&character| character == b'~').count() as u64;
        let padding = if DIRECTED { 6 } else { 5 + 6 * surplus };
        let (mut bits, mut current, mut leads_up) = (BitReader::new(steps), 0, !DIRECTED);
        while bits.remaining() > u64::from(width) {
            let may_be_padding = leads_up && bits.remaining() <= padding;
            let step = bits.take(width + 1) as u32;
            let other = step & ((1 << width) - 1);
            current += step >> width;
            if other == count && !leads_up {
                (current, leads_up) = (0, true);
            } else if current.max(other) >= count {
                let fault = || format!("this {format} names vertex {} in a graph of {count}", current.max(other));
                return if may_be_padding { Ok(()) } else { Err(malformed(fault())) };
            } else if other > current {
                current = other;
            } else {
                limits::check(0, self.edges.len() as u64 + 1)?;
                memory::push(&mut self.edges, if leads_up { [other, current] } else { [current, other] })?;
            }
        }
        let is_whole = (leads_up || count == 0) && bits.remaining() <= padding;
        if is_whole { Ok(()) } else { Err(refusal!(0, "this {format} is cut short")) }
    }

    /// Replaces the line `latest` with sparse6 for its graph, once the edges on a `;` line are toggled.
    #[cold]
    pub(crate) fn amend(&mut self, latest: &mut Vec<u8>, changes: &[u8]) -> Result<()> {
        let before = self.read(latest).ok().filter(|graph| Encoding::Sparse6.obstacle(graph).is_none());
        let before = before.filter(|graph| !graph.has_parallel_edges()).ok_or_else(|| {
            malformed("a line that starts with \";\" must follow an undirected graph without colours or parallel edges")
        })?;
        self.edges = memory::collect(before.edges().map(|edge| [edge.from, edge.to]))?;
        self.read_steps::<false>(before.vertex_count(), characters(changes, 1)?)?;
        self.edges.sort_unstable();
        let odd = self.edges.chunk_by(|a, b| a == b).filter(|same| same.len() % 2 == 1).map(|same| same[0]);
        let after = Graph::new(before.vertex_count(), &memory::collect(odd)?)?;
        latest.clear();
        encode::sparse6(&after, |vertex| vertex, latest)
    }
}

/// The six-bit characters from `start` on, after which there may only be a comment.
#[inline]
fn characters(line: &[u8], start: usize) -> Result<&[u8]> {
    let rest = &line[start..];
    if rest.iter().fold(true, |valid, &byte| valid & is_six_bits(byte)) {
        return Ok(rest);
    }
    let (good, bad) = rest.split_at(rest.iter().take_while(|&&byte| is_six_bits(byte)).count());
    if bad[0].is_ascii_whitespace() && matches!(bad.trim_ascii_start().first(), Some(b'#' | b'%')) {
        return Ok(good);
    }
    let cause =
        format!("expected graph6, sparse6 or digraph6, whose characters run from ? to ~, found {}", quoted(bad));
    Err(malformed(cause).at(0, (start + good.len() + 1) as u64))
}

/// The number of vertices, in 6, 18 or 36 bits, and what follows it.
#[inline]
fn split_size(characters: &[u8]) -> Result<(u32, &[u8])> {
    let split = match characters {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        _ => characters.split_at_checked(1),
    };
    let (size, rest) = split.ok_or_else(|| malformed("the line ends before its number of vertices does"))?;
    Ok((vertex_count(size.iter().fold(0, |count, character| count << 6 | u64::from(character - ZERO)))?, rest))
}

fn read_certificate(characters: &[u8]) -> Result<Graph> {
    let mut bits = BitReader::new(characters);
    let bytes = memory::collect((0..bits.remaining() / 8).map(|_| bits.take(8) as u8))?;
    let padding = bits.remaining() as u32;
    if padding >= 6 || bits.take(padding) != 0 {
        return Err(malformed("the certificate is cut short"));
    }
    Graph::from_certificate(&bytes)
}
