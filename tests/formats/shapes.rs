//! The formats that only their shape tells from an edge list.

use super::told::check;

#[test]
fn adjacency_matrices() {
    check(&[
        ("", "0 1 1\n1 0 0\n1 0 0", "0-1 0-2"),
        ("", "3\n0 1 0\n0 0 1\n1 0 0", "0>1 1>2 2>0"),
        ("", "011\n100\n100", "0-1 0-2"),
        ("", ",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0", "a-b c"),
        ("", ",b,a,c\na,1,0,0\nb,0,1,0\nc,0,0,0", "a-b c"),
        ("", "name;a;b;c\na;;1;\nb;1;;\nc;;;", "a-b c"),
        ("", "\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 1\n\"c\" 0 1 0", "a-b b-c"),
        ("", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0", "1-2 2-3"),
        ("", "0,1,2\n0,1,0\n1,0,1\n0,1,0", "0-1 1-2"),
        ("", "a 0 1 0\nb 1 0 1\nc 0 1 0", "a-b b-c"),
        ("", "[[0 1 0]\n [1 0 1]\n [0 1 0]]", "0-1 1-2"),
        ("", "array([[0., 1., 0.],\n       [1., 0., 1.],\n       [0., 1., 0.]])", "0-1 1-2"),
        ("", "0 2 0\n2 0 1\n0 1 0", "0-1 1-2 !ThirdColumn@1"),
        ("colors", "0 2.0 0\n2 0 0.5\n0 .5 0", "0-1:2 1-2:0.5"),
        ("multigraph", "0 2 0\n2 0 1\n0 1 0", "0-1 0-1 1-2"),
        ("directed", "0 1 0\n1 0 0\n0 0 0", "0>1 1>0 2"),
        ("", "0 1 1\n0 0 1\n0 0 0", "0>1 0>2 1>2 !Direction@1"),
        ("matrix", "0 1\n0 0", "0>1 !Direction@1"),
        (
            "",
            "0,1,0\n1,0,#REF!\n0,1,0",
            "? line 2: expected a number, found \"#REF!\", which looks like a spreadsheet's error",
        ),
        ("", ",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\nTotal,2,5,3", "? it may have a heading or totals"),
        ("", "0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0", "? not square"),
        ("", "0 1 0 1\n1 0 1 0\n0 1 0 1", "? not square"),
        ("", ",x,y,z\na,0,1,0\nb,1,0,1\nc,0,1,0", "? different names"),
    ]);
}

#[test]
fn a_plausible_edge_list_stays_one() {
    check(&[
        ("colors", "0 1 5\n1 2 6\n2 3 7", "0-1:5 1-2:6 2-3:7"),
        ("colors", "1 2 3\n2 3 1\n3 1 2", "1-2:3 1-3:2 2-3:1 !Suspect@1 !Suspect@1"),
        ("", "0 1\n1 0", "0-1"),
        ("", "10:30 11:45\n11:45 12:00", "10:30-11:45 11:45-12:00"),
        ("", "a->b b->d\nb->d x", "a->b-b->d b->d-x"),
        ("", "graph tree\ntree leaf", "graph-tree leaf-tree"),
        ("", "<a> <b>\n<b> <d>", "<a>-<b> <b>-<d>"),
    ]);
}

#[test]
fn adjacency_lists() {
    check(&[
        ("", "1: 2 3\n2: 1\n3: 1\n4:", "1-2 1-3 4"),
        ("", "0 : 1 2;\n1 : 0;\n2 : 0;", "0-1 0-2"),
        ("", "a: b, c\nb: [c]\nc: []", "a-b a-c b-c"),
        ("", "1: 2 3\n2: 1\n3:", "1-2 1-3 !Direction@1"),
        ("", "a b c\nb c\nc", "a-b a-c b-c"),
        ("", "#make.py\n# GMT Thu Jan  1 00:00:00 2026\n# \n0 1\n1 2\n2", "0-1 1-2"),
        ("", "0 1 2 3\n1 0\n2 0\n3 0", "0-1 0-2 0-3"),
        ("directed", "{'a': ['b', 'c d'], 'b': [], 'x': ['a']}", "a>b a>c d x>a"),
        (
            "",
            "0 1\n1 2\n2",
            "? line 3: expected two vertices: this may be an edge list that is cut short, or an adjacency list",
        ),
        ("list", "0 1\n1 2\n2", "0-1 1-2"),
    ]);
}

#[test]
fn metis() {
    check(&[
        ("", "% a star\n4 2\n2 3\n1\n1\n\n", "1-2 1-3 4"),
        ("colors vertex=weight", "3 2 011\n7 2 5\n8 1 5 3 6\n7 2 6", "1-2:5 2-3:6 1=7 2=8 3=7"),
        ("", "4 4\n2 4\n1 3\n2 4\n1 3", "? line 1: this may be METIS or an edge list"),
        ("metis", "4 4\n2 4\n1 3\n2 4\n1 3", "1-2 1-4 2-3 3-4"),
        ("metis", "3 2\n2\n1 3", "? 3 vertices are announced, but only 2"),
        ("metis", "3 2\n2 3\n1\n2", "? line 2: the edge between 1 and 3 is not listed alike"),
    ]);
}

#[test]
fn arrows_and_python_lists() {
    check(&[
        ("", "a -> b\nb -> c -> a;\nc <- d", "a>b b>c c>a d>c"),
        ("", "a--b\nb--c", "a-b b-c"),
        ("", "1-2\n2-3", "1-2 2-3"),
        ("colors", "a -> b 2\nb -> c: 0.5", "a>b:2 b>c:0.5"),
        ("", "a -> b\nb -- c", "? line 2: directed and undirected edges are mixed"),
        ("", "[(0, 1), (1, 2)]", "0-1 1-2"),
        ("", "(0, 1)\n(1, 2)", "0-1 1-2"),
        ("colors", "[('a', 'b c', {'weight': 2}),\n ('b c', 'd', {})]", "a-b c:2 b c-d: !Doubt@2"),
        ("", "[(0, 1), (1,", "? cut short"),
    ]);
}

#[test]
fn what_stands_above_dimacs_does_not_hide_it() {
    check(&[
        ("", "c-------\nc: demo\np edge 2 1\ne 1 2", "1-2"),
        ("", "Demo graph\np edge 2 1\ne 1 2", "1-2 !Doubt@1"),
        ("", "p 2 1\ne 1 2", "? line 1: expected the name of the problem"),
    ]);
}

#[test]
fn other_text_is_no_edge_list() {
    check(&[
        (
            "",
            "It is a text of some words.\nIt is not a graph at all, you see.\nIt goes on and on and on",
            "? begins no known format",
        ),
        ("", "1 first\n2 second\n#\n1 2", "? Trivial Graph Format"),
        ("", "DL n=3\nformat = edgelist1", "? UCINET"),
    ]);
}
