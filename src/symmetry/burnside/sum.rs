//! The sum over a group of the objects that each element fixes.

use super::classes::{for_each_class, for_each_element};
use super::fixed::Fixed;
use crate::family::Contents;
use crate::group::{Group, Kind};
use crate::natural::big;
use crate::space::Space;
use crate::symmetry::action::Plan;
use crate::symmetry::effort::Effort;
use crate::symmetry::factor::{factor_at, factors};
use crate::{BigUint, Result};

/// The number of orbits. Gives up if the space has no formula, nor a diagram that serves within the effort.
pub(in crate::symmetry) fn count(space: &Space, plan: &Plan, group: &Group, effort: &Effort) -> Result<BigUint> {
    let (factors, mut total) = (factors(space), BigUint::ZERO);
    let mut fixed = Fixed::new(space, &factors, plan, group, false, effort)?;
    let for_each = if fixed.is_alike_in_classes() { for_each_class } else { for_each_element };
    let mut visit = |images: &[u32], weight: &BigUint| {
        total += big::multiply(fixed.count(images, effort)?.magnitude(), weight)?;
        Ok(())
    };
    for_each(group, &mut visit, effort.budget)?;
    Ok(big::div_rem(&total, group.order())?.0)
}

/// The number of orbits if free digits are reordered in every way within each orbit of positions: a multiset for each.
pub(in crate::symmetry) fn by_multisets(
    space: &Space,
    plan: &Plan,
    group: &Group,
    effort: &Effort,
) -> Result<Option<BigUint>> {
    let factors = factors(space);
    if plan.renames_values
        || plan.acted.len() > 1
        || !factors.iter().all(|factor| matches!(factor.contents, Contents::Digits(_)))
        || !matches!(group.kind(effort.budget)?, Kind::Symmetric)
    {
        return Ok(None);
    }
    let (mut sizes, mut count) = (effort.budget.filled(plan.degree, 0)?, BigUint::ONE);
    group.orbits().iter().for_each(|&least| sizes[least as usize] += 1);
    for (position, &size) in sizes.iter().enumerate().filter(|&(_, &size)| size > 0) {
        effort.spend(count.bits() as usize / 64 + size as usize)?;
        let radix = factors[factor_at(&factors, position)].radix(position).unwrap_or(1);
        count = big::multiply(&count, &big::binomial(size + u64::from(radix) - 1, size)?)?;
    }
    Ok(Some(count))
}
