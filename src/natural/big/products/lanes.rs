//! The bottom of a product tree on AVX-512: eight parts of a leaf at once, each in a lane, in limbs of 52 bits.

use std::arch::x86_64::*;

use bytemuck::{Zeroable, cast, cast_slice};

use crate::base::cpu::Avx512;
use crate::natural::big::limbs;
use crate::{Result, memory};

const LANES: usize = 8;
const BITS: u32 = 52;

/// Up to so many factors, the lanes are not worth filling.
pub(super) const MIN_FACTORS: usize = 160;
/// A lane's share of a leaf has fewer bits than this.
const MAX_BITS: usize = 8192;
/// The most limbs that products of separate factors take side by side, which is when each fills another lane.
const ROOM: usize = LANES * (MAX_BITS / BITS as usize + 8);
/// The factors that a lane multiplies with no loop, and the limbs that those take.
const GROUP: usize = 8;
const GROUP_LIMBS: usize = 5;

/// Leaves whose product is that of the factors, none of which is 0.
pub(super) fn leaves(_: Avx512, mut factors: &[u32], scratch: &mut Vec<__m512i>) -> Result<Vec<Vec<u64>>> {
    let (mut leaves, room) = (Vec::new(), ROOM.min(LANES * GROUP_LIMBS * (factors.len() / (GROUP * LANES) + 2)));
    if scratch.len() < 3 * room {
        *scratch = memory::filled(3 * room, __m512i::zeroed())?;
    }
    while !factors.is_empty() {
        // SAFETY: the token proves that the CPU has the instructions.
        memory::push(&mut leaves, unsafe { leaf(&mut factors, scratch) }?)?;
    }
    Ok(leaves)
}

/// Takes and multiplies the first factors, until a lane is full.
#[target_feature(enable = "avx512f,avx512ifma")]
fn leaf(factors: &mut &[u32], scratch: &mut [__m512i]) -> Result<Vec<u64>> {
    let (mut taken, mut bits, mut fraction) = (0, _mm512_setzero_pd(), _mm512_set1_pd(1.0));
    while taken < factors.len() {
        let sizes = group(&factors[taken..]).map(|row| _mm512_cvtepu32_pd(row));
        let [a, b, c, d] = [0, 2, 4, 6].map(|row| _mm512_mul_pd(sizes[row], sizes[row + 1]));
        let size = _mm512_mul_pd(fraction, _mm512_mul_pd(_mm512_mul_pd(a, b), _mm512_mul_pd(c, d)));
        bits = _mm512_add_pd(bits, _mm512_getexp_pd(size));
        fraction = _mm512_getmant_pd::<_MM_MANT_NORM_1_2, _MM_MANT_SIGN_SRC>(size);
        if _mm512_cmp_pd_mask::<_CMP_GT_OQ>(bits, _mm512_set1_pd((MAX_BITS - 3) as f64)) != 0 {
            break;
        }
        taken = factors.len().min(taken + GROUP * LANES);
    }
    let (out, scratch) = scratch.split_at_mut(scratch.len() / 3);
    let len = product(&factors[..taken], out, scratch);
    let len = [2, 4, 8].into_iter().fold(len, |len, lanes| join(out, len, lanes, scratch));
    *factors = &factors[taken..];
    out[len..len + 2].fill(_mm512_setzero_si512());
    let out = cast_slice::<_, [u64; LANES]>(out);
    let mut leaf = memory::collect((0..len * BITS as usize).step_by(64).map(|bit| {
        let (limbs, skipped) = (&out[bit / BITS as usize..][..3], bit as u32 % BITS);
        limbs[0][0] >> skipped | (limbs[1][0] | limbs[2][0] << BITS) << (BITS - skipped)
    }))?;
    limbs::trim(&mut leaf);
    Ok(leaf)
}

/// Multiplies the numbers in the two halves of each run of `lanes`, into all of the run. Each lane takes a piece of the
/// first number. Says how many limbs the longest product has.
#[target_feature(enable = "avx512f,avx512ifma")]
fn join(numbers: &mut [__m512i], len: usize, lanes: usize, scratch: &mut [__m512i]) -> usize {
    let piece = len.div_ceil(lanes);
    let from = |lane: usize| cast(std::array::from_fn::<_, LANES, _>(|own| (own & !(lanes - 1) | lane) as u64));
    let (pieces, scratch) = scratch.split_at_mut(piece);
    let (other, parts) = scratch[..2 * len + piece].split_at_mut(len);
    pieces.fill(_mm512_setzero_si512());
    for (lane, limbs) in numbers[..len].chunks(piece).enumerate() {
        let mask = ((0xff / ((1 << lanes) - 1)) << lane) as u8;
        for (to, &limb) in pieces.iter_mut().zip(limbs) {
            *to = _mm512_mask_permutexvar_epi64(*to, mask, from(0), limb);
        }
    }
    other.iter_mut().zip(&*numbers).for_each(|(to, &limb)| *to = _mm512_permutexvar_epi64(from(lanes / 2), limb));
    long_product(pieces, other, parts);
    let sums = &mut numbers[..2 * len];
    sums.fill(_mm512_setzero_si512());
    for lane in 0..lanes {
        let (sums, from) = (sums.iter_mut().skip(lane * piece), from(lane));
        sums.zip(&*parts).for_each(|(sum, &part)| *sum = _mm512_add_epi64(*sum, _mm512_permutexvar_epi64(from, part)));
    }
    carry(sums)
}

