//! `rankle match`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use rankle::graph::format::Names;
use rankle::graph::{Graph, Pattern};
use rankle::tools::to_decimal;
use rankle::{BigUint, Limits, threads};

use crate::failure::Failure;
use crate::graph::{GraphOptions, Source, is_standard_input, locate, write_mapping};
use crate::jobs::Jobs;
use crate::output::Output;

/// The most vertices and edges of targets that are held at once, and the targets that a thread takes at a time.
const BATCH: usize = 1 << 20;
const TARGETS_PER_JOB: usize = 64;
/// The most vertices of matches that are asked for at once.
const BLOCK: usize = 1 << 14;
/// Matches that come more slowly than this are printed as they come.
const BRISK: Duration = Duration::from_millis(20);

#[derive(clap::Args)]
pub struct Arguments {
    /// A file of the graph to look for; - is standard input
    #[arg(value_name = "PATTERN")]
    pattern: PathBuf,
    /// A file of the graph to look in; if both are -, standard input holds the two
    #[arg(value_name = "TARGET")]
    target: PathBuf,
    /// Allow no other edge among the vertices of a match
    #[arg(long)]
    induced: bool,
    /// Take one match of each class under the pattern's symmetries, so a triangle once and not six times
    #[arg(long)]
    distinct: bool,
    /// Print every match, as each is found, on one thread
    #[arg(long)]
    all: bool,
    /// Print only the number of matches
    #[arg(long, conflicts_with_all = ["all", "pairs"])]
    count: bool,
    /// Print each image after its vertex, as in "0->2", whatever the vertices are called
    #[arg(long)]
    pairs: bool,
    /// Search every graph of TARGET, and start each line with the graph's number, from 1, and a tab
    #[arg(long)]
    each: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    options: GraphOptions,
}

struct Target {
    graph: Graph,
    names: Names,
    /// Its place in the file, from 1, and its line there.
    number: u64,
    line: u64,
}

enum Answer {
    First(Option<Vec<u32>>),
    Count(BigUint),
}

struct Search<'a> {
    arguments: &'a Arguments,
    pattern: Pattern<'a>,
    /// The names of the pattern's vertices, if they are printed.
    vertices: Option<&'a Names>,
    /// The name of the targets' file.
    file: &'a str,
    threads: usize,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let threads = arguments.jobs.threads()?;
    let [pattern_is_piped, target_is_piped] = [&arguments.pattern, &arguments.target].map(is_standard_input);
    let unit = match arguments {
        Arguments { each: true, all: false, .. } => "graphs",
        Arguments { all: false, count: false, .. } => "",
        _ => "matches",
    };
    Output::with(unit, pattern_is_piped || target_is_piped, |output| {
        let mut source = Source::open(&arguments.pattern, &arguments.options)?;
        let (graph, names) = source.require(output)?;
        if !(pattern_is_piped && target_is_piped) {
            source.require_end(output)?;
            source = Source::open(&arguments.target, &arguments.options)?;
        }
        let search = Search {
            arguments,
            pattern: Pattern::new(&graph).induced(arguments.induced).distinct(arguments.distinct),
            vertices: (arguments.pairs || !names.is_numbering()).then_some(&names),
            file: &source.name.clone(),
            threads,
        };
        let found = if arguments.each { search.each(&mut source, output)? } else { search.one(&mut source, output)? };
        if !found && !arguments.count {
            output.tell("no match");
        }
        Ok(ExitCode::from(u8::from(!found)))
    })
}

