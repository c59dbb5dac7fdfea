//! graph6 for small graphs, which come by the million and cost about as much to read and write as to solve.
//!
//! A row of the adjacency matrix is one word, with vertex 0 in the highest bit. Decoding has no branch that depends on
//! the edges, and reuses the memory of the graph before.

use super::bits::{BitReader, BitWriter};
use super::size::triangle;
use crate::Result;
use crate::graph::Graph;

/// The most vertices of a small graph. Past it, a sparse matrix is read faster an edge at a time.
pub(super) const MAX_VERTICES: u32 = 32;

/// For each byte, the places of its ones from the highest bit down; and how many there are.
static ONES: ([[u32; 8]; 256], [u8; 256]) = {
    let (mut places, mut counts, mut at) = ([[0; 8]; 256], [0; 256], 0);
    while at < 256 * 8 {
        let (byte, place) = (at / 8, at % 8);
        if byte << place & 0x80 != 0 {
            places[byte][counts[byte] as usize] = place as u32;
            counts[byte] += 1;
        }
        at += 1;
    }
    (places, counts)
};

/// The graph of a matrix that has the right length, or `None` if its padding is not zero.
#[inline]
pub(super) fn decode(count: u32, matrix: &[u8], spare: Option<Graph>) -> Result<Option<Graph>> {
    let mut bits = BitReader::new(matrix);
    let [mut lower, mut upper] = [[0u32; MAX_VERTICES as usize]; 2];
    for vertex in 1..count {
        let row = (bits.take(vertex) as u32) << (32 - vertex);
        lower[vertex as usize] = row;
        // The same edges from their other ends, eight at a time in a form that compiles to vector code.
        for (eight, first) in upper.as_chunks_mut::<8>().0.iter_mut().zip((0..vertex).step_by(8)) {
            for (place, other) in eight.iter_mut().enumerate() {
                *other |= if row << first & 1 << (31 - place) != 0 { 1 << (31 - vertex) } else { 0 };
            }
        }
    }
    if bits.take(bits.remaining() as u32) != 0 {
        return Ok(None);
    }

    let (mut starts, mut targets) = spare.map(|graph| (graph.starts, graph.targets)).unwrap_or_default();
    starts.clear();
    starts.try_reserve(count as usize + 1)?;
    starts.push(0);
    // Each byte of a row writes eight neighbours, and keeps as many as it has.
    let room = (count * count + 8) as usize;
    targets.try_reserve(room.saturating_sub(targets.len()))?;
    targets.resize(room, 0);
    let mut end = 0;
    for (lower, upper) in lower.iter().zip(&upper).take(count as usize) {
        let (mut row, mut first) = (lower | upper, 0);
        while first < count {
            let byte = (row >> 24) as usize;
            targets[end..end + 8].copy_from_slice(&ONES.0[byte].map(|place| first + place));
            (end, row, first) = (end + usize::from(ONES.1[byte]), row << 8, first + 8);
        }
        starts.push(end as u32);
    }
    targets.truncate(end);
    Ok(Some(Graph {
        directed: false,
        has_loops: false,
        has_parallel_edges: false,
        edge_count: end / 2,
        starts,
        targets,
        edge_colors: Vec::new(),
        vertex_colors: Vec::new(),
        legend: None,
        given: Default::default(),
    }))
}

/// Appends the matrix of a graph whose vertices `label` renumbers.
#[inline]
pub(super) fn encode(graph: &Graph, label: impl Fn(u32) -> u32, out: &mut Vec<u8>) -> Result<()> {
    let count = graph.vertex_count();
    let slot = |vertex: u32| (vertex % MAX_VERTICES) as usize;
    // By old number, the new numbers of the neighbours; and by new number, the old one.
    let [mut rows, mut old] = [[0u32; MAX_VERTICES as usize]; 2];
    for (vertex, ends) in (0..count).zip(graph.starts.windows(2)) {
        let new = label(vertex);
        old[slot(new)] = vertex;
        for &neighbor in &graph.targets[ends[0] as usize..ends[1] as usize] {
            rows[slot(neighbor)] |= 1 << (31 - new);
        }
    }
    let mut bits = BitWriter::new(out, triangle(count.into()))?;
    (1..count).for_each(|new| bits.put((rows[slot(old[slot(new)])] >> (32 - new)).into(), new));
    bits.put(0, bits.padding());
    Ok(())
}
