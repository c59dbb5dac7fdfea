//! A script: one fixed way to reach every vertex from a few chosen ones, which can be played again from their images.
//!
//! Each vertex has a *tint*, a hash of its cell and of the steps that have touched it. A *step* stirs the tints of one
//! known vertex's neighbours, and those whose new tints are unique in that row become known too. Where no step is left,
//! the script *chooses* a vertex. Played from the images of the chosen vertices under an automorphism, every step meets
//! the same tints, so the script spells out that automorphism. This is refinement by single vertices with no partition
//! to keep, at a tenth of the cost. Played from anything else, it mostly meets other tints; if not, it gives a wrong
//! map, so whatever it gives must be checked.

use std::ops::Range;

use super::padded::{BROAD, Padded, with_rows};
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::{Arcs, NONE};
use crate::graph::engine::switches::Switch;

/// The most choices, and the most in a dense net of high degree. With more, either the automorphisms are sparse, or
/// wrong choices show too late.
const MOST_CHOICES: usize = 64;
const MOST_DENSE_CHOICES: usize = 20;
const HIGH_DEGREE: usize = 16;
/// Choices look a step ahead along rows of up to this length; in a dense net, only along those of low degree.
const LONGEST_LOOK: usize = 64;
/// A row's tints are told apart by so many of their highest bits, or by fewer if it is short.
const SLOT_BITS: u32 = 11;
const SHORT_SLOT_BITS: u32 = 9;
const SLOTS: usize = 1 << SLOT_BITS;
/// An odd number, and its inverse.
const STIR: u32 = 0x9e37_79b1;
const UNSTIR: u32 = 0x0e8b_2f51;
/// What sets a chosen vertex's tint apart.
const CHOSEN: u32 = 0x85eb_ca6b;

#[derive(Clone, Copy)]
struct Step {
    vertex: u32,
    /// The sum of the new tints of its row.
    digest: u32,
    /// The vertices that it makes known.
    finds: [u32; 2],
}

#[derive(Clone, Copy)]
struct Find {
    vertex: u32,
    slot: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) vertex: u32,
    pub(super) tint: u32,
    /// A neighbour that is known before it; `NONE` for the first choice.
    pub(super) guide: u32,
    /// The steps from here to the next choice.
    steps: [u32; 2],
}

#[derive(Default)]
pub(super) struct Script {
    pub(super) choices: Vec<Choice>,
    pub(super) padded: Padded,
    steps: Vec<Step>,
    /// The vertices in the order that they become known.
    finds: Vec<Find>,
    is_known: Vec<bool>,
    pub(super) tints: Vec<u32>,
    /// What has been played so far makes of each vertex.
    pub(super) images: Vec<u32>,
    /// By slot: the last vertex with a tint there; or, while the script is written, a count of those.
    table: Vec<u32>,
    /// What those counts start from.
    floor: u32,
    /// The known vertices that had just one unknown neighbour at their turn. Other steps mostly find that one.
    put_off: Vec<u32>,
}

impl Script {
    /// Writes a script that chooses `first` first, and plays it up to the last choice, with each vertex its own image.
    /// False if the net is not connected, or needs more than `most` choices, or too many for any use.
    pub(super) fn write(
        &mut self,
        arcs: Arcs,
        cells: &Cells,
        first: u32,
        most: usize,
        budget: &Budget,
    ) -> Result<bool> {
        let n = cells.order.len();
        let is_dense = !arcs.matrix.is_empty() && arcs.targets.len() > HIGH_DEGREE * n;
        let most = most.min(if is_dense { MOST_DENSE_CHOICES } else { MOST_CHOICES });
        self.padded.load(arcs, budget)?;
        budget.room(&mut self.choices, most)?;
        budget.room(&mut self.put_off, n)?;
        budget.room(&mut self.steps, n)?;
        budget.fill(&mut self.finds, n + 1, Find { vertex: 0, slot: 0 })?;
        budget.fill(&mut self.is_known, n, false)?;
        if self.table.len() < SLOTS {
            budget.fill(&mut self.table, SLOTS, 0)?;
        }
        let slots = if self.padded.width == 0 { SLOTS } else { 1 << SHORT_SLOT_BITS };
        self.table[..slots].fill(0);
        self.restart(cells, budget)?;
        self.floor = 0;
        let (mut next, mut known) = (Some((first, NONE)), 0);
        while let Some((vertex, guide)) = next.filter(|_| self.choices.len() < most) {
            let (tint, start) = (self.tints[vertex as usize], self.steps.len() as u32);
            (self.tints[vertex as usize], self.is_known[vertex as usize]) = (tint ^ CHOSEN, true);
            self.finds[known].vertex = vertex;
            known = self.spread(arcs, known, budget)?;
            self.choices.push(Choice { vertex, tint, guide, steps: [start, self.steps.len() as u32] });
            if known == n {
                self.table[..slots].fill(0);
                self.restart(cells, budget)?;
                budget.identity(&mut self.images, n)?;
                for choice in 0..self.choices.len() - 1 {
                    self.play(arcs, choice, self.choices[choice].vertex, budget)?;
                }
                return Ok(true);
            }
            next = self.choose(arcs, cells, budget)?;
        }
        Ok(false)
    }

