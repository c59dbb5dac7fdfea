//! Cuts a batch into parts, for the lanes of a plane and for threads.

use std::ops::Range;

use crate::base::{Budget, threads};
use crate::kernel::sliced::LANES;
use crate::{Error, Result};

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

/// Moves the index of an error from a part of a batch to the whole.
pub(super) fn from_index(first: usize) -> impl Fn(Error) -> Error {
    move |error| {
        let index = first + error.index().unwrap_or(0);
        error.at_index(index)
    }
}

/// The indexes of a batch, as many at a time as there are lanes.
pub(super) fn lanes(count: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(LANES).map(move |first| first..count.min(first + LANES))
}

/// Runs `work` on each part of a batch that fits the lanes.
pub(super) fn in_lanes<B: Batch>(mut batch: B, mut work: impl FnMut(B) -> Result<()>) -> Result<()> {
    lanes(batch.len()).try_for_each(|lanes| work(batch.take(lanes.len())).map_err(from_index(lanes.start)))
}

type Job<'a> = Box<dyn FnOnce(&Budget) -> Result<()> + 'a>;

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
    run(threads, budget, &mut || {
        let (first, part) = (done, batch.take(len.min(batch.len())));
        done += part.len();
        (done > first).then(|| Box::new(move |budget: &Budget| work(part, budget).map_err(from_index(first))) as Job)
    })
}

fn run<'a>(threads: usize, budget: &Budget, next: &mut (dyn FnMut() -> Option<Job<'a>> + Send)) -> Result<()> {
    let mut budgets: Vec<_> = (0..threads).map(|_| budget.fork(threads)).collect();
    threads::in_order(&mut budgets, |_| next(), |budget, job| job(budget), |outcome| outcome.map(|()| true))
}
