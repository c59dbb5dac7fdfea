//! Takes mixed-radix digits from a block of fractions, by multiplication alone (see [`crate::natural::fraction`]).

use std::ops::Range;

/// Neighbouring digits that leave the fraction together.
pub(crate) struct Group {
    pub(super) digits: Range<usize>,
    pub(super) product: u32,
    /// The low and high halves of `2^32 / product`, rounded up.
    pub(super) reciprocal: [u16; 2],
}

/// Writes the byte digits of the fractions, and spoils those.
#[inline(always)]
pub(super) fn take_digits<const N: usize>(
    fractions: &mut [u64; N],
    groups: &[Group],
    tops: &[u8],
    columns: &mut [[u8; N]],
) {
    for Group { digits, product, reciprocal } in groups {
        let mut group = [0; N];
        take(fractions, *product, &mut group, |digit| digit as u16);
        for value in &mut group {
            *value = value.wrapping_mul(reciprocal[1]).wrapping_add(high_half(*value, reciprocal[0]) + 1);
        }
        for (column, &top) in columns[digits.clone()].iter_mut().zip(&tops[digits.clone()]) {
            let radix = u16::from(top) + 1;
            for (digit, fraction) in column.iter_mut().zip(&mut group) {
                *digit = high_half(*fraction, radix) as u8;
                *fraction = fraction.wrapping_mul(radix);
            }
        }
    }
}

#[inline(always)]
fn high_half(a: u16, b: u16) -> u16 {
    ((u32::from(a) * u32::from(b)) >> 16) as u16
}

/// Takes the most significant digit of each fraction.
#[inline(always)]
pub(super) fn take<T, const N: usize>(
    fractions: &mut [u64; N],
    radix: u32,
    digits: &mut [T; N],
    narrow: impl Fn(u32) -> T,
) {
    let lanes = fractions.iter_mut().zip(digits);
    if radix.is_power_of_two() {
        let bits = radix.trailing_zeros();
        return lanes.for_each(|(fraction, digit)| {
            *digit = narrow((*fraction >> 1 >> (63 - bits)) as u32);
            *fraction <<= bits;
        });
    }
    lanes.for_each(|(fraction, digit)| {
        let low = (*fraction & 0xffff_ffff) * u64::from(radix);
        let high = (*fraction >> 32) * u64::from(radix) + (low >> 32);
        *digit = narrow((high >> 32) as u32);
        *fraction = high << 32 | low & 0xffff_ffff;
    });
}
