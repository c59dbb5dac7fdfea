//! `rankle least`.

use std::ffi::OsString;
use std::path::PathBuf;

use rankle::orbit::{NO_STATE, Outside};

use super::options::{Opened, SymmetryOptions};
use super::{sector, table};
use crate::failure::Failure;
use crate::jobs::Jobs;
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
    ///
    /// In a sector, print the state's number, a tab and the object's phase; or - if the object has no state.
    #[arg(long)]
    index: bool,
    /// With --index, read the table that orbits --save wrote, in place of listing the orbits
    #[arg(long, value_name = "FILE", requires = "index")]
    table: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: SymmetryOptions,
}

pub fn run(Arguments { space, elements, index, table, jobs, options }: &Arguments) -> Result<(), Failure> {
    let (space, reads_group) = (crate::space::parse(space)?, options.reads_standard_input(None));
    if reads_group && elements.is_empty() && space.width() > 0 {
        return Err("standard input cannot give both the group and the objects".to_string().into());
    }
    let (Opened { symmetry, notation, mut clock, .. }, table) = Output::with("", reads_group, |output| {
        let mut opened = options.open(&space, None, output)?;
        opened.clock.set_threads(jobs.threads()?)?;
        let table = index.then(|| table::open(&opened.symmetry, table.as_deref(), &mut opened.clock)).transpose()?;
        Ok((opened, table))
    })?;
    let (printer, mut indexes, mut phases) = (Printer::new(&notation), Vec::new(), Vec::new());
    objects::answer_each(symmetry.space(), &notation, elements, |batch, count, output| {
        let Some(table) = &table else {
            let (stop, done) =
                objects::stop_of(clock.run(|limits| symmetry.least_batch(count, batch, None, limits)), count);
            printer.spell(batch, space.width(), done, &mut output.text);
            return Ok(stop);
        };
        indexes.resize(count, 0);
        phases.resize(count, 0);
        let outcome =
            clock.run(|limits| table.locate_batch(batch, &mut indexes, Some(&mut phases), Outside::Refuse, limits));
        let (stop, done) = objects::stop_of(outcome, count);
        if !options.sector.is_given() {
            decimal::append(&indexes[..done], b'\n', &mut output.text);
            return Ok(stop);
        }
        for (&index, &phase) in indexes.iter().zip(&phases).take(done) {
            if index == NO_STATE {
                output.text.push(b'-');
            } else {
                decimal::append(&[index], b'\t', &mut output.text);
                sector::write_phase(phase, symmetry.denominator(), &mut output.text)?;
            }
            output.text.push(b'\n');
        }
        Ok(stop)
    })
}
