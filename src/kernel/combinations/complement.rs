//! Unranks lex and colex combinations of most of the elements by finding the few that they leave out, whose
//! combinations come in the opposite order.

use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::base::element::{Lane, PackedMut, convert};
use crate::kernel::block::{Block, MAX_ROW_BYTES};
use crate::kernel::isa::Isa;
use crate::kernel::{DynBatch, UnrankOne, Unranks, all_within};

/// Any stretch of this steps from 0 to 1.
static STEP: [[u8; MAX_ROW_BYTES]; 2] = [[0; MAX_ROW_BYTES], [1; MAX_ROW_BYTES]];

pub(super) struct Complement {
    pub(super) k: usize,
    /// n - k, which is at least 1, and the kernel for so many of n.
    pub(super) spare: usize,
    pub(super) others: Box<dyn DynBatch>,
    pub(super) last: u64,
}

impl Complement {
    pub(super) fn pays(n: u32, k: u32) -> bool {
        k as usize <= MAX_ROW_BYTES && (1..=k / 2).contains(&(n - k))
    }

    /// Unranks a block, with room for the ranks of the elements that are left out, and for those elements.
    #[inline(never)]
    fn complete(&self, ranks: &[u64], opposites: &mut [u64], others: &mut [u8], rows: &mut [u8]) -> bool {
        opposites.iter_mut().zip(ranks).for_each(|(opposite, rank)| *opposite = self.last.wrapping_sub(*rank));
        if !all_within(ranks, self.last) || self.others.unrank_packed(opposites, PackedMut::U8(others)) < ranks.len() {
            return false;
        }
        let others = &others[..ranks.len() * self.spare];
        on_narrow_cpu!(
            Cpu::detected(),
            match self.k {
                ..=32 => self.expand::<32>(others, rows),
                _ => self.expand::<MAX_ROW_BYTES>(others, rows),
            }
        );
        true
    }

    #[inline(always)]
    fn expand<const ROW: usize>(&self, others: &[u8], rows: &mut [u8]) {
        for (lane, others) in others.chunks_exact(self.spare).enumerate() {
            rows[lane * self.k..][..ROW].copy_from_slice(&rest::<_, ROW>(others));
        }
    }
}

/// The first `N` elements that are not among the others. Each is its position, plus the number that it has passed.
#[inline(always)]
fn rest<E: Lane, const N: usize>(others: &[E]) -> [u8; N] {
    let mut row: [u8; N] = std::array::from_fn(|position| position as u8);
    for (index, &other) in others.iter().enumerate() {
        let step = &STEP.as_flattened()[MAX_ROW_BYTES + index - other.into() as usize..][..N];
        row.iter_mut().zip(step).for_each(|(element, step)| *element += step);
    }
    row
}

/// The same for one object, with the kernel for n - k of n.
pub(super) struct OneComplement {
    pub(super) k: usize,
    pub(super) spare: usize,
    pub(super) others: Unranks,
    pub(super) last: u64,
}

impl UnrankOne for OneComplement {
    fn width(&self) -> usize {
        self.k
    }

    #[inline(never)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let others = &mut [0u8; MAX_ROW_BYTES / 2][..self.spare];
        if !self.others.one(self.last.wrapping_sub(rank), others) {
            return false;
        }
        on_narrow_cpu!(Cpu::detected(), convert(&rest::<_, MAX_ROW_BYTES>(others), object));
        true
    }
}

impl Block for Complement {
    type Element = u8;
    const GAINS_FROM_AVX512: bool = false;

    fn width(&self) -> usize {
        self.k
    }

    /// The elements that are left out, and slack for their own kernel.
    fn columns(&self) -> usize {
        self.spare + 2
    }

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(&self, _: I, ranks: &[u64; N], columns: &mut [[u8; N]], rows: &mut [u8]) -> bool {
        self.complete(ranks, &mut [0; N], columns.as_flattened_mut(), rows)
    }
}
