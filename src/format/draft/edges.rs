//! The edges and labels that a file lists, and the graph that they make.

use super::labels::Labels;
use super::repeats::Edges;
use crate::format::toolkit::*;
use crate::graph::label::Legend;
use crate::graph::{Graph, limits};

/// In place of a label's identifier, for an edge that has none.
pub(super) const NO_LABEL: u32 = u32::MAX;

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
    /// The edges are a matrix's entries. Unless the file says that it is directed, a symmetric one is undirected.
    pub(crate) is_matrix: bool,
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
    pub(super) labels: Vec<u32>,
    directions: Vec<Option<bool>>,
    lines: Vec<u32>,
    /// For each entry of a matrix, the bits of its value.
    values: Vec<u64>,
    /// Vertices with their labels, and the lines that give them.
    pub(super) marks: Vec<(u32, u32, u64)>,
}

impl Draft {
    pub(crate) fn new(settings: &Settings, line: u64) -> Self {
        let (header, mut draft) = (settings.header, Self { line, settings: settings.clone(), ..Self::default() });
        draft.directed = header.direction();
        draft.takes_weights = settings.reads_weights() || settings.weights == Weights::Keep;
        (draft.edge_labels.are_own, draft.vertex_labels.are_own) = (header.has_own_labels, header.has_own_labels);
        draft
    }

    pub(crate) fn edge_count(&self) -> u64 {
        self.ends.len() as u64
    }

    /// Says that labels come from the cells of a table with this separator.
    pub(crate) fn expect_cells(&mut self, separator: Option<u8>) {
        (self.edge_labels.table, self.vertex_labels.table) = (Some(separator), Some(separator));
    }

