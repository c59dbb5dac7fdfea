//! Ranks combinations as a sum of one table entry for each element, with signs and mirrors folded into the table.

use super::tables::{Descent, Ladder, Level};
use crate::base::cpu::on_cpu;
use crate::base::element::Lane;
use crate::kernel::Term;
use crate::kernel::block::{LANES, MAX_ROW_BYTES};
use crate::kernel::hints::settled;
use crate::{Result, memory};

/// The widest objects whose loops are unrolled.
const MAX_UNROLLED: usize = 16;

/// The widest objects of words that a batch checks as it sums them.
pub(super) const MAX_WORDS: usize = 7;

/// A stride that is part of the instructions saves one for each element. This one keeps rows in different cache sets.
pub(super) const FIXED_STRIDE: usize = 1088;

/// How far apart the weights of one element at neighbouring positions are.
pub(super) fn stride(k: usize, spare: usize) -> usize {
    if k <= MAX_UNROLLED && spare <= FIXED_STRIDE { FIXED_STRIDE } else { spare }
}

/// The wrapping sum of `weights[position * stride + element]` is the rank, in every order but the homogeneous.
/// That one has a second set, for elements that turn the sublist below them.
pub(super) fn weights(levels: &[Level], spare: usize, descent: Descent, last: u64) -> Result<Vec<u64>> {
    let k = levels.len();
    let weight = |position: usize, gap: usize| match descent {
        _ if position >= k => {
            let [before, start, _] = levels[position - k].around(gap);
            start.wrapping_add(start - before).wrapping_sub(1)
        }
        Descent::Lex => if position == 0 { last } else { 0 }.wrapping_sub(levels[k - 1 - position].start(spare - gap)),
        Descent::RevolvingDoor if (k - position).is_multiple_of(2) => {
            1u64.wrapping_sub(levels[position].start(gap + 1))
        }
        Descent::RevolvingDoor => levels[position].start(gap + 1) - 1,
        Descent::Colex | Descent::Homogeneous => levels[position].start(gap),
    };
    let rows = if descent == Descent::Homogeneous { 2 * k } else { k };
    let row_len = stride(k, spare) + 1;
    let mut weights = memory::filled(rows * row_len, 0)?;
    for (position, row) in weights.chunks_mut(row_len).enumerate() {
        row[..=spare].iter_mut().enumerate().for_each(|(gap, entry)| *entry = weight(position, gap));
    }
    Ok(weights)
}

/// For a block of objects, 1 at each last element, which the next one need not exceed.
pub(super) fn row_ends(k: usize) -> Result<Vec<u8>> {
    memory::collect((0..block_len(k) * k).map(|index| u8::from(index % k == k - 1)))
}

fn block_len(k: usize) -> usize {
    (8 * LANES / k).clamp(1, 4 * LANES)
}

/// Checks and ranks an object of `K` elements, from the largest down. Not for the homogeneous order.
///
/// # Safety
/// `weights` and `stride` are those of `K` of `n`.
#[inline(always)]
pub(super) unsafe fn rank_unrolled<E: Lane, const K: usize>(
    weights: *const u64,
    stride: usize,
    n: u32,
    object: &[E; K],
) -> Option<u64> {
    let (mut rank, mut bound) = (0u64, n);
    for (position, &element) in object.iter().enumerate().rev() {
        let element: u32 = element.into();
        if element >= std::mem::replace(&mut bound, element) {
            return None;
        }
        // SAFETY: the elements fall from below n, so this one is at most `position + n - k`, and the index is at most
        // that of its row's last weight. Nothing has shown yet that it is at least `position`: a smaller one reads an
        // earlier row, still within the table, and a later check then refuses the object.
        rank = settled(rank.wrapping_add(unsafe { *weights.add(position * stride).add(element as usize) }));
    }
    Some(rank)
}

/// Short objects of words are checked faster on the way than in a pass of their own. The fastest element, which is
/// the first or the last, is worth 1 or -1 and needs no look-up.
fn rank_words<const K: usize, const IS_LEX: bool>(tables: &Ladder, objects: &[u32], ranks: &mut [u64]) -> usize {
    let Ladder { n, stride, spare, ref levels, ref weights, .. } = *tables;
    assert!(levels.len() == K);
    let fastest = if IS_LEX { K - 1 } else { 0 };
    let own = &weights[fastest * stride + fastest..];
    let slope = own[spare.min(1)].wrapping_sub(own[0]);
    let start = own[0].wrapping_sub(slope.wrapping_mul(fastest as u64));
    let rank = |(object, rank): (&[u32; K], &mut u64)| {
        let (mut sum, mut bound) = (start, n);
        for (position, &element) in object.iter().enumerate().rev() {
            if element >= std::mem::replace(&mut bound, element) {
                return None;
            }
            sum = settled(sum.wrapping_add(match position == fastest {
                true => slope.wrapping_mul(element.into()),
                // SAFETY: as in `rank_unrolled`.
                false => unsafe { *weights.as_ptr().add(position * stride).add(element as usize) },
            }));
        }
        *rank = sum;
        Some(())
    };
    objects.as_chunks().0.iter().zip(ranks).map_while(rank).count()
}

