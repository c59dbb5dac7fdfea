//! Node-link JSON, as NetworkX, D3 and Gephi write it: an object with a list of `nodes` and one of `links` or `edges`,
//! or a list of edges alone.

use std::borrow::Cow;

use super::dot_lexer::without_comments;
use super::json_values::{self, Members, Value};
use crate::format::draft::{Attributes, Draft, Mark, Network};
use crate::format::fields::{digits, expected, malformed, on_line, quoted};
use crate::format::input::Text;
use crate::format::settings::Settings;
use crate::{Result, memory};

const ENDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

pub(super) fn read(text: &mut Text, settings: &Settings) -> Result<Draft> {
    *text = without_comments(*text);
    let (line, json) = (text.line, json_values::take(text)?);
    read_graph(Text { bytes: json.as_bytes(), line }, Value(&json), settings).map_err(on_line(line))
}

fn get<'a>(members: &Members<'a>, keys: &[&str]) -> Option<Value<'a>> {
    keys.iter().find_map(|wanted| members.iter().find(|(key, _)| key == wanted)).map(|&(_, value)| value)
}

/// The items of a list, each with its line.
fn items<'a>(
    mut text: Text<'a>,
    list: Option<Value<'a>>,
) -> Result<impl Iterator<Item = (Cow<'a, str>, Value<'a>, u64)>> {
    if let Some(other) = list.filter(|list| !list.is_array() && !list.is_object()) {
        return Err(expected("a list", Some(other.0.as_bytes())));
    }
    Ok(list.map_or(Ok(Vec::new()), Value::members)?.into_iter().map(move |(key, item)| {
        text = text.after(item.0.as_ptr().addr() - text.bytes.as_ptr().addr());
        (key, item, text.line)
    }))
}

fn read_graph(text: Text, root: Value, settings: &Settings) -> Result<Draft> {
    let mut top = if root.is_object() { root.members()? } else { vec![("links".into(), root)] };
    if let Some(inner) = get(&top, &["graph", "elements"]).filter(|_| get(&top, &["nodes", "links", "edges"]).is_none())
    {
        top.splice(..0, inner.members()?);
    }
    let (nodes, links) = (get(&top, &["nodes"]), get(&top, &["links", "edges"]));
    if top.iter().filter(|(key, _)| key == "links" || key == "edges").count() != 1
        || top.iter().filter(|(key, _)| key == "nodes").count() > 1
    {
        return Err(malformed(
            "this JSON is not a node-link graph, which has one list of \"nodes\" and one of \"links\" or \"edges\"",
        ));
    }
    let options = get(&top, &["options"]).map_or(Ok(Vec::new()), Value::members)?;
    let mut network = Network::new(settings, &["weight", "value"], text.line);
    network.directed = match get(&options, &["type"]).map(|kind| kind.0) {
        Some("\"directed\"" | "\"mixed\"") => Some(true),
        Some("\"undirected\"") => Some(false),
        _ => flag(&top, "directed")?,
    };
    network.draft.states_repeats = flag(&top, "multigraph")?.or(flag(&options, "multi")?) == Some(true);
    network.caption_title = b"name";

    // Nodes without an id are known by their names or else by their places, whichever the links use.
    let first_link = items(text, links)?.next().map_or(Ok(Vec::new()), |(_, link, _)| flattened(link))?;
    let by_name = get(&first_link, &["source", "from"]).is_some_and(|end| end.0.starts_with('"'));
    let (mut by_place, mut has_numbers) = (Vec::new(), false);
    for (place, (key, node, line)) in items(text, nodes)?.enumerate() {
        let (vertex, id) = read_node(key, node, place, by_name, line, &mut network).map_err(on_line(line))?;
        has_numbers |= digits(id.as_bytes()).is_some();
        memory::push(&mut by_place, vertex)?;
    }
    // D3, and NetworkX before 2.0, give a link's ends by their places among the nodes.
    let by_place = if has_numbers { &[][..] } else { &by_place };
    for (_, link, line) in items(text, links)? {
        read_link(link, by_place, line, &mut network).map_err(on_line(line))?;
    }
    network.finish()
}

fn flag(members: &Members, key: &str) -> Result<Option<bool>> {
    match get(members, &[key]).map(|value| value.0.trim_matches('"')) {
        None | Some("null") => Ok(None),
        Some("true" | "1") => Ok(Some(true)),
        Some("false" | "0") => Ok(Some(false)),
        Some(other) => Err(expected(&format!("true or false for {}", quoted(key.as_bytes())), Some(other.as_bytes()))),
    }
}

