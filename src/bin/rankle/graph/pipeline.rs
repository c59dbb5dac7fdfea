//! Works on a stream of graphs with any number of threads, and keeps the results in the input's order.
//!
//! A worker takes a batch of undecoded lines, and then decodes and solves them. Batches
//! grow until one takes about a millisecond, so that small graphs share the overhead and hard ones are spread out.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::vec;

use rankle::graph::format::{LineDecoder, Record};
use rankle::graph::{Graph, Solver};
use rankle::threads;

use super::input::{GraphOptions, Source, is_standard_input, locate};
use crate::failure::Failure;
use crate::output::Output;

const BATCH_TIME: Duration = Duration::from_millis(1);
const BATCH_GRAPHS: usize = 1 << 12;
const BATCH_BYTES: usize = 1 << 16;

/// Appends a graph's results. The line is the one that the graph came on, if it came on one.
pub type Work = fn(&Graph, Option<&[u8]>, &mut Solver, &mut Vec<u8>) -> rankle::Result<()>;

/// Graphs from one file: some lines, or else one graph that took many.
#[derive(Default)]
struct Batch {
    name: Arc<str>,
    text: Vec<u8>,
    /// Where each line ends in `text`, and its number in the file.
    lines: Vec<(usize, u64)>,
    graph: Option<(Graph, u64)>,
    report: Report,
}

#[derive(Default)]
struct Report {
    warnings: Vec<String>,
    results: Vec<u8>,
    graphs: u64,
    /// What went wrong after those results.
    failure: Option<Failure>,
}

struct Batches {
    paths: vec::IntoIter<PathBuf>,
    options: GraphOptions,
    source: Option<Source>,
}

impl Batches {
    /// At most `size` graphs, without waiting for any but the first. A batch with a failure is the last.
    fn next(&mut self, size: usize) -> Option<Batch> {
        if self.source.is_none() && self.paths.len() == 0 {
            return None;
        }
        let mut batch = Batch::default();
        batch.report.failure = self.fill(&mut batch, size).err();
        if batch.report.failure.is_some() {
            (self.source, self.paths) = Default::default();
        }
        Some(batch)
    }

    fn fill(&mut self, batch: &mut Batch, size: usize) -> Result<(), Failure> {
        let source = match &mut self.source {
            Some(source) => source,
            empty => empty.insert(Source::open(&self.paths.next().unwrap_or_default(), &self.options)?),
        };
        batch.name = source.name.clone();
        loop {
            match source.reader.read_record().map_err(|error| locate(&batch.name, 0, &error))? {
                Some(Record::Line(line)) => {
                    batch.text.try_reserve(line.len())?;
                    batch.text.extend_from_slice(line);
                    batch.lines.push((batch.text.len(), source.reader.line()));
                    if !source.reader.warnings().is_empty() {
                        batch.report.warnings.extend(source.warnings()?);
                    }
                    if batch.lines.len() >= size || batch.text.len() >= BATCH_BYTES || source.reader.may_wait() {
                        return Ok(());
                    }
                }
                Some(Record::Graph(graph)) => {
                    batch.report.warnings.extend(source.warnings()?);
                    batch.graph = Some((graph, source.reader.line()));
                    return Ok(());
                }
                None => {
                    batch.report.warnings.extend(source.warning_at_end());
                    self.source = None;
                    return Ok(());
                }
            }
        }
    }
}

struct Worker {
    work: Work,
    solver: Solver,
    decoder: LineDecoder,
    batch_size: usize,
}

impl Worker {
    fn new(work: Work, options: &GraphOptions) -> Self {
        Self { work, solver: options.solver(), decoder: LineDecoder::default(), batch_size: 1 }
    }

    fn process(&mut self, mut batch: Batch) -> Report {
        let started = Instant::now();
        let mut report = std::mem::take(&mut batch.report);
        report.failure = self.solve(&batch, &mut report).err().or(report.failure);
        let grown = if started.elapsed() < BATCH_TIME { self.batch_size * 2 } else { self.batch_size / 2 };
        self.batch_size = grown.clamp(1, BATCH_GRAPHS);
        report
    }

    fn solve(&mut self, batch: &Batch, report: &mut Report) -> Result<(), Failure> {
        let mut start = 0;
        for &(end, number) in &batch.lines {
            let line = &batch.text[start..end];
            let graph = self.decoder.decode(line, number);
            let outcome = graph.and_then(|graph| (self.work)(graph, Some(line), &mut self.solver, &mut report.results));
            outcome.map_err(|error| locate(&batch.name, number, &error))?;
            (start, report.graphs) = (end, report.graphs + 1);
        }
        if let Some((graph, number)) = &batch.graph {
            let outcome = (self.work)(graph, None, &mut self.solver, &mut report.results);
            outcome.map_err(|error| locate(&batch.name, *number, &error))?;
            report.graphs += 1;
        }
        Ok(())
    }
}

/// Runs `work` on every graph of the files, and hands the results to `take` in order, whole graphs at a time.
pub fn run(
    paths: Vec<PathBuf>,
    options: GraphOptions,
    jobs: usize,
    work: Work,
    mut take: impl FnMut(Vec<u8>, &mut Output) -> Result<(), Failure>,
) -> Result<(), Failure> {
    Output::with("graphs", paths.iter().any(is_standard_input), |output| {
        let mut batches = Batches { paths: paths.into_iter(), options: options.clone(), source: None };
        let mut workers: Vec<_> = (0..jobs).map(|_| Worker::new(work, &options)).collect();
        let next = |worker: &mut Worker| batches.next(worker.batch_size);
        threads::in_order(&mut workers, next, Worker::process, |report| {
            report.warnings.iter().for_each(|warning| output.tell(warning));
            let outcome = take(report.results, output).and_then(|()| output.flush());
            output.advance(report.graphs);
            // A worker may be waiting for input that never comes, so a failure cannot wait for the workers.
            outcome.err().or(report.failure).map_or(Ok(true), |failure| output.exit(failure))
        })
    })
}
