//! What must hold of every answer, whatever the graph.

use std::collections::HashSet;

use rankle::BigUint;
use rankle::graph::{Graph, Group, Solver};

use crate::sketch::Random;

pub fn dense(n: u32, moves: &[[u32; 2]]) -> Vec<u32> {
    let mut images: Vec<u32> = (0..n).collect();
    moves.iter().for_each(|&[from, to]| images[from as usize] = to);
    images
}

/// Checks `graph` against `rounds` relabellings of it, and returns its group.
pub fn check(solver: &mut Solver, graph: &Graph, rounds: usize, random: &mut Random) -> Group {
    let group = solver.automorphisms(graph).unwrap();
    for moves in group.generators() {
        assert!(!moves.is_empty() && moves.is_sorted() && moves.iter().all(|pair| pair[0] != pair[1]));
        assert_eq!(&graph.relabel(&dense(graph.vertex_count(), moves)).unwrap(), graph);
    }
    let certificate = solver.certificate(graph).unwrap();
    let canonical = graph.relabel(solver.canonical_labeling(graph).unwrap()).unwrap();
    assert_eq!(Graph::from_certificate(&certificate).unwrap(), canonical);
    for _ in 0..rounds {
        let other = random.relabel(graph);
        assert!(solver.canonical_graph(&other).unwrap() == canonical, "the form of {graph:?} depends on labels");
        let other_group = solver.automorphisms(&other).unwrap();
        assert_eq!((other_group.order(), other_group.orbit_count()), (group.order(), group.orbit_count()), "{graph:?}");
        let mapping = solver.isomorphism(graph, &other).unwrap().unwrap_or_else(|| panic!("no mapping of {graph:?}"));
        assert_eq!(graph.relabel(&mapping).unwrap(), other);
    }
    group
}

/// Checks that the cursor gives up to `most` isomorphisms, each once, and ends where its count says.
pub fn check_cursor(solver: &mut Solver, from: &Graph, to: &Graph, most: usize) -> BigUint {
    let mut cursor = solver.isomorphisms(from, to).unwrap();
    let mut seen = HashSet::new();
    while seen.len() < most {
        let Some(mapping) = cursor.next_mapping().unwrap() else { break };
        assert_eq!(&from.relabel(mapping).unwrap(), to);
        assert!(seen.insert(mapping.to_vec()), "a mapping of {from:?} came twice");
    }
    assert_eq!(BigUint::from(seen.len()), cursor.count().clone().min(most.into()), "{from:?}");
    cursor.count().clone()
}

/// Checks that the isomorphism test and certificates agree, and returns their verdict.
pub fn are_isomorphic(solver: &mut Solver, first: &Graph, second: &Graph) -> bool {
    let same = solver.certificate(first).unwrap() == solver.certificate(second).unwrap();
    assert_eq!(solver.isomorphism(first, second).unwrap().is_some(), same, "{first:?} and {second:?}");
    same
}
