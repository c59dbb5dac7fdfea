//! graph6, sparse6, digraph6 and certificates.

use rankle::ErrorKind;

use super::told::check;
use super::*;

#[test]
fn known_lines_read_and_write() {
    let cases = [
        ("?", Format::Graph6, graph(0, &[])),
        ("DQc", Format::Graph6, graph(5, &[[0, 2], [0, 4], [1, 3], [3, 4]])),
        (":Fa@x^", Format::Sparse6, graph(7, &[[0, 1], [0, 2], [1, 2], [5, 6]])),
        ("&DI?AO?", Format::Digraph6, digraph(5, &[[0, 2], [0, 4], [3, 1], [3, 4]])),
        (":~B?x", Format::Sparse6, graph(12_345, &[])),
        (":~}~~", Format::Sparse6, graph(258_047, &[])),
        (":~~???~??", Format::Sparse6, graph(258_048, &[])),
    ];
    for (line, format, graph) in cases {
        assert_eq!(clean(line), graph);
        assert_eq!(written(&graph, format).unwrap(), format!("{line}\n"));
    }
}

#[test]
fn sparse6_padding_is_not_a_loop() {
    let triangle = graph(4, &[[0, 1], [0, 2], [1, 2]]);
    assert_eq!(clean(":CcJ"), triangle);
    assert_eq!(written(&triangle, Format::Sparse6).unwrap(), ":CcJ\n");
    assert_eq!(clean(":CcN"), graph(4, &[[0, 1], [0, 2], [1, 2], [3, 3]]));
}

#[test]
fn other_writers_sparse6_gives_the_same_graph() {
    assert_eq!(clean(":Cf"), clean(":Cb"));
    assert_eq!(clean(":Fa@x^~~~"), clean(":Fa@x^"));
}

#[test]
fn sparse6_keeps_loops_and_parallel_edges() {
    assert_eq!(clean(":A_N"), graph(2, &[[0, 1], [0, 1], [0, 1], [0, 1]]));
    assert_eq!(clean(":@N"), graph(1, &[[0, 0], [0, 0]]));
}

#[test]
fn a_semicolon_toggles_edges_of_the_graph_before() {
    let graphs: Vec<_> =
        read_all("Bw\n;f\n;f\n;", options(|_| ())).unwrap().into_iter().map(|read| read.graph).collect();
    let (triangle, path) = (graph(3, &[[0, 1], [0, 2], [1, 2]]), graph(3, &[[0, 2], [1, 2]]));
    assert_eq!(graphs, [triangle.clone(), path, triangle.clone(), triangle]);
}

#[test]
fn gaps_old_digraph6_is_read_by_columns() {
    assert_eq!(clean("+AG"), digraph(2, &[[0, 1]]));
    assert_eq!(clean("&AG"), digraph(2, &[[1, 0]]));
}

#[test]
fn formats_headers_and_comments_mix_in_one_stream() {
    let text = "c made by hand\n>>graph6<<DQc\n\n# next\n>>sparse6<<\n:Fa@x^ # two parts\nc\n>>digraph6<<&DI?AO?";
    assert_eq!(read_all(text, options(|_| ())).unwrap(), [read("DQc"), read(":Fa@x^"), read("&DI?AO?")]);
    assert_eq!(read("DQc # a path"), read("DQc"));
    assert_eq!(read_all(">>graph6<<", options(|_| ())).unwrap(), []);
}

#[test]
fn a_graph_of_36_vertices_is_not_a_comment() {
    let line = written(&graph(36, &[[0, 35]]), Format::Graph6).unwrap();
    assert!(line.starts_with('c'));
    assert_eq!(read_all(line.repeat(2), options(|_| ())).unwrap().len(), 2);
}

#[test]
fn malformed_lines_name_their_place_and_cause() {
    assert_refused(&[
        ("DQc\nDQ\n", "line 2: graph6 for 5 vertices has 2 characters of edges, not 1"),
        ("Bww", "line 1: graph6 for 3 vertices has 1 character of edges, not 2"),
        ("DQcc", "line 1: graph6 for 5 vertices has 2 characters of edges, not 3"),
        ("\nD!c", "line 2, column 2: expected graph6, sparse6 or digraph6"),
        ("DQd", "line 1: the last character of this graph6 has bits set beyond"),
        ("&DI?AO", "line 1: digraph6 for 5 vertices has 5 characters"),
        (":", "line 1: the line ends before its number of vertices"),
        ("~?", "line 1: the line ends before its number of vertices"),
        (":B^??", "line 1: this sparse6 names vertex 3 in a graph of 3"),
        (":~?@c?", "line 1: this sparse6 is cut short"),
        (";f", "line 1: a line that starts with \";\" must follow"),
        ("&AG\n;f", "line 2: a line that starts with \";\" must follow"),
        ("rankle:?O", "line 1: the certificate is cut short"),
    ]);
}

#[test]
fn huge_claims_are_refused_before_any_allocation() {
    for text in [":~~~~~~~~", "~~~~~~~~", "&~~~~~~~~", "p edge 4000000000 1", "p edge 99999999999999999999999 1"] {
        assert_eq!((refusal(text).kind(), refusal(text).line()), (ErrorKind::TooLarge, Some(1)), "{text}");
    }
    assert_eq!(refusal("4000000000\n0 1").kind(), ErrorKind::TooLarge);
    assert_eq!(refusal("~~?N~~~~").kind(), ErrorKind::Syntax);
    assert_eq!(read("p edge 2 4000000000000\ne 1 2").warnings, [(WarningKind::EdgeCount, 1)]);
}

#[test]
fn a_failed_reader_repeats_its_error() {
    let mut reader = Reader::new(&b"DQc\nDQ\nDQc\n"[..], ReadOptions::default());
    assert!(reader.read().unwrap().is_some());
    let error = reader.read().unwrap_err();
    assert_eq!(reader.read().unwrap_err(), error);
}

/// The strings and their edges are from the tests of GAP's Digraphs package.
#[test]
fn disparse6_is_read() {
    assert_eq!(clean(".CaoJG_hF"), digraph(4, &[[0, 1], [0, 2], [1, 0], [1, 3], [1, 3], [2, 2], [3, 0], [3, 2]]));
    assert_eq!(clean(".@~"), digraph(1, &[]));
    assert_eq!(clean(".~~??@???o??N"), digraph(262_144, &[]));
    assert_eq!(clean(".HiR@AeNcC?oD?G`oAGXIoAGXAe_COqDK^F").edge_count(), 36);
    assert_refused(&[(".Cao", "line 1: this disparse6 is cut short")]);
}

#[test]
fn options_apply_to_lines_or_say_that_they_cannot() {
    let named = options(|options| options.format = Some(Format::Digraph6));
    assert_eq!(read_all("DI?AO?\nA_\n&AG", named).unwrap(), [read("&DI?AO?"), read("&A_"), read("&AG")]);
    assert_eq!(read_with("Bw", named), read("Bw"));
    check(&[
        ("", "DI?AO?", "? --format digraph6"),
        ("undirected", "&AW", "0-1"),
        ("directed", "A_\nA_", "0-1 !UnusedOption@1 | 0-1"),
        ("colors", "&AG", "1>0 !UnusedOption@1"),
        ("", "Bw\nC\n", "? line 2: graph6 for 4 vertices"),
        ("", "Bw Bg", "? several graph6 lines in one"),
    ]);
}
