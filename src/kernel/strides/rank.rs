//! Ranking by strides. One multiplication reads a stride's elements as a number below 256, which picks an entry in the
//! state's row. An object's *lane* is one word with the row in its low bits and the rank so far above, and adding the
//! entry moves both on. A wrong element leads to row 0, which leads only to row 0.

use super::count::Count;
use super::layer::{Layer, each_way, slowdown};
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::base::element::Lane;
use crate::kernel::scratch::Scratch;
use crate::{Result, memory};

/// A stride is read as one word, which may pass the object's end.
pub(super) const OVERREAD: usize = 7;

/// The numbers that a stride can give.
const CODES: usize = 256;

/// The bounds on a stride's entries that are tried, and the most entries in all.
const CAPS: [usize; 8] = [256, 512, 1024, 2048, 4096, 8192, 16384, 65536];
const MAX_ENTRIES: usize = 1 << 22;

/// The objects that go through one stride before the next, so that their look-ups do not wait for each other.
const BLOCK: usize = 1024;

/// The objects whose elements are compared with the largest at once, which makes whole vectors of any width.
const CHECKED: usize = 32;

struct Stride {
    start: usize,
    end: usize,
    /// Times the word at `start`, it has the stride's number in its top byte.
    multiplier: u64,
    /// Its first entry.
    first: usize,
    /// Whether its shares of the rank may be too large for a lane, and are kept apart.
    is_wide: bool,
}

pub(super) struct Ranker<W> {
    strides: Vec<Stride>,
    /// Spare entries follow, so that any row and any number stay within it.
    entries: Vec<u64>,
    /// The shares of the wide strides, which come first; with as many spare.
    shares: Vec<W>,
    row_bits: u32,
    /// The row of the first stride's one state.
    first_row: u64,
    /// The largest element at each position, for [`CHECKED`] objects.
    largest: Vec<u8>,
    width: usize,
}

/// The numbers that some positions can spell.
fn codes(radices: &[usize]) -> usize {
    radices.iter().product()
}

/// Each stride's length and entries: the plan with the fewest look-ups, each weighed by the size of its tables.
fn plan(layers: &[Layer], radices: &[usize]) -> Vec<(usize, usize)> {
    let plan_for = |cap: usize| {
        let (mut strides, mut at) = (Vec::new(), 0);
        while at < layers.len() {
            let size = |len: usize| (layers[at].len() + 1) * codes(&radices[at..at + len]);
            let fits =
                |&len: &usize| at + len <= layers.len() && codes(&radices[at..at + len]) <= CODES && size(len) <= cap;
            let len = (1..=8).take_while(fits).last().unwrap_or(1);
            strides.push((len, size(len)));
            at += len;
        }
        strides
    };
    let cost =
        |plan: &Vec<(usize, usize)>| plan.len() as f64 * slowdown(plan.iter().map(|&(_, size)| 8 * size as u64).sum());
    CAPS.map(plan_for).into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default()
}

impl<W: Count> Ranker<W> {
    /// `counts` has the completions from each state of each layer. `None` if the table would be too large.
    pub(super) fn new(layers: &[Layer], counts: &[Vec<W>]) -> Result<Option<Self>> {
        let radix = |layer: &Layer| layer.edges.iter().map(|&[value, _]| value as usize + 1).max().unwrap_or(1);
        let (radices, width) = (Vec::from_iter(layers.iter().map(radix)), layers.len());
        let plan = plan(layers, &radices);
        let (all, longest) = plan.iter().fold((0, 2), |(all, longest), &(_, size)| (all + size, size.max(longest)));
        if all > MAX_ENTRIES {
            return Ok(None);
        }
        let (row_bits, spare) = (longest.next_power_of_two().ilog2(), longest.next_power_of_two() + CODES);
        let entries = memory::filled(all + spare, 0)?;
        let largest = radices.iter().map(|radix| (radix - 1) as u8).cycle().take(CHECKED * width).collect();
        let first_row = codes(&radices[..plan[0].0]) as u64;
        let mut ranker = Self { strides: Vec::new(), entries, shares: Vec::new(), row_bits, first_row, largest, width };
        let (mut start, mut first) = (0, 0);
        for (index, &(len, size)) in plan.iter().enumerate() {
            let end = start + len;
            let weight = |at: usize| (codes(&radices[start + at + 1..end]) as u64) << (56 - 8 * at);
            let is_wide = counts[start].iter().any(|&count| count > W::from(u64::MAX >> row_bits));
            if is_wide {
                ranker.shares.try_reserve(first + size + spare - ranker.shares.len())?;
                ranker.shares.resize(first + size + spare, W::from(0));
            }
            let stride = Stride { start, end, multiplier: (0..len).map(weight).sum(), first, is_wide };
            let next_row_len = codes(&radices[end..][..plan.get(index + 1).map_or(0, |next| next.0)]);
            ranker.tabulate(&stride, &layers[start..end], &radices[start..end], &counts[end], next_row_len);
            ranker.strides.push(stride);
            (start, first) = (end, first + size);
        }
        Ok(Some(ranker))
    }

