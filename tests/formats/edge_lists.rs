//! Edge lists.

use rankle::ErrorKind;
use rankle::graph::format::FirstLine;

use super::*;

fn path() -> Graph {
    graph(3, &[[0, 1], [1, 2]])
}

fn first_line(text: &str, kind: FirstLine) -> Read {
    read_with(text, options(|options| options.first_line = Some(kind)))
}

#[test]
fn separators_quotes_and_comments_give_the_same_graph() {
    for text in [
        "0 1\n1 2",
        "0\t1\n1,2\n",
        "  0 ,  1 ,\n,,\n1;2;",
        "sep=;\n\"0\";\"1\"\n\"1\";\"2\"",
        "# one\n% two\nc three\n0 1 # four\nc\nc five and six\n1 2\n2 1\n1 0",
        "0 1 {}\n1 2 {}",
        "0.0,1.0\n1,2.0",
        "0.000e+00 1.000e+00\n1.000e+00 2.000e+00",
    ] {
        assert_eq!(clean(text), path(), "{text}");
        assert_eq!(read(text).names, ["0", "1", "2"]);
    }
}

#[test]
fn labels_are_kept_in_ascending_order() {
    let cases: [(&str, [&str; 3]); 6] = [
        ("70 900\n5 70", ["5", "70", "900"]),
        ("5 200000000\n200000000 9999999999999999999", ["5", "200000000", "9999999999999999999"]),
        ("zoë bob\nann bob", ["ann", "bob", "zoë"]),
        ("\"a, \"\"x\"\"\",\"b c\"\n\"b c\",d", ["a, \"x\"", "b c", "d"]),
        ("from,to\nLa Paz,Lima\nLima,San José # far", ["La Paz", "Lima", "San José"]),
        ("1.0 1.1\n1.1 1.10", ["1.0", "1.1", "1.10"]),
    ];
    for (text, names) in cases {
        assert_eq!(clean(text), path(), "{text}");
        assert_eq!(read(text).names, names);
    }
}

#[test]
fn c_is_a_vertex_where_the_other_rows_say_so() {
    assert_eq!(read("a b\nb c\nc d\nc the end of it").names, ["a", "b", "c", "d"]);
    assert_eq!(clean("c b\nb a"), path());
    assert_eq!(read("c a\nc b").names, ["a", "b", "c"]);
    assert_eq!(read("c 1\n1 2").names, ["1", "2", "c"]);
    assert_eq!(read("p q\nq e").names, ["e", "p", "q"]);
    assert_eq!(read_all("c nothing but a comment", options(|_| ())).unwrap(), []);
}

#[test]
fn what_may_be_a_slip_draws_a_warning() {
    for (text, kind, line) in [
        ("0 1 0.5\n1 2 0.7", WarningKind::ThirdColumn, 1),
        ("a b {'weight': 1, 'x': 2}\nb d {}", WarningKind::ThirdColumn, 1),
        ("0 1\n1 2\n0 1", WarningKind::RepeatedEdge, 3),
        ("0,1\n1,2\n2,n/a", WarningKind::Doubt, 3),
        ("0,1\n#REF!,2\n1,2", WarningKind::Doubt, 2),
        ("a,b\nb d,a", WarningKind::Doubt, 2),
        ("a b\nx y\ny z", WarningKind::Doubt, 1),
        ("a b\nb c\nc a 5", WarningKind::Doubt, 3),
    ] {
        let mut warnings = read(text).warnings;
        warnings.dedup_by_key(|(kind, _)| *kind);
        assert_eq!(warnings, [(kind, line)], "{text}");
    }
}

#[test]
fn certain_titles_are_passed_over() {
    for titles in ["source,target", "From To", "\"src\"\t\"dst\"", "node1 node2"] {
        assert_eq!(clean(format!("{titles}\n0 1\n1 2")), path());
    }
    assert_eq!(clean("Source,Target\nann,bob\nbob,cy"), path());
    assert_eq!(read("one,other,score\nann,bob,1\nbob,cy,2").graph, path());
}

#[test]
fn titles_say_where_the_columns_are() {
    let asked = options(|options| (options.directed, options.edge_colors) = (true, true));
    assert_eq!(read_with("kind,target,source\n7,b,a", asked), read_with("a b 7", asked));
}

#[test]
fn certain_counts_bring_isolated_vertices() {
    let complete = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4";
    assert_eq!(clean(format!("4 6\n{complete}")), clean(complete));
    assert_eq!(clean("3\n0,1\n1,2"), path());
    assert_eq!(clean("5\n0,1\n1,2"), graph(5, &[[0, 1], [1, 2]]));
    assert_eq!(read("4\n2 4").names, ["1", "2", "3", "4"]);
    assert_eq!(clean("2\n10 20\n20 30"), path());
    assert_eq!(clean("3 2\nann bob\nbob cy"), path());
    assert_eq!(clean("3 3 2\n1 2\n2 3"), path());
    assert_eq!(clean("2"), graph(2, &[]));
}

#[test]
fn a_doubtful_first_line_is_refused_until_the_option_settles_it() {
    for text in [
        "3 2\n0 1\n1 2",
        "3 77\n0 1\n1 2",
        "4\n0 1\n1 2\n2 0\n0 0",
        "5 0",
        "person,friend\nann,bob\nbob,cy",
        "source target\nsource a\na target",
    ] {
        assert_eq!((refusal(text).kind(), refusal(text).line()), (ErrorKind::Ambiguous, Some(1)), "{text}");
    }
    assert_eq!(first_line("3 2\n0 1\n1 2", FirstLine::Edge).graph, graph(4, &[[0, 1], [1, 2], [2, 3]]));
    assert_eq!(first_line("3 2\n0 1\n1 2", FirstLine::Counts).graph, path());
    assert_eq!(first_line("3 77\n0 1\n1 2", FirstLine::Counts).warnings, [(WarningKind::EdgeCount, 1)]);
    assert_eq!(first_line("person,friend\nann,bob\nbob,cy", FirstLine::Titles).graph, path());
    assert_eq!(first_line("source target\nsource a\na target", FirstLine::Edge).graph.edge_count(), 3);
}

#[test]
fn an_ordinary_first_edge_raises_no_doubt() {
    for text in ["1 0", "3 0\n0 1\n1 2", "4 1\n1 2\n2 3\n3 4", "7 100\n1 2\n2 7"] {
        assert_eq!(clean(text).edge_count(), text.lines().count(), "{text}");
    }
}

#[test]
fn malformed_lists_name_their_line_and_cause() {
    assert_refused(&[
        ("0 1\n2\n", "line 2: expected two vertices, found \"2\""),
        ("0,1,5\n1,,5", "line 2: expected two vertices"),
        ("0,1,5\n,2,5", "line 2: expected two vertices"),
        ("a b\n\"b c", "line 2: the quotes in"),
        ("a b\nb \x1b[0m", "line 2: \"\\u{1b}[0m\" holds a control character"),
        ("3\n0 7", "line 1: 3 vertices are announced"),
        ("source,target", "line 1: no edge follows"),
        ("<html>\n<body>", "line 1: this looks like a web page"),
    ]);
}
