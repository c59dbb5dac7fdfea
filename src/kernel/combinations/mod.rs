//! Kernels for combinations.

mod bisect;
mod calls;
mod complement;
mod formula;
mod guided;
#[cfg(target_arch = "x86_64")]
mod polynomials;
mod sums;
mod tables;
mod weights;
pub(crate) mod wide;

use std::sync::Arc;

use self::bisect::Bisect;
use self::calls::{Batches, Shared};
use self::complement::{Complement, OneComplement};
pub(crate) use self::sums::Sums;
pub(crate) use self::tables::Descent;
use self::tables::Ladder;
use super::block::blocks;
use super::race::fastest;
use super::{DynBatch, Tuned};
use crate::Result;
use crate::base::cpu::Cpu;

/// The kernels for `k` of `n`, with k at least 1.
#[inline(never)]
pub(crate) fn tuned(n: u32, k: u32, descent: Descent, last: u64) -> Result<Tuned> {
    let Some(levels) = tables::levels(n, k)? else {
        return Ok(Tuned { batch: formula::batch(n, k, descent, last), ..Tuned::default() });
    };
    let (cpu, spare) = (Cpu::detected(), (n - k) as usize);
    // The searches trust every rank up to the last to be within the levels.
    assert!(levels[k as usize - 1].start(spare + 1).checked_sub(1) == Some(last));
    let (weights, row_ends) = (weights::weights(&levels, spare, descent, last)?, weights::row_ends(k as usize)?);
    let tables = Arc::new(Ladder {
        cpu,
        n,
        spare,
        descent,
        last,
        pascal: guided::pascal(&levels, n as usize, descent)?,
        levels,
        weights,
        stride: weights::stride(k as usize, spare),
        row_ends,
    });
    let mut others = Tuned::default();
    let unranker: Option<Box<dyn DynBatch>> = match descent {
        Descent::Lex | Descent::Colex if Complement::pays(n, k) => {
            let complement = |others| blocks(Complement { k: k as usize, spare, others, last }, cpu, 8);
            others = tuned(n, n - k, descent, last)?;
            others.batch.map(complement)
        }
        _ => fastest(&|cpu| Some(blocks(Bisect::new(cpu, &tables)?, cpu, 14))),
    };
    let batch = Box::new(Batches::new(tables.clone(), unranker));
    let single = calls::short(Shared(tables)).unwrap_or_else(|own| match others.single {
        Some(others) => Box::new(OneComplement { own, others }),
        None => Box::new(own),
    });
    Ok(Tuned { single: Some(single), batch: Some(batch), ..Tuned::default() })
}
