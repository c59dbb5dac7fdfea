//! The single and batch calls that the tables answer.

use std::sync::Arc;

#[cfg(target_arch = "x86_64")]
use super::polynomials::Polynomials;
use super::sums::Sums;
use super::tables::{Descent, Ladder};
use super::weights::{FIXED_STRIDE, MAX_WORDS, rank_unrolled};
use crate::base::cpu::{Token, on_narrow_cpu};
use crate::base::element::{Lane, Packed, PackedMut};
use crate::kernel::{Batch, DynBatch, Single, Term, rank_each, unpacked, unrank_each};

/// The [`Single`] that serves any size.
pub(super) struct Shared(pub(super) Arc<Ladder>);

impl Single for Shared {
    #[inline(always)]
    fn rank(&self, object: &[u32]) -> Option<u64> {
        self.0.rank_one(object)
    }

    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool {
        unrank_one(&self.0, rank, object)
    }

    fn rank_few(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        let width = self.0.levels.len();
        unpacked!(Packed(objects) => match ranks.len() {
            ..4 => rank_each(objects, width, ranks, |object| self.0.rank_one(object)),
            _ => self.0.rank_many(objects, ranks),
        })
    }

    /// The searches of several objects overlap, which pays from the third.
    fn unrank_few(&self, ranks: &[u64], objects: PackedMut) -> usize {
        if ranks.len() >= 3 {
            return search(&self.0, ranks, objects);
        }
        let width = self.0.levels.len();
        unpacked!(PackedMut(objects) => unrank_each(ranks, objects, width, |rank, object| unrank_one(&self.0, rank, object)))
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
            tables,
            unranker,
            sums: Sums::default(),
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

    fn terms(&self) -> Option<Vec<Term>> {
        self.tables.terms()
    }
}

/// The [`Single`] for objects of `K` elements. `IS_FIXED` if the stride is [`FIXED_STRIDE`].
struct Short<const K: usize, const IS_FIXED: bool>(Shared);

/// The [`Single`] whose loops are unrolled, or else the same that it was given.
pub(super) fn short(shared: Shared) -> Result<Box<dyn Single>, Shared> {
    macro_rules! by_width {
        ($($is_fixed:literal: $($k:literal)*;)*) => {
            match (shared.0.stride == FIXED_STRIDE, shared.0.levels.len()) {
                _ if shared.0.descent == Descent::Homogeneous => Err(shared),
                $($(($is_fixed, $k) => Ok(Box::new(Short::<$k, $is_fixed>(shared))),)*)*
                _ => Err(shared),
            }
        };
    }
    // With eight elements or more, no word ranks so many that the stride would grow.
    by_width! {
        true: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16;
        false: 1 2 3 4 5 6 7;
    }
}

impl<const K: usize, const IS_FIXED: bool> Short<K, IS_FIXED> {
    #[inline(always)]
    fn ranker<E: Lane>(&self) -> impl Fn(&[E]) -> Option<u64> {
        let Ladder { n, stride, ref weights, .. } = *self.0.0;
        let (weights, stride) = (weights.as_ptr(), if IS_FIXED { FIXED_STRIDE } else { stride });
        // SAFETY: `short` chose `K` and the stride by the tables.
        move |object| unsafe { rank_unrolled::<E, K>(weights, stride, n, object.first_chunk()?) }
    }
}

impl<const K: usize, const IS_FIXED: bool> Single for Short<K, IS_FIXED> {
    #[inline(always)]
    fn rank(&self, object: &[u32]) -> Option<u64> {
        self.ranker()(object)
    }

    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool {
        self.0.unrank(rank, object)
    }

    fn rank_few(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        unpacked!(Packed(objects) => rank_each(objects, K, ranks, self.ranker()))
    }

    fn unrank_few(&self, ranks: &[u64], objects: PackedMut) -> usize {
        self.0.unrank_few(ranks, objects)
    }
}
