//! The subcommands that look inside a graph.

mod matches;
mod motifs;

use std::process::ExitCode;

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a match of a pattern in a larger graph, or exit with 1 if there is none
    ///
    /// A match maps the pattern's vertices to distinct vertices of the target. It keeps their labels, and gives each edge
    /// an edge of its own with the same direction and label. It is printed as iso prints a mapping.
    #[command(after_help = "Example: echo Bw | rankle match - network.csv --distinct --count")]
    Match(matches::Arguments),
    /// Count the connected graphs of one size that occur induced in a graph
    ///
    /// Each line has a graph as canon prints it, a tab, and how many sets of vertices induce it. The commonest is first.
    #[command(after_help = "Example: rankle motifs network.csv --size 4")]
    Motifs(motifs::Arguments),
}

pub fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Match(arguments) => matches::run(&arguments),
        Command::Motifs(arguments) => motifs::run(&arguments).map(|()| ExitCode::SUCCESS),
    }
}
