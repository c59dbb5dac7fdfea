//! The subcommands that work on one space.

mod decimal;
mod input;
mod list;
mod notation;
mod printer;
mod rank;
mod unrank;

use std::ffi::OsString;

use rankle::space::Space;
use rankle::{BigUint, tools};

use crate::failure::Failure;
use crate::output::Output;
use notation::Notation;

/// Batches hold about this many elements: enough for the kernels, and few enough to stay in cache with their text.
const BATCH: usize = 1 << 13;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the number of objects in a space
    #[command(after_help = "Example: rankle count combinations:52,5")]
    Count(SpaceOptions),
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
    /// Print uniform random objects
    #[command(after_help = "Example: rankle sample combinations:49,6 --base 1 --limit 5")]
    Sample(list::SampleArguments),
}

#[derive(clap::Args)]
pub struct SpaceOptions {
    /// A space, as family:parameters[:order], such as combinations:52,5 or subsets:8:gray
    #[arg(index = 1, long_help = include_str!("spaces.txt").trim_end())]
    space: String,
    /// Use the opposite order, in which rank r becomes count - 1 - r
    #[arg(long, help_heading = "Space options")]
    reverse: bool,
    /// Number the elements from N; ranks still count from 0
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Space options")]
    base: u32,
    /// Name the elements 0, 1, 2, ... with these words, separated by commas; a subset's are its two flags
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true, help_heading = "Space options")]
    items: Option<String>,
}

impl SpaceOptions {
    fn open(&self) -> Result<(Space, Notation), Failure> {
        let space = parse(&self.space)?;
        let space = if self.reverse { space.reverse()? } else { space };
        let notation = Notation::new(self.base, self.items.as_deref(), &space)?;
        Ok((space, notation))
    }
}

pub fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Count(options) => Output::with("", false, |output| print_big(options.open()?.0.count(), output)),
        Command::Unrank { options, ranks } => unrank::run(&options, &ranks),
        Command::Rank { options, elements } => rank::run(&options, &elements),
        Command::List(arguments) => list::list(&arguments),
        Command::Sample(arguments) => list::sample(&arguments),
    }
}

fn print_big(number: &BigUint, output: &mut Output) -> Result<(), Failure> {
    let digits = tools::to_decimal(number)?;
    output.text.try_reserve(digits.len() + 1)?;
    output.text.extend_from_slice(digits.as_bytes());
    output.end_line()
}

/// Reads the SPACE operand.
pub fn parse(name: &str) -> Result<Space, Failure> {
    Ok(name.parse().map_err(|error| format!("the space {}: {error}", input::quote(name.as_bytes())))?)
}

/// No limit applies to the width of an empty space, so no buffer may be sized by it.
fn is_empty(space: &Space) -> bool {
    *space.count() == BigUint::ZERO
}

/// Room for a batch of at least one object, unless the space has none, and how many it holds.
fn batch_for<E: Copy + Default>(space: &Space) -> Result<(Vec<E>, usize), Failure> {
    let count = if is_empty(space) { 0 } else { (BATCH / space.width().max(1)).max(1) };
    let mut objects = Vec::new();
    objects.try_reserve_exact(count * space.width())?;
    objects.resize(count * space.width(), E::default());
    Ok((objects, count))
}

fn fits_bytes(space: &Space) -> bool {
    space.max_element() <= u8::MAX.into()
}
