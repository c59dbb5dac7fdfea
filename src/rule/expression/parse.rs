//! Reads an expression, with Python's grammar and precedence.
//!
//! ```text
//! expression = chain [ "if" chain "else" expression ]
//! chain      = operand { operator operand | [ "not" ] "in" tuple }
//! operand    = ( "not" | "-" | "+" ) operand | number | "x[" number "]" | tuple "[x[" number "]]"
//!            | function "(" expression { "," expression } ")" | "(" expression ")"
//! ```
//!
//! Where positions have names, an operand may also be a name, which may stand in backticks, a fraction or a quoted word.

use super::operand::{Literal, Named, Operand, some_of};
use super::term::{Function, Level, MAX_NUMBER, Operator, Term};
use crate::base::scan::{Scanner, excerpt};
use crate::{Error, ErrorKind, Result, memory};

/// How deeply parentheses and operators may nest.
const MAX_NESTING: usize = 100;

/// What other languages write, and what would work.
const SLIPS: [(&str, &str); 9] = [
    ("**", "there are no powers; multiply instead"),
    ("^", "there are no powers; multiply instead"),
    ("/", "numbers are whole, so divide with //, or multiply the other side"),
    ("&", "write \"and\""),
    ("|", "write \"or\""),
    ("=<", "write <="),
    ("=>", "write >="),
    ("=", "compare with =="),
    ("!", "write \"not\" or !="),
];

/// Reads an expression on `x`, up to what cannot continue it.
pub(in crate::rule) fn expression(scanner: &mut Scanner) -> Result<Term> {
    let mut parser = Parser { scanner: *scanner, names: None, depth: 0 };
    let term = parser.expression()?.integer()?;
    *scanner = parser.scanner;
    Ok(term)
}

/// Restates a condition on named positions as the text of a `test` rule on their elements. A column counts in `text`.
pub(crate) fn named_condition(text: &str, names: &[Named]) -> Result<String> {
    let mut parser = Parser { scanner: Scanner::new(text), names: Some(names), depth: 0 };
    let term = parser.expression()?.integer()?;
    if parser.scanner.peek().is_some() {
        return Err(parser.scanner.expected("an operator or the end"));
    }
    memory::format(&Term::Holds(Box::new(term)))
}

fn malformed(cause: impl Into<String>, column: u64) -> Error {
    Error::new(ErrorKind::Syntax, cause).at(0, column)
}

fn is_in_name(symbol: char) -> bool {
    symbol.is_alphanumeric() || symbol == '_'
}

struct Parser<'a, 'n> {
    scanner: Scanner<'a>,
    names: Option<&'n [Named]>,
    depth: usize,
}

