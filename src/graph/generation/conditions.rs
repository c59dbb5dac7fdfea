//! Which graphs are wanted.

use std::fmt;
use std::ops::{Bound, ControlFlow, RangeBounds};
use std::sync::Arc;

use crate::graph::Graph;
use crate::graph::bit_rows::WIDTH;
use crate::{Error, ErrorKind, Result};

/// The most vertices that a [`Generator`](super::Generator) takes: 32.
pub const MAX_GENERATED_VERTICES: u32 = WIDTH as u32;

type Test = dyn Fn(&Graph) -> ControlFlow<(), bool> + Send + Sync;

/// Which simple undirected graphs a [`Generator`](super::Generator) gives: those that meet every condition.
#[derive(Clone)]
#[must_use]
pub struct Conditions {
    pub(super) vertices: u32,
    pub(super) edges: Span,
    pub(super) degrees: Span,
    pub(super) girth: u32,
    pub(super) connected: bool,
    pub(super) bipartite: bool,
    trees: bool,
    pub(super) test: Option<Arc<Test>>,
}

/// The numbers from `least` to `most`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) least: i64,
    pub(super) most: i64,
}

impl Span {
    fn of(range: impl RangeBounds<u32>) -> Self {
        let end = |bound: Bound<&u32>, step, open| match bound {
            Bound::Included(&end) => i64::from(end),
            Bound::Excluded(&end) => i64::from(end) + step,
            Bound::Unbounded => open,
        };
        Self { least: end(range.start_bound(), 1, 0), most: end(range.end_bound(), -1, u32::MAX.into()) }
    }

    pub(super) fn contains(self, number: usize) -> bool {
        (self.least..=self.most).contains(&(number as i64))
    }

    fn narrow(&mut self, least: i64, most: i64) {
        (self.least, self.most) = (self.least.max(least), self.most.min(most));
    }
}

impl Conditions {
    /// All graphs on so many vertices.
    pub fn new(vertex_count: u32) -> Self {
        let (edges, degrees) = (Span::of(..), Span::of(..));
        let (connected, bipartite, trees) = (false, false, false);
        Self { vertices: vertex_count, edges, degrees, girth: 0, connected, bipartite, trees, test: None }
    }

    /// The number of edges is in this range.
    pub fn edges(self, range: impl RangeBounds<u32>) -> Self {
        Self { edges: Span::of(range), ..self }
    }

    /// Every vertex's degree is in this range.
    pub fn degrees(self, range: impl RangeBounds<u32>) -> Self {
        Self { degrees: Span::of(range), ..self }
    }

    /// No cycle is shorter than this, so 4 means no triangles.
    pub fn girth(self, girth: u32) -> Self {
        Self { girth, ..self }
    }

    /// Whether only connected graphs are wanted. The graph with no vertices counts as one.
    pub fn connected(self, connected: bool) -> Self {
        Self { connected, ..self }
    }

    /// Whether only bipartite graphs are wanted.
    pub fn bipartite(self, bipartite: bool) -> Self {
        Self { bipartite, ..self }
    }

    /// Whether only trees are wanted: connected graphs without cycles.
    pub fn trees(self, trees: bool) -> Self {
        Self { trees, ..self }
    }

    /// A test of the caller's own, for a property that deleting any vertex keeps and that does not depend on how
    /// vertices are numbered. `Continue(false)` drops a graph with all that would have grown from it, and `Break` stops
    /// the work with [`ErrorKind::Cancelled`].
    ///
    /// It sees graphs of one vertex and more, each of which has passed without its last vertex.
    pub fn test(self, test: impl Fn(&Graph) -> ControlFlow<(), bool> + Send + Sync + 'static) -> Self {
        Self { test: Some(Arc::new(test)), ..self }
    }

    /// The same graphs, with each bound made as tight as the others plainly allow.
    pub(super) fn settled(mut self) -> Result<Self> {
        if self.vertices > MAX_GENERATED_VERTICES {
            let cause = format!("{} vertices; the generator's limit is {MAX_GENERATED_VERTICES}", self.vertices);
            return Err(Error::new(ErrorKind::TooLarge, cause));
        }
        for (Span { least, most }, what) in [(self.edges, "edges"), (self.degrees, "degrees")] {
            if least > most {
                let cause = format!("the range of {what} is empty: it starts at {least} and ends at {most}");
                return Err(Error::new(ErrorKind::BadArgument, cause));
            }
        }
        let n = i64::from(self.vertices);
        let spanning = (n - 1).max(0);
        self.connected |= self.trees;
        if self.trees || self.connected && self.edges.most <= spanning {
            self.girth = u32::MAX;
        }
        if self.is_acyclic() {
            self.edges.narrow(0, spanning);
        }
        if self.connected {
            self.edges.narrow(spanning, i64::MAX);
            self.degrees.narrow(spanning.min(1), i64::MAX);
        }
        self.degrees.narrow(0, spanning);
        self.edges.narrow((n * self.degrees.least + 1) / 2, n * self.degrees.most / 2);
        Ok(self)
    }

    pub(super) fn is_acyclic(&self) -> bool {
        self.girth > self.vertices
    }
}

impl fmt::Debug for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Conditions")
            .field("vertices", &self.vertices)
            .field("edges", &self.edges)
            .field("degrees", &self.degrees)
            .field("girth", &self.girth)
            .field("connected", &self.connected)
            .field("bipartite", &self.bipartite)
            .field("trees", &self.trees)
            .finish_non_exhaustive()
    }
}
