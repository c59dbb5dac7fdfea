//! Turns one mixed-radix digit of a deal's rank into the Lehmer digits of a group, or of a few small groups.

use std::ops::Range;

use crate::base::element::PackedMut;
use crate::kernel::DynBatch;
use crate::kernel::block::{Room, SLACK};
use crate::kernel::combinations::{self, Descent};
use crate::kernel::isa::Isa;
use crate::natural::fraction::Fraction;
use crate::{ErrorKind, Result, memory};

/// Added to every byte, so that signed comparisons order them.
pub(super) const BIAS: u8 = 128;

/// The most elements and entries in a table.
const ENTRY: usize = 4;
const MAX_ENTRIES: u64 = 1 << 15;

pub(super) struct Stage {
    span: Range<usize>,
    count: u64,
    source: Source,
}

enum Source {
    /// The group takes all that is left.
    Rest,
    /// Biased digits, by rank.
    Table(Vec<[u8; ENTRY]>),
    Combinations(Box<dyn DynBatch>),
}

/// The stages for groups of these sizes and numbers of choices, from the most significant.
pub(super) fn divide(n: u8, mut sizes: &[usize], mut counts: &[u64]) -> Result<Vec<Stage>> {
    let (mut stages, mut start) = (Vec::new(), 0);
    while !sizes.is_empty() {
        let extent = |groups: usize| (sizes[..groups].iter().sum::<usize>(), counts[..groups].iter().product::<u64>());
        let fits = |&groups: &usize| matches!(extent(groups), (..=ENTRY, ..=MAX_ENTRIES));
        let tabled = (1..=sizes.len()).take_while(fits).last();
        let (groups, left) = (tabled.unwrap_or(1), n - start as u8);
        let (len, count) = extent(groups);
        let source = match tabled {
            _ if count == 1 => Source::Rest,
            Some(_) => Source::Table(table(left, &sizes[..groups], count)?),
            None => {
                let tuned = combinations::tuned(left.into(), len as u32, Descent::Lex, count - 1)?;
                Source::Combinations(tuned.batch.ok_or(ErrorKind::Internal)?)
            }
        };
        stages.push(Stage { span: start..start + len, count, source });
        (sizes, counts, start) = (&sizes[groups..], &counts[groups..], start + len);
    }
    Ok(stages)
}

/// Within a group the digits never fall, and reach the number of elements that it leaves.
fn table(mut left: u8, sizes: &[usize], count: u64) -> Result<Vec<[u8; ENTRY]>> {
    let (mut tops, mut ends) = (Vec::new(), Vec::new());
    for &size in sizes {
        left -= size as u8;
        tops.resize(tops.len() + size, left);
        ends.resize(tops.len(), tops.len());
    }
    let mut digits = [0; ENTRY];
    memory::collect((0..count).map(|_| {
        let entry = digits.map(|digit| digit ^ BIAS);
        if let Some(pivot) = (0..tops.len()).rfind(|&index| digits[index] < tops[index]) {
            let (old, end) = (digits, ends[pivot]);
            digits = std::array::from_fn(|at| if at < pivot { old[at] } else { u8::from(at < end) * (old[pivot] + 1) });
        }
        entry
    }))
}

impl Stage {
    /// Takes a digit from each fraction. The columns after the stage's own are spoilt.
    #[inline(always)]
    pub(super) fn write_digits<const N: usize>(
        &self,
        isa: impl Isa,
        fractions: &mut [Fraction<u64>; N],
        columns: &mut [[u8; N]],
    ) -> bool {
        let (columns, len, mut rows) = (&mut columns[self.span.start..], self.span.len(), Room::new());
        match &self.source {
            Source::Rest => columns[..len].fill([BIAS; N]),
            Source::Table(table) => {
                let (rows, table) = (rows.zeroed::<[u8; ENTRY]>(N + 16), &table[..]);
                for (row, fraction) in rows.iter_mut().zip(fractions) {
                    *row = table[fraction.take(table.len() as u64) as usize];
                }
                isa.to_columns(rows.as_flattened(), ENTRY, columns);
            }
            Source::Combinations(kernel) => {
                let (mut ranks, rows) = ([0; N], rows.zeroed(N * len + SLACK));
                ranks.iter_mut().zip(fractions).for_each(|(rank, fraction)| *rank = fraction.take(self.count));
                if kernel.unrank_packed(&ranks, PackedMut::U8(rows)) < N {
                    return false;
                }
                isa.to_columns(rows, len, columns);
                for (places, index) in columns[..len].iter_mut().zip(0..) {
                    places.iter_mut().for_each(|place| *place = place.wrapping_add(BIAS - index));
                }
            }
        }
        true
    }
}
