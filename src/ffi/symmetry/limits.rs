//! The limits of a call, which C gives as a solver.

use crate::ffi::graph::solver::{ask, rankle_solver};
use crate::{Limits, Result};

/// Runs a call within a solver's limits, or within none for NULL.
#[inline]
pub(super) unsafe fn limited<T>(solver: *mut rankle_solver, call: impl FnOnce(&Limits) -> Result<T>) -> Result<T> {
    if solver.is_null() { call(&Limits::new()) } else { ask(solver, |state| call(&state.solver)) }
}
