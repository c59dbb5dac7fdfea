//! The `rankle` command: reads arguments, runs one subcommand, and turns its outcome into an exit code.

mod failure;
mod graph;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Ranks combinatorial objects and finds graph isomorphisms.
#[derive(Parser)]
#[command(
    name = "rankle",
    version,
    after_help = "Exit status: 0 for success, 1 for \"not isomorphic\", 2 for an error."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Graph(graph::Command),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Graph(command) => graph::run(command),
    };
    match outcome {
        Ok(code) => code,
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Message(message)) => {
            // There is nowhere left to report a failure to write this.
            let _ = writeln!(std::io::stderr(), "rankle: {message}");
            ExitCode::from(2)
        }
    }
}
