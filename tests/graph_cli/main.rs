//! The graph commands, run as a user runs them.

mod answers;
mod draws;
mod streams;
mod subgraphs;
mod symmetry;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const PETERSEN: &str = "IheA@GUAo\n";

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rankle"));
    command.args(arguments.split(' ')).current_dir(folder());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn folder() -> std::path::PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("graph_cli");
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Puts a file where the commands run. Tests run side by side, so each uses names of its own.
fn file(name: &str, text: &str) {
    std::fs::write(folder().join(name), text).unwrap();
}

/// The exit code, standard output and standard error.
fn finish(command: &mut Command, input: &str) -> (i32, String, String) {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may rightly stop before it has read everything.
        scope.spawn(move || drop(stdin.write_all(input.as_bytes())));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn run(arguments: &str, input: &str) -> (i32, String, String) {
    finish(&mut command(arguments), input)
}

/// The output of a command that succeeds without a message.
#[track_caller]
fn output(arguments: &str, input: &str) -> String {
    let (code, output, messages) = run(arguments, input);
    assert_eq!((code, messages.as_str()), (0, ""), "{arguments}");
    output
}

/// The message of a command that fails.
#[track_caller]
fn failure(arguments: &str, input: &str) -> String {
    let (code, _, messages) = run(arguments, input);
    assert_eq!(code, 2, "{arguments}");
    messages
}

/// Every labelled graph on 6 vertices, in graph6.
fn labelled_graphs() -> String {
    let line = |bits: u32| [6, bits >> 9, bits >> 3 & 63, bits << 3 & 63].map(|six| char::from(63 + six as u8));
    (0..1 << 15).flat_map(|bits| line(bits).into_iter().chain(['\n'])).collect()
}
