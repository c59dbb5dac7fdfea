//! Tests of spaces, through the public API.

mod catalog;
mod cpu_paths;
mod laws;
mod oracle;
mod support;
