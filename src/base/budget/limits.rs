//! What a caller allows each long call.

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

    /// Lets batches of least images and of orbit numbers use so many threads, where 0 is one for each core. Results
    /// never depend on it. `BadArgument` above 1024.
    pub fn set_threads(&mut self, threads: usize) -> Result<()> {
        threads::count(threads).map(|count| self.more_threads = count - 1)
    }

    /// A handle that cancels, from any thread, the calls that are given these limits.
    pub fn canceller(&self) -> Canceller {
        self.canceller.get_or_init(Canceller::default).clone()
    }

    pub(crate) fn threads(&self) -> usize {
        self.more_threads + 1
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
