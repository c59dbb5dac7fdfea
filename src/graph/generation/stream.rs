//! All the graphs that are left, in order, on any number of threads.
//!
//! One walk passes over the units of some level, and hands out copies of itself that each search a run of them. The
//! order does not depend on where runs end, so their level and length follow the work that the last ones took.

use std::sync::Mutex;

use super::fence::Fence;
use super::judge::Judge;
use super::lower::line_length;
use super::walk::Walk;
use crate::Result;
use crate::base::{Budget, threads};

/// The steps that a job should take: a few milliseconds.
const JOB_STEPS: u64 = 1 << 15;
/// The most graphs that a job holds. The thread that takes its results makes any others.
const JOB_GRAPHS: u64 = 1 << 17;
/// The most graphs that are made between two looks at whether a job is over.
const BATCH: u64 = 1 << 12;
/// A job's steps should be this many times those of handing it out, which only one thread can do.
const GAIN: u64 = 40;

/// Graphs in a row: their number, and their lines if those are wanted.
#[derive(Default)]
struct Batch {
    count: u64,
    text: Vec<u8>,
}

struct Worker {
    judge: Judge,
    budget: Budget,
    as_text: bool,
    /// The fence of the last job as it was handed out, and the steps that it took.
    last: Option<(Fence, u64)>,
}

impl Worker {
    /// Adds up to `limit` graphs to the batch. False if the walk is over.
    fn add(&mut self, walk: &mut Walk, limit: u64, batch: &mut Batch) -> Result<bool> {
        let count = if self.as_text {
            let length = line_length(walk.lower.count);
            let room = batch.count as usize * length..(batch.count + limit) as usize * length;
            if let Some(more) = room.end.checked_sub(batch.text.len()) {
                self.budget.grow(&mut batch.text, more)?;
                batch.text.resize(room.end, 0);
            }
            walk.fill(&mut batch.text[room], &mut self.judge, &self.budget)? as u64
        } else {
            walk.pass(limit, &mut self.judge, &self.budget)?
        };
        batch.count += count;
        Ok(count == limit)
    }

    /// Does a job, and returns what is left of it if it proves too long.
    fn work(&mut self, mut walk: Walk, mut batch: Batch) -> Result<(Batch, Option<Walk>)> {
        let (fence, mut goes_on) = (walk.fence, true);
        while goes_on && batch.count < JOB_GRAPHS {
            goes_on = self.add(&mut walk, BATCH, &mut batch)?;
        }
        self.last = Some((fence, walk.fence.steps));
        Ok((batch, goes_on.then_some(walk)))
    }
}

/// Cuts a walk into jobs.
struct Dealer {
    rest: Option<Walk>,
    level: usize,
    units: u64,
    /// Since the level last changed: the steps of handing jobs out, and of doing them.
    dealt: u64,
    worked: u64,
}

impl Dealer {
    fn deal(&mut self, worker: &mut Worker) -> Option<Result<Walk>> {
        let mut rest = self.rest.take()?;
        if let Some((fence, steps)) = worker.last.take().filter(|(fence, _)| fence.level == self.level) {
            self.learn(fence.units, steps, rest.lower.count);
        }
        rest.fence = Fence { level: self.level, units: self.units, skips: false, steps: 0, ..rest.fence };
        let job = rest.clone();
        let goes_on = rest.skip_units(&mut worker.judge, &worker.budget);
        self.dealt += rest.fence.steps;
        self.rest = matches!(goes_on, Ok(true)).then_some(rest);
        Some(goes_on.map(|_| job))
    }

    fn learn(&mut self, units: u64, steps: u64, deepest: usize) {
        self.worked += steps;
        self.units = (units * JOB_STEPS / steps.max(1)).clamp(1, 2 * units);
        let level = if steps > 4 * JOB_STEPS && units == 1 {
            self.level + 1
        } else if self.worked > 4 * JOB_STEPS && self.dealt * GAIN > self.worked && self.units >= 16 {
            self.level - 1
        } else {
            return;
        };
        (self.level, self.units, self.dealt, self.worked) = (level.clamp(1, deepest), 2, 0, 0);
    }
}

/// Hands `take` the graphs that are left, a batch at a time, until it returns false.
pub(super) fn run(
    walk: Walk,
    threads: usize,
    as_text: bool,
    budget: &Budget,
    take: &mut dyn FnMut(u64, &[u8]) -> bool,
) -> Result<()> {
    let worker = |shares| Worker { judge: Judge::default(), budget: budget.fork(shares), as_text, last: None };
    let length = if as_text { line_length(walk.lower.count) } else { 0 };
    let mut own = worker(threads);
    let mut finish = |batch: &mut Batch, mut rest: Option<Walk>| {
        let mut total = 0;
        loop {
            let count = std::mem::take(&mut batch.count);
            if !take(count, &batch.text[..count as usize * length]) {
                return Ok(false);
            }
            let Some(walk) = &mut rest else { return Ok(true) };
            // Batches start small, so that the first graphs show where they take long to find.
            total += count;
            if !own.add(walk, BATCH.min(1 + total / 8), batch)? {
                rest = None;
            }
        }
    };
    if threads == 1 || walk.lower.count < 2 {
        return finish(&mut Batch::default(), Some(walk)).map(drop);
    }
    let mut dealer = Dealer { level: walk.lower.count - 1, rest: Some(walk), units: 1, dealt: 0, worked: 0 };
    let spare = Mutex::new(Vec::new());
    threads::in_order(
        &mut (0..threads).map(|_| worker(threads + 1)).collect::<Vec<_>>(),
        |worker| dealer.deal(worker),
        |worker, job| worker.work(job?, spare.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_default()),
        |done| {
            let (mut batch, rest) = done?;
            let goes_on = finish(&mut batch, rest);
            if let Ok(mut spare) = spare.lock() {
                spare.push(batch);
            }
            goes_on
        },
    )
}
