//! The objects of a lex space that start in given ways.
//!
//! The objects with one *head* have neighbouring ranks, so a rank here is one of the base's with the gaps closed up, and
//! the base's own formula does the rest.

use std::sync::Arc;

use super::{Change, Enumeration, Position, Ranking, Run, Template, Walk, tier};
use crate::base::element::Lane;
use crate::kernel::scratch::Scratch;
use crate::kernel::{Batch, Tuned, all_within};
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result, memory};

/// The ranks and the elements of heads that a batch takes at a time.
const RANKS: usize = 256;
const ROOM: usize = 4096;

/// The heads that are kept, of which there is at least one.
pub(crate) enum Heads<B> {
    /// Each of `all` has `size` objects.
    Even { all: Arc<Enumeration>, kept: Arc<Enumeration>, size: B },
    /// For each, the base's ranks of its first and its last object, and the rank here of the first.
    Listed(Vec<[B; 3]>),
}

struct Sieve<B> {
    base: Arc<Enumeration>,
    heads: Heads<B>,
    /// The elements of a head.
    len: usize,
    last: B,
}

fn narrowed<A: Natural, B: Natural>(number: &A) -> Result<B> {
    number.probe(1).and_then(|()| number.convert().ok_or(ErrorKind::Internal.into()))
}

/// Heads have `len` elements. The result has the base's largest element, which may be too large.
pub(crate) fn enumerate(base: &Arc<Enumeration>, len: usize, heads: Heads<BigUint>) -> Result<Enumeration> {
    if base.count.bits() > 64 {
        return Sieve::<BigUint>::new(base, len, heads)?.enumerate();
    }
    let sieve = Sieve::<u64>::new(base, len, heads)?;
    let batch = (base.tuned.batch.is_some() && len <= ROOM).then(|| Box::new(sieve.clone()) as _);
    sieve.enumerate()?.with_kernels(|_| Ok(Tuned { batch, ..Tuned::default() }))
}

impl<B: Natural> Sieve<B> {
    fn new(base: &Arc<Enumeration>, len: usize, heads: Heads<BigUint>) -> Result<Arc<Self>> {
        let (last, heads) = match heads {
            Heads::Even { all, kept, size } => {
                (kept.count.times(&size)? - 1u8, Heads::Even { all, kept, size: narrowed(&size)? })
            }
            Heads::Listed(blocks) => {
                let last = blocks.last().map(|[first, last, start]| start + last - first).unwrap_or_default();
                let block = |[a, b, c]: [BigUint; 3]| Ok([narrowed(&a)?, narrowed(&b)?, narrowed(&c)?]);
                (last, Heads::Listed(blocks.into_iter().map(block).collect::<Result<_>>()?))
            }
        };
        Ok(Arc::new(Self { base: base.clone(), heads, len, last: narrowed(&last)? }))
    }

    fn enumerate(self: Arc<Self>) -> Result<Enumeration> {
        let (count, base) = (narrowed::<B, BigUint>(&self.last)? + 1u8, &self.base);
        let tier = tier!(&count, |_last: R| self.clone());
        let walk = base.walk.clone().map(|walk| Arc::new(SieveWalk { sieve: self.clone(), walk }) as _);
        let (max_element, depth) = (base.max_element, base.depth + 1);
        Ok(Enumeration { max_element, count, tier, walk, depth, ..Enumeration::empty(base.width) })
    }

    fn to_base(&self, rank: &B) -> Result<B> {
        rank.probe(4)?;
        match &self.heads {
            Heads::Even { all, kept, size } => memory::with_scratch(self.len, |head| {
                let (index, rest) = rank.div_rem(size)?;
                kept.unrank(&index, head)?;
                Ok(all.rank::<B>(head)?.times(size)?.plus(&rest))
            }),
            Heads::Listed(blocks) => {
                let [first, _, start] = &blocks[blocks.partition_point(|block| block[2] <= *rank) - 1];
                Ok(rank.clone().minus(start).plus(first))
            }
        }
    }

    /// The rank here of an object of the base, given the rank there.
    fn to_kept(&self, rank: B, head: &[u32]) -> Result<B> {
        match &self.heads {
            Heads::Even { kept, size, .. } => Ok(kept.rank::<B>(head)?.times(size)?.plus(&rank.div_rem(size)?.1)),
            Heads::Listed(blocks) => {
                let block =
                    blocks.get(blocks.partition_point(|block| block[1] < rank)).filter(|block| block[0] <= rank);
                block.map(|[first, _, start]| rank.minus(first).plus(start)).ok_or(ErrorKind::BadObject.into())
            }
        }
    }

    fn rank_of(&self, object: &[u32]) -> Result<B> {
        self.to_kept(self.base.rank(object)?, &object[..self.len])
    }

    /// The base has just stepped past a head's objects. Moves to the neighbouring head that is kept, or else steps back.
    #[cold]
    fn jump(&self, object: &mut [u32], backward: bool) -> Result<bool> {
        let moved = |rank: B, backward: bool| if backward { rank.minus(&1.into()) } else { rank.plus(&1.into()) };
        self.base.unrank(&moved(self.base.rank(object)?, !backward), object)?;
        let rank = self.rank_of(object)?;
        if rank == if backward { 0.into() } else { self.last.try_clone()? } {
            return Ok(false);
        }
        self.base.unrank(&self.to_base(&moved(rank, backward))?, object).map(|()| true)
    }
}

