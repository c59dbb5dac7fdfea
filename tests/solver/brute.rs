//! Small random graphs against a search through all permutations.

use rankle::graph::{Graph, Solver};

use crate::laws;
use crate::sketch::{Mix, Random, Sketch};

/// Every isomorphism, by extending partial mappings.
pub fn isomorphisms(from: &Graph, to: &Graph) -> Vec<Vec<u32>> {
    let n = from.vertex_count() as usize;
    let table = |graph: &Graph| {
        let mut table = vec![vec![Vec::new(); n]; n];
        (0..n).for_each(|v| table[v][v].push(graph.vertex_colors().map_or(0, |colors| colors[v])));
        for edge in graph.edges() {
            table[edge.from as usize][edge.to as usize].push(edge.color);
            if !graph.is_directed() && edge.from != edge.to {
                table[edge.to as usize][edge.from as usize].push(edge.color);
            }
        }
        table
    };
    let (ours, theirs) = (table(from), table(to));
    (0..n).fold(vec![Vec::new()], |partial, v| {
        let longer = partial.iter().flat_map(|mapping: &Vec<u32>| {
            (0..n as u32).filter(|image| !mapping.contains(image)).map(|image| [&mapping[..], &[image]].concat())
        });
        let agrees =
            |mapping: &[u32], a: usize, b: usize| ours[a][b] == theirs[mapping[a] as usize][mapping[b] as usize];
        longer.filter(|mapping| (0..=v).all(|u| agrees(mapping, u, v) && agrees(mapping, v, u))).collect()
    })
}

#[test]
fn every_mix_agrees_with_brute_force() {
    let (mut solver, mut random) = (Solver::new(), Random::new(1));
    for mix in Mix::all() {
        for round in 0..120 {
            let n = round % 7;
            let graph = Sketch::random(n, mix, &mut random).graph();
            let group = laws::check(&mut solver, &graph, 2, &mut random);
            let all = isomorphisms(&graph, &graph);
            assert_eq!(group.order(), &all.len().into(), "{graph:?}");
            let least: Vec<u32> = (0..n as usize).map(|v| all.iter().map(|images| images[v]).min().unwrap()).collect();
            assert_eq!(group.orbits(), least);
            for other in [random.relabel(&graph), Sketch::random(n, mix, &mut random).graph()] {
                let count = isomorphisms(&graph, &other).len();
                assert_eq!(laws::check_cursor(&mut solver, &graph, &other, usize::MAX), count.into());
                assert_eq!(laws::are_isomorphic(&mut solver, &graph, &other), count > 0);
            }
        }
    }
}

/// Every cycle that repeats a short pattern of vertex colours and of arcs that go forwards, backwards or both ways.
#[test]
fn patterned_cycles_agree_with_brute_force() {
    let (mut solver, mut random) = (Solver::new(), Random::new(17));
    for (period, n) in [(1, 7), (2, 6), (2, 8), (3, 9), (4, 8)] {
        for pattern in 0..6u32.pow(period) {
            let digit = |v: u32| pattern / 6u32.pow(v % period) % 6;
            let forwards = (0..n).filter(|&v| digit(v) / 2 != 0).map(|v| [v, (v + 1) % n]);
            let backwards = (0..n).filter(|&v| digit(v) / 2 != 1).map(|v| [(v + 1) % n, v]);
            let colors = (0..n).map(|v| digit(v) % 2).collect();
            let graph = Sketch { directed: true, colors, ..Sketch::new(n, forwards.chain(backwards)) }.graph();
            laws::check(&mut solver, &graph, 1, &mut random);
            let count = laws::check_cursor(&mut solver, &graph, &random.relabel(&graph), usize::MAX);
            assert_eq!(count, isomorphisms(&graph, &graph).len().into(), "{graph:?}");
        }
    }
}
