//! What is left of expressions once the known elements are put in. Equal residues are one, so they can be states.
//!
//! Numbers are gathered as they appear, and a residue whose range leaves one outcome becomes that number. So a residue
//! forgets an element as soon as it can.

use std::sync::Arc;

use super::ranges::{Operation, Reach, divide};
use super::term::{Function, Level, Operator, Term};
use crate::automaton::{Limit, Values};
use crate::base::interner::Interner;
use crate::rule::layout::{Layout, misfit};
use crate::{Error, ErrorKind, Result, memory};

/// How many operations may lie one within another, which bounds the recursion.
const MAX_DEPTH: u16 = 400;
/// A residue remembers what each value leaves of it, if there are at most so many values; otherwise only the last.
const MAX_ROW: u32 = 256;
const NODE_BYTES: usize = 128;
const UNKNOWN: u32 = u32::MAX - 1;

/// Twice the number of a node, or 1 more than twice a small integer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Residue(pub(super) u32);

impl Residue {
    /// A division by zero.
    const FAILED: Self = Self(0);
    const FALSE: Self = Self(1);
    pub(super) const TRUE: Self = Self(3);

    pub(super) fn node(self) -> Option<usize> {
        (self.0 & 1 == 0).then_some(self.0 as usize / 2)
    }
}

struct Node {
    reach: Reach,
    /// The first and the last element that it waits for, in the order of reading.
    waits: [u32; 2],
    /// Where its row is, once it has one.
    row: u32,
    /// For an element or [`Operation::Among`], its list of numbers.
    list: u32,
    depth: u16,
    operation: Operation,
}

pub(super) struct Residues {
    /// For each node, its arguments, then its operation and its list.
    keys: Interner<u32>,
    nodes: Vec<Node>,
    /// The first is empty, and stands for the elements themselves.
    lists: Vec<Arc<[i128]>>,
    rows: Vec<u32>,
    /// The arguments of the operations that are being made.
    stack: Vec<u32>,
    pub(super) limit: Limit,
}

fn too_large() -> Error {
    Error::new(ErrorKind::TooLarge, "the expression could pass 2^126; use smaller numbers, or fewer factors")
}

impl Residues {
    pub(super) fn new(limit: Limit) -> Result<Self> {
        let (keys, lists) = (Interner::default(), vec![Arc::default()]);
        let mut residues = Self { keys, nodes: Vec::new(), lists, rows: Vec::new(), stack: Vec::new(), limit };
        residues.leaf(&[], Reach { low: 0, high: 0, can_fail: true }, None, 0).map(|_| residues)
    }

    #[inline]
    pub(super) fn reach(&self, residue: Residue) -> Reach {
        let small = i128::from(residue.0 as i32 >> 1);
        residue.node().map_or(Reach::between(small, small), |node| self.nodes[node].reach)
    }

    /// The one element that a residue still waits for.
    #[inline]
    pub(super) fn only_wait(&self, residue: Residue) -> Option<u32> {
        residue.node().map(|node| self.nodes[node].waits).filter(|[first, last]| first == last).map(|[first, _]| first)
    }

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
                numbers.sort_unstable();
                numbers.dedup();
                let list = self.add_list(numbers.into())?;
                memory::push(&mut self.stack, left.0)?;
                self.finish(Operation::Among, list, self.stack.len() - 1)?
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

    fn add_list(&mut self, numbers: Arc<[i128]>) -> Result<u32> {
        self.limit.take(16 * numbers.len() + 32, numbers.len())?;
        memory::push(&mut self.lists, numbers).map(|()| self.lists.len() as u32 - 1)
    }

