//! The options that every graph command takes, and files of graphs with their messages.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use rankle::graph::format::{FirstLine, Format, Names, ReadOptions, Reader, WarningKind};
use rankle::graph::{Graph, Solver};
use rankle::{Error, ErrorKind};

use crate::failure::Failure;
use crate::output::Output;

#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "Graph options")]
pub struct GraphOptions {
    /// The input's format [default: recognised by content]
    #[arg(long, value_parser = formats_but(Format::Dot), ignore_case = true)]
    format: Option<Format>,
    /// Read DIMACS files and edge lists as directed
    #[arg(long)]
    directed: bool,
    /// Keep an edge that is listed again as a parallel edge
    #[arg(long)]
    multigraph: bool,
    /// Read the third column as the edge's colour
    #[arg(long, alias = "edge-colours")]
    edge_colors: bool,
    /// What the first line of an edge list is [default: worked out where that is certain]
    #[arg(long, value_enum, ignore_case = true, value_name = "KIND")]
    first_line: Option<FirstLineKind>,
    /// Fail if one graph takes longer than this to solve
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = parse_seconds)]
    time_limit: Option<Duration>,
}

/// Each format's name, and then its other spellings.
const FORMATS: [(Format, &[&str]); 7] = [
    (Format::Graph6, &["graph6", "g6"]),
    (Format::Sparse6, &["sparse6", "s6"]),
    (Format::Digraph6, &["digraph6", "d6"]),
    (Format::Dimacs, &["dimacs"]),
    (Format::EdgeList, &["edge-list", "edgelist", "edges"]),
    (Format::MatrixMarket, &["matrix-market", "mtx"]),
    (Format::Dot, &["dot"]),
];

/// Parses the name of any format but one.
pub fn formats_but(excluded: Format) -> impl TypedValueParser<Value = Format> {
    let offered = FORMATS.iter().filter(|(format, _)| *format != excluded);
    let values = offered.map(|(_, names)| PossibleValue::new(names[0]).aliases(names[1..].iter().copied()));
    PossibleValuesParser::new(values).try_map(|given| {
        let found = FORMATS.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(&given)));
        found.map(|&(format, _)| format).ok_or("unknown format")
    })
}

#[derive(ValueEnum, Clone, Copy)]
enum FirstLineKind {
    Edge,
    Counts,
    Titles,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0).ok_or("expected a positive number")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl GraphOptions {
    pub fn solver(&self) -> Solver {
        let mut solver = Solver::new();
        solver.set_time_limit(self.time_limit);
        solver
    }

    fn for_reading(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.directed, options.multigraph, options.edge_colors) =
            (self.directed, self.multigraph, self.edge_colors);
        options.format = self.format;
        options.first_line = self.first_line.map(|kind| match kind {
            FirstLineKind::Edge => FirstLine::Edge,
            FirstLineKind::Counts => FirstLine::Counts,
            FirstLineKind::Titles => FirstLine::Titles,
        });
        options
    }
}

pub fn is_standard_input(path: impl AsRef<Path>) -> bool {
    path.as_ref().as_os_str() == "-"
}

/// Puts a file's name before an error, and `line` too unless the error has its own.
pub fn locate(name: &str, line: u64, error: &Error) -> Failure {
    let line = if error.line().is_none() && line > 0 { format!("line {line}: ") } else { String::new() };
    let advice =
        if error.kind() == ErrorKind::Ambiguous { "; say which with --first-line edge, counts or titles" } else { "" };
    Failure::Message(format!("{name}: {line}{error}{advice}"))
}

/// One file of graphs.
pub struct Source {
    pub name: Arc<str>,
    pub reader: Reader<Box<dyn Read + Send>>,
}

impl Source {
    pub fn open(path: &Path, options: &GraphOptions) -> Result<Self, Failure> {
        let (name, stream): (Arc<str>, Box<dyn Read + Send>) = if is_standard_input(path) {
            ("standard input".into(), Box::new(io::stdin()))
        } else {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| Failure::Message(format!("{name}: cannot open: {error}")))?;
            (name.into(), Box::new(file))
        };
        Ok(Self { name, reader: Reader::new(stream, options.for_reading()) })
    }

    /// The next graph, once its warnings are shown.
    pub fn read(&mut self, output: &mut Output) -> Result<Option<Graph>, Failure> {
        if self.reader.may_wait() {
            output.flush()?;
        }
        let graph = self.reader.read().map_err(|error| locate(&self.name, 0, &error))?;
        if graph.is_some() {
            self.warnings().for_each(|warning| output.tell(&warning));
        }
        Ok(graph)
    }

    /// The next graph, which must be there, and its vertices' names.
    pub fn require(&mut self, output: &mut Output) -> Result<(Graph, Names), Failure> {
        let graph = self.read(output)?.ok_or_else(|| Failure::Message(self.lack()))?;
        Ok((graph, self.reader.names().clone()))
    }

    pub fn require_end(&mut self, output: &mut Output) -> Result<(), Failure> {
        self.read(output)?.map_or(Ok(()), |_| Err(self.refuse("one graph too many for this command")))
    }

    /// What to say when a graph is missing.
    pub fn lack(&self) -> String {
        format!("{}: there is no {}graph", self.name, if self.reader.line() > 0 { "second " } else { "" })
    }

    /// A warning if the file has ended without a graph. A generator may well find none, so a pipe passes.
    pub fn warning_at_end(&self) -> Option<String> {
        (self.reader.line() == 0 && &*self.name != "standard input").then(|| format!("warning: {}", self.lack()))
    }

    /// What to tell the user about the latest graph.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.reader.warnings().iter().map(|warning| {
            let advice = match warning.kind {
                WarningKind::RepeatedEdge => "; --multigraph keeps them",
                WarningKind::ThirdColumn => "; --edge-colors reads it as colours",
                _ => "",
            };
            format!("warning: {}: {warning}{advice}", self.name)
        })
    }

    /// Refuses the latest graph.
    pub fn refuse(&self, cause: &str) -> Failure {
        Failure::Message(format!("{}: line {}: {cause}", self.name, self.reader.line()))
    }

    /// An error about the latest graph.
    pub fn blame(&self, error: &Error) -> Failure {
        locate(&self.name, self.reader.line(), error)
    }
}
