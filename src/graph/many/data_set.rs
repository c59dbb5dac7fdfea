//! Where the graphs of a data set lie in the caller's arrays.

use std::ops::Range;

use super::Reverses;
use crate::graph::{Graph, limits};
use crate::{Error, ErrorKind, Result, memory};

/// Many graphs, borrowed from arrays, for the questions that a [`Solver`](crate::graph::Solver) answers in one call.
///
/// Offsets are checked when it is made, and edges when a question is asked. Then [`Error::index`] names a bad graph.
///
/// ```
/// use rankle::graph::{DataSet, Solver};
///
/// // A path, a triangle and another path, each numbered from 0.
/// let (sources, targets) = ([0, 1, 0, 1, 2, 0, 0], [1, 2, 1, 2, 0, 1, 2]);
/// let set = DataSet::from_edges(&[0, 3, 6, 9], Some(&[0, 2, 5, 7]), &sources, &targets)?;
/// assert_eq!(set.classes(&Solver::new())?, [0, 1, 0]);
/// # Ok::<(), rankle::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct DataSet<'a> {
    pub(super) source: Source<'a>,
    pub(super) vertex_colors: Option<&'a [u32]>,
    pub(super) edge_colors: Option<&'a [u32]>,
    pub(super) directed: bool,
    pub(super) merge_repeats: bool,
    pub(super) reverses: Option<Reverses>,
}

