//! A graph that is being extended, and the sets of neighbours that a new vertex could have.
//!
//! The new vertex must have the least degree. So it has few neighbours, and if it has more than some old vertex, all
//! such vertices are among them. Of twins, the lower are taken first.

use super::Conditions;
use super::hashing::{Matrix, onward, select};
use super::judge::Judge;
use super::outlook::Outlook;
use super::permutation::Permutation;
use crate::Result;
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::graph::bit_rows::{Rows, WIDTH, first, members};

/// Some of the new vertex's neighbours.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    pub(super) set: u32,
    /// The vertices that may yet join them.
    free: u32,
    degree_sum: u32,
}

#[derive(Clone, Default)]
pub(super) struct Parent {
    pub(super) rows: Rows,
    pub(super) count: usize,
    degrees: [u16; WIDTH],
    /// For each vertex, the sum of its neighbours' degrees.
    degree_sums: [u16; WIDTH],
    least_degree: u32,
    /// The vertices of the least degree, and those of one more.
    lowest: [u32; 2],
    /// The vertices that can take another edge.
    open: u32,
    twins: Rows,
    /// For each vertex, those with which a common new neighbour would close a forbidden cycle.
    conflicts: Rows,
    /// The components that the new vertex must join, if there are several.
    apart: Rows,
    apart_count: usize,
    /// The numbers of neighbours that are still to be tried.
    sizes: u32,
    size: u32,
    stack: [Choice; WIDTH],
    depth: usize,
    /// A choice that was interrupted, and comes again.
    pub(super) held: Option<Choice>,
    generators: Vec<Permutation>,
    has_generators: bool,
}

/// The graph with one more vertex.
#[inline(always)]
pub(super) fn with_vertex(rows: &Rows, vertex: usize, neighbors: u32) -> Rows {
    let mut grown = *rows;
    for (other, row) in grown.iter_mut().enumerate() {
        let own = if other as u32 == vertex as u32 { neighbors } else { 0 };
        *row |= own | if neighbors & 1 << other == 0 { 0 } else { 1 << vertex };
    }
    grown
}

impl Parent {
    /// Starts on the children of a graph.
    pub(super) fn open(&mut self, (rows, count): (&Rows, usize), wanted: &Conditions, outlook: &Outlook, cpu: Cpu) {
        (self.rows, self.count, self.depth, self.held, self.has_generators) = (*rows, count, 0, None, false);
        match count {
            ..=16 => self.survey::<16>(wanted, outlook, cpu),
            _ => self.survey::<32>(wanted, outlook, cpu),
        }
    }

    fn survey<const N: usize>(&mut self, wanted: &Conditions, outlook: &Outlook, cpu: Cpu) {
        on_narrow_cpu!(cpu, {
            let (matrix, all) = (Matrix::<N>::new(&self.rows, self.count, cpu), first(self.count));
            let degrees = matrix.degrees();
            let least = degrees
                .iter()
                .zip(onward::<N>(self.count))
                .fold(31, |least, (degree, unused)| least.min(degree | unused));
            let edges = usize::from(degrees.iter().sum::<u16>() / 2);
            self.least_degree = least.into();
            self.lowest[0] = select(&degrees, |degree| degree == least) & all;
            self.lowest[1] = select(&degrees, |degree| degree == least + 1) & all;
            self.open = select(&degrees, |degree| degree < wanted.degrees.most as u16) & all;
            self.sizes = outlook.next_degrees(self.count, edges) & first(WIDTH.min(usize::from(least) + 2));
            self.degrees[..N].copy_from_slice(&degrees);
            self.degree_sums[..N].copy_from_slice(&matrix.sums(&degrees));
            self.twins = matrix.twins();
            self.forbid_short_cycles(wanted);
            if wanted.connected || wanted.bipartite || wanted.is_acyclic() {
                self.survey_components(wanted, edges);
            }
        })
    }

    #[inline(always)]
    fn neighbors(&self, set: u32) -> u32 {
        members(set).fold(0, |all, vertex| all | self.rows[vertex])
    }

    /// Two neighbours at distance d close a cycle of d + 2.
    #[inline(always)]
    fn forbid_short_cycles(&mut self, wanted: &Conditions) {
        self.conflicts = if wanted.girth > 3 { self.rows } else { Rows::default() };
        if wanted.girth <= 4 || wanted.is_acyclic() {
            return;
        }
        for vertex in members(self.open) {
            let (mut near, mut rim) = (self.rows[vertex] | 1 << vertex, self.rows[vertex]);
            for _ in 4..wanted.girth {
                rim = self.neighbors(rim) & !near;
                near |= rim;
            }
            self.conflicts[vertex] = near ^ 1 << vertex;
        }
    }

