//! Conditions at sizes that no listing reaches, their names, and their refusals.

use rankle::BigUint;
use rankle::ErrorKind::{BadArgument, BadOrder, Syntax, TooLarge};
use rankle::space::Space;

use super::known::round_trip;
use super::refusals::refused;
use crate::oracle::rules::cycle_lengths;
use crate::support::{Dice, first_objects, joined, kind, object_at, space};

fn factorial(n: u32) -> BigUint {
    (1..=n).map(BigUint::from).product()
}

#[test]
fn cost_follows_the_rules_and_not_the_family() {
    let deranged = |n: u32| space(&format!("derangements:{n}")).count().clone();
    for (name, count) in [
        ("permutations:300:at(0)=3", factorial(299)),
        ("permutations:100:at(99)=3", factorial(99)),
        ("permutations:200:at(0,1,2)=..99", factorial(197) * (100u32 * 99 * 98)),
        ("permutations:60:before(5,1,9):before(2,3)", factorial(60) / 12u32),
        ("permutations:40:any(at(0)=1;at(39)=2)", factorial(39) * 2u32 - factorial(38)),
        ("permutations:100:test(x[0]<x[1])", factorial(100) / 2u32),
        ("permutations:1000000,3:at(1)=3", (999_999u64 * 999_998).into()),
        ("derangements:30:at(0)=3", deranged(30) / 29u32),
        ("deals:52,13,13,13,13:at(0)=0", factorial(52) / factorial(13).pow(4) / 4u32),
        ("multiset-permutations:5^10:before(0,1,2,3,4,5,6,7,8)", factorial(50) / factorial(45) / 120u32),
        ("(permutations:20*permutations:20):at(0)=3", factorial(19) * factorial(20)),
        ("tuples:3,1000000000,1000000000:at(0)!=1", 2_000_000_000_000_000_000u64.into()),
        (
            "tuples:4^16:apart(0,1,2,3):apart(4,5,6,7):apart(8,9,10,11):apart(12,13,14,15):apart(0,4,8,12):apart(1,5,9,13):apart(2,6,10,14):apart(3,7,11,15)",
            576u32.into(),
        ),
    ] {
        let ruled = space(&format!("{name}:table-mib=8"));
        assert_eq!(*ruled.count(), count, "{name}");
        round_trip(&ruled);
    }
}

#[test]
fn many_pairs_of_jobs_cost_no_more_than_their_chains() {
    // Two rows of 50 jobs, each before its neighbours on the right and below: Catalan's number.
    let pairs = (0..100)
        .flat_map(|job| [(job, job + 1), (job, job + 50)])
        .filter(|&(job, next)| next < 100 && (job, next) != (49, 50));
    let rules = joined(pairs.map(|(job, next)| format!(":before({job},{next})")), "");
    assert_eq!(space(&format!("permutations:100{rules}:table-mib=8")).count(), space("dyck-words:50").count());
}

#[test]
fn a_long_sum_keeps_only_its_total() {
    let sum = joined((0..60).map(|at| format!("{}*x[{at}]", at % 7 - 2)), "+");
    let weights = joined((0..60).map(|at| at % 7 - 2), ",");
    for (expression, test) in [(format!("{sum}<=40"), "=..40"), (format!("({sum})%11==3"), "%11=3")] {
        let (said, summed) =
            (format!("tuples:3^60:test({expression}):table-mib=16"), format!("tuples:3^60:sum({weights}){test}"));
        assert_eq!(space(&said).count(), space(&summed).count(), "{test}");
    }
}

#[test]
fn cycles_have_the_counts_of_their_recurrence() {
    type Passes = fn(usize) -> bool;
    let tests: [(usize, &str, Passes); 7] = [
        (40, "=4..", |len| len >= 4),
        (60, "=..3", |len| len <= 3),
        (200, "=2", |len| len == 2),
        (50, "%2=1", |len| len % 2 == 1),
        (24, "=5..9", |len| (5..=9).contains(&len)),
        (30, "!=2", |len| len != 2),
        (41, "=21..", |len| len >= 21),
    ];
    for (n, test, passes) in tests {
        // The cycle of the last point takes len - 1 of the others, in order.
        let mut counts = vec![BigUint::ONE];
        for m in 1..=n {
            let with = |len: usize| (m - len + 1..m).fold(counts[m - len].clone(), |ways, factor| ways * factor);
            counts.push((1..=m).filter(|&len| passes(len)).map(with).sum());
        }
        let (ruled, mut dice) = (space(&format!("permutations:{n}:cycles{test}")), Dice::new(test));
        assert_eq!(*ruled.count(), counts[n], "{ruled}");
        let rank = dice.rank(ruled.count());
        let object = object_at(&ruled, &rank);
        assert!(cycle_lengths(&object).into_iter().all(|len| passes(len as usize)), "{ruled}");
        assert_eq!(ruled.rank_big(&object), Ok(rank));
    }
}

