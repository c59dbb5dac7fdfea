//! GraphML, after the *GraphML Primer*. Vertices are called by their `id`, and a repeated edge is a parallel edge.

#![cfg_attr(not(feature = "all-formats"), allow(unused_imports))]

use hashbrown::HashMap;

use crate::base::text::Texts;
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
    let name = tag.split(|byte| b" \t>".contains(byte)).next().unwrap_or_default();
    name.ends_with(b":graphml")
        || ["?xml", "graphml", "!--", "!DOCTYPE graphml"].iter().any(|start| tag.starts_with(start.as_bytes()))
}

#[cfg(not(feature = "all-formats"))]
fn read(text: &mut Text, _: &Settings) -> Result<Vec<Draft>> {
    Err(crate::format::syntax::markup::lacks_feature("GraphML", text.line))
}

/// Reads every graph of every document up to the end, or to text that is not XML.
#[cfg(feature = "all-formats")]
fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let decoded = xml::decode(*text)?;
    let (mut elements, mut drafts) = (Elements::new(&decoded, text.line), Vec::new());
    while let Some(root) = elements.child()? {
        if root.name() != "graphml" {
            let cause =
                format!("this is XML, but {} and not GraphML, so it cannot be read", quoted(root.name().as_bytes()));
            return Err(Error::new(ErrorKind::Unsupported, cause).at(root.line, 0));
        }
        let mut document =
            Document { elements: &mut elements, keys: HashMap::new(), defaults: Vec::new(), value: Vec::new() };
        document.read(settings, &mut drafts)?;
    }
    if drafts.is_empty() {
        return Err(malformed("there is no <graph> element").at(text.line, 0));
    }
    *text = text.after(text.bytes.len().saturating_sub(elements.here.bytes.len()));
    Ok(drafts)
}

#[cfg(feature = "all-formats")]
struct Key {
    /// `None` for yEd's drawings.
    name: Option<String>,
    is_boolean: bool,
}

#[cfg(feature = "all-formats")]
struct Document<'a, 'b> {
    elements: &'b mut Elements<'a>,
    keys: HashMap<String, Key>,
    /// The names of keys with their defaults, and whether each is for nodes and for edges.
    defaults: Vec<(String, Vec<u8>, [bool; 2])>,
    value: Vec<u8>,
}

#[cfg(feature = "all-formats")]
impl Document<'_, '_> {
    fn read(&mut self, settings: &Settings, drafts: &mut Vec<Draft>) -> Result<()> {
        while let Some(element) = self.elements.child()? {
            match element.name() {
                "key" => self.read_key(&element)?,
                "graph" => {
                    let mut network = Network::new(settings, &["weight"], element.line);
                    let defaults = self.apply_keys(&mut network, element.line)?;
                    network.draft.directed = direction(&element, "edgedefault", ["undirected", "directed"])?;
                    self.read_graph(None, defaults, &mut network)?;
                    memory::push(drafts, network.finish()?)?;
                }
                _ => _ = self.elements.finish(None)?,
            }
        }
        Ok(())
    }

    fn read_key(&mut self, element: &Element) -> Result<()> {
        let [id, owner, name, kind, drawing] =
            element.attributes(["id", "for", "attr.name", "attr.type", "yfiles.type"])?;
        let id = id.ok_or_else(|| malformed("this key has no id").at(element.line, 0))?;
        let name = name.or_else(|| drawing.is_none().then(|| id.clone())).map(String::from);
        let key = Key { name, is_boolean: kind.is_some_and(|kind| kind == "boolean") };
        while let Some(child) = self.elements.child()? {
            let mut value = Vec::new();
            self.elements.finish(Some(&mut value).filter(|_| child.name() == "default"))?;
            if let Some(name) = key.name.clone().filter(|_| child.name() == "default") {
                let is_for =
                    ["node", "edge"].map(|kind| owner.as_ref().is_none_or(|owner| owner == kind || owner == "all"));
                memory::push(&mut self.defaults, (name, key.tidy(&value, false).to_vec(), is_for))?;
            }
        }
        self.keys.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        self.keys.insert(id.into(), key);
        Ok(())
    }

    /// Returns the labels of nodes and of edges that have none of their own.
    fn apply_keys(&self, network: &mut Network, line: u64) -> Result<[Mark; 2]> {
        let mut marks = [Mark::NONE; 2];
        let sides = [(&mut network.vertex_attributes, VERTEX_KEY), (&mut network.edge_attributes, EDGE_KEY)];
        for (side, (attributes, own)) in sides.into_iter().enumerate() {
            self.keys.get(own).and_then(|key| key.name.as_ref()).inspect(|name| attributes.adopt(name));
            for (name, value, _) in self.defaults.iter().filter(|(.., is_for)| is_for[side]) {
                marks[side] = marks[side].then(attributes.offer(name.as_bytes(), value, line)?);
            }
        }
        Ok(marks)
    }

