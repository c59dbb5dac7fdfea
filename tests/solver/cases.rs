//! Small cases that solvers have got wrong.

use rankle::BigUint;
use rankle::graph::{Graph, Solver};

use crate::laws;
use crate::sketch::{Random, Sketch};

fn plain(n: u32, edges: &[[u32; 2]]) -> Sketch {
    Sketch::new(n, edges.iter().copied())
}

#[track_caller]
fn expect(first: &Sketch, order: u32, second: &Sketch, isomorphisms: u32) {
    let (mut solver, first, second) = (Solver::new(), first.graph(), second.graph());
    assert_eq!(laws::check(&mut solver, &first, 2, &mut Random::new(8)).order(), &order.into());
    assert_eq!(laws::are_isomorphic(&mut solver, &first, &second), isomorphisms > 0);
    assert_eq!(laws::check_cursor(&mut solver, &first, &second, usize::MAX), isomorphisms.into());
}

#[test]
fn loops_and_parallel_edges_count() {
    expect(&plain(3, &[[0, 1], [1, 2], [2, 2]]), 1, &plain(3, &[[0, 1], [1, 2], [1, 1]]), 0);
    expect(&plain(2, &[[0, 1]]), 2, &plain(2, &[[0, 1], [0, 1]]), 0);
    let square = plain(4, &[[0, 1], [0, 1], [1, 2], [2, 3], [2, 3], [3, 0]]);
    expect(&square, 4, &square, 4);
    let colored = Sketch { edges: vec![[0, 1, 0], [0, 1, 1], [1, 2, 2]], ..plain(3, &[]) };
    expect(&colored, 1, &colored, 1);
}

#[test]
fn isolated_vertices_count() {
    expect(&plain(0, &[]), 1, &plain(0, &[]), 1);
    expect(&plain(2, &[]), 2, &plain(1, &[]), 0);
    expect(&plain(4, &[[0, 1]]), 4, &plain(4, &[[2, 3]]), 4);
}

#[test]
fn plain_graphs() {
    let first = plain(6, &[[0, 1], [0, 3], [0, 4], [1, 2], [1, 3], [2, 5]]);
    expect(&first, 1, &plain(6, &[[3, 1], [3, 0], [3, 5], [1, 2], [1, 0], [2, 4]]), 1);
    let path = plain(3, &[[0, 1], [1, 2]]);
    expect(&path, 2, &path, 2);
}

#[test]
fn colors_are_values() {
    let star =
        |colors: [u32; 4]| Sketch { directed: true, colors: colors.into(), ..plain(4, &[[1, 0], [2, 0], [3, 0]]) };
    expect(&star([2, 0, 1, 1]), 2, &star([2, 0, 0, 1]), 0);
    let path = |colors: [u32; 3]| Sketch { colors: colors.into(), ..plain(3, &[[0, 1], [0, 2]]) };
    expect(&path([0, 1, 1]), 2, &path([1, 0, 0]), 0);
    expect(&path([5, 5, 5]), 2, &path([6, 6, 6]), 0);
    let edge = |color| Sketch { edges: vec![[0, 1, color]], ..plain(2, &[]) };
    expect(&edge(1), 2, &edge(2), 0);
}

#[test]
fn direction_is_part_of_a_graph() {
    expect(&plain(2, &[]), 2, &Sketch { directed: true, ..plain(2, &[]) }, 0);
}

#[test]
fn many_edge_colors() {
    let n = 40_000;
    let edges: Vec<_> = (0..2 * n).map(|v| [v, (v + 1) % (2 * n)]).collect();
    let colors: Vec<_> = (0..2 * n).map(|v| v % n).collect();
    let graph = Graph::builder(2 * n, &edges).directed(true).edge_colors(&colors[..]).build().unwrap();
    assert_eq!(laws::check(&mut Solver::new(), &graph, 1, &mut Random::new(9)).order(), &2u32.into());
}

/// A ring of triangles, each joined to all of the next in another colour. Arcs of the first colour to vertices 15,134
/// and 39,933 hash alike, so in one triangle these two also look like twins that are not joined.
#[test]
fn joined_twins_whose_hashes_collide() {
    let triangles = 13_312;
    let mut ring = plain(3 * triangles, &[]);
    for vertex in 0..ring.len() {
        let (first, next) = (vertex / 3 * 3, (vertex / 3 + 1) % triangles * 3);
        ring.join(vertex, first + (vertex + 1) % 3, &[0]);
        (next..next + 3).for_each(|other| ring.join(vertex, other, &[1]));
    }
    let mut labels: Vec<_> = (0..ring.len()).collect();
    labels.swap(15_134, 39_934);
    let (mut solver, ring) = (Solver::new(), ring.graph());
    let swapped = ring.relabel(&labels).unwrap();
    let order = BigUint::from(6u32).pow(triangles) * 2u32 * triangles;
    assert!(solver.automorphisms(&swapped).unwrap().order() == &order);
    assert!(solver.certificate(&swapped).unwrap() == solver.certificate(&ring).unwrap());
    assert!(solver.isomorphism(&ring, &swapped).unwrap().is_some());
}
