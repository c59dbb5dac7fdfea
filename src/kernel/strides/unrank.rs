//! Unranking by strides. A guide, indexed by the leading bits of what is left of a rank, points at or just before the
//! entry that the rank falls under. Chen and Asau, On generating random variates from an empirical distribution, 1974.
//! In the last stride, what is left is itself the entry's number.

use std::hint::select_unpredictable;
use std::marker::PhantomData;

use super::count::Count;
use super::layer::{Layer, MAX_LEN, each_way, slowdown, way_counts};
use crate::base::cpu::{Cpu, on_cpu, on_narrow_cpu};
use crate::kernel::scratch::Scratch;
use crate::{ErrorKind, Result, memory};

/// The objects that go through one stride before the next, so that their look-ups do not wait for each other.
pub(super) const BLOCK: usize = 128;

/// The bounds on a stride's entries that are tried.
const CAPS: [u64; 8] = [256, 512, 1024, 2048, 4096, 8192, 16384, 32768];

/// A guide has up to so many slots for each entry, and at least half as many.
const SLOTS: usize = 4;

/// An entry with its share of the guide, and without its values.
const ENTRY_BYTES: u64 = 26;

/// A state, as where its guide starts and, in the low bits, the shift that takes a rank to its slot there. In the last
/// stride, it is only where the state's ways start.
type Head = u32;

/// Marks a slot of the guide in which more than two entries meet.
const CROWDED: u32 = 1;

/// An entry is the completions by the state's earlier entries as a `W`, then the next head, then the stride's values.
/// After a state's last entry comes one with the largest `W`. In the last stride, an entry is only the values.
struct Stride<W> {
    start: usize,
    len: usize,
    /// Where entries start, in bytes. Empty in the last stride.
    guide: Vec<u32>,
    /// Spare bytes follow the last one, so that any entry's values can be read as [`MAX_LEN`].
    entries: Vec<u8>,
    entry_len: usize,
    counts: PhantomData<W>,
}

/// The objects of a block, on their way through the strides.
struct Lanes<'a, W> {
    rests: &'a mut [W],
    heads: &'a mut [Head],
}

pub(super) struct Unranker<W> {
    strides: Vec<Stride<W>>,
    first: Head,
    last: W,
    width: usize,
}

/// Where the strides start, then the width: the plan with the fewest look-ups, each weighed by the size of its tables.
fn plan(layers: &[Layer]) -> Result<Vec<usize>> {
    let width = layers.len();
    let ways = (0..width).map(|at| way_counts(&layers[at..], 2 * CAPS[CAPS.len() - 1])).collect::<Result<Vec<_>>>()?;
    let plan_for = |cap: u64| {
        let reaches_end = |&at: &usize| ways[at].get(width - at - 1).is_some_and(|&ways| ways <= 2 * cap);
        let last = (0..width).find(reaches_end).unwrap_or(width - 1);
        let (mut starts, mut at) = (Vec::new(), 0);
        let mut bytes = ways[last][width - last - 1] * (width - last) as u64;
        while at < last {
            let len = ways[at].iter().take_while(|&&ways| ways <= cap).count().clamp(1, last - at);
            starts.push(at);
            (bytes, at) = (bytes + ways[at][len - 1] * (ENTRY_BYTES + len as u64), at + len);
        }
        let cost = (starts.len() as f64 + 0.4) * slowdown(bytes);
        starts.extend([last, width]);
        (cost, starts)
    };
    Ok(CAPS.map(plan_for).into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1)
}

impl<W: Count> Stride<W> {
    const NEXT_AT: usize = size_of::<W>();
    const VALUES_AT: usize = Self::NEXT_AT + size_of::<Head>();
    const SHIFT_BITS: u32 = W::BITS.ilog2();

