//! The `rankle` command: reads arguments, runs one subcommand, and turns its outcome into an exit code.

mod failure;
mod generate;
mod graph;
mod graphs;
mod jobs;
mod output;
mod space;
mod subgraph;
mod symmetry;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use failure::{ERROR, Failure};

/// Ranks combinatorial objects and finds graph isomorphisms.
#[derive(Parser)]
#[command(
    name = "rankle",
    version,
    after_help = "Exit status: 0 for success, 1 for \"not isomorphic\", \"no match\" or \"not a member\", 2 for an error."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Space(space::Command),
    #[command(flatten)]
    Graph(graph::Command),
    /// Print one graph of each isomorphism class, as graph6
    Graphs(graphs::Arguments),
    #[command(flatten)]
    Subgraph(subgraph::Command),
    #[command(flatten)]
    Symmetry(Box<symmetry::Command>),
    /// Write the manual pages and shell completions into a folder, for packaging
    #[command(hide = true)]
    Generate { folder: PathBuf },
}

fn run() -> Result<ExitCode, Failure> {
    match Arguments::try_parse().map(|arguments| arguments.command) {
        Ok(Command::Space(command)) => space::run(command)?,
        Ok(Command::Graph(command)) => return graph::run(command),
        Ok(Command::Graphs(arguments)) => graphs::run(&arguments)?,
        Ok(Command::Subgraph(command)) => return subgraph::run(command),
        Ok(Command::Symmetry(command)) => return symmetry::run(*command),
        Ok(Command::Generate { folder }) => generate::run(Arguments::command(), &folder)?,
        Err(mistake) if mistake.use_stderr() => {
            let _ = mistake.print();
            return Ok(ExitCode::from(ERROR));
        }
        Err(help) => help.print()?,
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    run().unwrap_or_else(|failure| failure.report().into())
}
