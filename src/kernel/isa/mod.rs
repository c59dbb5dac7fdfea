//! The few operations that the compiler cannot vectorise from a plain loop. The defaults are the portable twins.
//!
//! [`Isa`] is the one vector trait that a kernel sees. Under it, the private `Vectors` names registers, so that the
//! transposes are written once for every width. The two stay apart because the portable path has no registers to
//! name: its twins are other algorithms, shaped for the compiler's vectoriser.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod blocks;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::columns;
use super::fractions::{self, Group};
use crate::base::cpu::{Cpu, Portable, Token};
use crate::base::element::Lane;

/// The bits of each byte, lowest first.
static SPREAD: [[u8; 8]; 256] = {
    let (mut spread, mut index) = ([[0; 8]; 256], 0);
    while index < 8 * 256 {
        spread[index / 8][index % 8] = ((index / 8) >> (index % 8)) as u8 & 1;
        index += 1;
    }
    spread
};

/// An instruction set. Call these only from within [`Token::enable`], or they are slow.
pub(crate) trait Isa: Token {
    /// Whether [`Isa::shuffle`] takes an instruction or two, rather than one for each byte.
    const SHUFFLES_FAST: bool = true;

    /// `names[index]` for each index below `count`, and 0 for an index of 255 if `names[63]` is 0. `N` is whole vectors.
    #[inline(always)]
    fn look_up<const N: usize>(self, names: &[u8; 64], count: usize, indexes: &[u8; N]) -> [u8; N] {
        let mut found = [0; N];
        if count > 16 {
            found.iter_mut().zip(indexes).for_each(|(found, &index)| *found = names[usize::from(index) % 64]);
            return found;
        }
        for (name, wanted) in names[..count].iter().zip(0..) {
            found.iter_mut().zip(indexes).for_each(|(found, &index)| *found |= if index == wanted { *name } else { 0 });
        }
        found
    }

    /// `bytes[index]` for each index, which is below `N`. `N` is 16 or 32.
    #[inline(always)]
    fn shuffle<const N: usize>(self, bytes: &[u8; N], indexes: [u8; N]) -> [u8; N] {
        indexes.map(|index| bytes[usize::from(index) % N])
    }

    /// Each bit as a byte, lowest first.
    #[inline(always)]
    fn spread_bits(self, bits: u32) -> [u8; 32] {
        bytemuck::cast(bits.to_le_bytes().map(|byte| SPREAD[usize::from(byte)]))
    }

    /// The inverse of [`Isa::spread_bits`], from the lowest bit of each byte.
    #[inline(always)]
    fn gather_bits(self, flags: &[u8; 32]) -> u32 {
        let byte = |flags| {
            ((u64::from_le_bytes(flags) & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
        };
        u32::from_le_bytes(std::array::from_fn(|index| byte(flags.as_chunks().0[index])))
    }

    /// See [`columns::to_rows`].
    #[inline(always)]
    fn to_rows<C: Lane, const N: usize>(self, columns: &mut [[C; N]], width: usize, rows: &mut [C]) {
        columns::to_rows(columns, width, rows);
    }

    /// See [`columns::to_columns`].
    #[inline(always)]
    fn to_columns<C: Lane, const N: usize>(self, rows: &[C], width: usize, columns: &mut [[C; N]]) {
        columns::to_columns(rows, width, columns);
    }

    /// See [`fractions::take_digits`].
    #[inline(always)]
    fn take_digits<const N: usize>(
        self,
        fractions: &mut [u64; N],
        groups: &[Group],
        tops: &[u8],
        columns: &mut [[u8; N]],
    ) {
        fractions::take_digits(fractions, groups, tops, columns);
    }
}

impl Isa for Portable {
    const SHUFFLES_FAST: bool = false;
}

/// The set for vectors of at most 32 bytes, unless the portable path must do.
#[inline(always)]
pub(super) fn narrow(cpu: Cpu) -> Option<impl Isa> {
    match cpu.without_avx512() {
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx2(isa) => Some(isa),
        #[cfg(target_arch = "aarch64")]
        Cpu::Neon(isa) => Some(isa),
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        _ => None,
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        _ => None::<Portable>,
    }
}

/// Expands `body` for the set that [`narrow`] gives and for the portable path, and evaluates the one for `cpu`.
macro_rules! for_narrow_cpu {
    ($cpu:expr, |$isa:ident| $body:expr) => {
        match $crate::kernel::isa::narrow($cpu) {
            Some($isa) => $body,
            None => {
                let $isa = $crate::base::cpu::Portable;
                $body
            }
        }
    };
}
pub(super) use for_narrow_cpu;
