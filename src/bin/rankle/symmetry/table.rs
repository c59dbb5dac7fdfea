//! The table of orbit numbers, from a file or made afresh.

use std::path::Path;

use rankle::orbit::{Orbits, Symmetry};
use rankle::{Error, ErrorKind};

use super::clock::Clock;
use crate::failure::Failure;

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

fn blame(path: &Path, error: Error) -> Failure {
    if error.kind() == ErrorKind::TimeLimit { error.into() } else { format!("{}: {error}", path.display()).into() }
}
