//! Guessing an automorphism before a leaf is reached, and checking it on the vertices that it moves.
//!
//! Where a node has the trace of the path's node at its level, the guess takes each of the path's single vertices to
//! the one in the same place, closes the chains that this leaves open, and fixes everything else (after Darga,
//! Sakallah and Markov, 2008). At a leaf that is the only candidate. Nothing is believed until the arcs agree.

use super::Scene;
use super::path::Path;
use crate::Result;
use crate::graph::Budget;
use crate::graph::engine::Generators;
use crate::graph::engine::net::{Arcs, pair};

#[derive(Default)]
pub(super) struct Guess {
    /// The identity, between guesses.
    image: Vec<u32>,
    moved: Vec<u32>,
    /// By vertex: some vertex with an arc to it, paired with that arc's kind.
    marks: Vec<u64>,
    /// The work at which the last guess that failed is paid for.
    due: u64,
}

impl Guess {
    pub(super) fn reset(&mut self, n: usize, budget: &Budget) -> Result<()> {
        self.due = 0;
        budget.identity(&mut self.image, n)?;
        budget.room(&mut self.moved, n)?;
        budget.fill(&mut self.marks, n, u64::MAX)
    }

    /// Looks for an automorphism from `path` to the node in hand, which left it when the trail was `mark` long. If
    /// there is one, writes its moves to `out`. Unless `urgent`, waits until refinement has outspent the last failure.
    pub(super) fn attempt(
        &mut self,
        scene: &Scene,
        path: &Path,
        mark: usize,
        urgent: bool,
        out: &mut Generators,
    ) -> Result<bool> {
        if !urgent && scene.refiner.work < self.due {
            return Ok(false);
        }
        let mut cost = 0;
        let found = self.propose(scene, path, mark, &mut cost) && self.check(scene.arcs, &mut cost, scene.budget)?;
        for vertex in self.moved.drain(..) {
            let image = std::mem::replace(&mut self.image[vertex as usize], vertex);
            if found {
                out.push(vertex, image, scene.budget)?;
            }
        }
        self.due = scene.refiner.work + if found { 0 } else { 4 * cost as u64 };
        scene.budget.spend(cost)?;
        Ok(found)
    }

    /// False if some new cell of several vertices differs from the path's.
    fn propose(&mut self, scene: &Scene, path: &Path, mark: usize, cost: &mut usize) -> bool {
        let cells = &*scene.cells;
        for &[cell, parent] in cells.trail[mark..].iter().rev() {
            let members = cells.members(cell);
            *cost += members.len();
            let stays = |&vertex: &u32| path.place[vertex as usize].wrapping_sub(cell) < members.len() as u32;
            if members.len() > 1 && !members.iter().all(stays) {
                return false;
            }
            for single in [cell, parent].into_iter().filter(|&cell| cells.size(cell) == 1) {
                let (from, to) = (path.order[single as usize], cells.order[single as usize]);
                if self.image[from as usize] != to {
                    self.image[from as usize] = to;
                    self.moved.push(from);
                }
            }
        }
        for at in 0..self.moved.len() {
            let (mut start, end) = (self.moved[at], self.image[self.moved[at] as usize]);
            if self.image[end as usize] != end {
                continue;
            }
            loop {
                let before = path.order[cells.place[start as usize] as usize];
                if self.image[before as usize] != start {
                    break;
                }
                start = before;
            }
            self.image[end as usize] = start;
            self.moved.push(end);
        }
        true
    }

    /// Arcs between fixed vertices are kept anyway, and a vertex and its image have the same degree.
    fn check(&mut self, arcs: Arcs, cost: &mut usize, budget: &Budget) -> Result<bool> {
        let (images, marks) = (&self.image[..], &mut self.marks[..]);
        for &vertex in &self.moved {
            let image = images[vertex as usize];
            *cost += arcs.row(vertex).len();
            budget.spend(arcs.row(vertex).len())?;
            let kept = if !arcs.matrix.is_empty() {
                let row = arcs.matrix_row(image);
                arcs.row(vertex).iter().fold(1, |all, &target| all & row[images[target as usize] as usize]) == 1
            } else if arcs.is_plain() {
                arcs.row(image).iter().for_each(|&target| marks[target as usize] = u64::from(image));
                arcs.row(vertex).iter().all(|&target| marks[images[target as usize] as usize] == u64::from(image))
            } else {
                arcs.from(image).for_each(|(target, kind)| marks[target as usize] = pair(image, kind));
                arcs.from(vertex).all(|(target, kind)| marks[images[target as usize] as usize] == pair(image, kind))
            };
            if !kept {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
