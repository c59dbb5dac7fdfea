//! The edges and labels that a file lists, and the graph that they make.

use super::labels::Labels;
use super::repeats::Edges;
use crate::base::text::Texts;
use crate::format::fields::{expected, likely_cause, malformed, on_line, quoted};
use crate::format::names::Names;
use crate::format::put::Labeller;
use crate::format::settings::Settings;
use crate::format::warning::{WarningKind, Warnings};
use crate::graph::label::Legend;
use crate::graph::{Graph, limits};
use crate::{Result, memory};

/// A graph with all that its file says about it.
pub(crate) struct Finished {
    pub(crate) graph: Graph,
    pub(crate) names: Names,
    pub(crate) warnings: Warnings,
}

pub(crate) struct Draft {
    /// The line on which the graph begins.
    pub(crate) line: u64,
    pub(crate) vertex_count: u32,
    pub(crate) names: Names,
    pub(crate) directed: bool,
    /// The format itself says that repeats are parallel edges.
    pub(crate) states_repeats: bool,
    pub(crate) has_edge_labels: bool,
    pub(crate) edge_labels: Labels,
    pub(crate) vertex_labels: Labels,
    /// A vertex without a label has colour 0, and not the empty label.
    pub(crate) zero_is_default: bool,
    pub(crate) warnings: Warnings,
    pub(super) ends: Vec<[u32; 2]>,
    /// Beside `ends`, if edges have labels.
    pub(super) labels: Vec<u32>,
    pub(super) lines: Vec<u32>,
    /// Vertices with their labels, and the lines that give them.
    marks: Vec<(u32, u32, u64)>,
    undirected: bool,
    multigraph: bool,
}

impl Draft {
    pub(crate) fn new(settings: &Settings, line: u64) -> Self {
        let labels = || {
            let mut labels = Labels::default();
            labels.are_own = settings.header.has_own_labels;
            labels
        };
        Self {
            line,
            vertex_count: 0,
            names: Names::default(),
            directed: settings.options.directed,
            states_repeats: false,
            has_edge_labels: settings.reads_weights(),
            edge_labels: labels(),
            vertex_labels: labels(),
            zero_is_default: false,
            warnings: Warnings::default(),
            ends: Vec::new(),
            labels: Vec::new(),
            lines: Vec::new(),
            marks: Vec::new(),
            undirected: settings.options.undirected,
            multigraph: settings.options.multigraph,
        }
    }

    pub(crate) fn edge_count(&self) -> u64 {
        self.ends.len() as u64
    }

    pub(crate) fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    /// Reads what follows an edge's ends, and returns its label.
    #[inline]
    pub(crate) fn label(&mut self, mut columns: impl Iterator<Item = impl AsRef<[u8]>>, line: u64) -> Result<u32> {
        let mut label = 0;
        if self.has_edge_labels {
            let text = columns.next().ok_or_else(|| expected("the edge's colour or label", None))?;
            label = self.edge_labels.identify(text.as_ref(), line)?;
        }
        if let Some(unread) = columns.next() {
            self.warn_of_column(None, unread.as_ref(), line);
        }
        Ok(label)
    }

    /// Warns that a column is not read.
    #[inline]
    pub(crate) fn warn_of_column(&mut self, title: Option<&[u8]>, cell: &[u8], line: u64) {
        let (kind, place) = match self.has_edge_labels {
            true => (WarningKind::Ignored, "a fourth column"),
            false => (WarningKind::ThirdColumn, "the third column"),
        };
        self.warnings.add(kind, line, || {
            let column = title.map_or_else(|| place.into(), |title| format!("the column {}", quoted(title)));
            format!("{column} is ignored (here {}{})", quoted(cell), likely_cause(cell))
        });
    }

    #[inline]
    pub(crate) fn add(&mut self, ends: [u32; 2], label: u32, line: u64) -> Result<()> {
        limits::check(0, self.edge_count() + 1)?;
        if self.has_edge_labels {
            memory::push(&mut self.labels, label)?;
        }
        memory::push(&mut self.lines, line.try_into().unwrap_or(u32::MAX))?;
        memory::push(&mut self.ends, ends)
    }

    /// Gives a vertex its label. Another line may repeat it, but not contradict it.
    pub(crate) fn mark(&mut self, vertex: u32, label: u32, line: u64) -> Result<()> {
        memory::push(&mut self.marks, (vertex, label, line))
    }

