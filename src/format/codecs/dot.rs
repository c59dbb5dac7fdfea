//! DOT, by the grammar in Graphviz's *The DOT Language*. A repeated edge is a parallel edge unless the graph is strict.

use std::ops::Range;

use hashbrown::HashMap;

use crate::format::syntax::dot_lexer::{Lexer, Token, begins_graph};
use crate::format::syntax::markup::{check_depth, without_references};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec {
    opens: begins_graph,
    // NetworkX writes `{}` or `{'weight': 2}` after the names of an edge's ends.
    interrupts: |text| begins_graph(text) && !text.first_line().ends_with(b"{}") && !text.first_line().contains(&b'\''),
    labels: Labels::Attributes,
    write: Some(|graph, names, out| write(graph, names, None, out)),
    ..Codec::new(Reading::Document(read))
};

/// Edges between subgraphs multiply. They may number this many, and so many more for each byte of the text.
const FREE_EDGES: usize = 1 << 22;
const EDGES_PER_BYTE: usize = 16;

fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let mut lexer = Lexer::new(*text)?;
    let mut network = Network::new(settings, &["weight", "label"], lexer.here.line);
    let (is_strict, is_directed) = lexer.open_graph()?;
    network.draft.directed = Some(is_directed);
    let allowance = FREE_EDGES + EDGES_PER_BYTE * text.bytes.len();
    let (known_edges, mentions, subgraphs) = Default::default();
    let mut parser = Parser { lexer, network, is_directed, is_strict, known_edges, mentions, subgraphs, allowance };
    parser.block(&mut Scope { vertex: Mark::NONE, edge: Mark::NONE, place: usize::MAX }, 1)?;
    *text = parser.lexer.after();
    *text = text.after(text.bytes.starts_with(b";").into());
    Ok(vec![parser.network.finish()?])
}

/// The graph or a subgraph.
#[derive(Clone, Copy)]
struct Scope {
    /// The labels that `node [...]` and `edge [...]` give to what comes after them.
    vertex: Mark,
    edge: Mark,
    /// Where in the text it first opens, which tells it from every other.
    place: usize,
}

type Name<'a> = Cow<'a, [u8]>;

/// Some vertices, as stretches of the mentions.
type Group = Vec<Range<usize>>;

