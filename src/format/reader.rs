//! Reads graphs one after another from a stream in any format.

use std::collections::VecDeque;
use std::io::Read;

use super::detect::{detect, pass_comments};
use super::draft::{self, Draft, Finished};
use super::fields::{malformed, on_line};
use super::input::Input;
use super::names::Names;
use super::options::{Format, ReadOptions};
use super::settings::{Header, Settings};
use super::six::Stream;
use super::warning::{Warning, Warnings};
use super::{dimacs, document, matrix_market, rows, unused};
use crate::graph::Graph;
use crate::{Error, ErrorKind, Result};

/// A graph as the command line takes it, so that other threads can do the decoding.
pub enum Record<'a> {
    /// A line for [`LineDecoder::decode`](super::LineDecoder::decode), which depends on no other line.
    Line(&'a [u8]),
    /// A graph that took many lines.
    Graph(Graph),
}

/// Reads graphs from a stream or, through `&[u8]`, from memory. It buffers for itself. The line formats, DIMACS and
/// Matrix Market are read a graph at a time, and for any other format it holds the whole text.
pub struct Reader<R> {
    input: Input<R>,
    settings: Settings,
    /// What comments have said of the next graph.
    header: Header,
    /// The format of the latest graph.
    format: Option<Format>,
    /// Further graphs of the latest document.
    drafts: VecDeque<Draft>,
    stream: Stream,
    /// Some option may not suit the next graph of a line format.
    checks_lines: bool,
    has_warned_of_lines: bool,
    line: u64,
    names: Names,
    warnings: Vec<Warning>,
    failure: Option<Error>,
}

impl<R: Read> Reader<R> {
    /// Reads nothing yet.
    pub fn new(source: R, options: ReadOptions) -> Self {
        let conflict = || Error::new(ErrorKind::BadArgument, "directed and undirected exclude each other");
        let mut stream = Stream::default();
        stream.expects_digraphs = options.format == Some(Format::Digraph6);
        Self {
            input: Input::new(source),
            settings: Settings { options, ..Settings::default() },
            header: Header::default(),
            format: None,
            drafts: VecDeque::new(),
            stream,
            checks_lines: ReadOptions { format: None, multigraph: false, ..options } != ReadOptions::default(),
            has_warned_of_lines: false,
            line: 0,
            names: Names::default(),
            warnings: Vec::new(),
            failure: (options.directed && options.undirected).then(conflict),
        }
    }

    /// Chooses the column or attribute that is each edge's label. A column may also be given by its number from 1.
    pub fn set_edge_label(&mut self, name: &str) {
        (self.settings.edge_label, self.checks_lines) = (Some(name.into()), true);
    }

    /// Chooses the attribute that is each vertex's label. In a table it takes two columns, such as `source_NAME` and
    /// `target_NAME`.
    pub fn set_vertex_label(&mut self, name: &str) {
        (self.settings.vertex_label, self.checks_lines) = (Some(name.into()), true);
    }

    /// Chooses the columns of a table that hold each edge's ends, by their titles or their numbers from 1.
    pub fn set_ends(&mut self, from: &str, to: &str) {
        (self.settings.ends, self.checks_lines) = (Some([from.into(), to.into()]), true);
    }

    /// The next graph, or `None` after the last. An error names its line, and every later call repeats it.
    pub fn read(&mut self) -> Result<Option<Graph>> {
        match self.read_record()? {
            None => Ok(None),
            Some(Record::Graph(graph)) => Ok(Some(graph)),
            Some(Record::Line(_)) => self.decode().map(Some).inspect_err(|error| self.failure = Some(error.clone())),
        }
    }

    /// What the file calls the vertices of the graph last read.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The warnings about the graph last read, in the order of their lines.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The line on which the graph last read begins, from 1; 0 before the first.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether the next graph may have to wait for the stream.
    #[doc(hidden)]
    pub fn may_wait(&self) -> bool {
        self.input.may_wait()
    }

