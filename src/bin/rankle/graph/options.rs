//! The options that every graph command takes.

use std::io::Read;
use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use rankle::Limits;
use rankle::graph::Solver;
use rankle::graph::format::{FirstLine, Format, ReadOptions, Reader, Weights};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Graph options")]
pub struct GraphOptions {
    /// The input's format [default: recognised by content]
    #[arg(long, value_parser = formats(|_| true), ignore_case = true)]
    format: Option<Format>,
    /// Read edges as directed, where the file does not say
    #[arg(long)]
    directed: bool,
    /// Read edges as undirected, whatever the file says
    #[arg(long, conflicts_with = "directed")]
    undirected: bool,
    /// Keep an edge that is listed again as a parallel edge
    #[arg(long)]
    multigraph: bool,
    /// Label each edge with its weight, or else with the third column
    #[arg(long, alias = "edge-colours")]
    edge_colors: bool,
    /// Label each edge with this column or attribute; a column may be given by its number from 1
    #[arg(long, value_name = "NAME")]
    edge_label: Option<String>,
    /// Label each vertex with this attribute, or with a table's columns source_NAME and target_NAME
    #[arg(long, value_name = "NAME")]
    vertex_label: Option<String>,
    /// The two columns of a table that hold an edge's ends, by title or by number from 1
    #[arg(long, value_name = "FROM,TO", value_parser = parse_ends)]
    ends: Option<(String, String)>,
    /// What the first line of an edge list is [default: worked out where that is certain]
    #[arg(long, value_enum, ignore_case = true, value_name = "KIND")]
    first_line: Option<FirstLineKind>,
    /// Fail if one graph takes longer than this to solve
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = parse_seconds)]
    time_limit: Option<Duration>,
    #[arg(skip)]
    weights: Weights,
    #[arg(skip)]
    pub unread: Unread,
}

/// What a command does if a part of a file is not read.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Unread {
    #[default]
    Warn,
    Refuse,
    Drop,
}

/// Parses the name of any format that `fits`.
pub fn formats(fits: fn(&Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().copied().filter(fits).map(Format::names);
    let values = names.map(|names| PossibleValue::new(names[0]).aliases(names[1..].iter().copied()));
    PossibleValuesParser::new(values).try_map(|given| {
        let is_named = |format: &Format| format.names().iter().any(|name| name.eq_ignore_ascii_case(&given));
        Format::ALL.iter().copied().find(is_named).ok_or("unknown format")
    })
}

/// The options of a command that prints the graphs that it reads, and so must lose nothing unasked.
#[derive(clap::Args)]
pub struct CopyOptions {
    /// Leave out the edges' weights and labels, which are otherwise kept; implies --drop-attributes
    #[arg(long, conflicts_with_all = ["edge_colors", "edge_label"])]
    drop_weights: bool,
    /// Leave out the attributes and columns that are not read as weights or labels, instead of refusing the file
    #[arg(long)]
    drop_attributes: bool,
    #[command(flatten)]
    options: GraphOptions,
}

impl From<CopyOptions> for GraphOptions {
    fn from(CopyOptions { drop_weights, drop_attributes, options }: CopyOptions) -> Self {
        let weights = if drop_weights { Weights::Drop } else { Weights::Keep };
        let unread = if drop_weights || drop_attributes { Unread::Drop } else { Unread::Refuse };
        Self { weights, unread, ..options }
    }
}

#[derive(ValueEnum, Clone, Copy)]
enum FirstLineKind {
    Edge,
    Counts,
    Titles,
}

fn parse_ends(text: &str) -> Result<(String, String), &'static str> {
    let (from, to) = text.split_once(',').filter(|(from, to)| from != to).ok_or("expected two columns, as in 2,3")?;
    Ok((from.trim().into(), to.trim().into()))
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0).ok_or("expected a positive number")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl GraphOptions {
    pub fn time_limit(&self) -> Option<Duration> {
        self.time_limit
    }

    pub fn solver(&self) -> Solver {
        let mut solver = Solver::new();
        solver.set_time_limit(self.time_limit);
        solver
    }

    pub fn limits(&self, threads: usize) -> rankle::Result<Limits> {
        let mut limits = Limits::new();
        limits.set_time_limit(self.time_limit);
        limits.set_threads(threads).map(|()| limits)
    }

    pub fn reader<R: Read>(&self, stream: R) -> Reader<R> {
        let mut options = ReadOptions::default();
        (options.directed, options.multigraph, options.edge_colors) =
            (self.directed, self.multigraph, self.edge_colors);
        (options.format, options.undirected, options.weights) = (self.format, self.undirected, self.weights);
        options.first_line = self.first_line.map(|kind| match kind {
            FirstLineKind::Edge => FirstLine::Edge,
            FirstLineKind::Counts => FirstLine::Counts,
            FirstLineKind::Titles => FirstLine::Titles,
        });
        let mut reader = Reader::new(stream, options);
        self.edge_label.iter().for_each(|name| reader.set_edge_label(name));
        self.vertex_label.iter().for_each(|name| reader.set_vertex_label(name));
        self.ends.iter().for_each(|(from, to)| reader.set_ends(from, to));
        reader
    }
}
