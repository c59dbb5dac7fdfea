//! One time limit over many calls. Time spent waiting for input or output does not count.

use std::time::{Duration, Instant};

use rankle::Limits;

pub struct Clock {
    limits: Limits,
    left: Option<Duration>,
}

impl Clock {
    pub fn new(limit: Option<Duration>) -> Self {
        Self { limits: Limits::new(), left: limit }
    }

    /// A clock for another thread, with as much time left.
    pub fn fork(&self) -> Self {
        Self::new(self.left)
    }

    pub fn set_threads(&mut self, threads: usize) -> rankle::Result<()> {
        self.limits.set_threads(threads)
    }

    pub fn run<T>(&mut self, call: impl FnOnce(&Limits) -> T) -> T {
        let Some(left) = self.left else { return call(&self.limits) };
        self.limits.set_time_limit(self.left);
        let started = Instant::now();
        let outcome = call(&self.limits);
        self.left = Some(left.saturating_sub(started.elapsed()));
        outcome
    }
}
