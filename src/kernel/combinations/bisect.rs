//! Unranks combinations with up to 64 gaps on AVX-512, by bisecting in every lane at once. A level's binomials fit in
//! registers, in heap order, so each probe is one permute. Its portable twin is [`super::guided`].
//!
//! Every `unsafe` block here holds for one reason: the caller has an [`Avx512`] token.

use std::arch::x86_64::*;

use bytemuck::{Pod, cast, cast_slice, cast_slice_mut};

use super::{Descent, Tables};
use crate::cpu::{Avx512, Token};
use crate::element::Lane;
use crate::kernel::block::{self, LANES, Lanes, MAX_ROW_BYTES};
use crate::kernel::columns;

/// The vectors that are searched side by side, to hide each other's latency.
const CHAINS: usize = 4;

/// A lane type: ranks move to the narrower one as soon as they fit.
trait Width: Pod {
    type Mask: Copy;
    const PER_VECTOR: usize = 64 / size_of::<Self>();
    fn splat(isa: Avx512, value: u64) -> __m512i;
    /// Entry `index` of one vector, or of two, modulo their length.
    fn pick(isa: Avx512, table: &[__m512i], index: __m512i) -> __m512i;
    fn at_most(isa: Avx512, a: __m512i, b: __m512i) -> Self::Mask;
    fn select(isa: Avx512, mask: Self::Mask, set: __m512i, clear: __m512i) -> __m512i;
    fn add(isa: Avx512, a: __m512i, b: __m512i) -> __m512i;
    fn sub(isa: Avx512, a: __m512i, b: __m512i) -> __m512i;
    /// Writes the low byte of each lane.
    fn narrow(isa: Avx512, lanes: __m512i, bytes: &mut [u8]);
}

macro_rules! width {
    ($type:ty, $mask:ty, $one:ident, $two:ident, $le:ident, $blend:ident, $add:ident, $sub:ident, $narrow:ident) => {
        impl Width for $type {
            type Mask = $mask;
            #[inline(always)]
            fn splat(_: Avx512, value: u64) -> __m512i {
                cast([value as Self; Self::PER_VECTOR])
            }
            #[inline(always)]
            fn pick(_: Avx512, table: &[__m512i], index: __m512i) -> __m512i {
                unsafe { if table.len() == 1 { $one(index, table[0]) } else { $two(table[0], index, table[1]) } }
            }
            #[inline(always)]
            fn at_most(_: Avx512, a: __m512i, b: __m512i) -> $mask {
                unsafe { $le(a, b) }
            }
            #[inline(always)]
            fn select(_: Avx512, mask: $mask, set: __m512i, clear: __m512i) -> __m512i {
                unsafe { $blend(mask, clear, set) }
            }
            #[inline(always)]
            fn add(_: Avx512, a: __m512i, b: __m512i) -> __m512i {
                unsafe { $add(a, b) }
            }
            #[inline(always)]
            fn sub(_: Avx512, a: __m512i, b: __m512i) -> __m512i {
                unsafe { $sub(a, b) }
            }
            #[inline(always)]
            fn narrow(_: Avx512, lanes: __m512i, bytes: &mut [u8]) {
                bytes.copy_from_slice(&cast::<_, [u8; 16]>(unsafe { $narrow(lanes) })[..Self::PER_VECTOR]);
            }
        }
    };
}

width! { u32, __mmask16, _mm512_permutexvar_epi32, _mm512_permutex2var_epi32, _mm512_cmple_epu32_mask,
_mm512_mask_blend_epi32, _mm512_add_epi32, _mm512_sub_epi32, _mm512_cvtepi32_epi8 }
width! { u64, __mmask8, _mm512_permutexvar_epi64, _mm512_permutex2var_epi64, _mm512_cmple_epu64_mask,
_mm512_mask_blend_epi64, _mm512_add_epi64, _mm512_sub_epi64, _mm512_cvtepi64_epi8 }

/// A level's starts as a search tree: node 1 is the root, and the children of a node are twice it and one more.
struct Heap {
    /// 64 nodes, as `u64` if `is_wide` and otherwise as `u32`.
    nodes: [__m512i; 8],
    /// The ranks in the level.
    count: u64,
    is_wide: bool,
}

pub(super) struct Bisect {
    isa: Avx512,
    /// The probes in each search.
    depth: u32,
    /// From the second level up.
    heaps: Vec<Heap>,
}

impl Bisect {
    pub(super) fn new(isa: Avx512, tables: &Tables) -> Option<Self> {
        let gaps = tables.spare + 1;
        if gaps > 64 || tables.levels.len() > MAX_ROW_BYTES || tables.descent == Descent::Homogeneous {
            return None;
        }
        let depth = gaps.next_power_of_two().ilog2();
        let heaps = tables.levels[1..].iter().map(|level| {
            let starts: [u64; 64] = std::array::from_fn(|node| {
                let height = depth.saturating_sub(node.max(1).ilog2() + 1);
                level.start((((2 * node + 1) << height) % (1 << depth)).min(gaps))
            });
            let (count, narrow) = (level.start(gaps), starts.map(|start| start as u32));
            let is_wide = count > u32::MAX.into();
            Heap { nodes: if is_wide { cast(starts) } else { cast([narrow; 2]) }, count, is_wide }
        });
        Some(Self { isa, depth, heaps: heaps.collect() })
    }

