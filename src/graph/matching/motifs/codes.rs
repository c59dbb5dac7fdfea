//! How a census names the subgraphs that it meets.

use super::super::net::Net;
use crate::base::Budget;
use crate::base::text::Texts;
use crate::graph::Graph;
use crate::graph::label::{self, Legend};
use crate::{Result, memory};

/// A set of vertices is built level by level. Every other vertex has a signature, which stands for its own labels and
/// its links to the set. The set's code stands for the signatures that its members had when they joined, and is 0 for
/// the empty set. Tallies wrap.
pub(super) trait Codes {
    /// Whether adding 0 to a tally costs less than a branch around it.
    const IS_TABLE: bool;

    /// A vertex's signature before there is a set.
    fn blank(&self, net: &Net, vertex: u32) -> u32;

    /// A signature with one more link: the one at `place` in the row of the member at `level`.
    fn linked(&mut self, signature: u32, level: usize, net: &Net, place: usize, budget: &Budget) -> Result<u32>;

    /// The signature that [`Codes::linked`] was given, for a link from `level`.
    fn unlinked(&self, signature: u32, level: usize) -> u32;

    /// The code of a set with one more member, at `level`.
    fn joined(&mut self, code: u32, level: usize, signature: u32, budget: &Budget) -> Result<u32>;

    /// Adds to the tally of the set that a vertex completes, at the last level.
    fn add(&mut self, code: u32, signature: u32, count: u64, budget: &Budget) -> Result<()>;

    /// Gives each code that has a tally.
    fn read(&mut self, visit: &mut dyn FnMut(&Sketch, u64) -> Result<()>) -> Result<()>;
}

/// A subgraph, in the colours of the whole.
#[derive(Default)]
pub(super) struct Sketch {
    pub(super) vertex_colors: Vec<u32>,
    edges: Vec<[u32; 2]>,
    edge_colors: Vec<u32>,
}

impl Sketch {
    pub(super) fn clear(&mut self) {
        self.vertex_colors.clear();
        self.edges.clear();
        self.edge_colors.clear();
    }

    pub(super) fn add_edge(&mut self, ends: [u32; 2], color: u32) -> Result<()> {
        memory::push(&mut self.edges, ends)?;
        memory::push(&mut self.edge_colors, color)
    }

    /// The graph that a file of just this part of `whole` would give.
    pub(super) fn graph(&self, whole: &Graph) -> Result<Graph> {
        let legend = whole.legend.as_deref();
        let (vertex_colors, vertices) = narrowed(&self.vertex_colors, legend.map(|legend| &legend.vertices))?;
        let (edge_colors, edges) = narrowed(&self.edge_colors, legend.map(|legend| &legend.edges))?;
        let builder = Graph::builder(vertex_colors.len() as u32, &self.edges)
            .directed(whole.directed)
            .vertex_colors((whole.given.vertex_colors || whole.has_vertex_labels()).then_some(&vertex_colors[..]))
            .edge_colors((whole.given.edge_colors || whole.has_edge_labels()).then_some(&edge_colors[..]));
        Ok(builder.build()?.with_legend(Legend { vertices, edges }))
    }
}

/// Some colours, renumbered for a legend of only their own labels, and that legend.
fn narrowed(colors: &[u32], labels: Option<&Texts>) -> Result<(Vec<u32>, Texts)> {
    let (mut used, mut legend) = (memory::collect(colors.iter().copied())?, Texts::default());
    let Some(labels) = labels.filter(|labels| !labels.is_empty()) else { return Ok((used, legend)) };
    let text = |color: u32| labels.get(color as usize).unwrap_or_default();
    let numbers = memory::collect(colors.iter().map_while(|&color| label::as_color(text(color))))?;
    if numbers.len() == colors.len() {
        return Ok((numbers, legend));
    }
    used.sort_unstable();
    used.dedup();
    used.iter().try_for_each(|&color| legend.push(text(color)))?;
    Ok((memory::collect(colors.iter().map(|color| used.partition_point(|other| other < color) as u32))?, legend))
}