    /// `counts` are the completions from the states at its start and its end, and `heads` those at its end, or none if
    /// it is the last. Gives the heads at its start too.
    fn new(layers: &[Layer], start: usize, counts: [&[W]; 2], heads: &[Head]) -> Result<(Self, Vec<Head>)> {
        let (len, states, is_last) = (layers.len(), layers[0].len(), heads.is_empty());
        let entry_len = if is_last { len } else { Self::VALUES_AT + len.next_multiple_of(4) };
        let size = (way_counts(layers, u64::MAX)?[len - 1] as usize + states) * entry_len + MAX_LEN;
        Head::try_from(size).map_err(|_| ErrorKind::TooLarge)?;
        let mut stride = Self {
            start,
            len,
            entry_len,
            guide: Vec::new(),
            entries: memory::with_capacity(size)?,
            counts: PhantomData,
        };
        let mut own = memory::with_capacity(states)?;
        for (state, count) in counts[0].iter().enumerate() {
            let (first, mut before) = (stride.entries.len(), W::from(0));
            each_way(layers, state, &mut |values, end| {
                stride.push(heads.get(end).map(|&next| (before, next)), values);
                before += &counts[1][end];
            });
            own.push(if is_last { first as Head } else { stride.add_guide(first, count.minus(&W::from(1)))? });
        }
        stride.entries.extend([0; MAX_LEN]);
        Ok((stride, own))
    }

    fn push(&mut self, numbers: Option<(W, Head)>, values: &[u8]) {
        let end = self.entries.len() + self.entry_len;
        if let Some((before, next)) = numbers {
            self.entries.extend(bytemuck::bytes_of(&before).iter().chain(&next.to_ne_bytes()));
        }
        self.entries.extend_from_slice(values);
        self.entries.resize(end, 0);
    }

    /// Ends the state whose entries start at `first` and whose ranks go up to `last`.
    fn add_guide(&mut self, first: usize, last: W) -> Result<Head> {
        let slots = (SLOTS * (self.entries.len() - first) / self.entry_len) as u64;
        let shift = (0..W::BITS).find(|&shift| last >> shift < W::from(slots)).unwrap_or(0);
        let start = Head::try_from(self.guide.len() << Self::SHIFT_BITS).map_err(|_| ErrorKind::TooLarge)?;
        self.push(Some((W::MAX, 0)), &[]);
        let before = |entry: usize| bytemuck::pod_read_unaligned::<W>(&self.entries[entry..][..Self::NEXT_AT]);
        let holding =
            |from: usize, rank| (from..).step_by(self.entry_len).find(|entry| before(entry + self.entry_len) > rank);
        let mut entry = first;
        let span = (W::from(1) << shift).minus(&W::from(1));
        for lowest in (0..=(last >> shift).low_bits()).map(|slot| W::from(slot) << shift) {
            entry = holding(entry, lowest).unwrap_or(first);
            let is_crowded = holding(entry, last.min(lowest.plus(&span))) > Some(entry + self.entry_len);
            memory::push(&mut self.guide, entry as u32 | if is_crowded { CROWDED } else { 0 })?;
        }
        Ok(start | shift)
    }

    /// Writes the stride's values for each object, and moves its head and the rest of its rank on. The values are
    /// copied as one piece of `N` bytes, which may spill over, or else as two that overlap.
    ///
    /// # Safety
    /// Each head is one of this stride's, and the rest of its rank is below that state's count. That is then so for the
    /// next stride.
    #[inline(always)]
    unsafe fn take<const N: usize, const IN_TWO: bool>(&self, lanes: &mut Lanes<W>, objects: &mut [u8], width: usize) {
        let (guide, entries, len, entry_len) = (self.guide.as_ptr(), self.entries.as_ptr(), self.len, self.entry_len);
        let count = lanes.rests.len();
        assert!(objects.len() == count * width && self.start + N.max(len) <= width && (!IN_TWO || N <= len));
        let (rests, heads) = (&mut lanes.rests[..count], &mut lanes.heads[..count]);
        let mut to = objects.as_mut_ptr().wrapping_add(self.start);
        // SAFETY: by the caller's promise the slot is in the state's guide, and the search ends at the entry that closes
        // the state. The assertion covers the writes.
        unsafe {
            let mut write = |from: *const u8| {
                to.cast::<[u8; N]>().write(from.cast::<[u8; N]>().read());
                if IN_TWO {
                    to.add(len - N).cast::<[u8; N]>().write(from.add(len - N).cast::<[u8; N]>().read());
                }
                to = to.wrapping_add(width);
            };
            if self.guide.is_empty() {
                return rests
                    .iter()
                    .zip(&*heads)
                    .for_each(|(&rest, &head)| write(entries.add(head as usize + rest.low_bits() as usize * len)));
            }
            // A pass of its own lets many of these look-ups miss the cache at once.
            for (rest, head) in rests.iter().zip(&mut *heads) {
                *head =
                    *guide.add((*head >> Self::SHIFT_BITS) as usize + (*rest >> (*head % W::BITS)).low_bits() as usize);
            }
            let before = |entry: *const u8| entry.cast::<W>().read_unaligned();
            for (rest, head) in rests.iter_mut().zip(heads) {
                let mut entry = entries.add(*head as usize);
                if *head & CROWDED != 0 {
                    entry = search(entry.sub(CROWDED as usize), entry_len, *rest);
                }
                let second = entry.add(entry_len);
                let entry = select_unpredictable(before(second) <= *rest, second, entry);
                (*rest, *head) = (rest.minus(&before(entry)), entry.add(Self::NEXT_AT).cast::<Head>().read_unaligned());
                write(entry.add(Self::VALUES_AT));
            }
        }
    }
}

