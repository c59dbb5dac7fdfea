//! Runs a kernel that only knows whole blocks of its own element type over a batch of any size and type.

use bytemuck::{cast_slice, cast_slice_mut};

use super::isa::{self, Isa};
use super::scratch::Scratch;
use super::{Batch, DynBatch, Fewest};
use crate::base::cpu::{Cpu, Token, on_cpu};
use crate::base::element::{Lane, convert};

/// The objects in a block.
pub(super) const LANES: usize = 128;

/// The objects in a small block, which serves short batches and the ends of long ones. The portable path has none.
const FEW_LANES: usize = 32;

/// The most bytes that an object in a block may take.
pub(super) const MAX_ROW_BYTES: usize = 64;

/// The bytes after a block's rows that a kernel may read or overwrite.
pub(super) const SLACK: usize = 64;

/// Room for the rows of a block, or for its columns.
pub(super) type Room = Scratch<{ LANES * (MAX_ROW_BYTES + 16) }>;

/// A kernel for `N` objects. `rows` holds them packed, then [`SLACK`]. Each call says whether all were good; one that
/// the kernel lacks declines. Both must be `#[inline(always)]`, which is what gives them the instruction set.
pub(super) trait Block: Send + Sync + 'static {
    type Element: Lane;
    /// More objects than this are cheaper as one padded block than as small ones.
    const MOST_IN_SMALL: usize = 2 * FEW_LANES;
    /// Otherwise it is not compiled for that set.
    const GAINS_FROM_AVX512: bool = true;

    fn width(&self) -> usize;
    /// How many columns of scratch the calls need, which take at most 16 bytes a lane more than a row may.
    fn columns(&self) -> usize;

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(
        &self,
        _isa: I,
        _ranks: &[u64; N],
        _columns: &mut [[Self::Element; N]],
        _rows: &mut [Self::Element],
    ) -> bool {
        false
    }

    #[inline(always)]
    fn rank<I: Isa, const N: usize>(
        &self,
        _isa: I,
        _rows: &[Self::Element],
        _columns: &mut [[Self::Element; N]],
        _ranks: &mut [u64; N],
    ) -> bool {
        false
    }
}

/// A [`Block`] for every instruction set and both sizes, in a form that `dyn` allows. There is a rank for each lane.
trait Compiled<C>: Send + Sync {
    fn unrank_on(&self, cpu: Cpu, ranks: &[u64], columns: &mut [C], rows: &mut [C]) -> bool;
    fn rank_on(&self, cpu: Cpu, rows: &[C], columns: &mut [C], ranks: &mut [u64]) -> bool;
}

/// Like [`on_cpu`], with the sets that a [`Block`] gains from.
macro_rules! on_best_cpu {
    ($B:ty, $cpu:expr, |$isa:ident| $body:expr) => {
        if const { <$B>::GAINS_FROM_AVX512 } {
            on_cpu!($cpu, |$isa| $body)
        } else {
            isa::for_narrow_cpu!($cpu, |$isa| $isa.enable(
                #[inline(always)]
                || $body
            ))
        }
    };
}

impl<B: Block> Compiled<B::Element> for B {
    fn unrank_on(&self, cpu: Cpu, ranks: &[u64], columns: &mut [B::Element], rows: &mut [B::Element]) -> bool {
        if let Some(ranks) = ranks.first_chunk::<LANES>() {
            return on_best_cpu!(B, cpu, |isa| self.unrank(isa, ranks, columns.as_chunks_mut().0, rows));
        }
        let Some((isa, ranks)) = isa::narrow(cpu).zip(ranks.first_chunk::<FEW_LANES>()) else { return false };
        isa.enable(
            #[inline(always)]
            || self.unrank(isa, ranks, columns.as_chunks_mut().0, rows),
        )
    }

    fn rank_on(&self, cpu: Cpu, rows: &[B::Element], columns: &mut [B::Element], ranks: &mut [u64]) -> bool {
        if let Some(ranks) = ranks.first_chunk_mut::<LANES>() {
            return on_best_cpu!(B, cpu, |isa| self.rank(isa, rows, columns.as_chunks_mut().0, ranks));
        }
        let Some((isa, ranks)) = isa::narrow(cpu).zip(ranks.first_chunk_mut::<FEW_LANES>()) else { return false };
        isa.enable(
            #[inline(always)]
            || self.rank(isa, rows, columns.as_chunks_mut().0, ranks),
        )
    }
}

