//! Reading ahead, in a net too large for the caches.
//!
//! Following a row is a chain of loads that each wait for the last: its bounds, its targets, their entries in some
//! table. Taking a batch of vertices through that chain a link at a time lets the misses overlap. Nothing is changed.
//! A mesh needs none of this once its vertices are numbered breadth first.

use std::ops::Range;

use super::net::Arcs;
use super::switches::Switch;

/// Nets with fewer vertices mostly stay in cache.
const LARGE: usize = 1 << 15;
/// A net is numbered afresh if it has so many vertices, and no front holds more than this fraction of them.
const RENUMBERED: usize = 1 << 13;
const FRONT_DIVISOR: usize = 16;
pub(super) const BATCH: usize = 64;
/// The most targets that are read ahead for one batch.
pub(super) const WIDTH: usize = 512;
const SHORT_PART: usize = 8;

#[inline]
pub(super) fn pays(arcs: Arcs) -> bool {
    arcs.vertex_count() >= LARGE && !arcs.is_local && Switch::ReadAhead.is_on()
}

/// Starts to load `table[at]`, if there is one.
#[inline(always)]
pub(super) fn fetch<T: Copy>(table: &[T], at: u32) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction, which is a hint and faults at no address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(table.as_ptr().wrapping_add(at as usize).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    std::hint::black_box(table.get(at as usize).copied());
}

/// Whether a net of `n` vertices is large enough to be numbered afresh.
pub(super) fn may_renumber(n: usize) -> bool {
    n >= RENUMBERED
}

/// Whether a net of `n` vertices gains by being numbered breadth first, if its fronts have at most `widest` vertices.
pub(super) fn is_narrow(n: usize, widest: usize) -> bool {
    may_renumber(n) && widest <= n / FRONT_DIVISOR && Switch::Renumbering.is_on()
}

/// Loads the rows of a batch of `vertices` and their targets' entries in `table`, if the net is large.
#[inline]
pub(super) fn rows(arcs: Arcs, vertices: impl Iterator<Item = u32> + Clone, table: &[u32]) {
    if pays(arcs) {
        targets(arcs, vertices.take(BATCH), &mut [0; WIDTH]).iter().for_each(|&target| fetch(table, target));
    }
}

/// The same, and then gives each of those entries to `next`.
#[inline]
pub(super) fn rows_and(arcs: Arcs, vertices: impl Iterator<Item = u32> + Clone, table: &[u32], next: impl Fn(u32)) {
    if pays(arcs) {
        entries(targets(arcs, vertices.take(BATCH), &mut [0; WIDTH]), table, next);
    }
}

/// Loads the entries of `vertices` in `table`, and then gives each to `next`.
#[inline(always)]
pub(super) fn entries(vertices: &[u32], table: &[u32], next: impl Fn(u32)) {
    vertices.iter().for_each(|&vertex| fetch(table, vertex));
    vertices.iter().for_each(|&vertex| next(table[vertex as usize]));
}

/// Loads the rows of `vertices`, and gives as many targets of the short ones as fit in `room`.
pub(super) fn targets<'a>(
    arcs: Arcs,
    vertices: impl Iterator<Item = u32> + Clone,
    room: &'a mut [u32; WIDTH],
) -> &'a [u32] {
    vertices.clone().for_each(|vertex| fetch(arcs.starts, vertex));
    vertices.clone().for_each(|vertex| fetch(arcs.targets, arcs.starts[vertex as usize]));
    let bounds = |vertex: u32| [vertex, vertex + 1].map(|at| arcs.starts[at as usize] as usize);
    list(room, arcs.targets, vertices.map(bounds).map(|[start, end]| start..end), BATCH)
}

/// As many of those `parts` of `items` that are no longer than `longest` as fit in `room`.
#[inline(always)]
pub(super) fn list<'a>(
    room: &'a mut [u32; WIDTH],
    items: &[u32],
    parts: impl Iterator<Item = Range<usize>>,
    longest: usize,
) -> &'a [u32] {
    let mut len = 0;
    for part in parts.filter(|part| part.len() <= longest) {
        // Most parts are short, and a copy of one length has no branch to mispredict.
        match (room[len..].first_chunk_mut::<SHORT_PART>(), items[part.start..].first_chunk()) {
            (Some(slots), Some(some)) if part.len() <= SHORT_PART => *slots = *some,
            _ if len + part.len() > WIDTH => break,
            _ => room[len..][..part.len()].copy_from_slice(&items[part.clone()]),
        }
        len += part.len();
    }
    &room[..len]
}
