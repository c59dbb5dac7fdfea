//! The census against a visit to every set of vertices.

use std::collections::HashMap;

use rankle::graph::{Graph, Pattern, Solver};

use crate::brute::induce;
use crate::graphs::sketch::{Mix, Random};
use crate::{Sketch, count};

fn is_connected(sketch: &Sketch) -> bool {
    let reach =
        |seen: u32, edge: &[u32; 3]| seen | (((seen >> edge[0] | seen >> edge[1]) & 1) * (1 << edge[0] | 1 << edge[1]));
    (0..sketch.len()).fold(1, |seen, _| sketch.edges.iter().fold(seen, reach)).count_ones() == sketch.len()
}

fn check(sketch: &Sketch, size: u32, finish: impl Fn(Graph) -> Graph) {
    let (mut solver, mut expected) = (Solver::new(), HashMap::new());
    for set in (0..1u32 << sketch.len()).filter(|set| set.count_ones() == size) {
        let part = induce(sketch, &(0..sketch.len()).filter(|vertex| set >> vertex & 1 == 1).collect::<Vec<_>>());
        if is_connected(&part) {
            *expected.entry(solver.canonical_graph(&finish(part.graph())).unwrap()).or_insert(0) += 1;
        }
    }
    let census = finish(sketch.graph()).motifs(size, &solver).unwrap();
    assert!(census.is_sorted_by(|a, b| a.count >= b.count) && census.len() == expected.len());
    assert_eq!(census.into_iter().map(|it| (it.graph, it.count)).collect::<HashMap<_, _>>(), expected, "{sketch:?}");
}

#[test]
fn every_kind_of_graph_and_size() {
    let mut random = Random::new(1);
    for mix in Mix::all().chain((0..4).flat_map(|_| Mix::all().take(2))) {
        for size in 1..=8 {
            check(&Sketch::random(6 + random.below(4), mix, &mut random), size, |graph| graph);
        }
    }
    check(&Sketch::by_rule(13, |_, _| random.below(10) > 0), 7, |graph| graph);
}

#[test]
fn a_motif_has_only_its_own_labels() {
    let mut random = Random::new(2);
    let mut sketch = Sketch::by_rule(10, |_, _| random.below(2) == 0);
    sketch.colors.fill_with(|| random.below(4));
    sketch.edges.iter_mut().for_each(|edge| edge[2] = random.below(3));
    for size in 1..=4 {
        check(&sketch, size, |graph| graph.label_colors(&["O", "10", "9", "C"], &["1.5", "2", "0"]).unwrap());
    }
}

#[test]
fn threads_agree_and_each_count_is_that_of_distinct_induced_matches() {
    let mut random = Random::new(3);
    let mut sketch = Sketch::by_rule(200, |a, b| random.below(2 + (a + 2) * b / 30) == 0);
    for colors in [1, 2] {
        sketch.colors.fill_with(|| random.below(colors));
        let graph = sketch.graph();
        let [census, shared] = [1, 3].map(|threads| graph.motifs(4, &crate::on_threads(threads)));
        assert_eq!(census, shared);
        for motif in census.unwrap().iter().step_by(colors.pow(3) as usize) {
            assert_eq!(count(Pattern::new(&motif.graph).induced(true).distinct(true), &graph), motif.count);
        }
    }
}
