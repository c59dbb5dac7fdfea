//! Orbits under renaming, where rules read only the first few of some distinct elements.
//!
//! A renaming fixes such a *head* only if it fixes each of its values. Whichever fixed points those are, the rest of an
//! object can be fixed in equally many ways.

use super::classes::{for_each_class, for_each_element};
use super::fixed::Fixed;
use crate::family::Form;
use crate::group::Group;
use crate::natural::big;
use crate::space::Space;
use crate::symmetry::action::{Action, Plan};
use crate::symmetry::effort::Effort;
use crate::symmetry::factor::factors;
use crate::{BigUint, Result};

/// The number of orbits, if the space is of that kind.
pub(super) fn count(space: &Space, plan: &Plan, group: &Group, effort: &Effort) -> Result<Option<BigUint>> {
    let is_pointwise =
        |[_, heads, _]: &[Space; 3]| heads.stretches().all(|it| it.form == Form::Free || it.span.len() < 2);
    let Some(spaces) = (!plan.moves_positions).then(|| space.split_heads()).transpose()?.flatten().filter(is_pointwise)
    else {
        return Ok(None);
    };
    let plan_of =
        |space| Plan::of_group(space, Action::Values, group, effort.budget).map(|plan| (plan, factors(space)));
    let (plans, mut total) = (spaces.iter().map(plan_of).collect::<Result<Vec<_>>>()?, BigUint::ZERO);
    let counters = spaces
        .iter()
        .zip(&plans)
        .map(|(space, (plan, factors))| Fixed::new(space, factors, plan, group, false, effort));
    let mut counters = counters.collect::<Result<Vec<_>>>()?;
    let for_each = if counters.iter().all(Fixed::is_alike_in_classes) { for_each_class } else { for_each_element };
    let mut visit = |images: &[u32], weight: &BigUint| {
        let mut fixed = |index: usize| counters[index].count(images, effort).map(|fixed| fixed.magnitude().clone());
        let heads = fixed(1)?;
        if heads > BigUint::ZERO {
            total += big::multiply(&big::div_rem(&fixed(0)?, &heads)?.0, &big::multiply(&fixed(2)?, weight)?)?;
        }
        Ok(())
    };
    for_each(group, &mut visit, effort.budget)?;
    Ok(Some(big::div_rem(&total, group.order())?.0))
}
