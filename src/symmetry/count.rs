//! The number of orbits: by Burnside's lemma where that is within reach, and otherwise by listing.

use super::burnside::{self, Classes, Fixed};
use super::cursor::unplaced;
use super::effort::Effort;
use super::factor::factors;
use super::flood::MAX_OBJECTS;
use super::method::FEW_OBJECTS;
use super::model::Symmetry;
use crate::Limits;
use crate::base::Budget;
use crate::group::Kind;
use crate::natural::{Natural, big};
use crate::{BigUint, Error, ErrorKind, Result};

/// Up to this cost, it is not worth asking whether a small space would be quicker to flood.
const TRIFLING: u64 = 1 << 15;
/// Up to this cost, Burnside's lemma takes well under a second and is tried first.
pub(super) const CHEAP: u64 = 1 << 26;
/// The most that it may cost: some minutes.
const MAX_COST: u64 = 1 << 34;
/// The steps that an attempt may take for each unit of cost, and besides.
const STEPS: (u64, u64) = (8, 1 << 33);
/// What listing an orbit of a large group costs in the same units, and what flooding an object does.
const ORBIT_COST: u64 = 1 << 16;
const OBJECT_COST: u64 = 1 << 4;
/// The binary logarithms of the most orbits that are counted by listing, under a listed group and under a larger one.
const MAX_LISTED_BITS: (u64, u64) = (40, 30);

impl Symmetry {
    /// The number of orbits. `TooLarge`, at once, if no method could finish.
    pub fn count(&self, limits: &Limits) -> Result<BigUint> {
        let budget = limits.budget()?;
        match self.count_without_listing(&budget)? {
            Some(count) => Ok(count),
            None => Ok(self.count_up_to(u64::MAX, &budget)?.into()),
        }
    }

    /// Like [`Symmetry::count`], or `None` where that would list every orbit, which the caller may do in parallel.
    pub fn count_if_quick(&self, limits: &Limits) -> Result<Option<BigUint>> {
        self.count_without_listing(&limits.budget()?)
    }

    fn count_up_to(&self, most: u64, budget: &Budget) -> Result<u64> {
        self.representatives_within(budget)?.skip_within(most, budget).map_err(unplaced)
    }

    /// A number that the orbits are at least as many as.
    pub(super) fn fewest_orbits(&self) -> Result<BigUint> {
        Ok(big::div_rem(self.space().count(), self.group().order())?.0)
    }

    /// The number of orbits, if a formula gives it at no more than this cost.
    pub(super) fn count_by_formula(&self, most: u64, budget: &Budget) -> Result<Option<BigUint>> {
        match self.count_at_once(budget)? {
            None => self.count_by_classes(&self.classes(budget)?, most, budget),
            found => Ok(found),
        }
    }

    /// The number of orbits, if that needs no look at the group's elements.
    fn count_at_once(&self, budget: &Budget) -> Result<Option<BigUint>> {
        if self.plan().is_idle {
            return self.space().count().try_clone().map(Some);
        }
        let multisets = burnside::multisets(self.space(), self.plan(), self.group(), budget)?;
        multisets.map(|multisets| burnside::count_multisets(&multisets, budget)).transpose()
    }

    fn classes(&self, budget: &Budget) -> Result<Classes> {
        Classes::for_space(self.space(), self.plan(), self.group(), budget)
    }

    fn count_by_classes(&self, classes: &Classes, most: u64, budget: &Budget) -> Result<Option<BigUint>> {
        let Some(cost) = u64::try_from(classes.cost()).ok().filter(|&cost| cost <= most) else { return Ok(None) };
        let attempt = |effort: &Effort| burnside::count(self.space(), self.plan(), self.group(), classes, effort);
        Effort::attempt(budget, STEPS.0 * cost + STEPS.1, attempt)
    }

    fn count_without_listing(&self, budget: &Budget) -> Result<Option<BigUint>> {
        if self.character().is_some() {
            return self.count_states(budget);
        }
        if let Some(count) = self.count_at_once(budget)? {
            return Ok(Some(count));
        }
        let (group, objects, fewest) = (self.group(), self.space().count(), self.fewest_orbits()?);
        // It may take a chain to find the classes of a group of no known kind, so a small space does not wait for them.
        let is_unknown = *objects <= FEW_OBJECTS.into() && matches!(group.kind(budget)?, Kind::Other);
        let classes = if is_unknown { Classes::elements(group) } else { self.classes(budget)? };
        let cost = u64::try_from(classes.cost()).unwrap_or(u64::MAX);
        if cost > TRIFLING && *objects <= (cost / OBJECT_COST).min(FEW_OBJECTS).into() {
            return Ok(Some(self.flooded(budget)?.count().into()));
        }
        if (CHEAP + 1..=MAX_COST).contains(&cost) {
            // A large group often has few orbits, and then they are quicker to list.
            let most = cost / ORBIT_COST;
            let can_flood = *objects <= (cost / OBJECT_COST).into();
            if fewest < most.into() && (can_flood || self.lister(budget)?.is_some()) {
                let listed = Effort::attempt(budget, 0, |_| self.count_up_to(most, budget))?;
                if let Some(listed) = listed.filter(|&listed| listed < most) {
                    return Ok(Some(listed.into()));
                }
            }
        }
        if let Some(count) = self.count_by_classes(&classes, MAX_COST, budget)? {
            return Ok(Some(count));
        }
        let limit = match self.lister(budget)? {
            None if *objects > MAX_OBJECTS.into() => "that would visit each of over 2^36 objects".into(),
            Some(finder)
                if fewest.bits() > if finder.listed().is_some() { MAX_LISTED_BITS.0 } else { MAX_LISTED_BITS.1 } =>
            {
                format!("there are over 2^{}", fewest.bits() - 1)
            }
            _ => return Ok(None),
        };
        let cause = format!("the orbits would have to be listed, and {limit}; {}", self.why_no_formula(cost, budget)?);
        Err(Error::new(ErrorKind::TooLarge, cause))
    }

    fn why_no_formula(&self, cost: u64, budget: &Budget) -> Result<&'static str> {
        if cost > MAX_COST {
            return Ok("the group has too many elements, or too many classes of them, for Burnside's lemma");
        }
        let (space, effort) = (self.space(), Effort::endless(budget));
        let is_alike =
            || Ok(Fixed::new(space, &factors(space), self.plan(), self.group(), false, &effort)?.is_alike_in_classes());
        Ok(match budget.scoped(is_alike).map_err(|error| (error.kind(), error)) {
            Ok(false) => "Burnside's lemma serves only spaces that ignore the order of what the group moves",
            Err((ErrorKind::Unsupported, _)) => "Burnside's lemma has no formula for this family with this action",
            Ok(true) | Err((ErrorKind::TooLarge, _)) => "the tables for Burnside's lemma are past the limits",
            Err((_, error)) => return Err(error),
        })
    }
}
