//! Small answers come by a method that is quick for them. Each of these would take minutes by another.

use rankle::graph::{Graph, Group, Solver};
use rankle::orbit::Action::{self, Cells, Positions, Values};
use rankle::orbit::{Method, Symmetry};
use rankle::{BigUint, ErrorKind, Limits};

use super::samples::{Images, cube, generate};
use super::space;

pub const MATHIEU: &str = "(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22),\
                           (2 16 9 6 8)(3 12 13 18 4)(7 17 10 11 22)(14 19 21 20 15),\
                           (0 23)(1 22)(2 11)(3 15)(4 17)(5 9)(6 19)(7 13)(8 20)(10 16)(12 21)(14 18)";

/// Generators that permute each coordinate of an array's cells in every way, and perhaps transpose a square.
pub fn grid(sides: &[u32], transposes: bool) -> Vec<Images> {
    let (cells, mut stride, mut generators) = (0..sides.iter().product::<u32>(), 1, Vec::new());
    for &side in sides.iter().rev() {
        let changes: [&dyn Fn(u32) -> u32; 2] = [&|at| (at + 1) % side, &|at| at ^ u32::from(at < 2)];
        for change in changes {
            let image = |cell| cell - cell / stride % side * stride + change(cell / stride % side) * stride;
            generators.push(cells.clone().map(image).collect());
        }
        stride *= side;
    }
    generators.extend(transposes.then(|| cells.map(|cell| cell % sides[0] * sides[0] + cell / sides[0]).collect()));
    generators
}

fn symmetry(name: &str, action: Action, group: &str) -> Symmetry {
    Symmetry::new(&space(name), action, &group.parse().unwrap(), &Limits::new()).unwrap()
}

fn count(name: &str, action: Action, group: &Group) -> String {
    Symmetry::new(&space(name), action, group, &Limits::new()).unwrap().count(&Limits::new()).unwrap().to_string()
}

/// Up to `most` representatives.
fn first(symmetry: &Symmetry, most: usize) -> Vec<Vec<u32>> {
    let (limits, width) = (Limits::new(), symmetry.space().width());
    let mut objects = vec![0; most * width];
    let count = symmetry.representatives(&limits).unwrap().fill(most, &mut objects, None, &limits).unwrap();
    objects.chunks(width).take(count).map(<[u32]>::to_vec).collect()
}

#[test]
fn the_method_follows_the_cost() {
    for (name, action, group, method) in [
        ("combinations:24,12", Values, MATHIEU, Method::Flood),
        ("combinations:24,9:colex", Values, MATHIEU, Method::Flood),
        ("permutations:24,4", Values, MATHIEU, Method::Flood),
        ("permutations:48,3", Values, "alternating:48", Method::Sort),
        ("tuples:1000^4", Values, "alternating:1000", Method::Sort),
        ("tuples:3^40", Positions, "alternating:40", Method::Sort),
        ("permutations:14,13", Values, "alternating:14", Method::Search),
        ("combinations:24,12", Values, "dihedral:24", Method::Listed),
    ] {
        assert_eq!(symmetry(name, action, group).method(&Limits::new()), Ok(method), "{name}");
    }
    assert_eq!(first(&symmetry("combinations:24,8", Values, MATHIEU), 9).len(), 3);
}

#[test]
fn few_values_of_many_are_counted_by_formula_and_listed() {
    for (name, group, expected) in [
        ("permutations:48,3", "alternating:48", 1u8),
        ("tuples:1000^4", "symmetric:1000", 15),
        ("tuples:100^4:colex", "alternating:100", 15),
        ("multicombinations:100,6", "symmetric:100", 11),
        ("combinations:60,3*combinations:60,4", "alternating:60", 4),
    ] {
        let symmetry = symmetry(name, Values, group);
        assert_eq!(symmetry.count_if_quick(&Limits::new()), Ok(Some(expected.into())), "{name}");
        assert_eq!(first(&symmetry, 99).len(), expected.into(), "{name}");
    }
    // Bell's number.
    assert_eq!(count("tuples:10000^12", Values, &"symmetric:10000".parse().unwrap()), "4213597");
}

#[test]
fn sorting_under_an_alternating_group_agrees_with_its_elements() {
    for (name, action) in [("tuples:6^4", Values), ("multicombinations:6,4:relex", Values), ("tuples:3^6", Positions)] {
        let (whole, limits) = (symmetry(name, action, "alternating:6"), Limits::new());
        let (sorted, listed) = (whole.with_method(Method::Sort), whole.with_method(Method::Listed));
        assert_eq!((sorted.method(&limits), first(&sorted, 99)), (Ok(Method::Sort), first(&listed, 99)));
        for mut object in super::objects(whole.space()) {
            let (mut other, mut element) = (object.clone(), [0; 6]);
            assert_eq!(sorted.least(&mut object, Some(&mut element), &limits), listed.least(&mut other, None, &limits));
            assert!(object == other && whole.group().contains(&element).unwrap());
        }
    }
}