    /// `directed` is what a nested graph says of its own edges.
    fn read_graph(&mut self, directed: Option<bool>, defaults: [Mark; 2], network: &mut Network) -> Result<()> {
        while let Some(element) = self.elements.child()? {
            let line = element.line;
            match element.name() {
                "node" => {
                    let [id] = element.attributes(["id"])?;
                    let vertex = network
                        .declare(id.ok_or_else(|| malformed("this node has no id").at(line, 0))?.as_bytes(), line)?;
                    let mark = self.read_content(true, directed, defaults, network)?;
                    network.mark(vertex, defaults[0].then(mark), line)?;
                }
                "edge" => {
                    let [Some(source), Some(target)] = element.attributes(["source", "target"])? else {
                        return Err(malformed("this edge lacks its source or its target").at(line, 0));
                    };
                    let ends = [network.vertex(source.as_bytes(), line)?.0, network.vertex(target.as_bytes(), line)?.0];
                    let own = direction(&element, "directed", ["false", "true"])?;
                    let mark = self.read_content(false, directed, defaults, network)?;
                    network.edge(ends, defaults[1].then(mark), own.or(directed), line)?;
                }
                name @ ("hyperedge" | "locator") => {
                    return Err(Error::new(ErrorKind::Unsupported, format!("a <{name}> cannot be read")).at(line, 0));
                }
                "data" => _ = self.elements.finish(None)?,
                _ => self.pass_over(&element, network)?,
            }
        }
        Ok(())
    }

    fn pass_over(&mut self, element: &Element, network: &mut Network) -> Result<()> {
        let name = if element.name().is_empty() {
            "an element of another namespace".into()
        } else {
            quoted(element.name().as_bytes())
        };
        if element.name() != "desc" {
            network.draft.warnings.add(WarningKind::Ignored, element.line, || format!("{name} is ignored"));
        }
        self.elements.finish(None).map(drop)
    }

    /// Reads what is within a node or an edge, and returns its label.
    fn read_content(
        &mut self,
        is_node: bool,
        directed: Option<bool>,
        defaults: [Mark; 2],
        network: &mut Network,
    ) -> Result<Mark> {
        let mut mark = Mark::NONE;
        while let Some(element) = self.elements.child()? {
            let line = element.line;
            match element.name() {
                "data" => {
                    let attributes =
                        if is_node { &mut network.vertex_attributes } else { &mut network.edge_attributes };
                    mark = mark.then(self.read_data(&element, attributes)?);
                }
                "graph" => {
                    let message = || "a nested graph was read as part of the one around it".into();
                    network.draft.warnings.add(WarningKind::Ignored, line, message);
                    let own = direction(&element, "edgedefault", ["undirected", "directed"])?;
                    self.read_graph(own.or(directed), defaults, network)?;
                }
                _ => self.pass_over(&element, network)?,
            }
        }
        Ok(mark)
    }

    fn read_data(&mut self, element: &Element, attributes: &mut Attributes) -> Result<Mark> {
        let [id] = element.attributes(["key"])?;
        let id = id.ok_or_else(|| malformed("this data has no key").at(element.line, 0))?;
        let key = self.keys.get(&*id);
        let name = key.map_or(Some(&*id), |key| key.name.as_deref()).map(str::as_bytes);
        self.value.clear();
        let has_children =
            self.elements.finish(Some(&mut self.value).filter(|_| name.is_some_and(|name| attributes.wants(name))))?;
        let is_own = id == VERTEX_KEY || id == EDGE_KEY;
        match (name, key) {
            (None, _) => Ok(Mark::NONE),
            (Some(name), _) if has_children => attributes.offer_compound(name, element.line),
            (Some(name), Some(key)) => attributes.offer(name, key.tidy(&self.value, is_own), element.line),
            (Some(name), None) => attributes.offer(name, self.value.trim_ascii(), element.line),
        }
    }
}

#[cfg(feature = "all-formats")]
impl Key {
    /// A value without the spaces that lay the file out, unless we wrote it.
    fn tidy<'a>(&self, value: &'a [u8], is_own: bool) -> &'a [u8] {
        let truth = ["0", "false", "1", "true"]
            .iter()
            .position(|word| value.trim_ascii().eq_ignore_ascii_case(word.as_bytes()));
        match truth.filter(|_| self.is_boolean) {
            Some(place) => ["false", "true"][place / 2].as_bytes(),
            None if is_own => value,
            None => value.trim_ascii(),
        }
    }
}

/// Whether an attribute has the second of two values.
#[cfg(feature = "all-formats")]
fn direction(element: &Element, name: &str, values: [&str; 2]) -> Result<Option<bool>> {
    let [Some(value)] = element.attributes([name])? else { return Ok(None) };
    let place = values.iter().chain(&["0", "1"]).position(|known| value.eq_ignore_ascii_case(known));
    let refusal = || expected(&values.join(" or "), Some(value.as_bytes())).at(element.line, 0);
    place.map(|place| Some(place % 2 == 1)).ok_or_else(refusal)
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
    let kind = if graph.is_directed() { "directed" } else { "undirected" };
    put(out, format!("  <graph edgedefault=\"{kind}\">\n").as_bytes())?;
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
    as_utf8(text)?.chars().try_for_each(|character| match character {
        '&' => put(out, b"&amp;"),
        '<' => put(out, b"&lt;"),
        '>' => put(out, b"&gt;"),
        '"' => put(out, b"&quot;"),
        '\t' => put(out, b"&#9;"),
        '\n' => put(out, b"&#10;"),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Err(cannot_hold("a character that XML forbids")),
        _ => put_character(out, character),
    })
}