#[derive(Clone, Debug)]
pub(super) enum Source<'a> {
    Edges(Edges<'a>),
    Matrices { count: usize, side: usize, entries: &'a [u8] },
    Graphs(Vec<&'a Graph>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edges<'a> {
    pub(super) vertex_offsets: &'a [i64],
    pub(super) edge_offsets: Option<&'a [i64]>,
    pub(super) sources: &'a [i64],
    pub(super) targets: &'a [i64],
}

impl<'a> DataSet<'a> {
    fn of(source: Source<'a>) -> Self {
        Self { source, vertex_colors: None, edge_colors: None, directed: false, merge_repeats: false, reverses: None }
    }

    /// All edges end to end. Graph `g` has the vertices from `vertex_offsets[g]` up to `vertex_offsets[g + 1]`.
    ///
    /// With `edge_offsets`, which mark out its edges in the same way, each graph numbers its own vertices from 0. Without
    /// them, vertices are numbered through the whole set, and the edges must come graph by graph.
    pub fn from_edges(
        vertex_offsets: &'a [i64],
        edge_offsets: Option<&'a [i64]>,
        sources: &'a [i64],
        targets: &'a [i64],
    ) -> Result<Self> {
        if sources.len() != targets.len() {
            return Err(bad_length(format!("{} sources for {} targets", sources.len(), targets.len())));
        }
        check_offsets(vertex_offsets, "vertex", |count| limits::check(count, 0))?;
        if let Some(offsets) = edge_offsets {
            if offsets.len() != vertex_offsets.len() {
                let cause = format!("{} edge offsets for {} vertex offsets", offsets.len(), vertex_offsets.len());
                return Err(bad_length(cause));
            }
            check_offsets(offsets, "edge", |count| limits::check(0, count))?;
        }
        let end = edge_offsets.and_then(<[i64]>::last).or((vertex_offsets.len() == 1).then_some(&0));
        if let Some(end) = end.filter(|&&end| end as u64 != sources.len() as u64) {
            return Err(bad_length(format!("the offsets cover {end} edges, but there are {}", sources.len())));
        }
        Ok(Self::of(Source::Edges(Edges { vertex_offsets, edge_offsets, sources, targets })))
    }

    /// A stack of `count` adjacency matrices, each with `side` rows. An entry is the number of edges from its row's
    /// vertex to its column's. Unless the graphs are directed, each matrix must be symmetric.
    pub fn from_matrices(count: usize, side: u32, entries: &'a [u8]) -> Result<Self> {
        limits::check(side.into(), 0)?;
        let side = side as usize;
        if side.checked_mul(side).and_then(|each| each.checked_mul(count)) != Some(entries.len()) {
            return Err(bad_length(format!("{} entries for {count} matrices of {side} by {side}", entries.len())));
        }
        Ok(Self::of(Source::Matrices { count, side, entries }))
    }

    /// Graphs that are already made. They keep their own direction, edges and colours, so they take no options.
    pub fn from_graphs(graphs: impl IntoIterator<Item = &'a Graph>) -> Result<Self> {
        Ok(Self::of(Source::Graphs(memory::collect(graphs)?)))
    }

    /// Whether each edge leads from its source to its target.
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// Whether edges with the same ends, direction and colour count as one.
    pub fn merge_repeats(self, merge_repeats: bool) -> Self {
        Self { merge_repeats, ..self }
    }

    /// What an edge and its reverse mean, in graphs that are not directed. Until this is said or repeats are merged, a
    /// list of edges that has both is [`Ambiguous`](ErrorKind::Ambiguous).
    pub fn reverses(self, reverses: Reverses) -> Self {
        Self { reverses: Some(reverses), ..self }
    }

    /// What an edge and its reverse mean here, if they mean anything.
    #[inline(always)]
    pub(super) fn meaning(&self) -> Option<Reverses> {
        match self.source {
            _ if self.reverses.is_some() => self.reverses,
            _ if self.directed => Some(Reverses::Apart),
            Source::Matrices { .. } => Some(Reverses::Required),
            _ => self.merge_repeats.then_some(Reverses::Apart),
        }
    }

    /// Refuses the options that would have no effect.
    pub(super) fn check_options(&self) -> Result<()> {
        let cause = match self.source {
            Source::Graphs(_) if self.directed || self.merge_repeats || self.reverses.is_some() => {
                "graphs that are already made keep their own direction and edges"
            }
            _ if self.directed && self.meaning() != Some(Reverses::Apart) => {
                "in a directed graph, an edge and its reverse are never one edge"
            }
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::BadArgument, cause))
    }

    /// A colour for each vertex of each graph, end to end.
    pub fn vertex_colors(self, colors: &'a [u32]) -> Result<Self> {
        self.check_colors(colors, self.vertex_count(), "vertices")?;
        Ok(Self { vertex_colors: Some(colors), ..self })
    }

    /// A colour for each edge as it is listed, or for each entry of each matrix.
    pub fn edge_colors(self, colors: &'a [u32]) -> Result<Self> {
        match self.source {
            Source::Edges(edges) => self.check_colors(colors, edges.sources.len(), "edges")?,
            Source::Matrices { entries, .. } => self.check_colors(colors, entries.len(), "entries")?,
            Source::Graphs(_) => self.check_colors(colors, 0, "edges")?,
        }
        Ok(Self { edge_colors: Some(colors), ..self })
    }

    fn check_colors(&self, colors: &[u32], count: usize, what: &str) -> Result<()> {
        if matches!(self.source, Source::Graphs(_)) {
            return Err(Error::new(ErrorKind::BadArgument, "graphs that are already made keep their own colours"));
        }
        if colors.len() == count {
            Ok(())
        } else {
            Err(bad_length(format!("{} colours for {count} {what}", colors.len())))
        }
    }

    /// The number of graphs.
    pub fn len(&self) -> usize {
        match &self.source {
            Source::Edges(edges) => edges.vertex_offsets.len() - 1,
            Source::Matrices { count, .. } => *count,
            Source::Graphs(graphs) => graphs.len(),
        }
    }

    /// Whether there is no graph.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of vertices in all the graphs together.
    pub fn vertex_count(&self) -> usize {
        match &self.source {
            Source::Edges(edges) => edges.vertex_offsets[self.len()] as usize,
            Source::Matrices { count, side, .. } => count * side,
            Source::Graphs(graphs) => graphs.iter().map(|graph| graph.vertex_count() as usize).sum(),
        }
    }

    /// The number of vertices in one graph.
    #[inline]
    pub(super) fn size(&self, index: usize) -> usize {
        match &self.source {
            Source::Edges(edges) => span(edges.vertex_offsets, index).len(),
            Source::Matrices { side, .. } => *side,
            Source::Graphs(graphs) => graphs[index].vertex_count() as usize,
        }
    }
}

#[inline]
pub(super) fn span(offsets: &[i64], index: usize) -> Range<usize> {
    offsets[index] as usize..offsets[index + 1] as usize
}

fn bad_length(cause: String) -> Error {
    Error::new(ErrorKind::BadLength, cause)
}

/// Says which graph an error is about.
#[cold]
pub(super) fn in_graph(index: usize, error: &Error) -> Error {
    Error::new(error.kind(), format!("graph {index}: {}", error.cause())).at_index(index)
}

fn check_offsets(offsets: &[i64], what: &str, check_count: impl Fn(u64) -> Result<()>) -> Result<()> {
    if offsets.first() != Some(&0) {
        let cause = format!("the {what} offsets must start at 0, and have one more entry than there are graphs");
        return Err(Error::new(ErrorKind::BadArgument, cause));
    }
    for (index, pair) in offsets.windows(2).enumerate() {
        let checked = match pair[0] <= pair[1] {
            true => check_count((pair[1] - pair[0]) as u64),
            false => Err(Error::new(
                ErrorKind::BadArgument,
                format!("its {what} offsets fall from {} to {}", pair[0], pair[1]),
            )),
        };
        checked.map_err(|error| in_graph(index, &error))?;
    }
    Ok(())
}