/// The first factors, and then ones. Each row is turned a lane further, so that the lanes of a binomial's factors get
/// every residue alike, and grow at one pace.
#[target_feature(enable = "avx512f")]
#[inline]
fn group(factors: &[u32]) -> [__m256i; GROUP] {
    let rows: [__m256i; GROUP] = cast(factors.first_chunk::<{ GROUP * LANES }>().copied().unwrap_or_else(|| {
        let mut padded = [1; GROUP * LANES];
        padded[..factors.len()].copy_from_slice(factors);
        padded
    }));
    let turns: [__m256i; GROUP] = cast(std::array::from_fn::<_, 64, _>(|index| (index + index / LANES) as u32 % 8));
    std::array::from_fn(|row| _mm256_permutevar8x32_epi32(rows[row], turns[row]))
}

/// Writes each lane's product, and says how many limbs the longest has. `out` and `scratch` trade roles at each level.
#[target_feature(enable = "avx512f,avx512ifma")]
fn product(factors: &[u32], out: &mut [__m512i], scratch: &mut [__m512i]) -> usize {
    if factors.len() <= GROUP * LANES {
        let rows = group(factors).map(|row| [_mm512_cvtepu32_epi64(row)]);
        let [a, b, c, d] = [0, 2, 4, 6].map(|row| short_product::<1, 2>(rows[row], rows[row + 1]));
        out[..GROUP_LIMBS].copy_from_slice(&short_product::<3, GROUP_LIMBS>(short_product(a, b), short_product(c, d)));
        carry(&mut out[..GROUP_LIMBS])
    } else {
        let (left, right) = factors.split_at(factors.len().div_ceil(2).next_multiple_of(GROUP * LANES));
        let middle = product(left, scratch, out);
        let len = middle + product(right, &mut scratch[middle..], out);
        let (a, b) = scratch[..len].split_at(middle);
        long_product(a, b, &mut out[..len]);
        carry(&mut out[..len])
    }
}

/// A product that is known to fit `LEN` limbs.
#[target_feature(enable = "avx512f,avx512ifma")]
#[inline]
fn short_product<const N: usize, const LEN: usize>(a: [__m512i; N], b: [__m512i; N]) -> [__m512i; LEN] {
    let mut out = [_mm512_setzero_si512(); LEN];
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            out[i + j] = _mm512_madd52lo_epu64(out[i + j], a, b);
            if i + j + 1 < LEN {
                out[i + j + 1] = _mm512_madd52hi_epu64(out[i + j + 1], a, b);
            }
        }
    }
    if N == 2 {
        carry(&mut out);
    }
    out
}

/// It leaves the columns to be carried.
#[target_feature(enable = "avx512f,avx512ifma")]
#[inline]
fn long_product(a: &[__m512i], b: &[__m512i], out: &mut [__m512i]) {
    let (rest, whole) = a.as_rchunks::<4>();
    let (first, whole) = if rest.is_empty() { (&a[..4], &whole[1..]) } else { (rest, whole) };
    match *first {
        [a] => add_rows::<1, true>([a], b, out),
        [a, c] => add_rows::<2, true>([a, c], b, out),
        [a, c, d] => add_rows::<3, true>([a, c, d], b, out),
        _ => add_rows::<4, true>([first[0], first[1], first[2], first[3]], b, out),
    }
    for (index, &rows) in whole.iter().enumerate() {
        add_rows::<4, false>(rows, b, &mut out[first.len() + 4 * index..]);
    }
}

/// Adds `rows * b` to as many columns as `b` has, or to nothing if `IS_FIRST`, and writes the `N` columns above.
#[target_feature(enable = "avx512f,avx512ifma")]
#[inline]
fn add_rows<const N: usize, const IS_FIRST: bool>(rows: [__m512i; N], b: &[__m512i], out: &mut [__m512i]) {
    let (zero, (columns, above)) = (_mm512_setzero_si512(), out.split_at_mut(b.len()));
    let mut pending = [zero; N];
    for (column, &limb) in columns.iter_mut().zip(b) {
        let lowest = _mm512_madd52lo_epu64(pending[0], rows[0], limb);
        *column = if IS_FIRST { lowest } else { _mm512_add_epi64(*column, lowest) };
        for row in 0..N {
            let low = if row + 1 < N { _mm512_madd52lo_epu64(pending[row + 1], rows[row + 1], limb) } else { zero };
            pending[row] = _mm512_madd52hi_epu64(low, rows[row], limb);
        }
    }
    above[..N].copy_from_slice(&pending);
}

/// Turns columns, each a sum of far fewer than 2^12 limbs, into limbs. Says how many the longest number has.
#[target_feature(enable = "avx512f")]
#[inline]
fn carry(columns: &mut [__m512i]) -> usize {
    let mut carry = _mm512_setzero_si512();
    for column in &mut *columns {
        let sum = _mm512_add_epi64(*column, carry);
        (*column, carry) = (_mm512_and_si512(sum, _mm512_set1_epi64((1 << BITS) - 1)), _mm512_srli_epi64::<BITS>(sum));
    }
    columns.iter().rposition(|&limb| _mm512_test_epi64_mask(limb, limb) != 0).map_or(0, |top| top + 1)
}
