//! What a permutation of points does to the objects of a space. No other file tells the actions apart by name.

use std::ops::Range;

use super::forms::{number_blocks, sort};
use crate::base::Budget;
use crate::family::{Form, Stretch};
use crate::group::permutation::Moves;
use crate::group::{Generators, Group};
use crate::space::{Element, Space};
use crate::{BigUint, Error, ErrorKind, Result};

/// How a permutation of points, such as a graph's vertices, acts on an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// The elements are points, and each is replaced by its image: sets, tuples and arrangements of points.
    /// Combinations of all kinds are sorted again, and a signed permutation's signs stay where they are. The space's
    /// largest element must be the last point.
    Values,
    /// The positions are points, and each element moves to its position's image: subsets, colourings and partitions
    /// of the points. A set partition's blocks are numbered afresh. The space must have a position for each point,
    /// or else each of its factors must.
    Positions,
    /// A point is a position with a value, numbered `position * q + value` where elements are below q. So an element
    /// moves and changes at once, as under a reflection that also flips every spin. A permutation must send all the
    /// cells of a position to one position. The space must have a cell for each point, or else each of its factors must.
    Cells,
}

impl Action {
    /// Whether it moves positions, and whether it renames values.
    fn changes(self) -> (bool, bool) {
        (self != Self::Values, self != Self::Positions)
    }

    /// The number of points of a group that acts on the whole width of a space.
    pub fn degree(self, space: &Space) -> u64 {
        match self {
            Self::Values => radix(space),
            Self::Positions => space.width() as u64,
            Self::Cells => (space.width() as u64).saturating_mul(radix(space)),
        }
    }
}

/// The number of values that the space's families allow, whatever its rules leave of them.
fn radix(space: &Space) -> u64 {
    space.recipe().sources().iter().map(radix).max().unwrap_or(u64::from(space.max_element()) + 1)
}

/// An action, checked against one space and lowered to the one form that all else works with.
///
/// A permutation takes a cell, which is a position with a value, to a cell. The cell's point is
/// `position * points_per_position + value`, without the position if positions stay, and without the value if values do.
#[derive(Clone)]
pub(super) struct Plan {
    pub(super) moves_positions: bool,
    pub(super) renames_values: bool,
    pub(super) degree: usize,
    /// Every element is below it.
    pub(super) radix: u64,
    /// Whether every permutation leaves every object as it is.
    pub(super) is_idle: bool,
    /// The stretches of an object that the group acts on.
    pub(super) acted: Vec<Range<usize>>,
    /// The stretches that have a normal form to be put back into: sorted values, or blocks numbered by first use.
    pub(super) normalised: Vec<Range<usize>>,
}

/// The stretch that holds a position, of some that ascend.
pub(super) fn holder(stretches: &[Range<usize>], position: usize) -> Option<&Range<usize>> {
    let at = stretches.partition_point(|stretch| stretch.end <= position);
    stretches.get(at).filter(|stretch| stretch.contains(&position))
}

impl Plan {
    pub(super) fn new(
        space: &Space,
        action: Action,
        degree: u32,
        generators: &Generators,
        budget: &Budget,
    ) -> Result<Self> {
        let is_void = space.width() == 0 || *space.count() == BigUint::ZERO;
        let (degree, radix, is_idle) = (degree as usize, radix(space), is_void || generators.len() == 0);
        let ((moves_positions, renames_values), acted, normalised) = (action.changes(), Vec::new(), Vec::new());
        let mut plan = Self { moves_positions, renames_values, degree, radix, is_idle, acted, normalised };
        for Stretch { span, form, .. } in space.stretches().filter(|stretch| !stretch.span.is_empty()) {
            match (action, form) {
                (_, Form::Class) => {
                    return Err(misfit("no group acts on hands, whose objects are already classes".into()));
                }
                (Action::Values, Form::Signs) => continue,
                (Action::Values, Form::Sorted) | (Action::Positions, Form::Blocks) => {
                    budget.push(&mut plan.normalised, span.clone())?;
                }
                _ => {}
            }
            budget.push(&mut plan.acted, span)?;
        }
        match action {
            Action::Values | Action::Cells if is_void => {}
            Action::Values if radix == degree as u64 => {}
            Action::Values => return Err(plan.miscount(format!("the space's elements take {radix} values"))),
            Action::Positions => {
                plan.fit(space.width(), budget).and_then(|()| plan.check_blocks(generators, budget))?
            }
            Action::Cells => plan.fit(space.width(), budget).and_then(|()| plan.check_cells(generators, budget))?,
        }
        Ok(plan)
    }

    /// Like [`Plan::new`]. It also refuses a group made for cells of another number of values, which might have as many
    /// cells by chance.
    pub(super) fn of_group(space: &Space, action: Action, group: &Group, budget: &Budget) -> Result<Self> {
        let (radix, is_cells) = (radix(space), action == Action::Cells && *space.count() != BigUint::ZERO);
        match group.cell_values().filter(|&values| is_cells && u64::from(values) != radix) {
            Some(values) => {
                Err(misfit(format!("the space's elements take {radix} values, but the group renames {values}")))
            }
            None => Self::new(space, action, group.vertex_count(), group.sparse_generators(), budget),
        }
    }

