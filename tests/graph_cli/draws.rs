//! `--sample` of orbits and of a group's elements, and `--elements`.

use std::collections::BTreeSet;

use super::{failure, file, output};

#[test]
fn a_sample_holds_representatives_with_their_sizes() {
    let rings = "orbits combinations:6,3 --group dihedral:6 --sizes --base 1";
    let (all, drawn) = (output(rings, ""), output(&format!("{rings} --sample 700 --seed 4"), ""));
    assert_eq!((drawn.lines().count(), drawn.lines().collect::<BTreeSet<_>>()), (700, all.lines().collect()));
    assert!(drawn.starts_with(&output(&format!("{rings} --sample 9 --seed 4"), "")));
    assert_eq!(output(&format!("{rings} --sample 0"), ""), "");
    assert_eq!(output("orbits combinations:3,5 --group cyclic:3 --sample 2", ""), "");
    let fresh = || output("orbits subsets:100 --positions --group cyclic:100 --sample 1", "");
    assert_ne!(fresh(), fresh());
}

#[test]
fn a_sample_takes_no_flag_of_a_listing() {
    for (flags, message) in
        [("--seed 1", "--sample"), ("--sample 2 --count", "--count"), ("--sample 2 -n 1", "--limit")]
    {
        assert!(failure(&format!("orbits combinations:6,3 --group dihedral:6 {flags}"), "").contains(message));
    }
}

#[test]
fn elements_are_printed_as_cycles() {
    assert_eq!(output("group cyclic:3 --elements --base 1", ""), "()\n(1 2 3)\n(1 3 2)\n");
    let (all, drawn) = (output("group dihedral:4 --elements", ""), output("group dihedral:4 --sample 99 --seed 1", ""));
    assert_eq!(drawn.lines().collect::<BTreeSet<_>>(), all.lines().collect());
    assert!(output("group @-", &drawn).starts_with("order 8\n"));
}

#[test]
fn a_file_of_generators_may_be_saved_in_any_way() {
    for text in ["\u{feff}1 2 0\r\n1 0 2\r\n", "1 2 0\r1 0 2", "\n1 2 0 \n\n1 0 2"] {
        file("saved.txt", text);
        assert_eq!(output("group @saved.txt", ""), "order 6\norbits 1\n(0 1 2)\n(0 1)\n");
    }
}