    fn element(&mut self, numbers: Option<&Arc<[i128]>>, position: i64, layout: &Layout) -> Result<Residue> {
        let at = layout.time(position)?;
        let Values { low, high } = layout.bounds[at];
        let (list, [least, most]) = match numbers {
            _ if low > high => return self.number(0),
            None => (0, [low.into(), high.into()]),
            Some(numbers) => {
                let last = high.min(layout.largest.unwrap_or(0));
                if numbers.len() <= last as usize {
                    let (given, element) = (numbers.len(), Term::Element(position));
                    return Err(misfit(format!("{element} can be {last}, but its tuple has only {given} numbers")));
                }
                let reached = numbers.iter().take(high as usize + 1).skip(low.min(last) as usize);
                let ends = [reached.clone().min(), reached.max()].map(|end| end.copied().unwrap_or(0));
                (self.add_list(numbers.clone())?, ends)
            }
        };
        if least == most {
            self.number(least)
        } else {
            self.leaf(&[at as u32], Reach::between(least, most), Some(at), list)
        }
    }

    #[inline]
    fn number(&mut self, number: i128) -> Result<Residue> {
        if (-1 << 30..1 << 30).contains(&number) {
            return Ok(Residue((number as u32) << 1 | 1));
        }
        self.leaf(&[0, 32, 64, 96].map(|shift| (number >> shift) as u32), Reach::between(number, number), None, 0)
    }

    fn leaf(&mut self, key: &[u32], reach: Reach, at: Option<usize>, list: u32) -> Result<Residue> {
        let (base, waits) = (self.stack.len(), at.map_or([u32::MAX, 0], |at| [at as u32; 2]));
        key.iter().try_for_each(|&word| memory::push(&mut self.stack, word))?;
        self.intern(base, Node { reach, waits, row: UNKNOWN, list, depth: 0, operation: Operation::Leaf })
    }

    /// The node whose arguments are on the stack from `base`, which it takes off.
    fn intern(&mut self, base: usize, node: Node) -> Result<Residue> {
        [node.operation as u32, node.list].into_iter().try_for_each(|word| memory::push(&mut self.stack, word))?;
        let (number, is_new) = self.keys.intern(&self.stack[base..])?;
        self.limit.take(if is_new { NODE_BYTES + 8 * (self.stack.len() - base) } else { 0 }, 48)?;
        self.stack.truncate(base);
        if is_new {
            memory::push(&mut self.nodes, node)?;
        }
        Ok(Residue(2 * number))
    }

    fn arguments(&self, node: usize) -> &[u32] {
        self.keys.get(node as u32).split_last_chunk::<2>().map_or(&[], |(arguments, _)| arguments)
    }

    /// The residues that a node is made of.
    pub(super) fn parts(&self, node: usize) -> impl Iterator<Item = Residue> {
        self.arguments(node)
            .iter()
            .filter(move |_| self.nodes[node].operation != Operation::Leaf)
            .map(|&part| Residue(part))
    }

    fn make(&mut self, operation: Operation, arguments: &[Residue]) -> Result<Residue> {
        let base = self.stack.len();
        arguments.iter().try_for_each(|argument| memory::push(&mut self.stack, argument.0))?;
        self.finish(operation, 0, base)
    }

    /// An operation on the stack from `base`, in its simplest form. It takes the arguments off.
    fn finish(&mut self, operation: Operation, list: u32, base: usize) -> Result<Residue> {
        self.limit.take(0, 12 + 8 * (self.stack.len() - base))?;
        let simpler = self.simplify(operation, base)?;
        let residue = simpler.map_or_else(|| self.node(operation, list, base), Ok);
        self.stack.truncate(base);
        residue
    }

