//! What an order of a family provides: a count, a ranking, a walk, and perhaps kernels. Products, reverses and shuffles
//! are made from those alone.

mod batch;
pub(crate) mod compare;
pub(crate) mod mapped;
mod order;
pub(crate) mod product;
pub(crate) mod rearranged;
mod sequence;
pub(crate) mod shuffle;
pub(crate) mod sieve;
mod template;
mod walk;
pub(crate) mod wide;

use std::sync::{Arc, OnceLock};

pub use order::Order;
pub(crate) use sequence::Sequence;
pub(crate) use template::{Change, Run, Template};
pub(crate) use walk::{Position, Walk};

use crate::kernel::Tuned;
use crate::kernel::masks::Masks;
use crate::kernel::wide::DynWide;
use crate::natural::Natural;
use crate::natural::big::MAX_BITS;
use crate::{BigUint, ErrorKind, Result};

/// The most elements that an object may have.
pub(crate) const MAX_WIDTH: usize = 1 << 26;

/// Ranks of one type. Objects have the right width, and ranks are below the count.
pub(crate) trait Ranking<R>: Send + Sync {
    /// Fails with `BadObject` for an object outside the space.
    fn rank(&self, object: &[u32]) -> Result<R>;
    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()>;
}

/// The last rank and the ranking, in the narrowest type that holds every rank.
pub(crate) enum Tier {
    Empty,
    Word(u64, Box<dyn Ranking<u64>>),
    Wide(u128, Box<dyn Ranking<u128>>),
    Big(BigUint, Box<dyn Ranking<BigUint>>),
}

/// Makes the [`Tier`] for a count: evaluates `ranking` with `R` as the rank type and `last` as the last rank. It
/// returns from the caller if there is no memory for a few copies of the count.
macro_rules! tier {
    ($count:expr, |$last:ident: $R:ident| $ranking:expr) => {{
        use $crate::enumeration::Tier;
        let count: &$crate::BigUint = $count;
        $crate::natural::Natural::probe(count, 4)?;
        let last = (count.bits() > 0).then(|| count - 1u32);
        match last.map(|last| (u64::try_from(&last), u128::try_from(&last), last)) {
            None => Tier::Empty,
            Some((Ok(last), ..)) => tier!(@ Word, u64, last, $last, $R, $ranking),
            Some((_, Ok(last), _)) => tier!(@ Wide, u128, last, $last, $R, $ranking),
            Some((.., last)) => tier!(@ Big, $crate::BigUint, last, $last, $R, $ranking),
        }
    }};
    (@ $variant:ident, $type:ty, $value:ident, $last:ident, $R:ident, $ranking:expr) => {{
        type $R = $type;
        let $last: &$R = &$value;
        let ranking = Box::new($ranking);
        Tier::$variant($value, ranking)
    }};
}

pub(crate) use tier;

/// The objects of a family with given parameters, in one order.
pub(crate) struct Enumeration {
    pub(crate) width: usize,
    /// The largest element of any object, or 0 if there is none.
    pub(crate) max_element: u32,
    pub(crate) count: BigUint,
    pub(crate) tier: Tier,
    /// Without one, stepping goes through ranks.
    pub(crate) walk: Option<Arc<dyn Walk>>,
    /// Only where ranks are words.
    pub(crate) tuned: Tuned,
    /// Only where ranks take two words.
    pub(crate) wide: Option<Box<dyn DynWide>>,
    /// How many enumerations lie beneath this one, one within another.
    pub(crate) depth: usize,
    /// What making it took from the limit on rules' tables.
    pub(crate) table_bytes: u64,
    /// Recorded when the first cursor is made.
    pub(crate) templates: OnceLock<Vec<Template>>,
    /// Made when bit masks are first asked for.
    pub(crate) masks: OnceLock<Box<Masks>>,
}

