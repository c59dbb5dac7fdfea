//! Joins families and rules into one automaton, and chooses how its objects are ranked.

use std::ops::Range;
use std::sync::Arc;

use super::common::profiles;
use super::definition::Layout;
use super::table::{Clause, Rules};
use crate::automaton::{Label, Limit, Product, Trellis, enumerate_product};
use crate::base::scan::brief;
use crate::enumeration::{Enumeration, flipped};
use crate::family::Grammar;
use crate::kernel::strides::Layer;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// Where profiles can serve too, a table of values is kept only if it is this small. It is much faster to use.
const PREFERRED_TABLE_MIB: u32 = 16;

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
        let flipped =
            grammar.flipped_from.map(|start| start..len).filter(|stretch| stretch.len() > 1).into_iter().collect();
        let largest = (len > 0 && unruled.count != BigUint::ZERO).then_some(unruled.max_element);
        let layout = Layout { len, is_padded, flipped, bounds: Vec::new(), largest, facts };
        Self { product: Product::of_family(grammar.automaton, len, is_padded), layout }
    }

    /// Adds a factor on the right of a product, which starts as the default.
    pub(crate) fn append(&mut self, factor: Self) -> Result<()> {
        if factor.layout.is_padded {
            let cause = "rules on a product could see the zeros that pad a factor; give its number of parts, or put the rules on a factor";
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        let layout = &mut self.layout;
        for Range { start, end } in factor.layout.flipped {
            memory::push(&mut layout.flipped, layout.len + start..layout.len + end)?;
        }
        (layout.len, layout.largest) = (layout.len + factor.layout.len, layout.largest.max(factor.layout.largest));
        self.product.append(factor.product)
    }

    /// Adds rules, and refuses those that do not suit.
    pub(crate) fn constrain(&mut self, rules: &Rules) -> Result<()> {
        let (mut limit, label) = (rules.limit(), |clause: &Clause| Label(brief(&clause.rule), clause.column));
        let first =
            || rules.clauses.first().map(label).map_or_else(Default::default, |Label(rule, column)| (rule, column));
        limit.admit(self.layout.len, rules.clauses.len()).map_err(|error| {
            limit.refusal(error, || {
                (format!("the rule {} needs a row for each of {} positions", first().0, self.layout.len), first().1)
            })
        })?;
        self.layout.bounds = self.product.bounds()?;
        for clause in &rules.clauses {
            let automaton = clause.rule.clone().automaton(&self.layout).map_err(|error| clause.place(error))?;
            let why = || (format!("the rule {} is itself too large", brief(&clause.rule)), clause.column);
            limit.take(automaton.bytes(), 0).map_err(|error| limit.refusal(error, why))?;
            self.product.add(automaton, label(clause))?;
        }
        Ok(())
    }

    /// The objects of `base`, which this subject reads, that obey the rules.
    pub(crate) fn enumerate(mut self, base: &Arc<Enumeration>, rules: &Rules) -> Result<Enumeration> {
        let is_empty = base.count == BigUint::ZERO;
        let by_formula = match &rules.clauses[..] {
            [only] if !is_empty => only.rule.formula(base, &self.layout.facts).map_err(|error| only.place(error))?,
            _ => None,
        };
        if let Some(as_read) = by_formula {
            return flipped::enumerate(as_read, &self.layout.flipped);
        }
        self.constrain(rules)?;
        let as_read = if is_empty { Enumeration::empty(base.width) } else { self.tabulate(rules)? };
        flipped::enumerate(as_read, &self.layout.flipped)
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
        self.constrain(rules)?;
        let mut as_read = memory::collect(object.iter().copied())?;
        flipped::flip(&self.layout.flipped, &mut as_read);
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
