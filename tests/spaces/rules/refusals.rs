//! Rules that are malformed, that could be misunderstood, or whose tables are too large.

use rankle::ErrorKind::{self, BadArgument, BadOrder, Syntax, TooLarge, Unsupported};
use rankle::space::Space;

use crate::support::{kind, space};

/// A `|` stands before the column at fault.
pub fn refused(cases: &[(&str, ErrorKind, &str)]) {
    for &(marked, kind, cause) in cases {
        let (text, column) = (marked.replace('|', ""), marked.find('|').unwrap() as u64 + 1);
        let error = text.parse::<Space>().unwrap_err();
        assert_eq!((error.kind(), error.column()), (kind, Some(column)), "{text}: {error}");
        assert!(error.cause().contains(cause) && error.cause().len() < 256, "{text}: {error}");
    }
}

#[test]
fn a_malformed_rule_gets_its_column_and_what_would_work() {
    refused(&[
        ("subsets:4:|summ=2", Syntax, "the rules are sum, cost"),
        ("subsets:4:|distnct", BadOrder, "and the rules sum, cost"),
        ("subsets:4:sum|<=2", Syntax, "=..5"),
        ("subsets:4:sum|", Syntax, "write it like sum=10"),
        ("subsets:4:sum=|=2", Syntax, "a whole number"),
        ("subsets:4:sum=..|", Syntax, "a whole number"),
        ("subsets:4:sum=1|.5", Syntax, "the end of the rule"),
        ("subsets:4:sum=1|-3", Syntax, "the end of the rule"),
        ("subsets:4:sum=1|,2", Syntax, "the end of the rule"),
        ("subsets:4:sum|%0=0", Syntax, "modulus"),
        ("subsets:4:sum=|9223372036854775807", TooLarge, "2^61"),
        ("subsets:4:count|=1", Syntax, "count(0,1)"),
        ("subsets:4:avoid(|)", Syntax, "a whole number"),
        ("subsets:4:avoid(|1^0)", Syntax, "one or more"),
        ("subsets:4:at(|-1)=0", Syntax, "a whole number"),
        ("subsets:4:distinct|=1", Syntax, "the end of the rule"),
        ("permutations:4:parity=|1", Syntax, "even or odd"),
        ("permutations:4:in(|0 1)", Syntax, "cycles such as"),
        ("permutations:4:in((|(((0 1)))))", Syntax, "a point"),
        ("permutations:4:in((0 1)(2 |4))", BadArgument, "4 is not among the 4 points"),
        ("subsets:4:automaton(start=0;accept=0;0,0;|0)", Syntax, "the first has 2"),
        ("subsets:4:|automaton(start=0;accept=0;0,1)", BadArgument, "value 1 takes state 0 to state 1"),
        ("subsets:4:|automaton(start=1;accept=0;0,0)", BadArgument, "the start"),
        ("subsets:4:|automaton(start=0;accept=3;0,0)", BadArgument, "accepts in state 3"),
        ("subsets:4:|table-mib=9", Syntax, "needs a rule"),
        ("subsets:4:sum=1:|table-mib=0", BadArgument, "from 1 to"),
    ]);
    let error = space("subsets:4:sum=2").with_rules("avoid(1):at(4)=1").unwrap_err();
    assert_eq!((error.kind(), error.column()), (BadArgument, Some(10)));
    assert_eq!(
        ["", "sum=1:", "reverse", "sum=1*subsets:2"].map(|rules| kind(space("subsets:4").with_rules(rules))),
        [Some(Syntax); 4]
    );
}

#[test]
fn what_could_be_misunderstood_is_refused() {
    refused(&[
        ("subsets:4:gray:|sum=2", BadOrder, "lex, relex and colex"),
        ("permutations:4:colex:|sum=2", BadOrder, "lex and relex"),
        ("(subsets:2*subsets:2):colex:|sum=2", BadOrder, "in lex"),
        ("(subsets:2:reverse*subsets:2):|sum=2", BadOrder, "reversed"),
        ("(subsets:2:gray*subsets:2):|sum=2", BadOrder, "lex, relex and colex"),
        ("subsets:4:shuffle=1:|sum=2", Unsupported, "then shuffle"),
        ("necklaces:2,4:|sum=2", Unsupported, "take no rules"),
        ("hands:13,4,2:|sum=2", Unsupported, "take no rules"),
        ("subsets:4:|sum(1,2,3)=2", BadArgument, "each of the 4 positions, but has 3"),
        ("tuples:3,3:|cost(1,2)=2", BadArgument, "from 0 to 2, but has 2"),
        ("tuples:3,3:|cost(1,2,3,4)=2", BadArgument, "from 0 to 2, but has 4"),
        ("tuples:3,3:|automaton(start=0;accept=0;0,0)", BadArgument, "from 0 to 2"),
        ("subsets:4:sum=1:|at(4)=1", BadArgument, "no position 4"),
        ("permutations:4,3:|parity=even", BadArgument, "all n"),
        ("combinations:3,5:|parity=even", BadArgument, "all n"),
        ("tuples:2,2:|in((0 1))", BadArgument, "derangements"),
        ("subsets:4:|parts=1", BadArgument, "partitions"),
        ("partitions:4:|at(0)=1", BadArgument, "pad"),
        ("compositions:2:|sum(1,1)=1", BadArgument, "pad"),
        ("(partitions:4*subsets:1):|sum=1", Unsupported, "pad"),
        ("partitions:10|^2", Syntax, "no power"),
        ("multiset-combinations:2|^3", Syntax, "no power"),
        ("deals:5|^2", Syntax, "no power"),
    ]);
}

