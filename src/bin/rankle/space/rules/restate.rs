//! A rule on elements as they are written, restated as the rule on stored elements that keeps the same objects.
//!
//! A rule that is not named here is taken to speak of values, in a way that cannot be restated. So a new one is refused
//! beside a base until it is added.

use std::ops::Range;

use super::test::{Test, integer};
use crate::space::input::quote;
use crate::space::notation::Notation;
use crate::space::outline::split;
use crate::space::symbols::Symbols;

/// The rules that name no value. `cost` has an entry for each, from the first.
const OF_NO_VALUE: [&str; 8] = ["apart", "cost", "cycles", "distinct", "parity", "parts", "shape", "sizes"];

/// The most entries that `^` may make in a list.
const MAX_LIST: usize = 1 << 24;

/// The elements that a rule reads.
pub struct Subject<'a> {
    pub notation: &'a Notation,
    pub span: Range<usize>,
    /// The largest that its families allow.
    pub largest: u32,
}

/// The name of a rule, what it has in parentheses, and its test.
fn anatomy(rule: &str) -> (String, Option<&str>, &str) {
    let (name, rest) = rule.split_at(rule.find(['(', '%', '!', '=']).unwrap_or(rule.len()));
    let (list, test) = rest.strip_prefix('(').and_then(|rest| rest.rsplit_once(')')).unzip();
    (name.trim().to_ascii_lowercase(), list, test.unwrap_or(rest))
}

/// The entries of a list, in which `3^4` is four of them.
fn entries(list: &str) -> Result<Vec<&str>, String> {
    let mut all = Vec::new();
    for entry in list.split(',').filter(|_| !list.trim().is_empty()) {
        let (entry, times) = entry.split_once('^').unwrap_or((entry, "1"));
        let times = times.trim().parse().ok().filter(|&times| times <= MAX_LIST - all.len());
        all.extend(std::iter::repeat_n(entry.trim(), times.ok_or("its list has a bad count after ^")?));
    }
    Ok(all)
}

fn integers(list: &str) -> Result<Vec<i128>, String> {
    entries(list)?.into_iter().map(whole).collect()
}

fn whole(text: &str) -> Result<i128, String> {
    integer(text).ok_or_else(|| format!("{} is not a whole number", quote(text.as_bytes())))
}

fn joined(entries: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    entries.into_iter().map(|entry| entry.to_string()).collect::<Vec<_>>().join(separator)
}

