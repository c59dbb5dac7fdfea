//! Inputs for the tests.

use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;

/// `len` words that depend only on the seed.
pub(crate) fn random(seed: u64, len: usize) -> Vec<u64> {
    let mut generator = SplitMix64::seed_from_u64(seed);
    (0..len).map(|_| generator.next_u64()).collect()
}

/// Numbers of `len` limbs: random, all ones, and a power of the base.
pub(crate) fn patterns(len: usize) -> [Vec<u64>; 3] {
    [random(len as u64, len), vec![u64::MAX; len], (1..=len).map(|i| u64::from(i == len)).collect()]
}
