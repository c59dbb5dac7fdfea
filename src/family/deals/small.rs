//! Ranks and unranks one deal of a few elements, as the positions of an endgame are, with no allocation and few branches.
//!
//! The deals after this one are a sum with a term for each element, which depends only on its place.

use std::ops::Range;

use crate::base::element::Lane;
use crate::kernel::{RankOne, Single, UnrankOne};
use crate::{Result, memory};

const MAX_WIDTH: usize = 8;
const MAX_POINTS: u32 = 256;

#[derive(Clone)]
struct Position {
    /// Where its group starts.
    start: usize,
    /// For each place, the deals that share the elements before this one and have a higher one here. They descend.
    later: Vec<u64>,
    /// If it ends its group, what each place adds to those.
    step: Option<u64>,
}

#[derive(Clone)]
struct Small {
    last: u64,
    positions: Vec<Position>,
}

/// The kernel for groups at these spans, unless they are too many elements.
pub(super) fn single(n: u32, spans: &[Range<usize>], last: u64) -> Result<Single> {
    if n > MAX_POINTS || spans.last().is_none_or(|span| span.end > MAX_WIDTH) {
        return Ok(Single::default());
    }
    let choose = |n: u64, k: u64| (0..k).fold(1, |ways, taken| ways * n.saturating_sub(taken) / (taken + 1));
    // Even 8 of 256 in order are fewer than 2^64.
    let (mut positions, mut rest) = (Vec::new(), last + 1);
    for span in spans {
        let left = u64::from(n) - span.start as u64;
        rest /= choose(left, span.len() as u64);
        for needed in (1..=span.len() as u64).rev() {
            let later = memory::collect((0..left).rev().map(|above| choose(above, needed).saturating_mul(rest)))?;
            memory::push(&mut positions, Position { start: span.start, later, step: (needed == 1).then_some(rest) })?;
        }
    }
    Ok(Single::plain(Small { last, positions }))
}

impl RankOne for Small {
    fn width(&self) -> usize {
        self.positions.len()
    }

    #[inline]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let (mut rank, mut is_deal) = (self.last, true);
        for (at, (Position { start, later, .. }, &element)) in self.positions.iter().zip(object).enumerate() {
            let mut place: u32 = element.into();
            for &taken in &object[..*start] {
                (place, is_deal) = (place.wrapping_sub(u32::from(taken < element)), is_deal & (taken != element));
            }
            is_deal &= at == *start || object[at - 1] < element;
            rank = rank.wrapping_sub(*later.get(place as usize)?);
        }
        is_deal.then_some(rank)
    }
}

impl UnrankOne for Small {
    fn width(&self) -> usize {
        self.positions.len()
    }

    #[inline]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let Some(mut rest) = self.last.checked_sub(rank) else { return false };
        for (Position { later, step, .. }, element) in self.positions.iter().zip(&mut *object) {
            let place = match step {
                Some(step) => later.len() - 1 - (rest / step) as usize,
                None => later.partition_point(|&later| later > rest),
            };
            (rest, *element) = (rest - later[place], E::narrow(place as u32));
        }
        // From the last group back, each group makes way for its elements among the places of those after it.
        let mut end = object.len();
        while let Some(Position { start, .. }) = end.checked_sub(1).map(|last| &self.positions[last]) {
            for at in end..object.len() {
                object[at] =
                    object[*start..end].iter().fold(object[at], |place, &taken| place.plus((taken <= place).into()));
            }
            end = *start;
        }
        true
    }
}
