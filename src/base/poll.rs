//! Giving the caller a turn during a long call. An interpreter needs one to run its signal handlers.
//!
//! The poll belongs to the calling thread for the length of one call, so workers never run it.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The time from one turn to the next.
pub(crate) const PERIOD: Duration = Duration::from_millis(50);

pub(crate) type Poll = Arc<dyn Fn() + Send + Sync>;

/// A poll, and when it is next due. The first look sets that.
type Waiting = Option<(Poll, Option<Instant>)>;

thread_local! {
    // It is empty between calls. A destructor would keep the library from being unloaded.
    static CURRENT: Cell<ManuallyDrop<Waiting>> = const { Cell::new(ManuallyDrop::new(None)) };
}

fn replace(waiting: Waiting) -> Waiting {
    ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(waiting)))
}

/// Does `work`, and runs `poll` about once in each period of it.
pub(crate) fn during<T>(poll: Option<Poll>, work: impl FnOnce() -> T) -> T {
    struct Outer(Waiting);
    impl Drop for Outer {
        fn drop(&mut self) {
            replace(self.0.take());
        }
    }
    let _outer = poll.map(|poll| Outer(replace(Some((poll, None)))));
    work()
}

/// Runs this thread's poll, if it has one that is due.
pub(crate) fn if_due() {
    let Some((poll, mut due)) = replace(None) else { return };
    if due.is_some_and(|due| Instant::now() >= due) {
        poll();
        due = None;
    }
    replace(Some((poll, due.or_else(|| Some(Instant::now() + PERIOD)))));
}
