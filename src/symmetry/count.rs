//! The number of orbits: by Burnside's lemma where that is within reach, and otherwise by listing.

use super::burnside;
use super::cursor::unplaced;
use super::effort::Effort;
use super::method::FEW_OBJECTS;
use super::model::Symmetry;
use crate::Limits;
use crate::base::Budget;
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
    #[doc(hidden)]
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
        let (space, plan, group) = (self.space(), self.plan(), self.group());
        if plan.is_idle {
            return space.count().try_clone().map(Some);
        }
        let cost = u64::try_from(burnside::cost(group, budget)?).unwrap_or(u64::MAX);
        let attempt = |effort: &Effort| match burnside::by_multisets(space, plan, group, effort)? {
            None if cost <= most => burnside::count(space, plan, group, effort).map(Some),
            found => Ok(found),
        };
        Effort::attempt(budget, STEPS.0 * cost.min(most) + STEPS.1, attempt).map(Option::flatten)
    }

    fn count_without_listing(&self, budget: &Budget) -> Result<Option<BigUint>> {
        if self.character().is_some() {
            return self.count_states(budget);
        }
        let (cost, fewest) =
            (u64::try_from(burnside::cost(self.group(), budget)?).unwrap_or(u64::MAX), self.fewest_orbits()?);
        if cost > TRIFLING && *self.space().count() <= (cost / OBJECT_COST).min(FEW_OBJECTS).into() {
            return Ok(Some(self.flooded(budget)?.count().into()));
        }
        if let Some(count) = self.count_by_formula(CHEAP, budget)? {
            return Ok(Some(count));
        }
        if (CHEAP + 1..=MAX_COST).contains(&cost) {
            // A large group often has few orbits, and then they are quicker to list.
            let most = cost / ORBIT_COST;
            let can_list = self.lister(budget)?.is_some() || *self.space().count() <= (cost / OBJECT_COST).into();
            if fewest < most.into() && can_list {
                let listed = self.count_up_to(most, budget)?;
                if listed < most {
                    return Ok(Some(listed.into()));
                }
            }
            if let Some(count) = self.count_by_formula(MAX_COST, budget)? {
                return Ok(Some(count));
            }
        }
        let is_listed = self.lister(budget)?.is_none_or(|finder| finder.listed().is_some());
        if fewest.bits() > if is_listed { MAX_LISTED_BITS.0 } else { MAX_LISTED_BITS.1 } {
            let advice = match cost > MAX_COST {
                true => "a named group, or one whose order times its points is below 2^34, is counted by formula",
                false => "a formula serves spaces whose rules ignore the order of positions",
            };
            let cause =
                format!("the orbits would have to be listed, and there are over 2^{}; {advice}", fewest.bits() - 1);
            return Err(Error::new(ErrorKind::TooLarge, cause));
        }
        Ok(None)
    }
}
