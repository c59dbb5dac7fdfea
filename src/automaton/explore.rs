//! Finds the states of a product that some prefix reaches, one position after another and without recursion.

use std::collections::VecDeque;
use std::ops::Range;

use super::definition::Values;
use super::limit::Limit;
use super::product::Product;
use crate::base::interner::Interner;
use crate::{Result, memory};

/// What a position, a state beyond its words, and a transition are charged: about their peak while a table is built.
const LAYER_BYTES: usize = 192;
const STATE_BYTES: usize = 48;
const EDGE_BYTES: usize = 32;

/// The steps that a transition is charged, mostly for the cache miss in finding its target.
const EDGE_STEPS: usize = 32;

/// The states found so far at one position, each with the values that may be read from it.
#[derive(Default)]
struct Frontier {
    states: Interner<u64>,
    values: Vec<Values>,
}

/// The reachable states, numbered by position and then as they were found.
pub(super) struct Reachable {
    /// For each position, its first state; then the number of states.
    firsts: Vec<u32>,
    /// For each state, its first edge; then the number of edges.
    starts: Vec<u32>,
    /// A value, and the state that it leads to, counted within that state's position.
    edges: Vec<[u32; 2]>,
}

impl Reachable {
    pub(super) fn states(&self, at: usize) -> Range<usize> {
        self.firsts[at] as usize..self.firsts[at + 1] as usize
    }

    pub(super) fn state_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn edges(&self, state: usize) -> &[[u32; 2]] {
        &self.edges[self.starts[state] as usize..self.starts[state + 1] as usize]
    }
}

impl Limit {
    /// Fails at once if no table for objects of this width under so many rules would fit.
    pub(crate) fn admit(mut self, width: usize, rules: usize) -> Result<()> {
        self.take(width.saturating_mul(LAYER_BYTES + 16 * rules), 0)
    }
}

pub(super) fn explore(product: &Product, limit: &mut Limit) -> Result<Reachable> {
    let mut ahead = VecDeque::from([Frontier::default()]);
    search(product, limit, &mut ahead).map_err(|error| {
        let widest = ahead.iter().map(|frontier| &frontier.states).max_by_key(|states| states.len());
        limit.refusal(error, || product.blame(widest.unwrap_or(&Interner::default())))
    })
}

/// `ahead` holds the frontiers from the present position on.
fn search(product: &Product, limit: &mut Limit, ahead: &mut VecDeque<Frontier>) -> Result<Reachable> {
    let state_bytes = STATE_BYTES + 8 * product.state_len;
    limit.take(product.len * LAYER_BYTES + 4 * state_bytes, product.len * product.member_count())?;
    let mut found = Reachable { firsts: vec![0], starts: vec![0], edges: Vec::new() };
    let (mut state, mut next) = (memory::filled(product.state_len, 0)?, memory::filled(product.state_len, 0)?);
    if product.can_start(&state) {
        ahead[0].add(&state, Values::ALL)?;
    }
    for at in 0..product.len {
        let step = product.step(at)?;
        let cost = step.cost();
        for number in 0..ahead[0].states.len() {
            state.copy_from_slice(ahead[0].states.get(number));
            let values = product.indexes(step.values(&state).meet(ahead[0].values[number as usize]));
            limit.take(0, cost.saturating_mul((values.high.saturating_sub(values.low) as usize) + 2))?;
            for value in (values.low..=values.high).map(|index| *product.tried.get(index as usize).unwrap_or(&index)) {
                next.copy_from_slice(&state);
                let is_read = step.read(&mut next, value);
                step.charge(limit)?;
                if !is_read {
                    continue;
                }
                let distance = product.after(at, value) - at;
                if distance >= ahead.len() {
                    ahead.try_reserve(distance + 1 - ahead.len())?;
                    ahead.resize_with(distance + 1, Frontier::default);
                }
                let followers = step.followers(value);
                if !followers.is_empty() {
                    let (target, is_new) = ahead[distance].add(&next, followers)?;
                    limit.take(EDGE_BYTES + if is_new { state_bytes } else { 0 }, EDGE_STEPS)?;
                    memory::push(&mut found.edges, [value, target])?;
                }
            }
            memory::push(&mut found.starts, found.edges.len() as u32)?;
        }
        let state_count = found.state_count() as u32;
        memory::push(&mut found.firsts, state_count)?;
        ahead.pop_front();
        ahead.resize_with(ahead.len().max(1), Frontier::default);
    }
    // Every member has forgotten its state, so at most one is left, with no edges.
    if ahead[0].states.len() > 0 {
        memory::push(&mut found.starts, found.edges.len() as u32)?;
    }
    let state_count = found.state_count() as u32;
    memory::push(&mut found.firsts, state_count)?;
    Ok(found)
}

impl Frontier {
    #[inline]
    fn add(&mut self, state: &[u64], values: Values) -> Result<(u32, bool)> {
        let (number, is_new) = self.states.intern(state)?;
        match self.values.get_mut(number as usize) {
            Some(known) => *known = known.hull(values),
            None => memory::push(&mut self.values, values)?,
        }
        Ok((number, is_new))
    }
}
