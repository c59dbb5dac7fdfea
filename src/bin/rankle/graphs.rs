//! `rankle graphs`.

use std::io::Write;
use std::ops::RangeInclusive;

use rankle::Limits;
use rankle::graph::{Conditions, Generator};

use crate::failure::Failure;
use crate::jobs::Jobs;
use crate::output::Output;
use crate::space::list::parse_shard;

#[derive(clap::Args)]
#[command(after_help = "A RANGE is a, a..b, a.. or ..b, and includes its ends.")]
pub struct Arguments {
    /// The number of vertices, up to 32
    #[arg(value_name = "N", allow_negative_numbers = true, value_parser = parse_number)]
    vertices: u32,
    /// Only connected graphs
    #[arg(long)]
    connected: bool,
    /// Only graphs with so many edges
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true, value_parser = parse_range)]
    edges: Option<RangeInclusive<u32>>,
    /// Only graphs whose degrees are all in this range
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true, value_parser = parse_range)]
    degrees: Option<RangeInclusive<u32>>,
    /// Only graphs with no cycle shorter than G; 4 means no triangles
    #[arg(long, value_name = "G", allow_negative_numbers = true, value_parser = parse_number)]
    girth: Option<u32>,
    /// Only bipartite graphs
    #[arg(long)]
    bipartite: bool,
    /// Only trees
    #[arg(long)]
    trees: bool,
    /// Print only the number of graphs
    #[arg(long)]
    count: bool,
    /// Print only part I of N, which have about as many graphs each; I counts from 0
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<(u64, u64)>,
    #[command(flatten)]
    jobs: Jobs,
}

fn parse_number(text: &str) -> Result<u32, &'static str> {
    text.trim().parse().map_err(|_| "expected a whole number, 0 or more and below 2^32")
}

fn parse_range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    const FORMS: &str = "expected a range of whole numbers: a, a..b, a.. or ..b";
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    let end = |text: &str| Some(text.trim()).filter(|end| !end.is_empty()).map(str::parse::<i64>).transpose();
    let (least, most) = match (end(least), end(most)) {
        (Ok(None), Ok(None)) | (Err(_), _) | (_, Err(_)) => return Err(FORMS),
        (Ok(least), Ok(most)) => (least.unwrap_or(i64::MIN), most.unwrap_or(i64::MAX)),
    };
    if least > most {
        return Err("the range is empty, as it starts after it ends");
    }
    if most < 0 {
        return Err("the range holds only negative numbers");
    }
    let clamped = |end: i64| end.clamp(0, u32::MAX.into()) as u32;
    Ok(clamped(least)..=clamped(most))
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let or_any = |range: &Option<_>| range.clone().unwrap_or(0..=u32::MAX);
    let conditions = Conditions::new(arguments.vertices)
        .edges(or_any(&arguments.edges))
        .degrees(or_any(&arguments.degrees))
        .girth(arguments.girth.unwrap_or(0))
        .connected(arguments.connected)
        .bipartite(arguments.bipartite)
        .trees(arguments.trees);
    let (mut generator, mut limits) = (Generator::new(conditions)?, Limits::new());
    limits.set_threads(arguments.jobs.threads()?)?;
    if let Some((index, shards)) = arguments.shard {
        generator.set_shard(index, shards)?;
    }
    Output::with("graphs", false, |output| {
        if arguments.count {
            output.watch(&mut limits);
            return Ok(writeln!(output.text, "{}", generator.count(&limits)?)?);
        }
        let (length, mut written) = (generator.graph6_length(), Ok(()));
        generator.for_each_graph6(&limits, |lines| {
            output.advance((lines.len() / length) as u64);
            written = output.write(lines);
            written.is_ok()
        })?;
        written
    })
}
