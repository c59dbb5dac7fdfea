//! `rankle orbits`.

use std::io::Write;
use std::path::PathBuf;

use super::lines::{Lines, Sizes, Style};
use super::options::{Opened, SymmetryOptions};
use super::table;
use super::{draws, jobs};
use crate::failure::Failure;
use crate::jobs::Jobs;
use crate::output::Output;
use crate::space::list::{parse_limit, parse_shard};
use crate::space::printer::print_big;

#[derive(clap::Args)]
pub struct Arguments {
    /// The space, such as combinations:10,2 for pairs of 10 points
    space: String,
    /// A file of one graph, as with --graph [default: standard input, unless there is a --group]
    #[arg(conflicts_with_all = ["group", "graph"])]
    file: Option<PathBuf>,
    /// Print only the number of orbits
    #[arg(long)]
    count: bool,
    /// End each line with a tab and the orbit's size; without --group or --graph, start it with the size and a colon
    #[arg(long, conflicts_with = "count")]
    sizes: bool,
    /// Pass over this many orbits first, of the shard if there is one; they are found but not printed
    #[arg(long, value_name = "NUMBER", default_value_t = 0, allow_negative_numbers = true)]
    from: u64,
    /// Stop after N orbits
    #[arg(short = 'n', long, value_name = "N", allow_negative_numbers = true, value_parser = parse_limit)]
    limit: Option<u128>,
    /// List only part I of N, which have about as many orbits each; I counts from 0
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<(u64, u64)>,
    /// Print only the orbits with these numbers, separated by commas, in that order
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',', conflicts_with_all = ["count", "from", "limit", "shard", "save"])]
    at: Vec<u64>,
    /// Print nothing, and write the table of orbit numbers to this file, for --table
    #[arg(long, value_name = "FILE", conflicts_with_all = ["count", "sizes", "from", "limit", "shard", "table"])]
    save: Option<PathBuf>,
    /// A table that --save wrote, with which --at and --from need not list the orbits before
    #[arg(long, value_name = "FILE", conflicts_with = "shard")]
    table: Option<PathBuf>,
    /// Print N random orbits, each drawn with the same probability; they may repeat
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_limit)]
    #[arg(conflicts_with_all = ["count", "from", "limit", "shard", "at", "save", "table"])]
    sample: Option<u128>,
    /// A number below 2^64 that fixes the sample, on every platform and in every version [default: a fresh one]
    #[arg(long, value_name = "S", allow_negative_numbers = true, requires = "sample")]
    #[arg(conflicts_with_all = ["count", "from", "limit", "shard", "at", "save", "table"])]
    seed: Option<u64>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: SymmetryOptions,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (space, file) = (crate::space::parse(&arguments.space)?, arguments.file.as_deref());
    Output::with("orbits", arguments.options.reads_standard_input(file), |output| {
        let Opened { symmetry, notation, mut clock } = arguments.options.open(&space, file, output)?;
        let sizes = match (arguments.sizes, arguments.options.has_source()) {
            (false, _) => Sizes::Nowhere,
            (true, false) => Sizes::First,
            (true, true) => Sizes::Last,
        };
        if let Some(count) = arguments.sample {
            return draws::print(&symmetry, count, arguments.seed, &Style::new(&notation, sizes), &mut clock, output);
        }
        if let Some(path) = &arguments.save {
            return table::save(&table::open(&symmetry, None, &mut clock)?, path);
        }
        let saved =
            arguments.table.as_deref().map(|path| table::open(&symmetry, Some(path), &mut clock)).transpose()?;
        if !arguments.at.is_empty() {
            let table = saved.map_or_else(|| table::open(&symmetry, None, &mut clock), Ok)?;
            return table::print(&table, &arguments.at, symmetry.space(), &Style::new(&notation, sizes), output);
        }
        let is_whole = arguments.from == 0 && arguments.limit.is_none() && arguments.shard.is_none();
        if let Some(saved) = saved.as_ref().filter(|_| arguments.count && is_whole) {
            return Ok(writeln!(output.text, "{}", saved.count())?);
        }
        if arguments.count
            && is_whole
            && let Some(count) = clock.run(|limits| symmetry.count_if_quick(limits))?
        {
            return print_big(&count, output);
        }
        let mut lines = Lines::new(&symmetry, clock)?;
        if let Some((index, shards)) = arguments.shard {
            lines.clock.run(|limits| lines.cursor.set_shard(index, shards, limits))?;
        }
        let skipped = match &saved {
            Some(saved) => {
                let first = saved.get(arguments.from).map(|orbit| orbit.lowest_rank.into());
                lines.cursor.seek(first.unwrap_or_else(|| symmetry.space().count().clone()))?;
                arguments.from.min(saved.count())
            }
            None => in_turn(&mut lines, arguments.from, None, output)?,
        };
        if skipped < arguments.from {
            let whose = if arguments.shard.is_some() { "the shard has" } else { "there are" };
            return Err(format!(
                "--from: there is no orbit {}: they count from 0, and {whose} {skipped}",
                arguments.from
            )
            .into());
        }
        let style = (!arguments.count).then(|| Style::new(&notation, sizes));
        let limit = arguments.limit.map_or(u64::MAX, |limit| limit.try_into().unwrap_or(u64::MAX));
        let count = match arguments.jobs.threads()? {
            1 => in_turn(&mut lines, limit, style.as_ref(), output)?,
            threads => at_once(lines, threads, limit, style.as_ref(), output)?,
        };
        if arguments.count { Ok(writeln!(output.text, "{count}")?) } else { Ok(()) }
    })
}

/// Goes through up to `limit` orbits, printing them if there is a style, and returns how many there were.
fn in_turn(lines: &mut Lines, limit: u64, style: Option<&Style>, output: &mut Output) -> Result<u64, Failure> {
    // Batches start small, so that progress shows where orbits take long to find.
    let mut total = 0;
    while let count @ 1.. = lines.next((limit - total).min(1 + total / 8), style, &mut output.text)? {
        total += count;
        output.advance(count);
        output.flush_if_full()?;
    }
    Ok(total)
}

/// Like [`in_turn`], with several threads.
fn at_once(
    lines: Lines,
    threads: usize,
    limit: u64,
    style: Option<&Style>,
    output: &mut Output,
) -> Result<u64, Failure> {
    let mut total = 0;
    jobs::run(lines, threads, style, |text, count| {
        let wanted = count.min(limit - total);
        if wanted < count {
            text.truncate(text.split_inclusive(|&byte| byte == b'\n').take(wanted as usize).map(<[u8]>::len).sum());
        }
        total += wanted;
        output.advance(wanted);
        std::mem::swap(text, &mut output.text);
        output.flush().map(|()| total < limit)
    })?;
    Ok(total)
}