    /// A simpler form, or else `None`, perhaps with fewer arguments left on the stack.
    fn simplify(&mut self, operation: Operation, base: usize) -> Result<Option<Residue>> {
        let argument = |index: usize| Residue(self.stack[base + index]);
        Ok(match operation {
            Operation::All | Operation::Any => {
                let neutral = if operation == Operation::All { Residue::TRUE } else { Residue::FALSE };
                let mut kept = base;
                for index in base..self.stack.len() {
                    let truth = Residue(self.stack[index]);
                    self.stack[kept] = truth.0;
                    kept += usize::from(truth != neutral);
                    if truth != neutral && truth.node().is_none_or(|_| truth == Residue::FAILED) {
                        break;
                    }
                }
                self.stack.truncate(kept);
                (kept - base < 2).then(|| self.stack.get(base).map_or(neutral, |&only| Residue(only)))
            }
            Operation::Choice => match argument(0) {
                Residue::FAILED => Some(Residue::FAILED),
                Residue::TRUE => Some(argument(1)),
                Residue::FALSE => Some(argument(2)),
                _ => None,
            },
            Operation::Holds => Some(argument(0)).filter(|&truth| !self.reach(truth).can_fail),
            _ if self.stack[base..].contains(&Residue::FAILED.0) => Some(Residue::FAILED),
            Operation::Sum | Operation::Product | Operation::Least | Operation::Most => {
                Some(self.gather(operation, base)?)
            }
            Operation::Quotient | Operation::Remainder if argument(1) == Residue::FALSE => Some(Residue::FAILED),
            Operation::Remainder => {
                let Some(modulus) = self.reach(argument(1)).number() else { return Ok(None) };
                for inner in [Operation::Sum, Operation::Product] {
                    if let Some((number, rest)) = self.parted(inner, Residue(self.stack[base])) {
                        // A remainder that is larger could pass the limit on numbers.
                        let reduced = Some(divide(number, modulus).1).filter(|reduced| reduced.abs() < number.abs());
                        let reduced = self.number(reduced.unwrap_or(number))?;
                        self.stack[base] = self.make(inner, &[reduced, rest])?.0;
                    }
                }
                None
            }
            Operation::IsZero => {
                let denied = argument(0).node().filter(|&node| self.nodes[node].operation == Operation::IsZero);
                denied.map(|node| Residue(self.arguments(node)[0])).filter(|&inner| self.reach(inner).is_truth())
            }
            _ => None,
        })
    }

    /// The number and the rest of a residue that is this operation on the two.
    fn parted(&self, operation: Operation, residue: Residue) -> Option<(i128, Residue)> {
        let arguments = self.arguments(residue.node().filter(|&node| self.nodes[node].operation == operation)?);
        Some((self.reach(Residue(arguments[0])).number()?, Residue(arguments[1])))
    }

    /// For an operation in which order does not matter: all its numbers as one, beside one residue for the rest.
    fn gather(&mut self, operation: Operation, base: usize) -> Result<Residue> {
        let (mut gathered, mut kept) = (None::<Reach>, base);
        for index in base..self.stack.len() {
            let argument = Residue(self.stack[index]);
            let (number, rest) = match (self.reach(argument).number(), self.parted(operation, argument)) {
                (None, Some((number, rest))) => (Some(number), Some(rest)),
                (None, None) => (None, Some(argument)),
                (number, _) => (number, None),
            };
            if let Some(number) = number.map(|number| Reach::between(number, number)) {
                gathered =
                    Some(gathered.map_or(Some(number), |all| all.with(operation, number)).ok_or_else(too_large)?);
            }
            if let Some(rest) = rest {
                (self.stack[kept], kept) = (rest.0, kept + 1);
            }
        }
        self.stack.truncate(kept);
        self.stack[base..].sort_unstable();
        let rest = match self.stack[base..] {
            [] => return self.number(gathered.map_or(0, |all| all.low)),
            [only] => Residue(only),
            _ => self.node(operation, 0, base)?,
        };
        let Some(Reach { low: number, .. }) = gathered else { return Ok(rest) };
        match (operation, self.parted(Operation::Sum, rest)) {
            (Operation::Sum, _) if number == 0 => Ok(rest),
            (Operation::Product, _) if number == 1 => Ok(rest),
            (Operation::Least, _) if number >= self.reach(rest).high => Ok(rest),
            (Operation::Most, _) if number <= self.reach(rest).low => Ok(rest),
            (Operation::Product, Some((term, rest))) => {
                let [factor, term] = [self.number(number)?, self.number(term)?];
                let terms = [self.make(operation, &[factor, term])?, self.make(operation, &[factor, rest])?];
                self.make(Operation::Sum, &terms)
            }
            _ => {
                let pair = [self.number(number)?, rest];
                self.stack.truncate(base);
                pair.iter().try_for_each(|residue| memory::push(&mut self.stack, residue.0))?;
                self.node(operation, 0, base)
            }
        }
    }

