//! The table of families. A row is all that names, messages, rules, groups and the command know of one.

use super::automata::{parts, supply, words};
use super::contents::{Bounds, Contents};
use super::grammar::Trend;
use super::row::{Family, Form, Meaning};
use super::{
    combinations, deals, derangements, dyck_words, hands, heads, multiset_combinations, multiset_permutations,
    necklaces, padded_compositions, partitions, permutations, reduced, set_partitions, sets, signed_permutations,
    tuples,
};
use crate::base::scan::excerpt;
use crate::enumeration::Order;
use crate::{Error, ErrorKind, Result};

pub(crate) static FAMILIES: &[Family] = &[
    Family {
        name: "subsets",
        usage: "n",
        summary: "n flags",
        condition: "elements are flags, 0 or 1",
        orders: &[
            (Order::Lex, |p| tuples::subsets(p[0], tuples::counting::lex)),
            (Order::Colex, |p| tuples::subsets(p[0], tuples::counting::colex)),
            (Order::Gray, |p| tuples::subsets(p[0], tuples::gray::gray)),
            (Order::GrayColex, |p| tuples::subsets(p[0], tuples::gray::gray_colex)),
        ],
        meaning: Meaning::Flag,
        sets: Some(sets::subsets),
        contents: |p| Contents::Digits(Bounds::Same { len: p[0], bound: 2 }),
        grammar: Some(|_, is_colex| words::digits(&[2], is_colex)),
        head: heads::subsets,
        takes_colex_rules: true,
        ..Family::PLAIN
    },
    Family {
        name: "tuples",
        usage: "r0,r1,...",
        summary: "digit i is below ri",
        condition: "digits each have their own radix",
        arity: 0..=usize::MAX,
        orders: &[
            (Order::Lex, tuples::counting::lex),
            (Order::Colex, tuples::counting::colex),
            (Order::Gray, tuples::gray::gray),
            (Order::GrayColex, tuples::gray::gray_colex),
        ],
        contents: |p| Contents::Digits(Bounds::Each(p)),
        list_from: Some(0),
        grammar: Some(words::digits),
        head: heads::tuples,
        takes_colex_rules: true,
        ..Family::PLAIN
    },
    Family {
        name: "combinations",
        usage: "n,k",
        summary: "k increasing elements below n",
        condition: "elements increase",
        arity: 2..=2,
        orders: &[
            (Order::Lex, |p| combinations::lexical::lex(p[0], p[1])),
            (Order::Colex, |p| combinations::lexical::colex(p[0], p[1])),
            (Order::RevolvingDoor, |p| combinations::revolving_door::build(p[0], p[1])),
            (Order::Homogeneous, |p| combinations::homogeneous::build(p[0], p[1])),
        ],
        form: Form::Sorted,
        sets: Some(sets::combinations),
        contents: |p| Contents::supply(p[0], 1),
        grammar: Some(|p, is_colex| words::sorted(p[0], p[1], 1, is_colex)),
        takes_colex_rules: true,
        ..Family::PLAIN
    },
    Family {
        name: "permutations",
        usage: "n[,k]",
        summary: "k distinct elements below n",
        condition: "elements are distinct",
        arity: 1..=2,
        shortest: |p| if p[0] == p[p.len() - 1] { &p[..1] } else { p },
        orders: &[
            (Order::Lex, |p| permutations::lexical::lex(p[0], p[p.len() - 1])),
            (Order::Colex, |p| permutations::lexical::colex(p[0], p[p.len() - 1])),
            (Order::MyrvoldRuskey, |p| permutations::myrvold_ruskey::build(p[0], p[p.len() - 1])),
            (Order::PlainChanges, |p| permutations::plain_changes::build(p[0], p[p.len() - 1])),
        ],
        contents: |p| Contents::supply(p[0], 1),
        grammar: Some(|p, _| supply::permutations(p[0], p[p.len() - 1])),
        head: heads::permutations,
        ..Family::PLAIN
    },
    Family {
        name: "signed-permutations",
        usage: "n",
        summary: "a permutation, then n sign flags",
        condition: "objects are distinct elements and then sign flags",
        orders: &[
            (Order::Lex, |p| signed_permutations::build(p[0], Order::Lex)),
            (Order::Colex, |p| signed_permutations::build(p[0], Order::Colex)),
        ],
        divide: Some(|p| signed_permutations::stretches(p[0])),
        contents: |p| Contents::supply(p[0], 1),
        grammar: Some(|p, _| supply::signed_permutations(p[0])),
        head: heads::permutations,
        ..Family::PLAIN
    },
    Family {
        name: "multicombinations",
        usage: "n,k",
        summary: "k non-decreasing elements below n",
        condition: "elements never decrease",
        arity: 2..=2,
        orders: &[(Order::Lex, |p| reduced::multicombinations::build(p[0], p[1]))],
        form: Form::Sorted,
        contents: |p| Contents::supply(p[0], p[1]),
        grammar: Some(|p, _| words::sorted(p[0], p[1], 0, false)),
        ..Family::PLAIN
    },
    Family {
        name: "multiset-permutations",
        usage: "m0,m1,...",
        summary: "value i appears mi times",
        condition: "values appear exactly that often",
        arity: 0..=usize::MAX,
        orders: &[(Order::Lex, multiset_permutations::build)],
        contents: |p| Contents::Supply(Bounds::Each(p)),
        list_from: Some(0),
        grammar: Some(|p, _| supply::multiset_permutations(p)),
        transitions: Some(supply::multiset_transitions),
        ..Family::PLAIN
    },
    Family {
        name: "multiset-combinations",
        usage: "k,m0,m1,...",
        summary: "k non-decreasing values, i at most mi times",
        condition: "values never decrease and appear at most that often",
        arity: 1..=usize::MAX,
        orders: &[(Order::Lex, |p| multiset_combinations::build(p[0], &p[1..]))],
        form: Form::Sorted,
        contents: |p| Contents::Supply(Bounds::Each(&p[1..])),
        list_from: Some(1),
        grammar: Some(|p, _| supply::multiset_combinations(p[0], &p[1..])),
        transitions: Some(|p| (f64::from(p[0]) * p.len() as f64).powi(2) / 4.0),
        ..Family::PLAIN
    },
    Family {
        name: "compositions",
        usage: "n[,k]",
        summary: "positive parts that sum to n",
        condition: "parts are positive and have that sum",
        arity: 1..=2,
        orders: &[(Order::Lex, |p| match *p {
            [n, k] => reduced::compositions::build(n, k, 1),
            _ => padded_compositions::build(p[0]),
        })],
        is_padded: |p| p.len() == 1,
        meaning: Meaning::Size,
        contents: |p| if p.len() == 2 { Contents::Sum { total: p[0], least: 1 } } else { Contents::Other },
        grammar: Some(|p, _| parts::parts(p, 1, None)),
        ..Family::PLAIN
    },
    Family {
        name: "weak-compositions",
        usage: "n,k",
        summary: "k parts that sum to n",
        condition: "parts have that sum",
        arity: 2..=2,
        orders: &[(Order::Lex, |p| reduced::compositions::build(p[0], p[1], 0))],
        meaning: Meaning::Size,
        contents: |p| Contents::Sum { total: p[0], least: 0 },
        grammar: Some(|p, _| parts::parts(p, 0, None)),
        ..Family::PLAIN
    },
    Family {
        name: "partitions",
        usage: "n[,k]",
        summary: "non-increasing parts that sum to n",
        condition: "parts never increase and have that sum",
        arity: 1..=2,
        orders: &[(Order::Lex, |p| partitions::build(p[0], p.get(1).copied()))],
        meaning: Meaning::Size,
        is_padded: |p| p.len() == 1,
        grammar: Some(|p, _| parts::parts(p, 1, Some(Trend::Falling))),
        ..Family::PLAIN
    },
    Family {
        name: "set-partitions",
        usage: "n[,k]",
        summary: "the block of each of n elements",
        condition: "blocks are numbered in order of first use",
        arity: 1..=2,
        orders: &[(Order::Lex, |p| set_partitions::build(p[0], p.get(1).copied()))],
        form: Form::Blocks,
        contents: |_| Contents::Blocks,
        grammar: Some(|p, _| words::growth(p[0], p.get(1).copied())),
        transitions: Some(|p| f64::from(p[0]) * f64::from(p[p.len() - 1]).powi(2) / 3.0),
        ..Family::PLAIN
    },
    Family {
        name: "derangements",
        usage: "n",
        summary: "permutations with no fixed point",
        condition: "elements are distinct and never in their own position",
        orders: &[(Order::Lex, |p| derangements::build(p[0]))],
        grammar: Some(|p, _| supply::derangements(p[0])),
        transitions: Some(|p| f64::from(p[0]) * f64::from(p[0]).exp2() / 2.0),
        ..Family::PLAIN
    },
    Family {
        name: "dyck-words",
        usage: "n",
        summary: "n balanced pairs of brackets",
        condition: "brackets balance",
        orders: &[(Order::Lex, |p| dyck_words::build(p[0]))],
        grammar: Some(|p, _| words::brackets(p[0])),
        transitions: Some(|p| f64::from(p[0]).powi(2)),
        ..Family::PLAIN
    },
    Family {
        name: "deals",
        usage: "n,k1,k2,...",
        summary: "disjoint groups of ki increasing elements below n",
        condition: "elements are distinct and increase within each group",
        arity: 1..=usize::MAX,
        orders: &[(Order::Lex, |p| deals::build(p[0], &p[1..]))],
        divide: Some(|p| deals::stretches(&p[1..])),
        contents: |p| Contents::supply(p[0], 1),
        list_from: Some(1),
        grammar: Some(|p, _| supply::deals(p[0], &p[1..])),
        head: heads::deals,
        ..Family::PLAIN
    },
    Family {
        name: "necklaces",
        usage: "q,n",
        summary: "n elements below q, least among their rotations",
        condition: "words are no larger than any of their rotations",
        arity: 2..=2,
        orders: &[(Order::Lex, |p| necklaces::necklaces(p[0], p[1]))],
        ..Family::PLAIN
    },
    Family {
        name: "lyndon-words",
        usage: "q,n",
        summary: "necklaces that repeat no shorter word",
        condition: "words are smaller than all their other rotations",
        arity: 2..=2,
        orders: &[(Order::Lex, |p| necklaces::lyndon_words(p[0], p[1]))],
        ..Family::PLAIN
    },
    Family {
        name: "hands",
        usage: "values,suits,k1,k2,...",
        summary: "deals up to renaming the suits",
        condition: "cards are distinct",
        arity: 2..=usize::MAX,
        orders: &[(Order::BySuit, |p| hands::build(p[0], p[1], &p[2..]))],
        form: Form::Class,
        list_from: Some(2),
        ..Family::PLAIN
    },
];

/// The row of a name, in any letter case.
pub(crate) fn find(name: &str) -> Result<&'static Family> {
    FAMILIES.iter().find(|family| family.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names = FAMILIES.iter().map(|family| family.name).collect::<Vec<_>>().join(", ");
        Error::new(ErrorKind::Syntax, format!("unknown family {}; the families are {names}", excerpt(name)))
    })
}

/// A line for each family, with its parameters and its orders beside lex.
pub(crate) fn families_help() -> String {
    let line = |family: &Family| {
        let others = family.orders.iter().filter(|(order, _)| *order != Order::Lex).map(|(order, _)| order.to_string());
        let others = others.collect::<Vec<_>>().join(", ");
        let joint = match family.default_order() {
            Order::Lex if others.is_empty() => "",
            Order::Lex => "; also ",
            _ => "; only ",
        };
        format!("{:<34}{}{joint}{others}\n", format!("{}:{}", family.name, family.usage), family.summary)
    };
    FAMILIES.iter().map(line).collect()
}
