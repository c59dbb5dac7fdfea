//! Kernels for combinations.

mod bisect;
mod guided;
mod tables;
mod weights;

use std::sync::Arc;

use super::{Batch, Single, Tuned};
use crate::Result;
use crate::cpu::{Cpu, Token, for_cpu, on_cpu};
use crate::element::Lane;

/// The orders of combinations, all of which settle one element at a time by its binomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Descent {
    Lex,
    Colex,
    RevolvingDoor,
    Homogeneous,
}

/// What the kernels of one space share.
struct Tables {
    cpu: Cpu,
    n: u32,
    /// n - k.
    spare: usize,
    descent: Descent,
    last: u64,
    /// One for each element, from the smallest up.
    levels: Vec<tables::Level>,
    weights: Vec<u64>,
    row_ends: Vec<u8>,
}

/// The kernels for `k` of `n`, with k at least 1, unless their tables would be too large.
pub(crate) fn tuned(n: u32, k: u32, descent: Descent, last: u64) -> Result<Tuned> {
    let Some(levels) = tables::levels(n, k)? else { return Ok(Tuned::default()) };
    let (cpu, spare) = (Cpu::detected(), (n - k) as usize);
    let (weights, row_ends) = (weights::weights(&levels, spare, descent, last)?, weights::row_ends(k as usize)?);
    let tables = Arc::new(Tables { cpu, n, spare, descent, last, levels, weights, row_ends });
    macro_rules! single {
        ($($k:literal)*) => {
            match (k, descent) {
                (_, Descent::Homogeneous) => Box::new(Singles::<0>(tables.clone())) as Box<dyn Single>,
                $(($k, _) => Box::new(Singles::<$k>(tables.clone())),)*
                _ => Box::new(Singles::<0>(tables.clone())),
            }
        };
    }
    let single = single!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    let batch = Batches { bisect: bisect::Bisect::new(&tables), tables };
    Ok(Tuned { single: Some(single), batch: Some(Box::new(batch)), lists_by_rank: false })
}

/// `K` is k, so that ranking unrolls, or 0 for any k and order.
struct Singles<const K: usize>(Arc<Tables>);

impl<const K: usize> Single for Singles<K> {
    #[inline(always)]
    fn rank(&self, object: &[u32]) -> Option<u64> {
        if K == 0 { self.0.rank_any(object) } else { self.0.rank_short::<K>(object.try_into().ok()?) }
    }

    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool {
        unrank_one(&self.0, rank, object)
    }
}

#[inline(never)]
fn unrank_one(tables: &Tables, rank: u64, object: &mut [u32]) -> bool {
    for_cpu!(tables.cpu, |isa| isa.enable_with(
        tables,
        rank,
        object,
        #[inline(always)]
        |tables, rank, object| tables.unrank_one(rank, object)
    ))
}

struct Batches {
    tables: Arc<Tables>,
    bisect: Option<bisect::Bisect>,
}

impl Batch for Batches {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        self.tables.rank_many(objects, ranks)
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        if let Some(bisect) = &self.bisect {
            return bisect.unrank_many(&self.tables, ranks, objects);
        }
        on_cpu!(self.tables.cpu, |_isa| self.tables.unrank_many(ranks, objects))
    }
}
