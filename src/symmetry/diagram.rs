//! A set of words as a reduced decision diagram, whose sites can be reordered (Bryant; Rudell).
//!
//! Two diagrams with the same order of sites are equal exactly when their sets are.

use num_bigint::BigInt;

use super::effort::{Effort, give_up};
use crate::base::interner::Interner;
use crate::space::Random;
use crate::{BigUint, Result, memory};

const DEAD: u32 = u32::MAX;
/// The most edges in a diagram.
const MAX_EDGES: usize = 1 << 25;
/// The steps that it takes to look a row up, besides reading it.
const LOOK_UP: usize = 24;

#[derive(PartialEq)]
pub(super) struct Diagram {
    radix: usize,
    /// For each site, a row for each state: the state at the next site that each digit leads to. The first site has
    /// one state, and so has the end.
    layers: Vec<Vec<u32>>,
}

/// One cycle of a permutation of sites, with the ways to fill it that the permutation leaves as they are.
pub(super) struct Round {
    pub(super) sites: Vec<u32>,
    /// For each way in turn, a digit for each of the sites.
    pub(super) fillings: Vec<u32>,
}

/// The cycles, by their least sites, of a permutation of the cells `site * radix + digit`.
pub(super) fn rounds(cells: &[u32], radix: u32) -> Result<Vec<Round>> {
    let (mut is_seen, mut rounds) = (memory::filled(cells.len() / radix as usize, false)?, Vec::new());
    let path = |cell: u32| std::iter::successors(Some(cell), |&cell| Some(cells[cell as usize]));
    for first in 0..is_seen.len() as u32 {
        let sites = path(first * radix).map(|cell| cell / radix);
        let sites = memory::collect(sites.take_while(|&site| !std::mem::replace(&mut is_seen[site as usize], true)))?;
        if !sites.is_empty() {
            let starts = (first * radix..(first + 1) * radix).filter(|&cell| path(cell).nth(sites.len()) == Some(cell));
            let fillings =
                memory::collect(starts.flat_map(|cell| path(cell).take(sites.len())).map(|cell| cell % radix))?;
            memory::push(&mut rounds, Round { sites, fillings })?;
        }
    }
    Ok(rounds)
}

fn intern_live(rows: &mut Interner<u32>, row: &[u32]) -> Result<u32> {
    if row.iter().all(|&next| next == DEAD) { Ok(DEAD) } else { Ok(rows.intern(row)?.0) }
}

impl Diagram {
    /// The words of `len` digits, at least one of them, that `step` reads to the end from the state `[0, 0]`.
    pub(super) fn new(
        len: usize,
        radix: usize,
        step: impl Fn(usize, [u32; 2], u32) -> Option<[u32; 2]>,
        effort: &Effort,
    ) -> Result<Self> {
        let (mut layers, mut states, mut edges) = (memory::with_capacity(len)?, Interner::default(), 0usize);
        states.intern(&[0, 0])?;
        for site in 0..len {
            edges = edges.saturating_add(states.len() as usize * radix);
            if edges > MAX_EDGES {
                return give_up();
            }
            let (mut layer, mut next) = (Vec::new(), Interner::default());
            effort.budget.room(&mut layer, states.len() as usize * radix)?;
            for state in (0..states.len()).map(|number| states.get(number)) {
                effort.spend(radix * LOOK_UP)?;
                for digit in 0..radix as u32 {
                    let target = step(site, [state[0], state[1]], digit);
                    layer.push(target.map_or(Ok(DEAD), |target| next.intern(&target).map(|(number, _)| number))?);
                }
            }
            layers.push(layer);
            states = next;
        }
        let mut merged = memory::filled(states.len() as usize, 0)?;
        for layer in layers.iter_mut().rev() {
            effort.spend(layer.len() * 4)?;
            layer.iter_mut().filter(|next| **next != DEAD).for_each(|next| *next = merged[*next as usize]);
            let mut rows = Interner::default();
            merged = layer.chunks(radix).map(|row| intern_live(&mut rows, row)).collect::<Result<_>>()?;
            *layer = rows.into_parts().0;
        }
        Self { radix, layers }.renumbered()
    }

    pub(super) fn radix(&self) -> u32 {
        self.radix as u32
    }

    pub(super) fn len(&self) -> usize {
        self.layers.len()
    }

