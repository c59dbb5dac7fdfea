//! A space with its ranks permuted: the reverse of a space, and what a shuffle shares with it.

use std::sync::Arc;

use super::{Change, Enumeration, Position, Ranking, Run, Template, Walk, tier};
use crate::Result;
use crate::base::element::{Lane, PackedMut};
use crate::kernel::scratch::Scratch;
use crate::kernel::wide::{WideBatch, WideRoom};
use crate::kernel::{Batch, Fewest, RankOne, Single, Tuned, UnrankOne, all_within};
use crate::natural::Natural;

/// The ranks that a batch maps at a time.
const CHUNK: usize = 512;

/// A permutation of the ranks up to a last one.
pub(super) trait RankMap: Clone + Send + Sync + 'static {
    /// The source's rank for a rank of the new space.
    fn to_source<R: Natural>(&self, last: &R, rank: &R) -> Result<R>;
    fn to_target<R: Natural>(&self, last: &R, rank: &R) -> Result<R>;
}

struct Mapped<M, R> {
    source: Arc<Enumeration>,
    map: M,
    last: R,
}

/// The objects of `source` under `map`, with no walk.
pub(super) fn enumerate<M: RankMap>(source: &Arc<Enumeration>, map: &M) -> Result<Enumeration> {
    fn mapped<M: Clone, R: Clone>(source: &Arc<Enumeration>, map: &M, last: &R) -> Mapped<M, R> {
        Mapped { source: source.clone(), map: map.clone(), last: last.clone() }
    }
    source.count.probe(4)?;
    let Enumeration { width, max_element, ref count, ref tuned, .. } = **source;
    let tier = tier!(count, |last: R| mapped(source, map, last));
    Enumeration { max_element, count: count.clone(), tier, depth: source.depth + 1, ..Enumeration::empty(width) }
        .with_wide(|last| Some(mapped(source, map, &last)))
        .with_kernels(|last| {
            Ok(Tuned {
                single: Single::over([&tuned.single], || mapped(source, map, &last)),
                batch: Some(Box::new(mapped(source, map, &last))),
                lists_by_rank: tuned.lists_by_rank,
                ..Tuned::default()
            })
        })
}

impl<M: RankMap, R: Natural> Ranking<R> for Mapped<M, R> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        self.map.to_target(&self.last, &self.source.rank(object)?)
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        self.source.unrank(&self.map.to_source(&self.last, rank)?, object)
    }
}

impl<M: RankMap> RankOne for Mapped<M, u64> {
    fn width(&self) -> usize {
        self.source.width
    }

    #[inline]
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
        self.map.to_target(&self.last, &self.source.tuned.single.ranks.as_ref()?.one(object)?).ok()
    }
}

impl<M: RankMap> UnrankOne for Mapped<M, u64> {
    fn width(&self) -> usize {
        self.source.width
    }

    #[inline]
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        let Some(unranks) = self.source.tuned.single.unranks.as_ref().filter(|_| rank <= self.last) else {
            return false;
        };
        self.map.to_source(&self.last, &rank).is_ok_and(|rank| unranks.one(rank, object))
    }
}

impl<M: RankMap> Batch for Mapped<M, u64> {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let done = self.source.rank_some(objects, ranks);
        ranks[..done].iter_mut().for_each(|rank| *rank = self.map.to_target(&self.last, rank).unwrap_or(0));
        done
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let (mut mapped, mut done) = (Scratch::<{ 8 * CHUNK }>::new(), 0);
        let mapped = mapped.zeroed(ranks.len().min(CHUNK));
        for ranks in ranks.chunks(CHUNK).take_while(|ranks| all_within(ranks, self.last)) {
            for (mapped, rank) in mapped.iter_mut().zip(ranks) {
                *mapped = self.map.to_source(&self.last, rank).unwrap_or(0);
            }
            if self.source.unrank_packed(&mapped[..ranks.len()], &mut objects[done * self.source.width..]).is_err() {
                break;
            }
            done += ranks.len();
        }
        done
    }

    fn fewest(&self) -> Fewest {
        let Fewest { to_rank, to_unrank } = self.source.tuned.fewest;
        Fewest::new(to_rank.min(3), to_unrank.min(3))
    }
}

impl<M: RankMap> WideBatch for Mapped<M, u128> {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        let done = self.source.rank_wide(objects, ranks).map_or(0, |()| ranks.len());
        ranks[..done].iter_mut().for_each(|rank| *rank = self.map.to_target(&self.last, rank).unwrap_or(0));
        done
    }

    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        let mut room = WideRoom::new();
        let mapped = room.padded(ranks, ranks.len());
        mapped.iter_mut().for_each(|rank| *rank = self.map.to_source(&self.last, rank).unwrap_or(0));
        self.source.unrank_wide(mapped, objects).map_or(0, |()| ranks.len())
    }
}

#[derive(Clone)]
struct Backwards;

impl RankMap for Backwards {
    #[inline(always)]
    fn to_source<R: Natural>(&self, last: &R, rank: &R) -> Result<R> {
        Ok(last.try_clone()?.minus(rank))
    }

    #[inline(always)]
    fn to_target<R: Natural>(&self, last: &R, rank: &R) -> Result<R> {
        self.to_source(last, rank)
    }
}

/// The same objects in the opposite order.
pub(crate) fn reverse(source: &Arc<Enumeration>) -> Result<Enumeration> {
    let walk = source.walk.clone().map(|walk| Arc::new(Reversed(walk)) as _);
    Ok(Enumeration { walk, ..enumerate(source, &Backwards)? })
}

/// A walk with its directions exchanged.
struct Reversed(Arc<dyn Walk>);

fn turned<'a>(at: &'a mut Position) -> Position<'a> {
    Position { object: at.object, state: at.state, backward: !at.backward }
}

impl Walk for Reversed {
    fn check(&self, object: &[u32]) -> Result<()> {
        self.0.check(object)
    }

    fn state_len(&self) -> usize {
        self.0.state_len()
    }

    fn prepare(&self, at: &mut Position) -> Result<()> {
        self.0.prepare(&mut turned(at))
    }

    fn step(&self, at: &mut Position) -> Option<Change> {
        self.0.step(&mut turned(at))
    }

    fn templates(&self) -> Result<Vec<Template>> {
        self.0.templates()
    }

    fn run(&self, at: &mut Position) -> Option<Run> {
        self.0.run(&mut turned(at))
    }

    fn fill(&self, at: &mut Position, out: PackedMut) {
        self.0.fill(&mut turned(at), out);
    }

    fn fill_changes(&self, at: &mut Position, out: &mut [Change]) {
        self.0.fill_changes(&mut turned(at), out);
    }
}
