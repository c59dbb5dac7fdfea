//! Matching with a bit set of candidates for each vertex of the pattern, for targets that are small and hard.
//!
//! The vertex with the fewest candidates goes next. Each choice narrows all the other sets, and fails if one is empty or
//! if some of them have too few candidates between them (McCreesh and Prosser, *A parallel, backjumping subgraph
//! isomorphism algorithm using supplemental graphs*, 2015).

use std::ops::Range;

use super::net::Net;
use super::tables::{Tables, below};
use super::tally::Tally;
use super::walk::Tree;
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::{Result, memory};

/// The vertices that are open at a depth have an entry each, of 16 bits for each of: the number of candidates, the rank
/// in a tie, the level, and the place of the set among that depth's. The least entry is first.
fn entry(size: u32, tie: u32, level: usize, slot: usize) -> u64 {
    u64::from(size) << 48 | u64::from(tie) << 32 | (level as u64) << 16 | slot as u64
}

fn size_of_entry(entry: u64) -> usize {
    (entry >> 48) as usize
}

fn level_of(entry: u64) -> usize {
    usize::from((entry >> 16) as u16)
}

fn slot_of(entry: u64) -> usize {
    usize::from(entry as u16)
}

/// The bits of an entry that stay with its vertex.
const NAME: u64 = 0xffff_ffff << 16;

#[derive(Clone, Debug)]
pub(super) struct Domains {
    /// Each depth's entries, and its sets, one depth after another.
    entries: Vec<u64>,
    sets: Vec<u64>,
    /// The choices that are left at each depth.
    choices: Vec<Range<u32>>,
    /// Each level's image.
    images: Vec<u32>,
    /// Room for one set.
    union: Vec<u64>,
    /// If it counts, the last vertex is not visited.
    counts: bool,
    pub(super) tally: Tally,
    cpu: Cpu,
    steps: usize,
}

/// How many entries there are before those of a depth.
#[inline]
fn entries_before(k: usize, depth: usize) -> usize {
    depth * (2 * k + 1 - depth) / 2
}

impl Domains {
    pub(super) fn new(tables: &Tables, counts: bool, budget: &Budget) -> Result<Self> {
        let (k, words) = (tables.vertices.len(), tables.words);
        let mut entries = budget.filled(entries_before(k, k), 0)?;
        let mut sets = budget.filled(entries.len() * words, 0)?;
        sets[..k * words].copy_from_slice(&tables.domains);
        for (level, set) in tables.domains.chunks_exact(words).enumerate() {
            entries[level] = entry(set.iter().map(|word| word.count_ones()).sum(), tables.ties[level], level, level);
        }
        entries[..k].sort_unstable();
        let mut union = budget.filled(words, 0)?;
        if !can_differ(&entries[..k], &sets, &mut union) {
            sets.fill(0);
        }
        let (choices, images) = (budget.filled(k, 0..0)?, budget.filled(k, 0)?);
        Ok(Self {
            entries,
            sets,
            choices,
            images,
            union,
            counts,
            tally: Tally::default(),
            cpu: Cpu::detected(),
            steps: 0,
        })
    }

    /// Writes the match at the latest leaf.
    pub(super) fn write(&self, tables: &Tables, net: &Net, mapping: &mut [u32]) {
        for (&vertex, &image) in tables.vertices.iter().zip(&self.images) {
            mapping[vertex as usize] = net.original(image);
        }
    }

    pub(super) fn mapping(&self, tables: &Tables, net: &Net) -> Result<Vec<u32>> {
        let mut mapping = memory::filled(self.images.len(), 0)?;
        self.write(tables, net, &mut mapping);
        Ok(mapping)
    }

