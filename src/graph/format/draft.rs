//! A graph as a file lists it, an edge a line: what DIMACS, edge lists and Matrix Market have in common.

use super::fields::{Words, color, quoted};
use super::{FirstLine, Format, Names, ReadOptions, Warning, WarningKind};
use crate::graph::{Graph, limits};
use crate::{Result, memory};

/// Follows a comment line such as `c rankle: directed multigraph edge-colors`, if `comment` is one. Such a line says
/// what a DIMACS file or an edge list has no other way to say.
pub(super) fn follow_directive(comment: &[u8], options: &mut ReadOptions) {
    let Some(words) = comment.get(1..).and_then(|rest| rest.trim_ascii().strip_prefix(b"rankle:")) else {
        return;
    };
    for word in Words(words) {
        match word {
            b"directed" => options.directed = true,
            b"multigraph" => options.multigraph = true,
            b"edge-colors" => options.edge_colors = true,
            b"edge-list" => {
                options.format.get_or_insert(Format::EdgeList);
                options.first_line.get_or_insert(FirstLine::Edge);
            }
            _ => {}
        }
    }
}

/// A graph with all that its file says about it.
pub(super) struct Finished {
    pub(super) graph: Graph,
    pub(super) names: Names,
    pub(super) warnings: Vec<Warning>,
}

#[derive(Clone, Copy)]
struct Listed {
    ends: [u32; 2],
    color: u32,
    line: u32,
}

pub(super) struct Draft {
    pub(super) options: ReadOptions,
    edges: Vec<Listed>,
    warnings: Vec<Warning>,
}

impl Draft {
    pub(super) fn new(options: ReadOptions) -> Self {
        Self { options, edges: Vec::new(), warnings: Vec::new() }
    }

    pub(super) fn edge_count(&self) -> u64 {
        self.edges.len() as u64
    }

    /// Records a warning. Where any line could bring one, only the first of its kind is kept.
    pub(super) fn warn(&mut self, kind: WarningKind, line: u64, message: impl FnOnce() -> String) {
        match self.warnings.iter_mut().find(|warning| warning.kind == kind && kind != WarningKind::Doubt) {
            Some(earlier) if earlier.line <= line => {}
            Some(later) => (later.line, later.message) = (line, message()),
            None => self.warnings.push(Warning { kind, line, message: message() }),
        }
    }

    /// Reads what follows an edge's ends, and returns its colour.
    #[inline]
    pub(super) fn color<'a>(&mut self, mut columns: impl Iterator<Item = &'a [u8]>, line: u64) -> Result<u32> {
        let (color, kind) = match self.options.edge_colors {
            true => (color(columns.next())?, WarningKind::Ignored),
            false => (0, WarningKind::ThirdColumn),
        };
        if let Some(unread) = columns.find(|column| !column.is_empty()) {
            let which = if kind == WarningKind::ThirdColumn { "the third column" } else { "a fourth column" };
            self.warn(kind, line, || format!("{which} is ignored (here {})", quoted(unread)));
        }
        Ok(color)
    }

    #[inline]
    pub(super) fn add(&mut self, ends: [u32; 2], color: u32, line: u64) -> Result<()> {
        limits::check(0, self.edge_count() + 1)?;
        memory::push(&mut self.edges, Listed { ends, color, line: line.try_into().unwrap_or(u32::MAX) })
    }

    pub(super) fn check_stated_edges(&mut self, stated: u64, line: u64) {
        let listed = self.edge_count();
        if stated != listed {
            self.warn(WarningKind::EdgeCount, line, || {
                format!("{stated} edges are announced but {listed} are listed; all those listed were read")
            });
        }
    }

    pub(super) fn renumber(&mut self, new: impl Fn(u32) -> u32) {
        self.edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(&new));
    }

    pub(super) fn finish(mut self, vertex_count: u32, vertex_colors: Option<&[u32]>, names: Names) -> Result<Finished> {
        if !self.options.multigraph {
            self.merge();
        }
        let ends = memory::collect(self.edges.iter().map(|edge| edge.ends))?;
        let colors = self.options.edge_colors.then(|| memory::collect(self.edges.iter().map(|edge| edge.color)));
        drop(self.edges);
        let builder = Graph::builder(vertex_count, &ends).directed(self.options.directed).vertex_colors(vertex_colors);
        let graph = builder.edge_colors(colors.transpose()?.as_deref()).build()?;
        self.warnings.sort_by_key(|warning| warning.line);
        Ok(Finished { graph, names, warnings: self.warnings })
    }

    /// Keeps one of the edges that share their ends and colour. Listing both directions is a convention, and passes;
    /// listing the same direction twice may be a parallel edge, and draws a warning.
    fn merge(&mut self) {
        let directed = self.options.directed;
        let identity = |&Listed { ends: [from, to], color, .. }: &Listed| {
            let [first, second] = if directed || from <= to { [from, to] } else { [to, from] };
            u128::from(first) << 64 | u128::from(second) << 32 | u128::from(color)
        };
        self.edges.sort_unstable_by_key(|edge| identity(edge) << 1 | u128::from(edge.ends[0] > edge.ends[1]));
        let (mut repeats, mut earliest) = (0, [u32::MAX; 2]);
        for same in self.edges.chunk_by_mut(|a, b| (a.ends, a.color) == (b.ends, b.color)).filter(|run| run.len() > 1) {
            same.sort_unstable_by_key(|edge| edge.line);
            repeats += same.len() - 1;
            earliest = earliest.min([same[1].line, same[0].line]);
        }
        if repeats > 0 {
            self.warn(WarningKind::RepeatedEdge, earliest[0].into(), || {
                format!("this repeats the edge on line {}; repeats ({repeats} in all) were merged", earliest[1])
            });
        }
        self.edges.dedup_by_key(|edge| identity(edge));
    }
}