    /// An operation on the stack from `base` as it stands, or the number that it must come to.
    fn node(&mut self, operation: Operation, list: u32, base: usize) -> Result<Residue> {
        let arguments = &self.stack[base..];
        let (first, mut rest) =
            (self.reach(Residue(arguments[0])), arguments[1..].iter().map(|&id| self.reach(Residue(id))));
        let reach = match (operation, rest.len()) {
            (_, 0) => Some(first.under(operation, &self.lists[list as usize])),
            (Operation::Choice, _) => {
                let either = rest.next().zip(rest.next()).and_then(|(one, other)| one.with(operation, other));
                either.map(|either| Reach { can_fail: either.can_fail || first.can_fail, ..either })
            }
            _ => rest.try_fold(first, |all, next| all.with(operation, next)),
        };
        let reach = reach.ok_or_else(too_large)?;
        if let Some(number) = reach.number() {
            return self.number(number);
        }
        let (mut waits, mut depth) = ([u32::MAX, 0], 0);
        for node in arguments.iter().filter_map(|&argument| Residue(argument).node()).map(|node| &self.nodes[node]) {
            (waits, depth) = ([waits[0].min(node.waits[0]), waits[1].max(node.waits[1])], depth.max(node.depth + 1));
        }
        if depth > MAX_DEPTH {
            let cause = format!("an expression may have {MAX_DEPTH} operations one within another");
            return Err(Error::new(ErrorKind::TooLarge, cause));
        }
        self.intern(base, Node { reach, waits, row: UNKNOWN, list, depth, operation })
    }

    /// What is left once the element read after `at` others, which is among `values`, is `value`. It waits for no
    /// earlier one.
    #[inline]
    pub(super) fn given(&mut self, residue: Residue, at: u32, values: Values, value: u32) -> Result<Residue> {
        let Some(node) = residue.node().filter(|&node| self.nodes[node].waits[0] == at) else { return Ok(residue) };
        let (row, has_row) = (self.nodes[node].row as usize, values.high - values.low < MAX_ROW);
        let known = match has_row {
            _ if row == UNKNOWN as usize => UNKNOWN,
            true => self.rows[row + (value - values.low) as usize],
            false if self.rows[row + 1] == value => self.rows[row],
            false => UNKNOWN,
        };
        if known == UNKNOWN { self.work_out(node, at, values, value) } else { Ok(Residue(known)) }
    }

    fn work_out(&mut self, node: usize, at: u32, values: Values, value: u32) -> Result<Residue> {
        let (Node { operation, list, .. }, base) = (&self.nodes[node], self.stack.len());
        let (operation, list) = (*operation, *list);
        if operation == Operation::Leaf {
            // A family's bounds may be loose, and a value past its largest is in no object.
            let listed = self.lists[list as usize].get(value as usize).copied().unwrap_or(self.nodes[node].reach.low);
            return self.number(if list == 0 { value.into() } else { listed });
        }
        for index in 0..self.arguments(node).len() {
            let left = self.given(Residue(self.arguments(node)[index]), at, values, value)?;
            memory::push(&mut self.stack, left.0)?;
        }
        let (left, has_row) = (self.finish(operation, list, base)?, values.high - values.low < MAX_ROW);
        if self.nodes[node].row == UNKNOWN {
            let (start, len) = (self.rows.len(), if has_row { (values.high - values.low) as usize + 1 } else { 2 });
            self.limit.take(8 * len, len)?;
            self.rows.try_reserve(len)?;
            self.rows.resize(start + len, UNKNOWN);
            self.nodes[node].row =
                u32::try_from(start).ok().filter(|&start| start < UNKNOWN).ok_or(ErrorKind::TooLarge)?;
        }
        let row = &mut self.rows[self.nodes[node].row as usize..];
        if has_row {
            row[(value - values.low) as usize] = left.0;
        } else {
            (row[0], row[1]) = (left.0, value);
        }
        Ok(left)
    }
}
