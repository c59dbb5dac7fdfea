//! Unranks combinations with up to 64 gaps in every byte lane at once, by bisection. Its portable twin is
//! [`super::guided`].
//!
//! A rank is cut into limbs of 7 bits, each in a column of its own, and so is each binomial. A probe is then one byte
//! look-up, one subtraction and one comparison for each limb, and the eighth bit holds the borrow. Lower levels have
//! smaller ranks, and fewer limbs.

use bytemuck::cast_slice;

use super::tables::{Descent, Ladder};
use crate::base::cpu::Cpu;
use crate::base::element::Lane as _;
use crate::kernel::block::{Block, MAX_ROW_BYTES};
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
    descent: Descent,
    spare: u8,
    last: u64,
    /// The probes in each search.
    depth: u32,
    /// From the smallest element up, each with its limbs from the lowest up.
    levels: Vec<Vec<Limb>>,
}

impl Bisect {
    pub(super) fn new(cpu: Cpu, tables: &Ladder) -> Option<Self> {
        let gaps = tables.spare + 1;
        let fits =
            gaps <= 64 && tables.levels.len() <= MAX_ROW_BYTES && tables.last < (1 << (LIMB_BITS * MAX_LIMBS)) - 1;
        if !fits || tables.descent == Descent::Homogeneous || matches!(cpu, Cpu::Portable(_)) {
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
        let Ladder { descent, last, .. } = *tables;
        Some(Self { descent, spare: tables.spare as u8, last, depth, levels: levels.collect() })
    }

    /// For the level with this index: its position, and what to xor with a gap and then add to get the element.
    #[inline(always)]
    fn place(&self, index: usize) -> (usize, u8, u8) {
        let mirrored = self.levels.len() - 1 - index;
        if self.descent == Descent::Lex {
            (mirrored, u8::MAX, self.spare + 1 + mirrored as u8)
        } else {
            (index, 0, index as u8)
        }
    }

    /// Takes `PART` lanes at a time, which fit in registers.
    #[inline(always)]
    fn descend<I: Isa, const N: usize, const PART: usize>(
        &self,
        isa: I,
        level: &[Limb],
        gaps: &[u8; N],
        ranks: &mut [[u8; N]],
    ) {
        match (self.depth, self.descent == Descent::RevolvingDoor) {
            (..=4, false) => descend::<I, 16, false, N, PART>(isa, level, gaps, ranks),
            (5, false) => descend::<I, 32, false, N, PART>(isa, level, gaps, ranks),
            (_, false) => descend::<I, 64, false, N, PART>(isa, level, gaps, ranks),
            (..=5, true) => descend::<I, 32, true, N, PART>(isa, level, gaps, ranks),
            (_, true) => descend::<I, 64, true, N, PART>(isa, level, gaps, ranks),
        }
    }

    #[inline(always)]
    fn search<I: Isa, const N: usize>(&self, isa: I, level: &[Limb], ranks: &[[u8; N]]) -> [u8; N] {
        let mut gaps = [0; N];
        macro_rules! probes {
            ($($row:literal)*) => {$(
                if $row < self.depth {
                    probe::<I, { 1 << $row }, N>(isa, level, ranks, &mut gaps);
                }
            )*};
        }
        probes!(0 1 2 3 4 5);
        gaps
    }
}

impl Block for Bisect {
    type Element = u8;
    /// Each probe waits for the one before, so a large block takes little longer than a small one.
    const MOST_IN_SMALL: usize = 44;

    fn width(&self) -> usize {
        self.levels.len()
    }