impl Ladder {
    /// The weights, if elements fit bytes and the rank is their sum.
    pub(super) fn terms(&self) -> Option<Vec<Term>> {
        let k = self.levels.len();
        let term = |position: usize| Term {
            weights: self.weights[position * self.stride..][..=position + self.spare].to_vec(),
            is_below_next: position + 1 < k,
        };
        (self.n <= 256 && k <= MAX_ROW_BYTES && self.descent != Descent::Homogeneous)
            .then(|| (0..k).map(term).collect())
    }

    #[inline]
    pub(super) fn rank_one<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let rises = object.iter().zip(object.get(1..)?).fold(true, |rises, (a, b)| rises & (a < b));
        (rises && self.levels.len() == object.len() && (*object.last()?).into() < self.n).then(|| match self.descent {
            // SAFETY: in both, the object is in the space.
            Descent::Homogeneous => unsafe { self.sum_homogeneous(object) },
            _ => unsafe { self.sum(object) },
        })
    }

    /// # Safety
    /// The object is in the space.
    #[inline(always)]
    unsafe fn sum<E: Lane>(&self, object: &[E]) -> u64 {
        object.iter().enumerate().fold(0, |sum, (position, &element)| {
            // SAFETY: an element is from its position to its position plus n - k.
            sum.wrapping_add(unsafe { *self.weights.as_ptr().add(position * self.stride).add(element.into() as usize) })
        })
    }

    /// An element that leads adds one of two weights, and then turns the sublist below unless the next follows it.
    ///
    /// # Safety
    /// The object is in the space.
    #[inline(always)]
    unsafe fn sum_homogeneous<E: Lane>(&self, object: &[E]) -> u64 {
        // Each flag is all ones or 0. While `turned`, `rank` holds the rank's negative.
        let (mut rank, mut turned, mut leads) = (0u64, 0, u64::MAX);
        let mut row = (object.len() - 1) * self.stride;
        for pair in object.windows(2).rev() {
            let (below, element) = (pair[0].into() as usize, pair[1].into() as usize);
            let turns = leads & ((below + 1).wrapping_sub(element) as isize >> (isize::BITS - 1)) as u64;
            // SAFETY: as in `sum`, in the first half of the weights or the second.
            let weight =
                unsafe { *self.weights.get_unchecked(row + element + (turns as usize & (self.weights.len() / 2))) };
            rank = (rank.wrapping_add(weight) ^ turns).wrapping_sub(turns);
            (turned, leads, row) = (turned ^ turns, turns | !leads, row - self.stride);
        }
        (rank.wrapping_add(object[0].into().into()) ^ turned).wrapping_sub(turned)
    }

    /// # Safety
    /// The objects are in the space.
    unsafe fn rank_homogeneous<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) {
        macro_rules! unrolled_for {
            ($($k:literal)*) => {
                match self.levels.len() {
                    $($k => unrolled_for!(@ objects.as_chunks::<$k>().0),)*
                    k => unrolled_for!(@ objects.chunks_exact(k)),
                }
            };
            (@ $objects:expr) => {
                for (rank, object) in ranks.iter_mut().zip($objects) {
                    // SAFETY: passed on to the caller.
                    *rank = unsafe { self.sum_homogeneous(object) };
                }
            };
        }
        unrolled_for!(2 3 4 5 6 7 8 9 10);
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

    /// For at most [`MAX_WORDS`] elements, in any order but the homogeneous.
    pub(super) fn rank_words(&self, objects: &[u32], ranks: &mut [u64]) -> usize {
        macro_rules! by_width {
            ($is_lex:literal: $($k:literal)*) => { [$(rank_words::<$k, $is_lex>),*][self.levels.len() - 1] };
        }
        let rank =
            if self.descent == Descent::Lex { by_width!(true: 1 2 3 4 5 6 7) } else { by_width!(false: 1 2 3 4 5 6 7) };
        rank(self, objects, ranks)
    }

    /// For any size and order.
    pub(super) fn rank_many<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let (k, mut done) = (self.levels.len(), 0);
        for ranks in ranks.chunks_mut(block_len(k)) {
            let objects = &objects[done * k..][..ranks.len() * k];
            if !self.are_members(objects) {
                break;
            }
            done += ranks.len();
            if self.descent == Descent::Homogeneous {
                // SAFETY: the block was checked.
                unsafe { self.rank_homogeneous(objects, ranks) };
                continue;
            }
            for (rank, object) in ranks.iter_mut().zip(objects.chunks_exact(k)) {
                // SAFETY: the block was checked.
                *rank = unsafe { self.sum(object) };
            }
        }
        done
    }
}
