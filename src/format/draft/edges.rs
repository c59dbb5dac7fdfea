//! The edges and labels that a file lists, and the graph that they make.

use super::labels::Labels;
use super::repeats::Edges;
use crate::base::text::Texts;
use crate::format::fields::{ambiguous, expected, likely_cause, malformed, on_line, quoted};
use crate::format::names::Names;
use crate::format::put::Labeller;
use crate::format::settings::{Settings, Weights};
use crate::format::warning::{WarningKind, Warnings};
use crate::graph::label::Legend;
use crate::graph::{Graph, limits};
use crate::{Result, memory};

/// In place of a label's identifier, for an edge that has none.
const NO_LABEL: u32 = u32::MAX;

/// A graph with all that its file says about it.
pub(crate) struct Finished {
    pub(crate) graph: Graph,
    pub(crate) names: Names,
    pub(crate) warnings: Warnings,
}

#[derive(Default)]
pub(crate) struct Draft {
    /// The line on which the graph begins.
    pub(crate) line: u64,
    pub(crate) vertex_count: u32,
    pub(crate) names: Names,
    /// What the file says of edges that do not state their own direction. If it says nothing, the options decide.
    pub(crate) directed: Option<bool>,
    /// Edges of this format are undirected by custom, so it is no sign of direction if some are listed both ways.
    pub(crate) is_seldom_directed: bool,
    /// If the edges are the entries of a matrix, a key to each one's value. Unless the file says that the graph is
    /// directed, a symmetric matrix has one undirected edge for each two entries.
    pub(crate) entries: Option<Vec<u64>>,
    /// The format itself says that repeats are parallel edges.
    pub(crate) states_repeats: bool,
    /// The number of edges that a comment announces, and its line.
    pub(crate) announced: Option<(u64, u64)>,
    /// An edge's weight is read as its label, if it has one.
    pub(crate) takes_weights: bool,
    /// A weight of 1 only says that there is an edge.
    pub(crate) one_is_plain: bool,
    pub(crate) edge_labels: Labels,
    pub(crate) vertex_labels: Labels,
    /// A vertex without a label has colour 0, and not the empty label.
    pub(crate) zero_is_default: bool,
    pub(crate) warnings: Warnings,
    pub(crate) settings: Settings,
    pub(crate) ends: Vec<[u32; 2]>,
    /// These two are beside `ends`, up to the last edge that has one.
    labels: Vec<u32>,
    directions: Vec<Option<bool>>,
    lines: Vec<u32>,
    /// Vertices with their labels, and the lines that give them.
    marks: Vec<(u32, u32, u64)>,
}

impl Draft {
    pub(crate) fn new(settings: &Settings, line: u64) -> Self {
        let (header, mut draft) = (settings.header, Self { line, settings: settings.clone(), ..Self::default() });
        (draft.directed, draft.takes_weights) =
            (header.direction(), settings.reads_weights() || settings.weights == Weights::Keep);
        (draft.edge_labels.are_own, draft.vertex_labels.are_own) = (header.has_own_labels, header.has_own_labels);
        draft
    }

    pub(crate) fn edge_count(&self) -> u64 {
        self.ends.len() as u64
    }

    /// Reads what follows an edge's ends, and returns its label.
    #[inline]
    pub(crate) fn label(
        &mut self,
        mut columns: impl Iterator<Item = impl AsRef<[u8]>>,
        line: u64,
    ) -> Result<Option<u32>> {
        let text = if self.takes_weights { columns.next() } else { None };
        if text.is_none() && self.settings.reads_weights() {
            return Err(expected("the edge's colour or label", None));
        }
        columns.next().inspect(|unread| self.warn_of_column(None, unread.as_ref(), line));
        text.map(|text| self.edge_labels.identify(text.as_ref(), line)).transpose()
    }

    /// Warns that a column is not read.
    #[inline]
    pub(crate) fn warn_of_column(&mut self, title: Option<&[u8]>, cell: &[u8], line: u64) {
        let (kind, place) = match self.takes_weights {
            true => (WarningKind::Ignored, "a fourth column"),
            false => (WarningKind::ThirdColumn, "the third column"),
        };
        self.warnings.add(kind, line, || {
            let column = title.map_or_else(|| place.into(), |title| format!("the column {}", quoted(title)));
            format!("{column} is ignored (here {}{})", quoted(cell), likely_cause(cell))
        });
    }

