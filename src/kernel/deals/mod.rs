//! Ranks and unranks blocks of deals, with a column of bytes for each position.
//!
//! Every comparison between two groups is made for all objects at once. A rank is then one look-up for each element.

mod stages;

use self::stages::{BIAS, Stage};
use super::block::{Block, MAX_ROW_BYTES, blocks};
use super::columns::{self, Weights, all_if, is_zero};
use super::isa::Isa;
use super::{Fewest, Tuned, all_within};
use crate::base::cpu::Cpu;
use crate::base::element::Lane as _;
use crate::natural::fraction::{Fraction, Reciprocal};
use crate::{Result, memory};

struct Deals {
    n: u8,
    last: u64,
    reciprocal: Reciprocal<u64>,
    /// For each position, where its group starts.
    starts: Vec<usize>,
    /// For each position, by biased place: the wrapping sum is the rank.
    weights: Vec<Weights>,
    stages: Vec<Stage>,
}

/// The kernels for groups of these sizes, none of them 0.
#[inline(never)]
pub(crate) fn tuned(n: u32, sizes: &[usize], last: u64) -> Result<Tuned> {
    let (Ok(n), ..=MAX_ROW_BYTES, Some(count)) = (u8::try_from(n), sizes.iter().sum(), last.checked_add(1)) else {
        return Ok(Tuned::default());
    };
    let (mut starts, mut weights, mut counts, mut later) = (Vec::new(), Vec::new(), Vec::new(), count);
    for &size in sizes {
        let left = usize::from(n) - starts.len();
        // `C(v, j)` at v, from j = 1 up. Those that matter fit.
        let (mut binomials, start) = ([1u64; 256], starts.len());
        let rows = memory::collect((0..size).map(|_| {
            binomials.iter_mut().fold(0u64, |sum, entry| sum.wrapping_add(std::mem::replace(entry, sum)));
            binomials
        }))?;
        later /= binomials[left];
        for row in rows.iter().rev() {
            let base = if weights.is_empty() { last } else { 0 };
            let after = |place: usize| left.checked_sub(place + 1).map_or(0, |above| row[above].wrapping_mul(later));
            memory::push(&mut weights, std::array::from_fn(|at| base.wrapping_sub(after(at ^ usize::from(BIAS)))))?;
            starts.push(start);
        }
        counts.push(binomials[left]);
    }
    let stages = stages::divide(n, sizes, &counts)?;
    // A single deal is quick to rank if it has few elements, and to unrank if each is a group.
    let fewest = Fewest::new(if starts.len() <= 8 { 7 } else { 2 }, if starts.len() == sizes.len() { 4 } else { 2 });
    let deals = Deals { n, last, reciprocal: Reciprocal::new(count), starts, weights, stages };
    Ok(Tuned { batch: Some(blocks(deals, Cpu::detected(), fewest)), lists_by_rank: true, ..Tuned::default() })
}

impl Block for Deals {
    type Element = u8;

    fn width(&self) -> usize {
        self.starts.len()
    }

    /// A stage may write a whole tile from any position.
    fn columns(&self) -> usize {
        columns::padded::<u8>(self.width()) + 16
    }

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(
        &self,
        isa: I,
        ranks: &[u64; N],
        columns: &mut [[u8; N]],
        rows: &mut [u8],
    ) -> bool {
        if !all_within(ranks, self.last) {
            return false;
        }
        let mut fractions = [Fraction(0); N];
        fractions.iter_mut().zip(ranks).for_each(|(fraction, &rank)| *fraction = self.reciprocal.fraction(rank));
        for stage in &self.stages {
            if !stage.write_digits(isa, &mut fractions, columns) {
                return false;
            }
        }
        // Going back over the earlier groups, an element steps over each that it has reached. It is held 1 too
        // high, which turns "at least" into "more than".
        for (position, &start) in self.starts.iter().enumerate().rev() {
            let mut elements = columns[position];
            elements.iter_mut().for_each(|element| *element = element.wrapping_add((position - start) as u8 + 1));
            for digits in columns[..start].iter().rev() {
                for (element, digit) in elements.iter_mut().zip(digits) {
                    *element = element.wrapping_sub(all_if(digit.is_signed_less(*element)));
                }
            }
            for (out, element) in columns[position].iter_mut().zip(elements) {
                *out = element.wrapping_sub(BIAS + 1);
            }
        }
        isa.to_rows(columns, self.width(), rows);
        true
    }

    #[inline(always)]
    fn rank<I: Isa, const N: usize>(&self, isa: I, rows: &[u8], columns: &mut [[u8; N]], ranks: &mut [u64; N]) -> bool {
        let (width, largest) = (self.width(), (self.n - 1) ^ BIAS);
        isa.to_columns(rows, width, columns);
        columns[..width].as_flattened_mut().iter_mut().for_each(|element| *element ^= BIAS);
        let mut faults = [0u8; N];
        for (position, &start) in self.starts.iter().enumerate().rev() {
            let (elements, mut places) = (&columns[position], columns[position]);
            for lane in 0..N {
                faults[lane] |= all_if::<u8>(largest.is_signed_less(elements[lane]));
            }
            let (before, is_first) = (&columns[start.max(position.saturating_sub(1))], all_if::<u8>(position == start));
            for lane in 0..N {
                faults[lane] |= !(all_if::<u8>(before[lane].is_signed_less(elements[lane])) | is_first);
            }
            for earlier in &columns[..start] {
                for lane in 0..N {
                    places[lane] = places[lane].wrapping_add(all_if(earlier[lane].is_signed_less(elements[lane])));
                    faults[lane] |= all_if::<u8>(earlier[lane] == elements[lane]);
                }
            }
            columns[position] = places;
        }
        columns::weigh(&self.weights, columns, ranks);
        is_zero(&faults)
    }
}
