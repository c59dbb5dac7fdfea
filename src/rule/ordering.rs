//! Searches for a sequence of positions in which a table is small.
//!
//! A state need remember only the elements that share a condition with a position still to come, so the product of
//! their radices bounds the states. The search lowers the sum of those bounds, for each set of linked positions in turn:
//! greedily from several starts, then by simulated annealing. Its work is counted, never timed.

use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::expression::Term;
use crate::base::sort;
use crate::{Result, memory};

/// A condition on more positions is most often a sum or the like, whose states no sequence changes.
const MAX_SCOPE: usize = 16;
/// The most steps of each of the two searches, which is about a tenth of a second.
const MAX_STEPS: f64 = 2.5e7;
/// A table of so few transitions is small enough.
const FEW_EDGES: f64 = 256.0;

/// A sequence of positions, and a bound on the transitions that the conditions need in it.
pub(crate) struct Prospect {
    pub(crate) positions: Vec<u32>,
    pub(crate) edges: f64,
}

struct Links<'a> {
    radices: &'a [u32],
    /// The logarithm of each radix.
    bits: Vec<f64>,
    /// For each position, those that share a condition with it.
    neighbors: Vec<Vec<u32>>,
    /// Room for a number for each position, and for the bits that are forgotten at each time.
    marks: Vec<u32>,
    forgotten: Vec<f64>,
}

/// The sequences worth trying, the best first. One of them is `written`.
pub(super) fn prospects(terms: &[Term], radices: &[u32], written: Vec<u32>) -> Result<Vec<Prospect>> {
    let mut links = Links::new(terms, radices)?;
    let written = links.prospect(written);
    if written.edges <= FEW_EDGES {
        return Ok(vec![written]);
    }
    let (mut found, mut free) = (memory::with_capacity(radices.len())?, Vec::new());
    let (mut is_seen, all) = (memory::filled(radices.len(), false)?, links.size(&written.positions));
    for &first in &written.positions {
        let linked = links.gather(first, &mut is_seen)?;
        match linked[..] {
            [] => {}
            [alone] => memory::push(&mut free, alone)?,
            _ => found.extend(links.arrange(&linked, MAX_STEPS * links.size(&linked) / all)?),
        }
    }
    // What a prefix bans may be less than what it holds, which the bound does not see, so both directions may be tried.
    let backward = memory::collect(found.iter().rev().chain(&free).copied())?;
    found.extend(free);
    let (found, backward) = (links.prospect(found), links.prospect(backward));
    Ok(if written.edges <= 1.5 * found.edges { vec![written] } else { vec![found, backward, written] })
}

impl<'a> Links<'a> {
    fn new(terms: &[Term], radices: &'a [u32]) -> Result<Self> {
        let (width, mut neighbors) = (radices.len() as i64, memory::filled(radices.len(), Vec::new())?);
        for term in terms {
            let mut scope = term.positions()?;
            scope.retain(|position| (-width..width).contains(position));
            scope.iter_mut().for_each(|position| *position = position.rem_euclid(width));
            for &position in scope.iter().filter(|_| scope.len() <= MAX_SCOPE) {
                let mut others = scope.iter().filter(|&&other| other != position);
                others.try_for_each(|&other| memory::push(&mut neighbors[position as usize], other as u32))?;
            }
        }
        for others in &mut neighbors {
            others.sort_unstable();
            others.dedup();
        }
        let bits = memory::collect(radices.iter().map(|&radix| f64::from(radix.max(1)).log2()))?;
        let (marks, forgotten) = (memory::filled(radices.len(), 0)?, memory::filled(radices.len(), 0.0)?);
        Ok(Self { radices, bits, neighbors, marks, forgotten })
    }

    fn of(&self, position: u32) -> &[u32] {
        &self.neighbors[position as usize]
    }

    /// The steps of one look at these positions.
    fn size(&self, positions: &[u32]) -> f64 {
        positions.iter().map(|&position| 4 + self.of(position).len()).sum::<usize>() as f64
    }

    /// The positions that are linked to `first`, the nearest first, unless they have been seen.
    fn gather(&self, first: u32, is_seen: &mut [bool]) -> Result<Vec<u32>> {
        let (mut linked, mut done) = (Vec::new(), 0);
        let mut others = &[first][..];
        loop {
            let mut new = others.iter().filter(|&&other| !std::mem::replace(&mut is_seen[other as usize], true));
            new.try_for_each(|&other| memory::push(&mut linked, other))?;
            let Some(&next) = linked.get(done) else { return Ok(linked) };
            (others, done) = (self.of(next), done + 1);
        }
    }

    fn prospect(&mut self, positions: Vec<u32>) -> Prospect {
        Prospect { edges: self.edges(&positions), positions }
    }

