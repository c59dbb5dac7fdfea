//! `test(EXPRESSION)`: the expression is true, and does not divide by zero.

use std::fmt;
use std::sync::Arc;

use super::definition::Rule;
use super::expression::{Term, expression, network};
use super::layout::Layout;
use crate::Result;
use crate::automaton::Automaton;
use crate::base::scan::Scanner;

struct Holds(Term);

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    scanner.expect("(", "\"(\" and an expression")?;
    let term = expression(scanner)?;
    scanner.expect(")", "an operator or \")\"")?;
    Ok(Arc::new(Holds(Term::Holds(Box::new(term)))))
}

impl fmt::Display for Holds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Rule for Holds {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        layout.require_positions("test")?;
        network(vec![self.0.clone()], layout)
    }

    fn condition(&self, _: usize) -> Result<Option<Term>> {
        Ok(Some(self.0.clone()))
    }
}
