//! Tables of edges, as pandas, R, NumPy, NetworkX, Gephi and spreadsheets save them.

use super::told::check;

#[test]
fn a_table_has_one_separator_and_quotes_protect_the_rest() {
    check(&[
        ("", "source,target\na,b;jr\nb;jr,d", "a-b;jr b;jr-d"),
        ("", "a,b;jr\nd,a", "a-b;jr a-d"),
        ("", "source\ttarget\na\t\"lee, b\"", "a-lee, b"),
        ("", "source|target\na|b\nb|d", "a-b b-d"),
        ("", "| from | to |\n|---|---|\n| a | b |", "a-b"),
        ("", "gi|1 gi|2\ngi|2 gi|3", "gi|1-gi|2 gi|2-gi|3"),
        ("", "source,target\n\"a\nx\",b\nb,d", "a\nx-b b-d"),
        ("", "source\tnote\ttarget\na\t\tb\nb\t\td", "a-b b-d"),
        ("", "source\ttarget\na\t\tb\nb\t\td", "a-b b-d"),
        ("", "source,target\n#a,#b\n#b,d\nC#,#e", "#a-#b #b-d #e-C#"),
        ("", "source,target\na,b\n#a,d", "a-b !Doubt@3"),
        ("", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
    ]);
}

#[test]
fn a_column_that_numbers_the_rows_is_no_end() {
    check(&[
        ("", ",source,target\n0,a,b\n1,b,d", "a-b b-d"),
        ("", ",0,1\n0,5,6\n1,6,7\n2,7,8", "5-6 6-7 7-8"),
        ("", "\tu\tv\n0\t5\t6\n1\t6\t7\n2\t7\t8", "5-6 6-7 7-8"),
        ("", "\"\",\"V1\",\"V2\"\n\"1\",10,20\n\"2\",20,30", "10-20 20-30"),
        ("", "\"from\" \"to\"\n\"1\" 5 6\n\"2\" 6 7", "5-6 6-7"),
        ("", "from to\n1 a b\n2 b d", "a-b b-d"),
        ("", "   source  target\n0       5       6\n1       6       7", "5-6 6-7"),
        ("", "id,source_id,target_id\n1,5,6\n2,6,7", "5-6 6-7"),
        ("", "0,ann,bob\n1,bob,cy", "ann-bob bob-cy !Doubt@1"),
        ("", "from to\n1 2 9\n2 3 9", "1-2 2-3 !Doubt@1 !ThirdColumn@2"),
        ("ends=2,3", "from to\n1 2 9\n2 3 9", "2-9 3-9"),
        ("", "a likes b\nb likes d", "a-likes b-likes !ThirdColumn@1"),
    ]);
}

#[test]
fn titles_are_found_below_a_heading_and_in_a_comment() {
    check(&[
        ("", "Friends, spring term\n\nsource,target\na,b", "a-b !Doubt@1"),
        ("", "Edges\n0 1\n1 2", "0-1 1-2 !Doubt@1"),
        ("", "0,1\nann,bob\nbob,cy", "ann-bob bob-cy !Doubt@1"),
        ("", "gene_a,gene_b\nTP53,MDM2\nMDM2,RB1", "MDM2-RB1 MDM2-TP53 !Doubt@1"),
        ("edge=kind", "# source,target,kind\n1,2,7\n2,3,8", "1-2:7 2-3:8"),
        ("ends=boss,worker directed", "worker,boss\nann,bob", "bob>ann"),
        ("ends=a,b", "x,y\n1,2", "? line 1: no column is titled \"a\""),
    ]);
}

#[test]
fn the_label_is_the_weight_or_the_column_asked_for() {
    check(&[
        (
            "colors",
            "Source,Target,Type,Id,Label,Weight\n0,1,Undirected,0,,1.0\n1,2,Undirected,1,,2.5",
            "0-1:1 1-2:2.5 !Ignored@2",
        ),
        ("edge=kind", "source,target,weight,kind\n0,1,1,single", "0-1:single !Ignored@2"),
        ("edge=4", "0 1 1 x\n1 2 1 y", "0-1:x 1-2:y !Ignored@1"),
        ("edge=kind", "source,target,weight\n0,1,1", "? no column is titled \"kind\""),
        ("edge=k", "a b {'k': 'x y'}\nb d {'k': np.float64(0.5)}", "a-b:x y b-d:0.5 !Doubt@1"),
        ("colors", "a b {'weight': 4}\nb d {}", "a-b:4 b-d: !Doubt@2"),
        ("colors", "source,target,weight\na,b,\nb,d,2", "a-b: b-d:2 !Doubt@2"),
        ("colors", "von;nach;gewicht\n1;2;0,5\n2;3;1,250", "1-2:0.5 2-3:1.25"),
        ("vertex=k", "source,target,source_k,target_k\na,b,C,O\nb,d,O,C", "a-b b-d a=C b=O d=C"),
        ("vertex=k", "source,target,source_k,target_k\na,b,C,O\nb,d,N,C", "? line 3: vertex \"b\" has two colours"),
    ]);
}

#[test]
fn headers_that_say_more_are_heeded() {
    check(&[
        ("", "% bip unweighted\n% 2 2 1\n1 1\n2 1", "L1-R1 L2-R1 L1=0 L2=0 R1=1"),
        ("", "% asym unweighted\n1 2", "1>2"),
        ("undirected", "% asym unweighted\n1 2", "1-2"),
        ("", "# Undirected graph\n1 2", "1-2"),
        ("", "c a directed graph\np edge 2 1\ne 1 2", "1>2"),
        ("", "Source,Target,Type\n0,1,Directed", "0>1"),
        ("", "# Nodes: 4 Edges: 3\n1 2", "1-2 !EdgeCount@1"),
    ]);
}

#[test]
fn a_slip_is_named() {
    check(&[
        ("", "source,target\nann,Bob\nbob,cy", "Bob-ann bob-cy !SimilarNames@3"),
        ("", "source,target\n\"a b\",ab", "a b-ab !SimilarNames@2"),
        #[cfg(feature = "all-formats")]
        ("", "source,target\nzoe\u{308},zoë", "zoe\u{308}-zoë !SimilarNames@2"),
        ("colors", "source,target,weight\na,b,#DIV/0!\nb,d,1", "a-b:#DIV/0! b-d:1 !Doubt@2"),
        ("colors", "a,b,1\nb,d,#DIV/0!", "a-b:1 b-d:#DIV/0! !Doubt@2"),
        (
            "colors",
            "source,target,weight\na,b,1,200",
            "? line 2: this row has more cells than there are titles, perhaps from a thousands comma",
        ),
        ("colors", "source,target,weight\na,b,\"1,200\"", "? line 2: the label \"1,200\" may have a thousands"),
        ("", "p edge 2000 1\ne 1 #N/A", "? line 2: expected a vertex number"),
        (
            "",
            "source,target,weight\na,b,1\nTotal,,1",
            "? line 3: expected two vertices, found \"Total,,1\"; it looks like a row of totals",
        ),
        ("", "source,target,weight\na,b,1\nb,d", "a-b b-d !ThirdColumn@2 !Suspect@3"),
    ]);
}

#[test]
fn a_second_file_is_noticed() {
    check(&[
        ("", "source,target,w\na,b,1\nsource,target,w\nb,d,1", "? line 3: a second file seems to start here"),
        ("", "0 1\nsource target\n1 2", "? line 2: a second file"),
        ("", "0 1\np edge 2 1\ne 1 2", "? line 2: DIMACS begins here"),
        ("", "0 1\ngraph { a -- b }", "? line 2: DOT begins here"),
        ("", "p edge 2 1\ne 1 2\nCx", "? line 3: a graph in graph6 follows"),
        ("", "p edge 3 1\ne 1 2\n2 3", "? line 3: edges and arcs are mixed, or bare pairs"),
        ("", "0 1\n# Nodes: 2 Edges: 1\n1 2", "? line 2: a second file"),
        ("", "p edge 2 1\ne 1 2\n%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1", "1-2 | 2>1"),
        ("", "graph { a -- b }\n0 1", "? line 2: more text follows"),
    ]);
}
