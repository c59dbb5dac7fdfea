//! Walking a whole tree, on any number of threads, with the same outcome.
//!
//! The tree is cut into tasks, which take turns. A task that outlasts its turn splits, up to a limit on their number.
//! That keeps threads busy however lopsided the tree is. It also does for one match what restarts do, since no early
//! mistake holds up the rest, and it repeats nothing (Meseguer, *Interleaved depth-first search*, 1997).

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Sender, channel};

use super::walk::{Stop, Task, Tree, Walker};
use crate::base::Budget;
use crate::base::threads::{self, Job};
use crate::{Error, Limits, Result, memory};

/// In a search for one leaf, the steps of the first turn, which double with each round.
const FIRST_TURN: usize = 1 << 12;
const LONGEST_TURN: usize = 1 << 20;
/// Threads are started only for turns that are this long.
const SHARED_TURN: usize = 1 << 16;
/// The most tasks in a search for one leaf. It decides which leaf is found, so it does not follow the threads.
const TASKS: usize = 32;
/// The tasks for each thread in a visit to every leaf.
const TASKS_EACH: usize = 4;

/// How a search is run.
#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    pub(super) threads: usize,
    pub(super) budget: &'a Budget,
    /// Is told of each batch of results, on the calling thread.
    pub(super) watcher: &'a (dyn Fn(u64) + Sync),
}

/// A task that waits for its turn, with the way back into the queue. The queue closes when no task is left to hold it.
struct Waiting(Task, Sender<Waiting>);

/// One thread of a visit to every leaf.
struct Visitor<T> {
    /// A thread makes its own tree, so that the small arrays of two do not share a cache line.
    walker: Option<Walker<T>>,
    budget: Budget,
    is_caller: bool,
}

impl<'a> Crew<'a> {
    pub(super) fn new(limits: &'a Limits, budget: &'a Budget) -> Self {
        Self { threads: limits.threads(), budget, watcher: limits.watcher() }
    }

    /// Visits every leaf. Returns the trees that `make` made, among which the leaves were divided.
    ///
    /// The order does not matter, so a task goes to whichever thread is free.
    pub(super) fn exhaust<C: Sync, T: Tree<C> + Send>(
        self,
        context: &C,
        make: impl Fn(&Budget) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let Self { threads, budget, watcher } = self;
        let mut walker = Walker::new(make(budget)?);
        walker.start(context, budget)?;
        loop {
            if walker.run(context, 2 * SHARED_TURN, budget)? == Stop::Done {
                return memory::collect([walker.tree]);
            }
            watcher(walker.tree.news());
            budget.check()?;
            if threads > 1 {
                break;
            }
        }
        let ((queue, waiting), live, news) = (channel(), &AtomicUsize::new(0), &AtomicU64::new(0));
        let enqueue = &|tasks: [Option<Task>; 2], queue: Sender<Waiting>| {
            for task in tasks.into_iter().flatten() {
                live.fetch_add(1, Relaxed);
                // Only a call that has failed stops listening.
                let _ = queue.send(Waiting(task, queue.clone()));
            }
        };
        enqueue(walker.release(context, true)?, queue);
        let (mut first, make) = (Some(walker), &make);
        let mut workers = memory::collect((0..threads).map(|index| Visitor {
            walker: first.take(),
            budget: budget.fork(threads),
            is_caller: index == 0,
        }))?;
        threads::share(&mut workers, &mut move |_| {
            let Waiting(task, queue) = threads::wait(&waiting)?;
            Some(Box::new(move |Visitor { walker, budget, is_caller }: &mut Visitor<T>| {
                let walker = match walker {
                    Some(walker) => walker,
                    None => walker.insert(Walker::new(make(budget)?)),
                };
                if walker.take_turn(context, task, SHARED_TURN, budget)? == Stop::Paused {
                    enqueue(walker.release(context, live.load(Relaxed) < TASKS_EACH * threads)?, queue);
                } else {
                    walker.release(context, false)?;
                }
                live.fetch_sub(1, Relaxed);
                news.fetch_add(walker.tree.news(), Relaxed);
                if *is_caller {
                    watcher(news.swap(0, Relaxed));
                }
                Ok(())
            }) as Job<_>)
        })?;
        watcher(news.load(Relaxed));
        memory::collect(workers.into_iter().filter_map(|visitor| Some(visitor.walker?.tree)))
    }

    /// Reads some leaf that stops the walk: the same one on any number of threads, since turns come in rounds.
    pub(super) fn seek<C: Sync, T: Tree<C> + Send, R: Send>(
        self,
        context: &C,
        make: impl Fn() -> Result<T>,
        read: impl Fn(&T) -> Result<R> + Sync,
    ) -> Result<Option<R>> {
        let threads = self.threads.min(TASKS);
        let (mut workers, mut found) = (memory::with_capacity(threads)?, None);
        let (mut tasks, mut turn) = (vec![Task::default()], FIRST_TURN);
        while !tasks.is_empty() && found.is_none() {
            let hands = if turn < SHARED_TURN { 1 } else { threads.min(tasks.len()) };
            while workers.len() < hands {
                workers.push((Walker::new(make()?), self.budget.fork(threads)));
            }
            let room = TASKS.saturating_sub(tasks.len());
            let mut round = std::mem::take(&mut tasks).into_iter().enumerate();
            let work = |(walker, budget): &mut (Walker<T>, Budget), (index, task)| {
                let stop = walker.take_turn(context, task, turn, budget)?;
                let leaf = (stop == Stop::Leaf).then(|| read(&walker.tree)).transpose()?;
                let left = walker.release(context, stop == Stop::Paused && index < room)?;
                Ok((leaf, left.map(|task| task.filter(|_| stop == Stop::Paused)), walker.tree.news()))
            };
            let take = |outcome: Result<(Option<R>, [Option<Task>; 2], u64)>| {
                let (leaf, left, news) = outcome?;
                (self.watcher)(news);
                tasks.extend(left.into_iter().flatten());
                found = leaf;
                Ok::<_, Error>(found.is_none())
            };
            threads::in_order(&mut workers[..hands], |_| round.next(), work, take)?;
            turn = LONGEST_TURN.min(2 * turn);
        }
        Ok(found)
    }
}