/// The members of a node or a link, among which those of its `attributes` or `data` count too.
fn flattened(item: Value<'_>) -> Result<Members<'_>> {
    let mut members = item.members()?;
    if let Some(at) =
        members.iter().position(|(key, value)| (key == "attributes" || key == "data") && value.is_object())
    {
        let inner = members.remove(at).1.members()?;
        members.try_reserve(inner.len())?;
        members.extend(inner);
    }
    Ok(members)
}

/// A vertex's identifier. NetworkX writes a tuple as a list, in which spaces do not count.
fn identifier(value: Value<'_>) -> Result<Cow<'_, str>> {
    if value.is_array() {
        let tight =
            |item: &str| if item.starts_with('[') { item.split_whitespace().collect() } else { item.to_owned() };
        return Ok(format!(
            "({})",
            value.members()?.iter().map(|(_, item)| tight(item.0)).collect::<Vec<String>>().join(", ")
        )
        .into());
    }
    if value.is_object() {
        identifier(get(&value.members()?, &["id"]).filter(|id| !id.is_object()).unwrap_or(Value("null")))
    } else if value.0 == "null" {
        Err(expected("a node's id", None))
    } else {
        value.text()
    }
}

fn offer(members: &Members, except: &[&str], attributes: &mut Attributes, line: u64) -> Result<Mark> {
    let mut others = members.iter().filter(|(key, value)| !except.contains(&&**key) && value.0 != "null");
    others.try_fold(Mark::NONE, |mark, (key, value)| {
        Ok(mark.then(match value.is_object() || value.is_array() {
            true => attributes.offer_compound(key.as_bytes(), line)?,
            false => attributes.offer(key.as_bytes(), value.text()?.as_bytes(), line)?,
        }))
    })
}

fn read_node<'a>(
    key: Cow<'a, str>,
    node: Value<'a>,
    place: usize,
    by_name: bool,
    line: u64,
    network: &mut Network,
) -> Result<(u32, Cow<'a, str>)> {
    let members = if node.is_object() { flattened(node)? } else { vec![("id".into(), node)] };
    let (own, name) = (get(&members, &["id", "key"]), get(&members, &["name"]));
    let own = own.or(name.filter(|_| by_name));
    let id = match own {
        Some(id) => identifier(id)?,
        None if key.is_empty() => place.to_string().into(),
        None => key,
    };
    let vertex = network.declare(id.as_bytes(), line)?;
    if let Some(name) = name.filter(|_| own.is_none()) {
        network.caption(vertex, name.text()?.as_bytes(), line)?;
    }
    let except: &[&str] = if by_name && get(&members, &["id", "key"]).is_none() { &["name"] } else { &["id"] };
    let except = if network.vertex_attributes.wants(except[0].as_bytes()) { &[] } else { except };
    let mark = offer(&members, except, &mut network.vertex_attributes, line)?;
    network.mark(vertex, mark, line).map(|()| (vertex, id))
}

fn read_link(link: Value, by_place: &[u32], line: u64, network: &mut Network) -> Result<()> {
    let mut members = flattened(link)?;
    if link.is_array() && members.len() <= 3 {
        members.iter_mut().zip(["source", "target", "weight"]).for_each(|((key, _), name)| *key = name.into());
    }
    let found = ENDS.iter().find_map(|keys| Some((keys, [get(&members, &keys[..1])?, get(&members, &keys[1..])?])));
    let (&[from, to], ends) =
        found.ok_or_else(|| expected("a link with a source and a target", Some(link.0.as_bytes())))?;
    let [source, target] =
        ends.map(|end| match digits(end.0.as_bytes()).and_then(|place| by_place.get(place as usize)) {
            Some(&vertex) => Ok(vertex),
            None => network.vertex(identifier(end)?.as_bytes(), line).map(|(vertex, _)| vertex),
        });
    let directed = flag(&members, "directed")?.or(flag(&members, "undirected")?.map(|undirected| !undirected));
    let mark = offer(&members, &[from, to, "directed", "undirected"], &mut network.edge_attributes, line)?;
    network.edge([source?, target?], mark, directed, line).map(drop)
}
