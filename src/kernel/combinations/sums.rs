//! Ranks batches of byte objects whose rank is a sum of [`Term`]s: combinations, and products of them.
//!
//! Loads bound such a sum, so this takes fewer. Elements are checked a vector at a time and read two at a time, and
//! where they are below 64, one look-up serves both.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

#[cfg(target_arch = "x86_64")]
use super::lanes::Lanes;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::base::element::{Lane, Packed};
use crate::kernel::Term;
use crate::kernel::block::{MAX_ROW_BYTES, convert_checked};
use crate::kernel::hints::opaque;
use crate::kernel::scratch::Scratch;
use crate::{Result, memory};

/// The objects that are checked together. Their elements fill whole vectors.
const GROUP: usize = 32;

/// Fewer objects than this after the last whole group are cheaper one at a time.
const MIN_LEFT: usize = 6;

/// The most elements in a block.
const BLOCK: usize = 4096;

/// Fewer objects do not pay for the tables.
const MIN_OBJECTS: usize = 8 * GROUP;

/// The most positions in one pass over a block.
const PASS: usize = 16;

/// A pair's two bytes index a bank as they are. That leaves room for four pairs to share it, side by side.
const PAIRED: usize = 64;
const BANK: usize = PAIRED * 256;

/// The weights of one position. The excess over 256 keeps positions in different cache sets.
const ROW: usize = 264;

/// The kernel, whose tables are made once batches have brought enough objects.
pub(crate) struct Sums {
    width: usize,
    /// The objects in a block.
    block_len: usize,
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    last: u64,
    objects: AtomicUsize,
    method: OnceLock<Option<Method>>,
}

enum Method {
    Summands(Summands),
    #[cfg(target_arch = "x86_64")]
    Lanes(Box<Lanes>),
}

struct Summands {
    width: usize,
    is_paired: bool,
    /// For each pass, its first position and its weights.
    passes: Vec<(usize, Vec<u64>)>,
    /// For the elements of a group: the largest that each may be, and 1 if the next need not exceed it.
    limits: Vec<[[u8; GROUP]; 2]>,
    /// The same for the elements before a group's last.
    closing: [[u8; GROUP]; 2],
}

impl Sums {
    /// For a space whose objects have elements.
    pub(crate) fn new(width: usize, last: u64) -> Self {
        let block_len = BLOCK / width / GROUP * GROUP;
        Self { width, block_len, last, objects: AtomicUsize::new(0), method: OnceLock::new() }
    }

    /// Ranks from the front, if `terms` gives some.
    pub(crate) fn rank<E: Lane>(
        &self,
        terms: &dyn Fn() -> Option<Vec<Term>>,
        objects: &[E],
        ranks: &mut [u64],
    ) -> usize {
        let is_due = || self.objects.fetch_add(ranks.len(), Ordering::Relaxed) + ranks.len() >= MIN_OBJECTS;
        if ranks.len() < GROUP || (self.method.get().is_none() && !is_due()) {
            return 0;
        }
        let Some(method) = self.method.get_or_init(|| self.method(&terms()?)) else { return 0 };
        let (width, count, mut done) = (self.width, ranks.len(), 0);
        let mut scratch = Scratch::<BLOCK>::new();
        let staging = if size_of::<E>() > 1 { scratch.zeroed::<u8>(BLOCK.min(count * width)) } else { &mut [] };
        while count - done >= MIN_LEFT {
            // The last group may overlap the one before.
            let start = done.min(count - GROUP);
            let ranks = &mut ranks[start..][..self.block_len.min((count - start) / GROUP * GROUP)];
            let (rest, len) = (&objects[start * width..], ranks.len() * width);
            let bytes = match E::packed(rest) {
                Packed::U8(bytes) => &bytes[..len],
                _ if convert_checked(&rest[..len], staging) => &staging[..len],
                _ => break,
            };
            let is_good = match method {
                Method::Summands(summands) => summands.rank(bytes, ranks),
                #[cfg(target_arch = "x86_64")]
                Method::Lanes(lanes) => lanes.rank(bytes, ranks),
            };
            if !is_good {
                return start;
            }
            done = start + ranks.len();
        }
        done
    }

