//! Which graphs can still grow into wanted ones, as far as their sizes tell.
//!
//! Each new vertex has the least degree of its graph, which is at most one more than the least degree before. So the
//! numbers of vertices and edges and the least degree bound all that can follow.

use super::Conditions;
use crate::graph::bit_rows::first;
use crate::{Result, memory};

pub(super) struct Outlook {
    /// By vertices and then edges, the set of least degrees that are not hopeless.
    degrees: Vec<u32>,
    stride: usize,
}

impl Outlook {
    pub(super) fn new(wanted: &Conditions) -> Result<Self> {
        let (n, top) = (wanted.vertices as usize, wanted.degrees.most as usize);
        let stride = wanted.edges.most as usize + 1;
        let mut outlook = Self { degrees: memory::filled((n + 1) * stride, 0)?, stride };
        for vertices in (1..=n).rev() {
            for edges in 0..stride.min(vertices * (vertices - 1) / 2 + 1) {
                let next = if vertices < n { outlook.next_degrees(vertices, edges) } else { 0 };
                // A part in which every vertex is full could never be joined to the rest.
                let is_closed = wanted.connected && 2 * edges == vertices * top;
                let is_hopeful = |&least: &usize| match vertices == n {
                    true => wanted.edges.contains(edges) && wanted.degrees.contains(least),
                    false => !is_closed && next & first(least + 2) != 0,
                };
                outlook.degrees[vertices * stride + edges] = (0..vertices.min(top + 1))
                    .filter(|least| (least * vertices..=least + (vertices - 1) * top).contains(&(2 * edges)))
                    .filter(is_hopeful)
                    .fold(0, |set, least| set | 1 << least);
            }
        }
        Ok(outlook)
    }

    /// The set of degrees that a vertex added to such a graph may have.
    #[inline]
    pub(super) fn next_degrees(&self, vertices: usize, edges: usize) -> u32 {
        let row = &self.degrees[(vertices + 1) * self.stride..][edges..self.stride];
        row.iter().take(vertices + 1).enumerate().fold(0, |set, (degree, hopeful)| set | hopeful & 1 << degree)
    }
}