impl<'n> Parser<'_, 'n> {
    /// Takes a word of the language, in any letter case unless that spells a name.
    fn keyword(&mut self, keyword: &str) -> bool {
        let mut ahead = self.scanner;
        let is_next = ahead.peek().is_some_and(|symbol| symbol.is_ascii_alphabetic())
            && ahead.take_while(is_in_name, "").is_ok_and(|(word, _)| {
                word == keyword || (word.eq_ignore_ascii_case(keyword) && self.position_of(word).is_none())
            });
        if is_next {
            self.scanner = ahead;
        }
        is_next
    }

    fn position_of(&self, name: &str) -> Option<usize> {
        self.names?.iter().position(|named| named.name == name)
    }

    /// Takes an operator of a level that `is_wanted`, if one is next.
    fn operator(&mut self, is_wanted: impl Fn(Level) -> bool) -> Result<Option<Operator>> {
        let (column, before) = (self.scanner.column(), self.scanner);
        let is_word = before.peek().is_some_and(char::is_alphabetic);
        let slip = || SLIPS.iter().find(|(text, _)| { before }.eat(text));
        let found = Operator::ALL.iter().find(|(_, text, _)| {
            self.scanner = before;
            match is_word {
                true => text.starts_with(' ') && text.split_whitespace().all(|word| self.keyword(word)),
                false => self.scanner.eat(text) && !(*text == "*" && self.scanner.peek() == Some('*')),
            }
        });
        if let Some(&(operator, ..)) = found.filter(|(.., level)| is_wanted(*level)) {
            return Ok(Some(operator));
        }
        self.scanner = before;
        found.map_or_else(slip, |_| None).map_or(Ok(None), |(_, advice)| Err(malformed(*advice, column)))
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            let cause = format!("an expression may nest {MAX_NESTING} deep");
            return Err(Error::new(ErrorKind::TooLarge, cause).at(0, self.scanner.column()));
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    fn expression(&mut self) -> Result<Operand<'n>> {
        let first = self.above(Level::Choice)?;
        if !self.keyword("if") {
            return Ok(first);
        }
        let (first, condition) = (first.integer()?, self.above(Level::Choice)?.integer()?);
        if !self.keyword("else") {
            return Err(self.scanner.expected("\"else\""));
        }
        Ok(Operand::Integer(Term::Choice(Box::new([first, condition, self.nested(Self::expression)?.integer()?]))))
    }

    /// Reads what holds together more tightly than `floor`.
    fn above(&mut self, floor: Level) -> Result<Operand<'n>> {
        self.nested(|parser| {
            let mut left = match floor < Level::Not && parser.keyword("not") {
                true => Operand::Integer(Term::Not(Box::new(parser.above(Level::And)?.integer()?))),
                false => parser.operand()?,
            };
            while let Some(operator) = parser.operator(|level| level > floor)? {
                left = Operand::Integer(match operator.level() {
                    Level::Comparison => parser.comparisons(left, operator)?,
                    _ => parser.chain(left.integer()?, operator)?,
                });
            }
            Ok(left)
        })
    }

    fn chain(&mut self, first: Term, operator: Operator) -> Result<Term> {
        let (level, mut next, mut links) = (operator.level(), Some(operator), Vec::new());
        while let Some(operator) = next {
            memory::push(&mut links, (operator, self.above(level)?.integer()?))?;
            next = self.operator(|other| other == level)?;
        }
        Ok(Term::Chain(Box::new(first), links))
    }

    /// A chain of integers stays one. Any other becomes its comparisons, with `and` between them.
    fn comparisons(&mut self, mut left: Operand<'n>, operator: Operator) -> Result<Term> {
        let (mut next, mut terms) = (Some(operator), Vec::new());
        let mut is_chained = false;
        while let Some(operator) = next {
            let is_tuple = matches!(operator, Operator::In | Operator::NotIn);
            let right = if is_tuple { left.clone() } else { self.above(Level::Comparison)? };
            let term = if is_tuple { left.among(operator, &self.tuple()?)? } else { left.compared(operator, &right)? };
            let is_plain = matches!((&left, &right), (Operand::Integer(_), Operand::Integer(_)));
            match (terms.last_mut(), term) {
                (Some(Term::Chain(_, links)), Term::Chain(_, more)) if is_chained && is_plain => {
                    more.into_iter().try_for_each(|link| memory::push(links, link))?;
                }
                (_, term) => memory::push(&mut terms, term)?,
            }
            let column = self.scanner.column();
            next = self.operator(|level| level == Level::Comparison || (is_tuple && level > Level::Comparison))?;
            if is_tuple && next.is_some() {
                return Err(malformed("this would apply to the tuple; put the \"in\" test in parentheses", column));
            }
            (left, is_chained) = (right, is_plain);
        }
        Term::joined(Operator::And, terms)
    }

    /// Literals between commas, in any kind of bracket, each with its column.
    fn tuple(&mut self) -> Result<Vec<(Literal, u64)>> {
        let brackets = [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|(open, _)| self.scanner.eat(open));
        let (_, close) = brackets.ok_or_else(|| self.scanner.expected("a tuple such as (1,2,4)"))?;
        let mut items = Vec::new();
        while !self.scanner.eat(close) {
            let column = self.scanner.column();
            let literal =
                self.literal()?.ok_or_else(|| self.scanner.expected("a number, as a tuple holds no formulas"))?;
            memory::push(&mut items, (literal, column))?;
            if !self.scanner.eat(",") {
                return self.scanner.expect(close, &format!("\",\" or \"{close}\"")).map(|()| items);
            }
        }
        Ok(items)
    }

    /// Takes a number with any sign, a truth value or a word, if one is next.
    fn literal(&mut self) -> Result<Option<Literal>> {
        let (column, before) = (self.scanner.column(), self.scanner);
        let is_negative = self.scanner.eat("-");
        let literal = match self.scanner.peek() {
            Some('0'..='9' | '.') => Some(self.number(is_negative)?),
            _ if is_negative => None,
            Some('\'' | '"') => Some(Literal::Word(self.quoted()?)),
            _ => ["False", "True"]
                .iter()
                .position(|word| self.keyword(word))
                .map(|truth| Literal::Integer(truth as i128)),
        };
        match literal {
            None => self.scanner = before,
            Some(Literal::Integer(_)) => {}
            Some(other) if self.names.is_none() => {
                return Err(malformed(format!("elements are whole numbers, but {other} is not"), column));
            }
            Some(_) => {}
        }
        Ok(literal)
    }

    fn number(&mut self, is_negative: bool) -> Result<Literal> {
        let mut last = ' ';
        let belongs = |symbol: char| {
            let is_after_exponent = matches!(std::mem::replace(&mut last, symbol), 'e' | 'E');
            symbol.is_ascii_digit() || "._eE".contains(symbol) || (is_after_exponent && "+-".contains(symbol))
        };
        let mut ahead = self.scanner;
        let (mut token, column) = ahead.take_while(belongs, "a number")?;
        // The letter may start "else".
        token = token.trim_end_matches(['e', 'E']);
        self.scanner.eat(token);
        let digits = token.replace('_', "");
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let number: f64 =
                digits.parse().map_err(|_| malformed(format!("{} is no number", excerpt(token)), column))?;
            return Ok(Literal::Real(if is_negative { -number } else { number }));
        }
        let number = digits.parse().ok().filter(|&number: &i128| number <= MAX_NUMBER);
        let refusal = || Error::new(ErrorKind::TooLarge, format!("{} is past 2^126", excerpt(token))).at(0, column);
        number.map(|number| Literal::Integer(if is_negative { -number } else { number })).ok_or_else(refusal)
    }

    /// The text between the next character and its like. A backslash makes the character after it plain.
    fn quoted(&mut self) -> Result<String> {
        let (mut quote, mut text, mut is_escaped, mut is_closed) = (None, String::new(), false, false);
        let belongs = |symbol: char| {
            match (quote, std::mem::take(&mut is_escaped)) {
                _ if is_closed => return false,
                (None, _) => quote = Some(symbol),
                (_, false) if symbol == '\\' => is_escaped = true,
                (Some(quote), false) if symbol == quote => is_closed = true,
                _ => text.push(symbol),
            }
            true
        };
        let (_, column) = self.scanner.take_while(belongs, "a quote")?;
        if is_closed { Ok(text) } else { Err(malformed("this quote is never closed", column)) }
    }

    fn operand(&mut self) -> Result<Operand<'n>> {
        let (column, before) = (self.scanner.column(), self.scanner);
        if let Some(literal) = self.literal()? {
            let number = literal.as_integer().map(|number| Operand::Integer(Term::Number(number)));
            return Ok(number.unwrap_or(Operand::Literal(literal, column)));
        }
        let term = if self.scanner.eat("-") {
            match self.nested(Self::operand)?.integer()? {
                Term::Number(number) => Term::Number(-number),
                term => Term::Negative(Box::new(term)),
            }
        } else if self.scanner.eat("+") {
            self.nested(Self::operand)?.integer()?
        } else if self.scanner.eat("(") {
            let inner = self.expression()?;
            if self.names.is_some() || self.scanner.peek() != Some(',') {
                return self.scanner.expect(")", "an operator or \")\"").map(|()| inner);
            }
            self.scanner = before;
            self.lookup()?
        } else {
            return self.word(column);
        };
        Ok(Operand::Integer(term))
    }

    fn lookup(&mut self) -> Result<Term> {
        let numbers = memory::collect(self.tuple()?.iter().filter_map(|(item, _)| item.as_integer()))?;
        if !(self.scanner.eat("[") && self.keyword("x")) {
            return Err(self.scanner.expected("an element to pick by, as in (8,16,32)[x[0]]"));
        }
        let position = self.index()?;
        self.scanner.expect("]", "\"]\"").map(|()| Term::Lookup(numbers.into(), position))
    }

    fn index(&mut self) -> Result<i64> {
        self.scanner.expect("[", "\"[\" and a position, as in x[0]")?;
        let position = self.scanner.integer()?;
        self.scanner.expect("]", "\"]\", as a position is one number").map(|()| position)
    }

    /// A name, an element or a call.
    fn word(&mut self, column: u64) -> Result<Operand<'n>> {
        let what = if self.names.is_some() { "a name, a value or \"(\"" } else { "a number, x[i] or \"(\"" };
        let word = match self.scanner.peek() {
            Some('`') if self.names.is_some() => self.quoted()?,
            Some('!') => return Err(malformed("write \"not\"", column)),
            _ => self.scanner.take_while(is_in_name, what)?.0.into(),
        };
        let function = Function::ALL.iter().find(|(_, name)| name.eq_ignore_ascii_case(&word));
        let cause = match (function, self.names, self.position_of(&word)) {
            (Some(&(function, _)), ..) if self.scanner.eat("(") => return self.call(function, column),
            (_, Some(names), Some(position)) => return Operand::of_position(&names[position], position as i64, column),
            (_, None, _) if word.eq_ignore_ascii_case("x") => {
                return Ok(Operand::Integer(Term::Element(self.index()?)));
            }
            _ if word == "not" => "put this \"not\" and what it denies in parentheses".into(),
            _ if ["and", "or", "in", "if", "else"].contains(&&*word) => format!("expected {what} before \"{word}\""),
            _ if self.scanner.peek() == Some('(') => {
                format!("unknown function {}; the functions are abs, min, max", excerpt(&word))
            }
            (_, Some(names), _) => {
                let known = some_of(names.iter().map(|named| &named.name));
                format!("unknown name {}; words need quotes, and the names are {known}", excerpt(&word))
            }
            _ => format!("unknown name {}; the names are x[0], x[1] and so on, abs, min, max", excerpt(&word)),
        };
        Err(malformed(cause, column))
    }

    fn call(&mut self, function: Function, column: u64) -> Result<Operand<'n>> {
        let mut terms = Vec::new();
        while terms.is_empty() || self.scanner.eat(",") {
            memory::push(&mut terms, self.expression()?.integer()?)?;
        }
        self.scanner.expect(")", "an operator, \",\" or \")\"")?;
        if (function == Function::Abs) != (terms.len() == 1) {
            return Err(malformed("abs takes one number, and min and max take two or more", column));
        }
        Ok(Operand::Integer(Term::Call(function, terms)))
    }
}
