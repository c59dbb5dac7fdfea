//! One automaton for many conditions. Its state is the residue of each condition that is still open.
//!
//! A residue that waits for one element only is replaced by the values that it bans there. Prefixes that ban the same
//! values are then one state, and one that bans all of a position's is dropped at once. That is forward checking:
//! Haralick and Elliott, Increasing tree search efficiency for constraint satisfaction problems, 1980.

use std::cell::RefCell;

use super::fields::{Field, Need, allot};
use super::residues::{Residue, Residues};
use super::term::Term;
use crate::automaton::{Automaton, Limit, Values};
use crate::rule::layout::Layout;
use crate::{Error, Result, memory};

/// A position with more values than this keeps no bans.
const MAX_BANNED: u32 = 1 << 10;
/// A condition on more positions than this makes room for bans only at its last.
const MAX_BANNING: usize = 8;

struct Condition {
    whole: Residue,
    first: u32,
    /// Its residue xor true, unless bans always take its place.
    field: Option<Field>,
}

/// A position that some condition mentions.
struct Place {
    at: u32,
    values: Values,
    /// A flag for each value that the conditions on this position alone allow. Empty if it keeps no bans.
    allowed: Vec<u64>,
    /// The position from which it has room for bans, and that room.
    bans: Option<(u32, Field)>,
    conditions: Vec<u32>,
}

/// What grows as the automaton reads.
struct Memory {
    residues: Residues,
    /// For each residue that waits for one element, where its bans are, once they are known.
    known: Vec<Option<u32>>,
    bans: Vec<u64>,
    charged: Limit,
    failure: Option<Error>,
}

struct Network {
    conditions: Vec<Condition>,
    /// In the order of reading.
    places: Vec<Place>,
    /// For each position from the first place to the last, the first place that is not before it.
    nearest: Vec<u32>,
    state_len: usize,
    /// The last position at which a condition starts.
    last_start: u32,
    is_never_true: bool,
    /// Whether each element bans its value at all later places, as the family does anyway.
    bans_repeats: bool,
    memory: RefCell<Memory>,
}

/// The automaton of the objects on which all the terms hold.
pub(in crate::rule) fn network(terms: Vec<Term>, layout: &Layout) -> Result<Box<dyn Automaton>> {
    let (mut parts, mut residues) = (Vec::new(), Residues::new(layout.limit)?);
    terms.into_iter().try_for_each(|term| term.split(&mut parts))?;
    let (mut scopes, mut is_never_true) = (memory::with_capacity(parts.len())?, false);
    for part in &parts {
        let whole = residues.truth_of(part, layout)?;
        let mut scope = layout.times(&part.positions()?)?;
        scope.retain(|&at| !layout.bounds[at as usize].is_empty());
        is_never_true |= residues.reach(whole).high == 0;
        if whole != Residue::TRUE && !is_never_true {
            scopes.push((whole, scope));
        }
    }
    let mut mentioned = memory::collect(scopes.iter().flat_map(|(_, scope)| scope.iter().copied()))?;
    mentioned.sort_unstable();
    mentioned.dedup();
    let span = mentioned.first().map_or(0..0, |&first| first..mentioned[mentioned.len() - 1] + 1);
    residues.limit.take(256 * mentioned.len() + 4 * span.len(), span.len())?;
    let mut network = Network {
        conditions: Vec::new(),
        places: memory::collect(mentioned.iter().map(|&at| Place::new(at, layout.bounds[at as usize])))?,
        nearest: memory::collect(span.map(|at| mentioned.partition_point(|&other| other < at) as u32))?,
        state_len: 0,
        last_start: 0,
        is_never_true,
        bans_repeats: layout.facts.is_permutation && !layout.has_classes && layout.len <= 64,
        memory: Memory { residues, known: Vec::new(), bans: Vec::new(), charged: layout.limit, failure: None }.into(),
    };
    network.arrange(&scopes)?;
    Ok(Box::new(network))
}

impl Place {
    fn new(at: u32, values: Values) -> Self {
        let count = if values.high - values.low < MAX_BANNED { values.high - values.low + 1 } else { 0 };
        let allowed = (0..count).step_by(64).map(|first| u64::MAX >> 64u32.saturating_sub(count - first)).collect();
        Self { at, values, allowed, bans: None, conditions: Vec::new() }
    }

    /// Adds bans, and says whether any value is left.
    #[inline]
    fn ban(&self, field: Field, state: &mut [u64], bans: &[u64]) -> bool {
        let mut left = 0;
        for (word, (allowed, more)) in self.allowed.iter().zip(bans).enumerate() {
            let banned = field.get(state, word) | more & allowed;
            field.set(state, word, banned);
            left |= allowed ^ banned;
        }
        left != 0
    }
}

impl Memory {
    /// The values that make a residue false, which waits only for that place.
    #[inline]
    fn bans(&mut self, residue: Residue, place: &Place) -> Result<&[u64]> {
        let node = residue.node().unwrap_or(0);
        if self.known.get(node).is_none_or(Option::is_none) {
            let (start, Values { low, high }) = (self.bans.len(), place.values);
            self.residues.limit.take(16 * place.allowed.len(), 0)?;
            place.allowed.iter().try_for_each(|_| memory::push(&mut self.bans, 0))?;
            for (value, bit) in (low..=high).zip(0..) {
                let is_banned = self.residues.given(residue, place.at, place.values, value)? != Residue::TRUE;
                self.bans[start + bit / 64] |= u64::from(is_banned) << (bit % 64);
            }
            self.known.try_reserve((node + 1).saturating_sub(self.known.len()))?;
            self.known.resize(self.known.len().max(node + 1), None);
            self.known[node] = Some(start as u32);
        }
        Ok(&self.bans[self.known[node].unwrap_or(0) as usize..])
    }
}