    pub(super) fn unrank_many<E: Lane>(&self, tables: &Tables, ranks: &[u64], objects: &mut [E]) -> usize {
        let k = tables.levels.len();
        block::unrank_blocks(k, columns::padded::<u8>(k), ranks, objects, &|ranks, columns, rows| {
            self.isa.enable(
                #[inline(always)]
                || self.unrank_block(tables, ranks, columns, rows),
            )
        })
    }

    #[inline(always)]
    fn unrank_block(&self, tables: &Tables, ranks: &Lanes<u64>, columns: &mut [Lanes<u8>], rows: &mut [u8]) -> bool {
        let (k, is_lex, reflects) =
            (tables.levels.len(), tables.descent == Descent::Lex, tables.descent == Descent::RevolvingDoor);
        let mut wide: [__m512i; LANES / 8] = cast(*ranks);
        if is_lex {
            cast_slice_mut(&mut wide).iter_mut().for_each(|rank: &mut u64| *rank = tables.last.wrapping_sub(*rank));
        }
        let position = |index: usize| if is_lex { k - 1 - index } else { index };
        let levels = self.heaps.iter().enumerate().rev().map(|(index, heap)| (heap, position(index + 1)));
        for (heap, position) in levels.clone().filter(|(heap, _)| heap.is_wide) {
            self.search::<u64>(heap, reflects, &mut wide, &mut columns[position]);
        }
        let mut narrow: [__m512i; LANES / 16] = cast([0u32; LANES]);
        cast_slice_mut(&mut narrow)
            .iter_mut()
            .zip(cast_slice(&wide))
            .for_each(|(to, &from): (&mut u32, &u64)| *to = from as u32);
        for (heap, position) in levels.filter(|(heap, _)| !heap.is_wide) {
            self.search::<u32>(heap, reflects, &mut narrow, &mut columns[position]);
        }
        let leaves = 1u8 << self.depth;
        columns[position(0)]
            .iter_mut()
            .zip(cast_slice(&narrow))
            .for_each(|(leaf, &rank): (_, &u32)| *leaf = leaves.wrapping_add(rank as u8));
        for (position, column) in columns[..k].iter_mut().enumerate() {
            // A leaf's number is its gap plus the number of leaves.
            let (flip, offset) =
                if is_lex { (u8::MAX, leaves + tables.spare as u8 + 1) } else { (0, leaves.wrapping_neg()) };
            column.iter_mut().for_each(|leaf| *leaf = (*leaf ^ flip).wrapping_add(offset.wrapping_add(position as u8)));
        }
        columns::to_rows(self.isa, columns, k, rows);
        ranks.iter().fold(true, |all, &rank| all & (rank <= tables.last))
    }

    /// Writes the leaf that each rank reaches, and leaves the rank within the sublist below it.
    #[inline(always)]
    fn search<W: Width>(&self, heap: &Heap, reflects: bool, ranks: &mut [__m512i], leaves: &mut Lanes<u8>) {
        let groups = ranks.as_chunks_mut().0.iter_mut().zip(leaves.chunks_exact_mut(CHAINS * W::PER_VECTOR));
        for (ranks, leaves) in groups {
            if reflects {
                self.search_chains::<W, true>(heap, ranks, leaves)
            } else {
                self.search_chains::<W, false>(heap, ranks, leaves)
            }
        }
    }

    #[inline(always)]
    fn search_chains<W: Width, const REFLECTS: bool>(
        &self,
        heap: &Heap,
        ranks: &mut [__m512i; CHAINS],
        leaves: &mut [u8],
    ) {
        let (isa, one) = (self.isa, W::splat(self.isa, 1));
        // The start of the gap found so far, or if the sublist is reflected, its end.
        let (mut nodes, mut bounds) = ([one; CHAINS], [W::splat(isa, if REFLECTS { heap.count } else { 0 }); CHAINS]);
        macro_rules! probe {
            ($($level:literal)*) => {$(
                if $level < self.depth {
                    let row = &heap.nodes[(1 << $level) / W::PER_VECTOR..(2usize << $level).div_ceil(W::PER_VECTOR)];
                    for chain in 0..CHAINS {
                        let node = nodes[chain];
                        let mut start = W::pick(isa, row, node);
                        if row.len() == 4 {
                            let is_upper = W::at_most(isa, W::splat(isa, 48), node);
                            start = W::select(isa, is_upper, W::pick(isa, &row[2..], node), start);
                        }
                        let (reached, left) = (W::at_most(isa, start, ranks[chain]), W::add(isa, node, node));
                        nodes[chain] = W::select(isa, reached, W::add(isa, left, one), left);
                        let (set, clear) = if REFLECTS { (bounds[chain], start) } else { (start, bounds[chain]) };
                        bounds[chain] = W::select(isa, reached, set, clear);
                    }
                }
            )*};
        }
        probe!(0 1 2 3 4 5);
        for (chain, leaves) in leaves.chunks_exact_mut(W::PER_VECTOR).enumerate() {
            let (rank, bound) = (ranks[chain], bounds[chain]);
            ranks[chain] = if REFLECTS { W::sub(isa, W::sub(isa, bound, one), rank) } else { W::sub(isa, rank, bound) };
            W::narrow(isa, nodes[chain], leaves);
        }
    }
}
