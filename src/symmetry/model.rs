//! A space with a group acting on it, and the tables that it makes when they are first wanted.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::action::{Action, Plan};
use super::flood::Flooded;
use super::keeping;
use super::least::{Finder, Way};
use super::listing::{self, Listing};
use super::masks::MaskLayout;
use super::method::{self, FEW_OBJECTS, Method};
use super::sector::Character;
use crate::Limits;
use crate::base::Budget;
use crate::group::Group;
use crate::space::Space;
use crate::{Result, memory};

/// A space with a group that acts on it and keeps it. An orbit's representative is its lowest-ranked object.
///
/// It never changes. Clones are cheap, and threads may share it.
///
/// ```
/// use rankle::Limits;
/// use rankle::graph::Group;
/// use rankle::orbit::{Action, Symmetry};
///
/// let limits = Limits::new();
/// let bracelets = Symmetry::new(&"combinations:40,20".parse()?, Action::Values, &Group::dihedral(40)?, &limits)?;
/// assert_eq!(bracelets.count(&limits)?, 1_723_176_308u32.into());
/// # Ok::<(), rankle::Error>(())
/// ```
#[derive(Clone)]
pub struct Symmetry(Arc<Shared>, Option<Arc<Character>>);

/// What all the sectors of a symmetry share.
struct Shared {
    space: Space,
    group: Group,
    plan: Plan,
    asked: Option<Method>,
    finder: OnceLock<Option<Arc<Finder>>>,
    prefers_flood: OnceLock<bool>,
    flooded: OnceLock<Arc<Flooded>>,
    masks: OnceLock<MaskLayout>,
}

impl Symmetry {
    /// `BadAction` if the space does not fit the group's points, or the group takes some object out of it. `TooLarge`
    /// if it cannot be shown within the limits that the group keeps the space.
    pub fn new(space: &Space, action: Action, group: &Group, limits: &Limits) -> Result<Self> {
        Self::within(space, action, group, &limits.budget()?)
    }

    pub(super) fn within(space: &Space, action: Action, group: &Group, budget: &Budget) -> Result<Self> {
        let plan = Plan::of_group(space, action, group, budget)?;
        budget.scoped(|| keeping::prove(space, &plan, group.sparse_generators(), budget))?;
        Ok(Self::assemble(space, group, plan, None))
    }

    fn assemble(space: &Space, group: &Group, plan: Plan, asked: Option<Method>) -> Self {
        let ((finder, prefers_flood, flooded, masks), space, group) =
            (Default::default(), space.alone(), group.clone());
        Self(Arc::new(Shared { space, group, plan, asked, finder, prefers_flood, flooded, masks }), None)
    }

    /// The same, with least images found by one method wherever it applies.
    #[doc(hidden)]
    pub fn with_method(&self, method: Method) -> Self {
        Self(Self::assemble(self.space(), self.group(), self.plan().clone(), Some(method)).0, self.1.clone())
    }

    /// The method that lists the orbits.
    #[doc(hidden)]
    pub fn method(&self, limits: &Limits) -> Result<Method> {
        Ok(self.lister(&limits.budget()?)?.map_or(Method::Flood, |finder| match finder.way {
            Way::Listed(_) => Method::Listed,
            Way::Search(_) => Method::Search,
            Way::Sort(_) => Method::Sort,
        }))
    }

    /// The space.
    pub fn space(&self) -> &Space {
        &self.0.space
    }

    /// The group.
    pub fn group(&self) -> &Group {
        &self.0.group
    }

    /// How the group acts.
    pub fn action(&self) -> Action {
        self.0.plan.action()
    }

    /// The 64-bit words in one bit mask, the lowest first. The sets of an object lie end to end in it from bit 0 up, each
    /// with a bit for each of its points. `Unsupported` but for subsets, combinations, deals and their products, of up to
    /// 256 bits in all.
    pub fn mask_words(&self) -> Result<usize> {
        self.mask_layout().map(|layout| layout.words)
    }

    pub(super) fn mask_layout(&self) -> Result<&MaskLayout> {
        memory::get_or_try(&self.0.masks, || MaskLayout::new(self.space()))
    }

    /// The phases, if this is a sector in which some orbit might not survive.
    pub(super) fn character(&self) -> Option<&Character> {
        self.1.as_deref()
    }

    pub(super) fn with_character(&self, character: Option<Character>) -> Self {
        Self(self.0.clone(), character.map(Arc::new))
    }

    pub(super) fn plan(&self) -> &Plan {
        &self.0.plan
    }

    /// What finds least images without visiting orbits, if anything can.
    pub(super) fn finder(&self, budget: &Budget) -> Result<Option<&Arc<Finder>>> {
        let make =
            || Ok(method::choose_finder(self.space(), self.plan(), self.group(), self.0.asked, budget)?.map(Arc::new));
        memory::get_or_try(&self.0.finder, make).map(Option::as_ref)
    }

    /// The finder, unless flooding would list the orbits sooner, as it does if a large group has small orbits.
    pub(super) fn lister(&self, budget: &Budget) -> Result<Option<&Arc<Finder>>> {
        let Some(finder) = self.finder(budget)? else { return Ok(None) };
        let choose =
            || Ok(self.0.asked.is_none() && method::prefers_flood(self.space(), self.group(), finder, budget)?);
        let prefers_flood = memory::get_or_try(&self.0.prefers_flood, choose)?;
        Ok(Some(finder).filter(|_| !prefers_flood))
    }

    /// Whether the space is so small that flooding it is as quick as making any other table.
    pub(super) fn is_small(&self) -> bool {
        self.0.asked.is_none() && *self.space().count() <= FEW_OBJECTS.into()
    }

    pub(super) fn flooded(&self, budget: &Budget) -> Result<&Arc<Flooded>> {
        let make = || Flooded::new(self.space(), self.plan(), self.group().sparse_generators(), budget).map(Arc::new);
        memory::get_or_try(&self.0.flooded, make)
    }

    pub(super) fn is_flooded(&self) -> bool {
        self.0.flooded.get().is_some()
    }

    /// A listing of nothing yet.
    pub(super) fn listing(&self, budget: &Budget) -> Result<Box<dyn Listing>> {
        match self.lister(budget)? {
            Some(finder) => listing::orderly(self.space(), finder),
            None if listing::needs_scanning(self.space()) => listing::scanning(self.space(), self.plan(), self.group()),
            None => Ok(listing::from_table(self.space(), self.flooded(budget)?)),
        }
    }
}

impl fmt::Debug for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Symmetry").field("space", self.space()).field("action", &self.action()).finish_non_exhaustive()
    }
}
