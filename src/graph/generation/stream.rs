//! All the graphs that are left, in order, on any number of threads.
//!
//! One walk passes over the units of some level, and hands out copies of itself that each search a run of them. The
//! order does not depend on where runs end, so their level and length follow the work that the last ones took. A job that
//! proves far too long is cut short, and dealing starts again from there.

use std::sync::Mutex;

use super::fence::Fence;
use super::judge::Judge;
use super::lower::line_length;
use super::walk::Walk;
use crate::Result;
use crate::base::{Budget, threads};

/// The steps that a job should take: about a millisecond. Unit tests cut jobs short far more often.
const JOB_STEPS: u64 = if cfg!(test) { 1 << 6 } else { 1 << 15 };
const MOST_STEPS: u64 = JOB_STEPS * if cfg!(test) { 2 } else { 16 };
/// The lines for which a batch gets room at a time.
const LINES: usize = 1 << 10;
/// A job's steps should be this many times those of handing it out, which only one thread can do.
const GAIN: u64 = 40;

/// Graphs in a row: their number, and their lines if those are wanted. `text` may be longer than those.
#[derive(Default)]
struct Batch {
    count: usize,
    text: Vec<u8>,
}

/// What some jobs cost.
#[derive(Clone, Copy, Default)]
struct Cost {
    level: usize,
    units: u64,
    /// The steps of handing them out, and of doing them.
    dealt: u64,
    worked: u64,
}

struct Worker {
    judge: Judge,
    budget: Budget,
    /// Of a line; 0 if graphs are only counted.
    length: usize,
    last: Cost,
}

impl Worker {
    /// Fills the batch anew for up to so many steps. False if the walk is over.
    fn work(&mut self, walk: &mut Walk, steps: u64, batch: &mut Batch) -> Result<bool> {
        (walk.fence.steps, walk.fence.most_steps, batch.count) = (0, steps, 0);
        let mut count = LINES;
        while count == LINES {
            let room = batch.count * self.length..(batch.count + LINES) * self.length;
            if let Some(more) = room.end.checked_sub(batch.text.len()) {
                self.budget.grow(&mut batch.text, more)?;
                batch.text.resize(room.end, 0);
            }
            count = match self.length {
                0 => walk.pass(LINES, &mut self.judge, &self.budget)?,
                _ => walk.fill(&mut batch.text[room], &mut self.judge, &self.budget)?,
            };
            batch.count += count;
        }
        self.last.worked = walk.fence.steps;
        Ok(walk.fence.steps >= steps && !walk.fence.is_passed)
    }
}

/// Cuts a walk into jobs.
struct Dealer {
    rest: Option<Walk>,
    /// The units of the next job.
    units: u64,
    /// The level, and the jobs that have been done at it.
    total: Cost,
    /// Units above this level have proved too long.
    highest: usize,
}

impl Dealer {
    fn deal(&mut self, worker: &mut Worker) -> Option<Result<Walk>> {
        let mut rest = self.rest.take()?;
        self.learn(worker.last);
        let (level, units) = (self.total.level, self.units);
        rest.fence = Fence { shard: rest.fence.shard, level, units, ..Fence::default() };
        let job = rest.clone();
        let goes_on = rest.skip_units(&mut worker.judge, &worker.budget);
        worker.last = Cost { level, units, dealt: rest.fence.steps, worked: 0 };
        self.rest = matches!(goes_on, Ok(true)).then_some(rest);
        Some(goes_on.map(|_| job))
    }

    fn learn(&mut self, job: Cost) {
        let Cost { level, units, dealt, worked } = &mut self.total;
        if job.level != *level {
            return;
        }
        (*units, *dealt, *worked) = (*units + job.units, *dealt + job.dealt, *worked + job.worked);
        self.units = (job.units * JOB_STEPS / job.worked.max(1)).clamp(1, 2 * job.units);
        let are_small = *worked * 32 < *units * JOB_STEPS;
        if *worked > JOB_STEPS / 2 && *dealt * GAIN > *worked && are_small && *level > self.highest {
            self.start_level(self.total.level - 1);
        }
    }

    fn start_level(&mut self, level: usize) {
        (self.total, self.units) = (Cost { level, ..Cost::default() }, 4);
    }

    /// Goes on from where a job of so many units was cut short.
    fn restart(&mut self, rest: Walk, units: u64) {
        let level = (rest.fence.level + usize::from(units <= 4)).min(rest.lower.count - 1);
        self.highest = self.highest.max(level);
        self.start_level(level);
        self.rest = Some(rest);
    }
}

/// Hands `take` the graphs that are left, a batch at a time, until it returns false.
pub(super) fn run(
    mut walk: Walk,
    threads: usize,
    as_text: bool,
    budget: &Budget,
    take: &mut dyn FnMut(u64, &[u8]) -> bool,
) -> Result<()> {
    let length = if as_text { line_length(walk.lower.count) } else { 0 };
    let worker = |_| Worker { judge: Judge::default(), budget: budget.fork(threads), length, last: Cost::default() };
    let mut hand_over = |batch: &Batch| take(batch.count as u64, &batch.text[..batch.count * length]);
    if threads == 1 || walk.lower.count < 2 {
        let (mut worker, mut batch, mut goes_on) = (worker(0), Batch::default(), true);
        while goes_on {
            goes_on = worker.work(&mut walk, JOB_STEPS, &mut batch)? & hand_over(&batch);
        }
        return Ok(());
    }
    let total = Cost { level: walk.lower.count - 1, ..Cost::default() };
    let mut dealer = Dealer { rest: Some(walk), units: 1, total, highest: 1 };
    let (mut workers, spare) = ((0..threads).map(worker).collect::<Vec<_>>(), Mutex::new(Vec::new()));
    loop {
        let mut unfinished = None;
        threads::in_order(
            &mut workers,
            |worker| dealer.deal(worker),
            |worker, job| -> Result<_> {
                let (mut job, mut batch) = (job?, spare.lock().ok().and_then(|mut all| all.pop()).unwrap_or_default());
                let is_cut_short = worker.work(&mut job, MOST_STEPS, &mut batch)?;
                Ok((batch, is_cut_short.then_some((job, worker.last.units))))
            },
            |done| -> Result<bool> {
                let (batch, rest) = done?;
                let goes_on = hand_over(&batch);
                if let Ok(mut spare) = spare.lock() {
                    spare.push(batch);
                }
                unfinished = rest.filter(|_| goes_on);
                Ok(goes_on && unfinished.is_none())
            },
        )?;
        let Some((rest, units)) = unfinished else { return Ok(()) };
        workers.iter_mut().for_each(|worker| worker.last = Cost::default());
        dealer.restart(rest, units);
    }
}
