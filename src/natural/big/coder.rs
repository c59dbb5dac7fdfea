//! Ranks as arithmetic codes, in nearly linear time.
//!
//! An object is a series of two-way choices, each of which narrows the unit interval in proportion to how many objects
//! lie either way. The last interval starts at `rank / count`. Encoding composes the intervals by binary splitting.
//! Decoding follows the point `(rank + 1/2) / count` as a half-gcd does: the top half of its bits settle the first
//! choices, and their interval is then stretched out to settle the rest. A choice is made only where the point is
//! further from the boundary than its error bound, so the result is exact.

use std::iter::Peekable;

use num_bigint::BigUint;

use super::multiply::{Memo, Multiplier};
use super::products::LEAF;
use super::{divide, from_words, limbs};
use crate::{ErrorKind, Result, memory};

/// The objects that are left, as they divide at the next choice.
pub(crate) trait Choices {
    /// The proportions of the first and the second branch, or none if one object is left. Neither is 0, and their sum
    /// fits a `u32`.
    fn weights(&self) -> Option<[u32; 2]>;
    fn take(&mut self, second: bool);
}

/// A choice made: its weights, and whether it took the second branch.
pub(crate) type Step = ([u32; 2], bool);

/// The rank, among `count`, of the object that these steps lead to.
pub(crate) fn encode(count: &BigUint, steps: impl Iterator<Item = Step>) -> Result<BigUint> {
    let (multiplier, count) = (&mut Multiplier::default(), limbs::of(count, 0)?);
    let interval = Interval::of(multiplier, steps, count.len() + 2)?;
    // One limb below the point, to round on.
    let mut scaled = memory::filled(count.len() + interval.whole.len() + 1, 0)?;
    limbs::add(&mut scaled[1..], &multiplier.product(&count, &interval.start, None)?);
    let mut rank = divide::rough_quotient(multiplier, &scaled, &interval.whole)?;
    limbs::add(&mut rank, &[1 << 63]);
    from_words(&rank[1..])
}

/// Makes the choices that lead to the object of this rank, which is below `count`.
pub(crate) fn decode(count: &BigUint, rank: &BigUint, choices: &mut impl Choices) -> Result<()> {
    let (mut place, mut whole) = (limbs::of(rank, 0)?, limbs::of(count, 0)?);
    limbs::scale_up(&mut place, 2, 1)?;
    limbs::scale_up(&mut whole, 2, 0)?;
    // The point is half an object from every boundary, so at this precision no choice is ever in doubt.
    let point = Point { place, whole, precision: count.bits() as f64 + FLOAT_PRECISION };
    follow(&mut Multiplier::default(), choices, &point, 0)?;
    choices.weights().map_or(Ok(()), |_| Err(ErrorKind::Internal.into()))
}

/// A point known to no more bits than this is followed in floating point.
const FLOAT_PRECISION: f64 = 64.0;

/// Makes choices while they are certain, and gives their interval, if there were any, to `keep` limbs. With `keep` 0
/// the interval is not wanted. Every second call or so halves the precision, which bounds the depth.
fn follow(
    multiplier: &mut Multiplier,
    choices: &mut impl Choices,
    point: &Point,
    keep: usize,
) -> Result<Option<Interval>> {
    if point.precision <= FLOAT_PRECISION {
        let mut steps = point.rough_steps(choices).peekable();
        return steps.peek().is_some().then(|| Interval::of(multiplier, steps, keep.max(point.limbs()))).transpose();
    }
    let head = match follow(multiplier, choices, &point.halved()?, keep.max(point.limbs()))? {
        Some(head) => head,
        None => match point.step(choices)? {
            Some(step) => Interval::of(multiplier, [step].into_iter(), point.limbs())?,
            None => return Ok(None),
        },
    };
    if choices.weights().is_none() {
        return Ok(Some(head));
    }
    let rest = point.within(multiplier, &head)?;
    match follow(multiplier, choices, &rest, keep.saturating_sub(head.spent_limbs()))? {
        Some(tail) if keep > 0 => head.narrowed(multiplier, &tail, keep).map(Some),
        _ => Ok(Some(head)),
    }
}

