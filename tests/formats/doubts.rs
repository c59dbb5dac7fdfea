//! What a file states is obeyed, and what is not understood is refused by name.

use super::told::{check, reader, tell};
use super::*;

#[test]
fn a_stated_direction_is_obeyed() {
    check(&[
        ("", "# Directed graph (each pair is saved once): web.txt\n1 2", "1>2"),
        ("", "# directed: true\n1 2", "1>2"),
        ("", "# not a directed graph\n1 2", "1-2"),
        ("directed", "% sym unweighted\n1 2", "1-2 !UnusedOption@2"),
        ("", "# made from a directed crawl\n1 2", "1-2 !Direction@1"),
        ("", "# Directed graph\n# (it is undirected, and each edge is saved twice)\n1 2\n2 1", "1-2 !Direction@1"),
        ("", "p edge 2 1\nc directed graph\ne 1 2", "1>2"),
        ("directed", "head_id,tail_id\na,b", "? --ends head,tail"),
        ("", "from,to,directed\na,b,TRUE", "a>b"),
        ("", "source,target,type\na,b,Directed\nb,d,Undirected", "? line 3: directed and undirected edges are mixed"),
        ("directed", "source,target,type\na,b,Directed\nb,d,Undirected", "a>b b>d d>b"),
        ("", "source,target,type\na,b,Directed\nb,d,odd", "? line 3: expected Directed or Undirected"),
        ("", "0 1\n1 0\n1 2", "0-1 1-2 !Direction@1"),
        ("", "0 1\n1 0\n1 1", "0-1 1-1"),
        ("", "head,relation,tail\na,r,b", "a-b !ThirdColumn@2"),
        ("directed", "head,relation,tail\na,r,b", "? --ends head,tail"),
        ("directed ends=head,tail", "head,tail\na,b", "a>b"),
        ("directed", "tail,head\na,b", "a>b"),
    ]);
}

#[test]
fn our_own_csv_reads_back() {
    for text in [
        "digraph { a -> b; a -> d }",
        "graph { a -- b -- a }",
        "graph { \"a\nb\" -- d -- e; d -- f }",
        "digraph { source -> a -> target }",
        "graph { \"#a\" -- \"b, c\" -- c }",
    ] {
        let (mut source, mut csv) = (reader("", text.as_bytes()), Vec::new());
        format::write(&source.read().unwrap().unwrap(), Format::Csv, source.names(), &mut csv).unwrap();
        assert_eq!(tell("", &csv), tell("", text.as_bytes()));
    }
}

#[test]
fn a_general_matrix_is_undirected_if_it_is_symmetric() {
    let matrix = |body| format!("%%MatrixMarket matrix coordinate real general\n{body}");
    check(&[
        ("multigraph", &matrix("2 2 3\n1 2 1\n2 1 1.0\n2 2 1"), "1-2 2-2"),
        ("directed", &matrix("2 2 2\n1 2 1\n2 1 1"), "1>2 2>1"),
        ("", &matrix("% kind: directed graph\n2 2 2\n1 2 1\n2 1 1"), "1>2 2>1"),
        ("", &matrix("2 2 2\n1 2 3\n2 1 4"), "1>2 2>1 !ThirdColumn@3"),
        ("colors", &matrix("2 2 2\n1 2 0.5\n2 1 5e-1"), "1-2:0.5"),
        ("", "%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0", "1-2"),
    ]);
}

#[test]
fn weights_are_kept_where_there_are_any() {
    check(&[
        ("keep", "0 1\n1 2", "0-1 1-2"),
        ("keep", "0 1 2\n1 2", "0-1:2 1-2: !Doubt@2"),
        ("keep", "a b {'weight': 2}", "a-b:2"),
        ("keep", "source,target,id,source_k\na,b,7,C", "a-b !Ignored@2"),
        ("keep", "p edge 2 1\ne 1 2 7", "1-2:7"),
        ("keep", "0 2 0\n2 0 1\n0 1 0", "0-1:2 1-2:1"),
        ("keep", "0 1 0\n1 0 1\n0 1 0", "0-1 1-2"),
        ("keep", "*Vertices 2\n*Edges\n1 2 1.0", "1-2"),
        ("keep", "graph { a -- b [weight=2] }", "a-b:2"),
        ("keep", "graph { a -- b }", "a-b"),
        ("drop", "0 1 2", "0-1"),
        ("drop", "c rankle: edge-colors\np edge 2 1\ne 1 2 7", "1-2"),
    ]);
}

