//! What the kernels for ranks of two words have in common.

use super::scratch::Scratch;
use crate::base::element::{Lane, Packed, PackedMut};

/// The most ranks that a [`WideBatch`] is given at a time.
pub(crate) const WIDE_CHUNK: usize = 256;

/// Room for so many ranks.
pub(crate) type WideRoom = Scratch<{ 16 * WIDE_CHUNK }>;

/// Like [`super::Batch`], for ranks of 128 bits. Those that it is given are in range, and the objects end the buffer.
pub(crate) trait WideBatch: Send + Sync + 'static {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize;
    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize;

    /// Builds now any tables that calls for so many objects would.
    fn expect(&self, _objects: usize) {}
}

/// [`WideBatch`] in a form that `dyn` allows.
pub(crate) trait DynWide: Send + Sync {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u128]) -> usize;
    fn unrank_packed(&self, ranks: &[u128], objects: PackedMut) -> usize;
    fn expect(&self, objects: usize);
}

impl<B: WideBatch> DynWide for B {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u128]) -> usize {
        match objects {
            Packed::U8(objects) => self.rank(objects, ranks),
            Packed::U32(objects) => self.rank(objects, ranks),
        }
    }

    fn unrank_packed(&self, ranks: &[u128], objects: PackedMut) -> usize {
        match objects {
            PackedMut::U8(objects) => self.unrank(ranks, objects),
            PackedMut::U32(objects) => self.unrank(ranks, objects),
        }
    }

    fn expect(&self, objects: usize) {
        WideBatch::expect(self, objects);
    }
}