/// The entry that a rank falls under, or the one before it.
///
/// # Safety
/// `entry` starts at or before the rank, its state has two more entries at least, and the rank is below its count.
#[cold]
#[inline(always)]
unsafe fn search<W: Count>(mut entry: *const u8, entry_len: usize, rank: W) -> *const u8 {
    // SAFETY: the entry that closes the state stops the search.
    unsafe {
        while entry.add(2 * entry_len).cast::<W>().read_unaligned() <= rank {
            entry = entry.add(entry_len);
        }
    }
    entry
}

impl<W: Count> Unranker<W> {
    /// `counts` has the completions from each state of each layer.
    pub(super) fn new(layers: &[Layer], counts: &[Vec<W>]) -> Result<Self> {
        let (mut strides, mut heads) = (Vec::new(), Vec::new());
        for span in plan(layers)?.windows(2).rev() {
            let stride;
            (stride, heads) =
                Stride::new(&layers[span[0]..span[1]], span[0], [&counts[span[0]], &counts[span[1]]], &heads)?;
            strides.insert(0, stride);
        }
        Ok(Self { strides, first: heads[0], last: counts[0][0].minus(&W::from(1)), width: layers.len() })
    }

    /// For at most [`BLOCK`] ranks. If one is out of range, it writes nothing and gives `false`.
    pub(super) fn unrank(&self, cpu: Cpu, ranks: &[W], objects: &mut [u8]) -> bool {
        if !on_cpu!(cpu, |_isa| W::all_within(ranks, self.last)) {
            return false;
        }
        let (mut rests, mut heads) = (Scratch::<{ 16 * BLOCK }>::new(), Scratch::<{ 4 * BLOCK }>::new());
        let (lanes, width) = (
            &mut Lanes { rests: rests.padded(ranks, ranks.len()), heads: heads.filled(ranks.len(), self.first) },
            self.width,
        );
        on_narrow_cpu!(
            cpu,
            for stride in &self.strides {
                // Later strides overwrite what spills, as long as it stays within the object.
                let piece = stride.len.next_power_of_two().max(4);
                // SAFETY: the ranks were checked, and the strides come in order from the first head.
                unsafe {
                    match (stride.start + piece <= width, piece, stride.len) {
                        (true, 4, _) => stride.take::<4, false>(lanes, objects, width),
                        (true, 8, _) => stride.take::<8, false>(lanes, objects, width),
                        (true, ..) => stride.take::<16, false>(lanes, objects, width),
                        (false, _, ..=2) => stride.take::<1, true>(lanes, objects, width),
                        (false, _, 3..=4) => stride.take::<2, true>(lanes, objects, width),
                        (false, _, 5..=8) => stride.take::<4, true>(lanes, objects, width),
                        (false, ..) => stride.take::<8, true>(lanes, objects, width),
                    }
                }
            }
        );
        true
    }
}