#[test]
fn rows_that_could_be_something_else() {
    check(&[
        ("", "# 0\n1 1\n# 1\n2 2", "? LGL"),
        ("", "# ann\nbob\ncy\n# bob\ncy", "? LGL"),
        ("", "# triangle\n0 1\n1 2\n# tail\n2 3", "0-1 1-2 2-3"),
        ("", "0,0,1\n1,0,3\n2,1,2\n3,2,3", "0-0 0-1 1-2 2-3 !Doubt@1 !ThirdColumn@1"),
        ("", "\tsource\ttarget\n0\t0,0\t0,1\n1\t0,1\t1,1", "0,0-0,1 0,1-1,1"),
        ("", ",a,#b,d\na,0,1,0\n#b,1,0,1\nd,0,1,0", "#b-a #b-d"),
        ("", "{\"source\": [\"a\"], \"a\": [\"sink\"], \"sink\": []}", "a-sink a-source"),
        ("", "{\"source\": [\"a\", \"b\"], \"target\": [\"b\", \"c\"]}", "? columns of a table"),
        ("", "{\"columns\": [\"u\", \"v\"], \"index\": [0], \"data\": [[0, 1]]}", "? JSON"),
        ("", "{0: [(1, 5)], 1: [(0, 5)]}", "? a neighbour's name"),
        ("", "[[1, 2, 3], [0, 2], [0, 1], [0]]", "? differ in length"),
    ]);
}

#[test]
fn dot_gml_and_pajek() {
    let gml = |body| format!("graph [ node [ id 0 ] node [ id 1 ] {body} ]");
    check(&[
        ("", "graph { a -- b [key=k]; b -- a [key=k]; a -- b [key=l] }", "a-b a-b"),
        ("", "graph { subgraph A { subgraph s {a} } subgraph B { subgraph s {b} -- c } }", "b-c a"),
        ("", "digraph { \"\" -> a }", ">a"),
        ("", "graph { 1a -- b }", "? \"1a\""),
        ("", &gml("edge [ source 0 target 1 Source \"x\" directed \"false\" ]"), "0-1 !ThirdColumn@1"),
        ("", &gml("edge [ source 0 target 1 directed 1 ]"), "? \"directed\" differs"),
        ("", &gml("node [ ] node [ id 2 name \"a\" name \"b\" ]"), "0 1 2 node 3 !Ignored@1"),
        ("", &gml("Edge [ source 0 target 1 ]"), "? \"Edge\" is not understood"),
        ("", &gml("part [ node [ id 2 ] ]"), "? \"node\" is not understood"),
        ("", &(gml("") + "\nTitle \"net\""), "0 1"),
        ("colors", "*Vertices 3\n*Edges\n1 2 2 [1-3, 7]\n2 3 [2-*]", "1-2:2 2-3:1 !Ignored@3"),
        ("", "*Vertices 2\n*Links\n1 2", "? line 2: \"*Links\" is not understood"),
        ("", "My network\n*Vertices 2\n*Edges\n1 2", "1-2 !Doubt@1"),
    ]);
}

#[test]
#[cfg(feature = "all-formats")]
fn json_and_graphml() {
    let flag =
        "<graphml><key id='k' attr.type='boolean'/><graph><node id='a'><data key='k'>1</data></node></graph></graphml>";
    check(&[
        ("", r#"{"vertices": [0, 1, 2], "edges": [[0, 1]], "name": "x", "year": 2020}"#, "0-1 2"),
        ("", r#"{"n": 2, "version": 7, "edges": [[0, 1]]}"#, "0-1"),
        ("", r#"[{"source": [0, 0], "target": [0, 1]}]"#, "(0, 0)-(0, 1)"),
        ("", r#"{"edges": [[0, 1]], "data": [[1, 2]]}"#, "? the JSON key \"data\""),
        ("", r#"{"n": 5, "edges": [[0, 1]]}"#, "? the JSON key \"n\" is not understood"),
        ("", r#"{"edges": [[0, 1]], "isolated": [7]}"#, "? the JSON key \"isolated\""),
        ("", r#"{"edges": [[0, 1]], "links": [[1, 2]]}"#, "? the JSON key \"links\""),
        ("", r#"{"nodes": [{"id": 0, "children": [1]}], "edges": []}"#, "? the JSON key \"children\""),
        ("", r#"{"nodes": ["a", "b"], "edges": {"a": ["a", "b"]}}"#, "? this JSON link has no"),
        ("colors", r#"{"edges": [[0, 1, {"weight": -Infinity}]]}"#, "0-1:-inf"),
        ("", "<g:graphml xmlns:g='u'><g:graph><g:node id='a'/></g:graph></g:graphml>", "a"),
        ("", "<graphml xmlns='u'><graph><node id='a'/><node xmlns='v' id='b'/></graph></graphml>", "a !Ignored@1"),
        ("vertex=k", flag, "a=true"),
    ]);
    let declared = |label: &str| {
        [b"<?xml version='1.0' encoding='", label.as_bytes(), b"'?><graphml><graph><node id='\xe9'/></graph></graphml>"]
            .concat()
    };
    assert_eq!(["ISO-8859-1", "windows-1251"].map(|label| tell("", &declared(label)).unwrap()), ["é", "й"]);
    assert!(["UTF-8", "odd"].into_iter().all(|label| refusal(declared(label)).cause().contains(label)));
}

#[test]
fn a_caller_can_name_the_vertices() {
    let mut out = Vec::new();
    format::write(&digraph(2, &[[0, 1]]), Format::Csv, &Names::new(&["z", "y"]).unwrap(), &mut out).unwrap();
    assert_eq!(tell("", &out).unwrap(), "z>y");
    assert!(Names::new(&["1", "2"]).unwrap().is_numbering() && Names::new(&["a", "a"]).is_err());
}
