//! Cuts a batch into parts, for the lanes of a plane and for threads.

use std::ops::Range;

use crate::Result;
use crate::base::Budget;
use crate::base::threads::{self, Job};
use crate::kernel::sliced::LANES;

/// A thread is started for no less than about so many nanoseconds of work, and takes about as much at a time.
const PART_COST: usize = 1 << 19;

/// The inputs and outputs of a batch, which can be cut between any two objects.
pub(super) trait Batch: Sized + Send {
    fn len(&self) -> usize;

    /// Cuts off the first `count` objects.
    fn take(&mut self, count: usize) -> Self;
}

/// Cuts the front off a buffer.
pub(super) fn front<'a, T>(buffer: &mut &'a mut [T], len: usize) -> &'a mut [T] {
    buffer.split_off_mut(..len).unwrap_or_default()
}

/// The indexes of a batch, as many at a time as there are lanes.
pub(super) fn lanes(count: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(LANES).map(move |first| first..count.min(first + LANES))
}

/// Runs `work` on each part of a batch that fits the lanes.
pub(super) fn in_lanes<B: Batch>(mut batch: B, mut work: impl FnMut(B) -> Result<()>) -> Result<()> {
    lanes(batch.len()).try_for_each(|lanes| work(batch.take(lanes.len())).map_err(|error| error.after(lanes.start)))
}

/// Runs `work` on a batch, or on its parts in several threads. An object takes about `cost` nanoseconds. The error is that
/// of the first part that fails.
pub(super) fn in_threads<B: Batch>(
    mut batch: B,
    threads: usize,
    cost: usize,
    budget: &Budget,
    work: impl Fn(B, &Budget) -> Result<()> + Sync,
) -> Result<()> {
    if threads == 1 {
        return work(batch, budget);
    }
    let len = PART_COST.div_ceil(cost.max(1));
    let len = if len > LANES / 8 { len.next_multiple_of(LANES) } else { len };
    let (threads, work, mut done) = (threads.min(batch.len() / len), &work, 0);
    if threads <= 1 {
        return work(batch, budget);
    }
    let mut budgets: Vec<_> = (0..threads).map(|_| budget.fork(threads)).collect();
    threads::share(&mut budgets, &mut |_| {
        let (first, part) = (done, batch.take(len.min(batch.len())));
        done += part.len();
        let job = move |budget: &mut Budget| work(part, budget).map_err(|error| error.after(first));
        (done > first).then(|| Box::new(job) as Job<_>)
    })
}
