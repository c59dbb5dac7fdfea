//! Batches for any automaton with a layer of states for each position: every rule, and the counted families.
//!
//! A *stride* is several positions that one look-up reads or writes at once. Its table has an entry for each way
//! through those positions from each state, so strides are long where there are few states or few choices.

mod count;
mod layer;
mod rank;
mod unrank;

pub(crate) use count::Count;
pub(crate) use layer::Layer;

use super::scratch::Scratch;
use super::{Batch, convert_checked};
use crate::base::cpu::Cpu;
use crate::base::element::{Lane, Packed, PackedMut};
use crate::{ErrorKind, Result, memory};
use rank::{OVERREAD, Ranker};
use unrank::{BLOCK, Unranker};

/// The bytes through which wider elements pass, and objects that nothing follows.
const SCRATCH: usize = 8192;

/// Up to so many bytes are cheaper to copy than to rank in two parts.
const COPIED: usize = 2048;

/// Up to so many objects are ranked one at a time.
const FEW: usize = 2;

pub(crate) const MAX_WIDTH: usize = 128;

/// For ranks of the type `W`.
pub(crate) struct Strides<W> {
    cpu: Cpu,
    width: usize,
    /// The objects that fit the scratch.
    rows: usize,
    ranker: Option<Ranker<W>>,
    unranker: Unranker<W>,
}

impl<W: Count> Strides<W> {
    /// There are from 1 to [`MAX_WIDTH`] layers, and values fit a byte. The tables trust the counts,
    /// so a state with no completion, or with more than `W` holds, is refused.
    #[inline(never)]
    pub(crate) fn new(layers: &[Layer]) -> Result<Self> {
        let mut counts = vec![vec![W::from(1)]];
        for layer in layers.iter().rev() {
            let count = |state| {
                let sum = layer
                    .edges(state)
                    .iter()
                    .try_fold(W::from(0), |sum, &[_, next]| sum.checked_add(counts[0][next as usize]));
                sum.unwrap_or(W::from(0))
            };
            let own = memory::collect((0..layer.len()).map(count))?;
            if own.contains(&W::from(0)) {
                return Err(ErrorKind::TooLarge.into());
            }
            counts.insert(0, own);
        }
        let (ranker, unranker) = (Ranker::new(layers, &counts)?, Unranker::new(layers, &counts)?);
        Ok(Self { cpu: Cpu::detected(), width: layers.len(), rows: SCRATCH / layers.len(), ranker, unranker })
    }

    /// Like [`Batch::rank_batch`].
    pub(crate) fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [W]) -> usize {
        let Some(ranker) = &self.ranker else { return 0 };
        if ranks.len() <= FEW {
            let pairs = objects.chunks(self.width).zip(ranks);
            return pairs.map_while(|(object, rank)| ranker.rank_one(object).map(|found| *rank = found)).count();
        }
        let mut done = match E::packed(objects) {
            Packed::U8(objects) if objects.len() > COPIED => ranker.rank(self.cpu, objects, ranks),
            _ => 0,
        };
        let (mut bytes, width) = (Scratch::<{ SCRATCH + OVERREAD }>::new(), self.width);
        let bytes = bytes.zeroed::<u8>(SCRATCH.min((ranks.len() - done) * width) + OVERREAD);
        for ranks in ranks[done..].chunks_mut(self.rows) {
            let objects = &objects[done * width..][..ranks.len() * width];
            if !convert_checked(objects, bytes) {
                break;
            }
            let ranked = ranker.rank(self.cpu, &bytes[..objects.len() + OVERREAD], ranks);
            done += ranked;
            if ranked < ranks.len() {
                break;
            }
        }
        done
    }

    /// Like [`Batch::unrank_batch`].
    pub(crate) fn unrank<E: Lane>(&self, ranks: &[W], objects: &mut [E]) -> usize {
        let (rows, width, mut bytes, mut done) = (BLOCK.min(self.rows), self.width, Scratch::<SCRATCH>::new(), 0);
        let bytes = if size_of::<E>() > 1 { bytes.zeroed::<u8>(rows.min(ranks.len()) * width) } else { &mut [] };
        for ranks in ranks.chunks(rows) {
            let is_done = match E::packed_mut(&mut objects[done * width..][..ranks.len() * width]) {
                PackedMut::U8(objects) => self.unranker.unrank(self.cpu, ranks, objects),
                PackedMut::U32(objects) => {
                    let bytes = &mut bytes[..objects.len()];
                    self.unranker.unrank(self.cpu, ranks, bytes) && convert_checked(bytes, objects)
                }
            };
            if !is_done {
                break;
            }
            done += ranks.len();
        }
        done
    }
}

impl Batch for Strides<u64> {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        self.rank(objects, ranks)
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        self.unrank(ranks, objects)
    }
}
