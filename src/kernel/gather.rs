//! Moves the bytes of packed rows to other positions, the same in every row.

use super::isa::Isa;
use crate::base::cpu::{Cpu, on_cpu};

const PIECE: usize = 32;
/// Each piece of a row is made from all the others, so wider rows are as well done a byte at a time.
const MAX_PIECES: usize = 4;

/// Position `i` of each row of `to` gets position `sources[i]` of that row of `from`, which is as long. It says how many
/// rows it did from the front, and may have written over those after them.
pub(crate) fn gather(sources: &[u32], from: &[u8], to: &mut [u8]) -> usize {
    on_cpu!(Cpu::detected(), |isa| match sources.len().div_ceil(PIECE) {
        1 => in_pieces::<_, 1>(isa, sources, from, to),
        2 => in_pieces::<_, 2>(isa, sources, from, to),
        3..=MAX_PIECES => in_pieces::<_, MAX_PIECES>(isa, sources, from, to),
        _ => 0,
    })
}

#[inline(always)]
fn in_pieces<I: Isa, const N: usize>(isa: I, sources: &[u32], from: &[u8], to: &mut [u8]) -> usize {
    let Some(last_start) = from.len().checked_sub(N * PIECE).filter(|_| I::SHUFFLES_FAST) else { return 0 };
    // For each piece that is written, where in a piece its bytes are, and which come from each piece.
    let (mut indexes, mut masks) = ([[0; PIECE]; N], [[[0; PIECE]; N]; N]);
    for (at, &source) in sources.iter().enumerate() {
        indexes[at / PIECE][at % PIECE] = (source as usize % PIECE) as u8;
        masks[at / PIECE][source as usize / PIECE][at % PIECE] = u8::MAX;
    }
    let rows = last_start / sources.len() + 1;
    for start in (0..rows).map(|row| row * sources.len()) {
        let (read, written) = (from[start..][..N * PIECE].as_chunks().0, to[start..][..N * PIECE].as_chunks_mut().0);
        for piece in 0..N {
            let mut bytes = [0u8; PIECE];
            for other in 0..N {
                let (moved, mask) = (isa.shuffle::<PIECE>(&read[other], indexes[piece]), &masks[piece][other]);
                (0..PIECE).for_each(|at| bytes[at] |= moved[at] & mask[at]);
            }
            written[piece] = bytes;
        }
    }
    rows
}
