//! Reads the name of a space.
//!
//! ```text
//! space    = term { "*" term }
//! term     = ( family ":" [ number { "," number } ] | "(" space ")" ) [ ":" order ] { ":" modifier }
//! modifier = "reverse" | "shuffle=" number
//! ```
//!
//! Letter case is ignored, and so are spaces between the pieces.

use std::str::FromStr;

use super::name::{MAX_DEPTH, too_deep};
use super::product::Totals;
use super::{Order, Space};
use crate::{Error, ErrorKind, Result, memory};

impl FromStr for Space {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut parser = Parser { text, rest: text.trim_start_matches('\u{feff}'), totals: Totals::default() };
        let factors = parser.factors(0)?;
        if !parser.rest.trim_start().is_empty() {
            return Err(parser.expected("\"*\", \":\" or the end"));
        }
        Self::product(&factors, Order::Lex)
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    /// Of every family so far, so that a product past the limits is refused before all of it is built.
    totals: Totals,
}

/// At most 40 characters of a piece of text, for a message.
pub(super) fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(40).map_or(text.len(), |(index, _)| index);
    format!("{:?}{}", &text[..end], if end < text.len() { "..." } else { "" })
}

impl<'a> Parser<'a> {
    /// Skips spaces, and gives the column of what follows.
    fn column(&mut self) -> u64 {
        self.rest = self.rest.trim_start();
        (self.text.len() - self.rest.len()) as u64 + 1
    }

    fn expected(&mut self, what: &str) -> Error {
        let column = self.column();
        let found = if self.rest.is_empty() { "the end".into() } else { excerpt(self.rest) };
        Error::new(ErrorKind::Syntax, format!("expected {what}, but found {found}")).at(0, column)
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, symbol: char, what: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn take_while(&mut self, belongs: fn(char) -> bool, what: &str) -> Result<(&'a str, u64)> {
        let column = self.column();
        let (token, rest) = self.rest.split_at(self.rest.find(|symbol| !belongs(symbol)).unwrap_or(self.rest.len()));
        if token.is_empty() {
            return Err(self.expected(what));
        }
        self.rest = rest;
        Ok((token, column))
    }

    fn word(&mut self, what: &str) -> Result<(&'a str, u64)> {
        self.take_while(|symbol| symbol.is_alphanumeric() || "-_".contains(symbol), what)
    }

    fn number<N: FromStr>(&mut self) -> Result<N> {
        let (digits, column) = self.take_while(|symbol| symbol.is_ascii_digit(), "a whole number")?;
        digits.parse().map_err(|_| {
            let cause = format!("{} does not fit in {} bits", excerpt(digits), 8 * size_of::<N>());
            Error::new(ErrorKind::TooLarge, cause).at(0, column)
        })
    }

    fn factors(&mut self, depth: usize) -> Result<Vec<Space>> {
        let mut factors = vec![self.term(depth)?];
        while self.eat('*') {
            factors.push(self.term(depth)?);
        }
        Ok(factors)
    }

    fn term(&mut self, depth: usize) -> Result<Space> {
        let start = self.column();
        if depth > MAX_DEPTH {
            return Err(too_deep().at(0, start));
        }
        let space = if self.eat('(') { self.group(depth) } else { self.family() };
        let mut space = space.map_err(|error| if error.column().is_some() { error } else { error.at(0, start) })?;
        while self.eat(':') {
            let (word, column) = self.word("\"reverse\" or \"shuffle=SEED\"")?;
            space = if word.eq_ignore_ascii_case("reverse") {
                space.reverse()
            } else if word.eq_ignore_ascii_case("shuffle") {
                self.expect('=', "\"=\" and a seed")?;
                space.shuffle(self.number()?)
            } else {
                Err(Error::new(
                    ErrorKind::Syntax,
                    format!("expected \"reverse\" or \"shuffle=SEED\", but found {}", excerpt(word)),
                ))
            }
            .map_err(|error| error.at(0, column))?;
        }
        Ok(space)
    }

    fn group(&mut self, depth: usize) -> Result<Space> {
        let factors = self.factors(depth + 1)?;
        self.expect(')', "\"*\" or \")\"")?;
        match self.order()? {
            Some(_) if factors.len() == 1 => {
                Err(Error::new(ErrorKind::BadOrder, "an order after parentheses needs a product inside them"))
            }
            order => Space::product(&factors, order.unwrap_or_default()),
        }
    }

    fn family(&mut self) -> Result<Space> {
        let (name, _) = self.word("a family, as in combinations:52,5")?;
        let family = super::constructors::find_family(name)?;
        self.expect(':', &format!("\":\" and the parameters of {}: {}", family.name, family.usage))?;
        let mut parameters = Vec::new();
        if !self.is_past_parameters() {
            parameters.push(self.number()?);
            while self.eat(',') {
                memory::push(&mut parameters, self.number()?)?;
            }
        }
        if parameters.len() < *family.arity.start() && !self.is_past_parameters() {
            return Err(self.expected("\",\""));
        }
        let space = Space::of_family(family, &parameters, self.order()?.unwrap_or_default())?;
        self.totals.add(&space)?;
        Ok(space)
    }

    fn is_past_parameters(&self) -> bool {
        self.rest.trim_start().chars().next().is_none_or(|symbol| ":*)".contains(symbol))
    }

    /// Reads an order, unless a modifier or nothing follows.
    fn order(&mut self) -> Result<Option<Order>> {
        let before = self.rest;
        if !self.eat(':') {
            return Ok(None);
        }
        let (word, column) = self.word("an order")?;
        if ["reverse", "shuffle"].iter().any(|modifier| word.eq_ignore_ascii_case(modifier)) {
            self.rest = before;
            return Ok(None);
        }
        let known = Order::ALL.iter().find(|(_, name)| word.eq_ignore_ascii_case(name));
        known.map(|&(order, _)| Some(order)).ok_or_else(|| {
            let names = Order::ALL.map(|(_, name)| name).join(", ");
            Error::new(ErrorKind::BadOrder, format!("unknown order {}; the orders are {names}", excerpt(word)))
                .at(0, column)
        })
    }
}
