//! `rankle least`.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

use rankle::orbit::{Action, NO_STATE, OUTSIDE_SPACE, Outside, Symmetry};

use super::options::{Opened, SymmetryOptions};
use super::{sector, table};
use crate::failure::Failure;
use crate::graph::write_cycles;
use crate::jobs::Jobs;
use crate::output::Output;
use crate::space::notation::Notation;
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
    /// End each line with a tab and, as cycles, a member of the group that takes the object to its representative
    #[arg(long, conflicts_with = "index")]
    permutation: bool,
    /// Print ? for an object that is not in the space, and go on
    #[arg(long)]
    mark_outside: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: SymmetryOptions,
}

/// The most images of points that are found at a time.
const IMAGES: usize = 1 << 16;

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { space, elements, options, .. } = arguments;
    let (space, reads_group) = (crate::space::parse(space)?, options.reads_standard_input(None));
    if reads_group && elements.is_empty() && space.width() > 0 {
        return Err("standard input cannot give both the group and the objects".to_string().into());
    }
    let (Opened { symmetry, notation, mut clock, .. }, table) = Output::with("", reads_group, |output| {
        let mut opened = options.open(&space, None, output)?;
        opened.clock.set_threads(arguments.jobs.threads()?)?;
        let open = || table::open(&opened.symmetry, arguments.table.as_deref(), &mut opened.clock);
        let table = arguments.index.then(open).transpose()?;
        Ok((opened, table))
    })?;
    let outside = if arguments.mark_outside { Outside::Mark } else { Outside::Refuse };
    let (printer, width) = (Printer::new(&notation), space.width());
    let degree = if arguments.permutation { symmetry.group().vertex_count() as usize } else { 0 };
    let (mut words, mut numbers) = (Vec::new(), Vec::new());
    objects::answer_each(symmetry.space(), &notation, elements, |batch, count, output| {
        words.resize(count, 1);
        if let Some(table) = &table {
            numbers.resize(count, 0);
            let outcome =
                clock.run(|limits| table.locate_batch(batch, &mut words, Some(&mut numbers), outside, limits));
            let (stop, done) = objects::stop_of(outcome, count);
            let denominator = options.sector.is_given().then(|| symmetry.denominator());
            return write_places(&words[..done], &numbers, denominator, &mut output.text).map(|()| stop);
        }
        let step = IMAGES.div_ceil(degree.max(1)).min(count).max(1);
        numbers.resize(step * degree, 0);
        for first in (0..count).step_by(step) {
            let (part, len) = (&mut batch[first * width..], step.min(count - first));
            let sizes = arguments.mark_outside.then_some(&mut words[..]);
            let images = arguments.permutation.then_some(&mut numbers[..]);
            let outcome = clock.run(|limits| symmetry.reduce_batch(len, part, sizes, images, outside, limits));
            let (stop, done) = objects::stop_of(outcome, len);
            if !arguments.permutation && !arguments.mark_outside {
                printer.spell(part, width, done, &mut output.text);
            }
            for at in (0..done).filter(|_| arguments.permutation || arguments.mark_outside) {
                if words[at] == 0 {
                    output.text.extend_from_slice(b"?\n");
                    continue;
                }
                printer.spell(&part[at * width..][..width], width, 1, &mut output.text);
                if arguments.permutation {
                    let images = &numbers[at * degree..][..degree];
                    append_permutation(images, &symmetry, &notation, options.base, &mut output.text)?;
                }
            }
            if let Some((index, error)) = stop {
                return Ok(Some((first + index, error)));
            }
        }
        Ok(None)
    })
}

/// Writes the numbers of orbits; with their phases, if those have a denominator.
fn write_places(indexes: &[u64], phases: &[u32], denominator: Option<u32>, text: &mut Vec<u8>) -> Result<(), Failure> {
    if denominator.is_none() && !indexes.contains(&OUTSIDE_SPACE) {
        decimal::append(indexes, b'\n', text);
        return Ok(());
    }
    for (&index, &phase) in indexes.iter().zip(phases) {
        match (index, denominator) {
            (NO_STATE, _) => text.push(b'-'),
            (OUTSIDE_SPACE, _) => text.push(b'?'),
            (_, None) => write!(text, "{index}")?,
            (_, Some(denominator)) => {
                decimal::append(&[index], b'\t', text);
                sector::write_phase(phase, denominator, text)?;
            }
        }
        text.push(b'\n');
    }
    Ok(())
}

/// Adds a tab and cycles to the last line. Points that are values are spelled as the elements are.
fn append_permutation(
    images: &[u32],
    symmetry: &Symmetry,
    notation: &Notation,
    base: u32,
    text: &mut Vec<u8>,
) -> rankle::Result<()> {
    let moves: Vec<_> = (0..).zip(images).map(|(point, &image)| [point, image]).filter(|[a, b]| a != b).collect();
    let write_point = |point: u32, text: &mut Vec<u8>| {
        match symmetry.action() {
            Action::Values => notation.named().append(point, text),
            _ => decimal::append(&[u64::from(point) + u64::from(base)], b' ', text),
        }
        text.pop();
        Ok(())
    };
    text.pop();
    text.extend_from_slice(if moves.is_empty() { b"\t()" } else { b"\t" });
    write_cycles(&moves, write_point, text).map(|()| text.push(b'\n'))
}
