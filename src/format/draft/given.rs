//! Labels that a caller gives, which count just as those in a file do.

use super::labels::Labels;
use crate::base::text::Texts;
use crate::format::warning::Warnings;
use crate::graph::Graph;
use crate::graph::label::Legend;
use crate::{Error, ErrorKind, Result, memory};

impl Graph {
    /// The graph in which each vertex of colour `c` has the label `vertex_labels[c]`, and likewise each edge. An empty
    /// list leaves that kind as it is. O(n + m log degree), and sorting the labels.
    ///
    /// The result is what reading a file with those labels gives: equality, isomorphisms and certificates keep the
    /// labels, however the colours numbered them. Text that spells a number is that number, so `2` and `2.0` are one.
    ///
    /// ```
    /// # use rankle::graph::{Graph, Solver};
    /// let bond = Graph::builder(2, &[[0, 1]]).vertex_colors(&[0, 1][..]).build()?;
    /// let mut certificate = |labels: [&str; 2]| Solver::new().certificate(&bond.label_colors(&labels, &[])?);
    /// assert_eq!(certificate(["C", "O"])?, certificate(["O", "C"])?);
    /// assert_ne!(certificate(["C", "O"])?, certificate(["C", "N"])?);
    /// # Ok::<(), rankle::Error>(())
    /// ```
    pub fn label_colors<L: AsRef<[u8]>>(&self, vertex_labels: &[L], edge_labels: &[L]) -> Result<Self> {
        let mut vertex_colors = memory::collect((0..self.vertex_count()).map(|vertex| self.vertex_color(vertex)))?;
        let mut edge_colors = memory::collect(self.edges().map(|edge| edge.color))?;
        let old = self.legend.as_deref();
        let legend = Legend {
            vertices: recolor(&mut vertex_colors, vertex_labels, old.map(|old| &old.vertices), "a vertex")?,
            edges: recolor(&mut edge_colors, edge_labels, old.map(|old| &old.edges), "an edge")?,
        };
        let edges = memory::collect(self.edges().map(|edge| [edge.from, edge.to]))?;
        let builder = Self::builder(self.vertex_count(), &edges).directed(self.directed);
        let graph = builder.vertex_colors(&vertex_colors[..]).edge_colors(&edge_colors[..]).build()?;
        let mut given = self.given;
        given.vertex_colors |= !vertex_labels.is_empty();
        given.edge_colors |= !edge_labels.is_empty();
        Ok(Self { given, ..graph.with_legend(legend) })
    }
}

/// Replaces colours with those of their labels, and returns what the new ones stand for.
fn recolor(colors: &mut [u32], given: &[impl AsRef<[u8]>], old: Option<&Texts>, owner: &str) -> Result<Texts> {
    if given.is_empty() {
        let mut kept = Texts::default();
        old.iter().flat_map(|old| old.iter()).try_for_each(|label| kept.push(label))?;
        return Ok(kept);
    }
    let mut labels = Labels::default();
    labels.are_own = true;
    let mut identifiers = memory::with_capacity(given.len())?;
    for label in given {
        identifiers.push(labels.identify(label.as_ref(), 0)?);
    }
    for color in colors.iter_mut() {
        *color = *identifiers.get(*color as usize).ok_or_else(|| {
            let cause = format!("{owner} has colour {color}, but there are {} labels", given.len());
            Error::new(ErrorKind::BadLength, cause)
        })?;
    }
    labels.finish(colors, owner, &mut Warnings::default())
}
