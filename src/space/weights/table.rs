//! A caller's number for each value at each position, laid along the layers of a space's automaton.

use crate::space::{Passage, Recipe, Space, Ties};
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// For each layer, the number of each value that it reads. The other values have none.
pub(super) type Rows = Vec<Vec<Option<f64>>>;

/// What the numbers of a table are.
pub(super) struct Meaning {
    pub(super) name: &'static str,
    pub(super) range: &'static str,
    pub(super) allows: fn(f64) -> bool,
}

fn has_rules(space: &Space) -> bool {
    matches!(space.recipe(), Recipe::Ruled(..)) || space.recipe().sources().iter().any(has_rules)
}

/// The largest element, were there no rules.
fn largest_value(space: &Space) -> u32 {
    space.recipe().sources().iter().map(largest_value).fold(space.max_element(), u32::max)
}

/// The space's automaton. No limit applies to the width of an empty space, so that has no positions.
pub(super) fn passage(space: &Space) -> Result<Passage> {
    if *space.count() == BigUint::ZERO {
        return Ok(Passage { positions: Vec::new(), layers: Vec::new(), ties: Ties::Ascending });
    }
    space.passage().map_err(|error| {
        // Only a space with rules can have another limit.
        let why = error
            .cause()
            .split_once("; :table-mib")
            .filter(|_| !has_rules(space))
            .map_or(error.cause(), |(why, _)| why);
        let cause = format!("costs, weights and counts by position need a table of the whole space: {why}");
        if error.kind() == ErrorKind::OutOfMemory { error } else { Error::new(error.kind(), cause) }
    })
}

/// Checks the entries that some object uses. The index of an error is the position at fault.
pub(super) fn lay_out(space: &Space, table: &[f64], value_count: u32, meaning: &Meaning) -> Result<(Passage, Rows)> {
    let (Meaning { name, range, allows }, width, columns) = (meaning, space.width(), value_count as usize);
    if width.checked_mul(columns) != Some(table.len()) {
        let cause = format!("there are {} {name}s, and not {columns} for each of {width} positions", table.len());
        return Err(Error::new(ErrorKind::BadLength, cause));
    }
    let (passage, mut rows) = (passage(space)?, Vec::new());
    if !passage.layers.is_empty() && value_count.saturating_sub(1) > largest_value(space) {
        let cause = format!("{columns} {name}s in a row are too many for the values 0 to {}", largest_value(space));
        return Err(Error::new(ErrorKind::BadLength, cause));
    }
    for (layer, &position) in passage.layers.iter().zip(&passage.positions) {
        let (given, mut row) = (&table[position as usize * columns..][..columns], memory::filled(columns, None)?);
        for &[value, _] in &layer.edges {
            let cause = match given.get(value as usize).filter(|number| !number.is_nan()) {
                Some(&number) if allows(number) => {
                    row[value as usize] = Some(number);
                    continue;
                }
                Some(number) => format!("has the {name} {number:?} for value {value}, but a {name} is {range}"),
                None => format!("has no {name} for value {value}"),
            };
            let error = Error::new(ErrorKind::BadArgument, format!("position {position} {cause}; both count from 0"));
            return Err(error.at_index(position as usize));
        }
        memory::push(&mut rows, row)?;
    }
    Ok((passage, rows))
}
