//! Vertex invariants: what can be said of a vertex without knowing its number.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::Graph;
use crate::base::Budget;
use crate::{ErrorKind, Result};

/// A property of vertices that every isomorphism keeps. Only `Equitable` looks at edge colours.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invariant {
    /// The number of edge ends at the vertex; with direction, out-degree and then in-degree. O(n + m).
    Degree,
    /// The histogram of the neighbours' degrees; with direction, of out- and in-neighbours apart. O(m log degree).
    NeighborDegrees,
    /// The number of triangles at the vertex, ignoring direction, loops and repeats. O(m^1.5).
    Triangles,
    /// How many vertices lie at each distance, following direction. O(n (n + m)).
    Distances,
    /// The coarsest equitable partition within the cells so far. O(m log n).
    Equitable,
    /// The caller's own; see [`Invariant::custom`].
    Custom(CustomInvariant),
}

type Callback = dyn Fn(&Graph, &mut [u64]) -> ControlFlow<()> + Send + Sync;

/// A caller's invariant, made by [`Invariant::custom`]. It equals only its own clones.
#[derive(Clone)]
pub struct CustomInvariant(Arc<Callback>);

impl PartialEq for CustomInvariant {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for CustomInvariant {}

impl fmt::Debug for CustomInvariant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CustomInvariant")
    }
}

impl Invariant {
    /// An invariant that writes a value for each vertex, over zeros. `Break` stops the work with
    /// [`ErrorKind::Cancelled`]. If the values depend on how vertices are numbered, they act as extra colours.
    pub fn custom(values: impl Fn(&Graph, &mut [u64]) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self::Custom(CustomInvariant(Arc::new(values)))
    }
}

/// A list of numbers for each vertex. Vertices are alike when their lists are equal, so no hash can confuse them.
#[derive(Default)]
pub(super) struct Keys {
    values: Vec<u64>,
    ends: Vec<usize>,
}

impl Keys {
    pub(super) fn get(&self, vertex: u32) -> &[u64] {
        let vertex = vertex as usize;
        &self.values[vertex.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[vertex]]
    }

    fn add(&mut self, key: &[u64], budget: &Budget) -> Result<()> {
        budget.spend(key.len() + 1)?;
        budget.extend(&mut self.values, key)?;
        budget.push(&mut self.ends, self.values.len())
    }

    fn add_each(&mut self, values: &[u64], budget: &Budget) -> Result<()> {
        values.iter().try_for_each(|&value| self.add(&[value], budget))
    }

    /// Appends the keys of `graph`'s vertices. `Equitable` has none, since it depends on the cells so far.
    pub(super) fn extend(&mut self, invariant: &Invariant, graph: &Graph, budget: &Budget) -> Result<()> {
        match invariant {
            Invariant::Degree => self.add_each(&degrees(graph, budget)?, budget),
            Invariant::NeighborDegrees => self.add_neighbor_degrees(graph, budget),
            Invariant::Triangles => self.add_each(&triangles(graph, budget)?, budget),
            Invariant::Distances => self.add_distances(graph, budget),
            Invariant::Equitable => Err(ErrorKind::Internal.into()),
            Invariant::Custom(CustomInvariant(callback)) => {
                let mut values = budget.filled(graph.vertex_count() as usize, 0)?;
                if callback(graph, &mut values).is_break() {
                    return Err(ErrorKind::Cancelled.into());
                }
                budget.check()?;
                self.add_each(&values, budget)
            }
        }
    }

    fn add_neighbor_degrees(&mut self, graph: &Graph, budget: &Budget) -> Result<()> {
        let degrees = degrees(graph, budget)?;
        let reversed =
            graph.directed.then(|| rebuilt(graph, budget, |from, to| Some([to, from]), false)).transpose()?;
        let mut key = Vec::new();
        for vertex in 0..graph.vertex_count() {
            key.clear();
            for side in [Some(graph), reversed.as_ref()].into_iter().flatten() {
                key.try_reserve(side.neighbors(vertex).len() + 1)?;
                key.push(side.neighbors(vertex).len() as u64);
                let start = key.len();
                key.extend(side.neighbors(vertex).iter().map(|&neighbor| degrees[neighbor as usize]));
                key[start..].sort_unstable();
            }
            self.add(&key, budget)?;
        }
        Ok(())
    }

    fn add_distances(&mut self, graph: &Graph, budget: &Budget) -> Result<()> {
        let n = graph.vertex_count() as usize;
        let mut seen_from = budget.filled(n, u32::MAX)?;
        let (mut queue, mut key) = (Vec::new(), Vec::new());
        budget.room(&mut queue, n)?;
        budget.room(&mut key, n)?;
        for source in 0..graph.vertex_count() {
            queue.clear();
            key.clear();
            queue.push(source);
            seen_from[source as usize] = source;
            let mut done = 0;
            while done < queue.len() {
                let layer = std::mem::replace(&mut done, queue.len())..done;
                key.push(layer.len() as u64);
                for at in layer {
                    budget.spend(graph.neighbors(queue[at]).len())?;
                    for &next in graph.neighbors(queue[at]) {
                        if std::mem::replace(&mut seen_from[next as usize], source) != source {
                            queue.push(next);
                        }
                    }
                }
            }
            self.add(&key, budget)?;
        }
        Ok(())
    }
}

/// Out-degree in the high half and in-degree in the low; without direction, the degree.
fn degrees(graph: &Graph, budget: &Budget) -> Result<Vec<u64>> {
    let mut degrees = budget.filled(graph.vertex_count() as usize, 0)?;
    for edge in graph.edges() {
        budget.spend(1)?;
        degrees[edge.from as usize] += if graph.directed { 1 << 32 } else { 1 };
        degrees[edge.to as usize] += 1;
    }
    Ok(degrees)
}

/// The directed graph of what `arc` makes of each edge.
fn rebuilt(graph: &Graph, budget: &Budget, arc: impl Fn(u32, u32) -> Option<[u32; 2]>, merge: bool) -> Result<Graph> {
    let mut arcs = Vec::new();
    budget.room(&mut arcs, graph.edge_count())?;
    for edge in graph.edges() {
        budget.spend(1)?;
        arcs.extend(arc(edge.from, edge.to));
    }
    budget.claim(graph.bytes())?;
    Graph::builder(graph.vertex_count(), &arcs)
        .directed(true)
        .merge_repeats(merge)
        .build_paced(|steps| budget.spend(steps))
}

/// Points each edge at its end of higher degree, so that each triangle is found once (Chiba and Nishizeki, 1985).
fn triangles(graph: &Graph, budget: &Budget) -> Result<Vec<u64>> {
    let degrees = degrees(graph, budget)?;
    let height = |vertex: u32| ((degrees[vertex as usize] >> 32) as u32 + degrees[vertex as usize] as u32, vertex);
    let upward = |a, b| (a != b).then(|| if height(a) < height(b) { [a, b] } else { [b, a] });
    let upward = rebuilt(graph, budget, upward, true)?;
    let mut counts = budget.filled(degrees.len(), 0)?;
    let mut above = budget.filled(degrees.len(), u32::MAX)?;
    for low in 0..graph.vertex_count() {
        upward.neighbors(low).iter().for_each(|&next| above[next as usize] = low);
        for &middle in upward.neighbors(low) {
            budget.spend(upward.neighbors(middle).len() + 1)?;
            for &high in upward.neighbors(middle).iter().filter(|&&high| above[high as usize] == low) {
                [low, middle, high].into_iter().for_each(|corner| counts[corner as usize] += 1);
            }
        }
    }
    Ok(counts)
}
