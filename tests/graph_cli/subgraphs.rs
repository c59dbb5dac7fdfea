//! `rankle match` and `rankle motifs`.

use super::{PETERSEN, failure, file, output, run};

const RING: &str = "p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n";

fn sorted(text: &str) -> Vec<&str> {
    let mut lines: Vec<_> = text.lines().collect();
    lines.sort_unstable();
    lines
}

#[test]
fn matches_are_found_counted_and_listed() {
    file("match-ring", RING);
    file("match-arcs", "0 1\n1 0\n1 2\n2 3\n0 2\n");
    assert_eq!(output("match - match-ring --count", "Bg\n"), "8\n");
    assert_eq!(output("match - match-ring --count --distinct --jobs 2", "Bg\n"), "4\n");
    let all = output("match - match-ring --all", "Bg\n");
    assert_eq!(sorted(&all), ["1 2 3", "1 4 3", "2 1 4", "2 3 4", "3 2 1", "3 4 1", "4 1 2", "4 3 2"]);
    assert!(all.contains(&output("match - match-ring", "Bg\n")));
    let induced = output("match - match-arcs --directed --induced --all", "x y\ny z\n");
    assert_eq!(sorted(&induced), ["x->0 y->2 z->3", "x->1 y->2 z->3"]);
    assert_eq!(output("match - - --count", &format!("Dhc\n{PETERSEN}")), "120\n");
}

#[test]
fn no_match_is_exit_1() {
    let input = &format!("Bw\n{PETERSEN}");
    assert_eq!(run("match - -", input), (1, String::new(), "rankle: no match\n".into()));
    assert_eq!(run("match - - --all", input), (1, String::new(), "rankle: no match\n".into()));
    assert_eq!(run("match - - --count", input), (1, "0\n".into(), String::new()));
}

#[test]
fn each_target_is_searched_on_request() {
    let input = &format!("Bw\n{}", "Bg\nC~\nBw\n".repeat(100));
    assert!(failure("match - -", input).contains("line 3: there is more than one target; --each"));
    let counts = output("match - - --each --count --distinct", input);
    assert!(counts.starts_with("1\t0\n2\t4\n3\t1\n4\t0\n") && counts.lines().count() == 300);
    assert_eq!(output("match - - --each --count --distinct --jobs 3", input), counts);
    assert!(output("match - - --each", input).starts_with("2\t0 1 2\n3\t0 1 2\n5\t"));
    assert_eq!(output("match - - --each --all --distinct", input).lines().count(), 500);
    let (code, before, message) = run("match - - --each --count", "Bw\nBw\n&B??\n");
    assert_eq!((code, before.as_str()), (2, "1\t6\n"));
    assert!(message.contains("line 3: the target is directed"), "{message}");
}

#[test]
fn mismatched_graphs_and_endless_searches_are_errors() {
    file("match-colored", &format!("{RING}n 1 5\n"));
    assert!(failure("match - match-colored", "Bg\n").contains("the target has vertex labels and the pattern has none"));
    assert_eq!(output("match - match-colored --count", "p edge 2 1\nn 1 0\ne 1 2\n"), "4\n");
    assert!(failure("match - -", "&B??\nBw\n").contains("the pattern is directed and the target is not"));
    let grid = (0..900).flat_map(|v| [(v % 30 < 29).then_some((v, v + 1)), (v < 870).then_some((v, v + 30))]);
    file("match-grid", &grid.flatten().map(|(a, b)| format!("v{a} v{b}\n")).collect::<String>());
    let odd: String = (0..61).map(|v| format!("v{v} v{}\n", (v + 1) % 61)).collect();
    for mode in ["", " --all", " --count"] {
        assert!(failure(&format!("match - match-grid --time-limit 0.03{mode}"), &odd).contains("time limit"));
    }
}

#[test]
fn motifs_are_canonical_lines_with_counts() {
    let [path, star] = ["Ch\n", "Cs\n"].map(|graph| output("canon", graph).trim().to_owned());
    assert_eq!(output("motifs - --size 4 --jobs 2", PETERSEN), format!("{path}\t60\n{star}\t10\n"));
    assert_eq!(output("motifs --size 11", PETERSEN), "");
    assert!(failure("motifs --size 0", "").contains("--size"));
    let bond = output("canon --edge-colors", "a b double\n");
    assert!(
        output("motifs --size 2 --edge-colors", "a b single\nb c double\nc d double\n")
            .starts_with(&bond.replace('\n', "\t2\n"))
    );
}
