//! Automata that read one object together, each over its own span of it.

use std::ops::Range;

use super::definition::{Automaton, Values};
use super::limit::Limit;
use crate::base::interner::Interner;
use crate::{Result, memory};

/// What a refusal calls a rule, and the rule's column or 0.
#[derive(Clone)]
pub(crate) struct Label(pub(crate) String, pub(crate) u64);

pub(super) struct Member {
    automaton: Box<dyn Automaton>,
    span: Range<usize>,
    state: Range<usize>,
    /// `None` for a family.
    label: Option<Label>,
}

/// It accepts what all its members do. Its state is theirs, end to end.
#[derive(Default)]
pub(crate) struct Product {
    members: Vec<Member>,
    pub(super) len: usize,
    pub(super) state_len: usize,
    /// Whether an object ends once its elements sum to `len`, and zeros follow.
    pub(super) is_padded: bool,
    /// The only values that a table need try, ascending; or none, for all.
    pub(super) tried: Vec<u32>,
}

impl Product {
    pub(crate) fn of_family(automaton: Box<dyn Automaton>, len: usize, is_padded: bool) -> Self {
        let state_len = automaton.state_len();
        Self {
            members: vec![Member { automaton, span: 0..len, state: 0..state_len, label: None }],
            len,
            state_len,
            is_padded,
            tried: Vec::new(),
        }
    }

    pub(super) fn trying_only(self, tried: Vec<u32>) -> Self {
        Self { tried, ..self }
    }

    /// The indexes in `tried` of those among some values, or if all are tried, the values themselves.
    pub(super) fn indexes(&self, values: Values) -> Values {
        if self.tried.is_empty() {
            return values;
        }
        let below = |bound: u64| self.tried.partition_point(|&value| u64::from(value) < bound) as i64;
        Values::new(below(values.low.into()), below(u64::from(values.high) + 1) - 1)
    }

    /// Adds a rule, which reads all that the members so far do.
    pub(crate) fn add(&mut self, automaton: Box<dyn Automaton>, label: Label) -> Result<()> {
        let state = self.state_len..self.state_len + automaton.state_len();
        self.state_len = state.end;
        memory::push(&mut self.members, Member { automaton, span: 0..self.len, state, label: Some(label) })
    }

    /// Goes on to read what `next` does. Neither is padded.
    pub(crate) fn append(&mut self, next: Self) -> Result<()> {
        let moved = |range: Range<usize>, by| range.start + by..range.end + by;
        for Member { automaton, span, state, label } in next.members {
            let (span, state) = (moved(span, self.len), moved(state, self.state_len));
            memory::push(&mut self.members, Member { automaton, span, state, label })?;
        }
        (self.len, self.state_len) = (self.len + next.len, self.state_len + next.state_len);
        Ok(())
    }

    /// For each position, the values that its family allows whatever the state.
    pub(crate) fn bounds(&self) -> Result<Vec<Values>> {
        let mut all = memory::filled(self.len, Values::ALL)?;
        for member in self.members.iter().filter(|member| member.label.is_none()) {
            for (at, bounds) in all[member.span.clone()].iter_mut().enumerate() {
                *bounds = member.automaton.bounds(at);
            }
        }
        Ok(all)
    }

    pub(super) fn member_count(&self) -> usize {
        self.members.len()
    }

    /// Whether the members that have nothing to read accept that.
    pub(super) fn can_start(&self, zeros: &[u64]) -> bool {
        let mut idle = self.members.iter().filter(|member| member.span.is_empty());
        idle.all(|member| member.automaton.accepts(&zeros[member.state.clone()]))
    }

    pub(super) fn after(&self, at: usize, value: u32) -> usize {
        at + if self.is_padded { value as usize } else { 1 }
    }

