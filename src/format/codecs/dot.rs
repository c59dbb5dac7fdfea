//! DOT, by the grammar in Graphviz's *The DOT Language*. A repeated edge is a parallel edge unless the graph is strict.

use hashbrown::HashMap;

use crate::format::syntax::dot_lexer::{Lexer, Token, begins_graph};
use crate::format::syntax::enclosed::unescaped;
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

/// Edges between subgraphs multiply. They may number this many, and 16 more for each byte of the text.
const FREE_EDGES: usize = 1 << 22;

fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let mut lexer = Lexer::new(*text)?;
    let mut network = Network::new(settings, &["weight", "label"], lexer.here.line);
    let (is_strict, is_directed) = lexer.open_graph()?;
    network.draft.directed = Some(is_directed);
    let allowance = FREE_EDGES + 16 * text.bytes.len();
    let (known_edges, subgraphs) = Default::default();
    let mut parser = Parser { lexer, network, is_strict, known_edges, subgraphs, allowance };
    parser.block(&mut Scope { vertex: Mark::NONE, edge: Mark::NONE, place: usize::MAX }, &mut Vec::new(), 1)?;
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

struct Parser<'a> {
    lexer: Lexer<'a>,
    network: Network,
    is_strict: bool,
    /// The edges that a later statement may mean again: those with a key, or all if the graph is strict.
    known_edges: HashMap<([u32; 2], Option<Cell<'a>>), usize>,
    /// A subgraph with a name may be opened again within the same scope.
    subgraphs: HashMap<(usize, Cell<'a>), (Vec<u32>, Scope)>,
    /// The work that subgraphs may still bring.
    allowance: usize,
}

impl<'a> Parser<'a> {
    /// Reads from a `{` up to its `}`, which it leaves. It adds the vertices of a subgraph to `members`.
    fn block(&mut self, scope: &mut Scope, members: &mut Vec<u32>, depth: usize) -> Result<()> {
        check_depth(depth, self.lexer.here.line).and_then(|()| self.lexer.advance())?;
        while self.lexer.token != Token::Sign(b'}') {
            let ends = if self.lexer.take(b';')? { Vec::new() } else { self.statement(scope, depth)? };
            ends.into_iter().flatten().filter(|_| depth > 1).try_for_each(|vertex| memory::push(members, vertex))?;
        }
        Ok(())
    }

    /// Returns the groups of vertices that it names.
    fn statement(&mut self, scope: &mut Scope, depth: usize) -> Result<Vec<Vec<u32>>> {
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
            return attributes(&mut self.lexer, None).map(|_| Vec::new());
        }
        if self.lexer.after().bytes.starts_with(b"=") && self.lexer.name()?.is_some() {
            return self.lexer.advance().and_then(|_| self.lexer.require("a value")).map(|_| Vec::new());
        }
        let mut ends = vec![self.end(*scope, depth)?];
        while let Token::Link(directed) = self.lexer.token {
            if Some(directed) != self.network.draft.directed {
                let causes = ["a digraph has \"->\", not \"--\"", "a graph has \"--\"; only a digraph has \"->\""];
                return Err(malformed(causes[usize::from(directed)]).at(self.lexer.here.line, 0));
            }
            memory::push(&mut ends, self.lexer.advance().and_then(|_| self.end(*scope, depth))?)?;
        }
        let all = &mut self.network;
        let owner = if ends.len() > 1 { &mut all.edge_attributes } else { &mut all.vertex_attributes };
        let (mark, key) = attributes(&mut self.lexer, Some(owner))?;
        if let [only] = &ends[..] {
            only.iter().try_for_each(|&vertex| self.network.mark(vertex, mark, line))?;
        }
        for pair in ends.windows(2) {
            self.spend(pair[0].len() * pair[1].len())?;
            for ends in pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| [from, to])) {
                match self.earlier_edge(ends, key.as_ref())? {
                    Some(edge) => self.network.edges[edge] = self.network.edges[edge].then(mark),
                    None => self.network.edge(ends, scope.edge.then(mark), None, line)?,
                }
            }
        }
        Ok(ends)
    }

    /// Reads a subgraph, or vertices with commas between them.
    fn end(&mut self, scope: Scope, depth: usize) -> Result<Vec<u32>> {
        let fresh = (Vec::new(), Scope { place: self.lexer.here.bytes.len(), ..scope });
        let has_keyword = self.lexer.token.is_keyword(&["subgraph"]) && self.lexer.advance().map(|_| true)?;
        let name = if has_keyword { Some(scope.place).zip(self.lexer.name()?) } else { None };
        let (mut members, mut scope) = name.as_ref().and_then(|name| self.subgraphs.remove(name)).unwrap_or(fresh);
        if self.lexer.token == Token::Sign(b'{') {
            self.block(&mut scope, &mut members, depth + 1).and_then(|()| self.lexer.advance())?;
        } else if !has_keyword {
            while members.is_empty() || self.lexer.take(b',')? {
                memory::push(&mut members, self.vertex(scope)?)?;
            }
        }
        self.spend(members.len())?;
        members.sort_unstable();
        members.dedup();
        if let Some(name) = name {
            self.subgraphs.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            self.subgraphs.insert(name, (memory::collect(members.iter().copied())?, scope));
        }
        Ok(members)
    }

    fn vertex(&mut self, scope: Scope) -> Result<u32> {
        let (line, word) = (self.lexer.here.line, if let Token::Word(word) = self.lexer.token { word } else { b"" });
        let points = word.iter().filter(|&&byte| byte == b'.').count();
        if matches!(word, [..=b'9', ..]) && (points > 1 || word.iter().any(|&byte| byte > b'9')) {
            return Err(refusal!(line, "Graphviz reads {} as a number and another node; quote it", quoted(word)));
        }
        let name = self.lexer.require("a node or \"}\"")?;
        while self.lexer.take(b':')? {
            let port = self.lexer.require("a port")?;
            caution!(self.network.draft.warnings, Ignored, line, "ports such as {} are ignored", quoted(&port));
        }
        let (vertex, is_new) = self.network.vertex(&name, line)?;
        self.network.mark(vertex, if is_new { scope.vertex } else { Mark::NONE }, line).map(|()| vertex)
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        let cause = "the subgraphs here make more edges than the limit for a text of this size; list them one by one";
        let refusal = || Error::new(ErrorKind::TooLarge, cause).at(self.lexer.here.line, 0);
        self.allowance.checked_sub(work).map(|left| self.allowance = left).ok_or_else(refusal)
    }

    /// The edge that this one only mentions again.
    fn earlier_edge(&mut self, [from, to]: [u32; 2], key: Option<&Cell<'a>>) -> Result<Option<usize>> {
        if !self.is_strict && key.is_none() {
            return Ok(None);
        }
        let ends = if from < to || self.network.draft.directed == Some(true) { [from, to] } else { [to, from] };
        let (key, next) = (key.filter(|_| !self.is_strict).cloned(), self.network.edges.len());
        self.known_edges.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        Ok(Some(*self.known_edges.entry((ends, key)).or_insert(next)).filter(|&edge| edge < next))
    }
}

