//! Labels count by their values, in graphs, isomorphisms and certificates.

use rankle::graph::Solver;

use super::told::{check, reader, tell};
use super::writing::canonical;
use super::*;

fn labelled(text: &str) -> Graph {
    reader("colors multigraph edges", text.as_bytes()).read().unwrap().unwrap()
}

/// Certificates hold these spellings.
#[test]
fn each_value_has_one_spelling() {
    for (spelling, others) in [
        ("2", &["2.0", "2e0", "+02", "20E-1", "2.", "\"2\""][..]),
        ("0", &["-0", "0.0e9", ".0"]),
        ("-0.5", &["-.50", "-5e-1"]),
        ("0.1", &["1.000000000000000056e-01"]),
        ("0.10000000000000000001", &[]),
        ("9007199254740993", &["9.007199254740993e15"]),
        ("9223372036854775808", &["9.223372036854775808e+18"]),
        ("100000000000000000000", &["1e20"]),
        ("1e21", &["1000000000000000000000"]),
        ("0.000001", &["1e-6"]),
        ("1.5e-7", &["0.00000015"]),
        ("1e400", &["10e399"]),
        ("0x10", &[]),
        ("Single", &[]),
    ] {
        for other in others.iter().chain([&spelling]) {
            let graph = labelled(&format!("a b {other}\nb d ~"));
            assert_eq!(graph.edge_color_label(0), Some(spelling.as_bytes()), "{other}");
        }
    }
    check(&[("colors", "0 1 0.10000000000000001", "0-1:0.10000000000000001 !SimilarNames@1")]);
}

#[test]
fn whole_labels_are_plain_colours() {
    let plain = Graph::builder(3, &[[0, 1], [1, 2]]).edge_colors(&[7, u32::MAX][..]).build().unwrap();
    assert_eq!(labelled("a b 7.0\nb d 4294967295"), plain);
    assert_eq!(labelled("a b 7\nb d 4294967296").edge_color_label(1), Some(&b"7"[..]));
}

#[test]
fn the_certificate_spells_its_labels() {
    let graph = reader("colors vertex=k", b"graph { a [k=C]; a -- a [weight=0.50] }").read().unwrap().unwrap();
    let bytes = [&[1, 24, 1, 1, 0, 0, 1, 1][..], b"C", &[1, 3], b"0.5"].concat();
    assert_eq!(Solver::new().certificate(&graph).unwrap(), bytes);
    assert_eq!(Graph::from_certificate(&bytes).unwrap(), graph);
    for labels in [&b"\x01\x03.50"[..], b"\x01\x017", b"\x02\x01a\x01b", b"\x00", b"\x01\x01\x1b", b"\x01\x09a"] {
        assert!(Graph::from_certificate(&[&[1, 16, 1, 1, 0, 0], labels].concat()).is_err(), "{labels:?}");
    }
}

/// Against every way to rename three vertices.
#[test]
fn certificates_are_equal_exactly_when_a_mapping_keeps_every_label() {
    const LABELS: [[&str; 2]; 5] = [["0", "0.0"], ["1", "1e0"], ["0.5", ".50"], ["a", "\"a\""], ["b", "b"]];
    let (mut random, mut solver) = (Random::new(5), Solver::new());
    let cases = Vec::from_iter((0..120).map(|_| {
        let values = [0; 3].map(|_| random.below(LABELS.len()));
        let rows = [0, 1, 2].map(|at| format!("v{at} v{} {}\n", (at + 1) % 3, LABELS[values[at]][random.below(2)]));
        let graph = labelled(&format!("from to weight\n{}", rows.concat()));
        (values, canonical(&graph), graph)
    }));
    for ((a, first_line, first), (b, second_line, second)) in
        cases.iter().flat_map(|a| cases.iter().map(move |b| (a, b)))
    {
        let orders = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0], [1, 0, 2], [0, 2, 1]];
        let is_alike = orders.iter().any(|order| order.map(|at| a[at]) == *b);
        assert_eq!(first_line == second_line, is_alike);
        assert_eq!(solver.isomorphism(first, second).unwrap().is_some(), is_alike);
    }
    assert!(!solver.partitions_match(&labelled("x y a"), &labelled("x y b"), &[]).unwrap());
}

#[test]
fn names_and_labels_come_back_from_every_format_that_holds_them() {
    let text = br##"digraph { "=1+1" [k="a \"b\""]; "<&> x" [k=2.5]; c [k=""]
        "=1+1" -> "<&> x" [w="l\nm\\n"]; "<&> x" -> c [w="#1,2"]; c -> c [w=-3] }"##;
    let mut source = reader("edge=w vertex=k", text);
    let graph = source.read().unwrap().unwrap();
    let written = |format| {
        let mut out = Vec::new();
        format::write(&graph, format, source.names(), &mut out).map(|()| out)
    };
    assert_eq!(clean(written(Format::Dimacs).unwrap()), graph);
    assert_eq!(clean(canonical(&graph)), Solver::new().canonical_graph(&graph).unwrap());
    assert_eq!(reader("colors vertex=xlabel", &written(Format::Dot).unwrap()).read().unwrap().unwrap(), graph);
    assert!(written(Format::Digraph6).is_err() && written(Format::EdgeList).is_err());
    let quiet = |told: Result<String>| told.unwrap().split(" !").next().unwrap().to_owned();
    let (expected, csv) = (quiet(tell("edge=w vertex=k", text)), written(Format::Csv).unwrap());
    assert_eq!(quiet(tell("directed edge=w vertex=k", &csv)), expected);
    assert!(String::from_utf8(csv).unwrap().contains("\n\"'=1+1\","));
    #[cfg(feature = "all-formats")]
    assert_eq!(tell("", &written(Format::GraphMl).unwrap()).unwrap(), expected);
}

#[test]
fn edge_orbits_are_those_of_all_the_automorphisms() {
    let (mut random, mut solver) = (Random::new(6), Solver::new());
    for round in 0..300 {
        let graph = random.graph(round % 7);
        let edges = Vec::from_iter(graph.edges());
        let mut least = Vec::from_iter(0..edges.len() as u32);
        let mut all = solver.isomorphisms(&graph, &graph).unwrap();
        while let Some(mapping) = all.next_mapping().unwrap() {
            for (edge, least) in edges.iter().zip(&mut least) {
                let ends = [edge.from, edge.to].map(|end| mapping[end as usize]);
                let fits = |from, to| [from, to] == ends || !graph.is_directed() && [to, from] == ends;
                let image = edges.iter().position(|other| other.color == edge.color && fits(other.from, other.to));
                *least = (*least).min(image.unwrap() as u32);
            }
        }
        assert_eq!(graph.edge_orbits(&solver.automorphisms(&graph).unwrap()).unwrap(), least);
    }
    assert!(graph(3, &[[0, 1]]).edge_orbits(&solver.automorphisms(&graph(3, &[])).unwrap()).is_err());
}
