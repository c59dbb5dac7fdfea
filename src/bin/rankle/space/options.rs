//! The operand and the flags that name a space and spell its elements.

use rankle::space::{Space, families_help, rules_help};

use super::notation::Notation;
use super::{input, rules};
use crate::failure::Failure;

/// Makes a space of a name.
type Read = fn(&str) -> rankle::Result<Space>;

#[derive(clap::Args)]
pub struct SpaceOptions {
    /// A space, such as combinations:52,5, subsets:8:gray or tuples:3^20:sum=20
    #[arg(index = 1, long_help = space_help())]
    space: String,
    /// Use the opposite order, in which rank r becomes count - 1 - r
    #[arg(long, help_heading = "Space options")]
    reverse: bool,
    /// Number the labels from N; flags, sizes and ranks stay as they are
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Space options")]
    base: u32,
    /// Name the labels 0, 1, 2, ... with these words, separated by commas; a subset's are its two flags
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true, help_heading = "Space options")]
    items: Option<String>,
    #[arg(long = "where", value_name = "RULES", help = rules::HELP, help_heading = "Space options")]
    rules: Vec<String>,
}

fn space_help() -> String {
    format!(
        "A space, as family:parameters[:order][:rule...]. The default order is lex, and relex is its reverse.\n\n{}\n\
         A*B is a product, and (A*B):colex gives it an order. Add :reverse or :shuffle=SEED to reorder a space. \
         In a list, 3^4 is 3,3,3,3.\n\n\
         A rule keeps the objects that obey it. A test is =a, =a..b, =a.. or =..b; != negates it, and %m before it tests \
         a remainder. In a space, rules count elements and positions from 0. For rules on the elements as --base or \
         --items writes them, use --where.\n\n{}",
        families_help(),
        rules_help().trim_end()
    )
}

impl SpaceOptions {
    pub fn open(&self) -> Result<(Space, Notation), Failure> {
        let (space, notation) = self.read(str::parse)?;
        let space = rules::apply(&space, &notation, &self.rules)?;
        Ok((if self.reverse { space.reverse()? } else { space }, notation))
    }

    /// The same objects, in whatever order is cheapest.
    pub fn open_to_count(&self) -> Result<Space, Failure> {
        let (space, notation) = self.read(Space::parse_in_any_order)?;
        rules::apply_to_count(&space, &notation, &self.rules)
    }

    fn read(&self, read: Read) -> Result<(Space, Notation), Failure> {
        let space = parse_by(&self.space, read)?;
        Notation::new(self.base, self.items.as_deref(), &space).map(|notation| (space, notation))
    }
}

/// Reads the SPACE operand.
pub fn parse(name: &str) -> Result<Space, Failure> {
    parse_by(name, str::parse)
}

fn parse_by(name: &str, read: Read) -> Result<Space, Failure> {
    Ok(read(name).map_err(|error| format!("the space {}: {error}", input::quote(name.as_bytes())))?)
}
