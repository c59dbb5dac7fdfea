//! Where results go, in the numbers of the graph that was given.
//!
//! A vertex of a reduced net stands for a *bundle*: itself, then the vertices folded into it, in order. Vertices of
//! one cell have bundles that were put together in the same way, so a map of the net lifts by pairing bundles off.

use crate::Result;
use crate::base::Budget;
use crate::graph::engine::ahead;
use crate::graph::engine::goal::{Goal, Numbering};
use crate::graph::engine::net::NONE;
use crate::group::Generators;

#[derive(Clone, Copy)]
struct Bundle {
    /// The vertex after this one in whichever bundle holds it.
    next: u32,
    last: u32,
    size: u32,
}

#[derive(Default)]
pub(in crate::graph::engine) struct Output {
    /// The vertices that are settled, in the order asked for.
    pub(in crate::graph::engine) order: Vec<u32>,
    pub(in crate::graph::engine) generators: Generators,
    /// Numbers whose product is the order of the group.
    pub(in crate::graph::engine) factors: Vec<u32>,
    /// What is wanted of the piece in hand.
    pub(super) goal: Goal,
    pub(super) n: u32,
    /// Empty until something is folded.
    bundles: Vec<Bundle>,
}

fn unfold(bundles: &[Bundle], head: u32) -> impl Iterator<Item = u32> {
    let mut next = head;
    (0..bundles.get(head as usize).map_or(1, |bundle| bundle.size)).map(move |_| {
        let vertex = next;
        next = bundles.get(vertex as usize).map_or(NONE, |bundle| bundle.next);
        vertex
    })
}

impl Output {
    pub(super) fn reset(&mut self, n: usize, goal: Goal, budget: &Budget) -> Result<()> {
        self.goal = goal;
        self.generators.truncate(0);
        self.factors.clear();
        budget.room(&mut self.order, n)?;
        budget.room(&mut self.bundles, n)?;
        self.n = n as u32;
        Ok(())
    }

    /// Reads ahead the start of the bundle of `vertex`.
    pub(super) fn fetch(&self, vertex: u32) {
        ahead::fetch(&self.bundles, vertex);
    }

    /// Appends the bundle of `vertex` to that of `owner`.
    #[inline(always)]
    pub(super) fn fold(&mut self, owner: u32, vertex: u32) {
        if self.bundles.is_empty() {
            self.start_bundles();
        }
        let bundles = &mut self.bundles[..];
        let (front, back) = (bundles[owner as usize], bundles[vertex as usize]);
        bundles[front.last as usize].next = vertex;
        let owner = &mut bundles[owner as usize];
        (owner.last, owner.size) = (back.last, front.size + back.size);
    }

    #[inline(never)]
    fn start_bundles(&mut self) {
        self.bundles.extend((0..self.n).map(|last| Bundle { next: NONE, last, size: 1 }));
    }

    /// Gives the bundle of `vertex` the next places in the order.
    pub(super) fn settle(&mut self, vertex: u32) {
        if self.goal.order != Numbering::Any {
            self.order.extend(unfold(&self.bundles, vertex));
        }
    }

    /// Settles the vertices of a net, which have these `names`, in `order`.
    pub(super) fn settle_all(&mut self, order: &[u32], names: &[u32], budget: &Budget) -> Result<()> {
        if self.goal.order == Numbering::Any {
            return Ok(());
        }
        if self.bundles.is_empty() {
            self.order.extend(order.iter().map(|&vertex| names[vertex as usize]));
            return budget.spend(order.len());
        }
        for batch in order.chunks(ahead::BATCH) {
            budget.spend(batch.len())?;
            batch.iter().for_each(|&vertex| self.fetch(names[vertex as usize]));
            batch.iter().for_each(|&vertex| self.settle(names[vertex as usize]));
        }
        Ok(())
    }

    /// Notes that `vertex` is the `rank`-th, from 2, of some interchangeable bundles, and comes after `before`.
    pub(super) fn interchange(&mut self, before: u32, vertex: u32, rank: u32, budget: &Budget) -> Result<()> {
        if !self.goal.group {
            return Ok(());
        }
        let pairs = unfold(&self.bundles, before).zip(unfold(&self.bundles, vertex));
        swap(&mut self.generators, pairs, vertex, budget)?;
        budget.push(&mut self.factors, rank)
    }

    /// The same for two runs of `len` settled vertices, at `before` and `start` in the order.
    pub(super) fn interchange_runs(
        &mut self,
        [before, start]: [usize; 2],
        len: usize,
        rank: u32,
        budget: &Budget,
    ) -> Result<()> {
        let pairs = (0..len).map(|at| (self.order[before + at], self.order[start + at]));
        swap(&mut self.generators, pairs, self.order[start], budget)?;
        budget.push(&mut self.factors, rank)
    }

    /// Takes in the group, if that is wanted, of a net whose vertices have these `names`.
    pub(super) fn lift(
        &mut self,
        generators: &Generators,
        factors: &[u32],
        names: &[u32],
        budget: &Budget,
    ) -> Result<()> {
        if !self.goal.group {
            return Ok(());
        }
        budget.extend(&mut self.factors, factors)?;
        let bare = self.bundles.is_empty() || names.iter().all(|&name| self.bundles[name as usize].size == 1);
        for (index, moves) in generators.iter().enumerate() {
            let named = moves.iter().map(|pair| pair.map(|vertex| names[vertex as usize]));
            if bare {
                self.generators.extend(named, budget)?;
            } else {
                for (from, to) in
                    named.flat_map(|[from, to]| unfold(&self.bundles, from).zip(unfold(&self.bundles, to)))
                {
                    self.generators.push(from, to, budget)?;
                }
            }
            self.generators.finish(names[generators.base(index) as usize], budget)?;
        }
        Ok(())
    }
}

fn swap(
    generators: &mut Generators,
    pairs: impl Iterator<Item = (u32, u32)>,
    base: u32,
    budget: &Budget,
) -> Result<()> {
    for (a, b) in pairs {
        generators.push(a, b, budget)?;
        generators.push(b, a, budget)?;
    }
    generators.finish(base, budget)
}
