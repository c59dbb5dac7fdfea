//! Gives an enumeration the kernel that serves every automaton. Its tables are built once batches have done about as
//! much work without them, so that a space that is only counted, or little used, never pays for them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::limit::Limit;
use super::product::Product;
use super::trellis::Trellis;
use crate::Result;
use crate::base::element::{Lane, Packed, PackedMut};
use crate::enumeration::{Enumeration, Tier};
use crate::kernel::DynBatch;
use crate::kernel::strides::{Count, Layer, MAX_WIDTH, Strides};
use crate::kernel::wide::WideBatch;

/// The most edges that an automaton may have. Past that, most look-ups would miss every cache.
const MAX_EDGES: usize = 1 << 20;
const LIMIT_MIB: u32 = 64;

/// The fewest objects that pay for the smallest tables.
const MIN_OBJECTS: usize = 2048;

/// For a family with its own counts: `product` makes its automaton, which has about `edges`.
pub(crate) fn accelerate(
    enumeration: Enumeration,
    edges: f64,
    product: impl Fn() -> Result<Product> + Send + Sync + 'static,
) -> Enumeration {
    with_kernel(enumeration, edges as usize, move |limit| Trellis::new(&product()?, limit)?.layers(limit))
}

pub(super) fn with_kernel(
    mut enumeration: Enumeration,
    edges: usize,
    layers: impl Fn(&mut Limit) -> Result<Vec<Layer>> + Send + Sync + 'static,
) -> Enumeration {
    let is_narrow = (1..=MAX_WIDTH).contains(&enumeration.width) && enumeration.max_element <= u8::MAX.into();
    if !is_narrow || edges > MAX_EDGES {
        return enumeration;
    }
    if let Tier::Word(..) = enumeration.tier {
        let plain = enumeration.tuned.batch.take();
        enumeration.tuned.batch = Some(Box::new(Either { plain, tables: Deferred::new(edges, Box::new(layers)) }));
        enumeration.tuned.settle();
        return enumeration;
    }
    enumeration.with_wide(|_| Some(Deferred::new(edges, Box::new(layers))))
}

type Layers = dyn Fn(&mut Limit) -> Result<Vec<Layer>> + Send + Sync;

/// Strides that are built on demand.
pub(crate) struct Deferred<W> {
    layers: Box<Layers>,
    /// The objects that are still to be done the plain way.
    due: AtomicUsize,
    /// `None` if the tables were too large, or memory was refused.
    built: OnceLock<Option<Strides<W>>>,
}

impl<W: Count> Deferred<W> {
    pub(crate) fn new(edges: usize, layers: Box<Layers>) -> Self {
        Self { layers, due: AtomicUsize::new(edges.max(MIN_OBJECTS)), built: OnceLock::new() }
    }

    /// The tables, if they are there for so many more objects.
    pub(crate) fn get(&self, objects: usize) -> Option<&Strides<W>> {
        let spend = |due: usize| due.checked_sub(objects);
        if self.built.get().is_none() && self.due.fetch_update(Ordering::Relaxed, Ordering::Relaxed, spend).is_err() {
            let built = (self.layers)(&mut Limit::new(LIMIT_MIB)).and_then(|layers| Strides::new(&layers));
            // Threads that race each build one, since a lock would stay held in a forked child.
            let _ = self.built.set(built.ok());
        }
        self.built.get()?.as_ref()
    }

    fn build_for(&self, objects: usize) {
        if objects > self.due.load(Ordering::Relaxed) {
            self.get(usize::MAX);
        }
    }
}

impl WideBatch for Deferred<u128> {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        self.get(ranks.len()).map_or(0, |strides| strides.rank(objects, ranks))
    }

    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        self.get(ranks.len()).map_or(0, |strides| strides.unrank(ranks, objects))
    }

    fn expect(&self, objects: usize) {
        self.build_for(objects);
    }
}

/// The tables once they are built, and until then the enumeration's own kernel.
struct Either {
    plain: Option<Box<dyn DynBatch>>,
    tables: Deferred<u64>,
}

impl Either {
    fn kernel(&self, objects: usize) -> Option<&dyn DynBatch> {
        self.tables.get(objects).map(|built| built as _).or(self.plain.as_deref())
    }
}

impl DynBatch for Either {
    fn rank_packed(&self, objects: Packed, ranks: &mut [u64]) -> usize {
        self.kernel(ranks.len()).map_or(0, |kernel| kernel.rank_packed(objects, ranks))
    }

    fn unrank_packed(&self, ranks: &[u64], objects: PackedMut) -> usize {
        self.kernel(ranks.len()).map_or(0, |kernel| kernel.unrank_packed(ranks, objects))
    }

    fn prepare(&self) {
        self.kernel(usize::MAX);
    }

    fn expect(&self, objects: usize) {
        self.tables.build_for(objects);
    }
}
