//! `in(CYCLES)`: a permutation lies in the group that these generate.
//!
//! With base 0, 1, 2, ..., the members that share a prefix are one coset of a level's group, and the next element can
//! be any image of that level's orbit. So a lex rank has one mixed-radix digit for each level.

use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;

use super::definition::Rule;
use super::layout::Layout;
use crate::automaton::{Automaton, Counters};
use crate::base::Budget;
use crate::base::scan::Scanner;
use crate::enumeration::{Enumeration, Order, Ranking, require, tier};
use crate::family;
use crate::group::{Chain, Group, Level};
use crate::natural::Natural;
use crate::{Error, ErrorKind, Result, memory};

struct InGroup {
    cycles: String,
    /// The bytes between the rule's name and the cycles.
    offset: u64,
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let start = scanner.column();
    scanner.expect("(", "\"(\" and cycles")?;
    let mut depth = 0;
    let is_inside = |symbol| {
        depth += i32::from(symbol == '(') - i32::from(symbol == ')');
        (0..=1).contains(&depth) && matches!(symbol, '(' | ')' | ',' | ' ' | '0'..='9')
    };
    let (cycles, column) = match scanner.peek() {
        Some('(') => scanner.take_while(is_inside, "cycles")?,
        _ => return Err(scanner.expected("cycles such as (0 1 2),(0 1)")),
    };
    scanner.expect(")", "a point, a cycle or \")\"")?;
    Ok(Arc::new(InGroup { cycles: memory::format(&cycles)?, offset: column - start }))
}

impl InGroup {
    fn chain(&self, degree: usize) -> Result<Chain> {
        let placed = |error: Error| match error.column() {
            Some(column) => error.at(0, "in".len() as u64 + self.offset + column),
            None if error.kind() == ErrorKind::TooLarge => {
                Error::new(error.kind(), "the stabilizer chain of the group in this rule is past the limits")
            }
            None => error,
        };
        let group = Group::parse(&self.cycles, Some(degree as u32)).map_err(placed)?;
        group.chain(&Budget::start(&Default::default(), None, None)?).cloned().map_err(placed)
    }
}

impl fmt::Display for InGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("in(")?;
        let mut last = '(';
        for piece in self.cycles.split_whitespace() {
            let is_between_points = last.is_ascii_digit() && piece.starts_with(|symbol: char| symbol.is_ascii_digit());
            write!(f, "{}{piece}", if is_between_points { " " } else { "" })?;
            last = piece.chars().next_back().unwrap_or(last);
        }
        f.write_str(")")
    }
}

impl Rule for InGroup {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        layout.require_permutations("in")?;
        Ok(Box::new(Cosets(self.chain(layout.len)?, memory::filled(2 * layout.len, 0)?.into())))
    }

    fn formula(&self, base: &Arc<Enumeration>, Layout { facts, .. }: &Layout) -> Result<Option<Enumeration>> {
        if !facts.has_all_permutations {
            return Ok(None);
        }
        let chain = self.chain(base.width)?;
        let radices = memory::collect(chain.levels().map(|level| level.orbit().len() as u32))?;
        let digits = family::find("tuples")?.enumerate(&radices, Order::Lex)?;
        let count = digits.count.try_clone()?;
        let table_bytes = bytes(&chain) as u64;
        let tier = tier!(&count, |_last: R| Members { chain, digits });
        Ok(Some(Enumeration {
            max_element: base.max_element,
            count,
            tier,
            table_bytes,
            ..Enumeration::empty(base.width)
        }))
    }
}

/// Each strong generator is kept with its inverse, and each level has two arrays.
fn bytes(chain: &Chain) -> usize {
    8 * chain.degree() * (chain.generators_from(0).count() + chain.levels().len())
}

/// Replaces a member by the one of its coset that has, at the level's base, what it has at `point`.
fn turn(level: Level, point: u32, member: &mut [u32], room: &mut [u32]) {
    room.iter_mut().zip(0..).for_each(|(image, point)| *image = point);
    level.push(point, room);
    room.iter_mut().for_each(|image| *image = member[*image as usize]);
    member.copy_from_slice(room);
}

/// The point of the level's orbit at which a member has `value`.
fn locate(level: Level, member: &[u32], value: u32) -> Option<u32> {
    level.orbit().iter().copied().find(|&point| member[point as usize] == value)
}

struct Members {
    chain: Chain,
    digits: Enumeration,
}

impl<R: Natural> Ranking<R> for Members {
    fn rank(&self, object: &[u32]) -> Result<R> {
        memory::with_scratch(2 * object.len() + self.digits.width, |scratch| {
            let (digits, scratch) = scratch.split_at_mut(self.digits.width);
            let (member, room) = scratch.split_at_mut(object.len());
            member.iter_mut().zip(0..).for_each(|(image, point)| *image = point);
            for (digit, level) in digits.iter_mut().zip(self.chain.levels()) {
                let value = object[level.base() as usize];
                *digit = level.orbit().iter().filter(|&&point| member[point as usize] < value).count() as u32;
                turn(level, locate(level, member, value).ok_or(ErrorKind::BadObject)?, member, room);
            }
            require(member == object).and_then(|()| self.digits.rank(digits))
        })
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        memory::with_scratch(object.len() + self.digits.width, |scratch| {
            let (digits, room) = scratch.split_at_mut(self.digits.width);
            self.digits.unrank(rank, digits)?;
            object.iter_mut().zip(0..).for_each(|(image, point)| *image = point);
            for (&digit, level) in digits.iter().zip(self.chain.levels()) {
                let points = &mut room[..level.orbit().len()];
                points.copy_from_slice(level.orbit());
                let point = *points.select_nth_unstable_by_key(digit as usize, |&point| object[point as usize]).1;
                turn(level, point, object, room);
            }
            Ok(())
        })
    }
}

/// The state is the least member with the prefix, from the next position on, with each element xor its position. The
/// vector is room for two members.
struct Cosets(Chain, RefCell<Vec<u32>>);

impl Cosets {
    fn elements(&self) -> Counters {
        Counters::up_to(self.0.degree().next_power_of_two() as u32 - 1)
    }
}

impl Automaton for Cosets {
    fn state_len(&self) -> usize {
        self.elements().state_len(self.0.degree())
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        let (degree, elements) = (self.0.degree(), self.elements());
        let mut scratch = self.1.borrow_mut();
        let (member, room) = scratch.split_at_mut(degree);
        member.iter_mut().zip(0..).for_each(|(image, point)| *image = elements.get(state, point) ^ point);
        for level in self.0.levels().filter(|level| level.base() as usize >= at) {
            let least = || level.orbit().iter().copied().min_by_key(|&point| member[point as usize]);
            let point = if level.base() as usize == at { locate(level, member, value) } else { least() };
            let Some(point) = point else { return false };
            turn(level, point, member, room);
        }
        state.fill(0);
        (at as u32 + 1..degree as u32).for_each(|point| elements.set(state, point, member[point as usize] ^ point));
        member[at] == value
    }

    fn bytes(&self) -> usize {
        bytes(&self.0)
    }

    fn cost(&self) -> usize {
        self.0.degree() * (8 + self.0.sift_steps() + 2 * self.0.levels().len())
    }
}
