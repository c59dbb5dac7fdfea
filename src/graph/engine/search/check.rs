//! Checking a permutation against the arcs.
//!
//! A permutation that keeps degrees and takes every arc to one of the same kind is an automorphism. Arcs between fixed
//! vertices are kept anyway, and an arc is kept if the arc back is. So it is enough to check the rows of the vertices
//! that move, or else those of a *cover*, which has an end of every arc and is half of a bipartite net.

use super::bits::BitMatrix;
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::ahead::BATCH;
use crate::graph::engine::net::{Arcs, for_each_target, pair};
use crate::graph::engine::switches::Switch;

/// How many entries of a matrix of bits are checked in the time of one arc.
const BITS_PER_ARC: usize = 14;
/// A cover is looked for once a permutation fixes less than this fraction of the vertices.
const FEW_FIXED_DIVISOR: usize = 4;
/// Up to this mean degree it costs more to find than it saves.
const LOW_DEGREE: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unseen,
    Queued,
    Covering,
}

#[derive(Default)]
pub(super) struct Checker {
    /// By vertex: some vertex with an arc to it, paired with that arc's kind unless the net is plain.
    marks: Vec<u64>,
    /// Empty until it is needed.
    cover: Vec<u32>,
    states: Vec<State>,
    bits: BitMatrix,
}

impl Checker {
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        self.cover.clear();
        self.bits.clear();
        budget.fill(&mut self.marks, n, u64::MAX)
    }

    /// Whether `images`, which keeps degrees and moves just `moved`, is an automorphism. Adds the arcs read to `cost`.
    pub(super) fn check(
        &mut self,
        arcs: Arcs,
        images: &[u32],
        moved: &[u32],
        cost: &mut usize,
        budget: &Budget,
    ) -> Result<bool> {
        let (n, moved_arcs) = (images.len(), moved.len() * arcs.row(moved.first().map_or(0, |&first| first)).len());
        if !arcs.matrix.is_empty()
            && arcs.matrix_width().pow(2) < BITS_PER_ARC * moved_arcs
            && Switch::BitMatrix.is_on()
        {
            // Most wrong guesses fail at once.
            if !self.check_rows(arcs, images, &moved[..1], cost, budget)? {
                return Ok(false);
            }
            *cost += n * n / BITS_PER_ARC;
            return self.bits.is_kept_by(arcs, images, budget);
        }
        let is_dense = moved.len() > n - n / FEW_FIXED_DIVISOR && arcs.targets.len() > LOW_DEGREE * n;
        if self.cover.is_empty() && is_dense && Switch::Cover.is_on() {
            self.find_cover(arcs, budget)?;
        }
        let cover = std::mem::take(&mut self.cover);
        let rows = if (1..moved.len()).contains(&cover.len()) { &cover } else { moved };
        let kept = self.check_rows(arcs, images, rows, cost, budget);
        self.cover = cover;
        kept
    }

    fn check_rows(
        &mut self,
        arcs: Arcs,
        images: &[u32],
        rows: &[u32],
        cost: &mut usize,
        budget: &Budget,
    ) -> Result<bool> {
        let marks = &mut self.marks[..images.len()];
        if !arcs.matrix.is_empty() {
            all_rows(arcs, images, rows, cost, budget, |_, row, image| {
                let (joined, mut all) = (&arcs.matrix_row(image)[..images.len()], 1);
                for_each_target(row, |target| all &= joined[images[target as usize] as usize]);
                all == 1
            })
        } else if arcs.is_plain() {
            all_rows(arcs, images, rows, cost, budget, |_, row, image| {
                let (mark, mut wrong) = (u64::from(image), 0);
                for_each_target(arcs.row(image), |target| marks[target as usize] = mark);
                for_each_target(row, |target| wrong |= marks[images[target as usize] as usize] ^ mark);
                wrong == 0
            })
        } else {
            all_rows(arcs, images, rows, cost, budget, |vertex, _, image| {
                arcs.from(image).for_each(|(target, kind)| marks[target as usize] = pair(image, kind));
                arcs.from(vertex).all(|(target, kind)| marks[images[target as usize] as usize] == pair(image, kind))
            })
        }
    }

    /// Goes breadth first, and leaves out each vertex that has no neighbour left out before it.
    fn find_cover(&mut self, arcs: Arcs, budget: &Budget) -> Result<()> {
        let (n, queue) = (arcs.vertex_count(), &mut self.cover);
        budget.fill(&mut self.states, n, State::Unseen)?;
        budget.fill(queue, n + 1, 0)?;
        self.states[0] = State::Queued;
        let (states, mut done, mut end) = (&mut self.states[..], 0, 1);
        while done < end {
            let (row, covering) = (arcs.row(queue[done]), states[queue[done] as usize] == State::Covering);
            done += 1;
            if covering && end == n {
                continue;
            }
            budget.spend(row.len())?;
            for &target in row {
                let state = &mut states[target as usize];
                queue[end] = target;
                end += usize::from(*state == State::Unseen);
                *state = if covering && *state != State::Covering { State::Queued } else { State::Covering };
            }
        }
        queue.clear();
        queue.extend((0..).zip(&*states).filter(|(_, state)| **state != State::Queued).map(|(vertex, _)| vertex));
        Ok(())
    }
}

/// Whether each of `vertices`, with its row and its image, `is_kept`. Adds the arcs read to `cost`.
#[inline(never)]
fn all_rows(
    arcs: Arcs,
    images: &[u32],
    vertices: &[u32],
    cost: &mut usize,
    budget: &Budget,
    mut is_kept: impl FnMut(u32, &[u32], u32) -> bool,
) -> Result<bool> {
    for batch in vertices.chunks(BATCH) {
        let mut work = 0;
        let kept = batch.iter().all(|&vertex| {
            work += arcs.row(vertex).len();
            is_kept(vertex, arcs.row(vertex), images[vertex as usize])
        });
        *cost += work;
        budget.spend(work)?;
        if !kept {
            return Ok(false);
        }
    }
    Ok(true)
}
