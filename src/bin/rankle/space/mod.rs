//! The subcommands that work on one space.

pub mod batch;
mod cells;
pub mod decimal;
pub mod grid;
pub mod input;
mod jobs;
pub mod list;
pub mod notation;
mod numbers;
pub mod objects;
mod options;
mod outline;
pub mod printer;
mod rank;
mod rows;
pub mod rules;
pub mod symbols;
mod table;
mod turns;
mod unrank;
mod weights;

use std::ffi::OsString;

pub use options::parse;

use crate::failure::Failure;
use options::SpaceOptions;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the number of objects in a space
    #[command(after_help = "Example: rankle count combinations:52,5")]
    Count(weights::CountArguments),
    /// Print the object of each rank
    #[command(after_help = "Example: rankle unrank combinations:52,5 1000000")]
    Unrank {
        /// Ranks, from 0 and of any size [default: read from standard input]
        #[arg(value_name = "RANK", index = 2, allow_negative_numbers = true)]
        ranks: Vec<OsString>,
        #[command(flatten)]
        options: SpaceOptions,
    },
    /// Print the rank of an object
    #[command(after_help = "Example: rankle rank permutations:4 3 0 1 2")]
    Rank {
        /// The elements of one object [default: read an object a line from standard input]
        #[arg(value_name = "ELEMENT", index = 2, allow_negative_numbers = true)]
        elements: Vec<OsString>,
        #[command(flatten)]
        options: SpaceOptions,
    },
    /// Print the objects of a space in order
    #[command(after_help = "Example: rankle list combinations:4,2 --items red,green,blue,gold")]
    List(list::ListArguments),
    /// Print random objects, uniform or weighted
    #[command(after_help = "Example: rankle sample combinations:49,6 --base 1 --where sum=150 --limit 5")]
    Sample(list::SampleArguments),
    /// Print the objects of a space by rising cost, each with a tab and its cost
    #[command(after_help = "Example: rankle best permutations:8 --costs costs.csv --limit 10")]
    Best(weights::BestArguments),
    /// Print a grid of named parameters as JSON that keeps its ranks, with any order spelled out
    #[command(after_help = "Example: rankle grid draft.json --where 'block * tile <= 512' > kernel.json")]
    Grid(grid::Arguments),
}

pub fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Count(arguments) => weights::count(&arguments),
        Command::Unrank { options, ranks } => unrank::run(&options, &ranks),
        Command::Rank { options, elements } => rank::run(&options, &elements),
        Command::List(arguments) => list::list(&arguments),
        Command::Sample(arguments) => list::sample(&arguments),
        Command::Best(arguments) => weights::best(&arguments),
        Command::Grid(arguments) => grid::run(&arguments),
    }
}
