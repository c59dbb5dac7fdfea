//! Kernels for combinations.

mod bisect;
mod calls;
mod complement;
mod formula;
mod guided;
#[cfg(target_arch = "x86_64")]
mod lanes;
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
use super::{Fewest, Single, Tuned, Unranks};
use crate::Result;
use crate::base::cpu::{Cpu, Portable};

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
    let (unranker, unranks) = match descent {
        Descent::Lex | Descent::Colex if Complement::pays(n, k) => {
            let (k, others) = (k as usize, tuned(n, n - k, descent, last)?);
            let batch = |others| blocks(Complement { k, spare, others, last }, cpu, Fewest::new(0, 12));
            let one = |others| Unranks::new(Portable, OneComplement { k, spare, others, last });
            (others.batch.map(batch), others.single.unranks.map(one))
        }
        _ => (
            fastest(&|cpu| Some(blocks(Bisect::new(cpu, &tables)?, cpu, Fewest::new(0, 28)))),
            Some(Unranks::new(Portable, Shared(tables.clone()))),
        ),
    };
    let single = Single { ranks: Some(calls::ranks(tables.clone())), unranks };
    Ok(Tuned { single, batch: Some(Box::new(Batches::new(tables, unranker))), ..Tuned::default() })
}
