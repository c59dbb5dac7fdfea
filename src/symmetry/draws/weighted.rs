//! Draws by weighted elements (Dixon and Wilf, *The random selection of unlabeled graphs*, 1983).
//!
//! Each orbit has as many pairs of an object and an element that fixes it as the group has elements. So a uniform pair
//! is in a uniform orbit: choose an element by how many objects it fixes, and then one of those.

use std::collections::BTreeMap;

use crate::base::Budget;
use crate::family::{Contents, Form};
use crate::natural::big;
use crate::space::Recipe;
use crate::symmetry::burnside::{Chance, Classes, Counter, Fixed, draw_fixed};
use crate::symmetry::effort::Effort;
use crate::symmetry::factor::{Factor, factors};
use crate::symmetry::model::Symmetry;
use crate::{BigUint, Error, ErrorKind, Result};

// These bounds say which seeds draw this way. They are no estimates, and may never be tuned.
/// The binary logarithms of the most classes, and of the most classes times points: for any space, and for a large one.
const FEW_CLASSES: (u32, u32) = (16, 26);
const MANY_CLASSES: (u32, u32) = (24, 32);
/// A space is large from so many objects for each element, and from 2^64 objects.
const LARGE: u32 = 1 << 10;

/// The classes that have the same number of pairs.
struct Band {
    /// The pairs in this band and those before it.
    end: BigUint,
    classes: Vec<u32>,
}

pub(super) struct Weighted {
    classes: Classes,
    counters: Vec<Counter>,
    /// The heaviest first.
    bands: Vec<Band>,
    /// The element that was drawn last, and its class if chance had no part in choosing it.
    images: Vec<u32>,
    held: Option<u32>,
}

fn is_plain(factor: &Factor) -> bool {
    let is_ruled = matches!(factor.space.recipe(), Recipe::Ruled(..));
    (is_ruled || !matches!(factor.contents, Contents::Other)) && !factor.has(Form::Signs) && !factor.has(Form::Blocks)
}

impl Weighted {
    /// `None` where orbit numbers are drawn instead. Passing a limit is an error, and never a reason to choose those.
    pub(super) fn new(symmetry: &Symmetry, budget: &Budget) -> Result<Option<Self>> {
        let (space, plan, group) = (symmetry.space(), symmetry.plan(), symmetry.group());
        let factors = factors(space);
        if !factors.iter().all(is_plain) {
            return Ok(None);
        }
        let classes = Classes::for_space(space, plan, group, budget)?;
        let is_large = space.count().bits() > 64 || *space.count() >= group.order() * LARGE;
        let (most, most_points) = if is_large { MANY_CLASSES } else { FEW_CLASSES };
        let count = u32::try_from(classes.count()).unwrap_or(u32::MAX);
        if count > 1 << most || u64::from(count) * plan.degree as u64 > 1 << most_points {
            return Ok(None);
        }
        let effort = Effort::endless(budget);
        let mut fixed = match Fixed::new(space, &factors, plan, group, false, &effort) {
            Ok(fixed) if fixed.is_alike_in_classes() => fixed,
            Err(error) if error.kind() != ErrorKind::Unsupported => return Err(past_limits(error)),
            _ => return Ok(None),
        };
        let (mut images, mut weights) = (budget.filled(plan.degree, 0)?, BTreeMap::<BigUint, Vec<u32>>::new());
        for class in 0..count {
            let size = classes.member(class.into(), &mut images, None, budget)?;
            if size != BigUint::ZERO {
                let fixed = budget.scoped(|| fixed.count(&images, &effort).cloned()).map_err(past_limits)?;
                budget.push(weights.entry(big::multiply(fixed.magnitude(), &size)?).or_default(), class)?;
            }
        }
        let (mut bands, mut end) = (Vec::new(), BigUint::ZERO);
        for (pairs, classes) in weights.into_iter().rev().filter(|(pairs, _)| *pairs != BigUint::ZERO) {
            end += pairs * classes.len();
            budget.push(&mut bands, Band { end: end.clone(), classes })?;
        }
        Ok(Some(Self { classes, counters: fixed.into_counters(), bands, images, held: None }))
    }

    /// Writes an object of a uniform orbit.
    pub(super) fn draw(
        &mut self,
        symmetry: &Symmetry,
        factors: &[Factor],
        chance: &mut Chance,
        object: &mut [u32],
        budget: &Budget,
    ) -> Result<()> {
        let pair = chance.random.below_big(&self.bands[self.bands.len() - 1].end)?;
        let classes = &self.bands[self.bands.partition_point(|band| band.end <= pair)].classes;
        let class = classes[chance.random.below(classes.len() as u32) as usize];
        if self.held != Some(class) {
            self.held = None;
            let before = chance.random.clone();
            self.classes.member(class.into(), &mut self.images, Some(&mut chance.random), budget)?;
            self.held = (chance.random == before).then_some(class);
        }
        let (parts, effort) = ((factors, &self.counters[..]), Effort::endless(budget));
        budget.scoped(|| draw_fixed(parts, symmetry.plan(), &self.images, chance, object, &effort)).map_err(past_limits)
    }
}

fn past_limits(error: Error) -> Error {
    let cause =
        "orbits are drawn by counting the objects that each element fixes, and a table for that is past the limits";
    if error.kind() == ErrorKind::TooLarge { Error::new(ErrorKind::TooLarge, cause) } else { error }
}