    /// For a sequence that has all the neighbours of its positions.
    fn edges(&mut self, sequence: &[u32]) -> f64 {
        sequence.iter().zip(0..).for_each(|(&position, at)| self.marks[position as usize] = at);
        let (mut held, mut edges) = (0.0f64, 0.0);
        for (at, position) in sequence.iter().map(|&position| position as usize).enumerate() {
            let last =
                self.neighbors[position].iter().map(|&other| self.marks[other as usize] as usize).fold(at, usize::max);
            // Past what any table holds, a gentler slope still guides the search and cannot overflow.
            edges += held.min(64.0 + held / 64.0).min(900.0).exp2() * f64::from(self.radices[position]);
            self.forgotten[last] += self.bits[position];
            held += self.bits[position] - std::mem::take(&mut self.forgotten[at]);
        }
        edges
    }

    fn arrange(&mut self, linked: &[u32], most_steps: f64) -> Result<Vec<u32>> {
        let (mut best, mut steps) = (self.prospect(memory::collect(linked.iter().copied())?), 0.0);
        let mut starts = memory::collect(linked.iter().copied())?;
        sort::by_key(&mut starts, |&start| (self.of(start).len(), start));
        // No search is worth more than the table that it could save.
        let worth = |best: &Prospect| most_steps.min(16.0 * best.edges);
        for start in starts {
            let Some(sequence) = self.greedy(linked, start, &mut steps, most_steps)? else { break };
            best = Some(self.prospect(sequence)).filter(|found| found.edges < best.edges).unwrap_or(best);
            if steps > worth(&best) / 2.0 {
                break;
            }
        }
        let rounds = (worth(&best) / self.size(linked)).min(200.0 * (linked.len() as f64).powi(2));
        self.anneal(best, rounds as usize)
    }

    /// Each next position is a neighbour of an earlier one that leaves the least to remember. `None` if steps run out.
    fn greedy(&mut self, linked: &[u32], start: u32, steps: &mut f64, most_steps: f64) -> Result<Option<Vec<u32>>> {
        const READ: u32 = 1 << 31;
        // A mark is the number of neighbours still to come, and a flag.
        linked.iter().for_each(|&position| self.marks[position as usize] = self.of(position).len() as u32);
        let (mut sequence, mut offered) = (memory::with_capacity(linked.len())?, memory::with_capacity(linked.len())?);
        offered.push(start);
        while *steps < most_steps {
            let growth = |position: u32| {
                let (mut freed, mut opened) = (0.0, 0);
                for &other in self.of(position) {
                    let mark = self.marks[other as usize];
                    freed += if mark == READ + 1 { self.bits[other as usize] } else { 0.0 };
                    opened += i32::from(mark as usize == self.of(other).len()) - i32::from(mark >= READ);
                }
                (if self.marks[position as usize] > 0 { self.bits[position as usize] - freed } else { -freed }, opened)
            };
            let rated = offered.iter().map(|&position| growth(position)).enumerate();
            let Some((index, _)) = rated.min_by(|(_, a), (_, b)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))) else {
                return Ok(Some(sequence));
            };
            *steps += self.size(&offered);
            let position = offered.remove(index);
            self.marks[position as usize] |= READ;
            for &other in &self.neighbors[position as usize] {
                if self.marks[other as usize] as usize == self.neighbors[other as usize].len() {
                    offered.push(other);
                }
                self.marks[other as usize] -= 1;
            }
            sequence.push(position);
        }
        Ok(None)
    }

    /// Moves one position at a time to the side of a neighbour, and keeps a worse sequence ever more rarely.
    fn anneal(&mut self, mut best: Prospect, rounds: usize) -> Result<Vec<u32>> {
        let (mut sequence, mut edges) = (memory::collect(best.positions.iter().copied())?, best.edges);
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        let mut below = |bound: usize| ((u64::from(random.next_u32()) * bound as u64) >> 32) as usize;
        let shift = |sequence: &mut [u32], from: usize, to: usize| match from < to {
            true => sequence[from..=to].rotate_left(1),
            false => sequence[to..=from].rotate_right(1),
        };
        for round in 0..rounds {
            let from = below(sequence.len());
            let others = self.of(sequence[from]);
            let near = if below(2) == 0 { others[below(others.len())] } else { sequence[from] };
            let there = sequence.iter().position(|&position| position == near).unwrap_or(from);
            let to = (there + below(9)).saturating_sub(4).min(sequence.len() - 1);
            shift(&mut sequence, from, to);
            let (tried, heat) = (self.edges(&sequence), 0.3 * (1.0 - round as f64 / rounds as f64).powi(2));
            if tried > edges * ((1 + below(1024)) as f64 / 1024.0).powf(-heat) {
                shift(&mut sequence, to, from);
                continue;
            }
            edges = tried;
            if edges < best.edges {
                best.edges = edges;
                best.positions.copy_from_slice(&sequence);
            }
        }
        Ok(best.positions)
    }
}
