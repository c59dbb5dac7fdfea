//! Counts from the On-Line Encyclopedia of Integer Sequences.

use rankle::Limits;
use rankle::graph::Conditions;

use crate::{generator, listed};

fn formula(conditions: Conditions) -> String {
    generator(&conditions).count_if_quick(&Limits::new()).unwrap().expect("a formula").to_string()
}

/// The counts from `first` vertices on, in steps of `step`, by listing and by `count`.
#[track_caller]
fn check(first: u32, step: usize, counts: &[u64], kind: impl Fn(Conditions) -> Conditions) {
    for (n, &count) in (first..).step_by(step).zip(counts) {
        let conditions = kind(Conditions::new(n));
        assert_eq!(listed(&conditions), count, "{conditions:?}");
        if count < 2000 || generator(&conditions).count_if_quick(&Limits::new()).unwrap().is_some() {
            assert_eq!(generator(&conditions).count(&Limits::new()).unwrap(), count.into(), "{conditions:?}");
        }
    }
}

#[test]
fn all_and_connected_graphs() {
    check(0, 1, &[1, 1, 2, 4, 11, 34, 156, 1044, 12346], |all| all); // A000088
    check(0, 1, &[1, 1, 1, 2, 6, 21, 112, 853, 11117], |all| all.connected(true)); // A001349
}

#[test]
fn graphs_without_some_cycles() {
    check(1, 1, &[1, 2, 3, 7, 14, 38, 107, 410, 1897, 12172], |all| all.girth(4)); // A006785
    check(1, 1, &[1, 2, 3, 6, 11, 23, 48, 114, 293, 869, 2963], |all| all.girth(5)); // A006787
    check(0, 1, &[1, 1, 2, 3, 7, 13, 35, 88, 303, 1119, 5479], |all| all.bipartite(true)); // A033995
    check(1, 1, &[1, 1, 1, 3, 5, 17, 44, 182, 730, 4032], |all| all.bipartite(true).connected(true)); // A005142
    check(0, 1, &[1, 1, 2, 3, 6, 10, 20, 37, 76, 153, 329, 710, 1601], |all| all.girth(99)); // A005195
}

#[test]
fn regular_graphs() {
    check(4, 2, &[1, 2, 5, 19, 85, 509], |all| all.degrees(3..=3).connected(true)); // A002851
    check(5, 1, &[1, 1, 2, 6, 16, 59, 265], |all| all.degrees(4..=4).connected(true)); // A006820
    check(14, 2, &[1, 1, 5], |all| all.degrees(3..=3).girth(6)); // A014374
    // Unions of cycles are the partitions into parts of 3 and more, A008483. Complements are as many.
    check(20, 1, &[49], |all| all.degrees(2..=2));
    check(20, 1, &[49], |all| all.degrees(17..=17));
}

#[test]
fn the_largest_graphs_with_few_edges_or_few_missing() {
    for (edges, count) in (0..).zip([1, 1, 2, 5, 11, 26]) {
        // A000664
        check(32, 1, &[count], |all| all.edges(edges..=edges));
        assert_eq!(listed(&Conditions::new(32).edges(496 - edges..=496 - edges)), count);
    }
}

#[test]
fn trees() {
    let all = [1, 1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301, 3159, 7741, 19320, 48629]; // A000055
    check(0, 1, &all, |all| all.trees(true));
    let alkanes = [1, 1, 1, 2, 3, 5, 9, 18, 35, 75, 159, 355, 802, 1858, 4347, 10359]; // A000602
    check(1, 1, &alkanes, |all| all.trees(true).degrees(..=4));
    check(32, 1, &[1], |all| all.trees(true).degrees(..=2));
}

#[test]
fn formulas_reach_what_listing_cannot() {
    assert_eq!(formula(Conditions::new(10)), "12005168");
    assert_eq!(formula(Conditions::new(12)), "165091172592");
    assert_eq!(formula(Conditions::new(16)), "64001015704527557894928");
    assert_eq!(formula(Conditions::new(12).connected(true)), "164059830476");
    assert_eq!(formula(Conditions::new(14).bipartite(true)), "33985853");
    assert_eq!(formula(Conditions::new(32).trees(true)), "109972410221");
    assert_eq!(formula(Conditions::new(20).trees(true).degrees(..=4)), "366319");
    assert_eq!(formula(Conditions::new(16).connected(true).edges(16..=16)), "311465"); // A001429
}