impl<B: Natural, R: Natural> Ranking<R> for Arc<Sieve<B>> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        narrowed(&self.rank_of(object)?)
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        self.base.unrank(&self.to_base(&narrowed(rank)?)?, object)
    }
}

impl Batch for Arc<Sieve<u64>> {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let (width, ranked) = (self.base.width, self.base.rank_some(objects, ranks));
        let Heads::Even { kept, size, .. } = &self.heads else {
            return ranks[..ranked]
                .iter_mut()
                .map_while(|rank| self.to_kept(*rank, &[]).map(|kept| *rank = kept).ok())
                .count();
        };
        let (rows, mut done) = (RANKS.min(ROOM / self.len).min(ranked.max(1)), 0);
        let (mut heads, mut indexes) = (Scratch::<{ 4 * ROOM }>::new(), Scratch::<{ 8 * RANKS }>::new());
        let (heads, indexes) = (heads.zeroed::<E>(rows * self.len), indexes.zeroed(rows));
        for (objects, ranks) in objects.chunks(rows * width).zip(ranks[..ranked].chunks_mut(rows)) {
            for at in 0..self.len {
                let column = heads[at..].iter_mut().step_by(self.len).zip(objects[at..].iter().step_by(width));
                column.for_each(|(copy, &element)| *copy = element);
            }
            let good = kept.rank_some(heads, &mut indexes[..ranks.len()]);
            ranks.iter_mut().zip(&indexes[..good]).for_each(|(rank, index)| *rank = index * size + *rank % size);
            done += good;
            if good < ranks.len() {
                break;
            }
        }
        done
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let (rows, mut done) = (RANKS.min(ROOM / self.len).min(ranks.len().max(1)), 0);
        let (mut heads, mut words) = (Scratch::<{ 4 * ROOM }>::new(), Scratch::<{ 16 * RANKS }>::new());
        let (heads, (mapped, rests)) =
            (heads.zeroed::<u32>(rows * self.len), words.zeroed(2 * rows).split_at_mut(rows));
        for ranks in ranks.chunks(rows).take_while(|ranks| all_within(ranks, self.last)) {
            let mapped = &mut mapped[..ranks.len()];
            let outcome = match &self.heads {
                Heads::Even { all, kept, size } => {
                    for ((index, rest), rank) in mapped.iter_mut().zip(&mut *rests).zip(ranks) {
                        (*index, *rest) = (rank / size, rank % size);
                    }
                    let outcome = kept.unrank_packed(mapped, heads).and_then(|()| all.rank_packed(heads, mapped));
                    outcome.map(|()| {
                        mapped.iter_mut().zip(&*rests).for_each(|(index, rest)| *index = *index * size + rest)
                    })
                }
                Heads::Listed(_) => {
                    (mapped.iter_mut().zip(ranks)).try_for_each(|(to, rank)| self.to_base(rank).map(|base| *to = base))
                }
            };
            if outcome.and_then(|()| self.base.unrank_packed(mapped, &mut objects[done * self.base.width..])).is_err() {
                break;
            }
            done += ranks.len();
        }
        done
    }

    fn prepare(&self) {
        self.base.prepare_batches();
        if let Heads::Even { all, kept, .. } = &self.heads {
            [all, kept].iter().for_each(|heads| heads.prepare_batches());
        }
    }
}

/// The state is the head, then the base's.
struct SieveWalk<B> {
    sieve: Arc<Sieve<B>>,
    walk: Arc<dyn Walk>,
}

impl<B> SieveWalk<B> {
    #[inline(always)]
    fn inner<'a>(&self, at: &'a mut Position) -> Position<'a> {
        Position { object: at.object, state: &mut at.state[self.sieve.len..], backward: at.backward }
    }
}

impl<B: Natural> Walk for SieveWalk<B> {
    fn check(&self, object: &[u32]) -> Result<()> {
        match &self.sieve.heads {
            Heads::Even { kept, .. } => self.walk.check(object).and_then(|()| kept.check(&object[..self.sieve.len])),
            Heads::Listed(_) => self.sieve.rank_of(object).map(drop),
        }
    }

    fn state_len(&self) -> usize {
        self.sieve.len + self.walk.state_len()
    }

    fn prepare(&self, at: &mut Position) -> Result<()> {
        at.state[..self.sieve.len].copy_from_slice(&at.object[..self.sieve.len]);
        self.walk.prepare(&mut self.inner(at))
    }

    #[inline]
    fn step(&self, at: &mut Position) -> Option<Change> {
        self.walk.step(&mut self.inner(at))?;
        let is_within = at.state[..self.sieve.len].iter().zip(&*at.object).all(|(kept, element)| kept == element);
        (is_within || (self.sieve.jump(at.object, at.backward).ok()? && self.prepare(at).is_ok())).then_some([0; 2])
    }

    /// The base's, if they leave the head alone.
    fn templates(&self) -> Result<Vec<Template>> {
        let (templates, width, len) = (self.walk.templates()?, self.sieve.base.width, self.sieve.len);
        let is_still = |objects: &[u8]| objects.chunks(width).all(|object| object[..len] == objects[..len]);
        let are_still = templates.iter().all(|template| is_still(&template.recordings[0].objects));
        Ok(if are_still { templates } else { Vec::new() })
    }

    fn run(&self, at: &mut Position) -> Option<Run> {
        self.walk.run(&mut self.inner(at))
    }
}
