//! Rules on a space: which spaces can take them, and how their recipes are read.

use super::{Order, Recipe, Space};
use crate::automaton::Limit;
use crate::base::scan::brief;
use crate::enumeration::{Enumeration, Sequence, rearranged};
use crate::rule::{Rules, Subject};
use crate::{BigUint, Error, ErrorKind, Result, family, memory};

/// How objects are to be read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    /// So that lex order is the space's own order.
    InOrder,
    /// In the sequence that `by` gives, and otherwise from the left.
    Cheapest,
    /// From the left, whatever the order.
    AsStored,
}

/// The tables of a space's rules so far, from the left. Together they have the highest limit that any of them has.
#[derive(Default)]
pub(super) struct Tables {
    bytes: u64,
    mebibytes: u32,
}

impl Tables {
    /// Counts in the table of a ruled space, or of its reverse, without those of its sources.
    pub(super) fn add(&mut self, space: &Space) -> Result<()> {
        let Recipe::Ruled(_, rules) = space.recipe() else {
            return space.recipe().sources().iter().try_for_each(|source| self.add(source));
        };
        (self.bytes, self.mebibytes) =
            (self.bytes + space.enumeration.table_bytes, self.mebibytes.max(rules.limit().mebibytes()));
        let mut limit = Limit::new(self.mebibytes);
        limit.take(self.bytes as usize, 0).map_err(|error| {
            limit.refusal(error, || {
                (format!("that of {} counts together with those of the other factors", brief(space)), 0)
            })
        })
    }

    /// Counts in every table of a space.
    pub(super) fn add_all(&mut self, space: &Space) -> Result<()> {
        space.recipe().sources().iter().try_for_each(|source| self.add_all(source))?;
        if matches!(space.recipe(), Recipe::Ruled(..)) { self.add(space) } else { Ok(()) }
    }
}

impl Space {
    /// The objects of this space that obey the rules.
    pub(super) fn enumerate_ruled(&self, rules: &Rules) -> Result<Enumeration> {
        let outcome = match rules.sequence() {
            Some(positions) if !rules.has_clauses() => {
                let as_read = family::find("tuples")?.enumerate(&self.radices(positions)?, Order::Lex)?;
                rearranged::enumerate(as_read, Sequence::scattered(memory::collect(positions.iter().copied())?)?)
            }
            Some(_) => self
                .base_of(rules, Reading::InOrder)
                .and_then(|(base, subject)| subject.enumerate(&base.enumeration, rules)),
            None => self.subject(Reading::InOrder).and_then(|subject| self.enumerate_subject(subject, rules)),
        };
        match outcome {
            // No limit applies to an empty space.
            Err(error) if error.kind() == ErrorKind::TooLarge && *self.count() == BigUint::ZERO => {
                Ok(Enumeration::empty(self.width()))
            }
            outcome => outcome,
        }
    }

    fn radices(&self, positions: &[u32]) -> Result<Vec<u32>> {
        self.radices_at(positions.iter().copied())?.ok_or(ErrorKind::BadOrder.into())
    }

    /// This space with its positions in the order of reading, and the same as something to put these rules on.
    pub(super) fn base_of(&self, rules: &Rules, reading: Reading) -> Result<(Self, Subject)> {
        let Some(positions) = rules.sequence().filter(|_| reading != Reading::AsStored) else {
            return Ok((self.clone(), self.subject(reading)?));
        };
        let base = Self::named("tuples", &self.radices(positions)?, Order::Lex)?;
        let mut subject = base.subject(reading)?;
        subject.scatter(positions).map(|()| (base, subject))
    }

    /// This space as something to put rules on.
    pub(super) fn subject(&self, reading: Reading) -> Result<Subject> {
        let refuse = |kind, cause: &str| Err(Error::new(kind, cause));
        match (self.recipe(), reading) {
            (Recipe::Family(family, parameters, order), _) => {
                let Some(grammar) = family.grammar else {
                    return refuse(
                        ErrorKind::Unsupported,
                        &format!(
                            "{} take no rules; filter a listing, or put the rules on tuples or deals",
                            family.name
                        ),
                    );
                };
                let order = if reading == Reading::InOrder { *order } else { Order::Lex };
                if order != Order::Lex && !(order == Order::Colex && family.takes_colex_rules) {
                    let orders = if family.takes_colex_rules { "lex, relex and colex" } else { "lex and relex" };
                    return refuse(
                        ErrorKind::BadOrder,
                        &format!("rules on {} need another order than {order}: they apply in {orders}", family.name),
                    );
                }
                let mut grammar = grammar(parameters, order == Order::Colex)?;
                grammar.flipped_from = grammar.flipped_from.filter(|_| reading == Reading::InOrder);
                Ok(Subject::of_family(grammar, (family.is_padded)(parameters), self.enumeration()))
            }
            (Recipe::Ruled(source, rules), _) => {
                let (_, mut subject) = source.base_of(rules, reading)?;
                subject.constrain(&rules.and(Default::default())?).map(|()| subject)
            }
            (Recipe::Product(factors, Order::Lex), _)
            | (Recipe::Product(factors, _), Reading::Cheapest | Reading::AsStored) => {
                let mut subject = Subject::default();
                factors.iter().try_for_each(|factor| subject.append(factor.subject(reading)?)).map(|()| subject)
            }
            (Recipe::Reverse(source) | Recipe::Shuffle(source, _), Reading::Cheapest | Reading::AsStored) => {
                source.subject(reading)
            }
            (Recipe::Product(..) | Recipe::Reverse(_), _) => {
                refuse(ErrorKind::BadOrder, "rules on a product need it in lex or relex, with no factor reversed")
            }
            (Recipe::Shuffle(..), _) => {
                refuse(ErrorKind::Unsupported, "a shuffle takes no rules; put the rules first, then shuffle")
            }
        }
    }
}
