//! What one call may spend: time, memory, and the caller's patience.

mod cancel;
pub(crate) mod limits;
mod sort;
mod vectors;

use std::cell::Cell;
use std::time::{Duration, Instant};

pub use self::cancel::Canceller;
use crate::{ErrorKind, Result};

/// Steps of work between looks at the clock and the cancel flag: a few milliseconds if every one misses the cache.
const STEPS_PER_LOOK: usize = 1 << 15;

/// The limits of one call, and how much of them it has used.
///
/// Each thread writes its own all the time, so the alignment keeps workers in a list from sharing a cache line.
#[derive(Debug)]
#[repr(align(128))]
pub(crate) struct Budget {
    canceller: Canceller,
    deadline: Option<Instant>,
    memory_limit: usize,
    claimed: Cell<usize>,
    steps: Cell<usize>,
}

impl Budget {
    /// Starts the clock. Fails at once if already cancelled.
    pub(crate) fn start(canceller: &Canceller, time: Option<Duration>, memory: Option<usize>) -> Result<Self> {
        let budget = Self {
            canceller: canceller.clone(),
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            memory_limit: memory.unwrap_or(usize::MAX),
            claimed: Cell::new(0),
            steps: Cell::new(0),
        };
        budget.check()?;
        Ok(budget)
    }

    /// A budget for another thread, with the same deadline and cancel, and one of `shares` parts of the memory left.
    pub(crate) fn fork(&self, shares: usize) -> Self {
        Self {
            canceller: self.canceller.clone(),
            deadline: self.deadline,
            memory_limit: (self.memory_limit - self.claimed.get()) / shares.max(1),
            claimed: Cell::new(0),
            steps: Cell::new(0),
        }
    }

    /// Counts `steps` of work, each about one memory access, and now and then looks whether to stop.
    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<()> {
        let steps = self.steps.get().saturating_add(steps);
        self.steps.set(steps);
        if steps >= STEPS_PER_LOOK { self.check() } else { Ok(()) }
    }

    /// Looks now whether to stop.
    #[cold]
    pub(crate) fn check(&self) -> Result<()> {
        self.steps.set(0);
        super::poll::if_due();
        if self.canceller.is_cancelled() {
            return Err(ErrorKind::Cancelled.into());
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(ErrorKind::TimeLimit.into()),
            _ => Ok(()),
        }
    }

    /// Counts `bytes` against the memory limit.
    #[inline]
    pub(crate) fn claim(&self, bytes: usize) -> Result<()> {
        let claimed = self.claimed.get().saturating_add(bytes);
        if claimed > self.memory_limit {
            return Err(ErrorKind::MemoryLimit.into());
        }
        self.claimed.set(claimed);
        Ok(())
    }

    /// Runs `work`, then gives back all the memory that it claimed.
    #[inline]
    pub(crate) fn scoped<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let before = self.claimed.get();
        let result = work();
        self.claimed.set(before);
        result
    }
}
