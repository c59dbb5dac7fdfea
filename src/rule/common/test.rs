//! The test that ends many rules: `[%m] (= | !=) (a | a..b | a.. | ..b)`.

use std::fmt;

use crate::automaton::Values;
use crate::base::scan::Scanner;
use crate::rule::expression::{Operator, Term};
use crate::{Error, ErrorKind, Result};

/// An open end is the type's own, which no number in a text or a sum reaches.
#[derive(Clone, Copy)]
pub(in crate::rule) struct Test {
    pub(in crate::rule) modulus: Option<i64>,
    is_negated: bool,
    low: i64,
    high: i64,
}

impl Test {
    pub(in crate::rule) const fn equal_to(number: i64) -> Self {
        Self { modulus: None, is_negated: false, low: number, high: number }
    }

    pub(in crate::rule) fn parse(scanner: &mut Scanner) -> Result<Self> {
        let column = scanner.column();
        let modulus = scanner.eat("%").then(|| scanner.integer()).transpose()?;
        if modulus.is_some_and(|modulus| modulus < 1) {
            return Err(Error::new(ErrorKind::Syntax, "a modulus is 1 or more").at(0, column));
        }
        let is_negated = scanner.eat("!=");
        if !is_negated {
            scanner.expect("=", "a test such as =3, =3..5, =..5, =3.., !=3 or %2=0")?;
        }
        let low = if scanner.peek() == Some('.') { i64::MIN } else { scanner.integer()? };
        let high = match (scanner.eat(".."), scanner.peek()) {
            (false, _) if low == i64::MIN => return Err(scanner.expected("a whole number or \"..\"")),
            (false, _) => low,
            (true, Some('-' | '0'..='9')) => scanner.integer()?,
            (true, _) if low == i64::MIN => scanner.integer()?,
            (true, _) => i64::MAX,
        };
        Ok(Self { modulus, is_negated, low, high })
    }

    pub(in crate::rule) fn passes(self, number: i64) -> bool {
        let number = self.modulus.map_or(number, |modulus| number.rem_euclid(modulus));
        (self.low..=self.high).contains(&number) != self.is_negated
    }

    /// Whether a term passes.
    pub(in crate::rule) fn on(self, term: Term) -> Term {
        let number = |number: i64| Term::Number(number.into());
        let term = self.modulus.into_iter().fold(term, |term, modulus| term.with(Operator::Remainder, number(modulus)));
        let links = vec![(Operator::AtMost, term), (Operator::AtMost, number(self.high))];
        let within = Term::Chain(Box::new(number(self.low)), links);
        if self.is_negated { Term::Not(Box::new(within)) } else { within }
    }

    /// Whether every number from `least` to `most` passes, or none does. `None` if they differ, or with a modulus may.
    pub(in crate::rule) fn verdict(self, least: i64, most: i64) -> Option<bool> {
        match (self.low <= least && most <= self.high, most < self.low || self.high < least) {
            _ if least == most => Some(self.passes(least)),
            _ if self.modulus.is_some() => None,
            (true, _) => Some(!self.is_negated),
            (_, true) => Some(self.is_negated),
            _ => None,
        }
    }

    /// The least number from `number` on that passes.
    pub(in crate::rule) fn next_passing(self, number: i64) -> Option<i64> {
        let (modulus, ends) = (self.modulus.unwrap_or(0), [self.low, self.high.saturating_add(1), 0]);
        let start = self.modulus.map_or(0, |modulus| number - number.rem_euclid(modulus));
        let laps = [start, start + modulus].into_iter().flat_map(|lap| ends.map(|end| lap.saturating_add(end)));
        laps.chain([number]).filter(|&other| number <= other && other < i64::MAX && self.passes(other)).min()
    }

    /// The ends of the numbers that pass, if those are one range.
    pub(in crate::rule) fn range(self) -> Option<[i64; 2]> {
        match (self.low, self.high) {
            _ if self.modulus.is_some() => None,
            (low, high) if !self.is_negated => Some([low, high]),
            (i64::MIN, high) => Some([high + 1, i64::MAX]),
            (low, i64::MAX) => Some([i64::MIN, low - 1]),
            _ => None,
        }
    }

    /// Bounds on the elements that pass.
    pub(in crate::rule) fn values(self) -> Values {
        self.range().map_or(Values::ALL, |[low, high]| Values::new(low, high))
    }

    /// The one number that passes.
    pub(in crate::rule) fn only(self) -> Option<i64> {
        self.range().filter(|[low, high]| low == high).map(|[low, _]| low)
    }

    /// `[from, period]`: a number of `from` or more, which is at least 1, fares as one that is `period` larger does.
    pub(in crate::rule) fn cycle(self) -> [u64; 2] {
        let from = if self.high == i64::MAX { self.low } else { self.high + 1 };
        self.modulus.map_or([from.max(1) as u64, 1], |modulus| [1, modulus as u64])
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(modulus) = self.modulus {
            write!(f, "%{modulus}")?;
        }
        f.write_str(if self.is_negated { "!=" } else { "=" })?;
        match (self.low, self.high) {
            (i64::MIN, high) => write!(f, "..{high}"),
            (low, i64::MAX) => write!(f, "{low}.."),
            (low, high) if low == high => write!(f, "{low}"),
            (low, high) => write!(f, "{low}..{high}"),
        }
    }
}