    #[inline(never)]
    fn method(&self, terms: &[Term]) -> Option<Method> {
        #[cfg(target_arch = "x86_64")]
        if let Some(lanes) = Lanes::new(terms, self.last) {
            return Some(Method::Lanes(Box::new(lanes)));
        }
        (2..=MAX_ROW_BYTES).contains(&terms.len()).then(|| Summands::new(terms).ok().map(Method::Summands))?
    }
}

/// Where the weights of a pass's pair of positions start.
const fn pair_start(pair: usize) -> usize {
    pair / 4 * BANK + pair % 4 * PAIRED
}

fn weights(terms: &[Term], is_paired: bool) -> Result<Vec<u64>> {
    let mut weights = memory::filled(if is_paired { terms.len().div_ceil(8) * BANK } else { terms.len() * ROW }, 0)?;
    for (position, Term { weights: own, .. }) in terms.iter().enumerate() {
        let start = if is_paired { pair_start(position / 2) } else { position * ROW };
        if !is_paired || position % 2 == 0 {
            weights[start..][..own.len()].copy_from_slice(own);
            continue;
        }
        for (row, weight) in weights[start..].chunks_mut(256).zip(own) {
            row.iter_mut().zip(&terms[position - 1].weights).for_each(|(both, low)| *both = low.wrapping_add(*weight));
        }
    }
    Ok(weights)
}

impl Summands {
    fn new(terms: &[Term]) -> Result<Self> {
        let (width, first) = (terms.len(), (terms.len() - 1) % PASS + 1);
        let is_paired = width <= 2 * PASS && terms.iter().all(|term| term.weights.len() <= PAIRED);
        let pass =
            |end: usize| Ok((end.saturating_sub(PASS), weights(&terms[end.saturating_sub(PASS)..end], is_paired)?));
        let limits_from = |start: usize| {
            let terms: [_; GROUP] = std::array::from_fn(|lane| &terms[(start + lane) % width]);
            [terms.map(|term| (term.weights.len() - 1) as u8), terms.map(|term| u8::from(!term.is_below_next))]
        };
        let (limits, closing) =
            ((0..width).map(|vector| limits_from(vector * GROUP)), limits_from((2 * width - 1) * GROUP - 1));
        let passes = (first..=width).step_by(PASS).map(pass).collect::<Result<_>>()?;
        Ok(Self { width, is_paired, passes, limits: limits.collect(), closing })
    }

    /// Ranks whole groups, of which there is at least one, and says whether all objects were good.
    fn rank(&self, bytes: &[u8], ranks: &mut [u64]) -> bool {
        let width = self.width;
        if bytes.len() != ranks.len() * width || !self.are_members(bytes) {
            return false;
        }
        for (index, (start, weights)) in self.passes.iter().enumerate() {
            macro_rules! pass {
                    ($is_paired:literal: $($count:literal)*) => {
                        match index {
                            0 => [$(add::<$count, $is_paired, true>),*][(width - 1) % PASS],
                            _ => add::<PASS, $is_paired, false>,
                        }
                    };
                    ($is_paired:literal) => { pass!($is_paired: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16) };
                }
            let add = if self.is_paired { pass!(true) } else { pass!(false) };
            // SAFETY: there is a checked object for each rank, and the weights are those of the pass's positions.
            unsafe { add(weights.as_ptr(), bytes[*start..].as_ptr(), width, ranks.as_chunks_mut().0) };
        }
        true
    }

