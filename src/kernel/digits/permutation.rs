//! Chooses the kernels for one lex or colex permutation at a time.

use super::plain::{Picks, Plain};
#[cfg(target_arch = "x86_64")]
use super::shifts;
use super::shuffles::Shuffles;
use super::unused::Unused;
use crate::Result;
use crate::base::cpu::{Cpu, Portable};
use crate::kernel::isa::for_narrow_cpu;
use crate::kernel::{Ranks, Single, Unranks};

pub(super) fn single(radices: &[u32], mirrored: bool, last: u64) -> Result<Single> {
    let unranks = for_narrow_cpu!(Cpu::detected(), |isa| match radices[0] {
        ..=16 => Unranks::new(isa, Shuffles::<_, 16>::new(isa, radices, mirrored, last)?),
        17..=32 => Unranks::new(isa, Shuffles::<_, 32>::new(isa, radices, mirrored, last)?),
        _ => Unranks::new(Portable, Picks { digits: Plain::new(radices, false, last)?, mirrored }),
    });
    Ok(Single { ranks: ranks(radices, mirrored, last), unranks: Some(unranks) })
}

fn ranks(radices: &[u32], mirrored: bool, last: u64) -> Option<Ranks> {
    #[cfg(target_arch = "x86_64")]
    if let Some(ranks) = shifts::ranks(radices, mirrored) {
        return Some(ranks);
    }
    Some(match (Cpu::detected().narrow(), radices[0]) {
        (_, 65..) => return None,
        (Some(isa), _) => Ranks::new(isa, Unused::<false>::new(radices, mirrored, last)),
        (None, 17..) => Ranks::new(Portable, Unused::<false>::new(radices, mirrored, last)),
        (None, _) => Ranks::new(Portable, Unused::<true>::new(radices, mirrored, last)),
    })
}
