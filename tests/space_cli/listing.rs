//! `list` and `sample`: spellings, ranges, shards, changes and seeds.

use std::collections::BTreeSet;

use crate::{filter, lines, output};

#[test]
fn every_spelling_matches_nested_loops() {
    let pairs = |n: usize, spell: &dyn Fn(usize) -> String| {
        lines((0..n).flat_map(|a| (0..2).map(move |b| format!("{} {}", spell(a), spell(b)))))
    };
    for (n, base) in
        [(10, 0), (9, 1), (10, 1), (100, 0), (100, 1), (256, 0), (257, 1), (20000, 0), (5, 999_995), (5, 999_996)]
    {
        let listed = output(&format!("list tuples:{n},2 --base {base}"));
        assert!(listed == pairs(n, &|element| (element + base).to_string()), "{n} from {base}");
    }
    for longest in [1, 2, 3, 6, 7, 30, 31, 100] {
        let items = ["a".to_string(), "b".repeat(longest), "é".into()];
        let listed = output(&format!("list tuples:3,2 --items {}", items.join(",")));
        assert_eq!(listed, pairs(3, &|element| items[element].clone()));
    }
}

#[test]
fn wide_objects_stay_on_one_line() {
    for n in [8191, 8192, 8193, 16384, 20000] {
        let mut elements: Vec<_> = (0..n).map(|element| element.to_string()).collect();
        let first = elements.join(" ");
        elements.swap(n - 2, n - 1);
        assert!(output(&format!("list permutations:{n} --limit 2")) == lines([first, elements.join(" ")]), "{n}");
    }
}

#[test]
fn ranges_and_shards_are_parts_of_the_listing() {
    let whole = output("list combinations:20,5 --reverse");
    let part = |start, len| lines(whole.lines().skip(start).take(len));
    let list = |options: &str| output(&format!("list combinations:20,5 --reverse {options}"));
    assert!(whole.starts_with("15 16 17 18 19\n") && whole.lines().count() == 15504);
    assert_eq!(list("--from 100 --limit 3000"), part(100, 3000));
    assert_eq!(list(&format!("--limit {}", "9".repeat(50))), whole);
    assert_eq!((0..7).map(|index| list(&format!("--shard {index}/7"))).collect::<String>(), whole);
    assert_eq!(list("--shard 1/4 --from 5000"), part(5000, 7752 - 5000));
    for empty in ["--limit 0", "--from 15504", "--shard 1/4 --from 7752", "--shard 0/20000"] {
        assert_eq!(list(empty), "");
    }
}

#[test]
fn changes_follow_the_first_object() {
    for (arguments, expected) in [
        ("subsets:3:gray-colex --limit 5", "0 0 0|0 1|1 1|0 0|2 1"),
        ("subsets:12:gray --limit 3 --base 1", "0 0 0 0 0 0 0 0 0 0 0 0|12 1|11 1"),
        ("tuples:2,3:gray --limit 4 --base 1", "1 1|2 2|2 3|1 2"),
        ("subsets:2:gray --items off,on", "off off|1 on|0 on|1 off"),
        ("combinations:6,3:revolving-door --limit 5", "0 1 2|1 3|0 1|2 0|1 4"),
        ("combinations:3,2:homogeneous --items a,b,c", "a b|b c|a b"),
        ("permutations:3:plain-changes --limit 4", "0 1 2|1 2|0 1|1 2"),
        ("permutations:3:plain-changes --shard 1/2 --items a,b,c --base 1", "c b a|1 2|2 3"),
        ("permutations:3:plain-changes --reverse --from 4", "0 2 1|1 2"),
        ("subsets:3:gray --limit 1", "0 0 0"),
    ] {
        assert_eq!(output(&format!("list --changes {arguments}")), lines(expected.split('|')), "{arguments}");
    }
    let flipped = output("list subsets:14:gray-colex --changes");
    let positions = flipped.lines().skip(1).map(|line| line.split(' ').next().unwrap().parse::<u32>().unwrap());
    assert!(positions.eq((1..1u32 << 14).map(u32::trailing_zeros)));
}

#[test]
fn a_seed_fixes_the_samples_and_none_varies_them() {
    let sample = |options: &str| output(&format!("sample permutations:30{options}"));
    let long = sample(" --seed 7 --limit 1000");
    assert_eq!(filter("rank permutations:30", &long).lines().collect::<BTreeSet<_>>().len(), 1000);
    assert_eq!(sample(" --seed 7"), lines(long.lines().take(1)));
    assert_ne!(sample(" --seed 7"), sample(" --seed 8"));
    assert_ne!(sample(""), sample(""));
    assert_eq!(sample(" -n 3 --seed 1"), sample(" --limit 3 --seed 1"));
}

#[test]
fn distinct_samples_end_with_the_space() {
    let drawn = output("sample permutations:7 --distinct --seed 1 --limit 9999");
    assert_eq!(drawn.lines().count(), 5040);
    assert_eq!(lines(drawn.lines().collect::<BTreeSet<_>>()), output("list permutations:7"));
    assert_eq!(output("sample subsets:1 --limit 9999").lines().count(), 9999);
    assert_eq!(output("sample combinations:3,5 --limit 5"), "");
}

#[test]
fn where_picks_from_a_tuple_and_counts_in_any_order() {
    assert_eq!(output("list tuples:3,3 --base 1 --where test((9,7,2)[x[0]]==x[1])"), "3 2\n");
    crate::refusal("count tuples:3,3 --base 1 --where test((0,9,7,2)[x[0]]==2)", "", "exactly one entry");
    // In lex, the table would hold every first half.
    let mirrored = Vec::from_iter((0..20).map(|at| format!("test(x[{at}]==x[{}])", 39 - at))).join(":");
    assert_eq!(output(&format!("count tuples:3^40 --base 1 --where {mirrored}:table-mib=1")), lines([3u64.pow(20)]));
}