#[test]
fn a_table_past_the_limit_names_the_rule_and_the_remedy() {
    let weights = crate::support::joined((0..40).map(|at| 3u64.pow(at % 20) + u64::from(at)), ",");
    refused(&[
        (&format!("subsets:40:avoid(1,1,1):|sum({weights})=1700000000:table-mib=1"), TooLarge, "the rule sum(1,4,"),
        ("permutations:30:|sum=0..:table-mib=1", TooLarge, "whole family; :table-mib=4 raises the limit, but may not"),
        ("tuples:4000000000,2:|each%2=0", TooLarge, "256 MiB"),
        ("tuples:4000000000^2:sum=1..:|distinct", TooLarge, "the rule distinct"),
        ("subsets:9000000:|avoid(1,1)", TooLarge, "each of 9000000 positions"),
        ("subsets:9000:|avoid(1,1):table-mib=5", TooLarge, "long count"),
        ("set-partitions:100:|sizes!=50:table-mib=1", TooLarge, "the rule sizes!=50"),
        ("tuples:4000000000^2:|sum(2305843009213693952,1)=0", TooLarge, "2^61"),
        ("tuples:2|^4294967296", TooLarge, "too long"),
        ("subsets:4:sum(1|^99999999)=1", TooLarge, "too long"),
    ]);
    // The tables of a product share one limit, whether text or a constructor makes it.
    let factor = space("subsets:1000:avoid(1,1):table-mib=1");
    assert_eq!(kind(Space::product(&vec![factor.clone(); 4], rankle::space::Order::Lex)), Some(TooLarge));
    let error = format!("{factor}*{factor}*{factor}*{factor}*combinations:1").parse::<Space>().unwrap_err();
    assert!(error.cause().contains("together with those of the other factors"), "{error}");
    let swaps = crate::support::joined((0..100).map(|pair| format!("({} {})", 2 * pair, 2 * pair + 1)), ",");
    refused(&[(&format!("derangements:1000:|in({swaps}):table-mib=1"), TooLarge, "is itself too large")]);
    assert_eq!(space("(combinations:1,4000000:sum=1*subsets:1):sum=1").count().bits(), 0);
    assert_eq!(kind("subsets:9000:avoid(1,1):table-mib=20".parse::<Space>()), None);
    assert_eq!(kind(format!("permutations:3:in{}", "(".repeat(1_000_000)).parse::<Space>()), Some(Syntax));
}

#[test]
fn an_object_that_breaks_a_rule_is_told_which() {
    for (name, object, cause) in [
        ("subsets:3:sum=2:avoid(1,1)", &[1, 1, 0][..], "as it breaks the rule avoid(1,1)"),
        ("subsets:3:colex:at(0)=1:sum=2", &[0, 1, 1], "as it breaks the rule at(0)=1"),
        ("subsets:3:sum=2:avoid(1,1):reverse", &[1, 0, 0], "as it breaks the rule sum=2"),
        ("partitions:4:each=1..:distinct", &[2, 2, 0, 0], "as it breaks the rule distinct"),
        ("permutations:3:parity=odd", &[0, 1, 2], "as it breaks the rule parity=odd"),
        ("permutations:3:parity=odd", &[0, 1, 1], "whose elements are distinct"),
        ("(subsets:2:sum=1*subsets:1):sum=2", &[1, 1, 0], "as it breaks the rule sum=1"),
    ] {
        let error = space(name).rank(object).unwrap_err();
        assert!(error.kind() == ErrorKind::BadObject && error.cause().ends_with(cause), "{name}: {error}");
    }
}
