//! `automaton(start=S;accept=A,...;ROW;ROW;...)`: a caller's own automaton, which reads an object from the left.
//!
//! Each state has a row, which gives the next state for each value, or -1 to reject the object.

use std::fmt;
use std::sync::Arc;

use super::common::reader::{Plain, reader};
use super::common::syntax::{Listed, list};
use super::definition::Rule;
use super::layout::{Layout, misfit};
use crate::automaton::Automaton;
use crate::base::scan::Scanner;
use crate::{Error, ErrorKind, Result, memory};

/// The most transitions that an automaton may have, so that its name can be read back.
const MAX_TRANSITIONS: usize = 1 << 22;

struct Custom {
    values: usize,
    /// Row after row, with -1 to reject.
    transitions: Vec<i32>,
    start: u32,
    /// Ascending.
    accepting: Vec<u32>,
}

/// `transitions` has a row of `values` entries for each state. `None` rejects.
pub(super) fn new(
    transitions: impl ExactSizeIterator<Item = Option<u32>> + Clone,
    values: usize,
    start: u32,
    mut accepting: Vec<u32>,
) -> Result<Arc<dyn Rule>> {
    if transitions.len() > MAX_TRANSITIONS {
        return Err(Error::new(ErrorKind::TooLarge, format!("an automaton may have {MAX_TRANSITIONS} transitions")));
    }
    if transitions.len() == 0 || !transitions.len().is_multiple_of(values) {
        return Err(misfit(format!(
            "an automaton needs one or more rows of {values} transitions, but has {} in all",
            transitions.len()
        )));
    }
    let states = transitions.len() / values;
    let unknown = |what: String, state| Err(misfit(format!("{what} {state}, but the {states} states count from 0")));
    if let Some((at, Some(next))) = transitions.clone().enumerate().find(|&(_, next)| next >= Some(states as u32)) {
        return unknown(format!("value {} takes state {} to state", at % values, at / values), next);
    }
    accepting.sort_unstable();
    accepting.dedup();
    match accepting.last() {
        _ if start as usize >= states => unknown("the start is state".into(), start),
        Some(&last) if last as usize >= states => unknown("it accepts in state".into(), last),
        _ => {
            let transitions = memory::collect(transitions.map(|next| next.map_or(-1, |next| next as i32)))?;
            Ok(Arc::new(Custom { values, transitions, start, accepting }))
        }
    }
}

fn transition(scanner: &mut Scanner) -> Result<Option<u32>> {
    if scanner.eat("-") { scanner.expect("1", "1, as -1 rejects").map(|()| None) } else { scanner.number().map(Some) }
}

fn heading(scanner: &mut Scanner, symbol: &str, word: &str) -> Result<()> {
    let what = format!("\"{symbol}{word}=\"");
    scanner.expect(symbol, &what)?;
    let mut before = *scanner;
    if scanner.word(&what)?.0.eq_ignore_ascii_case(word) {
        scanner.expect("=", &what)
    } else {
        Err(before.expected(&what))
    }
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    let start = heading(scanner, "(", "start").and_then(|()| scanner.number())?;
    heading(scanner, ";", "accept")?;
    let accepting = if scanner.peek() == Some(';') { Vec::new() } else { list(scanner, Scanner::number)? };
    scanner.expect(";", "\";\" and the row of state 0")?;
    let mut transitions = list(scanner, transition)?;
    let values = transitions.len();
    while transitions.len() <= MAX_TRANSITIONS && !scanner.eat(")") {
        scanner.expect(";", "\",\", \";\" or \")\"")?;
        let (column, row) = (scanner.column(), list(scanner, transition)?);
        if row.len() != values {
            let cause = format!("this row has {} transitions, but the first has {values}", row.len());
            return Err(Error::new(ErrorKind::Syntax, cause).at(0, column));
        }
        transitions.try_reserve(values)?;
        transitions.extend(row);
    }
    new(transitions.iter().copied(), values, start, accepting)
}

impl fmt::Display for Custom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "automaton(start={};accept={}", self.start, Listed(&self.accepting))?;
        self.transitions.chunks(self.values).try_for_each(|row| write!(f, ";{}", Listed(row)))?;
        f.write_str(")")
    }
}

impl Rule for Custom {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        match layout.largest {
            Some(largest) if largest as usize >= self.values => Err(misfit(format!(
                "each state needs a transition for each value from 0 to {largest}, but has {}",
                self.values
            ))),
            _ => reader(self, layout),
        }
    }
}

impl Plain for Custom {
    fn state_count(&self) -> u32 {
        (self.transitions.len() / self.values) as u32
    }

    fn start(&self) -> u32 {
        self.start
    }

    fn next(&self, state: u32, value: u32) -> Option<u32> {
        let row = &self.transitions[state as usize * self.values..][..self.values];
        (*row.get(value as usize)?).try_into().ok()
    }

    fn is_accepting(&self, state: u32) -> bool {
        self.accepting.binary_search(&state).is_ok()
    }
}
