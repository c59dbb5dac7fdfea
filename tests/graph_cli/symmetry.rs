//! `rankle group`, `rankle least`, and `rankle orbits` under a group that is given.

use super::{PETERSEN, failure, file, output, run};

#[test]
fn group_prints_as_aut_does_and_tests_membership() {
    assert_eq!(output("group dihedral:4", ""), "order 8\norbits 1\n(0 1 2 3)\n(1 3)\n");
    assert_eq!(output("group (3,1,2),(4,5) --base 1 --degree 6", ""), "order 6\norbits 3\n(1 2 3)\n(4 5)\n");
    assert_eq!(output("group @-", "# a ring\n1 2 0\n"), "order 3\norbits 1\n(0 1 2)\n");
    assert_eq!(output("group dihedral:4 --contains (0,2)", ""), "");
    assert_eq!(output("group dihedral:4 --contains 2,1,4,3 --base 1", ""), "");
    for outsider in ["(0,1)", "(4,5)"] {
        assert_eq!(run(&format!("group dihedral:4 --contains {outsider}"), "").0, 1);
    }
}

#[test]
fn bad_groups_are_refused_with_the_cause() {
    file("aut.txt", &output("aut", PETERSEN));
    file("twice.txt", "1 0 2\n0 2 2");
    for (arguments, message) in [
        ("group @aut.txt", "--graph"),
        ("group @twice.txt", "twice.txt: line 2, column 5: not a permutation"),
        ("group @nowhere.txt", "nowhere.txt: cannot read"),
        ("group @-", "there is no generator"),
        ("group symmetric:1000000", "at most 262144 points"),
        ("group cyclic:4 --contains 1,0", "2 images, but there are 4 points"),
        ("orbits combinations:4,2 --group (0,4)", "column 4: 4 is not among the 4 points"),
        ("orbits combinations:4,1 --items 1,2,3,4 --group (1,2)", "could be taken for --items"),
        ("orbits subsets:2 --positions --items 1,0 --group () --value-group (0,1)", "could be taken for --items"),
        ("orbits subsets:4 --group cyclic:4", "add --positions"),
        ("orbits tuples:2,2,3 --group cyclic:3 --positions", "out of the space"),
        ("orbits subsets:4 --group cyclic:4 --positions --value-group symmetric:3", "2 values"),
        ("orbits subsets:4 --group cyclic:4 --positions --shard 2/2", "no shard 2 of 2"),
        ("orbits subsets:4 --group cyclic:4 --positions --from 7", "there is no orbit 7"),
        ("orbits subsets:40:gray --group cyclic:40 --positions", "lex and colex"),
        ("orbits subsets:40 --group cyclic:40 --positions --from 99999999999 --time-limit 0.01", "time limit"),
        ("least combinations:4,2 --group cyclic:4 2 1", "\"2 1\" is not in"),
        ("least combinations:10,2 --graph -", "both the group and the objects"),
        ("least combinations:4,2 0 1", "--group"),
    ] {
        let said = failure(arguments, "");
        assert!(said.contains(message), "{arguments}: {said}");
    }
}

#[test]
fn orbits_takes_groups_and_actions() {
    assert_eq!(output("orbits combinations:6,2 --group dihedral:6 --sizes", ""), "0 1\t6\n0 2\t6\n0 3\t3\n");
    assert_eq!(output("orbits combinations:10,2 --graph - --sizes", PETERSEN), "0 1\t15\n0 2\t30\n");
    assert_eq!(output("orbits combinations:4,2 --group (1,2,3,4) --base 1", ""), "1 2\n1 3\n");
    assert_eq!(
        output("orbits subsets:2 --cells --group (0,3)(1,2) --items down,up", ""),
        "down down\ndown up\nup down\n"
    );
    for (arguments, count) in [
        ("subsets:4*subsets:4 --positions --group (0,1,2,3)", "96\n"),
        ("subsets:4*subsets:4 --positions --group (0,1,2,3) --degree 4", "70\n"),
        ("subsets:10:sum=5 --positions --group dihedral:10 --value-group symmetric:2", "13\n"),
        ("subsets:20:avoid(1,1):sum(1,0^18,1)=..1 --positions --group cyclic:20 --jobs 2", "766\n"),
        ("subsets:64 --positions --group dihedral:64", "144115191330636810\n"),
        ("combinations:3,5 --group (0,1)", "0\n"),
    ] {
        assert_eq!(output(&format!("orbits {arguments} --count"), ""), count);
    }
    let halves = output("orbits multiset-permutations:40,40 --positions --group symmetric:80 --sizes", "");
    assert!(halves.ends_with("1 1\t107507208733336176461620\n"), "{halves}");
}

