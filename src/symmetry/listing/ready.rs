//! What every way of listing offers, and the batch in which it hands representatives over.

use std::ops::Range;

use crate::base::Budget;
use crate::base::element::{Packed, convert};
use crate::kernel::masks::Spelling;
use crate::space::{Element, Space};
use crate::{BigUint, Result, memory};

/// A call that fails leaves the listing where it was.
pub(in crate::symmetry) trait Listing: Send + Sync {
    /// Lists the representatives among these ranks from now on.
    fn set_range(&mut self, ranks: Range<BigUint>) -> Result<()>;

    /// Adds the next few representatives, perhaps none, to an empty batch. `false` if they had all been listed.
    fn refill(&mut self, ready: &mut Ready, budget: &Budget) -> Result<bool>;

    /// The ranks of a shard of the whole listing.
    fn shard(&mut self, index: u64, shards: u64, budget: &Budget) -> Result<Range<BigUint>>;

    /// Passes over some milliseconds' worth of those that are not yet in a batch, and returns their ranks.
    fn split_off(&mut self, budget: &Budget) -> Result<Option<Range<BigUint>>>;
}

/// Representatives that wait to be taken, as bytes if those can hold them.
pub(in crate::symmetry) struct Ready {
    storage: Vec<u32>,
    is_narrow: bool,
    width: usize,
    /// The size of each one's orbit, or 0 if that is 2^64 or more.
    sizes: Vec<u64>,
    taken: usize,
}

impl Ready {
    pub(in crate::symmetry) fn new(space: &Space) -> Self {
        Self { storage: Vec::new(), is_narrow: is_narrow(space), width: space.width(), sizes: Vec::new(), taken: 0 }
    }

    /// Empties the batch, and returns room for so many objects, and for their sizes to be pushed.
    pub(super) fn room<E: Element>(&mut self, count: usize) -> Result<(&mut [E], &mut Vec<u64>)> {
        self.clear();
        let len = (count * self.width * size_of::<E>() + Spelling::SLACK).div_ceil(4);
        if self.storage.len() < len {
            self.storage = memory::filled(len, 0)?;
        }
        self.sizes.try_reserve(count)?;
        Ok((bytemuck::cast_slice_mut(&mut self.storage), &mut self.sizes))
    }

    pub(in crate::symmetry) fn clear(&mut self) {
        self.sizes.clear();
        self.taken = 0;
    }

    /// The sizes of those that have not been taken.
    pub(in crate::symmetry) fn sizes(&self) -> &[u64] {
        &self.sizes[self.taken..]
    }

    /// Copies the first of those that have not been taken.
    pub(in crate::symmetry) fn peek(&self, object: &mut [u32]) {
        match self.rest() {
            Packed::U8(rest) => convert(rest, object),
            Packed::U32(rest) => convert(rest, object),
        }
    }

    pub(in crate::symmetry) fn pass(&mut self, count: usize) {
        self.taken += count;
    }

    /// Those that have not been taken. There is room after them to be read as masks.
    pub(in crate::symmetry) fn rest(&self) -> Packed<'_> {
        let elements = self.taken * self.width..;
        match self.is_narrow {
            true => Packed::U8(&bytemuck::cast_slice(&self.storage)[elements]),
            false => Packed::U32(&self.storage[elements]),
        }
    }
}

/// Whether a space's objects are listed as bytes.
pub(super) fn is_narrow(space: &Space) -> bool {
    space.max_element() <= u8::MAX.into()
}
