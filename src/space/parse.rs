//! Reads the name of a space into a recipe.
//!
//! ```text
//! space    = term { "*" term }
//! term     = ( family ":" [ list ] | "(" space ")" ) [ ":" order ] { ":" rule } { ":" modifier }
//! list     = item { "," item }
//! item     = number [ "^" number ]
//! modifier = "reverse" | "shuffle=" number
//! ```
//!
//! Letter case is ignored, and so are spaces between the pieces.

use super::recipe::{Draft, MAX_DEPTH, Recipe, too_deep};
use crate::base::scan::{Scanner, excerpt};
use crate::enumeration::Order;
use crate::rule::{Rules, is_rule_name, rule_names};
use crate::{Error, ErrorKind, Result, family, memory};

const MODIFIER: &str = "a rule, \"reverse\" or \"shuffle=SEED\"";

pub(super) fn parse(text: &str) -> Result<Draft> {
    let mut parser = Parser { scanner: Scanner::new(text) };
    let column = parser.scanner.column();
    let factors = parser.factors(0)?;
    if parser.scanner.peek().is_some() {
        return Err(parser.scanner.expected("\"*\", \":\" or the end"));
    }
    product(factors, Order::Lex, column)
}

/// Reads rules between colons.
pub(super) fn parse_rules(text: &str) -> Result<Rules> {
    let (mut scanner, mut rules) = (Scanner::new(text), Rules::default());
    rules.read(&mut scanner)?;
    while scanner.eat(":") {
        rules.read(&mut scanner)?;
    }
    if scanner.peek().is_some() { Err(scanner.expected("\":\" or the end")) } else { Ok(rules) }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
}

/// Building holds the limit on depth exactly; this keeps a draft from growing far past it first.
fn draft(recipe: Recipe<Draft>, column: u64) -> Result<Draft> {
    let depth = recipe.sources().iter().map(|source| source.depth + 1).max().unwrap_or(0);
    if depth > 2 * MAX_DEPTH {
        return Err(too_deep().at(0, column));
    }
    Ok(Draft { recipe: Box::new(recipe), column, depth })
}

fn is_modifier(word: &str) -> bool {
    ["reverse", "shuffle"].iter().any(|modifier| word.eq_ignore_ascii_case(modifier))
}

fn product(factors: Vec<Draft>, order: Order, column: u64) -> Result<Draft> {
    match <[Draft; 1]>::try_from(factors) {
        Ok([only]) => Ok(only),
        Err(factors) => draft(Recipe::Product(factors, order), column),
    }
}

impl Parser<'_> {
    fn factors(&mut self, depth: usize) -> Result<Vec<Draft>> {
        let mut factors = vec![self.term(depth)?];
        while self.scanner.eat("*") {
            memory::push(&mut factors, self.term(depth)?)?;
        }
        Ok(factors)
    }

    fn term(&mut self, depth: usize) -> Result<Draft> {
        let start = self.scanner.column();
        if depth > MAX_DEPTH {
            return Err(too_deep().at(0, start));
        }
        let term = if self.scanner.eat("(") { self.group(depth, start) } else { self.family(start) };
        let mut term = term.map_err(|error| if error.column().is_some() { error } else { error.at(0, start) })?;
        while self.scanner.eat(":") {
            term = self.modified(term)?;
        }
        Ok(term)
    }

    fn modified(&mut self, term: Draft) -> Result<Draft> {
        let column = self.scanner.column();
        if self.is_at_rule() {
            let (source, mut rules, column) = match *term.recipe {
                Recipe::Ruled(source, rules) => (source, rules, term.column),
                _ => (term, Rules::default(), column),
            };
            rules.read(&mut self.scanner)?;
            return draft(Recipe::Ruled(source, rules), column);
        }
        let (word, _) = self.scanner.word(MODIFIER)?;
        if word.eq_ignore_ascii_case("reverse") {
            match *term.recipe {
                Recipe::Reverse(original) => Ok(original),
                _ => draft(Recipe::Reverse(term), column),
            }
        } else if word.eq_ignore_ascii_case("shuffle") {
            self.scanner.expect("=", "\"=\" and a seed")?;
            draft(Recipe::Shuffle(term, self.scanner.number()?), column)
        } else {
            Err(Error::new(ErrorKind::Syntax, format!("expected {MODIFIER}, but found {}", excerpt(word)))
                .at(0, column))
        }
    }

    fn group(&mut self, depth: usize, column: u64) -> Result<Draft> {
        let factors = self.factors(depth + 1)?;
        self.scanner.expect(")", "\"*\" or \")\"")?;
        match self.order(&[Order::Lex, Order::Colex])? {
            Some(_) if factors.len() == 1 => {
                Err(Error::new(ErrorKind::BadOrder, "an order after parentheses needs a product inside them"))
            }
            order => product(factors, order.unwrap_or_default(), column),
        }
    }

    fn family(&mut self, column: u64) -> Result<Draft> {
        let family = family::find(self.scanner.word("a family, as in combinations:52,5")?.0)?;
        self.scanner.expect(":", &format!("\":\" and the parameters of {}: {}", family.name, family.usage))?;
        let room = |index| match family.list_from {
            Some(first) if index >= first => Ok(usize::MAX),
            _ => {
                let cause = format!(
                    "^ repeats a number in a list, and is no power; write out this parameter of {}:{}",
                    family.name, family.usage
                );
                Err(Error::new(ErrorKind::Syntax, cause))
            }
        };
        let parameters =
            if self.is_past_parameters() { Vec::new() } else { self.scanner.list(Scanner::number, room)? };
        if parameters.len() < *family.arity.start() && !self.is_past_parameters() {
            return Err(self.scanner.expected("\",\""));
        }
        let orders: Vec<_> = family.orders.iter().map(|&(order, _)| order).collect();
        draft(Recipe::Family(family, parameters, self.order(&orders)?.unwrap_or(family.default_order())), column)
    }

    fn is_past_parameters(&self) -> bool {
        self.scanner.peek().is_none_or(|symbol| ":*)".contains(symbol))
    }

    /// Whether a rule follows, or an unknown word that is written like one.
    fn is_at_rule(&self) -> bool {
        let mut ahead = self.scanner;
        ahead.word("").is_ok_and(|(word, _)| {
            is_rule_name(word) || (!is_modifier(word) && ahead.peek().is_some_and(|symbol| "(%=!<>".contains(symbol)))
        })
    }

    /// Reads an order, unless a rule, a modifier or nothing follows. An unknown word is told the `usual` ones.
    fn order(&mut self, usual: &[Order]) -> Result<Option<Order>> {
        let before = self.scanner;
        if !self.scanner.eat(":") {
            return Ok(None);
        }
        let is_rule = self.is_at_rule();
        let (word, column) = self.scanner.word("an order or a rule")?;
        if is_rule || is_modifier(word) {
            self.scanner = before;
            return Ok(None);
        }
        let known = Order::ALL.iter().find(|(_, name)| word.eq_ignore_ascii_case(name));
        known.map(|&(order, _)| Some(order)).ok_or_else(|| {
            let names = usual.iter().chain((usual[0] == Order::Lex).then_some(&Order::Relex)).map(Order::to_string);
            let names = names.collect::<Vec<_>>().join(", ");
            Error::new(
                ErrorKind::BadOrder,
                format!("unknown order {}; the orders here are {names}, and the rules {}", excerpt(word), rule_names()),
            )
            .at(0, column)
        })
    }
}
