//! `RANKLE_CPU` is read once, so the tests that reach the kernels run again in a child process for each other path.

use std::io::Write;
use std::process::Command;

const CHILD: &str = "RANKLE_TEST_CHILD";

fn run_on(path: &str, filters: &[&str]) -> String {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command.args(filters).env("RANKLE_CPU", path).env(CHILD, "1").output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && !text.contains(" 0 passed"), "on {path}: {}\n{text}", output.status);
    text
}

fn repeat_on(path: &str) {
    if std::env::var_os(CHILD).is_some() {
        return println!("in use: {}.", rankle::cpu_path());
    }
    let probe = run_on(path, &["--nocapture", "cpu_paths::portable"]);
    if !probe.contains(&format!("in use: {path}.")) {
        assert_ne!(path, "portable", "{probe}");
        // Written past the harness's capture, so that a path is never left out in silence.
        let note = format!("note: this machine lacks {path}, so those kernels are untested\n");
        std::io::stderr().write_all(note.as_bytes()).unwrap();
    } else if path != rankle::cpu_path() {
        run_on(path, &["catalog::", "guard_pages::", "golden::"]);
    }
}

#[test]
fn portable() {
    repeat_on("portable");
}

#[test]
fn avx2() {
    repeat_on("avx2");
}

#[test]
fn avx512() {
    repeat_on("avx512");
}
