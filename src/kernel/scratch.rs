//! Room on the stack that costs only as much as is used of it, so that a small batch does not pay for a large one's.

use std::mem::MaybeUninit;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

/// So many bytes, of which only the part in use is ever zeroed.
#[repr(align(64))]
pub(crate) struct Scratch<const BYTES: usize>([MaybeUninit<u8>; BYTES]);

impl<const BYTES: usize> Scratch<BYTES> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self([MaybeUninit::uninit(); _])
    }

    /// `len` zeros, which must fit.
    #[inline(always)]
    pub(crate) fn zeroed<T: Pod>(&mut self, len: usize) -> &mut [T] {
        self.padded(&[], len)
    }

    /// `len` copies of `value`, which must fit.
    #[inline(always)]
    pub(crate) fn filled<T: Pod>(&mut self, len: usize, value: T) -> &mut [T] {
        const { assert!(align_of::<T>() <= align_of::<Self>()) };
        let start = self.0[..len.saturating_mul(size_of::<T>())].as_mut_ptr().cast::<T>();
        // SAFETY: slicing has shown that the items fit, they are aligned, and all are written before they are lent.
        unsafe {
            std::slice::from_raw_parts_mut(start.cast::<MaybeUninit<T>>(), len).fill(MaybeUninit::new(value));
            std::slice::from_raw_parts_mut(start, len)
        }
    }

    /// A copy of `items`, and then zeros up to `len`, which must fit.
    #[inline(always)]
    pub(crate) fn padded<T: Pod>(&mut self, items: &[T], len: usize) -> &mut [T] {
        let (bytes, items): (_, &[u8]) = (&mut self.0[..len * size_of::<T>()], cast_slice(items));
        bytes[items.len()..].fill(MaybeUninit::new(0));
        let start = bytes.as_mut_ptr().cast::<u8>();
        // SAFETY: slicing has shown that the items fit, and with them all the bytes have been written.
        unsafe {
            start.copy_from_nonoverlapping(items.as_ptr(), items.len());
            cast_slice_mut(std::slice::from_raw_parts_mut(start, bytes.len()))
        }
    }
}
