//! The file of `--grid`, and `rankle grid`.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use rankle::space::Grid;

use crate::failure::Failure;
use crate::output::Output;

pub const HELP: &str = "In place of a space, the named parameters in this JSON file; objects are then CSV with titles, \
                        and --where takes a condition on the names";

/// Larger files are something else.
const MAX_MIB: u64 = 256;

#[derive(clap::Args)]
pub struct Arguments {
    /// A JSON file such as {"parameters": {"block": [32, 64]}, "conditions": ["block > 32"]}; - is standard input
    file: PathBuf,
    /// Add this condition
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    conditions: Vec<String>,
    /// Print the name of its space instead, whose elements are the indexes of the values
    #[arg(long)]
    name: bool,
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// A fault in a file.
pub fn blame(path: &Path, cause: impl Display) -> Failure {
    let name = if is_standard_input(path) { "standard input".as_ref() } else { path };
    Failure::Message(format!("{}: {cause}", name.display()))
}

/// A file, or for `-` standard input.
pub fn source(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| blame(path, error))?))
}

/// The grid of a file, under more conditions.
pub fn open(path: &Path, conditions: &[String], in_any_order: bool) -> Result<Grid, Failure> {
    let mut json = Vec::new();
    if source(path)?.take(MAX_MIB << 20).read_to_end(&mut json).map_err(|error| blame(path, error))? as u64
        == MAX_MIB << 20
    {
        return Err(blame(path, format!("the file of a grid must be below {MAX_MIB} MiB")));
    }
    Grid::from_json_with(&json, conditions, in_any_order).map_err(|error| match (error.line(), error.column()) {
        (None, Some(_)) => format!("--where: {error}").into(),
        _ => blame(path, error),
    })
}

pub fn run(Arguments { file, conditions, name }: &Arguments) -> Result<(), Failure> {
    Output::with("", is_standard_input(file), |output| {
        let grid = open(file, conditions, false)?;
        Ok(if *name { writeln!(output.text, "{}", grid.space()) } else { write!(output.text, "{}", grid.to_json()?) }?)
    })
}