/// Each position differs from the one half the width further on, which needs 3^(width / 2) states in lex.
fn mirrored(order: &str, width: usize) -> String {
    let rules = (0..width / 2).map(|at| format!(":apart({at},{})", at + width / 2));
    format!("tuples:3^{width}{order}{}:table-mib=1", joined(rules, ""))
}

#[test]
fn an_order_is_found_and_then_spelled_out() {
    let error = mirrored("", 40).parse::<Space>().unwrap_err();
    assert!(error.cause().contains("by(auto)") && error.cause().len() < 256, "{error}");
    let found = space(&mirrored(":by(auto)", 40));
    assert_eq!(*found.count(), BigUint::from(6u32).pow(20));
    assert!(!found.to_string().contains("auto") && space(&found.to_string()) == found, "{found}");
    let name = found.to_string();
    assert!(found.with_rules("at(0)=1").unwrap().to_string().starts_with(name.split_once(":apart").unwrap().0));
    for name in [
        mirrored("", 40),
        mirrored(":colex", 40) + ":shuffle=1",
        mirrored(":relex", 40),
        format!("({}*subsets:0):sum=0..", mirrored("", 40)),
    ] {
        assert_eq!(Space::parse_in_any_order(&name).unwrap().count(), found.count(), "{name}");
    }
    let hopeless = "tuples:40^8:apart(0,1,2,3,4,5,6,7):table-mib=1".parse::<Space>().unwrap_err();
    assert!(hopeless.kind() == TooLarge && !hopeless.cause().contains("by(auto)"), "{hopeless}");
}

#[test]
fn by_alone_compares_the_positions_in_its_sequence() {
    let objects = first_objects(&space("tuples:2,2,3:by(1,2,0)"), 7);
    assert_eq!(joined(objects.iter().map(|object| joined(object, "")), " "), "000 100 001 101 002 102 010");
    let (flags, mut masks) = (space("subsets:3:by(1,2,0):sum=1"), [0; 3]);
    flags.unrank_masks(&[0, 1, 2], &mut masks).unwrap();
    assert_eq!(masks, [0b001, 0b100, 0b010]);
}

#[test]
fn names_of_conditions_are_written_one_way() {
    for (text, name) in [
        (
            "TEST( (X[0] * x[1]) <= 2_4 AND ((x[2] != 1) or x[3] > x[0]) )",
            "test(x[0]*x[1]<=24 and (x[2]!=1 or x[3]>x[0]))",
        ),
        ("test(x[0] - (x[1] - -1) < +x[-1] < 3 not in [1, -2,])", "test(x[0]-(x[1]--1)<x[-1]<3 not in (1,-2))"),
        ("test((not x[0]) == (1 if x[1] in {2} else False))", "test((not x[0])==(1 if x[1] in (2,) else 0))"),
        ("test(-(x[0] // 2) % max(1, abs((1, 2, 4, 8)[ x[1] ])))", "test(-(x[0]//2)%max(1,abs((1,2,4,8)[x[1]])))"),
        ("Any( apart(2, 0) ; NOT( before(3,1) ) ; all(sum=1) )", "any(apart(0,2);not(before(3,1));all(sum=1))"),
        ("sum=3:By(3, 1, 0, 2)", "by(3,1,0,2):sum=3"),
        ("by(auto)", "by(0,1,2,3)"),
    ] {
        assert_eq!(space(&format!("tuples:4^4:{text}")).to_string(), format!("tuples:4,4,4,4:{name}"));
    }
}

