//! Walking a whole tree, on any number of threads, with the same outcome.
//!
//! The tree is cut into tasks, which take turns. A task that outlasts its turn splits, up to a limit on their number.
//! That keeps threads busy however lopsided the tree is. It also does for one match what restarts do, since no early
//! mistake holds up the rest, and it repeats nothing (Meseguer, *Interleaved depth-first search*, 1997).

use super::walk::{Stop, Task, Tree, Walker};
use crate::base::{Budget, threads};
use crate::{Error, Limits, Result, memory};

/// The steps of the first turn, which double with each round.
const FIRST_TURN: usize = 1 << 12;
const LONGEST_TURN: usize = 1 << 20;
/// Threads are started only for turns that are this long.
const SHARED_TURN: usize = 1 << 16;
/// The most tasks in a search for one leaf. It decides which leaf is found, so it does not follow the threads.
const TASKS: usize = 32;

/// How a search is run.
#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    pub(super) threads: usize,
    pub(super) budget: &'a Budget,
    /// Is told of each batch of results, on the calling thread.
    pub(super) watcher: &'a (dyn Fn(u64) + Sync),
}

impl<'a> Crew<'a> {
    pub(super) fn new(limits: &'a Limits, budget: &'a Budget) -> Self {
        Self { threads: limits.threads(), budget, watcher: limits.watcher() }
    }

    /// Visits every leaf. Returns the trees that `make` made, among which the leaves were divided.
    pub(super) fn exhaust<C: Sync, T: Tree<C> + Send>(
        self,
        context: &C,
        make: impl Fn() -> Result<T>,
    ) -> Result<Vec<T>> {
        if self.threads > 1 {
            return self.rounds(context, make, TASKS.max(8 * self.threads), |_| Ok(())).map(|(trees, _)| trees);
        }
        let mut walker = Walker::new(make()?);
        walker.start(context, self.budget)?;
        while walker.run(context, SHARED_TURN, self.budget)? != Stop::Done {
            (self.watcher)(walker.tree.news());
            self.budget.check()?;
        }
        memory::collect([walker.tree])
    }

    /// Reads some leaf that stops the walk: the same one on any number of threads.
    pub(super) fn seek<C: Sync, T: Tree<C> + Send, R: Send>(
        self,
        context: &C,
        make: impl Fn() -> Result<T>,
        read: impl Fn(&T) -> Result<R> + Sync,
    ) -> Result<Option<R>> {
        Self { threads: self.threads.min(TASKS), ..self }.rounds(context, make, TASKS, read).map(|(_, found)| found)
    }

    fn rounds<C: Sync, T: Tree<C> + Send, R: Send>(
        self,
        context: &C,
        make: impl Fn() -> Result<T>,
        most_tasks: usize,
        read: impl Fn(&T) -> Result<R> + Sync,
    ) -> Result<(Vec<T>, Option<R>)> {
        let (mut workers, mut found) = (memory::with_capacity(self.threads)?, None);
        let (mut tasks, mut turn) = (vec![Task::default()], FIRST_TURN);
        while !tasks.is_empty() && found.is_none() {
            let hands = if turn < SHARED_TURN { 1 } else { self.threads.min(tasks.len()) };
            while workers.len() < hands {
                workers.push((Walker::new(make()?), self.budget.fork(self.threads)));
            }
            let room = most_tasks.saturating_sub(tasks.len());
            let mut round = std::mem::take(&mut tasks).into_iter().enumerate();
            let work = |(walker, budget): &mut (Walker<T>, Budget), (index, task)| {
                budget.check()?;
                let before = walker.tree.steps();
                walker.take(context, task, budget)?;
                let stop = walker.run(context, turn.max(8 * (walker.tree.steps() - before)), budget)?;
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
        Ok((memory::collect(workers.into_iter().map(|(walker, _)| walker.tree))?, found))
    }
}