    /// Like `read`, but leaves a graph of one line undecoded.
    #[doc(hidden)]
    #[inline]
    pub fn read_record(&mut self) -> Result<Option<Record<'_>>> {
        if let Some(error) = &self.failure {
            return Err(error.clone());
        }
        let outcome = if self.format == Some(Format::Graph6) { self.take_line() } else { self.take_any() };
        Ok(outcome.inspect_err(|error| self.failure = Some(error.clone()))?.map(|graph| match graph {
            Some(graph) => Record::Graph(graph),
            None => Record::Line(&self.stream.latest),
        }))
    }

    fn decode(&mut self) -> Result<Graph> {
        self.stream.decoder.read(&self.stream.latest).map_err(on_line(self.line))
    }

    /// Finds the next graph and reads it, unless it takes one line, which is then left in the stream.
    fn take_any(&mut self) -> Result<Option<Option<Graph>>> {
        let (mut warnings, mut settings) = (Warnings::default(), self.settings.clone());
        if self.drafts.is_empty() {
            let Some((format, offset)) = self.find_start(&mut warnings)? else { return Ok(None) };
            settings = self.settings.under(self.header);
            self.input.skip(offset);
            self.format = Some(self.read_drafts(format, &settings)?);
        }
        let (Some(format), Some(draft)) = (self.format, self.drafts.pop_front()) else {
            self.names = Names::default();
            return self.take_line();
        };
        self.line = draft.line;
        let finished = draft.finish()?;
        unused::warn(&settings, format, finished.graph.is_directed(), self.line, &mut warnings);
        Ok(Some(Some(self.keep(finished, warnings))))
    }

    fn keep(&mut self, mut finished: Finished, warnings: Warnings) -> Graph {
        finished.warnings.append(warnings);
        (self.names, self.warnings) = (finished.names, finished.warnings.into_sorted());
        finished.graph
    }

    /// The format of what follows the comments ahead, as far as it is known, and the bytes before its start.
    fn find_start(&mut self, warnings: &mut Warnings) -> Result<Option<(Option<Format>, usize)>> {
        let given = self.settings.options.format;
        let takes_banner = given.is_none_or(|format| format == Format::MatrixMarket);
        let offset = pass_comments(&mut self.input, &mut self.header, takes_banner)?;
        let given = given.or(self.header.is_own_list.then_some(Format::EdgeList));
        let is_rows = |format| {
            matches!(
                format,
                Format::EdgeList | Format::Csv | Format::AdjacencyMatrix | Format::AdjacencyList | Format::Metis
            )
        };
        Ok(match (given, offset) {
            (_, None) => {
                let may_be_edges = self.format.is_none() && given.is_none_or(is_rows);
                (may_be_edges && rows::has_edges_from_c(self.input.ahead(), given.is_some())).then_some((None, 0))
            }
            (Some(format), _) if is_rows(format) => Some((None, 0)),
            (Some(format), Some(offset)) => Some((Some(format), offset)),
            (None, Some(offset)) => match detect(&mut self.input, offset, warnings)? {
                (None, _) if self.format.is_some() => {
                    let line = self.input.ahead().after(offset).line;
                    return Err(malformed("more text follows the end of the graph").at(line, 0));
                }
                found => Some(found),
            },
        })
    }

    /// Reads the next graphs into `drafts`, and returns their format. `Graph6` stands for the line formats, and leaves
    /// no draft.
    fn read_drafts(&mut self, format: Option<Format>, settings: &Settings) -> Result<Format> {
        let input = &mut self.input;
        let (format, draft) = match format {
            Some(format) if format.is_one_line() => return Ok(Format::Graph6),
            Some(Format::Dimacs) => {
                self.drafts.push_back(dimacs::read(input, &self.settings, &mut self.header)?);
                return Ok(Format::Dimacs);
            }
            Some(Format::MatrixMarket) => (Format::MatrixMarket, vec![matrix_market::read(input, &self.settings)?]),
            Some(format) => {
                let (drafts, length) = document::read(format, input.look_to_end()?, &self.settings)?;
                input.skip(length);
                (format, drafts)
            }
            None => {
                let text = input.look_to_end()?;
                let (length, found) = (text.bytes.len(), rows::read(text, settings)?);
                let Some((format, draft)) = found else { return Ok(Format::Graph6) };
                input.skip(length);
                (format, vec![draft])
            }
        };
        (self.drafts, self.header) = (draft.into(), Header::default());
        Ok(format)
    }

    #[inline]
    fn take_line(&mut self) -> Result<Option<Option<Graph>>> {
        let Some(line) = self.stream.advance(&mut self.input)? else { return Ok(None) };
        self.line = line;
        self.warnings.clear();
        if self.checks_lines { self.check_line().map(Some) } else { Ok(Some(None)) }
    }

    /// Warns once of options that cannot apply to the latest line, and returns its graph if they change it.
    fn check_line(&mut self) -> Result<Option<Graph>> {
        let (format, is_directed) = match self.stream.latest[0] {
            b':' => (Some(Format::Sparse6), false),
            b'&' | b'+' => (Some(Format::Digraph6), true),
            b'.' => (Some(Format::Disparse6), true),
            // A certificate has its own labels.
            _ if self.stream.latest.starts_with(b"rankle:") => (None, self.decode()?.is_directed()),
            _ => (Some(Format::Graph6), false),
        };
        let mut warnings = Warnings::default();
        if let Some(format) = format.filter(|_| !self.has_warned_of_lines) {
            unused::warn(&self.settings, format, is_directed, self.line, &mut warnings);
            self.has_warned_of_lines = !warnings.is_empty();
        }
        if is_directed && self.settings.options.undirected {
            let finished = draft::undirected(&self.decode()?, &self.settings, self.line)?;
            return Ok(Some(self.keep(finished, warnings)));
        }
        self.warnings = warnings.into_sorted();
        Ok(None)
    }
}
