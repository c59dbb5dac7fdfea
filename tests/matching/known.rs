//! Published values, formulas, and the meaning of labels.

use rankle::graph::format::{ReadOptions, Reader};
use rankle::graph::{Graph, Pattern, Solver};
use rankle::{BigUint, ErrorKind};

use crate::{KARATE, Sketch, complete, count, list, path, ring, star};

fn directed(n: u32, arcs: &[[u32; 2]]) -> Graph {
    Graph::builder(n, arcs).directed(true).build().unwrap()
}

/// A path with these labels on its vertices.
fn chain(labels: &[&str]) -> Graph {
    let mut sketch = Sketch::by_rule(labels.len() as u32, |a, b| a + 1 == b);
    sketch.colors = (0..sketch.len()).collect();
    sketch.graph().label_colors(labels, &[]).unwrap()
}

#[test]
fn small_values() {
    let (arrow, arcs) = (directed(3, &[[0, 1], [1, 2]]), directed(4, &[[0, 1], [1, 0], [1, 2], [2, 3], [0, 2]]));
    assert_eq!([false, true].map(|induced| count(Pattern::new(&arrow).induced(induced), &arcs)), [4, 2]);
    assert_eq!(count(Pattern::new(&path(3)).distinct(true), &ring(4)), 4);
    assert_eq!(list(Pattern::new(&path(0)), &ring(4)), [[]; 1]);
    assert_eq!([0, 4].map(|n| count(Pattern::new(&path(0)), &path(n))), [1, 1]);
}

#[test]
fn the_karate_club() {
    let club = Reader::new(KARATE.as_bytes(), ReadOptions::default()).read().unwrap().unwrap();
    assert_eq!(count(Pattern::new(&ring(5)), &club), 3740);
    let census = club.motifs(4, &Solver::new()).unwrap();
    assert_eq!(census.iter().map(|motif| motif.count).collect::<Vec<_>>(), [1098, 681, 452, 85, 36, 11]);
}

#[test]
fn counts_pass_a_word() {
    let (falling, solver) = (|from: u32, count| (0..count).map(|it| BigUint::from(from - it)).product(), Solver::new());
    let stars: BigUint = falling(3000, 40);
    assert_eq!(Pattern::new(&star(40)).count(&star(3000), &solver).unwrap(), stars);
    assert_eq!(Pattern::new(&star(40)).distinct(true).count(&star(3000), &solver).unwrap(), stars / falling(40, 40));
    // Two stars whose centres are joined.
    let brooms = Sketch::new(22, (1..22).map(|leaf| [u32::from(leaf > 12), leaf])).graph();
    assert_eq!(Pattern::new(&brooms).count(&complete(100), &solver).unwrap(), falling(100, 22));
    let error = Pattern::new(&star(40)).count_many(&[star(3), star(3000)], &mut [0; 2], &solver).unwrap_err();
    assert_eq!((error.kind(), error.index()), (ErrorKind::Overflow, Some(1)));
}

#[test]
fn symmetry_is_broken_in_the_search() {
    // Filtering would have 20! matches to go through for each.
    let (clique, target) = (complete(20), complete(22));
    assert_eq!(list(Pattern::new(&clique).distinct(true), &target).len(), 231);
    assert_eq!(count(Pattern::new(&clique).distinct(true), &target), 231);
    let turan = Sketch::by_rule(26, |a, b| a % 13 != b % 13).graph();
    assert_eq!(Pattern::new(&complete(14)).find(&turan, &Solver::new()).unwrap(), None);
}

#[test]
fn labels_are_compared_by_value() {
    let matches = |pattern: &[&str], target: &[&str]| list(Pattern::new(&chain(pattern)), &chain(target));
    assert_eq!(matches(&["N", "O"], &["C", "N", "O", "C"]), [[1, 2]]);
    assert_eq!(matches(&["N", "S"], &["C", "N", "O"]).len(), 0);
    assert_eq!(matches(&["10", "9"], &["x", "9", "10.0"]), [[2, 1]]);
    assert_eq!(matches(&["x", "1"], &["0", "1"]).len(), 0);
    let bonds = |labels: &[&str]| {
        let edges: Vec<_> = labels.iter().map(|_| [0, 1]).collect();
        let colors: Vec<_> = (0..labels.len() as u32).collect();
        Graph::builder(2, &edges).edge_colors(&colors[..]).build().unwrap().label_colors(&[], labels).unwrap()
    };
    let counts = [&["9", "10"][..], &["10", "10"], &["9", "9"], &["b"]];
    assert_eq!(counts.map(|it| count(Pattern::new(&bonds(it)), &bonds(&["a", "10", "9", "10"]))), [2, 2, 0, 0]);
}

#[test]
fn graphs_that_do_not_belong_together_are_refused() {
    let refusal = |pattern: &Graph, target: &Graph| {
        let (pattern, solver) = (Pattern::new(pattern), Solver::new());
        let error = pattern.count(target, &solver).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BadArgument);
        assert_eq!(pattern.find(target, &solver).unwrap_err(), error);
        assert_eq!(pattern.matches(target, &solver).unwrap_err(), error);
        error.cause().to_owned()
    };
    let (arc, edge) = (directed(2, &[[0, 1]]), Graph::new(2, &[[0, 1]]).unwrap());
    let colored = |colors: [u32; 2]| Graph::builder(2, &[[0, 1]]).vertex_colors(&colors[..]).build().unwrap();
    let weighted = Graph::builder(2, &[[0, 1]]).edge_colors(&[3][..]).build().unwrap();
    assert_eq!(refusal(&arc, &edge), "the pattern is directed and the target is not");
    assert_eq!(refusal(&edge, &arc), "the target is directed and the pattern is not");
    assert_eq!(refusal(&chain(&["C", "C"]), &edge), "the pattern has vertex labels and the target has none");
    assert_eq!(refusal(&edge, &colored([0, 1])), "the target has vertex labels and the pattern has none");
    assert_eq!(refusal(&edge, &weighted), "the target has edge labels and the pattern has none");
    // Colours that were given are labels, though all be 0, and a graph with no edges lacks no labels for them.
    assert_eq!(count(Pattern::new(&colored([0, 0])), &colored([0, 1])), 0);
    assert_eq!(count(Pattern::new(&Graph::new(1, &[]).unwrap()), &weighted), 2);

    let mut found = [false; 3];
    let error = Pattern::new(&edge).find_many(&[&edge, &arc, &edge], &mut found, &Solver::new()).unwrap_err();
    assert_eq!((error.index(), found), (Some(1), [true, false, false]));
    assert_eq!(edge.motifs(0, &Solver::new()).unwrap_err().kind(), ErrorKind::BadArgument);
    assert_eq!(edge.motifs(u32::MAX, &Solver::new()).unwrap(), []);
}