impl Subject<'_> {
    /// The same text if the rule says the same of both, and otherwise one or more rules.
    pub fn restate(&self, rule: &str) -> Result<String, String> {
        Ok(self.clauses(rule)?.join(":"))
    }

    fn clauses(&self, rule: &str) -> Result<Vec<String>, String> {
        let ((name, list, test), same) = (anatomy(rule), || Ok(vec![rule.to_string()]));
        let is_plain = self.symbols().numbered_from() == Some(0) || self.named_among(self.positions()) == 0;
        let one = match (name.as_str(), list) {
            _ if is_plain || name == "table-mib" => return same(),
            ("not" | "any" | "all", Some(rules)) => format!("{name}({}){test}", self.nested(rules)?),
            ("test", Some(expression)) => format!("test({}){test}", self.expression(expression)?),
            ("sum", weights) => self.sum(weights, Test::parse(test)?)?,
            ("at", Some(list)) => {
                let positions: Vec<_> = integers(list)?.into_iter().map(|position| position as usize).collect();
                return match self.named_among(positions.iter().copied()) {
                    0 => same(),
                    named if named == positions.len() => self.of_each(&format!("at({list})"), test),
                    _ => Err("it reads labels together with flags or sizes; give each kind an at of its own".into()),
                };
            }
            _ if self.is_mixed() => return Err("it reads labels together with flags or sizes".into()),
            (name, _) if OF_NO_VALUE.contains(&name) => return same(),
            ("each", None) => return self.of_each("each", test),
            ("count" | "avoid" | "before", Some(list)) => format!("{name}({}){test}", self.elements(list)?),
            ("in", Some(cycles)) => format!("in({}){test}", self.cycles(cycles)?),
            ("automaton", Some(rows)) => {
                let columns = entries(rows.rsplit(';').next().unwrap_or_default())?.len();
                let cause = || "its rows must have exactly one entry for each element, from the first".into();
                return if columns == self.largest as usize + 1 { same() } else { Err(cause()) };
            }
            _ => return Err("it is no rule that can be restated for elements from 0".into()),
        };
        Ok(vec![one])
    }

    fn symbols(&self) -> &Symbols {
        self.notation.named()
    }

    fn positions(&self) -> Range<usize> {
        0..self.span.len()
    }

    fn is_named(&self, position: usize) -> bool {
        self.notation.is_named(self.span.start.saturating_add(position))
    }

    fn named_among(&self, positions: impl ExactSizeIterator<Item = usize>) -> usize {
        if self.notation.is_mixed() { positions.filter(|&at| self.is_named(at)).count() } else { positions.len() }
    }

    fn is_mixed(&self) -> bool {
        self.named_among(self.positions()) < self.span.len()
    }

    /// The number that each word spells.
    fn numbers(&self) -> Result<Vec<i128>, String> {
        self.symbols().items().iter().map(|item| whole(&String::from_utf8_lossy(item))).collect()
    }

    /// `[start, step]`, if each element is written as `start + step * element`.
    fn line(&self) -> Result<Option<[i128; 2]>, String> {
        if let Some(base) = self.symbols().numbered_from() {
            return Ok(Some([base.into(), 1]));
        }
        let numbers = self.numbers()?;
        let step = numbers.get(1).map_or(1, |second| second - numbers[0]);
        Ok(numbers.windows(2).all(|pair| pair[1] - pair[0] == step).then_some([numbers[0], step]))
    }

    fn element(&self, text: &str) -> Result<u32, String> {
        self.symbols().element(text.as_bytes()).ok_or_else(|| format!("{} is not an element", quote(text.as_bytes())))
    }

    fn elements(&self, list: &str) -> Result<String, String> {
        let written = entries(list)?;
        let stored = joined(written.iter().map(|text| self.element(text)).collect::<Result<Vec<_>, _>>()?, ",");
        Ok(if stored == written.join(",") { list.into() } else { stored })
    }

    fn cycles(&self, cycles: &str) -> Result<String, String> {
        let is_mark = |symbol: char| "(),".contains(symbol) || symbol.is_whitespace();
        let restate = |piece: &str| match piece.trim_end_matches(is_mark) {
            "" => Ok(piece.to_string()),
            point => Ok(format!("{}{}", self.element(point)?, &piece[point.len()..])),
        };
        cycles.split_inclusive(is_mark).map(restate).collect()
    }

    fn nested(&self, rules: &str) -> Result<String, String> {
        let restate = |rule: &str| match &self.clauses(rule.trim())?[..] {
            [only] => Ok(only.clone()),
            several => Ok(format!("all({})", several.join(";"))),
        };
        Ok(split(rules, ';').map(restate).collect::<Result<Vec<_>, String>>()?.join(";"))
    }

    /// Puts the written number in place of each `x[i]`.
    fn expression(&self, expression: &str) -> Result<String, String> {
        let (mut stored, mut rest) = (String::new(), expression);
        while let Some((before, after)) = rest.split_once('[') {
            if let Some(tuple) = before.trim_end().strip_suffix(')') {
                // As in `cost`, a tuple that an element picks from has an entry for each, from the first.
                let len = tuple.rsplit('(').next().unwrap_or_default().trim_end_matches([',', ' ']).split(',').count();
                let picker = after.split_once(']').filter(|_| len == self.largest as usize + 1 && !self.is_mixed());
                let (picker, after) = picker.ok_or("its tuple must have exactly one entry for each element")?;
                stored += &format!("{before}[{picker}]");
                rest = after;
                continue;
            }
            let parts = before.trim_end().strip_suffix('x').zip(after.split_once(']'));
            let (before, (index, after)) = parts.ok_or("its brackets must be as in x[0]")?;
            let position = whole(index)?.rem_euclid(self.span.len() as i128) as usize;
            let x = format!("x[{index}]");
            let written = match self.line()? {
                _ if !self.is_named(position) => x,
                Some([0, 1]) => x,
                Some([start, 1]) => format!("({x}{start:+})"),
                Some([start, step]) => format!("({step}*{x}{start:+})"),
                None => {
                    let terms = self.numbers()?.into_iter().enumerate();
                    format!("({})", joined(terms.map(|(element, number)| format!("{number}*({x}=={element})")), "+"))
                }
            };
            stored += &(before.to_string() + &written);
            rest = after;
        }
        Ok(stored + rest)
    }

    fn sum(&self, list: Option<&str>, test: Test) -> Result<String, String> {
        let line = self.line()?;
        if list.is_none() && !self.is_mixed() && line.is_none_or(|[_, step]| step != 1) {
            // An element without a word is in no object.
            let costs = self.numbers()?.into_iter().chain(std::iter::repeat(0)).take(self.largest as usize + 1);
            return Ok(format!("cost({}){test}", joined(costs, ",")));
        }
        let [start, step] = line.ok_or("such a sum needs evenly spaced numbers; say it with test(...)")?;
        let weights = list.map(integers).transpose()?;
        let named_weight = match &weights {
            Some(weights) => weights.iter().enumerate().filter(|&(at, _)| self.is_named(at)).map(|(_, w)| w).sum(),
            None => self.named_among(self.positions()) as i128,
        };
        let offset = start.checked_mul(named_weight).filter(|offset| i64::try_from(*offset).is_ok());
        let test = test.lowered(offset.ok_or("its sums are too large")?);
        if step == 1 {
            return Ok(list.map_or_else(|| format!("sum{test}"), |list| format!("sum({list}){test}")));
        }
        let weights = weights.unwrap_or_else(|| vec![1; self.span.len()]).into_iter().enumerate();
        let scaled = weights.map(|(at, weight)| if self.is_named(at) { weight.saturating_mul(step) } else { weight });
        Ok(format!("sum({}){test}", joined(scaled, ",")))
    }

    /// The rules for a head that tests single elements.
    fn of_each(&self, head: &str, text: &str) -> Result<Vec<String>, String> {
        let rule = |test: Test| format!("{head}{test}");
        if let Some(base) = self.symbols().numbered_from() {
            return Ok(vec![rule(Test::parse(text)?.lowered(base.into()))]);
        }
        let (sign, word) = text.split_once('=').map_or(("?", ""), |(sign, word)| (sign.trim(), word.trim()));
        let passes: Vec<bool> = match self.element(word) {
            Ok(only) if ["", "!"].contains(&sign) => {
                (0..self.symbols().items().len()).map(|element| (element == only as usize) == sign.is_empty()).collect()
            }
            _ => {
                Test::parse(text).and_then(|test| Ok(self.numbers()?.into_iter().map(|n| test.passes(n)).collect()))?
            }
        };
        if let Ok(test) = Test::parse(text)
            && passes.iter().zip(0..).all(|(&passes, element)| test.passes(element) == passes)
        {
            return Ok(vec![rule(test)]);
        }
        // The runs of elements that fail, and of those that pass.
        let (mut runs, mut start) = ([Vec::new(), Vec::new()], 0);
        for run in passes.chunk_by(|a, b| a == b) {
            runs[usize::from(run[0])].push(rule(Test::between(start, start + run.len() - 1, !run[0])));
            start += run.len();
        }
        let [failing, passing] = runs;
        Ok(if passing.len() == 1 { passing } else { failing })
    }
}
