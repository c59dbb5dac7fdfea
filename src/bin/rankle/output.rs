//! Results on standard output; messages and, on a terminal, progress on standard error.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rankle::Limits;

use crate::failure::Failure;

const FULL: usize = 1 << 16;
/// A command that is done sooner shows no progress at all.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

pub struct Output {
    /// Whole lines that are yet to be written.
    pub text: Vec<u8>,
    progress: Option<Progress>,
}

struct Progress {
    bar: ProgressBar,
    stop: Sender<()>,
    ticker: JoinHandle<()>,
}

impl Progress {
    fn start(unit: &str) -> Option<Self> {
        let count = if unit.is_empty() { "working".into() } else { format!("{{human_pos}} {unit}") };
        let style = ProgressStyle::with_template(&format!("{{spinner}} {count}, {{elapsed}}")).ok()?;
        let bar = ProgressBar::hidden().with_style(style);
        let ((stop, stopped), shown) = (mpsc::channel(), bar.clone());
        let tick = move || {
            if stopped.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    shown.tick();
                }
            }
        };
        Some(Self { bar, stop, ticker: thread::Builder::new().spawn(tick).ok()? })
    }
}

impl Output {
    /// Runs a command, and writes the results that it leaves even if it fails. Progress is counted in `unit`, if any.
    /// It is not shown while someone types the input.
    pub fn with<T>(
        unit: &str,
        reads_standard_input: bool,
        command: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let is_typed = reads_standard_input && io::stdin().is_terminal();
        let is_watched = io::stderr().is_terminal() && !is_typed;
        let mut output = Self { text: Vec::new(), progress: is_watched.then(|| Progress::start(unit)).flatten() };
        let (outcome, flushed) = (command(&mut output), output.flush());
        output.hide_progress();
        outcome.and_then(|value| flushed.map(|()| value))
    }

    /// Ends the process now, whatever other threads are doing.
    pub fn exit(&mut self, failure: Failure) -> ! {
        self.hide_progress();
        std::process::exit(failure.report().into())
    }

    fn hide_progress(&mut self) {
        if let Some(Progress { bar, stop, ticker }) = self.progress.take() {
            drop(stop);
            let _ = ticker.join();
            bar.finish_and_clear();
        }
    }

    pub fn advance(&self, count: u64) {
        self.progress.as_ref().inspect(|progress| progress.bar.inc(count));
    }

    /// Shows the progress of the counts that run under these limits.
    pub fn watch(&self, limits: &mut Limits) {
        if let Some(bar) = self.progress.as_ref().map(|progress| progress.bar.clone()) {
            limits.set_watcher(move |count| bar.inc(count));
        }
    }

    /// Ends a line of results.
    pub fn end_line(&mut self) -> Result<(), Failure> {
        self.text.push(b'\n');
        self.flush_if_full()
    }

    pub fn flush_if_full(&mut self) -> Result<(), Failure> {
        if self.text.len() >= FULL { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        let written = self.write(&self.text);
        self.text.clear();
        written
    }

    /// Writes whole lines at once, ahead of any in `text`.
    pub fn write(&self, lines: &[u8]) -> Result<(), Failure> {
        if lines.is_empty() {
            return Ok(());
        }
        let write = || io::stdout().write_all(lines).and_then(|()| io::stdout().flush());
        Ok(match &self.progress {
            Some(progress) if io::stdout().is_terminal() => progress.bar.suspend(write),
            _ => write(),
        }?)
    }

    /// Shows a message. There is nowhere to report a failure to do so.
    pub fn tell(&self, message: &str) {
        let write = || drop(writeln!(io::stderr(), "rankle: {message}"));
        match &self.progress {
            Some(progress) => progress.bar.suspend(write),
            None => write(),
        }
    }
}
