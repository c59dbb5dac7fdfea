//! Products: the factors' objects end to end, ranked with the factors' ranks as mixed-radix digits.

mod batch;
mod factor;
mod odometer;
mod single;
mod wide;

use std::sync::Arc;

use super::{Enumeration, Order, Ranking, tier};
use crate::natural::{Natural, big};
use crate::{BigUint, Result};
use factor::Factor;

/// In lex the first factor is the most significant, in colex the least.
pub(crate) fn enumerate(sources: &[Arc<Enumeration>], order: Order) -> Result<Enumeration> {
    let (mut width, mut factors) = (0, Vec::new());
    for source in sources {
        factors.push(Factor { source: source.clone(), span: width..width + source.width });
        width += source.width;
    }
    Enumeration::check_width(width as u64)?;
    let count = count_of(sources)?;
    if count == BigUint::ZERO {
        return Ok(Enumeration::empty(width));
    }
    // From here on the most significant factor comes first. One with no elements has one object, and plays no part.
    factors.retain(|factor| !factor.span.is_empty());
    if order == Order::Colex {
        factors.reverse();
    }
    let tier = tier!(&count, |_last: R| Product::<R>::new(&factors));
    let max_element = sources.iter().map(|source| source.max_element).max().unwrap_or(0);
    let depth = sources.iter().map(|source| source.depth + 1).max().unwrap_or(0);
    let walk = odometer::Odometer::new(&factors)?.map(|walk| Arc::new(walk) as _);
    Enumeration { max_element, count, tier, walk, depth, ..Enumeration::empty(width) }
        .within_limits()?
        .with_wide(|last| wide::Wide::new(&factors, width, last))
        .with_kernels(|last| Ok(batch::tuned(factors, width, last)))
}

fn count_of(sources: &[Arc<Enumeration>]) -> Result<BigUint> {
    match sources.split_at(sources.len() / 2) {
        (_, []) => Ok(1u32.into()),
        ([], [only]) => only.count.try_clone(),
        (left, right) => big::multiply(&count_of(left)?, &count_of(right)?),
    }
}

/// The factors, most significant first, each with its count. A count that does not fit `R` is the whole product's.
struct Product<R>(Vec<(Factor, Option<R>)>);

impl<R: Natural> Product<R> {
    fn new(factors: &[Factor]) -> Self {
        Self(factors.iter().map(|factor| (factor.clone(), factor.source.count.convert())).collect())
    }
}

impl<R: Natural> Ranking<R> for Product<R> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        self.0.iter().try_fold(R::from(0), |rank, (factor, count)| {
            let digit: R = factor.source.rank(&object[factor.span.clone()])?;
            let Some(count) = count else { return Ok(digit) };
            let rank = rank.times(count)?;
            rank.probe(2).and(digit.probe(2)).map(|()| rank.plus(&digit))
        })
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        let mut rest = rank.try_clone()?;
        for (factor, count) in self.0.iter().rev() {
            let digit;
            (rest, digit) = match count {
                Some(count) if rest >= *count => rest.div_rem(count)?,
                _ => (R::from(0), rest),
            };
            factor.source.unrank(&digit, &mut object[factor.span.clone()])?;
        }
        Ok(())
    }
}
