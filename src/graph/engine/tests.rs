//! Turning off any pruning or shortcut changes only the time, and answers stay right when hashes collide.

#[allow(dead_code, reason = "the solver's other tests use the rest")]
#[path = "../../../tests/solver/graphs/mod.rs"]
mod graphs;

use num_bigint::BigUint;

use self::graphs::families::*;
use self::graphs::sketch::{Mix, Random, Sketch};
use self::graphs::structured::structured;
use super::switches::{ALL, Switch};
use crate::graph::{Graph, Solver};

fn torus(side: u32) -> Sketch {
    let n = side * side;
    Sketch::new(n, (0..n).flat_map(|v| [[v, (v + side) % n], [v, v / side * side + (v + 1) % side]]))
}

/// Graphs that between them call on every switch.
fn samples() -> Vec<Graph> {
    let (random, rook, shrikhande) = (&mut Random::new(1), rook(4), shrikhande());
    let switched = |row: u32, column: u32| (row + column + 4 * u32::from(row % 4 + column % 4 == 0)) % 8;
    let mut sketches = vec![hypercube(6), kneser(8, 3), paley(61), plane(5), hadamard(19), chang(&[[0, 1]])];
    sketches.extend([latin(8, switched), hall_plane(), necklace(&[&rook, &shrikhande, &rook])]);
    sketches.extend([cubic(200, random), cfi(&cubic(20, random), 1), multipede(50, 60, random)]);
    sketches.extend([torus(12), kneser(11, 3), Sketch::new(60, (1..60).map(|vertex| [vertex / 3, vertex]))]);
    sketches.extend(Mix::all().flat_map(|mix| [12, 40, 40].map(|most| structured(most, mix, random))));
    sketches.iter().map(|sketch| random.relabel(&sketch.graph())).collect()
}

/// The certificate, the order of the group and its orbits. A relabelled copy must be found isomorphic.
fn answers(graph: &Graph) -> (Vec<u8>, BigUint, Vec<u32>) {
    let (mut solver, other) = (Solver::new(), Random::new(2).relabel(graph));
    let mapping = solver.isomorphism(graph, &other).unwrap().expect("a mapping");
    assert_eq!(graph.relabel(&mapping).unwrap(), other);
    let group = solver.automorphisms(graph).unwrap();
    (solver.certificate(graph).unwrap(), group.order().clone(), group.orbits().to_vec())
}

#[test]
fn switches_change_only_the_time() {
    let cases: Vec<_> = samples().into_iter().map(|graph| (answers(&graph), graph)).collect();
    for &switch in
        ALL.iter().filter(|switch| ![Switch::StrongHashes, Switch::ReadAhead, Switch::Renumbering].contains(switch))
    {
        let mut refusals = 0;
        // With no orbits to prune by, the larger graphs take minutes.
        for (expected, graph) in
            cases.iter().filter(|case| switch != Switch::OrbitPruning || case.1.vertex_count() < 70)
        {
            let (found, count) = switch.off(|| answers(graph));
            assert!(found == *expected, "without {switch:?}, the answers change for {graph:?}");
            refusals += count;
        }
        assert!(refusals > 0, "no sample calls on {switch:?}");
    }
}

#[test]
fn scripts_give_the_known_orders_and_the_forms_of_the_search() {
    let grid = |rows: u32, columns: u32| {
        let across = (0..rows * columns).filter(|v| (v + 1) % columns != 0).map(|v| [v, v + 1]);
        Sketch::new(rows * columns, across.chain((columns..rows * columns).map(|v| [v - columns, v])))
    };
    let mut cases = vec![(grid(9, 9), 8u32), (grid(6, 11), 4), (torus(9), 81 * 8), (hypercube(7), 128 * 5040)];
    cases.extend([(kneser(9, 4), 362_880), (plane(5), 2 * 372_000)]);
    // The trees of these are uneven. A cyclic square of order n has 6 n^2 phi(n) automorphisms.
    let cyclic = |n: u32| latin(n, move |row, column| (row + column) % n);
    cases.extend([(6, 2), (7, 6), (8, 4), (9, 6), (10, 4)].map(|(n, phi)| (cyclic(n), 6 * n * n * phi)));
    let random = &mut Random::new(6);
    for (sketch, order) in cases {
        for graph in [(); 3].map(|()| random.relabel(&sketch.graph())) {
            let (searched, refusals) = Switch::Scripts.off(|| answers(&graph));
            assert!(answers(&graph) == searched && refusals > 0, "{graph:?}");
            assert_eq!(searched.1, BigUint::from(order));
        }
    }
}

#[test]
fn reading_ahead_changes_only_the_time() {
    let random = &mut Random::new(3);
    let tree = Sketch::new(1 << 15, (1..1 << 15).map(|vertex| [random.below(vertex), vertex])).graph();
    let (found, refusals) = Switch::ReadAhead.off(|| answers(&tree));
    assert!(found == answers(&tree) && refusals > 0);
}

#[test]
fn renumbering_changes_only_the_time() {
    let mut striped = torus(96);
    striped.colors = (0..96 * 96).map(|vertex| vertex % 3).collect();
    for (sketch, stabilizer) in [(torus(96), 8 * 3), (Sketch { directed: true, ..torus(96) }, 2 * 3), (striped, 2)] {
        let graph = Random::new(5).relabel(&sketch.graph());
        let (found, refusals) = Switch::Renumbering.off(|| answers(&graph));
        assert!(found == answers(&graph) && refusals > 0);
        assert_eq!(found.1, BigUint::from(96 * 32 * stabilizer as u32));
    }
}

#[test]
fn answers_stay_exact_when_hashes_collide() {
    let random = &mut Random::new(4);
    let mut graphs = samples();
    graphs.extend(Mix::all().flat_map(|mix| [8, 16, 24, 32, 48, 64].map(|most| structured(most, mix, random).graph())));
    let mut changed = 0;
    for graph in &graphs {
        let (strong, (weak, _)) = (answers(graph), Switch::StrongHashes.off(|| answers(graph)));
        let (relabelled, _) = Switch::StrongHashes.off(|| Solver::new().certificate(&random.relabel(graph)).unwrap());
        assert!(weak.0 == relabelled, "the form of {graph:?} depends on labels");
        assert!((&weak.1, &weak.2) == (&strong.1, &strong.2), "the group of {graph:?} changes");
        changed += usize::from(weak.0 != strong.0);
    }
    assert!(changed > 0, "the hashes were not weakened");
}
