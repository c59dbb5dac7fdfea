//! An order that reads the positions in another sequence: colex is lex with the whole object flipped.

use std::sync::Arc;

use super::{Change, Enumeration, Position, Ranking, Run, Sequence, Template, Walk, tier};
use crate::base::element::Lane;
use crate::kernel::scratch::Scratch;
use crate::kernel::wide::WideBatch;
use crate::kernel::{Batch, Tuned};
use crate::natural::Natural;
use crate::{Result, memory};

/// The elements that a batch moves at a time.
const ROOM: usize = 8192;

/// The objects that, read in this sequence, are those of `source`, at the same ranks.
pub(crate) fn enumerate(source: Enumeration, sequence: Sequence) -> Result<Enumeration> {
    if sequence.flipped().is_empty() && !sequence.is_scattered() {
        return Ok(source);
    }
    let sequence = Arc::new(sequence);
    let rearranged = Rearranged { source: Arc::new(source), sequence: sequence.clone() };
    let Enumeration { width, max_element, depth, table_bytes, ref count, ref walk, .. } = *rearranged.source;
    let tier = tier!(count, |_last: R| rearranged.clone());
    let walk = walk.clone().map(|walk| Arc::new(RearrangedWalk { walk, sequence, width }) as _);
    let enumeration = Enumeration {
        max_element,
        count: count.try_clone()?,
        tier,
        walk,
        depth: depth + 1,
        table_bytes,
        ..Enumeration::empty(width)
    };
    enumeration
        .with_wide(|_| (width <= ROOM && rearranged.source.wide.is_some()).then(|| rearranged.clone()))
        .with_kernels(|_| {
            Ok(Tuned { batch: (width <= ROOM).then(|| Box::new(rearranged.clone()) as _), ..Tuned::default() })
        })
}

#[derive(Clone)]
struct Rearranged {
    source: Arc<Enumeration>,
    sequence: Arc<Sequence>,
}

impl<R: Natural> Ranking<R> for Rearranged {
    fn rank(&self, object: &[u32]) -> Result<R> {
        on_copy_as_read(&self.sequence, object, |object| self.source.rank(object))
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        self.source.unrank(rank, object).map(|()| self.sequence.store(object))
    }
}

fn on_copy_as_read<T>(sequence: &Sequence, object: &[u32], body: impl FnOnce(&[u32]) -> Result<T>) -> Result<T> {
    memory::with_scratch(object.len(), |copy| {
        copy.copy_from_slice(object);
        sequence.read(copy);
        body(copy)
    })
}

/// A batch of the source, with ranks of one type.
type Rank<E, R> = fn(&Enumeration, &[E], &mut [R]) -> Result<()>;
type Unrank<E, R> = fn(&Enumeration, &[R], &mut [E]) -> Result<()>;

impl Rearranged {
    #[inline(always)]
    fn rank_by<E: Lane, R>(&self, rank: Rank<E, R>, objects: &[E], ranks: &mut [R]) -> usize {
        let (width, mut room, mut done) = (self.source.width, Scratch::<{ 4 * ROOM }>::new(), 0);
        let room = room.zeroed::<E>(ROOM.min(objects.len()));
        for (objects, ranks) in objects.chunks(ROOM / width * width).zip(ranks.chunks_mut(ROOM / width)) {
            let copy = &mut room[..objects.len()];
            self.sequence.copy(width, false, objects, copy);
            if rank(&self.source, copy, ranks).is_err() {
                break;
            }
            done += ranks.len();
        }
        done
    }

    #[inline(always)]
    fn unrank_by<E: Lane, R>(&self, unrank: Unrank<E, R>, ranks: &[R], objects: &mut [E]) -> usize {
        let (width, mut room, mut done) = (self.source.width, Scratch::<{ 4 * ROOM }>::new(), 0);
        let room = room.zeroed::<E>(ROOM.min(objects.len()));
        for (objects, ranks) in objects.chunks_mut(ROOM / width * width).zip(ranks.chunks(ROOM / width)) {
            let copy = &mut room[..objects.len()];
            if unrank(&self.source, ranks, copy).is_err() {
                break;
            }
            self.sequence.copy(width, true, copy, objects);
            done += ranks.len();
        }
        done
    }
}

impl Batch for Rearranged {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        self.rank_by(Enumeration::rank_packed, objects, ranks)
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        self.unrank_by(Enumeration::unrank_packed, ranks, objects)
    }

    fn prepare(&self) {
        self.source.prepare_batches();
    }

    fn expect(&self, objects: usize) {
        self.source.expect_batch(objects);
    }
}

impl WideBatch for Rearranged {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        self.rank_by(Enumeration::rank_wide, objects, ranks)
    }

    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        self.unrank_by(Enumeration::unrank_wide, ranks, objects)
    }

    fn expect(&self, objects: usize) {
        self.source.expect_batch(objects);
    }
}

struct RearrangedWalk {
    walk: Arc<dyn Walk>,
    sequence: Arc<Sequence>,
    width: usize,
}

impl RearrangedWalk {
    #[inline]
    fn while_as_read<T>(&self, at: &mut Position, body: impl FnOnce(&mut Position) -> T) -> T {
        self.sequence.read(at.object);
        let result = body(at);
        self.sequence.store(at.object);
        result
    }
}

impl Walk for RearrangedWalk {
    fn check(&self, object: &[u32]) -> Result<()> {
        on_copy_as_read(&self.sequence, object, |object| self.walk.check(object))
    }

    fn state_len(&self) -> usize {
        self.walk.state_len()
    }

    fn prepare(&self, at: &mut Position) -> Result<()> {
        self.while_as_read(at, |at| self.walk.prepare(at))
    }

    fn step(&self, at: &mut Position) -> Option<Change> {
        self.while_as_read(at, |at| self.walk.step(at))
    }

    fn templates(&self) -> Result<Vec<Template>> {
        let mut templates = self.walk.templates()?;
        for recording in templates.iter_mut().flat_map(|template| &mut template.recordings) {
            recording.objects.chunks_exact_mut(self.width).for_each(|object| self.sequence.store(object));
        }
        Ok(templates)
    }

    fn run(&self, at: &mut Position) -> Option<Run> {
        self.while_as_read(at, |at| self.walk.run(at))
    }
}
