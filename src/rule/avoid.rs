//! `avoid(v,...)`: that run of values appears nowhere.
//!
//! The state is the longest start of the run that the prefix ends with. Knuth, Morris and Pratt, Fast pattern matching
//! in strings, 1977.

use std::fmt;
use std::sync::Arc;

use super::common::reader::{Plain, reader};
use super::common::syntax::{Listed, list};
use super::definition::Rule;
use super::expression::{MAX_TERMS, Operator, Term};
use super::layout::Layout;
use crate::automaton::{Automaton, Classes};
use crate::base::scan::Scanner;
use crate::{Result, memory};

struct Avoid {
    run: Vec<u32>,
    /// For each length matched, the longest shorter match that goes on with another value, if there is one.
    fallbacks: Vec<Option<u32>>,
}

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    scanner.expect("(", "\"(\" and a run of values")?;
    let (mut before, run) = (*scanner, list(scanner, Scanner::number)?);
    if run.is_empty() {
        return Err(before.expected("one or more values"));
    }
    scanner.expect(")", "\",\" or \")\"")?;
    let (mut avoid, mut border) = (Avoid { fallbacks: memory::filled(run.len(), None)?, run }, 0);
    for at in 1..avoid.run.len() {
        let value = avoid.run[at];
        let goes_on_alike = avoid.run[border as usize] == value;
        avoid.fallbacks[at] = if goes_on_alike { avoid.fallbacks[border as usize] } else { Some(border) };
        border = avoid.matched(border, value);
    }
    Ok(Arc::new(avoid))
}

impl Avoid {
    fn matched(&self, before: u32, value: u32) -> u32 {
        let mut shorter = std::iter::successors(Some(before), |&len| self.fallbacks[len as usize]);
        shorter.find(|&len| self.run[len as usize] == value).map_or(0, |len| len + 1)
    }
}

impl fmt::Display for Avoid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "avoid({})", Listed(&self.run))
    }
}

impl Rule for Avoid {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        reader(self, layout)
    }

    fn condition(&self, width: usize) -> Result<Option<Term>> {
        let starts = 0..(width + 1).saturating_sub(self.run.len()) as i64;
        if starts.end as usize * self.run.len() > MAX_TERMS {
            return Ok(None);
        }
        let differs = |(&value, at): (&u32, i64)| Term::Element(at).with(Operator::Unequal, Term::Number(value.into()));
        let places = starts.map(|start| Term::joined(Operator::Or, self.run.iter().zip(start..).map(differs)));
        Term::joined(Operator::And, places.collect::<Result<Vec<_>>>()?).map(Some)
    }

    fn tell_apart(&self, _: &Layout, classes: &mut Classes) -> Result<()> {
        classes.refine(|value| Ok(if self.run.contains(&value) { value.into() } else { -1 }))
    }

    fn is_joined(&self, layout: &Layout) -> bool {
        layout.sequence.is_scattered()
    }
}

impl Plain for Avoid {
    fn state_count(&self) -> u32 {
        self.run.len() as u32
    }

    fn start(&self) -> u32 {
        0
    }

    fn next(&self, state: u32, value: u32) -> Option<u32> {
        Some(self.matched(state, value)).filter(|&len| len < self.state_count())
    }

    fn is_accepting(&self, _: u32) -> bool {
        true
    }
}
