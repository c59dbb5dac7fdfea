//! What is written reads back, and what cannot be written is refused.

use rankle::ErrorKind;
use rankle::graph::Solver;

use super::*;

pub const WRITABLE: [Format; 5] = [Format::Graph6, Format::Sparse6, Format::Digraph6, Format::Dimacs, Format::EdgeList];

pub fn canonical(graph: &Graph) -> String {
    let mut line = Vec::new();
    format::write_canonical(graph, &mut Solver::new(), &mut line).unwrap();
    String::from_utf8(line).unwrap()
}

#[test]
fn every_format_gives_the_graph_back_or_refuses_it() {
    let (mut random, mut held) = (Random::new(1), [0; 5]);
    for round in 0..3000 {
        let graph = random.graph([0, 1, 2, 3, 4, 5, 8, 9, 16, 17, 32, 33, 62, 63, 64, 130][round % 16]);
        for (format, held) in WRITABLE.into_iter().zip(&mut held) {
            match written(&graph, format) {
                Ok(text) => {
                    assert_eq!(clean(&text), graph, "{text}");
                    *held += 1;
                }
                Err(error) => assert_eq!(error.kind(), ErrorKind::Unsupported),
            }
        }
    }
    assert!(held.iter().all(|&count| count > 300) && held[3] == 3000, "{held:?}");
}

#[test]
fn a_refusal_names_the_obstacle_and_writes_nothing() {
    let colored = Graph::builder(2, &[[0, 1]]).vertex_colors(&[0, 1][..]).build().unwrap();
    for (graph, format, obstacle) in [
        (graph(1, &[[0, 0]]), Format::Graph6, "loops"),
        (graph(2, &[[0, 1], [0, 1]]), Format::Graph6, "parallel edges"),
        (digraph(2, &[[0, 1]]), Format::Sparse6, "a directed graph"),
        (graph(2, &[[0, 1]]), Format::Digraph6, "an undirected graph"),
        (colored, Format::Sparse6, "vertex colours"),
        (graph(3, &[[0, 1]]), Format::EdgeList, "isolated vertices"),
        (graph(200_000, &[]), Format::Graph6, "longer than"),
        (graph(1, &[]), Format::MatrixMarket, "not written"),
    ] {
        let mut out = b"kept".to_vec();
        let error = format::write(&graph, format, &Names::default(), &mut out).unwrap_err();
        assert!(error.cause().contains(obstacle), "{error}");
        assert_eq!(out, b"kept");
    }
}

#[test]
fn awkward_names_survive_an_edge_list() {
    let text = "from,to\n\"#a\",\"x \"\"y\"\"\"\n\"c\",\"1;2\"\nsource,target\n\"c\",7\np,edge\n{,\"%\"";
    let mut reader = Reader::new(text.as_bytes(), ReadOptions::default());
    let (graph, mut out) = (reader.read().unwrap().unwrap(), Vec::new());
    format::write(&graph, Format::EdgeList, reader.names(), &mut out).unwrap();
    assert_eq!(read(&out), read(text));
}

#[test]
fn a_written_first_row_never_passes_for_counts() {
    for text in ["2 2\n1 1", "3 5\n4 5\n3 4\n4 4\n5 5\n3 3", "3 3\n2 3\n2 2"] {
        let options = options(|options| options.first_line = Some(format::FirstLine::Edge));
        let mut reader = Reader::new(text.as_bytes(), options);
        let (graph, mut out) = (reader.read().unwrap().unwrap(), Vec::new());
        format::write(&graph, Format::EdgeList, reader.names(), &mut out).unwrap();
        assert_eq!(clean(&out), graph);
    }
}

#[test]
fn dot_escapes_names_and_colours_classes() {
    let mut reader = Reader::new("\"a\"\"];x\" b\\N\nb\\N &é".as_bytes(), ReadOptions::default());
    let (graph, mut out) = (reader.read().unwrap().unwrap(), Vec::new());
    format::write_dot(&graph, reader.names(), &[4, 4, 9], &mut out).unwrap();
    let expected = r#"graph {
  0 [label="&amp;é", style=filled, fillcolor="0.580000 0.40 1.0"];
  1 [label="a\"];x", style=filled, fillcolor="0.580000 0.40 1.0"];
  2 [label="b\\N", style=filled, fillcolor="0.198033 0.40 1.0"];
  0 -- 2;
  1 -- 2;
}
"#;
    assert_eq!(String::from_utf8(out).unwrap(), expected);
    let error = format::write_dot(&graph, reader.names(), &[0], &mut Vec::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadLength);
}

#[test]
fn dot_shows_direction_and_colours() {
    let builder = Graph::builder(2, &[[1, 0]]).directed(true).vertex_colors(&[3, 0][..]).edge_colors(&[8][..]);
    let expected =
        "digraph {\n  0 [label=\"0\", xlabel=\"3\"];\n  1 [label=\"1\", xlabel=\"0\"];\n  1 -> 0 [label=\"8\"];\n}\n";
    assert_eq!(written(&builder.build().unwrap(), Format::Dot).unwrap(), expected);
}

#[test]
fn the_canonical_line_survives_relabelling_and_reads_back() {
    let mut random = Random::new(2);
    for round in 0..600 {
        let graph = random.graph([0, 1, 2, 4, 7, 12, 70][round % 7]);
        let line = canonical(&graph);
        assert_eq!(canonical(&random.relabel(&graph)), line);
        assert_eq!(clean(&line), Solver::new().canonical_graph(&graph).unwrap());
    }
}

/// Stored lines rely on these choices.
#[test]
fn the_canonical_encoding_depends_on_the_graph_alone() {
    let path = |count: u32| (1..count).map(|vertex| [vertex - 1, vertex]).collect::<Vec<_>>();
    let half =
        |count: u32| (0..count).flat_map(|to| (0..to.min(count - to)).map(move |from| [from, to])).collect::<Vec<_>>();
    for (graph, start) in [
        (graph(62, &path(62)), "}"),
        (graph(63, &path(63)), ":~"),
        (graph(63, &half(63)), "~"),
        (graph(1, &[[0, 0]]), ":@"),
        (digraph(1024, &path(1024)), "&~"),
        (digraph(1025, &path(1025)), "rankle:"),
        (digraph(2, &[[0, 1], [0, 1]]), "rankle:"),
    ] {
        assert!(canonical(&graph).starts_with(start), "{start}");
    }
}