    /// Warns that a column is not read.
    #[inline]
    pub(crate) fn warn_of_column(&mut self, title: Option<&[u8]>, cell: &[u8], line: u64) {
        let kind = if self.takes_weights { WarningKind::Ignored } else { WarningKind::ThirdColumn };
        let place = if self.takes_weights { "a fourth column" } else { "the third column" };
        self.warnings.add(kind, line, || {
            let column = title.map_or_else(|| place.into(), |title| format!("the column {}", quoted(title)));
            format!("{column} is ignored (here {})", described(cell))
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

    /// Adds the edge for an entry of a matrix, whose value is `number` as far as a double can tell.
    #[inline]
    pub(crate) fn add_entry(&mut self, ends: [u32; 2], entry: &[u8], number: f64, line: u64) -> Result<()> {
        let is_spelled = self.takes_weights || number.is_nan();
        let label = is_spelled.then(|| self.edge_labels.identify(entry, line)).transpose()?;
        if !self.takes_weights && number != 1.0 {
            caution!(self.warnings, ThirdColumn, line, "the weight in each entry is ignored (here {})", quoted(entry));
        }
        if self.is_matrix {
            memory::push(&mut self.values, label.map_or(number.to_bits(), u64::from))?;
        }
        self.add(ends, label.filter(|_| self.takes_weights), line)
    }

    /// Takes note of what the latest edge says of its own direction.
    #[inline]
    pub(crate) fn direct(&mut self, directed: Option<bool>) -> Result<()> {
        directed.map_or(Ok(()), |_| set(&mut self.directions, self.ends.len() - 1, directed, None))
    }

    /// Gives a vertex its label. Another line may repeat it, but not contradict it.
    pub(crate) fn label_vertex(&mut self, vertex: u32, label: &[u8], line: u64) -> Result<()> {
        memory::push(&mut self.marks, (vertex, self.vertex_labels.identify(label, line)?, line))
    }

    pub(crate) fn check_stated_edges(&mut self, stated: u64, listed: u64, line: u64) {
        if stated != listed {
            caution!(self.warnings, EdgeCount, line, "{stated} edges are announced but {listed} are listed");
        }
    }

    pub(crate) fn renumber(&mut self, new: impl Fn(u32) -> u32) {
        self.ends.iter_mut().for_each(|ends| *ends = ends.map(&new));
        self.marks.iter_mut().for_each(|(vertex, ..)| *vertex = new(*vertex));
    }

    pub(crate) fn finish(mut self) -> Result<(Graph, Names, Warnings)> {
        let (edges, listed) = (self.edge_colors()?, self.edge_count());
        let (vertex_colors, vertices) = self.vertex_colors()?;
        self.is_matrix.then(|| self.fold_matrix()).transpose()?;
        let is_open = self.directed.is_none() && self.directions.is_empty() && !self.settings.says_direction();
        let is_directed = self.settle_direction()?;
        let (directed, mut is_uneven) = (is_directed && !self.settings.undirected, false);
        if !(self.settings.multigraph || self.states_repeats && directed == is_directed) {
            let (ends, colors) = (&mut self.ends, &mut self.labels);
            let edges = Edges { vertex_count: self.vertex_count, ends, colors, lines: &self.lines, directed };
            is_uneven = edges.merge(&mut self.warnings)?;
        }
        let mention = self.settings.header.doubt();
        if is_open && (mention.is_some() || is_uneven && !self.is_seldom_directed) {
            let sign = mention.map_or("only some edges are listed both ways", |_| "this speaks of a directed graph");
            let doubt = "but the graph was read as undirected; say --directed or --undirected";
            caution!(self.warnings, Direction, mention.unwrap_or(self.line), "{sign}, {doubt}");
        }
        // Some count an edge once though they list it both ways.
        if let Some((stated, line)) = self.announced.filter(|&(stated, _)| stated != self.edge_count()) {
            self.check_stated_edges(stated, listed, line);
        }
        drop(self.lines);
        let builder = Graph::builder(self.vertex_count, &self.ends).directed(directed);
        let builder = builder.edge_colors((!self.labels.is_empty()).then_some(&self.labels[..]));
        let graph = builder.vertex_colors(vertex_colors.as_deref()).build()?.with_legend(Legend { vertices, edges });
        Ok((graph, self.names, self.warnings))
    }

    fn is_arc(&self, edge: usize) -> bool {
        self.directions.get(edge).copied().flatten().or(self.directed).unwrap_or(self.settings.directed)
    }

    /// The first edge that is an arc, by the file or by the options, or else the first that is none.
    pub(crate) fn first_edge(&self, is_arc: bool) -> Option<usize> {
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
        let triangle = |is_upper: bool| {
            let all = self.ends.iter().enumerate().filter(move |(_, [from, to])| from != to && (from < to) == is_upper);
            let value = |edge: usize| self.labels.get(edge).map_or(self.values[edge], |&color| color.into());
            all.map(move |(edge, &[from, to])| (from.min(to), from.max(to), value(edge)))
        };
        let mut is_symmetric = !self.is_arc(0) && triangle(true).count() == triangle(false).count();
        if is_symmetric {
            let mut both = [memory::collect(triangle(true))?, memory::collect(triangle(false))?];
            both.iter_mut().for_each(|entries| entries.sort_unstable());
            is_symmetric = both[0] == both[1];
        }
        self.directed = Some(!is_symmetric && self.directed != Some(false));
        for list in [&mut self.labels, &mut self.lines] {
            let mut ends = self.ends.iter();
            list.retain(|_| ends.next().is_some_and(|[from, to]| from <= to || !is_symmetric));
        }
        self.ends.retain(|[from, to]| from <= to || !is_symmetric);
        Ok(())
    }

    /// Turns the edges' labels into colours, and returns what those stand for.
    fn edge_colors(&mut self) -> Result<Texts> {
        if self.settings.weights == Weights::Drop {
            self.labels.clear();
        }
        for edge in (0..self.ends.len()).take(if self.labels.is_empty() { 0 } else { usize::MAX }) {
            if self.labels.get(edge).is_none_or(|&label| label == NO_LABEL) {
                let empty = self.edge_labels.identify(b"", self.lines[edge].into())?;
                set(&mut self.labels, edge, empty, NO_LABEL)?;
            }
        }
        let legend = self.edge_labels.finish(&mut self.labels, "an edge", &mut self.warnings)?;
        let are_ones = legend.is_empty() && self.labels.iter().all(|&color| color == 1);
        if are_ones && self.one_is_plain && !self.settings.asks_for_label() {
            self.labels.clear();
        }
        Ok(legend)
    }

    fn vertex_colors(&mut self) -> Result<(Option<Vec<u32>>, Texts)> {
        if self.marks.is_empty() {
            return Ok(Default::default());
        }
        // Each vertex's first label, and after those every label that was given.
        let (count, default) = (self.vertex_count as usize, if self.zero_is_default { &b"0"[..] } else { b"" });
        let mut colors = memory::filled(count + self.marks.len(), self.vertex_labels.identify(default, self.line)?)?;
        for (place, &(vertex, label, _)) in self.marks.iter().enumerate().rev() {
            (colors[vertex as usize], colors[count + place]) = (label, label);
        }
        let legend = self.vertex_labels.finish(&mut colors, "a vertex", &mut self.warnings)?;
        let mut marks = self.marks.iter().zip(&colors[count..]);
        if let Some((&(vertex, _, line), _)) = marks.find(|&(mark, &color)| colors[mark.0 as usize] != color) {
            let name = self.names.get(vertex);
            let name = digits(&name).map_or_else(|| quoted(&name), |number| number.to_string());
            return Err(refusal!(line, "vertex {name} has two colours"));
        }
        colors.truncate(count);
        Ok((Some(colors), legend))
    }
}

/// Sets an item of a list, which grows with `filler` as far as it must.
#[inline]
pub(super) fn set<T: Copy>(list: &mut Vec<T>, at: usize, item: T, filler: T) -> Result<()> {
    while list.len() <= at {
        memory::push(list, filler)?;
    }
    list[at] = item;
    Ok(())
}
