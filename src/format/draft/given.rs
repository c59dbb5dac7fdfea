//! Reads a graph in memory as if a file had listed it, with labels that a caller gives or under other options.

use crate::format::toolkit::*;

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
        let [vertices, edges] = [vertex_labels, edge_labels].map(|all| memory::collect(all.iter().map(L::as_ref)));
        let (mut graph, _) = redraft(self, [&vertices?, &edges?], &Settings::default(), 0)?;
        graph.given.vertex_colors = self.given.vertex_colors || !vertex_labels.is_empty();
        graph.given.edge_colors = self.given.edge_colors || !edge_labels.is_empty();
        Ok(graph)
    }
}

/// `given` has a label for each colour of the vertices and of the edges, or none if they keep their own.
pub(crate) fn redraft(graph: &Graph, given: [&[&[u8]]; 2], under: &Settings, line: u64) -> Result<(Graph, Warnings)> {
    let mut draft = Draft::new(under, line);
    (draft.vertex_count, draft.directed) = (graph.vertex_count(), Some(graph.is_directed()));
    (draft.edge_labels.are_own, draft.vertex_labels.are_own, draft.states_repeats) = (true, true, true);
    given.iter().copied().flatten().try_for_each(|label| draft.edge_labels.identify(label, line).map(drop))?;
    let lack = |side: usize, color| format!("{} has colour {color}, which has no label", ["a vertex", "an edge"][side]);
    let choose = |side: usize, color: u32, own| match given[side].get(color as usize) {
        None if !given[side].is_empty() => Err(Error::new(ErrorKind::BadLength, lack(side, color))),
        label => Ok(label.map(|&label| Cell::from(label)).or(own)),
    };
    for vertex in 0..graph.vertex_count() {
        let label = choose(0, graph.vertex_color(vertex), vertex_label(graph, vertex))?;
        label.map_or(Ok(()), |label| draft.label_vertex(vertex, &label, line))?;
    }
    for edge in graph.edges() {
        let label = choose(1, edge.color, edge_label(graph, edge))?;
        let label = label.map(|label| draft.edge_labels.identify(&label, line)).transpose()?;
        draft.add([edge.from, edge.to], label, line)?;
    }
    draft.finish().map(|(graph, _, warnings)| (graph, warnings))
}
