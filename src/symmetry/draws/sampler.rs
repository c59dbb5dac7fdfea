//! Draws each orbit with the same probability.

use std::fmt;

use super::weighted::Weighted;
use crate::base::element::convert;
use crate::base::{Budget, sort};
use crate::kernel::sliced::{LANES, Plane};
use crate::space::{Element, Order, Space};
use crate::symmetry::burnside::{self, Chance};
use crate::symmetry::cursor::unplaced;
use crate::symmetry::factor::factors;
use crate::symmetry::lowering::Lowering;
use crate::symmetry::model::Symmetry;
use crate::symmetry::orbits::Orbits;
use crate::{BigUint, Error, ErrorKind, Limits, Result, memory};

/// The most elements in a list of the representatives, which stands in for their table where ranks pass 64 bits.
const MAX_KEPT: usize = 1 << 26;

/// Draws orbits, or the states of a sector, independently and each with exactly the same probability. It gives their
/// representatives. The sequence depends only on the space, the action, the group and the seed: not on the group's
/// generators, how the draws are split into calls, the platform or the version. It is not cryptographic.
///
/// A call that is cancelled or passes a limit loses nothing: [`Error::index`] says how many objects it wrote, and the
/// next call goes on from there.
///
/// ```
/// use rankle::Limits;
/// use rankle::graph::Group;
/// use rankle::orbit::{Action, Symmetry};
///
/// let (limits, mut beads) = (Limits::new(), [0u8; 200]);
/// let bracelets = Symmetry::new(&"subsets:100".parse()?, Action::Positions, &Group::dihedral(100)?, &limits)?;
/// assert_eq!(bracelets.sampler(7, &limits)?.fill(2, &mut beads, &limits)?, 2);
/// # Ok::<(), rankle::Error>(())
/// ```
pub struct OrbitSampler {
    symmetry: Symmetry,
    chance: Chance,
    way: Way,
}

enum Way {
    /// There is no orbit.
    Nothing,
    /// Each object is an orbit.
    Objects,
    /// A space of multisets for each orbit of positions, and those positions end to end.
    Multisets(Vec<Space>, Vec<u32>),
    Weighted(Box<Weighted>),
    /// An orbit's number is drawn, and looked up in a table or in a list of representatives.
    Table(Box<Orbits>),
    List(Vec<u32>),
}

impl Symmetry {
    /// A sampler of the orbits. Where Burnside's lemma counts them, it needs no listing. Elsewhere, and in a sector, it
    /// numbers them first, which is `TooLarge` if they are too many.
    pub fn sampler(&self, seed: u64, limits: &Limits) -> Result<OrbitSampler> {
        let way = self.way_to_draw(&limits.budget()?)?;
        Ok(OrbitSampler { symmetry: self.clone(), chance: Chance::new(seed), way })
    }

    /// The choice follows from the inputs alone.
    fn way_to_draw(&self, budget: &Budget) -> Result<Way> {
        let (space, plan, group) = (self.space(), self.plan(), self.group());
        if *space.count() == BigUint::ZERO {
            return Ok(Way::Nothing);
        }
        if self.character().is_none() {
            if plan.is_idle {
                return Ok(Way::Objects);
            }
            if let Some(multisets) = burnside::multisets(space, plan, group, budget)? {
                let spaces = multisets.iter().map(|&[size, radix]| Space::multicombinations(radix, size, Order::Lex));
                let mut positions = memory::collect(0..plan.degree as u32)?;
                sort::by_key(&mut positions, |&position| (group.orbits()[position as usize], position));
                return Ok(Way::Multisets(spaces.collect::<Result<_>>()?, positions));
            }
            if let Some(weighted) = Weighted::new(self, budget)? {
                return Ok(Way::Weighted(Box::new(weighted)));
            }
        }
        self.number_for_draws(budget).map_err(|error| match error.kind() {
            ErrorKind::TooLarge => {
                let reason = if self.character().is_some() { "in a sector" } else { "with this space and group" };
                Error::new(error.kind(), format!("{reason}, orbits are drawn by their numbers, but {}", error.cause()))
            }
            _ => unplaced(error),
        })
    }

