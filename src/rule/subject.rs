//! Joins families and rules into one automaton, and chooses how its objects are ranked.

use std::sync::Arc;

use super::common::precedence::precedence;
use super::common::profiles;
use super::expression::network;
use super::layout::Layout;
use super::list::{Clause, Rules};
use crate::automaton::{
    Automaton, Classes, Label, Limit, Product, Trellis, each_prefix, enumerate_classes, enumerate_product,
};
use crate::base::scan::brief;
use crate::enumeration::{Enumeration, Sequence, rearranged};
use crate::family::Grammar;
use crate::kernel::strides::Layer;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// Where profiles can serve too, a table of values is kept only if it is this small. It is much faster to use.
const PREFERRED_TABLE_MIB: u32 = 16;

/// Up to so many transitions, a table of permutations is kept whatever the rules, since it has the fastest batches.
const MAX_PLAIN_TRANSITIONS: f64 = (1 << 20) as f64;

/// The objects that rules are put on.
#[derive(Default)]
pub(crate) struct Subject {
    product: Product,
    layout: Layout,
}

impl Subject {
    /// `unruled` is the family's enumeration.
    pub(crate) fn of_family(grammar: Grammar, is_padded: bool, unruled: &Enumeration) -> Self {
        let (len, facts) = (unruled.width, grammar.facts);
        let sequence = Sequence::flipping(grammar.flipped_from.unwrap_or(len)..len);
        let largest = (len > 0 && unruled.count != BigUint::ZERO).then_some(unruled.max_element);
        let layout = Layout { len, is_padded, sequence, largest, copies: grammar.copies, facts, ..Layout::default() };
        Self { product: Product::of_family(grammar.automaton, len, is_padded), layout }
    }

    /// Takes the family's elements to stand at these positions.
    pub(crate) fn scatter(&mut self, positions: &[u32]) -> Result<()> {
        Sequence::scattered(memory::collect(positions.iter().copied())?).map(|sequence| self.layout.sequence = sequence)
    }

    /// The positions in the order of reading.
    pub(crate) fn positions(&self) -> Result<Vec<u32>> {
        memory::collect((0..self.layout.len).map(|at| self.layout.sequence.position(at) as u32))
    }

