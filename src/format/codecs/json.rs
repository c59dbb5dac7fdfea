//! Node-link JSON, as NetworkX, D3, Cytoscape and Gephi write it: an object with a list of `nodes` and one of `links`
//! or `edges`, or a list of edges alone. Any other key that could hold vertices or edges is refused.

use crate::format::syntax::json::{Kind, Value, take};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec { opens, labels: Labels::Attributes, ..Codec::new(Reading::Document(read)) };

const NODES: [&str; 2] = ["nodes", "vertices"];
const LINKS: [&str; 2] = ["links", "edges"];
const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];
/// Keys that describe the whole graph.
const ABOUT: [&str; 7] = ["graph", "data", "attributes", "options", "metadata", "meta", "style"];
/// Keys under which a node could list other nodes.
const NESTED: [&str; 6] = ["children", "neighbors", "neighbours", "adjacency", "adjacencies", "targets"];

/// Whether a text starts with an object, other than a dictionary from vertices to lists of their neighbours.
fn opens(text: Text) -> bool {
    let value = text.without_comments().bytes;
    let object = value.strip_prefix(b"[").unwrap_or(value).trim_ascii_start().strip_prefix(b"{");
    let Some(object @ [b'"' | b'\'' | b'}', ..]) = object.map(<[u8]>::trim_ascii_start) else { return false };
    let after_key = object.splitn(3, |&byte| byte == object[0]).nth(2).unwrap_or_default();
    let first = after_key.trim_ascii_start().strip_prefix(b":").map(<[u8]>::trim_ascii_start);
    let has_key = |key: &&str| {
        let ends_key = |at: usize| object.get(at + key.len()) == Some(&object[0]) && object[at - 1] == object[0];
        memchr::memmem::find_iter(object, key).any(ends_key)
    };
    let is_no_list = |first: &[u8]| object[0] == b'"' && (value[0] == b'[' || !first.starts_with(b"["));
    object[0] == b'}' || first.is_some_and(|first| is_no_list(first) || NODES.iter().chain(&LINKS).any(has_key))
}

fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    *text = text.without_comments();
    let mut root = take(text)?;
    if root.kind == Kind::Array {
        let links = Value { key: "links".into(), members: std::mem::take(&mut root.members), text: "".into(), ..root };
        root.members.push(links);
    } else if root.get(&LINKS).is_none() {
        flatten(&mut root, &["graph", "elements"])?;
    }
    Ok(vec![read_graph(&mut root, settings).map_err(on_line(root.line))?])
}

/// Makes the members of the first object under one of these keys the value's own.
fn flatten(value: &mut Value, keys: &[&str]) -> Result<()> {
    let is_inner = |member: &Value| member.kind == Kind::Object && keys.contains(&&*member.key);
    let Some(at) = value.members.iter().position(is_inner) else { return Ok(()) };
    let inner = value.members.remove(at).members;
    value.members.try_reserve(inner.len())?;
    value.members.extend(inner);
    Ok(())
}

/// Takes out the items of the list under one of these keys.
fn take_list<'a>(root: &mut Value<'a>, keys: &[&str]) -> Result<Option<Vec<Value<'a>>>> {
    let is_list = |member: &Value| member.is_compound() && keys.contains(&&*member.key);
    let Some(at) = root.members.iter().position(is_list) else { return Ok(None) };
    let mut items = root.members.remove(at).members;
    items.iter_mut().try_for_each(|item| flatten(item, &["attributes", "data"])).map(|()| Some(items))
}

fn not_understood(value: &Value) -> Error {
    refusal!(value.line, "the JSON key {} is not understood, and may hold edges or nodes", quoted(value.key.as_bytes()))
}

fn holds_list(value: &Value) -> bool {
    value.members.iter().any(|member| value.kind == Kind::Array || holds_list(member))
}

fn holds_graph(value: &Value) -> bool {
    let is_part = NODES.iter().chain(&LINKS).any(|key| value.key == *key);
    is_part && !value.members.is_empty() || value.members.iter().any(holds_graph)
}

fn read_graph(root: &mut Value, settings: &Settings) -> Result<Draft> {
    let cause = "this JSON is not a node-link graph, which has a list of \"nodes\" and one of \"links\" or \"edges\"";
    let (nodes, links) = (take_list(root, &NODES)?, take_list(root, &LINKS)?.ok_or_else(|| malformed(cause))?);
    // NetworkX, which alone says "multigraph", lets the graph and its edges have any attribute.
    let multigraph = flag(root.get(&["multigraph"]))?;
    let is_about = |value: &Value| ABOUT.contains(&&*value.key) && (multigraph.is_some() || !holds_list(value));
    let is_unknown = |value: &&Value| !value.members.is_empty() && !is_about(value) || holds_graph(value);
    root.members.iter().find(is_unknown).map_or(Ok(()), |value| Err(not_understood(value)))?;

    let (mut network, options) = (Network::new(settings, &["weight", "value"], root.line), root.get(&["options"]));
    network.draft.directed = match options.unwrap_or(root).get(&["type"]).map(|kind| &*kind.text) {
        Some("directed" | "mixed") => Some(true),
        Some("undirected") => Some(false),
        _ => flag(root.get(&["directed", "is_directed", "isDirected"]))?,
    };
    network.draft.states_repeats = multigraph.or(flag(options.and_then(|all| all.get(&["multi"])))?) == Some(true);
    network.caption_title = b"name";

    // Nodes without an id are known by their names or else by their places, whichever the links use.
    let first_end = links.first().and_then(|link| link.get(&["source", "from"]).or(link.members.first()));
    let by_name = first_end.is_some_and(|end| end.kind == Kind::String);
    let (mut by_place, mut has_numbers) = (Vec::new(), false);
    for (place, node) in nodes.iter().flatten().enumerate() {
        let (vertex, id) = read_node(node, place, by_name, &mut network).map_err(on_line(node.line))?;
        has_numbers |= digits(id.as_bytes()).is_some();
        memory::push(&mut by_place, vertex)?;
    }
    // D3, and NetworkX before 2.0, give a link's ends by their places among the nodes.
    let by_place = if has_numbers { &[][..] } else { &by_place };
    for mut link in links {
        read_link(&mut link, by_place, multigraph.is_none(), &mut network).map_err(on_line(link.line))?;
    }
    let draft = network.finish()?;
    // Without a list of nodes, a number may count vertices that no edge has.
    let known = [draft.vertex_count.into(), draft.edge_count()];
    let is_count = |value: &&Value| {
        let is_other = digits(value.text.as_bytes()).is_some_and(|count| !known.contains(&count));
        nodes.is_none() && is_other && !["version", "directed", "multigraph"].iter().any(|key| value.key.contains(key))
    };
    root.members.iter().find(is_count).map_or(Ok(draft), |value| Err(not_understood(value)))
}