    fn number_for_draws(&self, budget: &Budget) -> Result<Way> {
        let width = self.space().width();
        if self.space().count().bits() <= 64 {
            let orbits = self.orbits_within(budget)?;
            return Ok(if orbits.count() == 0 { Way::Nothing } else { Way::Table(Box::new(orbits)) });
        }
        let too_many =
            || Error::new(ErrorKind::TooLarge, format!("there are over {}, the limit here", MAX_KEPT / width));
        if self.fewest_orbits()? > (MAX_KEPT / width).into() {
            return Err(too_many());
        }
        let (mut cursor, mut object, mut kept) =
            (self.representatives_within(budget)?, budget.filled(width, 0)?, Vec::new());
        while cursor.fill_within(1, &mut object, None, budget)? == 1 {
            if kept.len() + width > MAX_KEPT {
                return Err(too_many());
            }
            budget.extend(&mut kept, &object)?;
        }
        Ok(if kept.is_empty() { Way::Nothing } else { Way::List(kept) })
    }
}

impl OrbitSampler {
    /// Writes the representatives of `count` orbits, packed end to end. Returns `count`, or 0 if there is no orbit.
    ///
    /// `TooWide` if `E` cannot hold every element.
    pub fn fill<E: Element>(&mut self, count: usize, objects: &mut [E], limits: &Limits) -> Result<usize> {
        let (symmetry, budget) = (self.symmetry.clone(), limits.budget()?);
        let (objects, width) = (symmetry.space().enumeration().output(count, objects)?, symmetry.space().width());
        let mut lowering = match self.way {
            Way::Nothing => return Ok(0),
            _ if width == 0 => return Ok(count),
            Way::Multisets(..) | Way::Weighted(_) => {
                symmetry.prepare(count, false, &budget)?;
                Some(Lowering::new(&symmetry, &budget)?)
            }
            _ => None,
        };
        let lanes = if lowering.as_ref().is_some_and(|lowering| lowering.listed.is_none()) { 1 } else { LANES };
        for (part, done) in objects[..count * width].chunks_mut(lanes * width).zip((0..).step_by(lanes)) {
            let (before, lanes) = (self.chance.random.clone(), Plane::first(part.len() / width));
            let drawn =
                self.draw(part.len() / width, &mut |at, object| convert(object, &mut part[at * width..]), &budget);
            let lower = |()| lowering.as_mut().map_or(Ok(()), |lowering| lowering.objects(part, lanes, None, None));
            if let Err(error) = drawn.and_then(lower) {
                self.chance.random = before;
                return Err(error.at_index(done));
            }
        }
        Ok(count)
    }

    /// Gives `take` an object of each of `count` orbits.
    fn draw(&mut self, count: usize, take: &mut dyn FnMut(usize, &[u32]), budget: &Budget) -> Result<()> {
        let (Self { symmetry, chance, way }, mut multiset) = (self, Vec::new());
        let (space, factors) = (symmetry.space(), factors(symmetry.space()));
        memory::with_scratch(space.width(), |object| {
            for at in 0..count {
                budget.spend(16 * object.len())?;
                match way {
                    Way::Nothing | Way::Objects => chance.object(space, object)?,
                    Way::Multisets(spaces, positions) => {
                        let mut positions = positions.iter();
                        for space in spaces.iter() {
                            multiset.try_reserve(space.width())?;
                            multiset.resize(space.width(), 0);
                            chance.object(space, &mut multiset)?;
                            multiset.iter().zip(&mut positions).for_each(|(&value, &at)| object[at as usize] = value);
                        }
                    }
                    Way::Weighted(weighted) => weighted.draw(symmetry, &factors, chance, object, budget)?,
                    Way::Table(orbits) => {
                        orbits.unrank_batch(&[chance.random.draw(&(orbits.count() - 1))?], object, None)?
                    }
                    Way::List(kept) => {
                        let number = chance.random.below((kept.len() / object.len()) as u32) as usize;
                        object.copy_from_slice(&kept[number * object.len()..][..object.len()]);
                    }
                }
                take(at, object);
            }
            Ok(())
        })
    }

    /// Whether it draws orbit numbers, and so has listed the orbits.
    #[doc(hidden)]
    pub fn draws_numbers(&self) -> bool {
        matches!(self.way, Way::Table(_) | Way::List(_))
    }
}

impl fmt::Debug for OrbitSampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OrbitSampler").field("symmetry", &self.symmetry).finish_non_exhaustive()
    }
}
