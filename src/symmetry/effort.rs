//! A bound on the steps of one attempt, after which another method takes over.

use std::cell::Cell;

use crate::base::Budget;
use crate::{ErrorKind, Result};

pub(super) struct Effort<'a> {
    pub(super) budget: &'a Budget,
    left: Cell<u64>,
}

impl<'a> Effort<'a> {
    /// Runs `attempt` with so many steps. `None` if it passed them or any other of the library's limits, or does not apply.
    pub(super) fn attempt<T>(
        budget: &'a Budget,
        steps: u64,
        attempt: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        match budget.scoped(|| attempt(&Self { budget, left: Cell::new(steps) })) {
            Err(error) if matches!(error.kind(), ErrorKind::TooLarge | ErrorKind::Unsupported) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// For work that no other method could take over.
    pub(super) fn endless(budget: &'a Budget) -> Self {
        Self { budget, left: Cell::new(u64::MAX) }
    }

    /// Counts steps of about a nanosecond.
    pub(super) fn spend(&self, steps: usize) -> Result<()> {
        self.left.set(self.left.get().checked_sub(steps as u64).ok_or(ErrorKind::TooLarge)?);
        self.budget.spend(steps)
    }

    /// Allows at most so many more steps.
    pub(super) fn cap(&self, steps: u64) {
        self.left.set(self.left.get().min(steps));
    }
}

/// Ends an attempt that is past its limits.
pub(super) fn give_up<T>() -> Result<T> {
    Err(ErrorKind::TooLarge.into())
}
