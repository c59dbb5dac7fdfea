//! GraphML, after the *GraphML Primer*. Vertices are called by their `id`, and a repeated edge is a parallel edge.

#![cfg_attr(not(feature = "all-formats"), allow(unused))]

use hashbrown::HashMap;

#[cfg(feature = "all-formats")]
use crate::format::syntax::xml::{self, Element, Elements};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec {
    opens,
    interrupts: opens,
    labels: Labels::Attributes,
    write: Some(write),
    holds_several: false,
    ..Codec::new(Reading::Document(read))
};

/// The identifiers of the keys under which we write labels. Those labels are read without being asked for.
const VERTEX_KEY: &str = "rankle.vertex-label";
const EDGE_KEY: &str = "rankle.edge-label";

fn opens(text: Text) -> bool {
    let Some(tag) = text.first_line().strip_prefix(b"<") else { return false };
    let is_prefixed = tag.split(|byte| b" \t>".contains(byte)).next().is_some_and(|name| name.ends_with(b":graphml"));
    let starts = ["?xml", "graphml", "!--", "!DOCTYPE graphml"];
    is_prefixed || starts.iter().any(|start| tag.starts_with(start.as_bytes()))
}

#[cfg(not(feature = "all-formats"))]
fn read(text: &mut Text, _: &Settings) -> Result<Vec<Draft>> {
    Err(crate::format::syntax::markup::lacks_feature("GraphML", text.line))
}

/// Reads every graph of every document up to the end, or to text that is not XML.
#[cfg(feature = "all-formats")]
fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let decoded = xml::decode(*text)?;
    let (elements, mut drafts) = (Elements::new(&decoded, text.line), Vec::new());
    let mut document = Document { elements, keys: HashMap::new(), defaults: [Mark::NONE; 2] };
    while let Some(root) = document.elements.child()? {
        if root.name() != "graphml" {
            let cause = format!("this XML is {} and not GraphML, so it cannot be read", quoted(root.name().as_bytes()));
            return Err(Error::new(ErrorKind::Unsupported, cause).at(root.line, 0));
        }
        document.keys.clear();
        while let Some(element) = document.elements.child()? {
            match element.name() {
                "key" => document.read_key(&element)?,
                "graph" => memory::push(&mut drafts, document.read_graph(&element, settings)?)?,
                _ => _ = document.elements.finish(None)?,
            }
        }
    }
    let missing = refusal!(text.line, "there is no <graph> element");
    *text = text.after(text.bytes.len().saturating_sub(document.elements.here.bytes.len()));
    if drafts.is_empty() { Err(missing) } else { Ok(drafts) }
}

#[cfg(feature = "all-formats")]
struct Document<'a> {
    elements: Elements<'a>,
    keys: HashMap<String, Key>,
    /// The labels of the nodes and the edges that have none of their own.
    defaults: [Mark; 2],
}

#[derive(Default)]
struct Key {
    /// Empty for yEd's drawings.
    name: String,
    is_boolean: bool,
    /// For nodes and for edges.
    defaults: [Option<Vec<u8>>; 2],
}

#[cfg(feature = "all-formats")]
impl Document<'_> {
    fn read_key(&mut self, element: &Element) -> Result<()> {
        let [owner, name, kind, drawing] = element.attributes(["for", "attr.name", "attr.type", "yfiles.type"])?;
        let id = element.require("id")?;
        let name = name.or(drawing.is_none().then(|| id.clone())).unwrap_or_default().into();
        let mut key = Key { name, is_boolean: kind.as_deref() == Some("boolean"), ..Key::default() };
        while let Some(child) = self.elements.child()? {
            let (mut value, is_default) = (Vec::new(), child.name() == "default" && !key.name.is_empty());
            self.elements.finish(is_default.then_some(&mut value))?;
            let is_for = |kind: &str| is_default && owner.as_ref().is_none_or(|owner| owner == kind || owner == "all");
            for (side, _) in ["node", "edge"].into_iter().enumerate().filter(|(_, kind)| is_for(kind)) {
                key.defaults[side] = Some(tidy(value.trim_ascii(), key.is_boolean).to_vec());
            }
        }
        self.keys.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        self.keys.insert(id.into(), key);
        Ok(())
    }

    fn read_graph(&mut self, graph: &Element, settings: &Settings) -> Result<Draft> {
        let mut network = Network::new(settings, &["weight"], graph.line);
        let mut keys = memory::collect(self.keys.iter())?;
        sort::by_key(&mut keys, |&(id, _)| id);
        let sides = [(&mut network.vertex_attributes, VERTEX_KEY), (&mut network.edge_attributes, EDGE_KEY)];
        for (side, (attributes, own)) in sides.into_iter().enumerate() {
            self.keys.get(own).inspect(|key| attributes.adopt(&key.name));
            self.defaults[side] = Mark::NONE;
            for (name, value) in keys.iter().filter_map(|(_, key)| Some(&key.name).zip(key.defaults[side].as_ref())) {
                self.defaults[side] = self.defaults[side].then(attributes.offer(name.as_bytes(), value, graph.line)?);
            }
        }
        network.draft.directed = direction(graph, "edgedefault")?;
        self.read_content("graph", None, &mut network).and_then(|_| network.finish())
    }

    /// Reads what is within a graph, a node or an edge, and returns its label. `directed` is what a nested graph says.
    fn read_content(&mut self, owner: &str, directed: Option<bool>, all: &mut Network) -> Result<Mark> {
        let mut mark = self.defaults[usize::from(owner == "edge")];
        while let Some(element) = self.elements.child()? {
            let line = element.line;
            match (owner, element.name()) {
                ("graph", "node") => {
                    let vertex = all.declare(element.require("id")?.as_bytes(), line)?;
                    self.read_content("node", directed, all).and_then(|mark| all.mark(vertex, mark, line))?;
                }
                ("graph", "edge") => {
                    let [source, target] = element.attributes(["source", "target"])?;
                    let ends = all.ends([source.as_deref(), target.as_deref()], line)?;
                    let mark = self.read_content("edge", directed, all)?;
                    all.edge(ends, mark, direction(&element, "directed")?.or(directed), line)?;
                }
                ("node", "data") => mark = mark.then(self.read_data(&element, &mut all.vertex_attributes)?),
                ("edge", "data") => mark = mark.then(self.read_data(&element, &mut all.edge_attributes)?),
                (_, "graph") => {
                    caution!(all.draft.warnings, Ignored, line, "a nested graph was read as part of the one around it");
                    self.read_content("graph", direction(&element, "edgedefault")?.or(directed), all)?;
                }
                (_, "data" | "desc") => _ = self.elements.finish(None)?,
                (_, "" | "port") => {
                    caution!(all.draft.warnings, Ignored, line, "a port or a foreign element is ignored");
                    self.elements.finish(None)?;
                }
                (_, name) => {
                    let cause = format!("a <{}> cannot be read here", name.escape_default());
                    return Err(Error::new(ErrorKind::Unsupported, cause).at(line, 0));
                }
            }
        }
        Ok(mark)
    }

    fn read_data(&mut self, element: &Element, attributes: &mut Attributes) -> Result<Mark> {
        let (id, mut value) = (element.require("key")?, Vec::new());
        let (name, is_boolean) = self.keys.get(&*id).map_or((&*id, false), |key| (&key.name, key.is_boolean));
        let has_children = self.elements.finish(attributes.wants(name.as_bytes()).then_some(&mut value))?;
        // Spaces around a value only lay the file out, unless we wrote it.
        let value = if id == VERTEX_KEY || id == EDGE_KEY { &value } else { value.trim_ascii() };
        match name.as_bytes() {
            [] => Ok(Mark::NONE),
            name if has_children => attributes.offer_compound(name, element.line),
            name => attributes.offer(name, tidy(value, is_boolean), element.line),
        }
    }
}

