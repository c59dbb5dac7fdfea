//! The operand and the flags that name a space and spell its elements.

use std::ffi::OsString;
use std::path::PathBuf;

use rankle::space::{Space, help};

use super::notation::Notation;
use super::{grid, input, rules};
use crate::failure::Failure;

/// Makes a space of a name.
type Read = fn(&str) -> rankle::Result<Space>;

#[derive(clap::Args)]
pub struct SpaceOptions {
    /// A space, such as combinations:52,5, subsets:8:gray or tuples:3^20:sum=20
    #[arg(index = 1, long_help = space_help(), required_unless_present = "grid", allow_negative_numbers = true)]
    space: Option<String>,
    #[arg(long, value_name = "FILE", help = grid::HELP, conflicts_with_all = ["base", "items"], help_heading = "Space options")]
    grid: Option<PathBuf>,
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
    format!("{} For rules on the elements as --base or --items writes them, use --where.", help())
}

impl SpaceOptions {
    pub fn open(&self) -> Result<(Space, Notation), Failure> {
        self.refuse_both()?;
        self.open_before(&[]).map(|(space, notation, _)| (space, notation))
    }

    /// Also gives all the operands that follow the space. A grid takes the place of that, so the first is among them.
    fn open_before(&self, rest: &[OsString]) -> Result<(Space, Notation, Vec<OsString>), Failure> {
        let (space, notation) = self.read(false)?;
        let operands =
            self.space.iter().filter(|_| self.grid.is_some()).map(OsString::from).chain(rest.iter().cloned());
        Ok((if self.reverse { space.reverse()? } else { space }, notation, operands.collect()))
    }

    /// Like [`Self::open_before`], for a command that reads standard input if it has no operands.
    pub fn open_to_answer(&self, rest: &[OsString]) -> Result<(Space, Notation, Vec<OsString>), Failure> {
        if self.space.is_none() && self.grid.as_deref().is_some_and(grid::is_standard_input) {
            return Err("standard input cannot give both the grid and the lines to answer".to_string().into());
        }
        self.open_before(rest)
    }

    /// The same objects, in whatever order is cheapest.
    pub fn open_to_count(&self) -> Result<(Space, Notation), Failure> {
        self.refuse_both().and_then(|()| self.read(true))
    }

    fn refuse_both(&self) -> Result<(), Failure> {
        match self.space.as_ref().filter(|_| self.grid.is_some()) {
            Some(name) => {
                Err(format!("--grid takes the place of a space, so leave out {}", input::quote(name.as_bytes())).into())
            }
            None => Ok(()),
        }
    }

    fn read(&self, in_any_order: bool) -> Result<(Space, Notation), Failure> {
        if let Some(path) = &self.grid {
            let grid = grid::open(path, &self.rules, in_any_order)?;
            return Ok((grid.space().clone(), Notation::of_grid(grid)));
        }
        let read: Read = if in_any_order { Space::parse_in_any_order } else { str::parse };
        let space = parse_by(self.space.as_deref().unwrap_or_default(), read)?;
        let notation = Notation::new(self.base, self.items.as_deref(), &space)?;
        let apply = if in_any_order { rules::apply_to_count } else { rules::apply };
        Ok((apply(&space, &notation, &self.rules)?, notation))
    }
}

/// Reads the SPACE operand.
pub fn parse(name: &str) -> Result<Space, Failure> {
    parse_by(name, str::parse)
}

fn parse_by(name: &str, read: Read) -> Result<Space, Failure> {
    Ok(read(name).map_err(|error| format!("the space {}: {error}", input::quote(name.as_bytes())))?)
}
