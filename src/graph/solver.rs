//! The solver: settings, limits and scratch memory, and every question that can be asked of it.

use std::fmt;
use std::time::Duration;

use super::engine::Engine;
use super::{Graph, Invariant, Isomorphisms, Partition, certificate};
use crate::base::Budget;
use crate::base::budget::Canceller;
use crate::group::Group;
use crate::{Limits, Result};

const SMALL_BYTES: usize = 1 << 12;

/// Answers questions about graphs, exactly and repeatably, and reuses its memory from one graph to the next.
///
/// A call that is cancelled or passes a limit fails with no partial answer, and the solver stays usable.
#[derive(Default)]
pub struct Solver {
    limits: Limits,
    invariants: Vec<Invariant>,
    engine: Engine,
    /// Whether the engine has worked on more than a small graph.
    grown: bool,
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("limits", &self.limits)
            .field("invariants", &self.invariants)
            .finish_non_exhaustive()
    }
}

impl std::ops::Deref for Solver {
    type Target = Limits;

    fn deref(&self) -> &Limits {
        &self.limits
    }
}

impl Solver {
    /// A solver with no limits and no starting invariants.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the time that each call may take.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.limits.set_time_limit(limit);
    }

    /// Limits the bytes of working memory that each call may use, not counting the graphs that it is given. Under a
    /// limit, only the memory of small graphs is kept from one call to the next.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.limits.set_memory_limit(bytes);
    }

    /// As [`Limits::set_threads`]. A question about one graph uses one thread whatever it is.
    pub fn set_threads(&mut self, threads: usize) -> Result<()> {
        self.limits.set_threads(threads)
    }

    /// Chooses invariants that split the vertices before each search. They change canonical forms, which are
    /// comparable only between solvers with the same list; groups and isomorphism stay the same.
    pub fn set_invariants(&mut self, invariants: Vec<Invariant>) {
        self.invariants = invariants;
    }

    /// A handle that cancels this solver from any thread.
    pub fn canceller(&self) -> Canceller {
        self.limits.canceller()
    }

    /// A solver for one thread of a larger call, which brings its own budget.
    pub(super) fn fork(&self) -> Result<Self> {
        let invariants = crate::memory::collect(self.invariants.iter().cloned())?;
        let mut fork = Self { invariants, ..Self::default() };
        fork.set_memory_limit(self.limits.limits_memory().then_some(usize::MAX));
        Ok(fork)
    }

    /// Whether solving calls back into the caller's code.
    pub(super) fn has_custom_invariant(&self) -> bool {
        self.invariants.iter().any(|invariant| matches!(invariant, Invariant::Custom(_)))
    }

    /// Each vertex's number in the canonical graph.
    pub fn canonical_labeling(&mut self, graph: &Graph) -> Result<&[u32]> {
        self.label(graph, &self.budget()?)
    }

    /// The graph that stands for all graphs isomorphic to this one, within the [scheme](super::SCHEME).
    pub fn canonical_graph(&mut self, graph: &Graph) -> Result<Graph> {
        self.relabel(graph, &self.budget()?)
    }

    /// The canonical graph and the [scheme](super::SCHEME) as bytes, equal exactly when graphs are isomorphic.
    /// [`Graph::from_certificate`] reads them back.
    pub fn certificate(&mut self, graph: &Graph) -> Result<Vec<u8>> {
        self.certificate_within(graph, &self.budget()?)
    }

    /// The certificate, as part of a larger call.
    pub(super) fn certificate_within(&mut self, graph: &Graph, budget: &Budget) -> Result<Vec<u8>> {
        let canonical = self.relabel(graph, budget)?;
        budget.claim(canonical.bytes())?;
        certificate::encode(&canonical, budget)
    }

    /// The automorphism group.
    pub fn automorphisms(&mut self, graph: &Graph) -> Result<Group> {
        self.automorphisms_within(graph, &self.budget()?)
    }

    /// The automorphism group, as part of a larger call.
    pub(crate) fn automorphisms_within(&mut self, graph: &Graph, budget: &Budget) -> Result<Group> {
        let start = self.start(&[graph], budget)?;
        self.engine.group(graph, start.as_ref().map(Partition::cell_indices), budget)
    }

    /// A mapping in which vertex `v` of `from` is `mapping[v]` of `to`, or `None` if they are not isomorphic. A
    /// directed graph is never isomorphic to an undirected one.
    pub fn isomorphism(&mut self, from: &Graph, to: &Graph) -> Result<Option<Vec<u32>>> {
        self.map(from, to, &self.budget()?)
    }

    /// All isomorphisms: their number at once, and each of them on demand.
    pub fn isomorphisms(&mut self, from: &Graph, to: &Graph) -> Result<Isomorphisms> {
        let budget = self.budget()?;
        let Some(mapping) = budget.scoped(|| self.map(from, to, &budget))? else { return Isomorphisms::new(None) };
        budget.claim(2 * size_of_val(&mapping[..]))?;
        Isomorphisms::new(Some((mapping, self.automorphisms_within(from, &budget)?)))
    }

    /// Splits the vertices by colour and then by each of `invariants` in turn.
    pub fn partition(&mut self, graph: &Graph, invariants: &[Invariant]) -> Result<Partition> {
        let budget = self.budget()?;
        self.shed(graph);
        Partition::of(&[graph], invariants, &mut self.engine, &budget)
    }

    /// Whether two graphs' partitions have cells of the same sizes, colours and values of `invariants`. If not, the
    /// graphs are not isomorphic.
    pub fn partitions_match(&mut self, first: &Graph, second: &Graph, invariants: &[Invariant]) -> Result<bool> {
        let budget = self.budget()?;
        self.shed(first);
        Ok((first.directed, first.vertex_count(), &first.legend)
            == (second.directed, second.vertex_count(), &second.legend)
            && Partition::of(&[first, second], invariants, &mut self.engine, &budget)?
                .is_balanced(first.vertex_count()))
    }

    /// A budget counts memory as it is taken, so under a limit the engine gives up what it took for a large graph.
    fn shed(&mut self, next: &Graph) {
        if self.grown && self.limits.limits_memory() {
            (self.engine, self.grown) = (Engine::default(), false);
        }
        self.grown |= next.bytes() > SMALL_BYTES;
    }

    /// The cells that the chosen invariants give, if any are chosen.
    fn start(&mut self, graphs: &[&Graph], budget: &Budget) -> Result<Option<Partition>> {
        self.shed(graphs[0]);
        if self.invariants.is_empty() {
            return Ok(None);
        }
        Partition::of(graphs, &self.invariants, &mut self.engine, budget).map(Some)
    }

    pub(super) fn label(&mut self, graph: &Graph, budget: &Budget) -> Result<&[u32]> {
        let start = self.start(&[graph], budget)?;
        self.engine.labeling(graph, start.as_ref().map(Partition::cell_indices), budget)
    }

    fn relabel(&mut self, graph: &Graph, budget: &Budget) -> Result<Graph> {
        budget.claim(graph.bytes() + size_of_val(&graph.starts[..]))?;
        graph.relabel_paced(self.label(graph, budget)?, |steps| budget.spend(steps))
    }

    fn map(&mut self, from: &Graph, to: &Graph, budget: &Budget) -> Result<Option<Vec<u32>>> {
        let outline = |g: &Graph| (g.directed, g.vertex_count(), g.edge_count, g.has_loops, g.has_parallel_edges);
        if outline(from) != outline(to) || from.legend != to.legend {
            return Ok(None);
        }
        let start = self.start(&[from, to], budget)?;
        self.engine.isomorphism(from, to, start.as_ref().map(Partition::cell_indices), budget)
    }
}
