//! Unranks combinations with up to 64 gaps by bisecting in every byte lane at once. Its portable twin is
//! [`super::guided`].
//!
//! A rank is cut into limbs of 7 bits, each in a column of its own, and so is each binomial. A probe is then one byte
//! look-up, one subtraction and one comparison for each limb, and the eighth bit holds the borrow. Lower levels have
//! smaller ranks, and fewer limbs.

use bytemuck::{cast, cast_slice};

use super::{Descent, Tables};
use crate::cpu::{Cpu, on_cpu};
use crate::element::Lane;
use crate::kernel::block::{self, LANES, Lanes, MAX_ROW_BYTES};
use crate::kernel::isa::Isa;
use crate::kernel::{all_within, columns};

const LIMB_BITS: usize = 7;
const MAX_LIMBS: usize = 9;

/// One limb of a level's starts.
struct Limb {
    /// As a search tree: node 1 is the root, and the children of a node are twice it and one more.
    heap: [u8; 96],
    /// By gap: its start, or where sublists run backwards, its last rank.
    bounds: [u8; 64],
}

pub(super) struct Bisect {
    /// The probes in each search.
    depth: u32,
    /// From the smallest element up, each with its limbs from the lowest up.
    levels: Vec<Vec<Limb>>,
}

impl Bisect {
    pub(super) fn new(tables: &Tables) -> Option<Self> {
        let gaps = tables.spare + 1;
        let fits =
            gaps <= 64 && tables.levels.len() <= MAX_ROW_BYTES && tables.last < (1 << (LIMB_BITS * MAX_LIMBS)) - 1;
        if !fits || tables.descent == Descent::Homogeneous || matches!(tables.cpu, Cpu::Portable(_)) {
            return None;
        }
        let depth = gaps.next_power_of_two().ilog2();
        let levels = tables.levels.iter().map(|level| {
            let start = |gap: usize| level.start(gap.min(gaps));
            let middle = |node: usize| ((2 * node + 1) << depth.saturating_sub(node.max(1).ilog2() + 1)) % (1 << depth);
            let bound = |gap| if tables.descent == Descent::RevolvingDoor { start(gap + 1) - 1 } else { start(gap) };
            let limb = |shift: u32| Limb {
                heap: std::array::from_fn(|node| (start(middle(node)) >> shift) as u8 & 127),
                bounds: std::array::from_fn(|gap| (bound(gap) >> shift) as u8 & 127),
            };
            (0..=start(gaps).ilog2()).step_by(LIMB_BITS).map(limb).collect()
        });
        Some(Self { depth, levels: levels.collect() })
    }

    pub(super) fn unrank_many<E: Lane>(&self, tables: &Tables, ranks: &[u64], objects: &mut [E]) -> usize {
        let k = self.levels.len();
        block::unrank_blocks(k, columns::padded::<u8>(k), ranks, objects, &|ranks, columns, rows| {
            self.unrank_block(tables, ranks, columns, rows)
        })
    }

    fn unrank_block(&self, tables: &Tables, ranks: &Lanes<u64>, columns: &mut [Lanes<u8>], rows: &mut [u8]) -> bool {
        let (k, is_lex, is_door) =
            (self.levels.len(), tables.descent == Descent::Lex, tables.descent == Descent::RevolvingDoor);
        on_cpu!(tables.cpu, |isa| {
            let mut limbs = [[0; LANES]; MAX_LIMBS];
            cut(isa, ranks, is_lex.then_some(tables.last), &mut limbs, self.levels[k - 1].len());
            for (index, level) in self.levels.iter().enumerate().rev() {
                let mut gaps = limbs[0];
                if index > 0 {
                    gaps = self.search(isa, level, &limbs);
                    match self.depth {
                        ..=4 => descend::<_, 16>(isa, level, &gaps, is_door, &mut limbs),
                        5 => descend::<_, 32>(isa, level, &gaps, is_door, &mut limbs),
                        _ => descend::<_, 64>(isa, level, &gaps, is_door, &mut limbs),
                    }
                }
                let position = if is_lex { k - 1 - index } else { index };
                let (flip, offset) = if is_lex { (u8::MAX, tables.spare + 1 + position) } else { (0, position) };
                for (element, gap) in columns[position].iter_mut().zip(gaps) {
                    *element = (gap ^ flip).wrapping_add(offset as u8);
                }
            }
            columns::to_rows(isa, columns, k, rows);
            all_within(ranks, tables.last)
        })
    }

