//! `rankle count`, `unrank`, `rank`, `list` and `sample`, run as a user runs them.

mod answers;
mod grids;
mod input;
mod jobs;
mod listing;
mod spelling;
mod streams;

use std::io::Write;
use std::process::{Command, Output, Stdio};

/// The command with these arguments, which spaces separate.
fn rankle(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rankle"));
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(arguments: &str, input: &[u8]) -> Output {
    let mut child = rankle(arguments).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A command that refuses its input need not read the rest.
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    })
}

/// The output of a command that succeeds in silence.
#[track_caller]
fn filter(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let Output { status, stdout, stderr } = run(arguments, input.as_ref());
    assert!(status.success() && stderr.is_empty(), "{arguments}: {status}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

#[track_caller]
fn output(arguments: &str) -> String {
    filter(arguments, "")
}

/// Checks that a command exits with 2 and a short message that has `cause` in it, and returns its output.
#[track_caller]
fn refusal(arguments: &str, input: impl AsRef<[u8]>, cause: &str) -> String {
    let Output { status, stdout, stderr } = run(arguments, input.as_ref());
    let message = String::from_utf8(stderr).unwrap();
    assert!(status.code() == Some(2) && message.contains(cause) && message.len() < 400, "{arguments}: {message}");
    String::from_utf8(stdout).unwrap()
}

fn lines(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string() + "\n").collect()
}
