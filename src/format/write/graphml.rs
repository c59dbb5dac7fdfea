//! GraphML. The keys of the labels have identifiers by which the reader knows them again.

use crate::format::capacity::cannot_hold;
use crate::format::names::Names;
use crate::format::options::Format;
use crate::format::put::{Labeller, put, put_character};
use crate::format::settings::{EDGE_KEY, VERTEX_KEY};
use crate::graph::{Graph, label};
use crate::{Result, base::text::Texts};

pub(super) fn write(graph: &Graph, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    put(out, b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
    put(out, b"<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")?;
    let legend = graph.legend.as_deref();
    if graph.has_vertex_labels() {
        let name = names.vertex_attribute.as_deref().unwrap_or("color");
        put_key(out, VERTEX_KEY, "node", name, legend.map(|legend| &legend.vertices))?;
    }
    if graph.has_edge_labels() {
        let name = names.edge_attribute.as_deref().unwrap_or("weight");
        put_key(out, EDGE_KEY, "edge", name, legend.map(|legend| &legend.edges))?;
    }
    put(
        out,
        format!("  <graph edgedefault=\"{}directed\">\n", if graph.is_directed() { "" } else { "un" }).as_bytes(),
    )?;
    let (mut labels, mut name) = (Labeller::new(graph), Vec::new());
    let mut put_name = |out: &mut Vec<u8>, before: &[u8], vertex| {
        name.clear();
        names.write(vertex, &mut name)?;
        put(out, before)?;
        put_escaped(out, &name)
    };
    for vertex in 0..graph.vertex_count() {
        put_name(out, b"    <node id=\"", vertex)?;
        put_rest(out, "node", VERTEX_KEY, graph.has_vertex_labels().then_some(labels.of_vertex(vertex)))?;
    }
    for edge in graph.edges() {
        put_name(out, b"    <edge source=\"", edge.from)?;
        put_name(out, b"\" target=\"", edge.to)?;
        put_rest(out, "edge", EDGE_KEY, graph.has_edge_labels().then_some(labels.of_edge(edge)))?;
    }
    put(out, b"  </graph>\n</graphml>\n")
}

/// Declares an attribute, with the narrowest type that holds each of its labels exactly.
fn put_key(out: &mut Vec<u8>, key: &str, owner: &str, name: &str, labels: Option<&Texts>) -> Result<()> {
    let all = |fits: fn(&str) -> bool| {
        labels.into_iter().flat_map(Texts::iter).all(|label| str::from_utf8(label).is_ok_and(fits))
    };
    let is_double = |text: &str| {
        let is_exact = |double: f64| *label::spelling(format!("{double:e}").as_bytes()) == *text.as_bytes();
        text.parse().is_ok_and(is_exact)
    };
    let kind = match () {
        () if all(|text| text.parse::<i64>().is_ok()) => "long",
        () if all(is_double) => "double",
        () => "string",
    };
    put(out, format!("  <key id=\"{key}\" for=\"{owner}\" attr.name=\"").as_bytes())?;
    put_escaped(out, name.as_bytes())?;
    put(out, format!("\" attr.type=\"{kind}\"/>\n").as_bytes())
}

/// Ends an element whose last attribute is still open.
fn put_rest(out: &mut Vec<u8>, element: &str, key: &str, label: Option<&[u8]>) -> Result<()> {
    let Some(label) = label else { return put(out, b"\"/>\n") };
    ["\"><data key=\"", key, "\">"].iter().try_for_each(|part| put(out, part.as_bytes()))?;
    put_escaped(out, label)?;
    ["</data></", element, ">\n"].iter().try_for_each(|part| put(out, part.as_bytes()))
}

fn put_escaped(out: &mut Vec<u8>, text: &[u8]) -> Result<()> {
    let text = str::from_utf8(text).map_err(|_| cannot_hold(Format::GraphMl, "text that is not UTF-8"))?;
    text.chars().try_for_each(|character| match character {
        '&' => put(out, b"&amp;"),
        '<' => put(out, b"&lt;"),
        '>' => put(out, b"&gt;"),
        '"' => put(out, b"&quot;"),
        '\t' => put(out, b"&#9;"),
        '\n' => put(out, b"&#10;"),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Err(cannot_hold(Format::GraphMl, "a character that XML forbids")),
        _ => put_character(out, character),
    })
}
