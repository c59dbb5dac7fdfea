//! The table of orbit numbers, from a file or made afresh.

use std::path::Path;

use rankle::orbit::{Orbits, Symmetry};
use rankle::space::Space;
use rankle::{Error, ErrorKind};

use super::clock::Clock;
use super::lines::Style;
use crate::failure::Failure;
use crate::output::Output;
use crate::space::batch::batch_for;

/// Opens the table in a file, or with none lists the orbits.
pub fn open(symmetry: &Symmetry, path: Option<&Path>, clock: &mut Clock) -> Result<Orbits, Failure> {
    match path {
        Some(path) => clock.run(|limits| symmetry.open_orbits(path, limits)).map_err(|error| blame(path, error)),
        None => Ok(clock.run(|limits| symmetry.orbits(limits))?),
    }
}

pub fn save(table: &Orbits, path: &Path) -> Result<(), Failure> {
    table.save(path).map_err(|error| blame(path, error))
}

/// Prints the orbits with some numbers.
pub fn print(
    table: &Orbits,
    indexes: &[u64],
    space: &Space,
    style: &Style,
    output: &mut Output,
) -> Result<(), Failure> {
    if let Some(index) = indexes.iter().find(|&&index| index >= table.count()) {
        return Err(
            format!("--at: there is no orbit {index}: they count from 0, and there are {}", table.count()).into()
        );
    }
    let (mut object, mut size) = (batch_for::<u32>(space)?.0, [0]);
    for index in indexes.chunks(1) {
        table.unrank_batch(index, &mut object, Some(&mut size))?;
        style.append_sized(&object[..space.width()], itoa::Buffer::new().format(size[0]), &mut output.text)?;
        output.flush_if_full()?;
    }
    Ok(())
}

fn blame(path: &Path, error: Error) -> Failure {
    if error.kind() == ErrorKind::TimeLimit { error.into() } else { format!("{}: {error}", path.display()).into() }
}
