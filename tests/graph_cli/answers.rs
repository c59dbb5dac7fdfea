//! What each command prints.

use std::collections::HashSet;

use super::*;

#[test]
fn canon_does_not_depend_on_the_format() {
    let line = output("canon", "Bg");
    for text in [":Bd", "p edge 3 2\ne 1 3\ne 3 2", "ann,bob\nann,cy", &line] {
        assert_eq!(output("canon", text), line);
    }
    assert_ne!(output("canon --directed", "0 1\n1 2"), output("canon --directed", "0 1\n2 1"));
    assert_ne!(output("canon --multigraph", "0 1\n1 0"), output("canon", "0 1\n1 0"));
    assert_ne!(output("canon --edge-colors", "0 1 5"), output("canon --edge-colors", "0 1 6"));
}

#[test]
fn uniq_prints_the_first_of_each_class_as_it_came() {
    assert_eq!(output("uniq", ">>graph6<<Bg\nBW\n:Bd\n:BcN\nBw\n;f\n;o"), "Bg\n:BcN\n:Bp\n");
    file("uniq.dimacs", "p edge 3 2\ne 1 3\ne 2 3\np edge 1 0\nn 1 4\np edge 1 0\nn 1 4");
    let colored = output("canon", "p edge 1 0\nn 1 4");
    assert_eq!(output("uniq uniq.dimacs -", "Bg\n@"), format!("BW\n{colored}@\n"));
}

#[test]
fn aut_prints_order_orbits_and_named_cycles() {
    assert!(output("aut", PETERSEN).starts_with("order 120\norbits 1\n("));
    assert_eq!(output("aut", "Bg\n?"), "order 2\norbits 2\n(0 2)\norder 1\norbits 0\n");
    assert_eq!(output("aut", "p edge 3 2\ne 1 2\ne 2 3"), "order 2\norbits 2\n(1 3)\n");
    assert_eq!(output("aut", "from,to\nLa Paz,Lima\nLima,Quito"), "order 2\norbits 2\n(\"La Paz\" Quito)\n");
    let rotation = output("aut --directed", "10 20\n20 30\n30 10");
    assert!(["(10 20 30)", "(10 30 20)"].contains(&rotation.lines().nth(2).unwrap()), "{rotation}");
    assert_eq!(failure("aut", ""), "rankle: standard input: there is no graph\n");
}

#[test]
fn iso_prints_mappings_with_the_files_own_names() {
    file("iso.dimacs", "p edge 3 2\ne 3 1\ne 1 2");
    assert_eq!(output("iso --directed - iso.dimacs", "0 1\n1 2"), "3 1 2\n");
    assert_eq!(output("iso --directed --pairs - iso.dimacs", "0 1\n1 2"), "0->3 1->1 2->2\n");
    assert_eq!(output("iso --directed - iso.dimacs", "x y\ny z"), "x->3 y->1 z->2\n");
    assert_eq!(output("iso - -", "?\n?"), "\n");
}

#[test]
fn iso_counts_and_lists_all() {
    assert_eq!(output("iso - - --count", &PETERSEN.repeat(2)), "120\n");
    let all = output("iso - - --all", &PETERSEN.repeat(2));
    assert_eq!((all.lines().count(), all.lines().collect::<HashSet<_>>().len()), (120, 120));
    assert_eq!(output("iso - - --count", ":X\n:X"), "15511210043330985984000000\n");
}

#[test]
fn iso_exits_with_1_for_different_graphs_and_2_for_errors() {
    let hexagon_and_triangles = "EhEG\nEwCW";
    assert_eq!(run("iso - -", hexagon_and_triangles), (1, "".into(), "rankle: not isomorphic\n".into()));
    assert_eq!(run("iso - - --count", hexagon_and_triangles), (1, "0\n".into(), "".into()));
    assert!(run("iso - -", "@\n&@?").2.contains("only one of the graphs is directed"));
    assert_eq!(failure("iso - -", "@"), "rankle: standard input: there is no second graph\n");
    assert!(failure("iso - -", "@\n@\n@").contains("line 3: one graph too many"));
}

#[test]
fn convert_writes_each_format_or_refuses() {
    assert_eq!(output("convert --to dimacs", "Bg"), "p edge 3 2\ne 1 2\ne 2 3\n");
    assert_eq!(output("convert --to edge-list", "Bg"), "0 1\n1 2\n");
    assert_eq!(output("convert --to sparse6", "Bg\nBw"), ":Bd\n:BcN\n");
    assert_eq!(output("convert --to digraph6 --directed", "1 0"), "&AG\n");
    assert!(
        failure("convert --to graph6", "Bg\n:@N").starts_with("rankle: standard input: line 2: graph6 cannot hold")
    );
    assert!(failure("convert --to edge-list", "Bg\nBw").contains("line 2: an edge list holds only one graph"));
    let dot = output("convert --to dot", "Bg");
    let fills: Vec<_> = dot.lines().filter_map(|line| line.split("fillcolor").nth(1)).collect();
    assert!(fills[0] == fills[2] && fills[0] != fills[1], "{dot}");
}