    /// `counts` are the completions from the states after the stride, whose rows have `next_row_len` entries each.
    fn tabulate(&mut self, stride: &Stride, layers: &[Layer], radices: &[usize], counts: &[W], next_row_len: usize) {
        let row_len = codes(radices);
        for state in 0..layers[0].len() {
            let (row, mut before) = ((state + 1) * row_len, W::from(0));
            self.entries[stride.first + row..][..row_len].fill((row as u64).wrapping_neg());
            each_way(layers, state, &mut |values, end| {
                let at = stride.first
                    + row
                    + values.iter().zip(radices).fold(0, |code, (&value, radix)| code * radix + usize::from(value));
                let share = if stride.is_wide { 0 } else { before.low_bits() << self.row_bits };
                self.entries[at] = self.entries[at].wrapping_add(share + ((end + 1) * next_row_len) as u64);
                if stride.is_wide {
                    self.shares[at] = before;
                }
                before += &counts[end];
            });
        }
    }

    /// Ranks objects from the front, as long as [`OVERREAD`] bytes follow them, and says how many it did.
    pub(super) fn rank(&self, cpu: Cpu, objects: &[u8], ranks: &mut [W]) -> usize {
        let (width, mut done) = (self.width, 0);
        let count = ranks.len().min(objects.len().saturating_sub(OVERREAD) / width);
        for ranks in ranks[..count].chunks_mut(BLOCK) {
            if !on_narrow_cpu!(cpu, self.rank_block(&objects[done * width..][..ranks.len() * width + OVERREAD], ranks))
            {
                break;
            }
            done += ranks.len();
        }
        done
    }

    /// Ranks one object with no copy, and nothing set up.
    #[inline]
    pub(super) fn rank_one<E: Lane>(&self, object: &[E]) -> Option<W> {
        let (mut lane, mut rank) = (self.first_row, W::from(0));
        for &Stride { start, end, first, is_wide, .. } in &self.strides {
            let mut number = 0;
            for (&element, &largest) in object[start..end].iter().zip(&self.largest[start..end]) {
                if element > largest.into() {
                    return None;
                }
                number = number * (usize::from(largest) + 1) + element.into() as usize;
            }
            let index = first + (lane & ((1 << self.row_bits) - 1)) as usize + number;
            lane = lane.wrapping_add(self.entries[index]);
            if is_wide {
                rank = rank.wrapping_add(self.shares[index]);
            }
        }
        (lane & 1 == 1).then(|| rank.wrapping_add(W::from(lane >> self.row_bits)))
    }

    /// Whether every object was good.
    #[inline(always)]
    fn rank_block(&self, objects: &[u8], ranks: &mut [W]) -> bool {
        let mut lanes = Scratch::<{ 8 * BLOCK }>::new();
        let lanes = lanes.filled(ranks.len(), self.first_row);
        let mut excess = 0;
        for elements in objects[..objects.len() - OVERREAD].chunks(self.largest.len()) {
            excess |= elements
                .iter()
                .zip(&self.largest)
                .fold(0, |all, (element, &largest)| all | element.saturating_sub(largest));
        }
        ranks.fill(W::from(0));
        let (wide, narrow) = self.strides.split_at(self.strides.partition_point(|stride| stride.is_wide));
        // SAFETY: these are the ranker's own strides, each taken as what it is.
        unsafe {
            for strides in wide.as_chunks().0 {
                self.advance::<1, true, false>(strides, objects, lanes, ranks);
            }
            let (pairs, odd) = narrow.as_chunks();
            for strides in pairs {
                if self.strides.len() == self.width {
                    self.advance::<2, false, true>(strides, objects, lanes, ranks);
                } else {
                    self.advance::<2, false, false>(strides, objects, lanes, ranks);
                }
            }
            for strides in odd.as_chunks().0 {
                self.advance::<1, false, false>(strides, objects, lanes, ranks);
            }
        }
        ranks
            .iter_mut()
            .zip(&*lanes)
            .for_each(|(rank, lane)| *rank = rank.wrapping_add(W::from(lane >> self.row_bits)));
        // A good object ends in row 1.
        excess == 0 && lanes.iter().fold(1, |all, lane| all & lane) == 1
    }

    /// If `SINGLE`, each stride is one position, whose element is its number.
    ///
    /// # Safety
    /// The strides are neighbours among the ranker's own, and wide ones if `WIDE`.
    #[inline(always)]
    unsafe fn advance<const N: usize, const WIDE: bool, const SINGLE: bool>(
        &self,
        strides: &[Stride; N],
        objects: &[u8],
        lanes: &mut [u64],
        ranks: &mut [W],
    ) {
        assert!(lanes.len() * self.width + OVERREAD <= objects.len());
        let (row_mask, width, mut object) = ((1 << self.row_bits) - 1, self.width, objects.as_ptr());
        let strides = strides.each_ref().map(|&Stride { start, multiplier, first, .. }| {
            (start, multiplier, self.entries.as_ptr().wrapping_add(first), self.shares.as_ptr().wrapping_add(first))
        });
        for (lane, rank) in lanes.iter_mut().zip(ranks) {
            let mut moving = *lane;
            for (later, (start, multiplier, entries, shares)) in strides.into_iter().enumerate() {
                // SAFETY: the assertion covers the word. Both tables have a whole row mask and a number to spare.
                unsafe {
                    let number = match SINGLE {
                        true => u64::from(*object.add(strides[0].0).add(later)),
                        false => {
                            u64::from_le_bytes(object.add(start).cast::<[u8; 8]>().read()).wrapping_mul(multiplier)
                                >> 56
                        }
                    };
                    let index = ((moving & row_mask) + number) as usize;
                    moving = moving.wrapping_add(*entries.add(index));
                    if WIDE {
                        *rank = rank.wrapping_add(*shares.add(index));
                    }
                }
            }
            (*lane, object) = (moving, object.wrapping_add(width));
        }
    }
}
