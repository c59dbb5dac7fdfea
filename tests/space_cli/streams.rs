//! Pipes that close, disks that fill, and a caller that waits for each answer.

use std::io::{BufRead, BufReader, Write};

use crate::rankle;

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in ["list permutations:40", "list subsets:90:gray --changes", "sample subsets:9 --limit 999999999999"]
    {
        let mut child = rankle(arguments).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_is_an_error() {
    for arguments in
        ["count subsets:3", "unrank subsets:3 1", "rank subsets:1 1", "list subsets:90", "sample subsets:3", "--help"]
    {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = rankle(arguments).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"), "{arguments}");
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    for (arguments, question, answer) in
        [("unrank permutations:3", "1", "0 2 1"), ("rank permutations:3", "0 2 1", "1")]
    {
        let mut child = rankle(arguments).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for _ in 0..3 {
            writeln!(child.stdin.as_mut().unwrap(), "{question}").unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        assert!(child.wait().unwrap().success());
    }
}
