//! Every format, as editors and other systems save it.

use super::*;

pub const SAMPLES: [&str; 17] = [
    "DQc\nI?AB?rexW\n",
    ":Fa@x^\n;f\n:A_N\n",
    "&DI?AO?\n",
    "rankle:?OSB?o?@@OCAk?c@??[\n",
    "c note\np edge 4 3\nn 2 7\ne 1 2\ne 2 3\ne 2 4\n",
    "5\n0 1\n1 2\n1 3\n",
    "source,target,weight\nann,\"b, b\",3\n\"b, b\",zoë,4\n",
    "# rankle: edge-list directed multigraph edge-colors\nc a 1\nc a 1\na b 2\n",
    "%%MatrixMarket matrix coordinate integer symmetric\n% note\n3 3 2\n2 1 5\n3 2 6\n",
    ".CaoJG_hF\n",
    ",a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,0\n",
    "1: 2 3\n2: 1\n3: 1\n4:\n",
    "a -> b\nb -> d\n",
    "strict digraph G { node [k=1]; a -> { b \"c d\" } [weight=2.5] }\n",
    "graph [ directed 1 node [ id 0 label \"a\" ] node [ id 1 label \"b\" ] edge [ source 0 target 1 value 2 ] ]\n",
    "*Vertices 3\n1 \"a\"\n2 \"b\"\n3 \"c\"\n*Arcs\n1 2 0.5\n2 3\n",
    "[(0, 1, {'weight': 2}), (1, 'x', {'weight': 0.5})]\n",
];

fn ways(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let plain = [
        text.replace('\n', "\r"),
        text.replace('\n', " \t\n\n  \n"),
        text.replace('\n', "\n# a note\n% a note\n"),
        format!("\n\n{}", text.trim_end()),
        marked.clone(),
    ];
    let wide = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    plain.into_iter().map(String::into_bytes).chain(wide).collect()
}

#[test]
fn the_graphs_and_names_are_those_of_the_clean_file() {
    let content = |text: &[u8]| {
        let all = read_all(text, ReadOptions::default()).unwrap();
        all.into_iter().map(|read| (read.graph, read.names, read.warnings.len())).collect::<Vec<_>>()
    };
    for sample in SAMPLES {
        let expected = content(sample.as_bytes());
        assert!(!expected.is_empty());
        for way in ways(sample) {
            assert_eq!(content(&way), expected, "{:?}", String::from_utf8_lossy(&way));
        }
    }
}

#[test]
fn a_named_format_overrides_recognition() {
    let as_list = options(|options| options.format = Some(Format::EdgeList));
    assert_eq!(read_with("e 1 2\ne 3 2", as_list).names, ["1", "3", "e"]);
    for format in [Format::Graph6, Format::Dimacs, Format::MatrixMarket] {
        assert_eq!(read_all("0 1\n1 2", options(|options| options.format = Some(format))).unwrap_err().line(), Some(1));
    }
}