    /// Numbers each site's states in the order in which the site before first leads to them.
    fn renumbered(mut self) -> Result<Self> {
        let mut order = vec![0];
        for site in 0..self.layers.len() {
            let states = self.states(site + 1);
            let (mut numbers, mut next_order) = (memory::filled(states, DEAD)?, memory::with_capacity(states)?);
            let rows =
                order.iter().flat_map(|&state: &u32| &self.layers[site][state as usize * self.radix..][..self.radix]);
            let mut layer = memory::with_capacity(self.layers[site].len())?;
            layer.extend(rows.map(|&next| match numbers.get_mut(next as usize) {
                Some(number) if *number == DEAD => {
                    *number = next_order.len() as u32;
                    next_order.push(next);
                    *number
                }
                number => number.map_or(DEAD, |number| *number),
            }));
            (self.layers[site], order) = (layer, next_order);
        }
        Ok(self)
    }

    #[inline]
    fn next(&self, site: usize, state: u32, digit: usize) -> u32 {
        if state == DEAD { DEAD } else { self.layers[site][state as usize * self.radix + digit] }
    }

    /// Whether reordering a word never takes it out of the set.
    pub(super) fn ignores_order(&self, effort: &Effort) -> Result<bool> {
        for site in 1..self.layers.len() {
            effort.spend(self.layers[site - 1].len() * self.radix)?;
            for state in 0..(self.layers[site - 1].len() / self.radix) as u32 {
                let read = |a, b| self.next(site, self.next(site - 1, state, a), b);
                if (0..self.radix).any(|a| (0..a).any(|b| read(a, b) != read(b, a))) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Exchanges a site with the one before it.
    fn swap(&mut self, site: usize, effort: &Effort) -> Result<()> {
        let (len, mut rows) = (self.layers[site - 1].len(), Interner::default());
        effort.spend(len * (self.radix + LOOK_UP) + 8 * LOOK_UP)?;
        if len * self.radix > MAX_EDGES {
            return give_up();
        }
        let (mut upper, mut row) = (memory::with_capacity(len)?, memory::filled(self.radix, 0)?);
        for edges in self.layers[site - 1].chunks(self.radix) {
            for digit in 0..self.radix {
                row.iter_mut().zip(edges).for_each(|(next, &middle)| *next = self.next(site, middle, digit));
                upper.push(intern_live(&mut rows, &row)?);
            }
        }
        (self.layers[site - 1], self.layers[site]) = (upper, rows.into_parts().0);
        Ok(())
    }

    /// A copy in which `rename` has changed each site's digits, and each site has moved to its entry of `places`.
    fn moved(&self, mut places: Vec<u32>, rename: impl Fn(usize, usize) -> usize, effort: &Effort) -> Result<Self> {
        let mut moved = Self { radix: self.radix, layers: memory::with_capacity(self.len())? };
        for (site, layer) in self.layers.iter().enumerate() {
            effort.spend(8 * layer.len())?;
            let mut renamed = memory::filled(layer.len(), DEAD)?;
            for (row, renamed) in layer.chunks(self.radix).zip(renamed.chunks_mut(self.radix)) {
                row.iter().enumerate().for_each(|(digit, &next)| renamed[rename(site, digit)] = next);
            }
            moved.layers.push(renamed);
            for at in (1..=site).rev() {
                if places[at - 1] < places[at] {
                    break;
                }
                places.swap(at - 1, at);
                moved.swap(at, effort)?;
            }
            if site % 16 == 0 && moved.layers.iter().map(Vec::len).sum::<usize>() > MAX_EDGES {
                return give_up();
            }
        }
        Ok(moved)
    }

    /// Whether a permutation of the cells `site * radix + digit` takes the set to itself.
    pub(super) fn is_kept_by(&self, cells: &[u32], effort: &Effort) -> Result<bool> {
        let places = memory::collect(cells.iter().step_by(self.radix).map(|cell| cell / self.radix()))?;
        let rename = |site: usize, digit: usize| cells[site * self.radix + digit] as usize % self.radix;
        Ok(self.moved(places, rename, effort)?.renumbered()? == *self)
    }

    fn states(&self, site: usize) -> usize {
        self.layers.get(site).map_or(1, |layer| layer.len() / self.radix)
    }

    /// The state that some digits lead to, from one at the site `start`.
    fn read(&self, start: usize, state: u32, digits: &[u32]) -> usize {
        (start..).zip(digits).fold(state, |state, (site, &digit)| self.next(site, state, digit as usize)) as usize
    }

    /// The cycles of a permutation of cells, and a copy that reads them one after another unless this diagram will do.
    fn by_rounds(&self, cells: &[u32], ignores_order: bool, effort: &Effort) -> Result<(Vec<Round>, Option<Self>)> {
        let (rounds, mut places) = (rounds(cells, self.radix())?, memory::filled(self.len(), 0)?);
        rounds.iter().flat_map(|round| &round.sites).zip(0..).for_each(|(&site, place)| places[site as usize] = place);
        let is_ready = ignores_order || places.is_sorted();
        Ok((rounds, if is_ready { None } else { Some(self.moved(places, |_, digit| digit, effort)?) }))
    }

    /// A uniform one of the words that a permutation of cells leaves as they are, of which there are some. It draws a
    /// rank among them, in the lexicographic order of the cycles' first digits.
    pub(super) fn draw_fixed(
        &self,
        cells: &[u32],
        ignores_order: bool,
        random: &mut Random,
        effort: &Effort,
    ) -> Result<Vec<u32>> {
        let (rounds, moved) = self.by_rounds(cells, ignores_order, effort)?;
        // The completions of each state, from the end backwards.
        let (diagram, mut tables, mut start) = (moved.as_ref().unwrap_or(self), vec![vec![BigUint::ONE]], self.len());
        for Round { sites, fillings } in rounds.iter().rev() {
            start -= sites.len();
            let (later, states) = (&tables[tables.len() - 1], diagram.states(start));
            effort.spend(states * (32 + fillings.len()))?;
            effort.budget.claim(states * (32 + (self.len() - start) / 8))?;
            let ways = |state| -> BigUint {
                fillings.chunks(sites.len()).filter_map(|digits| later.get(diagram.read(start, state, digits))).sum()
            };
            let table = memory::collect((0..states as u32).map(ways))?;
            memory::push(&mut tables, table)?;
        }
        let (mut rank, mut state) = (random.below_big(&tables[rounds.len()][0])?, 0);
        let mut word = memory::filled(self.len(), 0)?;
        for (Round { sites, fillings }, later) in rounds.iter().zip(tables.iter().rev().skip(1)) {
            for digits in fillings.chunks(sites.len()) {
                let next = diagram.read(start, state, digits);
                match later.get(next) {
                    Some(ways) if rank < *ways => {
                        sites.iter().zip(digits).for_each(|(&site, &digit)| word[site as usize] = digit);
                        state = next as u32;
                        break;
                    }
                    Some(ways) => rank -= ways,
                    None => {}
                }
            }
            start += sites.len();
        }
        Ok(word)
    }

    /// The number of words that a permutation of cells leaves as they are. It reads them cycle by cycle, which takes
    /// no reordering if the set `ignores_order`. If it `is_signed`, each cycle of even length that is filled with ones
    /// changes the sign with which a word counts.
    pub(super) fn count_fixed(
        &self,
        cells: &[u32],
        ignores_order: bool,
        is_signed: bool,
        effort: &Effort,
    ) -> Result<BigInt> {
        let (rounds, moved) = self.by_rounds(cells, ignores_order, effort)?;
        let (diagram, mut counts, mut start) = (moved.as_ref().unwrap_or(self), vec![BigInt::from(1)], 0);
        for Round { sites, fillings } in rounds {
            let mut next = memory::filled(diagram.states(start + sites.len()), BigInt::ZERO)?;
            for (state, count) in (0..).zip(&counts).filter(|(_, count)| **count != BigInt::ZERO) {
                effort.spend(fillings.len() * (4 + count.bits() as usize / 64))?;
                for filling in fillings.chunks(sites.len()) {
                    if let Some(total) = next.get_mut(diagram.read(start, state, filling)) {
                        if is_signed && sites.len() % 2 == 0 && filling[0] == 1 {
                            *total -= count
                        } else {
                            *total += count
                        }
                    }
                }
            }
            (counts, start) = (next, start + sites.len());
        }
        Ok(counts.swap_remove(0))
    }
}