/// The [`Batch`] for a [`Block`]. It declines fewer objects than `fewest`, which cost more as a padded small block than
/// they do one at a time.
pub(super) fn blocks<B: Block>(block: B, cpu: Cpu, fewest: Fewest) -> Box<dyn DynBatch> {
    let (most_in_small, fewest) = match isa::narrow(cpu) {
        Some(_) => (B::MOST_IN_SMALL, fewest),
        None => (0, Fewest::new(4 * fewest.to_rank, 4 * fewest.to_unrank)),
    };
    let (width, columns) = (block.width(), block.columns());
    Box::new(Blocks { kernel: Box::new(block), cpu, width, columns, most_in_small, fewest })
}

struct Blocks<C> {
    kernel: Box<dyn Compiled<C>>,
    cpu: Cpu,
    width: usize,
    columns: usize,
    most_in_small: usize,
    fewest: Fewest,
}

impl<C: Lane> Blocks<C> {
    /// The lanes of the next block if so many objects are left, and the elements in its rows with their slack.
    #[inline(always)]
    fn next(&self, left: usize, fewest: usize) -> Option<(usize, usize)> {
        let lanes = if left > self.most_in_small { LANES } else { FEW_LANES };
        (left >= fewest).then_some((lanes, lanes * self.width + SLACK / size_of::<C>()))
    }
}

impl<C: Lane> Batch for Blocks<C> {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let Some((most, longest)) = self.next(ranks.len(), self.fewest.to_rank) else { return 0 };
        let (mut columns, mut padded) = (Room::new(), Scratch::<{ 8 * LANES }>::new());
        let (columns, mut done) = (columns.zeroed(self.columns * most), 0);
        // Each type of element uses only one of these.
        let (mut copied, mut converted) = (Room::new(), Room::new());
        let converted: &mut [C] = if E::LARGEST == C::LARGEST { &mut [] } else { converted.zeroed(longest) };
        while let Some((lanes, len)) = self.next(ranks.len() - done, self.fewest.to_rank) {
            let (rest, count) = (&objects[done * self.width..], lanes.min(ranks.len() - done));
            let rows = if E::LARGEST == C::LARGEST && count == lanes && rest.len() >= len {
                cast_slice(&rest[..len])
            } else {
                let used = &rest[..count * self.width];
                let staging = match E::LARGEST == C::LARGEST {
                    true => copied.padded(cast_slice(used), len),
                    false if convert_checked(used, converted) => &mut *converted,
                    false => break,
                };
                repeat_to_fill(&mut staging[..lanes * self.width], used.len());
                &*staging
            };
            let ranks = &mut ranks[done..][..count];
            if count < lanes {
                let padded = padded.zeroed(lanes);
                if !self.kernel.rank_on(self.cpu, rows, columns, padded) {
                    break;
                }
                ranks.copy_from_slice(&padded[..count]);
            } else if !self.kernel.rank_on(self.cpu, rows, columns, ranks) {
                break;
            }
            done += count;
        }
        done
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let Some((most, _)) = self.next(ranks.len(), self.fewest.to_unrank) else { return 0 };
        let (mut columns, mut room, mut padded) = (Room::new(), Room::new(), Scratch::<{ 8 * LANES }>::new());
        let (columns, mut staging, mut done): (_, &mut [C], _) = (columns.zeroed(self.columns * most), &mut [], 0);
        while let Some((lanes, len)) = self.next(ranks.len() - done, self.fewest.to_unrank) {
            let (rest, count) = (&mut objects[done * self.width..], lanes.min(ranks.len() - done));
            let mut block = &ranks[done..][..count];
            if count < lanes {
                block = padded.padded(block, lanes);
            }
            let is_direct = E::LARGEST == C::LARGEST && rest.len() >= len;
            // No later block is larger.
            if !is_direct && staging.is_empty() {
                staging = room.zeroed(len);
            }
            let rows = if is_direct { cast_slice_mut(&mut rest[..len]) } else { &mut *staging };
            if !self.kernel.unrank_on(self.cpu, block, columns, rows) {
                break;
            }
            if !is_direct {
                convert_checked(&staging[..count * self.width], rest);
            }
            done += count;
        }
        done
    }

    fn fewest(&self) -> Fewest {
        self.fewest
    }
}

/// Converts elements to the front of `to`, and says whether they all fit.
pub(crate) fn convert_checked<A: Lane, B: Lane>(from: &[A], to: &mut [B]) -> bool {
    if const { A::LARGEST == B::LARGEST } {
        to[..from.len()].copy_from_slice(cast_slice(from));
        return true;
    }
    on_cpu!(Cpu::detected(), |_isa| {
        convert(from, to);
        A::LARGEST <= B::LARGEST || from.iter().fold(A::default(), |all, &element| all | element).into() <= B::LARGEST
    })
}

/// Pads a block with copies of its first `used` elements.
fn repeat_to_fill<C: Lane>(rows: &mut [C], mut used: usize) {
    while used < rows.len() {
        rows.copy_within(..used.min(rows.len() - used), used);
        used *= 2;
    }
}
