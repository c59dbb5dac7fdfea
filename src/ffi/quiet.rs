//! Keeps a caught panic from printing in the C library.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Replaces the panic hook, which prints before the guard catches. Every handle is made after a call to this.
///
/// The C libraries have a copy of the standard library to themselves, and so a hook of their own. A Rust program that
/// depends on this crate shares its hook, and keeps it.
pub(super) fn silence_panics() {
    static DONE: AtomicBool = AtomicBool::new(false);
    let is_dependency = option_env!("CARGO_PRIMARY_PACKAGE").is_none();
    // Not a `Once`, which would block for good in a child forked while another thread held it.
    if !is_dependency && !DONE.load(Relaxed) && !std::thread::panicking() && !DONE.swap(true, Relaxed) {
        std::panic::set_hook(Box::new(|_| {}));
    }
}

#[cfg(test)]
mod tests {
    use super::super::boundary::{give, guard};
    use super::super::status::RANKLE_INTERNAL;

    /// It runs itself in a process of its own, since the hook is global.
    #[test]
    fn a_panic_is_a_status_and_prints_nothing() {
        if std::env::var_os("RANKLE_TEST_PANIC").is_some() {
            // SAFETY: the output is a live local.
            let status = guard(|| unsafe { give::<u8>(&mut std::ptr::null_mut(), || panic!("a fault")) });
            std::process::exit(status);
        }
        let mut command = std::process::Command::new(std::env::current_exe().unwrap());
        let output = command.args(["--nocapture", "ffi::quiet"]).env("RANKLE_TEST_PANIC", "1").output().unwrap();
        assert_eq!(output.status.code(), Some(RANKLE_INTERNAL));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }
}
