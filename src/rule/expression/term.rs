//! An expression as a tree, and the text that parses back to it.

use std::fmt;
use std::sync::Arc;

use crate::{Result, memory};

/// No number in an expression, and no step of working it out, may pass this either way.
pub(super) const MAX_NUMBER: i128 = 1 << 126;

/// The most comparisons in which a rule of another kind is restated.
pub(in crate::rule) const MAX_TERMS: usize = 1 << 12;

/// How tightly a term holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Choice,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Atom,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::rule) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    AtMost,
    AtLeast,
    Less,
    Greater,
    In,
    NotIn,
    Plus,
    Minus,
    Times,
    Quotient,
    Remainder,
}

impl Operator {
    /// Each with its text and its level, at the index of its number. None comes after one that starts its text.
    pub(super) const ALL: [(Self, &str, Level); 15] = [
        (Self::Or, " or ", Level::Or),
        (Self::And, " and ", Level::And),
        (Self::Equal, "==", Level::Comparison),
        (Self::Unequal, "!=", Level::Comparison),
        (Self::AtMost, "<=", Level::Comparison),
        (Self::AtLeast, ">=", Level::Comparison),
        (Self::Less, "<", Level::Comparison),
        (Self::Greater, ">", Level::Comparison),
        (Self::In, " in ", Level::Comparison),
        (Self::NotIn, " not in ", Level::Comparison),
        (Self::Plus, "+", Level::Sum),
        (Self::Minus, "-", Level::Sum),
        (Self::Times, "*", Level::Product),
        (Self::Quotient, "//", Level::Product),
        (Self::Remainder, "%", Level::Product),
    ];

    pub(super) fn level(self) -> Level {
        Self::ALL[self as usize].2
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::rule) enum Function {
    Abs,
    Min,
    Max,
}

impl Function {
    /// Each with its name, at the index of its number.
    pub(super) const ALL: [(Self, &str); 3] = [(Self::Abs, "abs"), (Self::Min, "min"), (Self::Max, "max")];
}

#[derive(Clone)]
pub(in crate::rule) enum Term {
    Number(i128),
    /// `x[i]`. A negative position counts from the right.
    Element(i64),
    /// `(a,b,...)[x[i]]`: the number that an element stands for.
    Lookup(Arc<[i128]>, i64),
    /// What follows `in`.
    Tuple(Arc<[i128]>),
    Negative(Box<Term>),
    Not(Box<Term>),
    /// A term, then one or more operators of one level, each with the term on its right.
    Chain(Box<Term>, Vec<(Operator, Term)>),
    /// `a if b else c`.
    Choice(Box<[Term; 3]>),
    Call(Function, Vec<Term>),
    /// Whether the term is true and does not divide by zero. It is written as the rule that says so.
    Holds(Box<Term>),
}

impl Term {
    pub(in crate::rule) fn with(self, operator: Operator, right: Self) -> Self {
        Self::Chain(Box::new(self), vec![(operator, right)])
    }

    /// The terms with `and` or `or` between them.
    pub(in crate::rule) fn joined(operator: Operator, terms: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut terms = terms.into_iter();
        let Some(first) = terms.next() else { return Ok(Self::Number((operator == Operator::And).into())) };
        let links = memory::collect(terms.map(|term| (operator, term)))?;
        Ok(if links.is_empty() { first } else { Self::Chain(Box::new(first), links) })
    }

    /// Adds terms that all hold exactly when this one does.
    pub(in crate::rule) fn split(self, parts: &mut Vec<Self>) -> Result<()> {
        match self {
            Self::Holds(term) => term.split(parts),
            Self::Chain(first, links) if links[0].0 == Operator::And => {
                first.split(parts)?;
                links.into_iter().try_for_each(|(_, term)| term.split(parts))
            }
            Self::Chain(first, links) if links.len() > 1 && links[0].0.level() == Level::Comparison => {
                let mut left = *first;
                links.into_iter().try_for_each(|(operator, right)| {
                    memory::push(parts, std::mem::replace(&mut left, right.clone()).with(operator, right))
                })
            }
            term => memory::push(parts, term),
        }
    }

    /// The positions that it mentions, as written: in ascending order, and each once.
    pub(in crate::rule) fn positions(&self) -> Result<Vec<i64>> {
        let (mut pending, mut positions) = (vec![self], Vec::new());
        while let Some(term) = pending.pop() {
            let mut visit = |term| memory::push(&mut pending, term);
            match term {
                Self::Number(_) | Self::Tuple(_) => {}
                Self::Element(position) | Self::Lookup(_, position) => memory::push(&mut positions, *position)?,
                Self::Negative(term) | Self::Not(term) | Self::Holds(term) => visit(&**term)?,
                Self::Chain(first, links) => links.iter().map(|link| &link.1).chain([&**first]).try_for_each(visit)?,
                Self::Choice(terms) => terms.iter().try_for_each(visit)?,
                Self::Call(_, terms) => terms.iter().try_for_each(visit)?,
            }
        }
        positions.sort_unstable();
        positions.dedup();
        Ok(positions)
    }

    fn level(&self) -> Level {
        match self {
            Self::Choice(_) => Level::Choice,
            Self::Not(_) => Level::Not,
            Self::Chain(_, links) => links[0].0.level(),
            Self::Negative(_) | Self::Number(..0) => Level::Sign,
            _ => Level::Atom,
        }
    }

    /// Writes it in parentheses unless it is tighter than `level`.
    fn write_within(&self, level: Level, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.level() > level { write!(f, "{self}") } else { write!(f, "({self})") }
    }
}

fn write_between_commas(items: &[impl fmt::Display], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    items.iter().enumerate().try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { "," }))
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Element(position) => write!(f, "x[{position}]"),
            Self::Lookup(numbers, position) => write!(f, "{}[x[{position}]]", Self::Tuple(numbers.clone())),
            Self::Tuple(numbers) => {
                f.write_str("(")?;
                write_between_commas(numbers, f)?;
                f.write_str(if numbers.len() == 1 { ",)" } else { ")" })
            }
            Self::Negative(term) => f.write_str("-").and_then(|()| term.write_within(Level::Product, f)),
            Self::Not(term) => f.write_str("not ").and_then(|()| term.write_within(Level::And, f)),
            Self::Chain(first, links) => {
                first.write_within(self.level(), f)?;
                links.iter().try_for_each(|(operator, term)| {
                    f.write_str(Operator::ALL[*operator as usize].1)?;
                    term.write_within(self.level(), f)
                })
            }
            Self::Choice(terms) => {
                terms[0].write_within(Level::Choice, f)?;
                f.write_str(" if ")?;
                terms[1].write_within(Level::Choice, f)?;
                write!(f, " else {}", terms[2])
            }
            Self::Call(function, terms) => {
                write!(f, "{}(", Function::ALL[*function as usize].1)?;
                write_between_commas(terms, f).and_then(|()| f.write_str(")"))
            }
            Self::Holds(term) => write!(f, "test({term})"),
        }
    }
}
