//! Restates a term in the few operations that residues have.

use std::sync::Arc;

use super::ranges::{Operation, Reach};
use super::residues::{Residue, Residues};
use super::term::{Function, Level, Operator, Term};
use crate::automaton::Values;
use crate::base::sort;
use crate::rule::layout::{Layout, misfit};
use crate::{ErrorKind, Result, memory};

impl Residues {
    /// Whether a term is true.
    pub(super) fn truth_of(&mut self, term: &Term, layout: &Layout) -> Result<Residue> {
        let Term::Chain(first, links) = term else { return self.of(term, layout).and_then(|value| self.truth(value)) };
        let operation = match links[0].0 {
            Operator::And => Operation::All,
            Operator::Or => Operation::Any,
            _ => return self.of(term, layout).and_then(|value| self.truth(value)),
        };
        let terms = [&**first].into_iter().chain(links.iter().map(|(_, term)| term));
        let truths = terms.map(|term| self.truth_of(term, layout)).collect::<Result<Vec<_>>>()?;
        self.make(operation, &truths)
    }

    fn truth(&mut self, value: Residue) -> Result<Residue> {
        if self.reach(value).is_truth() { Ok(value) } else { self.denial(value).and_then(|zero| self.denial(zero)) }
    }

    fn denial(&mut self, value: Residue) -> Result<Residue> {
        self.make(Operation::IsZero, &[value])
    }

    fn negative(&mut self, value: Residue) -> Result<Residue> {
        let sign = self.number(-1)?;
        self.make(Operation::Product, &[sign, value])
    }

    fn of(&mut self, term: &Term, layout: &Layout) -> Result<Residue> {
        match term {
            Term::Number(number) => self.number(*number),
            Term::Element(position) => self.element(None, *position, layout),
            Term::Lookup(numbers, position) => self.element(Some(numbers), *position, layout),
            Term::Tuple(_) => Err(ErrorKind::Internal.into()),
            Term::Negative(term) => self.of(term, layout).and_then(|value| self.negative(value)),
            Term::Not(term) => self.truth_of(term, layout).and_then(|truth| self.denial(truth)),
            Term::Holds(term) => self.truth_of(term, layout).and_then(|truth| self.make(Operation::Holds, &[truth])),
            Term::Choice(terms) => {
                let parts =
                    [self.truth_of(&terms[1], layout)?, self.of(&terms[0], layout)?, self.of(&terms[2], layout)?];
                self.make(Operation::Choice, &parts)
            }
            Term::Call(function, terms) => {
                let values = terms.iter().map(|term| self.of(term, layout)).collect::<Result<Vec<_>>>()?;
                let operation = match function {
                    Function::Abs => Operation::Abs,
                    Function::Min => Operation::Least,
                    Function::Max => Operation::Most,
                };
                self.make(operation, &values)
            }
            Term::Chain(first, links) => {
                let first = self.of(first, layout)?;
                match links[0].0.level() {
                    Level::Comparison => self.comparisons(first, links, layout),
                    Level::Or | Level::And => self.deciding(first, links, layout),
                    _ => self.arithmetic(first, links, layout),
                }
            }
        }
    }

    /// As in Python, `and` and `or` give the first value that decides.
    fn deciding(&mut self, first: Residue, links: &[(Operator, Term)], layout: &Layout) -> Result<Residue> {
        let (mut values, is_or) = (vec![first], links[0].0 == Operator::Or);
        links.iter().try_for_each(|(_, term)| memory::push(&mut values, self.of(term, layout)?))?;
        if values.iter().all(|&value| self.reach(value).is_truth()) {
            return self.make(if is_or { Operation::Any } else { Operation::All }, &values);
        }
        values[..links.len()].iter().try_rfold(values[links.len()], |later, &value| {
            let truth = self.truth(value)?;
            self.make(Operation::Choice, &if is_or { [truth, value, later] } else { [truth, later, Residue::FALSE] })
        })
    }

    fn arithmetic(&mut self, first: Residue, links: &[(Operator, Term)], layout: &Layout) -> Result<Residue> {
        let operation = if links[0].0.level() == Level::Sum { Operation::Sum } else { Operation::Product };
        let mut values = vec![first];
        for (operator, term) in links {
            let value = self.of(term, layout)?;
            let value = match operator {
                Operator::Minus => self.negative(value)?,
                Operator::Quotient | Operator::Remainder => {
                    let dividend = self.make(operation, &std::mem::take(&mut values))?;
                    let is_quotient = *operator == Operator::Quotient;
                    self.make(if is_quotient { Operation::Quotient } else { Operation::Remainder }, &[dividend, value])?
                }
                _ => value,
            };
            memory::push(&mut values, value)?;
        }
        self.make(operation, &values)
    }

    fn comparisons(&mut self, mut left: Residue, links: &[(Operator, Term)], layout: &Layout) -> Result<Residue> {
        let mut truths = memory::with_capacity(links.len())?;
        for (operator, term) in links {
            let truth = if let Term::Tuple(numbers) = term {
                let mut numbers = memory::collect(numbers.iter().copied())?;
                sort::by(&mut numbers, Ord::cmp);
                numbers.dedup();
                self.among(left, numbers.into())?
            } else {
                let right = self.of(term, layout)?;
                let sides = [std::mem::replace(&mut left, right), right];
                let turn = usize::from(matches!(operator, Operator::AtLeast | Operator::Less));
                let difference = [sides[turn], self.negative(sides[1 - turn])?];
                let difference = self.make(Operation::Sum, &difference)?;
                let is_equation = matches!(operator, Operator::Equal | Operator::Unequal);
                self.make(if is_equation { Operation::IsZero } else { Operation::IsNotPositive }, &[difference])?
            };
            let is_denied =
                matches!(operator, Operator::Unequal | Operator::Less | Operator::Greater | Operator::NotIn);
            truths.push(if is_denied { self.denial(truth)? } else { truth });
        }
        self.make(Operation::All, &truths)
    }

    fn element(&mut self, numbers: Option<&Arc<[i128]>>, position: i64, layout: &Layout) -> Result<Residue> {
        let at = layout.time(position)?;
        let Values { low, high } = layout.bounds[at];
        let [least, most] = match numbers {
            _ if low > high => return self.number(0),
            None => [low.into(), high.into()],
            Some(numbers) => {
                let last = high.min(layout.largest.unwrap_or(0));
                if numbers.len() <= last as usize {
                    let (given, element) = (numbers.len(), Term::Element(position));
                    return Err(misfit(format!("{element} can be {last}, but its tuple has only {given} numbers")));
                }
                let reached = numbers.iter().take(high as usize + 1).skip(low.min(last) as usize);
                [reached.clone().min(), reached.max()].map(|end| end.copied().unwrap_or(0))
            }
        };
        if least == most { self.number(least) } else { self.unknown(at, numbers, Reach::between(least, most)) }
    }
}
