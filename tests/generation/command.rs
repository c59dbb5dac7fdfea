//! `rankle graphs`, run as a user runs it.

use std::io::Read;
use std::process::{Command, Stdio};

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rankle"));
    command.arg("graphs").args(arguments.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[track_caller]
fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{command:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn options_choose_the_graphs() {
    let cases = [
        ("0", 1),
        ("6 --connected", 112),
        ("10 --degrees 3 --girth 5", 1),
        ("7 --bipartite", 88),
        ("9 --trees --degrees ..4", 35),
        ("4 --edges 3..", 7),
        ("4 --edges -2..1", 2),
        ("4 --edges 7", 0),
        ("5 --degrees 3", 0),
    ];
    for (arguments, count) in cases {
        assert_eq!(succeed(&mut command(arguments)).lines().count(), count, "{arguments}");
        assert_eq!(succeed(command(arguments).arg("--count")), format!("{count}\n"), "{arguments}");
    }
    assert_eq!(succeed(&mut command("12 --count")), "165091172592\n");
}

#[test]
fn output_is_the_same_on_any_threads_and_cpu() {
    for arguments in
        ["1", "3", "9 --edges ..15", "18 --trees --shard 1/2", "18 --degrees 3 --girth 6", "11 --girth 4 --shard 0/3"]
    {
        let alone = succeed(&mut command(arguments));
        assert!(
            alone == succeed(command(arguments).args(["--jobs", "3"]).env("RANKLE_CPU", "portable")),
            "{arguments}"
        );
    }
    assert_eq!(succeed(&mut command("10 --girth 4 --count --jobs 2")), "12172\n");
}

#[test]
fn a_closed_pipe_ends_an_endless_listing_quietly() {
    for arguments in ["32", "32 --jobs 2", "32 --trees --jobs 2"] {
        let mut child = command(arguments).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 1000]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{arguments}");
    }
}

#[test]
fn mistakes_are_named() {
    let cases = [
        ("33", "33 vertices; the generator's limit is 32"),
        ("-1", "expected a whole number"),
        ("5 --edges 3:4", "a, a..b, a.. or ..b"),
        ("5 --edges ..", "a, a..b, a.. or ..b"),
        ("5 --degrees 3..2", "the range is empty"),
        ("5 --degrees -1", "only negative numbers"),
        ("5 --shard 2/2", "there is no shard 2 of 2"),
    ];
    for (arguments, cause) in cases {
        let output = command(arguments).output().unwrap();
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &b""[..]), "{arguments}");
        assert!(String::from_utf8(output.stderr).unwrap().contains(cause), "{arguments}");
    }
}