struct Parser<'a> {
    lexer: Lexer<'a>,
    network: Network,
    is_directed: bool,
    is_strict: bool,
    /// The edges that a later statement may mean again: those with a key, or all if the graph is strict.
    known_edges: HashMap<([u32; 2], Option<Name<'a>>), usize>,
    /// Every vertex, each time it is named.
    mentions: Vec<u32>,
    /// A subgraph with a name may be opened again within the same scope.
    subgraphs: HashMap<(usize, Name<'a>), (Group, Scope)>,
    /// The work that subgraphs may still bring.
    allowance: usize,
}

impl<'a> Parser<'a> {
    /// Reads from a `{` up to its `}`, which it leaves.
    fn block(&mut self, scope: &mut Scope, depth: usize) -> Result<()> {
        check_depth(depth, self.lexer.here.line)?;
        self.lexer.advance()?;
        while self.lexer.token != Token::Sign(b'}') {
            if !self.lexer.take(b';')? {
                self.statement(scope, depth)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope, depth: usize) -> Result<()> {
        let line = self.lexer.here.line;
        if self.lexer.token.is_keyword(&["node", "edge", "graph"]) {
            let (keyword, network) = (self.lexer.advance()?, &mut self.network);
            if self.lexer.token != Token::Sign(b'[') {
                return Err(self.lexer.expected("attributes in [...]"));
            } else if keyword.is_keyword(&["node"]) {
                scope.vertex = scope.vertex.then(attributes(&mut self.lexer, Some(&mut network.vertex_attributes))?.0);
            } else if keyword.is_keyword(&["edge"]) {
                scope.edge = scope.edge.then(attributes(&mut self.lexer, Some(&mut network.edge_attributes))?.0);
            }
            return attributes(&mut self.lexer, None).map(drop);
        }
        if self.lexer.after().bytes.starts_with(b"=") && self.lexer.name()?.is_some() {
            self.lexer.advance()?;
            return self.lexer.name()?.map(drop).ok_or_else(|| self.lexer.expected("a value"));
        }
        let mut ends = vec![self.end(*scope, depth)?];
        while let Token::Link { directed } = self.lexer.token {
            if directed != self.is_directed {
                let causes = ["a digraph has \"->\", not \"--\"", "a graph has \"--\"; only a digraph has \"->\""];
                return Err(malformed(causes[usize::from(directed)]).at(self.lexer.here.line, 0));
            }
            self.lexer.advance()?;
            let end = self.end(*scope, depth)?;
            memory::push(&mut ends, end)?;
        }
        if let [only] = &ends[..] {
            let (mark, _) = attributes(&mut self.lexer, Some(&mut self.network.vertex_attributes))?;
            let members = if mark == Mark::NONE { Vec::new() } else { self.members(only, line)? };
            return members.into_iter().try_for_each(|vertex| self.network.mark(vertex, mark, line));
        }
        let (mark, key) = attributes(&mut self.lexer, Some(&mut self.network.edge_attributes))?;
        for pair in ends.windows(2) {
            let (tails, heads) = (self.members(&pair[0], line)?, self.members(&pair[1], line)?);
            self.spend(tails.len() * heads.len(), line)?;
            for ends in tails.iter().flat_map(|&from| heads.iter().map(move |&to| [from, to])) {
                self.edge(ends, key.as_ref(), [scope.edge, mark], line)?;
            }
        }
        Ok(())
    }

    /// Reads a subgraph, or vertices with commas between them.
    fn end(&mut self, scope: Scope, depth: usize) -> Result<Group> {
        let start = self.mentions.len();
        if self.lexer.token != Token::Sign(b'{') && !self.lexer.token.is_keyword(&["subgraph"]) {
            self.vertex(scope)?;
            while self.lexer.take(b',')? {
                self.vertex(scope)?;
            }
            return Ok(Vec::from_iter(Some(start..self.mentions.len())));
        }
        let fresh = Scope { place: self.lexer.here.bytes.len(), ..scope };
        let has_keyword = self.lexer.token != Token::Sign(b'{') && self.lexer.advance().map(|_| true)?;
        let name = if has_keyword { Some(scope.place).zip(self.lexer.name()?) } else { None };
        let (mut group, mut scope) =
            name.as_ref().and_then(|name| self.subgraphs.remove(name)).unwrap_or((Vec::new(), fresh));
        if self.lexer.token == Token::Sign(b'{') {
            self.block(&mut scope, depth + 1)?;
            self.lexer.advance()?;
        }
        memory::push(&mut group, start..self.mentions.len())?;
        if let Some(name) = name {
            self.spend(group.len(), self.lexer.here.line)?;
            self.subgraphs.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            self.subgraphs.insert(name, (group.clone(), scope));
        }
        Ok(group)
    }

    fn vertex(&mut self, scope: Scope) -> Result<()> {
        let line = self.lexer.here.line;
        if let Token::Word(word @ [b'0'..=b'9' | b'.' | b'-', rest @ ..]) = self.lexer.token
            && (!rest.iter().all(|byte| b".0123456789".contains(byte))
                || word.iter().filter(|&&byte| byte == b'.').count() > 1)
        {
            let cause = format!("Graphviz reads {} as a number and then another node; put it in quotes", quoted(word));
            return Err(ambiguous(cause).at(line, 0));
        }
        let name = self.lexer.name()?.ok_or_else(|| self.lexer.expected("a node or \"}\""))?;
        while self.lexer.take(b':')? {
            let port = self.lexer.name()?.ok_or_else(|| self.lexer.expected("a port"))?;
            let message = || format!("ports such as {} are ignored", quoted(&port));
            self.network.draft.warnings.add(WarningKind::Ignored, line, message);
        }
        let (vertex, is_new) = self.network.vertex(&name, line)?;
        if is_new {
            self.network.mark(vertex, scope.vertex, line)?;
        }
        memory::push(&mut self.mentions, vertex)
    }

    fn members(&mut self, group: &Group, line: u64) -> Result<Vec<u32>> {
        self.spend(group.iter().map(Range::len).sum(), line)?;
        let mut members = memory::collect(group.iter().flat_map(|range| &self.mentions[range.clone()]).copied())?;
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn spend(&mut self, work: usize, line: u64) -> Result<()> {
        let cause =
            "the subgraphs here make more edges than the limit for a text of this size; list the edges one by one";
        self.allowance =
            self.allowance.checked_sub(work).ok_or_else(|| Error::new(ErrorKind::TooLarge, cause).at(line, 0))?;
        Ok(())
    }

    fn edge(
        &mut self,
        [from, to]: [u32; 2],
        key: Option<&Name<'a>>,
        [default, mark]: [Mark; 2],
        line: u64,
    ) -> Result<()> {
        if self.is_strict || key.is_some() {
            let ends = if self.is_directed { [from, to] } else { [from.min(to), from.max(to)] };
            let next = self.network.draft.ends.len();
            self.known_edges.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            let edge = *self.known_edges.entry((ends, key.filter(|_| !self.is_strict).cloned())).or_insert(next);
            if edge < next {
                self.network.mark_edge(edge, mark);
                return Ok(());
            }
        }
        self.network.edge([from, to], default.then(mark), None, line)
    }
}

/// Reads any number of `[name=value, ...]`, and offers them to their owner. Returns the label and the `key`.
fn attributes<'a>(lexer: &mut Lexer<'a>, mut owner: Option<&mut Attributes>) -> Result<(Mark, Option<Name<'a>>)> {
    let (mut mark, mut key) = (Mark::NONE, None);
    while lexer.take(b'[')? {
        while !lexer.take(b']')? {
            let line = lexer.here.line;
            let name = lexer.name()?.ok_or_else(|| lexer.expected("an attribute or \"]\""))?;
            let value = if lexer.take(b'=')? { lexer.name()? } else { Some(b"true".into()) };
            let value = value.ok_or_else(|| lexer.expected("a value"))?;
            key = (*name == *b"key").then(|| value.clone()).or(key);
            // `\N` is the node's own name, which Graphviz writes as the default label.
            if let Some(owner) = owner.as_mut().filter(|_| *value != *b"\\N") {
                let value = if owner.wants(&name) { unescaped(&value)? } else { value };
                mark = mark.then(owner.offer(&name, &value, line)?);
            }
            _ = lexer.take(b',')? || lexer.take(b';')?;
        }
    }
    Ok((mark, key))
}

/// What a label says, without its escapes for a backslash, a line break or a character.
fn unescaped(value: &[u8]) -> Result<Cow<'static, [u8]>> {
    let mut bytes = value.iter().copied().peekable();
    let plain = memory::collect(std::iter::from_fn(|| match bytes.next()? {
        b'\\' => Some(if bytes.next_if(|next| b"n\\".contains(next)) == Some(b'n') { b'\n' } else { b'\\' }),
        byte => Some(byte),
    }))?;
    Ok(without_references(&plain)?.into_owned().into())
}

/// Nodes are known by number, and names appear only inside escaped labels. Vertices of one class share a fill.
pub(crate) fn write(graph: &Graph, names: &Names, classes: Option<&[u32]>, out: &mut Vec<u8>) -> Result<()> {
    if classes.is_some_and(|classes| classes.len() != graph.vertex_count() as usize) {
        return Err(ErrorKind::BadLength.into());
    }
    let mut distinct = memory::collect(classes.unwrap_or_default().iter().copied())?;
    distinct.sort_unstable();
    distinct.dedup();
    let mut labels = Labeller::new(graph);
    let mut name = Vec::new();
    put(out, if graph.is_directed() { b"digraph {\n" } else { b"graph {\n" })?;
    for vertex in 0..graph.vertex_count() {
        name.clear();
        names.write(vertex, &mut name)?;
        put(out, b"  ")?;
        put_number(out, vertex.into())?;
        put(out, b" [label=\"")?;
        put_escaped(out, &name)?;
        if graph.has_vertex_labels() {
            put(out, b"\", xlabel=\"")?;
            put_escaped(out, labels.of_vertex(vertex))?;
        }
        if let Some(classes) = classes {
            put(out, b"\", style=filled, fillcolor=\"")?;
            put(out, fill(distinct.partition_point(|&class| class < classes[vertex as usize])).as_bytes())?;
        }
        put(out, b"\"];\n")?;
    }
    for edge in graph.edges() {
        put(out, b"  ")?;
        put_number(out, edge.from.into())?;
        put(out, if graph.is_directed() { b" -> " } else { b" -- " })?;
        put_number(out, edge.to.into())?;
        if graph.has_edge_labels() {
            put(out, b" [label=\"")?;
            put_escaped(out, labels.of_edge(edge))?;
            put(out, b"\"]")?;
        }
        put(out, b";\n")?;
    }
    put(out, b"}\n")
}

/// A pale colour as hue, saturation and value. Steps of the golden ratio keep any number of hues well apart.
fn fill(index: usize) -> String {
    let hue = (580_000 + index as u64 * 618_033) % 1_000_000;
    format!("0.{hue:06} {} 1.0", ["0.40", "0.60", "0.25"][index / 5 % 3])
}

/// Graphviz gives meaning to quotes, backslashes and entities in a label. A control character becomes its picture.
fn put_escaped(out: &mut Vec<u8>, name: &[u8]) -> Result<()> {
    as_utf8(name)?.chars().try_for_each(|character| match character {
        '"' => put(out, b"\\\""),
        '\\' => put(out, b"\\\\"),
        '&' => put(out, b"&amp;"),
        '\n' => put(out, b"\\n"),
        '\0'..' ' => put(out, &[0xe2, 0x90, 0x80 + character as u8]),
        _ => put_character(out, if character.is_control() { char::REPLACEMENT_CHARACTER } else { character }),
    })
}
