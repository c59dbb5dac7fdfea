//! Every mixture of conditions gives just the graphs that meet their bare definitions.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rankle::Limits;
use rankle::graph::format::{ReadOptions, Reader};
use rankle::graph::{Conditions, Graph, Solver};

use crate::{generator, graphs, text};

/// From one vertex, without the edge to `avoided`.
fn distances(graph: &Graph, start: u32, avoided: Option<u32>) -> Vec<Option<u32>> {
    let (mut distances, mut queue) = (vec![None; graph.vertex_count() as usize], vec![(start, 0)]);
    while !queue.is_empty() {
        let (vertex, distance) = queue.remove(0);
        if distances[vertex as usize].is_none() {
            distances[vertex as usize] = Some(distance);
            let others = graph.neighbors(vertex).iter().filter(|&&other| vertex != start || Some(other) != avoided);
            queue.extend(others.map(|&other| (other, distance + 1)));
        }
    }
    distances
}

struct Facts {
    certificate: Vec<u8>,
    edges: u32,
    degrees: Vec<u32>,
    girth: u32,
    connected: bool,
    bipartite: bool,
}

fn facts(graph: &Graph) -> Facts {
    let n = graph.vertex_count();
    let cycles = graph.edges().filter_map(|edge| distances(graph, edge.from, Some(edge.to))[edge.to as usize]);
    Facts {
        certificate: Solver::new().certificate(graph).unwrap(),
        edges: graph.edge_count() as u32,
        degrees: (0..n).map(|vertex| graph.neighbors(vertex).len() as u32).collect(),
        girth: cycles.min().map_or(u32::MAX, |path| path + 1),
        connected: distances(graph, 0, None).iter().all(Option::is_some),
        bipartite: (0..1 << n)
            .any(|side: u32| graph.edges().all(|edge| (side >> edge.from ^ side >> edge.to) & 1 == 1)),
    }
}

fn certificates(graphs: &[Graph]) -> Vec<Vec<u8>> {
    let mut solver = Solver::new();
    let mut all: Vec<_> = graphs.iter().map(|graph| solver.certificate(graph).unwrap()).collect();
    all.sort();
    all
}

/// That these are all the graphs follows from their published number.
#[test]
fn no_two_graphs_are_isomorphic() {
    let cases = [
        Conditions::new(8),
        Conditions::new(14).trees(true),
        Conditions::new(12).degrees(3..=3),
        Conditions::new(18).degrees(..=2),
    ];
    for conditions in cases {
        let all = certificates(&graphs(&conditions));
        assert_eq!(all.iter().collect::<BTreeSet<_>>().len(), all.len(), "{conditions:?}");
    }
}

#[test]
fn conditions_mean_what_they_say() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for n in 1..=7 {
        let all: Vec<_> = graphs(&Conditions::new(n)).iter().map(facts).collect();
        for _ in 0..20 * n {
            let mut below = |bound: u32| random.next_u32() % bound;
            let mut range = |most: u32| {
                let least = below(2) * below(most / 2 + 1);
                least..=if below(2) == 0 { u32::MAX } else { least + below(most) }
            };
            let (edges, degrees) = (range(3 * n), range(n));
            let (girth, connected, bipartite, trees) =
                (below(2) * below(10), below(2) == 0, below(3) == 0, below(8) == 0);
            let conditions = Conditions::new(n).edges(edges.clone()).degrees(degrees.clone()).girth(girth);
            let conditions = conditions.connected(connected).bipartite(bipartite).trees(trees);
            let is_wanted = |graph: &&Facts| {
                edges.contains(&graph.edges)
                    && graph.degrees.iter().all(|degree| degrees.contains(degree))
                    && graph.girth >= if trees { u32::MAX } else { girth }
                    && (graph.connected || !connected && !trees)
                    && (graph.bipartite || !bipartite)
            };
            let mut wanted: Vec<_> = all.iter().filter(is_wanted).map(|graph| graph.certificate.clone()).collect();
            wanted.sort();
            assert_eq!(certificates(&graphs(&conditions)), wanted, "{conditions:?}");
            assert_eq!(generator(&conditions).count(&Limits::new()).unwrap(), wanted.len().into(), "{conditions:?}");
        }
    }
}

fn has_claw(graph: &Graph) -> bool {
    let apart = |a: u32, b: u32| a < b && !graph.neighbors(a).contains(&b);
    (0..graph.vertex_count()).map(|vertex| graph.neighbors(vertex)).any(|near| {
        near.iter().any(|&a| near.iter().any(|&b| apart(a, b) && near.iter().any(|&c| apart(a, c) && apart(b, c))))
    })
}

#[test]
fn a_callers_test_prunes() {
    let claw_free = |n| Conditions::new(n).test(|graph| ControlFlow::Continue(!has_claw(graph)));
    // A022562 in the On-Line Encyclopedia of Integer Sequences.
    for (n, count) in (1..).zip([1u32, 1, 2, 5, 14, 50, 191, 881]) {
        assert_eq!(generator(&claw_free(n).connected(true)).count(&Limits::new()).unwrap(), count.into());
    }
    assert_eq!(certificates(&graphs(&claw_free(12).trees(true))).len(), 1);
    let any_tree = Conditions::new(10).trees(true);
    let tested = any_tree.clone().test(|_| ControlFlow::Continue(true));
    assert_eq!(certificates(&graphs(&tested)), certificates(&graphs(&any_tree)));
}

#[test]
fn lines_read_back_as_the_graphs() {
    let largest = [Conditions::new(32).edges(..=3), Conditions::new(31).edges(462..), Conditions::new(11).trees(true)];
    for conditions in (0..7).map(Conditions::new).chain(largest) {
        let lines = text(&mut generator(&conditions));
        let mut reader = Reader::new(&lines[..], ReadOptions::default());
        let read: Vec<_> = std::iter::from_fn(|| reader.read().unwrap()).collect();
        assert_eq!(read, graphs(&conditions), "{conditions:?}");
    }
}
