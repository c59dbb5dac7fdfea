//! Families that are lex combinations in disguise, and so share their ranks and kernels.

pub(super) mod compositions;
mod linear;
pub(super) mod multicombinations;
pub(super) mod two_values;

use std::sync::Arc;

use super::combinations;
use crate::base::element::Lane;
use crate::enumeration::require;
use crate::enumeration::{Enumeration, Ranking, Walk, tier};
use crate::kernel::scratch::Scratch;
use crate::kernel::{Batch, Fewest, RankOne, Single, Tuned, UnrankOne};
use crate::natural::Natural;
use crate::{Error, ErrorKind, Result, memory};

/// The elements that a batch converts at a time, and the widest objects that it takes.
const BLOCK: usize = 4096;
const MAX_BATCH_WIDTH: usize = 64;

/// The widest combination that the kernel for single objects has room for.
const MAX_SINGLE_WIDTH: usize = 16;

/// Room for a block of either type, and for reading or writing a vector past it.
type Room = Scratch<{ 4 * (BLOCK + MAX_BATCH_WIDTH) }>;

/// A bijection between objects and combinations that keeps their lex order.
trait Disguise: Send + Sync + 'static {
    /// Writes an object's combination. For an array outside the space, it returns `false` or writes no combination.
    fn encode<E: Lane>(&self, object: &[E], combination: &mut [u32]) -> bool;

    fn decode<T: Lane, E: Lane>(&self, combination: &[T], object: &mut [E]);

    /// Decodes a block of combinations, which start at index 1. Room to read past them follows.
    #[inline(always)]
    fn decode_block<T: Lane, E: Lane>(&self, combinations: &[T], [k, width]: [usize; 2], objects: &mut [E]) {
        let pairs = combinations[1..].chunks_exact(k).zip(objects.chunks_exact_mut(width));
        pairs.for_each(|(combination, object)| self.decode(combination, object));
    }
}

/// Lex combinations of `k` from `n`, which may be out of reach.
fn source(n: u64, k: u32) -> Result<Arc<Enumeration>> {
    let too_large = || Error::new(ErrorKind::TooLarge, "the space is too large: n + k may be at most 2^32");
    Ok(Arc::new(combinations::lexical::lex(u32::try_from(n).map_err(|_| too_large())?, k)?))
}

/// The objects that stand for the combinations of `source`, which has at least one.
fn enumerate<D: Disguise>(
    source: Arc<Enumeration>,
    disguise: D,
    (width, max_element): (usize, u32),
    walk: impl Walk + 'static,
) -> Result<Enumeration> {
    let disguise = Arc::new(disguise);
    let reduced = || Reduced { source: source.clone(), disguise: disguise.clone(), width, max_element };
    let tier = tier!(&source.count, |_last: R| reduced());
    let has_batch = source.tuned.batch.is_some() && width <= MAX_BATCH_WIDTH;
    Enumeration::new(width, max_element, source.count.try_clone()?, tier, walk)?.with_kernels(|_| {
        let is_short = source.width <= MAX_SINGLE_WIDTH;
        let single = if is_short { Single::over([&source.tuned.single], reduced) } else { Single::default() };
        Ok(Tuned { single, batch: has_batch.then(|| Box::new(reduced()) as _), ..Tuned::default() })
    })
}

struct Reduced<D> {
    source: Arc<Enumeration>,
    disguise: Arc<D>,
    width: usize,
    max_element: u32,
}

impl<D: Disguise, R: Natural> Ranking<R> for Reduced<D> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        memory::with_scratch(self.source.width, |combination| {
            require(self.disguise.encode(object, combination))?;
            self.source.rank(combination)
        })
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        memory::with_scratch(self.source.width, |combination| {
            self.source.unrank(rank, combination)?;
            self.disguise.decode(combination, object);
            Ok(())
        })
    }
}

impl<D: Disguise> RankOne for Reduced<D> {
    fn width(&self) -> usize {
        self.width
    }

    #[inline(never)]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let combination = &mut [0; MAX_SINGLE_WIDTH][..self.source.width];
        self.source.tuned.single.ranks.as_ref().filter(|_| self.disguise.encode(object, combination))?.one(combination)
    }
}

impl<D: Disguise> UnrankOne for Reduced<D> {
    fn width(&self) -> usize {
        self.width
    }

    #[inline(never)]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let combination = &mut [0u32; MAX_SINGLE_WIDTH][..self.source.width];
        let is_good = self.source.tuned.single.unranks.as_ref().is_some_and(|unranks| unranks.one(rank, combination));
        if is_good {
            self.disguise.decode(combination, object);
        }
        is_good
    }
}

impl<D: Disguise> Reduced<D> {
    /// The objects in a block: whole vectors of them.
    fn rows(&self) -> usize {
        BLOCK / self.width / 64 * 64
    }

    /// Runs `body` on one range of a batch after another until it falls short, and says how far it got.
    #[inline(always)]
    fn by_blocks(&self, count: usize, mut body: impl FnMut(std::ops::Range<usize>) -> usize) -> usize {
        let (rows, mut done) = (self.rows(), 0);
        for start in (0..count).step_by(rows) {
            done += body(start..count.min(start + rows));
            if done < start + rows {
                break;
            }
        }
        done
    }

    fn unrank_through<T: Lane, E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let (k, width, mut combinations) = (self.source.width, self.width, Room::new());
        let combinations = combinations.zeroed::<T>(BLOCK.min(ranks.len() * k) + MAX_BATCH_WIDTH);
        self.by_blocks(ranks.len(), |block| {
            let done = self.source.unrank_some(&ranks[block.clone()], &mut combinations[1..]);
            self.disguise.decode_block(combinations, [k, width], &mut objects[block.start * width..][..done * width]);
            done
        })
    }
}

impl<D: Disguise> Batch for Reduced<D> {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let (k, width, mut combinations) = (self.source.width, self.width, Room::new());
        let combinations = combinations.zeroed::<u32>(BLOCK.min(ranks.len() * k));
        self.by_blocks(ranks.len(), |block| {
            let objects = objects[block.start * width..block.end * width].chunks_exact(width);
            let pairs = objects.zip(combinations.chunks_exact_mut(k));
            let good = pairs.map_while(|(object, out)| self.disguise.encode(object, out).then_some(())).count();
            self.source.rank_some(combinations, &mut ranks[block.start..][..good])
        })
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        match self.source.max_element.max(self.max_element) <= u8::LARGEST {
            true => self.unrank_through::<u8, E>(ranks, objects),
            false => self.unrank_through::<u32, E>(ranks, objects),
        }
    }

    fn fewest(&self) -> Fewest {
        Fewest::new(if self.source.width <= MAX_SINGLE_WIDTH { 6 } else { 3 }, 3)
    }
}
