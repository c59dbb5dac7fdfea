//! Copies that go row by row: the same few elements of many objects, or one object with many endings.

use std::hint::black_box;

use bytemuck::{cast_slice, cast_slice_mut};

use super::hints::keep_loop;
use crate::base::element::Lane;

/// Copies `width` elements, at least 1, for each of `count` rows that start every so many elements on either side.
pub(crate) fn copy_rows<E: Lane>(from: (&[E], usize), to: (&mut [E], usize), width: usize, count: usize) {
    let size = size_of::<E>();
    let copy = match width * size {
        1 => copy_in_pieces::<1>,
        2..4 => copy_in_pieces::<2>,
        4..8 => copy_in_pieces::<4>,
        8..16 => copy_in_pieces::<8>,
        _ => copy_in_pieces::<16>,
    };
    copy((cast_slice(from.0), from.1 * size), (cast_slice_mut(to.0), to.1 * size), width * size, count);
}

/// The last piece of a row overlaps the one before, so nothing outside the row is touched.
#[inline(always)]
pub(super) fn copy_in_pieces<const N: usize>(from: (&[u8], usize), to: (&mut [u8], usize), bytes: usize, count: usize) {
    let Some(last) = count.checked_sub(1) else { return };
    assert!(N <= bytes && last * from.1 + bytes <= from.0.len() && last * to.1 + bytes <= to.0.len());
    for offset in (0..bytes).step_by(N).map(|offset| offset.min(bytes - N)) {
        for row in 0..count {
            // SAFETY: the assertion covers the last row, and a piece ends within its row.
            unsafe {
                let piece = from.0.as_ptr().add(row * from.1 + offset).cast::<[u8; N]>().read();
                to.0.as_mut_ptr().add(row * to.1 + offset).cast::<[u8; N]>().write(piece);
            }
        }
    }
}

/// The narrowest row that [`splice_rows`] takes, and the bytes that it may read on either side of the addends.
pub(crate) const MIN_WIDTH: usize = 16;
pub(crate) const MARGIN: usize = 64;

/// Endings of `len` bytes, which lie one after the other, or one before the other if `backward`, between margins.
#[derive(Clone, Copy)]
pub(crate) struct Addends<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) len: usize,
    pub(crate) backward: bool,
}

/// Makes each row a copy of `base`, but from column `start` on it has `least` plus its addend, and then `least`.
/// Call it with the instruction set enabled.
#[inline(always)]
pub(crate) fn splice_rows<E: Lane>(base: &[u32], least: u32, start: usize, addends: Addends, rows: &mut [E]) {
    let (width, count) = (base.len(), rows.len() / base.len());
    assert!(count > 0 && addends.bytes.len() == count * addends.len + 2 * MARGIN && start + addends.len <= width);
    let mut job = Splice { base, least, start, addends, count, rows };
    // Two pieces of a base and of a mask should fit in registers.
    if const { size_of::<E>() > 1 } {
        return job.write::<MIN_WIDTH>();
    }
    match width.next_power_of_two() / 2 {
        ..=MIN_WIDTH => job.write::<MIN_WIDTH>(),
        32 => job.write::<32>(),
        _ => job.write::<MARGIN>(),
    }
}

/// Only [`splice_rows`] makes one, once it has checked that there are `count` rows and as many addends.
struct Splice<'a, E> {
    base: &'a [u32],
    least: u32,
    start: usize,
    addends: Addends<'a>,
    count: usize,
    rows: &'a mut [E],
}

impl<E: Lane> Splice<'_, E> {
    #[inline(always)]
    fn write<const N: usize>(&mut self) {
        let last = self.base.len() - N;
        for left in (0..self.base.len()).step_by(2 * N) {
            self.columns::<N>(left.min(last), (left + N).min(last));
        }
    }

    /// Writes two pieces of every row, which may overlap. The base's share of them stays in registers.
    #[inline(always)]
    fn columns<const N: usize>(&mut self, left: usize, right: usize) {
        let Addends { bytes, len, backward } = self.addends;
        let is_apart = right + N <= self.start || self.start + len <= left;
        let (left, right) = (self.piece::<N>(left), self.piece::<N>(right));
        if is_apart {
            for row in self.rows.chunks_exact_mut(self.base.len()) {
                keep_loop();
                row[left.column..][..N].copy_from_slice(&left.base);
                row[right.column..][..N].copy_from_slice(&right.base);
            }
            return;
        }
        let (first, step) = if backward { ((self.count - 1) * len, -(len as isize)) } else { (0, len as isize) };
        let (mut row, mut addend) = (self.rows.as_mut_ptr(), bytes[first..].as_ptr());
        for _ in 0..self.count {
            keep_loop();
            // SAFETY: `splice_rows` checked the rows and the addends, and `piece` that the columns are in a row.
            unsafe {
                left.write(addend, row);
                right.write(addend, row);
            }
            (row, addend) = (row.wrapping_add(self.base.len()), addend.wrapping_offset(step));
        }
    }

    #[inline(always)]
    fn piece<const N: usize>(&self, column: usize) -> Piece<E, N> {
        /// Zeros, then all ones.
        const RAMP: [[u8; MARGIN]; 2] = [[0; MARGIN], [u8::MAX; MARGIN]];
        let from = |edge: usize| &RAMP.as_flattened()[(column + MARGIN).saturating_sub(edge).min(MARGIN)..][..N];
        let (starts, ends, elements) =
            (from(self.start), from(self.start + self.addends.len), &self.base[column..][..N]);
        let source = (column + MARGIN).saturating_sub(self.start).min(MARGIN + self.addends.len);
        let mut piece = Piece { column, source, base: [E::default(); N], mask: [0; N] };
        for index in 0..N {
            piece.mask[index] = starts[index] & !ends[index];
            piece.base[index] = if starts[index] == 0 { E::narrow(elements[index]) } else { E::narrow(self.least) };
        }
        // Otherwise the compiler holds each byte of a short piece in a register of its own.
        (piece.base, piece.mask) = black_box((piece.base, piece.mask));
        piece
    }
}

/// Some columns of a row, where they are from the margin before an addend, and which of them that covers.
struct Piece<E, const N: usize> {
    column: usize,
    source: usize,
    base: [E; N],
    mask: [u8; N],
}

impl<E: Lane, const N: usize> Piece<E, N> {
    /// # Safety
    /// `row` is a whole row, and `addend` has an addend between two margins.
    #[inline(always)]
    unsafe fn write(&self, addend: *const u8, row: *mut E) {
        // SAFETY: the source is at most where the second margin starts.
        let (mut sum, bytes) = (self.base, unsafe { addend.add(self.source).cast::<[u8; N]>().read() });
        for index in 0..N {
            sum[index] = sum[index].plus((bytes[index] & self.mask[index]).into());
        }
        // SAFETY: the columns are in a row.
        unsafe { row.add(self.column).cast::<[E; N]>().write(sum) };
    }
}
