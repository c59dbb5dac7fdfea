//! The elements of a group, with one standing for many wherever the group's cycle index is known.
//!
//! Seeds rest on these classes and on their order. A new kind of them may serve counting, but not draws.

use std::sync::OnceLock;

use num_integer::Integer;

use super::types::Types;
use crate::base::Budget;
use crate::group::{Grid, Group, Kind, Lexical, permutation};
use crate::space::{Random, Space};
use crate::symmetry::action::Plan;
use crate::symmetry::giants::acts_as_symmetric;
use crate::{BigUint, ErrorKind, Result, memory};

/// A cycle type's count by formula takes about this many steps for each point, beside one for listing an element.
const TYPE_STEPS: u32 = 256;
/// Up to this order, a group's elements are taken one by one.
const SMALL_ORDER: u32 = 24;

/// Takes an element, and how many it stands for.
pub(in crate::symmetry) type Visit<'a> = &'a mut dyn FnMut(&[u32], &BigUint) -> Result<()>;

/// The members of a class have like cycles, in the same orbits of points.
pub(in crate::symmetry) struct Classes {
    group: Group,
    shape: Shape,
}

enum Shape {
    /// Each element is a class, in lexicographic order.
    Elements(OnceLock<Lexical>),
    /// The turns of each order, by their least steps; then the reflections of so many kinds.
    Ring(Vec<u32>, u32),
    Types(Types),
    /// Of the positions, which count most, and of the values.
    Cells(Box<[Classes; 2]>),
}

fn divisors(number: u32) -> impl Iterator<Item = u32> {
    let small = (1..=number.isqrt()).filter(move |&divisor| number.is_multiple_of(divisor));
    small.flat_map(move |divisor| {
        [divisor, number / divisor].into_iter().take(if divisor * divisor == number { 1 } else { 2 })
    })
}

impl Classes {
    pub(in crate::symmetry) fn elements(group: &Group) -> Self {
        Self { group: group.clone(), shape: Shape::Elements(Default::default()) }
    }

    pub(in crate::symmetry) fn new(group: &Group, budget: &Budget) -> Result<Self> {
        let degree = group.vertex_count();
        let shape = match group.kind(budget)? {
            _ if *group.order() <= SMALL_ORDER.into() => None,
            Kind::Cyclic => Some(Shape::Ring(divisors(degree).collect(), 0)),
            Kind::Dihedral => Some(Shape::Ring(divisors(degree).collect(), 2 - degree % 2)),
            Kind::Cells([positions, values]) => {
                Some(Shape::Cells(Box::new([Self::new(positions, budget)?, Self::new(values, budget)?])))
            }
            kind @ (Kind::Symmetric | Kind::Alternating) => {
                Types::of_orbits(group, usize::MAX, matches!(kind, Kind::Alternating))?.map(Shape::Types)
            }
            Kind::Other => Grid::find(group, budget)?.map(Types::of_grid).transpose()?.map(Shape::Types),
        };
        Ok(shape.map_or_else(|| Self::elements(group), |shape| Self { group: group.clone(), shape }))
    }

    /// Classes whose mean number of fixed objects is the number of orbits. They need not be the group's own: where
    /// values are renamed in every way, an object might as well use only as many as it has elements.
    pub(in crate::symmetry) fn for_space(space: &Space, plan: &Plan, group: &Group, budget: &Budget) -> Result<Self> {
        if !plan.moves_positions
            && *group.order() > SMALL_ORDER.into()
            && acts_as_symmetric(space, plan, group, budget)?
            && let Some(types) = Types::of_orbits(group, space.width(), false)?
        {
            return Ok(Self { group: group.clone(), shape: Shape::Types(types) });
        }
        Self::new(group, budget)
    }

    /// How many there are, with some perhaps empty.
    pub(in crate::symmetry) fn count(&self) -> BigUint {
        match &self.shape {
            Shape::Elements(_) => self.group.order().clone(),
            Shape::Ring(steps, axes) => (steps.len() + *axes as usize).into(),
            Shape::Types(types) => types.count(),
            Shape::Cells(parts) => parts[0].count() * parts[1].count(),
        }
    }

    /// About how many steps it takes to go through them.
    pub(in crate::symmetry) fn cost(&self) -> BigUint {
        let has_types = |classes: &Self| matches!(classes.shape, Shape::Types(_));
        let is_slow = if let Shape::Cells(parts) = &self.shape { parts.iter().any(has_types) } else { has_types(self) };
        let points = u64::from(self.group.vertex_count());
        // Among many points, a type that is worth listing moves few, and the others are only passed over.
        let each = if is_slow { (u64::from(TYPE_STEPS) * points.min(256)).max(8 * points) } else { points };
        (self.count() * each).min(self.group.order() * points)
    }

    /// Writes an element of a class, and returns the class's size. With `random`, the element is a uniform one of the
    /// class, but for a conjugation that changes no orbit.
    pub(in crate::symmetry) fn member(
        &self,
        index: u64,
        images: &mut [u32],
        mut random: Option<&mut Random>,
        budget: &Budget,
    ) -> Result<BigUint> {
        let degree = images.len() as u32;
        budget.spend(4 * images.len())?;
        match &self.shape {
            Shape::Elements(lexical) => {
                memory::get_or_try(lexical, || Lexical::new(&self.group, budget))?.unrank(index, images, budget)?;
                Ok(BigUint::ONE)
            }
            Shape::Ring(steps, axes) => {
                let Some(&step) = steps.get(index as usize) else {
                    let axis = index as u32 - steps.len() as u32;
                    images.iter_mut().zip(0..).for_each(|(image, point)| *image = (degree + axis - point) % degree);
                    return Ok((degree / axes).into());
                };
                let (length, mut times) = (degree / step, u32::from(random.is_none()));
                while let Some(random) = random.as_mut().filter(|_| times.gcd(&length) != 1) {
                    times = random.below(length);
                }
                images.iter_mut().zip(step * times..).for_each(|(image, point)| *image = point % degree);
                let is_prime = |divisor: &u32| *divisor > 1 && divisors(*divisor).count() == 2;
                Ok(divisors(length).filter(is_prime).fold(length, |turns, prime| turns / prime * (prime - 1)).into())
            }
            Shape::Types(types) => types.member(index, images, random),
            Shape::Cells(parts) => {
                let [positions, values] = &**parts;
                let (len, radix) = (values.len()?, values.group.vertex_count());
                memory::with_scratch((degree / radix + radix) as usize, |both| {
                    let (names, moves) = both.split_at_mut(radix as usize);
                    let size = positions.member(index / len, moves, random.as_deref_mut(), budget)?
                        * values.member(index % len, names, random, budget)?;
                    let cells = moves.iter().flat_map(|to| names.iter().map(move |name| to * radix + name));
                    images.iter_mut().zip(cells).for_each(|(image, cell)| *image = cell);
                    Ok(size)
                })
            }
        }
    }

    fn len(&self) -> Result<u64> {
        Ok(self.count().try_into().map_err(|_| ErrorKind::TooLarge)?)
    }

    /// Visits a member of each class that has any, in no fixed order.
    pub(in crate::symmetry) fn for_each(&self, visit: Visit, budget: &Budget) -> Result<()> {
        let mut images = permutation::identity(self.group.orbits().len())?;
        if let Shape::Elements(_) = self.shape {
            return self.group.chain(budget)?.for_each_element(&images, |images| visit(images, &BigUint::ONE));
        }
        (0..self.len()?).try_for_each(|index| match self.member(index, &mut images, None, budget)? {
            size if size == BigUint::ZERO => Ok(()),
            size => visit(&images, &size),
        })
    }
}