#[test]
fn convert_and_uniq_keep_weights_or_refuse() {
    let weighted = "0 1 5\n1 2 0.5\n";
    assert_eq!(output("convert --to csv", weighted), "source,target,weight\n0,1,5\n1,2,0.5\n");
    assert_eq!(output("uniq", weighted), output("canon --edge-colors", weighted));
    assert!(failure("convert --to graph6", weighted).contains("--drop-weights"));
    for text in [weighted, &output("convert --to dimacs", weighted), &output("uniq", weighted)] {
        assert_eq!(output("canon", &output("convert --to graph6 --drop-weights", text)), output("canon", "Bg"));
    }
    assert_eq!(output("convert --to graph6", "0 1 0\n1 0 1\n0 1 0"), "Bg\n");
}

#[test]
fn convert_and_uniq_drop_other_attributes_only_when_told() {
    let dot = "graph { a [element=C]; b [element=O]; a -- b [weight=2] }";
    for text in [dot, "source,target,weight,since\na,b,2,1999\n"] {
        for command in ["convert --to csv", "uniq"] {
            assert!(failure(command, text).contains("--drop-attributes"));
        }
        assert_eq!(output("convert --to csv --drop-attributes", text), "source,target,weight\na,b,2\n");
        assert_eq!(output("convert --to graph6 --drop-weights", text), "A_\n");
    }
    assert!(output("convert --to graphml --vertex-label element", dot).contains(">O<"));
}

#[test]
fn orbits_prints_representatives() {
    assert_eq!(output("orbits combinations:10,2", PETERSEN), "0 1\n0 2\n");
    assert_eq!(output("orbits combinations:10,2 - --sizes", PETERSEN), "15: 0 1\n30: 0 2\n");
    assert_eq!(output("orbits subsets:8 --positions --count", "Gr`HOk"), "22\n");
    assert_eq!(output("orbits combinations:3,1", "x y\ny z"), "x\ny\n");
    assert_eq!(output("orbits subsets:2 --positions", "x y"), "0 0\n0 1\n1 1\n");
    assert_eq!(output("orbits signed-permutations:2", "x y"), "x y 0 0\nx y 1 0\nx y 0 1\nx y 1 1\n");
    assert!(failure("orbits subsets:10", PETERSEN).contains("add --positions"));
    assert!(failure("orbits combinations:10,2 --positions", PETERSEN).contains("leave out --positions"));
    assert!(failure("orbits combination", PETERSEN).starts_with("rankle: the space \"combination\": "));
    assert_eq!(output("orbits combinations:10,4294967295", PETERSEN), "");
}

#[test]
fn warnings_and_doubts_name_the_file_the_line_and_the_option() {
    file("weighted.txt", "0 1 5\n1 2 5\n");
    let expected = "rankle: warning: weighted.txt: line 1: the third column is ignored (here \"5\"); \
                    --edge-colors reads it as colours\n";
    for command in ["canon", "canon --jobs 2", "aut"] {
        let (code, _, messages) = run(&format!("{command} weighted.txt"), "");
        assert_eq!((code, messages.as_str()), (0, expected));
    }
    assert!(failure("canon", "3 2\n0 1\n1 2").contains("--first-line"));
    assert_eq!(output("convert --to graph6 --first-line counts", "3 2\n0 1\n1 2"), "Bg\n");
    assert!(failure("canon missing.g6", "").starts_with("rankle: missing.g6: cannot open: "));
    assert!(failure("canon .", "").starts_with("rankle: .: line 1: cannot read: "));
    file("empty.g6", "");
    assert_eq!(run("canon empty.g6 -", ""), (0, "".into(), "rankle: warning: empty.g6: there is no graph\n".into()));
}

#[test]
fn aut_lists_the_orbits_of_vertices_and_of_edges() {
    let expected =
        "order 2\norbits 2\norbit a d\norbit b c\nedge-orbits 2\nedge-orbit a,b c,d\nedge-orbit b,c\n(a d)(b c)\n";
    assert_eq!(output("aut --orbits --edge-orbits", "graph { a -- b -- c -- d }"), expected);
}

#[test]
fn labels_and_columns_are_chosen_by_name() {
    let table = "kind,who,whom\nfriend,ann,bob\nrival,bob,cy\n";
    let csv = output("convert --to csv --ends who,whom --edge-label kind", table);
    assert_eq!(csv, "source,target,kind\nann,bob,friend\nbob,cy,rival\n");
    file("kinds.dot", "digraph { z -> y [kind=friend]; x -> y [kind=rival] }");
    assert_eq!(output("iso - kinds.dot --edge-label kind --undirected", &csv), "ann->z bob->y cy->x\n");
    assert!(run("canon --directed --jobs 2", "Bw\n").2.contains("--directed cannot apply to graph6"));
    assert!(failure("convert --to graphml", "Bw\nBw\n").contains("GraphML holds only one graph"));
}
