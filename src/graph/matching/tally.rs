//! A count that is a word until it must be more.

use crate::{BigUint, Result, memory};

#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    word: u128,
    rest: BigUint,
    /// What `word` was when news was last asked for.
    told: u128,
}

impl Tally {
    #[inline]
    pub(super) fn add(&mut self, count: u128) {
        match self.word.checked_add(count) {
            Some(sum) => self.word = sum,
            None => self.rest += count,
        }
    }

    /// Adds the product of at most a few hundred factors.
    pub(super) fn add_product(&mut self, factors: impl Iterator<Item = u64> + Clone) {
        match factors.clone().try_fold(1u128, |product, factor| product.checked_mul(factor.into())) {
            Some(product) => self.add(product),
            None => self.rest += factors.map(BigUint::from).product::<BigUint>(),
        }
    }

    /// About how much has been added since the last call.
    pub(super) fn news(&mut self) -> u64 {
        u64::try_from(self.word - std::mem::replace(&mut self.told, self.word)).unwrap_or(u64::MAX)
    }

    pub(super) fn total(&self) -> Result<BigUint> {
        memory::probe(self.rest.bits() as usize)?;
        Ok(&self.rest + self.word)
    }
}