    pub(crate) fn check_stated_edges(&mut self, stated: u64, line: u64) {
        let listed = self.edge_count();
        if stated != listed {
            self.warnings.add(WarningKind::EdgeCount, line, || {
                format!("{stated} edges are announced but {listed} are listed; all those listed were read")
            });
        }
    }

    pub(crate) fn renumber(&mut self, new: impl Fn(u32) -> u32) {
        self.ends.iter_mut().for_each(|ends| *ends = ends.map(&new));
        self.marks.iter_mut().for_each(|(vertex, ..)| *vertex = new(*vertex));
    }

    pub(crate) fn move_lines(&mut self, new: impl Fn(u64) -> u64) {
        self.line = new(self.line);
        self.lines.iter_mut().for_each(|line| *line = new((*line).into()).try_into().unwrap_or(u32::MAX));
        self.warnings.move_lines(new);
    }

    /// The directed graph of the edges as they are listed, without labels or repeats.
    pub(crate) fn arcs(&self) -> Result<Graph> {
        Graph::builder(self.vertex_count, &self.ends).directed(true).merge_repeats(true).build()
    }

    pub(crate) fn finish(self) -> Result<Finished> {
        let line = self.line;
        self.build().map_err(on_line(line))
    }

    fn build(mut self) -> Result<Finished> {
        let edges = self.edge_labels.finish(&mut self.labels, "an edge", &mut self.warnings)?;
        let (vertex_colors, vertices) = self.vertex_colors()?;
        let directed = self.directed && !self.undirected;
        if !(self.multigraph || self.states_repeats && directed == self.directed) {
            let edges = Edges { ends: &mut self.ends, colors: &mut self.labels, lines: &self.lines, directed };
            edges.merge(&mut self.warnings)?;
        }
        drop(self.lines);
        let builder = Graph::builder(self.vertex_count, &self.ends).directed(directed);
        let builder = builder.edge_colors(self.has_edge_labels.then_some(&self.labels[..]));
        let graph = builder.vertex_colors(vertex_colors.as_deref()).build()?;
        Ok(Finished {
            graph: graph.with_legend(Legend { vertices, edges }),
            names: self.names,
            warnings: self.warnings,
        })
    }

    fn vertex_colors(&mut self) -> Result<(Option<Vec<u32>>, Texts)> {
        if self.marks.is_empty() {
            return Ok(Default::default());
        }
        // First each vertex's place among the labels, which end with the default if a vertex needs it.
        let mut labels = memory::collect(self.marks.iter().map(|&(_, label, _)| label))?;
        let mut colors = memory::filled(self.vertex_count as usize, labels.len() as u32)?;
        self.marks.iter().enumerate().rev().for_each(|(place, &(vertex, ..))| colors[vertex as usize] = place as u32);
        if colors.contains(&(labels.len() as u32)) {
            let default = if self.zero_is_default { 0 } else { self.vertex_labels.missing(self.line)? };
            memory::push(&mut labels, default)?;
        }
        let legend = self.vertex_labels.finish(&mut labels, "a vertex", &mut self.warnings)?;
        colors.iter_mut().for_each(|color| *color = labels[*color as usize]);
        let mut marks = self.marks.iter().zip(labels);
        let Some((&(vertex, _, line), _)) = marks.find(|&(&(vertex, ..), color)| colors[vertex as usize] != color)
        else {
            return Ok((Some(colors), legend));
        };
        let mut name = Vec::new();
        self.names.write(vertex, &mut name)?;
        let name = if self.names.word(vertex).is_some() { quoted(&name) } else { name.escape_ascii().to_string() };
        Err(malformed(format!("vertex {name} has two colours")).at(line, 0))
    }
}

/// A directed graph that came on one line, without its directions.
pub(crate) fn undirected(graph: &Graph, settings: &Settings, line: u64) -> Result<Finished> {
    let mut draft = Draft::new(settings, line);
    (draft.vertex_count, draft.has_edge_labels) = (graph.vertex_count(), true);
    (draft.edge_labels.are_own, draft.vertex_labels.are_own) = (true, true);
    let mut labels = Labeller::new(graph);
    for edge in graph.edges() {
        let label = draft.edge_labels.identify(labels.of_edge(edge), line)?;
        draft.add([edge.from, edge.to], label, line)?;
    }
    for vertex in (0..graph.vertex_count()).take_while(|_| graph.has_vertex_labels()) {
        let label = draft.vertex_labels.identify(labels.of_vertex(vertex), line)?;
        draft.mark(vertex, label, line)?;
    }
    draft.finish()
}
