//! The table of rules, and the reading of one.

use std::sync::Arc;

use super::definition::Rule;
use super::{
    all, any, apart, at, avoid, before, cost, count, custom, cycles, distinct, each, in_group, not, parity, parts,
    shape, sizes, sum, test,
};
use crate::base::scan::{Scanner, excerpt};
use crate::{Error, ErrorKind, Result, memory};
use Parse::{Rules, Text};

type Parts = Vec<Arc<dyn Rule>>;

/// How what follows a rule's name is read.
enum Parse {
    Text(fn(&mut Scanner) -> Result<Arc<dyn Rule>>),
    /// It is other rules, in parentheses and between semicolons.
    Rules(fn(Parts) -> Result<Arc<dyn Rule>>),
}

/// Each rule's name, an example, what it asks, and its parser.
const RULES: &[(&str, &str, &str, Parse)] = &[
    (
        "sum",
        "sum=10 or sum(3,5,7)=..12",
        "the sum of the elements, perhaps with a weight for each position",
        Text(sum::parse),
    ),
    ("cost", "cost(1,9,25)=..60", "the sum of the elements' costs", Text(cost::parse)),
    ("count", "count(0,1)=2..", "the number of elements among those values", Text(count::parse)),
    ("each", "each%2=1", "every element", Text(each::parse)),
    ("at", "at(0,1)!=0..1", "the element at each of those positions", Text(at::parse)),
    ("parts", "parts=..4", "the number of parts above 0, or of blocks", Text(parts::parse)),
    ("sizes", "sizes=3", "how often each value appears, if it does", Text(sizes::parse)),
    ("shape", "shape(3,2)", "values appear exactly so often, in any order", Text(shape::parse)),
    ("distinct", "distinct", "no value comes twice", Text(distinct::parse)),
    ("avoid", "avoid(1,1)", "that run appears nowhere", Text(avoid::parse)),
    ("parity", "parity=even", "a permutation is even, or odd", Text(parity::parse)),
    ("in", "in((0 1 2 3),(0 2))", "a permutation is in the group that these generate", Text(in_group::parse)),
    ("automaton", "automaton(start=0;accept=0;0,1;1,0)", "your own automaton accepts the object", Text(custom::parse)),
    ("test", "test(x[0]*x[1]<=24 or x[2]!=1)", "an expression is true, as in Python", Text(test::parse)),
    ("apart", "apart(0,1,2)", "the elements at those positions all differ", Text(apart::parse)),
    ("before", "before(2,0,1)", "those values come in that order", Text(before::parse)),
    ("cycles", "cycles=3..", "the length of every cycle of a permutation", Text(cycles::parse)),
    ("not", "not(sum=3)", "the rule is broken", Rules(not::new)),
    ("any", "any(sum=1;at(0)=0)", "one or more of the rules hold", Rules(any::new)),
    ("all", "all(sum=7;at(0)=0)", "all the rules hold", Rules(all::new)),
];

/// How deeply rules may lie one within another.
const MAX_NESTING: usize = 32;

pub(super) fn is_in_table(word: &str) -> bool {
    RULES.iter().any(|rule| rule.0.eq_ignore_ascii_case(word))
}

pub(crate) fn rule_names() -> String {
    RULES.iter().map(|rule| rule.0).collect::<Vec<_>>().join(", ")
}

/// A line for each rule.
pub(crate) fn rules_help() -> String {
    let order = ("by(2,0,1) or by(auto)", "an order, not a rule: compares the positions in that sequence");
    let lines = RULES.iter().map(|&(_, example, summary, _)| (example, summary)).chain([order]);
    lines.map(|(example, summary)| format!("{example:<37}{summary}\n")).collect()
}

/// Reads a rule that lies within `depth` others.
pub(super) fn read_rule(scanner: &mut Scanner, depth: usize) -> Result<Arc<dyn Rule>> {
    let (word, column) = scanner.word("a rule, as in sum=10")?;
    let Some((_, example, _, parse)) = RULES.iter().find(|rule| rule.0.eq_ignore_ascii_case(word)) else {
        let cause = format!("unknown rule {}; the rules are {}", excerpt(word), rule_names());
        return Err(Error::new(ErrorKind::Syntax, cause).at(0, column));
    };
    let advised = |error: Error| {
        let advice =
            if error.kind() == ErrorKind::Syntax { format!("; write it like {example}") } else { String::new() };
        Error::new(error.kind(), format!("{}{advice}", error.cause())).at(0, error.column().unwrap_or(column))
    };
    let rule = match parse {
        Text(parse) => parse(scanner),
        Rules(_) if depth == MAX_NESTING => {
            Err(Error::new(ErrorKind::TooLarge, format!("rules may nest {MAX_NESTING} deep")))
        }
        Rules(new) => {
            scanner.expect("(", "\"(\" and a rule").map_err(advised)?;
            let mut rules = Vec::new();
            while rules.is_empty() || scanner.eat(";") {
                memory::push(&mut rules, read_rule(scanner, depth + 1)?)?;
            }
            scanner.expect(")", "\";\" or \")\"").and_then(|()| new(rules))
        }
    };
    let ended = |rule| match scanner.peek() {
        None | Some(':' | '*' | ')') => Ok(rule),
        Some(';') if depth > 0 => Ok(rule),
        Some(_) => Err(scanner.expected(if depth > 0 { "\";\" or \")\"" } else { "the end of the rule" })),
    };
    rule.and_then(ended).map_err(advised)
}
