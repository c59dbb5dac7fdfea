//! What is left of expressions once the known elements are put in. Equal residues are one, so they can be states.
//!
//! Numbers are gathered as they appear, and a residue whose range leaves one outcome becomes that number. So a residue
//! forgets an element as soon as it can.

use std::sync::Arc;

use super::ranges::{Operation, Reach, divide};
use crate::automaton::{Limit, Values};
use crate::base::interner::Interner;
use crate::{Error, ErrorKind, Result, memory};

/// How many operations may lie one within another, which bounds the recursion.
const MAX_DEPTH: u16 = 400;
/// A residue remembers what each value leaves of it, if there are at most so many values; otherwise only the last.
const MAX_ROW: u32 = 256;
/// What a new node is charged. Its steps are mostly cache misses.
const NODE_BYTES: usize = 128;
const NODE_STEPS: usize = 320;
const UNKNOWN: u32 = u32::MAX - 1;

/// Twice the number of a node, or 1 more than twice a small integer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Residue(pub(super) u32);

impl Residue {
    /// A division by zero.
    const FAILED: Self = Self(0);
    pub(super) const FALSE: Self = Self(1);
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

    /// Whether a value is among some numbers, which ascend.
    pub(super) fn among(&mut self, value: Residue, numbers: Arc<[i128]>) -> Result<Residue> {
        let list = self.add_list(numbers)?;
        memory::push(&mut self.stack, value.0)?;
        self.finish(Operation::Among, list, self.stack.len() - 1)
    }

    /// The element that is read after `at` others, or the number that it picks.
    pub(super) fn unknown(&mut self, at: usize, numbers: Option<&Arc<[i128]>>, reach: Reach) -> Result<Residue> {
        let list = numbers.map_or(Ok(0), |numbers| self.add_list(numbers.clone()))?;
        self.leaf(&[at as u32], reach, Some(at), list)
    }

    fn add_list(&mut self, numbers: Arc<[i128]>) -> Result<u32> {
        self.limit.take(16 * numbers.len() + 32, numbers.len())?;
        memory::push(&mut self.lists, numbers).map(|()| self.lists.len() as u32 - 1)
    }

    #[inline]
    pub(super) fn number(&mut self, number: i128) -> Result<Residue> {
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
        let (bytes, steps) =
            if is_new { (NODE_BYTES + 8 * (self.stack.len() - base), NODE_STEPS) } else { (0, NODE_STEPS / 4) };
        self.limit.take(bytes, steps)?;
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

    pub(super) fn make(&mut self, operation: Operation, arguments: &[Residue]) -> Result<Residue> {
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
