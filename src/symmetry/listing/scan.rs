//! Listing by trying every element on each object in turn. It is the last resort, for a space that has no key and is
//! too large to flood, and it serves those who want only the first few of its orbits.

use std::cmp::Ordering;
use std::ops::Range;

use super::ready::{Listing, Ready, is_narrow};
use crate::base::Budget;
use crate::base::element::convert;
use crate::group::{Group, permutation};
use crate::space::{Order, Recipe, Space};
use crate::symmetry::action::Plan;
use crate::symmetry::flood::MAX_OBJECTS;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The most elements times points and positions, which is about the steps for one representative.
const MAX_STEPS: u32 = 1 << 30;
/// The ranks that are split off at once.
const PART: u32 = 16;

struct Scan {
    space: Space,
    plan: Plan,
    group: Group,
    ranks: Range<BigUint>,
}

/// Whether a space is too large to flood, and another order would not help.
pub(in crate::symmetry) fn needs_scanning(space: &Space) -> bool {
    *space.count() > MAX_OBJECTS.into() && compares_elements(space)
}

fn compares_elements(space: &Space) -> bool {
    let is_plain = match space.recipe() {
        Recipe::Family(_, _, order) | Recipe::Product(_, order) => {
            matches!(order, Order::Lex | Order::Colex | Order::Relex)
        }
        recipe => !matches!(recipe, Recipe::Shuffle(..)),
    };
    is_plain && space.recipe().sources().iter().all(compares_elements)
}

pub(in crate::symmetry) fn scanning(space: &Space, plan: &Plan, group: &Group) -> Result<Box<dyn Listing>> {
    if group.order() * (plan.degree + space.width()) > MAX_STEPS.into() {
        let cause = "there are too many objects to visit (2^36) and too many elements to try on each, and no search serves: \
                     the space has set partitions or signs, or its objects or the group are too large for one";
        return Err(Error::new(ErrorKind::TooLarge, cause));
    }
    Ok(Box::new(Scan { space: space.clone(), plan: plan.clone(), group: group.clone(), ranks: Default::default() }))
}

impl Scan {
    /// The size of the orbit of the next object, if that is its least.
    fn judge(&self, object: &[u32], budget: &Budget) -> Result<Option<u64>> {
        let (space, plan, mut ties, mut is_least) = (&self.space, &self.plan, 0u32, true);
        let is_lex = matches!(space.recipe(), Recipe::Family(_, _, Order::Lex));
        let (mut image, mut scratch) = (memory::filled(object.len(), 0)?, memory::filled(object.len(), 0)?);
        let outcome = self.group.chain(budget)?.for_each_element(&permutation::identity(plan.degree)?, |images| {
            budget.spend(images.len() + object.len() * if is_lex { 4 } else { 64 })?;
            for (position, &value) in object.iter().enumerate() {
                let (position, value) = plan.cell_image(images, position, value);
                image[position] = value;
            }
            plan.normalise(&mut image, &mut scratch);
            match if is_lex { image[..].cmp(object) } else { space.rank_big(&image)?.cmp(&self.ranks.start) } {
                Ordering::Less => is_least = false,
                order => ties += u32::from(order.is_eq()),
            }
            if is_least { Ok(()) } else { Err(ErrorKind::BadObject.into()) }
        });
        if is_least { outcome.map(|()| u64::try_from(self.group.order() / ties).ok()) } else { Ok(None) }
    }
}

impl Listing for Scan {
    fn set_range(&mut self, ranks: Range<BigUint>) -> Result<()> {
        self.ranks = ranks;
        Ok(())
    }

    fn refill(&mut self, ready: &mut Ready, budget: &Budget) -> Result<bool> {
        if self.ranks.is_empty() {
            return Ok(false);
        }
        let mut object = memory::filled(self.space.width(), 0u32)?;
        self.space.unrank_big(&self.ranks.start, &mut object)?;
        match self.judge(&object, budget)? {
            Some(size) if is_narrow(&self.space) => {
                ready.room::<u8>(1).map(|(room, sizes)| (convert(&object, room), sizes.push(size))).map(drop)?;
            }
            Some(size) => {
                ready.room::<u32>(1).map(|(room, sizes)| (convert(&object, room), sizes.push(size))).map(drop)?
            }
            None => ready.clear(),
        }
        self.ranks.start += 1u8;
        Ok(true)
    }

    fn shard(&mut self, _: u64, _: u64, _: &Budget) -> Result<Range<BigUint>> {
        let cause = "these orbits are found by trying each object in turn, so they cannot be cut into even shards";
        Err(Error::new(ErrorKind::TooLarge, cause))
    }

    fn split_off(&mut self, _: &Budget) -> Result<Option<Range<BigUint>>> {
        let end = (&self.ranks.start + PART).min(self.ranks.end.clone());
        Ok(Some(std::mem::replace(&mut self.ranks.start, end.clone())..end).filter(|part| !part.is_empty()))
    }
}