impl Search<'_> {
    fn one(&self, source: &mut Source, output: &mut Output) -> Result<bool, Failure> {
        let (graph, names) = source.require(output)?;
        if source.read(output)?.is_some() {
            return Err(source.refuse("there is more than one target; --each searches them all"));
        }
        let target = Target { graph, names, number: 1, line: 0 };
        if self.arguments.all {
            return self.list(&target, output);
        }
        let mut limits = self.arguments.options.limits(self.threads)?;
        output.watch(&mut limits);
        let answer = self.answer(&target, &limits)?;
        self.print(answer, &target, output)
    }

    fn each(&self, source: &mut Source, output: &mut Output) -> Result<bool, Failure> {
        let (mut batch, mut size, mut found) = (Vec::new(), 0, false);
        for number in 1.. {
            // What has been read is answered before a fault is reported, or more is waited for.
            let graph = source.read(output);
            let is_last = !matches!(graph, Ok(Some(_)));
            let outcome = graph.map(|graph| {
                batch.extend(graph.map(|graph| {
                    size += 16 + graph.vertex_count() as usize + graph.edge_count();
                    Target { graph, names: source.reader.names().clone(), number, line: source.reader.line() }
                }));
            });
            if is_last || size >= BATCH || source.reader.may_wait() {
                found |= self.answer_all(&batch, output)?;
                (batch, size) = (Vec::new(), 0);
            }
            outcome?;
            if is_last {
                break;
            }
        }
        source.warning_at_end().inspect(|warning| output.tell(warning));
        Ok(found)
    }

    fn answer_all(&self, targets: &[Target], output: &mut Output) -> Result<bool, Failure> {
        let mut found = false;
        if self.arguments.all {
            return targets.iter().try_fold(false, |found, target| Ok(self.list(target, output)? || found));
        }
        let hands = self.threads.min(targets.len()).max(1);
        let limits = |_| self.arguments.options.limits(self.threads / hands);
        let mut workers = (0..hands).map(limits).collect::<Result<Vec<_>, _>>()?;
        let mut jobs = targets.chunks((targets.len() / (8 * hands)).clamp(1, TARGETS_PER_JOB));
        let work = |limits: &mut Limits, job| {
            let answers: Vec<_> = <[Target]>::iter(job).map(|target| self.answer(target, limits)).collect();
            (job, answers)
        };
        let take = |(job, answers): (&[Target], Vec<_>)| {
            for (target, answer) in job.iter().zip(answers) {
                found |= self.print(answer?, target, output)?;
            }
            output.advance(job.len() as u64);
            Ok::<_, Failure>(true)
        };
        threads::in_order(&mut workers, |_| jobs.next(), work, take)?;
        Ok(found)
    }

    fn answer(&self, target: &Target, limits: &Limits) -> Result<Answer, Failure> {
        let answer = if self.arguments.count {
            self.pattern.count(&target.graph, limits).map(Answer::Count)
        } else {
            self.pattern.find(&target.graph, limits).map(Answer::First)
        };
        answer.map_err(|error| self.blame(target, error))
    }

    fn blame(&self, target: &Target, error: rankle::Error) -> Failure {
        if self.arguments.each { locate(self.file, target.line, &error) } else { error.into() }
    }

    /// Prints an answer, and tells whether there is a match.
    fn print(&self, answer: Answer, target: &Target, output: &mut Output) -> Result<bool, Failure> {
        match answer {
            Answer::First(None) => Ok(false),
            Answer::First(Some(mapping)) => self.print_match(&mapping, target, output).map(|()| true),
            Answer::Count(count) => {
                self.start_line(target, output)?;
                write!(output.text, "{}", to_decimal(&count)?)?;
                output.end_line().map(|()| count != BigUint::ZERO)
            }
        }
    }

    fn start_line(&self, target: &Target, output: &mut Output) -> Result<(), Failure> {
        if self.arguments.each {
            write!(output.text, "{}\t", target.number)?;
        }
        Ok(())
    }

    fn print_match(&self, mapping: &[u32], target: &Target, output: &mut Output) -> Result<(), Failure> {
        self.start_line(target, output)?;
        write_mapping(mapping, self.vertices, &target.names, &mut output.text)?;
        output.end_line()
    }

    /// Prints every match. The time limit is for all the searching, and not for waiting to write.
    fn list(&self, target: &Target, output: &mut Output) -> Result<bool, Failure> {
        let (mut limits, mut left) = (self.arguments.options.limits(1)?, self.arguments.options.time_limit());
        let mut matches = self.pattern.matches(&target.graph, &limits).map_err(|error| self.blame(target, error))?;
        let (width, mut block, mut count, mut found) = (matches.width(), Vec::new(), 1, false);
        loop {
            block.resize(count * width, 0);
            // A call is cut short now and then, which loses nothing, so that no match waits long for the next.
            limits.set_time_limit(Some(left.map_or(BRISK, |left| left.min(BRISK))));
            let started = Instant::now();
            let outcome = matches.fill(count, &mut block, &limits);
            left = left.map(|left| left.saturating_sub(started.elapsed()));
            let done = outcome.as_ref().map_or_else(|error| error.index().unwrap_or(0), |&done| done);
            (0..done).try_for_each(|index| self.print_match(&block[index * width..][..width], target, output))?;
            output.advance(done as u64);
            found |= done > 0;
            match outcome {
                Ok(done) if done < count => return Ok(found),
                Ok(_) => count = (2 * count).min(BLOCK / width.max(1)).max(1),
                Err(error) if error.kind() == rankle::ErrorKind::TimeLimit && left != Some(Duration::ZERO) => {
                    output.flush()?;
                }
                Err(error) => return Err(self.blame(target, error)),
            }
        }
    }
}