/// From `start / whole`, `width / whole` long. All three lose their low limbs together; with `keep` limbs kept, each
/// such loss moves the ends by a few parts in `B^(keep - 1)`, and those errors only add up.
struct Interval {
    start: Vec<u64>,
    width: Vec<u64>,
    whole: Vec<u64>,
}

impl Interval {
    fn of(multiplier: &mut Multiplier, steps: impl Iterator<Item = Step>, keep: usize) -> Result<Self> {
        let steps = &mut steps.peekable();
        let mut interval = Self::leaf(steps)?;
        let mut height = 0;
        while steps.peek().is_some() {
            interval = interval.doubled(multiplier, steps, height, keep)?;
            height += 1;
        }
        Ok(interval)
    }

    /// Narrows by the steps of the next `2^height` leaves.
    fn doubled(
        &self,
        multiplier: &mut Multiplier,
        steps: &mut Peekable<impl Iterator<Item = Step>>,
        height: u32,
        keep: usize,
    ) -> Result<Self> {
        let mut tail = Self::leaf(steps)?;
        for height in 0..height {
            if steps.peek().is_some() {
                tail = tail.doubled(multiplier, steps, height, keep - self.spent_limbs())?;
            }
        }
        self.narrowed(multiplier, &tail, keep)
    }

    /// Takes steps until they fill a leaf, as many at a time as fit a word.
    fn leaf(steps: &mut Peekable<impl Iterator<Item = Step>>) -> Result<Self> {
        let ([mut start, mut width, mut whole], mut len) = ([[0; LEAF]; 3], 1);
        (width[0], whole[0]) = (1, 1);
        while len < LEAF && steps.peek().is_some() {
            let (mut offset, mut part, mut total) = (0, 1, 1u64);
            while let Some((weights, second)) = steps.next_if(|([a, b], _)| total.checked_mul((a + b).into()).is_some())
            {
                let [first, both] = [weights[0], weights[0] + weights[1]].map(u64::from);
                offset = offset * both + part * first * u64::from(second);
                part *= u64::from(weights[usize::from(second)]);
                total *= both;
            }
            start[len] = limbs::scale(&mut start[..len], total, 0);
            start[len] += limbs::add_scaled(&mut start[..len], &width, offset);
            width[len] = limbs::scale(&mut width[..len], part, 0);
            whole[len] = limbs::scale(&mut whole[..len], total, 0);
            len += usize::from(whole[len] != 0);
        }
        Ok(Self { start: above(&start, 0)?, width: above(&width, 0)?, whole: above(&whole, 0)? })
    }

    /// The part of this interval that `tail` is of the unit one.
    fn narrowed(&self, multiplier: &mut Multiplier, tail: &Self, keep: usize) -> Result<Self> {
        let len = self.whole.len() + tail.whole.len();
        let window = len.saturating_sub(keep + 1)..len;
        let mut times = |a: &[u64], b: &[u64], memo: &Memo| multiplier.window(a, b, Some(memo), window.clone());
        let (of_whole, of_width) = (Memo::new(), Memo::new());
        let mut whole = times(&self.whole, &tail.whole, &of_whole)?;
        let mut start = times(&self.start, &tail.whole, &of_whole)?;
        drop(of_whole);
        let mut width = times(&tail.width, &self.width, &of_width)?;
        limbs::add(&mut start, &times(&tail.start, &self.width, &of_width)?);
        [&mut start, &mut width, &mut whole].into_iter().for_each(limbs::trim);
        Ok(Self { start, width, whole })
    }

    /// An error within this interval counts for less by so many limbs.
    fn spent_limbs(&self) -> usize {
        self.whole.len().saturating_sub(self.width.len() + 1)
    }
}

/// `place / whole`, which is within `2^-precision` of the true point.
struct Point {
    place: Vec<u64>,
    whole: Vec<u64>,
    precision: f64,
}

impl Point {
    /// Rounding to so many limbs, even 2^32 times over, adds less than 2^-90 of the error that there is.
    fn limbs(&self) -> usize {
        self.precision as usize / 64 + 4
    }

