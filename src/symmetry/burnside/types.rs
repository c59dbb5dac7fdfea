//! The classes of a product of symmetric groups: a partition for each factor, which gives the lengths of its cycles.

use crate::base::sort;
use crate::group::{Grid, Group, permutation};
use crate::natural::big;
use crate::space::{Order, Random, Space};
use crate::{BigUint, Result, memory};

/// Symmetric groups on more points than this, not counting one for each, have too many classes to go through.
const MAX_POINTS: usize = 128;

pub(super) struct Types {
    /// A partition for each factor.
    space: Space,
    /// The points that each factor permutes.
    factors: Vec<Vec<u32>>,
    /// The number of permutations of those.
    order: BigUint,
    /// What is left of each orbit that is not a factor as a whole. It always goes round in one cycle.
    rests: Vec<Vec<u32>>,
    is_even: bool,
    /// The grid, if the factors permute its sets.
    grid: Option<Grid>,
}

fn join(cycle: &[u32], images: &mut [u32]) {
    cycle.iter().zip(cycle.iter().cycle().skip(1)).for_each(|(&point, &image)| images[point as usize] = image);
}

impl Types {
    fn new(factors: Vec<Vec<u32>>, rests: Vec<Vec<u32>>, is_even: bool, grid: Option<Grid>) -> Result<Self> {
        let spaces = factors.iter().map(|points| Space::partitions(points.len() as u32, Order::Lex));
        let space = Space::product(&spaces.collect::<Result<Vec<_>>>()?, Order::Lex)?;
        let order = big::product(&memory::collect(factors.iter().flat_map(|points| 1..=points.len() as u64))?)?;
        Ok(Self { space, factors, order, rests, is_even, grid })
    }

    /// Of all permutations that keep a group's orbits, or the even ones. Only the first `used` points of an orbit are
    /// permuted, if the rest make a cycle too long for an object of so many values to hold.
    pub(super) fn of_orbits(group: &Group, used: usize, is_even: bool) -> Result<Option<Self>> {
        let (orbits, mut factors, mut rests, mut total) = (group.orbits(), Vec::new(), Vec::new(), 0);
        let mut points = memory::collect(permutation::moves(orbits).flatten())?;
        sort::by_key(&mut points, |&point| (orbits[point as usize], point));
        points.dedup();
        for orbit in points.chunk_by(|&a, &b| orbits[a as usize] == orbits[b as usize]) {
            let (head, rest) =
                orbit.split_at(if orbit.len() > used.saturating_mul(2) { used.max(1) } else { orbit.len() });
            total += head.len().max(2) - 1;
            if total > MAX_POINTS {
                return Ok(None);
            }
            factors.push(head.to_vec());
            rests.push(memory::collect(rest.iter().copied())?);
        }
        Self::new(factors, rests, is_even, None).map(Some)
    }

    pub(super) fn of_grid(grid: Grid) -> Result<Self> {
        let mut sets = 0..;
        let factors = grid.axes.iter().map(|&len| sets.by_ref().take(len as usize).collect()).collect();
        Self::new(factors, Vec::new(), false, Some(grid))
    }

    /// The classes of elements that transpose a square: one for each type of what their square does to the rows.
    fn transposing(&self) -> Option<&Space> {
        self.grid.as_ref().filter(|grid| grid.transposes).map(|_| &self.space.recipe().sources()[0])
    }

    pub(super) fn count(&self) -> BigUint {
        self.space.count() + self.transposing().map_or(&BigUint::ZERO, Space::count)
    }

    /// As [`super::Classes::member`]. An odd class of an alternating group is empty.
    pub(super) fn member(&self, index: u64, images: &mut [u32], random: Option<&mut Random>) -> Result<BigUint> {
        let Some(grid) = &self.grid else { return self.write(&self.space, index, images, random) };
        memory::with_scratch(self.space.width(), |sets| {
            let plain = u64::try_from(self.space.count()).unwrap_or(u64::MAX);
            let size = match self.transposing().filter(|_| index >= plain) {
                None => self.write(&self.space, index, sets, None)?,
                Some(rows) => {
                    let size = self.write(rows, index - plain, sets, None)?;
                    sets.rotate_left(rows.width());
                    size
                }
            };
            grid.lift(sets, images);
            Ok(size)
        })
    }

    /// Writes cycles on the first factors, as many as `space` has partitions for.
    fn write(&self, space: &Space, index: u64, images: &mut [u32], random: Option<&mut Random>) -> Result<BigUint> {
        let mut lengths = memory::filled(space.width(), 0u32)?;
        space.unrank(index, &mut lengths)?;
        images.iter_mut().zip(0..).for_each(|(image, point)| *image = point);
        self.rests.iter().for_each(|rest| join(rest, images));
        // The order of the centralizer: for each length in each factor, the turns of each cycle and the cycles' orders.
        let (mut turns, mut lengths) = (Vec::new(), lengths.iter().filter(|&&length| length > 0));
        for points in &self.factors {
            let (mut points, mut before, mut alike) = (&points[..], 0, 0);
            while !points.is_empty()
                && let Some(&length) = lengths.next()
            {
                join(&points[..length as usize], images);
                (points, before, alike) =
                    (&points[length as usize..], length, if before == length { alike + 1 } else { 1 });
                turns.push(u64::from(length) * alike);
            }
        }
        if self.is_even && !(space.width() - turns.len()).is_multiple_of(2) {
            return Ok(BigUint::ZERO);
        }
        // A type may be two classes of an alternating group, which an odd permutation exchanges.
        if self.is_even && random.is_some_and(|random| random.below(2) == 1) {
            let (a, b) = (self.factors[0][0], self.factors[0][1]);
            images.swap(a as usize, b as usize);
            images.iter_mut().filter(|image| [a, b].contains(image)).for_each(|image| *image ^= a ^ b);
        }
        Ok(&self.order / big::product(&turns)?)
    }
}
