//! `rankle list` and `rankle sample`, which print what a cursor or a sampler delivers.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::path::PathBuf;

use rankle::space::{Cursor, Element, Order, Space};
use rankle::{BigUint, tools};

use super::batch::{BATCH, batch_for, fits_bytes};
use super::input::{describe, excerpt, name_of, out_of_range, parse_rank};
use super::jobs::{self, Source};
use super::notation::Notation;
use super::options::SpaceOptions;
use super::printer::Printer;
use super::table;
use crate::failure::Failure;
use crate::jobs::Jobs;
use crate::output::Output;

#[derive(clap::Args)]
pub struct ListArguments {
    /// Start at this rank of the whole space; with --shard, resume inside the shard
    #[arg(long, value_name = "RANK", allow_negative_numbers = true)]
    from: Option<String>,
    /// Stop after N lines
    #[arg(short = 'n', long, value_name = "N", allow_negative_numbers = true, value_parser = parse_limit)]
    limit: Option<u128>,
    /// List only part I of N nearly equal parts; I counts from 0
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<(u64, u64)>,
    /// Print the first object, then each step of a minimal-change order as two values
    ///
    /// A step is a position and its new value in the Gray orders, the elements out and in for combinations, and the two
    /// positions swapped in plain changes. Positions count from --base.
    #[arg(long)]
    changes: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: SpaceOptions,
}

#[derive(clap::Args)]
pub struct SampleArguments {
    /// Print N objects, or fewer if the space has no more to give
    #[arg(short = 'n', long, value_name = "N", default_value_t = 1, allow_negative_numbers = true, value_parser = parse_limit)]
    limit: u128,
    /// A number below 2^64 that fixes the objects, on every platform and in every version [default: a fresh one]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Never repeat an object
    #[arg(long)]
    distinct: bool,
    /// Draw each object in proportion to the product of its weights: a row for each position and a column for each value
    #[arg(long, value_name = "FILE", conflicts_with = "distinct")]
    weights: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: SpaceOptions,
}

/// No run reaches 2^128 lines, so a larger limit is as good as that.
pub fn parse_limit(text: &str) -> rankle::Result<u128> {
    Ok(tools::parse_decimal(text)?.try_into().unwrap_or(u128::MAX))
}

pub fn parse_shard(text: &str) -> Result<(u64, u64), &'static str> {
    let numbers = text.split_once('/').and_then(|(index, shards)| index.parse().ok().zip(shards.parse().ok()));
    numbers.ok_or("expected two whole numbers, as in 0/4")
}

impl ListArguments {
    fn range(&self, space: &Space) -> Result<Range<BigUint>, Failure> {
        let (index, shards) = self.shard.unwrap_or((0, 1));
        let mut range = space.shard(index, shards)?;
        if let Some(from) = self.from.as_ref().map(|from| from.trim().as_bytes()) {
            let rank = parse_rank(from, space.count()).and_then(|rank| rank.ok_or_else(|| out_of_range(from, space)));
            let rank = rank.map_err(|cause| format!("--from: {cause}"))?;
            if rank < range.start || rank > range.end {
                let (rank, start, end) = (excerpt(from), describe(&range.start), describe(&range.end));
                let shard = format!("shard {index}/{shards}, which starts at {start} and ends before {end}");
                return Err(format!("--from: rank {rank} is outside {shard}").into());
            }
            range.start = rank;
        }
        Ok(range)
    }
}

pub fn list(arguments: &ListArguments) -> Result<(), Failure> {
    let (space, notation) = arguments.options.open()?;
    if arguments.changes && !space.has_changes() {
        let orders = "gray, gray-colex, revolving-door, homogeneous or plain-changes";
        return Err(format!("--changes: {} is not in a minimal-change order: {orders}", name_of(&space)).into());
    }
    let (threads, limit) = (arguments.jobs.threads()?, arguments.limit.unwrap_or(u128::MAX));
    let mut cursor = space.with_threads(threads)?.cursor()?;
    if arguments.from.is_some() || arguments.shard.is_some() {
        cursor.set_range(arguments.range(&space)?)?;
    }
    let objects = if arguments.changes { limit.min(1) } else { limit };
    Output::with("objects", false, |output| {
        if !arguments.changes && jobs::serve(&space, threads, limit) {
            return jobs::print(&space, &notation, Source::of_cursor(cursor), limit, threads, output);
        }
        if fits_bytes(&space) {
            print::<u8>(&space, &notation, objects, output, |count, batch| cursor.fill(count, batch))?;
        } else {
            print::<u32>(&space, &notation, objects, output, |count, batch| cursor.fill(count, batch))?;
        }
        if arguments.changes { print_changes(&mut cursor, &notation, limit - objects, output) } else { Ok(()) }
    })
}

