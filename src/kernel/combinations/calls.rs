//! The single and batch calls that the tables answer.

use std::sync::Arc;

#[cfg(target_arch = "x86_64")]
use super::polynomials::Polynomials;
use super::sums::Sums;
use super::tables::{Descent, Ladder};
use super::weights::{FIXED_STRIDE, MAX_WORDS, rank_unrolled};
use crate::base::cpu::{Portable, Token, on_narrow_cpu};
use crate::base::element::{Lane, Packed, PackedMut};
use crate::kernel::{Batch, DynBatch, Fewest, RankOne, Ranks, Term, UnrankOne, unpacked};

/// The kernel for single objects of any size.
pub(super) struct Shared(pub(super) Arc<Ladder>);

impl RankOne for Shared {
    fn width(&self) -> usize {
        self.0.levels.len()
    }

    #[inline(always)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        self.0.rank_one(object)
    }

    #[inline(always)]
    fn rank_some<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        if ranks.len() < 4 { 0 } else { self.0.rank_many(objects, ranks) }
    }
}

impl UnrankOne for Shared {
    fn width(&self) -> usize {
        self.0.levels.len()
    }

    #[inline(always)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        unrank_one(&self.0, rank, object)
    }

    /// The searches of several objects overlap, which pays from the third.
    #[inline(always)]
    fn unrank_some<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        if ranks.len() < 3 { 0 } else { search(&self.0, ranks, E::packed_mut(objects)) }
    }
}

#[inline(never)]
fn unrank_one<E: Lane>(tables: &Ladder, rank: u64, object: &mut [E]) -> bool {
    let Some(isa) = tables.cpu.narrow() else { return tables.unrank_one(rank, object) };
    isa.enable_with(
        tables,
        rank,
        object,
        #[inline(always)]
        |tables, rank, object| tables.unrank_one(rank, object),
    )
}

#[inline(never)]
fn search(tables: &Ladder, ranks: &[u64], objects: PackedMut) -> usize {
    unpacked!(PackedMut(objects) => on_narrow_cpu!(tables.cpu, tables.unrank_many(ranks, objects)))
}

pub(super) struct Batches {
    tables: Arc<Ladder>,
    /// Unranks faster than the tables do, where there is one.
    unranker: Option<Box<dyn DynBatch>>,
    sums: Sums,
    #[cfg(target_arch = "x86_64")]
    polynomials: Option<Polynomials>,
}

impl Batches {
    pub(super) fn new(tables: Arc<Ladder>, unranker: Option<Box<dyn DynBatch>>) -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            polynomials: Polynomials::new(&tables),
            sums: Sums::new(tables.levels.len(), tables.last),
            tables,
            unranker,
        }
    }
}

impl Batch for Batches {
    /// What is left goes to the kernel for single objects.
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        #[cfg(target_arch = "x86_64")]
        if let Some(polynomials) = &self.polynomials {
            return polynomials.rank(objects, ranks);
        }
        match (E::packed(objects), self.tables.levels.len(), self.tables.descent) {
            (.., Descent::Homogeneous) => 0,
            (Packed::U32(objects), ..=MAX_WORDS, _) => self.tables.rank_words(objects, ranks),
            _ => self.sums.rank(&|| self.tables.terms(), objects, ranks),
        }
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        match &self.unranker {
            Some(unranker) => unranker.unrank_packed(ranks, E::packed_mut(objects)),
            None => search(&self.tables, ranks, E::packed_mut(objects)),
        }
    }

    fn fewest(&self) -> Fewest {
        Fewest::new(16, self.unranker.as_ref().map_or(usize::MAX, |unranker| unranker.fewest().to_unrank))
    }

    fn terms(&self) -> Option<Vec<Term>> {
        self.tables.terms()
    }
}

/// Ranks objects of `K` elements. `IS_FIXED` if the stride is [`FIXED_STRIDE`].
struct Short<const K: usize, const IS_FIXED: bool>(Arc<Ladder>);

/// The kernel that ranks single objects, with its loop unrolled if they are short.
pub(super) fn ranks(tables: Arc<Ladder>) -> Ranks {
    macro_rules! by_width {
        ($($is_fixed:literal: $($k:literal)*;)*) => {
            match (tables.descent == Descent::Homogeneous, tables.stride == FIXED_STRIDE, tables.levels.len()) {
                $($((false, $is_fixed, $k) => Ranks::new(Portable, Short::<$k, $is_fixed>(tables)),)*)*
                _ => Ranks::new(Portable, Shared(tables)),
            }
        };
    }
    // With eight elements or more, no word ranks so many that the stride would grow.
    by_width! {
        true: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16;
        false: 1 2 3 4 5 6 7;
    }
}

impl<const K: usize, const IS_FIXED: bool> RankOne for Short<K, IS_FIXED> {
    #[inline(always)]
    fn width(&self) -> usize {
        K
    }

    #[inline(always)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let Ladder { n, stride, ref weights, .. } = *self.0;
        let stride = if IS_FIXED { FIXED_STRIDE } else { stride };
        // SAFETY: `ranks` chose `K` and the stride by the tables.
        unsafe { rank_unrolled::<E, K>(weights.as_ptr(), stride, n, object.first_chunk()?) }
    }
}