impl Enumeration {
    /// An enumeration with no kernels. Fails if the ranks are too large.
    pub(crate) fn new(
        width: usize,
        max_element: u32,
        count: BigUint,
        tier: Tier,
        walk: impl Walk + 'static,
    ) -> Result<Self> {
        let max_element = if width == 0 { 0 } else { max_element };
        let enumeration = Self { max_element, count, tier, walk: Some(Arc::new(walk)), ..Self::empty(width) };
        enumeration.within_limits()
    }

    /// No objects at all. No limit applies, since nothing of this width is ever stored.
    pub(crate) fn empty(width: usize) -> Self {
        let (count, tier, tuned, templates) = (BigUint::ZERO, Tier::Empty, Tuned::default(), OnceLock::new());
        Self {
            width,
            max_element: 0,
            count,
            tier,
            walk: None,
            tuned,
            wide: None,
            depth: 0,
            table_bytes: 0,
            templates,
            masks: OnceLock::new(),
        }
    }

    /// Refuses a width past the limit. Families call it before they allocate.
    pub(crate) fn check_width(width: u64) -> Result<usize> {
        usize::try_from(width).ok().filter(|&width| width <= MAX_WIDTH).ok_or(ErrorKind::TooLarge.into())
    }

    pub(crate) fn within_limits(self) -> Result<Self> {
        match &self.tier {
            Tier::Big(last, _) if last.bits() > MAX_BITS => Err(ErrorKind::TooLarge.into()),
            _ => Ok(self),
        }
    }

    /// Adds the kernels that `make` builds from the last rank, if ranks are words and objects have elements.
    pub(crate) fn with_kernels(mut self, make: impl FnOnce(u64) -> Result<Tuned>) -> Result<Self> {
        if let (Tier::Word(last, _), 1..) = (&self.tier, self.width) {
            self.tuned = make(*last)?;
            self.tuned.settle();
        }
        Ok(self)
    }

    /// Fails with `BadObject` for an object, of the right width, that is outside the space.
    pub(crate) fn check(&self, object: &[u32]) -> Result<()> {
        match &self.walk {
            Some(walk) => walk.check(object),
            None => self.rank::<BigUint>(object).map(drop),
        }
    }

    /// The rank of an object of the right width, in any type that holds it.
    #[inline]
    pub(crate) fn rank<R: Natural>(&self, object: &[u32]) -> Result<R> {
        if let Some(rank) = self.tuned.single.ranks.as_ref().and_then(|ranks| ranks.one(object)) {
            return Ok(rank.into());
        }
        let rank = match &self.tier {
            Tier::Empty => return Err(ErrorKind::BadObject.into()),
            Tier::Word(_, ranking) => Some(ranking.rank(object)?.into()),
            Tier::Wide(_, ranking) => R::from_wide(ranking.rank(object)?),
            Tier::Big(_, ranking) => R::from_big(ranking.rank(object)?),
        };
        rank.ok_or(ErrorKind::Overflow.into())
    }

    /// Writes the object of a rank of any type into a buffer of the right width.
    #[inline]
    pub(crate) fn unrank<R: Natural>(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        match (&self.tier, rank.to_wide(), rank.as_big()) {
            (Tier::Word(last, ranking), Some(rank), _) if rank <= u128::from(*last) => match &self.tuned.single.unranks
            {
                Some(unranks) if unranks.one(rank as u64, object) => Ok(()),
                _ => ranking.unrank(&(rank as u64), object),
            },
            (Tier::Wide(last, ranking), Some(rank), _) if rank <= *last => ranking.unrank(&rank, object),
            (Tier::Big(last, ranking), _, Some(rank)) if rank <= last => ranking.unrank(rank, object),
            (Tier::Big(_, ranking), Some(rank), None) => ranking.unrank(&rank.into(), object),
            _ => Err(ErrorKind::BadRank.into()),
        }
    }
}

/// Fails with `BadObject` unless `is_member`.
#[inline(always)]
pub(crate) fn require(is_member: bool) -> Result<()> {
    if is_member { Ok(()) } else { Err(ErrorKind::BadObject.into()) }
}
