//! The subcommands on groups, and on the orbits of a space under one.

mod clock;
mod draws;
mod group;
mod jobs;
mod least;
mod lines;
mod options;
mod orbits;
mod sector;
mod table;

use std::process::ExitCode;

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a permutation group: "order N", "orbits M", then generators as cycles
    #[command(after_help = "Example: rankle group '(0 1 2 3),(0 2)' --contains '(1 3)'")]
    Group(group::Arguments),
    /// Print the lowest-ranked object of each orbit of a space under a group, or under a graph's automorphisms
    ///
    /// The objects' elements are the group's points. A graph's are its vertices, and are printed as its file calls them.
    /// With --positions, an object has an element for each point instead.
    #[command(after_help = "Examples:\n  rankle orbits subsets:6 --positions --group dihedral:6\n  \
                            echo 'IheA@GUAo' | rankle orbits combinations:10,2")]
    Orbits(orbits::Arguments),
    /// Print the lowest-ranked object of an object's orbit, or the orbit's number
    #[command(after_help = "Example: rankle least combinations:6,2 --group dihedral:6 3 5")]
    Least(least::Arguments),
}

pub fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Group(arguments) => return group::run(&arguments),
        Command::Orbits(arguments) => orbits::run(&arguments)?,
        Command::Least(arguments) => least::run(&arguments)?,
    }
    Ok(ExitCode::SUCCESS)
}
