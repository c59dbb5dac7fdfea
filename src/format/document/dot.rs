//! DOT, by the grammar in Graphviz's *The DOT Language*. A repeated edge is a parallel edge unless the graph is strict.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::dot_lexer::{Lexer, Token};
use super::syntax::{check_depth, without_references};
use crate::format::draft::{Attributes, Draft, Mark, Network};
use crate::format::fields::{malformed, quoted};
use crate::format::input::Text;
use crate::format::settings::Settings;
use crate::format::warning::WarningKind;
use crate::{Error, ErrorKind, Result, memory};

/// Edges between subgraphs multiply. They may number this many, and so many more for each byte of the text.
const FREE_EDGES: usize = 1 << 22;
const EDGES_PER_BYTE: usize = 16;

pub(super) fn read(text: &mut Text, settings: &Settings) -> Result<Draft> {
    let mut lexer = Lexer::new(*text)?;
    let mut network = Network::new(settings, &["weight", "label"], lexer.here.line);
    let (is_strict, is_directed) = lexer.open_graph()?;
    network.directed = Some(is_directed);
    let (strict_edges, allowance) = (is_strict.then(HashMap::new), FREE_EDGES + EDGES_PER_BYTE * text.bytes.len());
    let mut parser = Parser {
        lexer,
        network,
        is_directed,
        strict_edges,
        mentions: Vec::new(),
        subgraphs: HashMap::new(),
        allowance,
    };
    parser.block(&mut Defaults { vertex: Mark::NONE, edge: Mark::NONE }, 1)?;
    *text = parser.lexer.after();
    *text = text.after(text.bytes.starts_with(b";").into());
    parser.network.finish()
}

/// The labels that `node [...]` and `edge [...]` give to what comes after them.
#[derive(Clone, Copy)]
struct Defaults {
    vertex: Mark,
    edge: Mark,
}

/// Some vertices, as stretches of the mentions.
type Group = Vec<Range<usize>>;

struct Parser<'a, 'b> {
    lexer: Lexer<'a>,
    network: Network<'b>,
    is_directed: bool,
    /// In a strict graph, the index of the edge between two vertices.
    strict_edges: Option<HashMap<[u32; 2], usize>>,
    /// Every vertex, each time it is named.
    mentions: Vec<u32>,
    /// A subgraph with a name may be opened again.
    subgraphs: HashMap<Cow<'a, [u8]>, (Group, Defaults)>,
    /// The work that subgraphs may still bring.
    allowance: usize,
}