#[test]
fn a_malformed_condition_gets_its_column_and_what_would_work() {
    refused(&[
        ("subsets:4:test(x[0]|=1)", Syntax, "compare with =="),
        ("subsets:4:test(x[0]|/2>1)", Syntax, "divide with //"),
        ("subsets:4:test(x[0]|**2>1)", Syntax, "no powers"),
        ("subsets:4:test(x[0] |&& x[1])", Syntax, "write \"and\""),
        ("subsets:4:test(|!x[0])", Syntax, "write \"not\""),
        ("subsets:4:test(|y[0]<1)", Syntax, "the names are x[0]"),
        ("subsets:4:test(|sum(x)<1)", Syntax, "the functions are abs, min, max"),
        ("subsets:4:test(x[0|+1]<1)", Syntax, "one number"),
        ("subsets:4:test(x[0]<|0.5)", Syntax, "whole numbers"),
        ("subsets:4:test(x[0]==|'on')", Syntax, "whole numbers"),
        ("subsets:4:test(x[0]<|)", Syntax, "a number, x[i]"),
        ("subsets:4:test(x[0]<1|", Syntax, "an operator or \")\""),
        ("subsets:4:test(x[0] in |1)", Syntax, "a tuple"),
        ("subsets:4:test(x[0] in (|x[1],))", Syntax, "no formulas"),
        ("subsets:4:test(x[0] in (1,)|+1)", Syntax, "parentheses"),
        ("subsets:4:test(1 if x[0]|)", Syntax, "else"),
        ("subsets:4:test(|min(x[0]))", Syntax, "two or more"),
        ("subsets:4:|test(x[4])", BadArgument, "no position 4"),
        ("subsets:4:|test(1 or x[-5])", BadArgument, "no position -5"),
        ("tuples:3,3:|test((1,2)[x[0]]>1)", BadArgument, "can be 2, but its tuple has only 2"),
        ("partitions:4:|not(test(x[0]>1))", BadArgument, "pad"),
        ("compositions:4:|apart(0,1)", BadArgument, "pad"),
        ("subsets:4:|apart(0,4)", BadArgument, "no position 4"),
        ("permutations:9,8:|cycles=2", BadArgument, "all n"),
        ("subsets:4:any(sum=1|,sum=2)", Syntax, "\";\""),
        ("subsets:4:any(|)", Syntax, "a rule"),
        ("subsets:4:any(|by(auto))", Syntax, "unknown rule"),
        ("subsets:4:|not(sum=1;sum=2)", Syntax, "one rule"),
        ("subsets:3:|by(0,1)", BadArgument, "each of the 3 positions once"),
        ("subsets:3:|by(0,1,1)", BadArgument, "has 1 twice"),
        ("subsets:3:|by(1,2,3)", BadArgument, "lacks 0"),
        ("subsets:3:by(|best)", Syntax, "by(auto)"),
        ("subsets:3:colex:|by(0,2,1)", BadOrder, "any other order"),
        ("permutations:3:|by(auto)", BadOrder, "only subsets and tuples"),
    ]);
}

#[test]
fn deep_nesting_and_huge_numbers_are_refused() {
    let deep = 100_000;
    for rule in [
        format!("test({}1{})", "(".repeat(deep), ")".repeat(deep)),
        format!("test({}x[0])", "-".repeat(deep)),
        format!("test({}x[0])", "not ".repeat(deep)),
        format!("test({}1)", "1 if x[0] else ".repeat(deep)),
        format!("test(x[0]{})", "//x[1]".repeat(deep)),
        format!("{}sum=1{}", "not(".repeat(deep), ")".repeat(deep)),
        format!("test(x[0]<{})", "9".repeat(deep)),
        format!("test(x[0]{}>1)", "*x[1]".repeat(200)),
    ] {
        assert_eq!(kind(format!("tuples:9,9:{rule}").parse::<Space>()), Some(TooLarge), "{}", &rule[..30]);
    }
    // The deepest that is allowed, and numbers past a word.
    assert_eq!(*space(&format!("tuples:9,9:test({}x[0]{})", "-(".repeat(49), ")".repeat(49))).count(), 72u32.into());
    assert_eq!(*space(&format!("tuples:9,9:test(x[0]{})", "//x[1]".repeat(390))).count(), 8u32.into());
    assert_eq!(*space("tuples:9,9:test((x[0]*100000000000000000000000+x[1])%7==0)").count(), 12u32.into());
}
