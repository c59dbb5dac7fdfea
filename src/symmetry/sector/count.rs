//! The dimension of a sector, by Burnside's lemma with the character: the mean, over the group, of the objects that an
//! element fixes, with their signs, times the element's phase as a root of unity.
//!
//! An element's powers that are coprime to its order fix the same objects with the same signs. So each root may be
//! replaced by the mean of the primitive roots of its order d, which is the rational number mu(d) / phi(d).

use num_bigint::BigInt;
use num_integer::Integer;

use super::character::Character;
use crate::base::Budget;
use crate::family::{Bounds, Contents};
use crate::group::Kind;
use crate::natural::big;
use crate::space::Space;
use crate::symmetry::action::{Action, Plan};
use crate::symmetry::burnside::{Classes, Fixed};
use crate::symmetry::effort::{Effort, give_up};
use crate::symmetry::factor::{Factor, factors};
use crate::symmetry::model::Symmetry;
use crate::{BigUint, Error, ErrorKind, Result};

/// The most points, over all the elements that are gone through; and the most for each object, past which listing wins.
const MAX_COST: u64 = 1 << 32;
const COST_PER_OBJECT: u32 = 1 << 10;
/// The steps that an attempt may take for each of those, and besides.
const STEPS: (u64, u64) = (64, 1 << 33);
/// The binary logarithm of the most orbits that are gone through instead.
const MAX_LISTED_BITS: u64 = 40;

impl Symmetry {
    /// The number of a sector's states, or `None` if they are to be listed. `TooLarge` if that could not finish.
    pub(in crate::symmetry) fn count_states(&self, budget: &Budget) -> Result<Option<BigUint>> {
        let (character, group) = (self.character().ok_or(ErrorKind::Internal)?, self.group());
        if group.generators().len() == 0 {
            return Ok(Some(self.space().count().clone()));
        }
        // A class of these holds only conjugates of one element's coprime powers. For cells, that takes real phases.
        let has_classes = match group.kind(budget)? {
            Kind::Cyclic | Kind::Dihedral | Kind::Symmetric | Kind::Alternating => true,
            _ => character.wheels.is_empty(),
        };
        let most = u64::try_from(self.space().count() * COST_PER_OBJECT).unwrap_or(u64::MAX).min(MAX_COST);
        let attempt = |effort: &Effort| self.sum(character, has_classes, most, effort);
        if !self.plan().is_idle
            && let Some(count) = Effort::attempt(budget, STEPS.0 * most + STEPS.1, attempt)?
        {
            return Ok(Some(count));
        }
        match self.fewest_orbits()?.bits() {
            ..=MAX_LISTED_BITS => Ok(None),
            bits => {
                let advice = "a formula serves a group whose order times its points is below 2^32, and rules that ignore \
                              the order of positions";
                let cause = format!("the states would have to be listed, among over 2^{} orbits; {advice}", bits - 1);
                Err(Error::new(ErrorKind::TooLarge, cause))
            }
        }
    }

    /// Combinations as flags whose positions the group moves, which have the same sectors and a far smaller diagram.
    fn as_flags(&self, budget: &Budget) -> Result<Option<(Space, Plan)>> {
        let sites = self.group().vertex_count();
        let name = |factor: &Factor| {
            let is_set = factor.contents == Contents::Supply(Bounds::Same { len: sites, bound: 1 });
            (is_set && factor.stretches.len() == 1).then(|| format!("subsets:{sites}:sum={}", factor.span.len()))
        };
        let names: Option<Vec<String>> = factors(self.space()).iter().map(name).collect();
        let Some(names) = names.filter(|_| !self.plan().moves_positions) else { return Ok(None) };
        let space: Space = names.join("*").parse()?;
        let plan = Plan::of_group(&space, Action::Positions, self.group(), budget)?;
        Ok(Some((space, plan)))
    }

    fn sum(&self, character: &Character, has_classes: bool, most: u64, effort: &Effort) -> Result<BigUint> {
        let flags = if character.has_fermions { self.as_flags(effort.budget)? } else { None };
        let (space, plan) = flags.as_ref().map_or((self.space(), self.plan()), |(space, plan)| (space, plan));
        let (group, factors, mut total) = (self.group(), factors(space), BigInt::ZERO);
        let mut fixed = Fixed::new(space, &factors, plan, group, character.has_fermions, effort)?;
        let by_classes = has_classes && fixed.is_alike_in_classes();
        let classes = if by_classes { Classes::new(group, effort.budget)? } else { Classes::elements(group) };
        if classes.cost() > most.into() {
            return give_up();
        }
        // The mean of the roots of an order, times the product of p - 1 over all the primes.
        let primes = character.wheels.iter().map(|wheel| wheel.prime);
        let mean_root = |order: u32| {
            let part = |prime: u32| match order.is_multiple_of(prime) {
                false => i64::from(prime) - 1,
                true => -i64::from(!(order / prime).is_multiple_of(prime)),
            };
            primes.clone().map(part).product::<i64>()
        };
        let mut visit = |images: &[u32], weight: &BigUint| {
            let phase = character.phase(images, effort.budget)?;
            let root = mean_root(character.denominator / phase.gcd(&character.denominator));
            if root != 0 {
                let fixed = fixed.count(images, effort)?;
                total += BigInt::from_biguint(fixed.sign(), big::multiply(fixed.magnitude(), weight)?) * root;
            }
            Ok(())
        };
        classes.for_each(&mut visit, effort.budget)?;
        Ok(big::div_rem(total.magnitude(), &(group.order() * mean_root(1).unsigned_abs()))?.0)
    }
}