    /// Adds a factor on the right of a product, which starts as the default.
    pub(crate) fn append(&mut self, factor: Self) -> Result<()> {
        if factor.layout.is_padded {
            let cause = "rules on a product could see the zeros that pad a factor; give its number of parts, or put the rules on a factor";
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        let layout = &mut self.layout;
        layout.sequence.append(layout.len, &factor.layout.sequence, factor.layout.len)?;
        (layout.len, layout.largest) = (layout.len + factor.layout.len, layout.largest.max(factor.layout.largest));
        self.product.append(factor.product)
    }

    /// Adds rules, and refuses those that do not suit.
    pub(crate) fn constrain(&mut self, rules: &Rules) -> Result<()> {
        self.add(rules, true)
    }

    /// Without `joins`, each rule keeps an automaton of its own.
    fn add(&mut self, rules: &Rules, joins: bool) -> Result<()> {
        let (mut limit, label) = (rules.limit(), |clause: &Clause| Label(brief(&clause.rule), clause.column));
        let first =
            || rules.clauses.first().map(label).map_or_else(Default::default, |Label(rule, column)| (rule, column));
        limit.admit(self.layout.len, rules.clauses.len()).map_err(|error| {
            limit.refusal(error, || {
                (format!("the rule {} needs a row for each of {} positions", first().0, self.layout.len), first().1)
            })
        })?;
        (self.layout.bounds, self.layout.limit) = (self.product.bounds()?, limit);
        let (mut terms, mut conditions, mut chains) = (Vec::new(), Vec::new(), Vec::new());
        for clause in &rules.clauses {
            // Even a rule that is joined makes its automaton, which refuses what does not suit.
            let why = || (format!("the rule {} is itself too large", brief(&clause.rule)), clause.column);
            let automaton = clause.rule.clone().automaton(&self.layout);
            let automaton = automaton.map_err(|error| clause.place(limit.refusal(error, || (why().0, 0))))?;
            let charged = limit.take(automaton.bytes(), 0).and_then(|()| automaton.charge(&mut limit));
            charged.map_err(|error| limit.refusal(error, why))?;
            let is_joined = joins && !self.layout.is_padded && clause.rule.is_joined(&self.layout);
            match is_joined.then(|| clause.rule.condition(self.layout.len)).transpose()?.flatten() {
                Some(term) => memory::push(&mut terms, term).and_then(|()| memory::push(&mut conditions, clause))?,
                None if joins && self.layout.knows_copies() && clause.rule.chain().is_some() => {
                    memory::push(&mut chains, clause)?
                }
                None => self.product.add(automaton, label(clause))?,
            }
        }
        let lists = memory::collect(chains.iter().filter_map(|clause| clause.rule.chain()))?;
        self.add_joined(&chains, |layout| precedence(&lists, layout))?;
        self.add_joined(&conditions, |layout| network(terms, layout))
    }

    /// Adds one automaton for some rules, if there are any.
    fn add_joined(
        &mut self,
        clauses: &[&Clause],
        make: impl FnOnce(&Layout) -> Result<Box<dyn Automaton>>,
    ) -> Result<()> {
        let Some((Clause { rule, column }, others)) = clauses.split_first() else { return Ok(()) };
        let more = if others.is_empty() { String::new() } else { format!(", with {} more,", others.len()) };
        let name = brief(rule) + &more;
        let why = || (format!("the rule {name} is itself too large"), *column);
        let automaton = make(&self.layout).map_err(|error| self.layout.limit.refusal(error, why))?;
        self.product.add(automaton, Label(name, *column))
    }

    /// The objects of `base`, which this subject reads, that obey the rules.
    pub(crate) fn enumerate(mut self, base: &Arc<Enumeration>, rules: &Rules) -> Result<Enumeration> {
        let is_empty = base.count == BigUint::ZERO;
        let limit = rules.limit();
        self.layout.limit = limit;
        let by_formula = match &rules.clauses[..] {
            [only] if !is_empty => {
                let why = || (format!("the rule {} needs too many counts", brief(&only.rule)), 0);
                only.rule.formula(base, &self.layout).map_err(|error| only.place(limit.refusal(error, why)))?
            }
            _ => None,
        };
        if let Some(as_read) = by_formula {
            return rearranged::enumerate(as_read, self.layout.sequence);
        }
        if let Some(classes) = self.classes(rules).filter(|_| !is_empty) {
            let members;
            ((self.product, members), self.layout.has_classes) = (classes.into_product(self.layout.len)?, true);
            return self.constrain(rules).and_then(|()| enumerate_classes(&self.product, members, limit));
        }
        self.constrain(rules)?;
        let as_read = if is_empty { Enumeration::empty(base.width) } else { self.tabulate(rules)? };
        rearranged::enumerate(as_read, self.layout.sequence)
    }

    /// For permutations, the classes of values that the rules do not tell apart, if they save much of a large table.
    fn classes(&mut self, rules: &Rules) -> Option<Classes> {
        let values = self.layout.facts.distinct?;
        let (mut sets, mut transitions) = (1.0, 0.0);
        for used in 0..self.layout.len.min(64) as u32 {
            let left = f64::from(values.saturating_sub(used));
            (transitions, sets) = (transitions + sets * left, sets * left / f64::from(used + 1));
        }
        if transitions <= MAX_PLAIN_TRANSITIONS || rules.limit().admit(self.layout.len, 0).is_err() {
            return None;
        }
        // A rule that does not suit is refused later, with its column.
        self.layout.bounds = self.product.bounds().ok()?;
        let mut classes = Classes::new(values).ok()?;
        rules.clauses.iter().try_for_each(|clause| clause.rule.tell_apart(&self.layout, &mut classes)).ok()?;
        classes.can_serve().then_some(classes)
    }

    /// Calls `visit` with the first and the last object of each accepted prefix. `Unsupported` if any stretch is flipped.
    pub(crate) fn each_prefix(
        &self,
        len: usize,
        limit: &mut Limit,
        visit: impl FnMut([&[u32]; 2], &mut Limit) -> Result<()>,
    ) -> Result<()> {
        if !self.layout.sequence.flipped().is_empty() {
            return Err(ErrorKind::Unsupported.into());
        }
        each_prefix(&self.product, len, limit, visit)
    }

    fn tabulate(&self, rules: &Rules) -> Result<Enumeration> {
        let (Layout { len, facts, .. }, limit) = (&self.layout, rules.limit());
        let tests: Option<Vec<_>> = rules.clauses.iter().map(|clause| clause.rule.as_size_test(facts)).collect();
        let Some(tests) = tests.filter(|_| facts.alphabet.is_some() || facts.blocks.is_some()) else {
            return enumerate_product(&self.product, limit);
        };
        enumerate_product(&self.product, Limit::new(PREFERRED_TABLE_MIB.min(limit.mebibytes()))).or_else(|error| {
            if error.kind() != ErrorKind::TooLarge {
                return Err(error);
            }
            let Clause { rule, column } =
                rules.clauses.iter().find(|clause| Some(clause.column) == error.column()).unwrap_or(&rules.clauses[0]);
            let why = || (format!("the rule {} makes its states grow", brief(rule)), *column);
            profiles::enumerate(*len, facts, &tests, limit).map_err(|error| limit.refusal(error, why))
        })
    }

    /// The name of the first rule that an object of the base breaks.
    pub(crate) fn broken_rule(mut self, rules: &Rules, object: &[u32]) -> Result<Option<String>> {
        if let [only] = &rules.clauses[..] {
            return Ok(Some(brief(&only.rule)));
        }
        self.add(rules, false)?;
        let mut as_read = memory::collect(object.iter().copied())?;
        self.layout.sequence.read(&mut as_read);
        Ok(self.product.broken_rule(&as_read)?.map(|label| label.0.clone()))
    }

    /// The minimal automaton of the objects, in the order of reading. It has no layers if there are no objects.
    pub(crate) fn layers(&self, mut limit: Limit) -> Result<Vec<Layer>> {
        let table = Trellis::new(&self.product, &mut limit)?;
        table
            .layers(&mut limit)
            .map_err(|error| limit.refusal(error, || ("the automaton has too many transitions".into(), 0)))
    }
}
