//! Named positions whose elements stand for values. Words and fractions take no arithmetic, so a comparison of them can
//! be restated as one of integers, and nothing past the parser knows of them.

use std::cmp::Ordering;
use std::fmt;

use super::term::{MAX_NUMBER, Operator, Term};
use crate::base::scan::{brief, excerpt};
use crate::base::sort;
use crate::{Error, ErrorKind, Result, memory};

/// A value that an element stands for, or that a condition spells out.
#[derive(Clone, PartialEq)]
pub(crate) enum Literal {
    Integer(i128),
    /// Never NaN.
    Real(f64),
    Word(String),
}

/// A position with a name, whose element `i` stands for `values[i]`.
pub(crate) struct Named {
    pub(crate) name: String,
    pub(crate) values: Vec<Literal>,
}

impl Literal {
    fn is_word(&self) -> bool {
        matches!(self, Self::Word(_))
    }

    /// Twice a whole number, and otherwise the odd number between its neighbours' doubles. A word equals no double.
    fn doubled(&self) -> i128 {
        let double = |whole: i128| 2 * whole.clamp(-MAX_NUMBER / 4, MAX_NUMBER / 4);
        match *self {
            Self::Integer(number) => double(number),
            Self::Real(number) => double(number.floor() as i128) + i128::from(number.floor() != number),
            Self::Word(_) => 1,
        }
    }

    /// Numbers by size, whatever their kind, and then words.
    fn order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.cmp(b),
            (Self::Real(a), Self::Real(b)) => a.partial_cmp(b).unwrap_or(Ordering::Equal),
            _ => (self.is_word(), self.doubled()).cmp(&(other.is_word(), other.doubled())),
        }
    }

    pub(super) fn as_integer(&self) -> Option<i128> {
        if let Self::Integer(number) = *self { Some(number) } else { None }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => write!(f, "{number}"),
            Self::Real(number) => write!(f, "{number:?}"),
            Self::Word(word) => f.write_str(&excerpt(word)),
        }
    }
}

/// As many of the items as suit a message.
pub(super) fn some_of(items: impl Iterator<Item = impl fmt::Display>) -> String {
    let mut text = String::new();
    for item in items {
        let item = brief(&item);
        if text.len() + item.len() > 120 {
            return text + ", ...";
        }
        text += &format!("{}{item}", if text.is_empty() { "" } else { ", " });
    }
    text
}

/// What stands beside an operator. The kinds that take no arithmetic have their column.
#[derive(Clone)]
pub(super) enum Operand<'a> {
    Integer(Term),
    Literal(Literal, u64),
    /// A position that has a value which is no integer.
    Position(&'a Named, i64, u64),
}

fn refusal(cause: String, column: u64) -> Error {
    Error::new(ErrorKind::BadArgument, cause).at(0, column)
}

impl<'a> Operand<'a> {
    pub(super) fn of_position(named: &'a Named, position: i64, column: u64) -> Result<Self> {
        let numbers = memory::collect(named.values.iter().map_while(Literal::as_integer))?;
        Ok(match numbers.len() == named.values.len() {
            true if numbers.iter().copied().eq(0..numbers.len() as i128) => Self::Integer(Term::Element(position)),
            true => Self::Integer(Term::Lookup(numbers.into(), position)),
            false => Self::Position(named, position, column),
        })
    }

    pub(super) fn integer(self) -> Result<Term> {
        let (what, column) = match self {
            Self::Integer(term) => return Ok(term),
            Self::Literal(literal, column) => (format!("{literal} is no integer"), column),
            Self::Position(named, _, column) => {
                (format!("{} has values that are no integers", excerpt(&named.name)), column)
            }
        };
        Err(refusal(format!("{what}, and can only be compared, as with ==, < or in"), column))
    }

    /// Its values and its column, unless it is an integer.
    fn values(&self) -> Option<(&[Literal], u64)> {
        match self {
            Self::Integer(_) => None,
            Self::Literal(literal, column) => Some((std::slice::from_ref(literal), *column)),
            Self::Position(named, _, column) => Some((&named.values, *column)),
        }
    }

    /// A term that gives the code of its value, or twice an integer.
    fn coded(&self, code: impl Fn(&Literal) -> i128) -> Result<Term> {
        Ok(match self {
            Self::Integer(term) => Term::Number(2).with(Operator::Times, term.clone()),
            Self::Literal(literal, _) => Term::Number(code(literal)),
            Self::Position(named, position, _) => {
                Term::Lookup(memory::collect(named.values.iter().map(code))?.into(), *position)
            }
        })
    }

    /// Refuses a value that could never equal this operand, as it is probably mistyped.
    fn admit(&self, literal: &Literal, column: u64) -> Result<()> {
        let cause = match self {
            Self::Integer(_) if literal.is_word() => format!("the word {literal} is compared with an integer"),
            Self::Position(Named { name, values }, ..)
                if !values.contains(literal) && (literal.is_word() || values.iter().all(Literal::is_word)) =>
            {
                format!("{} is never {literal}; its values are {}", excerpt(name), some_of(values.iter()))
            }
            _ => return Ok(()),
        };
        Err(refusal(cause, column))
    }

    pub(super) fn compared(&self, operator: Operator, other: &Self) -> Result<Term> {
        let column = match (self, other, self.values().or(other.values())) {
            (Self::Integer(left), Self::Integer(right), _) => return Ok(left.clone().with(operator, right.clone())),
            (.., values) => values.map_or(0, |(_, column)| column),
        };
        let sides = [self, other].map(|side| side.values().map_or(&[Literal::Integer(0)][..], |(values, _)| values));
        let mut all = memory::collect(sides.into_iter().flatten())?;
        if matches!(operator, Operator::Equal | Operator::Unequal) {
            for (side, other) in [(self, other), (other, self)] {
                match other {
                    Self::Literal(literal, column) => side.admit(literal, *column)?,
                    Self::Integer(Term::Number(number)) => side.admit(&Literal::Integer(*number), column)?,
                    _ => {}
                }
            }
        } else if all.iter().any(|value| value.is_word() != all[0].is_word()) {
            return Err(refusal(
                "words and numbers are not in any order; compare them with ==, != or in".into(),
                column,
            ));
        }
        sort::by(&mut all, |a, b| a.order(b));
        let has_integer = self.values().is_none() || other.values().is_none();
        let code = |value: &Literal| match has_integer {
            true => value.doubled(),
            false => all.partition_point(|other| other.order(value).is_lt()) as i128,
        };
        Ok(self.coded(code)?.with(operator, other.coded(code)?))
    }

    /// For `in` and `not in`. Each item has its column.
    pub(super) fn among(&self, operator: Operator, items: &[(Literal, u64)]) -> Result<Term> {
        items.iter().try_for_each(|(item, column)| self.admit(item, *column))?;
        let Self::Integer(term) = self else {
            let mut sorted = memory::collect(items.iter().map(|(item, _)| item))?;
            sort::by(&mut sorted, |a, b| a.order(b));
            let is_listed = |value: &Literal| sorted.binary_search_by(|item| item.order(value)).is_ok();
            return self.coded(|value| (is_listed(value) == (operator == Operator::In)).into());
        };
        let whole = |item: &Literal| item.as_integer().or((item.doubled() % 2 == 0).then(|| item.doubled() / 2));
        let numbers = memory::collect(items.iter().filter_map(|(item, _)| whole(item)))?;
        Ok(term.clone().with(operator, Term::Tuple(numbers.into())))
    }
}
