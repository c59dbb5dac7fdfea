//! Digits whose ranks take two words. A rank is cut into pieces of one word, and each piece gives some of the columns.

use std::ops::Range;

use super::codes::{self, Code};
use super::radix::Radix;
use crate::base::cpu::{Cpu, on_cpu};
use crate::base::element::Lane;
use crate::kernel::block::{LANES, SLACK, convert_checked};
use crate::kernel::columns;
use crate::kernel::isa::Isa;
use crate::kernel::scratch::Scratch;
use crate::kernel::wide::WideBatch;
use crate::natural::fraction::{Fraction, Reciprocal};
use crate::natural::radix::leading_product;

const MAX_COLUMNS: usize = 128;

/// Room for the rows of a block, or for its columns.
type Room = Scratch<{ LANES * MAX_COLUMNS + SLACK }>;

/// Fewer objects than this are cheaper one at a time than as a padded block.
const FEWEST: usize = 20;

pub(crate) struct Wide {
    cpu: Cpu,
    code: Code,
    mirrored: bool,
    /// The largest value of each digit.
    tops: Vec<u8>,
    /// Most significant first: the digits, the number of values that they spell, and their conversion.
    pieces: Vec<(Range<usize>, u64, Radix<u8>)>,
    /// With 2^128 objects there is none, and a rank is its own fraction.
    reciprocal: Option<Reciprocal<u128>>,
    columns: usize,
}

impl Wide {
    /// Radices come most significant first. `None` unless the elements fit bytes, and their columns the room.
    pub(crate) fn new(code: Code, radices: &[u32], mirrored: bool, last: u128) -> Option<Self> {
        let columns = columns::padded::<u8>(radices.len() * if code == Code::Insertions { 2 } else { 1 });
        if columns > MAX_COLUMNS || radices.iter().any(|&radix| radix > 256) {
            return None;
        }
        let (mut pieces, mut start) = (Vec::new(), 0);
        while start < radices.len() {
            // Below this, a piece becomes a fraction in vectors.
            let (len, count) = leading_product(&radices[start..], 1 << 62);
            pieces.push((start..start + len, count, Radix::new(&radices[start..start + len], count - 1)));
            start += len;
        }
        let (tops, reciprocal) =
            (radices.iter().map(|radix| (radix - 1) as u8), last.checked_add(1).map(Reciprocal::new));
        Some(Self { cpu: Cpu::detected(), code, mirrored, tops: tops.collect(), pieces, reciprocal, columns })
    }

    /// Writes a whole block of rows, of which the first are those of `ranks`.
    #[inline(never)]
    fn unrank_block(&self, ranks: &[u128], columns: &mut [[u8; LANES]], rows: &mut [u8]) {
        let (mut fractions, mut words, width) = ([Fraction(0); LANES], [0; LANES], self.tops.len());
        for (fraction, &rank) in fractions.iter_mut().zip(ranks) {
            *fraction = self.reciprocal.map_or(Fraction(rank), |reciprocal| reciprocal.fraction(rank));
        }
        for (digits, count, radix) in &self.pieces {
            for (word, fraction) in words.iter_mut().zip(&mut fractions) {
                *word = fraction.take((*count).into()) as u64;
            }
            on_cpu!(self.cpu, |isa| radix.split(isa, &words, &mut columns[digits.clone()]));
        }
        on_cpu!(self.cpu, |isa| {
            codes::decode(self.code, &self.tops, columns);
            if self.mirrored {
                columns[..width].reverse();
            }
            isa.to_rows(columns, width, rows);
        });
    }

    /// Ranks the first rows of a whole block, and says whether all of the block's were good.
    #[inline(never)]
    fn rank_block(&self, rows: &[u8], columns: &mut [[u8; LANES]], ranks: &mut [u128]) -> bool {
        let (mut words, width) = ([0; LANES], self.tops.len());
        let mut is_good = on_cpu!(self.cpu, |isa| {
            isa.to_columns(rows, width, columns);
            if self.mirrored {
                columns[..width].reverse();
            }
            codes::encode(self.code, &self.tops, columns)
        });
        ranks.fill(0);
        for (digits, count, radix) in &self.pieces {
            is_good &= on_cpu!(self.cpu, |_isa| {
                radix.join(&columns[digits.clone()], &mut words);
                radix.holds(&columns[digits.clone()])
            });
            for (rank, &word) in ranks.iter_mut().zip(&words) {
                *rank = rank.wrapping_mul((*count).into()).wrapping_add(word.into());
            }
        }
        is_good
    }

    /// Runs `block` on each range of a batch that is worth it, with columns and rows, and says how far it got.
    fn by_blocks(&self, count: usize, block: &mut Block) -> usize {
        if count < FEWEST {
            return 0;
        }
        let (mut columns, mut rows, mut done) = (Room::new(), Room::new(), 0);
        let (columns, rows) = (columns.zeroed(self.columns), rows.zeroed(LANES * self.tops.len() + SLACK));
        while count - done >= FEWEST && block(done..count.min(done + LANES), columns, rows) {
            done = count.min(done + LANES);
        }
        done
    }
}

type Block<'a> = dyn FnMut(Range<usize>, &mut [[u8; LANES]], &mut [u8]) -> bool + 'a;

impl WideBatch for Wide {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        let width = self.tops.len();
        self.by_blocks(ranks.len(), &mut |block, columns, rows| {
            let fits = convert_checked(&objects[block.start * width..block.end * width], rows);
            (block.len()..LANES).for_each(|lane| rows.copy_within(..width, lane * width));
            fits && self.rank_block(rows, columns, &mut ranks[block])
        })
    }

    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        let width = self.tops.len();
        self.by_blocks(ranks.len(), &mut |block, columns, rows| {
            self.unrank_block(&ranks[block.clone()], columns, rows);
            convert_checked(&rows[..block.len() * width], &mut objects[block.start * width..])
        })
    }
}
