//! The sum over a group of the objects that each element fixes.

use super::classes::Classes;
use super::fixed::Fixed;
use crate::base::Budget;
use crate::family::Contents;
use crate::group::Group;
use crate::natural::big;
use crate::space::Space;
use crate::symmetry::action::Plan;
use crate::symmetry::effort::Effort;
use crate::symmetry::factor::{factor_at, factors};
use crate::symmetry::giants::{acts_as_symmetric, orbit_sizes};
use crate::{BigUint, Result, memory};

/// The number of orbits. Gives up if the space has no formula, nor a diagram that serves within the effort.
pub(in crate::symmetry) fn count(
    space: &Space,
    plan: &Plan,
    group: &Group,
    classes: &Classes,
    effort: &Effort,
) -> Result<BigUint> {
    if let Some(count) = super::heads::count(space, plan, group, effort)? {
        return Ok(count);
    }
    let (factors, elements, mut total, mut order) =
        (factors(space), Classes::elements(group), BigUint::ZERO, BigUint::ZERO);
    let mut fixed = Fixed::new(space, &factors, plan, group, false, effort)?;
    let classes = if fixed.is_alike_in_classes() { classes } else { &elements };
    let mut visit = |images: &[u32], weight: &BigUint| {
        total += big::multiply(fixed.count(images, effort)?.magnitude(), weight)?;
        order += weight;
        Ok(())
    };
    classes.for_each(&mut visit, effort.budget)?;
    Ok(big::div_rem(&total, &order)?.0)
}

/// If free digits are reordered in every way within each orbit of positions, an orbit of objects is a multiset for each
/// of those. This gives their sizes and their numbers of values, by their least positions.
pub(in crate::symmetry) fn multisets(
    space: &Space,
    plan: &Plan,
    group: &Group,
    budget: &Budget,
) -> Result<Option<Vec<[u32; 2]>>> {
    let factors = factors(space);
    if plan.renames_values
        || plan.acted.len() > 1
        || !factors.iter().all(|factor| matches!(factor.contents, Contents::Digits(_)))
        || !acts_as_symmetric(space, plan, group, budget)?
    {
        return Ok(None);
    }
    let sizes = orbit_sizes(group)?.into_iter().enumerate().filter(|&(_, size)| size > 0);
    memory::collect(sizes.map(|(at, size)| [size, factors[factor_at(&factors, at)].radix(at).unwrap_or(1)])).map(Some)
}

pub(in crate::symmetry) fn count_multisets(multisets: &[[u32; 2]], budget: &Budget) -> Result<BigUint> {
    multisets.iter().try_fold(BigUint::ONE, |count, &[size, radix]| {
        budget.spend(count.bits() as usize / 64 + size as usize)?;
        big::multiply(&count, &big::binomial(u64::from(size) + u64::from(radix) - 1, size.into())?)
    })
}
