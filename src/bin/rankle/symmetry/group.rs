//! `rankle group`, and the GROUP operand.

use std::io::{Read, Write};
use std::process::ExitCode;

use rankle::Limits;
use rankle::graph::Group;
use rankle::text::Lines;
use rankle::tools::to_decimal;

use crate::failure::Failure;
use crate::graph::write_cycles;
use crate::output::Output;
use crate::space::input::quote;
use crate::space::list::{parse_limit, seed_or_fresh};

pub const HELP: &str = "A group: cyclic:N, dihedral:N, symmetric:N or alternating:N; or generators as cycles, such as \
                        '(0 1 2)(3 4),(0 1)'; or @FILE, with a generator on each line as cycles or as images";

/// The most bytes in a file of generators.
const MAX_FILE: usize = 1 << 30;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(help = HELP)]
    group: String,
    /// Print nothing, and exit with 1 unless the group holds this permutation, given as cycles or as images
    #[arg(long, value_name = "PERMUTATION")]
    contains: Option<String>,
    /// Print every element as cycles, in the lexicographic order of their images
    #[arg(long, conflicts_with = "contains")]
    elements: bool,
    /// Print N random elements, each drawn with the same probability; they may repeat
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_limit)]
    #[arg(conflicts_with_all = ["contains", "elements"])]
    sample: Option<u128>,
    /// A number below 2^64 that fixes the sample, on every platform and in every version [default: a fresh one]
    #[arg(long, value_name = "S", allow_negative_numbers = true, requires = "sample")]
    #[arg(conflicts_with_all = ["contains", "elements"])]
    seed: Option<u64>,
    /// The number of points [default: as few as the group's text allows]
    #[arg(long, value_name = "N")]
    degree: Option<u32>,
    /// Number the points from N
    #[arg(long, value_name = "N", default_value_t = 0)]
    base: u32,
}

/// Reads a GROUP. Cycles, which do not say how many points there are, act on `for_cycles` unless there is a `degree`.
pub fn parse(operand: &str, base: u32, degree: Option<u32>, for_cycles: Option<u32>) -> Result<Group, Failure> {
    let Some(path) = operand.strip_prefix('@') else {
        let blame = |error| format!("the group {}: {error}", quote(operand.as_bytes())).into();
        return Group::parse_for(operand, base, degree, for_cycles).map_err(blame);
    };
    let name = if path == "-" { "standard input" } else { path };
    let text = match path {
        "-" => read(std::io::stdin().lock()),
        _ => read(std::fs::File::open(path).map_err(|error| format!("{name}: cannot read: {error}"))?),
    };
    let group =
        text.and_then(|text| Group::parse_for(&text, base, degree, for_cycles).map_err(|error| error.to_string()));
    Ok(group.map_err(|cause| format!("{name}: {cause}"))?)
}

fn read(source: impl Read) -> Result<String, String> {
    let (mut lines, mut text) = (Lines::new(source), String::new());
    while let Some(line) = lines.next_line().map_err(|error| error.to_string())? {
        let line = String::from_utf8_lossy(line);
        if text.len() + line.len() >= MAX_FILE {
            return Err("a file of generators must be smaller than 1 GiB".into());
        }
        text.try_reserve(line.len() + 1).map_err(|error| error.to_string())?;
        text.extend([&*line, "\n"]);
    }
    if text.trim().is_empty() { Err("there is no generator; write () for none".into()) } else { Ok(text) }
}

/// Writes a permutation as a line of cycles.
fn print(moves: &[[u32; 2]], base: u32, output: &mut Output) -> Result<(), Failure> {
    let write_point = |point: u32, out: &mut Vec<u8>| {
        out.extend_from_slice(itoa::Buffer::new().format(u64::from(point) + u64::from(base)).as_bytes());
        Ok(())
    };
    match moves {
        [] => output.text.extend_from_slice(b"()"),
        _ => write_cycles(moves, write_point, &mut output.text)?,
    }
    output.end_line()
}

fn print_elements(group: &Group, arguments: &Arguments, output: &mut Output) -> Result<(), Failure> {
    let (limits, mut images, mut moves) = (Limits::new(), vec![0; group.vertex_count() as usize], Vec::new());
    let mut elements = match arguments.sample {
        Some(_) => group.sampler(seed_or_fresh(arguments.seed), &limits)?,
        None => group.elements(&limits)?,
    };
    for _ in 0..arguments.sample.unwrap_or(u128::MAX) {
        if elements.fill(1, &mut images, &limits)? == 0 {
            break;
        }
        moves.clear();
        moves.extend((0..).zip(&images).map(|(point, &image)| [point, image]).filter(|pair| pair[0] != pair[1]));
        print(&moves, arguments.base, output)?;
    }
    Ok(())
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let Arguments { group, contains, degree, base, .. } = arguments;
    Output::with("", group == "@-", |output| {
        let group = parse(group, *base, *degree, None)?;
        if let Some(text) = contains {
            let is_member = group.contains_text(text, *base).map_err(|error| format!("--contains: {error}"))?;
            if !is_member {
                output.tell("not a member");
            }
            return Ok(ExitCode::from(u8::from(!is_member)));
        }
        if arguments.elements || arguments.sample.is_some() {
            return print_elements(&group, arguments, output).map(|()| ExitCode::SUCCESS);
        }
        write!(output.text, "order {}\norbits {}", to_decimal(group.order())?, group.orbit_count())?;
        output.end_line()?;
        group.generators().try_for_each(|moves| print(moves, *base, output))?;
        Ok(ExitCode::SUCCESS)
    })
}