/// Reads any number of `[name=value, ...]`, and offers them to their owner. Returns the label and the `key`.
fn attributes<'a>(lexer: &mut Lexer<'a>, mut owner: Option<&mut Attributes>) -> Result<(Mark, Option<Cell<'a>>)> {
    let (mut mark, mut key) = (Mark::NONE, None);
    while lexer.take(b'[')? {
        while !lexer.take(b']')? {
            let (line, name) = (lexer.here.line, lexer.require("an attribute or \"]\"")?);
            let value = if lexer.take(b'=')? { lexer.require("a value")? } else { b"true".into() };
            key = (*name == *b"key").then(|| value.clone()).or(key);
            // `\N` is the node's own name, which Graphviz writes as the default label.
            if let Some(owner) = owner.as_mut().filter(|_| *value != *b"\\N") {
                let value = if owner.wants(&name) { unescaped(&value, b"n\\")?.into() } else { value };
                mark = mark.then(owner.offer(&name, &without_references(&value)?, line)?);
            }
            _ = lexer.take(b',')? || lexer.take(b';')?;
        }
    }
    Ok((mark, key))
}

/// Nodes are known by number, and names appear only inside escaped labels. Vertices of one class share a fill.
pub(crate) fn write(graph: &Graph, names: &Names, classes: Option<&[u32]>, out: &mut Vec<u8>) -> Result<()> {
    if classes.is_some_and(|classes| classes.len() != graph.vertex_count() as usize) {
        return Err(ErrorKind::BadLength.into());
    }
    let mut distinct = memory::collect(classes.unwrap_or_default().iter().copied())?;
    distinct.sort_unstable();
    distinct.dedup();
    put(out, if graph.is_directed() { b"digraph {\n" } else { b"graph {\n" })?;
    for vertex in 0..graph.vertex_count() {
        put_number(out, b"  ", vertex.into()).and_then(|()| put_text(out, b" [label=", &names.get(vertex)))?;
        vertex_label(graph, vertex).map_or(Ok(()), |label| put_text(out, b", xlabel=", &label))?;
        let place = classes.map(|classes| distinct.partition_point(|&class| class < classes[vertex as usize]));
        put_all(out, &[place.map(fill).unwrap_or_default().as_bytes(), b"];\n"])?;
    }
    for edge in graph.edges() {
        put_number(out, b"  ", edge.from.into())?;
        put_number(out, if graph.is_directed() { b" -> " } else { b" -- " }, edge.to.into())?;
        edge_label(graph, edge).map_or(Ok(()), |label| put_text(out, b" [label=", &label))?;
        put(out, if graph.has_edge_labels() { b"];\n" } else { b";\n" })?;
    }
    put(out, b"}\n")
}

/// A pale colour as hue, saturation and value. Steps of the golden ratio keep any number of hues well apart.
fn fill(index: usize) -> String {
    let hue = (580_000 + index as u64 * 618_033) % 1_000_000;
    format!(", style=filled, fillcolor=\"0.{hue:06} {} 1.0\"", ["0.40", "0.60", "0.25"][index / 5 % 3])
}

/// Graphviz gives meaning to quotes, backslashes and entities in a label.
fn put_text(out: &mut Vec<u8>, before: &[u8], text: &[u8]) -> Result<()> {
    let escapes = [(b'"', "\\\""), (b'\\', "\\\\"), (b'&', "&amp;"), (b'\n', "\\n"), (b'\t', "&#9;")];
    as_utf8(text).and_then(|_| put_all(out, &[before, b"\""]))?;
    put_escaped(out, text, &escapes).and_then(|()| put(out, b"\""))
}