#[test]
fn vast_spaces_give_their_first_orbits() {
    let ends = |name, action, group, most| -> Vec<Vec<u32>> {
        first(&symmetry(name, action, group), most).iter().map(|object| object[object.len() - 3..].to_vec()).collect()
    };
    assert_eq!(ends("subsets:10000", Positions, "cyclic:10000", 4), [[0, 0, 0], [0, 0, 1], [0, 1, 1], [1, 0, 1]]);
    for action in [Values, Positions] {
        assert_eq!(ends("permutations:5000", action, "cyclic:5000", 2), [[4997, 4998, 4999], [4997, 4999, 4998]]);
    }
    assert_eq!(ends("set-partitions:60", Positions, "cyclic:60", 3), [[0, 0, 0], [0, 0, 1], [0, 1, 1]]);
}

#[test]
fn large_totals_are_counted() {
    // The identity, two quarter turns, three elements with two swaps, and two with one.
    let (total, half) = (BigUint::from(1_000_000_000u32), BigUint::from(500_000_001u32));
    let fixed = (&total + 1u8) * (&total + 2u8) * (&total + 3u8) / 6u8 + 2u8 + &half * 3u8 + &half * &half * 2u8;
    let square = "dihedral:4".parse().unwrap();
    assert_eq!(count("weak-compositions:1000000000,4", Positions, &square), (fixed / 8u8).to_string());
    // The partitions of n into three parts are the integer nearest to n^2 / 12.
    assert_eq!(count("compositions:600000000,3", Positions, &"symmetric:3".parse().unwrap()), "30000000000000000");
}

#[test]
fn matrices_are_counted_up_to_the_order_of_rows_and_columns() {
    // OEIS A028657 and A002724; with the transpose, A007139.
    let binary = |sides: &[u32], transposes| {
        count(&format!("subsets:{}", sides.iter().product::<u32>()), Positions, &generate(&grid(sides, transposes)))
    };
    assert_eq!([binary(&[4, 4], true), binary(&[5, 5], false), binary(&[5, 5], true)], ["192", "5624", "3014"]);
    assert_eq!([binary(&[8, 8], false), binary(&[8, 8], true)], ["14685630688", "7343780765"]);

    // Rooks' moves, with and without a colour for those along a row; and cells that are joined to their lines.
    let pairs = (0..64u32).flat_map(|a| (0..a).map(move |b| [a, b]));
    let moves: Vec<_> = pairs.filter(|[a, b]| a / 8 == b / 8 || a % 8 == b % 8).collect();
    let colors: Vec<_> = moves.iter().map(|[a, b]| u32::from(a / 8 == b / 8)).collect();
    let lines: Vec<_> = (0..56).flat_map(|cell| [[cell, 56 + cell / 8], [cell, 63 + cell % 8]]).collect();
    for (name, graph, expected) in [
        ("subsets:64", Graph::builder(64, &moves).edge_colors(&colors[..]).build(), binary(&[8, 8], false)),
        ("subsets:64", Graph::new(64, &moves), binary(&[8, 8], true)),
        ("tuples:2^56,1^15", Graph::new(71, &lines), binary(&[7, 8], false)),
    ] {
        assert_eq!(count(name, Positions, &Solver::new().automorphisms(&graph.unwrap()).unwrap()), expected);
    }
}

#[test]
fn counts_by_cycle_indexes_agree_with_listing() {
    let flip = "symmetric:2".parse().unwrap();
    for (name, action, group) in [
        ("combinations:36,5", Values, generate(&grid(&[3, 3, 4], false))),
        ("combinations:48,4", Values, generate(&grid(&[4, 3, 4], false))),
        ("multiset-permutations:10,3,3", Positions, generate(&grid(&[4, 4], true))),
        ("subsets:16", Cells, Group::on_cells(&generate(&grid(&[4, 4], true)), &flip).unwrap()),
    ] {
        let symmetry = Symmetry::new(&space(name), action, &group, &Limits::new()).unwrap();
        assert_eq!(count(name, action, &group), first(&symmetry, 999).len().to_string(), "{name}");
    }
}

#[test]
fn a_refusal_names_what_stands_in_the_way() {
    for (name, group, reason) in [
        ("tuples:9^48", generate(&cube()), "the group has too many elements"),
        ("set-partitions:90", "cyclic:90".parse().unwrap(), "no formula for this family"),
    ] {
        let error =
            Symmetry::new(&space(name), Positions, &group, &Limits::new()).unwrap().count(&Limits::new()).unwrap_err();
        assert!(error.kind() == ErrorKind::TooLarge && error.cause().contains(reason), "{name}: {error}");
    }
}
