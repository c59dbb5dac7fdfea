//! [`Isa`] and [`Vectors`] on NEON, whose vector is one lane.
//!
//! Every `unsafe` block here holds for one reason: the receiver is a token, so the machine has the instructions.

use std::arch::aarch64::*;

use bytemuck::cast;

use super::Isa;
use super::blocks::{self, block_operations};
use super::vector::Vectors;
use crate::base::cpu::Neon;
use crate::base::element::Lane;
use crate::kernel::fractions::Group;

impl Isa for Neon {
    #[inline(always)]
    fn look_up<const N: usize>(self, names: &[u8; 64], count: usize, indexes: &[u8; N]) -> [u8; N] {
        let (names, mut found): (uint8x16x4_t, _) = (cast(*names), *indexes);
        for found in found.as_chunks_mut::<16>().0 {
            let indexes = cast(*found);
            // An index past the table gives 0.
            *found =
                cast(unsafe { if count > 16 { vqtbl4q_u8(names, indexes) } else { vqtbl1q_u8(names.0, indexes) } });
        }
        found
    }

    #[inline(always)]
    fn shuffle<const N: usize>(self, bytes: &[u8; N], indexes: [u8; N]) -> [u8; N] {
        if N == 16 {
            return cast(self.shuffle_8(cast(*bytes), cast(indexes)));
        }
        let (bytes, [low, high]): (uint8x16x2_t, [uint8x16_t; 2]) = (cast(*bytes), cast(indexes));
        cast(unsafe { [vqtbl2q_u8(bytes, low), vqtbl2q_u8(bytes, high)] })
    }

    #[inline(always)]
    fn spread_bits(self, bits: u32) -> [u8; 32] {
        let (bytes, weights) = (self.splat_64(bits.into()), self.splat_64(0x8040_2010_0804_0201));
        let mut flags: [uint8x16_t; 2] = cast([[0u8; 8], [1; 8], [2; 8], [3; 8]]);
        for half in &mut flags {
            *half = unsafe { vshrq_n_u8(vtstq_u8(vqtbl1q_u8(bytes, *half), weights), 7) };
        }
        cast(flags)
    }

    block_operations!();
}

/// The casts give each intrinsic the size of element that it asks for.
macro_rules! binary {
    ($($name:ident = $intrinsic:ident),* $(,)?) => {$(
        #[inline(always)]
        fn $name(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
            cast(unsafe { $intrinsic(cast(a), cast(b)) })
        }
    )*};
}

impl Vectors for Neon {
    type Vector = uint8x16_t;

    #[inline(always)]
    fn join(self, lane: impl Fn(usize) -> [u8; 16]) -> uint8x16_t {
        cast(lane(0))
    }

    #[inline(always)]
    fn lane(self, vector: uint8x16_t, _: usize) -> [u8; 16] {
        cast(vector)
    }

    #[inline(always)]
    fn splat_16(self, value: u16) -> uint8x16_t {
        cast(unsafe { vdupq_n_u16(value) })
    }

    #[inline(always)]
    fn splat_64(self, value: u64) -> uint8x16_t {
        cast(unsafe { vdupq_n_u64(value) })
    }

    #[inline(always)]
    fn high_32(self, a: uint8x16_t) -> uint8x16_t {
        cast(unsafe { vshrq_n_u64(cast(a), 32) })
    }

    #[inline(always)]
    fn mul_high_16(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        let (a, b) = (cast(a), cast(b));
        cast(unsafe { vuzp2q_u16(cast(vmull_u16(vget_low_u16(a), vget_low_u16(b))), cast(vmull_high_u16(a, b))) })
    }

    #[inline(always)]
    fn mul_wide_32(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        cast(unsafe { vmull_u32(vmovn_u64(cast(a)), vmovn_u64(cast(b))) })
    }

    binary! {
        shuffle_8 = vqtbl1q_u8, zip_low_8 = vzip1q_u8, zip_high_8 = vzip2q_u8, zip_low_32 = vzip1q_u32,
        zip_high_32 = vzip2q_u32, pack_16 = vuzp1q_u8, pack_32 = vuzp1q_u16, pack_high_32 = vuzp2q_u32,
        add_16 = vaddq_u16, add_64 = vaddq_u64, mul_low_16 = vmulq_u16,
    }
}
