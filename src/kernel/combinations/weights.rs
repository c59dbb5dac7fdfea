//! Ranks combinations as a sum of one table entry for each element, with signs and mirrors folded into the table.

use std::hint::select_unpredictable;

use super::tables::Level;
use super::{Descent, Tables};
use crate::cpu::on_cpu;
use crate::element::Lane;
use crate::kernel::block::LANES;
use crate::{Result, memory};

/// The wrapping sum of `weights[position * (n - k) + element]` is the rank, in every order but the homogeneous.
pub(super) fn weights(levels: &[Level], spare: usize, descent: Descent, last: u64) -> Result<Vec<u64>> {
    let k = levels.len();
    let weight = |position: usize, gap: usize| match descent {
        Descent::Lex => if position == 0 { last } else { 0 }.wrapping_sub(levels[k - 1 - position].start(spare - gap)),
        Descent::RevolvingDoor if (k - position) % 2 == 0 => 1u64.wrapping_sub(levels[position].start(gap + 1)),
        Descent::RevolvingDoor => levels[position].start(gap + 1) - 1,
        Descent::Colex | Descent::Homogeneous => levels[position].start(gap),
    };
    memory::collect((0..k * (spare + 1)).map(|index| weight(index / (spare + 1), index % (spare + 1))))
}

/// For a block of objects, 1 at each last element, which the next one need not exceed.
pub(super) fn row_ends(k: usize) -> Result<Vec<u8>> {
    memory::collect((0..block_len(k) * k).map(|index| u8::from(index % k == k - 1)))
}

fn block_len(k: usize) -> usize {
    (32 * LANES / k).clamp(1, 4 * LANES)
}

impl Tables {
    /// Not for the homogeneous order.
    #[inline(always)]
    pub(super) fn rank_short<const K: usize>(&self, object: &[u32; K]) -> Option<u64> {
        let is_member = self.levels.len() == K && *object.last()? < self.n && object.is_sorted_by(|a, b| a < b);
        // SAFETY: the object is in the space.
        is_member.then(|| unsafe { self.sum(0, object) })
    }

    pub(super) fn rank_any(&self, object: &[u32]) -> Option<u64> {
        let rises = object.iter().zip(object.get(1..)?).fold(true, |rises, (a, b)| rises & (a < b));
        (rises && self.levels.len() == object.len() && *object.last()? < self.n).then(|| match self.descent {
            Descent::Homogeneous => self.rank_homogeneous(object),
            // SAFETY: the object is in the space.
            _ => unsafe { self.sum(0, object) },
        })
    }

    /// # Safety
    /// The elements are those of an object of the space, from position `start` on.
    #[inline(always)]
    unsafe fn sum<E: Lane>(&self, start: usize, elements: &[E]) -> u64 {
        elements.iter().zip(start..).fold(0, |sum, (&element, position)| {
            // SAFETY: an element is from its position to its position plus n - k.
            sum.wrapping_add(unsafe { *self.weights.as_ptr().add(position * self.spare).add(element.into() as usize) })
        })
    }

    #[inline(never)]
    fn rank_homogeneous<E: Lane>(&self, object: &[E]) -> u64 {
        let (mut rank, mut sign, mut is_follower) = (0u64, 0u64, false);
        for index in (1..object.len()).rev() {
            let element: u32 = object[index].into();
            let [before, start, _] = self.levels[index].around(element as usize - index);
            let leads = !is_follower;
            is_follower = leads & (object[index - 1].into() + 1 == element);
            let turns = leads & !is_follower;
            let skipped = start.wrapping_add(select_unpredictable(turns, (start - before).wrapping_sub(1), 0));
            rank = rank.wrapping_add((skipped ^ sign).wrapping_sub(sign));
            sign ^= u64::from(turns).wrapping_neg();
        }
        rank.wrapping_add((u64::from(object[0].into()) ^ sign).wrapping_sub(sign))
    }

    /// Checks a whole block as one stream of elements.
    fn are_members<E: Lane>(&self, objects: &[E]) -> bool {
        on_cpu!(self.cpu, |_isa| {
            let (mut least_rise, mut largest) = (E::from(1), objects[0]);
            for ((&element, &next), &is_end) in objects.iter().zip(&objects[1..]).zip(&self.row_ends) {
                least_rise = least_rise.min(next.max(element).minus(element) | is_end.into());
                largest = largest.max(next);
            }
            least_rise > E::default() && largest.into() < self.n
        })
    }

    pub(super) fn rank_many<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let (k, mut done) = (self.levels.len(), 0);
        let blocks = ranks.chunks_mut(block_len(k)).zip(objects.chunks(block_len(k) * k));
        for (ranks, objects) in
            blocks.take_while(|(ranks, objects)| objects.len() == ranks.len() * k && self.are_members(objects))
        {
            done += ranks.len();
            if self.descent == Descent::Homogeneous {
                ranks
                    .iter_mut()
                    .zip(objects.chunks_exact(k))
                    .for_each(|(rank, object)| *rank = self.rank_homogeneous(object));
                continue;
            }
            let first = (k - 1) % 8 + 1;
            let begin = [
                Self::add::<E, 1, true>,
                Self::add::<E, 2, true>,
                Self::add::<E, 3, true>,
                Self::add::<E, 4, true>,
                Self::add::<E, 5, true>,
                Self::add::<E, 6, true>,
                Self::add::<E, 7, true>,
                Self::add::<E, 8, true>,
            ];
            // SAFETY: the block was checked, and the passes cover the positions below k.
            unsafe {
                begin[first - 1](self, 0, objects, ranks);
                (first..k).step_by(8).for_each(|start| self.add::<E, 8, false>(start, objects, ranks));
            }
        }
        done
    }

    /// Adds the weights of `COUNT` positions from `start`, in a loop short enough to unroll.
    ///
    /// # Safety
    /// There is an object of the space for each rank, and the positions are below k.
    unsafe fn add<E: Lane, const COUNT: usize, const IS_FIRST: bool>(
        &self,
        start: usize,
        objects: &[E],
        ranks: &mut [u64],
    ) {
        let k = self.levels.len();
        for (lane, rank) in ranks.iter_mut().enumerate() {
            // SAFETY: passed on to the caller.
            let sum = unsafe { self.sum(start, objects.get_unchecked(lane * k + start..).get_unchecked(..COUNT)) };
            *rank = if IS_FIRST { sum } else { rank.wrapping_add(sum) };
        }
    }
}
