//! The subcommands that read graphs.

mod aut;
mod canon;
mod convert;
mod input;
mod iso;
mod options;
mod pipeline;
mod seen;

use std::process::ExitCode;

pub use aut::write_cycles;
pub use input::{GraphOptions, Source, is_standard_input, locate};
pub use iso::write_mapping;

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print a line for each graph, equal exactly when the graphs are isomorphic
    ///
    /// The line is the canonical graph in graph6, sparse6 or digraph6, chosen from the graph alone, or a certificate
    /// that starts with "rankle:" where none of them serves. Every graph command reads these lines back.
    #[command(after_help = "Example: nauty-geng 8 | rankle canon")]
    Canon(canon::Arguments),
    /// Print the first graph of each isomorphism class, one a line
    ///
    /// A graph that came on one line is printed as it came. Any other is printed in graph6, sparse6 or digraph6, or as
    /// its certificate where none of them serves. Weights are kept, and tell classes apart, unless --drop-weights is given.
    #[command(after_help = "Example: rankle uniq --jobs 4 found.g6")]
    Uniq(canon::Arguments<options::CopyOptions>),
    /// Print each graph's automorphism group: "order N", "orbits M", then generators as cycles
    ///
    /// --orbits adds a line such as "orbit a b c" for each orbit of vertices. --edge-orbits adds "edge-orbits K", and a
    /// line such as "edge-orbit a,b b,c" for each orbit of edges. Both come before the generators.
    #[command(after_help = "Example: echo 'IheA@GUAo' | rankle aut")]
    Aut(aut::Arguments),
    /// Print an isomorphism between two graphs, or exit with 1 if there is none
    ///
    /// A mapping is a line with the image of each vertex of the first graph, in order. If that graph's vertices have
    /// names, or numbers with gaps, each image comes after its vertex, as in "a->x".
    #[command(after_help = "Example: rankle iso first.dimacs second.g6")]
    Iso(iso::Arguments),
    /// Write graphs in another format, or fail if it cannot hold them
    ///
    /// Weights are kept, unless --drop-weights is given.
    #[command(after_help = "Example: rankle convert network.csv --to dot")]
    Convert(convert::Arguments),
}

pub fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Canon(arguments) => canon::canon(arguments)?,
        Command::Uniq(arguments) => canon::uniq(arguments)?,
        Command::Aut(arguments) => aut::run(arguments)?,
        Command::Iso(arguments) => return iso::run(arguments),
        Command::Convert(arguments) => convert::run(arguments)?,
    }
    Ok(ExitCode::SUCCESS)
}