    #[inline(always)]
    fn survey_components(&mut self, wanted: &Conditions, edges: usize) {
        let (mut unseen, mut count, mut is_closed) = (first(self.count), 0, false);
        while unseen != 0 {
            // The vertices at even and at odd distances from the first, in either order.
            let (mut rim, mut sides) = (unseen & unseen.wrapping_neg(), [0, 0]);
            while rim != 0 {
                (sides, unseen) = ([sides[1] | rim, sides[0]], unseen ^ rim);
                rim = self.neighbors(rim) & unseen;
            }
            let component = sides[0] | sides[1];
            if wanted.is_acyclic() {
                members(component).for_each(|vertex| self.conflicts[vertex] = component ^ 1 << vertex);
            } else if wanted.bipartite {
                members(component)
                    .for_each(|vertex| self.conflicts[vertex] |= sides[(sides[0] >> vertex & 1) as usize]);
            }
            self.apart[count] = component;
            (count, is_closed) = (count + 1, is_closed || component & self.open == 0);
        }
        let to_come = wanted.vertices as usize - self.count;
        self.apart_count = if wanted.connected && to_come == 1 && count > 1 { count } else { 0 };
        self.sizes &= !first(self.apart_count);
        if wanted.connected && (is_closed || (edges + count + to_come - 1) as i64 > wanted.edges.most) {
            self.sizes = 0;
        }
    }

    /// The next set of neighbours that the conditions allow.
    #[inline(always)]
    pub(super) fn next_choice(&mut self) -> Option<Choice> {
        if self.held.is_some() {
            return self.held.take();
        }
        loop {
            let choice = match self.depth.checked_sub(1) {
                None if self.sizes == 0 => return None,
                None => self.begin_size(),
                Some(top) => self.extend(top % WIDTH),
            };
            match choice {
                Some(choice) if choice.set.count_ones() == self.size => return Some(choice),
                Some(choice) => (self.stack[self.depth % WIDTH], self.depth) = (choice, self.depth + 1),
                None => {}
            }
        }
    }

    /// The neighbours that every set of the next size has, if they agree.
    #[inline(always)]
    fn begin_size(&mut self) -> Option<Choice> {
        self.size = self.sizes.trailing_zeros();
        self.sizes &= self.sizes - 1;
        let set = if self.size > self.least_degree { self.lowest[0] } else { 0 };
        let allowed = members(set).fold(self.open, |allowed, vertex| allowed & !self.conflicts[vertex]);
        let choice = Choice { set, free: allowed & !set, degree_sum: set.count_ones() * self.least_degree };
        (set & !allowed == 0 && set.count_ones() <= self.size).then_some(choice)
    }

    /// Adds the next free vertex to the choice on top of the stack, or drops a choice that cannot be filled.
    #[inline(always)]
    fn extend(&mut self, top: usize) -> Option<Choice> {
        let Choice { set, free, degree_sum } = self.stack[top];
        if (set | free).count_ones() < self.size {
            self.depth = top;
            return None;
        }
        let vertex = free.trailing_zeros() as usize % WIDTH;
        self.stack[top].free &= !self.twins[vertex];
        Some(Choice {
            set: set | 1 << vertex,
            free: free & (free - 1) & !self.conflicts[vertex],
            degree_sum: degree_sum + u32::from(self.degrees[vertex]),
        })
    }

    /// Whether the child is the one graph of its class that is kept.
    #[inline(always)]
    pub(super) fn keeps(&mut self, choice: Choice, judge: &mut Judge, budget: &Budget) -> Result<bool> {
        let set = choice.set;
        if self.apart[..self.apart_count].iter().any(|component| component & set == 0) {
            return Ok(false);
        }
        let Some(rivals) = self.rivals(choice) else { return Ok(false) };
        if !self.has_generators && set != 0 && set != self.open && set != self.lowest[0] {
            judge.group((&self.rows, self.count), &self.twins, &mut self.generators, budget)?;
            self.has_generators = true;
        }
        if self.has_generators && !judge.orbit.is_least(set, &self.generators, budget)? {
            return Ok(false);
        }
        Ok(rivals == 0
            || judge.is_chosen((&with_vertex(&self.rows, self.count, set), self.count + 1), rivals, budget)?)
    }

    /// The vertex to delete has the least degree, and then the least sum of its neighbours' degrees. These are the old
    /// vertices that tie with the new one and are not its twins; `None` if one beats it.
    #[inline(always)]
    fn rivals(&self, Choice { set, degree_sum, .. }: Choice) -> Option<u32> {
        let same_degree = match self.size.cmp(&self.least_degree) {
            std::cmp::Ordering::Less => 0,
            std::cmp::Ordering::Equal => self.lowest[0] & !set,
            std::cmp::Ordering::Greater => self.lowest[0] | self.lowest[1] & !set,
        };
        let (own, mut rivals) = (degree_sum + self.size, 0);
        for vertex in members(same_degree) {
            let row = self.rows[vertex];
            let sum = u32::from(self.degree_sums[vertex]) + (row & set).count_ones() + (set >> vertex & 1) * self.size;
            if sum < own {
                return None;
            }
            rivals |= u32::from((sum == own) & (row != set & !(1 << vertex))) << vertex;
        }
        Some(rivals)
    }
}
