//! `--base` and `--items` spell labels only, and no rule seems to say what it does not.

use crate::{filter, lines, output, refusal};

#[test]
fn flags_and_sizes_are_never_shifted() {
    for (arguments, expected) in [
        ("list partitions:4 --base 1 -n 2", "1 1 1 1|2 1 1 0"),
        ("unrank subsets:3 --base 1 5", "1 0 1"),
        ("rank compositions:6,3 --base 1 1 1 4", "0"),
        ("unrank signed-permutations:2 --base 1 6", "2 1 0 1"),
        ("unrank signed-permutations:2 --items a,b 6", "b a 0 1"),
        ("unrank signed-permutations:1 --items only 1", "only 1"),
        ("list tuples:2*partitions:9,2 --items left,rightmost --from 3 -n 2", "left 8 1|rightmost 5 4"),
        ("orbits compositions:6,3 --positions --group (1,2,3) --base 1", "1 1 4|1 2 3|1 3 2|2 2 2"),
        ("orbits subsets:3:sum=1 --positions --group (1,2,3) --base 1 --sizes", "0 0 1\t3"),
        ("least compositions:6,3 --positions --group (1,2,3) --base 1 4 1 1", "1 1 4"),
        ("least signed-permutations:2 --group (1,2) --base 1 2 1 0 1", "1 2 0 1"),
    ] {
        assert_eq!(output(arguments), lines(expected.split('|')), "{arguments}");
    }
    assert_eq!(filter("orbits signed-permutations:2 -n 2", "ann bob\n"), "ann bob 0 0\nann bob 1 0\n");
    refusal("rank signed-permutations:2 --base 1 1 2 2 1", "", "\"2\" is not an element");
}

#[test]
fn mixed_objects_are_read_as_they_are_written() {
    for space in [
        "signed-permutations:4 --base 1",
        "signed-permutations:3 --items x,y,a-long-word",
        "weak-compositions:12,2*tuples:3*subsets:2 --base 4294967295",
        "subsets:8190*tuples:3,3,3,3 --base 7",
    ] {
        let listed = output(&format!("list {space} -n 40"));
        assert_eq!(filter(&format!("rank {space}"), &listed), lines(0..40), "{space}");
    }
    assert!(output("unrank subsets:8190*tuples:3,3,3,3 --base 7 86").ends_with(" 0 1 7 7 8 9\n"));
}

#[test]
fn a_rule_that_would_mislead_is_refused_with_the_one_that_is_meant() {
    for (arguments, meant) in [
        ("sample combinations:49,6:sum=150 --base 1", "--where 'sum=150', which is the rule sum=144"),
        ("count combinations:49,6:sum=279 --base 1", "sum=273"),
        ("list permutations:4:at(0)=1:shuffle=1 --base 1", "at(0)=0"),
        ("rank tuples:3,3:avoid(1,2) --base 1", "avoid(0,1)"),
        ("unrank tuples:4,4:each%2=1 --base 1", "each%2=0"),
        ("list subsets:4:sum=2 --items -1,1", "cost(-1,1)=2"),
        ("list tuples:3,3:count(2)=1 --items 2,J,Q", "count(0)=1"),
        ("list tuples:2,2:sum=1 --items 0.5,1.5", "\"0.5\" is not a whole number"),
        ("list subsets:2:sum=1*tuples:3,3:sum=3 --base 1", "the rule sum=1 on elements from 0"),
        ("list tuples:2,2:automaton(start=0;accept=0;0,0,0) --base 1", "exactly one entry"),
        ("orbits combinations:4,2:each=1.. --group (2,3) --base 1", "each=0.."),
        ("least combinations:4,2:each=1.. --group (2,3) --base 1 2 3", "each=0.."),
    ] {
        assert_eq!(refusal(arguments, "", meant), "");
    }
    refusal("orbits combinations:3,2:sum=1..", "p edge 3 1\ne 1 2\n", "sum=-1..");
}

#[test]
fn a_rule_that_cannot_mislead_stays_in_the_name() {
    for (arguments, count) in [
        ("permutations:4:parity=even:shuffle=1 --base 1", "12"),
        ("tuples:6^5:shape(3,2):table-mib=9 --base 1", "300"),
        ("tuples:2,2:colex:sum%2=0 --base 1", "2"),
        ("tuples:3,3:cost(5,0,0)=5 --base 1", "4"),
        ("tuples:2^3:automaton(start=0;accept=0;0,1;1,0) --base 1", "4"),
        ("partitions:8:each%2=1 --base 1", "6"),
        ("subsets:3:sum=1*tuples:2 --base 1", "6"),
        ("tuples:3,3:sum=2 --items a,b,c", "3"),
        ("tuples:3,3:sum=2 --items 0,1,2", "3"),
    ] {
        assert_eq!(output(&format!("count {arguments}")), lines([count]), "{arguments}");
    }
}

