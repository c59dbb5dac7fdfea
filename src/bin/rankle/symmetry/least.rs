//! `rankle least`.

use std::ffi::OsString;

use super::options::{Opened, SymmetryOptions};
use crate::failure::Failure;
use crate::output::Output;
use crate::space::printer::Printer;
use crate::space::{decimal, objects};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("source").args(["group", "graph"]).required(true))]
pub struct Arguments {
    /// The space, such as combinations:10,2 for pairs of 10 points
    space: String,
    /// The elements of one object [default: read an object a line from standard input]
    #[arg(value_name = "ELEMENT", allow_negative_numbers = true)]
    elements: Vec<OsString>,
    /// Print the orbit's number instead, from 0 in the order in which orbits lists them; this lists them all first
    #[arg(long)]
    index: bool,
    #[command(flatten)]
    options: SymmetryOptions,
}

pub fn run(Arguments { space, elements, index, options }: &Arguments) -> Result<(), Failure> {
    let (space, reads_group) = (crate::space::parse(space)?, options.reads_standard_input(None));
    if reads_group && elements.is_empty() && space.width() > 0 {
        return Err("standard input cannot give both the group and the objects".to_string().into());
    }
    let (Opened { symmetry, notation, mut clock, .. }, table) = Output::with("", reads_group, |output| {
        let mut opened = options.open(&space, None, output)?;
        let table = index.then(|| opened.clock.run(|limits| opened.symmetry.orbits(limits))).transpose()?;
        Ok((opened, table))
    })?;
    let (printer, mut indexes) = (Printer::new(&notation), Vec::new());
    objects::answer_each(symmetry.space(), &notation, elements, |batch, count, output| {
        let Some(table) = &table else {
            let (stop, done) =
                objects::stop_of(clock.run(|limits| symmetry.least_batch(count, batch, None, limits)), count);
            printer.spell(batch, space.width(), done, &mut output.text);
            return Ok(stop);
        };
        indexes.resize(count, 0);
        let (stop, done) = objects::stop_of(table.find_batch(batch, &mut indexes), count);
        decimal::append(&indexes[..done], b'\n', &mut output.text);
        Ok(stop)
    })
}
