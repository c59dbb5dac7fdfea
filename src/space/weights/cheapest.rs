//! The paths through layers by rising cost, and among equals in the order of their edges.
//!
//! Each state keeps the ways to the end that have been asked of it, in order. Its next is the least of one candidate for
//! each edge, and taking that asks at most one state of the next layer for one more.
//! This is Jiménez and Marzal's recursive enumeration algorithm, run as a loop.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::kernel::strides::Layer;
use crate::natural::Natural;
use crate::{BigUint, ErrorKind, Result, memory};

/// An edge of a state, and then way number `rest` of the state that it leads to.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Way<R> {
    cost: R,
    edge: usize,
    rest: usize,
}

/// A state that has been asked for more than its cheapest way.
struct Asked<R> {
    later: Vec<Way<R>>,
    candidates: BinaryHeap<Reverse<Way<R>>>,
    is_spent: bool,
}

struct State<R> {
    cheapest: Option<Way<R>>,
    /// Its place among those that have been asked.
    asked: Option<usize>,
}

pub(super) struct Search<R> {
    layers: Vec<Layer>,
    /// For each layer, the cost of each value that may be taken.
    costs: Vec<Vec<Option<R>>>,
    /// For each layer, and for the end.
    states: Vec<Vec<State<R>>>,
    asked: Vec<Asked<R>>,
    given: usize,
}

pub(super) trait Paths: Send + Sync {
    /// Writes the value of the next path in each layer, and gives its cost. After an error it must not be called again.
    fn next(&mut self, values: &mut [u32]) -> Result<Option<BigUint>>;
}

impl<R: Natural> Search<R> {
    /// The cost of every path must fit `R`.
    pub(super) fn new(layers: Vec<Layer>, costs: Vec<Vec<Option<R>>>) -> Result<Self> {
        let mut states = memory::collect((0..=layers.len()).map(|_| Vec::new()))?;
        states[layers.len()].push(State { cheapest: Some(Way { cost: R::from(0), edge: 0, rest: 0 }), asked: None });
        let mut search = Self { layers, costs, states, asked: Vec::new(), given: 0 };
        for (at, layer) in search.layers.iter().enumerate().rev() {
            let state = |state| State { cheapest: search.first_ways(at, state).min(), asked: None };
            search.states[at] = memory::collect((0..layer.len()).map(state))?;
        }
        Ok(search)
    }

    /// A way that has been found.
    fn way(&self, at: usize, state: usize, number: usize) -> Option<&Way<R>> {
        let State { cheapest, asked } = &self.states[at][state];
        if number == 0 { cheapest.as_ref() } else { self.asked[(*asked)?].later.get(number - 1) }
    }

    fn through(&self, at: usize, state: usize, edge: usize, rest: usize) -> Option<Way<R>> {
        let [value, target] = self.layers[at].edges(state)[edge];
        let (own, after) = (self.costs[at][value as usize].as_ref()?, self.way(at + 1, target as usize, rest)?);
        Some(Way { cost: after.cost.clone().plus(own), edge, rest })
    }

    /// The cheapest way through each edge.
    fn first_ways(&self, at: usize, state: usize) -> impl Iterator<Item = Way<R>> {
        (0..self.layers[at].edges(state).len()).filter_map(move |edge| self.through(at, state, edge, 0))
    }

    /// Finds a way of the first state, if it has one more than those found.
    fn find(&mut self, mut number: usize) -> Result<()> {
        let (mut state, mut wanting) = (0, Vec::new());
        for at in 0..self.layers.len() {
            let is_spent = self.states[at][state].asked.is_some_and(|asked| self.asked[asked].is_spent);
            if is_spent || self.way(at, state, number).is_some() {
                break;
            }
            let Some(&Way { edge, rest, .. }) = self.way(at, state, number.saturating_sub(1)) else { break };
            memory::push(&mut wanting, (state, edge, rest + 1))?;
            (state, number) = (self.layers[at].edges(state)[edge][1] as usize, rest + 1);
        }
        for (at, &(state, edge, rest)) in wanting.iter().enumerate().rev() {
            let place = self.states[at][state].asked.unwrap_or(self.asked.len());
            if place == self.asked.len() {
                let others = memory::collect(self.first_ways(at, state).filter(|way| way.edge != edge).map(Reverse))?;
                memory::push(&mut self.asked, Asked { later: Vec::new(), candidates: others.into(), is_spent: false })?;
                self.states[at][state].asked = Some(place);
            }
            let successor = self.through(at, state, edge, rest);
            let Asked { later, candidates, is_spent } = &mut self.asked[place];
            candidates.try_reserve(1)?;
            candidates.extend(successor.map(Reverse));
            match candidates.pop() {
                Some(Reverse(way)) => memory::push(later, way)?,
                None => *is_spent = true,
            }
        }
        Ok(())
    }
}

impl<R: Natural> Paths for Search<R> {
    fn next(&mut self, values: &mut [u32]) -> Result<Option<BigUint>> {
        self.find(self.given)?;
        let Some(cost) = self.way(0, 0, self.given).and_then(|way| way.cost.convert()) else { return Ok(None) };
        let (mut state, mut number) = (0, self.given);
        for (at, value) in values.iter_mut().enumerate() {
            let way = self.way(at, state, number).ok_or(ErrorKind::Internal)?;
            let [taken, target] = self.layers[at].edges(state)[way.edge];
            (*value, state, number) = (taken, target as usize, way.rest);
        }
        self.given += 1;
        Ok(Some(cost))
    }
}
