//! `RANKLE_CPU` is read once, so a suite that includes this module runs again in a child process for each other path.
//! It names in `ON_ONE_PATH` the tests that need not, so a new test runs on every path.

use std::io::Write;
use std::process::Command;

const CHILD: &str = "RANKLE_TEST_CHILD";

fn run_on(path: &str, filters: &[&str]) -> String {
    // Under an emulator, `current_exe` is not something that the machine can run.
    let mut command = Command::new(std::env::args_os().next().unwrap());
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
    let is_present = probe.contains(&format!("in use: {path}."));
    assert!(is_present || path != "portable", "{probe}");
    if is_present && path != rankle::cpu_path() {
        run_on(
            path,
            &Vec::from_iter(crate::ON_ONE_PATH.iter().chain(&["cpu_paths::"]).flat_map(|name| ["--skip", name])),
        );
    }
    // Written past the harness's capture, so that a path is never left out in silence.
    let outcome = if is_present { "tested" } else { "untested, since this machine lacks it" };
    let note = format!("CPU path {path} in {}: {outcome}\n", env!("CARGO_CRATE_NAME"));
    std::io::stderr().write_all(note.as_bytes()).unwrap();
}

#[test]
fn portable() {
    repeat_on("portable");
}

#[test]
#[cfg(target_arch = "x86_64")]
fn avx2() {
    repeat_on("avx2");
}

#[test]
#[cfg(target_arch = "x86_64")]
fn avx512() {
    repeat_on("avx512");
}

#[test]
#[cfg(target_arch = "aarch64")]
fn neon() {
    repeat_on("neon");
}
