//! Random expressions: each is its text, and what Python would make of it.

use std::rc::Rc;

use crate::support::{Dice, joined};

/// `None` for a division by zero.
type Value = Rc<dyn Fn(&[u32]) -> Option<i128>>;

pub struct Expression {
    pub text: String,
    /// Python's precedence: 0 for `if`, then `or`, `and`, `not`, comparisons, sums, products, signs and atoms.
    level: usize,
    pub value: Value,
}

fn made(text: String, level: usize, value: impl Fn(&[u32]) -> Option<i128> + 'static) -> Expression {
    Expression { text, level, value: Rc::new(value) }
}

fn floored(a: i128, b: i128) -> Option<i128> {
    a.checked_div(b).map(|quotient| quotient - i128::from(a % b != 0 && (a < 0) != (b < 0)))
}

type Operator = (&'static str, fn(i128, i128) -> Option<i128>);

const SUMS: [Operator; 2] = [("+", |a, b| Some(a + b)), (" - ", |a, b| Some(a - b))];
const PRODUCTS: [Operator; 3] =
    [("*", |a, b| Some(a * b)), ("//", floored), (" % ", |a, b| Some(a - b * floored(a, b)?))];
const COMPARISONS: [Operator; 6] = [
    ("==", |a, b| Some((a == b).into())),
    (" != ", |a, b| Some((a != b).into())),
    ("<", |a, b| Some((a < b).into())),
    ("<=", |a, b| Some((a <= b).into())),
    (">", |a, b| Some((a > b).into())),
    (" >= ", |a, b| Some((a >= b).into())),
];

/// What is drawn from: objects of a width above 0, with elements below `values`.
pub struct Source<'a> {
    pub dice: &'a mut Dice,
    pub width: usize,
    /// Whether objects end at that width, so that positions may count from the right.
    pub is_whole: bool,
    pub values: usize,
}

impl Source<'_> {
    fn numbers(&mut self, len: usize) -> Vec<i128> {
        (0..len).map(|_| self.dice.below(self.values + 3) as i128 - 2).collect()
    }

    fn atom(&mut self) -> Expression {
        let at = self.dice.below(self.width);
        match self.dice.below(12) {
            0..3 => {
                let number = self.numbers(1)[0];
                made(number.to_string(), if number < 0 { 7 } else { 8 }, move |_| Some(number))
            }
            3 => {
                let numbers = self.numbers(self.values);
                made(format!("({},)[x[{at}]]", joined(&numbers, ",")), 8, move |x| Some(numbers[x[at] as usize]))
            }
            4 if self.is_whole => made(format!("x[-{}]", self.width - at), 8, move |x| Some(x[at].into())),
            _ => made(format!("x[{at}]"), 8, move |x| Some(x[at].into())),
        }
    }

    /// An operand that is at least so tight, with only the parentheses that it needs.
    fn operand(&mut self, depth: usize, level: usize) -> (String, Value) {
        let inner = if level <= 3 && self.dice.below(4) > 0 { self.truth(depth) } else { self.any(depth) };
        (if inner.level < level { format!("({})", inner.text) } else { inner.text }, inner.value)
    }

    fn chain(&mut self, depth: usize, level: usize, operators: &[Operator]) -> Expression {
        let ((mut text, first), mut links) = (self.operand(depth, level + 1), Vec::new());
        for _ in 0..=self.dice.below(4) / 3 {
            let (&(symbol, apply), (right, value)) = (self.dice.pick(operators), self.operand(depth, level + 1));
            text += &format!("{symbol}{right}");
            links.push((apply, value));
        }
        made(text, level, move |x| {
            let mut left = first(x)?;
            for (apply, right) in &links {
                let right = right(x)?;
                left = match apply(left, right)? {
                    0 if level == 4 => return Some(0),
                    _ if level == 4 => right,
                    result => result,
                };
            }
            Some(if level == 4 { 1 } else { left })
        })
    }

    /// Mostly true or false.
    pub fn truth(&mut self, depth: usize) -> Expression {
        let less = depth.saturating_sub(1);
        match self.dice.below(if depth < 2 { 4 } else { 8 }) {
            0 => {
                let ((text, value), len, is_in) = (self.operand(less, 5), self.dice.below(3), self.dice.below(2) == 0);
                let numbers = self.numbers(1 + len);
                let text = format!("{text} {}in ({},)", if is_in { "" } else { "not " }, joined(&numbers, ", "));
                made(text, 4, move |x| Some((numbers.contains(&value(x)?) == is_in).into()))
            }
            1..4 => self.chain(less, 4, &COMPARISONS),
            4 => {
                let (text, value) = self.operand(less, 3);
                made(format!("not {text}"), 3, move |x| Some((value(x)? == 0).into()))
            }
            kind => {
                let level = 1 + kind / 7;
                let (texts, values): (Vec<_>, Vec<_>) =
                    (0..2 + self.dice.below(2)).map(|_| self.operand(less, level + 1)).unzip();
                made(joined(texts, if level == 1 { " or " } else { " and " }), level, move |x| {
                    let decides = |value: &Option<i128>| value.is_none_or(|value| (value != 0) == (level == 1));
                    values.iter().map(|value| value(x)).find(decides).unwrap_or_else(|| values[values.len() - 1](x))
                })
            }
        }
    }

    fn any(&mut self, depth: usize) -> Expression {
        let Some(less) = depth.checked_sub(1) else { return self.atom() };
        match self.dice.below(12) {
            0..3 => self.chain(less, 5, &SUMS),
            3..6 => self.chain(less, 6, &PRODUCTS),
            6 => {
                let ((text, value), is_abs) = (self.operand(less, 7), self.dice.below(2) == 0);
                let text = if is_abs { format!("abs({text})") } else { format!("-{text}") };
                made(text, 7, move |x| value(x).map(|value| if is_abs { value.abs() } else { -value }))
            }
            7 => {
                let ((texts, values), is_min): ((Vec<_>, Vec<_>), _) =
                    ((0..2 + self.dice.below(2)).map(|_| self.operand(less, 5)).unzip(), self.dice.below(2) == 0);
                made(format!("{}({})", if is_min { "min" } else { "max" }, joined(texts, ", ")), 8, move |x| {
                    let all = values.iter().map(|value| value(x)).collect::<Option<Vec<_>>>()?.into_iter();
                    if is_min { all.min() } else { all.max() }
                })
            }
            8 => {
                let [(yes, one), (test, truth), (no, other)] = [5, 1, 0].map(|level| self.operand(less, level));
                made(format!("{yes} if {test} else {no}"), 0, move |x| if truth(x)? != 0 { one(x) } else { other(x) })
            }
            9 => self.truth(depth),
            _ => self.atom(),
        }
    }
}
