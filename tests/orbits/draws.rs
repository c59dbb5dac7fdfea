//! Uniform orbits and elements: they come evenly, by the way that the inputs settle, and seeds are kept.

use std::collections::BTreeMap;
use std::time::Duration;

use rankle::graph::Group;
use rankle::orbit::Action::{self, Cells, Positions, Values};
use rankle::orbit::{Particles, Symmetry};
use rankle::{ErrorKind, Limits};

use super::quick::{MATHIEU, grid};
use super::samples::{Images, closure, compose, cube, fcc, generate, images_of, torus};
use super::space;

/// A group by its text or by a short name. `A x B` is the group on cells.
fn group(text: &str) -> Group {
    if let Some((positions, values)) = text.split_once(" x ") {
        return Group::on_cells(&group(positions), &group(values)).unwrap();
    }
    generate(&match text {
        "fcc2" => fcc(2),
        "fcc3" => fcc(3),
        "torus4" => torus(4),
        "cube" => cube(),
        "grid3,6" => grid(&[3, 6], false),
        "square4" => grid(&[4, 4], true),
        "M24" => return MATHIEU.parse().unwrap(),
        _ => return text.parse().unwrap(),
    })
}

fn symmetry(name: &str, action: Action, group: &Group) -> Symmetry {
    Symmetry::new(&space(name), action, group, &Limits::new()).unwrap()
}

fn draws(symmetry: &Symmetry, seed: u64, count: usize) -> Vec<u32> {
    let (limits, mut objects) = (Limits::new(), vec![0; count * symmetry.space().width()]);
    assert_eq!(symmetry.sampler(seed, &limits).unwrap().fill(count, &mut objects, &limits), Ok(count));
    objects
}

/// Pearson's statistic is within five standard deviations of its mean, and everything came.
fn assert_even(drawn: &[u32], all: &[u32], width: usize, name: &str) {
    let mut times: BTreeMap<_, _> = all.chunks(width).map(|object| (object, 0.0)).collect();
    drawn.chunks(width).for_each(|object| *times.get_mut(object).expect(name) += 1.0);
    let (mean, freedom) = ((drawn.len() / all.len()) as f64, times.len() as f64);
    let statistic: f64 = times.values().map(|times| (times - mean) * (times - mean) / mean).sum();
    assert!(statistic < freedom + 5.0 * (2.0 * freedom).sqrt(), "{name}: {statistic} for {freedom}");
    assert!(times.values().all(|&times| times > 0.0), "{name}");
}

fn assert_orbits_even(symmetry: &Symmetry, each: usize, name: &str) -> usize {
    let (limits, width) = (Limits::new(), symmetry.space().width());
    let mut all = vec![0u32; 999 * width];
    let count = symmetry.representatives(&limits).unwrap().fill(999, &mut all, None, &limits).unwrap();
    assert_eq!(symmetry.count(&limits), Ok(count.into()), "{name}");
    assert_even(&draws(symmetry, 1, each * count), &all[..count * width], width, name);
    count
}

