//! DIMACS: `p edge N M`, then `e U V` for an edge and `n V COLOUR` for a vertex, counting from 1.
//!
//! Also `a U V` for an arc, as in the shortest-path files, and bare pairs, as in the PACE files. A further `p` line
//! begins a further graph.

use std::io::Read;

use super::draft::{Draft, Finished, follow_directive};
use super::fields::{
    Words, color, expected, is_void, malformed, number, on_line, quoted, vertex_count, vertex_from_one,
};
use super::reader::Input;
use super::writer::{put, put_directive, put_edges};
use super::{Names, ReadOptions, WarningKind};
use crate::graph::Graph;
use crate::{Result, memory};

/// Reads the graph whose `p` line comes next, and leaves in `stated` what the comments say of the one after.
pub(super) fn read(input: &mut Input<impl Read>, given: ReadOptions, stated: &mut ReadOptions) -> Result<Finished> {
    let (mut problem, mut last) = (None::<Problem>, 0);
    while let Some((line, at)) = input.next()? {
        // Of all that DIMACS has, only a comment begins with a `c`, whatever follows it.
        if is_void(line) || line[0].eq_ignore_ascii_case(&b'c') {
            follow_directive(line, stated);
            last = at;
            continue;
        }
        match (&mut problem, line[0].eq_ignore_ascii_case(&b'p')) {
            (None, _) => problem = Some(Problem::new(line, at, std::mem::replace(stated, given)).map_err(on_line(at))?),
            (Some(problem), false) => problem.read_line(line, at).map_err(on_line(at))?,
            (Some(_), true) => {
                input.put_back();
                break;
            }
        }
    }
    problem.ok_or_else(|| malformed("there is no line such as \"p edge 10 15\"").at(last, 0))?.finish()
}

struct Problem {
    draft: Draft,
    line: u64,
    vertex_count: u32,
    stated_edges: Option<u64>,
    /// Vertices and their colours, with the lines that give them.
    colors: Vec<(u32, u32, u64)>,
    /// The name of the problem, if it is one whose `n` lines may mean something other than colours.
    unusual: Option<String>,
    has_arcs: bool,
}

impl Problem {
    fn new(text: &[u8], line: u64, options: ReadOptions) -> Result<Self> {
        let mut words = Words(text);
        let (Some(b"p" | b"P"), Some(name)) = (words.next(), words.next()) else {
            return Err(expected("a line such as \"p edge 10 15\" first", Some(text)));
        };
        let is_any = |names: &[&str]| names.iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()));
        if is_any(&["cnf", "wcnf", "sat"]) {
            return Err(malformed("this DIMACS file holds a formula, not a graph"));
        }
        if name[0].is_ascii_digit() {
            return Err(expected("the name of the problem, such as \"edge\"", Some(name)));
        }
        let vertex_count = vertex_count(number(words.next(), "the number of vertices")?)?;
        let stated_edges = words.next().map(|word| number(Some(word), "the number of edges")).transpose()?;
        let mut draft = Draft::new(options);
        if let Some(more) = words.next() {
            draft.warn(WarningKind::Ignored, line, || format!("{} after the counts is ignored", quoted(more)));
        }
        let unusual = (!is_any(&["edge", "edges", "col"])).then(|| quoted(name));
        Ok(Self { draft, line, vertex_count, stated_edges, colors: Vec::new(), unusual, has_arcs: false })
    }

    #[inline]
    fn read_line(&mut self, text: &[u8], line: u64) -> Result<()> {
        let mut words = Words(text);
        match words.next().unwrap_or_default() {
            b"e" | b"E" => self.read_edge(words, false, line),
            b"a" | b"A" => self.read_edge(words, true, line),
            [b'0'..=b'9', ..] => self.read_edge(Words(text), false, line),
            b"n" | b"N" => {
                let entry = (vertex_from_one(words.next(), self.vertex_count)?, color(words.next())?, line);
                if let Some(more) = words.next() {
                    return Err(expected("nothing after a vertex's colour", Some(more)));
                }
                if let Some(name) = self.unusual.take() {
                    let message = || format!("\"n\" lines were read as vertex colours, though the problem is {name}");
                    self.draft.warn(WarningKind::Doubt, line, message);
                }
                memory::push(&mut self.colors, entry)
            }
            // The specification's descriptions of geometry and parameters.
            word @ (b"d" | b"v" | b"x") => {
                self.draft.warn(WarningKind::Ignored, line, || format!("{} lines are ignored", quoted(word)));
                Ok(())
            }
            _ => Err(expected("a DIMACS line that starts with e, n or c", Some(text))),
        }
    }

    #[inline]
    fn read_edge(&mut self, mut words: Words, is_arc: bool, line: u64) -> Result<()> {
        if is_arc != self.has_arcs && self.draft.edge_count() > 0 {
            return Err(malformed("edges and arcs are mixed"));
        }
        self.has_arcs = is_arc;
        let ends =
            [vertex_from_one(words.next(), self.vertex_count)?, vertex_from_one(words.next(), self.vertex_count)?];
        let color = self.draft.color(words, line)?;
        self.draft.add(ends, color, line)
    }

    fn finish(mut self) -> Result<Finished> {
        if let Some(stated) = self.stated_edges {
            self.draft.check_stated_edges(stated, self.line);
        }
        self.draft.options.directed |= self.has_arcs;
        let colors = self.vertex_colors()?;
        self.draft.finish(self.vertex_count, colors.as_deref(), Names::from_base(1)).map_err(on_line(self.line))
    }

    fn vertex_colors(&self) -> Result<Option<Vec<u32>>> {
        if self.colors.is_empty() {
            return Ok(None);
        }
        let mut colors = memory::filled(self.vertex_count as usize, 0)?;
        self.colors.iter().rev().for_each(|&(vertex, color, _)| colors[vertex as usize] = color);
        match self.colors.iter().find(|&&(vertex, color, _)| colors[vertex as usize] != color) {
            Some(&(vertex, _, line)) => Err(malformed(format!("vertex {} has two colours", vertex + 1)).at(line, 0)),
            None => Ok(Some(colors)),
        }
    }
}

pub(super) fn write(graph: &Graph, out: &mut Vec<u8>) -> Result<()> {
    put_directive(graph, "c rankle:", false, out)?;
    put(out, format!("p edge {} {}\n", graph.vertex_count(), graph.edge_count()).as_bytes())?;
    for (vertex, &color) in (1u32..).zip(graph.vertex_colors().unwrap_or_default()).filter(|(_, color)| **color != 0) {
        put(out, format!("n {vertex} {color}\n").as_bytes())?;
    }
    put_edges(graph, b"e ", &Names::from_base(1), out)
}