fn flag(value: Option<&Value>) -> Result<Option<bool>> {
    let Some(value) = value.filter(|value| value.kind != Kind::Null) else { return Ok(None) };
    truth(value.text.as_bytes()).map(Some).ok_or_else(|| not_understood(value))
}

/// A vertex's identifier. NetworkX writes a tuple as a list.
fn identifier<'a>(value: &'a Value) -> Result<Cow<'a, str>> {
    match (value.kind, value.get(&["id"])) {
        (Kind::Array, _) => {
            let quote = |item: &Value| if item.kind == Kind::String { "\"" } else { "" };
            let items = value.members.iter().map(|item| Ok([quote(item), &identifier(item)?, quote(item)].concat()));
            Ok(format!("({})", items.collect::<Result<Vec<_>>>()?.join(", ")).into())
        }
        (Kind::Object, Some(id)) => identifier(id),
        (Kind::Object | Kind::Null, _) => Err(expected("a node's id in this JSON", None)),
        _ => Ok(Cow::Borrowed(&value.text)),
    }
}

fn offer(item: &Value, except: &[&str], attributes: &mut Attributes) -> Result<Mark> {
    let mut others = item.members.iter().filter(|value| !except.contains(&&*value.key) && value.kind != Kind::Null);
    others.try_fold(Mark::NONE, |mark, value| {
        let (key, is_nested) = (value.key.as_bytes(), NESTED.contains(&&*value.key) && !value.members.is_empty());
        match value.is_compound() {
            true if is_nested || holds_graph(value) => Err(not_understood(value)),
            true => attributes.offer_compound(key, item.line).map(|_| mark),
            false => attributes.offer(key, value.text.as_bytes(), item.line).map(|later| mark.then(later)),
        }
    })
}

fn read_node<'a>(node: &'a Value, place: usize, by_name: bool, network: &mut Network) -> Result<(u32, Cow<'a, str>)> {
    let (is_object, name) = (node.kind == Kind::Object, node.get(&["name"]));
    if !is_object && !node.key.is_empty() {
        return Err(not_understood(node));
    }
    let own = if is_object { node.get(&["id", "key"]).or(name.filter(|_| by_name)) } else { Some(node) };
    let id = match own {
        _ if !node.key.is_empty() && node.get(&["id", "key"]).is_none() => Cow::Borrowed(&*node.key),
        Some(id) => identifier(id)?,
        None => place.to_string().into(),
    };
    let vertex = network.declare(id.as_bytes(), node.line)?;
    if let Some(name) = name.filter(|_| own.is_none()) {
        network.caption(vertex, identifier(name)?.as_bytes(), node.line)?;
    }
    let except = own.map(|own| &*own.key).filter(|key| !network.vertex_attributes.wants(key.as_bytes()));
    let mark = if is_object { offer(node, except.as_slice(), &mut network.vertex_attributes)? } else { Mark::NONE };
    network.mark(vertex, mark, node.line).map(|()| (vertex, id))
}

fn read_link(link: &mut Value, by_place: &[u32], has_directions: bool, network: &mut Network) -> Result<()> {
    // Under a key, a list may as well be the neighbours of that key.
    if link.kind == Kind::Array && link.members.len() <= 3 && link.key.is_empty() {
        link.members.iter_mut().zip(["source", "target", "weight"]).for_each(|(item, key)| item.key = key.into());
        flatten(link, &["weight"])?;
    }
    let found = ENDS.iter().find_map(|keys| Some((keys, [link.get(&keys[..1])?, link.get(&keys[1..])?])));
    let (&[from, to], ends) = found.ok_or_else(|| malformed("this JSON link has no \"source\" and \"target\""))?;
    let place = |end: &Value| digits(end.text.as_bytes()).filter(|_| end.kind == Kind::Bare);
    let [source, target] = ends.map(|end| match place(end).and_then(|place| by_place.get(place as usize)) {
        Some(&vertex) => Ok(vertex),
        None => network.vertex(identifier(end)?.as_bytes(), link.line).map(|(vertex, _)| vertex),
    });
    let says = |key| flag(link.get(&[key]).filter(|_| has_directions));
    let directed = says("directed")?.or(says("undirected")?.map(|undirected| !undirected));
    let read = [from, to, "directed", "undirected"];
    let mark = offer(link, &read[..if has_directions { 4 } else { 2 }], &mut network.edge_attributes)?;
    network.edge([source?, target?], mark, directed, link.line)
}
