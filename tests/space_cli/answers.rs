//! Counts, ranks and objects against known values, and each command against the others.

use rankle::BigUint;

use crate::{filter, lines, output, refusal};

#[test]
fn known_answers() {
    for (arguments, answer) in [
        ("count combinations:62,31", "465428353255261088"),
        ("count combinations:3,5", "0"),
        ("count permutations:25", "15511210043330985984000000"),
        ("count permutations:8*tuples:3,3,3,3,3,3,3 --reverse --base 1", "88179840"),
        ("unrank combinations:5,2 3", "0 4"),
        ("unrank combinations:1000000000,2 499999999499999998", "999999997 999999999"),
        ("unrank combinations:8,4:homogeneous 16", "1 3 4 6"),
        ("unrank subsets:4:gray 4", "0 1 1 0"),
        ("unrank permutations:3 5 0 1", "2 1 0\n0 1 2\n0 2 1"),
        ("unrank permutations:3 1 --reverse", "2 0 1"),
        ("unrank permutations:3 --base 1 1", "1 3 2"),
        ("unrank tuples:4294967295 4294967294 --base 4294967295", "8589934589"),
        ("unrank --items ace,king,queen permutations:3 1", "ace queen king"),
        ("rank permutations:4:plain-changes 3 0 1 2", "3"),
        ("rank tuples:26,26,10 0,3,6", "36"),
        ("rank permutations:3 --reverse --base 1 3 1 2", "1"),
        ("rank permutations:3 --items é,ü,ß ß é ü", "4"),
    ] {
        assert_eq!(output(arguments), format!("{answer}\n"), "{arguments}");
    }
}

#[test]
fn rank_and_unrank_invert_the_listing() {
    for (space, count) in [
        ("permutations:7", 5040),
        ("combinations:20,5 --base 1", 15504),
        ("combinations:300,2:revolving-door --base 1", 44850),
        ("subsets:12:gray --reverse --items no,yes", 4096),
        ("(tuples:20000*subsets:1):colex:shuffle=3", 40000),
        ("permutations:0", 1),
        ("combinations:3,5", 0),
    ] {
        let (objects, ranks) = (output(&format!("list {space}")), lines(0..count));
        assert!(filter(&format!("rank {space}"), &objects) == ranks, "{space}");
        assert!(filter(&format!("unrank {space}"), &ranks) == objects, "{space}");
    }
}

#[test]
fn ranks_of_every_size_keep_their_order() {
    for bits in [64, 65, 128, 129, 9000] {
        let power = |bits: usize| BigUint::from(1u8) << bits;
        let ranks = [3u8.into(), power(bits) - 1u8, u64::MAX.into(), 0u8.into(), power(bits - 1), 7u8.into()];
        let flags = |rank: &BigUint| format!("{rank:0bits$b}").chars().map(String::from).collect::<Vec<_>>().join(" ");
        let objects = lines(ranks.iter().map(flags));
        assert_eq!(filter(&format!("unrank subsets:{bits}"), lines(&ranks)), objects);
        assert_eq!(filter(&format!("rank subsets:{bits}"), &objects), lines(&ranks));
        assert_eq!(output(&format!("list subsets:{bits} --from {}", ranks[1])), lines([flags(&ranks[1])]));
        refusal(&format!("unrank subsets:{bits} {}", power(bits)), "", "out of range");
    }
}

#[test]
fn bad_arguments_are_named() {
    for (arguments, cause) in [
        ("count combination:5,2", "unknown family \"combination\""),
        ("count combinations:5,2:gray", "no order gray"),
        ("count permutations:4000000000", "too large"),
        ("unrank combinations:5,0 1", "rank 1 is out of range"),
        ("unrank combinations:3,5 0", "count of combinations:3,5 is 0"),
        ("unrank permutations:16:plain-changes -2147483648", "\"-2147483648\" is not a rank"),
        ("unrank permutations:16 1,000", "one rank or several"),
        ("rank combinations:5,2 3 1", "\"3 1\" is not in combinations:5,2, whose elements increase"),
        ("rank permutations:3 0 1", "\"0 1\" has length 2"),
        ("rank tuples:3,3,3 1,,2", "has length 2"),
        ("rank tuples:3,3,3 1,2,", "has length 2"),
        ("rank tuples:3,3 1 18446744073709551617", "is not an element"),
        ("rank permutations:3 0 1 2 0", "has length 4"),
        ("rank permutations:3 0 1 4294967298", "\"4294967298\" is not an element"),
        ("rank permutations:3 --base 1 0 1 2", "\"0\" is not an element: expected a number from 1 to 3"),
        ("rank permutations:2 --items a,b a c", "\"c\" is not an element: expected one of \"a,b\""),
        ("list permutations:3 --items a,b", "needs 3 words"),
        ("list subsets:3:gray --items a,b,c", "takes 2 words for its flags"),
        ("rank combinations:3,5 0 1 2 3 4", "\"0 1 2 3 4\" is not in combinations:3,5, which has no objects"),
        ("rank derangements:3 0 2 1", "never in their own position"),
        ("rank compositions:5,2 1 1", "have that sum"),
        ("list permutations:3 --items a,b,a", "\"a\" appears twice"),
        ("list permutations:3 --items a,,b", "\"\" is not a word"),
        ("list permutations:3 --changes", "not in a minimal-change order"),
        ("list permutations:3 --from 7", "--from: rank 7 is out of range"),
        ("list permutations:3 --limit -1", "-1"),
        ("list permutations:3 --shard 2/2", "no shard 2 of 2"),
        ("list permutations:3 --shard 0/0", "no shard 0 of 0"),
        ("list permutations:3 --shard 1", "as in 0/4"),
        ("list permutations:3 --shard 1/2 --from 2", "outside shard 1/2, which starts at 3"),
        ("list permutations:3 --shard 0/2 --from 4", "ends before 3"),
    ] {
        assert_eq!(refusal(arguments, "", cause), "");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_empty_space_of_any_width_needs_no_buffer() {
    for name in ["combinations:3,4294967295:homogeneous", "set-partitions:4294967295,0"] {
        for command in ["list", "sample", "rank", "unrank"] {
            let capped = format!("ulimit -v 1000000 && exec \"$0\" {command} {name} </dev/null");
            let mut shell = std::process::Command::new("sh");
            let ended = shell.args(["-c", &capped, env!("CARGO_BIN_EXE_rankle")]).output().unwrap();
            assert!(ended.status.success() && ended.stdout.is_empty(), "{command} {name}: {ended:?}");
        }
    }
    assert_eq!(output("list combinations:3,4294967295:homogeneous --changes"), "");
    refusal("unrank combinations:3,4294967295 0", "", "out of range");
    refusal("rank combinations:3,4294967295", "\n0 1\n", "line 2: \"0 1\" is not in");
}

#[test]
fn manual_pages_and_completions_are_generated() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
    let _ = std::fs::remove_dir_all(&folder);
    assert!(crate::rankle("generate").arg(&folder).status().unwrap().success());
    for name in ["man1/rankle-list.1", "completions/rankle.bash", "completions/_rankle", "completions/rankle.fish"] {
        assert!(std::fs::read_to_string(folder.join(name)).unwrap().contains("shard"), "{name}");
    }
    assert!(folder.join("man1/rankle.1").exists() && !folder.join("man1/rankle-generate.1").exists());
}