    fn halved(&self) -> Result<Self> {
        let precision = self.precision / 2.0;
        let dropped = self.whole.len().saturating_sub(precision as usize / 64 + 3);
        Ok(Self { place: above(&self.place, dropped)?, whole: above(&self.whole, dropped)?, precision })
    }

    /// Where the point lies when `interval`, which holds the true point, is stretched to the unit one.
    fn within(&self, multiplier: &mut Multiplier, interval: &Interval) -> Result<Self> {
        let dropped = interval.whole.len().saturating_sub(self.limbs());
        let [start, width, whole] =
            [&interval.start, &interval.width, &interval.whole].map(|limbs| limbs.get(dropped..).unwrap_or_default());
        // The millionth of a bit covers all rounding, that of the logarithms included.
        let precision = self.precision - (limbs::log2(whole) - limbs::log2(width)) - 1e-6;
        let kept = precision as usize / 64 + 4;
        let window = (self.whole.len() + width.len()).saturating_sub(kept)..self.whole.len() + whole.len() + 1;
        let memo = Memo::new();
        let mut place = multiplier.window(&self.place, whole, None, window.clone())?;
        if limbs::subtract(&mut place, &multiplier.window(start, &self.whole, Some(&memo), window.clone())?) {
            place.clear();
        }
        let mut whole = multiplier.window(width, &self.whole, Some(&memo), window)?;
        [&mut place, &mut whole].into_iter().for_each(limbs::trim);
        if limbs::compare(&place, &whole).is_gt() {
            place = above(&whole, 0)?;
        }
        Ok(Self { place, whole, precision })
    }

    /// Makes one choice at full precision, if it is certain.
    fn step(&self, choices: &mut impl Choices) -> Result<Option<Step>> {
        let Some(weights) = choices.weights() else { return Ok(None) };
        let both = weights[0] + weights[1];
        let (mut distance, mut boundary) = (above(&self.place, 0)?, above(&self.whole, 0)?);
        limbs::scale_up(&mut distance, both.into(), 0)?;
        limbs::scale_up(&mut boundary, weights[0].into(), 0)?;
        let second = limbs::compare(&distance, &boundary).is_ge();
        if !second {
            std::mem::swap(&mut distance, &mut boundary);
        }
        limbs::subtract(&mut distance, &boundary);
        if limbs::log2(&distance) - limbs::log2(&self.whole) - f64::from(both).log2() < 1.0 - self.precision {
            return Ok(None);
        }
        choices.take(second);
        Ok(Some((weights, second)))
    }

    /// Makes the choices that are certain in floating point.
    fn rough_steps(&self, choices: &mut impl Choices) -> impl Iterator<Item = Step> {
        /// More than the rounding of one step adds to the error.
        const ROUNDING: f64 = 4.0 * f64::EPSILON;
        let dropped = self.whole.len().saturating_sub(2);
        let float = |limbs: &[u64]| limbs::to_float(limbs.get(dropped..).unwrap_or_default());
        let (mut place, mut error) = (float(&self.place) / float(&self.whole), (-self.precision).exp2() + ROUNDING);
        std::iter::from_fn(move || {
            let weights = choices.weights()?;
            let (first, both) = (f64::from(weights[0]), f64::from(weights[0] + weights[1]));
            let (scaled, margin) = (place * both, (error + ROUNDING) * both * (1.0 + ROUNDING));
            if (scaled - first).abs() <= margin {
                return None;
            }
            let second = scaled > first;
            let weight = f64::from(weights[usize::from(second)]);
            (place, error) = ((scaled - first * f64::from(u8::from(second))) / weight, margin / weight);
            choices.take(second);
            Some((weights, second))
        })
    }
}

/// A copy without the lowest `dropped` limbs, or zeros at the top.
fn above(limbs: &[u64], dropped: usize) -> Result<Vec<u64>> {
    let limbs = limbs::trimmed(limbs).get(dropped..).unwrap_or_default();
    let mut copy = memory::with_capacity(limbs.len())?;
    copy.extend_from_slice(limbs);
    Ok(copy)
}
