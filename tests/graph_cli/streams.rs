//! Threads, pipes, limits and failed writes.

use std::fs::File;
use std::io::{BufRead, BufReader};

use super::*;

#[test]
fn any_number_of_jobs_gives_the_same_lines_in_the_same_order() {
    let graphs = labelled_graphs();
    let (canon, uniq) = (output("canon", &graphs), output("uniq", &graphs));
    assert_eq!((canon.lines().count(), uniq.lines().count()), (1 << 15, 156));
    for jobs in [0, 5] {
        assert!(output(&format!("canon --jobs {jobs}"), &graphs) == canon);
        assert_eq!(output(&format!("uniq --jobs {jobs}"), &graphs), uniq);
    }
}

#[test]
fn results_before_an_error_are_printed_and_none_after() {
    let input = format!("{}DQ\n{}", "Bw\n".repeat(5000), "Bw\n".repeat(5000));
    for command in ["canon", "canon --jobs 3", "convert --to graph6"] {
        let (code, output, messages) = run(command, &input);
        assert_eq!((code, output.lines().count()), (2, 5000));
        assert!(messages.starts_with("rankle: standard input: line 5001: graph6"), "{messages}");
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_awaited() {
    for arguments in ["canon", "canon --jobs 2", "uniq", "convert --to graph6"] {
        let mut child = command(arguments).spawn().unwrap();
        let (mut questions, mut answers) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for graph in ["@", "A_", "Bw"] {
            writeln!(questions, "{graph}").unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), graph);
        }
        // An error ends the command although its input stays open.
        writeln!(questions, "DQ").unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(2));
    }
}

const WRITERS: [&str; 7] =
    ["canon", "canon --jobs 2", "uniq", "aut", "convert --to dot", "iso - two.s6 --all", "orbits combinations:25,2"];

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_an_error() {
    file("two.s6", ":X");
    for arguments in WRITERS {
        let (reader, closed) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(finish(command(arguments).stdout(closed), ":X"), (0, "".into(), "".into()), "{arguments}");

        if cfg!(target_os = "linux") {
            let (code, _, messages) = finish(command(arguments).stdout(File::create("/dev/full").unwrap()), ":X");
            assert!(code == 2 && messages.starts_with("rankle: cannot write the output: "), "{arguments}: {messages}");
        }
    }
}

#[test]
fn the_time_limit_names_the_graph() {
    let cycle: String = (0..100_000).map(|vertex| format!("{vertex} {}\n", (vertex + 1) % 100_000)).collect();
    for command in ["canon", "aut"] {
        let message = failure(&format!("{command} --time-limit 0.000001"), &cycle);
        assert_eq!(message, "rankle: standard input: line 1: time limit reached\n");
    }
    assert!(failure("canon --time-limit 0", "").contains("expected a positive number"));
}