/// A case for each way to choose an element and a fixed object, and whether orbit numbers are drawn instead.
const CASES: &[(&str, Action, &str, bool)] = &[
    ("combinations:32,4", Values, "fcc2", false),
    ("deals:6,2,1:relex", Values, "dihedral:6", false),
    ("multicombinations:6,4", Values, "dihedral:6", false),
    ("multiset-combinations:5,2,2,2,2,3", Values, "(0 1 2 3),(4)", false),
    ("permutations:5,3", Values, "(0 1),(2 3 4)", false),
    ("tuples:4,4,2", Values, "(0 1),(2 3)", false),
    ("tuples:12^4", Values, "symmetric:12", false),
    ("tuples:12^3", Values, "alternating:12", false),
    ("tuples:5^5", Values, "alternating:5", false),
    ("multiset-permutations:1,2,2", Values, "(1 2)", false),
    ("combinations:26,3", Values, "dihedral:26", false),
    ("combinations:8,3:sum%2=0", Values, "(0 2 4 6),(1 7)", false),
    ("subsets:6:gray", Positions, "cyclic:6", false),
    ("multiset-permutations:2,2,4", Positions, "dihedral:8", false),
    ("compositions:12,4*subsets:4", Positions, "dihedral:4", false),
    ("weak-compositions:41,4", Positions, "(0 1 2 3),(0 1)", false),
    ("weak-compositions:10,5", Positions, "alternating:5", false),
    ("tuples:2,2*tuples:2,3", Positions, "(0 2),(3)", false),
    ("tuples:3^9", Positions, "alternating:9", false),
    ("permutations:4", Positions, "cyclic:4", false),
    ("subsets:16:sum=4", Positions, "torus4", false),
    ("subsets:6:sum(1,1,1,2,2,2)=4..5", Positions, "(0 1 2),(3 4)(5)", false),
    ("subsets:18", Positions, "grid3,6", false),
    ("subsets:16", Positions, "square4", false),
    ("tuples:3^6", Cells, "cyclic:6 x cyclic:3", false),
    ("subsets:8:sum=4", Cells, "dihedral:8 x symmetric:2", false),
    ("subsets:26:sum%22=2", Cells, "cyclic:26 x symmetric:2", false),
    ("subsets:10:avoid(1,1):sum(1,0^8,1)=..1", Positions, "cyclic:10", true),
    ("set-partitions:6", Positions, "dihedral:6", true),
    ("signed-permutations:3", Values, "cyclic:3", true),
    ("combinations:48,3", Values, "cube", true),
];

fn cases() -> impl Iterator<Item = (String, Symmetry, bool)> {
    let case = |&(name, action, text, by_numbers): &(&str, Action, &str, bool)| {
        (format!("{name} under {text}"), symmetry(name, action, &group(text)), by_numbers)
    };
    CASES.iter().map(case)
}

#[test]
fn evenly_by_every_way() {
    for (name, symmetry, by_numbers) in cases() {
        assert_eq!(symmetry.sampler(0, &Limits::new()).unwrap().draws_numbers(), by_numbers, "{name}");
        assert_orbits_even(&symmetry, 30, &name);
    }
}

#[test]
fn evenly_over_the_71_alloys_of_4_in_32() {
    assert_eq!(assert_orbits_even(&symmetry("combinations:32,4", Values, &group("fcc2")), 100, "fcc"), 71);
}

#[test]
fn evenly_over_a_sector() {
    let ring = symmetry("subsets:8:sum=4", Positions, &group("cyclic:8"));
    assert_eq!(assert_orbits_even(&ring.sector(&[(1, 8)], Particles::Bosons, &Limits::new()).unwrap(), 99, "ring"), 8);
}

#[test]
fn a_lone_orbit_is_drawn_where_ranks_pass_64_bits() {
    let dilute = symmetry("multiset-permutations:20,120", Positions, &group("symmetric:140"));
    assert!(dilute.sampler(0, &Limits::new()).unwrap().draws_numbers());
    assert_eq!(draws(&dilute, 1, 2), [vec![0; 20], vec![1; 120]].concat().repeat(2));
}

fn elements(group: &Group, seed: Option<u64>, count: usize) -> Vec<u32> {
    let (limits, degree) = (Limits::new(), group.vertex_count() as usize);
    let mut elements = seed.map_or_else(|| group.elements(&limits), |seed| group.sampler(seed, &limits)).unwrap();
    let mut images = vec![0; count * degree];
    let count = elements.fill(count, &mut images, &limits).unwrap();
    images[..count * degree].to_vec()
}

