//! Small helpers that several tests share.

use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;
use rankle::space::{Element, Space};
use rankle::{BigUint, ErrorKind, Result};

pub type Object = Vec<u32>;

pub fn space(name: &str) -> Space {
    name.parse().unwrap_or_else(|error| panic!("{name}: {error}"))
}

pub fn object_at(space: &Space, rank: &BigUint) -> Object {
    let mut object = vec![u32::MAX; space.width()];
    space.unrank_big(rank, &mut object).unwrap_or_else(|error| panic!("rank {rank}: {error}"));
    object
}

pub fn kind<T>(result: Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// `value` as a batch element, if it fits.
pub fn narrow<E: Element>(value: u32) -> Option<E> {
    (value <= E::LARGEST).then(|| E::narrow(value))
}

/// Seeded choices.
pub struct Dice(SplitMix64);

impl Dice {
    pub fn new(seed: &str) -> Self {
        Self(SplitMix64::seed_from_u64(seed.bytes().fold(0, |hash, byte| hash.wrapping_mul(257) ^ u64::from(byte))))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    pub fn rank(&mut self, count: &BigUint) -> BigUint {
        BigUint::new((0..count.bits() / 32 + 2).map(|_| self.0.next_u32()).collect()) % count
    }
}

/// The first `count` objects that `fill` gives, or all if there are fewer.
pub fn gather(space: &Space, count: usize, fill: impl FnOnce(usize, &mut [u32]) -> Result<usize>) -> Vec<Object> {
    let (width, mut packed) = (space.width(), vec![0; count * space.width()]);
    let done = fill(count, &mut packed).unwrap();
    (0..done).map(|index| packed[index * width..][..width].to_vec()).collect()
}

pub fn first_objects(space: &Space, count: usize) -> Vec<Object> {
    gather(space, count, |count, out| space.cursor()?.fill(count, out))
}

/// How many objects a cursor at `rank` must give when it is asked for `count`.
pub fn expected_fill(space: &Space, rank: &BigUint, count: usize) -> usize {
    let left = space.count() - rank.min(space.count());
    usize::try_from(left).map_or(count, |left| left.min(count))
}
