//! Gives an enumeration the kernel that serves every automaton. Its tables are built once batches have done about as
//! much work without them, so that a space that is only counted, or little used, never pays for them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::limit::Limit;
use super::product::Product;
use super::trellis::Trellis;
use crate::Result;
use crate::base::element::{Packed, PackedMut};
use crate::enumeration::{Enumeration, Tier};
use crate::kernel::DynBatch;
use crate::kernel::strides::{Layer, Strides};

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
    let is_narrow = (1..=Strides::MAX_WIDTH).contains(&enumeration.width) && enumeration.max_element <= u8::MAX.into();
    if is_narrow && edges <= MAX_EDGES && matches!(enumeration.tier, Tier::Word(..)) {
        let (plain, due) = (enumeration.tuned.batch.take(), AtomicUsize::new(edges.max(MIN_OBJECTS)));
        enumeration.tuned.batch =
            Some(Box::new(Deferred { plain, layers: Box::new(layers), due, built: OnceLock::new() }));
    }
    enumeration
}

type Layers = dyn Fn(&mut Limit) -> Result<Vec<Layer>> + Send + Sync;

struct Deferred {
    plain: Option<Box<dyn DynBatch>>,
    layers: Box<Layers>,
    /// The objects that are still to be done the plain way.
    due: AtomicUsize,
    /// `None` if the tables were too large, or memory was refused.
    built: OnceLock<Option<Strides>>,
}

impl Deferred {
    fn kernel(&self, objects: usize) -> Option<&dyn DynBatch> {
        let spend = |due: usize| due.checked_sub(objects);
        if self.built.get().is_none() && self.due.fetch_update(Ordering::Relaxed, Ordering::Relaxed, spend).is_err() {
            let built = (self.layers)(&mut Limit::new(LIMIT_MIB)).and_then(|layers| Strides::new(&layers));
            // Threads that race each build one, since a lock would stay held in a forked child.
            let _ = self.built.set(built.ok());
        }
        self.built.get().and_then(Option::as_ref).map(|built| built as _).or(self.plain.as_deref())
    }
}

impl DynBatch for Deferred {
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
        if objects > self.due.load(Ordering::Relaxed) {
            self.prepare();
        }
    }
}
