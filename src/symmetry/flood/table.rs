//! Every rank's orbit, from joining each object to its images.

use super::classes::{Classes, Orbit};
use super::sweep::sweep;
use crate::base::Budget;
use crate::group::{Forest, Generators, Slot};
use crate::space::Space;
use crate::symmetry::action::Plan;
use crate::{Error, ErrorKind, Result};

/// The most orbits that can be numbered, and the most objects of a space that has to be flooded: 2^36.
pub const MAX_OBJECTS: u64 = 1 << 36;

/// It takes 4.2 bytes for each object, or 8.2 in a space of 2^32 objects or more.
pub(in crate::symmetry) struct Flooded(Slots);

enum Slots {
    Narrow(Classes<u32>),
    Wide(Classes<u64>),
}

macro_rules! either {
    ($flooded:expr, $classes:ident => $body:expr) => {
        match &$flooded.0 {
            Slots::Narrow($classes) => $body,
            Slots::Wide($classes) => $body,
        }
    };
}

impl Flooded {
    pub(in crate::symmetry) fn new(
        space: &Space,
        plan: &Plan,
        generators: &Generators,
        budget: &Budget,
    ) -> Result<Self> {
        let count = u64::try_from(space.count()).ok().filter(|&count| count <= MAX_OBJECTS).ok_or_else(|| {
            let cause = "the space has more than 2^36 objects, the limit for orbits where every object must be visited; \
                         lex and colex orders need no such visit, but for set partitions and signed permutations";
            Error::new(ErrorKind::TooLarge, cause)
        })?;
        Ok(Self(match u32::try_from(count) {
            Ok(_) => Slots::Narrow(classify(space, count, plan, generators, budget)?),
            Err(_) => Slots::Wide(classify(space, count, plan, generators, budget)?),
        }))
    }

    pub(in crate::symmetry) fn count(&self) -> u64 {
        either!(self, classes => classes.count())
    }

    pub(in crate::symmetry) fn count_below(&self, rank: u64) -> u64 {
        either!(self, classes => classes.count_below(rank))
    }

    #[inline]
    pub(in crate::symmetry) fn index_of(&self, rank: u64) -> Option<u64> {
        either!(self, classes => classes.index_of(rank))
    }

    pub(in crate::symmetry) fn get(&self, index: u64) -> Option<Orbit> {
        either!(self, classes => classes.get(index))
    }

    pub(in crate::symmetry) fn first_from(&self, rank: u64) -> Option<Orbit> {
        either!(self, classes => classes.first_from(rank))
    }
}

fn classify<S: Slot>(
    space: &Space,
    count: u64,
    plan: &Plan,
    generators: &Generators,
    budget: &Budget,
) -> Result<Classes<S>> {
    let mut forest = Forest::default();
    forest.reset(usize::try_from(count).map_err(|_| ErrorKind::OutOfMemory)?, budget)?;
    let mut join = |sources: &[u64], images: &[u64]| {
        for (&source, &image) in sources.iter().zip(images) {
            forest.join(S::new(source as usize), S::new(image as usize));
        }
    };
    sweep(space, plan, generators, &mut join, budget)?;
    Classes::new(forest, budget)
}
