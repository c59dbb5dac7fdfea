//! Stepping through a table. Every edge is on some object's path, so no rejected prefix is ever tried.

use std::sync::{Arc, OnceLock};

use super::listing::Endings;
use super::trellis::{Node, Trellis};
use crate::enumeration::{Change, Position, Run, Template, Walk, require};
use crate::{ErrorKind, Result, memory};

/// The state is the edge taken at each position, then the number of elements before the padding.
pub(super) struct TableWalk {
    table: Arc<Trellis>,
    root: Node,
    width: usize,
    endings: OnceLock<Option<Endings>>,
}

impl TableWalk {
    pub(super) fn new(table: Arc<Trellis>) -> Self {
        Self { root: table.root, width: table.width, table, endings: OnceLock::new() }
    }

    /// The node at a position, given the edges before it.
    #[inline(always)]
    fn node(&self, edges: &[u32], position: usize) -> Node {
        position.checked_sub(1).map_or(self.root, |before| self.table.edges[edges[before] as usize].next)
    }

    /// Takes `edge` at `position`, and from there the first or the last edge of each node. Gives the object's length.
    #[inline(always)]
    fn descend(&self, at: &mut Position, mut position: usize, mut edge: u32) -> usize {
        loop {
            let taken = self.table.edges[edge as usize];
            (at.object[position], at.state[position]) = (taken.value, edge);
            position += 1;
            if taken.next == Node::END {
                return position;
            }
            edge = if at.backward { taken.next.end - 1 } else { taken.next.start };
        }
    }

    /// The template of all that may follow in a row, whose elements are the last `len`.
    fn record(&self, row: Node, count: usize, len: usize) -> Result<Template> {
        let walk = Self { table: self.table.clone(), root: row, width: len, endings: OnceLock::new() };
        let (mut object, mut state) = (memory::filled(len, 0)?, memory::filled(len, 0)?);
        walk.descend(&mut Position { object: &mut object, state: &mut state, backward: false }, 0, row.start);
        Template::record(&walk, object, count, (self.width - len, self.width), crate::kernel::stamp::Pattern::Offsets)
    }
}

impl Walk for TableWalk {
    fn check(&self, object: &[u32]) -> Result<()> {
        let follow = |node, &value| Some(self.table.edges[self.table.find(node, value)?].next);
        require(object.iter().try_fold(self.root, follow).is_some())
    }

    fn state_len(&self) -> usize {
        self.width + 1
    }

    fn prepare(&self, at: &mut Position) -> Result<()> {
        let (mut node, mut len) = (self.root, 0);
        while node != Node::END {
            let edge = self.table.find(node, at.object[len]).ok_or(ErrorKind::BadObject)?;
            (at.state[len], node, len) = (edge as u32, self.table.edges[edge].next, len + 1);
        }
        at.state[self.width] = len as u32;
        Ok(())
    }

    #[inline(always)]
    fn step(&self, at: &mut Position) -> Option<Change> {
        let old_len = at.state[self.width] as usize;
        let pivot = (0..old_len).rfind(|&position| {
            let node = self.node(at.state, position);
            at.state[position] != if at.backward { node.start } else { node.end - 1 }
        })?;
        let len = self.descend(at, pivot, if at.backward { at.state[pivot] - 1 } else { at.state[pivot] + 1 });
        if len < old_len {
            at.object[len..old_len].fill(0);
        }
        at.state[self.width] = len as u32;
        Some([0; 2])
    }

    fn templates(&self) -> Result<Vec<Template>> {
        let Some(endings) = memory::get_or_try(&self.endings, || Endings::new(&self.table))? else {
            return Ok(Vec::new());
        };
        endings.rows().map(|(row, count)| self.record(row, count, endings.len)).collect()
    }

    fn run(&self, at: &mut Position) -> Option<Run> {
        let endings = self.endings.get()?.as_ref()?;
        let start = self.width - endings.len;
        Some(endings.run(&self.table, self.node(at.state, start), &at.state[start..self.width], at.backward))
    }
}
