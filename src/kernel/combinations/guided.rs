//! Unranks combinations with one guided search for each element and no branch, on any instruction set.

use std::hint::select_unpredictable;

use super::tables::Level;
use super::{Descent, Tables};
use crate::element::Lane;
use crate::kernel::block::LANES;

/// Evaluates `body` with `descent` as a constant.
macro_rules! specialise {
    ($value:expr, |$descent:ident| $body:expr) => {
        specialise!($value, $descent, $body, Lex Colex RevolvingDoor Homogeneous)
    };
    ($value:expr, $descent:ident, $body:expr, $($name:ident)*) => {
        match $value {
            $(Descent::$name => {
                let $descent = Descent::$name;
                $body
            })*
        }
    };
}

/// Finds a level's gap, and leaves the rank within the sublist below it.
///
/// # Safety
/// As for [`Level::search`]. The rank that is left is fit for the level below.
#[inline(always)]
unsafe fn descend(descent: Descent, level: &Level, rank: &mut u64, is_follower: &mut bool) -> usize {
    // SAFETY: passed on to the caller.
    let (gap, [before, start, end]) = unsafe { level.search(*rank) };
    let within = *rank - start;
    *rank = match descent {
        Descent::Lex | Descent::Colex => within,
        Descent::RevolvingDoor => end - 1 - *rank,
        Descent::Homogeneous => {
            let (size, leads) = (start - before, !*is_follower);
            *is_follower = leads & (within >= size);
            select_unpredictable(leads & (within < size), size.wrapping_sub(within + 1), within)
        }
    };
    gap
}

impl Tables {
    /// The position and the element for a gap at the level with this index.
    #[inline(always)]
    fn place(&self, descent: Descent, index: usize, gap: usize) -> (usize, u32) {
        let element = (gap + index) as u32;
        if descent == Descent::Lex { (self.levels.len() - 1 - index, self.n - 1 - element) } else { (index, element) }
    }

    #[inline(always)]
    fn orient(&self, descent: Descent, rank: u64) -> u64 {
        if descent == Descent::Lex { self.last - rank } else { rank }
    }

    #[inline(always)]
    pub(super) fn unrank_one(&self, k: usize, rank: u64, object: &mut [u32]) -> bool {
        if rank > self.last || object.len() != k || self.levels.len() != k {
            return false;
        }
        specialise!(self.descent, |descent| {
            let (mut rank, mut is_follower) = (self.orient(descent, rank), false);
            for index in (1..k).rev() {
                // SAFETY: the rank was checked, and each level leaves one fit for the next.
                let gap = unsafe { descend(descent, &self.levels[index], &mut rank, &mut is_follower) };
                let (position, element) = self.place(descent, index, gap);
                object[position] = element;
            }
            let (position, element) = self.place(descent, 0, rank as usize);
            object[position] = element;
        });
        true
    }

    /// Takes a block through one level at a time, so that its searches overlap.
    #[inline(always)]
    pub(super) fn unrank_many<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let k = self.levels.len();
        let ranks = &ranks[..crate::kernel::count_within(ranks, self.last)];
        specialise!(self.descent, |descent| {
            for (ranks, objects) in ranks.chunks(LANES).zip(objects.chunks_mut(LANES * k)) {
                let (mut rests, mut followers) = ([0; LANES], [false; LANES]);
                rests.iter_mut().zip(ranks).for_each(|(rest, &rank)| *rest = self.orient(descent, rank));
                let (rests, objects) = (&mut rests[..ranks.len()], &mut objects[..ranks.len() * k]);
                for (index, level) in self.levels.iter().enumerate().rev() {
                    let (position, _) = self.place(descent, index, 0);
                    let mut write = |lane: usize, gap| {
                        // SAFETY: there is an object of width k for each lane, and the position is below k.
                        *unsafe { objects.get_unchecked_mut(lane * k + position) } =
                            E::narrow(self.place(descent, index, gap).1);
                    };
                    for (lane, (rest, is_follower)) in rests.iter_mut().zip(&mut followers).enumerate() {
                        // SAFETY: the ranks were checked, and each level leaves one fit for the next.
                        write(
                            lane,
                            if index == 0 {
                                *rest as usize
                            } else {
                                unsafe { descend(descent, level, rest, is_follower) }
                            },
                        );
                    }
                }
            }
        });
        ranks.len()
    }
}
