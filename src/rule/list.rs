//! A space's list of rules, as its name writes it.

use std::fmt;
use std::sync::Arc;

use super::by::By;
use super::custom;
use super::definition::Rule;
use super::expression::Term;
use super::ordering::{Prospect, prospects};
use super::table::{is_in_table, read_rule};
use crate::automaton::Limit;
use crate::base::scan::Scanner;
use crate::{Error, ErrorKind, Result, memory};

/// What raises the limit on the table. It stands among the rules, so that such a name parses back.
const LIMIT: &str = "table-mib";

/// The most rules in one list.
const MAX_RULES: usize = 1 << 16;

pub(crate) fn is_rule_name(word: &str) -> bool {
    is_in_table(word) || [LIMIT, By::NAME].iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// A rule, and its column in the text that is being read, or else 0.
#[derive(Clone)]
pub(super) struct Clause {
    pub(super) rule: Arc<dyn Rule>,
    pub(super) column: u64,
}

impl Clause {
    /// Places an error of the rule's, whose column, if it has one, counts from the rule's name.
    pub(super) fn place(&self, error: Error) -> Error {
        let offset = error.column().map_or(0, |column| column - 1);
        error.at(0, if self.column == 0 { 0 } else { self.column + offset })
    }
}

/// The rules of one space.
#[derive(Clone, Default)]
pub(crate) struct Rules {
    pub(super) clauses: Vec<Clause>,
    mebibytes: Option<u32>,
    /// The order of positions, with its column.
    by: Option<(By, u64)>,
}

impl Rules {
    /// Reads one more rule.
    pub(crate) fn read(&mut self, scanner: &mut Scanner) -> Result<()> {
        let before = *scanner;
        let (word, column) = scanner.word("a rule, as in sum=10")?;
        if word.eq_ignore_ascii_case(LIMIT) {
            let mebibytes = scanner.expect("=", "\"=\" and a number of MiB").and_then(|()| scanner.number())?;
            self.mebibytes = Some(mebibytes).filter(|mebibytes| (1..=Limit::MAX_MIB).contains(mebibytes));
            let refusal = || Error::new(ErrorKind::BadArgument, format!("{LIMIT} is from 1 to {}", Limit::MAX_MIB));
            return self.mebibytes.map(drop).ok_or_else(|| refusal().at(0, column));
        }
        if word.eq_ignore_ascii_case(By::NAME) {
            return By::parse(scanner).map(|by| self.by = Some((by, column)));
        }
        *scanner = before;
        self.push(Clause { rule: read_rule(scanner, 0)?, column })
    }

    /// A caller's automaton: a row of `values` transitions for each state, in which `None` rejects.
    pub(crate) fn of_automaton(
        transitions: impl ExactSizeIterator<Item = Option<u32>> + Clone,
        values: usize,
        start: u32,
        accepting: &[u32],
    ) -> Result<Self> {
        let rule = custom::new(transitions, values, start, memory::collect(accepting.iter().copied())?)?;
        Ok(Self { clauses: vec![Clause { rule, column: 0 }], ..Self::default() })
    }

    fn push(&mut self, clause: Clause) -> Result<()> {
        if self.clauses.len() == MAX_RULES {
            return Err(
                Error::new(ErrorKind::TooLarge, format!("a space may have {MAX_RULES} rules")).at(0, clause.column)
            );
        }
        memory::push(&mut self.clauses, clause)
    }

    /// These rules, which are from another text, and then `more`.
    pub(crate) fn and(&self, more: Self) -> Result<Self> {
        let by = more.by.or_else(|| self.by.clone().map(|(by, _)| (by, 0)));
        let mut all = Self { clauses: Vec::new(), mebibytes: more.mebibytes.or(self.mebibytes), by };
        let earlier = self.clauses.iter().map(|clause| Clause { rule: clause.rule.clone(), column: 0 });
        earlier.chain(more.clauses).try_for_each(|clause| all.push(clause)).map(|()| all)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.clauses.is_empty() && self.by.is_none()
    }

    pub(crate) fn has_clauses(&self) -> bool {
        !self.clauses.is_empty()
    }

    /// The sequence in which positions are compared, if `by` spells one out.
    pub(crate) fn sequence(&self) -> Option<&[u32]> {
        if let Some((By::Positions(positions), _)) = &self.by { Some(positions) } else { None }
    }

    /// The column of `by`, if there is one.
    pub(crate) fn by_column(&self) -> Option<u64> {
        self.by.as_ref().map(|&(_, column)| column)
    }

    /// Refuses a sequence that does not have each position once.
    pub(crate) fn check_sequence(&self, width: usize) -> Result<()> {
        self.by.as_ref().map_or(Ok(()), |(by, column)| by.check(width).map_err(|error| error.at(0, *column)))
    }

    /// The same rules in another sequence of positions.
    pub(crate) fn in_sequence(&self, positions: Vec<u32>) -> Self {
        Self { by: Some((By::Positions(positions.into()), self.by_column().unwrap_or(0))), ..self.clone() }
    }

    /// The same rules under another limit.
    pub(crate) fn within(&self, mebibytes: u32) -> Self {
        Self { mebibytes: Some(mebibytes), ..self.clone() }
    }

    /// The conditions among the rules, in their smallest parts.
    fn terms(&self, width: usize) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        for clause in &self.clauses {
            clause.rule.condition(width)?.map_or(Ok(()), |term| term.split(&mut terms))?;
        }
        Ok(terms)
    }

    /// Sequences of positions with these radices that should make the table small, the best first. One is `written`.
    pub(crate) fn prospects(&self, radices: &[u32], written: Vec<u32>) -> Result<Vec<Prospect>> {
        prospects(&self.terms(radices.len())?, radices, written)
    }

    /// Whether some condition speaks of several positions.
    pub(crate) fn links_positions(&self, width: usize) -> bool {
        self.terms(width).is_ok_and(|terms| terms.iter().any(|term| term.positions().is_ok_and(|all| all.len() > 1)))
    }

    /// How many positions from the left hold all that the rules speak of, and at least 1, if they speak of nothing else.
    pub(crate) fn reach(&self, width: usize) -> Option<usize> {
        self.clauses.iter().try_fold(1, |reach, clause| {
            let positions = clause.rule.condition(width).ok()??.positions().ok()?;
            positions
                .iter()
                .try_fold(reach, |reach, &position| Some(usize::try_from(position).ok()?.saturating_add(1).max(reach)))
        })
    }

    /// Whether each rule speaks of given positions, so that a [`Prospect`] can be trusted.
    pub(crate) fn are_conditions(&self, width: usize) -> bool {
        self.clauses.iter().all(|clause| matches!(clause.rule.condition(width), Ok(Some(_))))
    }

    /// How many of so many flags must be 1, if that is all that the rules ask of flags.
    pub(crate) fn ones(&self, flags: usize) -> Option<i64> {
        if let ([only], None) = (&self.clauses[..], &self.by) { only.rule.ones(flags) } else { None }
    }

    pub(crate) fn limit(&self) -> Limit {
        Limit::new(self.mebibytes.unwrap_or(Limit::DEFAULT_MIB))
    }
}

/// Each rule after a colon.
impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.by.iter().try_for_each(|(by, _)| write!(f, ":{by}"))?;
        self.clauses.iter().try_for_each(|clause| write!(f, ":{}", clause.rule))?;
        self.mebibytes.map_or(Ok(()), |mebibytes| write!(f, ":{LIMIT}={mebibytes}"))
    }
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}