    fn miscount(&self, needs: String) -> Error {
        misfit(format!("{needs}, but there are {} vertices or points to act on", self.degree))
    }

    pub(super) fn action(&self) -> Action {
        match (self.moves_positions, self.renames_values) {
            (false, _) => Action::Values,
            (true, false) => Action::Positions,
            (true, true) => Action::Cells,
        }
    }

    pub(super) fn is_on_cells(&self) -> bool {
        self.moves_positions && self.renames_values
    }

    /// The points that stand for one position.
    pub(super) fn points_per_position(&self) -> u64 {
        if self.is_on_cells() { self.radix } else { 1 }
    }

    /// Lets the group act on the whole width, or else on each stretch.
    fn fit(&mut self, width: usize, budget: &Budget) -> Result<()> {
        let fits = |len: usize| (len as u64).checked_mul(self.points_per_position()) == Some(self.degree as u64);
        if fits(width) {
            self.acted.clear();
            return budget.push(&mut self.acted, 0..width);
        }
        if width > 0 && self.acted.iter().all(|stretch| fits(stretch.len())) {
            return Ok(());
        }
        let values = if self.is_on_cells() { format!(" of {} values", self.radix) } else { String::new() };
        Err(self.miscount(format!("the space's objects have {width} positions{values}")))
    }

    /// Numbering blocks afresh commutes with a permutation only if that keeps the set partition's own positions.
    fn check_blocks(&self, generators: &Generators, budget: &Budget) -> Result<()> {
        let owner = |point: u32| holder(&self.normalised, point as usize);
        for moves in generators.iter().filter(|_| self.acted.len() == 1 && !self.normalised.is_empty()) {
            budget.spend(moves.len())?;
            if moves.iter().any(|&[point, image]| owner(point) != owner(image)) {
                return Err(misfit("the group moves a position out of its set partition".into()));
            }
        }
        Ok(())
    }

    fn check_cells(&self, generators: &Generators, budget: &Budget) -> Result<()> {
        let position = |cell: u32| u64::from(cell) / self.radix;
        for moves in generators.iter() {
            budget.spend(moves.len())?;
            for cells in moves.chunk_by(|a, b| position(a[0]) == position(b[0])) {
                let [from, to] = cells[0].map(position);
                let is_whole = from == to || cells.len() as u64 == self.radix;
                if !is_whole || cells.iter().any(|&[_, image]| position(image) != to) {
                    return Err(misfit(format!(
                        "a generator sends the cells of position {from} to different positions"
                    )));
                }
            }
        }
        Ok(())
    }

    /// Where a permutation, given by all its images, takes a value at a position, before any normal form is restored.
    #[inline]
    pub(super) fn cell_image(&self, images: &[u32], position: usize, value: u32) -> (usize, u32) {
        let Some(Range { start, .. }) = holder(&self.acted, position) else { return (position, value) };
        if !self.moves_positions {
            return (position, images[value as usize]);
        }
        let (per, kept) = (self.points_per_position() as u32, if self.renames_values { 0 } else { value });
        let cell = images[(position - start) * per as usize + (value - kept) as usize];
        (start + (cell / per) as usize, cell % per + kept)
    }

    /// Turns `image`, a copy of `object`, into its image, before any normal form is restored.
    #[inline]
    pub(super) fn act<E: Element>(&self, moves: &Moves, object: &[E], image: &mut [E]) {
        for stretch in &self.acted {
            let (part, image) = (&object[stretch.clone()], &mut image[stretch.clone()]);
            match self.action() {
                Action::Values => {
                    for element in image {
                        let found = moves.binary_search_by_key(&(*element).into(), |&[point, _]| point);
                        *element = found.map_or(*element, |at| E::narrow(moves[at][1]));
                    }
                }
                Action::Positions => moves.iter().for_each(|&[from, to]| image[to as usize] = part[from as usize]),
                Action::Cells => {
                    let radix = self.radix as u32;
                    for &[from, to] in moves {
                        if Into::<u32>::into(part[(from / radix) as usize]) == from % radix {
                            image[(to / radix) as usize] = E::narrow(to % radix);
                        }
                    }
                }
            }
        }
    }

    /// Restores the normal forms. `scratch` is as long as the object.
    #[inline]
    pub(super) fn normalise<E: Element>(&self, image: &mut [E], scratch: &mut [u32]) {
        for stretch in &self.normalised {
            match self.moves_positions {
                false => sort(&mut image[stretch.clone()]),
                true => number_blocks(&mut image[stretch.clone()], scratch),
            }
        }
    }

    /// Writes an object's image.
    pub(super) fn map(&self, moves: &Moves, object: &[u32], image: &mut [u32], scratch: &mut [u32]) {
        image.copy_from_slice(object);
        self.act(moves, object, image);
        self.normalise(image, scratch);
    }
}

pub(super) fn misfit(cause: String) -> Error {
    Error::new(ErrorKind::BadAction, cause)
}

/// The refusal of a group that does not keep the space.
pub(super) fn escape(rank: impl std::fmt::Display) -> Error {
    misfit(format!("the group takes the object of rank {rank} out of the space"))
}