    fn restart(&mut self, cells: &Cells, budget: &Budget) -> Result<()> {
        budget.room(&mut self.tints, cells.order.len())?;
        self.tints.extend(cells.cell_of.iter().map(|&cell| first_tint(cell)));
        Ok(())
    }

    /// Takes a step from each known vertex from `done` on that has an unknown neighbour. Says how many are then known.
    fn spread(&mut self, arcs: Arcs, mut done: usize, budget: &Budget) -> Result<usize> {
        let (n, put_off, mut resumed) = (self.tints.len(), &mut self.put_off, 0);
        put_off.clear();
        let (tints, is_known, table) = (&mut self.tints[..n], &mut self.is_known[..n], &mut self.table[..SLOTS]);
        let (finds, mut known, mut floor) = (&mut self.finds[..], done + 1, self.floor);
        with_rows!(self.padded, arcs, |row| while known < n {
            let is_fresh = done < known;
            let Some(vertex) = (if is_fresh { Some(finds[done].vertex) } else { put_off.get(resumed).copied() }) else {
                break;
            };
            (done, resumed) = (done + usize::from(is_fresh), resumed + usize::from(!is_fresh));
            let (row, start, mut digest) = (row(vertex), known as u32, 0u32);
            budget.spend(row.len())?;
            let unknown = row.iter().filter(|&&target| !is_known[target as usize]);
            match if row.len() > BROAD { unknown.take(2).count() } else { unknown.count() } {
                0 => continue,
                1 if is_fresh => {
                    put_off.push(vertex);
                    continue;
                }
                _ => {}
            }
            for &target in row {
                let tint = stir(tints[target as usize], salt(vertex));
                (tints[target as usize], digest) = (tint, digest.wrapping_add(tint));
                table[slot(tint, row)] = table[slot(tint, row)].max(floor) + 1;
            }
            for &target in row {
                let slot = slot(tints[target as usize], row);
                if !is_known[target as usize] && table[slot] == floor + 1 {
                    (finds[known], is_known[target as usize]) = (Find { vertex: target, slot: slot as u32 }, true);
                    known += 1;
                }
            }
            floor += row.len() as u32;
            self.steps.push(Step { vertex, digest, finds: [start, known as u32] });
        });
        self.floor = floor;
        Ok(known)
    }