    /// Makes the next choice that survives. A set has `WORDS` words, unless that is 0.
    #[inline(always)]
    fn choose<const WORDS: usize>(&mut self, tables: &Tables, depth: usize) -> Option<u32> {
        let (k, words) = (self.images.len(), if WORDS == 0 { tables.words } else { WORDS });
        let (start, open) = (entries_before(k, depth), k - depth);
        let (entries, new_entries) = self.entries[start..start + 2 * open - 1].split_at_mut(open);
        let (sets, new_sets) = self.sets[start * words..(start + 2 * open - 1) * words].split_at_mut(open * words);
        let (level, own) = (level_of(entries[0]), &sets[slot_of(entries[0]) * words..][..words]);
        let relations = &tables.relations[level * k..][..k];
        let Range { start: least, end } = self.choices[depth];
        for (index, &word) in own.iter().enumerate().skip(least as usize / 64) {
            let mut rest = word & !below(least, index) & below(end, index);
            'choices: while rest != 0 {
                let image = 64 * index + rest.trailing_zeros() as usize;
                rest &= rest - 1;
                let narrowed = new_sets.chunks_exact_mut(words).zip(new_entries.iter_mut());
                for (slot, (&old, (new_set, new))) in entries[1..].iter().zip(narrowed).enumerate() {
                    let row = &tables.rows[(relations[level_of(old)] as usize + image) * words..][..words];
                    let (set, mut size) = (&sets[slot_of(old) * words..][..words], 0);
                    for at in 0..words {
                        new_set[at] = set[at] & row[at];
                        size += new_set[at].count_ones();
                    }
                    if size == 0 {
                        self.steps += (slot + 2) * words;
                        continue 'choices;
                    }
                    *new = old & NAME | entry(size, 0, 0, slot);
                }
                self.steps += 2 * open * words;
                if open > 1 && !put_in_order(new_entries, new_sets, &mut self.union[..words]) {
                    continue;
                }
                (self.images[level], self.choices[depth].start) = (image as u32, image as u32 + 1);
                return Some(image as u32);
            }
        }
        self.choices[depth].start = end;
        None
    }
}

/// Puts the least entry first, and tells whether the sets may have distinct members. A lone candidate is taken at once,
/// which shows as much.
#[inline(always)]
fn put_in_order(entries: &mut [u64], sets: &[u64], union: &mut [u64]) -> bool {
    let least = entries.iter().copied().min().unwrap_or(0);
    if size_of_entry(least) <= 1 {
        let at = slot_of(least);
        entries.swap(0, at);
        return true;
    }
    entries.sort_unstable();
    can_differ(entries, sets, union)
}

/// Whether each run of the smallest sets has as many members as sets. The entries ascend.
#[inline(always)]
fn can_differ(entries: &[u64], sets: &[u64], union: &mut [u64]) -> bool {
    let words = union.len();
    union.fill(0);
    for (count, &entry) in entries.iter().enumerate() {
        let mut size = 0;
        for (all, &word) in union.iter_mut().zip(&sets[slot_of(entry) * words..][..words]) {
            *all |= word;
            size += all.count_ones() as usize;
        }
        if size <= count || size >= entries.len() {
            return size > count;
        }
    }
    true
}

impl Tree<Tables> for Domains {
    #[inline]
    fn height(&self, _: &Tables) -> usize {
        self.images.len() - usize::from(self.counts)
    }

    fn span(&self, tables: &Tables, _: usize) -> u32 {
        tables.n as u32
    }

    #[inline]
    fn open(&mut self, _: &Tables, depth: usize, choices: Range<u32>) {
        self.choices[depth] = choices;
    }

    #[inline]
    fn advance(&mut self, tables: &Tables, depth: usize) -> Option<u32> {
        self.steps += 4;
        match tables.words {
            2 => on_narrow_cpu!(self.cpu, self.choose::<2>(tables, depth)),
            3 => on_narrow_cpu!(self.cpu, self.choose::<3>(tables, depth)),
            4 => on_narrow_cpu!(self.cpu, self.choose::<4>(tables, depth)),
            _ => on_narrow_cpu!(self.cpu, self.choose::<0>(tables, depth)),
        }
    }

    #[inline]
    fn retreat(&mut self, _: &Tables, _: usize) {}

    #[inline]
    fn leaf(&mut self, _: &Tables, _: &Budget) -> Result<bool> {
        if let (true, Some(&last)) = (self.counts, self.entries.last()) {
            self.tally.add(size_of_entry(last) as u128);
        }
        Ok(!self.counts)
    }

    #[inline]
    fn steps(&self) -> usize {
        self.steps
    }

    fn news(&mut self) -> u64 {
        self.tally.news()
    }
}
