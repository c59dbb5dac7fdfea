//! A product's table, the *trellis*: the states that can still be completed, with those merged that no suffix tells apart.

use std::ops::Range;

use super::definition::Values;
use super::explore::explore;
use super::limit::Limit;
use super::product::Product;
use crate::base::interner::Interner;
use crate::kernel::strides::Layer;
use crate::{Result, memory};

/// What may follow a prefix: neighbouring edges of one row. Where objects are sorted, many nodes share a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Node {
    /// After the last element. Its one edge reads a 0 and leads back to it, which is how padding is read.
    pub(super) const END: Self = Self { start: 1, end: 2 };

    pub(super) fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub(super) fn indices(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub(super) value: u32,
    /// Empty in the blank before a row.
    pub(super) next: Node,
}

/// Each row is a blank, then edges by ascending value. An edge leads only to an earlier row, and every edge is on the
/// path of some object.
pub(crate) struct Trellis {
    pub(super) edges: Vec<Edge>,
    /// Where the rows end that have 0 elements left to read, 1, and so on.
    pub(super) layer_ends: Vec<u32>,
    /// Empty if the product accepts nothing.
    pub(super) root: Node,
    pub(super) width: usize,
    pub(super) is_padded: bool,
}

impl Trellis {
    pub(crate) fn new(product: &Product, limit: &mut Limit) -> Result<Self> {
        let (found, width) = (explore(product, limit)?, product.len);
        let edges = vec![Edge::default(), Edge { value: 0, next: Node::END }];
        let mut table = Self { edges, layer_ends: vec![2], root: Node::END, width, is_padded: product.is_padded };
        let (mut rows, mut row) = (memory::filled(found.state_count(), Node::END)?, Vec::new());
        for at in (0..width).rev() {
            let (step, mut merged, mut places) = (product.step(at)?, Interner::default(), Vec::new());
            for state in found.states(at) {
                row.clear();
                for &[value, target] in found.edges(state) {
                    let whole = rows[found.states(product.after(at, value)).start + target as usize];
                    let next = table.narrowed(whole, step.followers(value));
                    if !next.is_empty() {
                        memory::push(&mut row, Edge { value, next })?;
                    }
                }
                let (number, is_new) = merged.intern(&row)?;
                if is_new {
                    memory::push(&mut places, table.append(&row)?)?;
                }
                rows[state] = places[number as usize];
            }
            memory::push(&mut table.layer_ends, table.edges.len() as u32)?;
        }
        table.root = rows.first().copied().unwrap_or_default();
        table.edges.shrink_to_fit();
        Ok(table)
    }

    fn append(&mut self, row: &[Edge]) -> Result<Node> {
        if row.is_empty() {
            return Ok(Node::default());
        }
        self.edges.try_reserve(row.len() + 1)?;
        self.edges.push(Edge::default());
        self.edges.extend_from_slice(row);
        Ok(Node { start: (self.edges.len() - row.len()) as u32, end: self.edges.len() as u32 })
    }

    fn narrowed(&self, node: Node, values: Values) -> Node {
        if values == Values::ALL {
            return node;
        }
        let edges = &self.edges[node.indices()];
        let start = node.start + edges.partition_point(|edge| edge.value < values.low) as u32;
        Node { start, end: node.start + edges.partition_point(|edge| edge.value <= values.high) as u32 }
    }

    /// The index of a node's edge for a value.
    #[inline]
    pub(super) fn find(&self, node: Node, value: u32) -> Option<usize> {
        let edges = &self.edges[node.indices()];
        // Values seldom have gaps.
        let guess = value.checked_sub(edges.first()?.value)? as usize;
        let offset = match edges.get(guess) {
            Some(edge) if edge.value == value => guess,
            _ => edges.binary_search_by_key(&value, |edge| edge.value).ok()?,
        };
        Some(node.start as usize + offset)
    }

    pub(super) fn max_element(&self) -> u32 {
        self.edges.iter().map(|edge| edge.value).max().unwrap_or(0)
    }

    /// The minimal automaton with a layer of states for each position, padding included, and one state after the last.
    /// There are no layers if there are no objects.
    pub(crate) fn layers(&self, limit: &mut Limit) -> Result<Vec<Layer>> {
        if self.root.is_empty() {
            return Ok(Vec::new());
        }
        let mut levels: Vec<Interner<Node>> = memory::with_capacity(self.width + 1)?;
        levels.push(Interner::default());
        levels[0].intern(&[self.root])?;
        for at in 0..self.width {
            let mut next = Interner::default();
            for number in 0..levels[at].len() {
                let edges = &self.edges[levels[at].get(number)[0].indices()];
                limit.take(16 * (edges.len() + 2), 32 * edges.len())?;
                edges.iter().try_for_each(|edge| next.intern(&[edge.next]).map(drop))?;
            }
            levels.push(next);
        }
        let (mut layers, mut states, mut row) = (memory::with_capacity(self.width)?, vec![0], Vec::new());
        for pair in levels.windows(2).rev() {
            let mut merged = Interner::default();
            let state_of = |number| {
                row.clear();
                for edge in &self.edges[pair[0].get(number)[0].indices()] {
                    memory::push(&mut row, [edge.value, states[pair[1].find(&[edge.next]).unwrap_or(0) as usize]])?;
                }
                Ok(merged.intern(&row)?.0)
            };
            states = (0..pair[0].len()).map(state_of).collect::<Result<_>>()?;
            let (edges, ends) = merged.into_parts();
            layers.push(Layer { edges, ends });
        }
        layers.reverse();
        Ok(layers)
    }
}
