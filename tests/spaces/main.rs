//! Tests of spaces, through the public API.

mod allocation;
mod catalog;
#[path = "../cpu_paths/mod.rs"]
mod cpu_paths;
mod explanations;
mod golden;
#[cfg(unix)]
mod guard_pages;
mod known;
mod laws;
mod masks;
mod names;
mod oracle;
mod randomness;
mod rules;
mod support;
mod threads;
mod tuned;
mod words;

/// Tests of text, memory, statistics and small ruled spaces, which add nothing on another CPU path.
const ON_ONE_PATH: &[&str] =
    &["allocation::", "explanations::", "names::", "randomness::", "rules::drawn::", "rules::refusals::", "threads::"];
