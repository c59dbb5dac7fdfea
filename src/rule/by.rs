//! `by(p0,p1,...)` and `by(auto)`: lex order with the positions compared in another sequence. It is an order, but it
//! stands among the rules, since they decide what `auto` finds.

use std::fmt;
use std::sync::Arc;

use super::common::syntax::{Listed, bracketed};
use super::layout::misfit;
use crate::base::scan::Scanner;
use crate::{Error, Result, memory};

#[derive(Clone)]
pub(super) enum By {
    /// Only while a space is made. Its name has the sequence that was found.
    Auto,
    Positions(Arc<[u32]>),
}

impl By {
    pub(super) const NAME: &str = "by";

    pub(super) fn parse(scanner: &mut Scanner) -> Result<Self> {
        let mut ahead = *scanner;
        if ahead.eat("(") && ahead.word("").is_ok_and(|(word, _)| word.eq_ignore_ascii_case("auto")) {
            *scanner = ahead;
            return scanner.expect(")", "\")\"").map(|()| Self::Auto);
        }
        let advised = |error: Error| {
            let cause = format!("{}; write it like by(2,0,1) or by(auto)", error.cause());
            Error::new(error.kind(), cause).at(0, error.column().unwrap_or(0))
        };
        bracketed(scanner, Scanner::number).map(|positions| Self::Positions(positions.into())).map_err(advised)
    }

    pub(super) fn check(&self, width: usize) -> Result<()> {
        let Self::Positions(positions) = self else { return Ok(()) };
        let mut sorted = memory::collect(positions.iter().copied())?;
        sorted.sort_unstable();
        let fault = match (0..).zip(&sorted).find(|&(expected, &position)| position != expected) {
            _ if sorted.len() != width => format!("has {}", sorted.len()),
            Some((expected, &position)) if position < expected => format!("has {position} twice"),
            Some((expected, _)) => format!("lacks {expected}"),
            None => return Ok(()),
        };
        Err(misfit(format!("by needs each of the {width} positions once, counted from 0, but {fault}")))
    }
}

impl fmt::Display for By {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => write!(f, "{}(auto)", Self::NAME),
            Self::Positions(positions) => write!(f, "{}({})", Self::NAME, Listed(positions)),
        }
    }
}
