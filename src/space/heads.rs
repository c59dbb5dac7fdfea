//! Rules that read only the first few positions. The family's own formula then ranks the rest.

use std::sync::Arc;

use super::ruled::Reading;
use super::{Order, Recipe, Space};
use crate::automaton::Limit;
use crate::enumeration::Enumeration;
use crate::enumeration::sieve::{self, Heads};
use crate::natural::Natural;
use crate::rule::{Rules, Subject};
use crate::{BigUint, Result, memory};

/// Stepping from one head to the next goes through ranks, so a head should have at least so many objects.
const FEWEST_OBJECTS: u32 = 24;
/// A table of whole objects that is this small is kept in place of a list of heads. It is faster to use.
const PREFERRED_TABLE_MIB: u32 = 32;

impl Space {
    /// The objects that obey the rules, given this space as their subject.
    pub(super) fn enumerate_subject(&self, subject: Subject, rules: &Rules) -> Result<Enumeration> {
        let can_cut = *self.count() > BigUint::ZERO && self.is_plain_lex();
        let Some(len) = can_cut.then(|| rules.reach(self.width())).flatten().filter(|&len| len < self.width()) else {
            return subject.enumerate(&self.enumeration, rules);
        };
        if let Some(heads) = self.heads(len)? {
            let size = self.count().div_rem(heads.count())?.0;
            if size >= FEWEST_OBJECTS.into() {
                return self.enumerate_evenly(&heads, size, rules);
            }
        }
        let (limit, again) = (rules.limit(), || self.subject(Reading::InOrder));
        let is_past = |outcome: &Result<_>| outcome.as_ref().is_err_and(Limit::is_refusal);
        let small = subject.enumerate(&self.enumeration, &rules.within(PREFERRED_TABLE_MIB.min(limit.mebibytes())));
        if !is_past(&small) {
            return small;
        }
        self.enumerate_listed(again()?, len, rules).or_else(|_| again()?.enumerate(&self.enumeration, rules))
    }

    /// For distinct elements under rules on the first few: the family, the space of those few, and that under the rules.
    pub(crate) fn split_heads(&self) -> Result<Option<[Self; 3]>> {
        let (source, rules) = match self.recipe() {
            Recipe::Ruled(source, rules) => (source, rules),
            Recipe::Reverse(source) | Recipe::Shuffle(source, _) => return source.split_heads(),
            _ => return Ok(None),
        };
        let is_distinct = matches!(source.recipe(), Recipe::Family(family, p, _) if (family.contents)(p).is_distinct());
        let len = is_distinct.then(|| rules.reach(self.width())).flatten().filter(|&len| len < self.width());
        let heads =
            len.map(|len| source.heads(len)).transpose()?.flatten().filter(|heads| heads.width() < self.width());
        let Some(heads) = heads else { return Ok(None) };
        let kept = Self::build(Recipe::Ruled(heads.clone(), rules.clone()))?;
        Ok(Some([source.clone(), heads, kept]))
    }

    /// Whether it is a family or a product in lex order, with no rules and no padding.
    fn is_plain_lex(&self) -> bool {
        match self.recipe() {
            Recipe::Family(family, parameters, order) => *order == Order::Lex && !(family.is_padded)(parameters),
            Recipe::Product(factors, order) => *order == Order::Lex && factors.iter().all(Self::is_plain_lex),
            _ => false,
        }
    }

    /// The space of its first `len` elements or a few more, if all have equally many completions and a table of those
    /// would be large. `len` is at most the width.
    fn heads(&self, len: usize) -> Result<Option<Self>> {
        match self.recipe() {
            Recipe::Family(family, parameters, _) => (family.head)(parameters, len)
                .map(|(name, parameters)| Self::named(name, &parameters, Order::Lex))
                .transpose(),
            recipe => {
                let (mut heads, mut left, mut pays) = (Vec::new(), len, false);
                for factor in recipe.sources() {
                    let head = factor.heads(left.min(factor.width()))?.filter(|head| head.width() < factor.width());
                    pays |= head.is_some();
                    if left > 0 {
                        memory::push(&mut heads, head.unwrap_or_else(|| factor.clone()))?;
                    }
                    left = left.saturating_sub(factor.width());
                }
                pays.then(|| Self::product(&heads, Order::Lex)).transpose()
            }
        }
    }

    fn enumerate_evenly(&self, heads: &Self, size: BigUint, rules: &Rules) -> Result<Enumeration> {
        let kept = Arc::new(heads.subject(Reading::InOrder)?.enumerate(&heads.enumeration, rules)?);
        let (table_bytes, largest) = (kept.table_bytes, kept.max_element);
        if kept.count == BigUint::ZERO {
            return Ok(Enumeration { table_bytes, ..Enumeration::empty(self.width()) });
        }
        let sieve = sieve::enumerate(
            &self.enumeration,
            heads.width(),
            Heads::Even { all: heads.enumeration.clone(), kept, size },
        )?;
        // A head's last object has the largest element that can follow it.
        let mut last = memory::filled(self.width(), 0)?;
        sieve.unrank(&(&sieve.count - 1u8), &mut last)?;
        Ok(Enumeration { max_element: last.into_iter().fold(largest, u32::max), table_bytes, ..sieve })
    }

    fn enumerate_listed(&self, mut subject: Subject, len: usize, rules: &Rules) -> Result<Enumeration> {
        // If it fails, a table is still to be tried.
        let mut limit = Limit::new(rules.limit().mebibytes().div_ceil(2));
        let (mut blocks, mut count, mut max_element) = (Vec::new(), BigUint::ZERO, 0);
        let bits = self.count().bits() as usize;
        subject.constrain(rules)?;
        subject.each_prefix(len, &mut limit, |[first, last], limit| {
            limit.take(3 * (64 + bits / 8), self.width().saturating_mul(256 + bits / 4))?;
            max_element = last.iter().copied().fold(max_element, u32::max);
            let block: [BigUint; 3] = [self.enumeration.rank(first)?, self.enumeration.rank(last)?, count.try_clone()?];
            count += &block[1] - &block[0] + 1u8;
            memory::push(&mut blocks, block)
        })?;
        let sieve = match blocks.is_empty() {
            true => Enumeration::empty(self.width()),
            false => sieve::enumerate(&self.enumeration, len, Heads::Listed(blocks))?,
        };
        Ok(Enumeration { max_element, table_bytes: limit.used(), ..sieve })
    }
}
