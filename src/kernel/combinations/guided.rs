//! Unranks combinations with one guided search for each element and no branch, on any instruction set.

use std::hint::select_unpredictable;

use super::tables::{Descent, Ladder, Level, Search};
use crate::base::element::Lane;
use crate::kernel::all_within;
use crate::kernel::block::LANES;
use crate::kernel::scratch::Scratch;
use crate::{Result, memory};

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
/// As for [`Search::find`]. The rank that is left is fit for the level below.
#[inline(always)]
unsafe fn descend(descent: Descent, level: Search, rank: &mut u64, is_follower: &mut bool) -> usize {
    // SAFETY: passed on to the caller.
    let (gap, [before, start, end]) = unsafe { level.find(*rank) };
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

/// `C(v, j)` for v from n - 1 down and j from 1 to k, if one object is quicker to find by trying all n elements than
/// by k searches, each of which waits for the one before. Otherwise nothing.
pub(super) fn pascal(levels: &[Level], n: usize, descent: Descent) -> Result<Vec<u64>> {
    let k = levels.len();
    let is_dense = 4 < k && n < 3 * k && n <= 256 && matches!(descent, Descent::Lex | Descent::Colex);
    let binomial = |v: usize, index: usize| levels[index].start(v.saturating_sub(index).min(n - k));
    memory::collect((0..if is_dense { n * k } else { 0 }).map(|entry| binomial(n - 1 - entry / k, entry % k)))
}

impl Ladder {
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
    pub(super) fn unrank_one<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let k = self.levels.len();
        if rank > self.last || object.len() != k {
            return false;
        }
        if !self.pascal.is_empty() {
            self.scan(self.orient(self.descent, rank), object);
            return true;
        }
        specialise!(self.descent, |descent| {
            let (mut rank, mut is_follower) = (self.orient(descent, rank), false);
            for index in (1..k).rev() {
                // SAFETY: the rank was checked, and each level leaves one fit for the next.
                let gap = unsafe { descend(descent, self.levels[index].search(), &mut rank, &mut is_follower) };
                let (position, element) = self.place(descent, index, gap);
                object[position] = E::narrow(element);
            }
            let (position, element) = self.place(descent, 0, rank as usize);
            object[position] = E::narrow(element);
        });
        true
    }

    /// Tries each element in turn, from the largest down, with no branch until all are found.
    #[inline(always)]
    fn scan<E: Lane>(&self, mut rank: u64, object: &mut [E]) {
        let (k, mut left) = (object.len(), object.len());
        for (element, binomials) in (0..self.n).rev().zip(self.pascal.chunks_exact(k)) {
            let Some((&start, place)) = binomials.get(left.wrapping_sub(1)).zip(object.get_mut(left.wrapping_sub(1)))
            else {
                break;
            };
            *place = E::narrow(element);
            left -= usize::from(start <= rank);
            rank = rank.min(rank.wrapping_sub(start));
        }
        if self.descent == Descent::Lex {
            object.reverse();
            object.iter_mut().for_each(|element| *element = E::narrow(self.n - 1).minus(*element));
        }
    }

    /// Takes a block through one level at a time, so that its searches overlap.
    #[inline(always)]
    pub(super) fn unrank_many<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let (k, mut done) = (self.levels.len(), 0);
        let (mut rests, mut followers) = (Scratch::<{ 8 * LANES }>::new(), [false; LANES]);
        let rests = rests.zeroed(ranks.len().min(LANES));
        for ranks in ranks.chunks(LANES) {
            let objects = &mut objects[done * k..][..ranks.len() * k];
            if !all_within(ranks, self.last) {
                break;
            }
            let rests = &mut rests[..ranks.len()];
            specialise!(self.descent, |descent| {
                for (rest, &rank) in rests.iter_mut().zip(ranks) {
                    *rest = self.orient(descent, rank);
                }
                followers.fill(false);
                for index in (1..k).rev() {
                    // SAFETY: the ranks and the length were checked, and each level leaves ranks fit for the next.
                    unsafe {
                        if index > 1 {
                            self.pass::<E, false>(descent, index, rests, &mut followers, objects);
                        } else {
                            self.pass::<E, true>(descent, index, rests, &mut followers, objects);
                        }
                    }
                }
                if k == 1 {
                    for (element, &rest) in objects.iter_mut().zip(&*rests) {
                        *element = E::narrow(self.place(descent, 0, rest as usize).1);
                    }
                }
            });
            done += ranks.len();
        }
        done
    }

    /// Writes one element of each object, and if `IS_LAST` the smallest too, which is the rank that is left.
    ///
    /// # Safety
    /// The ranks are fit for the level, which is not the first, and there is an object for each.
    #[inline(always)]
    unsafe fn pass<E: Lane, const IS_LAST: bool>(
        &self,
        descent: Descent,
        index: usize,
        ranks: &mut [u64],
        followers: &mut [bool; LANES],
        objects: &mut [E],
    ) {
        let (k, level, mut object) = (self.levels.len(), self.levels[index].search(), objects.as_mut_ptr());
        let ((position, lowest), (last_position, last_lowest)) =
            (self.place(descent, index, 0), self.place(descent, 0, 0));
        let element =
            |lowest: u32, gap: u32| E::narrow(if descent == Descent::Lex { lowest - gap } else { lowest + gap });
        for (stored, is_follower) in ranks.iter_mut().zip(followers) {
            let mut rank = *stored;
            // SAFETY: passed on to the caller; positions are below k.
            unsafe {
                *object.add(position) = element(lowest, descend(descent, level, &mut rank, is_follower) as u32);
                if IS_LAST {
                    *object.add(last_position) = element(last_lowest, rank as u32)
                } else {
                    *stored = rank
                }
                object = object.add(k);
            }
        }
    }
}
