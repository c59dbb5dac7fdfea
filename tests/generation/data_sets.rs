//! A data set's answers are those of its graphs one at a time, however it is laid out.

use std::collections::HashMap;

use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rankle::ErrorKind;
use rankle::graph::{DataSet, Graph, Invariant, Reverses, Solver};

fn check(set: &DataSet, graphs: &[Graph], solver: &mut Solver) {
    let certificates: Vec<_> = graphs.iter().map(|graph| solver.certificate(graph).unwrap()).collect();
    let orbits: Vec<_> =
        graphs.iter().flat_map(|graph| solver.automorphisms(graph).unwrap().orbits().to_vec()).collect();
    let mut seen = HashMap::new();
    let number = |certificate| {
        let next = seen.len() as u64;
        *seen.entry(certificate).or_insert(next)
    };
    let classes: Vec<_> = certificates.iter().map(number).collect();
    for threads in [1, 3] {
        solver.set_threads(threads).unwrap();
        assert!(set.certificates(solver).unwrap().iter().eq(&certificates));
        assert_eq!(set.classes(solver).unwrap(), classes);
        assert_eq!(set.orbits(solver).unwrap(), orbits);
    }
}

/// Bits of `kind` choose direction, vertex colours, edge colours, and loops with parallel edges.
fn drawn(kind: u32, size: impl Fn(u32) -> u32) -> Vec<Graph> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(kind.into());
    let mut below = |bound: u32| random.next_u32() % bound;
    let draw = |_| {
        let n = size(below(100));
        let mut edges: Vec<_> = (0..below(2 * n + 1)).map(|_| [below(n), below(n)]).collect();
        edges.retain(|[from, to]| kind & 8 != 0 || from != to);
        let vertex_colors: Vec<_> = (0..n).map(|_| (kind >> 1) & (below(4) / 3)).collect();
        // A matrix has one colour for each pair.
        let edge_colors: Vec<_> = edges.iter().map(|[from, to]| kind >> 2 & (from + to) & 1).collect();
        let builder = Graph::builder(n, &edges).vertex_colors(&vertex_colors[..]).edge_colors(&edge_colors[..]);
        builder.directed(kind & 1 != 0).merge_repeats(kind & 8 == 0).build().unwrap()
    };
    (0..60).map(draw).collect()
}

fn vertex_colors(graphs: &[Graph]) -> Vec<u32> {
    let of = |graph: &Graph| graph.vertex_colors().map_or(vec![0; graph.vertex_count() as usize], <[u32]>::to_vec);
    graphs.iter().flat_map(of).collect()
}

#[test]
fn edges_in_every_layout() {
    for kind in 0..16 {
        let (graphs, directed) = (drawn(kind, |draw| if draw < 90 { draw % 6 } else { draw - 62 }), kind & 1 != 0);
        let colors = vertex_colors(&graphs);
        check(&DataSet::from_graphs(&graphs).unwrap(), &graphs, &mut Solver::new());
        for (reverses, is_local) in [(Reverses::Apart, true), (Reverses::Paired, false), (Reverses::Required, kind < 4)]
        {
            let [mut vertex_offsets, mut edge_offsets, mut sources, mut targets] = [vec![0], vec![0], vec![], vec![]];
            let mut edge_colors = Vec::new();
            for graph in &graphs {
                let start = vertex_offsets[vertex_offsets.len() - 1];
                for edge in graph.edges() {
                    let is_due = reverses == Reverses::Required || reverses == Reverses::Paired && edge.to % 2 == 0;
                    let ways = [[edge.from, edge.to], [edge.to, edge.from]];
                    for [from, to] in &ways[..1 + usize::from(is_due && !directed && edge.from != edge.to)] {
                        sources.push(i64::from(*from) + if is_local { 0 } else { start });
                        targets.push(i64::from(*to) + if is_local { 0 } else { start });
                        edge_colors.push(edge.color);
                    }
                }
                vertex_offsets.push(start + i64::from(graph.vertex_count()));
                edge_offsets.push(sources.len() as i64);
            }
            let set = DataSet::from_edges(&vertex_offsets, is_local.then_some(&edge_offsets), &sources, &targets);
            let set = set.unwrap().directed(directed).vertex_colors(&colors).unwrap();
            let set = if directed { set } else { set.reverses(reverses) };
            let set = if kind & 4 != 0 { set.edge_colors(&edge_colors).unwrap() } else { set };
            check(&set, &graphs, &mut Solver::new());
        }
    }
}

