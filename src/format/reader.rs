//! Reads graphs one after another from a stream in any format.

use std::collections::VecDeque;
use std::io::Read;

use super::codecs::Format;
use super::codecs::six::LineStream;
use super::detect::{by_opening, has_edges_from_c, pass_comments, read_rows};
use super::draft::redraft;
use super::input::Input;
use super::options::{ReadOptions, warn_of_unused};
use super::toolkit::*;
use super::warning::Warning;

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
    /// The format that the caller named.
    named: Option<Format>,
    /// What comments have said of the next graph.
    header: Header,
    /// The format of the latest graph.
    format: Option<Format>,
    /// Further graphs of the latest document.
    drafts: VecDeque<Draft>,
    stream: LineStream,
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
        let ReadOptions { format, directed, undirected, multigraph, edge_colors, weights, first_line } = options;
        let asked = Settings { directed, undirected, multigraph, edge_colors, weights, ..Settings::default() };
        Self {
            input: Input::new(source),
            settings: Settings { is_named: format.is_some(), first_line, ..asked },
            named: format,
            header: Header::default(),
            format: None,
            drafts: VecDeque::new(),
            stream: LineStream { expects_digraphs: format == Some(Format::Digraph6), ..LineStream::default() },
            checks_lines: directed || undirected || edge_colors || weights == Weights::Drop || first_line.is_some(),
            has_warned_of_lines: false,
            line: 0,
            names: Names::default(),
            warnings: Vec::new(),
            failure: (directed && undirected).then(conflict),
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

    /// Whether the next graph may have to wait for the stream. A filter flushes its output first, so that it can be
    /// driven a graph at a time.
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
        let mut warnings = Warnings::default();
        if self.drafts.is_empty() {
            let Some((format, offset)) = self.find_start(&mut warnings)? else { return Ok(None) };
            self.input.skip(offset);
            self.format = Some(self.read_drafts(format, &mut warnings)?);
        }
        let (Some(format), Some(draft)) = (self.format, self.drafts.pop_front()) else {
            self.names = Names::default();
            return self.take_line();
        };
        self.line = draft.line;
        let (graph, names, more) = draft.finish().map_err(on_line(self.line))?;
        warn_of_unused(&self.settings, format, graph.is_directed(), self.line, &mut warnings);
        (self.names, self.warnings) = (names, more.sorted_with(warnings));
        self.warnings.retain(|it| it.kind != WarningKind::ThirdColumn || self.settings.weights != Weights::Drop);
        Ok(Some(Some(graph)))
    }

    /// The format of what follows the comments ahead, as far as it is known, and the bytes before its start.
    fn find_start(&mut self, warnings: &mut Warnings) -> Result<Option<(Option<Format>, usize)>> {
        let takes_banner = self.named.is_none_or(|format| format == Format::MatrixMarket);
        let offset = pass_comments(&mut self.input, &mut self.header, takes_banner)?;
        let named = self.named.or(self.header.is_own_list.then_some(Format::EdgeList));
        let is_rows = |format: Format| matches!(format.codec().reading, Reading::Rows { .. });
        Ok(match (named, offset) {
            (_, None) => {
                let may_be_edges = self.format.is_none() && named.is_none_or(is_rows);
                let settings = self.settings.under(self.header);
                (may_be_edges && has_edges_from_c(self.input.ahead(), &settings)?).then_some((named, 0))
            }
            (Some(format), Some(offset)) => Some((named, if is_rows(format) { 0 } else { offset })),
            (None, Some(offset)) => match by_opening(&mut self.input, offset, warnings)? {
                None if self.format.is_some() => {
                    let line = self.input.ahead().after(offset).line;
                    return Err(malformed("more text follows the end of the graph").at(line, 0));
                }
                found => Some(found.map_or((None, 0), |(format, offset)| (Some(format), offset))),
            },
        })
    }

    /// Reads the next graphs into `drafts`, and returns their format. `Graph6` stands for the line formats, and leaves
    /// no draft.
    fn read_drafts(&mut self, format: Option<Format>, warnings: &mut Warnings) -> Result<Format> {
        let (format, drafts, length) = match format.map(|format| (format, format.codec().reading)) {
            Some((_, Reading::Line)) => return Ok(Format::Graph6),
            Some((format, Reading::Stream(read))) => {
                self.drafts.push_back(read(&mut self.input, &self.settings, &mut self.header)?);
                return Ok(format);
            }
            Some((format, Reading::Document(read))) => {
                let whole = self.input.look_to_end()?;
                let mut rest = whole;
                (format, read(&mut rest, &self.settings)?, whole.bytes.len() - rest.bytes.len())
            }
            _ => {
                let text = self.input.look_to_end()?;
                let found = read_rows(text, format, &self.settings.under(self.header), warnings)?;
                let Some((format, draft)) = found else { return Ok(Format::Graph6) };
                (format, vec![draft], text.bytes.len())
            }
        };
        self.input.skip(length);
        (self.drafts, self.header) = (drafts.into(), Header::default());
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
        let format = match self.stream.latest[0] {
            b':' => Format::Sparse6,
            b'&' | b'+' | b'.' => Format::Digraph6,
            _ => Format::Graph6,
        };
        // A certificate has its own labels.
        let (is_certificate, mut warnings) = (self.stream.latest.starts_with(b"rankle:"), Warnings::default());
        if !is_certificate && !self.has_warned_of_lines {
            warn_of_unused(&self.settings, format, format == Format::Digraph6, self.line, &mut warnings);
        }
        let is_turned = self.settings.undirected && (is_certificate || format == Format::Digraph6);
        let is_changed = is_turned || is_certificate && self.settings.weights == Weights::Drop;
        let changed = is_changed.then(|| redraft(&self.decode()?, [&[]; 2], &self.settings, self.line));
        let (graph, more) = changed.transpose().map_err(on_line(self.line))?.unzip();
        self.warnings = warnings.sorted_with(more.unwrap_or_default());
        self.has_warned_of_lines |= self.warnings.iter().any(|warning| warning.kind == WarningKind::UnusedOption);
        Ok(graph)
    }
}