#[test]
fn shards_jobs_and_ranges_give_the_same_lines() {
    for space in ["combinations:24,9", "combinations:20,9:revolving-door"] {
        let orbits =
            |more: &str| output(&format!("orbits {space} --group dihedral:{} --sizes{more}", &space[13..15]), "");
        let whole = orbits("");
        assert!(orbits(" --jobs 3") == whole);
        assert!(
            (0..3).map(|shard| orbits(&format!(" --shard {shard}/3 --jobs {}", shard + 1))).collect::<String>()
                == whole
        );
        let middle: String = whole.split_inclusive('\n').skip(777).take(3000).collect();
        assert!(orbits(" --from 777 --limit 3000") == middle && orbits(" --from 777 --limit 3000 --jobs 2") == middle);
    }
}

#[test]
fn least_prints_representatives_or_their_numbers() {
    assert_eq!(output("least combinations:6,2 --group dihedral:6 3 5", ""), "0 2\n");
    assert_eq!(output("least combinations:6,2 --group dihedral:6 --index", "2 5\n# two more\n0,5\n1 3\n"), "2\n0\n1\n");
    file("path.txt", "x y\ny z\n");
    assert_eq!(output("least permutations:3,2 --graph path.txt z y", ""), "x y\n");
    let (code, lines, message) = run("least subsets:3 --positions --group cyclic:3", "1 0 0\n1 1\n");
    assert_eq!((code, lines.as_str(), message.contains("line 2")), (2, "0 0 1\n", true));
}

#[test]
fn sectors_are_listed_counted_and_located() {
    let ring = "subsets:6:sum=3 --positions --group cyclic:6";
    assert_eq!(
        output(&format!("orbits {ring} --phases 1/6 --sizes"), ""),
        "0 0 0 1 1 1\t6\n0 0 1 0 1 1\t6\n0 0 1 1 0 1\t6\n"
    );
    assert_eq!(output(&format!("orbits {ring} --phases -1/2 --count"), ""), "4\n");
    assert_eq!(output("orbits subsets:6:sum%2=0 --positions --group cyclic:6 --fermions --count", ""), "6\n");
    let objects = "0 0 0 1 1 1\n1 1 0 0 0 1\n1 0 1 0 1 0\n";
    assert_eq!(output(&format!("least {ring} --phases 1/6 --index"), objects), "0\t0\n0\t1/3\n-\n");
    let spins = "orbits subsets:20:sum=10 --positions --group cyclic:20 --value-group symmetric:2 --phases 1/20,1/2";
    assert_eq!(output(&format!("{spins} --jobs 2"), ""), output(spins, ""));
    for (flags, message) in [
        ("--phases 0.5", "a phase must be exact"),
        ("--phases -1", "-1 would mean 0"),
        ("--phases 1/6;1/2", "expected fractions"),
        ("--phases 1/6,1/2", "the group has 1, but 2 came"),
        ("--phases 1/4", "g1^6 is the identity"),
        ("--value-group symmetric:2 --fermions", "only moves them"),
    ] {
        let said = failure(&format!("orbits {ring} {flags}"), "");
        assert!(said.contains(message), "{flags}: {said}");
    }
}

#[test]
fn a_saved_table_numbers_orbits_both_ways() {
    let beads = "combinations:20,8 --group dihedral:20";
    assert_eq!(output(&format!("orbits {beads} --save beads.table"), ""), "");
    assert_eq!(output(&format!("least {beads} --index --table beads.table 0 1 2 4 6 13 14 15"), ""), "1133\n");
    assert_eq!(output(&format!("orbits {beads} --table beads.table --from 1133 -n 1"), ""), "0 1 2 4 6 13 14 15\n");
    assert_eq!(output(&format!("orbits {beads} --table beads.table --count"), ""), "3260\n");
    assert_eq!(output("orbits combinations:6,3 --group dihedral:6 --at 2,0 --sizes", ""), "0 2 4\t2\n0 1 2\t6\n");
    assert!(failure(&format!("orbits {beads} --table beads.table --at 1,3260"), "").contains("no orbit 3260"));
    assert!(failure(&format!("orbits {beads} --table beads.table --from 3261"), "").contains("there are 3260"));
    let said = failure("orbits combinations:20,8 --group cyclic:20 --table beads.table", "");
    assert!(said.contains("beads.table: the table was saved for another group"), "{said}");
}

#[test]
fn least_gives_permutations_and_marks_what_is_outside() {
    let (least, objects) = ("least combinations:4,2 --group cyclic:4 --base 1 --mark-outside", "2 3\n3 3\n1 2\n4 4\n");
    assert_eq!(output(&format!("{least} --permutation"), objects), "1 2\t(1 4 3 2)\n?\n1 2\t()\n?\n");
    assert_eq!(output(&format!("{least} --index --jobs 2"), objects), "0\n?\n0\n?\n");
    for more in ["--permutation", "--index"] {
        assert!(failure(&format!("{least} {more}"), "4 2\n").contains("is not in"));
    }
    assert_eq!(output("least subsets:3 --positions --group cyclic:3 --permutation 0 1 0", ""), "0 0 1\t(0 1 2)\n");
}