impl Network {
    /// The index of the first place that is not before a position.
    #[inline]
    fn place_from(&self, at: u32) -> usize {
        let offset = self.places.first().map_or(0, |first| at.saturating_sub(first.at));
        self.nearest.get(offset as usize).map_or(self.places.len(), |&index| index as usize)
    }

    /// Gives each condition to its places, and lays out the state.
    fn arrange(&mut self, scopes: &[(Residue, Vec<u32>)]) -> Result<()> {
        let mut lasts = Vec::new();
        for (whole, scope) in scopes {
            let indexes = memory::collect(scope.iter().map(|&at| self.place_from(at)))?;
            let (first, last) = (scope[0], indexes[indexes.len() - 1]);
            let keeps_bans = !self.places[last].allowed.is_empty();
            self.last_start = self.last_start.max(first);
            if scope.len() == 1 && keeps_bans {
                let bans = self.memory.get_mut().bans(*whole, &self.places[last])?;
                self.places[last].allowed.iter_mut().zip(bans).for_each(|(allowed, banned)| *allowed &= !banned);
                self.is_never_true |= self.places[last].allowed.iter().all(|&allowed| allowed == 0);
                continue;
            }
            let has_field = scope.len() > 1 + usize::from(keeps_bans);
            for (order, &index) in indexes.iter().enumerate() {
                let place = &mut self.places[index];
                if order == 0 || has_field {
                    memory::push(&mut place.conditions, self.conditions.len() as u32)?;
                }
                if order > 0 && !place.allowed.is_empty() && (index == last || scope.len() <= MAX_BANNING) {
                    let from =
                        if self.bans_repeats { 0 } else { place.bans.map_or(first, |(from, _)| from.min(first)) };
                    place.bans = Some((from, Field::default()));
                }
            }
            memory::push(
                &mut self.conditions,
                Condition { whole: *whole, first, field: has_field.then(Field::default) },
            )?;
            memory::push(&mut lasts, self.places[last].at)?;
        }
        let open = self.conditions.iter_mut().zip(lasts).filter_map(|(condition, until)| {
            Some(Need { from: condition.first, until, bits: 32, field: condition.field.as_mut()? })
        });
        let banned = self.places.iter_mut().filter_map(|Place { at, values, bans, .. }| {
            let (from, field) = bans.as_mut()?;
            Some(Need { from: *from, until: *at, bits: (values.high - values.low) as usize + 1, field })
        });
        self.state_len = allot(memory::collect(open.chain(banned))?)?;
        Ok(())
    }

    /// Reads the element of a place.
    #[inline]
    fn visit(&self, place: &Place, state: &mut [u64], value: u32, memory: &mut Memory) -> Result<bool> {
        let bit = (value - place.values.low) as usize;
        let banned = place.bans.map_or(0, |(_, field)| field.get(state, bit / 64));
        if place.allowed.get(bit / 64).is_some_and(|allowed| (allowed & !banned) >> (bit % 64) & 1 == 0) {
            return Ok(false);
        }
        if let Some((_, field)) = place.bans {
            (0..field.words()).for_each(|word| field.set(state, word, 0));
        }
        memory.residues.limit.take(0, 16 + 16 * place.conditions.len())?;
        for condition in place.conditions.iter().map(|&index| &self.conditions[index as usize]) {
            let open = match condition.field {
                Some(field) if condition.first < place.at => Residue(field.get(state, 0) as u32 ^ Residue::TRUE.0),
                _ => condition.whole,
            };
            let mut left = memory.residues.given(open, place.at, place.values, value)?;
            if left != Residue::TRUE && memory.residues.reach(left).high == 0 {
                return Ok(false);
            }
            if let Some(later) = memory.residues.only_wait(left).map(|at| &self.places[self.place_from(at)])
                && let Some((_, field)) = later.bans.filter(|&(from, _)| from <= place.at)
            {
                if !later.ban(field, state, memory.bans(left, later)?) {
                    return Ok(false);
                }
                left = Residue::TRUE;
            }
            if let Some(field) = condition.field {
                field.set(state, 0, (left.0 ^ Residue::TRUE.0).into());
            }
        }
        Ok(true)
    }
}

impl Automaton for Network {
    fn state_len(&self) -> usize {
        self.state_len
    }

    fn bounds(&self, _: usize) -> Values {
        if self.is_never_true { Values::NONE } else { Values::ALL }
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let (memory, index) = (&mut *self.memory.borrow_mut(), self.place_from(at as u32));
        let place = self.places.get(index).filter(|place| place.at as usize == at);
        let outcome = place.map_or(Ok(true), |place| self.visit(place, state, value, memory));
        let mut later = self.places[index + usize::from(place.is_some())..].iter();
        outcome.map_err(|error| memory.failure = Some(error)).unwrap_or(false)
            && (!self.bans_repeats
                || later.all(|later| later.bans.is_none_or(|(_, field)| later.ban(field, state, &[1 << value]))))
    }

    fn accepts(&self, _: &[u64]) -> bool {
        !self.is_never_true
    }

    fn is_settled(&self, at: usize, state: &[u64]) -> bool {
        at >= self.last_start as usize && state.iter().all(|&word| word == 0)
    }

    fn cost(&self) -> usize {
        if self.bans_repeats { 4 + self.places.len() } else { 4 }
    }

    fn grows(&self) -> bool {
        true
    }

    fn charge(&self, limit: &mut Limit) -> Result<()> {
        let memory = &mut *self.memory.borrow_mut();
        let before = std::mem::replace(&mut memory.charged, memory.residues.limit);
        memory.failure.take().map_or_else(|| limit.take_between(&before, &memory.charged), Err)
    }
}
