//! Merging twins: vertices that can be swapped while all others stay.
//!
//! Being twins is an equivalence, and automorphisms permute its classes. So each class folds into one of its members,
//! coloured by the size of the class and by the kind of arc within it. Hashes of neighbourhoods only propose twins,
//! and miss none; each pair is checked against the arcs.

use super::output::Output;
use super::piece::Piece;
use crate::Result;
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_cpu};
use crate::graph::engine::net::{Arcs, NONE, pair, unpair};
use crate::graph::engine::scheme::mix;
use crate::graph::engine::switches::Switch;

/// So many hashes are just sorted. More first go through a table, whose index has so many bits to spare.
const FEW_HASHES: usize = 8;
const SPARE_BITS: u32 = 3;
/// One for each pass through that table.
const SLOT_MULTIPLIERS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xd1b5_4a32_d192_ed03];
/// The longest row that is not worth vector registers.
const SHORT_ROW: usize = 7;

#[derive(Default)]
pub(super) struct Twins {
    /// For each cell of the next piece: whether it may have any.
    pub(super) suspects: Vec<bool>,
    /// The vertices that are kept, ascending.
    pub(super) kept: Vec<u32>,
    /// By vertex: the size of the class that it stands for, or 0 if it is folded away; and the kind within.
    pub(super) classes: Vec<[u32; 2]>,
    /// A hash of each vertex's cell and neighbourhood, without and with itself, paired with the vertex.
    hashes: [Vec<u64>; 2],
    /// By vertex: the last leader with an arc to it, paired with that arc's kind.
    marks: Vec<u64>,
    class: Vec<u32>,
    /// A table with a bit in each slot for each hash that falls there.
    slots: Vec<u8>,
}

impl Twins {
    /// Says whether there were any twins.
    pub(super) fn merge(&mut self, piece: &Piece, out: &mut Output, budget: &Budget) -> Result<bool> {
        if !self.suspects.contains(&true) {
            return Ok(false);
        }
        let (mut hashes, mut found) = (std::mem::take(&mut self.hashes), false);
        on_cpu!(Cpu::detected(), |_cpu| hash_rows(piece, &self.suspects, &mut hashes, budget))?;
        self.classes.clear();
        for (hashes, closed) in hashes.iter_mut().zip([false, true]) {
            for multiplier in SLOT_MULTIPLIERS {
                if hashes.len() > FEW_HASHES {
                    self.drop_lone(hashes, multiplier, budget)?;
                }
            }
            budget.sort_by(hashes, u64::cmp)?;
            for run in hashes.chunk_by(|a, b| a >> 32 == b >> 32).filter(|run| run.len() > 1) {
                if self.classes.is_empty() {
                    budget.fill(&mut self.classes, piece.len(), [1, NONE])?;
                    budget.fill(&mut self.marks, piece.len(), u64::MAX)?;
                }
                found |= self.merge_run(run, closed, piece, out, budget)?;
            }
        }
        self.hashes = hashes;
        if found {
            budget.room(&mut self.kept, piece.len())?;
            self.kept.extend((0..).zip(&self.classes).filter(|(_, class)| class[0] > 0).map(|(vertex, _)| vertex));
        }
        Ok(found)
    }

    /// Drops most of the hashes that no other equals, which is quicker than sorting them.
    fn drop_lone(&mut self, hashes: &mut Vec<u64>, multiplier: u64, budget: &Budget) -> Result<()> {
        let bits = hashes.len().ilog2() + SPARE_BITS;
        let slot = |hash: u64| ((hash >> 32).wrapping_mul(multiplier) >> (64 - bits)) as usize;
        budget.fill(&mut self.slots, 1 << bits, 0)?;
        let (slots, mut kept) = (&mut self.slots[..], 0);
        hashes.iter().for_each(|&hash| slots[slot(hash)] = slots[slot(hash)] << 1 | 1);
        for at in 0..hashes.len() {
            hashes[kept] = hashes[at];
            kept += usize::from(slots[slot(hashes[at])] > 1);
        }
        hashes.truncate(kept);
        Ok(())
    }

