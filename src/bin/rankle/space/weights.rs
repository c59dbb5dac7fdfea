//! `rankle best`, and `rankle count`, which may count by position.

use std::path::PathBuf;

use rankle::{BigUint, tools};

use super::batch::batch_for;
use super::list::parse_limit;
use super::options::SpaceOptions;
use super::printer::{Printer, print_big};
use super::table;
use crate::failure::Failure;
use crate::output::Output;

#[derive(clap::Args)]
pub struct CountArguments {
    /// Print how many objects have each value at each position: a row for each position and a column for each value
    #[arg(long)]
    by_position: bool,
    #[command(flatten)]
    options: SpaceOptions,
}

#[derive(clap::Args)]
pub struct BestArguments {
    /// The costs: a row for each position and a column for each value; inf forbids a value, and - is standard input
    #[arg(long, value_name = "FILE")]
    costs: PathBuf,
    /// Stop after N lines [default: list every object]
    #[arg(short = 'n', long, value_name = "N", allow_negative_numbers = true, value_parser = parse_limit)]
    limit: Option<u128>,
    #[command(flatten)]
    options: SpaceOptions,
}

pub fn count(CountArguments { by_position, options }: &CountArguments) -> Result<(), Failure> {
    Output::with("", false, |output| {
        let (space, notation) = options.open_to_count()?;
        if !by_position {
            return print_big(space.count(), output);
        }
        let columns = table::value_count(&space, &notation)?;
        for (position, mut row) in space.count_by_position()?.into_iter().enumerate() {
            let own = notation.cells().map(|cells| cells.grid().parameters()[position].values.len());
            row.try_reserve(columns.saturating_sub(row.len()))?;
            row.resize(own.unwrap_or(columns), BigUint::ZERO);
            for count in &row {
                output.text.extend(tools::to_decimal(count)?.bytes().chain([b' ']));
            }
            output.text.pop();
            output.end_line()?;
        }
        Ok(())
    })
}

pub fn best(BestArguments { costs, limit, options }: &BestArguments) -> Result<(), Failure> {
    let (space, notation) = options.open()?;
    let mut best = table::with_file(costs, &space, &notation, |costs, values| space.best(costs, values))?;
    let (printer, (mut object, room)) = (Printer::new(&notation), batch_for::<u32>(&space)?);
    Output::with("objects", false, |output| {
        notation.append_titles(Some("cost"), &mut output.text);
        for _ in 0..limit.unwrap_or(u128::MAX) {
            if best.fill(room.min(1), &mut object, None)? == 0 {
                break;
            }
            printer.spell_with(&object[..space.width()], &best.last_cost(), &mut output.text);
            output.advance(1);
            output.flush_if_full()?;
        }
        Ok(())
    })
}
