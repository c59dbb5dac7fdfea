//! All labelled graphs fall into the published numbers of classes (OEIS A000088, A000273, A000595, A000666).

use std::collections::HashMap;

use rankle::graph::{Graph, Solver};

/// Counts the classes of graphs on `pairs`, and checks that each has n! / |Aut| members.
fn classes(n: u32, directed: bool, allowed: impl Fn(u32, u32) -> bool) -> usize {
    let pairs: Vec<_> = (0..n).flat_map(|a| (0..n).map(move |b| [a, b])).filter(|&[a, b]| allowed(a, b)).collect();
    let (mut solver, mut sizes) = (Solver::new(), HashMap::new());
    for set in 0..1u32 << pairs.len() {
        let edges: Vec<_> = (0..pairs.len()).filter(|at| set >> at & 1 == 1).map(|at| pairs[at]).collect();
        let graph = Graph::builder(n, &edges).directed(directed).build().unwrap();
        *sizes.entry(solver.canonical_graph(&graph).unwrap()).or_insert(0u32) += 1;
    }
    for (graph, &size) in &sizes {
        assert_eq!(solver.automorphisms(graph).unwrap().order() * size, (1..=n).product::<u32>().into());
    }
    sizes.len()
}

#[test]
fn graphs() {
    assert_eq!([1, 2, 3, 4, 5, 6].map(|n| classes(n, false, |a, b| a < b)), [1, 2, 4, 11, 34, 156]);
}

#[test]
fn digraphs() {
    assert_eq!([1, 2, 3, 4].map(|n| classes(n, true, |a, b| a != b)), [1, 3, 16, 218]);
}

#[test]
fn with_loops() {
    assert_eq!([1, 2, 3, 4].map(|n| classes(n, false, |a, b| a <= b)), [2, 6, 20, 90]);
    assert_eq!([1, 2, 3].map(|n| classes(n, true, |_, _| true)), [2, 10, 104]);
}
