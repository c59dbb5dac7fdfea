//! The numbers of completions in a table, which rank and unrank its objects.

use std::sync::Arc;

use super::batch::with_kernel;
use super::completions::{Completions, enumerate};
use super::limit::Limit;
use super::product::Product;
use super::tally::Tally;
use super::trellis::{Node, Trellis};
use super::walk::TableWalk;
use crate::base::element::Lane;
use crate::enumeration::Enumeration;
use crate::{Result, memory};

/// The objects that a product accepts, in lex order.
pub(crate) fn enumerate_product(product: &Product, mut limit: Limit) -> Result<Enumeration> {
    let table = Arc::new(Trellis::new(product, &mut limit)?);
    if table.root.is_empty() {
        return Ok(Enumeration { table_bytes: limit.used(), ..Enumeration::empty(table.width) });
    }
    let (size, walk) = ((table.width, table.max_element()), TableWalk::new(table.clone()));
    // Words take nothing from the limit.
    let mut copies = [limit; 2];
    let [word, wide] = &mut copies;
    let counted = enumerate(
        size,
        walk,
        || Counts::new(&table, word),
        || Counts::new(&table, wide),
        || Counts::new(&table, &mut limit),
    );
    let mut counted = counted.map_err(|error| limit.refusal(error, || product.blame_counts()))?;
    counted.table_bytes = limit.used();
    let edges = table.edges.len();
    Ok(with_kernel(counted, edges, move |limit| table.layers(limit)))
}

struct Counts<R> {
    table: Arc<Trellis>,
    /// For each edge, the completions by it and by those before it in its row.
    totals: Vec<R>,
}

impl<R: Tally> Counts<R> {
    fn new(table: &Arc<Trellis>, limit: &mut Limit) -> Result<Self> {
        let mut counts = Self { table: table.clone(), totals: memory::with_capacity(table.edges.len())? };
        counts.totals.extend([R::from(0), R::from(1)]);
        let mut unprobed = 0;
        for edge in &table.edges[2..] {
            let total = match counts.totals.last() {
                Some(before) if !edge.next.is_empty() => before.plus_multiple(&counts.of(edge.next), 1)?,
                _ => R::from(0),
            };
            if let Some(total) = total.as_big() {
                let bytes = R::footprint(total.bits() as f64) as usize;
                limit.take(bytes, 0)?;
                // Each number is too small to probe for, so ask ahead for a stretch of them.
                unprobed += bytes;
                if unprobed >= 1 << 16 {
                    memory::probe(8 * std::mem::take(&mut unprobed))?;
                }
            }
            counts.totals.push(total);
        }
        Ok(counts)
    }

    /// The completions by the edges of a row from `start` up to `end`.
    #[inline(always)]
    fn of(&self, Node { start, end }: Node) -> R {
        self.totals[end as usize - 1].clone().minus(&self.totals[start as usize - 1])
    }
}

impl<R: Tally> Completions for Counts<R> {
    type Rank = R;
    type Prefix = Node;

    fn count(&self) -> R {
        self.of(self.table.root)
    }

    #[inline(always)]
    fn start(&self) -> Node {
        self.table.root
    }

    #[inline(always)]
    fn choose(&self, node: &mut Node, rest: &mut R) -> u32 {
        let totals = &self.totals[node.start as usize - 1..node.end as usize - 1];
        *rest += &totals[0];
        let offset = totals[1..].partition_point(|total| total <= rest);
        *rest -= &totals[offset];
        let edge = self.table.edges[node.start as usize + offset];
        *node = edge.next;
        edge.value
    }

    #[inline(always)]
    fn follow(&self, node: &mut Node, element: u32, rank: &mut R) {
        let index = self.table.find(*node, element).unwrap_or(node.start as usize);
        *rank += &self.of(Node { start: node.start, end: index as u32 });
        *node = self.table.edges[index].next;
    }

    #[inline(always)]
    fn is_settled(&self, node: &Node) -> bool {
        *node == Node::END
    }

    fn finish<E: Lane>(&self, _: &Node, padding: &mut [E]) {
        padding.fill(E::default());
    }
}
