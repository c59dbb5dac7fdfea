//! Deep and wide graphs, on a small stack.

use rankle::BigUint;
use rankle::graph::{Graph, Solver};

use crate::sketch::Random;

fn factorial(n: u32) -> BigUint {
    (0..200).map(|part| (1..=n).skip(part).step_by(200).map(BigUint::from).product::<BigUint>()).product()
}

/// Checks the order, that the generators move at most `moves` vertices in all, and the canonical form.
fn solve(n: u32, edges: impl Iterator<Item = [u32; 2]>, order: BigUint, moves: usize) {
    let graph = Graph::new(n, &edges.collect::<Vec<_>>()).unwrap();
    let work = move || {
        let mut solver = Solver::new();
        let group = solver.automorphisms(&graph).unwrap();
        assert!(group.order() == &order);
        assert!(group.generators().map(<[_]>::len).sum::<usize>() <= moves);
        assert!(solver.certificate(&graph).unwrap() == solver.certificate(&Random::new(12).relabel(&graph)).unwrap());
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_path() {
    solve(1_000_000, (1..1_000_000).map(|v| [v - 1, v]), 2u32.into(), 1_000_000);
}

#[test]
fn a_matching() {
    solve(20_000, (0..10_000).map(|v| [2 * v, 2 * v + 1]), factorial(10_000) << 10_000, 60_000);
}

#[test]
fn a_star() {
    solve(100_001, (1..=100_000).map(|v| [0, v]), factorial(100_000), 200_000);
}

#[test]
fn a_binary_tree() {
    solve(65_535, (1..65_535).map(|v| [(v - 1) / 2, v]), BigUint::from(1u32) << 32_767, 16 << 16);
}

#[test]
fn many_paths_between_two_hubs() {
    let paths = (1..=10_000).flat_map(|v| [[0, 2 * v], [2 * v, 2 * v + 1], [2 * v + 1, 1]]);
    solve(20_002, paths, factorial(10_000) << 1, 100_000);
}

#[test]
fn many_pentagons() {
    let sides = (0..10_000).map(|v| [v, v / 5 * 5 + (v + 1) % 5]);
    solve(10_000, sides, factorial(2000) * BigUint::from(10u32).pow(2000), 50_000);
}