impl Parser<'_, '_> {
    /// Reads from a `{` up to its `}`, which it leaves.
    fn block(&mut self, defaults: &mut Defaults, depth: usize) -> Result<()> {
        check_depth(depth, self.lexer.here.line)?;
        self.lexer.advance()?;
        while self.lexer.token != Token::Sign(b'}') {
            if !self.lexer.take(b';')? {
                self.statement(defaults, depth)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, defaults: &mut Defaults, depth: usize) -> Result<()> {
        let line = self.lexer.here.line;
        if self.lexer.token.is_keyword(&["node", "edge", "graph"]) {
            match self.lexer.advance()? {
                _ if self.lexer.token != Token::Sign(b'[') => return Err(self.lexer.expected("attributes in [...]")),
                word if word.is_keyword(&["node"]) => {
                    defaults.vertex =
                        defaults.vertex.then(attributes(&mut self.lexer, Some(&mut self.network.vertex_attributes))?)
                }
                word if word.is_keyword(&["edge"]) => {
                    defaults.edge =
                        defaults.edge.then(attributes(&mut self.lexer, Some(&mut self.network.edge_attributes))?)
                }
                _ => _ = attributes(&mut self.lexer, None)?,
            }
            return Ok(());
        }
        if self.lexer.after().bytes.starts_with(b"=") && self.lexer.name()?.is_some() {
            self.lexer.advance()?;
            return self.lexer.name()?.map(drop).ok_or_else(|| self.lexer.expected("a value"));
        }
        let mut ends = vec![self.end(*defaults, depth)?];
        while let Token::Link { directed } = self.lexer.token {
            if directed != self.is_directed {
                let cause = if directed {
                    "a graph has \"--\"; only a digraph has \"->\""
                } else {
                    "a digraph has \"->\", not \"--\""
                };
                return Err(malformed(cause).at(self.lexer.here.line, 0));
            }
            self.lexer.advance()?;
            let end = self.end(*defaults, depth)?;
            memory::push(&mut ends, end)?;
        }
        if let [only] = &ends[..] {
            let mark = attributes(&mut self.lexer, Some(&mut self.network.vertex_attributes))?;
            let members = if mark == Mark::NONE { Vec::new() } else { self.members(only, line)? };
            return members.into_iter().try_for_each(|vertex| self.network.mark(vertex, mark, line));
        }
        let mark = attributes(&mut self.lexer, Some(&mut self.network.edge_attributes))?;
        for pair in ends.windows(2) {
            let (tails, heads) = (self.members(&pair[0], line)?, self.members(&pair[1], line)?);
            self.spend(tails.len() * heads.len(), line)?;
            for ends in tails.iter().flat_map(|&from| heads.iter().map(move |&to| [from, to])) {
                self.edge(ends, defaults.edge, mark, line)?;
            }
        }
        Ok(())
    }

    /// Reads a subgraph, or vertices with commas between them.
    fn end(&mut self, defaults: Defaults, depth: usize) -> Result<Group> {
        let start = self.mentions.len();
        if self.lexer.token != Token::Sign(b'{') && !self.lexer.token.is_keyword(&["subgraph"]) {
            self.vertex(defaults)?;
            while self.lexer.take(b',')? {
                self.vertex(defaults)?;
            }
            return Ok(Vec::from_iter(Some(start..self.mentions.len())));
        }
        let name = if self.lexer.token == Token::Sign(b'{') {
            None
        } else {
            self.lexer.advance().and_then(|_| self.lexer.name())?
        };
        let (mut group, mut defaults) =
            name.as_ref().and_then(|name| self.subgraphs.remove(name)).unwrap_or((Vec::new(), defaults));
        if self.lexer.token == Token::Sign(b'{') {
            self.block(&mut defaults, depth + 1)?;
            self.lexer.advance()?;
        }
        memory::push(&mut group, start..self.mentions.len())?;
        if let Some(name) = name {
            self.spend(group.len(), self.lexer.here.line)?;
            self.subgraphs.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            self.subgraphs.insert(name, (group.clone(), defaults));
        }
        Ok(group)
    }

    fn vertex(&mut self, defaults: Defaults) -> Result<()> {
        let line = self.lexer.here.line;
        let name = self.lexer.name()?.ok_or_else(|| self.lexer.expected("a node or \"}\""))?;
        while self.lexer.take(b':')? {
            let port = self.lexer.name()?.ok_or_else(|| self.lexer.expected("a port"))?;
            self.network
                .draft
                .warnings
                .add(WarningKind::Ignored, line, || format!("ports such as {} are ignored", quoted(&port)));
        }
        let (vertex, is_new) = self.network.vertex(&name, line)?;
        if is_new {
            self.network.mark(vertex, defaults.vertex, line)?;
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

    fn edge(&mut self, [from, to]: [u32; 2], default: Mark, mark: Mark, line: u64) -> Result<()> {
        let key = if self.is_directed { [from, to] } else { [from.min(to), from.max(to)] };
        if let Some(&earlier) = self.strict_edges.as_ref().and_then(|edges| edges.get(&key)) {
            self.network.mark_edge(earlier, mark);
            return Ok(());
        }
        let index = self.network.edge([from, to], default.then(mark), None, line)?;
        if let Some(edges) = &mut self.strict_edges {
            edges.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            edges.insert(key, index);
        }
        Ok(())
    }
}

/// Reads any number of `[name=value, ...]`, and offers them to their owner.
fn attributes(lexer: &mut Lexer, mut owner: Option<&mut Attributes>) -> Result<Mark> {
    let mut mark = Mark::NONE;
    while lexer.take(b'[')? {
        while !lexer.take(b']')? {
            let line = lexer.here.line;
            let name = lexer.name()?.ok_or_else(|| lexer.expected("an attribute or \"]\""))?;
            let value = if lexer.take(b'=')? {
                lexer.name()?.ok_or_else(|| lexer.expected("a value"))?
            } else {
                b"true".into()
            };
            // `\N` is the node's own name, which Graphviz writes as the default label.
            if let Some(owner) = owner.as_mut().filter(|_| *value != *b"\\N") {
                let value = if owner.wants(&name) { unescaped(&value)? } else { value };
                mark = mark.then(owner.offer(&name, &value, line)?);
            }
            _ = lexer.take(b',')? || lexer.take(b';')?;
        }
    }
    Ok(mark)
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