#[test]
fn evenly_over_the_elements_which_are_listed_in_order() {
    let products = ["(0 2 4),(0 2),(1 3),(5)", "(0 2 4),(0 2)(1 3)", "(1 3 4),(0 2)(1 3)", "(0 1 2 3 4),(1 2 4 3)"];
    for text in ["symmetric:4", "alternating:5", "dihedral:6", "cyclic:1", "torus4"].into_iter().chain(products) {
        let group = group(text);
        let all = Vec::from_iter(closure(group.vertex_count(), &images_of(&group)));
        assert_eq!(elements(&group, None, all.len() + 1), all.concat(), "{text}");
        assert_even(&elements(&group, Some(1), 60 * all.len()), &all.concat(), all[0].len(), text);
    }
    let giant = group("alternating:5000");
    assert!(elements(&giant, Some(1), 4).chunks(5000).all(|images| giant.contains(images).unwrap()));
}

#[test]
fn draws_do_not_depend_on_the_generators() {
    for (name, symmetry, _) in cases().filter(|(name, ..)| !name.contains(" x ")) {
        let given = images_of(symmetry.group());
        let mut others: Vec<Images> = given.iter().rev().cloned().collect();
        others.insert(0, compose(&given[0], &others[0]));
        let other = Symmetry::new(symmetry.space(), symmetry.action(), &generate(&others), &Limits::new()).unwrap();
        assert_eq!(draws(&symmetry, 2, 20), draws(&other, 2, 20), "{name}");
        assert_eq!(elements(symmetry.group(), Some(2), 5), elements(other.group(), Some(2), 5), "{name}");
    }
}

#[test]
fn draws_do_not_depend_on_how_calls_are_split_or_stopped() {
    let (alloys, mut limits) = (symmetry("combinations:32,4", Values, &group("fcc2")), Limits::new());
    let (mut sampler, mut pieces, mut done) = (alloys.sampler(3, &limits).unwrap(), vec![0; 4 * 700], 0);
    for stop in 1.. {
        limits.set_time_limit(Some(Duration::from_micros(20 << stop.min(30))));
        let count = (700 - done).min(1 + 2 * done);
        done += sampler.fill(count, &mut pieces[4 * done..], &limits).unwrap_or_else(|error| {
            assert_eq!(error.kind(), ErrorKind::TimeLimit);
            error.index().unwrap_or(0)
        });
        if done == 700 {
            break;
        }
    }
    assert!(pieces == draws(&alloys, 3, 700));
}

#[test]
fn what_cannot_be_drawn_is_refused_with_the_cause() {
    let error = symmetry("tuples:9^48", Positions, &group("cube")).sampler(0, &Limits::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::TooLarge && error.cause().contains("drawn by their numbers, but there are"));
}

/// People store seeds. No line of `draws.tsv` may ever change.
#[test]
fn seeds_are_kept() {
    let large = [
        ("multiset-permutations:36,36,36", Positions, "fcc3"),
        ("deals:108,8,4", Values, "fcc3"),
        ("weak-compositions:1000000000,4", Positions, "dihedral:4"),
        ("subsets:100:sum=50", Cells, "dihedral:100 x symmetric:2"),
        ("combinations:24,6", Values, "M24"),
    ];
    let large =
        large.map(|(name, action, text)| (format!("{name} under {text}"), symmetry(name, action, &group(text))));
    let digest = |numbers: Vec<u32>| {
        numbers
            .iter()
            .fold(0u64, |hash, &number| (hash ^ u64::from(number)).wrapping_mul(0x100_0000_01b3).rotate_left(5))
    };
    let line = |(name, symmetry): (String, Symmetry)| {
        let (orbits, elements) = (draws(&symmetry, 2024, 40), elements(symmetry.group(), Some(2024), 9));
        format!("{name}\t{:016x}\t{:016x}\n", digest(orbits), digest(elements))
    };
    let found: String = cases().map(|(name, symmetry, _)| (name, symmetry)).chain(large).map(line).collect();
    assert!(found == include_str!("draws.tsv"), "the draws are now:\n{found}");
}
