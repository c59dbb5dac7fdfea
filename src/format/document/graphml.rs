//! GraphML, after the *GraphML Primer*. Vertices are called by their `id`, and a repeated edge is a parallel edge.

use hashbrown::HashMap;

use super::xml::{self, Element, Elements};
use crate::format::draft::{Attributes, Draft, Mark, Network};
use crate::format::fields::{expected, malformed, quoted};
use crate::format::input::Text;
use crate::format::settings::{EDGE_KEY, Settings, VERTEX_KEY};
use crate::format::warning::WarningKind;
use crate::{Error, ErrorKind, Result, memory};

/// Reads every graph of every document up to the end, or to text that is not XML.
pub(super) fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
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

struct Key {
    /// `None` for yEd's drawings.
    name: Option<String>,
    is_boolean: bool,
}

struct Document<'a, 'b> {
    elements: &'b mut Elements<'a>,
    keys: HashMap<String, Key>,
    /// The names of keys with their defaults, and whether each is for nodes and for edges.
    defaults: Vec<(String, Vec<u8>, [bool; 2])>,
    value: Vec<u8>,
}

impl Document<'_, '_> {
    fn read(&mut self, settings: &Settings, drafts: &mut Vec<Draft>) -> Result<()> {
        while let Some(element) = self.elements.child()? {
            match element.name() {
                "key" => self.read_key(&element)?,
                "graph" => {
                    let mut network = Network::new(settings, &["weight"], element.line);
                    let defaults = self.apply_keys(&mut network, element.line)?;
                    network.directed = direction(&element, "edgedefault", ["undirected", "directed"])?;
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
                memory::push(&mut self.defaults, (name, key.tidy(&mut value, false).to_vec(), is_for))?;
            }
        }
        self.keys.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        self.keys.insert(id.into(), key);
        Ok(())
    }

    /// Returns the labels of nodes and of edges that have none of their own.
    fn apply_keys(&self, network: &mut Network, line: u64) -> Result<[Mark; 2]> {
        let mut marks = [Mark::NONE; 2];
        for (side, (attributes, own)) in
            [(&mut network.vertex_attributes, VERTEX_KEY), (&mut network.edge_attributes, EDGE_KEY)]
                .into_iter()
                .enumerate()
        {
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
                _ => _ = self.elements.finish(None)?,
            }
        }
        Ok(())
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
                    self.read_graph(
                        direction(&element, "edgedefault", ["undirected", "directed"])?.or(directed),
                        defaults,
                        network,
                    )?;
                }
                name => {
                    if name != "desc" {
                        network
                            .draft
                            .warnings
                            .add(WarningKind::Ignored, line, || format!("{} is ignored", quoted(name.as_bytes())));
                    }
                    self.elements.finish(None)?;
                }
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
            (Some(name), Some(key)) => attributes.offer(name, key.tidy(&mut self.value, is_own), element.line),
            (Some(name), None) => attributes.offer(name, self.value.trim_ascii(), element.line),
        }
    }
}

impl Key {
    /// A value without the spaces that lay the file out, unless we wrote it.
    fn tidy<'a>(&self, value: &'a mut [u8], is_own: bool) -> &'a [u8] {
        if self.is_boolean {
            value.make_ascii_lowercase();
        }
        if is_own { value } else { value.trim_ascii() }
    }
}

/// Whether an attribute has the second of two values.
fn direction(element: &Element, name: &str, values: [&str; 2]) -> Result<Option<bool>> {
    let [Some(value)] = element.attributes([name])? else { return Ok(None) };
    let place = values.iter().chain(&["0", "1"]).position(|known| value.eq_ignore_ascii_case(known));
    let refusal = || expected(&values.join(" or "), Some(value.as_bytes())).at(element.line, 0);
    place.map(|place| Some(place % 2 == 1)).ok_or_else(refusal)
}
