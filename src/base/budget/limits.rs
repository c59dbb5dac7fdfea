//! What a caller allows each long call.

use std::fmt;
use std::sync::OnceLock;
use std::time::Duration;

use super::Budget;
use super::cancel::Canceller;
use crate::base::threads;
use crate::{ErrorKind, Result};

/// The time, memory and threads that each long call may use, and a way to cancel it. At first there is no limit on time
/// or memory, and there is one thread.
///
/// A [`Solver`](crate::graph::Solver) has limits of its own, so `&solver` serves wherever `&Limits` is asked for.
#[derive(Debug, Default)]
pub struct Limits {
    time: Option<Duration>,
    memory: Option<usize>,
    /// Besides the first.
    more_threads: usize,
    /// Made when it is first wanted, so that limits which stay unused cost nothing.
    canceller: OnceLock<Canceller>,
    watcher: Option<Watcher>,
}

struct Watcher(Box<dyn Fn(u64) + Send + Sync>);

impl fmt::Debug for Watcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Watcher")
    }
}

impl Limits {
    /// No limit on time or memory, and one thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the time that each call may take.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.time = limit;
    }

    /// Limits the bytes of working memory that each call may use.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.memory = bytes;
    }

    /// Lets each call that says so use this many threads, where 0 is one for each core. Results never depend on it.
    /// `BadArgument` above 1024.
    pub fn set_threads(&mut self, threads: usize) -> Result<()> {
        threads::count(threads).map(|count| self.more_threads = count - 1)
    }

    /// Has a long count of matches, motifs or generated graphs tell `watcher` now and then about how many more it has
    /// found. The watcher runs on the calling thread. The numbers are for showing progress, and need not add up.
    pub fn set_watcher(&mut self, watcher: impl Fn(u64) + Send + Sync + 'static) {
        self.watcher = Some(Watcher(Box::new(watcher)));
    }

    /// A handle that cancels, from any thread, the calls that are given these limits.
    pub fn canceller(&self) -> Canceller {
        self.canceller.get_or_init(Canceller::default).clone()
    }

    pub(crate) fn threads(&self) -> usize {
        self.more_threads + 1
    }

    pub(crate) fn watcher(&self) -> &(dyn Fn(u64) + Sync) {
        self.watcher.as_ref().map_or(&|_| {}, |watcher| &watcher.0)
    }

    pub(crate) fn limits_memory(&self) -> bool {
        self.memory.is_some()
    }

    /// For a call too short to start a clock for.
    pub(crate) fn check_cancel(&self) -> Result<()> {
        if self.canceller.get().is_some_and(Canceller::is_cancelled) {
            Err(ErrorKind::Cancelled.into())
        } else {
            Ok(())
        }
    }

    /// Starts the clock for one call.
    pub(crate) fn budget(&self) -> Result<Budget> {
        Budget::start(self.canceller.get_or_init(Canceller::default), self.time, self.memory)
    }
}