fn tidy(value: &[u8], is_boolean: bool) -> &[u8] {
    truth(value).filter(|_| is_boolean).map_or(value, |is_true| if is_true { b"true" } else { b"false" })
}

#[cfg(feature = "all-formats")]
fn direction(element: &Element, name: &str) -> Result<Option<bool>> {
    let [Some(value)] = element.attributes([name])? else { return Ok(None) };
    let refusal = || expected("a direction", Some(value.as_bytes())).at(element.line, 0);
    truth(value.as_bytes()).or(says_directed(value.as_bytes())).map(Some).ok_or_else(refusal)
}

fn write(graph: &Graph, names: &Names, out: &mut Vec<u8>) -> Result<()> {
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
    put_all(out, &[b"  <graph edgedefault=\"", if graph.is_directed() { b"" } else { b"un" }, b"directed\">\n"])?;
    for vertex in 0..graph.vertex_count() {
        put_text(out, "    <node id=\"", &names.get(vertex))?;
        put_rest(out, "node", VERTEX_KEY, vertex_label(graph, vertex))?;
    }
    for edge in graph.edges() {
        put_text(out, "    <edge source=\"", &names.get(edge.from))?;
        put_text(out, "\" target=\"", &names.get(edge.to))?;
        put_rest(out, "edge", EDGE_KEY, edge_label(graph, edge))?;
    }
    put(out, b"  </graph>\n</graphml>\n")
}

/// Declares an attribute, with the narrowest type that holds each of its labels exactly.
fn put_key(out: &mut Vec<u8>, key: &str, owner: &str, name: &str, labels: Option<&Texts>) -> Result<()> {
    let labels = || labels.into_iter().flat_map(Texts::iter).map(String::from_utf8_lossy);
    let is_exact = |text: &str, double: f64| *label::spelling(format!("{double:e}").as_bytes()) == *text.as_bytes();
    let kind = match () {
        () if labels().all(|text| text.parse::<i64>().is_ok()) => "long",
        () if labels().all(|text| text.parse().is_ok_and(|double| is_exact(&text, double))) => "double",
        () => "string",
    };
    put_text(out, &format!("  <key id=\"{key}\" for=\"{owner}\" attr.name=\""), name.as_bytes())?;
    put_all(out, &[b"\" attr.type=\"", kind.as_bytes(), b"\"/>\n"])
}

/// Ends an element whose last attribute is still open.
fn put_rest(out: &mut Vec<u8>, element: &str, key: &str, label: Option<Cell>) -> Result<()> {
    let Some(label) = label else { return put(out, b"\"/>\n") };
    put_all(out, &[b"\"><data key=\"", key.as_bytes()]).and_then(|()| put_text(out, "\">", &label))?;
    put_all(out, &[b"</data></", element.as_bytes(), b">\n"])
}

fn put_text(out: &mut Vec<u8>, before: &str, text: &[u8]) -> Result<()> {
    if !text.iter().all(|&byte| label::is_allowed(byte)) || as_utf8(text)?.contains(['\u{fffe}', '\u{ffff}']) {
        return Err(cannot_hold("a character that XML forbids"));
    }
    let escapes =
        [(b'&', "&amp;"), (b'<', "&lt;"), (b'>', "&gt;"), (b'"', "&quot;"), (b'\t', "&#9;"), (b'\n', "&#10;")];
    put(out, before.as_bytes()).and_then(|()| put_escaped(out, text, &escapes))
}
