//! The choice among the methods for least images and for listing.

use std::sync::Arc;

use super::action::Plan;
use super::effort::Effort;
use super::giants::acts_as_symmetric;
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
/// The most objects that are flooded because searches are slow, which takes seconds before the first orbit comes.
const MAX_RACED: u64 = 1 << 26;
/// About the searches that a listing makes for each orbit, and besides for each bit of a rank.
const SEARCHES: (u64, u64) = (8, 16);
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
        && acts_as_symmetric(space, plan, group, budget)?
        && let Some(finder) = Finder::by_sorting(&key, plan, group, matches!(group.kind(budget)?, Kind::Alternating))?
    {
        return Ok(Some(finder));
    }
    Finder::by_chain(&key, plan, group, is_listed, budget)
}

/// Whether flooding would list the orbits sooner than the finder. It does if a large group has small orbits, or if a
/// search has many ties to follow, as under a highly transitive group. Steps are counted, so every machine agrees.
pub(super) fn prefers_flood(space: &Space, group: &Group, finder: &Finder, budget: &Budget) -> Result<bool> {
    let objects = u64::try_from(space.count()).unwrap_or(u64::MAX);
    let depth = match &finder.way {
        _ if objects > MAX_CHOSEN => return Ok(false),
        Way::Listed(_) => return Ok(false),
        _ if objects <= FEW_OBJECTS => return Ok(true),
        Way::Search(search) => search.depth(),
        Way::Sort(_) => 1,
    };
    let (mut samples, width) = (budget.filled(SAMPLES * space.width(), 0u32)?, space.width());
    space.sampler(0).fill(SAMPLES, &mut samples)?;
    if let (Way::Search(search), ..=MAX_RACED) = (&finder.way, objects) {
        let flooding = objects.saturating_mul(group.generators().len() as u64 * (40 + 5 * width as u64));
        let orbits = u64::try_from(space.count() / group.order()).unwrap_or(objects);
        let searches = SEARCHES.0 * orbits + SEARCHES.1 * space.count().bits();
        let race = |effort: &Effort| samples.chunks(width).try_for_each(|object| search.rehearse(object, effort));
        if Effort::attempt(budget, flooding / searches * SAMPLES as u64, race)?.is_none() {
            return Ok(true);
        }
    }
    samples.chunks_mut(width).try_fold(false, |is_small, object| {
        let size = |_: &Effort| finder.least(object, None, budget);
        Ok(is_small
            || Effort::attempt(budget, 0, size)?.is_none_or(|size| size < (4 * depth * finder.key.len()).into()))
    })
}