    /// Adds an edge. Its label is an identifier from `edge_labels`.
    #[inline]
    pub(crate) fn add(&mut self, ends: [u32; 2], label: Option<u32>, line: u64) -> Result<()> {
        limits::check(0, self.edge_count() + 1)?;
        if let Some(label) = label {
            set(&mut self.labels, self.ends.len(), label, NO_LABEL)?;
        }
        memory::push(&mut self.lines, line.try_into().unwrap_or(u32::MAX))?;
        memory::push(&mut self.ends, ends)
    }

    /// Takes note of what the latest edge says of its own direction.
    #[inline]
    pub(crate) fn direct(&mut self, directed: Option<bool>) -> Result<()> {
        directed.map_or(Ok(()), |_| set(&mut self.directions, self.ends.len() - 1, directed, None))
    }

    pub(super) fn set_label(&mut self, edge: usize, label: u32) -> Result<()> {
        set(&mut self.labels, edge, label, NO_LABEL)
    }

    /// Gives a vertex its label. Another line may repeat it, but not contradict it.
    pub(crate) fn mark(&mut self, vertex: u32, label: u32, line: u64) -> Result<()> {
        memory::push(&mut self.marks, (vertex, label, line))
    }

    pub(crate) fn check_stated_edges(&mut self, stated: u64, listed: u64, line: u64) {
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

    /// Whether any edge is directed, by the file or by the options.
    pub(crate) fn has_arcs(&self) -> bool {
        !self.settings.undirected && self.first_edge(true).is_some()
    }

    pub(crate) fn finish(self) -> Result<Finished> {
        let line = self.line;
        self.build().map_err(on_line(line))
    }

    fn build(mut self) -> Result<Finished> {
        let (edges, listed) = (self.edge_colors()?, self.edge_count());
        let (vertex_colors, vertices) = self.vertex_colors()?;
        self.fold_matrix()?;
        let is_open = self.directed.is_none() && self.directions.is_empty() && !self.settings.says_direction();
        let is_directed = self.settle_direction()?;
        let (directed, mut is_uneven) = (is_directed && !self.settings.undirected, false);
        if !(self.settings.multigraph || self.states_repeats && directed == is_directed) {
            let (ends, colors) = (&mut self.ends, &mut self.labels);
            let edges = Edges { vertex_count: self.vertex_count, ends, colors, lines: &self.lines, directed };
            is_uneven = edges.merge(&mut self.warnings)?;
        }
        let mention = self.settings.header.doubt().zip(Some("this speaks of a directed graph"));
        let uneven =
            (is_uneven && !self.is_seldom_directed).then_some((self.line, "only some edges are listed both ways"));
        if let Some((line, sign)) = mention.or(uneven).filter(|_| is_open) {
            let message = || format!("{sign}, but the graph was read as undirected; say --directed or --undirected");
            self.warnings.add(WarningKind::Direction, line, message);
        }
        // Some count an edge once though they list it both ways, and some the other way round.
        if let Some((stated, line)) = self.announced.filter(|(n, _)| ![self.edge_count(), 2 * listed].contains(n)) {
            self.check_stated_edges(stated, listed, line);
        }
        drop(self.lines);
        let builder = Graph::builder(self.vertex_count, &self.ends).directed(directed);
        let builder = builder.edge_colors((!self.labels.is_empty()).then_some(&self.labels[..]));
        let graph = builder.vertex_colors(vertex_colors.as_deref()).build()?.with_legend(Legend { vertices, edges });
        Ok(Finished { graph, names: self.names, warnings: self.warnings })
    }

    fn is_arc(&self, edge: usize) -> bool {
        self.directions.get(edge).copied().flatten().or(self.directed).unwrap_or(self.settings.directed)
    }

    fn first_edge(&self, is_arc: bool) -> Option<usize> {
        (0..self.ends.len().min(self.directions.len() + 1)).find(|&edge| self.is_arc(edge) == is_arc)
    }

    /// Tells whether the graph is directed. An undirected edge among arcs becomes two arcs.
    fn settle_direction(&mut self) -> Result<bool> {
        let (Some(arc), Some(plain)) = (self.first_edge(true), self.first_edge(false)) else {
            return Ok(self.is_arc(0));
        };
        if !self.settings.says_direction() {
            let cause = "directed and undirected edges are mixed; \
                         --directed reads an undirected edge as two arcs, and --undirected drops all direction";
            return Err(ambiguous(cause).at(self.lines[arc.max(plain)].into(), 0));
        }
        for edge in 0..self.ends.len() {
            let [from, to] = self.ends[edge];
            if self.settings.directed && !self.is_arc(edge) && from != to {
                self.add([to, from], self.labels.get(edge).copied(), self.lines[edge].into())?;
            }
        }
        Ok(true)
    }

    /// Settles a matrix's direction, and leaves one triangle if it is undirected.
    fn fold_matrix(&mut self) -> Result<()> {
        let Some(values) = self.entries.take() else { return Ok(()) };
        let triangle = |is_upper: bool| {
            let all = self.ends.iter().enumerate().filter(move |(_, [from, to])| from != to && (from < to) == is_upper);
            let value = |edge: usize| self.labels.get(edge).map_or(values[edge], |&color| color.into());
            all.map(move |(edge, &[from, to])| (from.min(to), from.max(to), value(edge)))
        };
        let sorted =
            |is_upper| memory::collect(triangle(is_upper)).map(|mut entries| (entries.sort_unstable(), entries).1);
        let is_symmetric = !self.directed.unwrap_or(self.settings.directed)
            && triangle(true).count() == triangle(false).count()
            && sorted(true)? == sorted(false)?;
        self.directed = Some(!is_symmetric && self.directed != Some(false));
        if is_symmetric {
            for list in [&mut self.labels, &mut self.lines] {
                let mut ends = self.ends.iter();
                list.retain(|_| ends.next().is_some_and(|[from, to]| from <= to));
            }
            self.ends.retain(|[from, to]| from <= to);
        }
        Ok(())
    }

    /// Turns the edges' labels into colours, and returns what those stand for.
    fn edge_colors(&mut self) -> Result<Texts> {
        let is_asked = self.settings.edge_colors || self.settings.edge_label.is_some();
        if self.settings.weights == Weights::Drop {
            self.labels.clear();
            self.warnings.remove(WarningKind::ThirdColumn);
        }
        for edge in (0..self.ends.len()).take(if self.labels.is_empty() { 0 } else { usize::MAX }) {
            if self.labels.get(edge).is_none_or(|&label| label == NO_LABEL) {
                let empty = self.edge_labels.missing(self.lines[edge].into())?;
                self.set_label(edge, empty)?;
            }
        }
        let legend = self.edge_labels.finish(&mut self.labels, "an edge", &mut self.warnings)?;
        if self.one_is_plain && !is_asked && legend.is_empty() && self.labels.iter().all(|&color| color == 1) {
            self.labels.clear();
        }
        Ok(legend)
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

/// Sets an item of a list, which grows with `filler` as far as it must.
#[inline]
fn set<T: Copy>(list: &mut Vec<T>, at: usize, item: T, filler: T) -> Result<()> {
    while list.len() <= at {
        memory::push(list, filler)?;
    }
    list[at] = item;
    Ok(())
}

/// A graph that came on one line, without the directions or the labels that the settings drop.
pub(crate) fn redraft(graph: &Graph, settings: &Settings, line: u64) -> Result<Finished> {
    let (mut draft, mut labels) = (Draft::new(settings, line), Labeller::new(graph));
    (draft.vertex_count, draft.directed, draft.states_repeats) =
        (graph.vertex_count(), Some(graph.is_directed()), true);
    (draft.edge_labels.are_own, draft.vertex_labels.are_own) = (true, true);
    for edge in graph.edges() {
        let label = draft.edge_labels.identify(labels.of_edge(edge), line)?;
        draft.add([edge.from, edge.to], Some(label), line)?;
    }
    for vertex in (0..graph.vertex_count()).take_while(|_| graph.has_vertex_labels()) {
        let label = draft.vertex_labels.identify(labels.of_vertex(vertex), line)?;
        draft.mark(vertex, label, line)?;
    }
    draft.finish()
}
