//! Ranks batches of short combinations on AVX-512 with no table, eight objects at a time. Its portable twins are
//! [`super::sums`] and [`super::weights`].
//!
//! A position's weight is a binomial, and so a polynomial in the element. Times the power of two in `k!`, its
//! coefficients have odd denominators, so Horner's rule can work modulo 2^52.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::lanes::Lanes;
use super::tables::{Descent, Ladder};
use crate::base::cpu::Cpu;
use crate::base::element::Lane;
use crate::natural::big::odd_inverse;

/// The products grow as the square of the width, and look-ups do not.
const MAX_WIDTH: usize = 7;

const LANES: usize = 8;

/// The elements that are read for each group of objects.
const READ: usize = 64;

/// Only made where the CPU has AVX-512.
pub(super) struct Polynomials {
    /// For each position, from the constant up.
    coefficients: Vec<[u64; MAX_WIDTH + 1]>,
    twos: u32,
    n: u32,
    is_lex: bool,
}

impl Polynomials {
    pub(super) fn new(tables: &Ladder) -> Option<Self> {
        let (k, is_lex) = (tables.levels.len(), tables.descent == Descent::Lex);
        let twos = k as u32 - k.count_ones();
        // A polynomial of degree k takes k + 1 weights to know.
        let fits = k <= MAX_WIDTH.min(tables.spare) && tables.last >> (52 - twos) == 0;
        if !fits
            || Lanes::serve(k, tables.n as usize, tables.last)
            || tables.descent == Descent::Homogeneous
            || !matches!(tables.cpu, Cpu::Avx512(_))
        {
            return None;
        }
        let fit =
            |position: usize| interpolate(position, &tables.weights[position * (tables.stride + 1)..][..=k], twos);
        Some(Self { coefficients: (0..k).map(fit).collect(), twos, n: tables.n, is_lex })
    }

    /// Does whole groups from the front, and leaves the last few objects.
    pub(super) fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        macro_rules! by_width {
            ($is_lex:literal: $($k:literal)*) => { [$(Self::sum::<E, $k, $is_lex>),*][self.coefficients.len() - 1] };
        }
        let sum = if self.is_lex { by_width!(true: 1 2 3 4 5 6 7) } else { by_width!(false: 1 2 3 4 5 6 7) };
        // SAFETY: `new` saw the token.
        unsafe { sum(self, objects, ranks) }
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma")]
    fn sum<E: Lane, const K: usize, const IS_LEX: bool>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let (splat, coefficients) = (|word: u64| _mm512_set1_epi64(word as i64), &self.coefficients[..K]);
        let firsts: __m512i = cast([0, 1, 2, 3, 4, 5, 6, 7].map(|lane| lane * K as u64));
        let mut done = 0;
        for ranks in ranks.as_chunks_mut::<LANES>().0 {
            let Some(group) = objects.get(done * K..).and_then(<[E]>::first_chunk::<READ>) else { break };
            let (mut sum, mut elements, mut is_good) = (splat(0), splat(self.n.into()), u8::MAX);
            macro_rules! positions {
                ($($position:literal)*) => {$(
                    if let Some(coefficients) = coefficients.get($position) {
                        let bound = elements;
                        elements = pick::<E, K>(group, _mm512_add_epi64(firsts, splat($position)));
                        is_good = _mm512_mask_cmplt_epu64_mask(is_good, elements, bound);
                        let degree = if IS_LEX { K.saturating_sub($position) } else { $position + 1 };
                        let mut value = splat(coefficients[degree]);
                        for &coefficient in coefficients[..degree].iter().rev() {
                            value = _mm512_madd52lo_epu64(splat(coefficient), value, elements);
                        }
                        sum = _mm512_add_epi64(sum, value);
                    }
                )*};
            }
            positions!(6 5 4 3 2 1 0);
            if is_good != u8::MAX {
                break;
            }
            *ranks = cast(_mm512_srlv_epi64(_mm512_slli_epi64::<12>(sum), splat((12 + self.twos).into())));
            done += LANES;
        }
        done
    }
}

/// The elements at eight indexes, each below `8 K`.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
#[inline]
fn pick<E: Lane, const K: usize>(group: &[E; READ], indexes: __m512i) -> __m512i {
    if size_of::<E>() == 1 {
        return _mm512_maskz_permutexvar_epi8(0x0101_0101_0101_0101, indexes, cast(*group));
    }
    let [a, b, c, d]: [__m512i; 4] = cast(*group);
    let is_late = _mm512_test_epi32_mask(indexes, _mm512_set1_epi64(32));
    let early = _mm512_maskz_permutex2var_epi32(0x5555, a, indexes, b);
    match K {
        ..=4 => early,
        5 | 6 => _mm512_mask_permutexvar_epi32(early, is_late, indexes, c),
        _ => _mm512_mask_mov_epi32(early, is_late, _mm512_permutex2var_epi32(c, indexes, d)),
    }
}

/// The polynomial that has these values from `first` on, times `2^twos`, by Newton's forward differences.
fn interpolate(first: usize, values: &[u64], twos: u32) -> [u64; MAX_WIDTH + 1] {
    let (mut differences, mut coefficients) = (values.to_vec(), [0u64; MAX_WIDTH + 1]);
    for order in 1..values.len() {
        for index in (order..values.len()).rev() {
            differences[index] = differences[index].wrapping_sub(differences[index - 1]);
        }
    }
    for (order, difference) in differences.into_iter().enumerate().rev() {
        let factorial: u64 = (1..=order as u64).product();
        let zeros = factorial.trailing_zeros();
        // Multiplies by `x - first - order`, and adds the difference over the factorial.
        let mut below = (difference << (twos - zeros)).wrapping_mul(odd_inverse((factorial >> zeros).into()) as u64);
        for coefficient in &mut coefficients {
            (*coefficient, below) =
                (below.wrapping_sub(coefficient.wrapping_mul((first + order) as u64)), *coefficient);
        }
    }
    coefficients
}