pub fn seed_or_fresh(seed: Option<u64>) -> u64 {
    // The standard library keys its hashers from the system's random source.
    seed.unwrap_or_else(|| RandomState::new().hash_one(()))
}

pub fn sample(arguments: &SampleArguments) -> Result<(), Failure> {
    let (space, notation) = arguments.options.open()?;
    let (seed, threads) = (seed_or_fresh(arguments.seed), arguments.jobs.threads()?);
    let mut sampler = match &arguments.weights {
        Some(path) => {
            table::with_file(path, &space, &notation, |weights, values| space.weighted_sampler(weights, values, seed))?
        }
        None if arguments.distinct => space.distinct_sampler(seed),
        None => space.sampler(seed),
    };
    Output::with("objects", false, |output| {
        if jobs::serve(&space, threads, arguments.limit) {
            let source = if arguments.weights.is_some() { Source::Weighted(sampler) } else { Source::Ranks(sampler) };
            return jobs::print(&space, &notation, source, arguments.limit, threads, output);
        }
        if fits_bytes(&space) {
            print::<u8>(&space, &notation, arguments.limit, output, |count, batch| sampler.fill(count, batch))
        } else {
            print::<u32>(&space, &notation, arguments.limit, output, |count, batch| sampler.fill(count, batch))
        }
    })
}

/// Asks `step` for up to `size` at a time, until it has done `limit` or does none.
fn in_batches(
    mut limit: u128,
    size: usize,
    mut step: impl FnMut(usize) -> Result<usize, Failure>,
) -> Result<(), Failure> {
    while limit > 0 {
        match step(limit.min(size as u128) as usize)? {
            0 => break,
            done => limit -= done as u128,
        }
    }
    Ok(())
}

fn print<E: Element>(
    space: &Space,
    notation: &Notation,
    limit: u128,
    output: &mut Output,
    mut fill: impl FnMut(usize, &mut [E]) -> rankle::Result<usize>,
) -> Result<(), Failure> {
    let (printer, (mut batch, size)) = (Printer::new(notation), batch_for(space)?);
    notation.append_titles(None, &mut output.text);
    in_batches(limit, size, |count| {
        let done = fill(count, &mut batch)?;
        printer.print(&batch, space.width(), done, output).map(|()| done)
    })
}

/// How many of the two values of a step are positions, which come first. A space with changes is one family, so the
/// third part of its name is its order.
fn positions_in_step(space: &Space) -> usize {
    let name = space.to_string();
    let is_in = |order: Order| name.split(':').nth(2) == Some(&order.to_string());
    if is_in(Order::PlainChanges) { 2 } else { usize::from(is_in(Order::Gray) || is_in(Order::GrayColex)) }
}

fn print_changes(cursor: &mut Cursor, notation: &Notation, limit: u128, output: &mut Output) -> Result<(), Failure> {
    let positions = positions_in_step(cursor.space());
    let (space, first) = (cursor.space(), notation.first_position());
    let numbers = Notation::numbers(first, space.max_element().max(space.width().saturating_sub(1) as u32));
    // A printer spells both values alike.
    let printer = match positions {
        0 => Some(Printer::new(notation)),
        1 if notation.named().numbered_from() != Some(first) => None,
        _ => Some(Printer::new(&numbers)),
    };
    let mut steps = vec![[0; 2]; BATCH / 2];
    in_batches(limit, steps.len(), |count| {
        let done = cursor.fill_changes(&mut steps[..count])?;
        if let Some(printer) = &printer {
            return printer.print(steps.as_flattened(), 2, done, output).map(|()| done);
        }
        for &[position, value] in &steps[..done] {
            numbers.named().append(position, &mut output.text);
            notation.named().append(value, &mut output.text);
            output.text.pop();
            output.end_line()?;
        }
        output.advance(done as u64);
        Ok(done)
    })
}
