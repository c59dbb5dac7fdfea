//! Unranks tuples of small digits without byte shuffles: several digits at a time are copied from a table.

use super::codes::Code;
use crate::kernel::all_within;
use crate::kernel::block::Block;
use crate::kernel::isa::Isa;
use crate::natural::fraction::{Fraction, Reciprocal};
use crate::natural::radix::leading_product;

/// The most entries in a table, and the most digits in an entry.
const MAX_ENTRIES: u64 = 1024;
const MAX_LEN: usize = 8;

const MAX_PIECES: usize = 8;

pub(super) struct Pieces {
    /// Most significant first, each with where it starts in a row.
    tables: Vec<(usize, Vec<[u8; MAX_LEN]>)>,
    mirrored: bool,
    /// All ones if the digits are flags in the Gray code.
    gray: u64,
    last: u64,
    /// Unused if the count is a power of two.
    reciprocal: Reciprocal<u64>,
}

impl Pieces {
    /// `None` unless the object is the digits, or flags, and a piece holds a few.
    pub(super) fn new(code: Code, radices: &[u32], mirrored: bool, last: u64) -> Option<Self> {
        let is_gray = code == Code::Reflected && radices.iter().all(|&radix| radix == 2);
        let (mut tables, mut start) = (Vec::new(), 0);
        while start < radices.len() {
            let (len, entries) = leading_product(radices[start..].iter().take(MAX_LEN), MAX_ENTRIES);
            if !(code == Code::Plain || is_gray) || len < (radices.len() - start).min(3) || tables.len() == MAX_PIECES {
                return None;
            }
            let entry = |mut value: u32| {
                let mut digits = [0; MAX_LEN];
                for (index, radix) in radices[start..start + len].iter().enumerate().rev() {
                    (digits[if mirrored { len - 1 - index } else { index }], value) =
                        ((value % radix) as u8, value / radix);
                }
                digits
            };
            let place = if mirrored { radices.len() - start - len } else { start };
            tables.push((place, (0..entries as u32).map(entry).collect()));
            start += len;
        }
        Some(Self {
            tables,
            mirrored,
            gray: u64::from(is_gray).wrapping_neg(),
            last,
            reciprocal: Reciprocal::new(last.saturating_add(1)),
        })
    }

    #[inline(never)]
    fn unrank<const N: usize>(&self, width: usize, ranks: &[u64; N], rows: &mut [u8]) -> bool {
        let fractions = if self.last & self.last.wrapping_add(1) == 0 {
            ranks.map(|rank| (rank ^ rank >> 1 & self.gray) << (self.last.leading_zeros() % 64))
        } else {
            ranks.map(|rank| self.reciprocal.fraction(rank).0)
        };
        macro_rules! writers {
            ($($count:literal)*) => {
                if self.mirrored { [$(Self::write::<$count, true, N>),*] } else { [$(Self::write::<$count, false, N>),*] }
            };
        }
        writers!(1 2 3 4 5 6 7 8)[self.tables.len() - 1](self, &fractions, width, rows);
        all_within(ranks, self.last)
    }

    /// A piece spills to its right, so each row is written from the left.
    fn write<const COUNT: usize, const MIRRORED: bool, const N: usize>(
        &self,
        fractions: &[u64; N],
        width: usize,
        rows: &mut [u8],
    ) {
        let tables: [_; COUNT] = std::array::from_fn(|index| (self.tables[index].0, &self.tables[index].1[..]));
        assert!(fractions.len() * width + MAX_LEN <= rows.len() && tables.iter().all(|&(start, _)| start < width));
        for (lane, &fraction) in fractions.iter().enumerate() {
            let (mut fraction, mut entries) = (Fraction(fraction), [[0; MAX_LEN]; COUNT]);
            for (entry, (_, table)) in entries.iter_mut().zip(tables) {
                // SAFETY: a digit is below its radix, and no table is empty.
                *entry = unsafe { *table.get_unchecked(fraction.take(table.len() as u64) as usize) };
            }
            for index in (0..COUNT).map(|index| if MIRRORED { COUNT - 1 - index } else { index }) {
                // SAFETY: the assertion covers the last row.
                unsafe {
                    rows.as_mut_ptr().add(lane * width + tables[index].0).cast::<[u8; MAX_LEN]>().write(entries[index])
                };
            }
        }
    }
}

/// A block kernel that unranks by [`Pieces`], if it has them.
pub(super) struct Pieced<B>(pub(super) B, pub(super) Option<Pieces>);

impl<B: Block<Element = u8>> Block for Pieced<B> {
    type Element = u8;
    const MOST_IN_SMALL: usize = B::MOST_IN_SMALL;

    fn width(&self) -> usize {
        self.0.width()
    }

    fn columns(&self) -> usize {
        self.0.columns()
    }

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(
        &self,
        isa: I,
        ranks: &[u64; N],
        columns: &mut [[u8; N]],
        rows: &mut [u8],
    ) -> bool {
        if const { !I::SHUFFLES_FAST }
            && let Some(pieces) = &self.1
        {
            return pieces.unrank(self.width(), ranks, rows);
        }
        self.0.unrank(isa, ranks, columns, rows)
    }

    #[inline(always)]
    fn rank<I: Isa, const N: usize>(&self, isa: I, rows: &[u8], columns: &mut [[u8; N]], ranks: &mut [u64; N]) -> bool {
        self.0.rank(isa, rows, columns, ranks)
    }
}
