//! From a graph to its line. `label` renumbers the vertices on the way.

use super::bits::{BitWriter, ZERO};
use super::size::{CERTIFICATE_PREFIX, Encoding, sparse6_bits, triangle, vertex_bits};
use super::small;
use crate::base::text::MAX_LINE;
use crate::format::toolkit::*;
use crate::graph::Solver;

pub(super) fn write(graph: &Graph, encoding: Encoding, out: &mut Vec<u8>) -> Result<()> {
    encoding.obstacle(graph).map_or_else(|| line(graph, encoding, |vertex| vertex, out), |what| Err(cannot_hold(what)))
}

#[inline]
pub(crate) fn write_canonical(graph: &Graph, solver: &mut Solver, out: &mut Vec<u8>) -> Result<()> {
    let Some(encoding) = Encoding::of(graph) else { return certificate(&solver.certificate(graph)?, out) };
    let labels = solver.canonical_labeling(graph)?;
    line(graph, encoding, |vertex| labels[vertex as usize], out)
}

#[inline]
fn line(graph: &Graph, encoding: Encoding, label: impl Fn(u32) -> u32, out: &mut Vec<u8>) -> Result<()> {
    match encoding {
        Encoding::Graph6 if graph.vertex_count() <= small::MAX_VERTICES => {
            put_size(graph.vertex_count(), out).and_then(|()| small::encode(graph, label, out))?;
        }
        Encoding::Graph6 => matrix(graph, label, out)?,
        Encoding::Digraph6 => put(out, b"&").and_then(|()| matrix(graph, label, out))?,
        Encoding::Sparse6 => sparse6(graph, label, out)?,
    }
    memory::push(out, b'\n')
}

#[inline]
fn matrix(graph: &Graph, label: impl Fn(u32) -> u32, out: &mut Vec<u8>) -> Result<()> {
    let (side, is_square) = (u64::from(graph.vertex_count()), graph.is_directed());
    let place = |a: u64, b: u64| if is_square { a * side + b } else { triangle(a.max(b)) + a.min(b) };
    let length = line_length(if is_square { side * side } else { triangle(side) })?;
    put_size(graph.vertex_count(), out)?;
    out.try_reserve(length)?;
    let start = out.len();
    out.resize(start + length, 0);
    let characters = &mut out[start..];
    for vertex in 0..graph.vertex_count() {
        let from = label(vertex).into();
        for &neighbor in graph.neighbors(vertex) {
            let place = place(from, label(neighbor).into());
            characters[(place / 6) as usize] |= 32 >> (place % 6);
        }
    }
    characters.iter_mut().for_each(|character| *character += ZERO);
    Ok(())
}

pub(crate) fn sparse6(graph: &Graph, label: impl Fn(u32) -> u32, out: &mut Vec<u8>) -> Result<()> {
    let mut edges = memory::with_capacity(graph.edge_count())?;
    edges.extend(graph.edges().map(|edge| {
        let (a, b) = (label(edge.from), label(edge.to));
        u64::from(a.max(b)) << 32 | u64::from(a.min(b))
    }));
    edges.sort_unstable();
    let (count, width) = (graph.vertex_count(), vertex_bits(graph.vertex_count()));
    put(out, b":")?;
    put_size(count, out)?;
    let start = out.len();
    let (mut bits, mut current) = (BitWriter::new(out, sparse6_bits(graph))?, 0);
    for edge in edges {
        let (high, low) = (edge >> 32, edge & u64::from(u32::MAX));
        if high > current + 1 {
            bits.put(1 << width | high, width + 1);
        }
        bits.put(u64::from(high == current + 1) << width | low, width + 1);
        current = high;
    }
    // Padding is all ones, unless that would read as a step to the last vertex and a loop there.
    let padding = bits.padding();
    let reads_as_loop = padding > width && count == 1 << width && current + 2 == u64::from(count);
    bits.put((1 << (padding - u32::from(reads_as_loop))) - 1, padding);
    line_length(6 * (out.len() - start) as u64).map(drop)
}

fn certificate(bytes: &[u8], out: &mut Vec<u8>) -> Result<()> {
    let length = 8 * bytes.len() as u64;
    line_length(length)?;
    put(out, CERTIFICATE_PREFIX)?;
    let mut bits = BitWriter::new(out, length)?;
    bytes.iter().for_each(|&byte| bits.put(byte.into(), 8));
    bits.put(0, bits.padding());
    memory::push(out, b'\n')
}

/// The characters that hold `bits`, if a line that has them and a prefix can be read back.
#[inline]
fn line_length(bits: u64) -> Result<usize> {
    usize::try_from(bits.div_ceil(6)).ok().filter(|&length| length <= MAX_LINE - 16).ok_or_else(|| {
        Error::new(ErrorKind::TooLarge, format!("the graph's line would be longer than {MAX_LINE} bytes"))
    })
}

#[inline]
fn put_size(count: u32, out: &mut Vec<u8>) -> Result<()> {
    let (marker, width): (&[u8], _) = match count {
        0..63 => return memory::push(out, ZERO + count as u8),
        63..258_048 => (b"~", 18),
        _ => (b"~~", 36),
    };
    put(out, marker)?;
    BitWriter::new(out, 36)?.put(count.into(), width);
    Ok(())
}
