//! Tells in a line all that was read from a text, so that a case is a row of a table.

use rankle::graph::format::{FirstLine, Weights};

use super::*;

/// A reader under flags such as `directed colors edge=kind`.
pub fn reader<'a>(flags: &str, text: &'a [u8]) -> Reader<&'a [u8]> {
    let has = |flag| flags.split(' ').any(|word| word == flag);
    let mut options = ReadOptions::default();
    [options.directed, options.undirected, options.multigraph, options.edge_colors] =
        ["directed", "undirected", "multigraph", "colors"].map(has);
    let formats = [
        ("metis", Format::Metis),
        ("list", Format::AdjacencyList),
        ("matrix", Format::AdjacencyMatrix),
        ("edges", Format::EdgeList),
    ];
    options.format = formats.into_iter().find(|(flag, _)| has(flag)).map(|(_, format)| format);
    options.first_line = has("titles").then_some(FirstLine::Titles);
    let weights = [("keep", Weights::Keep), ("drop", Weights::Drop)];
    options.weights = weights.into_iter().find(|(flag, _)| has(flag)).map_or(Weights::Warn, |(_, weights)| weights);
    let mut reader = Reader::new(text, options);
    for (flag, name) in flags.split(' ').filter_map(|word| word.split_once('=')) {
        match (flag, name.split_once(',')) {
            ("ends", Some((from, to))) => reader.set_ends(from, to),
            ("edge", _) => reader.set_edge_label(name),
            _ => reader.set_vertex_label(name),
        }
    }
    reader
}

/// For each graph, between bars: its edges as `a-b` or `a>b:label`, its isolated or labelled vertices as `a` or
/// `a=label`, and its warnings as `!Kind@line`.
pub fn tell(flags: &str, text: &[u8]) -> Result<String> {
    let (mut reader, mut all) = (reader(flags, text), Vec::new());
    while let Some(graph) = reader.read()? {
        let name = |vertex| {
            let mut name = Vec::new();
            reader.names().write(vertex, &mut name).unwrap();
            String::from_utf8(name).unwrap()
        };
        let label = |sign, word: Option<&[u8]>, number: Option<u32>| {
            let word = word.map(|word| String::from_utf8(word.to_vec()).unwrap());
            word.or(number.map(|number| number.to_string())).map_or_else(String::new, |label| format!("{sign}{label}"))
        };
        let mut words = Vec::from_iter(graph.edges().map(|edge| {
            let label = label(':', graph.edge_color_label(edge.color), graph.has_edge_colors().then_some(edge.color));
            format!("{}{}{}{label}", name(edge.from), if graph.is_directed() { '>' } else { '-' }, name(edge.to))
        }));
        for vertex in 0..graph.vertex_count() {
            let color = graph.vertex_colors().map(|colors| colors[vertex as usize]);
            let label = label('=', graph.vertex_color_label(color.unwrap_or(0)), color);
            if !label.is_empty() || graph.edges().all(|edge| edge.from != vertex && edge.to != vertex) {
                words.push(name(vertex) + &label);
            }
        }
        words.extend(reader.warnings().iter().map(|warning| format!("!{:?}@{}", warning.kind, warning.line)));
        all.push(words.join(" "));
    }
    Ok(all.join(" | "))
}

/// Each case is flags, a text, and what is told of it; or `? ` and a part of its refusal.
#[track_caller]
pub fn check(cases: &[(&str, &str, &str)]) {
    let faults = Vec::from_iter(cases.iter().filter_map(|&(flags, text, expected)| {
        let told = tell(flags, text.as_bytes()).unwrap_or_else(|error| format!("? {error}"));
        let is_right =
            expected.strip_prefix("? ").map_or(told == expected, |part| told.starts_with("? ") && told.contains(part));
        (!is_right).then(|| format!("{text:?} with {flags:?}\n  gave {told:?}\n  not  {expected:?}"))
    }));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