type Definition = fn(&[i64]) -> bool;

/// The oracle filters the whole listing by the numbers that it shows.
#[track_caller]
fn check_where(spaces: &[&str], rules: &[(&str, Definition)]) {
    for space in spaces {
        let all = output(&format!("list {space}"));
        for (rule, obeys) in rules {
            let numbers = |line: &str| Vec::from_iter(line.split(' ').map(|number| number.parse().unwrap()));
            let expected = lines(all.lines().filter(|line| obeys(&numbers(line))));
            assert_eq!(output(&format!("list {space} --where {rule}")), expected, "{space} --where {rule}");
        }
    }
}

#[test]
fn where_sees_the_elements_as_written() {
    let even =
        ["tuples:5^3", "tuples:5^3 --base 1", "combinations:7,3 --base 2 --reverse", "tuples:5^3 --items 6,4,2,0,-2"];
    let (uneven, mixed) =
        ("tuples:5^3 --items 4,-3,2,9,1", ["tuples:4*subsets:2 --base 2", "tuples:3*subsets:2 --items 1,4,7"]);
    let sums: [(_, Definition); 5] = [
        ("test(x[0]*x[1]>=4+x[-1])", |x| x[0] * x[1] >= 4 + x[2]),
        ("any(not(sum=8);test(x[0]%2))", |x| x.iter().sum::<i64>() != 8 || x[0] % 2 != 0),
        ("sum=8", |x| x.iter().sum::<i64>() == 8),
        ("sum%5=2..4", |x| x.iter().sum::<i64>().rem_euclid(5) >= 2),
        ("at(0)=2..:at(1,2)!=4", |x| x[0] >= 2 && x[1] != 4 && x[2] != 4),
    ];
    let weighted: [(_, Definition); 1] = [("sum(3,-1^2)!=..4", |x| 3 * x[0] - x[1] - x[2] > 4)];
    let values: [(_, Definition); 5] = [
        ("before(4,2)", |x| !x.iter().skip_while(|&&x| x != 2).any(|&x| x == 4)),
        ("each%3!=1..", |x| x.iter().all(|x| x % 3 == 0)),
        ("each=2..4:distinct", |x| {
            x.iter().all(|x| (2..=4).contains(x)) && x[0] != x[1] && x[0] != x[2] && x[1] != x[2]
        }),
        ("count(2,4)=2", |x| x.iter().filter(|x| [2, 4].contains(x)).count() == 2),
        ("avoid(2,4)", |x| x.windows(2).all(|run| run != [2, 4])),
    ];
    check_where(&even, &[&sums[..], &weighted, &values].concat());
    check_where(&[uneven], &[&sums[..], &values].concat());
    check_where(&mixed, &[&sums[..], &weighted].concat());
    check_where(&["permutations:3 --base 1"], &[("in((2,3))", |x| x[0] == 1)]);
}

#[test]
fn where_serves_every_command() {
    assert_eq!(output("count combinations:49,6 --base 1 --where sum=150"), "165772\n");
    assert_eq!(output("sample combinations:49,6 --base 1 --where sum=150 --seed 1"), "12 17 21 23 30 47\n");
    assert_eq!(output("list permutations:3 --items a,b,c --where at(0)=b --where avoid(a,c)"), "b c a\n");
    assert_eq!(output("orbits combinations:4,2 --group (2,3,4) --base 1 --where each=2.."), "2 3\n");
    assert_eq!(output("least combinations:4,2 --group (2,3,4) --base 1 --where each=2.. 3 4"), "2 3\n");
    assert_eq!(output("list tuples:9,9:shuffle=1 --where sum=9"), output("list tuples:9,9:sum=9:shuffle=1"));
    refusal("rank combinations:5,2 --base 1 --where sum=3 4 5", "", "the rule sum=1, which counts elements from 0");
    for (arguments, cause) in [
        ("tuples:3,3 --base 1 --where count(0)=1", "\"0\" is not an element"),
        ("tuples:2,2 --items a,b --where sum=1", "\"a\" is not a whole number"),
        ("tuples:3*subsets:1 --base 1 --where each=1", "labels together with flags"),
        ("tuples:3,3 --base 1 --where sum=x", "needs a test"),
        ("tuples:3,3 --where nonsense", "unknown rule"),
        ("tuples:3,3 --base 1 --where nonsense", "no rule"),
    ] {
        refusal(&format!("count {arguments}"), "", cause);
    }
}
