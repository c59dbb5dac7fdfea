//! When an alternating group has the same orbits as the symmetric group around it.

use super::action::Plan;
use crate::base::Budget;
use crate::group::{Group, Kind};
use crate::space::Space;
use crate::{Result, memory};

/// Whether the orbits of objects are those of all permutations that keep the group's orbits of points. An alternating
/// group's are if every object has two points alike, whose swap makes any permutation even.
pub(super) fn acts_as_symmetric(space: &Space, plan: &Plan, group: &Group, budget: &Budget) -> Result<bool> {
    let unlike = match (group.kind(budget)?, plan.moves_positions, plan.renames_values) {
        (Kind::Symmetric, ..) => return Ok(true),
        (Kind::Alternating, false, _) => space.width() as u64 + 1,
        (Kind::Alternating, true, false) => plan.radix.saturating_pow(plan.acted.len() as u32),
        _ => return Ok(false),
    };
    Ok(orbit_sizes(group)?.into_iter().any(|size| u64::from(size) > unlike))
}

/// For the least point of each orbit, the orbit's size; and 0 for other points.
pub(super) fn orbit_sizes(group: &Group) -> Result<Vec<u32>> {
    let mut sizes = memory::filled(group.orbits().len(), 0)?;
    group.orbits().iter().for_each(|&least| sizes[least as usize] += 1);
    Ok(sizes)
}