    /// The elements, then the limbs.
    fn columns(&self) -> usize {
        columns::padded::<u8>(self.width()) + 16
    }

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(
        &self,
        isa: I,
        ranks: &[u64; N],
        columns: &mut [[u8; N]],
        rows: &mut [u8],
    ) -> bool {
        if const { !I::SHUFFLES_FAST } {
            return false;
        }
        let k = self.width();
        let (columns, limbs) = columns.split_at_mut(columns::padded::<u8>(k));
        let mut words = *ranks;
        if self.descent == Descent::Lex {
            words.iter_mut().for_each(|word| *word = self.last.wrapping_sub(*word));
        }
        isa.to_columns(cast_slice(&words), 8, limbs);
        // Limb i is the top i bits of byte i - 1, then the low bits of byte i.
        for index in (0..self.levels[k - 1].len()).rev() {
            limbs[index] = splice(&limbs[index.saturating_sub(1)], 8 - index, index, &limbs[index]);
        }
        for (index, level) in self.levels.iter().enumerate().rev() {
            let mut gaps = limbs[0];
            if index > 0 {
                gaps = self.search(isa, level, limbs);
                if const { N < 64 } {
                    self.descend::<I, N, N>(isa, level, &gaps, limbs);
                } else {
                    self.descend::<I, N, 64>(isa, level, &gaps, limbs);
                }
            }
            let (position, flip, offset) = self.place(index);
            for (element, gap) in columns[position].iter_mut().zip(gaps) {
                *element = (gap ^ flip).wrapping_add(offset);
            }
        }
        isa.to_rows(columns, k, rows);
        all_within(ranks, self.last)
    }
}

/// In each byte, `count` bits of `low` from bit `start`, then the bits of `high`, as far as a limb goes.
#[inline(always)]
fn splice<const N: usize>(low: &[u8; N], start: usize, count: usize, high: &[u8; N]) -> [u8; N] {
    let (mut limbs, low_mask, high_mask) = (*high, (((1 << count) - 1) & 127) as u8, (127u16 >> count << count) as u8);
    for (limb, low) in limbs.iter_mut().zip(low) {
        *limb = low >> (start % 8) & low_mask | *limb << (count % 8) & high_mask;
    }
    limbs
}

/// Takes each node, counted from 0 within its row of `NODES`, to the child that holds its rank.
#[inline(always)]
fn probe<I: Isa, const NODES: usize, const N: usize>(isa: I, level: &[Limb], ranks: &[[u8; N]], nodes: &mut [u8; N]) {
    // All ones while the rank's limbs so far have reached the start's.
    let mut reached = [u8::MAX; N];
    for (limb, ranks) in level.iter().zip(ranks) {
        let starts = if NODES == 1 {
            [limb.heap[1]; N]
        } else {
            isa.look_up(&limb.heap[NODES..].as_chunks().0[0], NODES, nodes)
        };
        for lane in 0..N {
            let start = starts[lane].wrapping_add(reached[lane]);
            reached[lane] = u8::from(start.is_signed_less(ranks[lane])).wrapping_neg();
        }
    }
    for (node, reached) in nodes.iter_mut().zip(reached) {
        *node = node.wrapping_add(*node).wrapping_sub(reached);
    }
}

/// Leaves each rank within the sublist below its gap. `BACKWARDS`, that is the complement of `rank - bound - 1`.
#[inline(always)]
fn descend<I: Isa, const GAPS: usize, const BACKWARDS: bool, const N: usize, const PART: usize>(
    isa: I,
    level: &[Limb],
    gaps: &[u8; N],
    ranks: &mut [[u8; N]],
) {
    for (part, &gaps) in gaps.as_chunks::<PART>().0.iter().enumerate() {
        let mut borrows = [u8::from(BACKWARDS).wrapping_neg(); PART];
        for (limb, ranks) in level.iter().zip(&mut *ranks) {
            let (bounds, ranks) = (isa.look_up(&limb.bounds, GAPS, &gaps), &mut ranks.as_chunks_mut::<PART>().0[part]);
            for lane in 0..PART {
                let difference = ranks[lane].wrapping_sub(bounds[lane]).wrapping_add(borrows[lane]);
                borrows[lane] = u8::from(difference.is_signed_less(0)).wrapping_neg();
                ranks[lane] = if BACKWARDS { !difference } else { difference } & 127;
            }
        }
    }
}
