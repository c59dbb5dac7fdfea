//! Making a sector, and telling which orbits survive in it.

use super::character::Character;
use super::sign;
use crate::base::Budget;
use crate::group::permutation;
use crate::symmetry::model::Symmetry;
use crate::{Error, ErrorKind, Limits, Result, memory};

/// What happens to a state when a symmetry changes the order of two of its particles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Particles {
    /// Nothing, as with spins too.
    #[default]
    Bosons,
    /// It gains half a turn. The particles are the ones among elements 0 and 1, or the elements of combinations.
    Fermions,
}

impl Symmetry {
    /// The same space and group in one sector. Each generator, as it was given, has a phase: a numerator and a denominator
    /// of a turn. An orbit survives if every symmetry that fixes its representative has the phase 0 in all, and the
    /// sector counts, lists and numbers only those. Least images stay as they were.
    ///
    /// A generator with the phase t has the eigenvalue exp(2πit). With fermions, no phases mean that each is 0.
    ///
    /// `BadArgument` if the phases are not one for each generator or are no character of the group, if fermions are not
    /// sets that the group only moves, or if this is a sector already.
    ///
    /// ```
    /// use rankle::Limits;
    /// use rankle::graph::Group;
    /// use rankle::orbit::{Action, Particles, Symmetry};
    ///
    /// let limits = Limits::new();
    /// let ring = Symmetry::new(&"subsets:6:sum=3".parse()?, Action::Positions, &Group::cyclic(6)?, &limits)?;
    /// let states = ring.sector(&[(1, 6)], Particles::Bosons, &limits)?.orbits(&limits)?;
    /// assert_eq!((states.count(), states.locate(&[1, 0, 0, 0, 1, 1])?), (3, (0, 1)));
    /// # Ok::<(), rankle::Error>(())
    /// ```
    pub fn sector(&self, phases: &[(i64, u64)], particles: Particles, limits: &Limits) -> Result<Self> {
        if self.character().is_some() {
            return Err(Error::new(ErrorKind::BadArgument, "this is a sector already; ask the whole symmetry"));
        }
        let has_fermions = particles == Particles::Fermions;
        let zeros = memory::filled(self.group().generators().len(), (0, 1))?;
        let phases = if has_fermions && phases.is_empty() { &zeros } else { phases };
        if has_fermions {
            sign::check(self.space(), self.plan())?;
        }
        let character = Character::new(self.group(), phases, has_fermions, &limits.budget()?)?;
        Ok(self.with_character(Some(character).filter(|character| character.denominator > 1)))
    }

    /// The number of equal parts of a turn that phases are counted in: the least common denominator of the generators'
    /// phases in lowest terms, so 4 for 2/8, and of 1/2 if there are fermions.
    pub fn denominator(&self) -> u32 {
        self.character().map_or(1, |character| character.denominator)
    }

    /// Whether the orbit of a representative has a state in the sector.
    pub(in crate::symmetry) fn survives(&self, least: &[u32], budget: &Budget) -> Result<bool> {
        let Some(character) = self.character() else { return Ok(true) };
        let is_level = |phase: u32, images: &[u32]| -> Result<bool> {
            Ok(character.back(phase, character.has_fermions && sign::of_object(self.plan(), images, least)?) == 0)
        };
        if let Some(listed) = self.finder(budget)?.and_then(|finder| finder.listed()) {
            budget.spend(listed.single_cost())?;
            let phases = character.row_phases(listed)?;
            return listed.with_best(least, |rows| {
                rows.iter().try_fold(true, |all, &row| Ok(all && is_level(phases[row as usize], listed.element(row)?)?))
            });
        }
        // The whole phase is a character of the stabilizer, so its generators decide.
        for moves in budget.scoped(|| self.stabilizer_within(least, budget))?.generators() {
            let images = permutation::dense(moves, self.plan().degree)?;
            if !is_level(character.phase(&images, budget)?, &images)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
