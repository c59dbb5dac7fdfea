//! The choice among the methods for least images and for listing.

use std::sync::Arc;

use super::action::Plan;
use super::least::{Finder, Key, Listed, Way};
use crate::base::Budget;
use crate::group::{Group, Kind};
use crate::space::Space;
use crate::{BigUint, Result};

/// A space of so few objects is flooded at once, which takes milliseconds.
pub(super) const FEW_OBJECTS: u64 = 1 << 16;
/// The most objects that are flooded by choice.
const MAX_CHOSEN: u64 = 1 << 32;
/// The objects whose orbits tell whether flooding would be quicker.
const SAMPLES: usize = 8;
/// Up to this order, trying every element of a symmetric group is quicker than sorting.
const SMALL_SYMMETRIC: u32 = 5040;

/// A way to find least images. Results never depend on it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Trying every element of the group.
    Listed,
    /// A search down the stabilizer chain.
    Search,
    /// Sorting the points, for symmetric groups.
    Sort,
    /// Visiting every object.
    Flood,
}

/// The best way to find least images without visiting orbits, or the one that is asked for; `None` if there is none.
pub(super) fn choose_finder(
    space: &Space,
    plan: &Plan,
    group: &Group,
    asked: Option<Method>,
    budget: &Budget,
) -> Result<Option<Finder>> {
    if asked == Some(Method::Flood) || *space.count() == BigUint::ZERO {
        return Ok(None);
    }
    let Some(key) = Key::new(space, plan)?.map(Arc::new) else { return Ok(None) };
    let is_listed = asked != Some(Method::Search) && Listed::can_hold(group.order(), &key);
    let is_large = !is_listed || *group.order() > SMALL_SYMMETRIC.into();
    if asked.map_or(is_large, |asked| asked == Method::Sort)
        && plan.degree > 0
        && matches!(group.kind(budget)?, Kind::Symmetric)
        && let Some(finder) = Finder::by_sorting(&key, plan, group)?
    {
        return Ok(Some(finder));
    }
    Finder::by_chain(&key, plan, group, is_listed, budget)
}

/// Whether flooding would list the orbits sooner than the finder, as it does if a large group has small orbits.
pub(super) fn prefers_flood(space: &Space, finder: &Finder, budget: &Budget) -> Result<bool> {
    let depth = match &finder.way {
        _ if *space.count() > MAX_CHOSEN.into() => return Ok(false),
        Way::Listed(_) => return Ok(false),
        _ if *space.count() <= FEW_OBJECTS.into() => return Ok(true),
        Way::Search(search) => search.depth(),
        Way::Sort(_) => 1,
    };
    let (mut object, mut sampler) = (budget.filled(space.width(), 0u32)?, space.sampler(0));
    (0..SAMPLES).try_fold(false, |is_small, _| {
        sampler.fill(1, &mut object)?;
        Ok(is_small || finder.least(&mut object, None, budget)? < (4 * depth * finder.key.len()).into())
    })
}
