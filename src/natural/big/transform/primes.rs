//! The three primes that products are taken modulo, and their constants.

/// Each prime has roots of unity of order `2^MAX_LOG`.
pub(super) const MAX_LOG: usize = 24;

/// Just below 2^50, so that their product passes 2^149.
pub(super) const PRIMES: [Prime; 3] =
    [Prime::new(0x3_ffff_e400_0001, 5), Prime::new(0x3_ffff_dc00_0001, 3), Prime::new(0x3_ffff_db00_0001, 5)];

/// Garner's constants: `1/p0 mod p1`, `1/p0 mod p2` and `1/p1 mod p2`.
pub(super) const INVERSES: [i64; 3] =
    [PRIMES[1].invert(PRIMES[0].value), PRIMES[2].invert(PRIMES[0].value), PRIMES[2].invert(PRIMES[1].value)];

/// A prime `p`. Its constants lie between `-p/2` and `p/2`.
pub(super) struct Prime {
    pub(super) value: i64,
    /// `roots[i]` has order `2^i`, and is the square of the next.
    pub(super) roots: [i64; MAX_LOG + 1],
    /// The eighth roots of unity that start the table of twiddles.
    pub(super) first_twiddles: [i64; 4],
}

impl Prime {
    const fn new(value: i64, non_square: i64) -> Self {
        let mut roots = [power(non_square, value >> MAX_LOG, value); MAX_LOG + 1];
        let mut log = MAX_LOG;
        while log > 0 {
            roots[log - 1] = power(roots[log], 2, value);
            log -= 1;
        }
        Self { value, roots, first_twiddles: [1, roots[2], roots[3], power(roots[3], 3, value)] }
    }

    const fn invert(&self, residue: i64) -> i64 {
        power(residue, self.value - 2, self.value)
    }
}

const fn power(base: i64, mut exponent: i64, prime: i64) -> i64 {
    let (mut result, mut square, prime) = (1, base as i128, prime as i128);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = (result * square).rem_euclid(prime);
        }
        square = square * square % prime;
        exponent >>= 1;
    }
    (if result > prime / 2 { result - prime } else { result }) as i64
}
