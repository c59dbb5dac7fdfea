//! The solver's handle, its limits and its cancel.

use std::ffi::c_void;
use std::sync::{Arc, Mutex, MutexGuard, TryLockError};
use std::time::Duration;

use crate::base::budget::Canceller;
use crate::base::poll::{self, Poll};
use crate::ffi::boundary::{free, give, guard, handle};
use crate::ffi::status::rankle_status;
use crate::graph::{Invariant, Solver};
use crate::{ErrorKind, Result};

/// Settings, limits and scratch memory for questions about graphs. Reusing one saves allocating for every graph.
///
/// Wherever a question takes a solver, NULL means a fresh one with no limits. Answers are exact and repeatable. Time is
/// near linear in most graphs' size and exponential at worst, so give untrusted graphs a limit. A question that ends
/// with RANKLE_CANCELLED, RANKLE_TIME_LIMIT or RANKLE_MEMORY_LIMIT gives no partial answer, and the solver stays
/// usable.
///
/// A solver serves one call at a time; another that comes meanwhile, from a thread or a callback, is refused with
/// RANKLE_BAD_ARGUMENT. Only rankle_solver_cancel and rankle_solver_clear_cancel may be called at any time.
pub struct rankle_solver {
    canceller: Canceller,
    state: Mutex<State>,
}

#[derive(Default)]
pub(in crate::ffi) struct State {
    pub(in crate::ffi) solver: Solver,
    /// A copy of the solver's own, for partitions.
    pub(in crate::ffi) invariants: Vec<Invariant>,
    poll: Option<Poll>,
}

/// The state of a solver that is not in use.
pub(in crate::ffi) unsafe fn claim<'a>(solver: *mut rankle_solver) -> Result<MutexGuard<'a, State>, ErrorKind> {
    handle(solver)?.state.try_lock().map_err(|error| match error {
        TryLockError::WouldBlock => ErrorKind::BadArgument,
        TryLockError::Poisoned(_) => ErrorKind::Internal,
    })
}

/// Puts a question to the caller's solver, or to a fresh one for NULL.
pub(in crate::ffi) unsafe fn ask<T>(
    solver: *mut rankle_solver,
    question: impl FnOnce(&mut State) -> Result<T>,
) -> Result<T> {
    if solver.is_null() {
        return question(&mut State::default());
    }
    let mut state = claim(solver)?;
    poll::during(state.poll.clone(), || question(&mut state))
}

/// Makes a solver with no limits and no invariants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_new(out: *mut *mut rankle_solver) -> rankle_status {
    let make = |state: State| rankle_solver { canceller: state.solver.canceller(), state: Mutex::new(state) };
    guard(|| give(out, || Ok(make(State::default()))))
}

/// Frees a solver, which no thread may be using or cancelling.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_free(solver: *mut rankle_solver) {
    free(solver);
}

/// Limits the wall-clock time of each later question; 0 means no limit. Past it, the question ends within 100 ms with
/// RANKLE_TIME_LIMIT. RANKLE_BAD_ARGUMENT if `seconds` is negative or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_set_time_limit(solver: *mut rankle_solver, seconds: f64) -> rankle_status {
    guard(|| {
        let mut state = claim(solver)?;
        if seconds.is_nan() || seconds < 0.0 {
            return Err(ErrorKind::BadArgument.into());
        }
        state.solver.set_time_limit(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0));
        Ok(())
    })
}

/// Limits the working memory of each later question, not counting the graphs that it is given; 0 means no limit. A
/// question that needs more ends with RANKLE_MEMORY_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_set_memory_limit(solver: *mut rankle_solver, bytes: usize) -> rankle_status {
    guard(|| {
        claim(solver)?.solver.set_memory_limit((bytes > 0).then_some(bytes));
        Ok(())
    })
}

/// Lets each later question that says so use this many threads, or one for each core if it is 0. At first there is one.
/// Answers never depend on it, and no thread outlives a call. RANKLE_BAD_ARGUMENT above 1024.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_set_threads(solver: *mut rankle_solver, threads: usize) -> rankle_status {
    guard(|| claim(solver)?.solver.set_threads(threads))
}

/// Ends the running question within 100 ms with RANKLE_CANCELLED, and every later one until the cancel is cleared; so a
/// cancel that comes just before a question is not lost. It only sets a flag: any thread or signal handler may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_cancel(solver: *const rankle_solver) -> rankle_status {
    guard(|| {
        handle(solver)?.canceller.cancel();
        Ok(())
    })
}

/// Lets a cancelled solver answer again. Any thread may call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_clear_cancel(solver: *const rankle_solver) -> rankle_status {
    guard(|| {
        handle(solver)?.canceller.clear();
        Ok(())
    })
}

/// A caller's turn during a long question. Returning false cancels the solver, as rankle_solver_cancel does.
///
/// It runs on the thread that asked, and on no other. It must return: no longjmp, and no exception.
pub type rankle_poll_callback = Option<unsafe extern "C" fn(user_data: *mut c_void) -> bool>;

/// Makes each later question call `callback` about every 50 ms; NULL means never. An interpreter such as Python or R
/// can run its signal handlers there. `user_data` (may be NULL) stays the caller's, and must last while the solver can
/// use it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_solver_set_poll(
    solver: *mut rankle_solver,
    callback: rankle_poll_callback,
    user_data: *mut c_void,
) -> rankle_status {
    guard(|| {
        let (canceller, address) = (handle(solver)?.canceller.clone(), user_data.expose_provenance());
        claim(solver)?.poll = callback.map(|callback| -> Poll {
            Arc::new(move || {
                if !callback(std::ptr::with_exposed_provenance_mut(address)) {
                    canceller.cancel();
                }
            })
        });
        Ok(())
    })
}
