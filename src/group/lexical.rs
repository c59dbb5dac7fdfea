//! A group's elements in the lexicographic order of their images, each spelled by mixed-radix digits.
//!
//! There is a digit for each point whose image is not settled by those before it, and it picks among the images that are
//! left, from the least. So digits depend on the group alone, and never on its generators.

use super::model::{Group, Kind};
use super::permutation::{self, apply};
use crate::base::{Budget, sort};
use crate::{Result, memory};

pub(crate) struct Lexical {
    group: Group,
    radices: Vec<u32>,
    /// For a group that permutes its orbits in every way, or every even way, and so needs no chain.
    pools: Option<Pools>,
}

struct Pools {
    /// The points by orbit, ascending in each.
    points: Vec<u32>,
    /// For each point: where its orbit starts in `points`, and how many points of the orbit are above it.
    places: Vec<[u32; 2]>,
    /// In an alternating group, the last two points that have a choice. Parity makes it.
    last: Option<[usize; 2]>,
}

impl Pools {
    fn new(group: &Group, is_even: bool) -> Result<Self> {
        let (orbits, mut start) = (group.orbits(), 0);
        let (mut points, mut places) = (permutation::identity(orbits.len())?, memory::filled(orbits.len(), [0; 2])?);
        sort::by_key(&mut points, |&point| (orbits[point as usize], point));
        for orbit in points.chunk_by(|&a, &b| orbits[a as usize] == orbits[b as usize]) {
            orbit.iter().rev().zip(0..).for_each(|(&point, above)| places[point as usize] = [start, above]);
            start += orbit.len() as u32;
        }
        let last = places
            .iter()
            .rposition(|place| is_even && place[1] > 0)
            .and_then(|point| Some([point, orbits.iter().rposition(|&least| least == orbits[point])?]));
        Ok(Self { points, places, last })
    }

    fn has_digit(&self, point: usize) -> bool {
        self.places[point][1] > 0 && self.last.is_none_or(|last| last[0] != point)
    }

    fn write(&self, digits: &[u32], images: &mut [u32]) -> Result<()> {
        // A Fenwick tree over `points`, of those that are not yet images.
        let mut free = memory::collect((0..=images.len() as u32).map(|at| at & at.wrapping_neg()))?;
        let mut digits = digits.iter();
        for (point, image) in images.iter_mut().enumerate() {
            let before = std::iter::successors(Some(self.places[point][0]), |&at| Some(at & at.wrapping_sub(1)));
            let mut skipped: u32 = before.take_while(|&at| at > 0).map(|at| free[at as usize]).sum();
            skipped += if self.has_digit(point) { digits.next().copied().unwrap_or(0) } else { 0 };
            let mut at = 0;
            for step in (0..=free.len().ilog2()).rev().map(|bit| 1 << bit) {
                match free.get_mut(at + step) {
                    Some(count) if *count <= skipped => (at, skipped) = (at + step, skipped - *count),
                    Some(count) => *count -= 1,
                    None => {}
                }
            }
            *image = self.points[at];
        }
        if let Some([a, b]) = self.last
            && !permutation::is_even(memory::collect(images.iter().copied())?)
        {
            images.swap(a, b);
        }
        Ok(())
    }
}

impl Lexical {
    /// `TooLarge` if it needs the group's chain, and that is past the limits.
    pub(crate) fn new(group: &Group, budget: &Budget) -> Result<Self> {
        let pools = match group.kind(budget)? {
            kind @ (Kind::Symmetric | Kind::Alternating) => Some(Pools::new(group, matches!(kind, Kind::Alternating))?),
            _ => None,
        };
        let radices = match &pools {
            Some(pools) => {
                let points = (0..pools.places.len()).filter(|&point| pools.has_digit(point));
                memory::collect(points.map(|point| pools.places[point][1] + 1))?
            }
            None => memory::collect(group.chain(budget)?.levels().map(|level| level.orbit().len() as u32))?,
        };
        Ok(Self { group: group.clone(), radices, pools })
    }

    pub(crate) fn group(&self) -> &Group {
        &self.group
    }

    /// What each digit is below, the most significant first. Their product is the group's order.
    pub(crate) fn radices(&self) -> &[u32] {
        &self.radices
    }

    /// Writes the images of all points under the element with these digits.
    pub(crate) fn write(&self, digits: &[u32], images: &mut [u32], budget: &Budget) -> Result<()> {
        budget.spend(1 + 16 * images.len())?;
        if let Some(pools) = &self.pools {
            return pools.write(digits, images);
        }
        images.iter_mut().zip(0..).for_each(|(image, point)| *image = point);
        memory::with_scratch(images.len(), |scratch| {
            for (level, &digit) in self.group.chain(budget)?.levels().zip(digits) {
                budget.spend(images.len() * level.depth())?;
                let orbit = &mut scratch[..level.orbit().len()];
                orbit.copy_from_slice(level.orbit());
                let point = *orbit.select_nth_unstable_by_key(digit as usize, |&point| images[point as usize]).1;
                scratch.iter_mut().zip(0..).for_each(|(image, point)| *image = point);
                level.push(point, scratch);
                apply(images, scratch);
                images.copy_from_slice(scratch);
            }
            Ok(())
        })
    }

    /// Writes the element that has `index` others before it.
    pub(crate) fn unrank(&self, mut index: u64, images: &mut [u32], budget: &Budget) -> Result<()> {
        memory::with_scratch(self.radices.len(), |digits| {
            for (digit, &radix) in digits.iter_mut().zip(&self.radices).rev() {
                (*digit, index) = ((index % u64::from(radix)) as u32, index / u64::from(radix));
            }
            self.write(digits, images, budget)
        })
    }
}