    /// The members that read at `at`.
    pub(super) fn step(&self, at: usize) -> Result<Step<'_>> {
        let members = memory::collect(self.members.iter().filter(|member| member.span.contains(&at)))?;
        let growing = memory::collect(members.iter().copied().filter(|member| member.automaton.grows()))?;
        Ok(Step { product: self, members, growing, at })
    }

    /// The first rule that refuses an object of the families, whose elements come in the order of reading.
    pub(crate) fn broken_rule(&self, object: &[u32]) -> Result<Option<&Label>> {
        let mut state = memory::filled(self.state_len, 0)?;
        let mut refuses = |member: &&Member| {
            let (automaton, state) = (&member.automaton, &mut state[member.state.clone()]);
            let (mut at, mut followers) = (0, Values::ALL);
            for &value in object[member.span.clone()].iter().take_while(|&&value| value > 0 || !self.is_padded) {
                if !followers.meet(automaton.values(at, state)).contains(value) || !automaton.read(at, state, value) {
                    return true;
                }
                (at, followers) = (self.after(at, value), automaton.followers(at, value));
            }
            !automaton.accepts(state)
        };
        Ok(self
            .members
            .iter()
            .filter(|member| member.label.is_some())
            .find(&mut refuses)
            .and_then(|member| member.label.as_ref()))
    }

    /// Like [`Product::blame`], where the table's numbers are what is large.
    pub(super) fn blame_counts(&self) -> (String, u64) {
        let Some(Label(rule, column)) = self.members.iter().rev().find_map(|member| member.label.as_ref()) else {
            return ("its counts are too long".into(), 0);
        };
        (format!("the rule {rule} needs a long count for each of its states"), *column)
    }

    /// Says why a table with these states at one position is large, and gives the column of the rule to blame.
    pub(super) fn blame(&self, states: &Interner<u64>) -> (String, u64) {
        const SAMPLE: u32 = 1 << 14;
        let variety = |member: &Member| {
            let mut seen = Interner::default();
            for number in (0..states.len()).step_by(states.len().div_ceil(SAMPLE).max(1) as usize) {
                let _ = seen.intern(&states.get(number)[member.state.clone()]);
            }
            (seen.len(), member.state.len())
        };
        let varied = || self.members.iter().rev().map(|member| (variety(member), member));
        let families = varied().filter(|(_, member)| member.label.is_none()).map(|(variety, _)| variety).max();
        let rules = varied().filter_map(|(variety, member)| Some((variety, member.label.as_ref()?)));
        match rules.max_by_key(|&(variety, _)| variety) {
            Some((variety, Label(rule, column))) if Some(variety) > families && variety.0 != 1 => {
                (format!("the rule {rule} makes its states grow"), *column)
            }
            Some((_, Label(rule, column))) => (format!("the rule {rule} needs one for the whole family"), *column),
            None => ("the family has too many states".into(), 0),
        }
    }
}

/// A product at one position.
pub(super) struct Step<'a> {
    product: &'a Product,
    members: Vec<&'a Member>,
    growing: Vec<&'a Member>,
    at: usize,
}

impl Step<'_> {
    /// The work of trying one value.
    pub(super) fn cost(&self) -> usize {
        self.product.state_len + self.members.iter().map(|member| 6 + member.automaton.cost()).sum::<usize>()
    }

    /// Charges what the members have spent on reading.
    #[inline]
    pub(super) fn charge(&self, limit: &mut Limit) -> Result<()> {
        self.growing.iter().try_for_each(|member| member.automaton.charge(limit))
    }

    pub(super) fn values(&self, state: &[u64]) -> Values {
        let of = |member: &&Member| member.automaton.values(self.at - member.span.start, &state[member.state.clone()]);
        self.members.iter().map(of).fold(Values::ALL, Values::meet)
    }

    /// A member that has read its last element must accept, and then forgets its state.
    #[inline]
    pub(super) fn read(&self, state: &mut [u64], value: u32) -> bool {
        let after = self.product.after(self.at, value);
        self.members.iter().all(|member| {
            let state = &mut state[member.state.clone()];
            if !member.automaton.read(self.at - member.span.start, state, value) {
                return false;
            }
            let is_over = after == member.span.end;
            let is_fine = !is_over || member.automaton.accepts(state);
            if is_over {
                state.fill(0);
            }
            is_fine
        })
    }

    #[inline]
    pub(super) fn followers(&self, value: u32) -> Values {
        let after = self.product.after(self.at, value);
        let going_on = self.members.iter().filter(|member| after < member.span.end);
        going_on
            .map(|member| member.automaton.followers(self.at - member.span.start, value))
            .fold(Values::ALL, Values::meet)
    }
}