    /// Checks whole groups, of which there is at least one.
    fn are_members(&self, bytes: &[u8]) -> bool {
        on_narrow_cpu!(Cpu::detected(), {
            let (mut least_rises, mut excesses) = ([1u8; GROUP], [0u8; GROUP]);
            let (mut vectors, mut nexts) = (bytes.as_chunks::<GROUP>().0, bytes[1..].as_chunks::<GROUP>().0);
            loop {
                for ((elements, nexts), limits) in vectors.iter().zip(nexts).zip(&self.limits) {
                    check(*elements, *nexts, *limits, &mut least_rises, &mut excesses);
                }
                if vectors.len() == self.width {
                    break;
                }
                (vectors, nexts) = (&vectors[self.width..], &nexts[self.width..]);
            }
            // Nothing follows the last vector, so it is checked one byte back, and the last byte apart.
            let (last, [elements, nexts]) = (bytes[bytes.len() - 1], [1, 0].map(|back| bytes.len() - GROUP - back));
            check(
                bytes[elements..].as_chunks().0[0],
                bytes[nexts..].as_chunks().0[0],
                self.closing,
                &mut least_rises,
                &mut excesses,
            );
            (least_rises, excesses) == ([1; GROUP], [0; GROUP]) && last <= self.limits[self.width - 1][0][GROUP - 1]
        })
    }
}

/// Notes how little each element rises to the next, where it must, and by how much it passes the largest.
#[inline(always)]
fn check(
    elements: [u8; GROUP],
    nexts: [u8; GROUP],
    [largest, is_free]: [[u8; GROUP]; 2],
    least_rises: &mut [u8; GROUP],
    excesses: &mut [u8; GROUP],
) {
    for lane in 0..GROUP {
        least_rises[lane] = least_rises[lane].min(nexts[lane].saturating_sub(elements[lane]) | is_free[lane]);
        excesses[lane] |= elements[lane].saturating_sub(largest[lane]);
    }
}

/// Adds the weights of `COUNT` positions of each object.
///
/// # Safety
/// There are `COUNT` elements every `width` bytes for each rank, and they have weights.
unsafe fn add<const COUNT: usize, const IS_PAIRED: bool, const IS_FIRST: bool>(
    weights: *const u64,
    mut elements: *const u8,
    width: usize,
    ranks: &mut [[u64; 2]],
) {
    for [even, odd] in ranks {
        // SAFETY: passed on to the caller.
        unsafe {
            *even = opaque(sum::<COUNT, IS_PAIRED>(weights, elements, if IS_FIRST { 0 } else { *even }));
            *odd = opaque(sum::<COUNT, IS_PAIRED>(weights, elements.add(width), if IS_FIRST { 0 } else { *odd }));
        }
        elements = elements.wrapping_add(2 * width);
    }
}

/// # Safety
/// As for [`add`], for one object.
#[inline(always)]
unsafe fn sum<const COUNT: usize, const IS_PAIRED: bool>(
    weights: *const u64,
    elements: *const u8,
    mut sum: u64,
) -> u64 {
    // SAFETY: in all three, passed on to the caller.
    let mut add = |start: usize, index: u64| sum = sum.wrapping_add(unsafe { *weights.add(start).add(index as usize) });
    let two = |at: usize| u64::from(u16::from_le_bytes(unsafe { elements.add(at).cast::<[u8; 2]>().read() }));
    let four = |at: usize| opaque(u32::from_le_bytes(unsafe { elements.add(at).cast::<[u8; 4]>().read() }).into());
    macro_rules! quartets {
        ($($at:literal)*) => {$(
            let (pairs, start) = (COUNT.saturating_sub($at).min(4) / 2, pair_start($at / 2));
            if IS_PAIRED && pairs == 2 {
                let word = four($at);
                add(start, word & 0xffff);
                add(start + PAIRED, word >> 16);
            } else if IS_PAIRED && pairs == 1 {
                add(start, two($at));
            } else {
                for at in [$at, $at + 2].into_iter().take(pairs) {
                    let word = opaque(two(at));
                    add(at * ROW, word & 255);
                    add((at + 1) * ROW, word >> 8 & 255);
                }
            }
        )*};
    }
    quartets!(0 4 8 12);
    if COUNT % 2 == 1 {
        // SAFETY: passed on to the caller.
        let last = unsafe { *elements.add(COUNT - 1) };
        add(if IS_PAIRED { pair_start(COUNT / 2) } else { (COUNT - 1) * ROW }, last.into());
    }
    sum
}