    /// An unknown neighbour of the latest step that has any, with that step's vertex. It is one that closes short
    /// cycles, which show a wrong choice before many more are made; and then one with few others of its tint.
    fn choose(&mut self, arcs: Arcs, cells: &Cells, budget: &Budget) -> Result<Option<(u32, u32)>> {
        let (tints, is_known, counts) = (&self.tints[..], &self.is_known[..], &mut self.table[..SLOTS]);
        let unknown = |vertex| arcs.row(vertex).iter().copied().filter(|&target| !is_known[target as usize]);
        let is_touched = |&vertex: &u32| tints[vertex as usize] != first_tint(cells.cell_of[vertex as usize]);
        let longest = if arcs.matrix.is_empty() { LONGEST_LOOK } else { HIGH_DEGREE };
        for guide in self.steps.iter().rev().map(|step| step.vertex) {
            let slot = |vertex: u32| slot(tints[vertex as usize], arcs.row(guide));
            budget.spend(arcs.row(guide).len() * HIGH_DEGREE)?;
            let closes = |vertex| match arcs.row(guide).len().max(arcs.row(vertex).len()) > longest {
                true => 0,
                false => unknown(vertex).filter(is_touched).count(),
            };
            unknown(guide).for_each(|vertex| counts[slot(vertex)] = counts[slot(vertex)].max(self.floor) + 1);
            if let Some(vertex) = unknown(guide).min_by_key(|&vertex| (!closes(vertex), counts[slot(vertex)])) {
                unknown(guide).for_each(|vertex| counts[slot(vertex)] = 0);
                return Ok(Some((vertex, guide)));
            }
        }
        Ok(None)
    }

    /// The vertex that becomes known after so many others.
    pub(super) fn known(&self, earlier: usize) -> u32 {
        self.finds[earlier].vertex
    }

    /// The steps from a choice to the next.
    pub(super) fn steps(&self, choice: usize) -> Range<usize> {
        let [start, end] = self.choices[choice].steps;
        start as usize..end as usize
    }

    /// Makes a choice go to `image`, and plays its steps. Gives the first of them that meets other tints, if any.
    pub(super) fn play(&mut self, arcs: Arcs, choice: usize, image: u32, budget: &Budget) -> Result<Option<usize>> {
        let (n, steps) = (self.tints.len(), self.steps(choice));
        let (tints, images, table) = (&mut self.tints[..n], &mut self.images[..n], &mut self.table[..SLOTS]);
        images[self.choices[choice].vertex as usize] = image;
        tints[image as usize] ^= CHOSEN;
        let finds = &self.finds[..];
        with_rows!(self.padded, arcs, |row| for (at, step) in self.steps[steps.clone()].iter().enumerate() {
            let (row, mut digest) = (row(images[step.vertex as usize]), 0u32);
            budget.spend(row.len())?;
            for &target in row {
                let tint = stir(tints[target as usize], salt(step.vertex));
                (tints[target as usize], table[slot(tint, row)], digest) = (tint, target, digest.wrapping_add(tint));
            }
            if digest != step.digest && Switch::StrongHashes.is_on() {
                return Ok(Some(steps.start + at));
            }
            for find in &finds[step.finds[0] as usize..step.finds[1] as usize] {
                images[find.vertex as usize] = table[find.slot as usize % SLOTS];
            }
        });
        Ok(None)
    }

    /// Takes back a choice, whose steps were played up to `end`, and counts their arcs.
    pub(super) fn rewind(&mut self, arcs: Arcs, choice: usize, end: usize, budget: &Budget) -> Result<usize> {
        let (start, tints, mut work) = (self.steps(choice).start, &mut self.tints[..], 0);
        with_rows!(self.padded, arcs, |row| for step in self.steps[start..end].iter().rev() {
            let row = row(self.images[step.vertex as usize]);
            for &target in row {
                tints[target as usize] = tints[target as usize].wrapping_mul(UNSTIR) ^ salt(step.vertex);
            }
            work += row.len();
            budget.spend(row.len())?;
        });
        tints[self.images[self.choices[choice].vertex as usize] as usize] ^= CHOSEN;
        Ok(work)
    }
}

#[inline(always)]
fn first_tint(cell: u32) -> u32 {
    stir(cell, CHOSEN).rotate_left(16)
}

#[inline(always)]
fn stir(tint: u32, salt: u32) -> u32 {
    (tint ^ salt).wrapping_mul(STIR)
}

#[inline(always)]
fn salt(vertex: u32) -> u32 {
    (vertex + 1).wrapping_mul(CHOSEN)
}

#[inline(always)]
fn slot(tint: u32, row: &[u32]) -> usize {
    (tint >> (u32::BITS - if row.len() > BROAD { SLOT_BITS } else { SHORT_SLOT_BITS })) as usize % SLOTS
}

const _: () = assert!(STIR.wrapping_mul(UNSTIR) == 1);
