//! `--jobs` changes no output.

use super::{filter, output, refusal};

#[test]
fn jobs_leave_the_output_as_it_is() {
    let commands = [
        "list permutations:8",
        "list combinations:300,2 --base 1 --reverse --shard 1/3 --from 20000",
        "list tuples:3^12:sum=9:shuffle=1 --items a,bb,c -n 30001",
        "list permutations:25 --from 1000000000000000000000000 -n 5000",
        "list permutations:40 -n 5000",
        "list subsets:10:gray --changes",
        "list permutations:0",
        "list combinations:2,3",
        "list subsets:3 -n 0",
        "sample permutations:9 --seed 1 -n 50000",
        "sample combinations:300,2 --seed 2 -n 99999 --distinct",
        "sample permutations:30 --seed 3 -n 3000",
        "sample permutations:9000 --seed 4 -n 5",
    ];
    for command in commands {
        let expected = output(command);
        assert!(["--jobs 3", "-j 0"].iter().all(|jobs| output(&format!("{command} {jobs}")) == expected), "{command}");
    }
    let weighted = |jobs| filter(&format!("sample subsets:2 --seed 5 -n 999 --weights - -j {jobs}"), "1,2\n3,1\n");
    assert_eq!(weighted(1), weighted(2));
    refusal("list subsets:3 --jobs 9999", "", "threads");
}

#[test]
fn ranks_of_two_words_go_both_ways() {
    let ranks = [0, 1 << 64, 10u128.pow(32), u128::MAX - 1, u128::MAX, 7];
    let flags = |rank: u128| Vec::from_iter(format!("{rank:0128b}").chars().map(String::from)).join(" ");
    assert_eq!(filter("unrank subsets:128", super::lines(ranks)), super::lines(ranks.map(flags)));
    assert_eq!(filter("rank subsets:128", super::lines(ranks.map(flags))), super::lines(ranks));
    assert_eq!(
        refusal("unrank subsets:128", "7\n340282366920938463463374607431768211456\n", "line 2"),
        flags(7) + "\n"
    );
}