    #[inline(always)]
    fn search<I: Isa>(&self, isa: I, level: &[Limb], ranks: &[Lanes<u8>]) -> Lanes<u8> {
        let mut gaps = [0; LANES];
        macro_rules! probes {
            ($($row:literal)*) => {$(
                if $row < self.depth {
                    probe::<I, { 1 << $row }>(isa, level, ranks, &mut gaps);
                }
            )*};
        }
        probes!(0 1 2 3 4 5);
        gaps
    }
}

/// Cuts the ranks, or what they lack of `mirror`, into `count` limbs.
#[inline(always)]
fn cut<I: Isa>(isa: I, ranks: &Lanes<u64>, mirror: Option<u64>, limbs: &mut [Lanes<u8>; MAX_LIMBS], count: usize) {
    let (flip, offset) = mirror.map_or((0, 0), |last| (u64::MAX, last + 1));
    let mut words = [0u64; LANES + 8];
    for (word, rank) in words.iter_mut().zip(ranks) {
        *word = (rank ^ flip).wrapping_add(offset).to_le();
    }
    isa.to_columns(cast_slice(&words), 8, limbs);
    // Limb i is the top i bits of byte i - 1, then the low bits of byte i.
    for index in (0..count).rev() {
        let (below, mut pairs): ([u16; LANES / 2], [u16; LANES / 2]) =
            (cast(limbs[index.saturating_sub(1)]), cast(limbs[index]));
        let low_bits = 0x0101 * ((1u16 << index) - 1);
        for (pair, below) in pairs.iter_mut().zip(below) {
            *pair = (below >> (8 - index) & low_bits | *pair << index & !low_bits) & 0x7f7f;
        }
        limbs[index] = cast(pairs);
    }
}

#[inline(always)]
fn look_up<I: Isa>(isa: I, table: &[u8], count: usize, indexes: &Lanes<u8>) -> Lanes<u8> {
    let (table, indexes) = (&table.as_chunks().0[0], indexes.as_chunks().0);
    cast([isa.look_up(table, count, &indexes[0]), isa.look_up(table, count, &indexes[1])])
}

/// Takes each node, counted from 0 within its row of `NODES`, to the child that holds its rank.
#[inline(always)]
fn probe<I: Isa, const NODES: usize>(isa: I, level: &[Limb], ranks: &[Lanes<u8>], nodes: &mut Lanes<u8>) {
    // All ones while the rank's limbs so far have reached the start's.
    let mut reached = [u8::MAX; LANES];
    for (limb, ranks) in level.iter().zip(ranks) {
        let starts = if NODES == 1 { [limb.heap[1]; LANES] } else { look_up(isa, &limb.heap[NODES..], NODES, nodes) };
        for lane in 0..LANES {
            let start = starts[lane].wrapping_add(reached[lane]);
            reached[lane] = u8::from(start.is_signed_less(ranks[lane])).wrapping_neg();
        }
    }
    for (node, reached) in nodes.iter_mut().zip(reached) {
        *node = node.wrapping_add(*node).wrapping_sub(reached);
    }
}

/// Leaves each rank within the sublist below its gap.
#[inline(always)]
fn descend<I: Isa, const GAPS: usize>(
    isa: I,
    level: &[Limb],
    gaps: &Lanes<u8>,
    is_backwards: bool,
    ranks: &mut [Lanes<u8>],
) {
    let (mut borrows, flip) = ([u8::from(is_backwards).wrapping_neg(); LANES], if is_backwards { 127 } else { 0 });
    // Backwards, the result is the complement of `rank - bound - 1`.
    for (limb, ranks) in level.iter().zip(ranks) {
        let bounds = look_up(isa, &limb.bounds, GAPS, gaps);
        for lane in 0..LANES {
            let difference = ranks[lane].wrapping_sub(bounds[lane]).wrapping_add(borrows[lane]);
            borrows[lane] = u8::from(difference.is_signed_less(0)).wrapping_neg();
            ranks[lane] = difference & 127 ^ flip;
        }
    }
}
