//! Chooses the templates of a table: for each row at one position near the end, all the ways to finish.

use super::trellis::{Node, Trellis};
use crate::enumeration::{Run, Template};
use crate::{Result, memory};

/// The most elements in all the templates of one direction, so that they stay in the second-level cache.
const MAX_ELEMENTS: usize = 1 << 18;

/// Templates of fewer objects than this, on average, cost more to start than stepping does.
const WORTHWHILE: usize = 12;

pub(super) struct Endings {
    /// The elements that the templates cover.
    pub(super) len: usize,
    /// For each edge with at most `len` elements left, the completions by it and by those before it in its row.
    totals: Vec<u32>,
    /// The rows that have a template, in the table's order.
    rows: Vec<Node>,
}

impl Endings {
    /// The longest endings that fit, if they pay.
    pub(super) fn new(table: &Trellis) -> Result<Option<Self>> {
        let (mut endings, most) = (Self { len: 0, totals: vec![0, 1], rows: Vec::new() }, MAX_ELEMENTS / table.width);
        for ends in table.layer_ends.windows(2).take_while(|_| !table.is_padded) {
            let edges = &table.edges[ends[0] as usize..ends[1] as usize];
            if edges.len() > 2 * most || edges.iter().any(|edge| edge.value > u8::MAX.into()) {
                break;
            }
            let (mut rows, mut all) = (Vec::<Node>::new(), 0);
            for (edge, index) in edges.iter().zip(ends[0]..) {
                let count = if edge.next.is_empty() { 0 } else { endings.count(edge.next) };
                let total = match rows.last_mut() {
                    Some(row) if count > 0 => {
                        row.end += 1;
                        endings.totals[index as usize - 1].saturating_add(count)
                    }
                    _ => memory::push(&mut rows, Node { start: index + 1, end: index + 1 }).map(|()| 0)?,
                };
                memory::push(&mut endings.totals, total)?;
                all += count as usize;
            }
            if all > most {
                break;
            }
            (endings.len, endings.rows) = (endings.len + 1, rows);
        }
        let objects: usize = endings.rows().map(|(_, count)| count).sum();
        Ok((objects > WORTHWHILE * endings.rows.len() && table.width <= Template::MAX_WIDTH).then_some(endings))
    }

    fn count(&self, node: Node) -> u32 {
        self.totals[node.end as usize - 1] - self.totals[node.start as usize - 1]
    }

    /// Each template's row, and its number of objects.
    pub(super) fn rows(&self) -> impl Iterator<Item = (Node, usize)> {
        self.rows.iter().map(|&row| (row, self.count(row) as usize))
    }

    /// The run from the ending that takes these edges from `node`, to the last or the first of the node's.
    pub(super) fn run(&self, table: &Trellis, node: Node, edges: &[u32], backward: bool) -> Run {
        let before = |edge: u32| self.totals[edge as usize - 1] as usize;
        let later = edges.windows(2).map(|pair| before(pair[1]) - before(table.edges[pair[0] as usize].next.start));
        let index = before(edges[0]) + later.sum::<usize>();
        let span = if backward { before(node.start)..index + 1 } else { index..before(node.end) };
        Run { template: self.rows.partition_point(|row| row.end <= node.start), span, flipped: backward, shift: [0; 2] }
    }
}
