//! A phase for every element of a group, from those of its generators.
//!
//! Each generator is made to turn some wheels of extra points as well, by its phase. The phases are a character just when
//! that leaves the group's order as it was; and then sifting an element through the larger chain reads its phase off the
//! wheels. There is a wheel for each prime power in the denominator, so they have few points.

use std::sync::OnceLock;

use num_integer::Integer;

use super::relation::Relations;
use crate::base::Budget;
use crate::group::{self, Generators, Group};
use crate::symmetry::least::Listed;
use crate::{Error, ErrorKind, Result, memory};

/// The largest denominator of the phases.
const MAX_DENOMINATOR: u64 = 1 << 30;

pub(in crate::symmetry) struct Character {
    /// Every phase is in turns over it. It is even if there are fermions.
    pub(in crate::symmetry) denominator: u32,
    pub(in crate::symmetry) has_fermions: bool,
    /// For each of the group's generators.
    pub(in crate::symmetry) phases: Vec<u32>,
    pub(super) wheels: Vec<Wheel>,
    /// The group with its wheels, unless there are none.
    geared: Option<Group>,
    rows: OnceLock<Vec<u32>>,
}

pub(super) struct Wheel {
    pub(super) prime: u32,
    start: usize,
    len: u32,
    /// The phase that turns this wheel by one point, and no other.
    unit: u64,
}

/// Each prime that divides a number, with its highest power that does.
fn prime_powers(mut number: u32) -> impl Iterator<Item = (u32, u32)> {
    std::iter::from_fn(move || {
        let prime = (2..=number.isqrt()).find(|&divisor| number.is_multiple_of(divisor)).unwrap_or(number);
        let mut power = 1;
        while prime > 1 && number.is_multiple_of(prime) {
            (number, power) = (number / prime, power * prime);
        }
        (prime > 1).then_some((prime, power))
    })
}

/// The phases of the generators as they were given, each reduced and below one turn.
fn reduce(generators: &Generators, phases: &[(i64, u64)]) -> Result<Vec<(u64, u64)>> {
    let given = generators.given().len();
    if phases.len() != given && phases.len() != generators.len() {
        let cause = format!("each generator needs a phase: the group has {given}, but {} came", phases.len());
        return Err(Error::new(ErrorKind::BadArgument, cause));
    }
    if phases.iter().any(|&(_, denominator)| denominator == 0) {
        return Err(Error::new(ErrorKind::BadArgument, "a phase has the denominator 0"));
    }
    memory::collect(phases.iter().map(|&(numerator, denominator)| {
        let numerator = i128::from(numerator).rem_euclid(denominator.into()) as u64;
        let common = numerator.gcd(&denominator);
        (numerator / common, denominator / common)
    }))
}

impl Character {
    /// `BadArgument`, with a relation that they break, if the phases are no character of the group.
    pub(super) fn new(group: &Group, phases: &[(i64, u64)], has_fermions: bool, budget: &Budget) -> Result<Self> {
        let (generators, degree) = (group.sparse_generators(), group.vertex_count() as usize);
        let fractions = reduce(generators, phases)?;
        let given = generators.given().filter(|moves| !moves.is_empty() || phases.len() > generators.len());
        let given = memory::collect(given.zip(fractions))?;
        let relations = Relations { given: &given, degree };
        relations.check_generators(budget)?;
        let within = |all: u64, own: u64| (all / all.gcd(&own)).checked_mul(own).filter(|&all| all <= MAX_DENOMINATOR);
        let turn = given.iter().try_fold(1, |all, &(_, (_, own))| within(all, own));
        let turn =
            turn.ok_or_else(|| Error::new(ErrorKind::TooLarge, "the phases' common denominator is above 2^30"))?;
        let denominator = if has_fermions { turn.lcm(&2) } else { turn };

        let (mut wheels, mut end) = (Vec::new(), degree);
        for (prime, len) in prime_powers(turn as u32) {
            let multiples = (0..turn).step_by((turn / u64::from(len)) as usize);
            let unit = multiples.into_iter().find(|unit| unit % u64::from(len) == 1).ok_or(ErrorKind::Internal)?;
            wheels.push(Wheel { prime, start: end, len, unit: unit * (denominator / turn) });
            end += len as usize;
        }
        let (mut geared, mut phases) = (Generators::default(), Vec::new());
        for &(moves, (numerator, own)) in given.iter().filter(|(moves, _)| !moves.is_empty()) {
            let steps = (numerator * (turn / own)) as u32;
            let turns = wheels.iter().flat_map(|&Wheel { start, len, .. }| {
                (0..len).map(move |at| [at, (at + steps) % len].map(|at| start as u32 + at))
            });
            geared.add(moves.iter().copied().chain(turns), budget)?;
            memory::push(&mut phases, (numerator * (denominator / own)) as u32)?;
        }
        let geared = (turn > 1).then(|| Group::generate(end as u32, geared, budget)).transpose()?;
        if geared.as_ref().is_some_and(|geared| geared.order() != group.order()) {
            return Err(relations.find_broken(turn, budget));
        }
        Ok(Self { denominator: denominator as u32, has_fermions, phases, wheels, geared, rows: OnceLock::new() })
    }

    /// The phase of a member of the group.
    pub(in crate::symmetry) fn phase(&self, images: &[u32], budget: &Budget) -> Result<u32> {
        let Some(geared) = &self.geared else { return Ok(0) };
        let chain = geared.chain(budget)?;
        budget.spend(chain.degree() * chain.sift_steps())?;
        memory::with_scratch(chain.degree(), |rest| {
            rest.iter_mut().zip(0..).for_each(|(image, point)| *image = point);
            rest[..images.len()].copy_from_slice(images);
            // What is left turns the wheels back by the element's phase.
            chain.sift(rest);
            let turned = |wheel: &Wheel| u64::from(wheel.len + wheel.start as u32 - rest[wheel.start]) * wheel.unit;
            Ok((self.wheels.iter().map(turned).sum::<u64>() % u64::from(self.denominator)) as u32)
        })
    }

    /// The phase of each element of the group, as it is listed.
    pub(in crate::symmetry) fn row_phases(&self, listed: &Listed) -> Result<&[u32]> {
        let make = || {
            let (budget, mut phases) = (group::unlimited()?, memory::with_capacity(listed.order())?);
            for row in 0..listed.order() as u32 {
                phases.push(self.phase(listed.element(row)?, &budget)?);
            }
            Ok(phases)
        };
        memory::get_or_try(&self.rows, make).map(Vec::as_slice)
    }

    /// The whole phase of the way back from where an element of this phase leads, with half a turn if it `is_odd`.
    #[inline(always)]
    pub(in crate::symmetry) fn back(&self, phase: u32, is_odd: bool) -> u32 {
        let sum = self.denominator / 2 * u32::from(is_odd);
        sum.wrapping_sub(phase).wrapping_add(self.denominator * u32::from(sum < phase))
    }
}
