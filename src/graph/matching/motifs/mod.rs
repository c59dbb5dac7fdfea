//! A census of the connected induced subgraphs of one size.
//!
//! `census` tallies them by a code of their edges in the order of discovery, which `packed` or `interned` makes. Only
//! the distinct codes are then put in canonical form.

mod census;
mod codes;
mod interned;
mod packed;

use hashbrown::HashMap;

use self::census::Census;
use self::codes::{Codes, Sketch};
use self::interned::{Alphabet, Interned};
use self::packed::Packed;
use super::net::Net;
use super::share::Crew;
use crate::base::Budget;
use crate::graph::Graph;
use crate::graph::engine::Engine;
use crate::{Error, ErrorKind, Limits, Result, memory};

/// A connected graph, and how many sets of vertices induce it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Motif {
    /// The graph, in the canonical form of a solver with no invariants.
    pub graph: Graph,
    /// How often it occurs.
    pub count: u64,
}

impl Graph {
    /// The connected graphs on `size` vertices that occur induced in this one, the commonest first.
    ///
    /// Directions, labels, loops and parallel edges all tell motifs apart, and connection ignores direction. The time
    /// follows the number of connected sets that are one vertex smaller. [`BadArgument`](ErrorKind::BadArgument) if the
    /// size is 0.
    ///
    /// ```
    /// use rankle::graph::{Graph, Solver};
    ///
    /// let kite = Graph::new(4, &[[0, 1], [1, 2], [2, 0], [2, 3]])?;
    /// let census = kite.motifs(3, &Solver::new())?;
    /// let rows: Vec<_> = census.iter().map(|motif| (motif.graph.edge_count(), motif.count)).collect();
    /// assert_eq!(rows, [(2, 2), (3, 1)]);
    /// # Ok::<(), rankle::Error>(())
    /// ```
    pub fn motifs(&self, size: u32, limits: &Limits) -> Result<Vec<Motif>> {
        let (budget, size) = (&limits.budget()?, size as usize);
        let crew = Crew::new(limits, budget);
        if size == 0 {
            return Err(Error::new(ErrorKind::BadArgument, "a motif has at least one vertex"));
        }
        if size > self.vertex_count() as usize {
            return Ok(Vec::new());
        }
        let mut net = Net::of(self, budget)?.by_degree(budget)?;
        let counts = if Packed::holds(self, size) {
            take(&net, self, size, |budget| Packed::new(self.directed, size, budget), crew)?
        } else {
            let alphabet = Alphabet::spell(self, &mut net, budget)?;
            take(&net, self, size, |_| Ok(Interned::new(&alphabet)), crew)?
        };
        let mut motifs = memory::collect(counts.into_iter().map(|(graph, count)| Motif { graph, count }))?;
        budget.heapsort_by(&mut motifs, |a, b| b.count.cmp(&a.count).then_with(|| compare(&a.graph, &b.graph)))?;
        Ok(motifs)
    }
}

/// Takes the census with one kind of code, and adds up the codes of each class.
fn take<C: Codes + Send>(
    net: &Net,
    graph: &Graph,
    size: usize,
    codes: impl Fn(&Budget) -> Result<C> + Sync,
    crew: Crew,
) -> Result<HashMap<Graph, u64>> {
    let budget = crew.budget;
    let mut censuses = crew.exhaust(net, |budget| Census::new(net, size, codes(budget)?, budget))?;
    // No tally can have wrapped unless their sum does.
    if censuses.iter().map(|census| census.total).sum::<u128>() > u64::MAX.into() {
        return Err(Error::new(ErrorKind::Overflow, "there are 2^64 subgraphs or more"));
    }
    let (mut counts, mut engine) = (HashMap::new(), Engine::default());
    let mut add = |sketch: &Sketch, count| {
        let motif = canonical(&sketch.graph(graph)?, &mut engine, budget)?;
        if !counts.contains_key(&motif) {
            budget.claim(motif.bytes() + 2 * size_of::<Motif>())?;
            counts.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        }
        *counts.entry(motif).or_default() += count;
        Ok(())
    };
    censuses.iter_mut().try_for_each(|census| census.codes.read(&mut add))?;
    Ok(counts)
}

fn canonical(graph: &Graph, engine: &mut Engine, budget: &Budget) -> Result<Graph> {
    budget.spend(256)?;
    graph.relabel(engine.labeling(graph, None, budget)?)
}

/// An order among canonical graphs of one size: fewer edges first.
fn compare(a: &Graph, b: &Graph) -> std::cmp::Ordering {
    fn labels(graph: &Graph) -> impl Iterator<Item = (usize, &[u8])> {
        let lists = graph.legend.iter().flat_map(|legend| [&legend.vertices, &legend.edges]);
        lists.enumerate().flat_map(|(kind, texts)| texts.iter().map(move |text| (kind, text)))
    }
    (a.edge_count.cmp(&b.edge_count))
        .then_with(|| a.edges().cmp(b.edges()))
        .then_with(|| labels(a).cmp(labels(b)))
        .then_with(|| a.vertex_colors.cmp(&b.vertex_colors))
}
