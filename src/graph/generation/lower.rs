//! The graph at which a walk stands, and its graph6 line. Graphs in a row differ little, so the line is only mended.

use super::parent::with_vertex;
use crate::Result;
use crate::graph::Graph;
use crate::graph::bit_rows::{Rows, WIDTH, members};

/// What graph6 adds to six bits to make a character.
const ZERO: u8 = 63;

/// The number of vertices, the matrix and the newline.
pub(super) const fn line_length(vertices: usize) -> usize {
    2 + (vertices * vertices.saturating_sub(1) / 2).div_ceil(6)
}

/// The longest line, and a word past its end.
const ROOM: usize = line_length(WIDTH) + 8;

/// Gives each six of 48 bits a byte.
#[inline(always)]
fn spread(bits: u64) -> u64 {
    let bits = bits << 8 & 0x00ff_ffff_0000_0000 | bits & 0x00ff_ffff;
    let bits = bits << 4 & 0x0fff_0000_0fff_0000 | bits & 0x0000_0fff_0000_0fff;
    bits << 2 & 0x3f00_3f00_3f00_3f00 | bits & 0x003f_003f_003f_003f
}

#[derive(Clone)]
pub(super) struct Lower {
    /// Each vertex's lower neighbours.
    pub(super) rows: Rows,
    pub(super) count: usize,
    /// The rows as `line` has them, and those that have been set since.
    written: Rows,
    stale: u32,
    /// Each character less `ZERO`.
    line: [u8; ROOM],
}

impl Lower {
    pub(super) fn new(count: usize) -> Self {
        let mut line = [0; ROOM];
        (line[0], line[line_length(count) - 1]) = (count as u8, b'\n'.wrapping_sub(ZERO));
        Self { rows: Rows::default(), count, written: Rows::default(), stale: 0, line }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, vertex: usize, neighbors: u32) {
        self.rows[vertex] = neighbors;
        self.stale |= 1 << vertex;
    }

    pub(super) fn graph(&self) -> Result<Graph> {
        let rows = (0..self.count).fold(Rows::default(), |rows, vertex| with_vertex(&rows, vertex, self.rows[vertex]));
        Graph::from_rows(&rows[..self.count], None)
    }

    /// `out` has the length of a line.
    #[inline(always)]
    pub(super) fn write_graph6(&mut self, out: &mut [u8]) {
        for vertex in members(std::mem::take(&mut self.stale)) {
            let start = (6 + vertex * vertex.saturating_sub(1) / 2) as u32;
            let bits = u64::from((self.rows[vertex] ^ self.written[vertex]).reverse_bits()) << (16 - start % 6);
            if let Some(word) = self.line[start as usize / 6..].first_chunk_mut() {
                *word = (u64::from_be_bytes(*word) ^ spread(bits)).to_be_bytes();
            }
            self.written[vertex] = self.rows[vertex];
        }
        out.iter_mut().zip(&self.line).for_each(|(character, bits)| *character = bits.wrapping_add(ZERO));
    }
}
