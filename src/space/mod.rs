//! Spaces: the objects of a family in an order, each with its rank.

mod batch;
mod build;
mod constructors;
mod cursor;
mod explain;
mod grid;
mod heads;
mod help;
mod masks;
mod parse;
mod parts;
mod passage;
mod random;
mod recipe;
mod ruled;
mod runs;
mod sampler;
mod sequences;
mod sharing;
mod single;
mod weights;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub use cursor::Cursor;
pub(crate) use grid::{Definition, Sequence};
pub use grid::{Grid, Parameter, Value};
pub use help::help;
pub(crate) use passage::{Passage, Ties};
pub(crate) use random::Random;
pub(crate) use recipe::Recipe;
pub use sampler::Sampler;
pub use weights::Best;

pub use crate::base::element::Element;
pub use crate::enumeration::Order;
use crate::enumeration::{Enumeration, Tier};
pub use crate::family::Meaning;
use crate::natural::big;
use crate::{BigUint, Error, ErrorKind, Result};

/// The objects of a family in an order. An object is an array of [`Space::width`] elements, and its rank counts from 0.
///
/// A space never changes. Clones are cheap and share its tables. Two spaces are equal when their names are.
///
/// ```
/// use rankle::space::Space;
///
/// let hands: Space = "combinations:52,5".parse()?;
/// let mut hand = [0; 5];
/// hands.unrank(1_000_000, &mut hand)?;
/// assert_eq!(hands.rank(&hand)?, 1_000_000);
/// # Ok::<(), rankle::Error>(())
/// ```
#[derive(Clone)]
pub struct Space {
    enumeration: Arc<Enumeration>,
    recipe: Arc<Recipe<Self>>,
    /// The most that one call uses.
    threads: usize,
}

impl Space {
    #[inline(always)]
    pub(crate) fn enumeration(&self) -> &Enumeration {
        &self.enumeration
    }

    pub(crate) fn recipe(&self) -> &Recipe<Self> {
        &self.recipe
    }

    /// The number of elements in each object.
    #[inline]
    pub fn width(&self) -> usize {
        self.enumeration.width
    }

    /// The largest element of any object, or 0 if there is none. Objects can be written as `u8` if it is below 256.
    pub fn max_element(&self) -> u32 {
        self.enumeration.max_element
    }

    /// The number of objects.
    pub fn count(&self) -> &BigUint {
        &self.enumeration.count
    }

    /// The number of 64-bit words that hold any rank, which is at least 1.
    pub fn words_per_rank(&self) -> usize {
        self.enumeration.words_per_rank()
    }

    /// Whether the order is a minimal-change one, for which [`Cursor::fill_changes`] works.
    pub fn has_changes(&self) -> bool {
        self.recipe.has_changes()
    }

    /// Whether some rank is 2^128 or more.
    pub(crate) fn has_big_ranks(&self) -> bool {
        matches!(self.enumeration.tier, Tier::Big(..))
    }

    /// The ranks of shard `index` of `shards`: from `index * count / shards`, rounded down, to the next shard's start.
    pub fn shard(&self, index: u64, shards: u64) -> Result<Range<BigUint>> {
        if index >= shards {
            let cause = format!("there is no shard {index} of {shards}; shards count from 0");
            return Err(Error::new(ErrorKind::BadArgument, cause));
        }
        let start =
            |index: u64| Ok::<_, Error>(big::div_rem(&big::multiply(self.count(), &index.into())?, &shards.into())?.0);
        Ok(start(index)?..start(index + 1)?)
    }
}

impl AsRef<Recipe<Self>> for Space {
    fn as_ref(&self) -> &Recipe<Self> {
        &self.recipe
    }
}

/// The space's name, which parses back to an equal space.
impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.recipe.fmt(f)
    }
}

impl fmt::Debug for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Space({self})")
    }
}

impl PartialEq for Space {
    fn eq(&self, other: &Self) -> bool {
        self.recipe == other.recipe
    }
}

impl Eq for Space {}