#[test]
fn stacks_of_matrices() {
    for (kind, side) in (0..16).map(|kind| (kind, 4)).chain([(0, 0), (0, 32), (2, 33)]) {
        let (graphs, directed) = (drawn(kind, |_| side as u32), kind & 1 != 0);
        let (mut entries, mut edge_colors) = (vec![0; 60 * side * side], vec![0; 60 * side * side]);
        for (index, graph) in graphs.iter().enumerate() {
            for edge in graph.edges() {
                let ways = [[edge.from, edge.to], [edge.to, edge.from]];
                for &[from, to] in &ways[..1 + usize::from(!directed && edge.from != edge.to)] {
                    let at = (index * side + from as usize) * side + to as usize;
                    (entries[at], edge_colors[at]) = (entries[at] + 1, edge.color);
                }
            }
        }
        let colors = vertex_colors(&graphs);
        let set = DataSet::from_matrices(60, side as u32, &entries).unwrap().directed(directed);
        let set = if kind & 4 != 0 { set.edge_colors(&edge_colors).unwrap() } else { set };
        check(&set.vertex_colors(&colors).unwrap(), &graphs, &mut Solver::new());
    }
}

#[test]
fn repeats_merge_when_asked() {
    let set = DataSet::from_edges(&[0, 2, 4], None, &[0, 2, 3, 2], &[1, 3, 2, 3]).unwrap();
    assert_eq!(set.clone().reverses(Reverses::Apart).classes(&Solver::new()).unwrap(), [0, 1]);
    assert_eq!(set.merge_repeats(true).classes(&Solver::new()).unwrap(), [0, 0]);
}

#[test]
fn the_solvers_invariants_and_limits_apply() {
    let (graphs, mut solver) = (drawn(0, |_| 9), Solver::new());
    let set = DataSet::from_graphs(&graphs).unwrap();
    solver.set_invariants(vec![Invariant::Triangles]);
    check(&set, &graphs, &mut solver);
    solver.set_memory_limit(Some(100));
    assert_eq!(set.certificates(&solver).unwrap_err().kind(), ErrorKind::MemoryLimit);
    solver.canceller().cancel();
    assert_eq!(set.classes(&solver).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_bad_graph_is_named_by_its_index() {
    let refusal = |set: rankle::Result<DataSet>| {
        let error = set.and_then(|set| set.classes(&Solver::new())).unwrap_err();
        assert_eq!(error.index().is_some(), error.cause().starts_with("graph "));
        error.to_string()
    };
    let whole = |sources, targets| DataSet::from_edges(&[0, 2, 4, 6], None, sources, targets);
    let local = |offsets| DataSet::from_edges(&[0, 2, 4], Some(offsets), &[0, 2], &[1, 3]);
    let cases = [
        (whole(&[0, 2, 4], &[1, 4, 5]), "graph 1: edge 1 (2, 4) leads into graph 2"),
        (whole(&[0, 99, 4], &[1, 3, 5]), "graph 1: edge 1 (99, 3) has an end outside the data set's 6 vertices"),
        (whole(&[0, 2, 4], &[1, 3, i64::MIN]), "graph 2: edge 2 (4, -9223372036854775808) has an end outside"),
        (whole(&[0, 4, 2], &[1, 5, 3]), "graph 1: edge 2 (2, 3) comes after an edge of graph 2"),
        (whole(&[0, 2, 3], &[1, 3, 2]), "graph 1: the edge from its vertex 1 to 0 is listed both ways"),
        (whole(&[0], &[1]).map(|set| set.directed(true).reverses(Reverses::Paired)), "in a directed graph"),
        (DataSet::from_graphs([]).map(|set| set.merge_repeats(true)), "graphs that are already made keep"),
        (whole(&[0, 2], &[1]), "2 sources for 1 targets"),
        (
            whole(&[0, 1, 3], &[1, 0, 2]).map(|set| set.reverses(Reverses::Required)),
            "graph 1: the edge from its vertex 1 to 0 has no reverse",
        ),
        (whole(&[], &[]).and_then(|set| set.vertex_colors(&[0; 5])), "5 colours for 6 vertices"),
        (local(&[0, 1, 2]), "graph 1: edge 1 (2, 3) has an end outside its 2 vertices, which count from 0"),
        (local(&[0, 3, 2]), "graph 1: its edge offsets fall from 3 to 2"),
        (local(&[0, 1, 3]), "the offsets cover 3 edges, but there are 2"),
        (local(&[1, 1, 2]), "the edge offsets must start at 0"),
        (local(&[0, 2]), "2 edge offsets for 3 vertex offsets"),
        (DataSet::from_edges(&[0, 1, 1 << 40], None, &[], &[]), "graph 1: 1099511627775 vertices; the limit"),
        (DataSet::from_matrices(2, 2, &[0, 1, 1, 0, 0, 1, 0, 0]), "graph 1: the edge from its vertex 0 to 1 has no"),
        (DataSet::from_matrices(2, 2, &[0; 7]), "7 entries for 2 matrices of 2 by 2"),
    ];
    for (set, cause) in cases {
        let message = refusal(set);
        assert!(message.starts_with(cause), "{message}");
    }
}
