//! Matches and motifs against brute force, published numbers and their own laws.

mod brute;
mod known;
mod limits;
mod matches;
mod motifs;

#[allow(dead_code)]
#[path = "../solver/graphs/mod.rs"]
mod graphs;

use graphs::sketch::Sketch;
use rankle::graph::{Graph, Pattern, Solver};

/// Zachary's karate club (*An information flow model for conflict and fission in small groups*, 1977), in graph6.
const KARATE: &str = r"a~aC^a_GCWO?c?{??????@_B?????E??????o?????????????????@_???@???KG???????Ca@???C???EO__qkF?K[zNw";

fn path(n: u32) -> Graph {
    Sketch::new(n, (1..n).map(|vertex| [vertex - 1, vertex])).graph()
}

fn ring(n: u32) -> Graph {
    Sketch::new(n, (0..n).map(|vertex| [vertex, (vertex + 1) % n])).graph()
}

fn complete(n: u32) -> Graph {
    Sketch::by_rule(n, |_, _| true).graph()
}

fn star(leaves: u32) -> Graph {
    Sketch::new(leaves + 1, (1..=leaves).map(|leaf| [0, leaf])).graph()
}

fn on_threads(threads: usize) -> Solver {
    let mut solver = Solver::new();
    solver.set_threads(threads).unwrap();
    solver
}

fn count(pattern: Pattern, target: &Graph) -> u64 {
    pattern.count(target, &Solver::new()).unwrap().try_into().unwrap()
}

/// Every match, asked for a few at a time.
fn list(pattern: Pattern, target: &Graph) -> Vec<Vec<u32>> {
    let solver = Solver::new();
    let (mut cursor, mut all) = (pattern.matches(target, &solver).unwrap(), Vec::new());
    let width = cursor.width();
    let mut block = vec![0; 7 * width];
    loop {
        let done = cursor.fill(7, &mut block, &solver).unwrap();
        all.extend((0..done).map(|index| block[index * width..][..width].to_vec()));
        if done == 0 {
            return all;
        }
    }
}