    /// Merges the twins among vertices with one hash: those that are joined if it is `closed`, taking in the vertex
    /// itself, else those that are not. Twins of the other sort share it only by chance, and their class would be torn.
    fn merge_run(
        &mut self,
        run: &[u64],
        closed: bool,
        piece: &Piece,
        out: &mut Output,
        budget: &Budget,
    ) -> Result<bool> {
        let (arcs, mut found) = (piece.net.arcs(), false);
        for (at, &leader) in run.iter().enumerate() {
            let leader = unpair(leader).1;
            if self.classes[leader as usize][0] != 1 {
                continue;
            }
            arcs.from(leader).for_each(|(target, kind)| self.marks[target as usize] = pair(leader, kind));
            budget.room(&mut self.class, run.len())?;
            let name = piece.names[leader as usize];
            for other in run[at + 1..].iter().map(|&key| unpair(key).1) {
                budget.spend(arcs.row(other).len() + 1)?;
                let (marker, kind) = unpair(self.marks[other as usize]);
                if (marker == leader) == closed
                    && self.classes[other as usize][0] == 1
                    && piece.colors[other as usize] == piece.colors[leader as usize]
                    && self.is_twin(arcs, leader, other)
                {
                    let before = self.class.last().copied().unwrap_or(name);
                    self.class.push(piece.names[other as usize]);
                    let size = self.class.len() as u32 + 1;
                    out.interchange(before, piece.names[other as usize], size, budget)?;
                    self.classes[leader as usize] = [size, if closed { kind } else { NONE }];
                    self.classes[other as usize][0] = 0;
                    found = true;
                }
            }
            self.class.iter().for_each(|&twin| out.fold(name, twin));
        }
        Ok(found)
    }

    /// Whether `other`, of the same degree, has the arcs that are marked for `leader`.
    fn is_twin(&self, arcs: Arcs, leader: u32, other: u32) -> bool {
        let swapped = |target| if target == leader { other } else { target };
        arcs.from(other).all(|(target, kind)| self.marks[swapped(target) as usize] == pair(leader, kind))
    }
}

/// Hashes each vertex's open neighbourhood, and its closed one if its cell has arcs within.
#[inline(always)]
fn hash_rows(piece: &Piece, suspects: &[bool], [open, closed]: &mut [Vec<u64>; 2], budget: &Budget) -> Result<()> {
    let (arcs, mut start) = (piece.net.arcs(), 0);
    budget.room(open, piece.len())?;
    closed.clear();
    for (cell, &is_suspect) in piece.colors.chunk_by(u32::eq).zip(suspects) {
        let inside = start..start + cell.len() as u32;
        if !is_suspect {
            start = inside.end;
            continue;
        }
        let joined = arcs.row(start).iter().any(|target| inside.contains(target));
        budget.grow(closed, if joined { cell.len() } else { 0 })?;
        for vertex in inside.clone() {
            let (row, mut bare) = (arcs.row(vertex), start);
            budget.spend(row.len() + 1)?;
            if row.len() > SHORT_ROW {
                for &target in row {
                    bare = bare.wrapping_add(scramble(target));
                }
            } else {
                row.iter().take(SHORT_ROW).for_each(|&target| bare = bare.wrapping_add(scramble(target)));
            }
            let with_kinds = |sum: u32, (target, kind)| sum.wrapping_add(mix(pair(target, kind)) as u32);
            open.push(pair(if arcs.is_plain() { bare } else { arcs.from(vertex).fold(start, with_kinds) }, vertex));
            if joined {
                closed.push(pair(bare.wrapping_add(scramble(vertex)), vertex));
            }
        }
        start = inside.end;
    }
    Ok(())
}

/// Weaker than `mix`, but a row of them can be added in vector registers.
#[inline]
fn scramble(vertex: u32) -> u32 {
    let product = vertex.wrapping_add(1).wrapping_mul(0x9e37_79b1);
    if Switch::StrongHashes.is_on() { product ^ product >> 15 } else { product >> 31 }
}
