//! Kernels for combinations.

#[cfg(target_arch = "x86_64")]
mod bisect;
mod guided;
mod tables;
mod weights;

use std::sync::Arc;

use super::{Batch, Single, Tuned};
use crate::Result;
use crate::cpu::{Cpu, on_cpu};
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
    let singles = [
        single::<0>,
        single::<1>,
        single::<2>,
        single::<3>,
        single::<4>,
        single::<5>,
        single::<6>,
        single::<7>,
        single::<8>,
    ];
    let single = singles.get(k as usize).unwrap_or(&singles[0])(tables.clone());
    let batch = Batches {
        #[cfg(target_arch = "x86_64")]
        bisect: if let Cpu::Avx512(isa) = cpu { bisect::Bisect::new(isa, &tables) } else { None },
        tables,
    };
    Ok(Tuned { single: Some(single), batch: Some(Box::new(batch)), lists_by_rank: false })
}

/// `K` is k, so that short loops unroll, or 0 for any k.
struct Singles<const K: usize>(Arc<Tables>);

fn single<const K: usize>(tables: Arc<Tables>) -> Box<dyn Single> {
    Box::new(Singles::<K>(tables))
}

impl<const K: usize> Single for Singles<K> {
    fn rank(&self, object: &[u32]) -> Option<u64> {
        self.0.rank_one(if K == 0 { object.len() } else { K }, object)
    }

    fn unrank(&self, rank: u64, object: &mut [u32]) -> bool {
        self.0.unrank_one(if K == 0 { object.len() } else { K }, rank, object)
    }
}

struct Batches {
    tables: Arc<Tables>,
    #[cfg(target_arch = "x86_64")]
    bisect: Option<bisect::Bisect>,
}

impl Batch for Batches {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        self.tables.rank_many(objects, ranks)
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        #[cfg(target_arch = "x86_64")]
        if let Some(bisect) = &self.bisect {
            return bisect.unrank_many(&self.tables, ranks, objects);
        }
        on_cpu!(self.tables.cpu, |_isa| self.tables.unrank_many(ranks, objects))
    }
}
