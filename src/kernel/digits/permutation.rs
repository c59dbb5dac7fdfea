//! Chooses the kernels for one lex or colex permutation at a time.

#[cfg(target_arch = "x86_64")]
use self::paired::Paired;
use super::shuffles::Shuffles;
#[cfg(target_arch = "x86_64")]
use super::{prefixes::Prefixes, shifts::Shifts};
use crate::Result;
use crate::base::cpu::{Cpu, for_cpu};
use crate::kernel::Single;

/// `None` for more than 32 elements to choose from.
pub(super) fn single(radices: &[u32], mirrored: bool, last: u64) -> Result<Option<Box<dyn Single>>> {
    macro_rules! with_shuffles {
        ($isa:expr, |$shuffles:ident| $single:expr) => {
            match radices[0] {
                ..=16 => {
                    Shuffles::<_, 16>::new($isa, radices, mirrored, last).map(|$shuffles| Some(Box::new($single) as _))
                }
                17..=32 => {
                    Shuffles::<_, 32>::new($isa, radices, mirrored, last).map(|$shuffles| Some(Box::new($single) as _))
                }
                _ => Ok(None),
            }
        };
    }
    match (Cpu::detected(), radices.len()) {
        #[cfg(target_arch = "x86_64")]
        (Cpu::Avx512(isa), 7..=16) => {
            with_shuffles!(isa, |shuffles| Paired(Prefixes::new(isa, radices, mirrored), shuffles))
        }
        #[cfg(target_arch = "x86_64")]
        (Cpu::Avx2(isa), 8..=13) => {
            with_shuffles!(isa, |shuffles| Paired(Shifts::<6>::new(isa, radices, mirrored), shuffles))
        }
        #[cfg(target_arch = "x86_64")]
        (Cpu::Avx2(isa), 14..=16) => {
            with_shuffles!(isa, |shuffles| Paired(Shifts::<8>::new(isa, radices, mirrored), shuffles))
        }
        (cpu, _) => for_cpu!(cpu, |isa| with_shuffles!(isa, |shuffles| shuffles)),
    }
}

#[cfg(target_arch = "x86_64")]
mod paired {
    use crate::base::element::{Packed, PackedMut};
    use crate::kernel::Single;

    /// Ranks by the first, and unranks by the second.
    pub(super) struct Paired<A, B>(pub(super) A, pub(super) B);

    impl<A: Single, B: Single> Single for Paired<A, B> {
        fn rank(&self, object: &[u32]) -> Option<u64> {
            self.0.rank(object)
        }

        fn rank_status(&self, object: &[u32], rank: &mut u64) -> i32 {
            self.0.rank_status(object, rank)
        }

        fn rank_few(&self, objects: Packed, ranks: &mut [u64]) -> usize {
            self.0.rank_few(objects, ranks)
        }

        #[inline(always)]
        fn unrank(&self, rank: u64, object: &mut [u32]) -> bool {
            self.1.unrank(rank, object)
        }

        fn unrank_few(&self, ranks: &[u64], objects: PackedMut) -> usize {
            self.1.unrank_few(ranks, objects)
        }
    }
}
